# Usage: Rscript haven-values.R FOLDER FILE...
# Writes what haven reads from each file to FOLDER/FILE.txt, a column a line, in percent-encoded fields:
# its name, whether it is text, the number of value labels, their codes, their texts, and its values.
arguments <- commandArgs(trailingOnly = TRUE)
readers <- list(dta = haven::read_dta, sav = haven::read_sav, zsav = haven::read_sav, sas7bdat = haven::read_sas)
exact <- function(x) ifelse(is.na(x), "NaN", gsub("+", "", sprintf("%a", as.numeric(unclass(x))), fixed = TRUE))
encoded <- function(x) URLencode(enc2utf8(replace(x, is.na(x), "")), reserved = TRUE, repeated = TRUE)

for (file in arguments[-1]) {
  reader <- readers[[tools::file_ext(file)]]
  if (is.null(reader)) next
  data <- reader(file)
  lines <- vapply(names(data), function(name) {
    x <- data[[name]]
    text <- is.character(x)
    labels <- if (text) NULL else attr(x, "labels")
    if (length(labels) > 0) {
      # cacekit keeps no empty label, and none for a code that means missing.
      declared <- attributes(if (endsWith(file, "sav")) reader(file, user_na = TRUE, n_max = 1)[[name]])
      missing <- is.na(haven::labelled_spss(unname(labels), NULL, declared$na_values, declared$na_range))
      labels <- labels[!missing & trimws(names(labels)) != ""]
    }
    values <- if (text) encoded(unclass(x)) else exact(x)
    paste(c(encoded(name), text, length(labels), exact(labels), encoded(as.character(names(labels))), values), collapse = "\t")
  }, "")
  writeLines(lines, file.path(arguments[1], paste0(basename(file), ".txt")))
}
