"""What must hold of a water surface, on eight seeded networks that are solved side by side."""

import random

import numpy as np
import pytest
from helpers import run, together
from trees import in_si, random_tree, split_everywhere

from checker import Site
from checker.analysis.assumptions import Assumptions
from checker.run.plan import Plan
from checker.run.rulesets import load

SEEDS = range(8)
LEVELS = ("hgl_up", "hgl_down", "egl_up", "egl_down")


def conduits(site):
    result = run(site)
    return {**result.pipes, **result.channels}


def levels(rows, scale=1):
    return {(id_, key): row[key] / scale for id_, row in rows.items() for key in LEVELS}


@pytest.fixture(scope="module")
def site():
    return together({seed: random_tree(seed) for seed in SEEDS})


@pytest.fixture(scope="module")
def whole(site):
    return conduits(site)


def test_flow_is_conserved(site, whole):
    rows = list(whole.values())
    assert len(rows) == 30 * len(SEEDS)
    for row in rows:
        arriving = [other["flow"] for other in rows if other["to"] == row["from"]]
        arriving += [load["flow"] for load in site["loads"] if load["node"] == row["from"]]
        assert row["flow"] == pytest.approx(sum(arriving)), row["from"]


def test_energy_never_rises_along_a_conduit(site):
    study = Plan(Site.model_validate(site), [load("basic")], {}, [], [], Assumptions()).study
    assert not study.frame("conduit").column("hgl_up").missing
    going_upstream = np.diff(study.analysis.grades.surface.egl)
    assert going_upstream.min() > -0.001


def test_splitting_at_a_point_moves_no_level(whole):
    cut = conduits(together({seed: split_everywhere(random_tree(seed), seed) for seed in SEEDS}))
    ends = {
        (id_, key): cut[id_ if key.endswith("up") else id_ + "+"][key] for id_, key in levels(whole)
    }
    assert ends == pytest.approx(levels(whole), abs=0.01)


def test_a_network_has_the_same_levels_alone(whole):
    alone = levels(conduits(together({5: random_tree(5)})))
    assert alone == pytest.approx({x: y for x, y in levels(whole).items() if x in alone}, abs=1e-5)


def test_order_and_units_change_nothing(site, whole):
    rng = random.Random(0)
    shuffled = {
        key: rng.sample(value, len(value)) if isinstance(value, list) else value
        for key, value in site.items()
    }
    expected = pytest.approx(levels(whole), abs=1e-5)
    assert levels(conduits(shuffled)) == expected
    assert levels(conduits(in_si(site)), 0.3048) == expected

    def findings(data):
        return sorted((item.rule, item.element) for item in run(data, "lacfcd").findings)

    assert findings(site) == findings(shuffled) == findings(in_si(site))
