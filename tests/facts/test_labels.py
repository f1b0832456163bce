"""Facts that hold a description against the network."""

from helpers import pipe
from worked import storm, worked

test_fields_that_describe_another_kind_of_element = worked(
    storm(
        pipes=[pipe("P", "A", "B", safety_ledge=True), pipe("Q", "B", "C")],
        nodes=[{"id": "A", "headwall": True, "static_head": 12}, {"id": "B", "headwall": False}],
    ),
    {
        "node": {
            "A": {
                "has_misplaced_field": True,
                "misplaced_fields": "'headwall' is for an inlet or an outfall."
                " 'static_head' is for a lift station.",
            },
            "B": {"has_misplaced_field": False, "misplaced_fields": ""},
        },
        "conduit": {
            "P": {
                "has_misplaced_field": True,
                "misplaced_fields": "'safety_ledge' is for a pipe with 'manholes' along it.",
            },
            "Q": {"has_misplaced_field": False},
        },
    },
)

test_debris_that_is_denied_below_its_source = worked(
    storm(
        pipes=[
            pipe("P", "A", "B", below_debris_basin=True),
            pipe("Q", "B", "C", below_debris_basin=False),
            pipe("R", "D", "C", below_debris_basin=False),
        ]
    ),
    {"conduit": {"Q": {"denies_debris": True}, "R": {"denies_debris": False}}},
)
