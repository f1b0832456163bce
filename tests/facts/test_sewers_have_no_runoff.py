"""The facts of runoff, asked of a sanitary sewer."""

import pytest
from helpers import reach
from worked import analysed, sanitary


@pytest.mark.parametrize(("fact", "type_"), [("intensity", float), ("partial_area_governs", bool)])
def test_they_are_unknown_for_want_of_a_storm_drain(fact, type_):
    site = sanitary([reach("P", "A", "B", 200, 104, 102, diameter=8)])
    column = analysed(site).frame("pipe").column(fact)
    assert (list(column.missing), column.data.dtype) == (["a storm drain"], type_)
