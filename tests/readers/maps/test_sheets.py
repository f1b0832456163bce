"""Laying layers on one map."""

import pytest

from checker.readers.draft import Draft
from checker.readers.maps.coordinates import DEGREES, UNKNOWN, System, in_feet, on_globe
from checker.readers.maps.layer import Figure, Layer
from checker.readers.maps.sheets import as_sheets

METRES = System("grid", "metres", 1 / 0.3048)
ON_GRID = [(500_000, 3_700_000), (500_030, 3_700_040)]


def short(x, y):
    """A pipe's length in degrees."""
    return [(x, y), (x + 0.001, y)]


def layer(system, *shapes, crs=None, levels=()):
    figures = [
        Figure(("", "point", "line")[len(shape)], shape, levels[at] if levels else None)
        for at, shape in enumerate(shapes)
    ]
    rows = [[f"P{at}"] for at in range(len(shapes))]
    return Layer("pipes", "p.shp", system, ["id"], rows, figures, range(len(shapes)), crs)


def laid(*layers):
    draft = Draft("site")
    return as_sheets(layers, None, draft), draft


@pytest.mark.parametrize(
    ("layers", "on_grid", "crs"),
    [
        ([layer(METRES, ON_GRID, crs="UTM")], True, "UTM"),
        ([layer(METRES, ON_GRID, crs="UTM"), layer(METRES, ON_GRID, crs="other")], True, None),
        ([layer(METRES, ON_GRID, crs="UTM"), layer(UNKNOWN, ON_GRID)], True, "UTM"),
        ([layer(METRES, ON_GRID, crs="UTM"), layer(DEGREES, (), crs="WGS")], True, "UTM"),
        ([layer(METRES, ON_GRID, crs="UTM"), layer(UNKNOWN, [(5, 6), (70, 8)])], False, "UTM"),
        ([layer(METRES, short(-117, 34), crs="UTM")], False, None),
        ([layer(DEGREES, short(-117, 34), crs="WGS")], False, None),
    ],
)
def test_a_site_keeps_the_one_grid_that_its_drawn_layers_bear_out(layers, on_grid, crs):
    _, draft = laid(*layers)
    assert (draft.on_grid, draft.crs) == (on_grid, crs)
    assert draft.plan_foot == (METRES.feet if on_grid else None)


@pytest.mark.parametrize(
    ("place", "measured"),
    [
        ((-179, -89), True),
        ((179, 89), True),
        ((-181, 34), False),
        ((181, 34), False),
        ((12, -91), False),
        ((12, 91), False),
    ],
)
def test_a_layer_is_in_degrees_only_if_all_of_it_lies_on_the_globe(place, measured):
    (sheet,), _ = laid(layer(DEGREES, short(12, 34), short(*place)))
    assert sheet.measured == measured


@pytest.mark.parametrize(
    ("shape", "measured"),
    [
        (short(-117, 34), False),
        (short(500_000, 3_700_000), True),
        ([(5, 6), (70, 8)], True),
        ([(5, 6)], True),
    ],
)
def test_a_grid_is_doubted_only_if_its_place_and_its_lengths_look_like_degrees(shape, measured):
    (sheet,), _ = laid(layer(METRES, shape))
    assert sheet.measured == measured


def test_a_large_layer_is_judged_by_a_sample_of_its_lines():
    (sheet,), _ = laid(layer(METRES, *[short(-117, 34)] * 2001))
    assert not sheet.measured


def test_z_values_are_offered_though_some_lines_have_none():
    (sheet,), _ = laid(layer(METRES, ON_GRID, ON_GRID, levels=[None, (7.5, 6)]))
    assert sheet.rows == [["id", "Z first", "Z last"], ["P0", None, None], ["P1", 7.5, 6]]


@pytest.mark.parametrize("near", [(-149.9, 61.2), (18.9, 69.6), (174.8, -41.3)])
def test_a_place_is_put_back_on_the_globe_far_from_the_equator(near):
    point = (near[0] + 0.03, near[1] - 0.02)
    assert on_globe(in_feet([[point]], near)[0][0], near) == pytest.approx(point, abs=1e-9)
