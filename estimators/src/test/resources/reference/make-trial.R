#!/usr/bin/env Rscript
# Writes trial.csv, the simulated data behind the reference cases:  Rscript make-trial.R > trial.csv

set.seed(7)
m <- 32
cluster <- rep(seq_len(m), sample(8:30, m, replace = TRUE))
n <- length(cluster)
t <- rep(c(1, 0, 1, 0, 1, 1, 0, 1), 4)[cluster]
x1 <- rnorm(m, sd = 0.5)[cluster] + rnorm(n)
x2 <- 5000 + 800 * rnorm(n)
kind <- sample(c("a", "b", "c"), n, replace = TRUE, prob = c(0.2, 0.5, 0.3))
r <- rbinom(n, 1, plogis(ifelse(t == 1, 0.8 + 0.7 * x1, -0.4 + 0.4 * x1) + 0.5 * (kind == "c")))
y <- x1 + x2 / 1000 + r * ifelse(t == 1, 0.6, 0.2) + rnorm(m, sd = 0.3)[cluster] + rnorm(n)
gaps <- function(x, share) ifelse(runif(n) < share, NA, x)

# Blocks of people rather than of clusters, with groups that hold several and groups within each.
place <- ave(t, t, FUN = seq_along)
room <- place %% 50

write.csv(data.frame(
  cluster, t, r, y = round(y, 4), x1 = round(x1, 4), x2 = round(x2), kind, grade = sample(1:4, n, replace = TRUE),
  w = round(rexp(n) + 0.2, 2) * (runif(n) > 0.03), y_gaps = gaps(round(y, 4), 0.05), x_gaps = gaps(round(x1, 4), 0.15),
  kind_gaps = gaps(kind, 0.1), pair = c(1, 1, 2, 2, 3, 4, 3, 4)[(cluster - 1) %% 8 + 1] + 4 * ((cluster - 1) %/% 8),
  site = c(rep(1, 12), rep(2, 12), 3, 3, 4, 4, 5, 5, 5, 6)[cluster], treated_only = r * t, all_treated = pmax(r, t),
  rare = rbinom(n, 1, plogis(-4.3 + 0.5 * x1)), separated = ifelse(t == 1 & kind == "a", 1, r),
  room, hall = ifelse(place %% 7 == 0, 100 + place %% 210, room %% 30), wing = room %/% 4, desk = 3 * room + (place %/% 50) %% 3,
  district = (cluster - 1) %/% 3, chance = c(0.3, 0.5, 0.8)[cluster %% 3 + 1], r_gaps = gaps(r, 0.04),
  y_lost = gaps(round(y, 4), plogis(-1.5 + 0.8 * x1 - 0.5 * r)), score = round(y),
  months = round(12 * rexp(n, exp(0.3 * x1 - 0.4 * t * r))), ended = gaps(rbinom(n, 1, 0.8 - 0.2 * r), 0.02),
  hours = gaps(r * rpois(n, 4 + 3 * t), 0.03)
), stdout(), row.names = FALSE, quote = FALSE, na = "")
