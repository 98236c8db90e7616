# Simulates data.csv and writes glmnet's paths for it. Run in this folder: Rscript make-paths.R
suppressMessages(library(glmnet))
set.seed(8)
n <- 300
shared <- rnorm(n)
age <- round(30 + 6 * (shared + rnorm(n)))
female <- rbinom(n, 1, 0.45)
x <- cbind(t = rbinom(n, 1, 0.5), age, female, age_female = age * female,
           income = round(exp(9 + 0.4 * shared + 0.5 * rnorm(n))), score = round(shared + rnorm(n), 2),
           rare = rbinom(n, 1, 0.06), noise1 = round(rnorm(n), 2), noise2 = round(runif(n), 2))
signal <- drop(scale(x) %*% c(0.4, 0.5, 0, -0.4, 0.2, 0.3, 0.1, 0, 0))
data <- data.frame(fold = sort(sample(5, n, TRUE)), w = round(exp(0.5 * rnorm(n)), 2),
                   y = round(50 + 8 * (signal + rnorm(n)), 1), r = rbinom(n, 1, plogis(signal - 0.4)), x)
write.csv(data, "data.csv", row.names = FALSE, quote = FALSE)

write_path <- function(name, family, weighted, free) {
  w <- if (weighted) data$w else rep(1, n)
  spread <- function(v) sqrt(weighted.mean((v - weighted.mean(v, w))^2, w))
  y <- if (family == "gaussian") data$y else data$r
  unit <- if (family == "gaussian") spread(y) else 1
  options <- list(x = x, y = y, family = family, weights = w, thresh = 1e-20, maxit = 1e8,
                  penalty.factor = as.numeric(seq_len(ncol(x)) > free))
  fit <- do.call(glmnet, options)
  cv <- do.call(cv.glmnet, c(options, list(lambda = fit$lambda, foldid = data$fold, type.measure = "deviance")))
  path <- cbind(lambda = fit$lambda / unit, cv = cv$cvm / unit^2, t(as.matrix(fit$beta) * apply(x, 2, spread) / unit))
  writeLines(c(
    sprintf("# tool: glmnet %s, R %s, by make-paths.R", packageVersion("glmnet"), getRversion()),
    "# tolerance: 1e-4",
    "# Coefficients are per standard deviation of the column. A linear path is in standard deviations of y.",
    paste(colnames(path), collapse = ","),
    apply(signif(path, 9), 1, paste, collapse = ",")), paste0(name, ".csv"))
}
write_path("linear", "gaussian", FALSE, 0)
write_path("linear-weighted", "gaussian", TRUE, 1)
write_path("logistic", "binomial", FALSE, 0)
write_path("logistic-weighted", "binomial", TRUE, 1)
