\name{cace_options}
\alias{cace_options}
\alias{cace_list}
\title{List the further arguments, estimators and variances}
\description{
Both lists come from the cacekit program that the package carries. \code{cace_options()} gives the arguments that a
function takes. \code{cace_list()} prints the estimators, receipt models, variances and solvers, with their settings.
}
\usage{
cace_options(command = c("cace", "diagnose", "sensitivity", "report"))

cace_list(plugin = NULL)
}
\arguments{
\item{command}{The function. Those that take a fit also accept the options of \code{\link{cace}}, which then override the
  fit's.}
\item{plugin}{The paths of plug-ins' jars, whose parts are then listed too.}
}
\details{
An option that can be repeated takes a vector. One that is on or off takes \code{TRUE} or \code{FALSE}. The options for
reading files, such as \code{delimiter}, have no use with a data frame.
}
\value{
\code{cace_options()} returns a data frame with each \code{argument}, the kind of \code{value} that it takes, and its
\code{description}. \code{cace_list()} returns its JSON as a list, invisibly.
}
\examples{
cace_options("sensitivity")
cace_list()
}
