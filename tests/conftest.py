import gc
import os
from tempfile import TemporaryDirectory
from textwrap import dedent
from typing import NamedTuple

import pytest
from helpers import EXAMPLES

from checker import check
from checker.cli import main


def pytest_configure(config):
    """Where bytecode is not kept, each process that a test starts would compile the project.

    They keep it in a temporary folder instead.
    """
    if os.environ.get("PYTHONDONTWRITEBYTECODE"):
        folder, patch = TemporaryDirectory(prefix="bytecode-"), pytest.MonkeyPatch()
        patch.delenv("PYTHONDONTWRITEBYTECODE")
        patch.setenv("PYTHONPYCACHEPREFIX", folder.name)
        config.add_cleanup(folder.cleanup)
        config.add_cleanup(patch.undo)


def pytest_collection_finish():
    """The collector would otherwise walk through every collected test again and again."""
    gc.freeze()
    gc.set_threshold(50_000)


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

    def run(*words):
        with pytest.raises(SystemExit) as stop:
            main([str(word) for word in words])
        ended = Run(stop.value.code, *capsys.readouterr())
        assert "The command did not finish" not in ended.err  # it exits 2, as bad input does
        return ended

    return run


@pytest.fixture
def write(tmp_path):
    """Writes a file, without the indentation of the test's source."""

    def to(name, text):
        path = tmp_path / name
        path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    return to
