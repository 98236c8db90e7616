# Writes one simulated trial with gaps in its covariates, in two formats.
set.seed(1)
n <- 120
d <- data.frame(district = rep(c("A", "B"), each = n / 2), class = rep(c("01", "1"), each = n / 4), arm = 0:1, x = rnorm(n),
                region = sample(c("north", "south"), n, replace = TRUE), level = sample(c(1, 2, 5), n, replace = TRUE))
d$served <- rbinom(n, 1, plogis(d$arm - 0.5 + d$x / 2))
d$y <- d$x + d$served * d$arm + rnorm(n)
d$x[sample(n, 15)] <- NA
d$region[sample(n, 8)] <- NA
write.csv(d, "gaps.csv", row.names = FALSE, quote = FALSE, na = "")
d$arm <- haven::labelled(d$arm + 1, c(Control = 1, Treatment = 2))
d$served <- haven::labelled(2 - d$served, c(Yes = 1, No = 2))
haven::write_dta(d, "gaps.dta")
