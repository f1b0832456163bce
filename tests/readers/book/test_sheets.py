"""What is gathered from a workbook's sheets, before it is validated.

Cells are parted by commas, and rows by ` / `. The third row of Pipes is at `Pipes:3`.
"""

import pytest
from grids import each, said, sheet

from checker import InputError
from checker.model.fields import LOCATION_KEY
from checker.readers.book import reading
from checker.readers.book.grids import letters
from checker.readers.book.values import stamp
from checker.readers.draft import Draft, Hints

PROJECT = "Item,Value / Workbook format,1 / System,storm / Units,us"
SHEETS = {"Project": PROJECT, "Nodes": "ID,Kind / A / B,Outfall", "Pipes": "ID,from,to / P,A,B"}
FIRST_RELEASE = "key,value /  / format,1 / system,storm / units,us"
EXAMPLE = f"ID,Rim / MH1,110 / {stamp(['ID', 'Rim', 'MH1', 110])}"


def sheets(**texts):
    named = {name.replace("_", " "): text for name, text in texts.items() if text is not None}
    return [sheet(text, name, name=name) for name, text in named.items()]


def read(system=None, **texts):
    draft = Draft("job.xlsx")
    reading.read(sheets(**SHEETS | texts), Hints(system), draft)
    return draft


def sound(**texts):
    draft = read(**texts)
    assert draft.problems == []
    return draft


def values(entry):
    return {key: value for key, value in entry.items() if key != LOCATION_KEY}


def place(draft, entry, path):
    return draft.places.get((id(entry), path))


@pytest.mark.parametrize(
    ("texts", "ours"),
    [
        ({"Notes": "a,b", "Job": "x / ,WORKBOOK FORMAT,1"}, True),
        ({"Site": FIRST_RELEASE}, True),
        ({"Notes": "a,b", "Copy": EXAMPLE}, True),
        ({"Site": "address,Main St /  / owner,City"}, False),
        ({"Drawings": "format,A1"}, False),
    ],
)
def test_our_workbook_is_told_from_another_programs(texts, ours):
    assert reading.is_ours(sheets(**texts)) == ours


def test_a_plain_workbook_is_read_without_remark():
    draft = sound(Example=EXAMPLE, Lists="a / b", Empty=", / ", Loads=" , ")
    assert [values(draft.data[key][0]) for key in ("nodes", "pipes")] == [
        {"id": "A"},
        {"id": "P", "from": "A", "to": "B"},
    ]
    assert each(draft, "nodes", LOCATION_KEY) == ["Nodes:2", "Nodes:3"]
    assert (draft.notes, draft.notices, draft.data.get("extra")) == ([], [], None)
    assert place(draft, draft.data["pipes"][0], "from") is None


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        ({"Project": None}, "The sheet Project, or its row"),
        ({"Project": "Workbook format,1 / System,storm"}, "does not state its units"),
        ({"Pipes": "ID,from,to"}, "has no pipes"),
    ],
)
def test_a_workbook_that_cannot_be_read_at_all(texts, message):
    with pytest.raises(InputError, match=message):
        read(**texts)


def test_an_option_fills_a_blank_but_may_not_contradict_the_workbook():
    assert sound(system="storm", Project="Workbook format,1 / Units,us").data["system"] == "storm"
    (problem,) = read("sanitary").problems
    assert problem.message == "The workbook's system is storm, but sanitary is asked for."


def test_without_a_heading_the_value_stands_to_the_right_of_its_item():
    draft = sound(Project="1,Workbook format,1 / 2,System,storm,a remark / 3,Units,si")
    assert (draft.data["system"], draft.data["units"]) == ("storm", "si")


def test_the_projects_items():
    draft = sound(
        Project=",Item,Help,Value / ,Workbook format,,1 / ,System,,storm / ,Units,,us / ,Client"
        " / ,Project number,x,7 / ,parameters.cover (ft),,3 / ,,,stray / ,Key,,B / ,Basis,,value"
    )
    assert (draft.data["project"], draft.data["parameters"]) == ({"number": "7"}, {"cover": "3 ft"})
    assert draft.data["extra"] == {"Row 8": "stray", "Key": "B", "Basis": "value"}
    assert draft.notices[0] == "Project: 'Row 8' is kept as your own, and is not checked."
    assert len(draft.notices) == 3


@pytest.mark.parametrize(
    "rows",
    ["Simulate,yes / Simulation duration,90", "Simulation duration,90 / Simulate,yes"],
)
def test_a_yes_for_a_record_agrees_with_its_fields(rows):
    assert sound(Project=f"{PROJECT} / {rows}").data["simulation"] == {"duration": "90"}


def test_parameters_and_the_notes_beside_them():
    draft = sound(Parameters="Parameter,Value,Why / cover (ft),3,road / cover,3 ft / wet / ,,ask")
    assert draft.data["parameters"] == {"cover": "3 ft"}
    assert draft.data["extra"] == {"Why (cover (ft))": "road", "Why (Parameters)": "ask"}


def test_the_rainfall_curve_and_the_rows_of_its_points():
    draft = sound(Rainfall="Duration,Intensity,Return period / 5,4 / ,,25 / 10,3")
    assert draft.data["rainfall"] == {"idf": [["5", "4"], ["10", "3"]], "return_period": "25"}
    found = [place(draft, draft.data, f"rainfall.idf{at}") for at in ("", ".0", ".1")]
    assert found == ["Rainfall:2", "Rainfall:2", "Rainfall:4"]


STORM = "Return period,Duration,Intensity,At,Tailwater,Formula a,Source"


def test_a_storm_runs_on_until_another_is_named():
    draft = sound(Storms=f"{STORM} / 10,5,4 / ,10,3,B,98 / 50 / 25,,,,,7,map / 10,,,B,98")
    assert draft.data["storms"] == [
        {"return_period": "10", "idf": [["5", "4"], ["10", "3"]], "tailwater": {"B": "98"}},
        {"return_period": "25", "formula": {"a": "7"}},
    ]
    found = [place(draft, draft.data, f"storms.{path}") for path in ("0.idf.1", "1", "1.formula.a")]
    assert found == ["Storms:3", "Storms:5", "Storms:5"]
    assert draft.data["extra"] == {"Source (Storms)": "map"}


def test_the_sheets_storms_follow_those_of_the_project():
    draft = sound(Project=f"{PROJECT} / Storms,[{{return_period: 2}}]", Storms=f"{STORM} / 10,5,4")
    assert [str(storm["return_period"]) for storm in draft.data["storms"]] == ["2", "10"]
    assert place(draft, draft.data, "storms.1") == "Storms:2"


def test_a_file_of_storms_is_looked_for():
    (problem,) = read(Storms="Return period,NOAA Atlas 14 file / ,absent.csv").problems
    assert "absent.csv" in f"{problem.location} {problem.message}"


def test_details_and_items_are_added_to_the_elements_that_they_name():
    draft = sound(
        Nodes="ID,Kind / A / B,Catch Basin / C",
        Catch_basins="Node,basin.b / A; B; A,3",
        Street_sections="Node,Width,Side / B,12 / B,5,east",
        Pumps="Node,Rated flow / C,2",
    )
    first, second, third = draft.data["nodes"]
    assert values(first) == {"id": "A", "basin": {"b": "3"}, "kind": "catch_basin"}
    assert second["basin"] == {"b": "3", "street": [{"width": "12"}, {"width": "5"}]}
    assert second["extra"] == {"Side (Street sections 2)": "east"}
    assert (third["kind"], third["pumps"]) == ("lift_station", [{"flow": "2"}])
    found = [place(draft, second, path) for path in ("basin", "basin.b", "basin.street.1")]
    assert found == ["Catch basins:2", "Catch basins:2", "Street sections:3"]
    assert "The kind of A is left blank, and its other rows make it a catch basin." in draft.notes


def test_plain_details_leave_the_kind_alone():
    draft = sound(Node_details="Node,Vented / A; B,yes")
    assert each(draft, "nodes", "kind") == [None, "Outfall"]
    assert each(draft, "nodes", "vented") == ["yes", "yes"]


def test_a_part_finds_its_load_by_name_or_by_number():
    draft = sound(Loads="Node,Name / A,Roof / A", Area_parts="Load,Area / Roof,2 / A #2,3")
    assert each(draft, "loads", "parts") == [[{"area": "2"}], [{"area": "3"}]]


def test_a_waiver_knows_the_ids_of_sheets_that_follow_it():
    draft = sound(Waivers="Rule,Pipes or nodes / r,P D E", Channels="ID,from,to / D,B,E")
    assert each(draft, "waivers", "element") == [["P", "D", "E"]]


def test_the_first_release_has_only_the_main_sheets():
    draft = sound(Project=None, Site=FIRST_RELEASE, Pumps="Node,Rated flow / A,2", Lists="a")
    assert draft.notes == ["Pumps is ignored.", "Lists is ignored."]
    assert each(draft, "nodes", "pumps") == [None, None]


def test_the_headings_are_the_first_row_that_has_two():
    draft = sound(Pipes=",Length / ID,Material,Street / Kind,Slope,Role")
    assert each(draft, "pipes", "id") == ["Kind"]
    assert "Pipes: what stands above the headings is ignored: Length" in draft.notes
    assert each(sound(Nodes="Our nodes / ID / A"), "nodes", "id") == ["A"]


def test_a_users_own_cells_are_kept():
    draft = sound(Pipes="ID,Notes,Notes,Diamter / P,a,b,,stray / Q,c,c /  / ,see plan")
    assert each(draft, "pipes", "extra") == [{"Notes": "a; b", "Column E": "stray"}, {"Notes": "c"}]
    assert draft.notices == ["Pipes: column E has no heading, so it is not checked."]
    assert "Pipes:5 holds only a remark: see plan" in draft.notes


@pytest.mark.parametrize(
    ("heading", "cells", "notice"),
    [
        ("Trench width", "wide / Q,-.5", "If it is the 'Width', rename it so."),
        ("Trench width", "wide", None),
        ("Extra: Trench width", "3", None),
        ("Rim", "high", None),
        ("Extra: Rim", "3", None),
        ("Cost", "3", None),
        ("Status", "New / Q,done", "'Status' holds 'done', so it is kept as your own column"),
    ],
)
def test_a_users_own_column_gets_a_notice_if_it_may_be_meant_for_a_field(heading, cells, notice):
    draft = sound(Pipes=f"ID,{heading} / P,{cells}")
    assert [notice in text for text in draft.notices] == ([True] if notice else [])
    assert list(draft.data["pipes"][0]["extra"]) == [heading.removeprefix("Extra: ")]


def test_a_status_is_read_if_every_word_is_one():
    draft = sound(Pipes="ID,Status / P,Existing / Q,new")
    assert (each(draft, "pipes", "status"), draft.notices) == (["Existing", "new"], [])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Load", "a heading"),
        ("Costs", "Node,Design flow,Price / A,2,5"),
        ("Costs", "Node / A"),
        ("Node", "a / b"),
    ],
)
def test_a_sheet_that_is_not_much_like_a_missing_one_is_the_users_own(name, text):
    assert said(sound(**{name: text})) == f"{name} is ignored."


@pytest.mark.parametrize(
    ("texts", "location", "words"),
    [
        ({"Example": f"MH2 / {EXAMPLE}"}, "job.xlsx", "nothing typed on it is checked"),
        ({"Load": "a / b"}, "job.xlsx", "looks like the missing sheet Loads"),
        ({"Q": "Node,Design flow / A,2"}, "job.xlsx", "looks like the missing sheet Loads"),
        ({"Q": "Parameter,Value / a,2"}, "job.xlsx", "looks like the missing sheet Parameters"),
        ({"Loads": ", / A,2"}, "Loads:1", "missing. Put them back, starting with 'Node'"),
        ({"Pipes": "ID,Materal / P,PVC"}, "Pipes:1", "Rename it 'Material' to have"),
        ({"Pipes": "ID,Diamter / P,8"}, "Pipes:1", "'Diameter', with a known unit in brackets,"),
        ({"Project": f"{PROJECT} / Redesign prices pip,8"}, "Project:5", "with a known unit"),
        ({"Pipes": "ID,Rim / P,8"}, "Pipes:1", "Move its values to the sheet Nodes"),
        ({"Pipes": "ID,n,n / P,1,1 / Q,1,2"}, "Pipes:3", "is given twice, with different values"),
        ({"Pipes": "ID,Bend / P,[1"}, "Pipes:2", ""),
        ({"Pipes": "ID,Bend,Bend angle / P,30,40"}, "Pipes:2", "'bend.angle' is given at Pipes:2"),
        ({"Pipes": "ID,Bend angle,Bend / P,30,40"}, "Pipes:2", "'bend' is given at Pipes:2"),
        ({"Pipe_details": "Pipe,to / P,C"}, "Pipe details:2", "'to' is given at Pipes:2"),
        ({"Pipe_details": "Pipe,n / ,1"}, "Pipe details:2", "The row names no pipe."),
        ({"Pipe_details": "Pipe,n / {a: 1},1"}, "Pipe details:2", "The row names no pipe."),
        ({"Pipe_details": "Pipe,n / p,1"}, "Pipe details:2", "no pipe 'p'. Did you mean 'P'?"),
        ({"Area_parts": "Load,Area / A,1"}, "Area parts:2", "'A' does not pick out one load."),
        ({"Pumps": "Node,Rated flow / B,1"}, "Pumps:2", "but its kind is 'Outfall'"),
        ({"Parameters": "Parameter,Value / ,1"}, "Parameters:2", "names no parameter"),
        ({"Parameters": "Parameter,Value / a,1 / a,2"}, "Parameters:3", "a is given twice"),
        ({"Rainfall": "Duration,Intensity / 5"}, "Rainfall:2", "is not whole"),
        ({"Storms": f"{STORM} / ,5,4"}, "Storms:2", "names no storm"),
        ({"Storms": f"{STORM} / 10,5"}, "Storms:2", "is not whole"),
        ({"Storms": f"{STORM} / 10,,,B"}, "Storms:2", "goes with an ID"),
        ({"Storms": f"{STORM} / 10,,,,98"}, "Storms:2", "goes with an ID"),
        ({"Storms": f"{STORM} / 10,,,B,98 / ,,,B,97"}, "Storms:3", "another value for 'B'"),
    ],
)
def test_a_slip_is_named_at_its_row(texts, location, words):
    (problem,) = read(**texts).problems
    assert problem.location.startswith(location)
    assert words in f"{problem.message} {problem.hint}"


def test_columns_are_lettered_as_in_a_spreadsheet():
    assert [letters(column) for column in (0, 25, 27, 702)] == ["A", "Z", "AB", "AAA"]
