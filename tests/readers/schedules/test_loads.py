"""The loads that a table's rows give, each counted once."""

import pytest
from grids import asked, each, faults, gathered, layer, said

from checker import InputError

PIPES = "from,to / A,B / B,C / C,D"


def loads(*texts, system="sanitary", **columns):
    entries = gathered(*texts, system=system, **columns).entries("loads")
    fields = ("edu", "dwelling_units", "population", "area", "flow", "average_flow", "infiltration")
    return [(entry.get("node"), *(name for name in fields if name in entry)) for entry in entries]


@pytest.mark.parametrize(
    ("tables", "read"),
    [
        (["from,to,Area (ac) / A,B,2"], []),
        (["from,to,Area (ac),Land Use / A,B,2,Homes"], [("A", "area")]),
        ([PIPES, "node,Area (ac) / B,2"], [("B", "area")]),
    ],
)
def test_an_area_on_a_pipes_row_is_a_load_only_beside_its_use(tables, read):
    assert loads(*tables) == read


@pytest.mark.parametrize(("system", "read"), [("sanitary", [("A", "population")]), ("storm", [])])
def test_people_load_only_a_sanitary_sewer(system, read):
    assert loads("from,to,Population / A,B,40", system=system) == read


@pytest.mark.parametrize(
    ("tables", "is_said"),
    [
        (["from,to,edu / A,B,40"], True),
        (["from,to,Tc / A,B,10"], False),
        ([PIPES, "node,edu / A,40"], False),
    ],
)
def test_it_is_said_where_a_load_on_a_pipes_row_enters(tables, is_said):
    notes = said(gathered(*tables, system="sanitary"))
    assert ("each row's load is taken to enter at its upstream node" in notes) is is_said


def test_a_running_total_on_the_pipes_rows_gives_what_each_adds():
    draft = gathered("from,to,Homes / A,B,10 / B,C,14", system="sanitary", total_edu="Homes")
    assert each(draft, "loads", "edu") == [10, 4]


def test_a_column_that_is_not_read_stays_with_the_pipe_or_the_load_of_its_table():
    tables = "from,to,edu,Street / A,B,10,Elm", "node,edu,Owner / B,4,City"
    draft = gathered(*tables, system="sanitary")
    assert each(draft, "pipes", "extra") == [{"Street": "Elm"}]
    assert each(draft, "loads", "extra") == [None, {"Owner": "City"}]


def test_no_people_beside_an_area_is_not_a_blank():
    text = "node,Area (ac),Population / A,2,0 / B,3, / C,0,0 / D,,40"
    draft = gathered(PIPES, text, system="sanitary")
    assert each(draft, "loads", "node") == ["A", "B", "D"]
    assert each(draft, "loads", "population") == [0, None, 40]


def test_infiltration_by_the_acre_is_not_taken_for_a_flow():
    with pytest.raises(InputError, match=r"'Infiltration \(gpd/acre\)' is a rate, and not a flow"):
        loads(PIPES, "node,Infiltration (gpd/acre) / A,500")
    assert loads(PIPES, "node,Infiltration (gpm) / A,5") == [("A", "infiltration")]


def test_dwellings_are_used_before_the_flow_that_is_worked_from_them():
    text = "node,EDU,Avg Flow (gpd) / A,10,2500 / B,4,1000 / C,,700"
    assert loads(PIPES, text) == [("A", "edu"), ("B", "edu"), ("C", "average_flow")]
    draft = gathered(PIPES, text, system="sanitary")
    assert draft.readings[1].unused == ()
    assert "a row with both 'EDU' and 'Avg Flow (gpd)' is loaded by the first" in said(draft)


def test_a_column_is_unused_only_if_it_gives_way_on_every_row():
    draft = gathered(PIPES, "node,EDU,Dwellings / A,10,8 / B,4,9", system="sanitary")
    assert each(draft, "loads", "edu") == [10, 4]
    assert draft.readings[1].unused == ("Dwellings",)


@pytest.mark.parametrize(
    "text",
    [
        "node,EDU,Avg Flow (gpd) / A,10,2500 / B,4,3000",
        "node,EDU,Peak Flow (gpm) / A,10,5",
        "node,Avg Flow (gpm),Peak Flow (gpm) / A,2,5",
    ],
)
def test_two_loads_on_one_row_that_may_differ_are_asked_about(text):
    with pytest.raises(InputError, match="each give a load on the same rows"):
        loads(PIPES, text)


def test_loads_of_two_kinds_may_stand_on_different_rows():
    text = "node,EDU,Peak Flow (gpm) / A,10, / B,,5"
    assert loads(PIPES, text) == [("A", "edu"), ("B", "flow")]


def test_an_inflow_beside_people_is_asked_about_unless_the_user_has_named_it():
    text = "node,Population,Inflow (gpm) / A,40,5"
    with pytest.raises(InputError, match=r"'Inflow \(gpm\)' may be wet-weather inflow"):
        loads(PIPES, text)
    both = [("A", "population", "flow")]
    assert loads(PIPES, text, **{"loads.flow": "Inflow (gpm)"}) == both
    assert loads(PIPES, text.replace("Inflow", "Design Flow")) == both
    assert loads(PIPES, "node,Inflow (gpm) / A,5") == [("A", "flow")]


def test_loads_beside_the_pipes_that_name_their_own_nodes_are_asked_about():
    text = "from,to,,MH,edu / A,B,,{},50 / B,C,,B,10"
    assert asked(text.format("C"), system="sanitary").startswith("'MH' names other nodes")
    assert not asked(text.format("C"), system="sanitary", **{"from": "from"})
    assert not asked(text.format("a"), system="sanitary")
    assert not asked(text.format("precast"), system="sanitary")
    assert not asked(text.format("C").replace("MH", "near"), system="sanitary")


def test_a_bare_tc_of_over_half_an_hour_on_every_row_may_be_the_top_of_curb():
    text = "node,area,c,TC / A,1,0.7,105.2 / B,2,0.7,{}"
    assert asked(PIPES, text.format(30.5)).startswith("'TC' may be the top of curb")
    assert not asked(PIPES, text.format(30))
    assert not asked(PIPES, text.format(45), inlet_time="TC")
    assert not asked(PIPES, text.format(45).replace("TC", "TC (min)"))
    assert not asked(PIPES, text.format(45).replace("TC", "inlet time"))


def test_an_inlet_time_is_preferred_to_the_time_along_the_line():
    draft = gathered("from,to,area,c,tc,inlet time / A,B,1,0.7,10,10 / B,C,2,0.7,11.2,5")
    assert each(draft, "loads", "inlet_time") == [600, 300]


def test_a_total_on_lines_that_name_no_ends_is_asked_about():
    lines = [(0, 0), (90, 0)], [(90, 0), (180, 0)]
    text = "id,total_edu / P,10 / Q,30"
    assert "is called a total" in asked(layer(text, *lines), system="sanitary")
    draft = gathered(layer(text, *lines), system="sanitary", total_edu="total_edu")
    assert each(draft, "loads", "edu") == [10, 20]
    assert not asked(layer(text.replace("total_", ""), *lines), system="sanitary")
    assert not asked("from,to,total edu / A,B,10 / C,B,30", system="sanitary")


@pytest.mark.parametrize(
    ("rows", "noted"), [("A,10 / B,5", True), ("A,10 / B,6", False), ("A,10", False)]
)
def test_loads_that_two_tables_both_give_are_named(rows, noted):
    draft = gathered("from,to,edu / A,B,10 / B,C,5", f"node,edu / {rows}", system="sanitary")
    assert any("both are counted" in notice for notice in draft.notices) is noted


@pytest.mark.parametrize(
    ("texts", "noted"),
    [
        ([PIPES, "node,size (sq mi),runoff coeff / A,0.1,0.5"], True),
        ([PIPES, "node,area,runoff coeff / A,64,0.5"], False),
        (["from,to,runoff coeff,q (cfs) / A,B,0.5,3"], False),
    ],
)
def test_coefficients_with_no_area_are_named(texts, noted):
    assert any("no area that is read" in notice for notice in gathered(*texts).notices) is noted


@pytest.mark.parametrize(
    ("texts", "noted"),
    [
        ([PIPES, "node,edu / A, / B,5 / C,0"], True),
        (["from,to,area,c / A,B,,0.5 / B,C,2,0.5 / C,D,,"], True),
        ([PIPES, "node,edu / A,<Null> / B,5"], True),
        (["from,to,edu / A,B, / B,C,5"], False),
        ([PIPES, "node,edu,population / A,4, / B,3,12"], False),
    ],
)
def test_a_load_whose_amount_is_blank_is_named(texts, noted):
    assert ("the rows for A give no amount" in str(gathered(*texts, system=None).notices)) is noted


def test_the_coefficients_of_two_storms_are_asked_about():
    text = "from,to,area,C, / ,,,5-yr,100-yr / A,B,1,0.5,0.7 / B,C,2,0.5,0.7"
    assert asked(text).startswith("'C (5-yr)' and 'C (100-yr)' could each be")


def test_a_mark_for_no_data_is_no_load_of_zero():
    draft = gathered(PIPES, "node,residential units / A,-9999 / B,5", system="sanitary")
    message = "residential units: '-9999' means no data, and is not taken for zero."
    assert faults(draft) == [("m:2", message)]
