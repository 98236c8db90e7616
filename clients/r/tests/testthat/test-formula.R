test_that("a formula means what it does in lm()", {
  ns <- splines::ns
  degree <- 3
  data <- transform(trial, level = match(grade, unique(grade)), poor = low_income == 1)
  data$digits <- as.character(data$level)
  data$`odd, name: x*y` <- data$pretest^2
  data$none <- data$reading_score
  formulas <- c(
    math_score ~ 1,
    math_score ~ poly(pretest, degree) + grade,
    math_score ~ stats::poly(pretest, reading_score, degree = 2),
    math_score ~ ns(pretest, 4) * grade,
    math_score ~ (pretest + low_income + grade)^2 - pretest:grade,
    math_score ~ pretest:grade,
    math_score ~ pretest:poor,
    math_score ~ grade:district,
    math_score ~ grade / pretest,
    math_score ~ factor(level) + scale(pretest),
    math_score ~ digits + cut(pretest, 4),
    math_score ~ `odd, name: x*y` + log(`odd, name: x*y`),
    math_score ~ none,
    I(math_score - pretest) ~ I(pretest^2)
  )
  for (formula in formulas) {
    expect_equal(itt(formula, data), itt_by_lm(formula, data), label = deparse1(formula))
  }
})

test_that("a dot leaves out the design", {
  data <- trial[c("math_score", "offered", "tutored", "school", "pretest", "grade", "student")]
  fit <- cace(math_score ~ . - student, data, offered, tutored, school)
  expect_equal(fit$result$provenance$options$covariates, "pretest,grade")
})

test_that("missing values reach cacekit, through poly() too", {
  by_hand <- transform(gapped, gap = is.na(pretest), filled = ifelse(is.na(pretest), 0, pretest))
  expected <- itt_by_lm(math_score ~ filled + I(filled^2) + gap, by_hand)
  expect_equal(itt(math_score ~ poly(pretest, 2), gapped), expected)
  expect_equal(itt(math_score ~ stats::poly(pretest, 2), gapped), expected)
  expect_equal(itt(math_score ~ pretest + I(pretest^2), gapped), expected)
  dropped <- fit_trial(math_score ~ poly(pretest, 2), gapped, missing = "drop")
  expect_equal(nobs(dropped), sum(complete.cases(gapped)))
  expect_equal(coef(dropped)[["itt"]], itt_by_lm(math_score ~ pretest + I(pretest^2), gapped))
})

test_that("terms are made after imputing, or refused", {
  imputed <- function(formula) fit_trial(formula, gapped, missing = "impute", imputations = 2, estimators = "itt")
  terms <- function(formula) imputed(formula)$result$provenance$options$covariates
  expect_equal(terms(math_score ~ poly(pretest, 2)), "pretest,pretest:pretest")
  expect_equal(terms(math_score ~ log(pretest) + I(pretest^2 * low_income)), "log(pretest),pretest:pretest:low_income")
  expect_equal(terms(math_score ~ splines::ns(pretest, df = 3)), "spline(pretest)")
  expect_equal(terms(math_score ~ pretest + sqrt(low_income)), "pretest,`sqrt(low_income)`")
  for (formula in c(~ sqrt(pretest), ~ splines::ns(pretest, 4), ~ poly(pretest, 2):low_income, ~ I(pretest > 50))) {
    expect_error(imputed(update(formula, math_score ~ .)), "R computes it before", class = "cacekit_option_error")
  }
  expect_error(diagnose(fit_trial(math_score ~ sqrt(pretest), gapped), missing = "impute"), "R computes it before")
})

test_that("cacekit may not change a column that R has computed from", {
  expect_error(fit_trial(math_score ~ I(pretest^2), na = "50"), "before `na` can change")
  expect_error(fit_trial(math_score ~ I(pretest^2), define = "Pretest = 2"), "before `define` can change")
  defined <- itt(gain ~ I(pretest^2), define = "gain=math_score-pretest")
  expect_equal(defined, itt_by_lm(I(math_score - pretest) ~ I(pretest^2)))
})

test_that("several outcomes each have their own sample", {
  fit <- fit_trial(cbind(math_score, tenth = reading_score / 10) ~ pretest, estimators = "itt")
  expected <- c(itt_by_lm(math_score ~ pretest), itt_by_lm(reading_score ~ pretest) / 10)
  expect_equal(coef(fit), setNames(expected, c("math_score:itt", "tenth:itt")))
  expect_equal(nobs(fit), c(math_score = 2866, tenth = 2920))
})

test_that("a censored time gives the gap in restricted means", {
  skip_if_not_installed("survival")
  data <- transform(trial, weeks = reading_score, status = 1 + (student %% 3 > 0))
  formula <- survival::Surv(weeks, status) ~ 1
  means <- summary(survival::survfit(update(formula, . ~ offered), data), rmean = 55)$table[, "rmean"]
  fit <- cace(formula, data, offered, clusters = school, horizon = 55)
  expect_equal(coef(fit), c(itt = unname(diff(means))))
  expect_equal(fit$result$analyses[[1]]$outcome, "weeks")
  data$stored <- survival::Surv(data$weeks, data$status)
  expect_equal(coef(cace(stored ~ 1, data, offered, clusters = school, horizon = 55)), coef(fit))
  expect_error(fit_trial(survival::Surv(weeks, weeks + 1, status) ~ 1, data), "censored on the right")
  expect_error(suppressWarnings(fit_trial(survival::Surv(weeks, student %% 3) ~ 1, data)), "is not defined in row")
})

test_that("a mids is pooled, with terms evaluated in each set", {
  skip_if_not_installed("mice")
  columns <- c("math_score", "pretest", "offered", "tutored", "school")
  sets <- suppressWarnings(mice::mice(gapped[columns], m = 3, maxit = 1, seed = 1, printFlag = FALSE))
  formula <- math_score ~ splines::ns(pretest, 2) + I(pretest > median(pretest))
  fit <- fit_trial(formula, sets, estimators = "itt")
  each <- sapply(mice::complete(sets, "all"), function(set) unlist(tidy(fit_trial(formula, set))[1, 2:3]))
  expect_equal(coef(fit)[["itt"]], mean(sapply(mice::complete(sets, "all"), itt_by_lm, formula = formula)))
  expect_equal(tidy(fit)$std.error^2, mice::pool.scalar(each["estimate", ], each["std.error", ]^2)$t)
  expect_equal(nobs(fit), nrow(trial))
  expect_error(weights(fit), "weights()", fixed = TRUE, class = "cacekit_option_error")
})

test_that("what a formula cannot mean is refused", {
  expect_error(fit_trial(~ pretest), "outcome on its left")
  expect_error(fit_trial(math_score ~ pretest - 1), "intercept")
  expect_error(fit_trial(math_score ~ offset(pretest)), "offset")
  expect_error(fit_trial(math_score ~ pretest + (1 | school)), "takes no `|`", fixed = TRUE)
  expect_error(fit_trial(math_score ~ I(offered * pretest)), "computed from 'offered'")
  expect_error(fit_trial(math_score ~ pretst), "Did you mean 'pretest'", class = "cacekit_option_error")
  expect_error(fit_trial(math_score ~ nothing(pretest)), "R cannot evaluate", class = "cacekit_error")
  expect_error(fit_trial(math_score ~ I(1:3)), "each of the 2920 rows", class = "cacekit_data_error")
  expect_error(suppressWarnings(fit_trial(math_score ~ log(pretest - 50))), "not defined in row 2")
})
