"""The data of an analysis, held as they were when it was made."""

import fnmatch
import os
import re
import sys
from collections import Counter
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cacekit import _columns, _options
from cacekit._errors import DataError, OptionError
from cacekit._server import Json

if TYPE_CHECKING:
    import polars as pl

Data: TypeAlias = "pd.DataFrame | pl.DataFrame | str | os.PathLike[str]"
VariableLabels: TypeAlias = Mapping[str, str]
ValueLabels: TypeAlias = Mapping[str, Mapping[Any, str]]

# Up to this length, cacekit looks in the unused columns for the ids of people who repeat; see docs/input.md.
_MOST_ROWS_SEARCHED = 200_000


def hold(data: Data, variable_labels: VariableLabels | None, value_labels: ValueLabels | None) -> "Frame | str":
    """Return a frame that later changes do not reach, or a file's absolute path."""
    if not isinstance(data, str | os.PathLike):
        return Frame(data, variable_labels or {}, value_labels or {})
    if variable_labels or value_labels:
        raise OptionError("`variable_labels` and `value_labels` are for data frames. A file has its own labels.")
    return _options.absolute(data)


class Frame:
    """A pandas or polars frame, with its labels."""

    def __init__(self, frame: Any, variable_labels: VariableLabels, value_labels: ValueLabels) -> None:
        polars = sys.modules.get("polars")
        self._index: pd.Index[Any] = pd.RangeIndex(0)
        attrs: Mapping[Any, Any] = {}
        if isinstance(frame, pd.DataFrame):
            if frame.columns.nlevels > 1:
                raise DataError("The data frame has several levels of column names. Give each column one name.")
            # From version 3, pandas copies a shared column when it is changed.
            self._frame = frame.copy(deep=int(pd.__version__.split(".")[0]) < 3)
            self._index, attrs = self._frame.index, frame.attrs
            levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
        elif polars and isinstance(frame, polars.DataFrame):
            self._frame, self._index, levels = frame.clone(), pd.RangeIndex(len(frame)), []
        else:
            remedy = " Call its collect() first." if type(frame).__name__ == "LazyFrame" else ""
            raise OptionError(
                f"`data` is a {type(frame).__name__}, and not a pandas or polars DataFrame or a path.{remedy}",
                ["data"],
            )
        self.names = [str(name) for name in (*frame.columns, *levels)]
        self._levels = {str(name): self._index.names.index(name) for name in levels}
        for name, count in Counter(self.names).items():
            if count > 1:
                raise DataError(f"The data frame has {count} columns named {name!r}. Give each its own name.")
        for argument, labels in (("variable_labels", variable_labels), ("value_labels", value_labels)):
            if strays := [name for name in labels if name not in self.names]:
                raise OptionError(f"`{argument}` names {strays[0]!r}, which is no column of the data.", [argument])
        # pandas.read_spss leaves its labels under these keys.
        self._variable_labels = {**attrs.get("column_names_to_labels", {}), **variable_labels}
        self._value_labels = {**attrs.get("variable_value_labels", {}), **value_labels}

    def __len__(self) -> int:
        return len(self._index)

    def index_at(self, positions: NDArray[np.int64]) -> "pd.Index[Any]":
        return self._index.take(positions)

    def needed(self, options: Json) -> list[str]:
        """Return every column that these options may read, and perhaps a few more.

        Patterns and joins look at all names. So do the searches for clusters that were not named, and for people who
        have several rows.
        """
        text = _words(options)
        if len(self) <= _MOST_ROWS_SEARCHED or "cluster" not in options or "join" in options or "*" in text:
            return self.names
        return [name for name in self.names if not name.isidentifier() or name.casefold() in text]

    def encode(self, names: list[str], options: Json) -> tuple[Json, list[memoryview]]:
        """Return the description and the bytes of some columns. One that cannot cross matters only if it is used."""
        descriptions, contents = [], []
        for name in names:
            try:
                column = self._column(name)
            except _columns.UnsupportedError as reason:
                if _is_named(name, _words(options)):
                    raise DataError(f"Column {name!r} {reason}.") from None
                continue
            descriptions.append({"name": name, **column.description, **self._labels(name, column)})
            values = np.ascontiguousarray(column.values, column.values.dtype.newbyteorder("<"))
            contents.append(values.view(np.uint8).data)
        return {"name": "the data frame", "rows": len(self), "columns": descriptions}, contents

    def _column(self, name: str) -> _columns.Column:
        if name in self._levels:
            return _columns.of_pandas(pd.Series(self._index.get_level_values(self._levels[name])))
        if isinstance(self._frame, pd.DataFrame):
            return _columns.of_pandas(self._frame.iloc[:, self.names.index(name)])
        return _columns.of_polars(self._frame[name])

    def _labels(self, name: str, column: _columns.Column) -> Json:
        labels: Json = {"label": self._variable_labels.get(name) or None}
        # A categorical column shows its labels already.
        if column.description["type"] == "double" and name in self._value_labels:
            try:
                pairs = self._value_labels[name].items()
                labels["value_labels"] = [{"value": float(code), "label": str(label)} for code, label in pairs]
            except (TypeError, ValueError):
                raise OptionError(f"The `value_labels` of {name!r} need numbers as keys.", ["value_labels"]) from None
        return labels


def _words(options: Json) -> str:
    values = (item for value in options.values() for item in (value if isinstance(value, list) else [value]))
    return "\n".join(map(str, values)).casefold()


def _is_named(column: str, text: str) -> bool:
    name = column.casefold()
    patterns = re.findall(r"(?<![\w*])(?:\*\w+|\w+\*)(?!\w)|^\*$", text, re.MULTILINE)
    named = re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text)
    return bool(named) or any(fnmatch.fnmatchcase(name, pattern) for pattern in patterns)
