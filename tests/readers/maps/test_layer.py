"""A feature's shape, from the vertices of its parts."""

import math
import sys

import pytest

from checker.readers.maps.layer import Figure, figure_of

BLANK = -sys.float_info.max


@pytest.mark.parametrize(
    ("first", "last", "levels"),
    [
        ([7.5], [6], (7.5, 6)),
        ([7.5], [], None),
        ([], [6], None),
        ([math.nan], [6], None),
        ([BLANK], [BLANK], None),
    ],
)
def test_a_line_has_levels_only_if_both_its_ends_do(first, last, levels):
    assert figure_of("line", [[(1, 2, *first), (30, 40, *last)]]).levels == levels


@pytest.mark.parametrize("way", [1, -1])
def test_a_part_that_leads_to_the_first_is_put_before_it_with_all_its_bends(way):
    line = [(1, 2), (10, 5), (20, 3), (30, 9), (50, 4)]
    assert figure_of("line", [line[3:], line[:4][::way]]) == Figure("line", line)
