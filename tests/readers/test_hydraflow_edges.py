"""The edges of how a Hydraflow Storm Sewers file is read."""

import pytest
from stm import CATCHMENT, CURVES, GRATE, RESULTS, line, project

from checker.readers import read_site


@pytest.fixture
def read(write):
    return lambda *lines, **settings: read_site(write("p.stm", project(*lines, **settings)))


@pytest.mark.parametrize("units", ["us", "si"])
def test_a_file_that_states_no_units_takes_those_given(write, units):
    text = project(line(1)).replace('"SI Units? = ",#FALSE#\n', "")
    assert read_site(write("p.stm", text), units=units).units == units


def test_a_metric_files_starting_level_and_area(read):
    site = read(line(1, **CATCHMENT), **{"SI Units?": True, "Starting HGL": 103.632})
    assert site.nodes[1].tailwater == pytest.approx(340)
    assert site.loads[0].area == pytest.approx(1.2 * 107_639.1)


def test_a_metric_files_curve_is_in_inches_by_its_five_minute_intensity(read):
    # 60 / (5 + 10)^0.75 = 7.9, which is too light for mm/h.
    formula = read(line(1, **CATCHMENT), **{"SI Units?": True}).rainfall.formula
    assert formula.a == pytest.approx(60 / 12 / 3600)


def test_only_labels_that_repeat_are_said_to(read):
    site = read(line(1), line(2, **{"Line ID": "P1"}), line(3))
    assert any(note.endswith("their lines' numbers: P1.") for note in site.origin.notes)


def test_an_outfall_does_not_take_a_structures_name(read):
    (only,) = read(line(1, **{"Inlet ID": "Outfall of P1"})).pipes
    assert only.to_node == "Outfall of P1'"


@pytest.mark.parametrize(("number", "bad"), [(7, ["S2"]), (2, []), (0, []), (-1, [])])
def test_a_bypass_to_a_line_that_is_not_there_is_a_bad_row(read, number, bad):
    site = read(line(1), line(2, **GRATE, **{"Downstream Inlet No.": number}), line(3))
    assert [row.id for row in site.bad_rows] == bad


def test_a_bypass_to_an_inlet_further_down_its_own_line_hides_no_flow(read):
    lines = line(1), line(2), line(3, **GRATE, **{"Downstream Inlet No.": 1})
    site = read(*lines, **{"Use Inlet Captured Flows in System": True})
    assert (site.nodes[2].bypass_to, site.unmodelled) == ("S1", ())


def test_stored_results_are_good_to_their_last_digit(read):
    for figure in read(line(1, **RESULTS)).origin.figures:
        assert pytest.approx(0.01) in figure


def test_an_upstream_invert_of_zero_is_a_level_near_the_datum(read):
    (only,) = read(line(1, **{"Invert Elev Up": 0, "Invert Elev Dn": -1})).pipes
    assert (only.invert_up, only.invert_down) == (0, -1)


def test_a_gutter_no_steeper_than_its_street_has_no_depression(read):
    site = read(line(1, **GRATE | {"Inlet Cross Slope Sw": 0.01}))
    assert (site.nodes[0].gutter.depression, site.bad_rows) == (None, ())


def test_a_curve_with_a_missing_intensity_is_not_read_and_that_is_said(read):
    curves = ['"Third"', *CURVES[1:9], "7,5,3,0", *CURVES[10:]]
    site = read(line(1, **CATCHMENT, **{"Known Q": 1}), curves=curves)
    assert site.rainfall is None
    assert "no IDF curve that can be read" in site.origin.notices[0]


def test_a_line_that_has_no_coordinates_is_read(read):
    values = {key: value for key, value in line(1).items() if "Coord" not in key}
    site = read(values)
    assert (site.nodes[0].x, site.pipes[0].length) == (None, 200)


def test_one_endless_coordinate_is_a_bad_row(read):
    site = read(line(1), line(2, **{"X,Y Coord Up": (50, 1e30)}), line(3))
    assert "is not 2 numbers" in site.bad_rows[0].problem
