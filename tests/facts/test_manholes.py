"""Manhole shafts, at nodes and along pipes."""

from facts.round_pipes import Full
from helpers import outfall, pipe, reach
from worked import Near, Unknown, storm, worked

# P1 deepens from 7.9 to 10.5 ft, and P2 shallows from 10.9 to 8.4 ft. With nine manholes along
# each, the deepest is no more than a tenth of the way from the deep end.
test_depths = worked(
    storm(
        pipes=[
            reach("P1", "A", "B", 2800, 118.3, 111.2, diameter=24, manholes=9, safety_ledge=True),
            reach("P2", "B", "C", 2600, 110.8, 104.5, diameter=24, manholes=9, pressure_cover=True),
            reach("P3", "C", "J", 300, 104.1, 103.2, diameter=24, manholes=1, safety_ledge=False),
            reach("P4", "J", "end", 200, 103.2, 102.6, diameter=24),
            reach("P5", "no rim", "end", 90, 106, 105.1, diameter=12, manholes=1, role="lateral"),
        ],
        channels=[pipe("ditch", "X", "Y", shape="rectangle", width=3)],
        nodes=[
            {"id": "A", "rim": 126.2, "pressure_cover": False, "safety_ledge": False},
            {"id": "B", "rim": 121.7, "safety_ledge": True},
            {"id": "C", "rim": 112.9},
            {"id": "J", "kind": "junction", "rim": 112.0},
            {"id": "end", "rim": 109.8},
        ],
    ),
    {
        "manhole": {
            "P1": {
                "depth": Near(121.7 - 111.2, 0.27),
                "safety_ledge": True,
                "pressure_cover": Unknown("pressure_cover"),
            },
            "P2": {"depth": Near(121.7 - 110.8, 0.26), "pressure_cover": True},
            "P3": {"depth": 8.8, "safety_ledge": False},
            "P5": {"depth": Unknown("rim")},
            "A": {"depth": 126.2 - 118.3, "pressure_cover": False, "safety_ledge": False},
            "B": {"depth": 121.7 - 110.8, "safety_ledge": True},
            "end": {"depth": 109.8 - 102.6},
            # Those four pipes and five nodes are all: P4, J, X and Y are no manholes.
            8: {"depth": Unknown("rim")},
            -1: {"depth": Unknown("rim")},
        }
    },
)

# The ground is parallel to the HGL and 1.7 ft under it. Each manhole loses 0.05 velocity heads.
PIPE = Full(24, 19, 640)
LOSS = PIPE.friction + 2 * 0.05 * PIPE.velocity_head
ABOVE = Full(24, 19, 110)
test_water_above_the_rims = worked(
    storm(
        pipes=[
            ABOVE.pipe("M", "A", "B", 102.6, 102.1),
            PIPE.pipe("P", "B", "O", 102.1, 99.8, manholes=2, pressure_cover=True),
        ],
        nodes=[
            {"id": "A", "rim": 118.4},
            {"id": "B", "rim": 107.9 + LOSS, "pressure_cover": True},
            outfall("O", 109.6) | {"rim": 107.9},
        ],
        loads=[{"node": "A", "flow": 19}],
    ),
    {
        "manhole": {
            "P": {"water_above_rim": 1.7, "level_basis": ""},
            "B": {"water_above_rim": 1.7 + 0.05 * PIPE.velocity_head, "level_basis": ""},
            "A": {
                "water_above_rim": 109.6 + LOSS + 0.05 * PIPE.velocity_head + ABOVE.friction - 118.4
            },
        }
    },
    "lacfcd",
)


test_the_head_that_a_cover_holds = worked(
    storm(
        pipes=[pipe("P", "A", "B")],
        nodes=[{"id": "A", "pressure_cover": True, "cover_head": "3.048 m"}],
    ),
    {"node": {"A": {"cover_head": 10}, "B": {"cover_head": Unknown("cover_head")}}},
)
