"""Flows that are shared out from an agency's subareas."""

from helpers import pipe
from worked import Unknown, storm, worked

test_shares_of_a_subarea = worked(
    storm(
        pipes=[
            pipe("connector", "basin", "A", role="connector"),
            pipe("upper", "A", "B"),
            pipe("lower", "B", "C"),
        ],
        subareas=[
            {"id": "north", "area": 40, "peak_flow": 92, "added_flow": 68},
            {"id": "south", "area": 25, "peak_flow": 45},
            {"id": "unused", "area": 9, "peak_flow": 14},
        ],
        loads=[
            {"node": "B", "subarea": "south", "area": 6},
            {"node": "basin", "subarea": "north", "area": 7},
            {"node": "A", "subarea": "north", "area": 3},
        ],
    ),
    {
        "subarea": {
            "north": {"loads": ["basin", "A"]},
            "south": {"loads": ["B"], "added_flow": Unknown("added_flow")},
            "unused": {"loads": []},
        },
        "load": {
            "basin": {"flow": 92 * 7 / 40, "node": "basin"},
            "B": {"flow": 45 * 6 / 25, "node": "B"},
        },
        "pipe": {
            # A connector takes its basin's peak, and the main line what the subarea adds to it.
            "connector": {"flow": 92 * 7 / 40},
            "upper": {"flow": 68 * (7 + 3) / 40, "rational_area": 0},
            "lower": {"flow": 68 * (7 + 3) / 40 + 45 * 6 / 25},
        },
    },
)
