"""A station that pumps into another's wet well, and levels and sizes that cannot be."""

import pytest
from helpers import GPM, finding, reach, sewer, unchecked

# Between these points a pump gives 200 + (60 - head) / 0.15 gpm.
PUMP = {"curve": [["200 gpm", 60], ["600 gpm", 0]]}
MAIN = {"kind": "force_main", "slope": None, "hazen_williams_c": 120}


def series(end=107, upper=None, main=None, **more):
    nodes = [
        {"id": "A", "wet_well_level": 90, "pumps": [PUMP] * 2} | (upper or {}),
        {
            "id": "B",
            "wet_well": {"pump_off": 102, "pump_on": 105},
            "pumps": [{"flow": "280 gpm"}] * 2,
        },
    ]
    pipes = [
        reach("F1", "A", "B", 500, 99, end, diameter=4, **MAIN | (main or {})),
        reach("F2", "B", "OUT", 1000, 120, 142, diameter=6, **MAIN),
    ]
    nodes = [node | {"kind": "lift_station"} for node in nodes]
    loads = [{"node": "A", "population": 400}]
    return sewer(pipes, loads, nodes, "wa-ecology", parameters={"peaking_factor": 4}, **more)


def lift_at(flow):
    """The pump's head less the friction in 500 ft of 4 in pipe, worked in gpm and inches."""
    gpm = flow * GPM
    return 60 - 0.15 * (gpm - 200) - 10.44 * 500 * (gpm / 120) ** 1.852 / 4**4.8655


@pytest.mark.parametrize(
    ("end", "well", "greatest", "least"),
    [
        (107, None, 17, 17),
        (107, {"pump_off": 90, "pump_on": 93.5}, 13.5, 17),
        (100, None, 12, 15),
        (103, None, 13, 15),
    ],
)
def test_the_lift_is_to_the_inlet_or_the_water_and_not_to_the_next_main(end, well, greatest, least):
    result = series(end, {"wet_well": well})
    station = result.nodes["A"]
    assert lift_at(station["delivery"]) == pytest.approx(greatest, abs=0.2)
    assert lift_at(station["firm_capacity"]) == pytest.approx(least, abs=0.2)
    assert finding(result, "wa-ecology.firm-capacity", "B").limit > 280


@pytest.mark.parametrize(
    ("static", "greatest", "least"), [(None, 14, 17), (5, 14, 14), (16, 14, 16)]
)
def test_the_pumps_levels_stand_in_for_a_design_level(static, greatest, least):
    well = {"pump_off": 90, "pump_on": 93}
    upper = {"wet_well_level": None, "wet_well": well, "static_head": static}
    station = series(upper=upper).nodes["A"]
    assert lift_at(station["delivery"]) == pytest.approx(greatest, abs=0.2)
    assert lift_at(station["firm_capacity"]) == pytest.approx(least, abs=0.2)


def test_an_overflow_pipe_ends_the_storage_and_a_load_on_the_main_adds_to_the_pumps():
    well = {"length": 8, "width": 5, "pump_off": 90, "pump_on": 93, "overflow": 107}
    pumps = [{"flow": "0.6 cfs"}] * 2
    nodes = [{"id": "A", "kind": "lift_station", "pumps": pumps, "wet_well": well}]
    pipes = [
        reach("F1", "A", "J", 500, 99, 105, **MAIN),
        reach("F2", "J", "OUT", 500, 105, 110, **MAIN),
        reach("V", "A", "CREEK", 100, 96, 95, share=0),
    ]
    loads = [{"node": "A", "flow": "0.4 cfs"}, {"node": "J", "flow": "0.25 cfs"}]
    result = sewer(pipes, loads, nodes, "basic")
    assert result.nodes["A"]["storage_time"] == pytest.approx(8 * 5 * 3 / 0.4)
    assert result.pipes["F2"]["pumped_flow"] == pytest.approx(0.85)


def test_a_relief_pipe_upstream_ends_the_storage_and_a_swamped_station_runs_every_pump():
    well = {"length": 8, "width": 5, "pump_off": 90, "pump_on": 93, "overflow": 107}
    pumps = [{"flow": "0.6 cfs"}] * 2
    nodes = [{"id": "A", "kind": "lift_station", "pumps": pumps, "wet_well": well}]
    pipes = [
        reach("P1", "U", "A", 100, 96, 95, share=1),
        reach("V", "U", "CREEK", 100, 98.5, 97.5, share=0),
        reach("F1", "A", "M", 500, 99, 105, **MAIN),
        reach("P2", "M", "OUT", 100, 105, 104),
    ]
    result = sewer(pipes, [{"node": "U", "flow": "0.7 cfs"}], nodes, "basic")
    assert result.nodes["A"]["storage_time"] == pytest.approx(8 * 5 * 5.5 / 0.7)
    assert result.pipes["P2"]["flow"] == pytest.approx(1.2)


def test_a_station_that_the_one_above_swamps_runs_every_pump():
    pumps = [[{"flow": f"{flow} cfs"}] * 2 for flow in (0.7, 0.6)]
    nodes = [
        {"id": id_, "kind": "lift_station", "pumps": own}
        for id_, own in zip("AB", pumps, strict=True)
    ]
    pipes = [
        reach("F1", "A", "B", 500, 99, 105, **MAIN),
        reach("F2", "B", "M", 500, 99, 105, **MAIN),
        reach("P", "M", "OUT", 100, 105, 104),
    ]
    result = sewer(pipes, [{"node": "A", "flow": "0.2 cfs"}], nodes, "basic")
    assert result.pipes["P"]["flow"] == pytest.approx(1.2)


def test_the_height_at_which_a_main_enters_a_wet_well_is_not_guessed():
    assert "invert_down" in unchecked(series(None), "wa-ecology.firm-capacity")["A"]


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"upper": {"wet_well": {"overflow": 89.9}}}, "above the wet well's overflow"),
        ({"upper": {"wet_well": {"length": 8, "width": 2400}}}, "too large for a wet well"),
        ({"main": {"hazen_williams_c": 1200}}, "C is such as 120"),
        ({"utilities": [{"id": "W", "kind": "well", "path": [[9, -5], [9, 5]]}]}, "one point"),
    ],
)
def test_what_cannot_be_is_refused(change, says):
    with pytest.raises(ValueError, match=says):
        series(**change)


@pytest.mark.parametrize(("flapgate", "depth"), [(False, 6), (True, 14)])
def test_storage_ends_at_the_ground_that_a_lateral_drains(flapgate, depth):
    well = {"diameter": "6 ft", "pump_off": 90, "pump_on": 93, "overflow": 107}
    result = sewer(
        [reach("IN", "U", "A", 300, 98, 95, diameter=8, slope=None)],
        [{"node": "U", "population": 400, "lateral": {"ground": 99, "flapgate": flapgate}}],
        [{"id": "A", "kind": "lift_station", "wet_well": well}],
        "wa-ecology",
        parameters={"peaking_factor": 4, "remote_on_portable_power": True},
    )
    # The well holds 211.5 gal in each foot, and 111.1 gpm arrives.
    minutes = finding(result, "wa-ecology.overflow-storage", "A").value
    assert minutes == pytest.approx(211.5 * depth / 111.1, rel=1e-3)
