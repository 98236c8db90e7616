# Errors and warnings as classed conditions, in the words of R's arguments.

new_condition <- function(message, class, ...) {
  structure(list(message = message, call = NULL, ...), class = c(class, "condition"))
}

error_class <- function(kind) {
  c(paste0("cacekit_", kind, "_error"), "cacekit_error", "error")
}

refuse <- function(..., kind = "option") {
  stop(new_condition(paste0(...), error_class(kind)))
}

from_server <- function(said, class, frame) {
  arguments <- argument_name(as.character(said$options))
  new_condition(in_r_words(said$message, frame), class, code = said$code, arguments = arguments)
}

signal_warnings <- function(reply, frame) {
  for (said in reply$warnings) {
    warning(from_server(said, c(if (said$kind == "caveat") "cacekit_caveat", "cacekit_warning", "warning"), frame))
  }
}

argument_name <- function(key) {
  renamed <- c(cluster = "clusters", block = "blocks", outcome = "formula", covariates = "formula")
  unname(ifelse(key %in% names(renamed), renamed[key], chartr("-", "_", key)))
}

# Puts R's words into every sentence that a result holds.
reword <- function(json, frame) {
  sentences <- rlang::names2(json) %in% c("message", "advice", "reason") & vapply(json, is.character, NA)
  nested <- vapply(json, is.list, NA)
  json[sentences] <- lapply(json[sentences], in_r_words, frame)
  json[nested] <- lapply(json[nested], reword, frame)
  json
}

# Turns `--missing drop` into `missing = "drop"`, a flag by itself into its argument, and a command into its function.
in_r_words <- function(text, frame) {
  functions <- c(list = "cace_list()", describe = "table()", diagnose = "diagnose()", sensitivity = "sensitivity()")
  command <- paste0("('?)cacekit(\\s)(", paste(names(functions), collapse = "|"), ")\\b\\1")
  text <- replace_matches(text, command, function(part) paste0(sub(" ", "", part[3]), functions[[part[4]]]))
  flag <- "(?<![\\w'-])--([a-z][a-z0-9]*(?:-[a-z0-9]+)*)"
  value <- "(?:([\\s=])('[^']*'|\"[^\"]*\"|-?\\w+(?:[.:,-]\\w+)*))?"
  text <- replace_matches(text, paste0(flag, value), function(part) as_argument(part[2], part[3], part[4], frame))
  # In a formula age:age is only age, so advice to add that square must say I(age^2). A table's cell is left alone.
  replace_matches(text, "(?<![\\w.:])([\\w.]+):\\1(?![\\w:=]|\\.\\w|  )", function(part) {
    if (part[2] %in% names(frame$data)) paste0("I(", part[2], "^2)") else part[1]
  })
}

# The replacement is a function of a match and its groups.
replace_matches <- function(text, pattern, replacement) {
  found <- gregexpr(pattern, text, perl = TRUE)
  regmatches(text, found) <- lapply(regmatches(text, found), function(matches) {
    vapply(regmatches(matches, regexec(pattern, matches, perl = TRUE)), replacement, "")
  })
  text
}

as_argument <- function(key, space, word, frame) {
  option <- unlist(unname(server$commands), recursive = FALSE)[[key]]
  phrases <- c(outcome = "the formula's response", covariates = "the formula's terms", details = "summary()")
  if (is.null(option)) {
    return(paste0("--", key, space, word))
  }
  if (space == "=" && identical(option$value, "TERMS")) {
    return(paste0("`", if (key != "covariates") paste0(argument_name(key), " = "), as_right_side(word), "`"))
  }
  if (key %in% names(phrases)) {
    return(paste0(phrases[[key]], space, word))
  }
  value <- as_value(word, option, frame)
  if (is.null(value)) {
    paste0("`", argument_name(key), if (is.null(option$value)) " = TRUE", "`", space, word)
  } else {
    paste0("`", argument_name(key), " =", sub("=", " ", space), value, "`")
  }
}

as_right_side <- function(terms) {
  terms <- sub("^'(.*)'$", "\\1", terms)
  paste("~", if (terms == "none") "1" else gsub("`[^`]*`(*SKIP)(*FAIL)|,", " + ", terms, perl = TRUE))
}

# Returns the word after a flag as R code, or NULL if it is only the sentence going on.
as_value <- function(word, option, frame) {
  if (is.null(option$value)) {
    return(NULL)
  }
  if (grepl("^(-?[0-9.]+|inf)$", word)) {
    return(sub("inf", "Inf", word))
  }
  choices <- switch(option$value,
    COLUMN = names(frame$data),
    NAME = , ID = part_ids(),
    strsplit(option$value, "|", fixed = TRUE)[[1]]
  )
  if (grepl("^['\"]", word)) {
    deparse1(substr(word, 2, nchar(word) - 1))
  } else if (nzchar(word) && all(strsplit(word, ",")[[1]] %in% choices)) {
    deparse1(strsplit(word, ",")[[1]])
  }
}

# The ids of the estimators, variances and other parts.
part_ids <- function() {
  if (is.null(server$ids)) {
    listed <- unlist(exchange(list(command = "list"))$result)
    server$ids <- unname(listed[endsWith(names(listed), ".id")])
  }
  server$ids
}
