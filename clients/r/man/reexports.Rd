\name{reexports}
\alias{reexports}
\alias{tidy}
\alias{glance}
\docType{import}
\title{Generics from other packages}
\description{
\code{\link[generics]{tidy}} and \code{\link[generics]{glance}} come from the generics package, as they do in broom.
See \code{\link{tidy.cace}}.
}
\keyword{internal}
