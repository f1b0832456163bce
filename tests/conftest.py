import gc
import os
from contextlib import chdir
from textwrap import dedent
from typing import NamedTuple

import bytecode
import pytest
from helpers import EXAMPLES, needs_once

from checker import check
from checker.cli import main


def pytest_configure(config):
    gc.set_threshold(200_000, 20, 20)
    if os.environ.get("PYTHONDONTWRITEBYTECODE"):
        bytecode.share(config)


def pytest_collection_finish():
    """The collector would otherwise walk through every collected test again and again."""
    gc.freeze()


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    """A worker that runs out of tests takes some of another's, so that they end together."""
    from xdist.scheduler import WorkStealingScheduling

    return WorkStealingScheduling(config, log) if config.getvalue("dist") == "load" else None


class Run(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture(scope="session")
def moreno():
    return check(EXAMPLES / "moreno-valley.yaml", ruleset="emwd")


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CHECK_DESIGN_DEBUG", "1")
    monkeypatch.setattr("checker.run.needs.needs_of", needs_once)

    def run(*words):
        with pytest.raises(SystemExit) as stop:
            main([str(word) for word in words])
        ended = Run(stop.value.code, *capsys.readouterr())
        assert "The command did not finish" not in ended.err  # it exits 2, as bad input does
        return ended

    return run


@pytest.fixture
def swmm_here(monkeypatch):
    """Runs the engine's worker in this process, since starting one takes longer than a short run.

    It is for tests of what SWMM computes. tests/simulation/test_simulation.py starts the process.
    """
    from checker.simulation import engine, worker

    def work(folder, _time_limit):
        with chdir(folder):
            worker.main()
        return 0

    monkeypatch.setattr(engine, "_wait_for_worker", work)


@pytest.fixture
def write(tmp_path):
    """Writes a file, without the indentation of the test's source."""

    def to(name, text):
        path = tmp_path / name
        path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    return to
