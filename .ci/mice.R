#!/usr/bin/env Rscript
# Compares --missing impute with mice on a real trial, the Hyderabad microfinance study, where a tenth lack two covariates.
# Both impute 40 times in each arm, from the same predictors. cacekit analyses both, so only the drawing differs.
# Run it from the project root.

sets <- 40
covariates <- c("spouse_literate_1", "spouse_works_wage_1", "head_age_1", "head_noeduc_1", "any_old_biz", "hhsize_1")
trial <- read.csv("../shared/data/hyderabad.csv")
trial <- trial[c("areaid", "treatment", "anymfi_1", "total_exp_mo_pc_1", covariates)]
names(trial)[1:4] <- c("area", "t", "r", "y")
trial <- trial[complete.cases(trial[c("r", "y")]), ]

peers_mean <- function(x, area) {
  has <- !is.na(x)
  x[!has] <- 0
  (ave(x, area, FUN = sum) - x) / (ave(has + 0, area, FUN = sum) - has)
}

by_mice <- do.call(rbind, lapply(split(trial, trial$t), function(arm) {
  own <- arm[c("r", "y", covariates)]
  predictors <- cbind(own, peers = lapply(own, peers_mean, arm$area))
  drawn <- mice::mice(predictors, m = sets, maxit = 5, method = "pmm", seed = 1 + arm$t[1], printFlag = FALSE)
  cbind(mice::complete(drawn, "long", include = TRUE), area = arm$area, t = arm$t)
}))

estimate <- function(data, ...) {
  file <- tempfile(fileext = ".csv")
  write.csv(data, file, row.names = FALSE)
  read.csv(text = system2(Sys.getenv("CACEKIT", "./cacekit"), stdout = TRUE, stderr = FALSE, c(
    "estimate", file, "--outcome y --treatment t --receipt r --cluster area --checks off --format csv",
    "--estimators itt,cace-t,cace-tc,always-takers --covariates", paste(covariates, collapse = ","), ...
  )))
}
theirs <- estimate(by_mice, "--imputation-column .imp")
ours <- estimate(trial, "--missing impute --imputations", sets)

# The variance between sets, whose mean over M sets has the Monte Carlo variance B / M.
between <- function(fit) fit$missing_information * fit$std_error^2 / (1 + 1 / sets)
found <- data.frame(
  estimator = ours$estimator, mice = theirs$estimate, cacekit = ours$estimate,
  monte_carlo_errors = (ours$estimate - theirs$estimate) / sqrt((between(ours) + between(theirs)) / sets),
  se_ratio = ours$std_error / theirs$std_error, between_ratio = between(ours) / between(theirs)
)
print(found, digits = 4, row.names = FALSE)

agrees <- abs(found$monte_carlo_errors) < 3 & abs(log(found$between_ratio)) < log(qf(0.9985, sets - 1, sets - 1))
cat(sum(agrees), "passed,", sum(!agrees), "failed\n")
quit(status = !(length(agrees) == 4 && all(agrees)))
