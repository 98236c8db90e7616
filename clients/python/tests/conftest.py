import signal

import pandas as pd
import pytest
from trial import DESIGN, FILE, README

import cacekit

# A job that a shell starts in the background ignores Ctrl-C, and the tests that send it would then wait for ever.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def pupils():
    return pd.read_csv(FILE)


@pytest.fixture(scope="session")
def fit():
    return cacekit.estimate(pd.read_csv(FILE), **README)


@pytest.fixture(scope="session")
def doubted():
    """Without the pretest, the covariates miss why pupils are tutored."""
    return cacekit.estimate(pd.read_csv(FILE), **DESIGN, covariates="grade")


@pytest.fixture(scope="session")
def several():
    options = {**DESIGN, "outcome": ["math_score", "reading_score"], "covariates": "pretest", "by": "low_income"}
    return cacekit.estimate(pd.read_csv(FILE), **options)
