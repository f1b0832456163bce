"""Tables and map layers as people save them."""

import json
import random

import networks
import pytest
from helpers import failing
from networks import PIPE_ROWS, PIPES, damaged, delimited

from checker import InputError, check
from checker.readers import read_site

CLEAN = delimited(PIPE_ROWS)


def rows_of(site):
    return [
        (p.id, p.from_node, p.to_node, p.diameter * 12, p.length, p.invert_up, p.invert_down)
        for p in site.pipes
    ]


def assert_clean(site):
    for found, typed in zip(rows_of(site), PIPES, strict=True):
        assert found[:3] == typed[:3]
        assert found[3:] == pytest.approx(typed[3:])


SAVED = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16 tabs": delimited(PIPE_ROWS, "\t").replace("\n", "\r\n").encode("utf-16"),
    "code page": ("Rue Émile\n" + CLEAN).encode("cp1252"),
    "decimal commas": delimited(PIPE_ROWS, ";").replace(".", ",").encode(),
    "both separators": delimited(PIPE_ROWS, ";")
    .replace(".", ",")
    .replace("1200", "1.200")
    .encode(),
    "wide brackets": CLEAN.replace("(", "\uff08").replace(")", "\uff09").encode(),
    "thousands": CLEAN.replace("1200.5", '"1,200.5"').encode(),
    "title, blanks, total": f"Tract 5,,\nSchedule\n\n{CLEAN}\n,,,\nTotal,,,,1950.5,,\n".encode(),
    "case and spaces": CLEAN.upper().replace(",", " , ").encode(),
    "feet and inches": CLEAN.replace("1200.5", '"1200\'-6"""').replace(",8,", ',"8""",').encode(),
    "units row": CLEAN.replace(" (in)", "")
    .replace(" (ft)", "")
    .replace("\n", "\n,,,in,ft,ft,ft\n", 1)
    .encode(),
    "repeated headings": CLEAN.replace("P3", CLEAN.splitlines()[0] + "\nP3").encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(form, tmp_path):
    (path := tmp_path / "égout.csv").write_bytes(SAVED[form])
    assert_clean(read_site(path))


def test_a_workbook_named_csv_is_read(tmp_path):
    assert_clean(read_site(networks.workbook(tmp_path / "p.csv", Sheet1=PIPE_ROWS)))


def test_ids_that_became_decimals_match_again(write):
    pipes = write("p.csv", "id,from,to,length (ft)\n1.0,1.0,2.0,100\n")
    site = read_site([pipes, write("m.csv", "id,rim\n1,50\n2,49\n")])
    assert [(node.id, node.rim) for node in site.nodes] == [("1", 50), ("2", 49)]
    assert site.pipes[0].id == "1"


def test_the_mapping_and_what_was_ignored_are_listed(write):
    result = check(write("p.csv", "Label,FROMMH,TOMH,PIPESIZE,Owner\nP,A,B,8,City\n"), units="us")
    (reading,) = result.site.origin.readings
    assert (reading.columns[-1], reading.unused) == (("PIPESIZE", "diameter", "in"), ("Owner",))
    assert not any("PIPESIZE" in line for line in result.assumptions)


def test_columns_name_what_is_not_recognised(cli, write):
    write("p.csv", "Nr,Von,Nach,Weite\n1,A,B,200\n")
    assert "--column from=HEADING" in cli("p.csv").err
    site = read_site("p.csv", columns={"from": "Von", "to": "Nach", "diameter": "Weite (mm)"})
    assert site.pipes[0].diameter == pytest.approx(200 / 304.8)


@pytest.mark.parametrize(
    ("heading", "typed"),
    [("Slope", "0.5"), ("Slope", "0.005"), ("Slope", "200"), ("Grade", "0.5%"), ("Slope", "1:200")],
)
def test_the_inverts_settle_a_slope(write, heading, typed):
    path = write("p.csv", f"from,to,length (ft),inv up,inv dn,{heading}\nA,B,200,51,50,{typed}\n")
    result = check(path)
    assert result.pipes["A-B"]["slope"] == pytest.approx(0.005)
    assert not failing(result, "basic.slope-mismatch")


def test_a_slope_that_contradicts_the_inverts_is_a_finding(write):
    path = write("p.csv", "from,to,length (ft),inv up,inv dn,slope (%)\nA,B,200,51,50,0.9\n")
    assert failing(check(path), "basic.slope-mismatch") == ["A-B"]


@pytest.mark.parametrize(
    ("table", "hint"),
    [
        ("from,to,length (ft),slope\nA,B,100,0.5\n", r'--column "slope=slope \(%\)"'),
        ("from,to,length,diameter\nA,B,100,8\n", "--units"),
        ("from,to,length (ft),diameter\nA,B,100,200\n", r"diameter=diameter \(mm\)"),
        ("from,to,length (ft),adwf\nA,B,100,20\n", "must state its unit"),
        ("from\tto\tlength (ft)\nA\tB\t1,200\n", "comma in '1,200'"),
        ("from,to,length (ft)\nA,B,100\nfrom,to,length (m)\nB,C,50\n", "p.csv:3: These headings"),
    ],
)
def test_what_is_unclear_stops_the_run(write, table, hint):
    with pytest.raises(InputError, match=hint):
        read_site(write("p.csv", table))


def test_zero_marks_a_missing_invert(write):
    path = write("p.csv", "from,to,inv up (ft),inv dn (ft)\nA,B,500,499\nB,C,499,0\n")
    assert read_site(path).pipes[1].invert_down is None


def test_in_and_out_may_be_the_manholes_view(write):
    path = write("p.csv", "from,to,Invert In (ft),Invert Out (ft)\nA,B,99,100\nB,C,97,98.9\n")
    assert [item.invert_up for item in read_site(path).pipes] == [100, 98.9]


def test_a_manhole_invert_may_be_a_depth(write):
    nodes = write("m.csv", "id,rim (ft),invert (ft)\nA,510,8\nB,508,7\n")
    (only,) = read_site([write("p.csv", "from,to\nA,B\n"), nodes]).pipes
    assert (only.invert_up, only.invert_down) == (502, 501)


def layer(*features):
    return json.dumps(
        {
            "type": "FeatureCollection",
            "features": [
                {"properties": fields, "geometry": {"type": "LineString", "coordinates": line}}
                for fields, line in features
            ],
        }
    )


MAP = layer(
    ({"ASSET_ID": "1", "DIAMETER": "250 mm", "Shape__Length": 0.001}, [[0, 0], [0.001, 0]]),
    ({"ASSET_ID": "2", "DIAMETER": "200 mm", "SLOPE_PCT": 342.5}, [[0.001, 0], [0.002, 0]]),
)


def test_a_map_gives_lengths_and_joins_lines_where_they_meet(write):
    result = check(write("mains.geojson", MAP))
    # A thousandth of a degree along the equator is 111.32 m.
    assert result.site.pipes[0].length * 0.3048 == pytest.approx(111.32, abs=0.01)
    assert failing(result, "basic.size-decrease") == ["2"]
    assert any("over 100 % is taken as missing for 2" in note for note in result.assumptions)


def test_a_damaged_map_gives_a_result_or_a_message(cli, tmp_path):
    rng = random.Random(1)
    for _ in range(60):
        (tmp_path / "m.geojson").write_bytes(damaged(MAP.encode(), rng))
        run = cli("m.geojson")
        assert run.code in (0, 1, 3) or "m.geojson" in run.err


@pytest.mark.parametrize(
    ("table", "fields"),
    [
        ("from,to,Q (cfs),Cum Q (cfs),L (ft)\nA,B,8,16,1\n", {"flow": 16}),
        ("from,to,Size,Span (ft),L (ft)\nA,B,18 inch PVC Pipe,(N/A),1\n", {"diameter": 1.5}),
        ("from,to,DN,L (m)\nA,B,304.8,1\n", {"diameter": 1}),
        (
            ",,Invert,,\nFrom,To,Up,Down,Size\n,,ft,ft,in\nA,B,51,50,24\n",
            {"invert_down": 50, "diameter": 2},
        ),
        (
            "Line No.,DnStm Ln No,Line Size (in),N-val Pipe,Flow Rate "
            "(cfs)\n2,1,18,0.012,4\n1,Outfall,24,0.012,9\n",
            {"from_node": "2", "to_node": "1", "n": 0.012, "flow": 4},
        ),
    ],
)
def test_the_headings_of_other_programs(write, table, fields):
    first = read_site(write("p.csv", table), system="storm").pipes[0]
    assert {name: getattr(first, name) for name in fields} == pytest.approx(fields)


def test_a_flextable_of_nodes(write):
    nodes = write(
        "m.csv",
        """
        Label,Elevation (Ground),Elevation (Rim),Invert,Elevation (User Defined Tailwater)
        A,112,111,106.5,
        B,110,107,104,116
        """,
    )
    site = read_site(
        [write("p.csv", "from,to,inv up (ft),inv dn,area (ac),C\nA,B,105,104,2,0.7\n"), nodes]
    )
    assert [(node.rim, node.tailwater) for node in site.nodes] == [(111, None), (107, 116)]
    assert (site.system, site.loads[0].runoff_coefficient) == ("storm", 0.7)
    assert any("invert is above the pipe's at A;" in note for note in site.origin.notices)


def test_a_percentage_that_excel_stores_as_a_ratio_is_queried(tmp_path):
    path = networks.workbook(
        tmp_path / "b.xlsx", Pipes=[["From", "To", "Slope (%)"], ["A", "B", 0.02]]
    )
    with pytest.raises(InputError, match="Excel shows"):
        read_site(path, units="us")
    assert (
        read_site(path, units="us", columns={"slope": "Slope (%) (ft/ft)"}).pipes[0].slope == 0.02
    )


@pytest.mark.parametrize("heading", ["Slope", "Slope (%)"])
@pytest.mark.parametrize(
    ("cell", "slope"),
    [
        ((0.04, '0.00"%"'), 0.0004),
        ((0.04, r"0.00\ \%"), 0.0004),
        ((0.04, 10), 0.04),
        ((0.0004, "0.000%;[Red]-0.000%"), 0.0004),
        ((0.3, "0%"), 0.3),
        ((0.04, '0.00"% +/-"'), 0.0004),
        ((0.004, "%0.0"), 0.004),
        ((0.2, '[<0.1]0.00%;0.00"%"'), 0.002),
        ((0.02, '[<0.1]0.00%;0.00"%"'), 0.02),
        ((0.2, '[Red][>=1]0%;[>0.1]0.00"%";0%'), 0.002),
    ],
)
def test_a_slope_is_what_its_cell_shows(tmp_path, heading, cell, slope):
    rows = [[], ["", "From", "To", heading], ["", "A", "B", cell], ["", "B", "C", ("", "0%")]]
    path = networks.workbook(tmp_path / "b.xlsx", Notes=[[(1, "0%")]], Pipes=rows)
    assert [item.slope for item in read_site(path, units="us").pipes] == [
        pytest.approx(slope),
        None,
    ]


def test_a_format_gives_a_unit_to_numbers_but_not_to_ids(tmp_path):
    row = [(7, '0"M"'), "B", (3, r"0\""), (10, '0.0" m"'), (448.831, '#,##0_ "gpm"')]
    path = networks.workbook(
        tmp_path / "b.xlsx", Pipes=[["From", "To", "Size", "Length", "Q"], row]
    )
    (pipe,) = read_site(path, units="us").pipes
    assert pipe.from_node == "7"
    assert (pipe.diameter, pipe.length, pipe.flow) == pytest.approx((0.25, 32.8084, 1), rel=1e-5)


def test_our_own_workbook_follows_formats_too(tmp_path):
    path = networks.workbook(
        tmp_path / "b.xlsx",
        Site=[["Key", "Value"], ["format", 1], ["system", "sanitary"], ["units", "us"]],
        Pipes=[["id", "from", "to", "slope (ft/ft)"], ["P", "A", "B", (0.04, '0.00"%"')]],
    )
    assert read_site(path).pipes[0].slope == pytest.approx(0.0004)


def test_bare_slopes_among_percentages_are_pointed_out(write):
    site = read_site(write("p.csv", "from,to,slope\nA,B,0.5%\nB,C,0.04\n"), units="us")
    assert [item.slope for item in site.pipes] == [0.005, 0.04]
    assert any("so 0.04 is 4 %" in note for note in site.origin.notes)


def test_one_cells_unit_is_its_own_and_is_pointed_out(tmp_path):
    size = '[<4]0.0" ft";0" in"'
    rows = [["A", "B", (6, size), (100, '0" m"')], ["B", "C", (1.5, size), 300]]
    path = networks.workbook(tmp_path / "b.xlsx", P=[["From", "To", "Size (in)", "Length"], *rows])
    site = read_site(path, units="us")
    assert [item.diameter for item in site.pipes] == pytest.approx([0.5, 1.5])
    assert [item.length for item in site.pipes] == pytest.approx([328.084, 300])
    assert site.origin.readings[0].columns[-1].unit == "ft (but m where a cell says so)"


@pytest.mark.parametrize("cell", ["-nan", "+NaN", "inf", "1_0", "ten", "#N/A"])
def test_only_a_blank_is_taken_as_missing(write, cell):
    site = read_site(write("p.csv", f"from,to,length (ft)\nA,B,\nB,C,{cell}\n"))
    assert [row.source for row in site.bad_rows] == ["p.csv:3"]
