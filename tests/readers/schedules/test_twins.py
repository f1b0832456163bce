"""Two manholes with one label."""

import pytest
from grids import faults, found, layer

from checker.readers.schedules.twins import part_twins

PLACED = "id,x,y / A,0,0 / M,300,400 / B,0,900 / M,0,1100"
LEVELLED = "id,invert / A,60 / M,57 / B,55 / M,50"


def parted(pipes, manholes):
    """The pipes' ends, and the manholes' ids."""
    pipes, nodes = found(pipes, manholes)
    part_twins(nodes, [pipes])
    ends = zip(pipes.texts("from"), pipes.texts("to"), strict=True)
    return " ".join(map(">".join, ends)), ",".join(nodes.texts("id"))


@pytest.mark.parametrize(
    ("length", "ends"),
    [(500, "A>M"), (1100, "A>M (2)"), (450, "A>M"), (560, "A>M"), (448, ""), (563, ""), ("", "")],
)
def test_a_pipe_ends_at_the_twin_within_a_tenth_of_its_length_and_6_ft(length, ends):
    read = parted(f"from,to,length / A,M,{length}", PLACED)
    assert read == ((ends, "A,M,B,M (2)") if ends else ("A>M", "A,M,B,M"))


@pytest.mark.parametrize(
    ("level", "ends"),
    [(57, "A>M"), (49.95, "A>M (2)"), (51.9, "A>M (2)"), (49.8, ""), (52.1, ""), ("", "")],
)
def test_a_pipe_ends_at_the_twin_whose_invert_is_up_to_2_ft_below_it(level, ends):
    read = parted(f"from,to,inv up,inv dn / A,M,60,{level}", LEVELLED)
    assert read == ((ends, "A,M,B,M (2)") if ends else ("A>M", "A,M,B,M"))


def test_an_end_without_a_level_does_not_count_against_a_twin():
    assert parted("from,to,inv up,inv dn / Z,M,60,50 / M,B,57,", LEVELLED)[0] == "Z>M (2) M>B"


def test_a_length_decides_where_no_level_fits():
    manholes = "id,x,y,invert / A,0,0,60 / M,300,400,57 / M,0,1100,50"
    assert parted("from,to,length,inv dn / A,M,1100,54", manholes)[0] == "A>M (2)"


def test_a_level_decides_where_a_place_is_missing():
    manholes = "id,x,y,invert / A,0,,60 / M,300,400,57 / M,,1100,50"
    assert parted("from,to,length,inv dn / A,M,80,50", manholes)[0] == "A>M (2)"


def test_a_pipe_between_twins_does_not_join_one_to_itself():
    assert parted("from,to,inv up / M,M,50", LEVELLED)[0] == "M (2)>M"


def test_a_twin_that_has_its_outlet_leaves_the_other_pipe_to_the_other():
    assert parted("from,to,inv up / M,B,57 / M,Z,", LEVELLED)[0] == "M>B M (2)>Z"


@pytest.mark.parametrize(
    "manholes",
    [
        "id,invert / M,57 / M,57",
        "id,x,y,invert / M,3,4,57 / M,3,4,50",
        "id,invert / M,57 / M,50 / M (2),40",
        "id,invert" + "".join(f" / M,{level}" for level in range(10, 80, 10)),
        "id,invert,rim / M,57,67 / ,50,60 / ,40,50",
    ],
)
def test_rows_that_cannot_be_told_apart_or_named_are_left_alone(manholes):
    ids = ",".join(row.split(",")[0] for row in manholes.split(" / ")[1:])
    assert parted("from,to,size / A,B,8", manholes)[1] == ids


def test_the_points_of_a_map_are_not_renamed():
    points = layer("id,invert / M,57 / M,50", [(0, 0)], [(9, 0)], title="m")
    assert parted("from,to,inv dn / A,M,50", points) == ("A>M", "M,M")


def test_each_later_twin_is_reported_under_its_new_name():
    pipes, nodes = found("from,to,inv dn / A,M,50 / C,K,", f"{LEVELLED} / M,40 / K,30 / K,20")
    part_twins(nodes, [pipes])
    assert faults(nodes.draft) == [
        (
            location,
            "Another manhole is also labelled M. They are told apart by their places and levels,"
            f" and this one is checked as {name}.",
        )
        for location, name in (("m:5", "M (2)"), ("m:6", "M (3)"))
    ]
