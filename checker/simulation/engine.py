"""Running the engine in a child process, with a time limit, in a folder that is always removed."""

import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

import numpy as np

from checker import progress
from checker_common.problems import InputError, Problem

WORKER = Path(__file__).with_name("worker.py")
_POLL = 0.2  # s
_MOST_ERRORS = 20
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}  # numpy would start threads that go unused


def run(
    inp: bytes,
    crowns: Mapping[str, float],
    time_limit: float,
    places: Mapping[str, tuple[str, str]],
    location: str,
    files: Mapping[str, Path] | None = None,
    watched: tuple[Sequence[str], Sequence[str]] = ((), ()),
) -> dict[str, np.ndarray]:
    """The worker's results. `places` gives the element and location of each name.

    `files` are copied beside the model, under the names given. The `watched` nodes' inflows, and
    then the watched links' flows and depths, are kept against time.
    """
    with TemporaryDirectory(prefix="check-design-", dir=_plain_folder()) as name:
        folder = Path(name)
        (folder / "model.inp").write_bytes(inp)
        for copy, path in (files or {}).items():
            with suppress(OSError):  # SWMM names a file that it needs and cannot open
                if path.is_file():
                    shutil.copyfile(path, folder / copy)
        np.savez(
            folder / "asked.npz",
            names=list(crowns),
            crowns=list(crowns.values()),
            watched_nodes=watched[0],
            watched_links=watched[1],
        )
        code = _wait_for_worker(folder, time_limit)
        if code == 0:
            with np.load(folder / "results.npz") as results:
                return dict(results)
        if code is None:
            message = f"SWMM did not finish within {time_limit / 60:g} min, and was stopped."
            hint = "Shorten the simulation's duration, or raise its time_limit."
            raise InputError(Problem(message, hint, location))
        raise InputError(*(_errors(folder, places, location) or [_crash(folder, code, location)]))


def _plain_folder() -> str:
    """A temporary folder with an ASCII path, if there is one: the engine takes narrow paths."""
    usual = gettempdir()
    shared = [os.environ.get(name, "") for name in ("PUBLIC", "PROGRAMDATA")]
    for folder in (usual, *shared, "/tmp"):
        if folder and os.path.realpath(folder).isascii() and os.access(folder, os.W_OK):
            return folder
    return usual


def _wait_for_worker(folder: Path, time_limit: float) -> int | None:
    """The exit code, or None if time ran out."""
    deadline = time.monotonic() + time_limit
    with (folder / "log").open("wb") as log:
        child = subprocess.Popen(
            [sys.executable, "-P", str(WORKER)],
            cwd=folder,
            env=os.environ | dict.fromkeys(("TMP", "TEMP", "TMPDIR"), str(folder)) | _ONE_THREAD,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=log,
        )
        try:
            while time.monotonic() < deadline:
                with suppress(subprocess.TimeoutExpired):
                    return child.wait(_POLL)
                with suppress(OSError, ValueError):
                    progress.report("Routing with SWMM", float((folder / "progress").read_text()))
            return None
        finally:
            child.kill()
            child.wait()


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""


def _errors(folder: Path, places: Mapping[str, tuple[str, str]], location: str) -> list[Problem]:
    problems = []
    for text in re.findall(r"ERROR \d+:.*(?::\n.*)?", _read(folder / "run.rpt"))[:_MOST_ERRORS]:
        words = text.split()
        named = [word.rstrip(".") for word in words if word.rstrip(".") in places]
        element, where = places[named[0]] if named else ("", location)
        said = " ".join(
            places[word.rstrip(".")][0].partition(" ")[2] if word.rstrip(".") in named else word
            for word in words
        )
        problems.append(
            Problem(
                f"SWMM refused the model: {said.rstrip('.')}.",
                "Correct that, or check without simulating.",
                where,
                element,
            )
        )
    return problems


def _crash(folder: Path, code: int, location: str) -> Problem:
    last = _read(folder / "log").strip().rpartition("\n")[2]
    message = f"SWMM stopped unexpectedly ({last or f'exit code {code}'})."
    return Problem(message, "Run it again; if it stops again, check without simulating.", location)
