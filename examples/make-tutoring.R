#!/usr/bin/env Rscript
# Writes tutoring.csv, a simulated trial:  Rscript make-tutoring.R > tutoring.csv
# Tutoring adds 6 points in schools offered the new programme, and 2 points in the others.

set.seed(2022)
schools <- 60
size <- sample(30:70, schools, replace = TRUE)
school <- rep(seq_len(schools), size)
n <- length(school)
district <- rep(c("North", "East", "South"), each = schools / 3)
offered <- as.vector(replicate(3, sample(rep(0:1, schools / 6))))[school]

pretest <- 50 + rnorm(schools, sd = 3)[school] + rnorm(n, sd = 9)
low_income <- rbinom(n, 1, plogis(-0.3 + rnorm(schools, sd = 0.6))[school])
grade <- sample(c("sixth", "seventh", "eighth"), n, replace = TRUE)
need <- (50 - pretest) / 10
tutored <- rbinom(n, 1, plogis(ifelse(offered == 1, 0.6 + 0.7 * need + 0.4 * low_income, -0.5 + 0.4 * need - 0.5 * low_income)))

gain <- tutored * ifelse(offered == 1, 6, 2)
base <- 15 + 0.7 * pretest - 2 * low_income + c(sixth = 0, seventh = 1, eighth = 2)[grade]
math_score <- base + gain + rnorm(schools, sd = 1.8)[school] + rnorm(n, sd = 7)
reading_score <- base + gain / 6 + rnorm(schools, sd = 1.8)[school] + rnorm(n, sd = 8)
math_score[runif(n) < 0.02] <- NA

write.csv(data.frame(student = seq_len(n), school = sprintf("S%02d", school), district = district[school], offered, tutored,
                     pretest = round(pretest, 1), low_income, grade, math_score = round(math_score, 1),
                     reading_score = round(reading_score, 1)),
          stdout(), row.names = FALSE, quote = FALSE, na = "")
