"""The results of the commands, as data frames."""

import copy
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from cacekit import _columns, _options, _plots
from cacekit._call import Call
from cacekit._data import Frame
from cacekit._display import Summary
from cacekit._errors import CacekitError, OptionError
from cacekit._server import Json

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# JSON's null is a missing number, except under these keys.
_TEXT = {"outcome_label", "label", "arm", "subgroup", "reason", "flag"}


class Result:
    """What the results of all commands share.

    A call makes one analysis for each outcome, treated arm and subgroup. Where there are several, the index of each
    data frame starts with the levels ``outcome``, ``arm`` and ``subgroup`` that tell them apart. The columns are the
    keys of cacekit's JSON. Each frame is a new one, which you may change.
    """

    def __init__(self, call: Call, reply: Json) -> None:
        self._call = call
        self._json: Json = reply["result"]
        self._analyses: list[Json] = self._json.get("analyses", [])
        self._shown = Summary(reply["text"] or reply.get("details", ""), reply.get("document", []))
        several_outcomes = len({analysis["outcome"] for analysis in self._analyses}) > 1
        self._keys = ["outcome"] * several_outcomes + [
            key for key in ("arm", "subgroup") if any(analysis.get(key) is not None for analysis in self._analyses)
        ]

    def __repr__(self) -> str:
        return repr(self._shown)

    def _repr_html_(self) -> str:
        return self._shown._repr_html_()

    @property
    def json(self) -> dict[str, Any]:
        """Everything, as the command writes it with ``--format json``. Its ``provenance`` says what made it."""
        return copy.deepcopy(self._json)

    @property
    def sample(self) -> pd.DataFrame:
        """Who was analysed and who was left out, with a row for each analysis."""
        rows = [{**{key: each[key] for key in ("outcome", *self._keys)}, **each["sample"]} for each in self._analyses]
        return pd.json_normalize(rows).set_index(self._keys or "outcome") if rows else pd.DataFrame()

    @property
    def warnings(self) -> pd.DataFrame:
        """Each warning by its code. ``doubts`` names the estimators of a caveat, and is empty for a routine note."""
        return self._frame(lambda analysis: analysis["warnings"], "code", if_empty=["message", "doubts"])

    @property
    def unavailable(self) -> pd.DataFrame:
        """What could not be given, with the reason."""
        return self._frame(lambda analysis: analysis["unavailable"], "estimator", if_empty=["reason"])

    def _frame(
        self, rows_of: Callable[[Json], Iterable[Json]], *index: str, if_empty: Iterable[str] = ()
    ) -> pd.DataFrame:
        rows = [
            {**{key: each.get(key) for key in self._keys}, **row} for each in self._analyses for row in rows_of(each)
        ]
        return _frame(rows, [*self._keys, *index], if_empty)


class Fit(Result):
    """The estimates of `cacekit.estimate`.

    A fit holds its data as they were when it was made, for `intervals`, `weights` and the functions that take a fit.
    """

    def __init__(self, call: Call, reply: Json) -> None:
        super().__init__(call, reply)
        self._details = Summary(reply["details"], reply.get("details_document", []))

    @property
    def table(self) -> pd.DataFrame:
        """The effects, indexed by estimator. ``caveats`` has the codes of the warnings that doubt each one.

        Where ``scale`` is "ratio", the estimate and its interval are ratios, and the standard errors are those of the
        logarithm.
        """
        return self._frame(lambda analysis: analysis["estimates"], "estimator")

    @property
    def strata(self) -> pd.DataFrame:
        """The shares and effects of the principal strata, with the columns of `table`."""
        return self._frame(lambda analysis: analysis["strata"], "estimator")

    @property
    def subgroup_tests(self) -> pd.DataFrame:
        """The tests of equal effects across the subgroups of ``by``."""
        return _frame(self._json["subgroup_tests"], [*(key for key in self._keys if key != "subgroup"), "estimator"])

    def summary(self) -> Summary:
        """Return the long display, with every estimator, the strata and the missing values."""
        return self._details

    def covariance(self) -> pd.DataFrame:
        """Return the covariance matrix of the estimates, or of their logarithms where they are ratios.

        The matrices of several analyses stand one under another. An entry that cannot be estimated is NaN.
        """

        def rows(analysis: Json) -> list[Json]:
            if not analysis.get("covariance"):
                raise CacekitError(f"The analysis of {analysis['outcome']!r} has no covariance matrix.")
            names, matrix = analysis["covariance"]["estimators"], analysis["covariance"]["matrix"]
            return [
                {"estimator": name, **dict(zip(names, row, strict=True))}
                for name, row in zip(names, matrix, strict=True)
            ]

        return self._frame(rows, "estimator").astype(float)

    def intervals(self, level: float | None = None) -> pd.DataFrame:
        """Return the columns ``conf_low`` and ``conf_high`` of the effects.

        Parameters
        ----------
        level
            The confidence level, such as 0.9. Any but the fit's own runs the analysis again.
        """
        if level is None or level == self._json["provenance"]["options"]["level"]:
            return self.table[["conf_low", "conf_high"]]
        call = self._call.again("estimate", {"level": level})
        return Fit(call, call.run()).intervals()

    def weights(self) -> pd.DataFrame:
        """Run the analysis again, and return each person's chances of receipt and weights.

        ``e1`` and ``e0`` are the fitted chances of receipt if treated and as a control, and ``weight_cace-t`` and the
        like are the estimators' weights. A person has a row in each analysis that holds them. The index is that of
        the data, so ``data.join(fit.weights())`` lines them up. For polars and files it counts the rows from 0.
        Under imputation there is no one set of weights, so they are refused.
        """
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            file = Path(folder, "scores")
            try:
                reply = self._call.again("estimate", {}).run(scores=file)
            except OptionError as refusal:
                raise OptionError(str(refusal).replace("`save_scores`", "weights()")) from None
            scores = _columns.to_pandas(reply["scores"], file.read_bytes())
        positions = scores.pop("row").to_numpy(np.int64) - 1
        data = self._call.data
        return scores.set_axis(data.index_at(positions) if isinstance(data, Frame) else pd.Index(positions))

    def plot(self, estimators: str | Iterable[str] | None = None) -> "Figure":
        """Draw the effects and their intervals, with a dagger on any that has a caveat. It needs matplotlib.

        Parameters
        ----------
        estimators
            The effects or strata to draw. By default they are all the effects in `table`.
        """
        both = self._frame(lambda analysis: analysis["estimates"] + analysis["strata"], "estimator")
        table = self.table if estimators is None else _plots.chosen(both, estimators)
        outcomes = {each["outcome"]: each["outcome_label"] or each["outcome"] for each in self._analyses}
        return _plots.forest(table, self._keys, outcomes, self._level())

    def _level(self) -> float:
        return float(self._json["provenance"]["options"]["level"])


class Diagnosis(Result):
    """The checks of `cacekit.diagnose`."""

    @property
    def table(self) -> pd.DataFrame:
        """The verdict of each check: its ``status`` ("concern", "caution" or "fine"), ``message`` and ``advice``.

        Under ``baseline=True`` it is the table of the arms' baseline means instead, and the other frames are empty.
        """
        if "baseline" in self._json:
            return _frame(self._json["baseline"], ["sample", "term"])
        return self._frame(lambda analysis: analysis["verdict"], "check")

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The figures behind the verdicts by name, such as "balance", "coefficients" and "calibration"."""
        names = [name for analysis in self._analyses for name, rows in analysis.items() if isinstance(rows, list)]
        return {name: self._rows(name) for name in dict.fromkeys(names)}

    @property
    def unavailable(self) -> pd.DataFrame:
        """The checks that could not be made, with the reason."""
        return self._frame(lambda analysis: analysis["unavailable"], "check", if_empty=["reason"])

    def plot(self, kind: Literal["balance", "overlap", "calibration"] = "balance") -> "Figure":
        """Draw a check of each arm's receipt model. It needs matplotlib.

        Parameters
        ----------
        kind
            "balance" shows the covariates' gaps before and after weighting, "overlap" the fitted chances of receipt
            in the two arms, and "calibration" the shares served against those fitted.
        """
        name, draw = _plots.kind(_plots.CHECKS, kind)
        return draw(self._rows(name), self._keys)

    def _rows(self, name: str) -> pd.DataFrame:
        return self._frame(lambda analysis: analysis.get(name, []))


class Sensitivity(Result):
    """The estimates of `cacekit.sensitivity`, as the assumptions behind them fail."""

    @property
    def table(self) -> pd.DataFrame:
        """The tipping points: the deltas at which an estimate, or the nearer end of its interval, shows no effect."""
        return self._points("sensitivity", "tipping_points", "direction", "of")

    @property
    def grid(self) -> pd.DataFrame:
        """The estimates at each pair of deltas."""
        return self._points("sensitivity", "grid")

    @property
    def odds_ratios(self) -> pd.DataFrame:
        """The estimates at each odds ratio that links receipt in the two arms."""
        return self._points("odds_ratio_curves", "grid")

    @property
    def odds_ratio_tipping_points(self) -> pd.DataFrame:
        """The odds ratios at which an estimate, or the nearer end of its interval, shows no effect."""
        return self._points("odds_ratio_curves", "tipping_points", "of")

    @property
    def bounds(self) -> pd.DataFrame:
        """The bounds on ``cace-t`` that randomization alone gives."""
        return self._frame(lambda analysis: analysis.get("bounds", []), "estimator")

    def plot(self, kind: Literal["delta0", "delta1", "odds_ratio"] = "delta0") -> "Figure":
        """Draw each effect and its interval as one assumption fails. It needs matplotlib.

        Parameters
        ----------
        kind
            What varies. While one delta does, the other stays at the value of its grid that is nearest to 0.
        """
        varied = _plots.kind({"delta0": "delta0", "delta1": "delta1", "odds_ratio": "odds_ratio"}, kind)
        points = self.odds_ratios if varied == "odds_ratio" else self.grid
        effects = self._frame(lambda analysis: analysis["estimates"] + analysis["strata"], "estimator")
        return _plots.curves(points, effects, self._keys, varied)

    def _points(self, curves: str, points: str, *index: str) -> pd.DataFrame:
        def rows(analysis: Json) -> Iterable[Json]:
            for curve in analysis.get(curves, []):
                yield from ({"estimator": curve["estimator"], **point} for point in curve[points])

        frame = self._frame(rows, "estimator", *index)
        # JSON has no infinity, so that odds ratio comes as text.
        return frame.astype({"odds_ratio": float}) if "odds_ratio" in frame else frame


def _frame(rows: list[Json], index: list[str], if_empty: Iterable[str] = ()) -> pd.DataFrame:
    """Make a frame of JSON's rows. `if_empty` names the columns that it has even without any."""
    frame = pd.DataFrame(copy.deepcopy(rows)) if rows else pd.DataFrame(columns=[*index, *if_empty])
    for name in frame.columns if rows else ():
        if name in ("message", "advice", "reason"):
            frame[name] = frame[name].map(_options.in_python, na_action="ignore")
        elif name not in _TEXT and frame[name].isna().all():
            frame[name] = np.nan
    return frame.set_index(index) if index else frame
