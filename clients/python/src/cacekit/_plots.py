"""Draws the results' data frames. matplotlib is imported only here, and only when a plot is asked for."""

import math
import textwrap
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

import pandas as pd

from cacekit._errors import DataError, OptionError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_T = TypeVar("_T")
_GUIDE: dict[str, Any] = {"color": "0.5", "linewidth": 0.8, "zorder": 1}
_DAGGER_NOTE = "† A caveat casts doubt on this estimate."


def kind(kinds: Mapping[str, _T], name: str) -> _T:
    if name not in kinds:
        raise OptionError(f"`kind` is {name!r}. Give one of {', '.join(map(repr, kinds))}.", ["kind"])
    return kinds[name]


def chosen(table: pd.DataFrame, estimators: str | Iterable[str]) -> pd.DataFrame:
    names = [estimators] if isinstance(estimators, str) else list(estimators)
    present = table.index.get_level_values("estimator")
    if strays := [name for name in names if name not in present]:
        raise OptionError(f"The fit has no estimate of {strays[0]!r}. It has {', '.join(present.unique())}.")
    return table[present.isin(names)]


def forest(table: pd.DataFrame, keys: list[str], outcomes: Mapping[str, str], level: float) -> "Figure":
    """Draw a panel for each outcome and scale, since those share no axis. `outcomes` has their titles."""
    rows = _flat(table, "effects")
    rows["outcome"] = rows.get("outcome", next(iter(outcomes)))
    within = [key for key in keys if key != "outcome"]
    tallest = rows.groupby(["outcome", "scale"]).size().max()
    figure, panels = _panels(rows, ["outcome", "scale"], 1, (6.5, 1.1 + 0.28 * tallest))
    for axes, panel in panels:
        panel = pd.concat(group for _, group in panel.groupby("estimator", sort=False))
        places, first = range(len(panel)), panel.iloc[0]
        axes.hlines(places, panel["conf_low"], panel["conf_high"])
        axes.plot(panel["estimate"], places, "o")
        axes.axvline(first["null_value"], **_GUIDE)
        names = [_name(row, ["estimator", *within]) + " †" * bool(row["caveats"]) for _, row in panel.iterrows()]
        axes.set_yticks(places, names)
        axes.set(ylim=(len(panel) - 0.5, -0.5), title=_literal(textwrap.fill(outcomes[first["outcome"]], 60)))
        axes.set_xlabel(f"{first['scale'].capitalize()}, with its {100 * level:g}% interval")
    if rows["caveats"].map(bool).any():
        figure.supxlabel(_DAGGER_NOTE, fontsize="small")
    return figure


def _balance(table: pd.DataFrame, keys: list[str]) -> "Figure":
    rows = _flat(table, "checks of balance")
    figure, panels = _models(rows, keys, 1.5 + 0.25 * rows["term"].nunique())
    for axes, panel in panels:
        places = range(len(panel))
        axes.plot(panel["std_diff_before"], places, "o", fillstyle="none", color="0.4", label="Before weighting")
        axes.plot(panel["std_diff"], places, "o", label="After weighting")
        axes.axvline(0, **_GUIDE)
        axes.set_yticks(places, [_literal(term) for term in panel["term"]])
        axes.set(ylim=(len(panel) - 0.5, -0.5), xlabel="Gap, in standard deviations")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False)
    return figure


def _overlap(table: pd.DataFrame, keys: list[str]) -> "Figure":
    figure, panels = _models(_flat(table, "densities"), keys, 3.2)
    for axes, panel in panels:
        axes.plot(panel["e"], panel["own_arm"], label="This arm")
        axes.plot(panel["e"], panel["other_arm"], "--", label="The other arm")
        axes.set(xlabel="Fitted chance of receipt", ylabel="Density")
    figure.axes[0].legend(frameon=False)
    return figure


def _calibration(table: pd.DataFrame, keys: list[str]) -> "Figure":
    figure, panels = _models(_flat(table, "checks of calibration"), keys, 3.6)
    for axes, panel in panels:
        axes.plot([0, 1], [0, 1], **_GUIDE)
        axes.plot(panel["fitted"], panel["observed"], "o")
        axes.set(xlabel="Fitted chance of receipt", ylabel="Share served")
    return figure


CHECKS: dict[str, tuple[str, Callable[[pd.DataFrame, list[str]], "Figure"]]] = {
    "balance": ("balance", _balance),
    "overlap": ("densities", _overlap),
    "calibration": ("calibration", _calibration),
}


def curves(points: pd.DataFrame, effects: pd.DataFrame, keys: list[str], varied: str) -> "Figure":
    """Draw a panel for each effect. Odds ratios stand at equal steps, since they may reach infinity."""
    index = [*keys, "estimator"]
    rows = _flat(points, "curves").merge(effects[["null_value", "caveats"]].reset_index(), on=index)
    figure, panels = _panels(rows, index, 3, (3.4, 3.0))
    for axes, panel in panels:
        if varied == "odds_ratio":
            panel = panel.sort_values(varied)
            x: Any = range(len(panel))
            step = math.ceil(len(panel) / 7)
            axes.set_xticks(x[::step], [f"{ratio:g}".replace("inf", "∞") for ratio in panel[varied].iloc[::step]])
            axes.set_xlabel("Odds ratio of receipt")
        else:
            other = "delta1" if varied == "delta0" else "delta0"
            held = min(panel[other], key=abs)
            panel = panel[panel[other] == held].sort_values(varied)
            x = panel[varied]
            axes.set_xlabel(f"{varied}, with {other} at {held:.3g}")
        first = panel.iloc[0]
        axes.fill_between(x, panel["conf_low"], panel["conf_high"], alpha=0.2)
        axes.plot(x, panel["estimate"], marker=".")
        axes.axhline(first["null_value"], **_GUIDE)
        axes.set_title(_name(first, ["estimator", *keys], 32) + " †" * bool(first["caveats"]))
    figure.supylabel("Estimate and interval", fontsize="medium")
    if rows["caveats"].map(bool).any():
        figure.supxlabel(_DAGGER_NOTE, fontsize="small")
    return figure


def _flat(table: pd.DataFrame, what: str) -> pd.DataFrame:
    if table.empty:
        raise DataError(f"There are no {what} to draw. Print the result to see what it has.")
    return table.reset_index()


def _models(rows: pd.DataFrame, keys: list[str], height: float) -> tuple["Figure", list[tuple["Axes", pd.DataFrame]]]:
    rows = rows.assign(model="Model of the " + rows["condition"] + " arm")
    figure, panels = _panels(rows, [*keys, "model"], 2, (4.4, height))
    for axes, panel in panels:
        axes.set_title(_name(panel.iloc[0], ["model", *keys], 40))
    return figure, panels


def _panels(
    rows: pd.DataFrame, by: list[str], across: int, size: tuple[float, float]
) -> tuple["Figure", list[tuple["Axes", pd.DataFrame]]]:
    try:
        from matplotlib import pyplot
    except ImportError as missing:
        raise ImportError("cacekit's plots need matplotlib. Install it.") from missing
    groups = [group for _, group in rows.groupby(rows.groupby(by, sort=False, dropna=False).ngroup())]
    across = min(across, len(groups))
    down = math.ceil(len(groups) / across)
    figure = pyplot.figure(figsize=(size[0] * across, size[1] * down), layout="constrained")
    if "inline" in pyplot.get_backend():
        pyplot.close(figure)  # A notebook would show it twice: as open, and as the cell's value.
    return figure, [(figure.add_subplot(down, across, at + 1), group) for at, group in enumerate(groups)]


def _name(row: "pd.Series[Any]", keys: list[str], width: int = 60) -> str:
    parts = (f"{key} {row[key]}" if key in ("arm", "subgroup") else row[key] for key in keys if pd.notna(row[key]))
    return _literal(textwrap.fill(", ".join(parts), width))


def _literal(text: str) -> str:
    """Keep matplotlib from reading what lies between two dollar signs as a formula."""
    return text.replace("$", r"\$")
