"""Which ends on a map become one node."""

from itertools import permutations

import pytest

from checker.readers.maps.joining import join


def leading_to(*ends):
    """A line from far away to each end."""
    return [((1000 * at, 5000), end) for at, end in enumerate(ends)]


def manholes(**places):
    return [(place, name) for name, place in places.items()]


def names_at(ends, named):
    joints, names, _ = join(named, leading_to(*ends), 1)
    return [names.get(joints[end]) for end in ends]


def test_an_empty_map_has_no_joints():
    assert join([], [], 1) == ({}, {}, 0)


@pytest.mark.parametrize("east", [0.1, 1.2, 2.3])
@pytest.mark.parametrize("side", [1, -1])
def test_the_widest_gap_is_that_from_a_manhole_to_its_farthest_end(east, side):
    ends = [(east + side * gap, 0.1) for gap in (0.85, 0.9)]
    joints, names, widest = join(manholes(A=(east, 0.1)), leading_to(*ends), 1)
    assert ([names[joints[end]] for end in ends], widest) == (["A", "A"], pytest.approx(0.9))


def test_a_dozen_ends_are_each_measured_to_their_manhole():
    ends = [(0.1 + 0.05 * at, 0.1) for at in range(1, 13)]
    joints, _, widest = join(manholes(A=(0.1, 0.1)), leading_to(*ends), 1)
    assert ({joints[end] for end in ends}, widest) == ({joints[0.1, 0.1]}, pytest.approx(0.6))


def test_two_manholes_within_the_tolerance_stay_two():
    joints, names, widest = join(manholes(A=(0, 0), B=(0.4, 0)), leading_to((0.4, 0)), 1)
    assert (names[joints[0, 0]], names[joints[0.4, 0]], widest) == ("A", "B", 0)


def test_a_line_shorter_than_the_tolerance_keeps_both_its_ends():
    joints, _, _ = join([], [((0, 0), (0.4, 0))], 1)
    assert joints[0, 0] != joints[0.4, 0]


def test_a_line_of_no_length_does_not_disturb_a_crowded_joint():
    lines = [((0.5, 0), (70, 0)), ((70, 0), (70, 0))]
    joints, names, _ = join(manholes(A=(0, 0), B=(0.7, 0)), lines, 1)
    assert (names[joints[0.5, 0]], joints[70, 0] in names) == ("B", False)


def test_an_end_midway_between_two_joins_the_same_one_whatever_the_order_of_the_lines():
    lines = [((0, 0), (1.5, 0)), *leading_to((0.75, 0))]
    joints = [join([], order, 1)[0] for order in permutations(lines)]
    assert (
        len({(each[0.75, 0] == each[0, 0], each[0.75, 0] == each[1.5, 0]) for each in joints}) == 1
    )


def test_a_chain_of_ends_is_joined_over_no_more_than_twice_the_tolerance():
    ends = [(0, 0), (2.4, 0), (5, 0), (7.8, 0)]
    joints, _, widest = join([], leading_to(*ends), 3)
    assert [joints[end] == joints[0, 0] for end in ends] == [True, True, True, False]
    assert widest == pytest.approx(2.6)


@pytest.mark.parametrize("order", [1, -1])
def test_ends_that_reach_different_manholes_are_not_joined_through_one_between(order):
    ends = [(0.9, 0), (1.1, 0), (1.4, 0)][::order]
    assert names_at(ends, manholes(A=(0, 0), B=(2.3, 0))) == ["A", "A", "B"][::order]
