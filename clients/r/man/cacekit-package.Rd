\name{cacekit-package}
\alias{cacekit-package}
\alias{cacekit}
\docType{package}
\title{Complier average causal effects in randomized trials}
\description{
In many trials the treatment improves a service that only some people take up, in both arms. \code{\link{cace}}
estimates the effect for those served, and \code{\link{diagnose}}, \code{\link{sensitivity}} and \code{\link{report}}
examine its assumptions. \code{vignette("cacekit")} goes through an analysis.
}
\section{Java}{
The statistics are done by the cacekit program, which the package carries. It needs Java 17 or later, and looks for that
in \env{JAVA_HOME} and then on the \env{PATH}.

The first call starts one Java process, which later calls reuse and which ends with R. If it dies, the next call starts
another. An interrupt cancels the running call. Each fork, as in \code{parallel::mclapply()}, starts a process of its own,
so give \code{threads = 1} there. Data reach the process through a file in \code{\link{tempdir}}, which is deleted after
each call. No network connection is opened.

The variable \env{CACEKIT_JAVA_OPTS} gives Java further options, as in
\code{Sys.setenv(CACEKIT_JAVA_OPTS = "-Xmx16g")}. A change takes effect at the next call. The package leaves out the
\code{nd4j} backend and the reader of Parquet files.
}
\section{Warnings and errors}{
A warning has the class \code{cacekit_warning}. One that casts doubt on an estimate also has the class
\code{cacekit_caveat}. Its element \code{code} tells the kind, such as \code{"possible-clusters"}, or is \code{NULL}.

An error has the class \code{cacekit_error}, and one of these:
\describe{
\item{\code{cacekit_option_error}}{An argument is wrong, or names a column that does not exist.}
\item{\code{cacekit_data_error}}{The data cannot be analysed as they are.}
\item{\code{cacekit_computation_error}}{A fit did not converge.}
\item{\code{cacekit_memory_error}}{Java ran out of memory.}
\item{\code{cacekit_java_error}}{Java 17 was not found.}
\item{\code{cacekit_process_error}}{The Java process ended during the call.}
\item{\code{cacekit_internal_error}, \code{cacekit_protocol_error}}{There is a fault in cacekit or a plug-in.}
}
Where a condition comes from the cacekit program, its element \code{arguments} lists the arguments that its message names.
}
\examples{
trial <- read.csv(system.file("extdata", "tutoring.csv", package = "cacekit"))

# Schools were randomized, but this call does not say so.
tryCatch(
  cace(math_score ~ pretest, trial, treatment = offered, receipt = tutored),
  cacekit_warning = function(w) w$code
)
}
\keyword{package}
