"""What joins a main line from the side."""

from math import pi, sqrt

from facts.round_pipes import Full, manning_slope, segment
from helpers import outfall, pipe, reach
from worked import Unknown, bisect, storm, worked

MAIN, TWIN, OUTLET = Full(36, 34, 170), Full(15, 9.4, 62, barrels=2), Full(48, 60.3, 140)
PIPED = {
    "diameter": 21,
    "invert": 101.6,
    "angle": -50,
    "role": "connector",
    "length": 37,
    "ground": 113.8,
    "flapgate": False,
    "spillway": {"length": 12, "head": 0.8, "crest": 110.3},
}

# The side inlets of J are the pipes L and B, and then its two loads. Every pipe flows full.
test_pipes_and_loads_at_a_junction = worked(
    storm(
        pipes=[
            TWIN.pipe(
                *("L", "C", "J", 101.9, 101.3),
                angle=-40,
                role="lateral",
                flapgate=True,
                spillway={"length": 23, "head": 1.4, "crest": 109.1},
            ),
            MAIN.pipe("M", "A", "J", 101.4, 100.7, angle=5),
            reach("B", "E", "J", 55, 101.7, 101.1, shape="box", width=2.5, height=1.5, angle=70),
            TWIN.pipe("L2", "D", "C", 102.3, 101.9, role="lateral"),
            TWIN.pipe("L3", "F", "D", 102.8, 102.3, role="lateral"),
            OUTLET.pipe("P", "J", "O", 100.4, 99.8),
        ],
        nodes=[
            {"id": "J", "kind": "junction", "rim": 110.9},
            {"id": "C", "rim": 111.2},
            {"id": "D", "kind": "inlet", "rim": 112.6},
            {"id": "F", "rim": 114.1},
            outfall("O", 108.3),
        ],
        loads=[
            {"node": "A", "flow": 34},
            {"node": "F", "flow": 6.1},
            {"node": "D", "flow": 3.3},
            {"node": "E", "flow": 8.2},
            {"node": "O", "flow": 2.5},
            {"node": "J", "flow": 6.8, "lateral": PIPED},
            {"node": "J", "flow": 1.9},
        ],
    ),
    {
        "side_inlet": {
            0: {
                "node": "J",
                "main": "M",
                "flow": 6.1 + 3.3,
                "angle": 40,
                "invert": 101.3,
                "role": "lateral",
                "diameter": 15,
                "length": 62,
                "velocity": TWIN.velocity,
                "flapgate": True,
                "ground": 112.6,  # C is lower, but nothing drains into it
                "spillway_length": 23,
                "spillway_head": 1.4,
                "spillway_crest": 109.1,
            },
            1: {
                "diameter": 12 * sqrt(4 * 2.5 * 1.5 / pi),
                "velocity": 8.2 / (2.5 * 1.5),
                "ground": Unknown("rim"),
                "flapgate": Unknown("flapgate"),
            },
            2: {
                "node": "J",
                "main": "M",
                "flow": 6.8,
                "angle": 50,
                "invert": 101.6,
                "role": "connector",
                "diameter": 21,
                "length": 37,
                "velocity": 6.8 / (pi * 1.75**2 / 4),
                "flapgate": False,
                "ground": 113.8,
                "spillway_length": 12,
                "spillway_head": 0.8,
                "spillway_crest": 110.3,
            },
            3: {
                "flow": 1.9,
                "role": "lateral",
                "angle": Unknown("angle"),
                "invert": Unknown("invert"),
                "velocity": Unknown("diameter"),
                "spillway_head": Unknown("head"),
            },
        }
    },
    "lacfcd",
)


def normal_velocity(diameter, flow, slope):
    def excess(depth):
        area, radius, _ = segment(diameter, depth)
        return manning_slope(flow / area, radius) - slope

    return flow / segment(diameter, bisect(excess, 0.01, 0.9 * diameter))[0]


def inlet(id_, end, inches, flow, **fields):
    return pipe(id_, f"above {id_}", end, diameter=inches, flow=flow, slope=0.013, **fields)


# Role picks the main line first, then the angle if all are known, then the flow, then the size.
test_which_inlet_is_the_main_line = worked(
    storm(
        pipes=[
            inlet("straight connector", "role", 24, 9, angle=0, role="connector"),
            inlet("straight lateral", "role", 15, 8, angle=5, role="lateral"),
            inlet("turning main", "role", 18, 4, angle=30),
            inlet("more but turning", "angle", 24, 9, angle=25),
            inlet("straighter", "angle", 18, 4, angle=-10),
            inlet("less but straight", "flow", 24, 5.2, angle=0),
            inlet("more", "flow", 18, 7, angle=40),
            inlet("least", "flow", 15, 2),
            inlet("larger", "size", 24, 6),
            inlet("smaller", "size", 21, 6),
            inlet("connector", "minor", 24, 9, role="connector"),
            inlet("lateral", "minor", 18, 3, role="lateral"),
            *(pipe(f"below {id_}", id_, f"{id_} end") for id_ in ("role", "angle", "flow", "size")),
            pipe("below minor", "minor", "minor end", role="lateral"),
        ],
        nodes=[
            {"id": f"above {id_}", "kind": "catch_basin"}
            for id_ in ("straight connector", "connector")
        ],
    ),
    {
        "side_inlet": {
            ("role", 0): {"main": "turning main", "role": "connector"},
            ("role", 1): {"main": "turning main", "flow": 8},
            "angle": {"main": "straighter", "angle": 25},
            # With no inverts there is no profile, so the velocity is that of uniform flow.
            ("flow", 0): {"main": "more", "velocity": normal_velocity(2, 5.2, 0.013)},
            "size": {"main": "larger", "diameter": 21},
            "minor": {"main": "lateral", "node": "minor"},
        }
    },
)
