# Holds the package against the reference values, with each case written as an R user would write it.
# usage: Rscript reference.R SHARED_FOLDER
library(cacekit)
library(survival)
shared <- commandArgs(TRUE)[1]
cases <- do.call(rbind, lapply(Sys.glob(file.path(shared, "reference", "*cases.tsv")), read.delim))

as_formula <- function(terms, response = NULL) {
  terms <- if (is.null(terms) || terms == "none") "1" else strsplit(terms, ",")[[1]]
  reformulate(sub("^(\\w+):\\1$", "I(\\1^2)", terms), response)
}

as_argument <- function(name, value, data) {
  if (value == "") {
    TRUE
  } else if (grepl("covariates", name)) {
    as_formula(value)
  } else if (value %in% names(data)) {
    as.symbol(value)
  } else {
    type.convert(strsplit(value, ",")[[1]], as.is = TRUE)
  }
}

fit_case <- function(case, variance) {
  data <- read.csv(file.path(shared, "data", case$data))
  flags <- strsplit(case$options, " ?--")[[1]][-1]
  given <- as.list(setNames(sub("^\\S+ ?", "", flags), chartr("-", "_", sub(" .*", "", flags))))
  response <- if (is.null(given$event)) given$outcome else str2lang(sprintf("Surv(%s, %s)", given$outcome, given$event))
  formula <- as_formula(given[["covariates"]], response)
  given <- given[setdiff(names(given), c("outcome", "event", "covariates"))]
  arguments <- Map(as_argument, names(given), given, list(data))
  if (!case$group %in% c("defaults", "outcomes")) {
    arguments <- c(arguments, subset = bquote(!is.na(.(arguments[["receipt"]]))), block_uptake = FALSE)
  }
  if (!is.null(given$imputation_column)) {
    data <- mice::as.mids(data[names(data) != ".id"], .id = NA)
    arguments$imputation_column <- NULL
  }
  suppressWarnings(do.call(cace, c(list(formula, quote(data), variance = variance), arguments)))
}

agrees <- function(case) {
  expected <- read.csv(file.path(shared, "reference", "expected", paste0(case$name, ".csv")))
  if (case$group == "sensitivity") {
    expected <- expected[expected$estimator %in% c("cace-t", "cace-tc", "always-takers"), ]
  }
  variance <- if (is.na(expected$se_adjusted_jackknife[1])) "sandwich" else "adjusted-jackknife"
  expected$std_error <- expected[[paste0("se_", chartr("-", "_", variance))]]
  expected <- expected[!is.na(expected$std_error), ]
  fit <- fit_case(case, variance)
  table <- tidy(fit, strata = TRUE)
  table <- table[match(expected$estimator, table$term), ]
  ratio <- fit$result$analyses[[1]]$scale == "ratio"
  estimate <- if (ratio) log(table$estimate) else table$estimate
  gaps <- c(estimate - expected$estimate, table$std.error - expected$std_error)
  nrow(expected) > 0 && isTRUE(all(abs(gaps) <= 1e-7 * expected$se_sandwich)) && nobs(fit) == tail(expected$n, 1)
}

passed <- vapply(split(cases, cases$name), function(case) {
  tryCatch(agrees(case), error = function(e) {
    message(case$name, ": ", conditionMessage(e))
    FALSE
  })
}, NA)
cat(sum(passed), "of", length(passed), "reference cases agree.", names(passed)[!passed], "\n")
stopifnot(length(passed) > 0, passed)
