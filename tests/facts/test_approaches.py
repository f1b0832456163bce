"""The flow that approaches a channel's transition or angle point."""

from math import asin, degrees, log, radians, sin, sqrt, tan

from helpers import outfall, reach
from textbook import Flow, trapezoid
from worked import Near, Unknown, bisect, storm, worked


def channel(id_, start, end, length, top, bottom, width=12, **fields):
    return reach(id_, start, end, length, top, bottom, shape="rectangle", width=width, **fields)


def on_site(channels, table, tailwater=None, loads=()):
    points = [{"id": item["from"], "kind": "point"} for item in channels]
    site = storm(
        channels=channels,
        nodes=[*points, outfall("O", tailwater)],
        loads=[{"node": "A", "flow": 400}, *loads],
    )
    return worked(site, table, "lacfcd")


def arrives(flow, depth, forces_jump):
    return {
        "approach_depth": Near(depth, 0.005),
        "approach_froude": Near(flow.froude(depth), 0.01),
        "forces_jump": forces_jump,
    }


STEEP = Flow(trapezoid(12), 400, 0.02)
NORMAL = bisect(
    lambda y: 1.486 / 0.013 * 12 * y * (12 * y / (12 + 2 * y)) ** (2 / 3) * sqrt(0.02) - 400, 1, 3
)
CHUTE = channel("chute", "A", "J", 3000, 160, 100)
# Critical flow in 5 ft needs 1.5 (80^2 / g)^(1/3) = 8.8 ft of energy, and the chute brings 7.6.
THROAT = channel("throat", "J", "O", 200, 100, 92, 5)

test_a_throat_that_chokes = on_site(
    [CHUTE, THROAT],
    {"node": {"J": arrives(STEEP, NORMAL, True), "A": {"approach_depth": Unknown("the inlet")}}},
)
test_a_slight_contraction = on_site(
    [CHUTE, THROAT | {"width": 11.5}], {"node": {"J": arrives(STEEP, NORMAL, False)}}
)
# The sequent depth is 5.6 ft, so this tailwater would drown the chute at any width.
test_a_tailwater_drowns_the_approach = on_site(
    [CHUTE, THROAT],
    {"node": {"J": {"approach_depth": Near(40.3, 0.3), "forces_jump": False}}},
    tailwater=140.2,
)

# A mild reach as long as the curve from the chute's depth to 2.1 ft.
MILD = Flow(trapezoid(12), 400, 0.001)
LENGTH = MILD.distance(NORMAL, 2.1)
FOOT = 100 - 0.001 * LENGTH
test_a_short_mild_reach_before_the_throat = on_site(
    [
        CHUTE,
        channel("mild", "J", "K", LENGTH, 100, FOOT),
        channel("throat", "K", "O", 200, FOOT, 92, 5),
    ],
    {"node": {"K": arrives(MILD, 2.1, True)}},
)


def wave_depth(angle):
    """C-2.6.2 b: the depth behind the oblique wave that turns the chute's flow."""
    froude = STEEP.froude(NORMAL)

    def root(front):
        return sqrt(1 + 8 * (froude * sin(front)) ** 2)

    def excess(front):
        turn = tan(front) * (root(front) - 3) / (2 * tan(front) ** 2 + root(front) - 1)
        return turn - tan(radians(angle))

    return NORMAL * (root(bisect(excess, asin(1 / froude), 1)) - 1) / 2


def turning(angle, expected):
    onward = channel("onward", "J", "O", 200, 100, 92)
    table = {"chute": expected, "onward": {"corner_angle": 0}}
    return on_site([CHUTE | {"angle": angle}, onward], {"channel": table})


test_an_angle_point = turning(-7, {"corner_angle": 7, "corner_depth": Near(wave_depth(7), 0.005)})
test_noise_in_the_angle = turning(0.3, {"corner_angle": 0, "corner_depth": Near(NORMAL, 0.005)})

test_the_side_inlets_of_a_node = on_site(
    [CHUTE, THROAT],
    {"node": {"J": {"side_inlets": ["J"]}, "A": {"side_inlets": []}}},
    loads=[{"node": "J", "flow": 13}],
)


def narrowing(first, second, expected):
    table = {"node": {"J": {"contraction_angle": expected}}}
    return on_site([CHUTE | first, THROAT | {"width": 11.5} | second], table)


def slight_wall_angle():
    """For weak waves, ln(B1 / B3) = 2 theta sqrt(F^2 - 1)."""
    return degrees(log(12 / 11.5) / (2 * sqrt(STEEP.froude(NORMAL) ** 2 - 1)))


UPRIGHT, SLOPED = ({"shape": "trapezoid", "side_slope": slope} for slope in (0, 0.1))
test_upright_walls_of_any_name = narrowing(UPRIGHT, {}, Near(slight_wall_angle(), 0.02))
test_sloping_walls_above = narrowing(SLOPED, {}, Unknown("upright walls"))
test_sloping_walls_below = narrowing({}, SLOPED, Unknown("upright walls"))
test_an_expansion = narrowing({}, {"width": 13}, Unknown("contraction"))
