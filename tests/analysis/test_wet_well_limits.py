"""The levels that a station pumps from, into, and up to."""

import numpy as np
import pytest
from helpers import reach
from worked import analysed, sanitary, values_of

from checker.analysis.drop_manholes import DropSites
from checker.analysis.wet_well_levels import drawdowns, suction

STATION = {"kind": "lift_station", "pumps": [{"flow": "200 gpm"}]}
CYCLE = {"wet_well": {"pump_off": 90, "pump_on": 93.5}}


def main(start, end, up=99, down=107):
    return reach(start + end, start, end, 500, up, down, diameter=6, kind="force_main")


def gravity(start, end, up, down, **more):
    return reach(start + end, start, end, 100, up, down, diameter=8, **more)


def site(pipes, nodes, **more):
    return analysed(sanitary(pipes, [{"id": id_} | node for id_, node in nodes.items()], **more))


def test_the_level_that_each_station_pumps_from():
    given = {
        "A": CYCLE,
        "B": CYCLE | {"wet_well_level": 91},
        "C": CYCLE | {"wet_well_level": 95},
        "D": CYCLE | {"static_head": 20},
        "E": {},
        "F": CYCLE | {"pumps": []},
        "G": CYCLE | {"pumps": [], "wet_well_level": 95},
    }
    nodes = {id_: STATION | node for id_, node in given.items()}
    a = site([main(id_, f"{id_}2") for id_ in given], nodes).analysis
    rows = [a.layout.node_ids.index(id_) for id_ in "ABCDE"]
    level, rise, _ = (item[rows].tolist() for item in suction(a.layout))
    assert level == pytest.approx([90, 91, 95, 93.5, np.nan], nan_ok=True)
    assert rise == [3.5, 2.5, 0, 0, 0]
    said = " ".join(a.assumptions)
    assert "the lift at A is measured from the pump-off level" in said
    assert "The wet_well_level at C is above the pump-on level" in said


def test_the_end_of_a_main_falls_with_the_wet_well_as_far_as_its_own_invert():
    wells = {"A": CYCLE, "B": CYCLE, "C": CYCLE | {"wet_well_level": 91}, "D": CYCLE, "E": {}}
    ends = dict(zip("ABCDEF", (88, 92, 88, 96, 88, 88), strict=True))
    nodes = {id_: STATION | wells.get(id_[0], {}) for id_ in [*wells, *(f"{x}0" for x in ends)]}
    layout = site(
        [main(f"{id_}0", id_, 80, end) for id_, end in ends.items()], nodes
    ).analysis.layout
    assert drawdowns(layout, np.full(6, 93.5)).tolist() == [3.5, 1.5, 3.5, 0, 0, 0]


@pytest.mark.parametrize(
    ("node", "outlets", "lifts"),
    [
        (STATION, [gravity("A", "B", 110, 109)], True),
        (STATION, [gravity("A", "B", 110, 109), main("A", "C")], False),
        (STATION, [], False),
        ({"kind": "lift_station", "wet_well_level": 95}, [gravity("A", "B", 96, 94)], True),
        (
            {"kind": "lift_station", "wet_well_level": 95},
            [gravity("A", "B", 96, 94), gravity("A", "C", 94.5, 94)],
            False,
        ),
    ],
)
def test_a_station_lifts_into_gravity_if_it_has_outlets_and_no_force_main(node, outlets, lifts):
    layout = site([gravity("U", "A", 98, 95), *outlets], {"A": node}).analysis.layout
    assert np.array(layout.node_ids)[layout.lifts_to_gravity].tolist() == ["A"] * lifts


@pytest.mark.parametrize(
    ("pipes", "lateral", "top"),
    [
        ([], None, 104),
        ([gravity("U", "CREEK", 101.5, 99, share=0)], None, 101.5),
        ([gravity("U", "CREEK", 105, 99, share=0)], None, 104),
        ([gravity("A", "CREEK", 102.5, 99)], None, 102.5),
        ([gravity("A", "B", 102.5, 99), main("B", "END")], None, 102.5),
        ([], {"ground": 103}, 103),
        ([], {"ground": 105}, 104),
        ([], {"ground": 103, "flapgate": True}, 104),
    ],
)
def test_storage_ends_where_sewage_first_leaves(pipes, lateral, top):
    well = {"length": 5, "width": 6, "pump_off": 90, "pump_on": 93, "overflow": 104}
    nodes = {"A": STATION | {"wet_well": well, "rim": 109}, "U": {"rim": 108}}
    nodes |= {"B": STATION | {"rim": 101}} if pipes[1:] else {}
    load = {"node": "U", "flow": "9 gpm", "lateral": lateral and lateral | {"diameter": 4}}
    study = site([gravity("U", "A", 98, 95), main("A", "OUT"), *pipes], nodes, loads=[load])
    assert values_of(study, "node", "storage_volume")["A"] == pytest.approx(30 * (top - 93))


@pytest.mark.parametrize(
    ("slopes", "step", "high", "low"),
    [
        ((1, 1), 0.8, True, True),
        ((1, 1), 0.6, False, False),
        ((-1, -1), -0.8, True, True),
        ((-1, -1), -0.6, False, False),
        ((1, 1), -0.8, False, False),
        ((-1, -1), 0.8, False, False),
    ],
)
def test_a_step_of_more_than_the_larger_main_is_an_upright_length(slopes, step, high, low):
    """`slopes` are rises, and the main steps down by `step` from 6 in to 8 in."""
    after = main("N", "OUT", 100 - step, 100 - step + 3 * slopes[1]) | {"diameter": 8}
    study = site([main("A", "N", 100 - 3 * slopes[0], 100), after], {"A": STATION})
    turns = [values_of(study, "node", name)["N"] for name in ("high_point", "low_point")]
    assert turns == [high, low]


def test_a_sewer_ends_in_the_level_of_a_wet_well_whatever_the_station_pumps_into():
    """Neither wet well is a drop manhole, and nor is a bend with no shaft."""
    pipes = [gravity("U", "A", 98, 95), main("A", "OUT")]
    pipes += [gravity("V", "J", 104, 103), gravity("J", "B", 98, 95), gravity("B", "END", 90, 89)]
    full = STATION | {"wet_well_level": 96.5, "diameter": 72}
    loads = [{"node": id_, "flow": "90 gpm"} for id_ in "UV"]
    pipes = [pipe | {"n": 0.013} for pipe in pipes]
    nodes = {"A": full, "B": full, "J": {"kind": "point"}, "END": {"kind": "outfall"}}
    study = site(pipes, nodes, loads=loads)
    levels = values_of(study, "pipe", "hgl_down")
    assert [levels["UA"], levels["JB"]] == pytest.approx([96.5, 96.5])
    assert not DropSites(study.analysis.layout).inlets.size


def test_a_sewer_into_a_station_with_no_level_has_no_grade_line():
    pipes = [gravity("U", "A", 98, 95, n=0.013), main("A", "OUT")]
    study = site(pipes, {"A": STATION}, loads=[{"node": "U", "flow": "90 gpm"}])
    lacks = study.frame("pipe").column("hgl_down").missing
    assert [why for why, rows in lacks.items() if rows[0]] == ["wet_well_level (downstream, at A)"]
