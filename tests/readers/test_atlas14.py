"""NOAA Atlas 14's download, and storms in the workbook. The figures are invented."""

from datetime import date

import openpyxl
import pytest
from storms import MAJOR, MINOR, rule, ruleset, said, street

from checker import check, read_site
from checker.writers.workbook import write_workbook
from checker_common.problems import InputError

INCH_AN_HOUR = 1 / 12 / 3600
HEAD = """Point precipitation frequency estimates (inches)
NOAA Atlas 14 Volume 9 Version 2
Data type: Precipitation depth
Time series type: Partial duration
Project area: Southeastern States
Location name (ESRI Maps): Upper Bound, Georgia, USA
Latitude: 34.0 Degree
Longitude: -84.2 Degree


"""
TITLE, ARI = "PRECIPITATION FREQUENCY ESTIMATES", "by duration for ARI (years):, 2,25,100"
ESTIMATES = f"""{TITLE}
{ARI}
5-min:, 0.450,0.675,0.825
10-min:, 0.700,1.10,1.35
2-hr:, 1.80,3.00,3.80
24-hr:, 3.60,6.00,7.92
2-day:, 4.10,6.90,8.80

"""
BOUND = (
    f"{TITLE} AT UPPER BOUND OF 90% CONFIDENCE INTERVAL\n{ARI}\n5-min:, 1,2,3\n10-min:, 1,2,3\n\n"
)
FILE = HEAD + ESTIMATES + BOUND + BOUND.replace("UPPER", "LOWER") + "Date/time (GMT):  Mon\n"
AEP = "by duration for AEP:, '1/2,'1/25,'1/100"
SITE = """
system: storm
units: us
rainfall: {return_period: 25}
storms: STORMS
nodes: [{id: A}, {id: O, kind: outfall}]
pipes: [{id: P, from: A, to: O, diameter: 18, n: 0.013, slope: 0.01, length: 100}]
loads: [{node: A, area: 2, runoff_coefficient: 0.75, inlet_time: 10}]
"""


@pytest.fixture
def site(tmp_path):
    def of(text, storms=r"rain\a.csv", encoding="utf-8", body=SITE):
        (tmp_path / "rain").mkdir(exist_ok=True)
        (tmp_path / "rain/a.csv").write_bytes(text.encode(encoding))
        (tmp_path / "s.yaml").write_text(body.replace("STORMS", storms))
        return tmp_path / "s.yaml"

    return of


def curves(site):
    return {
        storm.return_period: [
            (time / 60, round(rate / INCH_AN_HOUR, 6)) for time, rate in storm.idf
        ]
        for storm in site.storms
    }


def in_rows(text, change):
    return "\n".join(map(change, text.splitlines()))


@pytest.mark.parametrize(
    "text",
    [
        FILE,
        HEAD + ESTIMATES,
        HEAD + BOUND + ESTIMATES,
        FILE.replace("\n", "\r\n"),
        FILE.replace(ARI, AEP),
        FILE.replace(ARI, "by duration for AEP:,2-Jan,25-Jan,1/100"),
        in_rows(FILE, lambda line: line + ",,,"),
        in_rows(FILE, lambda line: f'"{line}";;'),
        FILE.replace(",", ";").replace(".", ","),
        FILE.replace(",", "\t"),
        in_rows(FILE.replace(" ", "\xa0").replace(",25,", ",25.0,"), lambda line: "," + line),
        FILE.replace("2-day:, 4.10,6.90,8.80\n\n", ""),
    ],
)
def test_depths_become_intensities_however_the_file_was_saved(site, text):
    read = curves(read_site(site(text, encoding="utf-8-sig")))
    assert list(read) == [2, 25, 100]
    assert read[100] == [(5, 9.9), (10, 8.1), (120, 1.9), (1440, 0.33)]


@pytest.mark.parametrize(
    ("unit", "kind", "rate"),
    [
        ("millimeters", "depth", 6),
        ("inches/hour", "intensity", 25.4),
        ("millimeters/hour", "intensity", 1),
    ],
)
def test_the_unit_is_the_files_own(site, unit, kind, rate):
    head = HEAD.replace("inches", unit).replace("depth", kind)
    read = read_site(site(f"{head}{ARI}\n10-min:, 2,3,5.08\n"))
    assert curves(read)[100] == [(10, pytest.approx(0.2 * rate))]


def test_the_file_is_an_input_and_its_reading_is_stated(site, tmp_path):
    result = check(site(FILE.replace(ARI, AEP)), fixes="none")
    assert result.pipes["P"]["flow"] == pytest.approx(1.5 * 6.6)
    assert tmp_path / "rain/a.csv" in result.inputs
    assert "depths (Location name (ESRI Maps): Upper Bound, Georgia, USA; Lat" in said(result)
    assert "annual-maximum series" in said(result)


def test_typed_entries_add_to_the_file(site):
    typed = (
        "[rain/a.csv, {return_period: 100, tailwater: {O: 9}}, {return_period: 2, idf: [[5, 1]]}]"
    )
    path = "flow_path: [{type: sheet, length: 100, slope: 0.01, n: 0.24}]"
    read = read_site(site(FILE, typed, body=SITE.replace("inlet_time: 10", path)))
    assert (curves(read)[2], curves(read)[100][0]) == ([(5, 1)], (5, 9.9))
    assert read.storms[0].tailwater == {"O": 9}
    assert read.two_year_rainfall == pytest.approx(3.6 / 12)
    assert "in place of that in a.csv for the 2-year storm" in " ".join(read.origin.notes)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEAD + BOUND, "confidence bounds only"),
        (HEAD + BOUND + BOUND.replace("UPPER", "LOWER"), "confidence bounds only"),
        ("a,b\n1,2\n", "not a NOAA Atlas 14 table"),
        (ESTIMATES, "gives its unit"),
        (FILE.replace("depth", "intensity"), "does not agree with its unit"),
        (FILE.replace("(inches)", "(inches/hour)"), "does not agree with its unit"),
        (FILE.replace("0.700,", ""), r"a.csv:14.*2 figures for 3 storms"),
        (FILE.replace("0.700", "-9"), "'-9' is not an amount"),
        (FILE.replace("0.700", "0"), "'0' is not an amount"),
        (FILE.replace("0.700", "0.91"), "2-year intensity rises"),
        (FILE.replace("10-min", "5-min"), "not in rising order"),
        (FILE.replace("10-min", "ten"), "'ten:' is not a duration"),
        (FILE.replace("2,25,100", "2,25,25"), "not in rising order"),
        (FILE.replace(ARI, "by duration for AEP:,1-Feb,1/25,1/100"), "not a probability"),
        (HEAD + ARI, "No duration"),
    ],
)
def test_a_file_that_could_mislead_is_refused(site, text, words):
    with pytest.raises(InputError, match=words):
        read_site(site(text))


def test_a_download_saved_as_a_workbook(site, tmp_path):
    book = openpyxl.Workbook()
    book.active.append([HEAD.splitlines()[0]])
    book.active.append(["by duration for AEP:", date(2026, 1, 25), date(1950, 1, 1), "1/100"])
    book.active.append(["10-min:", 1.1, 1.2, 1.35])
    book.save(tmp_path / "a.xlsx")
    assert curves(read_site(site("", "a.xlsx"))) == {
        25: [(10, 6.6)],
        50: [(10, 7.2)],
        100: [(10, 8.1)],
    }


def test_storms_survive_the_workbook(tmp_path):
    stated = {"tailwater": {"O": 104}, "inflows": {"A": 3}, "pipe_flows": {"P": 20}}
    storms = [MINOR, {"return_period": 50, "formula": {"a": 90, "b": 7, "c": 0.8}}, MAJOR | stated]
    site = street(None, storms=storms).site
    (tmp_path / "a.xlsx").write_bytes(write_workbook(site))
    assert read_site(tmp_path / "a.xlsx").storms == site.storms


def test_init_offers_the_storms_and_the_sheet_takes_a_file(cli, tmp_path):
    rules = ruleset(tmp_path, rule("major", storm=100), system="storm", design_storm=25)
    assert cli("init", "a.xlsx", "-r", rules).code == cli("init", "a.yaml", "-r", rules).code == 0
    assert "#   - {return_period: 100, idf" in (tmp_path / "a.yaml").read_text()
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert {cell.value for cell in book["Storms"]["A"][1:]} == {100}
    assert 25 in {value for row in book["Rainfall"].values for value in row}

    (tmp_path / "job").mkdir()
    (tmp_path / "job/noaa.csv").write_text(FILE)
    (path := tmp_path / "job/b.xlsx").write_bytes(write_workbook(street(None, storms=[MINOR]).site))
    book = openpyxl.load_workbook(path)
    book["Storms"]["D2"], book["Storms"]["A3"] = "noaa.csv", None
    book.save(path)
    result = check(path, rules, fixes="none")
    assert result.findings[0].value == pytest.approx(1.5 * 8.1)
    assert len(curves(result.site)[25]) == 3
    for cell, value, words in (
        ("F2", 104, "row 2.*goes with an ID"),
        ("C2", None, "row 2.*not whole"),
        ("A2", None, "row 2.*names no storm"),
    ):
        book["Storms"][cell] = value
        book.save(path)
        with pytest.raises(InputError, match=words):
            read_site(path)


def test_the_sheet_is_in_the_sites_units_and_names_a_bad_row(tmp_path):
    storm = MAJOR | {"tailwater": {"O": 31}, "inflows": {"A": 0.2}}
    site = street(None, storms=[MINOR, storm], units="si").site
    (path := tmp_path / "a.xlsx").write_bytes(write_workbook(site))
    book = openpyxl.load_workbook(path)
    sheet = book["Storms"]
    assert [sheet[cell].value for cell in ("C1", "F1", "F8", "G1", "G9")] == [
        *("Intensity (mm/h)", "Tailwater (m)", 31, "Inflow (m3/s)", 0.2)
    ]
    sheet["C6"] = "much"
    book.save(path)
    with pytest.raises(InputError, match="sheet Storms, row 6"):
        read_site(path)


@pytest.mark.parametrize(
    ("theirs", "own", "rate"),
    [
        ({"rainfall": {"idf": MINOR["idf"]}}, "rainfall: {return_period: 25}", 6.6),
        ({"rainfall": MAJOR}, "rainfall: {return_period: 25}", None),
        ({"rainfall": MINOR, "storms": [MINOR]}, "storms: {return_period: 25, idf: [[10, 7]]}", 7),
        ({"rainfall": MINOR}, "storms: [{return_period: 100, idf: [[10, 9]]}]", 6.6),
    ],
)
def test_a_site_labels_or_replaces_its_network_files_rain(tmp_path, write, theirs, own, rate):
    (tmp_path / "a.xlsx").write_bytes(write_workbook(street(None, **theirs).site))
    result = check(write("s.yaml", f"network: a.xlsx\n{own}"), fixes="none")
    assert result.pipes["P"]["flow"] == (rate and pytest.approx(1.5 * rate))


def test_the_day_depth_is_taken_only_where_it_is_wanted(site):
    assert read_site(site(FILE)).two_year_rainfall is None
    path = "flow_path: [{type: sheet, length: 100, slope: 0.01, n: 0.24}]"
    body = SITE.replace("inlet_time: 10", path) + "two_year_rainfall: 3"
    assert read_site(site(FILE, body=body)).two_year_rainfall == pytest.approx(0.25)


def test_one_flow_path_among_the_loads_is_enough_to_want_the_day_depth(site):
    path = "flow_path: [{type: sheet, length: 100, slope: 0.01, n: 0.24}]"
    body = SITE.replace(
        "loads: [", f"loads: [{{node: A, area: 1, runoff_coefficient: 0.5, {path}}}, "
    )
    assert read_site(site(FILE, body=body)).two_year_rainfall == pytest.approx(3.6 / 12)
