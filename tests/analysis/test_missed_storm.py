"""Whether a run saw the storm, judged on made-up results for the line A, B, O."""

from functools import cache

import numpy as np
import pytest
from helpers import outfall, pipe
from worked import analysed, storm

from checker.analysis.missed_storm import Storm, missed

END = 600


@cache
def layout():
    line = [pipe("1", "A", "B"), pipe("2", "B", "O")]
    return analysed(storm(line, nodes=[outfall("O")])).analysis.layout


def series(*points):
    return tuple(np.array(points, dtype=float).T)


def lacks(expected=(10, 0, 0), computed=(0, 0, 0), inflows=(), gauge=None, settled=False, **found):
    """The run has 10 cfs in both pipes, and ends with B level and 1 ft below its peak of 104 ft."""
    at_b, in_1 = found.pop("at_b", [103] * 3), found.pop("in_1", [2] * 3)
    results = {
        "flow": [10, 10],
        "inflow": [10, 0, 0],
        "head": [105, 104, 103],
        "last_heads": [[100, level, 100] for level in at_b],
        "last_flows": [[flow, 2] for flow in in_1],
        "levels": [[100] * 3] * 2,
        "gauge_names": ["g"] if gauge else [],
        "rain": [],
    } | found
    seen = Storm(
        np.array(expected, dtype=float),
        np.array(computed, dtype=bool),
        {0: series(*inflows)} if inflows else {},
        {"G": series(*gauge)} if gauge else {},
        settled,
    )
    return "".join(missed(layout(), {k: np.array(v) for k, v in results.items()}, seen, END))


SHOWER = [(0, 0), (100, 5), (200, 0)]
STILL_RISING = "the water is still rising at B"
TO_THE_PEAK = [103.8, 103.9, 104]
TIDE = [102, 105] * 4

CASES = {
    "the whole storm": ({}, ""),
    "no flow": ({"flow": [0, 0]}, "with rain or inflow"),
    "one dry pipe": ({"flow": [10, 0]}, ""),
    "78 % of the rain": ({"gauge": SHOWER, "rain": [3.9]}, "heavy rain at gauge g"),
    "82 % of the rain": ({"gauge": SHOWER, "rain": [4.1]}, ""),
    "more rain later": ({"gauge": [*SHOWER, (700, 0), (800, 3)], "rain": [5]}, "heavy rain"),
    "no runoff beyond the base flow": (
        {"computed": (1, 0, 0), "inflow": [10.05, 0, 0]},
        "runs off",
    ),
    "no runoff at a dry node": ({"computed": (0, 1, 0)}, "runs off"),
    "runoff at one of two": ({"computed": (1, 1, 0), "inflow": [10.2, 0, 0]}, ""),
    "78 % of a load": ({"inflow": [7.8, 0, 0]}, "load (at A)"),
    "82 % of a load": ({"inflow": [8.2, 0, 0]}, ""),
    # B passes on 10 cfs, so a tenth of what it should pass on is 1.11 cfs.
    "1.2 cfs short": ({"expected": (10, 2, 0), "inflow": [10, 0.8, 0]}, "load (at B)"),
    "1.05 cfs short": ({"expected": (10, 2, 0), "inflow": [10, 0.95, 0]}, ""),
    "a load at the outfall": ({"expected": (10, 0, 5)}, ""),
    "a later peak of 55 %": ({"inflows": [(0, 10), (700, 0), (800, 5.5)]}, "at A peaks after"),
    "a later peak of 45 %": ({"inflows": [(0, 10), (700, 0), (800, 4.5)]}, ""),
    "a slow recession": ({"inflows": [(0, 0), (100, 10), (700, 9), (800, 8)]}, ""),
    "a level that climbs to its peak": ({"at_b": TO_THE_PEAK}, STILL_RISING),
    "constant inflows": ({"at_b": TO_THE_PEAK, "settled": True}, ""),
    "a level on course for its peak": ({"at_b": [103.3, 103.4, 103.5]}, STILL_RISING),
    "a level far below its peak": ({"at_b": [103.1, 103.2, 103.3]}, ""),
    "a late climb": ({"at_b": [103.8, 103.798, 104]}, STILL_RISING),
    "a level that dips and recovers": ({"at_b": [103.8, 103.7, 104]}, ""),
    "a level that has turned": ({"at_b": [103.8, 104, 103.9]}, ""),
    "a rise of 0.004 ft": ({"at_b": [103.996, 103.998, 104]}, ""),
    "a flow that gains 0.6 %": ({"in_1": [9.94, 9.97, 10]}, STILL_RISING),
    "a flow that gains 0.4 %": ({"in_1": [9.96, 9.98, 10]}, ""),
    "four tides": ({"at_b": TO_THE_PEAK, "levels": [[99, y, 99] for y in TIDE]}, ""),
    "three tides": (
        {"at_b": TO_THE_PEAK, "levels": [[99, y, 99] for y in [*TIDE[1:], 105, 102, 102]]},
        STILL_RISING,
    ),
    "a level that rises once and stays up": (
        {"at_b": TO_THE_PEAK, "levels": [[99, y, 99] for y in [102, *[105] * 5]]},
        STILL_RISING,
    ),
    "a flow into tidal water": ({"in_1": [8, 9, 10], "levels": [[99, y, 99] for y in TIDE]}, ""),
    "a pump that cycles": ({"in_1": [8, 9, 10], "levels": [[y - 3, 99, 99] for y in TIDE]}, ""),
}


@pytest.mark.parametrize("name", CASES)
def test_what_a_run_lacks(name):
    changes, said = CASES[name]
    found = lacks(**changes)
    assert said in found if said else not found
