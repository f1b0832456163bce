"""JSON that is written a column at a time reads back as its rows."""

import gc
import json
from types import SimpleNamespace

import numpy as np
import pytest

from checker.jsonstream import Items, Members, in_full, in_pieces
from checker.result import ElementRef, Finding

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
    ["P1", "", "P 3"],
    ["C:\\job\\a.csv:2", "b", 'the 8" main'],
    ["a", ["b", "c"], None],
    ["a", 1, True],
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


def test_arrays_are_written_as_their_values_are():
    levels = np.array([101.25, 0.00001, 3e20])
    batch = {
        "hgl": levels,
        "egl": levels.copy(),
        "reversed": levels[::-1],
        "n": np.full(3, 0.013),
        "ends alike": np.array([2.0, 3.0, 2.0]),
        "full": np.array([True, False, True]),
        "kind": np.array(["pipe", "box", "pipe"], object),
    }
    rows = [{key: column.tolist()[at] for key, column in batch.items()} for at in range(3)]
    text = "".join(in_pieces({"rows": Items(iter([batch]))}))
    assert json.loads(text) == {"rows": rows}
    assert repr(in_full({"rows": Items(iter([batch]))})) == repr({"rows": rows})


def test_what_is_no_number_is_null():
    batch = {"some": np.array([np.nan, 1.5, np.inf]), "all": np.full(3, np.nan)}
    rows = json.loads("".join(in_pieces({"rows": Items(iter([batch]))})))["rows"]
    assert rows == [{"some": value, "all": None} for value in (None, 1.5, None)]


def test_a_finding_gives_each_of_its_fields():
    values = {name: f"its {name}" for name in Finding.__slots__} | {"change": None}
    own = {
        "element": ElementRef("pipe", "P1"),
        "citation": SimpleNamespace(document="Manual", section="3.1"),
        "under": ("city",),
    }
    expected = values | {
        "element": {"kind": "pipe", "id": "P1"},
        "citation": {"document": "Manual", "section": "3.1"},
        "under": ["city"],
    }
    assert list(Finding(**values | own).to_dict().items()) == list(expected.items())


def test_numbers_that_repeat_keep_their_rows():
    sizes = [1.5, -2.25, None, 0.75, 1.5, 3.0, 0.0] * 50
    column = np.array(sizes, float)
    batch = {"size": column, "strided": np.repeat(column, 2)[::2]}
    rows = json.loads("".join(in_pieces({"rows": Items(iter([batch]))})))["rows"]
    assert rows == [{"size": size, "strided": size} for size in sizes]
