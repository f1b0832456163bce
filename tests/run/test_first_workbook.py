"""Ordinary slips in a workbook are named early, and in the workbook's own terms."""

import pytest
from books import PIPES, Book

from checker import InputError

LOADS = "Node | Area (acre) | Runoff coefficient | Inlet time (min) | Design flow (cfs)"


def sewer(tmp_path, size, kind=None, end="OUT", ruleset="emwd", units="us"):
    book = Book(tmp_path / "job.xlsx", ruleset, "sanitary", units)
    book.type("Nodes", "ID | Kind", ["A", kind and "lift station"], ["OUT", "outfall"])
    headings = f"{PIPES} | Kind"
    if units == "si":
        headings = headings.replace("(in)", "(mm)").replace("(ft)", "(m)")
    return book.type("Pipes", headings, ["P1", "A", end, size, 200, 102, 100, kind])


def storm(tmp_path):
    book = Book(tmp_path / "job.xlsx", "johns-creek", "storm")
    nodes = ["A", "catch basin"], ["B", "catch basin"], ["C"], ["OUT", "outfall", 40, "By others"]
    book.type("Nodes", "ID | Kind | Property line distance (ft) | Notes", *nodes)
    pipes = [[f"P{x}", x, "OUT", 18, 200, 102, 100] for x in "ABC"]
    book.type("Loads", LOADS, ["A", 1, 0.5, 10], ["B", 1, 0.5], ["C", None, None, None, 2])
    return book.type("Pipes", PIPES, *pipes)


@pytest.mark.parametrize(
    ("size", "kind", "units", "meant"),
    [
        (0.67, None, "us", "0.67 ft"),
        (2, None, "us", "2 ft"),
        (200, None, "us", "200 mm"),
        (0.2, None, "si", "0.2 m"),
        (8, None, "si", "8 in"),
        (0.5, "force main", "us", "0.5 ft"),
        (2, "force main", "us", None),
        (4, None, "us", None),
        (144, None, "us", None),
        (100, None, "si", None),
        ("0.67 ft", None, "us", None),
    ],
)
def test_a_size_in_the_wrong_unit_is_questioned(tmp_path, size, kind, units, meant):
    notices = sewer(tmp_path, size, kind, units=units).site().origin.notices
    assert [f"If it means {meant}," in text for text in notices] == [True] * bool(meant)


def test_it_is_named_with_the_mistakes_that_stop_a_run(tmp_path):
    with pytest.raises(InputError) as error:
        sewer(tmp_path, 0.67, end="OUt1").check()
    node, size = map(str, error.value.problems)
    assert "There is no node 'OUt1'" in node
    assert "sheet Pipes, row 2  pipe P1: diameter: 0.67 in is an unlikely size." in size


def test_what_is_missing_is_asked_for_by_sheet(tmp_path):
    result = storm(tmp_path).check()
    hints = " ".join(item.hint for item in result.not_checked)
    assert "Use the sheet Street inlets." in hints
    assert "Use the sheet Inlets and outfalls." in hints
    assert "'pavement_depth' on the sheet Parameters" in hints
    assert "IDF table or formula, on the sheet Rainfall." in hints
    assert "On the sheet Loads, Inlet time is blank for B." in hints
    assert "under '" not in hints
    assert "extra values" not in hints
    (kept,) = [text for text in result.assumptions if "kept as your own" in text]
    assert kept.endswith("sheet Nodes: 'Notes' kept as your own, and not checked.")


def test_a_blank_in_one_pipe_is_not_laid_to_the_nodes_and_pipes_below_it(tmp_path):
    book = Book(tmp_path / "job.xlsx", "hec22", "storm")
    nodes = ["A", 110], ["B", 110], ["C", 110], ["OUT", 110, "outfall"]
    pipes = [
        ["P1", "A", "B", 18, 100, 103, 102],
        ["P2", "B", "C", 18, 100, 102, 101, 0.013],
        ["P3", "C", "OUT", 18, 100, 101, 100, 0.013],
    ]
    book.type("Nodes", "ID | Rim elevation (ft) | Kind", *nodes)
    book.type("Pipes", f"{PIPES} | Manning's n", *pipes).type("Loads", LOADS, ["A", 1, 0.5, 10])
    book.type("Rainfall", "Duration (min) | Intensity (in/h)", [5, 6], [60, 2])
    hints = [item.hint for item in book.check().not_checked if "travel time" in item.missing]
    assert hints
    for hint in hints:
        assert hint.startswith("Add Manning's n of the pipes that lack one")
        assert hint.endswith("On the sheet Pipes, Manning's n is blank for P1.")


def test_an_unknown_node_is_to_be_added_to_a_sheet(tmp_path):
    with pytest.raises(InputError, match=r"no node '17'\. Add it to the sheet of nodes, or"):
        sewer(tmp_path, 8, end="17").check()


def test_the_advice_on_utilities_can_be_followed(tmp_path):
    book = sewer(tmp_path, 8, ruleset="wa-ecology")
    advice = "put 'all' under 'Utilities complete for' on the sheet Project"
    assert any(advice in item.hint for item in book.check().not_checked)
    book.set("Project", "Utilities complete for", "all")
    assert not any("utilit" in item.hint for item in book.check().not_checked)


@pytest.mark.parametrize(
    ("ruleset", "system", "sheet", "grey"),
    [
        ("johns-creek", "storm", "Street inlets", False),
        ("johns-creek", "storm", "Utilities", True),
        ("hec22", "storm", "Street inlets", True),
        ("wa-ecology", "sanitary", "Utilities", False),
        ("emwd", "sanitary", "Utilities", True),
    ],
)
def test_a_tab_is_grey_only_if_a_job_can_pass_without_it(tmp_path, ruleset, system, sheet, grey):
    page = Book(tmp_path / "job.xlsx", ruleset, system).sheets[sheet]
    assert (page.sheet_properties.tabColor is not None) == grey


def test_the_design_storm_is_asked_for_once(tmp_path):
    sheets = Book(tmp_path / "job.xlsx", "johns-creek", "storm").sheets
    assert sheets["Rainfall"]["A2"].value == 25
    assert {cell.value for cell in sheets["Storms"]["A"][1:]} == {50, 100}
