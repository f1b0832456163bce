"""The facts of outlets where flow divides. Every pipe is drowned, and loses L (Q / K)^2."""

from math import pi

from helpers import outfall, reach
from worked import Near, Unknown, storm, worked

LARGE, SMALL = (1.486 / 0.013 * pi * d**2 / 4 * (d / 4) ** (2 / 3) for d in (3, 1.5))
DRAWN = LARGE / (LARGE + SMALL)


def site(tailwater=104, **relief):
    return storm(
        [
            reach("in", "T", "A", 100, 100.2, 100, diameter=36),
            reach("M", "A", "O", 400, 100, 99, diameter=36),
            reach("R", "A", "P", 400, 100, 99, diameter=18, **relief),
        ],
        nodes=[outfall("O", 104), outfall("P", tailwater)],
        loads=[{"node": "T", "flow": 30}],
    )


test_shares_that_are_given = worked(
    site(share=0.3),
    {
        "pipe": {
            "M": {
                "flow_share": 0.7,
                "division_is_given": True,
                "divided_by_heads": False,
                "outlet_head": 104 + 400 * (21 / LARGE) ** 2,
                "dividing_level": 104 + 400 * (9 / SMALL) ** 2,
                "unthrottled_flow": Near(30 * DRAWN, 0.005),
                "reverse_head": 0,
            },
            "in": {
                "flow_share": 1,
                "division_is_given": False,
                "outlet_head": Unknown("a second outlet"),
            },
        }
    },
)

test_shares_that_are_worked_out = worked(
    site(),
    {
        "pipe": {
            "M": {
                "share": Unknown("share"),
                "flow_share": Near(DRAWN, 2e-4),
                "division_is_given": False,
                "divided_by_heads": True,
            },
            "R": {"outlet_head": Near(104 + 400 * (30 * DRAWN / LARGE) ** 2, 0.001)},
        }
    },
)

test_an_outlet_that_would_run_backwards = worked(
    site(tailwater=106),
    {"pipe": {"R": {"flow_share": 0, "reverse_head": 2 - 400 * (30 / LARGE) ** 2}}},
)
