\name{diagnose}
\alias{diagnose}
\alias{plot.cace_diagnosis}
\alias{tidy.cace_diagnosis}
\title{Check a fit's models of receipt}
\description{
Looks for signs that the models behind the weights are wrong, and gives a verdict. No check can show that the covariates
capture all that matters; for that, see \code{\link{sensitivity}}.
}
\usage{
diagnose(fit, ...)

\method{plot}{cace_diagnosis}(x, which = NULL, analysis = 1, ...)
\method{tidy}{cace_diagnosis}(x, ...)
}
\arguments{
\item{fit}{A fit from \code{\link{cace}}, whose data and options are used again.}
\item{\dots}{For \code{diagnose()}, further options such as \code{balance = ~ I(age^2)} or \code{refit_by = site}, which
  \code{\link{cace_options}("diagnose")} lists. For \code{plot()}, graphical parameters.}
\item{x}{A result of \code{diagnose()}.}
\item{which}{The plots to draw, by default all that the analysis has.
  \describe{
  \item{\code{"balance"}}{Each arm's recipients against the other arm, before and after weighting. The dotted lines are
    at 0.1 standard deviations.}
  \item{\code{"overlap"}}{The fitted chances of receipt in the two arms, which should be alike.}
  \item{\code{"calibration"}}{The share served in each tenth of the fitted chances, which should be near the line.}
  \item{\code{"survival"}}{For a censored time, each arm's Kaplan-Meier curve under each main effect's weights.}
  }}
\item{analysis}{The position or name of the analysis to draw, if the fit has several.}
}
\value{
A list of data frames, of class \code{cace_diagnosis}, which prints as the verdict and its tables. Among them are
\code{verdict}, which \code{tidy()} returns, \code{balance}, \code{comparisons}, \code{overlap}, \code{calibration},
\code{coefficients} and \code{tests}. The element \code{result} is the whole JSON as a list.

With \code{baseline = TRUE} there is only the data frame \code{baseline}, a paper's table of characteristics by arm.
}
\examples{
trial <- read.csv(system.file("extdata", "tutoring.csv", package = "cacekit"))
fit <- cace(math_score ~ pretest + low_income, trial, offered, tutored, clusters = school)

checks <- diagnose(fit, balance = ~ grade + I(pretest^2))
tidy(checks)[c("check", "status")]
plot(checks)
}
