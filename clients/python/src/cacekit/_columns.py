"""Turns columns of pandas and polars into the protocol's binary columns, and back."""

import datetime
import decimal
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cacekit._server import Json

if TYPE_CHECKING:
    import polars as pl

_LARGEST_EXACT = 2**53
_MISSING_INTEGER = -(2**31)
_DURATION = "holds durations. Make them numbers in the unit that you want, such as days"


class UnsupportedError(Exception):
    """A column of a type that cacekit has no counterpart for. The message follows the column's name."""


@dataclass(frozen=True)
class Column:
    """A column's description without its name, and its values."""

    description: Json
    values: NDArray[Any]


def of_pandas(series: "pd.Series[Any]") -> Column:
    if isinstance(series.dtype, pd.SparseDtype):
        series = pd.Series(series.to_numpy())
    if isinstance(series.dtype, pd.CategoricalDtype):
        return _categories(series.cat.codes.to_numpy(), series.dtype.categories, bool(series.dtype.ordered))
    if series.dtype.kind == "M" and series.dtype.type is not datetime.date:
        return _datetimes(pd.DatetimeIndex(series))
    if series.dtype.kind == "m":
        raise UnsupportedError(_DURATION)
    if series.dtype.kind == "b":
        return _logical(_doubles(series))
    if series.dtype.kind == "f":
        return _numbers(_doubles(series), single=getattr(series.dtype, "itemsize", 8) == 4)
    if series.dtype.kind in "iu":
        numbers = _doubles(series)
        if not (np.abs(numbers) >= _LARGEST_EXACT).any():
            return _numbers(numbers)
    return _objects(series)


def of_polars(series: "pl.Series") -> Column:
    """Convert without pyarrow, which polars's own ``to_pandas`` needs."""
    import polars as pl

    dtype = series.dtype
    if isinstance(dtype, pl.Enum):
        return _categories(series.to_physical().cast(pl.Int64).fill_null(-1).to_numpy(), dtype.categories, True)
    if isinstance(dtype, pl.Datetime):
        moments = pd.DatetimeIndex(series.to_numpy())
        return _datetimes(moments.tz_localize("UTC").tz_convert(dtype.time_zone) if dtype.time_zone else moments)
    if dtype == pl.Date:
        return Column({"type": "date"}, series.to_physical().cast(pl.Float64).to_numpy())
    if dtype == pl.Boolean:
        return _logical(series.cast(pl.Float64).to_numpy())
    if dtype.is_float() or dtype.is_integer():
        numbers = series.cast(pl.Float64).to_numpy()
        if dtype.is_float() or not (np.abs(numbers) >= _LARGEST_EXACT).any():
            return _numbers(numbers, single=dtype == pl.Float32)
    if dtype.is_nested():
        raise UnsupportedError(f"has the type {dtype}. Give it one number or text in each row")
    return _objects(pd.Series(series.to_list(), dtype=object))


def to_pandas(description: Json, content: bytes) -> pd.DataFrame:
    """Read the columns that the server writes, which are doubles and text."""
    columns: dict[str, Any] = {}
    offset = 0
    for column in description["columns"]:
        values = np.frombuffer(content, "<f8" if column["type"] == "double" else "<i4", description["rows"], offset)
        offset += values.nbytes
        if column["type"] == "double":
            columns[column["name"]] = values
        else:
            columns[column["name"]] = np.array([None, *column["levels"]], dtype=object)[np.maximum(values, 0)]
    return pd.DataFrame(columns, copy=True)


def _objects(series: "pd.Series[Any]") -> Column:
    """Convert a column whose type only its values tell."""
    try:
        codes, distinct = pd.factorize(series.array)
    except (TypeError, NotImplementedError):
        raise UnsupportedError("holds lists or the like. Give it one number or text in each row") from None
    levels = list(distinct)

    def all_are(*types: type) -> bool:
        return all(isinstance(level, types) for level in levels)

    def by_row(numbers: Iterable[float]) -> NDArray[np.float64]:
        return np.array([*numbers, np.nan], dtype=float)[codes]  # The code of a missing value is -1.

    if not levels:
        return _numbers(by_row([]))
    if all_are(bool, np.bool_):
        return _logical(by_row(levels))
    if all_are(datetime.timedelta, np.timedelta64):
        raise UnsupportedError(_DURATION)
    if all_are(int, float, decimal.Decimal, np.integer, np.floating):
        # An id that a double would round crosses as text.
        if any(abs(level) >= _LARGEST_EXACT and not isinstance(level, float | np.floating) for level in levels):
            return _categories(codes, levels)
        return _numbers(by_row(levels))
    if all_are(datetime.datetime):
        if len({level.tzinfo is None or str(level.tzinfo) for level in levels}) > 1:
            raise UnsupportedError("mixes time zones. Put its times in one, as pandas.to_datetime(utc=True) does")
        moments = _datetimes(pd.DatetimeIndex(levels))
        return Column(moments.description, by_row(moments.values))
    types = {type(level) for level in levels}
    if types == {datetime.date}:
        return Column({"type": "date"}, by_row((level - datetime.date(1970, 1, 1)).days for level in levels))
    if all_are(str) or all_are(pd.Period, pd.Interval, datetime.time):
        return _categories(codes, levels)
    names = " and ".join(sorted(kind.__name__ for kind in types))
    raise UnsupportedError(f"holds values of type {names}. Make them all numbers or all text")


def _doubles(series: "pd.Series[Any]") -> NDArray[np.float64]:
    return series.to_numpy(dtype=np.float64, na_value=np.nan)


def _numbers(values: NDArray[np.float64], single: bool = False) -> Column:
    return Column({"type": "double", **({"single_precision": True} if single else {})}, values)


def _logical(values: NDArray[np.float64]) -> Column:
    return Column({"type": "logical"}, np.where(np.isnan(values), _MISSING_INTEGER, values).astype(np.int32))


def _categories(codes: NDArray[Any], levels: Iterable[object], ordered: bool = False) -> Column:
    """Take codes that count from 0, with -1 for missing."""
    texts = [str(int(level) if isinstance(level, float) and level.is_integer() else level) for level in levels]
    return Column({"type": "factor", "levels": texts, "ordered": ordered}, codes.astype(np.int32) + 1)


def _datetimes(moments: pd.DatetimeIndex) -> Column:
    in_utc = moments if moments.tz is None else moments.tz_convert(None)
    seconds = (in_utc.to_numpy() - np.datetime64(0, "s")) / np.timedelta64(1, "s")
    return Column({"type": "datetime", "zone": _zone(moments.tz)}, seconds)


def _zone(zone: datetime.tzinfo | None) -> str:
    if zone is None:
        return "UTC"
    if name := getattr(zone, "key", None) or getattr(zone, "zone", None):  # Of zoneinfo, and of pytz.
        return str(name)
    if (offset := zone.utcoffset(None)) is not None:
        return datetime.timezone(offset).tzname(None)
    raise UnsupportedError("has a time zone without a name. Give it one, as dt.tz_convert('Europe/Paris') does")
