\name{sensitivity}
\alias{sensitivity}
\alias{plot.cace_sensitivity}
\alias{tidy.cace_sensitivity}
\title{See how far the assumptions must fail to change a conclusion}
\description{
The effects on those served assume that, given the covariates, who would be served in the other arm says nothing about a
person's outcome, or about their receipt in their own arm. This shows the estimates when that is false.
}
\usage{
sensitivity(fit, ...)

\method{plot}{cace_sensitivity}(x, which = NULL, analysis = 1, ...)
\method{tidy}{cace_sensitivity}(x, ...)
}
\arguments{
\item{fit}{A fit from \code{\link{cace}}, whose data and options are used again.}
\item{\dots}{For \code{sensitivity()}, further options such as \code{delta0_grid = c(0, 0.5, 1)} or
  \code{odds_ratio_grid = c(1, 3, Inf)}, which \code{\link{cace_options}("sensitivity")} lists. The deltas of a grid are
  in standard deviations of the outcome unless \code{grid_units = "outcome"}. For \code{plot()}, graphical parameters.}
\item{x}{A result of \code{sensitivity()}.}
\item{which}{The curves to draw, among \code{"delta0"}, \code{"delta1"} and \code{"odds_ratio"}; by default all that the
  analysis has. The deltas are drawn in the outcome's units.}
\item{analysis}{The position or name of the analysis to draw, if the fit has several.}
}
\details{
Among controls with the same covariates and receipt, \code{delta0} is how much higher the mean outcome is for those who
would be served if treated than for those who would not. \code{delta1} is the same among the treated, for being served as
a control. The odds ratio says how receipt in one arm goes with receipt in the other.

A tipping point is the value at which an estimate, or the nearer end of its interval, reaches no effect.
}
\value{
A list of class \code{cace_sensitivity} with the data frames \code{tipping_points}, which \code{tidy()} returns,
\code{grid}, \code{odds_ratio_tipping_points}, \code{odds_ratio_grid} and \code{bounds}. The element \code{result} is the
whole JSON as a list.
}
\examples{
trial <- read.csv(system.file("extdata", "tutoring.csv", package = "cacekit"))
fit <- cace(math_score ~ pretest + low_income, trial, offered, tutored, clusters = school)

curves <- sensitivity(fit, delta0_grid = seq(0, 2, by = 0.5))
head(tidy(curves))
plot(curves, which = "delta0")
}
