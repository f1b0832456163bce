"""Elevations, and the zeros, nines and depths that stand in their columns."""

import pytest
from grids import each, gathered, said

from checker import InputError


def inverts(*levels, beside="count", value=""):
    rows = " / ".join(f"N{at},N{at + 1},{level},{value}" for at, level in enumerate(levels))
    return gathered(f"from,to,inv up,{beside} / {rows}")


@pytest.mark.parametrize(
    ("levels", "read"),
    [
        ((52, 0), [52, None]),
        ((-52, 0), [-52, None]),
        ((0, 0), [None, None]),
        ((3, 0, -2), [3, 0, -2]),
    ],
)
def test_a_zero_is_a_level_only_near_the_sea(levels, read):
    draft = inverts(*levels)
    assert each(draft, "pipes", "invert_up") == read
    assert ("In p, a zero under 'inv up' is taken as missing." in said(draft)) is (None in read)


@pytest.mark.parametrize("mark", ["999", "9999.99", "-99", "-999.9", "999999"])
def test_a_row_of_nines_far_from_the_other_levels_is_missing(mark):
    draft = inverts(52, mark, 0)
    assert each(draft, "pipes", "invert_up") == [52, None, None]
    assert f"In p, {mark} under 'inv up' is taken as missing." in said(draft)


@pytest.mark.parametrize(
    ("levels", "beside", "value", "read"),
    [
        ((999, 1001, 52), "count", "", [999, 1001, 52]),
        ((999, "1001 ft", ""), "count", "", [999, 1001, None]),
        ((999, 9999), "rim up", 1008, [999, None]),
        ((999,), "length", 1008, [None]),
        ((999, 999.9), "count", "", [None, None]),
    ],
)
def test_a_row_of_nines_is_real_beside_another_level_near_it(levels, beside, value, read):
    assert each(inverts(*levels, beside=beside, value=value), "pipes", "invert_up") == read


RIMS = "id,rim / A,412 / B,410"


def test_inverts_far_below_every_rim_may_be_depths():
    text = "from,to,inv up,inv down / A,B,8,7 / B,C,7,"
    with pytest.raises(InputError, match="'inv up' lies far below the rims") as caught:
        gathered(text, RIMS)
    offer = '--column "invert_up=inv up" --column "invert_down=inv down" if they are elevations'
    assert offer in caught.value.problems[0].mend
    assert each(gathered(text, RIMS, invert_up="inv up"), "pipes", "invert_up") == [8, 7]


@pytest.mark.parametrize(
    ("up", "down", "rims"),
    [
        (404, 7, RIMS),
        (48, 47, RIMS),
        (-2, -3, RIMS),
        (8, 7, "id,rim / A,32 / B,30"),
        (8, 7, "id,rim / A, / B,"),
    ],
)
def test_inverts_that_cannot_all_be_depths_are_elevations(up, down, rims):
    draft = gathered(f"from,to,inv up,inv down / A,B,{up},{down}", rims)
    assert each(draft, "pipes", "invert_up") == [up]
