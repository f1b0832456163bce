"""The tests that a reading of a table must pass, each at the edge of what it allows."""

import math

import numpy as np
import pytest

from checker.readers.schedules import evidence
from checker.readers.schedules.totals import own_parts

BLANK = math.nan


def columns(*lists):
    return [np.array(each, dtype=float) for each in lists]


def line(count):
    """Rows that each drain into the next."""
    return [(row, [row - 1]) for row in range(1, count)]


@pytest.mark.parametrize(
    ("values", "are"),
    [
        ([8, 10, 12, 0, BLANK], True),
        ([225, 315, 1050], True),
        ([0.667, 1.25, 0.45, 457.2], True),
        ([8, 10, 12, 5.9], True),
        ([8, 10, 5.9], False),
        ([8.1], False),
        ([BLANK], False),
    ],
)
def test_sizes_that_pipe_is_made_in(values, are):
    assert evidence.are_pipe_sizes(*columns(values)) is are


@pytest.mark.parametrize(
    ("ratio", "part", "is_it"),
    [(0.53, 4.2, True), (53, 4.2, True), (0.56, 4.2, False), (1, 8, False)],
)
def test_a_ratio_of_depth_to_diameter(ratio, part, is_it):
    assert evidence.is_ratio_of(*columns([ratio, 1], [part, 1], [8, 0])) is is_it


@pytest.mark.parametrize(
    ("slope", "unit", "agrees"),
    [
        # 2 ft in 400 ft, with 5 % and a hundredth of a foot to spare.
        *((slope, "", True) for slope in (0.005, 0.5, -0.5, 5, 200, 0.527)),
        (0.53, "", False),
        (0.005, "%", True),
        (0.5, "%", True),
        (5, "%", False),
        (0, "", False),
    ],
)
def test_slopes_agree_in_any_unit_that_their_heading_allows(slope, unit, agrees):
    assert evidence.slopes_agree(*columns([slope, 1], [2, 1], [400, 0]), unit) is agrees


@pytest.mark.parametrize(("flow", "suits"), [(188, True), (189, False), (BLANK, True)])
def test_flows_that_a_pipe_could_carry(flow, suits):
    # A 2 ft pipe has 3.142 sq ft, and at 60 ft/s carries 188.5 cfs.
    assert evidence.flows_suit(*columns([flow], [2])) is suits


@pytest.mark.parametrize(
    ("second", "are"), [([20, 41.5, 7], True), ([20, 43, 7], False), ([0, 0, 7], False)]
)
def test_columns_in_proportion(second, are):
    assert evidence.are_proportional(*columns([1, 2, 0], second)) is are


@pytest.mark.parametrize(
    ("values", "pipes"),
    [
        ([1, 2, 3], 2),
        ([5, 5, 5], 0),
        ([5, 5, 5, 6], 3),
        ([5, 5, 5, 5, 6], 0),
        ([1, 3, 2], 0),
        ([1, 2, BLANK, 1, 2], 2),
        ([0, 1, 2], 1),
        ([*range(1, 11), 3], 9),
    ],
)
def test_growth_down_a_line(values, pipes):
    assert evidence.growth(*columns(values), line(len(values))) == pipes


@pytest.mark.parametrize(("below", "pipes"), [(10, 2), (8, 0)])
def test_growth_at_a_confluence_is_beyond_the_sum(below, pipes):
    assert evidence.growth(*columns([4, 5, below]), [(2, [0, 1])]) == pipes


@pytest.mark.parametrize(
    ("flows", "carried"),
    [([9, 3, 4], True), ([9, 8, 7], False), ([9, 8.2, 7.5], True), ([9, 8, 7, 8, 9, 9, 9], True)],
)
def test_a_flow_is_carried_on(flows, carried):
    assert evidence.is_carried_on(*columns(flows), line(len(flows))) is carried


@pytest.mark.parametrize(
    ("total", "is_it"),
    [
        ([3, 6], True),
        ([3, 4.6], True),
        ([3, 4.4], False),
        ([3, 6.2], False),
        ([3.1, 6], False),
        ([BLANK, 6], False),
    ],
)
def test_one_column_runs_up_another(total, is_it):
    assert evidence.is_total_of(*columns(total, [3, 3]), line(2), [0]) is is_it


def test_what_each_row_adds_to_a_total():
    # A and B meet at C, whose row is blank. D divides in two, and the total falls at E.
    starts, stops = "ABCDDEG", "CCDEGFH"
    parts, falls = own_parts([4, 5, None, 8, 3, 7, 2.97], starts, stops)
    assert (parts, falls) == ([4, 5, None, 8 + 3 - 9, None, None, None], [5])


def test_a_row_below_an_empty_line_says_nothing_of_a_total():
    assert evidence.is_total_of(*columns([3, 6, 0, 2], [3, 3, 0, 2]), [(1, [0]), (3, [2])], [0, 2])
