# Writes the files beside this script from made-up data. Run it in this folder, in a UTF-8 locale (haven 2.5.1).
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
