"""Drops that bring only part of a manhole's flow, and drops into manholes of unknown size."""

from math import sqrt

import pytest
from facts.round_pipes import Full, G, critical_depth, segment
from facts.test_drops import A_POOL, FAST, FLOOR, HIGH, TALL, drowned, least_energy, steep_outlet
from helpers import outfall, reach
from worked import analysed, storm, values_of


def ramp(x):
    return 3 * x**2 - 2 * x**3


def beside_a_main(jet, share, jets=1, outlet=2, **node):
    """Each jet brings a `share` of the flow, and the rest runs through at the floor."""
    through = reach("T", "B", "MH", 100, FLOOR + 1, FLOOR, diameter=12 * outlet)
    site = storm(
        [*(jet.pipe(f"P{at}", f"A{at}") for at in range(jets)), through, steep_outlet(outlet)],
        nodes=[{"id": "MH", "diameter": 12 * jet.manhole} | node, outfall("O")],
        loads=[{"node": f"A{at}", "flow": jet.flow} for at in range(jets)],
    )
    site["loads"].append({"node": "B", "flow": jet.flow * (1 / share - jets)})
    return analysed(site)


def pooled(jet, share, jets=1):
    """The flow through the pool grows from the jets' own to the whole, as they come to be half."""
    falling = share * jets
    return jet.flow / share * (falling + (1 - falling) * ramp(2 * falling))


@pytest.mark.parametrize(("share", "jets", "outlet"), [(0.3, 1, 2), (0.2, 2, 2.5)])
def test_flow_that_runs_straight_through_joins_the_pool_in_part(share, jets, outlet):
    study = beside_a_main(HIGH, share, jets, outlet)
    pool = HIGH.orifice_pool(outlet, pooled(HIGH, share, jets))
    assert values_of(study, "drop", "pool_height")["MH"] == pytest.approx(pool, rel=1e-4)
    assert values_of(study, "node", "water_level")["MH"] == pytest.approx(FLOOR + pool, abs=1e-3)


def test_a_trickle_makes_part_of_its_pool_and_does_not_set_the_level():
    study = beside_a_main(HIGH, 0.05, outlet=4)
    pool = HIGH.orifice_pool(4, pooled(HIGH, 0.05))
    assert study.analysis.grades.pools.heights == pytest.approx([pool / 2], rel=1e-4)
    assert values_of(study, "node", "level_basis")["MH"] == ""


def test_a_jet_drives_the_outlet_only_for_its_share():
    study = analysed(HIGH.site(steep_outlet(2), loads=[{"node": "MH", "flow": HIGH.flow / 4}]))
    left = HIGH.energy - HIGH.k * HIGH.velocity_head
    expected = 0.8 * left + 0.2 * least_energy(2, 1.25 * HIGH.flow)
    assert values_of(study, "pipe", "egl_up")["Q"] == pytest.approx(FLOOR + expected, abs=1e-3)


def test_a_drowned_pool_rises_less_under_a_small_share():
    outlet = Full(36, HIGH.flow / 0.3, 120)
    load = {"node": "MH", "flow": outlet.flow - HIGH.flow}
    study = analysed(HIGH.site(outlet.pipe("Q", "MH", "O", FLOOR, 99.9), 103.5, loads=[load]))
    expected = 103.5 + outlet.friction + outlet.velocity_head
    expected += ramp(0.6) * 0.36 * HIGH.velocity_head
    assert values_of(study, "node", "water_level")["MH"] == pytest.approx(expected, abs=1e-3)
    assert values_of(study, "node", "level_basis")["MH"].startswith(A_POOL)


@pytest.mark.parametrize("jet", [HIGH, FAST], ids=["Eq. 12 governs", "Eq. 11 governs"])
def test_a_rim_is_unsettled_if_a_manhole_of_any_size_could_fill_to_it(jet):
    """Eq. 12 is highest in the narrowest manhole, and Eq. 11 in one that the jet just clears."""
    squared = pooled(jet, 0.3) ** 2 / (G * 2**5)
    cleared = sqrt(2 * jet.height / G) * jet.velocity / 1.05
    plunge = 0.3 + (1 + jet.height / cleared) * squared / jet.filling**1.4
    top = FLOOR + 2 * max(plunge, 0.6 + 6.3 * squared)
    levels = [
        values_of(beside_a_main(jet, 0.3, diameter=None, rim=rim), "node", "water_level")["MH"]
        for rim in (top - 0.01, top + 0.01, FLOOR + 1)
    ]
    assert [level is None for level in levels] == [True, False, False]


def test_a_trickle_into_a_manhole_of_unknown_size_leaves_its_level_known():
    site = HIGH.site(steep_outlet(4), loads=[{"node": "MH", "flow": 10 * HIGH.flow}])
    site["nodes"] = [{"id": "A"}, {"id": "MH", "rim": FLOOR + 7}, outfall("O")]
    depth = critical_depth(4, 11 * HIGH.flow)
    head = least_energy(4, 11 * HIGH.flow) - depth
    assert values_of(analysed(site), "node", "water_level")["MH"] == pytest.approx(
        FLOOR + depth + ramp(10 / 11) * 1.2 * head
    )


def test_one_drop_with_a_diameter_beside_one_without():
    site, _, pool = drowned(TALL, 104.2)
    site["pipes"] += [TALL.pipe("P2", "A2") | {"to": "M2", "n": 0.013}]
    site["pipes"] += [steep_outlet(1.5, n=0.013) | {"id": "Q2", "from": "M2"}]
    site["nodes"] += [{"id": "A2"}, {"id": "M2"}]
    site["loads"].append({"node": "A2", "flow": TALL.flow})
    study = analysed(site)
    levels, said = (values_of(study, "node", fact) for fact in ("water_level", "level_basis"))
    assert (levels["MH"], levels["M2"]) == (pytest.approx(FLOOR + pool, abs=1e-3), None)
    assert (said["MH"], said["M2"]) == (A_POOL, "")


def test_force_mains_and_the_ends_of_lines_have_no_drops():
    def fall(ends, top, **fields):
        return reach(ends, *ends, 90, top, top - 1, diameter=12, **fields)

    pumped = {"kind": "force_main"}
    pipes = [fall("AB", 130, **pumped), fall("BC", 120), fall("CD", 110, **pumped)]
    pipes += [fall("EF", 130), fall("GH", 120), fall("HO", 110)]
    assert values_of(analysed(storm(pipes)), "drop", "height") == {"H": 9}


def test_backwater_over_a_mild_approach_leaves_it_at_critical_depth():
    """It is taken as it would discharge freely."""
    pipes = [reach("P", "A", "MH", 90, 106.1, 106, diameter=18), steep_outlet(1.5)]
    nodes = [{"id": "MH", "diameter": 60}, outfall("O", 110)]
    study = analysed(storm(pipes, nodes=nodes, loads=[{"node": "A", "flow": 5}]))
    area, _, top = segment(1.5, 1.5 * values_of(study, "drop", "filling")["MH"])
    assert 5**2 * top == pytest.approx(G * area**3)
    assert values_of(study, "drop", "supercritical_approach") == {"MH": False}
