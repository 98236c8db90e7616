# R's usual generics. Every number comes from cacekit as it is.

print.cace <- function(x, ...) {
  cat(x$text)
  invisible(x)
}

print.summary.cace <- print.cace
print.cace_diagnosis <- print.cace
print.cace_sensitivity <- print.cace

summary.cace <- function(object, ...) {
  analyses <- object$result$analyses
  listed <- function(key) gather(analyses, function(analysis) records(analysis[[key]]))
  tables <- lapply(rlang::set_names(c("estimates", "strata", "unavailable")), listed)
  tests <- records(object$result$subgroup_tests)
  structure(c(tables, list(subgroup_tests = tests, text = object$details)), class = "summary.cace")
}

# The strata count among a fit's estimates if its estimators were named.
estimates_of <- function(analysis, fit, strata = NULL) {
  c(analysis$estimates, if (strata %||% !is.null(fit$options[["estimators"]])) analysis$strata)
}

# Only cacekit knows how each variance makes its intervals, so another level takes another fit.
at_level <- function(fit, level) {
  if (!is.null(level) && !isTRUE(all.equal(level, level_of(fit)))) {
    fit$result <- ask_again(fit, "estimate", rlang::quos(level = !!level), warn = FALSE)$result
  }
  fit
}

level_of <- function(fit) {
  as.numeric(fit$result$provenance$options$level)
}

tidy.cace <- function(x, conf.int = TRUE, conf.level = NULL, strata = NULL, ...) { # nolint: object_name_linter.
  analyses <- at_level(x, if (conf.int) conf.level)$result$analyses
  table <- gather(analyses, function(analysis) tidy_estimates(estimates_of(analysis, x, strata)))
  idle <- c(
    if (!conf.int) c("conf.low", "conf.high"),
    if (all(is.na(table$adj.p.value))) "adj.p.value",
    if (all(table$scale == "difference")) "scale"
  )
  table[setdiff(names(table), idle)]
}

tidy_estimates <- function(estimates) {
  keys <- c(
    term = "estimator", estimate = "estimate", std.error = "std_error", statistic = "statistic", p.value = "p_value",
    conf.low = "conf_low", conf.high = "conf_high", df = "df_exact", control.mean = "control_mean",
    caveats = "caveats", adj.p.value = "p_adjusted", scale = "scale"
  )
  table <- rlang::set_names(records(estimates, keys), names(keys))
  text <- names(keys) %in% c("term", "caveats", "scale")
  table[text] <- lapply(table[text], as.character)
  table[!text] <- lapply(table[!text], as.double)
  table
}

tidy.cace_diagnosis <- function(x, ...) {
  x$verdict %||% x$baseline
}

tidy.cace_sensitivity <- function(x, ...) {
  x$tipping_points
}

glance.cace <- function(x, ...) {
  each <- records(lapply(x$result$analyses, function(analysis) {
    sample <- analysis$sample
    list(
      nobs = sample$people,
      nclusters = if (!is.null(x$options[["cluster"]])) sample$treatment$clusters + sample$control$clusters,
      nblocks = if (!is.null(x$options[["block"]])) sample$blocks,
      se_type = analysis$variance
    )
  }))
  list2DF(lapply(each, function(column) if (length(unique(column)) == 1) column[1] else column[NA_integer_]))
}

nobs.cace <- function(object, ...) {
  analyses <- object$result$analyses
  stats::setNames(vapply(analyses, function(analysis) analysis$sample$people, 0L), analysis_names(analyses))
}

# With several analyses, a name starts with its analysis, as in math:itt.
term_names <- function(fit, table, terms = table$term) {
  do.call(paste, c(table[names(analysis_keys(fit$result$analyses))], list(terms), sep = ":"))
}

coef.cace <- function(object, ...) {
  table <- tidy(object, ...)
  stats::setNames(table$estimate, term_names(object, table))
}

confint.cace <- function(object, parm, level = NULL, ...) {
  table <- tidy(object, conf.level = level, ...)
  ends <- 50 + c(-50, 50) * (level %||% level_of(object))
  limits <- cbind(table$conf.low, table$conf.high)
  dimnames(limits) <- list(term_names(object, table), paste(format(ends, trim = TRUE, digits = 4), "%"))
  if (missing(parm)) {
    return(limits)
  }
  if (is.character(parm) && !all(parm %in% rownames(limits))) {
    known <- rownames(limits)
    refuse("The fit has no estimate '", setdiff(parm, known)[1], "'. It has ", toString(known), ".")
  }
  limits[parm, , drop = FALSE]
}

# What cacekit does not give, such as a covariance between two analyses, is NA.
vcov.cace <- function(object, strata = NULL, ...) {
  table <- tidy(object, strata = strata)
  covariance <- diag(table$std.error^2, nrow(table))
  covariance[row(covariance) != col(covariance)] <- NA
  done <- 0
  for (analysis in object$result$analyses) {
    ids <- pluck(estimates_of(analysis, object, strata), "estimator")
    given <- match(ids, unlist(analysis$covariance$estimators))
    cells <- lapply(analysis$covariance$matrix, vapply, function(cell) cell %||% NA_real_, 0)
    at <- done + which(!is.na(given))
    covariance[at, at] <- matrix(as.double(unlist(cells)), length(cells))[stats::na.omit(given), stats::na.omit(given)]
    done <- done + length(ids)
  }
  ratio <- (table$scale %||% character(nrow(table))) == "ratio"
  names <- term_names(object, table, ifelse(ratio, paste0("log(", table$term, ")"), table$term))
  `dimnames<-`(covariance, list(names, names))
}

weights.cace <- function(object, estimator = NULL, ...) {
  scores <- ask_again(object, "estimate", scores = TRUE, warn = FALSE)$scores
  scores$row <- as.integer(scores$row)
  if (is.null(estimator)) {
    return(scores)
  }
  weighted <- sub("^weight_", "", grep("^weight_", names(scores), value = TRUE))
  if (!rlang::is_string(estimator, weighted)) {
    refuse("`estimator` must be one of those that have weights: ", toString(weighted), ".")
  }
  if (anyDuplicated(scores$row)) {
    refuse("Some people are in several of the fit's analyses. Call weights() without `estimator` to get them all.")
  }
  scores[[paste0("weight_", estimator)]][match(seq_len(object$frame$rows), scores$row)]
}
