# A frame holds the user's data, and collects the columns that an analysis takes or computes from them.

new_frame <- function(data, name) {
  if (!is.data.frame(data)) {
    refuse("`data` must be a data frame or a mids, not ", class(data)[1], ".")
  }
  # A fit keeps its data for later calls, and a data.table can be changed in place.
  if (inherits(data, "data.table")) {
    data <- data.table::copy(data)
  }
  list2env(parent = emptyenv(), list(
    data = as.list(data), rows = nrow(data), name = name,
    columns = list(), # Those to be sent, by name.
    design = character(), # The data's columns that arguments name, which a formula's dot leaves out.
    inputs = character(), # The data's columns from which R has computed others.
    adjusted = character(), # Those of them from which it has computed covariates.
    gapped = character(), # The covariates that R has computed, and that have missing values.
    sets = NULL, # The rows of each imputed data set.
    whole = FALSE # Whether cacekit may need columns that R cannot name.
  ))
}

copy_frame <- function(frame) {
  list2env(as.list(frame), parent = emptyenv())
}

label_of <- function(expr) {
  if (is.symbol(expr)) as.character(expr) else if (is.call(expr)) deparse1(expr) else "values"
}

in_data <- function(frame, expr) {
  is.symbol(expr) && as.character(expr) %in% names(frame$data)
}

# Tells whether an expression is a name for cacekit to look up. It may be misspelt, or come from `define` or `join`.
is_column_name <- function(frame, expr, env) {
  in_data(frame, expr) || (is.symbol(expr) && is.function(get0(as.character(expr), env, ifnotfound = identity)))
}

# Adds a variable, and returns the names of its columns: several, if it is a matrix.
add_variable <- function(frame, expr, env, label = label_of(expr)) {
  if (is_column_name(frame, expr, env) && label == label_of(expr)) {
    add_named(frame, label)
  } else {
    add_values(frame, label, evaluate(frame, expr, env))
  }
}

add_named <- function(frame, name) {
  found <- sum(names(frame$data) == name, na.rm = TRUE)
  if (found > 1) {
    refuse("`data` has ", found, " columns named '", name, "'. Give each its own name.", kind = "data")
  }
  if (found == 0) {
    frame$whole <- TRUE
    return(name)
  }
  add_values(frame, name, frame$data[[name]])
}

add_values <- function(frame, name, values) {
  if (is.matrix(values) && ncol(values) > 1) {
    parts <- paste0(name, colnames(values) %||% seq_len(ncol(values)))
    return(vapply(seq_along(parts), function(j) add_values(frame, parts[j], values[, j]), ""))
  }
  if (!is_column(values)) {
    refuse("`", name, "` must be numbers, text, a factor or dates, not ", class(values)[1], ".", kind = "data")
  }
  check_length(name, values, frame$rows)
  taken <- c(frame$columns, frame$data)
  while (name %in% names(taken) && !identical(taken[[name]], values)) {
    name <- paste0(name, ".1")
  }
  frame$columns[[name]] <- values
  name
}

check_length <- function(name, values, rows) {
  if (NROW(values) != rows) {
    refuse("`", name, "` must have a value for each of the ", rows, " rows, but has ", NROW(values), ".", kind = "data")
  }
}

# Evaluates an expression among the data's columns. Each imputed set is evaluated by itself, as mice's with() does.
evaluate <- function(frame, expr, env) {
  used <- intersect(all.vars(expr), names(frame$data))
  frame$inputs <- union(frame$inputs, used)
  inputs <- lapply(frame$data[used], without_missing_codes)
  if (is.null(frame$sets)) {
    return(evaluate_in(replace(frame$data, used, inputs), expr, env))
  }
  values <- lapply(frame$sets, function(rows) evaluate_in(lapply(inputs, take_rows, rows), expr, env))
  if (NROW(values[[1]]) <= 1) {
    return(values[[1]])
  }
  Map(check_length, label_of(expr), values, lengths(frame$sets))
  stacked <- do.call(if (is.matrix(values[[1]]) && !inherits(values[[1]], "Surv")) rbind else c, unname(values))
  take_rows(stacked, match(seq_len(frame$rows), unlist(frame$sets)))
}

take_rows <- function(x, rows) {
  if (is.null(dim(x))) x[rows] else x[rows, , drop = FALSE]
}

evaluate_in <- function(data, expr, env) {
  if (rlang::is_call(expr, "poly", ns = "stats")) {
    expr[[1]] <- poly_with_gaps
  } else if (identical(get0("poly", env, mode = "function"), stats::poly)) {
    env <- rlang::env(env, poly = poly_with_gaps)
  }
  data <- data[nzchar(names(data)) & !duplicated(names(data))]
  values <- tryCatch(rlang::eval_tidy(expr, data, env), error = function(e) {
    refuse("R cannot evaluate `", label_of(expr), "`: ", conditionMessage(e))
  })
  check_defined(label_of(expr), values, data[intersect(all.vars(expr), names(data))])
  values
}

# The logarithm of a negative number, or a status that Surv() cannot read, must not pass for a gap in the data.
check_defined <- function(name, values, inputs) {
  if (is.double(values) && anyNA(values) && length(inputs) > 0 && NROW(values) == NROW(inputs[[1]])) {
    undefined <- if (inherits(values, "Surv")) is.na(values) else rowSums(as.matrix(is.nan(values))) > 0
    rows <- which(undefined & stats::complete.cases(inputs))
    if (length(rows) > 0) {
      refuse(
        "`", name, "` is not defined in row ", rows[1], ", though nothing is missing there. ",
        "Say what such rows get, for example with ifelse() and NA.",
        kind = "data"
      )
    }
  }
}

# stats::poly() refuses missing values, so this takes its basis from the rows that have none.
poly_with_gaps <- function(x, ...) {
  arguments <- list(x, ...)
  variables <- vapply(arguments, NROW, 0) == NROW(x) & rlang::names2(arguments) != "coefs"
  complete <- stats::complete.cases(arguments[variables])
  arguments[variables] <- lapply(arguments[variables], take_rows, complete)
  take_rows(do.call(stats::poly, arguments), match(seq_along(complete), which(complete)))
}

# cacekit cannot see which columns R's terms came from, so what depends on that is checked here.
check_computed <- function(frame, options) {
  fold <- function(name) tolower(gsub("[[:space:]`]", "", name))
  for (key in intersect(c("na", "na-in", "define"), names(options))) {
    changed <- frame$inputs[key == "na" | fold(frame$inputs) %in% fold(sub("=.*", "", options[[key]]))]
    if (length(changed) > 0) {
      refuse(
        "R computes a term from '", changed[1], "' before `", argument_name(key), "` can change that column. ",
        "Change it in `data` instead."
      )
    }
  }
  later <- unlist(options[c("treatment", "receipt", "dose", "event", "outcome")])
  later <- frame$adjusted[fold(frame$adjusted) %in% fold(later)]
  if (length(later) > 0) {
    refuse(
      "A covariate is computed from '", later[1], "', but covariates must be measured before assignment. ",
      "Remove it. If it only describes the design, make it a column of `data`."
    )
  }
  if (imputes(options) && length(frame$gapped) > 0) {
    refuse(
      "`", frame$gapped[1], "` has missing values, and R computes it before `missing = \"impute\"` can fill them. ",
      "cacekit can remake products, whole powers, log(x), factor(x), poly(x, k) and ns(x, df = 3) after imputing. ",
      "For any other term, give a mids from mice as `data`, or make it a column of `data` to have it imputed itself."
    )
  }
}

imputes <- function(options) {
  identical(tolower(unlist(options[["missing"]])), "impute")
}

# cacekit searches the unused columns for clusters that were not named, and up to 200,000 rows for people who repeat.
columns_to_send <- function(frame, options) {
  names <- names(frame$data)
  others <- frame$data[!is.na(names) & nzchar(names) & !duplicated(names) & !names %in% names(frame$columns)]
  if (!frame$whole && frame$rows > 200000) {
    others <- if (is.null(options[["cluster"]])) Filter(could_be_clusters, others)
  }
  c(frame$columns, Filter(is_column, others))
}

could_be_clusters <- function(x) {
  is_column(x) && !is.list(x) && anyDuplicated(bare(x)) > 0 &&
    (!is.double(x) || inherits(x, "integer64") || all(bare(utils::head(x, 100)) %% 1 == 0, na.rm = TRUE))
}
