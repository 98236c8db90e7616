expected <- itt_by_lm(math_score ~ pretest)

test_that("one process serves every call, and leaves no data behind", {
  itt()
  pid <- server$process$get_pid()
  expect_error(fit_trial(level = 2))
  expect_equal(itt(), expected)
  expect_equal(server$process$get_pid(), pid)
  expect_length(list.files(tempdir(), "^cacekit-(columns|scores)"), 0)
})

test_that("an interrupt cancels the call and keeps the process", {
  skip_on_os("windows")
  itt()
  pid <- server$process$get_pid()
  expect_equal(tryCatch(signal_during_call("INT", Sys.getpid()), interrupt = function(i) "stopped"), "stopped")
  expect_equal(itt(), expected)
  expect_equal(server$process$get_pid(), pid)
})

test_that("forks have processes of their own", {
  skip_on_os("windows")
  itt()
  pid <- server$process$get_pid()
  forks <- parallel::mclapply(1:2, function(k) {
    value <- itt(I(k * math_score) ~ pretest)
    gc()
    c(value, server$process$get_pid())
  }, mc.cores = 2)
  expect_equal(sapply(forks, `[`, 1), 1:2 * expected)
  expect_length(unique(c(pid, sapply(forks, `[`, 2))), 3)
  expect_equal(itt(), expected)
  expect_equal(server$process$get_pid(), pid)
})

test_that("another process starts if one dies, and R's random numbers go on as they were", {
  skip_on_os("windows")
  itt()
  expect_error(signal_during_call("KILL", server$process$get_pid()), class = "cacekit_process_error")
  expect_equal(itt(), expected)
  server$process$kill()
  expect_equal(withr::with_seed(1, c(itt(), runif(1))), c(expected, withr::with_seed(1, runif(1))))
})

test_that("Java's own complaint is passed on", {
  withr::local_envvar(CACEKIT_JAVA_OPTS = "-Xmx1k")
  expect_error(itt(), "heap", class = "cacekit_process_error")
})

test_that("a missing or old Java is explained", {
  skip_on_os("windows")
  home <- withr::local_tempdir()
  dir.create(file.path(home, "bin"))
  writeLines(c("#!/bin/sh", "echo 'openjdk version \"1.8.0_392\"' >&2"), file.path(home, "bin", "java"))
  Sys.chmod(file.path(home, "bin", "java"), "755")
  withr::local_envvar(JAVA_HOME = home, PATH = home)
  expect_error(itt(), "needs Java 17 or later", class = "cacekit_java_error")
})
