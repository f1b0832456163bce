"""A column that is not read, and may hold more flow than those that are."""

import pytest
from grids import found, gathered, in_line, layer

from checker import InputError
from checker.readers.schedules.unread import question_unread_flows


def doubt(text, system="sanitary", si=False, **columns):
    (table,) = found(text, **columns)
    table.si = si
    try:
        question_unread_flows(table, system)
    except InputError as error:
        return f"{error.problems[0].message} {error.problems[0].hint}"
    return ""


def loads(headings, *rows):
    return " / ".join([f"node,{headings}", *(f"N{at},{row}" for at, row in enumerate(rows))])


@pytest.mark.parametrize(
    ("headings", "rows", "system", "doubted"),
    [
        ("q (cfs),wet (cfs)", ["2,2.0", "4,4.3"], "sanitary", True),
        ("q (cfs),wet (cfs)", ["2,2.0", "4.05,4.3"], "sanitary", False),
        ("q (cfs),wet (cfs)", ["2,2.0", "4.03,4.3"], "sanitary", True),
        ("q (cfs),wet (gpm)", ["2,943"], "sanitary", False),  # 2.1 cfs is 942.5 gpm
        ("q (cfs),wet (gpm)", ["2,944"], "sanitary", True),
        ("q (gpm),wet (cfs)", ["400,1.0"], "sanitary", True),
        ("q (cfs),capacity (cfs)", ["2,9"], "sanitary", False),
        ("q (cfs),wet (ft)", ["2,9"], "sanitary", False),
        ("q,wet (cfs)", ["2,9"], "storm", True),
        ("q,wet (cfs)", ["2,9"], "sanitary", False),
    ],
)
def test_a_flow_over_5_percent_more_than_the_pipes_is_asked_about(headings, rows, system, doubted):
    used, other = headings.split(",")
    question = doubt(in_line(headings, *rows), system)
    assert question.startswith(f"'{other}' is more than '{used}'") is doubted


@pytest.mark.parametrize(("other", "doubted"), [(2050, False), (2150, True)])
def test_a_bare_metric_flow_is_compared_in_cubic_metres_a_second(other, doubted):
    assert bool(doubt(in_line("q,wet (L/s)", f"2,{other}"), "storm", si=True)) is doubted


def test_a_flow_that_is_named_is_not_doubted_but_one_on_a_map_is():
    text = in_line("q (cfs),wet (cfs)", "2,9")
    assert not doubt(text, flow="q (cfs)")
    assert doubt(layer(text, [(0, 0), (9, 0)]))


# By Manning's equation with n = 0.013, 18 in at 0.5 % carries 7.43 cfs, and 36 in at 2 % 94.3.
@pytest.mark.parametrize(
    ("headings", "first", "second"),
    [
        ("dia,slope", "18,0.005,7.43", "36,0.02,94.3"),
        ("dia,slope,n", "18,0.005,0.026,3.71", "36,0.02,0,94.3"),
        ("dia,length,inv up,inv dn", "18,200,53,52,7.43", "36,150,52,49,94.3"),
        ("dia,length,inv up,inv dn,slope", "18,200,53,52,0.03,7.43", "36,150,52,49,0.03,94.3"),
    ],
)
def test_a_flow_that_is_each_pipes_capacity_is_asked_about(headings, first, second):
    heading, blank = f"{headings},q (cfs)", "," * (headings.count(",") + 1)
    question = doubt(in_line(heading, first, second, blank))
    assert question.startswith("'q (cfs)' is what each pipe can carry when full.")
    assert not doubt(in_line(heading, first, blank))
    assert not doubt(in_line(heading, first, second.replace("94.3", "90")))


def test_an_unread_flow_that_is_a_capacity_is_no_load():
    assert not doubt(in_line("dia,slope,q (cfs),other (cfs)", "18,0.005,2,7.43"))
    assert doubt(in_line("dia,slope,q (cfs),other (cfs)", "18,0.005,2,7.1"))


@pytest.mark.parametrize(
    ("headings", "rows", "doubted"),
    [
        ("edu,other (gpm)", ["120,40", "300,95"], False),
        ("edu,other (gpm)", ["120,40", "300,"], True),
        ("edu,other (gpm)", ["120,40", "300,0"], True),
        ("edu,other (gpm)", ["120,40", "0,"], False),
        ("edu,other (gpm)", ["120,", "0,40"], True),
        ("edu,other (gpm)", ["120,40", "12,4", "1,0"], False),  # the zero is a rounded 0.3
        ("edu,other (gpm)", ["120,40", "12,4", "1,"], True),
        ("edu,other (mgd)", ["120,0.06", "1,0.00"], True),
        ("edu,other (mgd)", ["120,0.04", "1,0.00"], False),
        ("edu,other (gpd)", ["2,900", "3,23900"], False),  # 8 times 5 times 600 gpd is 24,000
        ("edu,other (gpd)", ["2,900", "3,24100"], True),
        ("edu,other (gpd)", ["0,900"], False),
        ("adf (gpm),other (cfs)", ["40,0.2", "60,1.7"], False),  # 800 gpm is 1.78 cfs
        ("adf (gpm),other (cfs)", ["40,0.2", "60,1.9"], True),
        ("area,land use,other (cfs)", ["2,park,900"], False),
        ("population,commercial (gpm)", ["120,4"], True),
        ("edu,commercial (gpm)", ["120,4"], True),
        ("edu,future edu", ["12,12", "30,42"], False),
        ("edu,future edu", ["12,5", "30,8"], True),
        ("edu,future edu", ["12,20", "30,45"], True),
        ("edu,sum of all edu so far", ["12,20", "30,45"], False),
        ("edu,future edu (ac)", ["12,5", "30,8"], False),
        ("edu,old edu,new edu", ["12,5,7", "30,22,7"], False),
        ("edu,old edu,new edu", ["12,5,7", "30,22,6"], True),
        ("edu,old edu,new edu", ["12,5,7", "30,33,7"], True),
        ("adf (gpm),homes (gpm),shops (gpm)", ["40,40,", "60,35,25"], False),
        ("adf (gpm),homes (gpm),shops (gpm)", ["40,40,", "60,15,25"], True),
        ("edu,gwi (gpm),rain inflow (gpm)", ["120,4,9", "300,6,15"], True),
        ("edu,gwi (gpm),total with inflow (gpm)", ["120,4,9", "300,6,15"], False),
        ("edu,gwi (gpm),other (gpm)", ["120,4,9", "300,6,15"], False),
    ],
)
def test_a_figure_that_is_not_worked_from_the_loads_may_be_another(headings, rows, doubted):
    assert ("may be a load that" in doubt(loads(headings, *rows))) is doubted


@pytest.mark.parametrize(
    ("headings", "row", "used", "field"),
    [
        ("edu,population,other (gpm)", "12,,", "edu", "edu"),
        ("edu,population,students", "12,40,9", "population", "population"),
    ],
)
def test_the_question_names_the_load_that_is_most_like_the_column(headings, row, used, field):
    assert doubt(loads(headings, row, "30,90,8")).startswith(
        f"'{headings.split(',')[-1]}' may be a load that '{used}' leaves out. If it is, add the two"
        f' in one column, or move it to a table of loads. Give --column "loads.{field}={used}"'
    )


def test_loads_that_are_named_are_not_doubted_but_those_on_a_map_are():
    text = in_line("edu,future edu", "12,5")
    assert doubt(text)
    assert not doubt(text, edu="edu")
    assert doubt(layer(text, [(0, 0), (9, 0)]))


@pytest.mark.parametrize(
    ("headings", "rows", "doubted"),
    [
        ("area (ac),c,offsite (ac)", ["1.2,0.7,5", "0.4,0.7,"], True),
        ("area,c,Roof Area", ["1.2,0.7,0.5", "0.4,0.7,0.1"], True),
        ("area (ac),c,roof (ac),lawn (ac)", ["1.2,0.7,0.5,0.7", "0.4,0.7,0.1,0.3"], False),
        ("area (ac),c,paved (ac)", ["1.2,0.7,0.5", "0.4,0.7,0.1"], False),
        ("area (ac),c,roof level (ft)", ["1.2,0.7,55", "0.4,0.7,"], False),
        ("area (ac),c,roof drains", ["1.2,0.7,5", "0.4,0.7,"], False),
        ("dwellings,commercial (sf)", ["10,40000", "12,"], True),
        ("dwellings,retail (sf)", ["10,40000", "12,0"], True),
        ("population,Comm Area (ha)", ["100,1", "40,0"], True),
        ("population,comments", ["100,1", "40,0"], False),
        ("dwellings,apartments", ["10,80", "12,"], True),
        ("population,hotel rooms", ["100,120", "50,"], True),
        ("population,commercial pop,resident pop", ["100,30,70", "50,,50"], False),
        ("edu,pupils", ["20,", ",800"], True),
        ("edu,lot", ["20,1", ",2"], False),
        ("edu,commercial (sf)", ["30,40000", "12,"], False),
        ("area (ac),c,commercial share", ["1.2,0.7,0.5", "0.4,0.7,"], False),
    ],
)
def test_other_land_and_other_buildings_are_asked_about(headings, rows, doubted):
    assert ("may be a load that" in doubt(loads(headings, *rows))) is doubted


def test_an_area_on_a_pipes_row_is_a_load_only_beside_a_coefficient():
    assert not doubt(in_line("area,other (cfs)", "2,9", "3,"), "storm")
    assert doubt(in_line("area,c,other (cfs)", "2,0.5,9", "3,0.5,"), "storm")


@pytest.mark.parametrize(
    ("text", "field"),
    [
        (loads("gwi (gpm),homes (gpm)", "4,9"), "loads.average_flow"),
        (loads("gwi (gpm),heads", "4,9"), "loads.population"),
        (loads("gwi (gpm),frontage (ft)", "4,9"), None),
        (loads("gwi (gpm),leak rate", "4,9"), None),
        (loads("gwi (gpm),land use,heads", "4,park,9"), None),
        (loads("gwi (gpm),edu,heads", "4,12,9"), None),
        (in_line("gwi (gpm),students", "4,9"), "population"),
        (in_line("gwi (gpm),heads", "4,9"), None),
        (loads("edu,leakage (gpm)", "120,9"), "loads.infiltration"),
        (loads("edu,leakage", "120,9"), "loads.infiltration"),
        (loads("edu,leakage (ft)", "120,9"), None),
        (loads("edu,peak with leakage (gpm)", "120,9"), None),
        (loads("q (gpm),leakage (gpm)", "120,9"), None),
        (in_line("edu,leakage (gpm)", "120,9"), "infiltration"),
        (in_line("edu,leakage", "120,9"), None),
    ],
)
def test_sewage_without_its_infiltration_or_the_reverse_is_asked_about(text, field):
    heading = text.split(" / ")[0].split(",")[-1]
    if field:
        assert f"'{heading}' is not read, and the loads of this table have no" in doubt(text)
        assert f'Give --column "{field}={heading}" if it is the' in doubt(text)
        assert not doubt(text, **{field: "none"})
    else:
        assert "is not read" not in doubt(text)
    assert "is not read" not in doubt(text, "storm")


@pytest.mark.parametrize(("heading", "noticed"), [("school (gpm)", True), ("depth (ft)", False)])
def test_an_ignored_sheet_of_flows_is_named(heading, noticed):
    draft = gathered(in_line("size", 8), f"lot,{heading} / x,9")
    notice = (
        f"m has '{heading}', but is not read. If it lists loads, head its columns Node and Flow."
    )
    assert draft.notices == [notice] * noticed


def test_only_other_buildings_stand_in_for_the_load_of_a_pipes_row():
    assert doubt(in_line("edu,commercial acres", "20,", ",3"))
    assert not doubt(in_line("edu,drop", "20,", ",3"))


def test_a_flow_beside_a_peaking_factor_may_be_an_average():
    assert "loads.average_flow=flow (gpd)" in doubt(loads("flow (gpd),Peaking Factor", "900,4"))
    assert '"total_average_flow=flow (gpd)' in doubt(in_line("flow (gpd),PF", "900,4"))
    assert not doubt(loads("flow (gpd),PF", "900,4"), flow="flow (gpd)")
    assert not doubt(loads("flow (gpd),PF", "900,1"))
    assert not doubt(loads("peak flow (gpd),PF", "900,4"))


@pytest.mark.parametrize(
    ("other", "figure", "doubted"),
    [("Q100 (cfs)", 2.2, True), ("Q100 (cfs)", 2.1, False), ("PWWF (gpm)", 990, True)],
)
def test_a_larger_flow_of_another_event_may_be_the_load(other, figure, doubted):
    assert ("and may be the load" in doubt(loads(f"q (cfs),{other}", f"2,{figure}"))) is doubted


@pytest.mark.parametrize(
    ("headings", "row", "doubted"),
    [
        ("q (cfs),offsite (cfs)", "4,3", True),
        ("q (cfs),offsite (cfs),site (cfs)", "4,3,1", False),
        ("population,pumped (gpm)", "1000,150", True),
        ("area (ac),c,known q (cfs)", "1,0.7,3", True),
        ("proposed flow (gpm),existing flow (gpm)", "30,40", True),
        ("area (ac),c,area (ac)", "2,0.9,1", True),
        ("area (ac),c,area (ac)", "2,0.9,2", False),
        ("area (ac),c,area (sf)", "2,0.9,87120", False),
    ],
)
def test_a_flow_from_elsewhere_is_asked_about_though_every_row_has_one(headings, row, doubted):
    assert ("may be a load that" in doubt(loads(headings, row))) is doubted


def test_a_pipes_dry_weather_flow_does_not_stand_for_its_infiltration_too():
    assert "without 'I/I (gpm)'" in doubt(in_line("PDWF (gpm),I/I (gpm)", "40,10"))
    assert not doubt(in_line("design flow (gpm),I/I (gpm)", "40,10"))
    assert not doubt(loads("PDWF (gpm),I/I (gpm)", "40,10"), flow="PDWF (gpm)")


def test_a_flow_beside_its_own_average_is_the_peak():
    assert not doubt(in_line("avg flow (gpd),PF,total flow (gpd)", "900,4,3600"))


def test_two_runoff_coefficients_that_differ_are_asked_about():
    assert "could each be the column" in doubt(loads("area,c,c", "1,0.3,0.8"), "storm")
    assert not doubt(loads("area,c,c", "1,0.3,0.3"), "storm")
    assert not doubt(loads("area,c,c", "1,0.3,0.8"), "storm", runoff_coefficient="#4")


def test_every_column_that_one_answer_settles_is_named():
    question = doubt(loads("edu,future edu,pump (gpm)", "10,5,150", "20,8,"))
    assert question.startswith("'pump (gpm)' may be")
    assert "The same goes for 'future edu'. Give" in question
