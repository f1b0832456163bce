"""Covers along a run, the next connector down a line, and curves that reverse."""

from helpers import pipe
from worked import Unknown, storm, worked

COVERED = {"pressure_cover": True}

test_the_cover_of_a_pipe = worked(
    storm(
        pipes=[
            pipe("into", "A", "B"),
            pipe("with manholes", "B", "C", manholes=1),
            pipe("with its own", "C", "D", manholes=1, **COVERED),
            pipe("after", "D", "E"),
        ],
        nodes=[{"id": "B"} | COVERED],
    ),
    {
        "stretch": {
            **dict.fromkeys(("into", "with its own", "B"), COVERED),
            **{id_: {"pressure_cover": False} for id_ in ("with manholes", "after", "A", "C")},
        }
    },
)

test_the_next_connector_along_the_main_outlets = worked(
    storm(
        pipes=[
            pipe("branch", "A", "X", length=5, share=0.1),
            pipe("1", "A", "B", length=30),
            pipe("2", "B", "C", length=40),
            pipe("3", "C", "D", length=50),
            pipe("4", "D", "O", length=60),
            pipe("lateral", "L", "B", length=9, role="lateral"),
            pipe("first", "K", "P", length=7),
            pipe("second", "P", "D", length=8),
        ],
        nodes=[{"id": "K", "kind": "catch_basin"}, {"id": "P", "kind": "point"}],
        loads=[{"node": id_, "flow": 1, "lateral": {"role": "connector"}} for id_ in "XD"],
    ),
    {
        "node": {
            "A": {"connector_distance": 120},
            "K": {"connector_distance": 15},
            "D": {"connector_distance": Unknown("a connector")},
        }
    },
)


def curve(ends, angle):
    return pipe(ends, *ends, shape="rectangle", width=5, bend=angle)


test_curves_that_reverse = worked(
    storm(
        channels=[
            *(curve("EF", 20), curve("FG", 30), curve("GH", None)),
            *(curve("AB", 20), curve("BC", -20)),
        ]
    ),
    {
        "channel": {
            id_: {"reverse_curve": id_ in ("AB", "BC")} for id_ in ("AB", "BC", "EF", "FG", "GH")
        }
    },
)
