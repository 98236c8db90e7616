# The one Java process of an R session, and the exchange of a request for its reply (docs/protocol.md).

server <- new.env(parent = emptyenv())

.onUnload <- function(libpath) {
  stop_server()
}

# Starts a process unless this session has one that is alive, idle and started with the present settings.
ensure_server <- function() {
  settings <- Sys.getenv(c("JAVA_HOME", "CACEKIT_JAVA_OPTS"))
  if (owns_server() && !server$busy && identical(settings, server$settings) && server$process$is_alive()) {
    return(invisible())
  }
  stop_server()
  server$log <- tempfile("cacekit-", tempdir(check = TRUE), ".log")
  server$process <- start_java(server$log)
  server$settings <- settings
  server$busy <- FALSE
  server$owner <- Sys.getpid()
}

# A fork inherits its parent's server, and must leave that alone.
owns_server <- function() {
  identical(server$owner, Sys.getpid())
}

stop_server <- function() {
  if (owns_server()) {
    server$process$kill()
    unlink(server$log)
  }
  server$owner <- NULL
}

# Returns a command's options as the server defines them, by key.
definitions <- function(command) {
  if (is.null(server$commands)) {
    listed <- exchange(list(command = "version"))$result$commands
    server$commands <- lapply(listed, function(options) rlang::set_names(options, pluck(options, "name")))
  }
  server$commands[[command]]
}

# Runs a command on a frame's columns. The reply's scores, if they are wanted, come as a data frame.
ask <- function(command, frame, options, scores = FALSE) {
  files <- tempfile(c("cacekit-columns-", "cacekit-scores-"), tempdir(check = TRUE))
  on.exit(unlink(files))
  check_computed(frame, options)
  data <- write_columns(columns_to_send(frame, options), files[1])
  reply <- exchange(list(
    command = command, options = options, scores = if (scores) files[2],
    data = list(name = frame$name, rows = frame$rows, file = files[1], columns = data)
  ))
  if (reply$type == "error") {
    if (scores) reply$message <- sub("--save-scores", "weights()", reply$message, fixed = TRUE)
    stop(from_server(reply, error_class(reply$kind), frame))
  }
  reply$result <- reword(reply$result, frame)
  reply$text <- in_r_words(reply$text, frame)
  if (scores) {
    reply$scores <- read_columns(reply$scores, files[2])
  }
  reply
}

exchange <- function(request) {
  ensure_server()
  request <- c(list(protocol = 1, id = 1), request)
  server$busy <- TRUE
  on.exit(if (server$busy) stop_server())
  send(request)
  # Only a request that was sent whole can be cancelled.
  on.exit(if (server$busy) cancel(request$id), add = TRUE, after = FALSE)
  await_reply()
}

# Keeps the process, and its warmth, if it gives up the request soon.
cancel <- function(id) {
  tryCatch({
    send(list(cancel = id))
    await_reply(patience = 2)
  }, cacekit_error = function(e) NULL)
}

send <- function(request) {
  # jsonlite would round numbers to 15 digits.
  exact <- function(x) if (is.character(x)) as_utf8(x) else structure(sprintf("%.17g", x), class = "json")
  request <- rapply(request, exact, c("numeric", "character"), how = "replace")
  json <- jsonlite::toJSON(request, auto_unbox = TRUE, null = "null", json_verbatim = TRUE)
  unsent <- c(charToRaw(enc2utf8(json)), charToRaw("\n"))
  repeat {
    unsent <- tryCatch(server$process$write_input(unsent), error = function(e) server_died())
    if (length(unsent) == 0) break
    Sys.sleep(0.001)
  }
}

await_reply <- function(patience = Inf) {
  began <- proc.time()[["elapsed"]]
  waited <- function() proc.time()[["elapsed"]] - began
  on.exit(show_progress("", waited()))
  while (waited() < patience) {
    for (reply in next_replies()) {
      if (reply$type %in% c("result", "error")) {
        server$busy <- FALSE
        return(reply)
      }
      show_progress(sprintf("%s: %.0f of %.0f", reply$task, reply$done, reply$total), waited())
    }
  }
}

next_replies <- function() {
  server$process$poll_io(200)
  lines <- server$process$read_output_lines()
  if (length(lines) == 0 && !server$process$is_incomplete_output()) {
    server_died()
  }
  # Java itself may write a line before cacekit starts, or as it crashes.
  lapply(lines[startsWith(lines, "{") & endsWith(lines, "}")], jsonlite::parse_json)
}

show_progress <- function(text, seconds) {
  if (seconds > 2 && rlang::is_interactive()) {
    cat("\r", format(text, width = 60), "\r", sep = "", file = stderr())
  }
}

server_died <- function() {
  said <- if (file.exists(server$log)) utils::tail(readLines(server$log, warn = FALSE), 10)
  refuse(
    "cacekit's Java process ended before it answered. The next call starts another.",
    if (length(said) > 0) paste(c(" Its last words were:", said), collapse = "\n"),
    kind = "process"
  )
}
