"""The functions that users call."""

import os
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from cacekit import _call, _options
from cacekit._call import Call
from cacekit._data import Data, ValueLabels, VariableLabels, hold
from cacekit._errors import OptionError
from cacekit._results import Diagnosis, Fit, Sensitivity
from cacekit._server import Json


def estimate(
    data: Data,
    *,
    outcome: str | Iterable[str],
    treatment: str,
    receipt: str | None = None,
    cluster: str | None = None,
    covariates: str | Iterable[str] | None = None,
    variable_labels: VariableLabels | None = None,
    value_labels: ValueLabels | None = None,
    **options: object,
) -> Fit:
    """Estimate the effect of a treatment on everyone, and on those who receive the service that it improves.

    Parameters
    ----------
    data
        A pandas or polars data frame with a row for each person, or the path of a file that cacekit reads. The named
        levels of a pandas index count as columns.
    outcome
        The outcome's column, or several. Each outcome has its own sample and fits.
    treatment
        The column of random assignment.
    receipt
        The column that says who was served, in either arm. Without it there is only the intention-to-treat effect.
    cluster
        The column of the units that were randomized, unless they are people.
    covariates
        Columns, or terms such as ``"age:female"``, ``"spline(age)"`` and ``"factor(site)"``.
    variable_labels
        For some columns, the words that stand for them in the display.
    value_labels
        For some columns of numbers, the words for each code, as in ``{"arm": {1: "Treatment", 2: "Control"}}``.
    **options
        Any other option of the command, with underscores for hyphens, such as ``block="district"`` or
        ``receipt_odds_ratio=3``. `cacekit.options` lists them. One that takes several values takes a list, and one of
        the form NAME=VALUE also takes a dict, as in ``define={"gain": "post - pre"}``. None leaves an option out.

    Returns
    -------
    Fit
        The estimates, whose ``table`` is a pandas data frame.

    Raises
    ------
    OptionError
        If an argument is wrong, or names a column that does not exist.
    DataError
        If the data cannot be analysed as they are.
    ComputationError
        If a fit does not converge.
    JavaError
        If there is no Java 17 or later, or it runs out of memory or ends.

    Warns
    -----
    CaveatWarning
        If a check casts doubt on an estimate.
    CacekitWarning
        For routine notes.

    Examples
    --------
    >>> fit = cacekit.estimate(pupils, outcome="math", treatment="offered", receipt="tutored", cluster="school")
    >>> fit.table.loc["cace-t", ["estimate", "conf_low", "conf_high"]]
    """
    named = {
        "outcome": outcome,
        "treatment": treatment,
        "receipt": receipt,
        "cluster": cluster,
        "covariates": covariates,
    }
    held = hold(data, variable_labels, value_labels)
    return Fit(*_run(Call("estimate", held, _options.from_arguments("estimate", named | options))))


def diagnose(
    data: "Fit | Data",
    *,
    variable_labels: VariableLabels | None = None,
    value_labels: ValueLabels | None = None,
    **options: object,
) -> Diagnosis:
    """Check the models of who is served, the arms' balance at baseline, and attrition.

    Parameters
    ----------
    data
        A fit, whose data and options are taken. Or data as for `estimate`, with its arguments.
    variable_labels, value_labels
        As for `estimate`. A fit has its own.
    **options
        Further options, such as ``balance=["age", "income"]``. They override a fit's, and None takes one back.
    """
    return Diagnosis(*_run(_further("diagnose", data, variable_labels, value_labels, options)))


def sensitivity(
    data: "Fit | Data",
    *,
    variable_labels: VariableLabels | None = None,
    value_labels: ValueLabels | None = None,
    **options: object,
) -> Sensitivity:
    """Show how far the assumptions behind the effects on those served must fail before a conclusion changes.

    Parameters
    ----------
    data
        A fit, whose data and options are taken. Or data as for `estimate`, with its arguments.
    variable_labels, value_labels
        As for `estimate`. A fit has its own.
    **options
        Further options, such as ``delta0_grid=[0, 0.1, 0.2]``. They override a fit's, and None takes one back.
    """
    return Sensitivity(*_run(_further("sensitivity", data, variable_labels, value_labels, options)))


def report(
    data: "Fit | Data",
    output: str | os.PathLike[str],
    *,
    variable_labels: VariableLabels | None = None,
    value_labels: ValueLabels | None = None,
    **options: object,
) -> Path:
    """Write the estimates, the checks and the sensitivity analysis as one HTML page, and return its path.

    Parameters
    ----------
    data
        A fit, whose data and options are taken. Or data as for `estimate`, with its arguments.
    output
        The file to write.
    variable_labels, value_labels
        As for `estimate`. A fit has its own.
    **options
        Further options, such as ``title="Tutoring"``. They override a fit's, and None takes one back.
    """
    _run(_further("report", data, variable_labels, value_labels, {**options, "output": output}))
    return Path(_options.absolute(output))


def options(command: str = "estimate") -> pd.DataFrame:
    """List the arguments that a function takes, with the form and the meaning of each.

    Parameters
    ----------
    command
        "estimate", "diagnose", "sensitivity" or "report".
    """
    table = pd.DataFrame(list(_options.described(command).values()))
    table["description"] = table["description"].map(_options.in_python)
    return table.set_index(table.pop("name").map(_options.argument).rename("argument"))


def components(plugin: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | None = None) -> pd.DataFrame:
    """List the estimators, receipt models, variances, solvers and backends, with their settings.

    Parameters
    ----------
    plugin
        The jar of a plug-in whose components are to be listed too, or several jars.
    """
    _, reply = _run(Call("list", None, _options.from_arguments("list", {"plugin": plugin})))
    kinds = {kind: parts for kind, parts in reply["result"].items() if isinstance(parts, list)}
    rows = [{"kind": kind, **part} for kind, parts in kinds.items() for part in parts]
    return pd.DataFrame(rows).set_index(["kind", "id"])


def _further(
    command: str,
    data: "Fit | Data",
    variable_labels: VariableLabels | None,
    value_labels: ValueLabels | None,
    arguments: dict[str, object],
) -> Call:
    if not isinstance(data, Fit):
        return Call(command, hold(data, variable_labels, value_labels), _options.from_arguments(command, arguments))
    if variable_labels or value_labels:
        raise OptionError("A fit has its labels already. Give `variable_labels` and `value_labels` to estimate().")
    return data._call.again(command, arguments)


def _run(call: Call) -> tuple[Call, Json]:
    reply = call.run()
    _call.warn(reply)
    return call, reply
