"""JSON that is written a column at a time reads back as its rows."""

import gc
import json

import pytest

from checker.jsonstream import Items, Members, in_full, in_pieces

COLUMNS = [
    [1.5, None, -2e-9],
    [7.0, 8.0, 7.0],
    [None, None, None],
    ["a,b", 'say "x","y"', "back\\"],
    ["a,b", None, "c"],
    ["Cañón", "水", "plain"],
    ["Cañón", None, "plain"],
    [[], [3.5], None],
    [[1, 2], [], [{"a": 1, "b": "}"}]],
    ["same, too"] * 3,
]


@pytest.mark.parametrize("column", COLUMNS)
def test_any_value_survives(column):
    def document():
        batch = {"first": column, "within": {"x": column, "y": [1, 2, 3]}, "last": column[::-1]}
        return {
            "none": Items(iter([])),
            "list": Items(iter([batch, batch])),
            "by id": Members(iter([(["A", "B,C", "é"], batch), (["D", "E", "F"], batch)])),
        }

    rows = [
        {"first": column[at], "within": {"x": column[at], "y": at + 1}, "last": column[2 - at]}
        for at in (0, 1, 2, 0, 1, 2)
    ]
    named = dict(zip(["A", "B,C", "é", "D", "E", "F"], rows, strict=True))
    text = "".join(in_pieces(document()))
    assert text.isascii()
    assert json.loads(text) == in_full(document()) == {"none": [], "list": rows, "by id": named}


def test_control_characters_are_dropped_from_cells_and_names():
    members = Members(iter([(["M\x07H", "B"], {"note": ["a\x1bb", "c\r\nd"]})]))
    assert json.loads("".join(in_pieces({"nodes": members}))) == {
        "nodes": {"MH": {"note": "ab"}, "B": {"note": "c\nd"}}
    }


def test_writing_leaves_no_cycles_as_the_command_never_collects_them():
    gc.collect()
    list(in_pieces({"rows": Items(iter([{"a": [1, 2], "b": {"c": ["x", "y"]}}]))}))
    assert gc.collect() == 0
