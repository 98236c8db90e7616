\name{cace}
\alias{cace}
\title{Estimate the effects of a randomized trial on those served}
\description{
Estimates the effect of the offer (\code{itt}), and the effects on those who are served if treated (\code{cace-t}), in
either arm (\code{cace-tc}) and in both arms (\code{always-takers}). The last three assume that the covariates capture
all that links receipt to the outcome.
}
\usage{
cace(formula, data, treatment, receipt, clusters, blocks, weights, subset, ...)
}
\arguments{
\item{formula}{The outcome and the baseline covariates, as in \code{score ~ age + grade}, or \code{score ~ 1} for none.
  The assignment does not belong in it. The left side may be \code{cbind(y1, y2)} for several outcomes, or
  \code{Surv(time, event)} for a censored time, which needs the further argument \code{horizon}.}
\item{data}{A data frame with a row for each person, or a \code{mids} from the mice package, whose completed sets are
  analysed one by one and pooled.}
\item{treatment}{The random assignment: 0 and 1, \code{FALSE} and \code{TRUE}, or words such as yes and no. For other
  codes, or several arms, add \code{treated_value} or \code{control_value}.}
\item{receipt}{Who was served, in either arm. Without it there is only the effect of the offer.}
\item{clusters}{The groups that were randomized, if people were not. Write \code{district:school} if the ids restart in
  each district.}
\item{blocks}{The blocks or matched pairs within which assignment was random.}
\item{weights}{Survey weights.}
\item{subset}{A condition that tells which rows to keep. It should rest only on what was known before assignment. Rows
  for which it is false or missing are left out and counted.}
\item{\dots}{Any other option of the cacekit program, with underscores for its hyphens, such as
  \code{variance = "jackknife"}, \code{receipt_odds_ratio = 3}, \code{by = grade} or \code{plugin = "mine.jar"}.
  \code{\link{cace_options}} lists them. An option that takes terms, such as \code{receipt_covariates}, takes a formula
  with no left side.}
}
\details{
An argument that takes a column takes its bare name, its name in quotes, or an expression such as \code{arm == "new"}.
\code{NULL} is the same as leaving the argument out.

The variable and value labels of the haven package are kept, and so are the codes that an SPSS file declares missing.
Empty text counts as missing.
}
\section{The formula}{
R evaluates the formula, so \code{I()}, \code{poly()}, \code{splines::ns()}, products and your own functions mean what they
do in \code{\link{lm}}. A dot stands for every column that is neither the outcome nor named by another argument. There is
always an intercept, and no offset. Text, factors and \code{factor(x)} are categories.

Terms are evaluated on all rows, before any is left out, and in a \code{mids} on each completed set by itself. Later calls
on the fit use the same values. A term that is not defined for someone who has the data for it, such as the logarithm of a
negative number, is refused.
}
\section{Missing values}{
No row is dropped in R, whatever \code{options("na.action")} says, and \code{poly()} accepts missing values here. cacekit
leaves out and counts those who lack the outcome. By default it keeps those who lack a covariate, with an indicator.
\code{missing = "drop"} leaves them out instead.

\code{missing = "impute"} imputes the gaps in covariates several times and pools the results. A term must then be made
after its columns are filled. cacekit does that for products, whole powers, \code{log(x)}, \code{factor(x)},
\code{poly(x, k)} and \code{ns(x, df = 3)}, whose knots it places among the people of each analysis. Any other term of a
column with gaps is refused. Use a \code{mids} for it, or make it a column of \code{data} to have it imputed itself.

The options \code{define}, \code{na} and \code{na_in} act after R has evaluated the formula. They are refused if they
could change a column from which R computes a term.
}
\value{
An object of class \code{cace}, which has \link[=tidy.cace]{the usual methods}. Its element \code{result} is the cacekit
program's JSON as a list, with the flow of people, every warning and the provenance. The fit holds on to \code{data},
so a saved fit contains them.

Caveats and errors are \link[=cacekit-package]{classed conditions}.
}
\seealso{\code{\link{diagnose}}, \code{\link{sensitivity}}, \code{\link{report}}}
\examples{
trial <- read.csv(system.file("extdata", "tutoring.csv", package = "cacekit"))

cace(math_score ~ poly(pretest, 2) + low_income + grade, data = trial,
     treatment = offered, receipt = tutored, clusters = school, blocks = district)

cace(cbind(math_score, reading_score) ~ pretest, data = trial,
     treatment = offered, receipt = tutored, clusters = school,
     estimators = c("itt", "cace-t"))
}
