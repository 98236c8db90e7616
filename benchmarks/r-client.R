#!/usr/bin/env Rscript
# Compares a later call of the R package, with the default variance and checks, with the fit alone of the R baseline.
#
#   Rscript benchmarks/r-client.R [PAIRS]
#
# It needs the installed package, ../shared, data.table and OpenBLAS. Inputs go in target/benchmarks. Each figure is the
# median of pairs of runs made one after the other, five by default. Run it from the project's root on an idle machine.
library(cacekit)
pairs <- as.integer(c(commandArgs(TRUE), 5)[1])
reference <- "../shared/reference"

trial_file <- function(rows, clusters) {
  file <- sprintf("target/benchmarks/trial-%d-%d-20.csv", rows, clusters)
  if (!file.exists(file)) {
    dir.create(dirname(file), recursive = TRUE, showWarnings = FALSE)
    draft <- paste0(file, ".tmp")
    stopifnot(system2("Rscript", c(file.path(reference, "make-trial.R"), draft, rows, clusters, 20)) == 0)
    file.rename(draft, file)
  }
  file
}

# The baseline times its own fit, without R's start or the reading of the file.
baseline <- function(file) {
  said <- system2("Rscript", c(file.path(reference, "baseline.R"), file), stdout = TRUE, stderr = TRUE)
  list(
    seconds = as.numeric(sub(".*fit (.*) s", "\\1", grep("fit .* s", said, value = TRUE))),
    cace_t = as.numeric(strsplit(grep("^cace-t,", said, value = TRUE), ",")[[1]][2])
  )
}

compare <- function(rows, clusters) {
  file <- trial_file(rows, clusters)
  data <- data.table::fread(file, data.table = FALSE)
  formula <- reformulate(paste0("x", 1:20), "outcome")
  call <- function() suppressWarnings(cace(formula, data, "treatment", "receipt", "cluster"))
  first <- system.time(fit <- call())[["elapsed"]]
  runs <- replicate(pairs, {
    peer <- baseline(file)
    stopifnot(all.equal(coef(fit)[["cace-t"]], peer$cace_t))
    ours <- system.time(call())
    c(peer = peer$seconds, ours = ours[["elapsed"]], in_r = ours[["user.self"]] + ours[["sys.self"]])
  })
  typical <- apply(runs, 1, median)
  cat(sprintf(
    "| %s | %.2f s | %.2f s | %.2f | %.2f s | %.2f s |\n", format(rows, big.mark = ","), typical[["peer"]],
    typical[["ours"]], median(runs["peer", ] / runs["ours", ]), typical[["in_r"]], first
  ))
}

cat("| rows | baseline's fit | later call | times as fast | of that call, in R | first call |\n")
cat("|--:|--:|--:|--:|--:|--:|\n")
compare(100000L, 400L)
compare(1000000L, 2000L)
