"""Nodes on rectangular channels: piers, junctions, jumps and contractions.

Each channel is given the slope at which it flows uniformly, so that its depth is known.
"""

from math import asin, cos, pi, radians, sin, sqrt, tan

from facts.round_pipes import G, manning_slope
from helpers import outfall, reach
from worked import Near, Unknown, bisect, storm, worked


def fall(length, flow, width, depth, walls=2):
    area = width * depth
    return length * manning_slope(flow / area, area / (width + walls * depth))


def channel(id_, start, end, length, top, bottom, width, **fields):
    return reach(id_, start, end, length, top, bottom, shape="rectangle", width=width, **fields)


def energy(flow, width, depth):
    return depth + (flow / (width * depth)) ** 2 / (2 * G)


def piers():
    """C-2.7.2. Two piers of 1.3 ft leave 15.4 ft of an 18 ft channel, and take their pressure."""
    flow, below = 520, 6.2

    def pressure(depth):
        return 15.4 * depth**2 / 2

    def momentum(width, depth):
        return flow**2 / (G * width * depth)

    def within(depth):
        return pressure(depth) + momentum(15.4, depth)

    # P3 + M3 = P4 + M4 - Pp, and then P1 + M1 A2 / A1 - Pp = P2 + M2.
    between = bisect(lambda y: within(y) - pressure(below) - momentum(18, below), 4, 9)
    above = bisect(lambda y: pressure(y) + momentum(18, y) * 15.4 / 18 - within(between), 4, 9)
    tail = 100 + fall(300, flow, 18, below)
    nose = tail + fall(45, flow, 15.4, between, walls=6)
    site = storm(
        channels=[
            channel("1", "A", "nose", 200, nose + 0.2, nose, 18),
            channel("2", "nose", "tail", 45, nose, tail, 18, piers={"count": 2, "width": 1.3}),
            channel("3", "tail", "O", 300, tail, 100, 18),
        ],
        nodes=[*({"id": id_, "kind": "point"} for id_ in ("nose", "tail")), outfall("O", 106.2)],
        loads=[{"node": "A", "flow": flow}],
    )
    inside = energy(flow, 15.4, between)
    table = {
        "nose": {"hgl": nose + above, "junction_loss": energy(flow, 18, above) - inside},
        "tail": {"hgl": tail + below},
    }
    return worked(site, {"node": table}, "lacfcd", rel=1e-5)


test_piers = piers()

# A chute 12 ft wide and 1.6 ft deep at a Froude number of 4.2, long enough to reach that depth.
FROUDE, DEPTH, WIDTH = 4.2, 1.6, 12
FLOW = FROUDE * sqrt(G * DEPTH) * WIDTH * DEPTH
CHUTE = channel("chute", "A", "J", 3000, 100 + fall(3000, FLOW, WIDTH, DEPTH), 100, WIDTH)
LOAD = {"node": "A", "flow": FLOW}


def into_water_at(tailwater, expected):
    site = storm(channels=[CHUTE], nodes=[outfall("J", tailwater)], loads=[LOAD])
    return worked(site, {"node": {"J": expected}})


# The sequent depth is 1.6 (sqrt(1 + 8 F^2) - 1) / 2 = 8.7 ft, so 5.3 ft leaves the chute clear.
test_a_chute_into_higher_water = into_water_at(105.3, {"has_jump": True, "hgl": 105.3})
test_a_chute_into_lower_water = into_water_at(
    100.9, {"has_jump": False, "egl": Near(100 + energy(FLOW, WIDTH, DEPTH), 0.01)}
)
test_a_jump_that_is_pushed_up_the_chute = into_water_at(111.4, {"has_jump": False, "hgl": 111.4})


def into_a_width_of(width, expected, loads=(), kind="point", step=0):
    site = storm(
        channels=[CHUTE, channel("outlet", "J", "O", 200, 100 - step, 88 - step, width)],
        nodes=[{"id": "J", "kind": kind}, outfall("O")],
        loads=[LOAD, *loads],
    )
    return worked(site, {"node": {"J": expected}}, "lacfcd")


def oblique_wave(froude, wall):
    """C-2.6.2 b: the ratio of depths across the wave, and the Froude number behind it."""

    def root(front):
        return sqrt(1 + 8 * (froude * sin(front)) ** 2)

    def excess(front):
        return tan(front) * (root(front) - 3) / (2 * tan(front) ** 2 + root(front) - 1) - tan(wall)

    front = bisect(excess, asin(1 / froude), pi / 4)
    ratio = (root(front) - 1) / 2
    # The velocity along the wave's front is the same on both sides of it.
    return ratio, froude * cos(front) / cos(front - wall) / sqrt(ratio)


def width_that_suits(angle):
    """B1 / B3 = (D3 / D1)^1.5 F3 / F1, after the wave and its reflection."""
    first, between = oblique_wave(FROUDE, radians(angle))
    second, last = oblique_wave(between, radians(angle))
    return WIDTH / ((first * second) ** 1.5 * last / FROUDE)


NO_CONTRACTION = {"contraction_angle": Unknown("a supercritical contraction")}
# The floor steps down, so that the narrow channel cannot back water up the chute.
test_a_contraction = into_a_width_of(
    width_that_suits(6.5), {"contraction_angle": Near(6.5, 0.005)}, step=5
)
test_a_contraction_that_chokes = into_a_width_of(3.2, {"contraction_angle": 0}, step=11)
test_an_expansion = into_a_width_of(15, NO_CONTRACTION)
test_no_change_of_width = into_a_width_of(WIDTH, NO_CONTRACTION | {"has_jump": False})


def supercritical_junction():
    """A 60 in lateral brings 400 cfs at 15 degrees, at its critical depth, which is nearly full."""
    total, area = FLOW + 400, pi * 5**2 / 4

    def excess(depth):
        arriving = FLOW**2 / (WIDTH * DEPTH) + 400**2 / area * cos(radians(15))
        mean_area = (WIDTH * DEPTH + 16 * depth) / 2
        return (DEPTH - depth) * mean_area - (total**2 / (16 * depth) - arriving) / G

    lateral = {"diameter": 60, "invert": 100.2, "angle": 15}
    return into_a_width_of(
        16,
        {"hgl": Near(100 + bisect(excess, 1, 4), 0.01), "has_jump": False},
        [{"node": "J", "flow": 400, "lateral": lateral}],
        "junction",
    )


test_a_supercritical_junction = supercritical_junction()
