"""Runs a command on data, and raises its errors and warnings in Python's terms."""

import inspect
import warnings
from pathlib import Path

from cacekit import _options, _server
from cacekit._data import Frame
from cacekit._errors import (
    CacekitError,
    CacekitWarning,
    CaveatWarning,
    ComputationError,
    DataError,
    JavaError,
    OptionError,
)
from cacekit._server import Json

_ERRORS = {"option": OptionError, "data": DataError, "computation": ComputationError, "memory": JavaError}


class Call:
    """All that is needed to run a command, or to run another on the same data."""

    def __init__(self, command: str, data: Frame | str | None, options: Json) -> None:
        self._command = command
        self.data = data
        self._options = {name: value for name, value in options.items() if value is not None}
        files = ([data] if isinstance(data, str) else []) + _options.files_read(command, self._options)
        self._stamps = {file: _stamp(file) for file in files}

    def again(self, command: str, arguments: dict[str, object]) -> "Call":
        """Return a call with these options and some more. It must find each file as this one did."""
        options = _options.inherited(command, self._options) | _options.from_arguments(command, arguments)
        call = Call(command, self.data, options)
        for file, stamp in call._stamps.items():
            if self._stamps.get(file, stamp) != stamp:
                raise DataError(f"The file {file} has changed since the fit was made. Call estimate() again.")
        return call

    def run(self, scores: Path | None = None) -> Json:
        """Return the reply, or raise the error."""
        options = self._options
        request: Json = {"command": self._command, "options": options, "scores": scores and str(scores)}
        if isinstance(self.data, Frame):
            request["options"] = _options.with_backticks(self._command, options, self.data.names)
            names = self.data.needed(options)
            reply = _ask(request, self.data, names)
            # To suggest a name, or to serve a plug-in that picks its own columns, the server needs them all.
            if reply.get("kind") == "option" and names != self.data.names:
                reply = _ask(request, self.data, self.data.names)
        else:
            reply = _server.ask({**request, "data": self.data})
        if reply["type"] == "error":
            raise _ERRORS.get(reply["kind"], CacekitError)(_options.in_python(reply["message"]), _arguments(reply))
        return reply


def warn(reply: Json) -> None:
    """Issue a reply's warnings, from the line that called the package."""
    frame, depth = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    for each in reply["warnings"]:
        kind = CaveatWarning if each["kind"] == "caveat" else CacekitWarning
        warnings.warn(kind(_options.in_python(each["message"]), each["code"], _arguments(each)), stacklevel=depth)


def _stamp(file: str) -> tuple[int, int] | None:
    try:
        status = Path(file).stat()
    except OSError:  # The server will say what is wrong with it.
        return None
    return status.st_size, status.st_mtime_ns


def _ask(request: Json, frame: Frame, names: list[str]) -> Json:
    description, columns = frame.encode(names, request["options"])
    return _server.ask({**request, "data": description}, columns)


def _arguments(said: Json) -> list[str]:
    return [_options.argument(option) for option in said["options"]]
