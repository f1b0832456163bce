"""An import's units hold for its bad rows, and for a surface that is read after it."""

import pytest
from readers.test_landxml_utilities import line
from readers.test_salvage import draft
from terrains import document

from checker.readers.draft import Hints
from checker.readers.exports import Export, read_exports


@pytest.mark.parametrize(("units", "wall"), [("us", 0.5 / 12), ("si", None)])
def test_a_bad_rows_other_values_are_judged_in_the_sites_units(units, wall):
    """Half an inch is a wall, and half a millimeter is not."""
    made = draft(**{f"P{at}": {"diameter": "18 in"} for at in range(1, 5)})
    made.data["units"] = units
    made.data["pipes"][1] |= {"n": 13, "wall": 0.5}
    assert made.site().pipes[1].wall == pytest.approx(wall)


def test_coordinates_in_metres_become_true_feet(write):
    rest = f"<PipeNetworks>{line('P', 'storm')}</PipeNetworks>"
    units = '<Metric linearUnit="meter" diameterUnit="centimeter"/>'
    made = read_exports(
        [Export(write("n.xml", "".join(document(units=units, rest=rest))))], Hints()
    )
    assert (made.map_unit, made.plan_foot) == pytest.approx((1 / 0.3048, 1))
