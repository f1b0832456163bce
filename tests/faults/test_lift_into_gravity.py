"""A station with no force main, whose pumps lift straight into a gravity pipe."""

import pytest
from helpers import GPM, drain, finding, outfall, reach, sewer, unchecked

PUMPS = [{"flow": "200 gpm"}] * 2


def lifting(well, pumps=PUMPS, tailwater=None, start=110, overflow=None):
    nodes = [
        {"id": "U", "rim": 108},
        {"id": "A", "kind": "lift_station", "rim": 116, "wet_well_level": well, "pumps": pumps},
        {"id": "OUT", "kind": "outfall", "tailwater": tailwater},
    ]
    pipes = [
        reach("IN", "U", "A", 300, 98, 95, diameter=8, slope=None),
        reach("UP", "A", "OUT", 100, start, start - 1, diameter=10, slope=None),
    ]
    if overflow is not None:
        nodes.append({"id": "CREEK", "kind": "outfall"})
        pipes.append(reach("OVER", "A", "CREEK", 100, 92, 91, diameter=8, slope=None, **overflow))
    loads = [{"node": "U", "population": 400}]
    return sewer(pipes, loads, nodes, "wa-ecology", parameters={"peaking_factor": 4})


def found(result):
    return {(item.rule.split(".")[1], item.element.id) for item in result.findings}


@pytest.mark.parametrize(("well", "pumps"), [(90, PUMPS), (None, PUMPS), (90, [])])
def test_the_higher_pipe_backs_nothing_up(well, pumps):
    assert not {(rule, id_) for rule, id_ in found(lifting(well, pumps)) if id_ != "A"}


def test_backwater_stops_at_the_pumps():
    result = lifting(90, tailwater=112)
    assert found(result) == {("drowned-sewer", "UP")}
    assert result.pipes["UP"]["flow"] * GPM == pytest.approx(200, abs=0.01)
    assert [result.nodes["A"][name] for name in ("water_level", "hgl", "egl")] == [90] * 3


def test_a_high_wet_well_still_drowns_the_sewer():
    assert found(lifting(96.5)) == {("drowned-sewer", "IN")}


def test_the_pumps_are_not_taken_to_fill_a_lower_overflow():
    assert lifting(90, overflow={}).pipes["UP"]["flow"] is None
    assert not found(lifting(90, overflow={"share": 0}))
    assert found(lifting(93, overflow={"share": 0})) == {("bypass", "A")}


def test_a_house_connection_is_no_part_of_the_distance_between_manholes():
    pipes = [
        reach("HOUSE", "H", "END", 40, 103, 102.2, diameter=6, slope=None, role="lateral"),
        reach("MAIN", "END", "OUT", 155, 102, 100, diameter=8, slope=None),
    ]
    nodes = [{"id": id_, "kind": "cleanout"} for id_ in ("H", "END")]
    result = sewer(pipes, [{"node": "H", "population": 3}], nodes, "wa-ecology")
    assert finding(result, "wa-ecology.cleanout-distance", "END").value == pytest.approx(155)


def test_water_backs_through_a_well_that_nothing_shows_to_lift():
    assert ("drowned-sewer", "IN") in found(lifting(95, [], tailwater=97, start=94.5))


def test_a_simulated_station_loses_no_water_and_its_well_holds_its_own_level():
    """The lift is 8 ft, and a shaft of that height would hold a sixth of this small storm.

    The well at E is over the crown of its inlet, and that at B is far below the creek.
    """
    station = {"kind": "lift_station", "rim": 116, "pumps": [{"flow": 3}] * 2}
    storm = [[0, 0], [5, 2], [10, 0]]
    result = drain(
        [
            reach("IN", "A", "B", 100, 103, 102, diameter=18),
            reach("UP", "B", "O", 100, 110, 109, diameter=18),
            reach("LAST", "D", "E", 100, 103, 102, diameter=18),
        ],
        [{"node": at, "hydrograph": storm} for at in "AD"],
        [
            *({"id": at, "rim": 107} for at in "AD"),
            station | {"id": "B", "wet_well_level": 100},
            station | {"id": "E", "wet_well_level": 105},
            outfall("O", 109.2),
        ],
        simulation={"duration": 20},
    )
    assert result.simulation["continuity_error"] < 0.02
    assert not result.violations
    assert not unchecked(result, "basic.flooding")
    assert result.pipes["UP"]["peak_flow"] == pytest.approx(2, abs=0.1)
    # 2 cfs loses (2 / 105)^2 of 100 ft in a full 18 in pipe.
    assert result.nodes["D"]["peak_hgl"] == pytest.approx(105.036, abs=0.02)
    assert result.nodes["A"]["peak_hgl"] < 104


def test_a_pipe_falls_freely_into_a_well_that_stands_at_its_invert():
    """From its crown at 103.5, friction is 1.78 ft, and the inlet takes under 1.5 ft more."""
    station = {"id": "B", "kind": "lift_station", "rim": 116, "pumps": [{"flow": 10}] * 2}
    result = drain(
        [
            reach("IN", "A", "B", 200, 104, 102, diameter=18),
            reach("UP", "B", "O", 100, 110, 109, diameter=18),
        ],
        [{"node": "A", "hydrograph": [[0, 0], [3, 9.9], [7, 9.9], [10, 0]]}],
        [{"id": "A", "rim": 110, "diameter": 48}, station | {"wet_well_level": 102}, outfall("O")],
        "hec22",
        simulation={"duration": 12},
    )
    assert result.nodes["A"]["peak_hgl"] < 106.8
    assert result.pipes["IN"]["peak_flow"] == pytest.approx(9.9, abs=0.4)
