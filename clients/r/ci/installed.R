# Tries an installed package in a session of its own, with a plug-in.
# usage: Rscript installed.R PLUGIN_JAR
library(cacekit)
trial <- read.csv(system.file("extdata", "tutoring.csv", package = "cacekit"))

# Forks come before and after the session's own process starts, since processx and parallel share a signal.
fork <- function() stopifnot(unlist(parallel::mclapply(1:2, identity, mc.cores = 2)) == 1:2)
fork()
fit <- cace(math_score ~ pretest, trial, offered, tutored, school, plugin = commandArgs(TRUE)[1])
fork()

# The plug-in's effect for those served as controls is CACE-T with the arms swapped.
swapped <- cace(math_score ~ pretest, trial, 1 - offered, tutored, school)
stopifnot(
  all.equal(coef(fit)[["itt"]], coef(lm(math_score ~ offered + pretest, trial))[["offered"]]),
  all.equal(coef(fit)[["cace-c"]], -coef(swapped)[["cace-t"]])
)
