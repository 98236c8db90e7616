import pickle
import shutil

import numpy as np
import pandas as pd
import pytest
from trial import CACE_T, DESIGN, FILE, README

import cacekit


def test_the_table_is_the_readmes(fit):
    columns = ["control_mean", "estimate", "std_error", "conf_low", "conf_high"]
    assert list(fit.table.loc["cace-t", columns]) == pytest.approx([48.965, CACE_T, 0.655, 3.876, 6.505], abs=5e-4)
    assert fit.table.index.name == "estimator"
    assert ["estimator", *fit.table.columns] == list(fit.json["analyses"][0]["estimates"][0])
    assert fit.table["p_adjusted"].dtype == float
    assert fit.sample.loc["math_score", "treatment.recipients"] == 915
    assert "share-11" in fit.strata.index
    assert list(fit.warnings["message"]) == []
    assert fit.subgroup_tests.empty


def test_several_analyses_are_told_apart_by_the_index(several, pupils):
    alone = cacekit.estimate(pupils.query("low_income == 1"), **DESIGN, covariates="pretest")
    assert several.table.index.names == ["outcome", "subgroup", "estimator"]
    assert several.table.loc[("math_score", "1", "itt"), "estimate"] == pytest.approx(
        alone.table.loc["itt", "estimate"]
    )
    assert several.subgroup_tests.index.names == ["outcome", "estimator"]
    assert len(several.sample) == 4


def test_caveats_stand_beside_the_numbers(doubted):
    assert doubted.table.loc["cace-t", "caveats"] == ["never-served-effect"]
    assert doubted.table.loc["itt", "caveats"] == []
    assert "cace-t" in doubted.warnings.loc["never-served-effect", "doubts"]
    figure = f"{doubted.table.loc['cace-t', 'estimate']:.3f}"
    assert f"{figure}†" in str(doubted)
    assert f'{figure}<span class="dagger">†</span>' in doubted._repr_html_()
    assert '<p class="caveat">† People served in neither arm' in doubted._repr_html_()
    assert "share-11" in str(doubted.summary())
    assert "share-11" in doubted.summary()._repr_html_()


def test_users_text_stays_text(pupils):
    text = "<img src=x> & $1 or $2"
    pupils["group"] = np.where(pupils["low_income"], text, "other")
    fit = cacekit.estimate(pupils, **DESIGN, by="group", covariates="group", variable_labels={"math_score": text})
    for shown in (fit, fit.summary(), cacekit.diagnose(fit), cacekit.sensitivity(fit)):
        assert "<img" not in shown._repr_html_()
        assert "&lt;img src=x&gt; &amp; <span>$</span>1" in shown._repr_html_()


def test_covariance(fit, several, pupils):
    matrix = fit.covariance()
    assert list(matrix.index) == list(matrix.columns)
    for name, std_error in fit.table["std_error"].items():
        assert matrix.loc[name, name] == pytest.approx(std_error**2)
    assert 0 < matrix.loc["itt", "cace-t"] == pytest.approx(matrix.loc["cace-t", "itt"])
    key = ("reading_score", "0", "itt")
    assert several.covariance().loc[key, "itt"] == pytest.approx(several.table.loc[key, "std_error"] ** 2)


def test_intervals(fit, pupils):
    pd.testing.assert_frame_equal(fit.intervals(), fit.table[["conf_low", "conf_high"]])
    pd.testing.assert_frame_equal(fit.intervals(0.8), cacekit.estimate(pupils, **README, level=0.8).intervals())
    assert (fit.intervals(0.8)["conf_low"] > fit.intervals()["conf_low"]).all()


def test_weights_line_up_with_the_data_and_give_the_estimate(pupils):
    pupils = pupils.rename(index="pupil {}".format).sample(frac=1, random_state=1)
    fit = cacekit.estimate(pupils, **DESIGN, receipt_covariates="pretest", where="grade != 'sixth'")
    both = pupils.join(fit.weights(), how="inner")
    assert set(both.index) == set(pupils.query("grade != 'sixth' and math_score == math_score").index)
    control, treated = (
        np.average(arm["math_score"], weights=arm["weight_cace-t"]) for _, arm in both.groupby("offered")
    )
    assert treated - control == pytest.approx(fit.table.loc["cace-t", "estimate"])


def test_weights_of_several_analyses(several, pupils):
    weights = several.weights()
    assert len(weights) == 2866 + 2920
    assert list(weights["subgroup"].astype(int)) == list(pupils.loc[weights.index, "low_income"])


def test_a_fit_keeps_its_data_as_they_were(pupils):
    fit = cacekit.estimate(pupils, **README)
    before = fit.intervals(0.9)
    pupils.loc[:, "math_score"] *= 2
    fit.table["caveats"].iloc[0].append("mine")
    pd.testing.assert_frame_equal(pickle.loads(pickle.dumps(fit)).intervals(0.9), before)
    assert fit.table["caveats"].iloc[0] == []


def test_a_file_that_changed_since_the_fit_is_refused(pupils, tmp_path):
    file = shutil.copy(FILE, tmp_path)
    fit = cacekit.estimate(file, **README)
    assert list(fit.weights().index) == list(pupils.dropna(subset="math_score").index)
    pupils.iloc[1:].to_csv(file, index=False)
    with pytest.raises(cacekit.DataError, match="has changed"):
        fit.weights()
    with pytest.raises(cacekit.DataError, match="has changed"):
        cacekit.report(fit, tmp_path / "report.html")
    assert not (tmp_path / "report.html").exists()


def test_diagnose(fit, pupils):
    checks = cacekit.diagnose(fit, balance="reading_score")
    direct = cacekit.diagnose(pupils, **README, balance="reading_score")
    pd.testing.assert_frame_equal(checks.table, direct.table)
    assert set(checks.table["status"]) <= {"concern", "caution", "fine"}
    balance = checks.tables["balance"].set_index(["condition", "term"])
    served = pupils.query("offered == 1 and tutored == 1").dropna(subset="math_score")
    assert balance.loc[("treatment", "reading_score"), "actual"] == pytest.approx(served["reading_score"].mean())
    assert "cluster" not in cacekit.diagnose(fit, cluster=None).json["provenance"]["options"]


def test_the_baseline_table(fit, pupils):
    table = cacekit.diagnose(fit, baseline=True).table.sort_index()
    mean = pupils.query("offered == 0")["pretest"].mean()
    assert table.loc[("randomized", "pretest"), "control"] == pytest.approx(mean)


def test_imputation(pupils):
    pupils.loc[::9, "pretest"] = None
    fit = cacekit.estimate(pupils, **README, missing="impute", imputations=3)
    assert 0 < fit.table.loc["itt", "missing_information"] < 1
    assert fit.covariance().loc["itt", "itt"] == pytest.approx(fit.table.loc["itt", "std_error"] ** 2)
    with pytest.raises(cacekit.OptionError, match=r"^weights\(\) .* under imputation"):
        fit.weights()


def test_sensitivity(fit, pupils):
    result = cacekit.sensitivity(fit, odds_ratio_grid=[1, np.inf], delta0_grid=np.linspace(0, 1, 3))
    tipping = result.table.loc[("cace-t", "delta0", "estimate"), "delta0"]
    tipped = cacekit.estimate(pupils, **README, delta0=tipping)
    assert tipped.table.loc["cace-t", "estimate"] == pytest.approx(0, abs=1e-6)
    assert set(result.grid["delta0_sd"]) == {0, 0.5, 1}
    assert list(result.odds_ratios.loc["cace-t", "odds_ratio"]) == [1, np.inf]
    assert result.odds_ratio_tipping_points.empty
    assert result.bounds.loc["cace-t-lower", "estimate"] < CACE_T < result.bounds.loc["cace-t-upper", "estimate"]


def test_report(fit, tmp_path):
    page = cacekit.report(fit, tmp_path / "rapport é.html", title="Tutors & pupils").read_text("utf-8")
    assert "Tutors &amp; pupils" in page
    assert "5.19" in page
