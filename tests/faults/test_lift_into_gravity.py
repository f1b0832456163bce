"""A station with no force main, whose pumps lift straight into a gravity pipe."""

import pytest
from helpers import GPM, finding, reach, sewer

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
