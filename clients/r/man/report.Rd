\name{report}
\alias{report}
\title{Write a fit's report}
\description{
Writes the estimates, the checks and the sensitivity analysis as one HTML page, which needs no other file.
}
\usage{
report(fit, output, ...)
}
\arguments{
\item{fit}{A fit from \code{\link{cace}}, whose data and options are used again.}
\item{output}{The path of the page. A file that is already there is replaced.}
\item{\dots}{Further options such as \code{title}, which \code{\link{cace_options}("report")} lists.}
}
\value{The page's full path, invisibly.}
\examples{
trial <- read.csv(system.file("extdata", "tutoring.csv", package = "cacekit"))
fit <- cace(math_score ~ pretest + low_income, trial, offered, tutored, clusters = school)

page <- report(fit, tempfile(fileext = ".html"), title = "Tutoring and mathematics")
if (interactive()) browseURL(page)
}
