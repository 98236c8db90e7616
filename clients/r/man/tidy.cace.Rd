\name{tidy.cace}
\alias{tidy.cace}
\alias{glance.cace}
\alias{print.cace}
\alias{summary.cace}
\alias{coef.cace}
\alias{vcov.cace}
\alias{confint.cace}
\alias{nobs.cace}
\alias{weights.cace}
\alias{plot.cace}
\title{Use the results of a fit}
\description{
\code{print()} shows the main effects, and \code{summary()} every estimator, the strata and the missing values. The other
methods give the numbers. Through \code{tidy()} and \code{glance()}, \code{modelsummary::modelsummary()} makes a table of
one or more fits.
}
\usage{
\method{tidy}{cace}(x, conf.int = TRUE, conf.level = NULL, strata = NULL, ...)
\method{glance}{cace}(x, ...)
\method{print}{cace}(x, ...)
\method{summary}{cace}(object, ...)
\method{coef}{cace}(object, ...)
\method{vcov}{cace}(object, strata = NULL, ...)
\method{confint}{cace}(object, parm, level = NULL, ...)
\method{nobs}{cace}(object, ...)
\method{weights}{cace}(object, estimator = NULL, ...)
\method{plot}{cace}(x, terms = NULL, ...)
}
\arguments{
\item{x, object}{A fit from \code{\link{cace}}.}
\item{conf.int}{Whether to give the intervals.}
\item{conf.level, level}{The intervals' level, by default that of the fit. Another level runs the analysis again.}
\item{strata}{Whether to add the principal strata's shares and effects. By default they are there only if the fit's
  \code{estimators} named them.}
\item{parm}{The names or positions of the estimates wanted.}
\item{estimator}{The estimator whose weights are wanted, such as \code{"cace-t"}.}
\item{terms}{The estimators to draw, by default all that \code{tidy()} gives.}
\item{\dots}{\code{strata} for \code{coef()} and \code{confint()}, and graphical parameters such as \code{main} for
  \code{plot()}.}
}
\value{
\code{tidy()} gives a data frame with a row for each estimate, and the columns \code{term}, \code{estimate},
\code{std.error}, \code{statistic}, \code{p.value}, \code{conf.low}, \code{conf.high}, \code{df}, \code{control.mean} and
\code{caveats}. The last holds the codes of the warnings that doubt the estimate. An estimator that the data cannot give
has no row.

\code{glance()} gives one row: the people, clusters and blocks analysed, and the kind of standard error.
\code{nobs()} gives the people analysed. The effect of the offer also keeps those who lack only receipt, and
\code{summary()} has each estimate's own count.

\code{summary()} holds the data frames \code{estimates}, \code{strata}, \code{unavailable} and \code{subgroup_tests}.

\code{weights()} runs the analysis again. It gives a data frame with each person's \code{row} in the data, the fitted
chances of receipt if treated (\code{e1}) and as a control (\code{e0}), and the weight under each estimator that has one.
With \code{estimator} it gives a vector as long as the data, which is \code{NA} for those left out. It is refused under
imputation, where each completed set has its own weights.
}
\section{Several analyses}{
With several outcomes, arms or subgroups, \code{tidy()} gains whichever of the columns \code{outcome}, \code{arm} and
\code{subgroup} tell them apart, and \code{adj.p.value} if the p-values are adjusted. Names then start with the analysis,
as in \code{math_score:itt}. \code{nobs()} has a count for each, and \code{glance()} is \code{NA} where they differ. Give
\code{modelsummary()} a shape such as \code{term ~ model + outcome}.

\code{vcov()} is \code{NA} wherever cacekit estimates no covariance, as between two analyses.
}
\section{Ratios}{
Under \code{scale = "ratio"}, \code{tidy()} gains the column \code{scale}. An estimate and its interval are then ratios, but
the standard error and the covariances are those of the ratio's logarithm. \code{vcov()} says so in names such as
\code{log(itt)}. \code{plot()} draws only the estimates on the scale of the first.
}
\examples{
trial <- read.csv(system.file("extdata", "tutoring.csv", package = "cacekit"))
fit <- cace(math_score ~ pretest + low_income, trial, offered, tutored, clusters = school)

tidy(fit)
confint(fit, "cace-t", level = 0.9)
head(weights(fit))
plot(fit, terms = c("itt", "cace-t", "cace-tc", "always-takers"))
}
