"""Reading a workbook that someone has filled in."""

import datetime

import networks
import pytest
from books import PIPES, Book
from helpers import GPM

from checker import InputError, read_site
from checker.readers.book.headings import Headings
from checker.readers.book.layout import rainfall_columns, readable, tabs
from checker.readers.book.slots import slots
from checker.readers.book.values import items, listed


@pytest.fixture
def book(tmp_path):
    book = Book(tmp_path / "job.xlsx", "lacfcd", "storm")
    book.type("Nodes", "ID | Kind", ["010", "Catch Basin"], ["1-2"], ["Main St, north", "outfall"])
    return book.type(
        "Pipes",
        PIPES,
        ["P 1", "010", "1-2", 18, 100, 101, 100],
        ["P2", "1-2", "Main St, north", 24, 100, 99.5, 99],
    )


def refusal(book):
    with pytest.raises(InputError) as error:
        book.site()
    return str(error.value)


def test_only_what_was_typed_is_read(book):
    site = book.site()
    assert [node.id for node in site.nodes] == ["010", "1-2", "Main St, north"]
    assert (site.ruleset, site.system, site.name) == (("lacfcd",), "storm", "job")
    assert (site.loads, site.waivers, site.parameters) == ((), (), {})
    assert (site.rainfall, site.simulation, site.extra) == (None, None, None)
    assert site.origin.notes == site.origin.notices == ()


def test_a_blank_workbook_is_not_checked_as_its_example(tmp_path):
    assert "has no pipes" in refusal(Book(tmp_path / "a.xlsx", "lacfcd", "storm"))


@pytest.mark.parametrize(("cell", "value"), [("A5", "MH9"), ("C6", 115), ("P40", "x")])
def test_typing_on_the_example_stops_the_run(book, cell, value):
    book.sheets["Example"][cell] = value
    assert "nothing typed on it is checked" in refusal(book)
    del book.sheets["Example"]
    assert len(book.site().pipes) == 2


def test_the_example_is_not_read_under_another_name_or_without_the_project(book):
    book.sheets["Project"].title = "Job"
    book.sheets["Example"].title = "Links"
    assert book.site().links == ()
    del book.sheets["Job"]
    assert "The sheet Project" in refusal(book)


def test_the_headings_units_govern_and_a_cells_own_outranks_them(book):
    pipes = book.set("Project", "Units", "si").sheets["Pipes"]
    pipes["D3"], pipes["G3"], pipes["J2"] = "2.5 ft", " 100 ", 0.01
    pipes["J2"].number_format = "0.0%"
    pipes["I2"] = None
    book.add_column("Pipes", "Invert down (m)", 30.48)
    first, second = book.site().pipes
    assert (first.diameter, second.diameter, second.length) == pytest.approx((1.5, 2.5, 100))
    assert (first.slope, first.invert_down) == pytest.approx((0.01, 100))


def test_a_percent_heading_is_not_taken_for_a_ratio(book):
    book.sheets["Pipes"]["J1"], book.sheets["Pipes"]["J3"] = "Slope %", 0.5
    assert book.site().pipes[1].slope == pytest.approx(0.005)


def test_rainfall_parameters_and_the_project(book):
    book.type(
        "Rainfall",
        "Duration (min) | Intensity (in/h) | Return period (years)",
        [5, 4, 25], [], [10, 3, 25],
    )  # fmt: skip
    book.set("Parameters", "near_critical (%)", 5).set("Parameters", "debris_expected", False)
    book.set("Project", "Project number", 1042).set("Project", "Simulate", "yes")
    site = book.set("Project", "Simulation duration (min)", 90).site()
    assert site.rainfall.return_period == 25
    assert [*site.rainfall.idf[1]] == pytest.approx([600, 3 / 12 / 3600])
    assert site.parameters == {"debris_expected": "no", "near_critical": "5 %"}
    assert (site.project.number, site.simulation.duration) == ("1042", 5400)


@pytest.mark.parametrize(("said", "simulated"), [("yes", True), ("No", False)])
def test_the_project_may_ask_for_a_simulation(book, said, simulated):
    assert (book.set("Project", "Simulate", said).site().simulation is not None) == simulated


def test_details_and_pumps_are_added_to_their_elements(book):
    book.type(
        "Pipe details", "Pipe | Bend angle (deg) | Angle points (deg)", ["P 1, P2", 9, "3; 4"]
    )
    book.type(
        "Pumps",
        "Node | Rated flow (cfs) | Pump curve (cfs, ft)",
        ["1-2", "100 gpm"], ["1-2", None, "0, 30; 2, 3.048 m"],
    )  # fmt: skip
    site = book.add_column("Pumps", "Make", None, "Acme").site()
    assert [(item.bend.angle, item.angle_points) for item in site.pipes] == [(9, (3, 4))] * 2
    station = site.nodes[1]
    assert (station.kind, station.extra) == ("lift_station", {"Make (Pumps 2)": "Acme"})
    assert station.pumps[0].flow == pytest.approx(100 / GPM)
    assert [*station.pumps[1].curve[1]] == pytest.approx([2, 10])
    assert any("1-2 is left blank" in note for note in site.origin.notes)


@pytest.mark.parametrize(
    ("cell", "ids"),
    [
        ("P 1", ["P 1"]),
        ("P 1,P2;010\n1-2,", ["P 1", "P2", "010", "1-2"]),
        ("P2 010 and 1-2", ["P2", "010", "1-2"]),
        ("P2, Main St, north, P 1", ["P2", "Main St, north", "P 1"]),
        ('"x, ""y""", P 9', ['x, "y"', "P 9"]),
    ],
)
def test_a_cell_lists_ids(cell, ids):
    known = {"P 1", "P2", "010", "1-2", "Main St, north"}
    assert items(cell, known) == ids
    assert items(listed(ids, known), known) == ids


def test_a_list_that_spells_another_id_is_quoted():
    assert listed(["A", "B"], {"A", "B", "A, B"}) == '"A", "B"'
    assert listed(["A", "B"], {"A", "B"}) == "A, B"


def test_a_waiver_covers_each_id_that_it_lists(book):
    book.sheets["Pipes"]["I2"], book.sheets["Pipes"]["I3"] = 102, 100
    book.type("Waivers", "Rule | Pipes or nodes | Reason", ["basic.adverse-slope", "P 1, P2", "x"])
    assert [item.element.id for item in book.check().waived] == ["P 1", "P2"]


def test_a_users_own_columns_and_sheets_are_kept_and_named(book):
    book.type("Pipes", "Notes", ["Revised in May"])
    book.add_column("Pipes", "Street", "Main", "Oak").add_column("Pipes", "Extra: Rim", 5)
    book.add_column("Pipes", "Trench width", 3.5).add_column("Pipes", None, None, "stray")
    book.sheets["Nodes"].cell(2, book.sheets["Nodes"].max_column, "b")
    book.add_column("Nodes", "Notes", "a")
    stray = book.sheets["Pipes"].cell(1, book.sheets["Pipes"].max_column).column_letter
    book.sheets["Project"].append(["Checker", "J. Doe"])
    book.sheets.create_sheet("Costs").append(["ID", "Price"])
    book.sheets.create_sheet("Empty")
    site = book.site()
    assert site.pipes[0].extra == {"Street": "Main", "Rim": "5", "Trench width": "3.5"}
    assert site.pipes[1].extra == {"Street": "Oak", f"Column {stray}": "stray"}
    assert (site.nodes[0].extra, site.extra) == ({"Notes": "b; a"}, {"Checker": "J. Doe"})
    notices, notes = " ".join(site.origin.notices), " ".join(site.origin.notes)
    for said in ("'Trench width'", f"column {stray} has no heading", "sheet Costs", "'Checker'"):
        assert said in notices
    assert "If it is the 'Width'" in notices
    assert "Street" not in notices
    assert "Empty" not in notices
    assert "'Street'" in notes
    assert "row 4 holds only a remark: Revised in May" in notes


@pytest.mark.parametrize(
    ("heading", "meant"),
    [
        ("Diamter", "diameter"), ("Dia. (in)", "diameter"), ("Pipe size", "diameter"),
        ("Diameter in", "diameter"), ("Diameter (inchs)", "diameter"), ("US Inv", "invert_up"),
        ("D/S invert elev (ft)", "invert_down"), ("Q25 (cfs)", "flow"), ("Mannings", "n"),
        ("Material (old)", "material"),
        *((own, None) for own in ("Notes", "Street", "Station", "Phase", "Drawing", "Condition")),
    ],
)  # fmt: skip
def test_a_near_miss_is_told_from_a_users_own_heading(heading, meant):
    read = Headings(list(slots("pipes").values())).read(heading)
    assert (read.slot, read.like and read.like.path) == (None, meant)


def test_no_two_columns_of_a_sheet_share_a_heading():
    for columns in (*map(readable, tabs()), rainfall_columns(), list(slots("").values())):
        headings = Headings(columns)
        for slot in columns:
            assert headings.field(slot.label).slot == headings.field(slot.path).slot == slot


def put(sheet, **cells):
    def change(book):
        for cell, value in cells.items():
            book.sheets[sheet][cell] = value

    return change


def rename(old, new):
    def change(book):
        book.type("Loads", "Node | Design flow (cfs)", ["010", 3]).sheets[old].title = new

    return change


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (put("Pipes", P1="Diamter", P2=8), "row 1: 'Diamter' is not a known heading"),
        (put("Pipes", P1="Rim (ft)", P2=8), "Move its values to the sheet Nodes"),
        (put("Pipes", P1="Invert up (m)", P3=30), "row 3: Invert up (m): 'Upstream invert' is"),
        (put("Pipes", A2=datetime.date(2026, 1, 2)), "Excel has made this a date"),
        (put("Pipes", E2=" #REF!"), "Material: Its formula gives no value"),
        (put("Project", A90="Rulset", B90="coa"), "row 90: 'Rulset' is not a known heading"),
        (put("Project", B3=None), "does not state its system"),
        (put("Parameters", A20="near_critical", B20=1, B8=2), "near_critical is given twice"),
        (put("Parameters", B20=1), "names no parameter"),
        (put("Rainfall", B2=5), "row 2: This point of the curve is not whole"),
        (put("Rainfall", B2=5, C2=4, B3=10, C3="x"), "Rainfall, row 3: idf: 'x'"),
        (put("Rainfall", A2=10, A3=25), "row 3: Another value for 'rainfall.return_period'"),
        (put("Catch basins", A2="01O", B2=1), "no node '01O'. Did you mean '010'?"),
        (put("Catch basins", B2=1), "names no node"),
        (put("Catch basins", A2="010", C2=9, A3="010", B3=9), "row 3  node 010: type cannot be"),
        (put("Catch basins", A2="Main St, north", B2=1), "its kind is 'outfall'"),
        (put("Pumps", A2="1-2", C2=1, A3="1-2", B3="B"), "Pumps, row 3  node 1-2: A pump takes"),
        (put("Pumps", A2="1-2", D2="[[0, 30], [1"), "sheet Pumps, row 2"),
        (put("Pumps", A2="1-2", D2="0, 30; 1,000, 5"), "'1,000, 5' is not a point of 2"),
        (put("Pipe details", A2="P2", Z1="angle_points", Z2="5,5"), "The comma in '5,5'"),
        (rename("Loads", "Load"), "looks like the missing sheet Loads"),
        (rename("Loads", "Flows"), "looks like the missing sheet Loads"),
        (lambda book: book.sheets["Nodes"].delete_rows(1), "The headings are missing"),
    ],
)
def test_a_slip_is_refused_at_its_place(book, change, said):
    change(book)
    assert said in refusal(book)


def test_columns_may_be_put_into_the_project_sheet(book):
    book.sheets["Project"].insert_cols(2)
    book.sheets["Project"].insert_cols(1)
    assert book.site().ruleset == ("lacfcd",)


def test_a_title_may_stand_above_the_headings(book):
    book.sheets["Pipes"].insert_rows(1, 2)
    book.sheets["Pipes"]["A1"] = "Length"
    assert book.site().pipes[0].location.endswith("sheet Pipes, row 4")


def test_in_a_first_release_workbook_the_newer_sheets_are_the_users_own(tmp_path):
    path = networks.workbook(
        tmp_path / "old.xlsx",
        Site=[
            ["key", "value"], ["format", 1], ["system", "storm"], ["units", "us"],
            ["rainfall.idf", "[[5, 4], [10, 3]]"], ["simulation", "{}"], ["parameters.a", 2],
        ],
        Pipes=[["id", "from", "to", "bend", "angle_points"], ["010", "A", "B", 30, "[1, 2]"]],
        Rainfall=[["Duration", "Intensity"], [1, 9]],
        Waivers=[["rule", "element", "reason"], ["r", "[010, 1.10]", "[sic]"]],
    )  # fmt: skip
    site = read_site(path)
    assert (site.pipes[0].bend.angle, site.pipes[0].angle_points) == (30, (1, 2))
    assert (len(site.rainfall.idf), site.parameters) == (2, {"a": "2"})
    assert (site.waivers[0].element, site.waivers[0].reason) == (("010", "1.10"), "[sic]")
    assert site.simulation is not None


def test_a_percentage_that_is_typed_as_a_ratio_is_named_first(tmp_path):
    book = Book(tmp_path / "a.xlsx", "lacfcd", "storm").type(
        "Pipes",
        "ID | From node | To node | Slope (ft/ft)",
        ["P1", "A", "B", 0.4],
        ["P2", "B", "C", "40 %"],
        ["P3", "C", "D", 0.04],
    )
    (notice,) = book.site().origin.notices
    assert notice.startswith("The slope of P1 is read as a ratio, so 0.4 is 40 %.")


def test_a_row_of_details_that_names_no_pipe(book):
    book.type("Pipe details", "Barrels", [2])
    assert "The row names no pipe" in refusal(book)


def test_a_waiver_may_list_ids_that_hold_commas(book):
    book.type(
        "Waivers", "Rule | Pipes or nodes | Reason", ["basic.dead-end", "Main St, north", "x"]
    )
    assert book.site().waivers[0].element == ("Main St, north",)


def test_a_utility_and_a_pipe_each_name_their_own_angle():
    assert slots("utilities")["angle"].label == "Crossing angle"
    assert slots("pipes")["angle"].label == "Angle at outlet"


def test_the_values_to_hold_fixed_are_typed_as_words(book):
    book.type("Pipe details", "Pipe | Fixed", ["P 1", "diameter, invert_up"], ["P2", "slope"])
    assert [pipe.fixed for pipe in book.site().pipes] == [("diameter", "invert_up"), ("slope",)]
