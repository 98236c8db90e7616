# The JSON of a result as data frames.

pluck <- function(objects, key) {
  vapply(objects, function(object) object[[key]], "", USE.NAMES = FALSE)
}

is_array <- function(x) {
  is.list(x) && is.null(names(x))
}

# Returns a row for each object. A null is NA, and a list of words is one text.
records <- function(objects, keys = unique(unlist(lapply(objects, names)))) {
  cell <- function(value, key) {
    if (is.list(value)) value <- paste(unlist(value), collapse = " ")
    if (key == "odds_ratio" && identical(value, "inf")) Inf else value %||% NA
  }
  column <- function(key) unlist(lapply(objects, function(object) cell(object[[key]], key)), use.names = FALSE)
  list2DF(lapply(rlang::set_names(as.character(keys)), function(key) column(key) %||% logical()), length(objects))
}

# Where each object holds a list of points, as a curve does, there is a row for each point.
table_of <- function(objects, part = "points") {
  # The column `arm` is kept for the treated arm that an analysis is of.
  objects <- lapply(objects, function(object) rlang::set_names(object, sub("^arm$", "condition", names(object))))
  if (length(objects) == 0 || is.null(part) || is.null(objects[[1]][[part]])) {
    return(records(objects))
  }
  points <- function(object) lapply(object[[part]], function(point) c(Filter(Negate(is.list), object), point))
  records(unlist(lapply(objects, points), recursive = FALSE))
}

# Returns what tells the analyses apart: any of outcome, arm and subgroup.
analysis_keys <- function(analyses) {
  Filter(function(column) length(unique(column)) > 1, records(analyses, c("outcome", "arm", "subgroup")))
}

analysis_names <- function(analyses) {
  keys <- analysis_keys(analyses)
  if (length(keys) > 0) do.call(paste, c(keys, sep = ":"))
}

# Stacks a table from each analysis, with the keys that tell them apart.
gather <- function(analyses, table) {
  keys <- analysis_keys(analyses)
  tables <- lapply(analyses, table)
  rows <- rep(seq_along(tables), vapply(tables, nrow, 0L))
  stacked <- if (length(rows) > 0) do.call(rbind, tables[unique(rows)]) else tables[[1]]
  list2DF(c(stacked, lapply(keys, `[`, rows)), length(rows))
}
