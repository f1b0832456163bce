"""The curves whose waves can reach a point of a channel."""

from helpers import outfall, reach
from worked import storm, worked

# 400 cfs in 10 ft at 1.2 % has F = 1.8, so ten wave lengths are 10 x 10 sqrt(F^2 - 1) = 150 ft.
SECTION = {"shape": "rectangle", "width": 10, "n": 0.014}


def line(*parts, nodes=()):
    """Channels on one grade, each with its length and the angle of its curve."""
    invert, channels = 200, []
    for at, (id_, length, angle) in enumerate(parts):
        ends = (f"N{at}", f"N{at + 1}", length, invert, invert := invert - 0.012 * length)
        channels.append(reach(id_, *ends, **SECTION, bend=angle and {"angle": angle}))
    return storm(
        channels=channels,
        nodes=[*nodes, outfall(f"N{len(parts)}")],
        loads=[{"node": "N0", "flow": 400}],
    )


def pair(curve, distance, above, past_tangent, opposite):
    flags = {"above": above, "past_tangent": past_tangent, "opposite": opposite}
    return {"curve": curve, "distance": distance} | flags


# A channel's pairs are listed curve by curve, nearest first and those above before those below.
# Within each, the points run from the downstream end.
test_curves_on_both_sides = worked(
    line(
        ("lead", 900, None),
        ("left", 37, 20),
        ("tangent", 11, None),
        ("right", 23, -15),
        ("tail", 900, None),
        nodes=[{"id": "N2", "kind": "junction", "length": 4}],
    ),
    {
        "nearby_curve": {
            ("left", -1): pair("right", 37 + 4 + 11, False, True, True) | {"point": ("left", -1)},
            ("tangent", 0): pair("left", 11 + 4, True, False, False),
            ("tangent", -1): pair("right", 11, False, False, False),
            ("right", 0): pair("left", 23 + 11 + 4, True, True, True),
        },
        "channel_point": {("tail", 0): {"curves": []}},
    },
)

# The head of the tail is the last point, and so the last pair of the site.
test_the_curves_of_one_point = worked(
    line(("bend", 900, 20), ("tail", 900, None)),
    {
        "nearby_curve": {-1: pair("bend", 0, True, False, False) | {"point": ("tail", -1)}},
        "channel_point": {("tail", -1): {"curves": [-1]}},
    },
)

test_a_structure_and_two_curves_lie_beyond_a_tangent = worked(
    line(
        ("lead", 900, None),
        ("first", 30, 20),
        ("second", 20, 20),
        ("tangent", 10, None),
        ("tail", 900, None),
        nodes=[{"id": "N4", "kind": "junction", "length": 6}],
    ),
    {"nearby_curve": {("tail", -1): pair("first", 6 + 10 + 20, True, True, False)}},
)

BELOW_A_CURVE = line(("bend", 900, 20), ("culvert", 30, None), ("tail", 900, None))
BELOW_A_CURVE["pipes"] = [
    BELOW_A_CURVE["channels"].pop(1) | {"shape": "box", "width": "10 ft", "height": "8 ft"}
]
test_a_culvert_ends_the_search_for_the_nearest_curve = worked(
    BELOW_A_CURVE,
    {"channel_point": {("tail", 0): {"curve_above": None}, ("bend", 0): {"curve_above": None}}},
)
