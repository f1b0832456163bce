"""What a table's numbers must show for a reading to stand."""

import math

import numpy as np
import pytest

from checker.readers.schedules import evidence

BLANK = math.nan
SECOND_BELOW_FIRST = [(1, [0])]


def columns(*lists):
    return [np.array(each, dtype=float) for each in lists]


@pytest.mark.parametrize(
    ("size", "is_made"),
    [
        (203.2, True),  # 8 in, in millimetres
        (0.667, True),  # 8 in, in feet
        (0.333, False),  # a pipe of 4 in is not sized in feet
        (0.315, True),
        (1.35, True),
        (1.375, False),
    ],
)
def test_a_size_may_be_converted_to_another_unit(size, is_made):
    assert evidence.are_pipe_sizes(*columns([size])) is is_made


@pytest.mark.parametrize(
    ("slope", "fall", "agrees"),
    [
        (0.005, -2, True),
        (0.00527, 2, True),  # 2.108 ft, where 2.111 is allowed
        (0.00528, 2, False),
        (0.00473, 2, True),
        (0.00472, 2, False),
    ],
)
def test_a_slope_may_miss_its_fall_by_a_twentieth(slope, fall, agrees):
    assert evidence.slopes_agree(*columns([slope], [fall], [400])) is agrees


@pytest.mark.parametrize(
    ("falls", "uphill"),
    [([-1, -2, -1, -3, 2, BLANK], True), ([-1, -2, -1, 2], False), ([2, 3], False)],
)
def test_pipes_run_uphill_if_more_than_three_in_four_do(falls, uphill):
    assert evidence.run_uphill(*columns(falls)) is uphill


@pytest.mark.parametrize(
    ("second", "same"), [([203, 7, BLANK], True), ([205, 7, 9], False), ([200, 7.2, 3], False)]
)
def test_columns_say_the_same_only_if_every_row_does(second, same):
    assert evidence.say_the_same(*columns([200, 7, 3], second), 0.02) is same


@pytest.mark.parametrize(("flow", "suits"), [(424, True), (425, False)])
def test_a_pipe_cannot_carry_more_than_60_ft_a_second(flow, suits):
    # A 3 ft pipe has 7.069 sq ft, and so carries 424.1 cfs.
    assert evidence.flows_suit(*columns([flow], [3])) is suits


@pytest.mark.parametrize(
    ("values", "pipes"),
    [
        ([500, 500.4], 0),
        ([500, 500.6], 1),
        ([500, 491, 600], 2),
        ([500, 489, 600], 0),
    ],
)
def test_a_running_total_must_grow_and_may_lose_a_little_by_rounding(values, pipes):
    joints = [(row, [row - 1]) for row in range(1, len(values))]
    assert evidence.growth(*columns(values), joints) == pipes


def test_one_inlet_that_carries_nothing_does_not_hide_a_confluence():
    assert evidence.growth(*columns([4, 0, 6]), [(2, [0, 1])]) == 2


@pytest.mark.parametrize(("lapses", "carried"), [(3, True), (4, False)])
def test_flow_may_lapse_at_about_a_third_of_the_confluences(lapses, carried):
    flows = [9, 2, *[5] * lapses, *[11] * (10 - lapses)]
    joints = [(row, [0, 1]) for row in range(2, 12)]
    assert evidence.is_carried_on(*columns(flows), joints) is carried


@pytest.mark.parametrize(
    ("total", "own", "is_it"),
    [
        ([101.9, 150], [100, 50], True),
        ([102.1, 150], [100, 50], False),
        ([10, 100.05], [10, 100], False),
        ([10, 100.2], [10, 100], True),
        ([10, 112], [10, 100], True),
        ([10, 112.4], [10, 100], False),
    ],
)
def test_a_total_starts_at_its_own_figure_and_adds_what_arrives(total, own, is_it):
    assert evidence.is_total_of(*columns(total, own), SECOND_BELOW_FIRST, [0]) is is_it


@pytest.mark.parametrize(
    ("total", "gains"),
    [
        # The first row may reach 1.02 x 100 + 2 x 0.1, and the second 1.02 x 150 + 2 x 0.1.
        ([100, 153.1], False),
        ([100, 153.3], True),
        ([102.1, 150], False),
        ([102.3, 150], True),
    ],
)
def test_a_total_that_gains_more_than_rounding_explains(total, gains):
    assert evidence.gains_more(*columns(total, [100, 50]), SECOND_BELOW_FIRST, [0], 0.1) is gains


@pytest.mark.parametrize(
    ("total", "may"),
    [
        ([101, 150, 0], True),
        ([99, 150, 0], True),
        ([103, 150, 0], False),
        ([100, 48, 0], False),
    ],
)
def test_a_column_that_starts_at_another_and_is_never_less(total, may):
    assert evidence.may_run_up(*columns(total, [100, 50, 0])) is may


@pytest.mark.parametrize(
    ("flow", "full", "are"),
    [
        ([3, 6, 9], [10, 20, 30], True),
        ([3, 6, 12], [10, 20, 30], False),
        ([3, 6], [10, 20], False),
        ([3, 3.3, 3.45], [10, 11, 11.5], False),
        ([3, 3.3, 3.75], [10, 11, 12.5], True),
        ([3, 6, BLANK], [10, 20, 30], False),
        ([5, 10], [10, 20], True),
        ([5.04, 10.08], [10, 20], True),
        ([5.1, 10.2], [10, 20], False),
    ],
)
def test_capacities_are_in_step_with_varied_pipes_or_a_usual_share(flow, full, are):
    assert evidence.are_capacities(*columns(flow, full), (0.5, 1)) is are
