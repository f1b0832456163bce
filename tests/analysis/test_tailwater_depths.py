"""A tailwater that was typed as a depth."""

import pytest
from helpers import outfall, reach
from worked import analysed, storm


@pytest.mark.parametrize(
    ("invert", "tailwater", "doubted"),
    [(54, 3, True), (52, 3, False), (300, 19, True), (300, 21, False), (300, 0, False)],
)
def test_a_small_level_far_below_the_outlet_is_not_taken_for_a_free_fall(
    invert, tailwater, doubted
):
    pipe = reach("P", "A", "B", 200, invert + 1, invert, diameter=18)
    site = storm([pipe], nodes=[outfall("B", tailwater)], loads=[{"node": "A", "flow": 3}])
    lacks = analysed(site).frame("pipe").column("hgl_up").missing
    assert (
        list(lacks)
        == ["a tailwater that is an elevation, and not a depth (downstream, at B)"] * doubted
    )
