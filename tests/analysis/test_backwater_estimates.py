"""The generous estimates that decide where a sewer's water surface is solved."""

from math import cos, radians

import numpy as np
import pytest
from facts.round_pipes import Full
from helpers import outfall, reach
from textbook import Flow, circle
from worked import analysed, sanitary, values_of


def sewer(id_, start, end, invert_up, invert_down, **fields):
    return reach(id_, start, end, 300, invert_up, invert_down, diameter=12, n=0.013) | fields


def loaded(**flows):
    return [{"node": node, "flow": f"{flow} cfs"} for node, flow in flows.items()]


OUTLET = Flow(circle(1), 1, 0.003)
DEPTH, HEAD = OUTLET.normal, OUTLET.head(OUTLET.normal)
STEEP = Flow(circle(1), 1, 0.03)
POOL = 0.6 + 6.3 / 32.2  # Eq. 12, in a manhole as wide as its 1 ft outlet, at 1 cfs
LEVELS = {
    "straight through": (100, {}, {}, {"A": 1}, DEPTH),
    "a turn": (100, {"angle": 50}, {}, {"A": 1}, DEPTH + 2 * (1 - cos(radians(50))) * HEAD),
    "a junction": (100, {}, {}, {"A": 0.8, "J": 0.2}, DEPTH + 2 * (1 - 0.8**2) * HEAD),
    "a small step": (100 + DEPTH / 2 - 0.01, {}, {}, {"A": 1}, DEPTH),
    "a plunge": (100 + DEPTH / 2 + 0.01, {}, {}, {"A": 1}, DEPTH + 1.5 * HEAD),
    "twin barrels": (100.9, {}, {"barrels": 2}, {"A": 2}, DEPTH + 1.5 * HEAD),
    "a steep outlet": (
        *(100.9, {}, {"invert_down": 91}, {"A": 1}),
        STEEP.critical + 1.5 * STEEP.head(STEEP.critical),
    ),
    "a drop": (103, {}, {}, {"A": 1}, POOL),
    "a drop into twin barrels": (103, {}, {"barrels": 2}, {"A": 2}, POOL),
}


@pytest.mark.parametrize("name", LEVELS)
def test_the_level_that_a_structure_may_reach(name):
    invert, inlet, outlet, flows, depth = LEVELS[name]
    pipes = [sewer("in", "A", "J", invert + 3, invert, **inlet), sewer("out", "J", "O", 100, 99.1)]
    pipes[1] |= outlet

    def held(rim):
        site = sanitary(pipes, [{"id": "J", "rim": rim}, outfall("O")], loads=loaded(**flows))
        return values_of(analysed(site), "pipe", "held_by_structure")["in"]

    assert (held(100 + depth - 0.002), held(100 + depth + 0.002)) == (True, False)


def test_a_drop_in_a_larger_sewer_and_in_a_manhole_of_known_size():
    pool = 2 * (0.6 + 6.3 * 8**2 / (32.2 * 2**5))
    pipes = [
        sewer(f"{way} {id_}", *ends, diameter=24)
        for id_ in "JKL"
        for way, *ends in (("in", f"{id_}0", id_, 109, 106), ("out", id_, "O", 100, 99.1))
    ]
    nodes = [{"id": "J", "rim": 99.998 + pool}, {"id": "K", "rim": 100.002 + pool}]
    nodes += [{"id": "L", "rim": 120, "diameter": 60}, outfall("O")]
    study = analysed(sanitary(pipes, nodes, loads=loaded(J0=8, K0=8, L0=8)))
    held, at_risk = values_of(study, "pipe", "held_by_structure"), "can_back_up"
    assert [id_ for id_, flag in held.items() if flag] == ["in J", "in L"]
    assert [id_ for id_, flag in values_of(study, "node", at_risk).items() if flag] == ["J"]


RACK = {"trashrack": {"net_area": 3, "gross_area": 4}}
WELL = {"kind": "lift_station", "wet_well_level": 101.5}


@pytest.mark.parametrize(
    ("end", "fields", "backed_up", "at_risk"),
    [
        (WELL, {}, True, "AE"),
        (WELL | {"tailwater": 99}, {}, True, "AE"),
        (WELL | {"wet_well_level": 99}, {}, False, "E"),
        (WELL, {"kind": "force_main", "hazen_williams_c": 120}, False, "E"),
        ({"kind": "outfall"} | RACK, {}, True, "AE"),
        ({"kind": "outfall"}, {}, False, ""),
    ],
)
def test_what_obstructs_the_end_of_a_line(end, fields, backed_up, at_risk):
    pipes = [sewer("P", "A", "E", 100.3, 100, **fields)]
    study = analysed(sanitary(pipes, [{"id": "E"} | end], loads=loaded(A=0.3)))
    assert values_of(study, "pipe", "under_backwater") == {"P": backed_up}
    assert "".join(k for k, v in values_of(study, "node", "can_back_up").items() if v) == at_risk


def extent(pipes, nodes, **flows):
    analysis = analysed(sanitary(pipes, nodes, loads=loaded(**flows))).analysis
    with np.errstate(all="ignore"):
        rows = np.flatnonzero(analysis.backwater.extent())
    return {analysis.layout.conduit_ids[row] for row in rows}


LINE = [
    sewer("top", "T", "U", 112, 109),
    sewer("upper", "U", "V", 109, 106),
    sewer("middle", "V", "W", 106, 103),
    sewer("low", "W", "O", 103, 100),
    sewer("apart", "X", "P", 103, 100),
]


@pytest.mark.parametrize(("more", "reached"), [(-0.005, set()), (0.005, {"top"})])
def test_how_far_a_tailwater_may_reach(more, reached):
    """A manhole may lose four velocity heads. Two pipes above the last drowned one are solved."""
    flow, friction = Flow(circle(1), 1, 0.01), Full(12, 1, 300).friction
    depth = max(flow.normal, flow.critical)
    tailwater = 106 + depth - 2 * friction - 4 * flow.head(depth) + more
    found = extent(LINE, [outfall("O", tailwater), outfall("P")], T=1, X=1)
    assert found == {"low", "middle", "upper"} | reached


def test_an_overloaded_pipe_is_solved_with_all_below_it_and_what_joins_those():
    """4 cfs needs 3.8 ft of the 3 ft that the pipe falls. The larger pipes flow freely."""
    pipes = [
        sewer("head", "H", "T", 155, 140, diameter=24),
        sewer("top", "T", "U", 140, 125, diameter=24),
        sewer("upper", "U", "V", 125, 110, diameter=24),
        sewer("small", "V", "W", 106, 103),
        sewer("low", "W", "Y", 102, 99, diameter=24),
        sewer("last", "Y", "O", 99, 96, diameter=24),
        sewer("side", "S", "Y", 115, 100.5),
        sewer("above the side", "R", "S", 125, 115),
    ]
    found = extent(pipes, [outfall("O")], H=4, R=0.1)
    assert found == {"top", "upper", "small", "low", "last", "side"}


def test_a_structure_that_may_fill_its_inlet_is_solved():
    pipes = [LINE[2] | {"angle": 90}, LINE[3], LINE[4]]
    assert extent(pipes, [outfall("O"), outfall("P")], V=3, X=1) == {"middle", "low"}


def test_backwater_with_no_water_surface_is_unknown_and_a_structure_holds_nothing():
    pipes = [LINE[2] | {"angle": 90}, LINE[3], sewer("last", "O", "E", 100, 97, n=None), LINE[4]]
    site = sanitary(pipes, [outfall("E", 99), outfall("P")], loads=loaded(V=3, X=1))
    study = analysed(site)
    assert values_of(study, "pipe", "under_backwater") == dict.fromkeys(
        ("middle", "low", "last")
    ) | {"apart": False}
    assert not any(values_of(study, "pipe", "held_by_structure").values())


@pytest.mark.parametrize("slope", [0.003, 0.03])
def test_backwater_stops_where_a_pipe_regains_its_own_depth(slope):
    top = 100 + 3000 * slope
    pipes = [sewer("P", "A", "B", top + 3, top), sewer("Q", "B", "O", top, 100, length=3000)]
    study = analysed(sanitary(pipes, [outfall("O", 102)], loads=loaded(A=1)))
    assert values_of(study, "pipe", "under_backwater") == {"P": False, "Q": True}


@pytest.mark.parametrize(("share", "backed_up"), [(0.1, True), (0.9, False)])
def test_the_deepest_of_two_outlets_may_cover_an_inlet(share, backed_up):
    """The 12 in outlet is 0.77 ft deep at 1.8 cfs, and the 36 in one 0.47 ft. The crown is 0.67."""
    pipes = [
        sewer("in", "A", "J", 130, 100, diameter=8),
        sewer("large", "J", "O", 100, 99.1, diameter=36, share=share),
        sewer("small", "J", "O", 100, 99.1),
    ]
    study = analysed(sanitary(pipes, [outfall("O")], loads=loaded(A=2)))
    assert values_of(study, "pipe", "under_backwater")["in"] is backed_up


WELL_LINE = [*LINE[:3], sewer("low", "W", "E", 103, 100)]
FLUME = reach("flume", "Y", "P", 90, 101, 100, shape="rectangle", width=2)


@pytest.mark.parametrize(
    ("more", "whole"),
    [
        ({}, False),
        ({"pipes": WELL_LINE[2:]}, True),
        ({"system": "storm"}, True),
        ({"channels": [FLUME]}, True),
        ({"simulation": {}}, True),
        ({"pipes": [*WELL_LINE, LINE[4], LINE[4] | {"id": "twin", "share": 0.5}]}, True),
        ({"tailwater": 99}, True),
    ],
)
def test_only_a_large_plain_sewer_is_solved_in_part(more, whole, monkeypatch):
    monkeypatch.setattr("checker.analysis.stages._LARGE_SEWER", 3)
    more = {"pipes": WELL_LINE, "loads": loaded(V=0.3)} | more
    nodes = [{"id": "E"} | WELL, outfall("P", more.pop("tailwater", None)), {"id": "Y"}]
    study = analysed(sanitary(more.pop("pipes"), nodes, **more))
    study.analysis.solve_backwater_only()
    values_of(study, "pipe", "hgl_up")
    assert any("solved only where" in said for said in study.analysis.assumptions) != whole
