from helpers import pipe
from worked import storm, worked

ROWS = [
    {
        "kind": "pipe",
        "id": "P",
        "problem": "Its length is 0.",
        "mend": "Measure it.",
        "mended": True,
    },
    {"kind": "node", "id": "A", "problem": "Its rim is text.", "source": "manholes.csv:4"},
]
FROM_ELSEWHERE = (
    "Correct the row. It came from manholes.csv:4. Once it is mended here, mark it 'mended: yes'."
)

test_rows_as_a_converted_site_lists_them = worked(
    storm(pipes=[pipe("P", "A", "B")], bad_rows=ROWS),
    {
        "bad_row": {
            "P": {"mended": True, "problem": "Its length is 0.", "mend": "Measure it."},
            "A": {"mended": False, "mend": FROM_ELSEWHERE},
        }
    },
)
