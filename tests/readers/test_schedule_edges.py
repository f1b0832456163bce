"""Tables and layers that lie just to one side of a test by which a reading is chosen."""

import json

import numpy as np
import pytest
from schedules import chain, column, reader

from checker import InputError, read_site
from checker.readers.maps.joining import join
from checker.readers.schedules import evidence


@pytest.fixture
def read(write):
    return reader(write, system="storm")


@pytest.fixture
def layer(write):
    def written(name, *features):
        shaped = [
            {
                "properties": fields,
                "geometry": {
                    "type": "LineString" if more else "Point",
                    "coordinates": [first, *more] if more else first,
                },
            }
            for fields, first, *more in features
        ]
        return write(f"{name}.geojson", json.dumps({"crs": "EPSG:2230", "features": shaped}))

    return written


@pytest.mark.parametrize("mark", ["-999", "-9999", "-99999"])
def test_a_mark_for_no_data_is_a_blank(read, mark):
    site = read(chain("Length (ft)", mark, 100))
    assert (column(site.pipes, "length"), site.bad_rows) == ([None, 100], ())


def test_one_direction_is_enough_to_show_its_column(read):
    site = read(chain("Remark", "", "End to Start"))
    assert column(site.pipes, "from_node") == ["N0", "N2"]


@pytest.mark.parametrize(("metres", "made"), [(0.315, True), (0.9, True), (0.925, False)])
def test_sizes_in_metres(metres, made):
    assert evidence.are_pipe_sizes(np.array([metres])) is made


@pytest.mark.parametrize(("head", "runs_up"), [(101, True), (104, False)])
def test_a_total_starts_at_its_first_figure_but_for_rounding(head, runs_up):
    total, own = np.array([head, 150.0]), np.array([100, 50.0])
    assert evidence.is_total_of(total, own, [(1, [0])], [0]) is runs_up


def test_a_unit_after_a_heading_and_a_name_cut_to_ten_letters(read):
    pipe = read(chain("Length m,PIPE_DIAME,Inv Up ft", "30.48,450,104"), units="si").pipes[0]
    assert (pipe.length, pipe.diameter) == pytest.approx((100, 450 / 304.8))


def test_a_manhole_keeps_its_rim_beside_its_area_and_outlet(read):
    nodes = "Label,Rim,Area (ac),C,Outlet\nN0,110,2,.8,N1\nN1,109,1,.8,N2"
    site = read(chain("Dia (in),Length (ft)", "18,200", "18,200"), nodes)
    assert column(site.nodes, "rim")[:2] == [110, 109]
    assert column(site.loads, "node") == ["N0", "N1"]


def test_a_total_under_manholes_with_no_known_id_heading_is_left_out(read):
    site = read(chain("Dia (in)", 18), "Tag,Rim\nN0,110\nN1,109\nTotal,219\nby JD,")
    assert (column(site.nodes, "id"), site.bad_rows) == (["N0", "N1"], ())


def test_counts_that_match_numbered_manholes_by_chance_are_not_their_ids(read):
    site = read("from,to\n1,2\n2,3\n3,4", "Node,Phase,Q (cfs)\n1,1,5\n1,2,4\n1,3,3")
    assert column(site.loads, "node") == ["1"] * 3


def test_a_column_that_names_a_few_more_nodes_does_not_displace_the_id(read):
    nodes = "ID,MH No,Next to,Rim\n7,N0,N1,110\n8,N1,N2,109\n9,X,N0,108"
    site = read(chain("Dia (in)", 18, 18), nodes)
    assert [(node.id, node.rim) for node in site.nodes][:2] == [("N0", 110), ("N1", 109)]


def test_a_column_that_gives_way_on_every_row_is_shown_as_unused(read):
    site = read(chain("EDU,Dwelling Units", "40,40", "5,5"), system="sanitary")
    assert site.origin.readings[0].unused == ("Dwelling Units",)


def test_a_length_of_zero_among_many_is_a_bad_row(read):
    assert column(read(chain("Length (ft)", 100, 0, 100)).bad_rows, "id") == ["N1-N2"]


def test_a_running_area_in_a_table_of_loads(read):
    loads = "Node,Cumulative Area (ac)\nN0,2\nN1,5"
    site = read(chain("Dia (in)", 18, 18), loads, system="sanitary", columns={})
    assert [load.area / 43560 for load in site.loads] == pytest.approx([2, 3])


@pytest.mark.parametrize(("slope", "faces"), [("1.11", True), ("1.03", False), ("1.40", False)])
def test_a_slope_between_faces_loses_two_to_eight_feet(read, slope, faces):
    # The fall of 0.400 ft needs 36.0, 38.8 and 28.6 ft of the 40 at these slopes.
    site = read(chain("Length (ft),Slope (%),Inv Up,Inv Down", f"40,{slope},100.400,100.000"))
    assert any("between manhole faces" in note for note in site.origin.notes) is faces


@pytest.mark.parametrize(("slope", "agrees"), [("0.1", True), ("0.10", False)])
def test_a_slope_may_be_rounded_to_a_tenth_of_a_percent(read, slope, agrees):
    site = read(chain("Length (ft),Slope (%),Inv Up,Inv Down", f"500,{slope},100.70,100.00"))
    assert (site.pipes[0].stated_slope is None) is agrees  # the inverts give 0.14 %


def test_twins_are_told_apart_by_a_length_that_is_a_little_off(read):
    nodes = "MH,X (ft),Y (ft)\nK,0,0\nK,0,900\nA,300,0\nB,300,900"
    site = read("from,to,Length (ft)\nK,A,320\nK,B,320", nodes)
    assert column(site.pipes, "from_node") == ["K", "K (2)"]


def test_a_bad_rim_or_size_hides_no_water_level_of_itself(read):
    site = read(chain("Dia (in),Length (ft)", "18,200", "big,200", "18,200"))
    assert column(site.bad_rows, "level_above") == [()]


def test_a_gap_of_just_the_tolerance_is_closed():
    joints, _, _ = join([((0.0, 0.0), "A")], [((1.0, 0.0), (50.0, 0.0))], 1)
    assert joints[1.0, 0.0] == joints[0.0, 0.0]


def test_points_with_an_id_are_given_no_other(layer):
    points = layer("m", ({"id": "A", "rim": 110}, (1000, 5000)))
    site = read_site([layer("p", ({"id": "P"}, (1000, 5000), (1200, 5000))), points], units="us")
    assert [reading.unused for reading in site.origin.readings] == [(), ()]


def test_a_line_that_ends_at_level_zero_has_its_levels(layer):
    lines = layer("p", ({"id": "P"}, (1000, 5000, 2), (1200, 5000, 0)))
    site = read_site(lines, units="us", columns={"invert_up": "Z first"})
    assert site.pipes[0].invert_up == 2


def test_a_layer_that_touches_any_other_does_not_lie_apart(layer):
    layers = [
        layer("p", ({"id": "P"}, (1000, 5000), (1200, 5000))),
        layer("m", ({"id": "A"}, (999.5, 5000))),
        layer("n", ({"id": "B"}, (1200.5, 5000))),
    ]
    assert not [text for text in read_site(layers, units="us").origin.notices if "apart" in text]


def test_a_repeated_feature_of_a_repeated_id_is_one_pipe(layer):
    second = ({"id": "P"}, (1200, 5000), (1400, 5000))
    lines = layer("p", ({"id": "P"}, (1000, 5000), (1200, 5000)), second, second)
    assert column(read_site(lines, units="us").pipes, "id") == ["P", "P (2)"]


def test_a_small_d_that_is_not_always_less_is_no_depth(read):
    with pytest.raises(InputError, match="could each be the column for diameter"):
        read(chain("d (in),D (in)", "8,12", "15,12"))


def test_a_label_that_stands_on_too_many_manholes_is_not_parted(read):
    nodes = "MH,X (ft),Y (ft)\nA,300,0\n" + "\n".join(f"K,0,{900 * at}" for at in range(7))
    others = "".join(f"\nM{at},{at},50" for at in range(9))
    site = read("from,to,Length (ft)\nK,A,300", nodes + others)
    assert [node.id for node in site.nodes if node.id.startswith("K")] == ["K"]


def test_a_grid_with_a_small_easting_is_not_degrees(write):
    line = {"type": "LineString", "coordinates": [[100, 500], [100.001, 500]]}
    feature = {"properties": {"id": "P"}, "geometry": line}
    site = read_site(write("m.geojson", json.dumps({"features": [feature]})), units="us")
    assert site.pipes[0].length is None  # a latitude is at most 90
