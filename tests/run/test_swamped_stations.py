"""A station that keeps up with the design storm, and not with a rarer one."""

import pytest
from helpers import drain, failing, outfall, reach, unchecked
from storms import AREA, MAJOR, MINOR, rule, ruleset

MAIN = {"kind": "force_main", "hazen_williams_c": 120, "n": None}
LEVEL = {"for": "node", "where": 'kind != "outfall"', "check": "water_level", "at_most": "rim"}


@pytest.mark.parametrize(
    ("pump", "outlet", "stated", "unknown", "flooded"),
    [
        (11.9, {}, {}, ["A", "B"], []),
        (11.9, MAIN, {}, ["A", "B"], []),
        (12, {}, {}, [], []),
        (11.9, {}, {"B": 108.5}, [], ["B"]),
    ],
)
def test_its_wet_well_has_no_known_level(tmp_path, pump, outlet, stated, unknown, flooded):
    """The inflow is 9.9 cfs in the design storm, and 12 in the 100-year."""
    station = {"kind": "lift_station", "wet_well_level": 100, "pumps": [{"flow": pump}]}
    result = drain(
        [
            reach("IN", "A", "B", 100, 103, 102, diameter=24),
            reach("UP", "B", "O", 100, 105, 104, diameter=24, **outlet),
        ],
        [AREA],
        [{"id": "A", "rim": 112}, station | {"id": "B", "rim": 108}, outfall("O")],
        ruleset(tmp_path, rule("level", storm=100, **LEVEL)),
        rainfall=MINOR,
        storms=[MAJOR | {"tailwater": stated}],
    )
    lacks = unchecked(result, "city.level")
    assert sorted(lacks) == unknown
    assert all("pumps that keep up in this storm" in why for why in lacks.values())
    assert failing(result, "city.level") == flooded
    assert result.nodes["B"]["water_level"] == 100
