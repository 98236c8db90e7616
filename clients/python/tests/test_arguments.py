import math
import os
import pickle
import subprocess
import warnings
from pathlib import Path

import numpy as np
import pytest
from trial import CACE_T, DESIGN, README, ROOT

import cacekit


def test_values_may_be_those_of_numpy_and_pandas(pupils):
    options = {
        "covariates": pupils.columns.intersection(["pretest"]),
        "level": np.float64(0.9),
        "seed": np.int64(7),
        "receipt_odds_ratio": math.inf,
        "equal_clusters": np.True_,
        "checks": False,
        "block": None,
        "receipt_covariates_control": [],
    }
    used = cacekit.estimate(pupils, **DESIGN, **options).json["provenance"]["options"]
    wanted = {"covariates": "pretest", "level": 0.9, "seed": 7, "receipt-odds-ratio": "inf", "equal-clusters": True}
    assert used.items() >= {**wanted, "checks": "off", "receipt-covariates-control": "none"}.items()


def test_paths_start_at_pythons_folder(pupils, fit, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pupils["key"] = range(len(pupils))
    pupils[["key", "pretest"]].to_csv("année=1.csv", index=False)
    joined = cacekit.estimate(
        pupils.drop(columns="pretest"), **README, join={"key": Path("année=1.csv")}, output="t.tex"
    )
    assert joined.table.loc["cace-t", "estimate"] == pytest.approx(CACE_T, abs=5e-4)
    assert "5.190" in Path("t.tex").read_text()
    assert "5.190" in str(joined)
    # A further run writes none of the fit's files again.
    Path("t.tex").unlink()
    monkeypatch.chdir(ROOT)
    cacekit.diagnose(joined)
    assert not (tmp_path / "t.tex").exists()


def test_a_dict_gives_codes_by_column(pupils):
    pupils["math_score"] = pupils["math_score"].fillna(-9)
    assert cacekit.estimate(pupils, **README, na_in={"math_score": [-9, -8]}).sample["people"].item() == 2866


@pytest.mark.parametrize(
    ("options", "message", "arguments"),
    [
        ({"clusters": "school"}, "no argument `clusters`. Did you mean `cluster`", ("clusters",)),
        ({"receipt_odds_ratio": -1}, "^`receipt_odds_ratio` is -1", ("receipt_odds_ratio",)),
        ({"weights": np.ones(2920)}, "`weights` takes the name of a column", ("weights",)),
        ({"covariates": "pretset"}, "Did you mean 'pretest'", ()),
        ({"covariates": "--by"}, "no column '--by'", None),
        ({"treatment": None}, "`treatment` is required", ("treatment",)),
        ({"variable_labels": {"maths": "Score"}}, "'maths', which is no column", ("variable_labels",)),
    ],
)
def test_errors_name_pythons_arguments(pupils, options, message, arguments):
    with pytest.raises(cacekit.OptionError, match=message) as caught:
        cacekit.estimate(pupils, **DESIGN | options)
    assert arguments in (None, pickle.loads(pickle.dumps(caught.value)).arguments)


def test_each_kind_of_failure_has_its_class(pupils):
    with pytest.raises(cacekit.DataError, match="treated_value"):
        cacekit.estimate(pupils.assign(offered=pupils["offered"] + 1), **DESIGN)
    with pytest.raises(cacekit.CacekitError, match="ND4J"):
        cacekit.estimate(pupils, **DESIGN, backend="nd4j")


def test_a_caveat_is_a_warning_from_the_callers_line(pupils):
    with pytest.warns(cacekit.CaveatWarning, match=r"run cacekit\.sensitivity\(\)") as caught:
        cacekit.estimate(pupils, **DESIGN, covariates="grade")
    assert [(each.message.code, each.filename) for each in caught] == [("never-served-effect", __file__)]


def test_a_sound_analysis_is_silent(pupils, capfd):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        cacekit.estimate(pupils, **README)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("said", "reworded"),
    [
        ("Use --missing drop.", 'Use missing="drop".'),
        ("Use --variance adjusted-jackknife, or not", 'Use variance="adjusted-jackknife", or not'),
        ("--variance is wrong", "`variance` is wrong"),
        ("--delta1 and --delta0 are 0", "`delta1` and `delta0` are 0"),
        ("as in --where 'wave == 1'.", "as in where='wave == 1'."),
        (r'as in --where "\`a b\` == 1".', 'as in where="`a b` == 1".'),
        ("Give --level 0.95.", "Give level=0.95."),
        ("--equal-clusters needs --cluster.", "`equal_clusters` needs `cluster`."),
        ("See 'cacekit list'.", "See cacekit.components()."),
        ("--unheard-of and a--by", "--unheard-of and a--by"),
    ],
)
def test_rewording(said, reworded):
    assert cacekit._options.in_python(said) == reworded


def test_the_options_come_from_the_server(fit):
    assert "delta0_grid" in cacekit.options("sensitivity").index.difference(cacekit.options().index)
    assert not cacekit.options()["description"].str.contains("--").any()
    assert fit.json["provenance"]["version"] == cacekit.__version__


def test_a_plug_in(pupils, tmp_path):
    source, classes, jar = ROOT / "examples/extension/src/main", tmp_path / "classes", tmp_path / "cace-c.jar"
    jars = Path(os.environ.get("CACEKIT_JARS") or Path(cacekit.__file__).parent / "_jars", "lib", "*")
    subprocess.run(["javac", "-proc:none", "-cp", jars, "-d", classes, *source.rglob("*.java")], check=True)
    subprocess.run(["jar", "cf", jar, "-C", classes, ".", "-C", source / "resources", "."], check=True)
    options = {**DESIGN, "covariates": [], "receipt_covariates": "pretest", "estimators": "cace-c"}

    fit = cacekit.estimate(pupils, **options, plugin=jar)

    # With the arms swapped, the effect on those served as controls is that on those served if treated.
    swapped = cacekit.estimate(pupils.assign(offered=1 - pupils["offered"]), **options | {"estimators": "cace-t"})
    assert fit.table.loc["cace-c", "estimate"] == pytest.approx(-swapped.table.loc["cace-t", "estimate"])
    assert ("estimators", "cace-c") in cacekit.components(jar).index.difference(cacekit.components().index)
    assert "cace-c" in cacekit.sensitivity(fit).grid.index
