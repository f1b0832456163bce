"""Changes one operator of the product at a time, and prints each change that no test notices.

  python benchmarks/mutation.py --sample 60 --seed 7             the measurement
  python benchmarks/mutation.py checker/facts/drops.py --quick --tests tests/facts > first.txt
  python benchmarks/mutation.py --again first.txt                its survivors, with all tests
  python benchmarks/mutation.py checker/flows/rational.py:52     the changes on one line

The changes: + and -, * and /, ** to *, & and |, the same in augmented assignments, < and >,
== and !=, is, in, and/or, min/max and numpy's twins, any/all, and a dropped not, ~ or minus sign.

The first run records which tests execute which lines, which takes several minutes for the whole
suite. Later runs record again only the test files that changed, or whose source changed. Each
mutant then gets a forked process, which runs the likeliest tests first and ends at the first
failure. A test that overruns its CPU time has caught a hang. The checkout is never altered, so
tests that start a process of their own catch nothing. It needs Linux or macOS.

Read each survivor: a change that cannot alter any result is no fault of the tests.
"""

import argparse
import gc
import io
import os
import pkgutil
import random
import re
import sys
import tempfile
import warnings
from collections import Counter
from contextlib import redirect_stdout
from functools import cache
from importlib import import_module
from pathlib import Path
from types import CodeType, FrameType

import pytest
from mutation_changes import PACKAGES, ROOT, Mutant, mutants_of
from mutation_process import (
    Loaded,
    Send,
    Trial,
    forked,
    import_afresh,
    nested,
    own_steps,
    pytest_arguments,
)
from mutation_record import Record

MEASURED = [f"checker/{name}" for name in ("hydraulics", "analysis", "facts", "flows", "readers")]
QUICK_TESTS = 12
_NEARBY = 15  # lines
_PLACE = re.compile(r"(.+?)(?::(\d+)(?:-(\d+)|:(\d+))?)?")
_SURVIVOR = re.compile(r"^(\S+:\d+:\d+)  '(.*)' to '(.*)'  (?:survived|not executed)", re.MULTILINE)


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add(
        "places",
        nargs="*",
        metavar="PLACE",
        help="a folder, FILE, FILE:LINE, FILE:FIRST-LAST or FILE:LINE:COLUMN "
        f"(default: {', '.join(MEASURED)})",
    )
    add("--sample", type=int, metavar="N", help="try N changes drawn at random (default: all)")
    add("--seed", type=int, default=1, help="of the sample (default: 1)")
    add("--again", type=Path, metavar="FILE", help="try the survivors in an earlier run's output")
    add("--boundaries", action="store_true", help="also change < to <=, >= to > and so on")
    add("--tests", nargs="+", default=[], metavar="PATH", help="use only these folders or files")
    add(
        "--quick",
        type=int,
        nargs="?",
        const=QUICK_TESTS,
        metavar="N",
        help=f"try at most N tests on each change (default: {QUICK_TESTS}), and keep a record "
        "that was made before the source was edited; other tests may catch what survives",
    )
    add("--list", action="store_true", help="print the changes, and run nothing")
    add("--verbose", action="store_true", help="also print each caught change, with its test")
    add(
        "--cache",
        type=Path,
        default=Path.home() / ".cache" / "check-design-mutation",
        metavar="FOLDER",
        help="where the record is kept; it is safe to delete (default: %(default)s)",
    )
    return parser.parse_args()


@cache
def source_of(file: str) -> bytes:
    return (ROOT / file).read_bytes()


def mutants_at(place: str, boundaries: bool) -> list[Mutant]:
    match = _PLACE.fullmatch(place)
    if not match or not (path := Path(match[1]).resolve()).exists():
        sys.exit(f"There is no file or folder {place}.")
    if not any(path.is_relative_to(ROOT / package) for package in PACKAGES):
        sys.exit(f"{place} is not in {', '.join(PACKAGES)}.")
    first, last, column = (int(number or 0) for number in match.groups()[1:])
    paths = sorted(path.rglob("*.py")) if path.is_dir() else [path]
    return [
        mutant
        for file in (item.relative_to(ROOT).as_posix() for item in paths)
        for mutant in mutants_of(file, source_of(file), boundaries)
        if (not first or first <= mutant.line <= (last or first))
        and column in (0, mutant.column + 1)
    ]


def chosen(asked: argparse.Namespace) -> list[Mutant]:
    places = asked.places or ([] if asked.again else [str(ROOT / name) for name in MEASURED])
    found = [mutant for place in places for mutant in mutants_at(place, asked.boundaries)]
    for name, *change in _SURVIVOR.findall(asked.again.read_text() if asked.again else ""):
        same = [m for m in mutants_at(str(ROOT / name), True) if [m.old, m.new] == change]
        if not same:
            progress(f"{name} has been edited, and is left out.")
        found += same
    found = list(dict.fromkeys(found))
    if asked.sample is None or asked.sample >= len(found):
        return found
    drawn = random.Random(asked.seed).sample(range(len(found)), asked.sample)
    return [found[at] for at in sorted(drawn)]


def progress(text: str) -> None:
    print(text, file=sys.__stderr__, flush=True)


def show(mutant: Mutant, outcome: str, in_full: bool) -> None:
    text = f"{mutant.name}  '{mutant.old}' to '{mutant.new}'  {outcome}"
    if in_full:
        source = source_of(mutant.file)
        for sign, version in (("-", source), ("+", mutant.applied_to(source))):
            text += f"\n    {sign} {version.splitlines()[mutant.line - 1].decode().strip()}"
    print(text, file=sys.__stdout__, flush=True)


@cache
def compiled(file: str) -> list[CodeType]:
    return list(nested(compile(source_of(file), str(ROOT / file), "exec", dont_inherit=True)))


class Campaign:
    """A pytest plugin that, once the tests are collected, tries each mutant in their place."""

    def __init__(self, mutants: list[Mutant], asked: argparse.Namespace, scratch: str) -> None:
        self.mutants, self.asked, self.scratch = mutants, asked, scratch
        self.record = Record(asked.cache.resolve(), progress)
        self.counts: Counter[str] = Counter()
        self.ran_on_import: set[tuple[str, int, str]] = set()
        self.catches: list[tuple[Mutant, str]] = []
        self.sound: set[tuple[str, bool]] = set()

    def note_call(self, frame: FrameType, event: str, argument: object) -> None:
        code = frame.f_code
        self.ran_on_import.add((code.co_filename, code.co_firstlineno, code.co_name))

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session: pytest.Session) -> bool | None:
        if session.testsfailed:
            return None  # pytest then reports what it could not collect
        for package in PACKAGES:
            for module in pkgutil.walk_packages([str(ROOT / package)], f"{package}."):
                import_module(module.name)
        sys.settrace(None)
        self.session, self.loaded = session, Loaded()
        self.loaded.clear_caches()
        gc.freeze()  # a collection in a child would copy every page of its parent
        self.record.fill(session.items, self.loaded, keep_old=self.asked.quick is not None)
        for mutant in self.mutants:
            outcome, detail = self.judge(mutant)
            self.counts[outcome] += 1
            if outcome != "caught" or self.asked.verbose:
                show(mutant, f"{outcome} {detail}".strip(), outcome != "caught")
        return True

    def judge(self, mutant: Mutant) -> tuple[str, str]:
        """Swaps the code in memory, and imports afresh only if that code also ran on import."""
        before = compiled(mutant.file)
        with warnings.catch_warnings(action="ignore"):
            source = mutant.applied_to(source_of(mutant.file))
            after = list(nested(compile(source, before[0].co_filename, "exec", dont_inherit=True)))
        pairs = list(zip(before, after, strict=False))
        tests = self.likeliest(mutant, self.record.executing(mutant.file, mutant.lines))
        swappable = len(before) == len(after)
        afresh = not swappable or any(
            (old.co_filename, old.co_firstlineno, old.co_name) in self.ran_on_import
            for old, new in pairs
            if own_steps(old) != own_steps(new)
        )
        catcher = self.first_to_fail(tests, pairs, afresh=False) if swappable else None
        if afresh and not catcher:
            # What is computed on import may serve any test, so the record only gives an order.
            others = [id_ for id_, test in self.record.tests.items() if test["lines"]]
            for more in (self.record.entering(mutant.file), others):
                tests = list(dict.fromkeys(tests + self.likeliest(mutant, more)))
            catcher = self.first_to_fail(tests, pairs, afresh=True)
        if catcher:
            self.catches.append((mutant, catcher))
            return "caught", f"by {catcher}"
        tried = len(tests[: self.asked.quick])
        return ("survived", f"{tried} of {len(tests)} tests") if tests else ("not executed", "")

    def likeliest(self, mutant: Mutant, tests: list[str]) -> list[str]:
        """Cheap tests first, favouring the file's own tests and those that caught a neighbour."""
        path = Path(mutant.file)
        own = (
            mutant.file,
            f"tests/{path.parts[1] if path.parts[0] == 'checker' else path.parts[0]}",
        )
        near = Counter(
            test
            for other, test in self.catches
            if other.file == mutant.file and abs(other.line - mutant.line) <= _NEARBY
        )
        alike: Counter[object] = Counter()  # each repeat of a function or a route promises less
        rank = {}
        for test in tests:
            function = test.partition("[")[0]
            route = frozenset(self.record.tests[test]["lines"].get(mutant.file, ()))
            alike.update([function, route])
            promise = (1 + 4 * test.startswith(own)) * (1 + 3 * (path.stem in function))
            promise *= (1 + 5 * near[test]) / (alike[function] * alike[route]) ** 0.5
            rank[test] = (self.record.tests[test]["cost"] + 0.02) / promise
        return sorted(tests, key=rank.__getitem__)

    def first_to_fail(
        self, tests: list[str], pairs: list[tuple[CodeType, CodeType]], afresh: bool
    ) -> str | None:
        """A failure counts only if the same test passes on the unchanged code."""
        while usable := [test for test in tests if test in self.record.tests][: self.asked.quick]:
            failed = self.run(usable, pairs, afresh)
            if failed is None or (failed, afresh) in self.sound:
                return failed
            if self.run([failed] if failed in usable else usable[:1], [], afresh) is None:
                self.sound.add((failed, afresh))
                return failed
            if failed not in usable:
                raise RuntimeError("The unchanged project cannot be imported a second time.")
            progress(f"{failed} fails without any change, and is not used.")
            del self.record.tests[failed]
        return None

    def run(
        self, tests: list[str], pairs: list[tuple[CodeType, CodeType]], afresh: bool
    ) -> str | None:
        def work(send: Send) -> None:
            trial = Trial({test: 3 + 4 * self.record.tests[test]["cost"] for test in tests}, send)
            if afresh:
                import_afresh(pairs[0][1] if pairs else None, trial, self.scratch)
            self.loaded.replace(pairs)
            self.session.config.pluginmanager.register(trial)
            trial.run(self.session)

        started, code = forked(work)
        return None if code == 0 else started[-1] if started else "the import"


def main() -> None:
    asked = options()
    mutants = chosen(asked)
    if asked.list or not mutants:
        for mutant in mutants:
            show(mutant, "", in_full=True)
        print(f"{len(mutants)} changes.")
        return
    tests = [str(Path(path).resolve()) for path in asked.tests]
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # threads do not survive a fork
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    with tempfile.TemporaryDirectory() as scratch, redirect_stdout(io.StringIO()) as said:
        campaign = Campaign(mutants, asked, scratch)
        os.chdir(ROOT)
        sys.settrace(campaign.note_call)
        pytest.main(pytest_arguments(tests, scratch), [campaign])
    counts = campaign.counts
    print(
        f"{counts.total()} of {len(mutants)} changes tried: {counts['caught']} caught, "
        f"{counts['survived']} survived, {counts['not executed']} not executed by any test. "
        f"{sum(os.times()[:4]):.0f} s of CPU."
    )
    if counts.total() < len(mutants):
        sys.exit(said.getvalue())


if __name__ == "__main__":
    main()
