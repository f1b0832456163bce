"""The ends of the equations' ranges, and the pipes' flows on random streets."""

import random

import numpy as np
import pytest
from helpers import run
from streets import alone, inlet, past_curb, spread_of, street

from checker.hydraulics.grade_inlets import SPLASH_OVER_FITS, splash_over_velocity

# SWMM's Table 7-6, worked by hand for a grate 3 ft long.
SPLASH_OVER = {
    "p_1_7/8": 10.08,
    "p_1_7/8_4": 6.17,
    "p_1_1/8": 7.88,
    "curved_vane": 7.11,
    "tilt_bar_45": 6.48,
    "tilt_bar_30": 6.00,
    "reticuline": 5.77,
}


def test_the_splash_over_velocity_of_each_grate():
    fits = np.array([SPLASH_OVER_FITS[name] for name in SPLASH_OVER])
    assert splash_over_velocity(fits, np.full(7, 3.0)) == pytest.approx(list(SPLASH_OVER.values()))


def test_a_trickle_stays_within_a_depressed_gutter():
    found = alone(0.2, gutter={"width": 2, "depression": 2})
    assert found["spread"] == pytest.approx(spread_of(0.2, sx=0.02 + 1 / 12))


def test_the_narrowest_tested_slot_works_as_a_curb_opening():
    found = alone(3, {"type": "slotted", "length": 7, "width": "44 mm"})
    assert found["bypass_flow"] == pytest.approx(past_curb(3, 7))


def test_a_depressed_opening_over_12_ft_long_is_a_plain_weir():
    opening = {"type": "curb", "length": 14, "height": 6, "depression": 2}
    found = alone(3, opening, {"width": 3}, sump=True)
    assert found["gutter_depth"] == pytest.approx((3 / (0.37 * 64.4**0.5 * 14)) ** (2 / 3))


@pytest.mark.parametrize("seed", range(3))
def test_no_pipe_takes_less_than_the_inlets_above_it_capture(seed):
    """That holds too for each flow that is still known when some openings lose their lengths."""
    draw, ids = random.Random(seed), [f"N{at}" for at in range(25)]
    drains = {id_: draw.choice(ids[:at]) for at, id_ in enumerate(ids) if at}
    order = draw.sample(ids, len(ids))
    nodes = [
        inlet(
            id_,
            {"type": "curb", "length": draw.uniform(3, 12), "height": 6},
            sump=draw.random() < 0.2,
            bypass_to=draw.choice(order[:at]) if at else None,
        )
        for at, id_ in enumerate(order)
    ]
    loads = {id_: draw.uniform(0.2, 2) for id_ in ids}
    whole = run(street(nodes, loads, drains))
    for node in draw.sample(nodes, 2):
        del node["opening"]["length"]
    captured = {id_: whole.nodes[id_]["captured_flow"] for id_ in ids}
    for id_ in reversed(drains):
        captured[drains[id_]] += captured[id_]
    assert all(whole.pipes[id_]["flow"] > captured[id_] - 1e-9 for id_ in ids)
    for id_, row in run(street(nodes, loads, drains)).pipes.items():
        assert row["flow"] is None or row["flow"] > captured[id_] - 1e-9
