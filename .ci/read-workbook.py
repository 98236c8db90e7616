"""Compares the workbook of an analysis, as openpyxl reads it, with its JSON."""
import json
import os
import sys

import openpyxl

book = openpyxl.load_workbook(sys.argv[1])
with open(sys.argv[2]) as file:
    results = json.load(file)


def records(sheet):
    header, *rows = book[sheet].values
    return [dict(zip(header, row)) for row in rows]


assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"], "a formula"
assert {analysis["outcome_label"] for analysis in results["analyses"]} == {os.environ["MATH"], os.environ["READING"]}

estimates = [row for analysis in results["analyses"] for row in analysis["estimates"] + analysis["strata"]]
tidy = [row for row in records("Results") if row["section"] in ("estimates", "strata")]
for wanted, row in zip(estimates, tidy, strict=True):
    assert (row["caveats"] or "").split() == wanted["caveats"], row
    for key in wanted.keys() - {"description", "caveats"}:
        assert row[key] == wanted[key], (key, row[key], wanted[key])

for analysis, row in zip(results["analyses"], records("Table")):
    effect = next(each for each in analysis["estimates"] if each["estimator"] == "cace-t")
    assert row["Outcome"] == analysis["outcome_label"] and row["Subgroup"].endswith(analysis["subgroup"]), row
    assert row["People"] == analysis["sample"]["people"], row
    for column, key in {"": "estimate", ": std. error": "std_error", ": control mean": "control_mean",
                        ": p": "p_value", ": adjusted p": "p_adjusted",
                        ": interval from": "conf_low", ": interval to": "conf_high"}.items():
        assert row["CACE-T" + column] == effect[key], (column, row)

assert dict(book["Provenance"].values)["sha256"] == results["provenance"]["sha256"]
