# R's arguments as a command's options. The server's own definitions say which take columns, terms or paths.

cace_options <- function(command = c("cace", "diagnose", "sensitivity", "report")) {
  command <- match.arg(command)
  options <- definitions(if (command == "cace") "estimate" else command)
  from_fit <- if (command == "cace") c("outcome", "covariates") else names(fit_options(definitions("estimate")))
  options <- options[setdiff(names(options), from_fit)]
  data.frame(
    argument = argument_name(names(options)),
    value = records(options)$value,
    description = in_r_words(pluck(options, "description"), NULL)
  )
}

cace_list <- function(plugin = NULL) {
  frame <- new_frame(data.frame(), "")
  options <- add_options(list(), rlang::quos(plugin = plugin), "list", frame)
  reply <- exchange(list(command = "list", options = options))
  if (reply$type == "error") {
    stop(from_server(reply, error_class(reply$kind), frame))
  }
  cat(in_r_words(reply$text, frame))
  invisible(reply$result)
}

# Adds arguments, which are quosures, to the options of a command. NULL takes an option away.
add_options <- function(options, arguments, command, frame) {
  arguments <- Filter(Negate(rlang::quo_is_missing), arguments)
  keys <- option_keys(rlang::names2(arguments), command)
  takes <- vapply(definitions(command)[keys], function(option) option$value %||% "", "")
  # Imputation decides how the other columns and the terms are evaluated.
  for (i in order(keys != "imputation-column", takes == "TERMS")) {
    value <- if (grepl("(^|\\|)COLUMN$", takes[i])) {
      column <- column_option(frame, arguments[[i]], keys[i])
      frame$design <- union(frame$design, c(all.vars(arguments[[i]]), unlist(column)))
      column
    } else {
      plain_option(frame, rlang::eval_tidy(arguments[[i]]), definitions(command)[[keys[i]]], imputes(options))
    }
    options[[keys[i]]] <- value
    if (keys[i] == "imputation-column" && !is.null(value)) {
      frame$sets <- imputed_sets(frame$columns[[value]])
    }
  }
  options
}

option_keys <- function(names, command) {
  if (!all(nzchar(names))) {
    refuse("Every further argument needs a name, as in `variance = \"jackknife\"`.")
  }
  known <- setdiff(names(definitions(command)), c("outcome", "covariates"))
  keys <- ifelse(names %in% known, names, known[match(names, argument_name(known))])
  if (anyNA(keys)) {
    refuse_argument(names[is.na(keys)][1], argument_name(known), command)
  }
  if (anyDuplicated(keys)) {
    refuse("`", argument_name(keys[duplicated(keys)][1]), "` is given twice.")
  }
  as.character(keys)
}

refuse_argument <- function(name, known, command) {
  distance <- utils::adist(name, known)
  advice <- if (name %in% c("outcome", "covariates")) {
    "The formula of cace() gives the outcome and the covariates."
  } else if (min(distance) <= 2) {
    paste0("Did you mean `", known[which.min(distance)], "`?")
  } else {
    paste0("cace_options(", if (command != "estimate") deparse(command), ") lists them.")
  }
  refuse("There is no argument `", name, "`. ", advice)
}

# Set 0 is the incomplete one, which cacekit leaves out.
imputed_sets <- function(number) {
  sets <- if (!is.null(number)) split(seq_along(number), as.character(number))
  sets <- sets[names(sets) != "0"]
  if (length(sets) > 0) sets
}

# Takes a bare name, a name in quotes, an expression, an id such as district:school, or one number for everyone.
column_option <- function(frame, argument, key) {
  expr <- rlang::quo_get_expr(argument)
  env <- rlang::quo_get_env(argument)
  if (rlang::is_call(expr, ":") && setequal(all.names(expr), c(":", all.vars(expr)))) {
    parts <- vapply(all.vars(expr), function(name) add_variable(frame, as.symbol(name), env), "")
    return(paste(quote_name(parts), collapse = ":"))
  }
  named <- is_column_name(frame, expr, env)
  values <- if (named) label_of(expr) else evaluate(frame, expr, env)
  if (rlang::is_formula(values, lhs = FALSE)) {
    return(column_option(frame, rlang::as_quosure(values), key))
  }
  if (is.null(values)) {
    return(absent_column(expr, key))
  }
  column_or_number(frame, values, if (is.language(expr)) label_of(expr) else argument_name(key), key)
}

# A misspelt d$school is NULL, and must not pass for a design without clusters.
absent_column <- function(expr, key) {
  if (rlang::is_call(expr, "$")) {
    refuse("`", argument_name(key), " = ", label_of(expr), "` is NULL. Check the name, or leave the argument out.")
  }
  NULL
}

column_or_number <- function(frame, values, label, key) {
  if (is.numeric(values) && length(values) == 1 && key == "assignment-probability") {
    return(json_values(values, key))
  }
  names <- if (rlang::is_string(values)) add_named(frame, values) else add_values(frame, label, values)
  if (length(names) > 1) {
    refuse("`", argument_name(key), "` takes one column, but `", label, "` has ", length(names), ".")
  }
  names
}

plain_option <- function(frame, value, option, impute) {
  if (is.null(value)) {
    return(NULL)
  }
  if (identical(option$value, "TERMS") && inherits(value, "formula")) {
    if (length(value) == 3) {
      refuse("`", argument_name(option$name), "` takes a formula with no left side, such as ~ age + grade.")
    }
    return(formula_terms(frame, value, impute))
  }
  # Terms and expressions in text can name any column, and so can a plug-in.
  frame$whole <- frame$whole || any(grepl("TERMS|EXPR|=|JAR", option$value))
  if (option$path && is.character(value)) {
    value <- absolute_paths(value, after_key = grepl("=", option$value))
  }
  json_values(value, option$name)
}

# The server stays in the folder in which it started.
absolute_paths <- function(values, after_key) {
  keys <- if (after_key) sub("^([^=]*=)?.*", "\\1", values) else ""
  paths <- path.expand(substring(values, nchar(keys) + 1))
  paste0(keys, ifelse(grepl("^([/\\\\]|[A-Za-z]:)", paths), paths, file.path(getwd(), paths)))
}

json_values <- function(value, key) {
  if (!is.atomic(value) || anyNA(value)) {
    refuse("`", argument_name(key), "` takes text, numbers, TRUE or FALSE, and no NA.")
  }
  value <- if (is.numeric(value) || is.logical(value)) bare(value) else as.character(value)
  lapply(value, function(x) if (is.infinite(x)) tolower(x) else x)
}

# What a later call keeps of a fit's options: not the files that it wrote, nor how it was shown.
fit_options <- function(options) {
  writes <- Filter(function(option) identical(option$value, "FILE"), definitions("estimate"))
  options[setdiff(names(options), c(names(writes), "format", "details"))]
}
