"""The points along a channel, its curves, and the wall that it needs."""

from math import sqrt

from helpers import outfall, pipe, reach
from textbook import Flow, G, trapezoid
from worked import Near, Unknown, storm, worked

FOOT, HEAD = 0, -1  # a channel's points run from its downstream end


def state(flow, depth):
    values = {
        "depth": depth,
        "velocity": flow.velocity(depth),
        "froude": flow.froude(depth),
        "energy": flow.energy(depth),
        "critical_depth": flow.critical,
        "least_energy": flow.energy(flow.critical),
        "sequent_depth": flow.sequent(depth) if depth < flow.critical else depth,
    }
    near = {name: Near(value, 0.003) for name, value in values.items()}
    return near | {"supercritical": depth < flow.critical}


# Each reach is as long as the curve between two chosen depths.
SLOW = Flow(trapezoid(6, 2), 280 / 2, 0.0015, 0.02)
SLOW_LENGTH = SLOW.distance(4.7, 3.6)
FAST = Flow(trapezoid(5), 90, 0.03)
FAST_LENGTH = FAST.distance(FAST.critical, 1.25)

test_the_flow_at_each_end = worked(
    storm(
        pipes=[pipe("pipe", "X", "Y")],
        channels=[
            reach("slow", "A", "B", SLOW_LENGTH, 100 + 0.0015 * SLOW_LENGTH, 100, n=0.02)
            | {"shape": "trapezoid", "width": 6, "side_slope": 2, "barrels": 2, "flow": 280},
            reach("fast", "C", "D", FAST_LENGTH, 100 + 0.03 * FAST_LENGTH, 100)
            | {"shape": "rectangle", "width": 5, "flow": 90},
            reach("unsized", "E", "F", 100, 101, 100, shape="rectangle", flow=90),
        ],
        nodes=[outfall("B", 104.7), outfall("D"), outfall("F")],
    ),
    {
        "channel_point": {
            ("slow", FOOT): state(SLOW, 4.7) | {"channel": "slow", "curve_above": None},
            ("slow", HEAD): state(SLOW, 3.6),
            ("fast", FOOT): state(FAST, 1.25) | {"channel": "fast"},
            ("fast", HEAD): state(FAST, FAST.critical) | {"least_energy": 1.5 * FAST.critical},
            ("unsized", FOOT): {"depth": Unknown("width"), "after_curve": Unknown("width")},
        },
        "channel": {"fast": {"points": ["fast"], "superelevation": Unknown("a freeboard method")}},
        "pipe": {"pipe": {"points": []}},
    },
)


def in_line(slope, section, *parts):
    """Channels that follow one another on one grade, from N0 down to an invert of 100 ft."""
    invert, reaches = 100 + slope * sum(length for _, length, _ in parts), []
    for at, (id_, length, fields) in enumerate(parts):
        ends = (f"N{at}", f"N{at + 1}", length, invert, invert := invert - slope * length)
        reaches.append(reach(id_, *ends) | section | fields)
    return reaches


def points(count):
    return [{"id": f"N{at}", "kind": "point"} for at in range(1, count)]


def curve(angle, radius, **fields):
    return {"bend": {"angle": angle, "radius": radius}, **fields}


# The tailwater is at normal depth, so the flow is uniform all the way.
MILD = Flow(trapezoid(10, 2), 400, 0.001, 0.016)
Y = MILD.normal
RISE = 1.15 * MILD.velocity(Y) ** 2 * (10 + 2 * 2 * Y) / (2 * G)  # LACFCD C-3.1 b, times the radius

test_curves_in_subcritical_flow = worked(
    storm(
        channels=in_line(
            0.001,
            {"shape": "trapezoid", "width": 10, "side_slope": 2, "n": 0.016, "flow": 400},
            ("approach", 55, {}),
            ("first", 120, curve(35, 200)),
            ("upper", 70, {}),
            ("middle", 45, {}),
            ("lower", 160, {}),
            ("left", 90, curve(-25, 210)),
            ("right", 30, curve(150, 11.5)),
            ("right again", 60, curve(20, 170)),
        ),
        nodes=[*points(8), outfall("N8", 100 + Y)],
    ),
    {
        "channel_point": {
            ("approach", HEAD): {"curve_above": None, "curve_below": "first", "before_curve": 55},
            ("upper", HEAD): {"after_curve": 0, "before_curve": 70 + 45 + 160},
            ("lower", HEAD): {"after_curve": 70 + 45, "before_curve": 160},
            ("lower", FOOT): {"after_curve": 70 + 45 + 160, "curve_above": "first"},
            ("middle", FOOT): {"curve_above": "first", "curve_below": "left"},
            ("right again", FOOT): {"curve_above": "right", "curve_below": None, "after_curve": 60},
        },
        "channel": {
            "first": {
                "reverse_curve": False,
                "superelevation": RISE / 200,
                "required_wall_height": Y + 2.5,  # C-4.2
            },
            "middle": {"reverse_curve": False, "superelevation": 0},
            "left": {"reverse_curve": True},
            "right": {
                "reverse_curve": True,
                "superelevation": RISE / 11.5,
                "required_wall_height": Y + max(2.5, RISE / 11.5 + 1),
            },
            "right again": {"reverse_curve": False},
        },
    },
    ruleset="lacfcd",
    rel=1e-5,
)

# The approach is so long that the flow reaches normal depth.
STEEP = Flow(trapezoid(8), 200, 0.03, 0.014)
D = STEEP.normal
WAVE = STEEP.velocity(D) ** 2 * 8 / (G * 60)  # C-3.1 a, with no easement curve

test_a_curve_in_supercritical_flow = worked(
    storm(
        channels=in_line(
            0.03,
            {"shape": "rectangle", "width": 8, "n": 0.014, "flow": 200},
            ("approach", 3000, {}),
            ("curve", 50, curve(48, 60)),
            ("after", 400, {}),
            ("eased", 120, curve(30, 150, easement=40)),
        ),
        nodes=[*points(4), outfall("N4")],
    ),
    {
        "channel": {
            "curve": {
                "supercritical_up": True,
                "depth_up": D,
                "superelevation": WAVE,
                "required_wall_height": D + WAVE + 1,  # C-4.1
            },
            "after": {"superelevation": WAVE},
            "eased": {
                "superelevation": STEEP.velocity(D) ** 2 * 8 / (2 * G * 150),
                "required_wall_height": D + 2,
                "froude_down": 200 / 8 / sqrt(G * D**3),
            },
        }
    },
    ruleset="lacfcd",
    rel=1e-5,
)

test_a_culvert_parts_a_channel_from_its_curves = worked(
    storm(
        channels=[
            pipe("curve", "A", "B", shape="rectangle", **curve(30, 100)),
            pipe("below", "C", "D", shape="rectangle"),
        ],
        pipes=[pipe("culvert", "B", "C", **curve(30, 100))],
    ),
    {
        "channel_point": {
            ("below", FOOT): {"curve_above": None},
            ("curve", FOOT): {"curve_below": None},
        }
    },
)
