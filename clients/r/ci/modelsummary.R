# Checks that modelsummary() makes a table of fits, with cacekit's own numbers.
library(cacekit)
options(warn = 2)
trial <- read.csv(system.file("extdata", "tutoring.csv", package = "cacekit"))
fit <- cace(math_score ~ pretest + low_income + grade, trial, offered, tutored, school)
both <- update(fit, cbind(math_score, reading_score) ~ ., estimators = c("itt", "cace-t"))
row <- tidy(fit)[2, ]

table <- modelsummary::modelsummary(
  list(Mathematics = fit, Reading = update(fit, reading_score ~ .)),
  output = "data.frame", statistic = c("std.error", "conf.int")
)
wide <- modelsummary::modelsummary(both, output = "data.frame", shape = term ~ model + outcome)
cells <- c(
  sprintf(c("%.3f", "(%.3f)"), c(row$estimate, row$std.error)),
  sprintf("[%.3f, %.3f]", row$conf.low, row$conf.high)
)
stopifnot(
  identical(table$Mathematics[table$term == "cace-t"], cells),
  identical(table$Mathematics[table$term == "Num.Obs."], "2866"),
  identical(wide[wide$term == "cace-t", grep("math_score", names(wide))], cells[1:2])
)
print(modelsummary::modelsummary(fit, output = "markdown", coef_map = c("itt", "cace-t"), stars = TRUE))
