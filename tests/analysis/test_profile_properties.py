import random

import numpy as np
import pytest
from helpers import run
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


@pytest.mark.parametrize("seed", SEEDS)
def test_flow_is_conserved(seed):
    site = random_tree(seed)
    rows = conduits(site).values()
    for row in rows:
        arriving = [other["flow"] for other in rows if other["to"] == row["from"]]
        arriving += [load["flow"] for load in site["loads"] if load["node"] == row["from"]]
        assert row["flow"] == pytest.approx(sum(arriving))


@pytest.mark.parametrize("seed", SEEDS)
def test_energy_never_rises_along_a_conduit(seed):
    site = Site.model_validate(random_tree(seed))
    study = Plan(site, [load("basic")], {}, [], [], Assumptions()).study
    assert not study.frame("conduit").column("hgl_up").missing
    going_upstream = np.diff(study.analysis.grades.surface.egl)
    assert going_upstream.min() > -0.001


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_at_a_point_moves_no_level(seed):
    site = random_tree(seed)
    whole, cut = conduits(site), conduits(split_everywhere(site, seed))
    ends = {
        (id_, key): cut[id_ if key.endswith("up") else id_ + "+"][key] for id_, key in levels(whole)
    }
    assert ends == pytest.approx(levels(whole), abs=0.01)


@pytest.mark.parametrize("seed", SEEDS)
def test_order_and_units_change_nothing(seed):
    site, rng = random_tree(seed), random.Random(seed)
    shuffled = {
        key: rng.sample(value, len(value)) if isinstance(value, list) else value
        for key, value in site.items()
    }
    expected = pytest.approx(levels(conduits(site)), abs=1e-5)
    assert levels(conduits(shuffled)) == expected
    assert levels(conduits(in_si(site)), 0.3048) == expected

    def findings(data):
        return sorted((item.rule, item.element) for item in run(data, "lacfcd").findings)

    assert findings(site) == findings(shuffled) == findings(in_si(site))
