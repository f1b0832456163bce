"""What each conduit is, the runs that pipes are drawn in, and the directions of curves."""

from cmath import rect
from math import atan, degrees, pi, radians, sin

from helpers import outfall, pipe
from worked import Near, Unknown, storm, worked


def kinds(**by_id):
    return [{"id": id_, "kind": kind} for id_, kind in by_id.items()]


test_roles_follow_the_network = worked(
    storm(
        pipes=[
            pipe("head", "A", "B", diameter=36, angle=0, debris=True),
            pipe("trunk", "B", "C", diameter=42, angle=0, role="lateral", debris=False),
            pipe("through", "C", "D", diameter=42, angle=0, role="connector"),
            pipe("last", "D", "O", diameter=48, below_debris_basin=True),
            pipe("from basin", "K", "B", diameter=18, angle=90, role="main"),
            pipe("unnamed", "E", "B", diameter=21, angle=40),
            pipe("named", "F", "D", diameter=21, angle=40, role="lateral"),
            pipe("second main", "G", "D", diameter=24, angle=25, role="main"),
            pipe("no basin", "H", "D", diameter=18, angle=60, role="connector"),
            pipe("beyond", "O", "Z", diameter=48),
        ],
        nodes=kinds(K="catch_basin", C="catch_basin"),
        loads=[
            {"node": "A", "flow": 30},
            {
                "node": "E",
                "flow": 4,
                "lateral": {"diameter": 15, "invert": 97.3, "ground": 104.6, "flapgate": True},
            },
            *({"node": node, "flow": 2} for node in "KFG"),
            {"node": "H", "flow": 2, "lateral": {"flapgate": False}},
        ],
    ),
    {
        "pipe": {
            "head": {"role": "main", "given_role": Unknown("role"), "joins_from_side": False},
            "trunk": {"role": "main", "given_role": "lateral", "debris": True},
            "through": {"role": "main", "joins_from_side": False, "debris": True},
            "last": {"debris": Unknown("debris")},
            "beyond": {"below_debris_basin": True},
            "from basin": {"role": "connector", "given_role": "main", "joins_from_side": True},
            "unnamed": {"role": "lateral", "may_be_main": True},
            "named": {"role": "lateral", "may_be_main": False},
            "second main": {"role": "main", "joins_from_side": True},
            "no basin": {"role": "lateral"},
        },
        "load": {
            "A": {"has_lateral": False},
            "H": {"lateral_flapgate": False},
            "E": {
                "has_lateral": True,
                "lateral_diameter": 15,
                "lateral_invert": 97.3,
                "lateral_ground": 104.6,
                "lateral_flapgate": True,
            },
        },
        "side_inlet": {("B", 0): {"main": "head", "main_flow": 30}},
    },
)

test_a_main_that_is_not_drawn_above_its_laterals = worked(
    storm(
        pipes=[
            pipe("L", "E", "J", role="lateral", debris=False, below_debris_basin=False),
            pipe("M", "J", "O", flow=90),
        ],
        nodes=[outfall("O")],
        loads=[{"node": "E", "flow": 7}, {"node": "J", "flow": 5, "lateral": {"angle": 30}}],
    ),
    {
        "side_inlet": {("J", 0): {"main": "M", "main_flow": 90 - 7 - 5}, ("J", 1): {"angle": 30}},
        "pipe": {"L": {"debris": False, "below_debris_basin": False, "may_be_main": False}},
    },
)


def head(flow, diameter):
    return (flow / (pi * diameter**2 / 4)) ** 2 / 64.4


def friction(flow, diameter, length):
    conveyance = 1.486 / 0.013 * pi * diameter**2 / 4 * (diameter / 4) ** (2 / 3)
    return (flow / conveyance) ** 2 * length


UPPER_FRICTION = friction(5, 1.75, 14) + friction(5, 1.5, 23)

test_connectors_drawn_in_pieces = worked(
    storm(
        pipes=[
            pipe("a", "CB1", "P", diameter=21, length=14),
            pipe("b", "P", "CB2", diameter=18, length=23),
            pipe("c", "CB2", "J1", diameter=24, length=31, flapgate=True),
            pipe("m1", "A", "J1", diameter=48, length=130),
            pipe("m2", "J1", "Q", diameter=48, length=3),
            pipe("m3", "Q", "J2", diameter=48, length=4),
            pipe("m4", "J2", "O", diameter=48, length=240, manholes=2),
        ],
        nodes=kinds(
            CB1="catch_basin", CB2="catch_basin", P="point", Q="point", J1="junction", J2="junction"
        ),
        loads=[
            {"node": "CB1", "flow": 5},
            {"node": "CB2", "flow": 8},
            {"node": "A", "flow": 60},
            {"node": "J2", "flow": 3, "lateral": {"role": "connector"}},
        ],
    ),
    {
        "pipe": {
            "a": {"continues_run": False, "run_end": "b", "run_velocity_head": head(5, 1.5)},
            "b": {
                "role": "connector",
                "continues_run": True,
                "run_start": "a",
                "run_length": 14 + 23,
                "run_friction": UPPER_FRICTION,
            },
            "c": {"run_length": 31, "access_spacing": 31},
        },
        "node": {
            "CB1": {
                "series_friction": UPPER_FRICTION + friction(13, 2, 31),
                "series_velocity_heads": head(5, 1.5) + head(13, 2),
                "basins_in_series": 2,
                "last_leg": "c",
            },
            "J1": {"connector_below": True, "connector_distance": 3 + 4, "access_distance": 87},
            "J2": {"connector_below": False, "connector_distance": Unknown("a connector")},
            "P": {"access_distance": 14},
            "A": {"access_distance": 0, "series_friction": Unknown("connector")},
        },
        "manhole": {"A": {"is_node": True}, "m4": {"is_node": False}},
    },
)

test_a_manholes_walls_follow_the_main = worked(
    storm(
        pipes=[
            pipe("above", "A", "B", diameter=36, flow=10),
            pipe("side", "E", "B", diameter=48, flow=25, role="lateral"),
            pipe("below", "B", "C", diameter=54),
        ],
        nodes=[{"id": "B", "length": 5}],
    ),
    {"node": {"B": {"main_wall_angle": degrees(atan(0.75 / 5))}}},
)

test_a_run_is_covered_as_one_pipe = worked(
    storm(
        pipes=[pipe("a", "A", "P"), pipe("b", "P", "B"), pipe("c", "B", "C")],
        nodes=[{"id": "A", "pressure_cover": True}, *kinds(P="point")],
    ),
    {"stretch": {id_: {"pressure_cover": id_ in "AaPb"} for id_ in "AaPbBc"}},
)

test_distances_to_a_grade_break = worked(
    storm(
        pipes=[
            pipe("a", "A", "B", diameter=36, length=70, slope=0.0100),
            # Neither step is 5 % steeper than the last, but together they are.
            pipe("b", "B", "C", diameter=36, length=45, slope=0.0104),
            pipe("c", "C", "D", diameter=36, length=60, slope=0.0108, bend=22.5),
            pipe("d", "D", "E", diameter=36, length=85, slope=0.0108, manholes=2),
            pipe("e", "E", "F", diameter=33, length=90, slope=0.0108),
            pipe("larger", "F", "G", diameter=42, length=90, slope=0.03),
        ],
        loads=[{"node": "A", "flow": 30}],
    ),
    {
        "pipe": {
            "a": {"above_steepening": True, "to_steepening": 70 + 45, "steeper_slope": 0.0108},
            # The bend, the manhole at D, and the two along d.
            "e": {
                "k_since_steepening": 0.2 * (22.5 / 90) ** 0.5 + 0.05 + 2 * 0.05,
                "above_steepening": False,
                "to_steepening": Unknown("a steepening"),
            },
        }
    },
)


def arc(bearing, turn, radius):
    """The chord of a curve that starts on a bearing and turns left by `turn`."""
    return rect(2 * radius * sin(radians(abs(turn)) / 2), radians(bearing + turn / 2))


def laid_out(chords):
    places = [sum(chords[:at], 0j) for at in range(len(chords) + 1)]
    return [{"id": f"N{at}", "x": z.real, "y": z.imag} for at, z in enumerate(places)]


test_turns_are_measured_between_tangents = worked(
    storm(
        pipes=[
            pipe("straight", "N0", "N1"),
            pipe("left", "N1", "N2", bend={"angle": 10, "radius": 200}),
            pipe("right", "N2", "N3", bend={"angle": -60, "radius": 90}),
            pipe("between", "N3", "N4"),
            pipe("part curved", "N4", "N5", bend={"angle": 40, "radius": 45}),
            pipe("kinked", "N5", "N6"),
            pipe("last", "N6", "N7"),
        ],
        nodes=laid_out(
            [
                rect(100, 0),
                arc(0, 10, 200),
                arc(10, -60, 90),
                rect(80, radians(-50)),
                rect(150, radians(-50)) + arc(-50, 40, 45) + rect(20, radians(-10)),
                rect(70, radians(-10)),
                rect(70, radians(2)),
            ]
        ),
    ),
    {
        "pipe": {
            **{
                id_: {"angle": Near(0, 1e-4)}
                for id_ in ("straight", "left", "right", "between", "part curved")
            },
            "kinked": {"angle": 12},
        }
    },
)
