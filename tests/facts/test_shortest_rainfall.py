"""Where a storm's table starts."""

from helpers import pipe
from worked import storm, worked

test_the_first_row_of_a_table = worked(
    storm(
        [pipe("P", "A", "B")],
        loads=[{"node": "A", "area": 2, "runoff_coefficient": 0.7, "inlet_time": 6}],
        rainfall={"idf": [[15, 5.6], [30, 4]]},
    ),
    {"load": {0: {"shortest_rainfall": 15}}},
)
