"""What follows from a conduit's drawing alone: its size, its levels and its line in plan."""

from math import atan2, degrees, pi, sqrt

from helpers import outfall, pipe, reach
from worked import Unknown, storm, worked


def alone(id_, **fields):
    return pipe(id_, f"{id_} top", f"{id_} foot", **fields)


test_sizes = worked(
    storm(
        pipes=[
            alone("twin", diameter=30, barrels=2, manholes=3),
            alone("box", shape="box", width=7, height=4, barrels=3),
            alone("piers", shape="box", width=13, height=5, piers={"count": 2, "width": 0.75}),
            alone("unsized"),
            alone("no rise", shape="box", width=7),
            alone("odd", shape="other", width=5, height=3),
        ],
        channels=[
            alone("flume", shape="rectangle", width=6, height=3.5),
            alone("ditch", shape="trapezoid", width=5, height=3, side_slope=1.5),
            alone("vee", shape="triangle", height=2.5, side_slope=3),
            alone("no wall", shape="rectangle", width=6),
            alone("no bank", shape="trapezoid", width=6, height=2),
        ],
        links=[alone("weir", kind="weir")],
    ),
    {
        "pipe": {
            "twin": {
                "kind": "gravity",
                "shape": "circle",
                "system": "storm",
                "closed": True,
                "width": 2.5,
                "height": 2.5,
                "side_slope": 0,
                "manholes": 3,
                "full_area": 2 * pi * 1.25**2,
                "equivalent_diameter": 30,
                "full_hydraulic_radius": 2.5 / 4,
            },
            "box": {
                "shape": "box",
                "width": 7,
                "height": 4,
                "full_area": 3 * 7 * 4,
                "equivalent_diameter": 12 * sqrt(4 * 28 / pi),
                "full_hydraulic_radius": 28 / 22,
            },
            # Two inner walls leave 11.5 ft clear, and make six upright faces in all.
            "piers": {
                "width": 13,
                "full_area": 11.5 * 5,
                "full_hydraulic_radius": 11.5 * 5 / (2 * 11.5 + 6 * 5),
            },
            "unsized": {
                "width": Unknown("diameter"),
                "full_area": Unknown("diameter"),
                "equivalent_diameter": Unknown("diameter"),
                "full_hydraulic_radius": Unknown("diameter"),
            },
            "no rise": {"full_area": Unknown("height"), "full_flow": Unknown("height")},
            "odd": {"height": 3, "full_area": Unknown("a shape that can be solved")},
        },
        "channel": {
            "flume": {
                "kind": "gravity",
                "closed": False,
                "manholes": 0,
                "height": 3.5,
                "full_area": 6 * 3.5,
                "full_hydraulic_radius": Unknown("a closed section"),
            },
            "ditch": {"width": 5, "side_slope": 1.5, "full_area": (5 + 1.5 * 3) * 3},
            "vee": {"width": 0, "side_slope": 3, "full_area": 3 * 2.5**2},
            "no wall": {"full_area": Unknown("height")},
            "no bank": {"full_area": Unknown("side_slope")},
        },
        "conduit": {"weir": {"kind": "weir", "closed": True}},
    },
)

test_levels = worked(
    storm(
        pipes=[
            alone("drawn", diameter=18, length=240, invert_up=103.7, invert_down=101.9),
            alone("rounded", length=240, invert_up=103.7, invert_down=101.9, slope=0.0076),
            alone("from top", diameter=21, length=150, slope=0.012, invert_up=88.4),
            alone("from foot", diameter=21, length=150, slope=0.012, invert_down=88.4),
            alone("no inverts", diameter=21, length=150, slope=0.012),
            alone("no length", invert_up=52.5, invert_down=49.25),
            alone("adverse", length=80, invert_up=-3.4, invert_down=-2.8),
            alone("measured", invert_up=20.6, invert_down=18),
            pipe("stated", "measured top", "measured foot", length=135),
        ],
        nodes=[
            {"id": "measured top", "x": 1010, "y": 2300},
            {"id": "measured foot", "x": 1060, "y": 2180},
        ],
    ),
    {
        "pipe": {
            "drawn": {
                "length": 240,
                "slope": 1.8 / 240,
                "fall": 1.8,
                "invert_up": 103.7,
                "invert_down": 101.9,
                "crown_up": 103.7 + 1.5,
                "crown_down": 101.9 + 1.5,
            },
            "rounded": {"slope": 1.8 / 240, "fall": 1.8, "crown_up": Unknown("diameter")},
            "from top": {"invert_down": 88.4 - 1.8, "crown_down": 88.4 - 1.8 + 1.75},
            "from foot": {"invert_up": 88.4 + 1.8, "slope": 0.012},
            "no inverts": {"fall": 1.8, "invert_up": Unknown("invert_up")},
            "no length": {"fall": 3.25, "length": Unknown("length"), "slope": Unknown("slope")},
            "adverse": {"slope": -0.6 / 80, "fall": -0.6},
            "measured": {"length": sqrt(50**2 + 120**2), "slope": 2.6 / 130},
            "stated": {"length": 135, "fall": Unknown("both inverts")},
        }
    },
)


def bearing(east, north):
    return degrees(atan2(north, east))


PLAN = {
    "A": (-190, 40),
    "S": (60, 170),
    "T": (-20, -75),
    "J": (10, 20),
    "K": (210, -30),
    "L": (330, 20),
    "M": (260, -150),
}

test_plan_and_neighbours = worked(
    storm(
        pipes=[
            # The main line is the straightest into J, though the side pipe is larger.
            pipe("side", "S", "J", diameter=27),
            pipe("main", "A", "J", diameter=24),
            pipe("pumped", "T", "J", diameter=36, kind="force_main", angle=-70),
            pipe("trunk", "J", "K", diameter=30),
            pipe("relief", "K", "M", diameter=18),
            pipe("onward", "K", "L", diameter=33),
            pipe("ring 1", "X", "Y"),
            pipe("ring 2", "Y", "X", branch_angle=-35),
            pipe("off the ring", "Y", "Z", diameter=12),
            pipe("onto the ring", "W", "X", diameter=48),
        ],
        nodes=[{"id": id_, "x": x, "y": y} for id_, (x, y) in PLAN.items()],
    ),
    {
        "pipe": {
            "main": {
                "angle": bearing(200, -20) - bearing(200, -50),
                "from": "A",
                "to": "J",
                "upstream": None,
                "feeder": None,
                "downstream": "trunk",
            },
            "side": {"angle": bearing(200, -50) - bearing(-50, -150), "downstream": "trunk"},
            "pumped": {"angle": 70, "kind": "force_main"},
            "trunk": {
                "angle": bearing(120, 50) - bearing(200, -50),
                "upstream": "main",
                "feeder": "side",
                "downstream": "onward",
                "is_branch": False,
                "in_loop": False,
            },
            "relief": {"is_branch": True, "branch_angle": bearing(120, 50) - bearing(50, -120)},
            "onward": {
                "is_branch": False,
                "branch_angle": 0,
                "angle": Unknown("angle"),
                "downstream": None,
            },
            # A pipe of unknown size may be the largest.
            "ring 1": {"in_loop": True, "feeder": "ring 2"},
            "ring 2": {"in_loop": True, "branch_angle": 35},
            "off the ring": {"in_loop": False, "turns_between_access": Unknown("no loop")},
            "onto the ring": {"in_loop": False},
        },
        "site": {
            0: {"nodes": list(range(11)), "conduits": list(range(10))},
        },
    },
)

test_access = worked(
    storm(
        pipes=[
            pipe("a", "M1", "J1", length=130, angle=12, angle_points=[4, -7, 2.5]),
            pipe("lateral", "M0", "J1", length=45, angle=50, role="lateral"),
            pipe("b", "J1", "P1", length=85, angle=0.3, bend={"angle": -38, "radius": 90}),
            pipe("c", "P1", "J2", length=390, manholes=2),
            pipe("d", "J2", "M2", length=60, angle=25, angle_points=[-3]),
            pipe("e", "M2", "P2", length=175),
            pipe("f", "P3", "P4", length=55),
            pipe("g", "P4", "M3"),
        ],
        channels=[pipe("open", "P2", "P3", length=300, shape="rectangle")],
        nodes=[
            {"id": "J1", "kind": "junction", "length": 8},
            {"id": "J2", "kind": "junction", "length": 5},
            {"id": "M2", "length": 4},
            *({"id": f"P{at}", "kind": "point"} for at in (1, 2, 3, 4)),
        ],
    ),
    {
        "pipe": {
            # From M1 to the first manhole along c, which stands a third of the way down it.
            "a": {
                "access_spacing": 130 + 8 + 85 + 390 / 3,
                "turns_between_access": 3 + 1 + 1,  # angle points, the turn at J1, and the bend
                "angle_point_total": 4 + 7 + 2.5,
                "sharpest_angle_point": 12,
                "bend_angle": 0,
                "bend_radius": Unknown("radius"),
            },
            "lateral": {"access_spacing": 45 + 8 + 85 + 390 / 3, "sharpest_angle_point": 0},
            "b": {
                "access_spacing": 130 + 8 + 85 + 390 / 3,
                "turns_between_access": 5,
                "bend_angle": 38,
                "bend_radius": 90,
                "angle_point_total": 0,
            },
            "c": {"access_spacing": 130 + 8 + 85 + 390 / 3, "turns_between_access": 5},
            # The turn at M2 is in a manhole, so it is no angle point.
            "d": {
                "access_spacing": 390 / 3 + 5 + 60,
                "turns_between_access": 1,
                "sharpest_angle_point": 3,
            },
            "e": {"access_spacing": 175, "turns_between_access": 0},
            "f": {"access_spacing": Unknown("length")},
        }
    },
)

GRADES = [(110, 0.004), (70, 0.02), (95, 0.0204), (45, 0.0197), (60, 0.011), (80, 0.004)]

test_grade_breaks = worked(
    storm(
        pipes=[
            *(
                pipe(f"P{at}", f"N{at}", f"N{at + 1}", length=length, slope=slope)
                for at, (length, slope) in enumerate(GRADES)
            ),
            pipe("ungraded", "N6", "N7", length=50),
        ]
    ),
    {
        "pipe": {
            "P0": {"below_steepening": False, "since_steepening": Unknown("a steepening")},
            "P1": {"below_steepening": True, "since_steepening": 0},
            # These two differ from the grade above them only by rounding.
            "P2": {"below_steepening": True, "since_steepening": 70},
            "P3": {"since_steepening": 70 + 95},
            # The line flattens, but is still steeper than it was above the break.
            "P4": {"since_steepening": 70 + 95 + 45},
            "P5": {"below_steepening": False},
            "ungraded": {"below_steepening": Unknown("slope")},
        }
    },
)

FOOT = 0.3048  # m

test_a_site_in_si_units = worked(
    storm(
        units="si",
        pipes=[reach("P", "A", "B", 75, 31.2, 30.9, diameter=600, flow="0.55 m3/s")],
        nodes=[{"id": "A", "rim": 34}, outfall("B", 32.4) | {"rim": 33.1}],
    ),
    {
        "pipe": {
            "P": {
                "length": 75 / FOOT,
                "slope": 0.3 / 75,
                "crown_up": 31.8 / FOOT,
                "equivalent_diameter": 600 / 25.4,
                "flow": 0.55 / FOOT**3,
                "full_velocity": 0.55 / (pi * 0.3**2) / FOOT,
                # Manning's equation in metres has no constant; 1.486 is 1.48592 rounded.
                "full_flow": pi * 0.3**2 * 0.15 ** (2 / 3) * sqrt(0.004) / 0.013 / FOOT**3,
                "hgl_up": (32.4 + 75 * (0.013 * 0.55 / (pi * 0.3**2)) ** 2 / 0.15 ** (4 / 3))
                / FOOT,
            }
        }
    },
    rel=6e-5,
)
