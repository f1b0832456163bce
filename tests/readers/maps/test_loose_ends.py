"""Lines that stop near another without joining it, and lines with gaps."""

import pytest
from grids import layer

from checker.readers.draft import Draft
from checker.readers.maps.loose_ends import review

MAIN = [(0, 0), (50, 0), (100, 0)]
APART = [(900, 0), (990, 0)]


def drafted(lines, **more):
    """Each line is named by the letters of its two nodes."""
    draft, sheet = Draft("site"), layer("id", *lines.values())
    for row, name in enumerate(lines, 1):
        draft.add("pipes", {"id": name, "from": name[0], "to": name[1]} | more, sheet.where(row))
    return draft, sheet


def in_doubt(**lines):
    """The nodes below which the flow is unknown. Only the first line names no downstream node."""
    draft, sheet = drafted(lines)
    coarser = layer("id", title="m")
    sheet.placed, sheet.tolerance, coarser.tolerance = {1}, 2, 7
    review([sheet, coarser], draft)
    return [name for item in draft.entries("unmodelled") for name in item["flow_below"]]


def stub(x, y):
    return [(40, 90), (40, 50), (x, y)]


@pytest.mark.parametrize("others", [{}, {"XY": APART}])
@pytest.mark.parametrize(("gap", "nodes"), [(0, ["M"]), (19, ["M"]), (21, [])])
def test_a_line_that_stops_within_ten_tolerances_of_another_may_feed_it(gap, nodes, others):
    assert in_doubt(ST=stub(50, gap), MO=MAIN, **others) == nodes


def test_two_outfalls_may_stand_side_by_side():
    assert in_doubt(ST=stub(97, 3), MO=MAIN) == []


def test_a_line_that_stops_near_a_manhole_leaves_the_pipe_above_it_checked():
    assert in_doubt(ST=stub(97, 3), MO=MAIN, OQ=[(100, 0), (100, -80)]) == ["O"]


def test_a_line_that_flows_on_is_not_loose():
    assert in_doubt(ST=stub(50, 4), MO=MAIN, TU=[(50, 4), (50, 300)]) == []


def test_a_line_may_end_beside_the_pipe_that_feeds_it():
    assert in_doubt(OT=[(100, 0), (100, 30), (30, 4)], MO=MAIN, XY=APART) == []


def test_the_only_outfall_may_lie_beside_any_pipe():
    assert in_doubt(ST=stub(50, 4), MO=MAIN, OS=[(100, 0), (40, 90)]) == []


@pytest.mark.parametrize(("length", "kept"), [(100.0, None), (104.5, 104.5), ("104 ft", "104 ft")])
def test_a_line_with_a_gap_loses_only_a_length_that_was_measured_on_it(length, kept):
    draft, sheet = drafted({"MO": MAIN}, length=length)
    sheet.broken = [1]
    review([sheet], draft)
    assert draft.entries("pipes")[0].get("length") == kept
