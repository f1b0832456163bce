"""A side inlet is old work only if it, its node and the main line on both sides all are."""

from helpers import reach
from worked import storm, worked

PARTS = ("side", "node", "above", "below")


def confluence(name, new):
    """A 24 in line that an 18 in pipe joins. Of its `PARTS`, all but one are existing."""
    old = {part: {"status": "proposed" if part == new else "existing"} for part in PARTS}
    main = {"diameter": 24, "role": "main"}
    pipes = [
        reach(f"{name}1", f"{name}a", name, 100, 103, 102, **main, flow=9, **old["above"]),
        reach(f"{name}2", name, f"{name}b", 100, 102, 101, **main, flow=11, **old["below"]),
        reach(f"{name}3", f"{name}c", name, 40, 104, 102.5, diameter=18, flow=2, **old["side"]),
    ]
    return pipes, {"id": name} | old["node"]


EACH = [confluence(name, new) for name, new in zip("ABCDE", (None, *PARTS), strict=True)]

test_one_new_part_makes_it_new = worked(
    storm([pipe for pipes, _ in EACH for pipe in pipes], nodes=[node for _, node in EACH]),
    {"side_inlet": {row: {"existing": row == 0} for row in range(5)}},
)
