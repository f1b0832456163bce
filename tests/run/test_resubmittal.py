"""Submitted figures, and an earlier result."""

import json

import pytest
from helpers import EXAMPLES, failing, unchecked
from networks import workbook

from checker import InputError, check

MORENO = EXAMPLES / "moreno-valley.yaml"
RULE = "basic.submitted-value"


def test_the_moreno_valley_study_misprints_two_pipes():
    result = check(MORENO, "emwd", submitted=EXAMPLES / "moreno-valley.submitted.csv", fixes="none")
    assert failing(result, RULE) == ["20", "23"]
    last = [item for item in result.findings if item.rule == RULE][-1]
    assert (last.value, last.unit) == (4.91, "ft/s")
    assert last.location.endswith("submitted.csv:23")


@pytest.mark.parametrize(
    ("table", "fails"),
    [  # Pipe 1 carries 38.1 gpm, which is 2.40 L/s, at 1.30 ft/s and a depth ratio of 0.24.
        ("pipe,velocity\n1,1.4\n", False),
        ("pipe,velocity\n1,1.40\n", True),
        ("Study\n\nPipe No.;Peak Flow (L/s);d/D (%)\n1.0;2,43;24\nTotal;9\n", False),
        ("Pipe;Q (gpm)\n1;39,5\n", True),
    ],
)
def test_the_allowance_follows_the_printed_digits(write, table, fails):
    assert (
        bool(failing(check(MORENO, "emwd", submitted=write("t.csv", table), fixes="none"), RULE))
        == fails
    )


def test_a_figure_that_cannot_be_computed_is_not_checked(write):
    result = check(MORENO, "emwd", submitted=write("t.csv", "pipe,length\n1,300\n"), fixes="none")
    assert unchecked(result, RULE) == {"1": "length"}


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("pipe,velocity\n99,2\n", "t.csv:2: The site has no pipe '99'"),
        ("pipe,flow\n1,38\n", "t.csv:1: flow: .* must state its unit"),
        ("pipe,velocity (gpm)\n1,38\n", "does not suit"),
        ("pipe,owner\n1,City\n", "No figures"),
    ],
)
def test_a_faulty_table_is_refused(write, table, message):
    with pytest.raises(InputError, match=message):
        check(MORENO, "emwd", submitted=write("t.csv", table), fixes="none")


def test_a_sheet_that_is_not_compared_is_named(tmp_path):
    path = workbook(
        tmp_path / "t.xlsx",
        A=[["pipe", "d/D"], [1, (0.24, "0%")]],
        B=[["Reach", "Speed"], [1, 9]],
        Blank=[],
    )
    result = check(MORENO, "emwd", submitted=path, fixes="none")
    assert not failing(result, RULE)
    left = [text.split(" is ")[0] for text in result.assumptions if "not compared" in text]
    assert left == ["t.xlsx, sheet B"]


@pytest.mark.parametrize(("stored", "fails"), [(0.241, False), (0.249, True)])
def test_a_submitted_figure_is_what_its_cell_shows(tmp_path, stored, fails):
    # Pipe 1 runs 24 % full. 24.9 % is off by more than 2 % and by more than its last digit.
    path = workbook(tmp_path / "t.xlsx", A=[["pipe", "percent full"], [1, (stored, "0.0%")]])
    assert bool(failing(check(MORENO, "emwd", submitted=path, fixes="none"), RULE)) == fails


def site(*slopes, more=""):
    return f"system: sanitary\nunits: us\n{more}pipes:\n" + "".join(
        f"  - {{id: P{at}, from: {at}, to: {at + 1}, diameter: 8, slope: {slope}}}\n"
        for at, slope in enumerate(slopes)
    )


def test_a_baseline_tells_fixed_from_merely_gone(cli, write):
    write("a.yaml", site(0.001, 0.001, 0.01, 0.001, 0.001, 0.001))
    waiver = "waivers: [{rule: emwd.min-slope, element: P4, reason: Existing}]\n"
    write("b.yaml", site(0.01, 0.001, 0.001, "", 0.001, more=waiver))
    options = ("-r", "emwd", "--select", "min-slope")
    cli("a.yaml", *options, "--report", "a.json")
    run = cli("b.yaml", *options, "--baseline", "a.json", "--format", "json")
    found = json.loads(run.out)["baseline"]
    assert {name: [item["element"]["id"] for item in items] for name, items in found.items()} == {
        "fixed": ["P0"],
        "remaining": ["P1"],
        "new": ["P2"],
        "dropped": ["P3", "P4", "P5"],
    }
    assert [item["fate"] for item in found["dropped"][:2]] == ["no longer checked", "now waived"]
    assert "1 fixed, 1 remaining, 1 new" in cli("b.yaml", *options, "--baseline", "a.json").out
    assert cli("b.yaml", "--baseline", "a.json", "--report", "a.json").code == 2
    assert "not a saved result" in cli("b.yaml", "--baseline", "a.yaml").err


def test_a_level_is_also_held_to_a_distance(write):
    # The manual's junction example prints 105.19 ft and 105.59 ft.
    table = write("t.csv", "pipe,hgl_up,hgl_down\nD2,105.19,\nD1,,106.59\n")
    result = check(EXAMPLES / "lacfcd-junction.yaml", "lacfcd", submitted=table, fixes="none")
    assert (failing(result, RULE), failing(result, "basic.submitted-level")) == ([], ["D1"])
