"""What Hydraflow's sizes, settings and stored results become."""

import pytest
from landxml_parts import notes
from stm import CATCHMENT, CURVES, RESULTS, line, project

from checker.readers import read_site

SI, STANDALONE = {"SI Units?": True}, {"title": "Hydraflow Storm Sewers 2005"}


@pytest.fixture
def read(write):
    return lambda *lines, **settings: read_site(write("p.stm", project(*lines, **settings)))


def sized(number, rise, depth):
    rim = 100 + number + depth
    return line(number, Rise=rise, Span=rise, **{"Ground / Rim Elev Up": rim})


@pytest.mark.parametrize(
    ("rises", "depths", "settings", "feet"),
    [
        ((457.2, 457.2), (3, 3), SI, 1.5),
        ((6, 6), (3, 3), SI | STANDALONE, 6 / 0.3048),
        ((18, 18), (30, 30), STANDALONE, 1.5),
        ((9, 9), (12, 5), STANDALONE, 0.75),  # a pipe of 9 ft would stand above the second rim
        ((9, 9), (12, 12), STANDALONE, 9),
        ((9, 2), (5, 5), STANDALONE, 9),  # no drain is of 2 in
    ],
)
def test_the_unit_of_the_rises_is_told_from_all_the_lines(read, rises, depths, settings, feet):
    site = read(*map(sized, (1, 2), rises, depths), **settings)
    assert site.pipes[0].diameter == pytest.approx(feet)


@pytest.mark.parametrize(
    ("automatic", "velocity", "k"), [(True, 0, None), (True, 2.5, 0.7), (False, 0, 0.7)]
)
def test_a_junctions_k_is_kept_unless_it_is_yet_to_be_computed(read, automatic, velocity, k):
    only = line(1, **{"Junction Loss Coeff": 0.7, "Velocity Up": velocity})
    assert read(only, **{"Auto Compute Junct. Loss Coeff.": automatic}).nodes[0].junction_k == k


def test_only_a_drop_inlet_is_said_to_have_no_gutter(read):
    site = read(line(1), line(2, **{"Junction Type": 6}))
    assert "The drop inlet at S2 has no curb beside it, so its gutter is not read." in notes(site)


@pytest.mark.parametrize(
    ("rule", "changes", "said"),
    [
        ("", {"HGL Down": 104}, "starting level is taken as the tailwater at Outfall of P1."),
        ("", {}, "is taken as a free outfall."),
        ("Normal", {}, "is taken as a free outfall, and not as starting from 'Normal' depth."),
        ("Crown", {"Rise": 0}, "is taken as a free outfall."),
    ],
)
def test_how_each_outfall_starts_is_said(read, rule, changes, said):
    assert said in notes(read(line(1, **changes), **{"Min. Starting Depth": rule}))


@pytest.mark.parametrize(
    ("accumulate", "known", "in_pipes", "loads"),
    [(True, 3, [None, None], [3]), (False, 3, [None, 3], []), (False, 0, [None, None], [])],
)
def test_a_known_flow_is_a_load_only_where_known_flows_accumulate(
    read, accumulate, known, in_pipes, loads
):
    site = read(line(1), line(2, **{"Known Q": known}), **{"Accumulate Known Qs": accumulate})
    assert [pipe.flow for pipe in site.pipes] == in_pipes
    assert [load.flow for load in site.loads] == loads
    assert ("known flows are not added downstream" in notes(site)) == any(in_pipes)


def test_a_metric_files_coordinates(read):
    node = read(line(1, **{"X,Y Coord Up": (30.48, 91.44)}), **SI).nodes[0]
    assert (node.x, node.y) == pytest.approx((100, 300))


@pytest.mark.parametrize(("undrawn", "angle"), [(1, 35), (2, 35), (None, None)])
def test_the_deflection_is_used_if_either_line_is_not_drawn(read, undrawn, angle):
    lines = {1: line(1), 2: line(2, **{"Deflection Angle": 35})}
    if undrawn:
        lines[undrawn] |= {"X,Y Coord Dn": (0, 0), "X,Y Coord Up": (0, 0)}
    assert read(*lines.values()).pipes[1].angle == angle


@pytest.mark.parametrize(
    ("changes", "flows"),
    [
        ({}, [15]),  # 2.5 ft/s through a full box of 3 ft by 2
        ({"Rise": 0}, []),
        ({"Span": -3}, []),
        ({"Invert Elev Up": 0}, []),
        ({"HGL Up": 100.5}, []),
    ],
)
def test_a_stored_flow_needs_a_section_and_a_depth(read, changes, flows):
    box = {"Line Type": "Box", "Rise": 2, "Span": 3} | RESULTS | {"Velocity Up": 2.5}
    site = read(line(1, **box | changes), line(2), line(3))
    assert [item.value for item in site.origin.figures if item.fact == "flow"] == flows


@pytest.mark.parametrize(
    ("b", "settings", "inches"),
    [
        (120, SI, 120),  # 120 / (5 + 11)^0.75 = 15, which is too light for mm/h
        (254, SI, 10),  # 32, which is too heavy for in/h
        (254, {}, 254),
    ],
)
def test_only_a_metric_files_curve_may_be_in_millimetres(read, b, settings, inches):
    curves = [CURVES[0], f"0,0,0,0,{b},0,0,0", "0,0,0,0,11,0,0,0", *CURVES[3:]]
    formula = read(line(1, **CATCHMENT), curves=curves, **settings).rainfall.formula
    assert (formula.a, formula.b, formula.c) == pytest.approx((inches / 12 / 3600, 660, 0.75))


def test_a_heavy_flat_curve_in_a_metric_file_is_in_millimetres(read):
    # 127 / (5 + 11)^0.5 = 32
    curves = [CURVES[0], *(f"0,0,0,0,{x},0,0,0" for x in (127, 11, 0.5)), *CURVES[4:]]
    formula = read(line(1, **CATCHMENT), curves=curves, **SI).rainfall.formula
    assert formula.a == pytest.approx(5 / 12 / 3600)


def test_rows_without_a_label_may_repeat(write):
    text = project(line(1)).replace('"User"', '"User"\n"User"\n12,104\n12,104')
    assert "ground points and crossings of P1 are not read" in notes(
        read_site(write("p.stm", text))
    )
