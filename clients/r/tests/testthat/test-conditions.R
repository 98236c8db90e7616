test_that("warnings are classed, and name R's arguments", {
  warning <- expect_warning(cace(math_score ~ pretest, trial, offered), class = "cacekit_warning")
  expect_equal(warning$code, "possible-clusters")
  expect_equal(warning$arguments, "clusters")
  expect_match(conditionMessage(warning), "`clusters", fixed = TRUE)
  expect_warning(cace(math_score ~ pretest, gapped, offered, clusters = school), "`missing = \"drop\"`", fixed = TRUE)
})

test_that("unused columns are searched too", {
  waves <- rbind(trial, transform(trial, math_score = reading_score))
  warning <- expect_warning(cace(math_score ~ 1, waves, offered, clusters = school), class = "cacekit_warning")
  expect_equal(warning$code, "repeated-people")
  long <- new_frame(data.frame(id = 1:300000, site = 1:3, share = c(0.5, 0.25)), "long")
  expect_named(columns_to_send(long, list()), "site")
  expect_length(columns_to_send(long, list(cluster = "other")), 0)
})

test_that("a caveat is a warning of its own class, and marks its estimates", {
  data <- transform(trial, math_score = math_score + 10 * offered)
  caveat <- expect_warning(cace(math_score ~ pretest, data, offered, tutored, school), class = "cacekit_caveat")
  expect_equal(caveat$code, "never-served-effect")
  table <- tidy(fit_trial(data = data))
  expect_equal(table$caveats[1:2], c("", "never-served-effect"))
})

test_that("errors are classed, and name R's arguments", {
  error <- expect_error(fit_trial(receipt_odds_ratio = -1), "`receipt_odds_ratio`", class = "cacekit_option_error")
  expect_equal(error$arguments, "receipt_odds_ratio")
  expect_error(cace(math_score ~ 1, trial), "`treatment` is required", class = "cacekit_error")
  expect_error(cace(math_score ~ 1, trial, tutored, clusters = school), class = "cacekit_data_error")
  expect_error(fit_trial(varaince = "auto"), "Did you mean `variance`")
  expect_error(fit_trial(covariates = "grade"), "The formula of cace()", fixed = TRUE)
  expect_error(fit_trial(seed = NA), "no NA")
  expect_error(fit_trial(seed = 1, seed = 2), "given twice")
  expect_error(fit_trial(data = as.matrix(trial)), "must be a data frame")
  expect_error(fit_trial(data = trial[0, ]), class = "cacekit_error")
  expect_error(diagnose(trial), "must come from cace()", fixed = TRUE)
})

test_that("a flag's value becomes R code, and other text stays as it is", {
  definitions("estimate")
  frame <- new_frame(trial, "trial")
  reworded <- c(
    "Use --variance jackknife, or --cluster school." = "Use `variance = \"jackknife\"`, or `clusters = \"school\"`.",
    "Add --receipt-odds-ratio inf." = "Add `receipt_odds_ratio = Inf`.",
    "Give --variance a name, and --equal-clusters" = "Give `variance` a name, and `equal_clusters = TRUE`",
    "Try --cluster --block or --level 0.9." = "Try `clusters` `blocks` or `level = 0.9`.",
    "Add pretest:pretest. Run cacekit sensitivity." = "Add I(pretest^2). Run sensitivity().",
    "See 'cacekit list'." = "See cace_list().",
    "Use --define \"y=x == 'a'\"." = "Use `define = \"y=x == 'a'\"`.",
    "--covariates='a,`b, c`' --response-covariates=none" = "`~ a + `b, c`` `response_covariates = ~ 1`",
    "Column '--by' has a--b and --unknown flags." = "Column '--by' has a--b and --unknown flags."
  )
  expect_equal(in_r_words(names(reworded), frame), unname(reworded))
})
