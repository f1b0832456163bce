"""Seeded networks for the benchmark, in each program's own format."""

import math
import random
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

RUN = 10  # pipes
LENGTH = 200  # ft
IDF = (60, 10, 0.8)
AREA, RUNOFF, INLET_TIME = 0.05, 0.6, 10  # acres, C and minutes, at each node
_SIZES = (24, 30, 36, 42, 48, 60, 72, 84, 96, 108, 120)  # in


class Tree(NamedTuple):
    """Node 0 is the outfall, and pipe i runs from node i to `below[i]`. `served` counts nodes."""

    below: list[int]
    invert: list[float]
    served: list[int]

    @property
    def pipes(self) -> range:
        return range(1, len(self.below))


def tree(count: int, slope: float, trunk: bool = False) -> Tree:
    """Runs of ten pipes, each joined to a random earlier node; or one long trunk."""
    chance, below, invert = random.Random(1), [0], [100.0]
    for node in range(1, count + 1):
        below.append(node - 1 if trunk or (node - 1) % RUN else chance.randrange(node))
        invert.append(round(invert[below[node]] + slope * LENGTH, 2))
    served = [1] * (count + 1)
    for node in range(count, 0, -1):
        served[below[node]] += served[node]
    return Tree(below, invert, served)


def _storm_size(served: int) -> int:
    """About what carries 2 in/h at 0.5 %."""
    needed = 16 * (served * AREA * RUNOFF * 2 * 0.013 / math.sqrt(0.005)) ** 0.375 * 1.2
    return next((size for size in _SIZES if size >= needed), _SIZES[-1])


def storm_yaml(network: Tree) -> Iterator[str]:
    below, invert, served = network
    yield "system: storm\nunits: us"
    yield "rainfall: {{return_period: 10, formula: {{a: {}, b: {}, c: {}}}}}".format(*IDF)
    yield "nodes:\n  - {id: N0, kind: outfall, rim: 115, tailwater: 102}"
    for at in network.pipes:
        yield f"  - {{id: N{at}, rim: {invert[at] + 15:.2f}}}"
    yield "pipes:"
    for at in network.pipes:
        yield (
            f"  - {{id: P{at}, from: N{at}, to: N{below[at]}, diameter: {_storm_size(served[at])},"
            f" n: 0.013, length: {LENGTH}, invert_up: {invert[at]},"
            f" invert_down: "
            f"{invert[below[at]]}}}"
        )
    yield "loads:"
    for at in network.pipes:
        runoff = f"area: {AREA}, runoff_coefficient: {RUNOFF}, inlet_time: {INLET_TIME}"
        yield f"  - {{node: N{at}, {runoff}}}"


def quoted(lines: Iterable[str]) -> Iterator[str]:
    """With each value in quotes, as some programs write them."""
    return (re.sub(r"(?<=: )[\w.]+(?=[,}])", r'"\g<0>"', line) for line in lines)


def storms_yaml(periods: Sequence[int]) -> Iterator[str]:
    """Storms that are rarer than the design storm, to follow `storm_yaml`."""
    yield "storms:"
    for years in periods:
        formula = f"{{a: {IDF[0] * (years / 10) ** 0.15:.1f}, b: {IDF[1]}, c: {IDF[2]}}}"
        yield f"  - {{return_period: {years}, formula: {formula}}}"


def storm_rules(periods: Sequence[int]) -> Iterator[str]:
    """A ruleset that needs the water surface of each storm."""
    yield "id: storms\ntitle: Storms\nsystem: storm\ndocuments: {own: {title: Storms}}\nrules:"
    for years in periods:
        yield (
            f"  - {{id: level-{years}, title: Level, severity: violation, for: node,"
            f" storm: {years}, cite: {{document: own, section: A}}, check: hgl, at_most: rim}}"
        )


def storm_ssn(network: Tree) -> Iterator[str]:
    below, invert, served = network
    yield "IDF {} {} {}\nTAILWATER 102\nNODE N0 outfall 0 0 100 115".format(*IDF)
    for at in network.pipes:
        levels = f"{invert[at]} {invert[at] + 15:.2f}"
        yield f"NODE N{at} inlet {at * LENGTH} 0 {levels} {AREA} {RUNOFF} {INLET_TIME}"
    for at in network.pipes:
        yield f"PIPE P{at} N{at} N{below[at]} {LENGTH} {_storm_size(served[at]) / 12} 0.013"


def layout_yaml(network: Tree) -> Iterator[str]:
    """Rims on rolling ground and loads, with no sizes or inverts."""
    chance, below = random.Random(2), network.below
    rims = [500.0]
    for at in network.pipes:
        rims.append(round(rims[below[at]] + LENGTH * chance.uniform(-0.003, 0.025), 1))
    prices = [[8, 50], [10, 58], [12, 68], [15, 86], [18, 108], [21, 134], [24, 165], [30, 230]]
    yield "system: sanitary\nunits: us"
    yield f"redesign: {{prices: {{pipe: {prices}, trench: 6, manhole: 400}}}}"
    yield "nodes:\n  - {id: N0, kind: outfall, rim: 500}"
    yield from (f"  - {{id: N{at}, rim: {rims[at]}}}" for at in network.pipes)
    yield "pipes:"
    for at in network.pipes:
        yield f"  - {{id: P{at}, from: N{at}, to: N{below[at]}, length: {LENGTH}, n: 0.013}}"
    yield "loads:"
    heads = set(network.pipes) - set(below)
    for at in network.pipes:
        yield f"  - {{node: N{at}, flow: {0.1 if at in heads else 0.004} cfs}}"


def sewer_csv(network: Tree, failing: bool = False) -> Iterator[str]:
    """The line's head takes enough sewage to keep it scoured, unless every pipe is to fail."""
    below, invert, _ = network
    heads = set(network.pipes) - set(below)
    flows = [0.0] * len(below)
    for at in reversed(network.pipes):
        flows[at] += 60 if at in heads else 0.001
        flows[below[at]] += flows[at]
    yield (
        "Pipe,From,To,Diameter (in),Length (ft),Invert Up (ft),Invert Down (ft),Rim Up (ft),"
        "Average Flow (gpm)"
    )
    for at in network.pipes:
        size = 6 if failing else max(8, round(2.2 * flows[at] ** 0.35))
        own = 0.001 if failing or at not in heads else 60
        levels = f"{invert[at]},{invert[below[at]]},{invert[at] + 30:.2f}"
        yield f"P{at},N{at},N{below[at]},{size},{LENGTH},{levels},{own}"
