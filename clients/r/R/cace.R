cace <- function(formula, data, treatment, receipt, clusters, blocks, weights, subset, ...) {
  if (missing(formula) || !inherits(formula, "formula") || length(formula) != 3) {
    refuse("`formula` must have the outcome on its left and covariates on its right, as in score ~ age or score ~ 1.")
  }
  if (missing(data)) {
    refuse("`data` is required.")
  }
  name <- if (is.symbol(substitute(data))) as.character(substitute(data)) else "the data"
  arguments <- rlang::enquos(
    treatment = treatment, receipt = receipt, clusters = clusters, blocks = blocks, weights = weights, ...
  )
  if (inherits(data, "mids")) {
    data <- mice::complete(data, "long", include = TRUE)
    data$.id <- NULL
    arguments <- c(arguments, imputation_column = rlang::quo(".imp"))
  }
  frame <- new_frame(data, name)
  options <- add_options(list(), arguments, "estimate", frame)
  options <- add_formula(options, formula, frame)
  options <- add_subset(options, rlang::enquo(subset), frame)

  reply <- ask("estimate", frame, options)
  signal_warnings(reply, frame)
  details <- in_r_words(reply$details, frame)
  structure(class = "cace", list(
    result = reply$result, text = if (nzchar(reply$text)) reply$text else details, details = details,
    formula = formula, call = match.call(), frame = frame, options = options
  ))
}

add_formula <- function(options, formula, frame) {
  response <- response_options(frame, formula[[2]], environment(formula))
  if (!is.null(response$event) && !is.null(options[["event"]])) {
    refuse("Give the event in Surv() or as `event`, not in both.")
  }
  options[names(response)] <- response
  others <- if ("." %in% all.vars(formula)) setdiff(names(frame$data), frame$design)
  options$covariates <- formula_terms(frame, formula, imputes(options), others)
  options
}

# cacekit does the filtering, so that it counts those who are left out, and rows keep their numbers.
add_subset <- function(options, subset, frame) {
  if (rlang::quo_is_missing(subset)) {
    return(options)
  }
  expr <- rlang::quo_get_expr(subset)
  keep <- evaluate(frame, expr, rlang::quo_get_env(subset))
  if (is.null(keep)) {
    return(options)
  }
  if (!is.logical(keep) || NCOL(keep) > 1) {
    refuse("`subset` must be TRUE or FALSE for each row, as in subset = age >= 18.")
  }
  name <- add_values(frame, gsub("`", "", label_of(expr), fixed = TRUE), keep)
  options[["where"]] <- c(options[["where"]], list(paste0("`", name, "`")))
  options
}

# Runs a command on a fit's data and options, with further arguments.
ask_again <- function(fit, command, arguments = list(), scores = FALSE, warn = TRUE) {
  if (!inherits(fit, "cace")) {
    refuse("`fit` must come from cace().")
  }
  frame <- copy_frame(fit$frame)
  options <- fit_options(fit$options)
  options <- add_options(options[names(options) %in% names(definitions(command))], arguments, command, frame)
  reply <- ask(command, frame, options, scores)
  if (warn) signal_warnings(reply, frame)
  reply
}

diagnose <- function(fit, ...) {
  reply <- ask_again(fit, "diagnose", rlang::enquos(...))
  analyses <- reply$result$analyses
  keys <- as.character(unique(unlist(lapply(analyses, function(analysis) names(Filter(is_array, analysis))))))
  tables <- lapply(rlang::set_names(keys), function(key) gather(analyses, function(analysis) table_of(analysis[[key]])))
  if (!is.null(reply$result$baseline)) {
    tables <- list(baseline = records(reply$result$baseline))
  }
  structure(c(tables, reply[c("result", "text")]), class = "cace_diagnosis")
}

sensitivity <- function(fit, ...) {
  reply <- ask_again(fit, "sensitivity", rlang::enquos(...))
  points <- function(key, part = NULL) gather(reply$result$analyses, function(analysis) table_of(analysis[[key]], part))
  tables <- list(
    tipping_points = points("sensitivity", "tipping_points"),
    grid = points("sensitivity", "grid"),
    odds_ratio_tipping_points = points("odds_ratio_curves", "tipping_points"),
    odds_ratio_grid = points("odds_ratio_curves", "grid"),
    bounds = points("bounds")
  )
  structure(c(tables, reply[c("result", "text")]), class = "cace_sensitivity")
}

report <- function(fit, output, ...) {
  if (missing(output) || !rlang::is_string(output)) {
    refuse("`output` must be the path of the page to write, such as \"report.html\".")
  }
  ask_again(fit, "report", c(rlang::quos(output = !!output), rlang::enquos(...)))
  invisible(normalizePath(output))
}
