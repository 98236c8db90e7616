# Finding Java, and starting `cacekit serve` on it.

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  program <- if (.Platform$OS.type == "windows") "java.exe" else "java"
  for (java in c(if (nzchar(home)) file.path(home, "bin", program), Sys.which("java"))) {
    if (isTRUE(java_version(java) >= 17)) {
      return(java)
    }
  }
  refuse(
    "cacekit needs Java 17 or later: install it from https://adoptium.net or with your system's package manager, ",
    "and put it on the PATH or set JAVA_HOME.",
    kind = "java"
  )
}

java_version <- function(java) {
  said <- tryCatch(processx::run(java, "-version", stderr_to_stdout = TRUE)$stdout, error = function(e) "")
  as.integer(regmatches(said, regexec("version \"([0-9]+)", said))[[1]][2])
}

java_arguments <- function() {
  lib <- system.file("java", "lib", package = "cacekit", mustWork = TRUE)
  # Java refuses two garbage collectors, so cacekit's gives way to the user's.
  given <- Sys.getenv(c("CACEKIT_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"))
  c(
    paste0("@", file.path(lib, "jvm.options")), "-XX:+DisplayVMOutputToStderr",
    if (any(grepl("\\+Use(G1|Parallel|Z|Shenandoah)GC", given))) "-XX:-UseSerialGC",
    scan(text = given[[1]], what = "", quiet = TRUE),
    "-jar", file.path(lib, "cacekit.jar"), "serve"
  )
}

start_java <- function(log) {
  # processx draws random numbers, which would change a simulation that has set its seed.
  seed <- globalenv()$.Random.seed
  on.exit(restore_seed(seed))
  load_processx()
  # Under a locale that is not UTF-8, Java cannot open a file whose name goes beyond ASCII.
  locale <- if (!l10n_info()[["UTF-8"]]) c("current", LC_ALL = "C.UTF-8")
  # The server ends with the R process that started it, so no fork's garbage collector need ever end it.
  processx::process$new(
    find_java(), java_arguments(),
    stdin = "|", stdout = "|", stderr = log, env = locale, cleanup = FALSE, windows_hide_window = TRUE
  )
}

restore_seed <- function(seed) {
  rlang::env_bind(globalenv(), .Random.seed = seed %||% rlang::zap())
}

# processx and parallel both listen for the end of child processes. With this setting, processx passes the news on.
load_processx <- function() {
  if (!isNamespaceLoaded("processx") && !nzchar(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))) {
    Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
    on.exit(Sys.unsetenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))
    loadNamespace("processx")
  }
}
