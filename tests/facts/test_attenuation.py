"""What a simulation takes off the steady flows. Two slow storms that peak in turn never add."""

from facts.round_pipes import Full
from helpers import outfall
from worked import Near, Unknown, storm, worked

MAIN = Full(18, 12, 260)
FIRST = [[0, 0], [4, 12], [6, 12], [10, 0]]
SECOND = [[0, 0], [10, 0], [14, 9], [16, 9], [20, 0]]
SITE = storm(
    pipes=[MAIN.pipe("P", "I", "O", 102.1, 101.2)],
    nodes=[{"id": "I", "kind": "inlet", "rim": 119}, outfall("O", 106.4)],
    loads=[{"node": "I", "hydrograph": FIRST}, {"node": "I", "hydrograph": SECOND}],
    simulation={"duration": 21},
)

# The inlet stands above the friction line by the velocity head and an entrance loss of 0.2 of it.
test_storms_that_peak_in_turn = worked(
    SITE,
    {
        "pipe": {"P": {"flow": 21, "attenuated_flow": Near(12, 0.1), "why_not_cleared": ""}},
        "node": {
            "I": {
                "attenuated_level": Near(106.4 + MAIN.friction + 1.2 * MAIN.velocity_head, 0.07),
                "why_not_cleared": "",
            }
        },
    },
)

TOO_SHORT = "a simulation duration that reaches every inflow's peak"
SAID = f"The simulation does not clear this. That would take {TOO_SHORT}."
test_a_run_that_is_too_short = worked(
    SITE | {"simulation": {"duration": 2}},
    {
        "pipe": {"P": {"attenuated_flow": Unknown(TOO_SHORT), "why_not_cleared": SAID}},
        "node": {"I": {"attenuated_level": Unknown(TOO_SHORT), "why_not_cleared": SAID}},
    },
)
