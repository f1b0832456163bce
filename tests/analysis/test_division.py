"""Divided flow on random networks, and against SWMM."""

import random

import numpy as np
import pytest
from helpers import drain, outfall, reach, run, together, with_ends
from ladders import ladder
from swmm.toolkit import shared_enum, solver


def test_on_a_ladder_heads_agree_and_no_water_is_lost():
    site = together({seed: ladder(seed, rungs=3) for seed in range(8)})
    result = run(site)
    assert not any("quite agree" in sentence for sentence in result.assumptions)
    for node in {item["from"] for item in site["pipes"]}:
        leaving, arriving = (
            [result.pipes[item["id"]] for item in site["pipes"] if item[end] == node]
            for end in ("from", "to")
        )
        load = sum(item["flow"] for item in site["loads"] if item["node"] == node)
        assert sum(item["flow"] for item in leaving) == pytest.approx(
            load + sum(item["flow"] for item in arriving)
        )
        if len(heads := [item["hgl_up"] for item in leaving if item["flow"] > 0]) > 1:
            assert np.ptp(heads) <= 0.02


def test_a_site_divides_alike_alone_and_beside_another():
    one, other = ladder(3, rungs=2), ladder(4, rungs=2)
    for section, keys in {
        "pipes": ("id", "from", "to"),
        "nodes": ("id",),
        "loads": ("node",),
    }.items():
        other[section] = one[section] + [
            item | {key: item[key] + "x" for key in keys} for item in other[section]
        ]
    alone, beside = run(one), run(other)
    for item in one["pipes"]:
        assert beside.pipes[item["id"]]["flow"] == pytest.approx(alone.pipes[item["id"]]["flow"])


def levels(result):
    return np.array([row["water_level"] for row in result.nodes.values()], dtype=float)


def test_a_vanishing_change_of_flow_moves_no_level():
    sites = {seed: ladder(seed, rungs=2) for seed in range(20, 24)}
    before = levels(run(together(sites)))
    for site in sites.values():
        site["loads"][0]["flow"] += 0.001
    assert np.nanmax(np.abs(levels(run(together(sites))) - before)) < 0.05


def overflow(seed, sill):
    chance = random.Random(seed)
    fall, flow = (0.4, 1.5, 8)[seed % 3], chance.uniform(4, 20)
    tailwater, end = chance.choice([None, 103]), chance.choice(["B", "P"])
    pipes = [
        reach("in", "T", "A", 200, 100 + 3 * fall, 100 + 2 * fall, diameter=24, n=0.013),
        reach("M", "A", "B", 200, 100 + 2 * fall, 100 + fall, diameter=24, n=0.013),
        reach("R", "A", end, 150, sill, 100 + fall, diameter=18, n=0.013),
        reach("out", "B", "O", 200, 100 + fall, 100, diameter=30, n=0.013),
    ]
    nodes = with_ends([outfall("O", tailwater), *[outfall("P")] * (end == "P")], pipes)
    loads = [{"node": "T", "flow": flow}]
    return {"system": "storm", "units": "us", "pipes": pipes, "nodes": nodes, "loads": loads}


def test_an_overflow_that_starts_to_run_moves_no_level():
    seeds = range(10)

    def solved(sills):
        return run(together({seed: overflow(seed, sills[seed]) for seed in seeds}))

    # The water reaches the sill at the outlet's grade line, or at critical depth if it is steep.
    high = solved([130] * len(seeds))
    mains = [high.pipes[f"{seed}.M"] for seed in seeds]
    sills = [max(main["hgl_up"], main["invert_up"] + main["critical_depth"]) for main in mains]
    dry, wet = (solved([sill + shift for sill in sills]) for shift in (0.002, -0.01))
    for id_ in (f"{seed}.R" for seed in seeds):
        assert dry.pipes[id_]["flow"] == 0 < wet.pipes[id_]["flow"], id_
    assert np.nanmax(np.abs(levels(wet) - levels(dry))) < 0.05


def by_swmm(pipes, tailwaters, flow, folder):
    """The steady flows, by the dynamic wave. Each pipe is cut in ten, so that it has a profile."""
    floors, links = {}, []
    for item in pipes:
        ends = [item["from"], *(f"{item['id']}_{at}" for at in range(1, 10)), item["to"]]
        inverts = np.linspace(item["invert_up"], item["invert_down"], 11)
        for node, invert in zip(ends, inverts, strict=True):
            floors[node] = min(floors.get(node, np.inf), invert)
        links += [(item, at, ends[at : at + 2], inverts[at : at + 2]) for at in range(10)]
    lines = [
        "[OPTIONS]\nFLOW_UNITS CFS\nFLOW_ROUTING DYNWAVE\nLINK_OFFSETS ELEVATION\nROUTING_STEP 0.5",
        "START_DATE 01/01/2020\nEND_DATE 01/01/2020\nEND_TIME 01:00:00\n[JUNCTIONS]",
        *(f"{node} {floor} 50" for node, floor in floors.items() if node not in tailwaters),
        "[OUTFALLS]",
        *(f"{node} {floors[node]} FIXED {level}" for node, level in tailwaters.items()),
        "[CONDUITS]",
        *(
            f"{item['id']}{at} {up} {down} {item['length'] / 10} 0.013 {high} {low}"
            for item, at, (up, down), (high, low) in links
        ),
        "[XSECTIONS]",
        *(f"{item['id']}{at} CIRCULAR {item['diameter'] / 12} 0 0 0" for item, at, _, _ in links),
        f'[INFLOWS]\nA FLOW "" FLOW 1 1 {flow}',
    ]
    (folder / "a.inp").write_text("\n".join(lines) + "\n")
    solver.swmm_open(*(str(folder / f"a.{suffix}") for suffix in ("inp", "rpt", "out")))
    try:
        solver.swmm_start(0)
        while solver.swmm_step():
            pass
        rows = [
            solver.project_get_index(shared_enum.ObjectType.LINK, f"{item['id']}5")
            for item in pipes
        ]
        found = [solver.link_get_result(row, shared_enum.LinkResult.FLOW) for row in rows]
        solver.swmm_end()
    finally:
        solver.swmm_close()
    return found


MAIN = reach("M", "A", "O", 400, 100, 99.4, diameter=30)
NETWORKS = {
    "two tailwaters": (
        [MAIN, reach("R", "A", "P", 300, 100, 99.2, diameter=24)],
        {"O": 103, "P": 103.6},
        35,
    ),
    "a raised relief, both part full": (
        [MAIN, reach("R", "A", "P", 300, 100.6, 100.1, diameter=24)],
        {"O": 100.9, "P": 101},
        14,
    ),
    "three outlets, of which two meet again": (
        [
            reach("M", "A", "B", 900, 100, 99.5, diameter=24),
            reach("R", "A", "B", 1100, 100.5, 99.5, diameter=18),
            reach("S", "B", "O", 900, 99.5, 99, diameter=30),
            reach("T", "A", "P", 1500, 101, 100, diameter=15),
        ],
        {"O": 103, "P": 102},
        18,
    ),
}


@pytest.mark.parametrize("name", NETWORKS)
def test_swmm_divides_the_flow_alike(name, tmp_path):
    """SWMM's manholes lose no head, so the flows agree to 2 % of the whole."""
    pipes, tailwaters, flow = NETWORKS[name]
    ends = [outfall(*item) for item in tailwaters.items()]
    result = drain(pipes, [{"node": "A", "flow": flow}], ends)
    assert [result.pipes[item["id"]]["flow"] for item in pipes] == pytest.approx(
        by_swmm(pipes, tailwaters, flow, tmp_path), abs=0.02 * flow
    )
