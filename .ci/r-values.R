# Usage: Rscript r-values.R FOLDER FILE...
# Writes what R reads from each file to FOLDER/FILE.txt, a column a line, in percent-encoded fields: its name, its
# label, whether it is text, the number of value labels, their codes, their texts, and its values.
# A file of R's that holds no table and no vector gets no lines.
arguments <- commandArgs(trailingOnly = TRUE)
exact <- function(x) ifelse(is.na(x), "NaN", gsub("+", "", sprintf("%a", as.numeric(unclass(x))), fixed = TRUE))
encoded <- function(x) URLencode(enc2utf8(replace(x, is.na(x), "")), reserved = TRUE, repeated = TRUE)

columns <- function(x, name = NULL) {
  if (is.data.frame(x)) return(as.list(x))
  if (!is.null(name) && is.atomic(x) && is.null(dim(x))) return(setNames(list(x), name))
  if (is.matrix(x) && !is.null(colnames(x))) as.list(as.data.frame(unclass(x))) else list()
}
readers <- list(
  dta = haven::read_dta, sav = haven::read_sav, zsav = haven::read_sav, sas7bdat = haven::read_sas,
  rds = function(file) columns(readRDS(file)),
  rda = function(file) {
    name <- load(file)
    columns(get(name), name)
  },
  xlsx = function(file) readxl::read_xlsx(file)
)

for (file in arguments[-1]) {
  reader <- readers[[tools::file_ext(file)]]
  if (is.null(reader)) next
  data <- reader(file)
  # haven reads deleted observations too. The table that Parso publishes for this file lacks the one where x1 is 50.
  if (basename(file) == "all_rand_normal_with_deleted.sas7bdat" && nrow(data) == 37) data <- data[data$x1 != 50, ]
  lines <- vapply(names(data), function(name) {
    x <- data[[name]]
    label <- trimws(c(attr(x, "label", exact = TRUE), "")[1])
    text <- is.character(x) || is.factor(x)
    labels <- if (text) NULL else attr(x, "labels")
    if (length(labels) > 0) {
      # cacekit keeps no empty label, and none for a code that means missing.
      declared <- attributes(if (endsWith(file, "sav")) reader(file, user_na = TRUE, n_max = 1)[[name]])
      missing <- is.na(haven::labelled_spss(unname(labels), NULL, declared$na_values, declared$na_range))
      labels <- labels[!missing & trimws(names(labels)) != ""]
    }
    values <- if (is.factor(x)) encoded(levels(x))[x] else if (text) encoded(unclass(x)) else exact(x)
    head <- c(encoded(c(name, label)), text, length(labels), exact(labels), encoded(as.character(names(labels))))
    paste(c(head, replace(values, is.na(values), "")), collapse = "\t")
  }, "")
  writeLines(lines, file.path(arguments[1], paste0(basename(file), ".txt")))
}
