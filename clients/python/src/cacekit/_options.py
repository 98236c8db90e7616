"""Turns Python's arguments into options, and the flags in messages back into arguments.

The server says which options there are, so this package has no list of them.
"""

import difflib
import functools
import math
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from cacekit import _server
from cacekit._errors import JavaError, OptionError
from cacekit._server import Json

_VALUE = r"""\w+(?:[-.=,]\w+)*|"(?:[^"\\]|\\.)*"|'[^']*'"""
_FLAG = re.compile(rf"(?<![\w'-])--([a-z][a-z0-9]*(?:-[a-z0-9]+)*)(?:(\s)({_VALUE}))?")
_COMMAND = re.compile(r"('?)\bcacekit\s(diagnose|sensitivity|report|list)\b\1")


@functools.cache
def _about(command: str) -> Json:
    reply = _server.ask({"command": command})
    if reply["type"] == "error":
        raise JavaError(reply["message"])
    return dict(reply["result"])


def described(command: str) -> dict[str, Json]:
    """Return what the server says of each option of a command."""
    commands = _about("version")["commands"]
    if command not in commands:
        raise OptionError(f"There is no command {command!r}. There are {', '.join(commands)}.")
    return {option["name"]: option for option in commands[command]}


def argument(option: str) -> str:
    return option.replace("-", "_")


def from_arguments(command: str, arguments: Mapping[str, object]) -> Json:
    """Return options as JSON takes them, with absolute paths. None stays, to take back an option of a fit."""
    known = {argument(name): option for name, option in described(command).items()}
    options: Json = {}
    for name, value in arguments.items():
        if name not in known:
            nearest = "".join(f" Did you mean `{near}`?" for near in difflib.get_close_matches(name, known, 1))
            listing = f"cacekit.options({command!r}) lists them all."
            raise OptionError(f"There is no argument `{name}`.{nearest} {listing}", [name])
        options[known[name]["name"]] = None if value is None else _value(known[name], value)
    return options


def inherited(command: str, options: Json) -> Json:
    """Return those of a fit's options that another run should share: all it takes but the files to write."""
    known = described(command)
    return {
        name: value
        for name, value in options.items()
        if name in known and known[name]["value"] not in ("FILE", "FORMAT")
    }


def files_read(command: str, options: Json) -> list[str]:
    """Return the files that the options join, and the jars of plug-ins."""
    known = described(command)
    lists = [name for name in options if known[name]["path"] and known[name]["several"]]
    return [_key_and_path(known[name], item)[1] for name in lists for item in options[name]]


def with_backticks(command: str, options: Json, columns: Iterable[str]) -> Json:
    """Keep a column's own name, such as ``income (log)`` or ``a:b``, from being read as terms."""
    odd = {name: "`" + name.replace("`", "``") + "`" for name in columns if not name.isidentifier() or name == "none"}
    known = described(command)
    return {
        name: [odd.get(item, item) for item in value] if known[name]["value"] in ("TERMS", "COLUMN[,..]") else value
        for name, value in options.items()
    }


def _value(option: Json, value: Any) -> object:
    """Return a list for an option that takes several values, and otherwise the one value."""
    if not option["several"]:
        return _item(option, value)
    if isinstance(value, Mapping):
        items = [f"{key}={_assigned(option, each)}" for key, each in value.items()]
    elif isinstance(value, set | frozenset):
        items = sorted(value, key=str)  # Otherwise their order would change between runs.
    else:
        items = list(value) if _is_list(value) else [value]
    return [_item(option, item) for item in items]


def _assigned(option: Json, value: Any) -> str:
    items = (_plain(option, item) for item in (value if _is_list(value) else [value]))
    return ",".join(str(item).lower() if isinstance(item, bool) else str(item) for item in items)


def _is_list(value: object) -> bool:
    is_table = len(getattr(value, "shape", ())) > 1
    return isinstance(value, Iterable) and not isinstance(value, str | bytes) and not is_table


def _item(option: Json, value: object) -> object:
    plain = _plain(option, value)
    if not option["path"]:
        return plain
    key, path = _key_and_path(option, str(plain))
    return key + absolute(path) if path else plain


def _key_and_path(option: Json, text: str) -> tuple[str, str]:
    """Split KEY=FILE after the first equals sign that stands alone."""
    if "=" not in option["value"]:
        return "", text
    parts = re.fullmatch(r"((?:[^=]|==)*=(?!=))(.*)", text, re.DOTALL)
    return (parts[1], parts[2]) if parts else (text, "")


def absolute(path: str | os.PathLike[str]) -> str:
    """Return a path that means the same to the server, which stays in the folder where it started."""
    return str(Path(path).expanduser().absolute())


def _plain(option: Json, value: object) -> object:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if isinstance(value, str | int | float):
        return value
    name = argument(option["name"])
    wanted = "True or False" if option["value"] is None else "text or a number"
    if option["path"]:
        wanted = "the path of a file"
    elif "COLUMN" in (option["value"] or ""):
        wanted = "the name of a column"
    several = ", or a list of those" if option["several"] else ""
    raise OptionError(f"`{name}` takes {wanted}{several}, not a value of the type {type(value).__name__}.", [name])


def in_python(message: str) -> str:
    """Reword a message, so that ``--missing drop`` becomes ``missing="drop"``."""
    message = _COMMAND.sub(lambda found: f"cacekit.{found[2].replace('list', 'components')}()", message)
    return _FLAG.sub(_reworded, message)


def _reworded(flag: re.Match[str]) -> str:
    key, space, word = flag.groups("")
    commands = _about("version")["commands"].values()
    option = next((each for options in commands for each in options if each["name"] == key), None)
    if option is None:
        return flag[0]
    name = argument(key)
    if option["value"] is None:
        return f"`{name}`{space}{word}"
    if re.fullmatch(r"[\d.]+", word) or word.startswith(("'", '"')):
        # A shell needs a backslash before these two, and Python would keep it.
        return f"{name}=" + re.sub(r"\\([$`])", r"\1", word)
    if "=" in word or word in option["value"].split("|") or (option["value"] in ("NAME", "ID") and _is_id(word)):
        return f'{name}="{word}"'
    return f"`{name}`{space}{word}"


def _is_id(word: str) -> bool:
    """Tell whether a word names estimators, a variance or the like, and is not the sentence going on."""
    ids = {part["id"] for parts in _about("list").values() if isinstance(parts, list) for part in parts}
    return ids.issuperset(word.split(","))
