trial <- read.csv(system.file("extdata", "tutoring.csv", package = "cacekit"))
gapped <- transform(trial, pretest = replace(pretest, seq(5, nrow(trial), 13), NA))

quietly <- function(code) {
  suppressWarnings(code, classes = "cacekit_warning")
}

fit_trial <- function(formula = math_score ~ pretest, data = trial, ...) {
  quietly(cace(formula, data, treatment = "offered", receipt = "tutored", clusters = "school", ...))
}

itt <- function(...) {
  coef(fit_trial(..., estimators = "itt"))[["itt"]]
}

# The effect of the offer is a coefficient of least squares, so lm() says what a formula should mean.
itt_by_lm <- function(formula, data = trial) {
  coef(lm(update(formula, . ~ offered + .), data))[["offered"]]
}

# Sends a signal to a process of this session, in the middle of a call that would take many minutes.
signal_during_call <- function(signal, pid) {
  sender <- processx::process$new("sh", c("-c", paste("sleep 1; kill -s", signal, pid)))
  on.exit(sender$kill())
  fit_trial(variance = "bootstrap", replications = 100000, threads = 1)
}
