"""An invented subdivision under two agencies. Every expected value is worked by hand.

An 8 in pipe with a 0.4 in wall has its top 0.7 ft above its invert, and is 0.7333 ft across.
"""

from functools import cache
from io import BytesIO

import openpyxl
import pytest
from helpers import EXAMPLES, GPM, failing, finding

from checker import check

FOLDER = EXAMPLES / "cedar-hollow"
BOTH = pytest.mark.parametrize("agency", ["atlanta", "wa-ecology"])


@cache
def under(ruleset):
    return check(FOLDER / "site.yaml", ruleset, fixes="none")


def figures(agency, rule, id_):
    found = finding(under(agency), f"{agency}.{rule}", id_)
    return found.value, found.limit


@pytest.mark.parametrize(
    ("agency", "violations", "advisories"),
    [
        (
            "atlanta",
            "min-cover:P1 drop-connection:P1 wet-weather-capacity:TRUNK",
            "min-velocity:P2 water-parallel:P3 water-crossing:P4",
        ),
        (
            "wa-ecology",
            "min-velocity:P2 water-crossing:P4 capacity:TRUNK",
            "min-cover:P1 drop-connection:P1 min-slope:P2 drop-connection:P3 water-parallel:P3",
        ),
    ],
)
def test_each_agency_finds_these_and_no_more(agency, violations, advisories):
    result = under(agency)
    own = [item for item in result.findings if item.rule.startswith(agency)]
    for severity, expected in (("violation", violations), ("advisory", advisories)):
        found = {f"{item.rule}:{item.element.id}" for item in own if item.severity == severity}
        assert found == {f"{agency}.{item}" for item in expected.split()}
    assert (result.verdict, result.not_checked) == ("fail", ())


@pytest.mark.parametrize(("agency", "limit"), [("atlanta", 6), ("wa-ecology", 3)])
def test_cover_is_short_only_in_the_dip(agency, limit):
    """At 140 ft the ground is 123.5 and the top 122 - 1.4 + 0.7. The ends have 7.3 ft."""
    assert figures(agency, "min-cover", "P1") == pytest.approx((2.2, limit))
    assert "station 140 ft" in finding(under(agency), f"{agency}.min-cover").message
    row = under(agency).pipes["P1"]
    assert (row["cover_up"], row["cover_down"]) == pytest.approx((7.3, 7.3))


def test_the_sewer_is_too_deep_under_the_knoll():
    """At 180 ft the ground is 137 and the invert 115.9 - 0.54. Neither agency limits depth."""
    found = finding(under(FOLDER / "district.yaml"), "district.max-depth")
    assert (found.element.id, found.value, found.limit) == ("P2", pytest.approx(21.64), 20)
    assert "station 180 ft" in found.message


@BOTH
def test_the_water_main_is_too_near(agency):
    """Beside P3 the centers are 8 ft apart. At 100 ft along P4 the sewer's top is at 114.6, and
    the main's underside at 115.6 - 0.0333.
    """
    assert figures(agency, "water-parallel", "P3") == pytest.approx((7.2667, 10), abs=1e-4)
    assert figures(agency, "water-crossing", "P4") == pytest.approx((0.9667, 1.5), abs=1e-4)


@pytest.mark.parametrize(("agency", "limit"), [("atlanta", 2.5), ("wa-ecology", 2)])
def test_a_new_flat_sewer_is_too_slow_but_the_old_trunk_is_excused(agency, limit):
    """V = 114.31 (D / 4)^(2/3) S^(1/2): 1.896 ft/s in P2, and only 1.757 ft/s in the trunk."""
    assert figures(agency, "min-velocity", "P2") == pytest.approx((1.896, limit), abs=1e-3)
    assert failing(under(agency), f"{agency}.min-velocity") == ["P2"]


@pytest.mark.parametrize(
    ("agency", "rule"), [("atlanta", "wet-weather-capacity"), ("wa-ecology", "capacity")]
)
def test_the_trunk_is_over_capacity_only_in_wet_weather(agency, rule):
    """1,860 people at 4 x 100 gpd give 516.7 gpm, and infiltration adds 160. The trunk carries
    1.757 ft/s x 0.7854 ft2, or 619.3 gpm.
    """
    assert figures(agency, rule, "TRUNK") == pytest.approx((676.7, 619.3), abs=0.1)
    row = under(agency).pipes["TRUNK"]
    assert (row["flow"] - row["infiltration"]) * GPM == pytest.approx(516.7, abs=0.1)


@BOTH
def test_a_high_inlet_lacks_its_drop_connection(agency):
    """P1 ends at 119, and P2 leaves at 115.9."""
    assert "MH2 3.1 ft above" in finding(under(agency), f"{agency}.drop-connection", "P1").message


def test_a_sound_design_in_a_new_workbook_passes_atlanta_with_one_parameter(cli, tmp_path):
    assert cli("init", "job.xlsx", "--ruleset", "atlanta").code == 0
    book = openpyxl.load_workbook(BytesIO((tmp_path / "job.xlsx").read_bytes()))
    pipe = ["ID", "From node", "To node", "Diameter (in)", "Manning's n", "Length (ft)"]
    pipe += ["Upstream invert (ft)", "Downstream invert (ft)"]
    tables = {
        "Nodes": [
            ["ID", "Kind", "Rim elevation (ft)"],
            ["A", "manhole", 130],
            ["B", "manhole", 127],
            ["C", "outfall", 121],
        ],
        "Pipes": [
            pipe,
            ["P1", "A", "B", 8, 0.013, 300, 122, 119],
            ["P2", "B", "C", 8, 0.013, 280, 115.5, 113],
        ],
        "Pipe details": [["Pipe", "Drop connection"], ["P1", "inside"]],
        "Loads": [["Node", "Population"], ["A", 240]],
        "Utilities": [
            ["ID", "Kind", "Diameter (in)", "Crosses", "At (ft)", "Invert (ft)"],
            ["W1", "water", 8, "P1", 100, 125],
        ],
    }
    for name, (headings, *rows) in tables.items():
        columns = [cell.value for cell in book[name][1]]
        for number, row in enumerate(rows, 2):
            for heading, value in zip(headings, row, strict=True):
                book[name].cell(number, columns.index(heading) + 1, value)
    (row,) = (row for row in book["Parameters"].rows if row[0].value == "in_streets")
    row[1].value = "yes"
    book.save(tmp_path / "job.xlsx")
    result = check(tmp_path / "job.xlsx")
    assert (result.verdict, result.findings, result.not_checked) == ("pass", (), ())
