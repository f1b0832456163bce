"""Where loads, status and units from several inputs meet."""

import json

import openpyxl
import pytest
from helpers import GPM, finding, reach, sewer, unchecked

from checker import InputError, check
from checker.readers import read_site
from checker.saving.converted import converted

PIPES = "From,To,Diameter (in),n,Length (ft),Invert Up,Invert Down\nA,B,8,0.013,300,102,100\n"


@pytest.fixture
def loads(write):
    def read(headings, **columns):
        table = write("l.csv", f"Node,{headings}\nA,2000,60\nB,300,20")
        site = read_site([write("p.csv", PIPES), table], columns=columns)
        return site.loads[0].population, round((site.loads[0].infiltration or 0) * GPM, 3)

    return read


@pytest.mark.parametrize(
    ("headings", "said", "answer"),
    [
        ("PE,Infiltration (gpm)", "have no sewage", {"population": "PE"}),
        ("Future Population,I/I (gpm)", "have no sewage", {"population": "Future Population"}),
        ("Pop,Groundwater (gpm)", "have no infiltration", {"infiltration": "Groundwater (gpm)"}),
        ("Pop,Inflow allowance (gpm)", "no infil", {"infiltration": "Inflow allowance (gpm)"}),
        ("Pop,Inflow (gpm)", "wet-weather inflow", {"infiltration": "Inflow (gpm)"}),
    ],
)
def test_half_of_a_load_is_not_taken_for_all_of_it(loads, headings, said, answer):
    with pytest.raises(InputError, match=said):
        loads(headings)
    assert loads(headings, **answer) == (2000, 60)


@pytest.mark.parametrize(
    ("headings", "columns", "read"),
    [
        ("Pop,Peak I/I (gpm)", {}, (2000, 60)),
        ("Pop,Groundwater (ft)", {}, (2000, 0)),
        ("Pop,Sewage with I/I (gpm)", {}, (2000, 0)),
        ("Pop,Groundwater (gpm)", {"infiltration": "none"}, (2000, 0)),
        ("Pop,Inflow (gpm)", {"flow": "Inflow (gpm)"}, (2000, 0)),
        ("Basin,I/I (gpm)", {"population": "none"}, (None, 60)),
        ("Sewer (ft),I/I (gpm)", {}, (None, 60)),
    ],
)
def test_what_is_clear_is_not_asked_about(loads, headings, columns, read):
    assert loads(headings, **columns) == read


def test_rims_are_in_the_feet_of_their_pipes_under_a_metric_site_file(write):
    write("p.csv", PIPES)
    write("n.csv", "Manhole,Rim\nA,104\nB,108\n")
    text = "units: si\nnetwork: [p.csv, n.csv]\nparameters: {in_streets: yes}"
    result = check(write("s.yaml", text), "atlanta", fixes="none")
    # 104 - 102 - 8 / 12 ft
    assert finding(result, "atlanta.min-cover").value == pytest.approx(4 / 3 * 0.3048)


def test_a_shapefile_cuts_the_name_of_the_status(write):
    text = "From,To,LIFECYCLES\nA,B,Proposed\nB,C,Active\nC,D,Abandoned"
    site = read_site(write("p.csv", text), units="us")
    assert [item.status for item in site.pipes] == ["proposed", "existing"]


def test_a_pipe_that_is_only_relabelled_as_existing_is_not_fixed(write):
    def run(status, diameter, **options):
        pipe = f"{{id: P, from: A, to: B, diameter: {diameter}, status: {status}}}"
        site = write("s.yaml", f"system: sanitary\nunits: us\npipes: [{pipe}]")
        return check(site, "atlanta", fixes="none", select=["min-diameter"], **options)

    saved = write("b.json", json.dumps(run("proposed", 6).to_dict()))
    changes = run("existing", 6, baseline=saved).baseline
    assert (changes.fixed, [x.fate for x in changes.dropped]) == ((), ["now taken as existing"])
    assert [x.fate for x in run("proposed", 8, baseline=saved).baseline.fixed] == ["now passes"]


def test_a_negative_pavement_gives_no_cover(write):
    def run(depth, own=""):
        text = f"""
            system: storm
            units: us
            parameters: {{pavement_depth: {depth}}}
            nodes: [{{id: A, rim: 106}}, {{id: B, rim: 106}}]
            pipes:
              - {{id: P, from: A, to: B, diameter: 18, wall: 2 in, length: 90, invert_up: 102,
                  invert_down: 101, extra: {{{own}}}}}
        """
        return check(write("s.yaml", text), "johns-creek", fixes="none")

    assert not unchecked(run("0 in"), "johns-creek.min-cover")
    with pytest.raises(InputError, match=r"s\.yaml.*pavement_depth: It cannot be negative"):
        run("-10 in")
    with pytest.raises(InputError, match=r"s\.yaml.*cannot be negative"):
        run("10 in", "pavement: -10 in")


def test_a_map_layer_is_asked_about_too(write):
    line = {"type": "LineString", "coordinates": [[-84, 33], [-84.001, 33]]}
    fields = {"ID": "P", "DIAMETER": 8, "POP_2040": 900, "INFIL_GPD": 500}
    feature = {"type": "Feature", "geometry": line, "properties": fields}
    layer = write("m.geojson", json.dumps({"type": "FeatureCollection", "features": [feature]}))
    with pytest.raises(InputError, match="'POP_2040' is not read"):
        read_site(layer, units="us")


def test_infiltration_with_no_unit_is_asked_about(loads):
    with pytest.raises(InputError, match="'I/I in 2040' is not read"):
        loads("Pop,I/I in 2040")


def test_a_flow_that_is_not_from_people_is_asked_about(loads):
    with pytest.raises(InputError, match="may be a load that 'Pop' leaves out"):
        loads("Pop,Commercial (gpm)")


def test_infiltration_alone_is_not_the_flow_of_a_sewer():
    def result(**more):
        pipes = [reach("P", "A", "B", 200, 102, 100, diameter=8, n=0.013)]
        return sewer(pipes, [{"node": "A", "infiltration": "4 gpm"} | more], ruleset="atlanta")

    assert unchecked(result(), "atlanta.wet-weather-capacity")
    assert result(population=0).pipes["P"]["flow"] * GPM == pytest.approx(4, rel=1e-4)


def test_a_default_status_does_not_replace_a_word_that_is_in_doubt(write):
    write("p.csv", "From,To,Status\nA,B,Replace\nB,C,")
    site = write("s.yaml", "units: us\nnetwork: p.csv\ndefaults: {pipes: {status: existing}}")
    assert [item.status for item in read_site(site).pipes] == ["proposed", "existing"]


@pytest.mark.parametrize("heading", ["Pop", "I/I (gpd)"])
def test_a_workbook_does_not_keep_a_load_as_the_users_own_column(write, heading):
    table = write("l.csv", "Node,Population\nA,2000")
    book = table.with_name("job.xlsx")
    book.write_bytes(converted(read_site([write("p.csv", PIPES), table]), book, [])[0])
    sheets = openpyxl.load_workbook(book)
    column = sheets["Loads"].max_column + 1
    for row, value in enumerate((heading, 60), 1):
        sheets["Loads"].cell(row, column, value)
    sheets.save(book)
    with pytest.raises(InputError, match=r"(?i)population|infiltration"):
        read_site(book)
