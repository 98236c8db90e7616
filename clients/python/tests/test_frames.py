"""However a frame stores the trial, the estimates are those that the command gives for its file."""

import datetime
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from trial import DESIGN, FILE, README

import cacekit


@pytest.fixture(scope="module")
def from_file():
    return cacekit.estimate(FILE, **README).table


def assert_same(fit, table):
    columns = ["estimate", "std_error", "people"]
    pd.testing.assert_frame_equal(fit.table[columns], table[columns], rtol=1e-9)


def huge_ids(pupils):
    return pd.factorize(pupils["school"])[0] + 2**60


PANDAS = {
    "as read": lambda d: d,
    "nullable": lambda d: d.convert_dtypes(),
    "objects": lambda d: d.astype(object).where(d.notna(), None),
    "pd.NA in objects": lambda d: d.convert_dtypes().astype(object),
    "categories": lambda d: d.astype(dict.fromkeys(["school", "grade", "offered", "tutored"], "category")),
    "categories of floats": lambda d: d.assign(offered=d["offered"].astype(float).astype("category")),
    "unused category": lambda d: d.assign(grade=d["grade"].astype("category").cat.add_categories("ninth")),
    "intervals": lambda d: d.assign(low_income=pd.cut(d["low_income"], 2)),
    "booleans": lambda d: d.astype({"offered": bool, "tutored": "boolean"}),
    "objects of booleans": lambda d: d.assign(offered=d["offered"].astype(bool).astype(object)),
    "small integers": lambda d: d.astype({"offered": "int8", "tutored": "UInt16"}),
    "huge ids": lambda d: d.assign(school=huge_ids(d)),
    "nullable huge ids": lambda d: d.assign(school=pd.array(huge_ids(d), "UInt64")),
    "decimals": lambda d: d.assign(math_score=[Decimal(str(score)) for score in d["math_score"]]),
    "sparse": lambda d: d.astype({"math_score": "Sparse[float]"}),
    "index": lambda d: d.set_index(["school", "grade"]),
    "reversed view": lambda d: d.iloc[::-1],
    "unused columns": lambda d: d.assign(pre=[[1]] * len(d), score=1j, test=pd.Timedelta(1)).rename(
        columns={"district": 7}
    ),
}


@pytest.mark.parametrize("change", PANDAS.values(), ids=PANDAS)
def test_pandas(pupils, from_file, change):
    assert_same(cacekit.estimate(change(pupils), **README), from_file)


def test_pandas_on_arrow(from_file):
    pytest.importorskip("pyarrow")
    assert_same(cacekit.estimate(pd.read_csv(FILE, dtype_backend="pyarrow"), **README), from_file)


POLARS = {
    "as read": lambda pl: [],
    "categorical": lambda pl: pl.col("school", "grade").cast(pl.String).cast(pl.Categorical),
    "enum": lambda pl: pl.col("grade").cast(pl.Enum(["sixth", "seventh", "eighth", "ninth"])),
    "booleans": lambda pl: pl.col("offered", "tutored").cast(pl.Boolean),
    "huge ids": lambda pl: pl.col("school").rank("dense").cast(pl.Int64) + 2**60,
    "decimals": lambda pl: pl.col("math_score").cast(pl.String).cast(pl.Decimal(12, 4)),
    "NaN": lambda pl: pl.col("math_score").fill_null(np.nan),
    "unused columns": lambda pl: [pl.concat_list("pretest").alias("pre"), pl.lit(None).alias("score")],
}


@pytest.mark.parametrize("change", POLARS.values(), ids=POLARS)
def test_polars(from_file, change):
    pl = pytest.importorskip("polars")
    assert_same(cacekit.estimate(pl.read_csv(FILE, null_values="NA").with_columns(change(pl)), **README), from_file)


def people(data, where, **options):
    options = {"outcome": "reading_score", "treatment": "offered", "cluster": "school", **options}
    return cacekit.estimate(data, **options, where=where).sample["people"].item()


def in_polars(column):
    return pytest.importorskip("polars").read_csv(FILE, null_values="NA").with_columns(x=column)


@pytest.mark.parametrize(
    "kind", ["naive", "named zone", "offset", "dates", "objects", "arrow dates", "polars dates", "polars zone"]
)
def test_dates_keep_their_year_and_their_gaps(pupils, kind):
    # In Auckland it is already 2021 when it is still 2020 in UTC.
    days = pd.Series(pd.to_datetime(["2020-12-31 01:00", "2021-01-01 01:00", None, "2021-06-01 01:00"] * 730))
    zoned = days.dt.tz_localize("Pacific/Auckland")
    if kind.startswith("polars"):
        column = pytest.importorskip("polars").Series(days.to_numpy().astype("datetime64[us]"))
        data = in_polars(column.dt.date() if "dates" in kind else column.dt.replace_time_zone("Pacific/Auckland"))
    elif kind == "arrow dates":
        data = pupils.assign(x=days.dt.date.astype(pd.ArrowDtype(pytest.importorskip("pyarrow").date32())))
    else:
        offset = days.dt.tz_localize(datetime.timezone(datetime.timedelta(hours=13)))
        columns = {"naive": days, "named zone": zoned, "offset": offset, "dates": days.dt.date}
        data = pupils.assign(x=columns.get(kind, zoned.astype(object)))
    assert people(data, "year(x) == 2021") == 1460
    assert people(data, "x >= '2021-01-01'") == 1460
    assert people(data, "not missing(x)") == 2190


def test_floats_of_four_bytes_compare_at_their_own_precision(pupils):
    shares = np.tile(np.array([0.7, 0.2], dtype=np.float32), 1460)
    assert people(pupils.assign(x=shares), "x >= 0.7") == 1460


def test_ordered_categories_compare_in_their_order(pupils):
    grade = pd.Categorical(pupils["grade"], ["sixth", "seventh", "eighth"], ordered=True)
    assert people(pupils.assign(grade=grade), "grade >= 'seventh'") == (pupils["grade"] != "sixth").sum()


@pytest.mark.parametrize("source", ["arguments", "read_spss"])
def test_labels_name_the_outcome_and_decide_the_arms(pupils, from_file, source):
    pupils["offered"] += 1
    names, values = {"math_score": "Mathematics"}, {"offered": {1: "Control", 2: "Treatment"}}
    labels = {"variable_labels": names, "value_labels": values} if source == "arguments" else {}
    if source == "read_spss":
        pupils.attrs = {"column_names_to_labels": {**names, "grade": None}, "variable_value_labels": values}
    with pytest.warns(cacekit.CacekitWarning) as caught:
        fit = cacekit.estimate(pupils, **README, **labels)
    assert [warning.message.code for warning in caught] == ["coded-by-labels"]
    assert "Effects on Mathematics" in str(fit)
    assert_same(fit, from_file)


@pytest.mark.parametrize("name", ["score, at: baseline", "log(x)", "a*b", "x^2", "a `b`", "前测", "none"])
def test_a_columns_own_name_is_no_term(pupils, from_file, name):
    data = pupils.rename(columns={"pretest": name, "math_score": "math, 2", "school": "school: id"})
    options = {"outcome": "math, 2", "cluster": "school: id", "covariates": [name, "low_income", "grade"]}
    assert_same(cacekit.estimate(data, **README | options), from_file)


def test_unused_columns_show_that_people_repeat(pupils):
    waves = pd.concat([pupils.assign(wave=1), pupils.assign(wave=2, math_score=pupils["reading_score"])])
    with pytest.warns(cacekit.CacekitWarning, match="where=.wave == 1"):
        cacekit.estimate(waves, **README)


def test_a_long_frame_sends_fewer_columns_but_all_that_matter(pupils, from_file, monkeypatch):
    monkeypatch.setattr(cacekit._data, "_MOST_ROWS_SEARCHED", 0)
    with pytest.raises(cacekit.OptionError, match="Did you mean 'pretest'"):
        cacekit.estimate(pupils, **DESIGN, covariates="pretset")
    assert_same(cacekit.estimate(pupils, **DESIGN, covariates=["pre*", "LOW_INCOME", "grade"]), from_file)
    defined = cacekit.estimate(pupils, **DESIGN, define={"x": "2*pretest"}, covariates="x,Low_Income,grade")
    assert_same(defined, from_file)
    with pytest.warns(cacekit.CacekitWarning, match="groups of 'school'"):
        cacekit.estimate(pupils, outcome="math_score", treatment="offered")


@pytest.mark.parametrize("covariates", ["odd_one", "odd_*"])
@pytest.mark.parametrize(
    ("values", "remedy"),
    [
        ([[1], [2]], "lists"),
        ([1, "two"], "int and str"),
        ([pd.Timedelta(days=1)] * 2, "durations"),
        ([1j, 2], "complex"),
    ],
)
def test_a_column_that_cannot_cross_is_refused_by_name(pupils, values, remedy, covariates):
    with pytest.raises(cacekit.DataError, match=f"'odd_one'.*{remedy}"):
        cacekit.estimate(pupils.assign(odd_one=values * 1460), **DESIGN, covariates=covariates)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda d: d.rename(columns={"grade": "pretest"}), "2 columns named 'pretest'"),
        (lambda d: pd.concat({"wave": d}, axis=1), "several levels"),
        (lambda d: d.iloc[:0], "no rows|No rows|nobody|Nobody"),
        (lambda d: d.assign(pretest=np.inf), "pretest"),
        (lambda d: d.to_numpy(), "`data` is a ndarray"),
    ],
)
def test_unusable_frames(pupils, change, message):
    with pytest.raises((cacekit.DataError, cacekit.OptionError), match=message):
        cacekit.estimate(change(pupils), **README)
