"""Times whole processes: python benchmarks/run.py [storm] [small] [city] [redesign].

Name a Python that has the `stormsewer` package in STORMSEWER_PYTHON to compare with it. It is GPL,
so it only ever runs as a separate process. Memory is measured with wait4, which Windows lacks.
"""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import generated

CHECK = (sys.executable, "-m", "checker")
JSON = ("--format", "json")
MORENO = Path(__file__).parent.parent / "examples" / "moreno-valley.yaml"
_PEER = """
import sys, time, stormsewer
text = open(sys.argv[1]).read()
start = time.perf_counter()
stormsewer.analyze_ssn(text)
print(time.perf_counter() - start)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def once(*command: str | Path) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{command} ended with {process.returncode}")
    per_megabyte = 1024 ** (2 if sys.platform == "darwin" else 1)
    return Cost(time.perf_counter() - start, usage.ru_maxrss / per_megabyte)


def checking(path: Path, ruleset: str, repeats: int, *options: str) -> Cost:
    command = (*CHECK, path, "--ruleset", ruleset, "--exit-zero", *options)
    return min(once(*command) for _ in range(repeats))


def saved(path: Path, lines: Iterable[str]) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)
    return path


def storm(folder: Path) -> None:
    network = generated.tree(10_000, 0.005)
    site = saved(folder / "storm.yaml", generated.storm_yaml(network))
    peer = ("-c", _PEER, saved(folder / "storm.ssn", generated.storm_ssn(network)))
    python = os.environ.get("STORMSEWER_PYTHON")
    # Taken in turn, so that a slow spell of the machine falls on both.
    pairs = [
        (checking(site, "lacfcd", 1), python and float(subprocess.check_output((python, *peer))))
        for _ in range(9)
    ]
    ours = min(cost for cost, _ in pairs)
    print(f"10,000 storm pipes from YAML, lacfcd: {ours}")
    if python:
        theirs = min(float(seconds or 0) for _, seconds in pairs)
        print(
            f"  stormsewer's analysis: {theirs:.2f} s; ratio {ours.seconds / theirs:.2f} (aim 0.5)"
        )
    print(f"  as JSON: {checking(site, 'lacfcd', 5, *JSON)}")
    trunk = generated.storm_yaml(generated.tree(10_000, 0.005, trunk=True))
    print(f"  as one trunk: {checking(saved(site, trunk), 'lacfcd', 5)}")


def small(_: Path) -> None:
    imports = (sys.executable, "-c", "import numpy, yaml, typer; from pydantic import BaseModel")
    rounds = [
        (once(*imports), checking(MORENO, "emwd", 1), checking(MORENO, "emwd", 1, *JSON))
        for _ in range(20)
    ]
    bare, text, json = (min(costs).seconds for costs in zip(*rounds, strict=True))
    print(f"Moreno Valley: {text:.2f} s; imports: {bare:.2f} s; ratio {text / bare:.2f} (aim 2)")
    print(f"  as JSON: {json:.2f} s; ratio {json / bare:.2f}")


def city(folder: Path) -> None:
    for name, trunk, failing in (
        ("bushy", False, False),
        ("trunk", True, False),
        ("all failing", False, True),
    ):
        less, more = (
            checking(
                saved(
                    folder / "city.csv",
                    generated.sewer_csv(generated.tree(count, 0.008, trunk), failing),
                ),
                "emwd",
                3,
            )
            for count in (10_000, 100_000)
        )
        print(
            f"100,000 sanitary pipes from CSV, {name}: {more}; over 10,000 pipes,"
            f" {more.seconds / less.seconds:.1f} times the time and"
            f" {more.megabytes / less.megabytes:.1f} times the memory (aim 12)"
        )
        print(f"  as JSON: {checking(folder / 'city.csv', 'emwd', 2, *JSON)}")


def redesign(folder: Path) -> None:
    rules = MORENO.parent / "redesign" / "township.yaml"
    for count, aim in ((100, 20), (1000, 240)):
        site = saved(folder / "layout.yaml", generated.layout_yaml(generated.tree(count, 0)))
        options = ("-r", rules, "--aim", "least-cost", "--out", folder / f"design-{count}.yaml")
        cost = once(*CHECK, "redesign", site, *options)
        print(f"Least-cost design of {count:,} pipes from a layout: {cost} (aim {aim} s, 1 GB)")


if __name__ == "__main__":
    for package in ("checker", "criteria"):  # as pip would have
        compileall.compile_dir(MORENO.parent.parent / package, quiet=1)
    parts = {part.__name__: part for part in (storm, small, city, redesign)}
    with tempfile.TemporaryDirectory() as scratch:
        for chosen in sys.argv[1:] or parts:
            parts[chosen](Path(scratch))
