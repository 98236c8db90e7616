# Writes counts.csv, a simulated sample, and poisson.properties, its Poisson regressions. Run it in this folder.
set.seed(1)
n <- 120
counts <- data.frame(
  cluster = sort(sample(30, n, replace = TRUE)), x = round(rnorm(n), 2), z = rbinom(n, 1, 0.4),
  income = round(rlnorm(n, 10.5, 0.4)), year = sample(2005:2020, n, replace = TRUE)
)
rate <- with(counts, exp(0.4 + 0.5 * x - 0.3 * z + 1e-5 * income + rnorm(30, 0, 0.3)[cluster]))
counts$few <- rpois(n, rate)
counts$many <- rpois(n, 5000 * rate)
write.csv(counts, "counts.csv", row.names = FALSE, quote = FALSE)

lines <- c(
  sprintf("# Made by poisson.R with R %s and sandwich %s:", getRversion(), packageDescription("sandwich")$Version),
  "# glm(family = poisson), and vcovCL(type = \"HC0\", cadjust = FALSE). The intercept comes first.",
  "# The tolerance is in standard errors.",
  "tolerance = 1e-7"
)
for (model in list(c("few", "x", "z"), c("many", "x", "z"), c("few", "income", "year"))) {
  fit <- glm(reformulate(model[-1], model[1]), poisson, counts, control = list(epsilon = 1e-12))
  # glm keeps the weights from before its last step, so one more fit from the root makes them exact.
  fit <- update(fit, start = coef(fit))
  errors <- sqrt(diag(sandwich::vcovCL(fit, counts$cluster, type = "HC0", cadjust = FALSE)))
  figures <- sapply(list(coef(fit), errors), function(x) paste(sprintf("%.15g", x), collapse = " "))
  lines <- c(lines, paste0(paste(model, collapse = "."), c(".estimates = ", ".errors = "), figures))
}
writeLines(lines, "poisson.properties")
