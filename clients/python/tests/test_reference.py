"""Runs the reference cases, whose values come from an independent implementation in R."""

import csv
import math

import pandas as pd
import pytest
from trial import ROOT

import cacekit

SHARED = ROOT.parent / "shared"
CASES = [
    case
    for file in sorted(SHARED.glob("reference/*cases.tsv"))
    for case in csv.DictReader(file.read_text().splitlines(), delimiter="\t")
]


def arguments(case):
    given = {}
    for option in (" " + case["options"]).split(" --")[1:]:
        name, *value = option.split()
        given[name.replace("-", "_")] = True if not value else value[0].split(",") if "," in value[0] else value[0]
    # The other groups have one sample for every estimator, and no blocks in the receipt models.
    if case["group"] not in ("defaults", "outcomes"):
        given |= {"where": f"not missing({given['receipt']})", "block_uptake": False}
    return given


@pytest.mark.parametrize("library", ["pandas", "polars"])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_agrees_with_the_reference(case, library):
    file = SHARED / "data" / case["data"]
    if library == "pandas":
        data = pd.read_csv(file, float_precision="round_trip")
    else:
        data = pytest.importorskip("polars").read_csv(file, null_values="NA", infer_schema_length=None)
    expected = pd.read_csv(SHARED / "reference" / "expected" / f"{case['name']}.csv", index_col="estimator")
    if case["group"] == "sensitivity":
        expected = expected.loc[["cace-t", "cace-tc", "always-takers"]]
    variance = "adjusted-jackknife" if case["group"] in ("intervals", "defaults", "outcomes") else "sandwich"
    std_error = "se_" + variance.replace("-", "_")

    fit = cacekit.estimate(data, **arguments(case), variance=variance)

    got = pd.concat([frame for frame in (fit.table, fit.strata) if len(frame)])
    assert fit.sample["people"].item() == expected["n"].iloc[-1]
    expected = expected.dropna(subset=std_error)
    if variance == "sandwich":
        expected = expected.query("units > parameters")  # The rest have no degrees of freedom.
    assert len(expected)
    for name, row in expected.iterrows():
        back = math.log if "--scale ratio" in case["options"] else float
        assert back(got.loc[name, "estimate"]) == pytest.approx(row["estimate"], abs=1e-7 * row["se_sandwich"], rel=0)
        assert got.loc[name, "std_error"] == pytest.approx(row[std_error], abs=1e-7 * row["se_sandwich"], rel=0)
