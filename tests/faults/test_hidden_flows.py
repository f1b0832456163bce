"""No share, given flow, restricted outfall or simulation may hide flow from a pipe."""

import re

import pytest
from helpers import GPM, drain, failing, finding, outfall, reach, sewer, unchecked

pytestmark = pytest.mark.usefixtures("swmm_here")
CAPACITY, RIM = "basic.over-capacity", "basic.water-above-rim"
IDF = {"idf": [[5, 7.1], [10, 6.0], [15, 5.1], [30, 3.6], [60, 2.3]]}


def flows(result, scale=1):
    return {id_: row["flow"] * scale for id_, row in result.pipes.items()}


def two_outfalls(capacity, main=None, relief=None):
    """18 cfs reaches A. M carries 105.04 x 0.005^(1/2) = 7.43 cfs full."""
    pipes = [
        reach("T", "I", "A", 100, 101, 100, diameter=24),
        reach("M", "A", "O", 300, 100, 98.5, diameter=18, **main or {}),
        reach("R", "A", "V", 100, 100, 99, diameter=24, **relief or {}),
    ]
    nodes = [outfall("O"), outfall("V") | {"outlet_capacity": capacity}]
    return drain(pipes, [{"node": "I", "flow": 18}], nodes)


@pytest.mark.parametrize("relief", [{}, {"share": 0.8}])
def test_flow_that_has_another_way_out_is_not_cut(relief):
    result = two_outfalls(2, relief=relief)
    carried = flows(result)
    assert [carried["T"], carried["M"] + carried["R"]] == pytest.approx([18, 18])
    assert failing(result, "basic.outlet-capacity") == ["V"]
    assert not failing(two_outfalls(18, relief=relief), "basic.outlet-capacity")


def test_the_other_outlet_takes_what_a_restricted_one_is_not_given():
    result = two_outfalls(2, relief={"flow": 2})
    assert flows(result) == pytest.approx({"T": 18, "M": 16, "R": 2})
    assert failing(result, CAPACITY) == ["M"]


@pytest.mark.parametrize(("main", "left"), [({"share": 0}, 18), ({"flow": 3, "share": 1 / 6}, 15)])
def test_an_outlet_that_can_take_no_more_leaves_the_cut(main, left):
    result = two_outfalls(9, main=main)
    assert [flows(result)[id_] for id_ in "RT"] == pytest.approx([9, 18 * 9 / left])
    assert not failing(result, "basic.outlet-capacity")


@pytest.mark.parametrize(("step", "reported"), [(0, []), (0.09, ["M"])])
def test_an_inch_between_small_sewers_upsets_equal_shares(step, reported):
    """Each is about 0.4 ft deep, and flow goes nearly as depth squared: (0.445 / 0.355)^2 = 1.6."""
    pipes = [
        reach(id_, "A", "O", 300, invert, 98.5, diameter=10, slope=None, share=0.5)
        for id_, invert in (("M", 100), ("R", 100 + step))
    ]
    result = sewer(pipes, [{"node": "A", "edu": 1250}], [outfall("O")])
    assert failing(result, "basic.impossible-shares") == reported


def lifted(pumps, first=None, later=None, overflow=None):
    main = {"kind": "force_main", "diameter": 8, "slope": None}
    pipes = [
        reach("F1", "LS", "J", 300, 96, 105, **main | (first or {})),
        reach("F2", "J", "M", 700, 105, 124, **main | (later or {})),
        reach("G", "M", "O", 200, 124, 122),
    ]
    nodes = [
        {"id": "LS", "kind": "lift_station", "wet_well_level": 98, "pumps": pumps},
        outfall("O"),
    ]
    if overflow is not None:
        pipes.append(reach("X", "LS", "V", 100, 106, 105, **overflow))
        nodes.append(outfall("V"))
    return sewer(pipes, [{"node": "LS", "flow": "100 gpm"}], nodes)


RATED = [{"flow": "600 gpm"}] * 2


@pytest.mark.parametrize(
    ("change", "taken"),
    [
        ({"later": {"flow": "120 gpm"}}, 600),
        ({"later": {"flow": "700 gpm"}}, 700),
        ({"first": {"flow": "120 gpm"}, "later": {"flow": "120 gpm"}}, 600),
        ({"first": {"share": 0.3}, "overflow": {"share": 0.7}}, 600),
        ({"overflow": {}}, 600),
    ],
)
def test_the_sewer_below_takes_all_that_the_pumps_deliver(change, taken):
    """Half full, G carries 235 gpm."""
    result = lifted(RATED, **change)
    assert result.pipes["G"]["flow"] * GPM == pytest.approx(taken, rel=1e-5)
    assert "G" in failing(result, "emwd.max-depth-ratio")


def test_an_overflow_takes_its_share_of_the_inflow_and_none_of_the_delivery():
    result = lifted(RATED, overflow={"share": 0.7})
    assert result.pipes["X"]["flow"] * GPM == pytest.approx(70, rel=1e-5)
    assert result.pipes["F1"]["pumped_flow"] * GPM == pytest.approx(600, rel=1e-5)


@pytest.mark.parametrize("overflow", [{}, {"share": 0}, {"share": 0.5}])
def test_an_overflow_does_not_move_the_operating_point(overflow):
    """At 500 gpm, V = 3.191 ft/s and 1,000 ft loses 8.2 ft at C = 100. The lift is 26 ft."""
    pumps = [{"curve": [["0 gpm", 60], ["500 gpm", 34.2], ["900 gpm", 5]]}] * 2
    result = lifted(pumps, overflow=overflow)
    assert result.nodes["LS"]["firm_capacity"] * GPM == pytest.approx(500, abs=2)


def simulated(pipes, loads, duration=16, **more):
    nodes = [{"id": "A", "rim": 108}, outfall("O")]
    return drain(pipes, loads, nodes, simulation={"duration": duration}, **more)


SPIKE = [[0, 0], [4, 28], [10, 0]]
LONG = reach("P", "A", "O", 3000, 103, 88, diameter=24)


@pytest.mark.parametrize(
    ("above", "at"),
    [
        ([], "A"),
        ([reach("DRY", "B", "A", 3000, 150, 106, diameter=24)], "A"),
        ([reach("SHORT", "B", "A", 40, 104, 103, diameter=30)], "B"),
    ],
)
def test_a_long_pipe_does_not_store_water_that_has_yet_to_enter_it(above, at):
    """It carries 226.2 x 0.005^(1/2) = 16 cfs. Drawn as ten pipes, SWMM floods its head."""
    result = simulated([LONG, *above], [{"node": at, "hydrograph": SPIKE}], duration=30)
    assert result.pipes["P"]["peak_flow"] < 16.5
    assert finding(result, CAPACITY, "P").severity == "violation"
    assert finding(result, RIM, "A").severity == "violation"


def test_a_large_pipe_above_a_small_one_does_store_water():
    """The large pipe holds the storm's 1,440 ft3 at a depth of 0.8 ft. P carries 3.56 cfs."""
    pipes = [
        reach("BIG", "B", "A", 600, 100.3, 100, diameter=96),
        reach("P", "A", "O", 100, 100, 99, diameter=12),
    ]
    result = simulated(pipes, [{"node": "B", "hydrograph": [[0, 0], [3, 6], [8, 0]]}])
    assert finding(result, CAPACITY, "P").severity == "advisory"


@pytest.mark.parametrize("second", ["A", "B"])
def test_separate_triangles_do_not_clear_one_storm_on_two_areas(second):
    """Ten minutes at 6 in/h gives 0.9 x 6 x (2.3 + 2.3) = 24.8 cfs, and P carries 22.6."""
    pipes = [reach("P", "A", "O", 100, 101, 100, diameter=24)]
    pipes += [reach("Q", "B", "A", 20, 101.5, 101, diameter=24)] * (second == "B")
    loads = [
        {"node": node, "area": 2.3, "runoff_coefficient": 0.9, "inlet_time": time}
        for node, time in (("A", 3), (second, 10))
    ]
    result = simulated(pipes, loads, rainfall=IDF)
    assert result.pipes["P"]["peak_flow"] < 22
    assert finding(result, CAPACITY, "P").severity == "violation"
    assert any("does not lower the flow in P." in text for text in result.assumptions)


@pytest.mark.parametrize("slope", [0.00001, 0.01])
def test_a_pipe_above_takes_its_part_of_the_water_surface(slope):
    """The outlet has 400 x 2 ft2 of it. The twin inlets are 4 ft wide, as far as the pool goes."""
    pipes = [
        reach("BIG", "B", "A", 800, 100 + 800 * slope, 100, diameter=24, barrels=2),
        reach("P", "A", "O", 800, 100, 99.9, diameter=24),
    ]
    loads = [{"node": "A", "hydrograph": [[0, 0], [2, 12], [4, 0]]}]
    result = simulated(pipes, loads, duration=90)
    peak = result.pipes["P"]["peak_flow"]
    said = re.search(r"the flow is ([\d.]+) cfs", finding(result, CAPACITY, "P").message)
    pool = 4 * min(400, (result.nodes["A"]["peak_hgl"] - 100) / slope)
    assert float(said[1]) == pytest.approx(peak + (12 - peak) * 800 / (800 + pool), abs=0.1)


def forked(kind, pumps):
    """Two mains and a gravity pipe leave node N, which is the station or lies beyond it."""
    main = {"kind": "force_main", "diameter": 8, "slope": None}
    pipes = [
        reach("F1", "N", "M", 700, 96, 124, **main, share=0.2),
        reach("F2", "N", "M", 700, 96, 124, **main, share=0.3),
        reach("X", "N", "V", 100, 106, 105, share=0.5),
        reach("G", "M", "O", 200, 124, 122),
    ]
    at = "N" if kind == "station" else "LS"
    pipes += [reach("F0", "LS", "N", 50, 96, 96, **main)] * (at == "LS")
    nodes = [{"id": at, "kind": "lift_station", "wet_well_level": 98, "pumps": pumps}]
    return sewer(pipes, [{"node": at, "flow": "100 gpm"}], [*nodes, outfall("O"), outfall("V")])


def test_two_mains_beside_an_overflow_divide_all_that_is_pumped():
    """They take 2/5 and 3/5 of the 600 gpm delivered, and of the station flow of 120 gpm."""
    result = forked("station", RATED)
    assert flows(result, GPM) == pytest.approx({"F1": 48, "F2": 72, "X": 50, "G": 600}, rel=1e-5)
    assert result.pipes["F1"]["pumped_flow"] * GPM == pytest.approx(240, rel=1e-5)


def test_a_gravity_pipe_that_leaves_a_main_is_no_overflow():
    assert flows(forked("main", RATED), GPM)["G"] == pytest.approx(300, rel=1e-5)
    curves = [{"curve": [["0 gpm", 60], ["2000 gpm", 5]]}] * 2
    assert "force mains alone" in unchecked(forked("main", curves), "emwd.firm-capacity")["LS"]


def test_the_cut_passes_a_pipe_with_a_given_flow():
    pipes = [
        reach("T", "I", "A", 100, 101, 100, diameter=24),
        reach("P", "A", "O", 100, 100, 99, diameter=24, flow=20),
    ]
    result = drain(pipes, [{"node": "I", "flow": 18}], [outfall("O") | {"outlet_capacity": 15}])
    assert flows(result)["T"] == pytest.approx(18 * 15 / 20)
