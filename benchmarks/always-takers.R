# The known-weights standard errors of table 2's last panel (20 clusters, covariates), with no use of cacekit.
# The paper prints .122 for cace-t, .121 for cace-tc and .130 for always-takers.
set.seed(1)
m <- 20

one_trial <- function() {
  cluster <- rep(seq_len(m), sample(40:80, m, replace = TRUE))
  draw <- function(between, within) rnorm(m, sd = sqrt(between))[cluster] + rnorm(length(cluster), sd = sqrt(within))
  t <- as.numeric(cluster <= 0.6 * m)
  x1 <- draw(0.045, 0.105)
  x2 <- draw(0.045, 0.105)
  chance <- function(rate, strength) plogis(qlogis(rate) + sqrt(0.15) * strength / (rate * (1 - rate)) * (x1 + x2))
  e1 <- chance(0.7, 0.10)
  e0 <- chance(0.5, 0.05)
  r <- rbinom(length(t), 1, ifelse(t == 1, e1, e0))
  y <- ifelse(t == 1, 0.3, 0.1) * r + x1 + x2 + draw(0.07, 0.63) + t * draw(0.007, 0)
  x <- cbind(t, 1 - t, x1, x2)
  se <- function(w) {
    scores <- rowsum(x * w * lm.wfit(x, y, w)$residuals, cluster)
    sqrt(sum((scores %*% solve(crossprod(x, w * x), c(1, -1, 0, 0)))^2))
  }
  other <- ifelse(t == 1, e0, e1)
  c("cace-t" = se(t * r + (1 - t) * e1), "cace-tc" = se(r + (1 - r) * other), "always-takers" = se(r * other))
}

errors <- replicate(10000, one_trial())
print(round(rbind(mean = rowMeans(errors), mc_error = apply(errors, 1, sd) / sqrt(ncol(errors))), 4))
