#!/usr/bin/env Rscript
# Writes the three files of a simulated study into the current folder:  Rscript make-study.R
# Tutoring adds 6 points in mathematics in schools offered the new programme, and 2 points in the others.

set.seed(2026)
schools <- data.frame(school = sprintf("S%02d", 1:40), district = rep(c("North", "South"), each = 20))
schools$offered <- as.vector(replicate(2, sample(rep(0:1, 10))))
at <- rep(1:40, sample(20:36, 40, replace = TRUE))
n <- length(at)
by_school <- function(sd) rnorm(40, sd = sd)[at]

ability <- by_school(2) + rnorm(n, sd = 8)
baseline <- data.frame(pupil = sprintf("%04d", seq_len(n)), grade = sample(6:8, n, replace = TRUE),
                       female = rbinom(n, 1, 0.5), math_pre = round(50 + ability + rnorm(n, sd = 4)),
                       reading_pre = round(50 + 0.7 * ability + rnorm(n, sd = 6)))

offered <- schools$offered[at]
need <- (50 - baseline$math_pre) / 10
tutored <- rbinom(n, 1, plogis(ifelse(offered == 1, 0.8 + 0.7 * need, -0.7 + 0.4 * need)))
gain <- tutored * ifelse(offered == 1, 6, 2)
endline <- data.frame(pupil = baseline$pupil, school = schools$school[at],
                      sessions = ifelse(tutored == 1, 3 + rpois(n, 9), rbinom(n, 2, 0.1)),
                      math = round(15 + 0.7 * baseline$math_pre + gain + by_school(1.5) + rnorm(n, sd = 6)),
                      reading = round(15 + 0.7 * baseline$reading_pre + gain / 6 + by_school(1.5) + rnorm(n, sd = 7)))
endline$math[runif(n) < 0.02] <- NA

save <- function(data, file) write.csv(data, file, row.names = FALSE, quote = FALSE, na = "")
save(schools, "schools.csv")
save(baseline[sample(n), ], "baseline.csv")
save(endline, "endline.csv")
