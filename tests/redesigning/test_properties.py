"""Seeded properties of the redesign, under the built-in rulesets and against enumeration."""

import random
from itertools import product

import numpy as np
import pytest
from helpers import EXAMPLES, pipe
from plats import drawn, layout, spoiled
from scipy.optimize import brentq

from checker import Site, check, redesign

TOWNSHIP = EXAMPLES / "redesign" / "township.yaml"
SOUND = {
    "emwd": (12, 0.012),
    "wa-ecology": (12, 0.025),
    "lacfcd": (36, 0.008),
    "johns-creek": (30, 0.007),
}
CASES = [("emwd", 1), ("wa-ecology", 2), ("lacfcd", 3), ("johns-creek", 4)]


@pytest.mark.parametrize(("ruleset", "seed"), CASES)
def test_a_spoiled_design_passes_again_and_a_sound_one_is_left(ruleset, seed):
    sound = drawn(layout(seed, 5, ruleset), *SOUND[ruleset])
    left = redesign(sound)
    assert (left.passes, left.revisions, left.site) == (True, (), sound)
    outcome = redesign(spoiled(sound, seed))
    assert outcome.before.verdict == "fail"
    assert check(outcome.site, fixes="none").verdict == "pass"
    assert len(outcome.revisions) <= 3


def test_a_storm_drain_is_designed_from_nothing_under_rules_on_the_grade_line():
    outcome = redesign(layout(1, 2, "lacfcd"), aim="least-cost")
    assert (outcome.before.verdict, outcome.after.verdict) == ("incomplete", "pass")


def test_a_metric_design_is_in_metric_sizes_and_steps():
    outcome = redesign(layout(2, 4, "emwd", units="si"), aim="least-cost")
    assert outcome.passes
    for item in outcome.site.pipes:
        assert round(item.diameter * 304.8, 6) in (200, 250, 300)
        for level in (item.invert_up, item.invert_down):
            assert level * 304.8 / 5 == pytest.approx(round(level * 304.8 / 5), abs=1e-6)


def allowed_slopes(flow, diameter, slopes):
    """From 2 to 10 ft/s and at most 0.6 full, by Manning with n = 0.013."""

    def section(angle):
        area = diameter**2 * (angle - np.sin(angle)) / 8
        return area, (
            flow * 0.013 / (1.486 * area * (2 * area / (angle * diameter)) ** (2 / 3))
        ) ** 2

    def slope_for(velocity):
        if flow / velocity > section(5)[0]:
            return 0
        return section(brentq(lambda angle: flow / section(angle)[0] - velocity, 1e-3, 5))[1]

    least = max(slope_for(2), section(2 * np.arccos(1 - 2 * 0.6))[1])
    return (slopes >= least) & (slopes <= slope_for(10))


@pytest.mark.parametrize(("seed", "crowns"), [(1, "free"), (2, "matched"), (3, "matched")])
def test_the_cost_is_the_least_of_all_designs(seed, crowns):
    """Two pipes join a third. Every size is tried with every invert from 5.6 to 8 ft deep."""
    rng = random.Random(seed)
    prices = {8: 50, 10: 58, 12: 68}
    lengths = [rng.randint(120, 300) for _ in range(3)]
    flows = [round(rng.uniform(0.2, 0.7), 2) for _ in range(2)]
    rims = {"OUT": 100.0, "J": round(100 + rng.uniform(0.8, 1.6), 1)}
    rims |= {name: round(rims["J"] + rng.uniform(0.2, 1.2), 1) for name in "AB"}
    ends = [("A", "J"), ("B", "J"), ("J", "OUT")]

    def levels(node):
        return np.arange(round(100 * rims[node]) - 800, round(100 * rims[node]) - 559) / 100

    def costs(at, inches):
        """By upstream and downstream invert."""
        (top, end), length, size = ends[at], lengths[at], inches / 12
        up, down = levels(top)[:, None], levels(end)
        sound = allowed_slopes([*flows, sum(flows)][at], size, (up - down) / length)
        sound &= (rims[top] - up - size >= 5 - 1e-9) & (rims[end] - down - size >= 5 - 1e-9)
        cost = length * (prices[inches] + 3 * (rims[top] - up + rims[end] - down))
        return np.where(sound, cost + 400 * (rims[top] - up), np.inf)

    least = np.inf
    drop = levels("J")[:, None] - levels("J")
    for *inlets, outlet in product(prices, repeat=3):
        total = costs(2, outlet).min(axis=1)
        for at, inches in enumerate(inlets):
            needed = max(0.1, (outlet - inches) / 12 * (crowns == "matched"))
            meets = (drop >= needed - 1e-9) & (inches <= outlet)
            total += np.where(meets, costs(at, inches).min(axis=0)[:, None], np.inf).min(axis=0)
        least = min(least, total.min())

    site = {
        "system": "sanitary",
        "units": "us",
        "parameters": {"greatest_depth": "8 ft", "crowns": crowns},
        "redesign": {"prices": {"pipe": list(prices.items()), "trench": 6, "manhole": 400}},
        "nodes": [
            {"id": x, "rim": rims[x], "kind": "outfall" if x == "OUT" else "manhole"} for x in rims
        ],
        "pipes": [pipe(f"P{at}", *ends[at], length=lengths[at], n=0.013) for at in range(3)],
        "loads": [{"node": x, "flow": f"{flow} cfs"} for x, flow in zip("AB", flows, strict=True)],
    }
    outcome = redesign(Site.model_validate(site), TOWNSHIP, aim="least-cost")
    assert outcome.passes
    assert outcome.quantities[1].cost == pytest.approx(least, abs=0.01)
