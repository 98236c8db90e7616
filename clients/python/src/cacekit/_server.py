"""Keeps one ``cacekit serve`` for this process, and speaks docs/protocol.md with it."""

import atexit
import contextlib
import io
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from typing import Any, cast

from cacekit import _java
from cacekit._errors import JavaError

Json = dict[str, Any]

_PROTOCOL = 1
_SECONDS_BEFORE_PROGRESS = 5


class _Server:
    """One Java process. An interruption may come between any two steps, so each leaves it usable or ends it."""

    def __init__(self) -> None:
        command = _java.command()
        # A file, since a pipe that nobody reads would fill.
        self._printed = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        self.process = subprocess.Popen(
            command,
            bufsize=0,  # A fork would write again what a buffer holds.
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._printed,
            env=_java.environment(),
            start_new_session=True,  # Ctrl-C is for Python, even while Java is starting.
        )
        self._requests = cast(io.RawIOBase, self.process.stdin)
        self._replies = io.BufferedReader(cast(io.RawIOBase, self.process.stdout))
        self._last_id = 0
        self._interrupted = False

    def ask(self, request: Json, columns: Sequence[memoryview]) -> Json:
        if self._interrupted:
            # Its reply may be lost or still to come. Replies keep their order, so a further one marks its end.
            try:
                self._receive(self._send({"command": "version"}, ()))
            except BaseException:
                self.close()  # A second Ctrl-C ends work that does not heed the first.
                raise
        self._interrupted = True
        number = self._send(request, columns)
        try:
            reply = self._receive(number)
        except BaseException:
            with contextlib.suppress(OSError, ValueError):
                self._requests.write(b'{"cancel": %d}\n' % number)
            raise
        self._interrupted = False
        if printed := self._take_printed():
            print(printed, file=sys.stderr)
        return reply

    def _send(self, request: Json, columns: Sequence[memoryview]) -> int:
        self._last_id += 1
        size = sum(column.nbytes for column in columns)
        line = json.dumps({"protocol": _PROTOCOL, "id": self._last_id, "bytes": size or None, **request})
        try:
            for part in (memoryview(line.encode() + b"\n"), *columns):
                while part.nbytes:
                    part = part[self._requests.write(part) :]
        except OSError:
            raise self._ended() from None
        except BaseException:
            self.close()  # It would wait for the rest of the request.
            raise
        return self._last_id

    def _receive(self, number: int) -> Json:
        with contextlib.closing(_Progress()) as progress:
            for line in self._replies:
                try:
                    reply = json.loads(line)
                except ValueError:  # The end of a line whose start an interrupted call took.
                    continue
                # An error has no id if the request's own could not be read.
                if isinstance(reply, dict) and reply.get("id", -1) in (number, None):
                    if reply["type"] in ("result", "error"):
                        return reply
                    if reply["type"] == "progress":
                        progress.show(f"{reply['task']}: {reply['done']:,} of {reply['total']:,}")
        raise self._ended()

    def _take_printed(self) -> str:
        self._printed.seek(0)
        printed = self._printed.read()
        self._printed.seek(0)
        self._printed.truncate()
        return printed.decode(errors="replace").strip()

    def _ended(self) -> JavaError:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(2)
        printed = self._take_printed()[-2000:]
        self.close()
        return JavaError(
            f"cacekit's Java process ended with status {self.process.returncode}. The next call starts another."
            + (f" It said:\n{printed}" if printed else "")
        )

    def close(self) -> None:
        self.process.terminate()
        try:
            self.process.wait(2)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self.let_go()

    def let_go(self) -> None:
        """Close this process's ends of the pipes. The reader itself may be locked by a thread that a fork lacks."""
        for file in (self._requests, self._replies.raw, self._printed):
            file.close()


class _Progress:
    """One line on standard error, for someone who is watching a long call."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._width = 0

    def show(self, line: str) -> None:
        watched = sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
        if watched and time.monotonic() - self._start > _SECONDS_BEFORE_PROGRESS:
            self._width = max(self._width, len(line))
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)


_lock = threading.Lock()
_running: _Server | None = None


def ask(request: Json, columns: Sequence[memoryview] = ()) -> Json:
    """Return the last reply to a request, starting Java if none runs. Threads take turns."""
    global _running
    with _lock:
        if _running is None or _running.process.poll() is not None:
            if _running is not None:
                _running.let_go()
            _running = _Server()
        return _running.ask(request, columns)


def stop() -> None:
    """End the Java process, once any call in another thread is over.

    This frees its memory. The next call starts another, and reads ``CACEKIT_JAVA_OPTS`` and ``JAVA_HOME`` anew.
    """
    with _lock:
        _close()


def _close() -> None:
    global _running
    server, _running = _running, None
    if server is not None:
        server.close()


def _forget() -> None:
    """Leave the parent's server to the parent, so that a fork starts its own."""
    global _lock, _running
    _lock = threading.Lock()
    server, _running = _running, None
    if server is not None:
        server.process.returncode = 0
        server.let_go()


atexit.register(_close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget)
