fit <- fit_trial(math_score ~ pretest + low_income + grade)
withr::local_pdf(NULL)

test_that("the methods agree with each other", {
  table <- tidy(fit)
  expect_named(table, c(
    "term", "estimate", "std.error", "statistic", "p.value", "conf.low", "conf.high", "df", "control.mean", "caveats"
  ))
  expect_equal(coef(fit), setNames(table$estimate, table$term))
  expect_equal(sqrt(diag(vcov(fit))), setNames(table$std.error, table$term))
  expect_equal(unname(confint(fit)), cbind(table$conf.low, table$conf.high))
  expect_equal(glance(fit)[c("nobs", "nclusters")], data.frame(nobs = nobs(fit), nclusters = 60))
  expect_equal(nobs(fit), sum(!is.na(trial$math_score)))
  expect_true("share-11" %in% names(coef(fit, strata = TRUE)))
  expect_output(print(fit), "2,866 people in 60 clusters")
  expect_output(print(summary(fit)), "Strata: who is served")
  expect_equal(summary(fit)$estimates$estimate, table$estimate)
})

test_that("the covariance is that of the clusters' influence values", {
  plain <- fit_trial(math_score ~ 1, variance = "sandwich")
  data <- trial[!is.na(trial$math_score), ]
  influence <- function(y) {
    rowsum((y - ave(y, data$offered)) * (2 * data$offered - 1) / ave(y, data$offered, FUN = length), data$school)
  }
  gap <- function(y) unname(diff(tapply(y, data$offered, mean)))
  offer <- influence(data$math_score)
  late <- offer - gap(data$math_score) / gap(data$tutored) * influence(data$tutored)
  expect_equal(cov2cor(vcov(plain))["itt", "late"], cor(offer, late)[1])
  both <- vcov(fit_trial(cbind(math_score, reading_score) ~ 1, estimators = c("itt", "cace-t")))
  expect_equal(unname(is.na(both)), kronecker(diag(2), matrix(1, 2, 2)) == 0)
})

test_that("an interval can have another level", {
  table <- tidy(fit)
  limits <- confint(fit, "itt", level = 0.9)
  expect_equal(dimnames(limits), list("itt", c("5 %", "95 %")))
  expect_equal(c(limits), table$estimate[1] + qt(c(0.05, 0.95), table$df[1]) * table$std.error[1])
  expect_error(confint(fit, "cace"), "has no estimate 'cace'")
})

test_that("ratios are marked", {
  ratios <- fit_trial(scale = "ratio", estimators = "itt")
  expect_equal(tidy(ratios)$scale, "ratio")
  expect_equal(rownames(vcov(ratios)), "log(itt)")
  expect_invisible(plot(ratios))
})

test_that("weights line up with the data's rows", {
  plain <- fit_trial(math_score ~ 1, receipt_covariates = ~ pretest, subset = grade != "sixth")
  w <- weights(plain, "cace-t")
  expect_equal(is.na(w), is.na(trial$math_score) | trial$grade == "sixth")
  expect_equal(coef(lm(math_score ~ offered, trial, weights = w))[["offered"]], coef(plain)[["cace-t"]])
  expect_error(weights(plain, "late"), "itt, cace-t")
  both <- fit_trial(cbind(math_score, reading_score) ~ 1)
  expect_equal(c(table(weights(both)$outcome)), nobs(both))
  expect_error(weights(both, "itt"), "several")
})

test_that("later calls use the fit's values, even after it is saved", {
  z <- trial$pretest
  saved <- unserialize(serialize(fit_trial(math_score ~ z), NULL))
  z <- rev(z)
  checks <- diagnose(saved, balance = ~ I(pretest^2), refit_by = district)
  treated <- glm(tutored ~ pretest, binomial, trial, subset = offered == 1 & !is.na(math_score))
  expect_equal(checks$coefficients$estimate[1:2], unname(coef(treated)), tolerance = 1e-6)
  expect_setequal(checks$balance$term, c("z", "I(pretest^2)"))
  expect_gt(nrow(checks$refits), 0)
  expect_output(print(checks), "Diagnostics for math_score")
  expect_false(any(grepl("--[a-z]", c(checks$text, tidy(checks)$advice))))
})

test_that("the baseline table has each arm's means", {
  table <- tidy(diagnose(fit, baseline = TRUE))
  expect_equal(table$control[table$term == "pretest"][1], mean(trial$pretest[trial$offered == 0]))
})

test_that("the sensitivity grid holds the fits at its deltas", {
  curves <- sensitivity(fit, grid_units = "outcome", delta0_grid = c(0, 4), odds_ratio_grid = c(1, Inf))
  shifted <- fit_trial(formula(fit), delta0 = 4)
  expect_equal(subset(curves$grid, estimator == "cace-t" & delta0 == 4)$estimate, coef(shifted)[["cace-t"]])
  expect_equal(unique(curves$odds_ratio_grid$odds_ratio), c(1, Inf))
  expect_true(all(c("estimator", "direction", "of", "delta0") %in% names(tidy(curves))))
  expect_invisible(plot(curves))
  expect_error(plot(curves, which = "delta1"), "\"delta0\", \"odds_ratio\"")
})

test_that("plots leave the graphical parameters alone", {
  groups <- fit_trial(by = district)
  checks <- quietly(diagnose(groups))
  before <- par("mfrow", "mai")
  expect_invisible(plot(groups, terms = "itt", main = "By district"))
  expect_invisible(plot(checks, analysis = "North"))
  expect_equal(par("mfrow", "mai"), before)
  expect_setequal(checks$balance$subgroup, trial$district)
  expect_error(plot(checks, analysis = 4), "\"North\"")
  expect_error(plot(fit, terms = "cace"), "`terms` must be")
})

test_that("a censored time has curves to plot", {
  skip_if_not_installed("survival")
  checks <- quietly(diagnose(fit_trial(survival::Surv(reading_score, student %% 3 > 0) ~ pretest, horizon = 55)))
  expect_equal(range(checks$survival_curves$time), c(0, 55))
  expect_invisible(plot(checks, which = "survival"))
})

test_that("a report is written", {
  page <- report(fit, withr::local_tempfile(fileext = ".html"), title = "Tutoring & scores")
  expect_true(any(grepl("Tutoring &amp; scores", readLines(page), fixed = TRUE)))
  expect_error(report(fit), "`output` must be")
})
