"""What a report says: its matrix, working, tables, drawings and map layer."""

import json
import re
from xml.etree import ElementTree

import pytest
from helpers import EXAMPLES, pipe, sewer

from checker import check, write_reports
from checker.facts import VOCABULARY
from checker.model import Site
from checker.report import terminal
from checker.report.context import context
from checker.report.drawings import drawings, plan_of, profile_of
from checker.report.revision import Revision
from checker.report.scenarios import all_calculations
from checker.report.tables import Table, text
from checker.resources import LIBRARY
from checker.result.nouns import noun
from checker.run.hints import Hints
from checker.run.rulesets import load
from criteria.english import English

RULES = """
format: 1
id: town
title: Town
documents: {code: {title: Town Code}}
definitions: {top_of_pipe: invert_up + diameter}
rules:
  - {id: cover, title: Cover, severity: violation, cite: {document: code, section: "10"},
     for: pipe, check: from.rim - top_of_pipe, at_least: 'if(role == "lateral", 2 ft, 4 ft)'}
  - {id: length, title: Length, severity: violation, cite: {document: code, section: "9"},
     for: pipe, check: length, at_most: [{value: 400 ft}, {value: 150 ft, when: slope > 2 %}]}
  - {id: steep, title: Steep, severity: violation, cite: {document: code, section: "11"},
     for: pipe, check: length, at_most: [{value: 10 ft, when: slope > 50 %}]}
"""


def line(**more):
    nodes = [
        {"id": "A", "rim": 104.2, "x": 1000, "y": 500},
        {"id": "B", "rim": 105, "x": 1300, "y": 500},
        {"id": "C", "kind": "outfall", "x": 1300, "y": 380},
    ]
    pipes = [
        pipe("P1", "A", "B", diameter=12, length=300, invert_up=100, invert_down=98.5, slope=None),
        pipe("P2", "B", "C", diameter=12, length=120, invert_up=98.3, invert_down=95, slope=None),
    ]
    data = {"system": "sanitary", "units": "us", "nodes": nodes, "pipes": pipes}
    return Site.model_validate(data | {"loads": [{"node": "A", "flow": "90 gpm"}]} | more)


@pytest.fixture
def town(write):
    return check(line(), write("town.yaml", RULES), fixes="none")


def rows_of(result, title):
    (table,) = (item for item in all_calculations(result) if item.title == title)
    return [dict(zip((x.key for x in table.fields), row, strict=True)) for row in table.rows]


def test_the_matrix_gives_the_least_margin_to_a_limit_that_is_in_force(town):
    """P1 is 100 ft under its limit. P2, at 2.75 %, is 30 ft under its own."""
    rules = context(town)["compliance"][0]["rules"]
    assert [[x[key] for key in ("clause", "limit", "value", "where", "counts")] for x in rules] == [
        ["9", "\u2264 150 ft", "120 ft", "pipe P2", "2 met"],
        ["10", "\u2265 4 ft", "3.2 ft", "pipe P1", "1 violation, 1 met"],
        ["11", "", "", "", "2 met"],
    ]
    (data,) = (x for x in town.to_dict()["rules"] if x["rule"] == "town.length")
    assert data["governing"]["element"] == {"kind": "pipe", "id": "P2"}


def test_rules_that_apply_to_nothing_take_one_line(town, tmp_path):
    write_reports(town, [tmp_path / "r.md"])
    page = (tmp_path / "r.md").read_text("utf-8")
    assert "Clark" not in page
    assert f"{sum(not x.applied for x in town.rules)} other rules apply to nothing" in page


def test_a_users_rule_is_worked_in_words_and_numbers(town):
    values = context(town)
    (working,) = (x for x in values["workings"] if x["rule"] == "town.cover")
    name = "The rim elevation of the upstream node \u2212 top of pipe"
    assert working["test"] == [
        f"{name} must be at least 4 ft. That is the limit where the role is not lateral."
    ]
    assert "Top of pipe = upstream invert + diameter." in working["terms"]
    assert working["example"][0] == "Top of pipe = 100 ft + 12 in = 101 ft"
    assert working["example"][1].endswith("= 104.2 ft \u2212 101 ft = 3.2 ft")
    assert values["findings"][0]["message"].startswith(f"{name} is 3.2 ft")
    assert any(name in words for words, _ in terminal.lines(town))


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (
            "not (slope > 1 % and n <= 0.013)",
            "the slope is at most 1 %, or Manning's n is more than 0.013",
        ),
        (
            "slope < 1 % and (flapgate or kind != 'force_main')",
            "the slope is less than 1 %, and (it has a flapgate at its outlet, or the kind is"
            " not force main)",
        ),
        ("not flapgate", "it does not have a flapgate at its outlet"),
        (
            "not all(to.inlets, diameter >= 8 in)",
            "for at least one of the inlets of the downstream node (the diameter is less than"
            " 8 in)",
        ),
        (
            "length - (width - height) > width / (2 * n)",
            "the length \u2212 (width \u2212 height) is more than the width / (2 \u00d7"
            " Manning's n)",
        ),
        (
            "not first(flapgate, false)",
            "it does not have a flapgate at its outlet (or that is not known)",
        ),
    ],
)
def test_words_keep_the_logic(source, words):
    assert English(VOCABULARY, "pipe", noun).that(source) == words


@pytest.mark.parametrize("name", ["lacfcd", "johns-creek", "wa-ecology", LIBRARY.base])
def test_no_built_in_rule_leaves_code_in_its_words(name):
    for rule in load(name).rules:
        english = English(VOCABULARY, rule.subject, noun)
        parts = [rule.where, rule.check, *(x for y in rule.limits for x in (y.value, y.when))]
        for part in filter(None, parts):
            assert not re.search(r'_|[=<>"]|\b(if|first|only|known|any)\(', english.of(part.source))


def test_what_was_not_checked_says_what_to_add_and_where():
    pipes = [pipe("1", "A", "B", length=90, invert_up=9), pipe("2", "B", "C", slope=None)]
    result = sewer(pipes, [{"node": "A", "flow": "90 gpm"}])
    (gap,) = (x for x in result.not_checked if x.rule == "emwd.min-slope")
    assert gap.missing == "slope, or both inverts and length"
    assert gap.hint == "Add the slope (or both inverts and the length) of this pipe."
    assert (f"  {gap.hint}", "") in terminal.lines(result)


def test_a_hint_does_not_ask_for_what_the_element_has():
    hints = Hints(line(), {"peak": "Peak over average flow. More words."})
    assert hints.sentence(["invert_down", "the parameter peak"], "pipe", ["P1"]) == (
        "Add the downstream invert of the pipes that lack one, on the line through this pipe."
        " Set 'peak' under 'parameters' (peak over average flow)."
    )
    below = "invert_up (an outlet) (the downstream node)"
    assert hints.sentence(["wall", below], "pipe", ["P1", "P2"]) == (
        "Add the wall thickness of these pipes, and the upstream invert of the pipes below these"
        " pipes."
    )


@pytest.mark.parametrize(("units", "area", "rain"), [("us", 2, 4), ("si", 0.5, 90)])
def test_the_tabulation_marks_a_flow_that_is_not_its_own_cia(units, area, rain):
    size = {"diameter": "24 in", "length": 10, "slope": 0.01, "n": 0.013}
    site = {
        "system": "storm",
        "units": units,
        "rainfall": {"return_period": 10, "idf": [[5, rain], [60, rain]]},
        "pipes": [pipe(a, a, b, **size) for a, b in ("AB", "BC", "CD")],
        "loads": [
            {"node": "A", "area": area, "runoff_coefficient": 0.6, "inlet_time": 10},
            {"node": "B", "flow": "3 cfs"},
        ],
    }
    site["pipes"][2]["flow"] = "11 cfs"
    result = check(Site.model_validate(site), fixes="none")
    rows = rows_of(result, "Storm drain tabulation")
    assert [row["basis"] for row in rows] == [None, "over CiA", "given"]
    first = [rows[0][key] for key in ("own_area", "own_c", "rational_area", "effective_area")]
    assert first == pytest.approx([area, 0.6, area, 0.6 * area])
    assert rows_of(result, "Rainfall intensity (IDF)")[0] == pytest.approx(
        {"duration": 5, result.design_scenario or "Design storm": rain}
    )


def test_a_culvert_shows_the_storm_that_governs_it():
    result = check(EXAMPLES / "creek-street.yaml", fixes="none")
    (culvert,) = rows_of(result, "100-year culverts")
    assert culvert["allowed"] == pytest.approx(1000.4 - 1.5)
    assert "allowed" not in rows_of(result, "Culverts")[0]
    drawn = profile_of(result, "pipe", "C1").svg
    assert "HGL, 100-year" in drawn
    assert f"100-year headwater {culvert['headwater']:,.2f}" in drawn


def test_drawings_name_their_elements_and_give_the_inverts(town):
    plan, profile = drawings(town)[0]
    assert (plan, profile) == (plan_of(town), profile_of(town, "node", "C"))
    assert profile_of(town, "pipe", "A") is None
    for drawing in (plan, profile):
        groups = ElementTree.fromstring(drawing.svg).findall(".//{*}g")
        assert {(x.get("data-kind"), x.get("data-id")) for x in groups} == {
            *(("pipe", id_) for id_ in ("P1", "P2")),
            *(("node", id_) for id_ in "ABC"),
        }
    assert re.findall(r">inv (\w+ [\d.]+)<", profile.svg) == [
        *("in 95.00", "in 98.50", "out 98.30", "out 100.00")
    ]


def test_a_revision_adds_the_old_profile_and_its_tables(town, tmp_path):
    site = line()
    moved = site.pipes[0].model_copy(update={"invert_up": 99})
    after = check(site.model_copy(update={"pipes": (moved, site.pipes[1])}), fixes="none")
    paths = [tmp_path / "r.html", tmp_path / "r.csv"]
    write_reports(after, paths, (), Revision(town, [Table("Moves", [text("a", "A")], [["P1"]])]))
    assert all("Moves" in path.read_text("utf-8") for path in paths)
    assert "Before the revision" in paths[0].read_text("utf-8")
    assert "Before the revision" not in drawings(town, town)[0][1].svg


def system_named(folder):
    crs = json.loads((folder / "f.geojson").read_text("utf-8")).get("crs")
    return crs and crs["properties"]["name"]


def features(result, folder):
    write_reports(result, [folder / "f.geojson"])
    found = json.loads((folder / "f.geojson").read_text("utf-8"))["features"]
    assert len(found) == len(result.findings)
    return found


@pytest.mark.parametrize("units", ["us", "si"])
def test_findings_are_mapped_in_the_sites_own_coordinates(units, write, tmp_path):
    rules = write("town.yaml", RULES.replace("400 ft", "290 ft"))
    found = features(check(line(units=units), rules, fixes="none"), tmp_path)
    long = next(x for x in found if x["properties"]["rule"] == "town.length")
    assert long["geometry"] == {"type": "LineString", "coordinates": [[1000, 500], [1300, 500]]}


@pytest.mark.parametrize(
    ("crs", "ends"),
    [
        (None, [[-84.3901, 33.7512], [-84.3893, 33.7507]]),
        ({"properties": {"name": "EPSG:2240"}}, [[2228000.5, 1364000], [2228300, 1364000]]),
    ],
)
@pytest.mark.parametrize("units", ["us", "si"])
def test_a_map_layer_comes_back_where_it_was(crs, ends, units, write, tmp_path):
    properties = {"id": "P", "from": "A", "to": "B", "diameter (in)": 6, "slope (%)": 1}
    feature = {"properties": properties, "geometry": {"type": "LineString", "coordinates": ends}}
    layer = write("pipes.geojson", json.dumps({"crs": crs, "features": [feature]}))
    found = features(check(layer, "emwd", units=units, fixes="none"), tmp_path)
    assert found[0]["geometry"]["coordinates"] == ends
    assert system_named(tmp_path) == (crs and "urn:ogc:def:crs:EPSG::2240")


def test_gdal_finds_a_shapefiles_grid_on_the_findings(tmp_path):
    from layers import write_pipes
    from pyogrio import read_info

    write_pipes(tmp_path / "pipes.shp")
    features(check(tmp_path / "pipes.shp", "emwd", fixes="none"), tmp_path)
    assert read_info(tmp_path / "f.geojson")["crs"].startswith(
        'PROJCS["NAD83 / California zone 6 (ftUS)"'
    )


@pytest.mark.parametrize(
    "units",
    [
        '<Metric linearUnit="meter" diameterUnit="millimeter"/>',
        '<Imperial linearUnit="USSurveyFoot" diameterUnit="inch"/>',
    ],
)
def test_a_landxml_network_comes_back_on_its_own_grid(units, write, tmp_path):
    network = f"""<LandXML><Units>{units}</Units><CoordinateSystem epsgCode="2240"/>
    <PipeNetworks>
    <PipeNetwork name="N" pipeNetType="sanitary"><Structs>
    <Struct name="A"><Center>1364000 2228000.5</Center><Invert elev="9" refPipe="P" flowDir="out"/>
    </Struct>
    <Struct name="B"><Center>1364000 2228090</Center><Invert elev="8" refPipe="P" flowDir="in"/>
    </Struct></Structs><Pipes>
    <Pipe name="P" refStart="A" refEnd="B"><CircPipe diameter="{150 if "Metric" in units else 6}"/>
    </Pipe></Pipes></PipeNetwork></PipeNetworks></LandXML>"""
    found = features(check(write("n.xml", network), "emwd", fixes="none"), tmp_path)
    assert found[0]["geometry"]["coordinates"] == [[2228000.5, 1364000], [2228090, 1364000]]
    assert system_named(tmp_path) == "urn:ogc:def:crs:EPSG::2240"


def test_a_finding_with_no_place_says_so(tmp_path):
    found = features(sewer([pipe("1", "A", "B", diameter=6)]), tmp_path)
    assert found[0]["geometry"] is None
    assert "no x and y" in found[0]["properties"]["remark"]
