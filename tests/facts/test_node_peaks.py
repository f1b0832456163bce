"""Simulated levels at nodes. Full pipes under a slowly changing flow follow Manning's equation."""

from math import sqrt

from facts.round_pipes import Full
from helpers import outfall
from worked import Near, Unknown, storm, worked

TAILWATER = 106.4
SIMULATED = "This is the simulated peak, which is above the steady level."
STEADY = "This is the steady level, which the simulation does not pass."

# The simulation has friction alone. So it misses the pressure that the expansion at B recovers,
# and the entrance loss at the inlet I.
FIRST, SMALL, LARGE = Full(18, 12, 150), Full(18, 12, 260), Full(30, 12, 340)
AT_B = TAILWATER + LARGE.friction
AT_A = AT_B + SMALL.friction
AT_I = AT_A + FIRST.friction
# Thompson's equation recovers less than the 0.8 of the change in velocity head that energy would.
RECOVERED = 12 * (SMALL.velocity - LARGE.velocity) / 32.2 / ((SMALL.area + LARGE.area) / 2)
STEADY_A = AT_A - RECOVERED + 0.05 * SMALL.velocity_head
test_a_storm_through_drowned_pipes = worked(
    storm(
        pipes=[
            FIRST.pipe("P1", "I", "A", 102.9, 102.3),
            SMALL.pipe("P2", "A", "B", 102.1, 101.2, manholes=1),
            LARGE.pipe("P3", "B", "O", 100.7, 99.8),
        ],
        nodes=[
            {"id": "I", "kind": "inlet", "rim": 119},
            {"id": "A", "rim": 112.3 + SMALL.friction},
            {"id": "B", "rim": 112.3, "length": 0, "wall_angle": 5},
            outfall("O", TAILWATER),
        ],
        loads=[{"node": "I", "hydrograph": [[0, 5], [23, 12], [24, 12], [47, 5]]}],
        simulation={"duration": 47},
    ),
    {
        "node": {
            "I": {
                "design_hgl": Near(AT_I, 0.06),
                "hgl_basis": SIMULATED,
                "design_level": STEADY_A
                + 0.05 * SMALL.velocity_head
                + FIRST.friction
                + 1.2 * FIRST.velocity_head,
                "level_basis": STEADY,
            },
            "A": {
                "simulated": True,
                "peak_hgl": Near(AT_A, 0.05),
                "peak_time": Near(23.5, 0.7),
                "surcharge_depth": Near(AT_A - (102.3 + 1.5), 0.05),
                "surcharge_minutes": Near(47, 0.1),
                "flood_volume": 0,
                "design_level": Near(AT_A, 0.05),
                "level_basis": SIMULATED,
            },
            "B": {"surcharge_depth": Near(AT_B - (100.7 + 2.5), 0.02)},
            "O": {"flood_volume": Unknown("rim")},
        },
        "manhole": {
            "A": {"water_above_rim": Near(AT_B - 112.3, 0.05), "level_basis": SIMULATED},
            "P2": {"water_above_rim": Near(AT_B - 112.3, 0.05), "level_basis": SIMULATED},
        },
    },
)

# With the water at the rim of A, 2.3 ft drives the pipe, and the rest of 14 cfs is lost for 35 min.
# The steep pipe from D runs part full.
CARRIED = 12 * sqrt(2.3 / SMALL.friction)
LOST = (14 - CARRIED) * 35 * 60
test_a_manhole_that_floods = worked(
    storm(
        pipes=[SMALL.pipe("P", "A", "O", 102.1, 101.2), SMALL.pipe("Q", "D", "O2", 109, 101)],
        nodes=[
            {"id": "A", "rim": TAILWATER + 2.3},
            {"id": "D", "rim": 116},
            outfall("O", TAILWATER),
            outfall("O2"),
        ],
        loads=[{"node": "A", "flow": 14}, {"node": "D", "flow": 3}],
        simulation={"duration": 35},
    ),
    {
        "node": {
            "A": {"peak_hgl": Near(TAILWATER + 2.3, 0.001), "flood_volume": Near(LOST, LOST / 200)},
            "D": {"surcharge_depth": 0, "surcharge_minutes": 0, "flood_volume": 0},
        },
        "manhole": {
            "A": {"water_above_rim": Full(18, 14, 260).friction - 2.3, "level_basis": STEADY}
        },
    },
)


def along_a_pipe(over_at_a, over_at_b):
    """Of nine manholes along a pipe, the worst is at most a tenth of the way from its worse end."""
    site = storm(
        pipes=[
            SMALL.pipe("P", "A", "B", 102.1, 101.2, manholes=9, pressure_cover=True),
            LARGE.pipe("Q", "B", "O", 100.7, 99.8),
        ],
        nodes=[
            {"id": "A", "rim": AT_A - over_at_a, "pressure_cover": True},
            {"id": "B", "rim": AT_B - over_at_b, "pressure_cover": True, "wall_angle": 5},
            outfall("O", TAILWATER),
        ],
        loads=[{"node": "A", "flow": 12}],
        simulation={"duration": 5},
    )
    worst = Near(max(over_at_a, over_at_b), 0.11)
    return worked(
        site,
        {
            "manhole": {"P": {"water_above_rim": worst}},
            "pipe": {"P": {"water_above_manholes": worst}},
        },
    )


test_manholes_that_are_worst_upstream = along_a_pipe(1.3, 0.4)
test_manholes_that_are_worst_downstream = along_a_pipe(-1.6, -0.7)
