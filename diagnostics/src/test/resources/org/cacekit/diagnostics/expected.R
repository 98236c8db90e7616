# Writes trial.csv and expected.csv in the current folder, with base R and the sandwich package.
# Nothing here is binned, and every stack is differentiated numerically.
library(sandwich)
set.seed(7)
m <- 36
size <- sample(10:24, m, TRUE)
j <- rep(1:m, size)
n <- length(j)
trial <- data.frame(c = j, b = (j - 1) %/% 12 + 1)
trial$t <- c(rep(1:0, c(8, 4)), rep(1:0, c(6, 6)), rep(1:0, c(5, 7)))[j]
trial$w <- round(runif(n, 0.5, 2), 1)
trial$x <- round(50 + 10 * (rnorm(m, 0, 0.4)[j] + rnorm(n)), 1)
trial$z <- round(rnorm(n), 2)
trial$g <- sample(c("a", "b", "c"), n, TRUE)
trial$half <- rbinom(n, 1, 0.5)
trial$r <- with(trial, rbinom(n, 1, plogis(t - 0.5 + (x - 50) / 12 + 0.5 * (g == "b") + 0.4 * z)))
trial$y <- with(trial, round(0.4 * t * r + x / 20 + rnorm(m, 0, 0.3)[j] + rnorm(n), 2))
trial$z[sample(n, 30)] <- NA
write.csv(trial, "trial.csv", row.names = FALSE, quote = FALSE, na = "")

attach(trial, warn.conflicts = FALSE)
q <- ave(w * t, b, FUN = sum) / ave(w, b, FUN = sum)
d <- w / ifelse(t == 1, q, 1 - q)
X <- cbind("(intercept)" = 1, x = x, "g=b" = g == "b", "g=c" = g == "c")
columns <- cbind(x = x, "g=a" = g == "a", X[, 3:4], "x:x" = x^2,
                 z = ifelse(is.na(z), mean(z, na.rm = TRUE), z), "z (missing)" = is.na(z))
out <- list()
put <- function(key, ...) {
  values <- c(...)
  out[[length(out) + 1]] <<- data.frame(key = paste0(key, "/", names(values)), value = signif(values, 12))
}
wmean <- function(v, k) sum(d * k * v) / sum(d * k)
wsd <- function(v, k) sqrt(wmean((v - wmean(v, k))^2, k))
logit <- function(k) glm(r ~ X - 1, quasibinomial, weights = d, subset = k == 1, control = list(epsilon = 1e-14))
covariance <- function(fit, k) vcovCL(fit, cluster = j[k == 1], type = "HC0", cadjust = FALSE)
# The sandwich error of the last parameter but one less the last.
error <- function(scores, theta) {
  G <- sapply(seq_along(theta), function(k) {
    h <- replace(0 * theta, k, 1e-6 * max(abs(theta[k]), 0.1))
    colSums(scores(theta + h) - scores(theta - h)) / (2 * h[k])
  })
  L <- c(rep(0, length(theta) - 2), 1, -1)
  sqrt(sum((rowsum(scores(theta), j) %*% solve(base::t(G), L))^2))
}

pairs <- list(treatment_receipt = list(t * r, t * (1 - r)), control_receipt = list((1 - t) * r, (1 - t) * (1 - r)),
              arms = list(t, 1 - t), recipients = list(t * r, (1 - t) * r))
for (name in names(pairs)) for (term in c(colnames(columns), if (name == "arms") "r")) {
  v <- if (term == "r") r else columns[, term]
  a <- pairs[[name]][[1]]
  # The arms are compared among those who have the value.
  inside <- a + pairs[[name]][[2]] == 1 & !(name == "arms" & term == "z" & is.na(z))
  fit <- lm(v ~ a, weights = d, subset = inside)
  put(paste("comparison", name, term, sep = "/"), first = sum(coef(fit)), second = coef(fit)[[1]],
      se = sqrt(covariance(fit, inside)[2, 2]))
}

fitted_by <- list()
for (arm in c("treatment", "control")) {
  own <- if (arm == "treatment") t else 1 - t
  fit <- logit(own)
  e <- fitted_by[[arm]] <- plogis(drop(X %*% coef(fit)))
  for (term in colnames(columns)) {
    v <- columns[, term]
    means <- c(wmean(v, own * r), wmean(v, (1 - own) * e))
    se <- error(function(theta) {
      e <- plogis(drop(X %*% theta[1:4]))
      d * cbind(X * own * (r - e), own * r * (v - theta[5]), (1 - own) * e * (v - theta[6]))
    }, c(coef(fit), means))
    put(paste("balance", arm, term, sep = "/"), actual = means[1], weighted = means[2],
        before = (means[1] - wmean(v, 1 - own)) / wsd(v, own * r), after = -diff(means) / wsd(v, own * r),
        p = 2 * pt(-abs(diff(means)) / se, m - 6))
  }
  for (k in 1:4) put(paste("coefficient", arm, colnames(X)[k], sep = "/"),
                     estimate = coef(fit)[[k]], se = sqrt(covariance(fit, own)[k, k]))

  yes <- own * r == 1
  no <- own * (1 - r) == 1
  i <- own == 1
  h <- 1.06 * wsd(e, own) * sum(own)^-0.2
  u <- (d * (r - e))[i]
  H <- rowsum(base::t(rowsum(dnorm(outer(e[i], e[i], "-") / h) * outer(u, u), j[i])), j[i])
  diag(H) <- 0
  omega <- sum(d[no]) / sum(d[yes])
  kernel <- dnorm((e - 0.5) / h) / h
  quantile_of <- function(k, p) sort(e[k])[which(cumsum(d[k][order(e[k])]) >= p * sum(d[k]))[1]]
  lowest <- i & e <= quantile_of(i, 0.5)
  put(paste0("model/", arm), bandwidth = h, z = sum(H) / sqrt(2 * sum(H^2)),
      auc = sum(outer(d[yes], d[no]) * (sign(outer(e[yes], e[no], "-")) + 1) / 2) / sum(d[yes]) / sum(d[no]),
      density_recipients = wmean(kernel, yes), density_others = wmean(kernel * omega * e / (1 - e), no),
      own_min = min(e[i]), own_q25 = quantile_of(i, 0.25), own_max = max(e[i]), other_median = quantile_of(!i, 0.5),
      outside = sum(e[!i] < min(e[i]) | e[!i] > max(e[i])),
      lower_half_fitted = wmean(e, lowest), lower_half_observed = wmean(r, lowest))

  Q <- cbind(x^2, x * X[, 3:4])
  U <- rowsum(d * own * (r - e) * lm.wfit(X, Q, d * own * e * (1 - e))$residuals, j)[unique(j[i]), ]
  z <- abs(colSums(U)) / sqrt(colSums(U^2))
  flips <- matrix(sample(c(-1, 1), 1e5 * nrow(U), TRUE), 1e5) %*% sweep(U, 2, sqrt(colSums(U^2)), "/")
  put(paste0("omitted/", arm), statistic = max(z), term = which.max(z)[[1]], p = mean(apply(abs(flips), 1, max) >= max(z)))

  both <- glm(r ~ X + X:half - 1, quasibinomial, weights = d, subset = i, control = list(epsilon = 1e-14))
  gap <- coef(both)[5:8]
  df <- length(unique(j[i])) - 1
  f <- drop(gap %*% solve(covariance(both, own)[5:8, 5:8], gap)) / 4 * (df - 3) / df
  put(paste0("refit/", arm), f = f, p = pf(f, 4, df - 3, lower.tail = FALSE), x_in_1 = coef(logit(own * half))[[2]])
}

other <- ifelse(t == 1, fitted_by$control, fitted_by$treatment)
weights <- list(itt = 1, "cace-t" = ifelse(t == 1, r, other), "cace-tc" = r + (1 - r) * other,
                "always-takers" = r * other, "cace-t-dr" = ifelse(t == 1, r, other))
kish <- function(k) sum(k)^2 / sum(k^2)
for (id in names(weights)) put(paste0("kish/", id), treatment = kish(d * t * weights[[id]]),
                               control = kish(d * (1 - t) * weights[[id]]))
put("check", "share-gap" = wmean(r + (1 - r) * other, t) - wmean(r + (1 - r) * other, 1 - t))
write.csv(do.call(rbind, out), "expected.csv", row.names = FALSE, quote = FALSE)
