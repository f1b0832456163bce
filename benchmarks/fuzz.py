"""Feeds damaged input to each parser, and prints whatever is neither refused clearly nor sound.

python benchmarks/fuzz.py SECONDS [SEED] [PARSER...]. The parsers share the processor time equally.
The first input with each fault is kept in a new folder, fuzz-SEED-N, in the current one.
"""

import argparse
import math
import re
import shutil
import signal
import sys
import tempfile
import time
import traceback
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import chdir, contextmanager, suppress
from pathlib import Path
from random import Random

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "tests"), str(ROOT / "tests" / "readers")]

from fuzz_damage import WORDS, damaged  # noqa: E402
from fuzz_seeds import SEEDS, Seed  # noqa: E402
from revisions import revised  # noqa: E402

from checker import (  # noqa: E402
    InputError,
    Result,
    check,
    read_site,
    redesign,
    write_redesign,
    write_reports,
)
from checker.facts import VOCABULARY  # noqa: E402
from checker.run.cases import run_site  # noqa: E402
from checker.run.rulesets import load  # noqa: E402
from checker_common.units import QuantityError, parse_quantity  # noqa: E402
from criteria.cases import run_cases  # noqa: E402

LONGEST = 10  # seconds of processor time for one input
CHECKED, REPORTED = 0.3, 0.1  # the share of inputs that are checked, and of those, reported
_OPENED = (".csv", ".xlsx", ".xml", ".stm", ".inp", ".geojson", ".shp", ".gpkg", ".zip")
# Python's words, which mean that an exception's text has been passed off as a message.
_PYTHON = re.compile(
    r"NoneType|could not convert|invalid literal|cannot convert|Exceeds the limit|math domain"
    r"|to unpack|truth value|zero-size|broadcast|is not in list|zip\(\)"
)
_NOT_A_NUMBER = re.compile(r"(?<![\w.'-])-?(?:nan|inf)\b")


class Unsound(BaseException):
    """No handler in the checker may take it for one of its own."""


def require(sound: object, fault: str) -> None:
    if not sound:
        raise Unsound(fault)


def finite(value: object) -> bool:
    if isinstance(value, dict | list | tuple):
        return all(map(finite, value.values() if isinstance(value, dict) else value))
    if hasattr(value, "model_fields_set"):
        return finite({key: item for key, item in vars(value).items() if key != "origin"})
    return not isinstance(value, float) or math.isfinite(value)


def examine(result: Result, chance: Random) -> None:
    for rule in result.rules:
        nearest = rule.governing
        require(not nearest or finite(nearest.margin), f"{rule.rule} is judged on no number")
    for item in result.findings:
        words = f"{item.message} {item.fix}".replace(item.element.id, "")
        words = re.sub(r"(?<!\w)'[^']*'", "", words)  # what is quoted is the user's own
        require(not _NOT_A_NUMBER.search(words), f"{item.rule} shows no number: {words}")
    if chance.random() < REPORTED:
        kind = chance.choice(("html", "html", "html", "md", "csv", "xlsx", "geojson"))
        write_reports(result, ["out.json", f"out.{kind}"])


def use(seed: Seed, chance: Random, whole: bool) -> None:
    """Does with the files in the current folder what a user would."""
    names = list({**seed.files, **(seed.beside or {})})
    paths = ["site.yaml"] if "site.yaml" in names else [x for x in names if x.endswith(_OPENED)]
    rulesets, reading = seed.rulesets, {}
    if seed.use == "cases":
        for problem in run_cases(load(rulesets[0]), VOCABULARY, run_site).failures:
            require(not _PYTHON.search(problem.message), f"in Python's words: {problem}")
        return
    if paths[0].endswith((".csv", ".geojson", ".shp", ".gpkg", ".zip", "tables.xlsx")):
        reading = {"units": "us", "likely_system": "sanitary"}
    if seed.use == "redesign":
        outcome = redesign(paths, rulesets, aim=chance.choice(("least-change", "least-cost")))
        examine(write_redesign(outcome, "out.yaml", rulesets).after, chance)
        return
    site = read_site(paths, **reading)
    require(finite(site), "the site holds a value that is not finite")
    if seed.use == "write" and site.pipes and not site.uncorrected:
        pipe = chance.choice(site.pipes)
        change = {"diameter": 2.5} if pipe.shape == "circle" else {}
        if pipe.invert_down is not None and pipe.slope is None:
            change["invert_down"] = round(pipe.invert_down - 0.5, 2)
        suffix = Path(paths[0]).suffix
        suffix = suffix if suffix in (".xlsx", ".xml") and chance.random() < 0.9 else ".yaml"
        reading["system"] = reading.pop("likely_system", None)
        revised(paths, f"out{suffix}", {pipe.id: change}, **reading)
    elif seed.use in ("baseline", "submitted"):
        examine(check(site, rulesets, fixes="none", **{seed.use: names[0]}), chance)
    elif whole or any(name.endswith(".yaml") for name in rulesets) or chance.random() < CHECKED:
        fixes = "quick" if chance.random() < 0.1 else "none"
        examine(check(site, rulesets, fixes=fixes), chance)


@contextmanager
def time_limit() -> Iterator[None]:
    """Windows has no such timer, so a hang shows there only by lasting."""
    if not hasattr(signal, "setitimer"):
        yield
        return
    signal.signal(signal.SIGPROF, lambda *_: require(False, "it hangs"))
    signal.setitimer(signal.ITIMER_PROF, LONGEST)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def attempt(seed: Seed, files: dict[str, bytes], chance: Random, whole: bool = False) -> str:
    """How the files ended: `sound` or `refused`."""
    with tempfile.TemporaryDirectory() as folder, chdir(folder), time_limit():
        for name, data in files.items():
            Path(name).write_bytes(data)
        try:
            use(seed, chance, whole)
            ending = "sound"
        except InputError as error:
            require(error.problems, "it is refused with no reason")
            for problem in error.problems:
                require(problem.location, f"no place is named: {problem.message}")
                require(not _PYTHON.search(problem.message), f"in Python's words: {problem}")
            if whole:
                print(f"The sound {next(iter(seed.files))} is refused: {error.problems[0]}")
            ending = "refused"
        left = {path.name: path.read_bytes() for path in Path().iterdir()}
        written = ending == "sound" or seed.use == "redesign"
        kept = {name: x for name, x in left.items() if not (written and name.startswith("out."))}
        require(kept == files, "a file is changed or left behind")
        return ending


def kind_of(error: BaseException) -> str:
    if isinstance(error, Unsound) and "hangs" not in str(error):
        return re.sub(r"'.*'|\d+", "", str(error))[:70]
    frames = traceback.extract_tb(error.__traceback__)
    own = [x for x in frames if re.search(r"[\\/](checker\w*|criteria)[\\/]", x.filename)]
    frame = (own or frames)[-1]
    return f"{type(error).__name__} at {Path(frame.filename).name}:{frame.lineno}"


def as_bytes(seed: Seed) -> dict[str, bytes]:
    files = {**(seed.beside or {}), **seed.files}
    return {name: x.encode() if isinstance(x, str) else x for name, x in files.items()}


def fuzz(parser: str, seconds: float, number: int, faults: Counter[str]) -> Counter[str]:
    chance, counts = Random(f"{parser} {number}"), Counter[str]()
    with tempfile.TemporaryDirectory() as folder:
        seeds = list(SEEDS[parser](Path(folder)))
    attempt(seeds[0], as_bytes(seeds[0]), chance, whole=True)  # loads what the parser needs
    end = time.process_time() + seconds
    while time.process_time() < end:
        seed = chance.choice(seeds)
        files, name = as_bytes(seed), chance.choice(list(seed.files))
        files[name] = damaged(name, files[name], chance)
        with suppress(QuantityError):
            parse_quantity("".join(chance.choices(WORDS, k=chance.randint(1, 3))), "ft", "ft")
        try:
            counts[attempt(seed, files, Random(chance.random()))] += 1
        except (Exception, Unsound) as error:
            counts["faults"] += 1
            faults[kind := kind_of(error)] += 1
            if faults[kind] == 1:
                shutil.rmtree(kept := Path(f"fuzz-{number}-{len(faults)}"), ignore_errors=True)
                kept.mkdir()
                for each, data in files.items():
                    (kept / each).write_bytes(data)
                (kept / "traceback.txt").write_text(traceback.format_exc(), "utf-8", "replace")
                print(f"  {kept / name} {seed.rulesets}: {kind}: {str(error)[:160]!a}", flush=True)
    return counts


def main() -> int:
    words = argparse.ArgumentParser(description=__doc__, epilog=f"Parsers: {', '.join(SEEDS)}.")
    words.add_argument("seconds", type=float)
    words.add_argument("more", nargs="*", metavar="SEED or PARSER")
    given = words.parse_args()
    number = next((int(word) for word in given.more if word.isdigit()), 0)
    parsers = [word for word in given.more if not word.isdigit()] or list(SEEDS)
    if unknown := set(parsers) - SEEDS.keys():
        words.error(f"There is no parser {', '.join(unknown)}. Use {', '.join(SEEDS)}.")
    warnings.simplefilter("error")
    faults = Counter[str]()
    print(f"{'parser':<18}{'tried':>8}{'sound':>8}{'refused':>8}{'faults':>8}")
    for parser in parsers:
        counts = fuzz(parser, given.seconds / len(parsers), number, faults)
        figures = (counts.total(), counts["sound"], counts["refused"], counts["faults"])
        print(f"{parser:<18}" + "".join(f"{figure:>8,}" for figure in figures), flush=True)
    for kind, count in faults.most_common():
        print(f"{count:>6,}  {kind}")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
