"""What each node brings to the force mains, and what a system of them lacks."""

from dataclasses import replace

import numpy as np
import pytest
from facts.test_lift_stations import main, station
from helpers import outfall, pipe
from worked import analysed, sanitary

from checker.analysis.force_mains import _NO_LIFT, ForceMains
from checker.flows.routing import NO_SHARE, Routed
from criteria.columns import Column

NAN = np.nan


def mains_of(pipes, nodes=(), loads=""):
    loads = [{"node": node, "flow": "1 cfs"} for node in loads]
    return analysed(sanitary(pipes, [*nodes, outfall("O")], loads=loads)).analysis.flows.mains


def pumped(ends, **fields):
    return main(ends, *ends, 6, 400, **fields)


def arriving(mains, conduits, **nodes):
    totals = [nodes.get(id_, NAN) for id_ in mains.layout.node_ids]
    return Routed(*(Column.numbers(np.array(v, float), "flow") for v in (conduits, totals)))


def brought(mains, *conduits, **nodes):
    found = mains.inflows(arriving(mains, conduits, **nodes)).floats
    return dict(zip(mains.layout.node_ids, found.tolist(), strict=True))


def test_a_station_brings_the_more_of_its_inflow_and_the_flows_given_for_its_mains():
    pipes = [pumped(f"{at}O", flow="3 cfs") for at in "ABC"] + [pumped(f"{at}O") for at in "DEF"]
    pipes.append(pipe("overflow", "F", "O", flow="7 cfs"))
    mains = mains_of(pipes, map(station, "ABCDEF"))
    found = brought(mains, 3, 3, 3, 8, 0, 9, 7, A=2, B=5, E=0, F=4)
    assert [found[at] for at in "ABCDEF"] == pytest.approx([3, 5, 3, NAN, 0, 4], nan_ok=True)


def test_a_node_on_a_main_brings_only_what_joins_there():
    """B has nothing, C a load, D a sewer and E both. F is a second station."""
    pipes = [pumped(ends) for ends in ("AB", "BC", "CD", "DE", "EF", "FO")]
    pipes += [pipe("to D", "X", "D"), pipe("to E", "Y", "E")]
    mains = mains_of(pipes, map(station, "AF"), "CE")
    found = brought(mains, 2, 2, 5, 9, 20, 20, 4, 6, A=2, B=2.5, C=5, D=7, E=20, F=20)
    assert [found[at] for at in "ABCDEF"] == [2, 0, 3, 4, 11, 20]


def system(pipes, stations, loads="", **totals):
    """The lacks, and the stations whose mains are taken to have no summit."""
    mains = mains_of(pipes, stations, loads)
    (found,) = mains.systems(arriving(mains, [1] * len(pipes), **totals))
    said = " ".join(mains.layout.assumptions)
    return found.lacks, [at for at in "AB" if f"from {at} is taken to have no summit" in said]


LEVEL, HEAD = {"wet_well_level": 94}, {"static_head": 30}
FIRST, LAST = pumped("AV", invert_down=110), pumped("VO", invert_down=120)
SYSTEMS = {
    "all levels": ([FIRST, LAST], LEVEL, [], []),
    "no level on the way": ([pumped("AV"), LAST], LEVEL, [], ["A"]),
    "one of two levels on the way": (
        [FIRST, pumped("VW"), pumped("WO", invert_down=120)],
        *(LEVEL, [], ["A"]),
    ),
    "no level at the end": ([FIRST, pumped("VO")], LEVEL, [_NO_LIFT], []),
    "no level at one of two ends": (
        [pumped("AO", invert_down=120, share=0.4), pumped("AP")],
        *(LEVEL, [_NO_LIFT], []),
    ),
    "no wet well level": ([FIRST, LAST], {}, [_NO_LIFT], []),
    "a static head and one main": ([pumped("AO")], HEAD, [], []),
    "a static head and two mains": ([FIRST, LAST], HEAD, [], ["A"]),
    "no main": ([pipe("sewer", "X", "A")], LEVEL, ["a force main from the station"], []),
}


@pytest.mark.parametrize("name", SYSTEMS)
def test_the_levels_that_a_stations_lift_needs(name):
    pipes, fields, *expected = SYSTEMS[name]
    assert system(pipes, [station("A", **fields)], A=1, V=1, W=1) == tuple(expected)


@pytest.mark.parametrize(
    ("second", "totals", "lacks"),
    [
        (station("B", **LEVEL), {"B": 2}, []),
        (station("B", **LEVEL), {}, ["the flow in the force main"]),
        (station("B", [200], **LEVEL), {}, []),
        (station("B"), {"B": 2}, [f"{_NO_LIFT} (B)"]),
    ],
    ids=["known", "no flow", "pumps for a flow", "no level"],
)
def test_what_a_second_station_on_the_main_must_give(second, totals, lacks):
    pipes = [FIRST, pumped("BV", invert_down=110), LAST]
    assert system(pipes, [station("A", **LEVEL), second], A=1, **totals) == (lacks, [])


def test_a_station_alone_on_its_main_needs_no_flow_for_its_system():
    assert system([FIRST, LAST], [station("A", **LEVEL)]) == ([], [])


def test_beside_an_overflow_the_mains_share_all_that_is_pumped():
    pipes = [pumped("AO", share=0.6), pumped("AP", share=0.2), pipe("over A", "A", "O")]
    pipes += [pumped("BO"), pipe("over B", "B", "O", share=0.3)]
    pipes += [pumped("CO", share=0.1), pipe("beside", "C", "O"), pipe("from D", "D", "O")]
    mains = mains_of(pipes, map(station, "ABD"))
    assert np.flatnonzero(mains.overflows).tolist() == [2, 4]
    assert mains.share == pytest.approx([0.75, 0.25, 0.2, 1, 0.3, 0.1, 0.9, 1])
    mixed = mains._usable.missing["force mains alone at the node that a force main leaves"]
    assert np.flatnonzero(mixed & mains.layout.pumped).tolist() == [5]


def test_a_main_ends_as_high_as_the_pipe_or_the_water_beyond_it():
    """A main that forks has no one pipe beyond it."""
    pipes = [pumped(ends, invert_down=110) for ends in ("AV", "BW", "CX", "DT")]
    pipes += [pumped("VO", invert_up=113), pipe("sewer", "W", "O", invert_up=108)]
    pipes += [pumped("XO", invert_up=115, share=0.7), pumped("XP", invert_up=116)]
    found = mains_of(pipes, [outfall("T", 117)])._ends
    assert found[:5].tolist() == [113, 110, 110, 117, -np.inf]


class Chosen(dict):
    """A ruleset's methods, as the columns that their settings give."""

    def run(self, method, setting):
        return Column.of(np.array(self[method][setting]))


@pytest.mark.parametrize("ruled", [False, True])
def test_friction_by_mannings_equation_and_what_is_said_of_it(ruled):
    """The ruleset takes Manning's equation for all but DO, and may set n = 0.013."""
    pipes = [pumped("AO", n=0.011), pumped("BO", n=0.013, hazen_williams_c=None)]
    pipes += [pipe("sewer", "C", "O", n=0.011), pumped("DO", n=0.011)]
    layout = mains_of(pipes).layout
    friction = np.array(["manning"] * 3 + ["hazen williams"], object)
    methods = Chosen(pumping={"friction": friction, "hazen_williams_c": [120.0] * 4})
    if ruled:
        methods["roughness"] = {"n": [0.013] * 4}
    lost = ForceMains(layout, methods).loss(Column.of(np.full(4, 0.7))).tolist()
    n, velocity = 0.013 if ruled else 0.011, 0.7 / (np.pi / 16)
    assert lost[0] == pytest.approx(400 * (n * velocity / 1.486) ** 2 / 0.125 ** (4 / 3), rel=1e-4)
    assert lost[2] is None
    said = [text.split(" for ")[1] for text in layout.assumptions if "Manning" in text]
    assert said == ["AO is not used", "AO."][: 1 + ruled]


def test_one_main_or_one_station_is_enough_for_a_site_to_have_pumping():
    sewer = pipe("sewer", "X", "A")
    sites = ([sewer], []), ([sewer, pumped("AO")], []), ([sewer], [station("A")])
    assert [mains_of(*site).present for site in sites] == [False, True, True]


def test_a_main_and_a_sewer_side_by_side_are_not_parallel_mains():
    pipes = [pumped("AO", invert_down=120), pipe("sewer", "A", "O", invert_down=120)]
    mains = mains_of(pipes)
    assert mains.parallel_shares() is None
    assert not any("parallel" in text for text in mains.layout.assumptions)


def test_a_main_ends_at_the_higher_of_the_water_and_the_pipe_beyond_it():
    pipes = [pumped("AV", invert_down=110), pipe("sewer", "V", "O", invert_up=112)]
    assert mains_of(pipes, [{"id": "V", "tailwater": 114}])._ends[0] == 114


def test_mains_of_four_to_one_in_length_share_by_resistance_and_that_is_said():
    pipes = [pumped("AO"), pumped("AO") | {"id": "long", "length": 1600}, pumped("BO")]
    mains = ForceMains(analysed(sanitary(pipes)).analysis.layout, Chosen())
    mains.layout.network = replace(mains.layout.network, given_share=np.full(3, NAN))
    short = 1 / (1 + 4**-0.54)
    assert mains.parallel_shares() == pytest.approx([short, 1 - short, NAN], nan_ok=True)
    (said,) = (text for text in mains.layout.assumptions if "parallel" in text)
    assert "mains AO, long are" in said


def test_a_wet_well_ends_one_system_and_a_given_flow_counts_only_beyond_a_station():
    """Each main gives 3 cfs. That is more than reaches A, V or B, and less than reaches W."""
    pipes = [pumped(ends, flow="3 cfs") for ends in ("AV", "VB", "BW", "WO")]
    mains = mains_of(pipes, map(station, "AB"))
    found = list(mains.systems(arriving(mains, [3] * 4, A=1, V=2, B=1, W=4)))
    assert [item.rows for item in found] == [[0, 1], [2, 3]]
    assert [part.given_flow for item in found for part in item.hydraulics.mains] == [0, 3, 0, 0]


def test_mains_that_part_with_no_shares_lack_them():
    pipes = [pumped("AO", invert_down=120), pumped("AP", invert_down=120)]
    assert system(pipes, [station("A", **LEVEL)], A=1) == ([NO_SHARE], [])
    pipes = [pumped("AO", invert_down=120, share=0.5), *pipes[1:]]
    assert system(pipes, [station("A", **LEVEL)], A=1) == ([], [])
