"""Where a water surface starts, how far a missing input reaches, and flows that meet again."""

import pytest
from facts.round_pipes import Full, G, critical_depth
from helpers import outfall, reach
from worked import analysed, storm, values_of

PUMPED = {"kind": "force_main", "hazen_williams_c": 120}


def drain(ends, top=101, **fields):
    return reach(ends, *ends, 100, top, top - 1, diameter=24) | fields


def study_of(pipes, nodes=(), loads="A", ruleset="basic", **more):
    loads = [{"node": at, "flow": 3} if isinstance(at, str) else at for at in loads]
    return analysed(storm(pipes, nodes=[outfall("O", 104), *nodes], loads=loads, **more), ruleset)


def lacks(study, subject, fact):
    """The reasons, for the elements that have any."""
    frame = study.frame(subject)
    missing = frame.column(fact).missing.items()
    found = ("; ".join(why for why, rows in missing if rows[at]) for at in range(frame.size))
    return {id_: why for id_, why in zip(frame.places.id, found, strict=True) if why}


def test_a_line_that_ends_with_no_level_has_no_surface():
    pipes = [drain("AL"), drain("BE"), drain("CW"), drain("DT"), drain("FO")]
    wells = [{"id": "L"}, {"id": "W", "wet_well_level": 104.5}]
    nodes = [*(well | {"kind": "lift_station"} for well in wells), {"id": "T", "tailwater": 105}]
    study = study_of(pipes, nodes, "ABCDF")
    assert lacks(study, "pipe", "hgl_down") == {
        "AL": "wet_well_level (downstream, at L)",
        "BE": "kind: outfall, or a tailwater (downstream, at E)",
    }
    assert list(values_of(study, "pipe", "hgl_down").values())[2:] == [104.5, 105, 104]


def test_a_pipe_that_lacks_an_input_denies_a_surface_to_all_above_it_as_far_as_a_pump():
    pipes = [
        drain("AL", 108),
        drain("LB", 107, **PUMPED),
        drain("BC", 104),
        drain("CD", 103, n=None),
    ]
    pipes += [drain("DO"), drain("EO"), drain("FO", n=None)]
    nodes = [{"id": "L", "kind": "lift_station", "wet_well_level": 100}]
    study = study_of(pipes, nodes, "AEF")
    assert lacks(study, "pipe", "hgl_down") == {
        "LB": "a gravity pipe",
        "BC": "n (downstream, at C, D, F)",
        "CD": "n",
        "FO": "n",
    }
    assert lacks(study, "node", "water_level").keys() == {"B", "C", "D", "F"}


def test_a_main_inflow_that_lacks_an_input_denies_a_surface_to_the_pipe_beside_it():
    study = study_of([drain("AJ", 102, n=None), drain("BJ", 102, flow=1), drain("JO")])
    assert lacks(study, "pipe", "hgl_down").keys() == {"AJ", "BJ"}


def test_a_rack_at_a_free_outfall_stands_on_critical_depth():
    """Each barrel has 6 cfs in 3 ft, and the District takes the rack as half clogged."""
    box = {"shape": "box", "diameter": None, "width": "3 ft", "height": "4 ft", "barrels": 2}
    rack = outfall("P") | {"trashrack": {"net_area": 3, "gross_area": 4}}
    study = study_of(
        [drain("AP", **box), drain("BO")], [rack], [{"node": "A", "flow": 12}], "lacfcd"
    )
    lost = (1.45 - 0.45 * 0.375 - 0.375**2) * 8**2 / (2 * G)
    level = values_of(study, "node", "water_level")["P"]
    assert level == pytest.approx(100 + (2**2 / G) ** (1 / 3) + lost)


@pytest.mark.parametrize(("given", "kept"), [({"share": 0.05}, 1), ({"flow": 1}, 0.5)])
def test_a_flow_that_meets_its_twin_again_regains_less_pressure(given, kept):
    """The regain fades out as the twin comes to bring a tenth. Given shares leave it whole."""
    main, outlet = Full(24, 19, 100), Full(48, 20, 100)
    pipes = [
        main.pipe("M", "A", "J", 99, 98, angle=0),
        drain("AJ", 99, diameter=8, **given),
        outlet.pipe("out", "J", "O", 98, 97),
    ]
    study = study_of(pipes, loads=[{"node": "A", "flow": 20}], ruleset="lacfcd")
    regain = (19 * main.velocity - 20 * outlet.velocity) / G / ((main.area + outlet.area) / 2)
    assert values_of(study, "pipe", "hgl_down")["M"] == pytest.approx(
        104 + outlet.friction - kept * regain
    )


def test_a_spill_bounds_no_level_beyond_a_pump_or_at_an_outfall():
    pipes = [drain("AL", 108), drain("LB", 107, **PUMPED), drain("BC", 102), drain("CO")]
    nodes = [{"id": "L", "kind": "lift_station", "wet_well_level": 100}, {"id": "C", "rim": 103}]
    study = study_of(pipes, [*nodes, {"id": "B", "rim": 103}, outfall("O", 104) | {"rim": 103}])
    bounded = values_of(study, "node", "level_is_upper_bound")
    assert [id_ for id_, flag in bounded.items() if flag] == ["B"]


@pytest.mark.parametrize(("gain", "counted"), [(5, 5), (2, 2), (8, 5), (-1, 0)])
def test_a_side_inflow_brings_momentum_only_for_what_the_outlet_gains(gain, counted):
    main, side, outlet = Full(24, 10, 100), Full(9, counted, 20, 2), Full(24, 10 + gain, 100)
    pipes = [
        main.pipe("M", "A", "J", 99, 98, angle=60, flow=10),
        side.pipe("S", "B", "J", 99, 98, angle=60, flow=5),
        outlet.pipe("out", "J", "O", 98, 97, flow=outlet.flow),
    ]
    pushes = [pipe.flow * pipe.velocity for pipe in (outlet, main, side)]
    rise = (pushes[0] - pushes[1] / 2 - pushes[2] / 2) / G / main.area
    assert values_of(study_of(pipes, loads=(), ruleset="lacfcd"), "pipe", "hgl_down")[
        "M"
    ] == pytest.approx(104 + outlet.friction + rise)


def test_an_outfall_that_holds_normal_depth():
    """Each barrel is half full, by Manning's equation, and the 8 in pipe is over its capacity."""
    half = 1.486 / 0.013 * 1.5708 * 0.5 ** (2 / 3) * 0.002**0.5
    mild = {"invert_down": 100, "invert_up": 100.2}
    pipes = [drain("AP", barrels=2, flow=2 * half), drain("BP", flow=0.1), drain("CQ", diameter=8)]
    pipes += [drain("DR", flow=half), drain("EP", 110, **PUMPED, flow=1)]
    held = [outfall(id_) | {"normal_tailwater": id_ != "R"} for id_ in "PQR"]
    study = study_of([item | mild for item in pipes[:4]] + pipes[4:], held, "C")
    assert [values_of(study, "node", "water_level")[id_] for id_ in "PQR"] == pytest.approx(
        [101, 100 + 8 / 12, 100 + critical_depth(2, half)], abs=1e-4
    )
