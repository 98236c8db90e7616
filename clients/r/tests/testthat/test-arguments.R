test_that("a column can be named in any of R's ways", {
  expected <- tidy(fit_trial())
  name <- "school"
  wrapper <- function(unit) cace(math_score ~ pretest, trial, offered, tutored, {{ unit }})
  expect_equal(tidy(cace(math_score ~ pretest, trial, offered, tutored, school, blocks = NULL)), expected)
  expect_equal(tidy(cace(math_score ~ pretest, trial, offered == 1, trial$tutored, name)), expected)
  expect_equal(tidy(cace(math_score ~ pretest, trial, offered, tutored, district:school)), expected)
  expect_equal(tidy(cace(math_score ~ pretest, trial, offered, tutored, ~ school)), expected)
  expect_equal(tidy(do.call(cace, list(math_score ~ pretest, trial, trial$offered, "tutored", "school"))), expected)
  expect_equal(tidy(wrapper(school)), expected)
  expect_error(cace(math_score ~ 1, trial, offered, clusters = trial$skool), "is NULL")
})

test_that("weights and subset are those of lm()", {
  fit <- fit_trial(weights = 1 + low_income, subset = grade != "sixth")
  expected <- lm(math_score ~ offered + pretest, trial, weights = 1 + low_income, subset = grade != "sixth")
  expect_equal(coef(fit)[["itt"]], coef(expected)[["offered"]])
  expect_equal(fit$result$analyses[[1]]$sample$dropped$`filter false`, sum(trial$grade == "sixth"))
  expect_error(fit_trial(subset = 1:10), "TRUE or FALSE for each row")
})

test_that("any other option is an argument", {
  fit <- fit_trial(
    receipt_odds_ratio = Inf, assignment_probability = 0.5, equal_clusters = TRUE, checks = FALSE, delta0 = 1 / 3,
    receipt_covariates_control = ~ 1, receipt_covariates_treatment = c("grade", "spline(pretest)")
  )
  options <- fit$result$provenance$options
  expect_identical(as.numeric(options$delta0), 1 / 3)
  expect_equal(
    options[c("receipt-odds-ratio", "checks", "receipt-covariates-control", "receipt-covariates-treatment")],
    list("inf", "off", "none", "grade,spline(pretest)"),
    ignore_attr = TRUE
  )
  expect_true(all(c("clusters", "receipt_odds_ratio") %in% cace_options()$argument))
  expect_output(cace_list(), "cace-tc-ratio")
})

test_that("paths start at R's working folder", {
  fit_trial()
  withr::local_dir(withr::local_tempdir())
  write.csv(data.frame(student = trial$student, extra = trial$pretest), "more.csv", row.names = FALSE)
  fit <- fit_trial(math_score ~ extra, join = "student=more.csv", output = "table.tex")
  expect_equal(coef(fit), coef(fit_trial()))
  expect_output(print(fit), "CACE-T")
  expect_true(file.remove("table.tex"))
  confint(fit, level = 0.9)
  expect_false(file.exists("table.tex"))
})

test_that("each type of column crosses with its meaning", {
  skip_if_not_installed("haven")
  skip_if_not_installed("bit64")
  data <- trial
  data$offered <- haven::labelled(2 - trial$offered, c(Treatment = 1, Control = 2))
  data$tutored <- factor(ifelse(trial$tutored == 1, "yes", "no"), c("yes", "unused", "no"))
  data$school <- bit64::as.integer64("9007199254740992") + as.integer(factor(trial$school))
  data$math_score <- haven::labelled_spss(
    replace(trial$math_score, is.na(trial$math_score), -99), na_range = c(-Inf, -9), label = "Math\u00e9matiques"
  )
  data$day <- as.Date("2020-01-01") + round(trial$pretest * 10)
  data$moment <- as.POSIXct("2020-01-01", tz = "Europe/Paris") + trial$pretest * 1e6
  data$eastern <- as.POSIXct("2020-01-01", tz = "EST") + trial$student
  data$misread <- paste0("caf\xe9", trial$student)
  data$listed <- as.list(trial$student)
  for (formula in c(math_score ~ pretest, math_score ~ day, math_score ~ moment, I(math_score + 0) ~ pretest)) {
    expect_equal(tidy(fit_trial(formula, data)), tidy(fit_trial()), label = deparse1(formula))
  }
  expect_equal(fit_trial(data = data)$result$analyses[[1]]$outcome_label, "Math\u00e9matiques")
  expect_error(fit_trial(math_score ~ listed, data), "not list", class = "cacekit_data_error")
  expect_error(fit_trial(data = cbind(trial, pretest = 1)), "2 columns named 'pretest'")
})

test_that("names and text keep their characters", {
  skip_if_not(l10n_info()[["UTF-8"]])
  data <- trial[c("math_score", "offered", "tutored")]
  data$school <- iconv(paste0("\u00e9cole \"", trial$school), "UTF-8", "latin1")
  data[c("pr\u00e9test", "a`b")] <- trial[c("pretest", "reading_score")]
  expect_equal(itt(math_score ~ ., data), itt_by_lm(math_score ~ pretest + reading_score))
})

test_that("a fit does not follow a data.table that is changed in place", {
  skip_if_not_installed("data.table")
  table <- data.table::as.data.table(trial)
  fit <- fit_trial(data = table)
  before <- weights(fit)
  data.table::setorderv(table, "pretest")
  expect_identical(weights(fit), before)
})
