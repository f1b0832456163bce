"""The coordinates of a drawing in survey feet."""

from checker.readers.draft import Draft
from checker.readers.survey_feet import restore_coordinates

FOOT = 1200 / 3937 / 0.3048
DRAWN = (6_250_000.25, 1_840_000.5)


def test_each_place_is_as_drawn_and_no_level_moves():
    x, y = (value * FOOT for value in DRAWN)
    data = {
        "nodes": [{"x": x, "y": y, "rim": 95.5}, {"sketch": (x, y)}],
        "pipes": [{"vertices": [[x, y]]}],
        "utilities": [{"path": [[x, y, 91.5]]}],
    }
    restore_coordinates(Draft("site", data), FOOT)
    assert data == {
        "nodes": [{"x": DRAWN[0], "y": DRAWN[1], "rim": 95.5}, {"sketch": DRAWN}],
        "pipes": [{"vertices": [[*DRAWN]]}],
        "utilities": [{"path": [[*DRAWN, 91.5]]}],
    }
