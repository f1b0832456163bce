"""A table's own results are passed over only where they agree with what is read."""

import pytest
from grids import gathered, in_line

# 8 in at 1 % with n = 0.013 carries 1.21 cfs at 3.46 ft/s, and half of that at half depth.
# The inverts are 7 ft and 9 ft deep, so the cover is 6.33 ft and 8.33 ft.
HEADINGS = "Size (in),Length (ft),Inv Up,Inv Dn,Rim Up,Rim Dn,Peak Flow (cfs)"
ROW = "8,200,52,50,59,59,0.604"


def said(headings, cells, *more, system="sanitary"):
    draft = gathered(in_line(f"{HEADINGS},{headings}", f"{ROW},{cells}"), *more, system=system)
    return draft.notices, [item.text for item in draft.unread]


@pytest.mark.parametrize(
    ("heading", "sound", "doubtful", "words"),
    [
        ("Min Cover (ft)", 5.3, 5.2, "less cover"),
        ("Cover Dn (ft)", 7.3, 7.2, "less cover"),
        ("Depth to Invert", 6.1, 5.9, "a depth that"),
        ("MH Depth Up", 11.9, 12.1, "a depth that"),
        ("d/D", 0.64, 0.66, "fuller than"),
        ("Depth/Rise (%)", 64, 66, "fuller than"),
        ("Flow Depth (in)", 5.1, 5.3, "fuller than"),
        ("Velocity (fps)", 2.5, 2.4, "slower than"),
        ("Full Flow (cfs)", 0.86, 0.83, "a capacity that"),
        ("Full Flow (cfs)", 1.9, 2.0, "a capacity that"),
        ("Capacity 1/2 Full (gpm)", 272, 180, "over its capacity"),
        ("Remaining Capacity (%)", 2, -2, "over its capacity"),
        ("Qfull", 0.86, 0.83, "a capacity that"),
        ("US Depth (ft)", 5.3, 5.2, "less cover"),
        ("Sf (%)", 1.9, 2.1, "losing more head"),
        ("hf (ft)", 3.9, 4.1, "losing more head"),
        ("Max Depth (ft)", 13.9, 14.1, "a depth that"),
        ("Allowable Flow (cfs)", 0.61, 0.6, "over its capacity"),
        ("Velocity Check", "TRUE", "FALSE", "as failing"),
        ("Capacity (%)", 50, 135, "over its capacity"),
        ("Percent of Capacity", 50, 135, "over its capacity"),
        ("Status", "OK", "FLOOD", "as failing"),
        ("PCT_FULL", 50, 135, "over its capacity"),
        ("Q/Cap", 0.5, 1.3, "over its capacity"),
        ("Max Capacity (cfs)", 0.61, 0.6, "over its capacity"),
        ("UpHGL", 52.3, 59.1, "above its rim"),
        ("Vpeak (ft/s)", 2.5, 2.4, "slower than"),
        ("Depth (%)", 64, 66, "fuller than"),
        ("Flow Depth", 0.42, 0.45, "fuller than"),
        ("Flow Depth", 5.1, 5.3, "fuller than"),
        ("Capacity", "543 gpm", "260 gpm", "over its capacity"),
        ("Flow Depth", "5.1 in", "5.3 in", "fuller than"),
        ("Cut (ft)", 6.1, 5.9, "a depth that"),
        ("Q/Qfull", 0.64, 0.66, "fuller than"),
        ("Max/Full Flow", 0.5, 1.4, "over its capacity"),
        ("Velocity (fps)", 9.9, 10.1, "faster than"),
        ("HGL Up", 53.6, 53.7, "surcharged"),
        ("V > 2 fps?", "Yes", "No", "as failing"),
        ("Flow Type", "Free Surface", "Pressurized", "as failing"),
        ("EGL Dn", 59, 59.1, "above its rim"),
        ("Meets Criteria?", "Yes", "No", "as failing"),
        ("Surcharged?", "No", "Yes", "as failing"),
    ],
)
def test_a_result_that_is_worse_than_the_pipe_gives(heading, sound, doubtful, words):
    assert said(heading, sound) == ([], [])
    (notice,), _ = said(heading, doubtful)
    assert f"'{heading}' shows p:2" in notice
    assert words in notice


def test_a_storm_drain_may_run_deep_and_slow_under_backwater():
    assert said("d/D,Velocity (fps)", "0.9,1.8", system="storm") == ([], [])


@pytest.mark.parametrize(
    ("nodes", "words"),
    [
        ("id,Invert,Depth (ft) / N0,52,5.9", "a depth that"),
        ("id,Invert,Depth (ft) / N0,52,6.1", ""),
        ("id,Invert,Max Depth (ft) / N0,52,0.3", ""),
        ("id,Rim,Invert,Water Depth (ft) / N0,59,52,8.1", "above its rim"),
        ("id,Invert,Depth (ft),HGL / N0,52,0.3,52.3", ""),
        ("id,Invert,Depth / N0,52,2130", ""),
        ("id,Rim,Status / N0,59,FLOOD", "as failing"),
        ("id,Rim,Max WSE / N0,59,59.1", "above its rim"),
        ("id,Rim,Invert,Max Depth / N0,59,52,8.1", "above its rim"),
        ("id,Rim,Pipe Cover (ft) / N0,59,2.9", "little cover"),
        ("id,Rim,Pipe Cover (ft) / N0,59,3", ""),
        ("id,Rim,Freeboard / N0,59,2 / N1,59,0", "m:3 with no freeboard"),
        ("id,Rim,Depth (ft) / N0,59,5.9", "a depth that"),
        ("id,Rim,Cover Size (in) / N0,59,24", ""),
        ("id,Max HGL (ft) / N1,51.7", "surcharged"),
        ("id,Max HGL (ft) / N1,51.6", ""),
        ("id,Max HGL (ft) / N0,59.1", "above its rim"),
    ],
)
def test_a_manholes_results_are_held_against_a_rim_from_any_table(nodes, words):
    notices, _ = said("n", 0.013, nodes)
    assert [words in each for each in notices] == [True] * bool(words)


@pytest.mark.parametrize(
    ("headings", "same", "other"),
    [
        ("Average Slope (%)", "1.00", "0.90"),
        ("Slope 1 in", "100", "110"),
        ("Min Slope (%)", "1.00", "1.01"),
        ("Required Dia (in)", "8", "9"),
        ("Total Drop (ft)", "2.00", "1.50"),
        ("Sum CA,I (in/hr)", "0.151,4.0", "0.171,4.0"),
        ("Area (ac),C,C x A", "0.5,0.6,0.30", "0.5,0.6,0.36"),
    ],
)
def test_a_step_of_the_working_is_named_only_if_it_does_not_follow(headings, same, other):
    assert not said(headings, same, system="storm")[1]
    assert headings.split(",")[-1] in said(headings, other, system="storm")[1]


def test_an_inlets_flow_is_named_only_if_its_pipe_is_given_less():
    nodes = "id,Invert,Flow (Captured) (cfs) / N0,52,"
    assert not said("n", 0.013, f"{nodes}0.6", system="storm")[1]
    assert said("n", 0.013, f"{nodes}0.7", system="storm")[1] == ["Flow (Captured) (cfs)"]


def test_a_sewer_form_that_adds_infiltration_to_a_peak_raises_no_doubt():
    headings = "Cum. Pop.,Peak Factor,Pop. Flow (L/s),Infiltration (L/s),Total Flow (L/s)"
    draft = gathered(in_line(headings, "300,4,4.86,0.56,5.42"), system="sanitary")
    assert not draft.unread


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (in_line("Size,Check", "8,OK", "8,", "8,OK", "8,CHECK SLOPE"), "p:5 as failing"),
        (in_line("Size,Cover (ft)", "8,3", "8,2.9"), "p:3 with little cover"),
        (in_line("Inv Up,Inv Dn", "50,51", "51,52", "52,53"), "run uphill"),
        (in_line("Size,Capacity Ratio", "8,2", "8,1.5", "8,0.9"), "p:4 over its capacity"),
        (in_line("Size,Capacity Ratio", "8,0.5", "8,1.5", "8,0.9"), "p:3 over its capacity"),
        (in_line("Size,Condition", "8,Good", "8,Fair"), ""),
        (in_line("Size,Freeboard", "8,0.1", "8,0"), "p:3 with no freeboard"),
        (in_line("Size,Freeboard", "8,0", "8,0"), ""),
        (in_line("EDU,d/D", "40,0.75", "40,0.8"), "p:3 nearly full"),
    ],
)
def test_a_result_that_is_named_with_nothing_to_hold_it_against(table, words):
    notices = gathered(table, system="sanitary").notices
    assert [words in each for each in notices] == [True] * bool(words)


@pytest.mark.parametrize(
    ("heading", "cells", "is_named"),
    [
        ("d/D", (0.5, 0.5, 0.58), True),
        ("d/D", (0.5, 0.5, 0.57), False),
        ("% Full", (0.5, 0.5, 1.3), True),
        ("% Full", (1.1, 1.2, 1.3), False),
        ("Max d/D", (0.75, 0.75, 0.75), False),
        ("Velocity", (3.5, 3.5, 3.0), True),
        ("Velocity", (3.0, 3.0, 3.0), False),
    ],
)
def test_one_row_that_stands_apart_from_the_rest(heading, cells, is_named):
    rows = (f"8,1,0.604,{cell}" for cell in cells)
    table = in_line(f"Size (in),Slope (%),Peak Flow (cfs),{heading}", *rows)
    assert bool(gathered(table, system="sanitary").notices) is is_named


@pytest.mark.parametrize(("level", "is_named"), [(20.1, True), (19.9, False)])
def test_a_bare_result_is_in_the_tables_units(level, is_named):
    notices = gathered(in_line("Rim Up (m),HGL Up", f"20,{level}"), system="storm").notices
    assert bool(notices) is is_named


def test_a_result_that_is_off_its_scale_is_named():
    assert said("d/D", ">1")[1] == ["d/D"]


def test_a_class_of_wall_is_named():
    assert said("Wall", "B")[1] == ["Wall"]


@pytest.mark.parametrize(("length", "is_named"), [(0.085, True), (3, False)])
def test_lengths_that_may_be_in_kilometres(length, is_named):
    notices = gathered(in_line("Size,Length", f"18,{length}")).notices
    assert any("very short and steep" in each for each in notices) is is_named
