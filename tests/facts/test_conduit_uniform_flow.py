"""Capacity, and flow at normal and critical depth, in each shape of section."""

from math import pi, sqrt

from helpers import pipe
from textbook import Flow, G, circle, full_pipe, manning, oval, trapezoid
from worked import Unknown, bisect, storm, worked

VISCOSITY = 1.217e-5  # ft2/s, of water at 60 F


def alone(id_, **fields):
    return pipe(id_, f"{id_} top", f"{id_} foot", **fields)


def uniform(flow, height):
    y, shape = flow.normal, flow.shape
    return {
        "normal_depth": y,
        "depth_ratio": y / height,
        "velocity": flow.velocity(y),
        "froude": flow.froude(y),
        "critical_depth": flow.critical,
        "reynolds": flow.velocity(y) * shape.area(y) / shape.perimeter(y) / VISCOSITY,
    }


def carried(shape, depth, slope, n=0.013):
    return manning(shape.area(depth), shape.perimeter(depth), slope, n)


def full(flow, area, perimeter, slope, n=0.013, barrels=1):
    return {
        "full_flow": barrels * manning(area, perimeter, slope, n),
        "full_velocity": flow / barrels / area,
        "full_velocity_head": (flow / barrels / area) ** 2 / (2 * G),
        "full_friction_slope": (flow / barrels / manning(area, perimeter, 1, n)) ** 2,
    }


DITCH, VEE = trapezoid(5, 1.5), trapezoid(0, 3)
# Two round-nosed piers, each 1.5 ft thick with 0.6 ft of debris, count for two thirds of that.
BRIDGE = trapezoid(20 - 2 * (1.5 + 0.6) * 2 / 3, piers=2)
PIERS = {"count": 2, "width": 1.5, "debris": 0.6, "nose": "round"}
FULL_18 = manning(pi * 0.75**2, pi * 1.5, 0.006)  # 8.14 cfs, and 8.75 at the most

test_each_shape = worked(
    storm(
        pipes=[
            alone("round", diameter=30, barrels=3, slope=0.007, n=0.015, flow=52),
            alone("box", shape="box", width=7, height=4, barrels=2, slope=0.003, flow=230),
            alone("nearly full", diameter=18, slope=0.006, flow=8.5),
            alone("overloaded", diameter=18, slope=0.006, flow=9.2),
            alone("flooded box", shape="box", width=3, height=2, slope=0.002, flow=70),
            alone("adverse", diameter=18, slope=-0.006, flow=4),
            alone("flat", diameter=18, slope=0, flow=4),
            alone("dry", diameter=18, slope=0.006, flow=0),
            alone("unloaded", diameter=18, slope=0.006),
            alone("no n", diameter=18, slope=0.006, flow=4, n=None),
        ],
        channels=[
            alone("ditch", shape="trapezoid", width=5, side_slope=1.5, height=4, slope=0.002)
            | {"n": 0.025, "flow": 85},
            alone("vee", shape="triangle", side_slope=3, height=2.5, slope=0.03, flow=22),
            alone("bridge", shape="rectangle", width=20, height=7, slope=0.004, flow=610)
            | {"piers": PIERS},
            alone("spilling", shape="rectangle", width=4, height=1.5, slope=0.004, flow=60),
        ],
    ),
    {
        "pipe": {
            "round": {
                **uniform(Flow(circle(2.5), 52 / 3, 0.007, 0.015), 2.5),
                **full(52, pi * 1.25**2, pi * 2.5, 0.007, 0.015, barrels=3),
                "max_flow": 3 * carried(circle(2.5), 0.9382 * 2.5, 0.007, 0.015),
                "flow": 52,
                "given_flow": 52,
                "n": 0.015,
                "given_n": 0.015,
                "force_main_loss": Unknown("a force main"),
            },
            # A box carries most just before the water touches its roof.
            "box": {
                **uniform(Flow(trapezoid(7), 230 / 2, 0.003), 4),
                **full(230, 28, 22, 0.003, barrels=2),
                "max_flow": 2 * manning(28, 15, 0.003),
            },
            # Between the full and the greatest flow there are two normal depths. The lower holds.
            "nearly full": {"full_flow": FULL_18, **uniform(Flow(circle(1.5), 8.5, 0.006), 1.5)},
            "overloaded": {
                "normal_depth": 1.5,
                "depth_ratio": 1,
                "velocity": full_pipe(9.2, 1.5)[0],
                "froude": Unknown("runs full"),
            },
            "flooded box": {"normal_depth": 2, "velocity": 70 / 6, "critical_depth": 2},
            "adverse": {
                "full_flow": 0,
                "normal_depth": Unknown("a slope that falls"),
                "velocity": Unknown("a slope that falls"),
                "critical_depth": Flow(circle(1.5), 4, 0).critical,
                "full_friction_slope": full_pipe(4, 1.5)[2],
            },
            "flat": {"max_flow": 0, "froude": Unknown("a slope that falls")},
            "dry": {"normal_depth": 0, "velocity": 0, "froude": 0, "critical_depth": 0},
            "unloaded": {
                "full_flow": FULL_18,
                "flow": Unknown("a load"),
                "given_flow": Unknown("flow"),
                "normal_depth": Unknown("a load"),
                "critical_depth": Unknown("a load"),
            },
            "no n": {"n": Unknown("n"), "full_flow": Unknown("n"), "velocity": Unknown("n")},
        },
        "channel": {
            "ditch": {
                **uniform(Flow(DITCH, 85, 0.002, 0.025), 4),
                "full_flow": carried(DITCH, 4, 0.002, 0.025),
                "max_flow": carried(DITCH, 4, 0.002, 0.025),
                "full_friction_slope": Unknown("a closed section"),
            },
            "vee": {
                **uniform(Flow(VEE, 22, 0.03), 2.5),
                "critical_depth": (2 * 22**2 / (G * 3**2)) ** (1 / 5),
                "full_flow": carried(VEE, 2.5, 0.03),
            },
            "bridge": {
                **uniform(Flow(BRIDGE, 610, 0.004), 7),
                "full_flow": carried(BRIDGE, 7, 0.004),
            },
            # A channel's normal depth is not held to the height of its walls.
            "spilling": uniform(Flow(trapezoid(4), 60, 0.004), 1.5),
        },
    },
)


def at_depth(shape, depth, rise, slope):
    """The flow that runs at a chosen normal depth, and the facts that follow."""
    flow = Flow(shape, carried(shape, depth, slope), slope)
    return {
        "flow": flow.q,
        "normal_depth": depth,
        "velocity": flow.velocity(depth),
        "froude": flow.froude(depth),
        "critical_depth": flow.critical,
        "full_flow": carried(shape, rise, slope),
        "max_flow": max(carried(shape, rise * part / 200, slope) for part in range(182, 192)),
    }


ELLIPSE = at_depth(oval(5, 3.2, 0.5), 1.1, 3.2, 0.004)
# An arch is two half-ellipses that meet at 0.28 of its rise.
ARCH = at_depth(oval(4.9, 3, 0.28), 2.1, 3, 0.009)

test_ovals = worked(
    storm(
        pipes=[
            alone("ellipse", shape="ellipse", width=5, height=3.2, slope=0.004)
            | {"flow": ELLIPSE["flow"]},
            alone("arch", shape="arch", width=4.9, height=3, slope=0.009, flow=ARCH["flow"]),
        ]
    ),
    {
        "pipe": {
            "ellipse": ELLIPSE
            | {"full_area": pi * 2.5 * 1.6, "equivalent_diameter": 12 * sqrt(5 * 3.2)},
            "arch": ARCH | {"full_area": pi * 4.9 * 3 / 4},
        }
    },
    rel=3e-4,  # the chords fall this much short of the wall
)


def composite(depth):
    """LACFCD C-6.1, for the ditch with a bottom of n = 0.03 and walls of n = 0.014."""
    walls = DITCH.perimeter(depth) - 5
    return ((5 * 0.03**1.5 + walls * 0.014**1.5) / (5 + walls)) ** (2 / 3)


MIXED = {"shape": "trapezoid", "width": 5, "side_slope": 1.5, "n": 0.014, "bottom_n": 0.03}
MIXED_DEPTH = bisect(lambda y: carried(DITCH, y, 0.002, composite(y)) - 85, 0.1, 9)

test_a_bottom_rougher_than_the_walls = worked(
    storm(
        channels=[
            alone("plain", shape="rectangle", width=4, n=0.017),
            alone("twin", **MIXED, slope=0.002, barrels=2, flow=170),
            alone("level", **MIXED, slope=0, flow=85),
            alone("unloaded", **MIXED, slope=0.002),
        ]
    ),
    {
        "channel": {
            "plain": {"n": 0.017},
            "twin": {"n": composite(MIXED_DEPTH), "given_n": 0.014, "normal_depth": MIXED_DEPTH},
            "level": {"n": composite(Flow(DITCH, 85, 0).critical)},
            "unloaded": {"n": Unknown("a load")},
        }
    },
)
