"""Times whole processes: python benchmarks/run.py [PART ...].

The parts are storm, small, city, reports, scenarios and redesign.

Name a Python that has the `stormsewer` package in STORMSEWER_PYTHON to compare with it. It is GPL,
so it only ever runs as a separate process. Memory is measured with wait4, which Windows lacks.
"""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterable
from itertools import product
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
    sites = {
        "plain": saved(folder / "storm.yaml", generated.storm_yaml(network)),
        "quoted": saved(folder / "quoted.yaml", generated.quoted(generated.storm_yaml(network))),
    }
    peer = ("-c", _PEER, saved(folder / "storm.ssn", generated.storm_ssn(network)))
    python = os.environ.get("STORMSEWER_PYTHON")
    costs: dict[str, list[Cost]] = defaultdict(list)
    theirs = []
    for _ in range(5):  # in turn, so that a slow spell of the machine falls on all
        for ruleset, values in product(("lacfcd", "hec22"), sites):
            for form in ("text", "json"):
                cost = checking(sites[values], ruleset, 1, "--format", form)
                costs[f"{ruleset}, {values} values, as {form}"].append(cost)
        if python:
            theirs.append(float(subprocess.check_output((python, *peer))))
    print("10,000 storm pipes from YAML")
    if theirs:
        print(f"  stormsewer's analysis: {min(theirs):.2f} s")
    for case, runs in costs.items():
        ratio = f"; ratio {min(runs).seconds / min(theirs):.2f} (aim 0.4)" if theirs else ""
        print(f"  {case}: {min(runs)}{ratio}")
    trunk = generated.storm_yaml(generated.tree(10_000, 0.005, trunk=True))
    print(f"  lacfcd, as one trunk: {checking(saved(sites['plain'], trunk), 'lacfcd', 3)}")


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


def reports(folder: Path) -> None:
    site = saved(folder / "city.csv", generated.sewer_csv(generated.tree(100_000, 0.008)))
    check = checking(site, "emwd", 3)
    print(f"100,000 sanitary pipes, the check alone: {check}")
    for suffix, aim in (("html", 3), ("csv", 3), ("xlsx", 5)):
        cost = checking(site, "emwd", 2, "--report", str(folder / f"report.{suffix}"))
        print(f"  with {suffix}: {cost}; ratio {cost.seconds / check.seconds:.1f} (aim {aim})")


def scenarios(folder: Path) -> None:
    network, costs = generated.tree(10_000, 0.005), []
    for count in (1, 10):
        periods = range(10, 10 * count + 1, 10)
        storms = generated.storms_yaml(periods[1:]) if count > 1 else ()
        site = saved(folder / "storms.yaml", (*generated.storm_yaml(network), *storms))
        rules = saved(folder / "rules.yaml", generated.storm_rules(periods))
        costs.append(checking(site, str(rules), 3))
    one, ten = costs
    print(
        f"10,000 storm pipes in ten storms: {ten}; over one storm,"
        f" {ten.seconds / one.seconds:.1f} times the time and"
        f" {ten.megabytes / one.megabytes:.1f} times the memory (aim 12)"
    )


def redesign(folder: Path) -> None:
    rules = MORENO.parent / "redesign" / "township.yaml"
    for count, aim in ((100, 20), (1000, 240)):
        site = saved(folder / "layout.yaml", generated.layout_yaml(generated.tree(count, 0)))
        options = ("-r", rules, "--aim", "least-cost", "--out", folder / f"design-{count}.yaml")
        cost = once(*CHECK, "redesign", site, *options)
        print(f"Least-cost design of {count:,} pipes from a layout: {cost} (aim {aim} s, 1 GB)")


if __name__ == "__main__":
    for package in ("checker", "checker_common", "criteria"):  # as pip would have
        compileall.compile_dir(MORENO.parent.parent / package, quiet=1)
    parts = {part.__name__: part for part in (storm, small, city, reports, scenarios, redesign)}
    with tempfile.TemporaryDirectory() as scratch:
        for chosen in sys.argv[1:] or parts:
            parts[chosen](Path(scratch))
