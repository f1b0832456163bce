"""How far a pipe's drawn line strays from a straight one."""

from helpers import pipe
from worked import Unknown, sanitary, worked

# The chord from A to B runs along (0.6, 0.8), so (90, 70) lies 0.8 x 90 - 0.6 x 70 off it.
test_a_line_with_vertices = worked(
    sanitary(
        [
            pipe("AB", "A", "B", vertices=[[40, 70], [100, 90]]),
            pipe("BC", "B", "C"),
            pipe("CD", "C", "D", length=900, vertices=[[200, 400], [230, 400]]),
        ],
        [{"id": "A", "x": 10, "y": 20}, {"id": "B", "x": 160, "y": 220}],
    ),
    {
        "pipe": {
            "AB": {"plan_offset": 30},
            "BC": {"plan_offset": 0},
            "CD": {"plan_offset": Unknown("length")},
        }
    },
)
