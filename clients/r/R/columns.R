# R's vectors as the protocol's binary columns, and back.

# Writes the columns one after another, and returns their descriptions.
write_columns <- function(columns, path) {
  connection <- file(path, "wb")
  on.exit(close(connection))
  unname(Map(function(name, x) {
    column <- encode_column(x)
    withCallingHandlers(
      writeBin(column$values, connection, endian = "little"),
      warning = function(w) refuse("The data cannot be written to ", path, ". Is that disk full?", kind = "data")
    )
    column$values <- NULL
    label <- attr(x, "label", exact = TRUE)
    c(list(name = name, label = if (rlang::is_string(label)) unname(label)), column)
  }, names(columns), columns))
}

is_column <- function(x) {
  inherits(x, "POSIXlt") || (NCOL(x) == 1 && typeof(x) %in% c("double", "integer", "logical", "character"))
}

encode_column <- function(x) {
  if (inherits(x, "integer64")) {
    x <- from_integer64(x)
  }
  if (is.factor(x) || is.character(x)) {
    encode_categories(x)
  } else if (inherits(x, "Date")) {
    list(type = "date", values = as.double(x))
  } else if (inherits(x, "POSIXt")) {
    list(type = "datetime", values = as.double(x), zone = zone_of(x))
  } else {
    codes <- as.list(unname(missing_codes(x)))
    list(type = typeof(x), values = bare(x), value_labels = value_labels(x), missing_values = codes)
  }
}

# Java lacks a few of R's names, such as EST. Those zones, and one that R cannot name, go by their offset from UTC.
zone_of <- function(x) {
  zone <- c(attr(x, "tzone"), "")[1]
  named <- if (nzchar(zone)) zone else suppressWarnings(Sys.timezone())
  if (grepl("^[A-Za-z]+/", named)) named else format(.POSIXct(0, zone), "%z")
}

# A vector without attributes is not copied.
bare <- function(x) {
  if (!is.null(attributes(x))) attributes(x) <- NULL
  x
}

encode_categories <- function(x) {
  if (is.factor(x)) {
    levels <- levels(x)
    codes <- bare(x)
  } else {
    text <- bare(without_missing_codes(x))
    levels <- unique(text)
    codes <- match(text, levels)
  }
  list(type = "factor", values = codes, levels = replace(levels, is.na(levels), ""), ordered = is.ordered(x))
}

# Under the C locale, R would spell the bytes of UTF-8 text out, as in <c3><a9>.
as_utf8 <- function(text) {
  unmarked <- Encoding(text) == "unknown" & validUTF8(text)
  if (any(unmarked) && !l10n_info()[["Latin-1"]]) {
    Encoding(text[unmarked]) <- "UTF-8"
  }
  # Bytes that are valid in no known encoding are spelled out, so that such texts still differ.
  iconv(enc2utf8(text), "UTF-8", "UTF-8", sub = "byte")
}

# A double would round a long id.
from_integer64 <- function(x) {
  numbers <- suppressWarnings(bit64::as.double.integer64(x))
  if (any(abs(numbers) >= 2^53, na.rm = TRUE)) bit64::as.character.integer64(x) else numbers
}

# The labels that haven reads from Stata, SPSS and SAS files.
value_labels <- function(x) {
  labels <- attr(x, "labels", exact = TRUE)
  if (is.numeric(labels) && !is.null(names(labels))) {
    labels <- labels[is.finite(labels)]
    unname(Map(function(value, label) list(value = value, label = label), unname(labels), names(labels)))
  }
}

# The codes that an SPSS file declares missing.
missing_codes <- function(x) {
  range <- attr(x, "na_range", exact = TRUE)
  within <- if (!is.null(range)) Filter(function(code) code >= range[1] && code <= range[2], unique(bare(x)))
  c(attr(x, "na_values", exact = TRUE), within)
}

without_missing_codes <- function(x) {
  codes <- missing_codes(x)
  if (length(codes) > 0) x[bare(x) %in% codes] <- NA
  x
}

read_columns <- function(described, path) {
  connection <- file(path, "rb")
  on.exit(close(connection))
  columns <- lapply(described$columns, function(column) {
    text <- column$type == "text"
    values <- readBin(connection, if (text) "integer" else "double", described$rows, endian = "little")
    if (text) as.character(column$levels)[values] else replace(values, is.nan(values), NA)
  })
  list2DF(rlang::set_names(columns, pluck(described$columns, "name")))
}
