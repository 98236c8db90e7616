"""Complier average causal effects for trials in which the treatment changes who is served.

`estimate` gives the effects, `diagnose` checks the models behind them, `sensitivity` shows how they move when their
assumptions fail, and `report` writes all three as one page. The work is done by one Java process, which starts on
first use and ends with Python.
"""

from cacekit._commands import components, diagnose, estimate, options, report, sensitivity
from cacekit._display import Summary
from cacekit._errors import (
    CacekitError,
    CacekitWarning,
    CaveatWarning,
    ComputationError,
    DataError,
    JavaError,
    OptionError,
)
from cacekit._results import Diagnosis, Fit, Result, Sensitivity
from cacekit._server import stop

__version__ = "0.2.0"

__all__ = [
    "CacekitError",
    "CacekitWarning",
    "CaveatWarning",
    "ComputationError",
    "DataError",
    "Diagnosis",
    "Fit",
    "JavaError",
    "OptionError",
    "Result",
    "Sensitivity",
    "Summary",
    "components",
    "diagnose",
    "estimate",
    "options",
    "report",
    "sensitivity",
    "stop",
]
