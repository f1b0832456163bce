"""How the workbook's sheets, headings and rows are told apart. The sheets are made in memory."""

import pytest

from checker import InputError
from checker.readers.book import layout, reading
from checker.readers.book.headings import Headings
from checker.readers.book.slots import slots
from checker.readers.draft import Draft, Hints
from checker.readers.sheet import Sheet

PROJECT = [["Workbook format", 1], ["System", "storm"], ["Units", "us"]]
HEAD, ROW = ["ID", "From node", "To node"], ["P", "A", "B"]


def sheet(name, rows):
    return Sheet(name, rows, lambda row: f"{name} {row + 1}", name)


def read(hints=None, **sheets):
    """The draft of a workbook with one pipe. An underscore in a sheet's name is a space."""
    sheets = {"Project": PROJECT, "Pipes": [HEAD, ROW]} | sheets
    given = [sheet(name.replace("_", " "), rows) for name, rows in sheets.items() if rows]
    reading.read(given, hints or Hints(), draft := Draft("job.xlsx"))
    return draft


def faults(draft):
    return [(item.location, item.message) for item in draft.problems]


@pytest.mark.parametrize(
    ("sheets", "ours"),
    [
        ({"Site": [[], ["format", 1]]}, True),
        ({"Site": [[], ["address", "Elm Street"]]}, False),
        ({"Notes": [["format", "A1"]]}, False),
        ({"Pipes": [HEAD], "Sample": [["Example 0123abcd"]]}, True),
    ],
)
def test_our_workbook_is_known_by_its_format_row_or_its_example(sheets, ours):
    assert reading.is_ours([sheet(*item) for item in sheets.items()]) == ours


@pytest.mark.parametrize("title", [["Status"], ["Elm Street", "Status"]])
def test_a_title_with_one_known_word_is_not_the_headings(title):
    draft = read(Pipes=[title, [*HEAD[:2], "Note"], ROW])
    assert [pipe["from"] for pipe in draft.entries("pipes")] == ["A"]


def test_the_first_row_with_two_known_headings_is_taken_though_a_later_has_more():
    draft = read(Pipes=[["ID", "From node", "Note"], ["Length", "Slope", "Wall"]])
    assert [pipe["id"] for pipe in draft.entries("pipes")] == ["Length"]


def test_rows_may_be_of_any_length_and_an_empty_column_is_passed_over():
    draft = read(Pipes=[[*HEAD, "Diamter", "Length"], ROW, ["Q", "B", "C", "", 70, 5]])
    assert [pipe.get("length") for pipe in draft.entries("pipes")] == [None, "70"]
    assert draft.notices == ["Pipes: column F has no heading, so it is not checked."]
    assert not draft.problems


def test_one_number_among_words_shows_a_quantity_on_the_wrong_sheet():
    draft = read(Pipes=[[*HEAD, "Rim elevation"], [*ROW, "see plan"], ["Q", "B", "C", 104.2]])
    assert faults(draft) == [("Pipes 1", "'Rim elevation' is not read on this sheet.")]


@pytest.mark.parametrize(
    ("heading", "mend"),
    [
        ("Materail", "Rename it 'Material' to have it checked"),
        ("Diamter", "Rename it 'Diameter', with a known unit in brackets, to have it checked"),
    ],
)
def test_a_misspelt_heading_is_told_to_give_a_unit_only_if_it_has_one(heading, mend):
    (problem,) = read(Pipes=[[*HEAD, heading], [*ROW, 8]]).problems
    assert problem.hint.startswith(mend)


def test_every_unit_of_a_curves_heading_must_be_known():
    headings = Headings(list(slots("nodes").values()))
    assert headings.field("Pump curve (gpm, ft)").unit == "gpm, ft"
    assert headings.field("Pump curve (gpm, cubits)") is None


@pytest.mark.parametrize(("heading", "like"), [("Wall mm", "wall"), ("Wall builder", None)])
def test_a_headings_last_word_is_set_aside_only_if_it_is_a_unit(heading, like):
    found = Headings(list(slots("pipes").values())).read(heading).like
    assert (found and found.path) == like


def test_each_list_of_records_has_one_sheet_and_its_rows_name_their_element():
    keys = [(tab.name, tab.key.label) for tab in layout.tabs() if tab.row == "item"]
    assert keys == [
        ("Street sections", "Node"),
        ("Pumps", "Node"),
        ("Area parts", "Load"),
        ("Flow paths", "Load"),
    ]


@pytest.mark.parametrize(
    ("section", "path", "name"),
    [
        ("nodes", "rim", "Nodes"),
        ("nodes", "gutter.slope", "Street inlets"),
        ("nodes", "wet_well_level", "Lift stations"),
        ("nodes", "pumps.flow", "Pumps"),
        ("pipes", "wall", "Pipe details"),
    ],
)
def test_the_sheet_of_each_field(section, path, name):
    assert layout.home(section, path).name == name


def test_a_conduits_size_comes_before_its_other_details_and_its_piers_last():
    order = ["id", "diameter", "width", "wall", "piers.count"]
    mixed = ["piers.count", "wall", "width", "diameter", "id"]
    assert sorted(mixed, key=lambda path: layout.rank("pipes", path)) == order


def test_a_waiver_may_name_an_element_of_any_sheet():
    channels = [HEAD, ["Ditch, north", "B", "C"]]
    draft = read(Channels=channels, Waivers=[["Rule", "Pipes or nodes"], ["r", "P, Ditch, north"]])
    assert draft.data["waivers"][0]["element"] == ["P", "Ditch, north"]


def test_details_may_name_a_load_of_a_later_sheet():
    draft = read(
        Hydrographs=[["Node", "Name"], ["A", "Roof"]],
        Area_parts=[["Load", "Cover"], ["Roof", "tile"]],
    )
    assert draft.data["loads"][0]["parts"] == [{"name": "tile"}]


@pytest.mark.parametrize(
    ("name", "rows", "taken_for"),
    [
        ("Node", [["Whatever"], ["A"]], "Nodes"),
        ("Node", [["Whatever"]], None),
        ("Pipe", [["Whatever"], ["A"]], None),  # the sheet Pipes is there
        ("Rain", [["Duration", "", "Intensity"], [5, "", 4]], "Rainfall"),
        ("Rain", [["Duration", "Intensity", "Gauge"], [5, 4]], None),
        ("Rain", [["Duration"], [5]], None),
    ],
)
def test_a_users_sheet_is_refused_only_if_it_looks_like_one_that_is_missing(name, rows, taken_for):
    message = f"The sheet '{name}' is not read, but looks like the missing sheet {taken_for}."
    assert faults(read(**{name: rows})) == [("job.xlsx", message)] * bool(taken_for)


def test_a_system_that_is_asked_for_fills_a_blank_but_must_not_contradict_the_workbook():
    assert read(Hints("sanitary"), Project=PROJECT[::2]).data["system"] == "sanitary"
    assert not read(Hints("storm", "us")).problems
    assert faults(read(Hints(units="si"))) == [
        ("job.xlsx", "The workbook's units is us, but si is asked for.")
    ]
    with pytest.raises(InputError, match="does not state its system"):
        read(Project=PROJECT[::2])


@pytest.mark.parametrize(("inverts", "doubted"), [([], True), ([105], True), ([105, 65], False)])
def test_a_steep_ratio_is_doubted_unless_both_inverts_can_test_it(inverts, doubted):
    head = [*HEAD, "Slope", "Upstream invert", "Downstream invert"]
    draft = read(Pipes=[head, [*ROW, 0.4, *inverts], ["Q", "B", "C", 0.02]])
    said = "The slope of P is read as a ratio, so 0.4 is 40 %. If it is a percentage, type it as"
    assert draft.notices == [f"{said} 0.4 %."] * doubted


def test_a_second_value_is_refused_with_the_place_of_the_first():
    details = [["Pipe", "Wall", "From node"], ["P", 2], ["P", 2], ["P", 3], ["P", "", "C"]]
    assert faults(read(Pipe_details=details)) == [
        ("Pipe details 4", "Another value for 'wall' is given at Pipe details 2."),
        ("Pipe details 5", "Another value for 'from' is given at Pipes 2."),
    ]


def test_a_record_may_be_asked_for_after_its_fields_but_not_given_twice():
    asked = [*PROJECT, ["Simulation duration", 90], ["Simulate", "yes"]]
    draft = read(Project=asked)
    assert (draft.data["simulation"], draft.problems) == ({"duration": "90"}, [])
    assert faults(read(Project=[*asked, ["Simulate", "{duration: 30}"]])) == [
        ("Project 6", "Another value for 'simulation' is given at Project 4.")
    ]


def test_the_projects_own_rows_are_kept_and_its_heading_row_is_not():
    rows = [["Item", "Value"], *PROJECT, ["", "loose"], ["Item", "one"], ["Motto", "value"]]
    draft = read(Project=rows)
    assert draft.data["extra"] == {"Row 5": "loose", "Item": "one", "Motto": "value"}
    assert draft.notices == [
        f"Project: '{name}' is kept as your own, and is not checked."
        for name in ("Row 5", "Item", "Motto")
    ]


def test_a_parameter_needs_a_name_and_one_value():
    rows = [["Parameter", "Value", "By"], ["a", 3, "me"], ["a", 3], ["a", 4], ["", 5], ["b"]]
    draft = read(Parameters=[*rows, ["", "", "you"]])
    assert draft.data["parameters"] == {"a": "3"}
    assert draft.data["extra"] == {"By (a)": "me", "By (Parameters)": "you"}
    assert faults(draft) == [
        ("Parameters 4", "The parameter a is given twice."),
        ("Parameters 5", "This value names no parameter."),
    ]


def test_a_curve_is_made_of_its_whole_points_and_placed_at_the_first():
    draft = read(Rainfall=[["Duration", "Intensity"], [5, 4], [10], [30, 2]])
    assert draft.data["rainfall"] == {"idf": [["5", "4"], ["30", "2"]]}
    assert draft.places[id(draft.data), "rainfall.idf"] == "Rainfall 2"
    assert faults(draft) == [("Rainfall 3", "This point of the curve is not whole.")]


def test_a_row_that_names_no_element_is_told_how_to_name_one():
    draft = read(
        Loads=[["Node"], ["A"]],
        Pipe_details=[["Pipe", "Wall"], ["", 2], ["P1", 2], ["P", 2]],
        Area_parts=[["Load", "Cover"], ["A", "tile"], ["B", "tile"]],
    )
    assert [(item.message, item.hint[:25]) for item in draft.problems] == [
        ("The row names no pipe.", "Give its ID."),
        ("There is no pipe 'P1'.", "Did you mean 'P'?"),
        ("'B' does not pick out one load.", "Give its name on the shee"),
    ]


@pytest.mark.parametrize(("kind", "wrong"), [("", False), ("Lift Station", False), ("inlet", True)])
def test_a_node_with_a_pump_must_be_a_lift_station(kind, wrong):
    draft = read(Nodes=[["ID", "Kind"], ["A", kind]], Pumps=[["Node", "Rated flow"], ["A", 90]])
    message = "Node A is on this sheet, but its kind is 'inlet'."
    assert faults(draft) == [("Pumps 2", message)] * wrong
    assert draft.data["nodes"][0]["kind"] == (kind or "lift_station")


STORM = ["Return period (years)", "Duration", "Intensity", "At", "Tailwater"]


def test_storms_follow_those_of_the_project_and_each_value_keeps_its_row():
    rows = [STORM, [10, 5, 4], ["", 30, 2], [25, "", "", "B", 99], [25, "", "", "B", 99]]
    draft = read(Project=[*PROJECT, ["Storms", "[{return_period: 2}]"]], Storms=rows)
    assert draft.data["storms"][1:] == [
        {"return_period": "10", "idf": [["5", "4"], ["30", "2"]]},
        {"return_period": "25", "tailwater": {"B": "99"}},
    ]
    places = {path: at for (_, path), at in draft.places.items() if path.startswith("storms.")}
    assert places == {
        "storms.1": "Storms 2",
        "storms.1.idf.0": "Storms 2",
        "storms.1.idf.1": "Storms 3",
        "storms.2": "Storms 4",
        "storms.2.tailwater.B": "Storms 5",
    }


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ([10, 5], "This point of the curve is not whole. Give duration and intensity."),
        ([10, "", "", "B"], "A tailwater or a flow goes with an ID under 'At'. Give both."),
        ([10, "", "", "", 97], "A tailwater or a flow goes with an ID under 'At'. Give both."),
        ([10, "", "", "B", 97], "This storm has another value for 'B' above. Keep one."),
    ],
)
def test_a_storms_row_must_be_whole_and_agree_with_those_above(row, message):
    assert faults(read(Storms=[STORM, [10, "", "", "B", 99], row])) == [("Storms 3", message)]


def test_a_row_whose_id_is_not_a_list_names_no_element():
    draft = read(Pipe_details=[["Pipe", "Wall"], ["{P: 1}", 2]])
    assert faults(draft) == [("Pipe details 2", "The row names no pipe.")]
