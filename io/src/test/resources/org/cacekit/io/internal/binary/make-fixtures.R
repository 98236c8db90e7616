# Writes the files beside this script from made-up data. Run it in this folder, in a UTF-8 locale (R 4.2.2, haven 2.5.1).
library(haven)

trial <- data.frame(
  y = c(1.5, NA, -100, 151, 3 + 4e-15, 1e-20),
  town = c("Zürich", "", "Besançon-é", "Zürich", "Łódź", "Ås"),
  day = as.Date(c("2021-03-04", NA, "1959-12-31", "1970-01-01", "2021-03-04", "2000-02-29")),
  moment = as.POSIXct("2021-03-04 05:06:07", tz = "UTC") + 0:5
)
attr(trial$y, "label") <- "Score at follow-up"
attr(trial$town, "label") <- "Lieu de résidence"
write_sas(trial, "trial.sas7bdat")

stata <- trial
stata$arm <- labelled(c(0, 1, 1, 0, tagged_na("r"), 1), c(control = 0, "traité" = 1, refused = tagged_na("r")))
write_dta(stata, "trial.dta")
write_dta(trial["town"], "strl-119.dta", version = 15, strl_threshold = 1)

spss <- trial
spss$arm <- labelled_spss(c(0, 1, 1, 0, 9, 1), c(control = 0, "traité" = 1, refused = 9), na_values = 9)
spss$größe <- labelled_spss(c(-1, 0, 89.5, 90, 99, 100), na_values = -1, na_range = c(90, 99))
spss$code <- labelled_spss(c("a", "zz", "b", "a", "zz", "c"), na_values = "zz")
spss$note <- c(paste0(strrep("é", 300), "!"), "b", "c", "d", "e", "f")
spss$last <- 1:6
write_sav(spss, "trial.sav", compress = "byte")
write_sav(spss, "plain.sav", compress = "none")
write_sav(spss, "trial.zsav", compress = "zsav")

old <- data.frame(y = c(1.5, NA, -100), town = c("Bern", "Oslo", "Rome"), arm = factor(c("treated", "control", NA)))
foreign::write.dta(old, "old-108.dta", version = 6)
foreign::write.dta(old, "old-110.dta", version = 7)

r <- tibble::as_tibble(spss[c("y", "town", "day", "moment", "arm", "größe", "code")])
r$town[1] <- iconv(r$town[1], "UTF-8", "latin1")
r$site <- factor(c("b", "10", NA, "B", "b", "<5"), levels = c("unused", "b", "B", "10", "<5"))
r$id <- 1:6
saveRDS(r, "trial.rds")
saveRDS(r, "trial-2.rds", version = 2, compress = FALSE)
saveRDS(r, "trial-3.rds", version = 3, compress = FALSE)
saveRDS(r, "bzip2.rds", compress = "bzip2")
writeBin(serialize(r, NULL, xdr = FALSE), "native.rds")
packed <- xzfile("xz.rds", "wb", compression = 1) # A small dictionary keeps within the fuzz test's memory.
saveRDS(r, packed)
close(packed)

# data.frame() and printing would unfold the compact forms.
frame <- function(...) structure(list(...), class = "data.frame", row.names = c(NA, -4L))
saveRDS(frame(
  up = 3:6, down = 4e9:(4e9 - 3), spelled = as.character(c(1e5, 0.25, NA, 1 / 3)), wrapped = sort(c(2.5, 1, 4, 3)),
  coded = structure(c(2L, 1L, 3L, 2L), levels = as.character(2001:2003), class = "factor")
), "forms.rds", compress = FALSE)
kinds <- frame(
  truth = c(TRUE, FALSE, NA, TRUE), dummy = factor(c(1, 0, 0, NA)), rank = ordered(c("lo", "hi", "lo", "hi")),
  long = bit64::as.integer64(c("9007199254740993", NA, "-5", "0")), scaled = scale(c(1, 2, 3, 4), scale = FALSE),
  day = data.table::as.IDate(c("2021-03-04", NA, NA, NA)), clock = hms::hms(c(60, 0, NA, 1.5)),
  stay = as.difftime(c(1, 2, 3, 4), units = "days"), tagged = labelled(c(1, tagged_na("a"), 1, 1), c(no = tagged_na("a"))),
  visit = factor(as.Date("2021-03-04") + 0:3), visits = list(1, 2:3, "a", NULL), wide = matrix(1:8, 4), roots = c(1i, 2i, 3i, 4i)
)
saveRDS(kinds, "kinds.rds")

# One data frame after every kind of object that is no data. The promise stops whoever evaluates it.
session <- new.env()
local(envir = session, {
  compiled <- compiler::cmpfun(function(x, ...) { for (i in x) if (i > 1) x <- sapply(x, function(z) z + i); x })
  model <- lm(y ~ day, trial)
  delayedAssign("promise", stop("evaluated"))
  others <- list(sum, `if`, quote(a + b), expression(1), as.raw(1:3), 1i, emptyenv(), baseenv(), asNamespace("stats"),
    as.environment("package:stats"), new("externalptr"), rlang::new_weakref(globalenv()), setClass("Dose", list(mg = "numeric"))(mg = 1), alist(a = ))
  study <- trial
})
save(list = sort(ls(session)), envir = session, file = "session.RData", eval.promises = FALSE, compress = FALSE)
baseline <- data.frame(y = 1:2, row.names = c("a", "b"))
followUp <- data.table::data.table(y = 3:5)
series <- ts(cbind(y = 6:7, z = 8:9))
note <- "text"
save(baseline, followUp, series, note, file = "several.rda", version = 2, compress = "xz")
saveRDS(list(baseline = baseline, followUp = followUp, note = note), "list.rds")
saveRDS(lm(y ~ day, trial), "model.rds")
