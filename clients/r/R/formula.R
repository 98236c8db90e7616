# A formula as cacekit's outcomes and terms.

quote_name <- function(name) {
  plain <- grepl("^[[:alnum:]._]+$", name) & name != "none"
  ifelse(plain, name, paste0("`", gsub("`", "``", name, fixed = TRUE), "`"))
}

# Returns the options `outcome` and, for a censored time, `event`.
response_options <- function(frame, expr, env) {
  if (rlang::is_call(expr, "cbind")) {
    parts <- as.list(expr)[-1]
    labels <- ifelse(nzchar(rlang::names2(parts)), rlang::names2(parts), vapply(parts, label_of, ""))
    each <- Map(function(part, label) one_response(frame, part, env, label), parts, labels)
    if (any(lengths(each) > 1)) {
      refuse("A Surv() response cannot stand within cbind(). Fit each by itself.")
    }
    return(list(outcome = unlist(each, use.names = FALSE)))
  }
  one_response(frame, expr, env, label_of(expr))
}

one_response <- function(frame, expr, env, label) {
  named <- is_column_name(frame, expr, env) && label == label_of(expr)
  values <- if (named) frame$data[[label]] else evaluate(frame, expr, env)
  if (inherits(values, "Surv")) {
    return(censored_response(frame, expr, values))
  }
  list(outcome = quote_name(if (named) add_named(frame, label) else add_values(frame, label, values)))
}

censored_response <- function(frame, expr, values) {
  if (attr(values, "type") != "right") {
    refuse("cacekit takes times that are censored on the right, with one kind of event: Surv(time, event).")
  }
  given <- if (rlang::is_call(expr, "Surv")) as.list(match.call(function(time, time2, event, ...) NULL, expr))
  add_part <- function(part, source) {
    x <- unclass(values)[, part]
    name <- if (is.null(source)) paste(label_of(expr), part) else label_of(source)
    own <- frame$data[[name]]
    if ((is.numeric(own) || is.logical(own)) && identical(as.double(bare(own)), bare(x))) x <- own
    add_values(frame, name, x)
  }
  list(
    outcome = quote_name(add_part("time", given[["time"]])),
    event = add_part("status", given[["event"]] %||% given[["time2"]])
  )
}

# Returns the terms of a formula's right side. A dot stands for the columns named by `others`.
formula_terms <- function(frame, formula, impute, others = NULL) {
  columns <- if (length(others) > 0) list2DF(rlang::rep_named(others, list(logical())))
  terms <- tryCatch(stats::terms(formula, data = columns), error = function(e) {
    refuse("R cannot read the formula `", deparse1(formula), "`: ", conditionMessage(e))
  })
  if (attr(terms, "intercept") == 0 || !is.null(attr(terms, "offset"))) {
    refuse("cacekit's models always have an intercept, and take no offset. Change `", deparse1(formula), "`.")
  }
  coding <- attr(terms, "factors")
  if (length(coding) == 0) {
    return("none")
  }
  used <- rowSums(coding) > 0
  in_product <- rowSums(coding == 2) > 0
  variables <- Map(
    function(expr, no_margin) covariate(frame, expr, environment(formula), impute, no_margin),
    as.list(attr(terms, "variables"))[-1][used], in_product[used]
  )
  unique(unlist(lapply(seq_len(ncol(coding)), function(j) products(variables, coding[used, j]))))
}

# Multiplies a term's variables out. R's coding is 0 for a variable that the term lacks, and 2 for a factor of which it
# takes every level. cacekit always leaves one level out, so the term without that factor makes up the difference.
products <- function(variables, coding) {
  parts <- Map(
    function(variable, code) c(if (code == 2 && variable$categorical) "", variable$terms),
    variables[coding > 0], coding[coding > 0]
  )
  multiply <- function(a, b) c(outer(a, b, function(a, b) paste0(a, ifelse(nzchar(a) & nzchar(b), ":", ""), b)))
  setdiff(Reduce(multiply, parts), "")
}

covariate <- function(frame, expr, env, impute, no_margin) {
  if (rlang::is_call(expr, "|")) {
    refuse("The formula takes no `|`. Name the design with `treatment`, `receipt`, `clusters` and `blocks`.")
  }
  if (rlang::is_call(expr, c("factor", "as.factor"), n = 1) && is_column_name(frame, expr[[2]], env)) {
    return(list(terms = as_factor(add_named(frame, label_of(expr[[2]]))), categorical = TRUE))
  }
  remade <- if (impute) remade_terms(frame, expr, env, no_margin)
  if (!is.null(remade)) {
    return(list(terms = remade, categorical = FALSE))
  }
  names <- add_variable(frame, expr, env)
  if (is.call(expr)) {
    frame$adjusted <- union(frame$adjusted, intersect(all.vars(expr), names(frame$data)))
    frame$gapped <- c(frame$gapped, if (anyNA(frame$columns[names], recursive = TRUE)) label_of(expr))
  }
  column_terms(names, frame$columns[[names[1]]])
}

column_terms <- function(names, x) {
  text <- is.factor(x) || is.character(x)
  # cacekit asks what is meant by text that spells numbers. In R it is categories.
  digits <- text && any(grepl("^[^[:alpha:]]*[0-9]", if (is.factor(x)) levels(x) else unique(x), useBytes = TRUE))
  list(terms = if (digits) as_factor(names) else quote_name(names), categorical = text || is.logical(x))
}

as_factor <- function(name) {
  paste0("factor(", quote_name(name), ")")
}

# Returns a call on columns with gaps in cacekit's own terms, which it makes after imputing, or NULL if it has none.
remade_terms <- function(frame, expr, env, no_margin) {
  inputs <- frame$data[intersect(all.vars(expr), names(frame$data))]
  gaps <- anyNA(lapply(inputs, without_missing_codes), recursive = TRUE)
  if (!is.call(expr) || !gaps || !all(vapply(inputs, function(x) is.numeric(x) && is_column(x), NA))) {
    return(NULL)
  }
  # cacekit's bases differ from R's by a constant, which matters in a product that lacks its lower terms.
  monomial(frame, expr) %||% if (!no_margin) basis_terms(frame, expr, env)
}

monomial <- function(frame, expr) {
  if (in_data(frame, expr)) {
    return(quote_name(add_named(frame, label_of(expr))))
  }
  if (rlang::is_call(expr, "log", n = 1) && in_data(frame, expr[[2]])) {
    return(paste0("log(", monomial(frame, expr[[2]]), ")"))
  }
  factors <- lapply(factors_of(expr), monomial, frame = frame)
  if (length(factors) > 0 && all(lengths(factors) == 1)) paste(factors, collapse = ":")
}

factors_of <- function(expr) {
  if (rlang::is_call(expr, c("I", "(", "*"))) {
    as.list(expr)[-1]
  } else if (rlang::is_call(expr, "^") && is_degree(expr[[3]])) {
    rep(list(expr[[2]]), expr[[3]])
  }
}

is_degree <- function(x) {
  is.numeric(x) && length(x) == 1 && x %in% 1:9
}

basis_terms <- function(frame, expr, env) {
  if (!rlang::is_call(expr, c("poly", "ns")) || length(expr) < 3 || !in_data(frame, expr[[2]])) {
    return(NULL)
  }
  rest <- as.list(expr)[-(1:2)]
  rest$raw <- NULL
  size <- if (length(rest) == 1 && rlang::names2(rest) %in% c("", "degree", "df")) {
    evaluate_in(frame$data, rest[[1]], env)
  }
  if (!is_degree(size)) {
    NULL
  } else if (rlang::is_call(expr, "poly")) {
    Reduce(function(a, b) paste0(a, ":", b), rep(monomial(frame, expr[[2]]), size), accumulate = TRUE)
  } else if (size == 3) {
    paste0("spline(", monomial(frame, expr[[2]]), ")")
  }
}
