"""The peak of a quick part (HEC-22, 9.2.2), against sums over every area at every pipe."""

import random

import numpy as np
import pytest
from helpers import drain, pipe, together, unchecked

from checker.flows import partial_areas, rational

TABLE = [[5, 7.1], [10, 6.0], [15, 5.1], [30, 3.6], [60, 2.3], [120, 1.4], [1440, 0.2]]
STORMS = [{"idf": TABLE}, {"formula": {"a": 60, "b": 10, "c": 0.8}}]
ACRE = 43560
IN_H = 1 / 12 / 3600


def rain(storm, minutes):
    return (
        np.interp(minutes, *zip(*TABLE, strict=True))
        if "idf" in storm
        else 60 / (minutes + 10) ** 0.8
    )


def some_area(chance, node):
    return {
        "node": f"N{node}",
        "area": 10 ** chance.uniform(-2, 0.7),
        "runoff_coefficient": chance.uniform(0.2, 0.95),
        "inlet_time": chance.choice([3, 5, 10, chance.uniform(5, 50)]),
    }


def network(chance, count, forks=False, reach=4):
    """Pipes run to lower numbers. Many are near or over capacity."""
    pipes = []
    for at in range(1, count + 1):
        shares = [0.7, 0.3] if forks and chance.random() < 0.3 else [1]
        for share in shares:
            fields = {
                "diameter": chance.choice([12, 18, 24, 36]),
                "length": chance.uniform(50, 600),
                "slope": chance.uniform(0.002, 0.02),
            }
            end = chance.randrange(max(at - reach, 0), at)
            pipes.append(pipe(f"P{at}-{share}", f"N{at}", f"N{end}", share=share, **fields))
    nodes = [*range(1, count + 1), *chance.choices(range(1, count + 1), k=count // 3)]
    return pipes, [some_area(chance, node) for node in nodes]


def by_hand(pipes, loads, storm, found):
    """Each pipe's flow, from the travel times at the velocities that were `found`."""
    above, entering, flows = {}, {}, {}
    for load in loads:
        size = load["area"] * load["runoff_coefficient"]
        above.setdefault(load["node"], []).append((size, load["inlet_time"]))
    for item in reversed(pipes):
        row, share = found[item["id"]], item["share"]
        sizes, times = np.array(above[item["from"]]).T
        tc = np.maximum(times, 5 if "idf" in storm else 0)
        peak = (rain(storm, tc) * (np.minimum(1, tc[:, None] / tc) @ sizes)).max()
        flow = flows[item["id"]] = share * max(peak, entering.get(item["from"], 0))
        entering[item["to"]] = max(flow, entering.get(item["to"], 0))
        velocity = row["velocity"]
        if row["depth_ratio"] > 0.8128:  # past the depth at which a round pipe is fastest
            full = 1.486 / 0.013 * (item["diameter"] / 48) ** (2 / 3) * item["slope"] ** 0.5
            velocity = max(velocity, 1.14003 * full)
        arriving = zip(share * sizes, times + item["length"] / velocity / 60, strict=True)
        above.setdefault(item["to"], []).extend(arriving)
    return flows


def flows_of(result):
    return {id_: row["flow"] for id_, row in result.pipes.items()}


@pytest.mark.parametrize("seed", range(8))
def test_each_pipe_takes_the_greatest_peak_and_shows_its_working(seed):
    chance, storm = random.Random(seed), STORMS[seed % 2]
    pipes, loads = network(chance, 14, forks=seed > 3)
    result = drain(pipes, loads, rainfall=storm)
    assert flows_of(result) == pytest.approx(by_hand(pipes, loads, storm, result.pipes), rel=1e-5)
    for row in result.pipes.values():
        assert row["governing_intensity"] / IN_H == pytest.approx(
            rain(storm, row["governing_time"] / 60)
        )
        assert row["flow"] == pytest.approx(
            row["effective_area"] / ACRE * row["governing_intensity"] / IN_H
        )


@pytest.mark.parametrize("seeds", [(0, 6), (3, 9), (2, 4, 8, 10), (1, 5, 7, 11)])
def test_an_added_area_lowers_no_flow(seeds):
    chances, sites = {seed: random.Random(100 + seed) for seed in seeds}, {}
    for seed, chance in chances.items():
        pipes, loads = network(chance, 12, forks=seed % 3 == 0)
        sites[seed] = {"pipes": pipes, "loads": loads}

    def flows():
        return flows_of(drain(**together(sites), rainfall=STORMS[seeds[0] % 2]))

    before = flows()
    for _ in range(3):
        for seed, chance in chances.items():
            sites[seed]["loads"].append(some_area(chance, chance.randint(1, 12)))
        after = flows()
        assert all(after[id_] >= flow * (1 - 1e-6) for id_, flow in before.items())
        before = after


def test_a_pipe_that_fills_delays_nothing():
    """The 12 in pipe carries 3.563 cfs full and 3.833 cfs at the most; these are 3.4 to 4.2 cfs."""
    pipes = [
        pipe("1", "A", "B", diameter=12, slope=0.01, length=2000),
        pipe("2", "B", "C", diameter=48, slope=0.01, length=100),
    ]
    times = []
    for flow in (3.4, 3.7, 3.83, 3.84, 4.2):
        load = {"node": "A", "area": flow / 6, "runoff_coefficient": 1, "inlet_time": 10}
        times.append(drain(pipes, [load], rainfall=STORMS[0]).pipes["2"]["time_of_concentration"])
    assert times == sorted(times, reverse=True)


def test_merged_areas_on_a_long_trunk_stay_near_the_full_sum():
    pipes, loads = network(random.Random(5), partial_areas.MOST_AREAS + 100, reach=1)
    result = drain(pipes, loads, rainfall=STORMS[1])
    expected = by_hand(pipes, loads, STORMS[1], result.pipes)
    assert flows_of(result) == pytest.approx(expected, rel=0.005)


def test_travel_times_that_do_not_converge_are_not_checked(monkeypatch):
    monkeypatch.setattr(rational, "_MOST_PASSES", 2)
    pipes, loads = network(random.Random(1), 5, reach=1)
    missing = unchecked(drain(pipes, loads, rainfall=STORMS[0]), "basic.over-capacity")
    assert "converges" in missing["P1-1"]
    assert "P5-1" not in missing


def test_basic_computes_by_the_manuals_formula():
    """Example 4.3, as proposed: 31.4 cfs."""
    load = {"node": "A", "area": 43.3, "runoff_coefficient": 0.315, "inlet_time": 66}
    flow = drain([pipe("P", "A", "B")], [load], rainfall={"idf": [[66, 2.3]]}).pipes["P"]["flow"]
    assert flow == pytest.approx(rational.rational_flow(0.315, 2.3, 43.3))
    assert flow == pytest.approx(31.4, abs=0.05)
