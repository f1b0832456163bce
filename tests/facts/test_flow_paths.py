"""The times along a load's flow path."""

from helpers import pipe
from worked import Unknown, storm, worked

PATH = [
    {"type": "sheet", "length": 80, "slope": 0.04, "n": 0.24},
    {"type": "shallow", "length": 360, "velocity": 2.4},
    {"type": "gutter", "length": 270, "velocity": 3},
    {"type": "channel", "length": 540, "velocity": 4.5},
]
PARTS = [{"area": 2, "runoff_coefficient": 0.9}, {"area": 6, "runoff_coefficient": 0.3}]
SHEET = 0.42 / 3.6**0.5 * (0.24 * 80 / 0.2) ** 0.8

test_a_path_of_four_segments = worked(
    storm(
        [pipe("P", "A", "B")],
        loads=[{"node": "A", "parts": PARTS, "flow_path": PATH}, {"node": "B", "flow": 3}],
        rainfall={"return_period": 25},
        two_year_rainfall=3.6,
    ),
    {
        "load": {
            "A": {
                "area": 8,
                "runoff_coefficient": 0.45,
                "return_period": 25,
                "has_flow_path": True,
                "sheet_flow_length": 80,
                "sheet_time": SHEET,
                "shallow_time": 2.5,
                "channel_time": 1.5 + 2,
                "inlet_time": SHEET + 6,
            },
            "B": {"has_flow_path": False, "sheet_time": Unknown("flow_path")},
        }
    },
)
