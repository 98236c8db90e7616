library(testthat)
library(cacekit)

test_check("cacekit")
