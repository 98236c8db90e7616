"""The life of the Java process."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest
from trial import CACE_T, FILE, README

import cacekit
from cacekit import _server

ENDLESS = {**README, "variance": "bootstrap", "replications": 100_000}


def java():
    return _server._running.process


def cace_t(factor=1):
    """Return the estimate in the outcome's own units, and the id of the process that gave it."""
    pupils = pd.read_csv(FILE)
    fit = cacekit.estimate(pupils.assign(math_score=pupils["math_score"] * factor), **README)
    return round(fit.table.loc["cace-t", "estimate"], 6), java().pid


def assert_works():
    estimate, pid = cace_t()
    assert estimate == pytest.approx(CACE_T, abs=5e-4)
    return pid


def soon(action, *arguments):
    threading.Timer(0.7, action, arguments).start()


def test_one_process_serves_all_threads_and_outlives_errors(pupils):
    pid = assert_works()
    with pytest.raises(cacekit.OptionError):
        cacekit.estimate(pupils, **README, level=95)
    with ThreadPoolExecutor(4) as pool:
        estimates, pids = zip(*pool.map(cace_t, range(1, 9)), strict=True)
    assert estimates == pytest.approx([CACE_T * factor for factor in range(1, 9)], rel=1e-3)
    assert set(pids) == {pid}


def test_ctrl_c_cancels_the_call_and_keeps_the_process(pupils):
    pid = assert_works()
    soon(os.kill, os.getpid(), signal.SIGINT)
    with pytest.raises(KeyboardInterrupt):
        cacekit.estimate(pupils, **ENDLESS)
    assert assert_works() == pid


def test_ctrl_c_while_columns_are_sent(pupils):
    pid = assert_works()
    os.kill(pid, signal.SIGSTOP)  # The pipe then fills.
    soon(os.kill, os.getpid(), signal.SIGINT)
    with pytest.raises(KeyboardInterrupt):
        cacekit.estimate(pd.concat([pupils] * 20), **README)
    assert assert_works() != pid


def test_a_process_that_dies_is_replaced(pupils):
    assert_works()
    soon(java().kill)
    with pytest.raises(cacekit.JavaError, match="ended with status -9"):
        cacekit.estimate(pupils, **ENDLESS)
    pid = assert_works()
    java().kill()
    java().wait()
    assert assert_works() != pid


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_child_has_its_own_process_even_while_a_thread_is_in_a_call(pupils, method):
    pid = assert_works()
    os.kill(pid, signal.SIGSTOP)
    with ThreadPoolExecutor(1) as thread:
        try:
            waiting = thread.submit(assert_works)
            while not _server._lock.locked():
                time.sleep(0.01)
            with multiprocessing.get_context(method).Pool(1) as pool:
                childs = pool.apply_async(assert_works).get(120)
        finally:
            os.kill(pid, signal.SIGCONT)
        assert waiting.result() == pid != childs


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc.")
@pytest.mark.parametrize("end", ["pass", "os.kill(os.getpid(), 9)"])
def test_java_ends_with_python(end):
    script = f"import cacekit, os; cacekit.options(); print(cacekit._server._running.process.pid, flush=True); {end}"
    run = subprocess.run(
        [sys.executable, "-W", "always::ResourceWarning", "-c", script], capture_output=True, text=True
    )
    assert run.stderr == ""
    status, deadline = Path("/proc", str(int(run.stdout)), "stat"), time.monotonic() + 30
    try:
        while status.read_text().split()[2] != "Z":
            assert time.monotonic() < deadline
            time.sleep(0.05)
    except (FileNotFoundError, ProcessLookupError):
        pass


@pytest.fixture
def stopped():
    cacekit.stop()
    yield
    cacekit.stop()


@pytest.fixture
def old_java(tmp_path, monkeypatch):
    program = tmp_path / "bin" / "java"
    program.parent.mkdir()
    program.write_text("#!/bin/sh\necho 'openjdk version \"1.8.0_392\"' >&2\n")
    program.chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))


def test_an_old_java_and_a_broken_locale_are_passed_over(stopped, old_java, monkeypatch, tmp_path):
    monkeypatch.setenv("LC_ALL", "xx_XX.UTF-8")
    monkeypatch.setenv("CACEKIT_JAVA_OPTS", "-Xmx300m -XX:+UseG1GC")
    file = tmp_path / "données.csv"
    file.write_bytes(FILE.read_bytes())
    assert cacekit.estimate(file, **README).table.loc["cace-t", "estimate"] == pytest.approx(CACE_T, abs=5e-4)


def test_without_java_one_sentence_says_how_to_get_it(stopped, old_java, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "python"))
    with pytest.raises(cacekit.JavaError, match=r"needs Java 17 or later, but \S+ is Java 8: install it"):
        cace_t()
    monkeypatch.delenv("JAVA_HOME")
    with pytest.raises(cacekit.JavaError, match="needs Java 17 or later: install it"):
        cace_t()


def test_a_java_that_cannot_start_is_quoted(stopped, monkeypatch):
    monkeypatch.setenv("CACEKIT_JAVA_OPTS", "-Xmxlots")
    with pytest.raises(cacekit.JavaError, match="Invalid maximum heap size"):
        cace_t()
