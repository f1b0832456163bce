"""What must hold at every structure, on 200 seeded networks that are solved side by side."""

import math
import random
from collections import defaultdict
from copy import deepcopy
from functools import cache

import pytest
from helpers import run
from oracle import G

NETWORKS, PIPES = 200, 8
TRICKLE, HAIR, MOST = 0.001, 0.001, 0.05  # cfs; ft of drop; ft that either may move a level
RULESETS = ("basic", "lacfcd")


def network(seed):
    """A branching drain with turns, drops and changes of size, from part full to drowned."""
    rng, name = random.Random(seed), lambda at: f"{seed}.{at}"
    nodes = [{"id": name(0), "kind": "outfall", "tailwater": rng.choice([None, 101, 103, 107])}]
    floors, pipes = [100.0], []
    for at in range(1, PIPES + 1):
        parent = at - 1 if rng.random() < 0.6 else rng.randrange(at)
        length = rng.uniform(30, 300)
        low = floors[parent] + rng.choice([0, 0, 0, 0.1, 0.5, 1, 2, 3, 6])
        floors.append(low + length * rng.choice([0.002, 0.005, 0.01, 0.03, 0.08]))
        pipes.append(
            {"id": name(at), "from": name(at), "to": name(parent), "n": 0.013, "length": length}
            | {"invert_up": floors[at], "invert_down": low}
            | {"diameter": rng.choice([18, 24, 24, 30, 36, 48])}
            | {"angle": rng.choice([0, 0, 0, 5, 30, 45, 60, 90, 120])}
        )
        kind = rng.choice(["manhole", "manhole", "catch_basin", "junction"])
        size = rng.choice([{}, {"length": 6} if kind == "junction" else {"diameter": 60}])
        nodes.append({"id": name(at), "kind": kind} | size)
    fed = {item["to"] for item in pipes}
    loads = [
        {"node": node["id"], "flow": rng.choice([2, 5, 5, 10, rng.uniform(1, 15)])}
        for node in nodes[1:]
        if node["id"] not in fed or rng.random() < 0.3
    ]
    return {"nodes": nodes, "pipes": pipes, "loads": loads}


def solve(networks, ruleset):
    site = {key: [row for item in networks for row in item[key]] for key in networks[0]}
    return run({"system": "storm", "units": "us"} | site, ruleset, select="outlet-above-inlet")


@cache
def solved(ruleset):
    return solve([network(seed) for seed in range(NETWORKS)], ruleset)


def levels(result):
    """A manhole below a drop has no `water_level` unless its diameter is given."""
    at_nodes = {
        (id_, key): row[key] for id_, row in result.nodes.items() for key in ("hgl", "water_level")
    }
    ends = {(id_, key): row[key] for id_, row in result.pipes.items() for key in ENDS}
    return {key: level for key, level in (at_nodes | ends).items() if level is not None}


ENDS = ("hgl_up", "hgl_down")


def side_flow(site, pipe, rng):
    site["loads"].append({"node": pipe["from"], "flow": TRICKLE})


def side_pipe(site, pipe, rng):
    id_, invert = f"{pipe['id']} side", pipe["invert_up"] + rng.choice([0, 0.5, 2.5, 8])
    site["nodes"].append({"id": id_, "kind": "inlet"})
    site["loads"].append({"node": id_, "flow": TRICKLE})
    site["pipes"].append(
        {"id": id_, "from": id_, "to": pipe["from"], "n": 0.013, "length": 30}
        | {"invert_up": invert + 0.6, "invert_down": invert}
        | {"diameter": rng.choice([6, 18]), "angle": rng.choice([0, 45, 90])}
    )


def drop(site, pipe, rng):
    pipe["invert_down"] += HAIR
    pipe["invert_up"] += HAIR


@pytest.mark.parametrize("ruleset", RULESETS)
@pytest.mark.parametrize("change", [side_flow, side_pipe, drop])
def test_a_vanishing_change_moves_no_level(change, ruleset):
    networks = [deepcopy(network(seed)) for seed in range(NETWORKS)]
    for seed, site in enumerate(networks):
        rng = random.Random(seed)
        for pipe in rng.sample(site["pipes"], 3):
            change(site, pipe, rng)
    before, after = levels(solved(ruleset)), levels(solve(networks, ruleset))
    moved = {key: after[key] - before[key] for key in before.keys() & after.keys()}
    assert len(moved) > 3.5 * NETWORKS * PIPES
    assert {key: round(rise, 3) for key, rise in moved.items() if abs(rise) > MOST} == {}


def structures(ruleset):
    """Each node that pipes enter and leave, with those pipes."""
    result, inflows = solved(ruleset), defaultdict(list)
    for row in result.pipes.values():
        inflows[row["to"]].append(row)
    return [
        (id_, result.nodes[id_], inflows[id_], outlet)
        for id_, outlet in result.pipes.items()
        if inflows[id_]
    ]


@pytest.mark.parametrize("ruleset", RULESETS)
def test_no_structure_gives_out_more_energy_than_its_inflows_bring(ruleset):
    """A load brings only the level of the water that it joins."""
    gains = {}
    for id_, node, inflows, outlet in structures(ruleset):
        load = outlet["flow"] - sum(row["flow"] for row in inflows)
        brought = load * node["hgl"] + sum(row["flow"] * row["egl_down"] for row in inflows)
        gains[id_] = outlet["egl_up"] - brought / outlet["flow"]
    assert len(gains) > 4 * NETWORKS
    assert {id_: gain for id_, gain in gains.items() if gain > 0.005} == {}


def critical_energy(flow, inches):
    """The least specific energy of a round pipe, by trial."""
    diameter, energies = inches / 12, []
    for step in range(1, 401):
        angle = 2 * math.acos(1 - step / 200)
        area = diameter**2 / 8 * (angle - math.sin(angle))
        energies.append(diameter * step / 400 + (flow / area) ** 2 / (2 * G))
    return min(energies)


@pytest.mark.parametrize("ruleset", RULESETS)
def test_water_that_plunges_stands_high_enough_to_drive_the_outlet(ruleset):
    """Below a drop manhole's jet, the outlet may start with more energy than that."""
    shortfalls = {}
    for id_, node, inflows, outlet in structures(ruleset):
        crown = outlet["invert_up"] + outlet["diameter"]
        if all(row["invert_down"] >= crown for row in inflows):
            needed = outlet["egl_up"]
            if any(drop["pool_height"] for drop in node["drops"]):
                needed = outlet["invert_up"] + critical_energy(
                    outlet["flow"], 12 * outlet["diameter"]
                )
            shortfalls[id_] = needed - node["hgl"]
    assert len(shortfalls) > NETWORKS / 2
    assert {id_: short for id_, short in shortfalls.items() if short > 0} == {}


@pytest.mark.parametrize("ruleset", RULESETS)
def test_a_sharp_turn_costs_head_in_supercritical_flow(ruleset):
    """A jet that turns by 45 degrees or more keeps at most half its velocity head by momentum."""
    angles = {
        pipe["id"]: pipe["angle"] for seed in range(NETWORKS) for pipe in network(seed)["pipes"]
    }
    losses = {}
    for id_, _, inflows, outlet in structures(ruleset):
        inlet = inflows[0]
        supercritical = inlet["hgl_down"] - inlet["invert_down"] < 0.9 * inlet["critical_depth"]
        if inlet["flow"] == outlet["flow"] and supercritical and angles[inlet["from"]] >= 45:
            head = inlet["egl_down"] - inlet["hgl_down"]
            losses[id_] = (inlet["egl_down"] - outlet["egl_up"]) / head
    assert len(losses) > NETWORKS / 5
    assert {id_: loss for id_, loss in losses.items() if loss < 0.25} == {}
