"""A node's shape, flows and links."""

from math import atan, degrees

from helpers import outfall, pipe
from worked import Unknown, sanitary, storm, worked


def box(id_, start, end, width, height, **fields):
    return pipe(id_, start, end, shape="box", width=width, height=height, **fields)


# At J the straightest inlet, M, is the main line, though L brings more.
test_flows_that_join_and_divide = worked(
    storm(
        pipes=[
            pipe("L", "B", "J", diameter=24, angle=-35),
            pipe("M", "A", "J", diameter=30, angle=12),
            pipe("P", "J", "K", diameter=30, angle=8),
            pipe("Q", "K", "D", diameter=30),
            pipe("R", "D", "E", diameter=18, share=0.35),
            pipe("S", "D", "O", diameter=30, share=0.65),
            pipe("T", "E", "O", diameter=18, flow=5.5),
            pipe("U", "dry", "O2", diameter=18),
        ],
        nodes=[{"id": "J", "kind": "junction"}, {"id": "alone"}, outfall("O", 103.2)],
        loads=[
            {"node": "A", "flow": 7.3},
            {"node": "B", "flow": 11.9},
            {"node": "J", "flow": 2.4},
            {"node": "J", "flow": 1.7},
        ],
    ),
    {
        "node": {
            "A": {"inflow": 7.3, "outflow": 7.3, "inlet": None, "inlets": [], "deflection": 0},
            "J": {
                "system": "storm",
                "connected": True,
                "site_has_outfall": True,
                "site_has_tailwater": True,
                "inflow": 7.3 + 11.9 + 2.4 + 1.7,
                "assured_inflow": 23.3,
                "outflow": 23.3,
                "flow_changes": True,
                "deflection": 35,
                "size_changes": True,
                "inlet": "M",
                "inlets": ["L", "M"],
                "outlet": "P",
                "outlets": ["P"],
                "loads": [2, 3],
            },
            "K": {"flow_changes": False, "size_changes": False, "deflection": 8, "loads": []},
            "D": {"outflow": 23.3, "flow_changes": False, "outlet": "S", "outlets": ["R", "S"]},
            "E": {"inflow": 0.35 * 23.3, "outflow": 5.5, "flow_changes": True},
            "O": {
                "connected": True,
                "inflow": 0.65 * 23.3 + 5.5,
                "inflow_from_loads": 23.3,
                "assured_inflow": 0.65 * 23.3 + 5.5,  # the loads give more than the sum
                "outflow": 0.65 * 23.3 + 5.5,
                "size_changes": False,
                "outlet": None,
            },
            "dry": {
                "connected": True,
                "inflow": Unknown("a load"),
                "outflow": Unknown("a load"),
                "flow_changes": Unknown("a load"),
            },
            "alone": {"connected": False},
        }
    },
)

test_a_sewer_with_no_outfall = worked(
    sanitary([pipe("P", "A", "B", diameter=8)]),
    {"node": {"A": {"system": "sanitary", "site_has_outfall": False, "site_has_tailwater": False}}},
)

# Each wall takes half of the change in span.
test_transitions = worked(
    storm(
        pipes=[
            pipe("1", "A", "wider", diameter=24),
            box("2", "wider", "narrower", 3.5, 3, barrels=2),
            box("3", "narrower", "taller", 4.6, 3),
            box("4", "taller", "doubled", 4.6, 4),
            box("5", "doubled", "stated", 4.6, 4, barrels=2),
            pipe("6", "stated", "abrupt", diameter=48),
            pipe("7", "abrupt", "no length", diameter=54),
            pipe("8", "no length", "no size", diameter=60),
            pipe("9", "no size", "Z"),
        ],
        nodes=[
            {"id": "wider", "length": 13, "diameter": 96},
            {"id": "narrower", "diameter": 66},
            {"id": "doubled", "kind": "point", "length": 17},
            {"id": "stated", "length": 9, "wall_angle": -19},
            {"id": "abrupt", "kind": "point"},
            {"id": "no size", "length": 4},
        ],
        loads=[{"node": "A", "flow": 21}],
    ),
    {
        "node": {
            "A": {"wall_angle": 0, "size_changes": False},
            "wider": {"length": 13, "wall_angle": degrees(atan((2 * 3.5 - 2) / 2 / 13))},
            "narrower": {"length": 5.5, "wall_angle": degrees(atan((2 * 3.5 - 4.6) / 2 / 5.5))},
            "taller": {"size_changes": True, "wall_angle": 0},
            "doubled": {
                "size_changes": True,
                "length": 17,
                "wall_angle": degrees(atan(4.6 / 2 / 17)),
            },
            "stated": {"wall_angle": 19},  # the spans need only atan(2.6 / 9) = 16.1 degrees
            "abrupt": {"length": 0, "wall_angle": 90},
            "no length": {"length": Unknown("length"), "wall_angle": Unknown("length")},
            "no size": {"size_changes": Unknown("diameter"), "wall_angle": Unknown("diameter")},
        }
    },
)

test_access_and_a_turn_from_coordinates = worked(
    storm(
        pipes=[
            pipe("1", "A", "J", diameter=24),
            pipe("2", "J", "P", diameter=24),
            pipe("3", "P", "mouth", diameter=24),
        ],
        channels=[pipe("4", "mouth", "O", shape="rectangle", width=4)],
        nodes=[
            {"id": "A", "x": 10, "y": 20},
            {"id": "J", "kind": "junction", "x": 130, "y": 70},
            {"id": "P", "kind": "point", "x": 220, "y": 40},
            {"id": "mouth", "kind": "point"},
        ],
        loads=[{"node": "A", "flow": 9}],
    ),
    {
        "node": {
            "A": {"access": True},
            "J": {"access": False, "deflection": degrees(atan(50 / 120) + atan(30 / 90))},
            "P": {"access": False, "deflection": 0},
            "mouth": {"access": True},
        }
    },
)

# The water surface is carried up a gravity pipe, even where a force main brings more.
test_a_force_main_is_not_the_largest_inflow = worked(
    storm(
        pipes=[
            pipe("F", "LS", "J", diameter=12, kind="force_main", angle=65, flow=6.2),
            pipe("G", "A", "J", diameter=18, angle=17, flow=2.3),
            pipe("P", "J", "K", diameter=18, kind="force_main", angle=28),
            pipe("Q", "K", "O", diameter=24),
        ]
    ),
    {"node": {"J": {"deflection": 17, "size_changes": False}, "K": {"deflection": 0}}},
)
