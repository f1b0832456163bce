"""Simulated peaks. A constant inflow settles to the steady flow, which can be worked by hand."""

from math import pi

from helpers import outfall, reach
from textbook import Flow, circle, full_pipe, manning
from worked import Near, Unknown, storm, worked

UNIFORM = Flow(circle(2.5), 26 / 2, 0.003)
Y = UNIFORM.normal
_, HV, SF = full_pipe(23, 2)
STEADY = "This is the steady level, which the simulation does not pass."

SITE = storm(
    pipes=[
        reach("twin", "A", "B", 400, 101.2, 100, diameter=30, barrels=2),
        reach("full", "C", "D", 320, 101.28, 100, diameter=24),
    ],
    nodes=[
        {"id": "A", "rim": 109},
        outfall("B", 100 + Y),
        {"id": "C", "rim": 111.5},
        outfall("D", 104.6) | {"rim": 109.7},
    ],
    loads=[{"node": "A", "flow": 26}, {"node": "C", "flow": 23}],
    simulation={"duration": 10},
)

test_a_constant_inflow = worked(
    SITE,
    {
        "pipe": {
            "twin": {
                "simulated": True,
                "peak_flow": 26,
                "peak_depth": Y,
                "peak_velocity": UNIFORM.velocity(Y),
                "peak_capacity_ratio": 26 / (2 * manning(pi * 1.25**2, pi * 2.5, 0.003)),
            },
            "full": {"peak_flow": 23, "peak_depth": 2, "peak_velocity": 23 / pi},
        },
        "stretch": {
            "full": {"egl_above_ground": 104.6 + 320 * SF + HV - 111.5, "level_basis": STEADY}
        },
        "site": {0: {"simulated": True, "continuity_error": Near(0, 0.5)}},
    },
    rel=2e-3,  # the engine reads a circle's area and radius from tables
)

# No hand calculation gives an engine's own error, so the engine is made to report one.
test_a_simulation_that_loses_water = worked(
    SITE,
    {
        "site": {0: {"continuity_error": 23}},
        "pipe": {"twin": {"peak_flow": Unknown("a smaller continuity error")}},
        "stretch": {
            "full": {"level_basis": "This is the steady level; no simulated one is known."}
        },
    },
    engine=lambda results: results | {"continuity_error": -0.23},
)

# The engine is made to report levels 5 ft above the steady ones.
test_simulated_levels_that_govern = worked(
    SITE,
    {
        "stretch": {
            "full": {
                "egl_above_ground": Near(104.6 + 320 * SF + 5 - 111.5, 0.01),
                "level_basis": "This is the simulated peak, which is above the steady level.",
            },
            "C": {"egl_above_ground": Near(104.6 + 320 * SF + 5 - 111.5, 0.01)},
            "twin": {"egl_above_ground": Unknown("rim")},
        }
    },
    engine=lambda results: results | {"head": results["head"] + 5},
)
