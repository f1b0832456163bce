from helpers import pipe
from worked import storm, worked

ROWS = [
    {
        "kind": "pipe",
        "id": "P",
        "problem": "Its length is 0.",
        "hint": "Measure it.",
        "corrected": True,
    },
    {"kind": "node", "id": "A", "problem": "Its rim is text.", "source": "manholes.csv:4"},
]
FROM_ELSEWHERE = (
    "Correct the row. It came from manholes.csv:4."
    " Once it is corrected here, mark it 'corrected: yes'."
)

test_rows_as_a_converted_site_lists_them = worked(
    storm(pipes=[pipe("P", "A", "B")], bad_rows=ROWS),
    {
        "bad_row": {
            "P": {"corrected": True, "problem": "Its length is 0.", "hint": "Measure it."},
            "A": {"corrected": False, "hint": FROM_ELSEWHERE},
        }
    },
)
