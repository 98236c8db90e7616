import io
import sys

import pytest
from trial import DESIGN

import cacekit


@pytest.fixture
def pyplot():
    module = pytest.importorskip("matplotlib.pyplot")
    module.switch_backend("agg")
    yield module
    module.close("all")


def test_the_forest_has_the_estimates_their_intervals_and_their_daggers(pyplot, doubted):
    (axes,) = doubted.plot(["itt", "cace-t"]).axes
    table = doubted.table.loc[["itt", "cace-t"]]
    assert [label.get_text() for label in axes.get_yticklabels()] == ["itt", "cace-t †"]
    assert list(axes.lines[0].get_xdata()) == list(table["estimate"])
    ends = [list(segment[:, 0]) for segment in axes.collections[0].get_segments()]
    assert ends == table[["conf_low", "conf_high"]].to_numpy().tolist()


def test_each_outcome_has_a_panel(pyplot, several):
    assert [axes.get_title() for axes in several.plot("itt").axes] == ["math_score", "reading_score"]
    with pytest.raises(cacekit.OptionError, match="no estimate of 'cace'"):
        several.plot("cace")


@pytest.mark.parametrize(
    ("kind", "table", "column"),
    [("balance", "balance", "std_diff"), ("overlap", "densities", "e"), ("calibration", "calibration", "fitted")],
)
def test_checks(pyplot, pupils, kind, table, column):
    name = r"$\no_formula$"
    checks = cacekit.diagnose(pupils.rename(columns={"pretest": name}), **DESIGN, covariates=name)
    figure = checks.plot(kind)
    figure.savefig(io.BytesIO())
    control = checks.tables[table].query("condition == 'control'")
    assert list(figure.axes[1].lines[1].get_xdata()) == list(control[column])


def test_curves(pyplot, fit):
    result = cacekit.sensitivity(fit)
    along = result.grid.loc["cace-t"].query("delta1 == 0")
    assert result.plot().axes[0].lines[0].get_xydata().tolist() == along[["delta0", "estimate"]].to_numpy().tolist()
    axes = result.plot("odds_ratio").axes[0]
    assert [label.get_text() for label in axes.get_xticklabels()] == ["0.25", "1", "3", "10", "∞"]
    assert list(axes.lines[0].get_ydata()) == list(result.odds_ratios.loc["cace-t", "estimate"])


def test_without_matplotlib(fit, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="need matplotlib"):
        fit.plot()
