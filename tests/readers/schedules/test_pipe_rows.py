"""What the rows of a pipe table become."""

import pytest
from grids import each, faults, gathered, in_line, layer, links, said, sheet

LINES = [[(0, 0), (30, 40)], [(30, 40), (30, 160)], [(30, 160), (100, 160)]]


def test_a_row_without_an_id_is_named_by_its_ends_or_its_number():
    draft = gathered("id,from,to,size / P,A,B,8 / ,B,C,8 / ,B,C,8 / ,C,,8 / P,D,E,8 / ,B,C,8")
    assert each(draft, "pipes", "id") == ["P", "B-C", "B-C (2)", "#4", "P", "B-C (3)"]
    assert "were given one: B-C, B-C (2), #4, B-C (3)." in said(draft)


def test_on_a_map_a_repeated_id_is_numbered_unless_the_feature_is_the_same():
    draft = gathered(layer("id,from,to / P,A,B / P,B,C / P,B,C / Q,C,D", *LINES[:2], *LINES[1:]))
    assert each(draft, "pipes", "id") == ["P", "P (2)", "P (2)", "Q"]
    assert faults(draft) == [("p:3", "The id P is already used.")]


@pytest.mark.parametrize(
    ("lengths", "faulty"),
    [((120, 0, 95), ["p:3"]), ((120, 0, 0, ""), ["p:3", "p:4"]), ((120, 0, 0), [])],
)
def test_a_length_of_zero_is_a_fault_unless_most_are_zero(lengths, faulty):
    draft = gathered(in_line("length", *lengths))
    assert each(draft, "pipes", "length")[:2] == [120, None]
    assert faults(draft) == [
        (at, "length: A pipe's length must be more than zero.") for at in faulty
    ]


def test_a_map_gives_the_lengths_that_its_table_lacks():
    draft = gathered(layer("id,from,to,length / P,A,B,52 / Q,B,C,0 / R,C,D,71", *LINES))
    assert each(draft, "pipes", "length") == [52, 120, 71]
    assert "Length is measured on the map for Q." in draft.notes
    assert not faults(draft)


@pytest.mark.parametrize(
    ("manholes", "levels", "noted"),
    [
        ("id,invert / A,52 / B,50.5", ([52, 50.5], [50.5, None]), True),
        ("id,invert / A,52 / B,", ([52, None], [None, None]), True),
        ("id,rim / A,62 / B,60", ([None, None], [None, None]), False),
    ],
)
def test_pipes_without_inverts_take_their_manholes(manholes, levels, noted):
    draft = gathered("from,to,size / A,B,8 / B,C,8", manholes)
    assert (each(draft, "pipes", "invert_up"), each(draft, "pipes", "invert_down")) == levels
    assert ("inverts are taken from their manholes'" in said(draft)) is noted


@pytest.mark.parametrize(
    ("name", "beside", "section", "shape"),
    [
        ("Pipes", "count", "pipes", "box"),
        ("Channels", "count", "channels", "rectangle"),
        ("Pipes", "side slope", "channels", "rectangle"),
    ],
)
def test_a_rectangle_is_open_only_among_channels(name, beside, section, shape):
    draft = gathered(sheet(in_line(f"shape,width,height,{beside}", "rectangle,6,4,"), name=name))
    assert each(draft, section, "shape") == [shape]


@pytest.mark.parametrize(
    ("headings", "rows", "height"),
    [
        ("shape,height", ["circle,12", ",12", "box,6"], 0.5),
        ("shape,height", ["circle,8", "box,8", "box,6"], 6),
        ("shape,height", ["circle,8", "box,6"], 6),
        ("shape,height,diameter", ["circle,,12", "circle,,12", "box,6,"], 6),
    ],
)
def test_heights_are_inches_where_they_are_the_sizes_of_mostly_round_pipes(headings, rows, height):
    draft = gathered(in_line(headings, *rows))
    assert each(draft, "pipes", "height")[-1] == pytest.approx(height)


@pytest.mark.parametrize(
    ("sizes", "read"),
    [
        ((12, 18, 600), [1, 1.5, None]),
        ((12, 12, 120, 600, ""), [1, 1, 10, None, None]),
        ((60, 60, 288), [5, 5, 24]),
        ((60, 60, 312), [5, 5, None]),
    ],
)
def test_a_size_over_20_ft_and_five_times_the_usual_is_a_fault(sizes, read):
    draft = gathered(in_line("diameter", *sizes))
    assert each(draft, "pipes", "diameter") == pytest.approx(read)
    assert [at for at, _ in faults(draft)] == [
        f"p:{read.index(None) + 2}" for _ in {None} & {*read}
    ]


@pytest.mark.parametrize(
    ("row", "read"),
    [
        (",,6,4", ("other", None, 6, 4)),
        (",,4,4", (None, 4, None, None)),
        (",,6,", (None, 6, None, None)),
        (",,,4", (None, 4, None, None)),
        (",3,6,4", (None, 3, None, None)),
        ("circle,,6,4", ("circle", 4, None, None)),
        ("box,,6,4", ("box", None, 6, 4)),
        ("box,3,6,", ("box", None, 6, 3)),
        ("box,3,6,4", ("box", None, 6, 4)),
    ],
)
def test_a_round_pipe_has_a_diameter_and_any_other_a_width_and_height(row, read):
    (pipe,) = gathered(in_line("shape,dia (ft),width (ft),height (ft)", row)).entries("pipes")
    assert tuple(map(pipe.get, ("shape", "diameter", "width", "height"))) == read


def test_the_material_of_a_channel_is_its_lining():
    draft = gathered(in_line("shape,material,wall", "trapezoid,grass,4", "circle,RCP,3"))
    assert [
        tuple(map(entry.get, ("material", "lining", "wall")))
        for entry in draft.entries("channels", "pipes")
    ] == [(None, "grass", None), ("RCP", None, 0.25)]


@pytest.mark.parametrize(
    ("units", "heading", "cells", "feet"),
    [
        ("us", "wall", ("3", "0", ""), [0.25, None, None]),
        ("us", "wall", ("0.6",), [0.05]),
        ("si", "wall", ("76.2", "0.762"), [0.25, 0.0025]),
        ("si", "wall", ("0.0762", "152.4 mm", ""), [0.25, 0.5, None]),
        ("si", "wall (cm)", ("0.762",), [0.025]),
        ("us", "wall", ("B", "C"), [None, None]),
    ],
)
def test_a_wall_is_in_inches_or_millimetres_or_under_one_in_metres(units, heading, cells, feet):
    draft = gathered(in_line(heading, *cells), units=units)
    assert each(draft, "pipes", "wall") == pytest.approx(feet)
    assert ("In p, 'wall' gives no thickness." in draft.notes) is ("B" in cells)


def test_a_zero_is_a_blank_roughness_or_flow_but_a_real_angle():
    draft = gathered(in_line("n,flow,angle,material", "0.012,2.5,0,PVC", "0,0,0,unknown"))
    assert [each(draft, "pipes", key) for key in ("n", "flow", "angle", "material")] == [
        [0.012, None],
        [2.5, None],
        [0, 0],
        ["PVC", None],
    ]


def test_a_type_may_name_a_force_main_or_a_lateral():
    draft = gathered(in_line("type", "Force Main", "Gravity Lateral", "gravity"))
    assert each(draft, "pipes", "kind") == ["force_main", None, None]
    assert each(draft, "pipes", "role") == [None, "lateral", None]


@pytest.mark.parametrize(
    ("first", "second", "doubted", "parallel"),
    [
        (",A,B,8", ",A,B,8", True, False),
        (",A,B,8", ",A,B,", True, False),
        ("P,A,B,8", ",A,B,8", True, False),
        (",A,B,8", "Q,A,B,8", True, False),
        ("P,A,B,8", "Q,A,B,8", False, True),
        ("P,A,B,8", "P,A,B,8", False, False),
        (",A,B,8", ",A,B,12", False, True),
        (",A,B,8", ",K,B,8", False, False),
        (",A,,8", ",A,,8", False, False),
    ],
)
def test_a_reach_listed_twice_does_not_halve_its_flow_unremarked(first, second, doubted, parallel):
    draft = gathered(f"id,from,to,dia (in) / {first} / {second} / R,B,C,12")
    assert each(draft, "unmodelled", "flow_below") == [["A"]] * doubted
    assert ("taken as parallel pipes" in " ".join(draft.notices)) is parallel


@pytest.mark.parametrize(
    ("heading", "cell", "message"),
    [
        ("length (ft)", "2+45", "'2+45' is a station."),
        ("length (ft)", "40-60", "'-60' follows the number."),
        ("length (ft)", "45 m3", "'m3' is not a unit of a length."),
        ("length (ft)", "45 %", "'%' is not a unit of a length."),
        ("length (ft)", "45 est", "'est' is not a unit of a length."),
        ("edu", "40 est", "'est' follows the number."),
    ],
)
def test_what_follows_a_number_is_named(heading, cell, message):
    ((_, fault),) = faults(gathered(in_line(heading, cell, "120")))
    assert message in fault


def test_lines_on_a_map_between_the_same_manholes_are_each_a_pipe():
    lines = [(0, 0), (120, 0)], [(0, 0), (60, 9), (120, 0)]
    draft = gathered(layer("from,to,dia (in) / A,B,8 / A,B,8", *lines))
    assert (links(draft), each(draft, "unmodelled", "needs")) == ("A>B A>B", [])
