"""A wet well's levels, held against the sewers and the rims around it."""

from math import pi

import pytest
from helpers import finding, pipe, sewer

PIPES = [
    pipe("P1", "A", "B", length=200, invert_up=102, invert_down=100),
    pipe("P2", "B", "LS", length=200, invert_up=100, invert_down=98),
    pipe("F1", "LS0", "A", kind="force_main", slope=None),
    pipe("F2", "LS", "OUT", kind="force_main", slope=None),
]
PARAMETERS = {"peaking_factor": 4, "remote_on_portable_power": "yes"}
GALLONS_A_FOOT = pi * 9 * 1728 / 231


def station(well, upper=None, rim=112, **more):
    well = {"diameter": "6 ft", "pump_off": 92, "pump_on": 94} | well
    nodes = [
        {"id": "LS0", "kind": "lift_station", "rim": 96},
        {"id": "A", "rim": 113} | (upper or {}),
        {"id": "B", "rim": 114},
        {"id": "LS", "kind": "lift_station", "rim": rim, "wet_well": well, **more},
    ]
    loads = [{"node": "LS0", "population": 360}]  # 100 gpm at the peak
    return sewer(PIPES, loads, nodes, "wa-ecology", parameters=PARAMETERS)


@pytest.mark.parametrize(("level", "head"), [(None, 3), (92, 3), (101.5, 3.5)])
def test_the_pump_on_level_backs_up_the_sewer(level, head):
    result = station({"pump_on": 101}, wet_well_level=level)
    assert finding(result, "basic.drowned-sewer", "P2").value == pytest.approx(head)


def test_the_pump_off_level_backs_up_the_sewer_where_no_other_is_given():
    result = station({"pump_off": 99.5, "pump_on": None})
    assert finding(result, "basic.drowned-sewer", "P2").value == pytest.approx(1.5)
    assert any("understates the backwater" in item for item in result.assumptions)
    result = station({"pump_off": 98, "pump_on": None})
    assert any("at LS is taken to stay below" in item for item in result.assumptions)


def on_a_curve(static_head, x=None, rim=None, lateral=None):
    """The main is so wide that friction is under 0.01 ft. Each foot of lift costs a pump 10 gpm."""
    pump = {"curve": [["0 gpm", 40], ["400 gpm", 0]]}
    place = {} if x is None else {"x": 300, "y": 400}
    nodes = [
        {
            "id": "LS",
            "kind": "lift_station",
            "pumps": [pump] * 2,
            "static_head": static_head,
            "rim": rim,
            **place,
        },
        {"id": "OUT", "kind": "outfall"}
        | ({} if x is None else {"x": 300 + 0.6 * x, "y": 400 + 0.8 * x}),
    ]
    main = {"kind": "force_main", "slope": None, "diameter": 24, "hazen_williams_c": 120}
    pipes = [PIPES[1], pipe("F", "LS", "OUT", length=170, invert_up=100, invert_down=123, **main)]
    loads = [{"node": "B", "population": 720}, {"node": "LS", "population": 0, "lateral": lateral}]
    return sewer(pipes, loads, nodes, "wa-ecology", parameters=PARAMETERS)


@pytest.mark.parametrize(
    ("static_head", "more", "gpm"),
    [(5, {}, 150), (28, {}, 120), (5, {"rim": 97}, 140), (5, {"lateral": {"invert": 96}}, 130)],
)
def test_a_static_head_is_no_less_than_the_rise_from_the_inlet(static_head, more, gpm):
    found = finding(on_a_curve(static_head, **more), "wa-ecology.firm-capacity", "LS")
    assert found.value == pytest.approx(gpm, abs=0.1)


@pytest.mark.parametrize(("apart", "checked"), [(199, True), (201, False)])
def test_no_capacity_is_found_on_a_main_too_short_for_its_nodes(apart, checked):
    assert (on_a_curve(28, apart).nodes["LS"]["firm_capacity"] is not None) == checked


def into_a_sewer(well, end="B", **main):
    pump = {"curve": [["0 gpm", 40], ["400 gpm", 0]]}
    nodes = [
        {"id": "LS", "kind": "lift_station", "pumps": [pump] * 2, "x": 0, "y": 0, **well},
        {"id": end, "x": 160, "y": 0},
    ]
    main |= {"kind": "force_main", "slope": None, "diameter": 24, "hazen_williams_c": 120}
    pipes = [
        pipe("F", "LS", end, length=170, invert_up=95, invert_down=100, **main),
        pipe("P", "B", "OUT", length=200, invert_up=100, invert_down=98),
    ]
    loads = [{"node": "LS", "population": 360}]
    return sewer(pipes, loads, nodes, "wa-ecology", parameters=PARAMETERS).nodes["LS"]


@pytest.mark.parametrize(
    ("well", "end", "gpm"),
    [
        ({"wet_well_level": 88}, "B", 280),
        ({"rim": 99}, "B", 150),
        ({"wet_well_level": 88}, "END", 150),
    ],
)
def test_a_static_head_above_the_levels_does_not_spare_the_sewer_below(well, end, gpm):
    found = into_a_sewer(well | {"static_head": 25}, end)
    assert found["delivery"] * 448.83 == pytest.approx(gpm, abs=0.1)
    assert found["firm_capacity"] * 448.83 == pytest.approx(150, abs=0.1)


@pytest.mark.parametrize(("aside", "checked"), [(59, True), (61, False)])
def test_a_mains_length_is_held_to_its_vertices(aside, checked):
    found = into_a_sewer({"wet_well_level": 88}, vertices=[[80, aside]])  # 200 ft at 60 aside
    assert (found["firm_capacity"] is not None) == checked


def test_the_floor_gives_the_depth_at_which_the_pump_stops():
    assert station({"floor": 89.7}).nodes["LS"]["wet_well_least_depth"] == pytest.approx(2.3)
    with pytest.raises(ValueError, match="'wet_well_level' is below the wet well's floor"):
        station({"floor": 89.7}, wet_well_level=89.6)


def test_pumps_that_start_above_the_rim_flood_the_station():
    assert finding(station({"pump_on": 194}), "basic.water-above-rim", "LS").value == 194


def test_pumps_that_start_below_the_inlet_back_nothing_up():
    assert not [item for item in station({}).findings if item.rule.startswith("basic.")]


@pytest.mark.parametrize(
    ("overflow", "upper", "rim", "feet"),
    [
        (105, {}, 112, 11),  # the rim of the station below is beyond a force main
        (150, {}, 112, 18),
        (150, {"rim": 107}, 112, 13),
        (150, {"rim": 107, "pressure_cover": True}, 112, 18),
        (150, {"rim": 107, "kind": "point"}, 112, 18),
        (150, {}, None, 19),
        (150, {}, 93, 0),
    ],
)
def test_storage_ends_where_sewage_would_first_spill(overflow, upper, rim, feet):
    result = station({"overflow": overflow}, upper, rim)
    minutes = finding(result, "wa-ecology.overflow-storage", "LS").value
    assert minutes == pytest.approx(feet * GALLONS_A_FOOT / 100)
    assert any("only up to that rim" in item for item in result.assumptions) == (overflow == 150)
