"""Which tests execute which lines, and what each test costs. It is kept on disk by test file."""

import hashlib
import json
import os
import time
import zlib
from collections import defaultdict
from collections.abc import Callable, Generator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any, TypedDict

import coverage
import pytest
from mutation_changes import PACKAGES, ROOT
from mutation_process import Loaded, Send, forked, run_in_turn


class Test(TypedDict):
    """`cost` is in seconds of CPU. `lines` holds the keys of the lines executed in each file."""

    cost: float
    passed: bool
    lines: dict[str, list[int]]


@cache
def line_keys(file: str) -> list[int]:
    """A key for each line by its text, so that a record outlives edits elsewhere in the file."""
    path = ROOT / file
    lines = path.read_bytes().splitlines() if path.exists() else []
    return [zlib.crc32(line.strip()) for line in (b"", *lines)]


@cache
def _digest(file: str) -> str:
    return hashlib.sha256(repr((file, line_keys(file))).encode()).hexdigest()[:24]


class Record:
    """`tests` are those that pass. `edited` are the source files that changed since they ran."""

    def __init__(self, folder: Path, say: Callable[[str], None]) -> None:
        self.folder, self.say = folder, say
        self.tests: dict[str, Test] = {}
        self.edited: set[str] = set()

    def fill(self, items: Sequence[pytest.Item], loaded: Loaded, keep_old: bool) -> None:
        by_file = defaultdict(list)
        for item in items:
            by_file[item.nodeid.partition("::")[0]].append(item)
        for file, its_items in by_file.items():
            path = self.folder / f"{_digest(file)}.json"
            saved = json.loads(path.read_text()) if path.exists() else {"sources": {}, "tests": {}}
            edited = {name for name, digest in saved["sources"].items() if _digest(name) != digest}
            if (edited and not keep_old) or any(i.nodeid not in saved["tests"] for i in its_items):
                saved, edited = self._make(file, its_items, loaded, path), set()
            self.edited |= edited
            for item in its_items:
                if (test := saved["tests"][item.nodeid])["passed"]:
                    self.tests[item.nodeid] = test

    def _make(self, file: str, items: list[pytest.Item], loaded: Loaded, path: Path) -> Any:
        self.say(f"Recording {file}")
        sent, code = forked(partial(_Recorder(loaded).run, items))
        if code:
            raise RuntimeError(f"The tests of {file} ended with exit code {code}.")
        tests: dict[str, Test] = sent[0]
        if left_out := [id_ for id_, test in tests.items() if not test["passed"]]:
            self.say(f"  {len(left_out)} fail or are skipped, and are not used: {left_out[0]} ...")
        sources = {name: _digest(name) for test in tests.values() for name in test["lines"]}
        saved = {"sources": sources, "tests": tests}
        self.folder.mkdir(parents=True, exist_ok=True)
        (partly := path.with_suffix(f".{os.getpid()}")).write_text(json.dumps(saved))
        partly.replace(path)
        return saved

    def entering(self, file: str) -> list[str]:
        return [id_ for id_, test in self.tests.items() if file in test["lines"]]

    def executing(self, file: str, lines: range) -> list[str]:
        keys = {line_keys(file)[line] for line in lines}
        entering = self.entering(file)
        found = [id_ for id_ in entering if not keys.isdisjoint(self.tests[id_]["lines"][file])]
        return entering if not found and file in self.edited else found


class _Recorder:
    """A pytest plugin. What a shared fixture executes counts for each test that uses it."""

    def __init__(self, loaded: Loaded) -> None:
        self.loaded = loaded
        self.contexts = [""]
        self.costs: dict[str, float] = defaultdict(float)
        self.not_passed: set[str] = set()

    def run(self, items: list[pytest.Item], send: Send) -> None:
        include = [f"{ROOT / package}/*" for package in PACKAGES]
        self.tracer = coverage.Coverage(data_file=None, config_file=False, include=include)
        self.tracer.set_option("run:core", "ctrace")  # the others are slow, or have no contexts
        items[0].config.pluginmanager.register(self)
        self.tracer.start()
        self.since = time.process_time()
        run_in_turn(items, lambda item: self._switch([item.nodeid]))
        self._switch([""])
        self.tracer.stop()
        data = self.tracer.get_data()
        executed: dict[str, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
        for path in data.measured_files():
            file = Path(path).relative_to(ROOT).as_posix()
            for line, contexts in data.contexts_by_lineno(path).items():
                # A browser test switches stacks, and the tracer then puts lines in the wrong file.
                for context in contexts if line < len(line_keys(file)) else ():
                    executed[context][file].add(line_keys(file)[line])
        tests = {}
        for item in items:
            contexts = [item.nodeid, *getattr(item, "fixturenames", ())]
            lines: dict[str, set[int]] = defaultdict(set)
            for context in contexts:
                for file, keys in executed[context].items():
                    lines[file] |= keys
            tests[item.nodeid] = Test(
                cost=sum(self.costs[context] for context in contexts),
                passed=item.nodeid not in self.not_passed,
                lines={file: list(keys) for file, keys in lines.items()},
            )
        send(tests)

    def _switch(self, contexts: list[str]) -> None:
        self.costs[self.contexts[-1]] += time.process_time() - self.since
        self.contexts = contexts
        self.tracer.switch_context(contexts[-1])
        self.loaded.clear_caches()  # or only the first test would be seen to run a cached function
        self.since = time.process_time()

    @pytest.hookimpl(wrapper=True)
    def pytest_fixture_setup(self, fixturedef: Any) -> Generator[None, object, object]:
        if fixturedef.scope == "function":
            return (yield)
        self._switch([*self.contexts, fixturedef.argname])
        try:
            return (yield)
        finally:
            self._switch(self.contexts[:-1])

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if not report.passed:
            self.not_passed.add(report.nodeid)
