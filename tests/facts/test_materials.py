"""What bears on a conduit's material."""

from helpers import pipe
from worked import storm, worked

test_abrasive_flow_runs_on_to_a_debris_basin = worked(
    storm(
        pipes=[
            pipe("above", "A", "B"),
            pipe("marked", "B", "C", abrasive=True),
            pipe("beside", "S", "C"),
            pipe("below", "C", "D", abrasive=False),
            pipe("settled", "D", "E", below_debris_basin=True),
            pipe("last", "E", "F"),
        ]
    ),
    {
        "pipe": {
            id_: {"below_abrasive": id_ in ("marked", "below")}
            for id_ in ("above", "marked", "beside", "below", "settled", "last")
        }
    },
)
