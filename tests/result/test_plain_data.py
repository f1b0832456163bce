"""A result is plain data: it can be copied, pickled and reported on somewhere else."""

import copy
import hashlib
import io
import os
import pickle
import subprocess
import sys
from types import FunctionType, MethodType

import pytest
from helpers import EXAMPLES, ROOT

from checker import InputError, check, write_reports

SUFFIXES = (".json", ".html", ".csv")
RUNS = {
    "moreno-valley": {"ruleset": "emwd", "submitted": EXAMPLES / "moreno-valley.submitted.csv"},
    "canyon-street": {"ruleset": "lacfcd"},
    "manhole-47": {"fixes": "quick"},
    "subdivision-si": {},
}
ELSEWHERE = """
import pickle, sys, checker
for name, result in pickle.load(sys.stdin.buffer).items():
    checker.write_reports(result, [name + suffix for suffix in sys.argv[1:]])
"""


@pytest.fixture(scope="module")
def results():
    return {
        name: check(os.path.relpath(EXAMPLES / f"{name}.yaml"), **{"fixes": "none"} | options)
        for name, options in RUNS.items()
    }


def test_another_process_in_another_folder_writes_the_same_reports(results, tmp_path):
    subprocess.run(
        [sys.executable, "-c", ELSEWHERE, *SUFFIXES],
        input=pickle.dumps(results),
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        check=True,
    )
    for name, result in results.items():
        write_reports(result, [tmp_path / f"here{suffix}" for suffix in SUFFIXES])
        for suffix in SUFFIXES:
            here, there = ((tmp_path / f"{stem}{suffix}").read_bytes() for stem in ("here", name))
            assert here == there


@pytest.mark.parametrize("name", RUNS)
def test_a_deep_copy_is_equal(results, name):
    result = results[name]
    twin = copy.deepcopy(result)
    assert twin == result
    assert twin.to_dict() == result.to_dict()
    assert twin.details.workings() == result.details.workings()


def test_it_holds_no_part_of_the_run(results):
    modules = set()

    class Spy(pickle.Pickler):
        def persistent_id(self, item):
            modules.add(type(item).__module__)
            if isinstance(item, FunctionType | MethodType):
                modules.add(f"code of {item.__module__}")

    Spy(io.BytesIO()).dump(results)
    live = ("checker.run", "checker.analysis", "checker.facts", "code of checker", "code of crit")
    assert "checker.result" in modules
    assert not [name for name in modules if name.startswith(live)]


def test_a_report_gives_the_hash_of_the_file_that_was_checked(tmp_path):
    site, content = tmp_path / "site.yaml", (EXAMPLES / "subdivision.yaml").read_bytes()
    site.write_bytes(content)
    result = check(site, fixes="none")
    site.unlink()
    for _ in range(2):
        write_reports(result, [tmp_path / "report.csv"])
    assert hashlib.sha256(content).hexdigest() in (tmp_path / "report.csv").read_text("utf-8")


def test_an_input_is_safe_after_a_change_of_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_reports(check(EXAMPLES / "subdivision.yaml", fixes="none"), ["earlier.json"])
    result = check(EXAMPLES / "subdivision.yaml", fixes="none", baseline="earlier.json")
    monkeypatch.chdir(ROOT)
    with pytest.raises(InputError, match="is an input"):
        write_reports(result, [tmp_path / "earlier.json"])
