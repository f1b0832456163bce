"""The steady water surface along single reaches, each with its own outfall."""

from math import pi, sqrt

from helpers import outfall, reach
from textbook import Flow, G, circle, full_pipe, oval, trapezoid
from worked import Near, Unknown, bisect, storm, worked

FOOT = 100  # the invert at every outfall
STEP_ERROR = 0.003  # ft


def line(id_, length, slope, tailwater=None, rims=(None, None), **fields):
    """A reach and its two nodes. The tailwater is a depth, and the rims are elevations."""
    conduit = reach(id_, f"{id_} top", f"{id_} foot", length, FOOT + slope * length, FOOT, **fields)
    return conduit, [
        {"id": f"{id_} top", "rim": rims[0]},
        outfall(f"{id_} foot", tailwater and FOOT + tailwater) | {"rim": rims[1]},
    ]


def site(pipes=(), channels=()):
    nodes = [node for _, ends in (*pipes, *channels) for node in ends]
    return storm([item for item, _ in pipes], [item for item, _ in channels], nodes)


def stepped(value):
    """A depth, level or velocity on a curve, which the product finds in a few dozen steps."""
    return Near(value, STEP_ERROR)


# Two 24 in barrels under pressure, with the losses of LACFCD B-2.3.
V, HV, SF = full_pipe(46 / 2, 2)
BEND, MANHOLES, ANGLES = 0.2 * sqrt(40 / 90), 2 * 0.05, 0.0033 * (5 + 3)
HGL_UP = 104.6 + 320 * SF + (BEND + MANHOLES + ANGLES) * HV
FITTINGS = {"bend": {"angle": 40, "radius": 45}, "manholes": 2, "angle_points": [5, -3]}
PLAIN_UP = 104.6 + 320 * SF

test_full_pipes = worked(
    site(
        [
            line(
                "twin", 320, 0.004, 4.6, (107.3, 105.9), diameter=24, barrels=2, flow=46, **FITTINGS
            ),
            line("low foot", 320, 0.004, 4.6, (112.4, 103.8), diameter=24, flow=23),
            line("adverse", 320, -0.003, 4.6, (109, None), diameter=24, flow=23),
            line("no flow", 320, 0.004, 4.6, diameter=24, flow=0),
            line("unsized", 320, 0.004, 4.6, (109, 108), flow=23),
        ]
    ),
    {
        "pipe": {
            "twin": {
                "depth_down": 4.6,
                "hgl_down": 104.6,
                "egl_down": 104.6 + HV,
                "depth_up": HGL_UP - 101.28,
                "hgl_up": HGL_UP,
                "egl_up": HGL_UP + HV,
                "velocity_down": V,
                "velocity_up": V,
                "max_velocity": V,
                "min_depth": 4.6,
                "max_depth": HGL_UP - 101.28,
                "full_length": 320,
                "friction_loss": 320 * SF,
                "bend_loss": BEND * HV,
                "manhole_loss": MANHOLES * HV,
                "angle_point_loss": ANGLES * HV,
                "minor_k": BEND + MANHOLES + ANGLES,
                "jump_loss": 0,
                "hgl_above_ground": HGL_UP - 107.3,
                "supercritical": False,
                "has_jump": False,
                "jump_position": Unknown("a jump"),
                "jump_length": Unknown("a jump"),
                "depth_before_jump": Unknown("a jump"),
                "depth_after_jump": Unknown("a jump"),
                "sequent_above_ground": Unknown("supercritical flow"),
                "simulated": False,
                "peak_flow": Unknown("a simulation"),
            },
            "low foot": {"hgl_up": PLAIN_UP, "hgl_above_ground": 104.6 - 103.8, "minor_k": 0},
            "adverse": {"depth_up": PLAIN_UP - 99.04, "hgl_above_ground": Unknown("rim")},
            "no flow": {"hgl_up": 104.6, "min_depth": 4.6 - 1.28, "has_jump": False},
            "unsized": {"hgl_up": Unknown("diameter"), "supercritical": Unknown("diameter")},
        },
        "stretch": {
            "twin": {
                "is_node": False,
                "closed": True,
                "has_jump": False,
                "egl_above_ground": HGL_UP + HV - 107.3,
                "level_basis": "",
            },
            "low foot": {"egl_above_ground": 104.6 + HV - 103.8},
            "low foot foot": {
                "is_node": True,
                "closed": True,
                "has_jump": False,
                "jump_seals": False,
                "jump_position": Unknown("a conduit"),
                "egl_above_ground": 104.6 + HV - 103.8,
            },
            "unsized": {"egl_above_ground": Unknown("diameter")},
        },
        "site": {0: {"simulated": False, "continuity_error": Unknown("a simulation")}},
    },
)


def ends(flow, length, down, up):
    """The facts of a reach with no jump, from the depths at its two ends."""
    fall = flow.slope * length
    values = {
        "depth_down": down,
        "depth_up": up,
        "hgl_down": FOOT + down,
        "hgl_up": FOOT + fall + up,
        "egl_down": FOOT + flow.energy(down),
        "egl_up": FOOT + fall + flow.energy(up),
        "velocity_down": flow.velocity(down),
        "velocity_up": flow.velocity(up),
        "min_depth": min(down, up),
        "max_depth": max(down, up),
        "max_velocity": flow.velocity(min(down, up)),
        "froude_down": flow.froude(down),
        "friction_loss": flow.along(flow.friction, down, up),
        "bend_loss": flow.k_per_foot * flow.along(flow.head, down, up),
    }
    return {name: stepped(value) for name, value in values.items()} | {"has_jump": False}


def regime(down, up):
    return {"supercritical_down": down, "supercritical_up": up, "supercritical": down or up}


# Each reach is made as long as the curve between two chosen depths.
BACKWATER = Flow(trapezoid(6, 2), 140, 0.0015, 0.02)  # M1, above a normal depth of 3.0 ft
BACKWATER_LENGTH = BACKWATER.distance(4.7, 3.6)
DRAWDOWN = Flow(circle(3), 44 / 2, 0.002)  # M2, from critical depth at a free outfall
DRAWDOWN_LENGTH = DRAWDOWN.distance(DRAWDOWN.critical, 1.85)
CHUTE = Flow(trapezoid(5), 180 / 2, 0.03)  # S2, from critical depth at its head
CHUTE_LENGTH = CHUTE.distance(CHUTE.critical, 1.25)
LEVEL = Flow(trapezoid(0, 2.5), 35, 0)  # H2
LEVEL_LENGTH = LEVEL.distance(2.1, 2.45)
CURVED = Flow(circle(3), 22, 0.002, k_per_foot=0.2 * sqrt(70 / 90) / 180)
CURVED_UP = CURVED.depth_at(180, 2.7, CURVED.normal)

test_gradually_varied_flow = worked(
    site(
        [
            line("drawdown", DRAWDOWN_LENGTH, 0.002, diameter=36, barrels=2, flow=44),
            line("long", 6000, 0.002, diameter=36, flow=31),
            line("curved", 180, 0.002, 2.7, diameter=36, flow=22, bend=70, manholes=1),
            line("chute", CHUTE_LENGTH, 0.03, shape="box", width=5, height=4, barrels=2, flow=180),
        ],
        [
            line(
                "backwater",
                *(BACKWATER_LENGTH, 0.0015, 4.7),
                **{"shape": "trapezoid", "width": 6, "side_slope": 2, "n": 0.02, "flow": 140},
            ),
            line("long flume", 9000, 0.003, shape="rectangle", width=8, flow=120),
            line("level", LEVEL_LENGTH, 0, 2.1, shape="triangle", side_slope=2.5, flow=35),
        ],
    ),
    {
        "conduit": {
            "backwater": ends(BACKWATER, BACKWATER_LENGTH, 4.7, 3.6) | regime(False, False),
            # Critical flow does not count as supercritical.
            "drawdown": ends(DRAWDOWN, DRAWDOWN_LENGTH, DRAWDOWN.critical, 1.85)
            | regime(False, False),
            "chute": ends(CHUTE, CHUTE_LENGTH, 1.25, CHUTE.critical) | regime(True, False),
            # Far above a free outfall the flow is uniform, though it exceeds the full capacity.
            "long": {"depth_up": stepped(Flow(circle(3), 31, 0.002).normal), "full_length": 0},
            "long flume": {"depth_up": stepped(Flow(trapezoid(8), 120, 0.003).normal)},
            "level": ends(LEVEL, LEVEL_LENGTH, 2.1, 2.45),
            # A bend loses head at any depth, and a manhole only where the pipe is full.
            "curved": ends(CURVED, 180, 2.7, CURVED_UP) | {"manhole_loss": 0, "full_length": 0},
        },
        "stretch": {"backwater": {"closed": False}, "backwater top": {"closed": False}},
    },
)

# The tailwater stands 0.9 ft over the soffit. Going upstream, the invert gains on the grade line.
_, SLOW_HV, SLOW_SF = full_pipe(16, 3)
SEALED = 0.9 / (0.002 - SLOW_SF - 0.05 * SLOW_HV / 900)
EMERGING = Flow(circle(3), 16, 0.002)
# A level box fills from a depth of 2.6 ft, and is under pressure from there on.
FILLING = Flow(trapezoid(4), 70, 0)
OPEN = FILLING.distance(2.6, 3)
BOX_SF = (0.013 * 70 / 12 / 1.486) ** 2 / (12 / 14) ** (4 / 3)

test_pipes_that_are_full_for_part_of_their_length = worked(
    site(
        [
            line("emerging", 900, 0.002, 3.9, diameter=36, flow=16, manholes=1),
            line("drowned", 400, 0, 3.4, shape="box", width=4, height=3, flow=70),
            line("filling", 400, 0, 2.6, shape="box", width=4, height=3, flow=70),
        ]
    ),
    {
        "pipe": {
            "emerging": {
                "full_length": Near(SEALED, 0.01),
                "manhole_loss": 0.05 * SLOW_HV * SEALED / 900,
                "depth_up": stepped(EMERGING.depth_at(900 - SEALED, 3 - 1e-9, EMERGING.normal)),
                "max_depth": 3.9,
                "velocity_down": 16 / (pi * 1.5**2),
            },
            "drowned": {"depth_up": 3.4 + 400 * BOX_SF, "froude_down": 0},
            "filling": {
                "full_length": Near(400 - OPEN, 0.1),
                "depth_up": stepped(3 + BOX_SF * (400 - OPEN)),
                "max_velocity": 70 / (4 * 2.6),
                "velocity_up": 70 / 12,
            },
        }
    },
)


def upright_jump(before, after):
    """The length of a jump, by LACFCD F-1.2."""
    return 6.9 * (after - before)


def ditch_jump(before, after):
    """The same between sloping banks, from the two top widths."""
    narrow, wide = 4 + 3 * before, 4 + 3 * after
    return 5 * after * (1 + 4 * sqrt((wide - narrow) / narrow))


def jump(flow, position, before, after, length=upright_jump):
    own = length(before, after)
    return {
        "has_jump": True,
        "jump_position": Near(position, 0.2),
        "depth_before_jump": stepped(before),
        "depth_after_jump": stepped(after),
        "jump_length": Near(own, length(before, after + STEP_ERROR) - own),
        "min_depth": stepped(before),
        "max_velocity": stepped(flow.velocity(before)),
        "supercritical": True,
        "supercritical_down": False,
    }


# Steep reaches, so long that the flow is at normal depth when it meets the tailwater's S1 curve.
FLUME = Flow(trapezoid(8), 120, 0.025)
Y1 = FLUME.normal
Y2 = Y1 / 2 * (sqrt(1 + 8 * FLUME.froude(Y1) ** 2) - 1)  # Belanger's equation
FLUME_AT = FLUME.distance(5.5, Y2)
FLUME_JUMP_LOSS = (Y2 - Y1) ** 3 / (4 * Y1 * Y2)

DITCH = Flow(trapezoid(4, 1.5), 150 / 2, 0.02)
D1 = DITCH.normal
D2 = DITCH.sequent(D1)

OPEN_PIPE = Flow(circle(4), 30, 0.02)
O1 = OPEN_PIPE.normal
O2 = OPEN_PIPE.sequent(O1)

ARCH = Flow(oval(6, 3.8, 0.28), 45, 0.02)
A1 = ARCH.normal
A2 = ARCH.sequent(A1)

# After this jump the pipe is full: the pressure head at its centre carries what momentum does not.
PIPE = Flow(circle(2), 27, 0.04)
P1 = PIPE.normal
FULL_V, FULL_HV, FULL_SF = full_pipe(27, 2)
P2 = 1 + (PIPE.force(P1) - 27 * FULL_V / G) / pi
PIPE_AT = (6.5 - P2) / (0.04 - FULL_SF)

# A short length of the flume, where the jump stands on the S2 curve.
S1 = bisect(
    lambda y: FLUME.distance(FLUME.critical, y) + FLUME.distance(3.7, FLUME.sequent(y)) - 70,
    1.05,
    1.6,
)

RECTANGLE = {"shape": "rectangle", "width": 8, "flow": 120}
BANKS = {"shape": "trapezoid", "width": 4, "side_slope": 1.5, "barrels": 2, "flow": 150}

test_jumps = worked(
    site(
        [
            line("sealing", 900, 0.04, 6.5, diameter=24, flow=27),
            line("arch", 900, 0.02, 3.3, shape="arch", width=6, height=3.8, flow=45),
            line("open", 900, 0.02, 3.05, diameter=48, flow=30),
        ],
        [
            line("flume", 1200, 0.025, 5.5, (140, 104), **RECTANGLE),
            line("ditch", 1200, 0.02, 4.2, **BANKS),
            line("short", 70, 0.025, 3.7, **RECTANGLE),
        ],
    ),
    {
        "conduit": {
            "flume": jump(FLUME, FLUME_AT, Y1, Y2)
            | {
                "jump_loss": stepped(FLUME_JUMP_LOSS),
                "friction_loss": stepped(
                    30 + FLUME.energy(FLUME.critical) - FLUME.energy(5.5) - FLUME_JUMP_LOSS
                ),
                # The ground rises faster than the invert, so the worst place is the jump's toe.
                "sequent_above_ground": stepped(
                    100 + 0.025 * FLUME_AT + Y2 - (104 + 36 * FLUME_AT / 1200)
                ),
                "hgl_above_ground": 5.5 - 4,
            },
            "ditch": jump(DITCH, DITCH.distance(4.2, D2), D1, D2, ditch_jump),
            "open": jump(OPEN_PIPE, OPEN_PIPE.distance(3.05, O2), O1, O2),
            "arch": {"depth_before_jump": stepped(A1), "depth_after_jump": stepped(A2)},
            "sealing": jump(PIPE, PIPE_AT, P1, P2)
            | {
                "full_length": Near(PIPE_AT, 0.2),
                "jump_loss": stepped(PIPE.energy(P1) - P2 - FULL_HV),
            },
            "short": {
                "jump_position": Near(70 - FLUME.distance(FLUME.critical, S1), 0.2),
                "depth_before_jump": stepped(S1),
                "depth_after_jump": stepped(FLUME.sequent(S1)),
            },
        },
        "stretch": {
            "flume": {
                "has_jump": True,
                "jump_position": Near(FLUME_AT, 0.2),
                "jump_seals": False,
                "jump_at_structure": False,
            },
            "sealing": {"jump_seals": True},
            "open": {"jump_seals": False},
        },
    },
)

STEEP_PIPE = {"diameter": 24, "flow": 27}

test_jumps_at_structures = worked(
    site(
        [
            # The tailwater is over the soffit, but too low to push the jump into the pipe.
            line("swept out", 900, 0.04, (2 + P2) / 2, **STEEP_PIPE),
            line("swept low", 900, 0.04, 1.8, **STEEP_PIPE),
            # This jump stands 5 ft above the outfall, and is three times as long as that.
            line("near", 900, 0.04, P2 + 5 * (0.04 - FULL_SF), **STEEP_PIPE),
        ]
    ),
    {
        "stretch": {
            "swept out": {"has_jump": False},
            "swept out foot": {"has_jump": True, "jump_seals": True, "jump_at_structure": True},
            "swept low foot": {"has_jump": True, "jump_seals": False},
            "near": {"jump_position": Near(5, 0.2), "jump_at_structure": True},
            "near foot": {"has_jump": False, "jump_seals": False},
        }
    },
)

# One steep pipe, drawn in two parts. Its jump stands 5 ft above the point between them.
test_a_jump_near_a_point_that_is_no_structure = worked(
    storm(
        [
            reach("upper", "A", "B", 900, 137.6, 101.6, **STEEP_PIPE),
            reach("lower", "B", "C", 40, 101.6, 100, **STEEP_PIPE),
        ],
        nodes=[{"id": "B", "kind": "point"}, outfall("C", 100 + P2 + 45 * (0.04 - FULL_SF))],
    ),
    {
        "stretch": {
            "upper": {"jump_position": Near(5, 0.2), "jump_at_structure": False},
            "B": {"jump_at_structure": False},
        }
    },
)

# The flume runs out onto a mild slope, where an M3 curve rises until it can jump to the M2 curve.
APRON = Flow(trapezoid(8), 120, 0.001)
M3 = bisect(
    lambda y: APRON.distance(Y1, y) + APRON.distance(2.6, APRON.sequent(y)) - 190, 1.1, 1.38
)

test_a_jump_below_a_break_in_grade = worked(
    storm(
        channels=[
            reach("steep", "A", "B", 1200, 130.19, 100.19, **RECTANGLE),
            reach("mild", "B", "C", 190, 100.19, 100, **RECTANGLE),
        ],
        nodes=[{"id": "B", "kind": "point"}, outfall("C", 102.6)],
    ),
    {
        "channel": {
            "mild": {
                "depth_up": stepped(Y1),
                "supercritical_up": True,
                "max_velocity": stepped(APRON.velocity(Y1)),
                "jump_position": Near(190 - APRON.distance(Y1, M3), 0.2),
                "depth_before_jump": stepped(M3),
                "depth_after_jump": stepped(APRON.sequent(M3)),
            }
        }
    },
)

COVERED = {"pressure_cover": True}

test_pressure_covers = worked(
    storm(
        [
            reach("below", "A", "B", 50, 9, 8),
            reach("neither", "B", "C", 50, 8, 7),
            reach("above", "C", "D", 50, 7, 6),
            reach("with manholes", "D", "E", 50, 6, 5, manholes=1),
            reach("its own", "E", "F", 50, 5, 4, manholes=2, **COVERED),
            reach("pumped", "G", "H", 50, 5, 4, kind="force_main"),
        ],
        nodes=[{"id": "A"} | COVERED, {"id": "D"} | COVERED],
    ),
    {
        "stretch": {
            "below": {"pressure_cover": True},
            "neither": {"pressure_cover": False},
            "above": {"pressure_cover": True},
            "with manholes": {"pressure_cover": False},
            "its own": {"pressure_cover": True},
            "A": {"pressure_cover": True},
            "B": {"pressure_cover": False},
            # The force main and its nodes are no stretches, so the sixth row is A and the last F.
            5: {"is_node": True, "pressure_cover": True},
            -6: {"is_node": True, "pressure_cover": True},
        }
    },
)
