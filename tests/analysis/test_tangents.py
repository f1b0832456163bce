"""Lines that are laid out from straights and arcs, so that every true turn is known."""

import random
from cmath import rect
from math import radians, sin

import pytest
from helpers import pipe
from worked import analysed, storm, values_of


def turns(*pieces, given=(), side=None):
    """A piece is a kink, a lead-in length, a turn, its radius and a lead-out length."""
    bearing, places, pipes = 25, [0j], []
    for at, (kink, before, turn, radius, after) in enumerate(pieces):
        bearing += kink
        chord = rect(2 * radius * sin(radians(abs(turn)) / 2), radians(bearing + turn / 2))
        chord += rect(before, radians(bearing)) + rect(after, radians(bearing + turn))
        bearing += turn
        places.append(places[-1] + chord)
        bend = {"bend": {"angle": abs(turn), "radius": radius or None}} if turn else {}
        pipes.append(pipe(f"P{at}", f"N{at}", f"N{at + 1}", **bend, angle=dict(given).get(at)))
    nodes = [{"id": f"N{at}", "x": z.real, "y": z.imag} for at, z in enumerate(places)]
    if side:
        pipes.insert(0, pipe("side", "nowhere", side))
    found = values_of(analysed(storm(pipes, nodes=nodes)), "pipe", "angle")
    return [found[f"P{at}"] for at in range(len(pieces) - 1)]


def straight(kink=0):
    return kink, 80, 0, 0, 0


@pytest.mark.parametrize("seed", range(6))
def test_a_line_of_tangent_arcs_has_no_kink(seed):
    chance = random.Random(seed)
    arcs = [(0, 0, chance.choice([-1, 1]) * chance.uniform(10, 80), 60, 0) for _ in range(4)]
    pieces = [straight()] * (seed % 3 == 1) + arcs + [straight()] * (seed % 3 == 2)
    assert turns(*pieces) == pytest.approx([0] * (len(pieces) - 1), abs=1e-6)


@pytest.mark.parametrize("turn", [50, -50])
@pytest.mark.parametrize("radius", [40, 0], ids=["a radius", "no radius"])
def test_a_curve_slides_along_its_pipe_to_meet_a_straight(turn, radius):
    curve = (0, 120, turn, radius, 30)
    assert turns(straight(), curve, side="N1") == pytest.approx([0], abs=1e-6)
    assert turns(curve, straight()) == pytest.approx([0], abs=1e-6)


@pytest.mark.parametrize("turn", [50, -50])
def test_a_curve_slides_no_further_than_the_end_of_its_pipe(turn):
    kink = -4 * turn / 50
    assert turns(straight(), (kink, 0, turn, 40, 150)) == pytest.approx([0], abs=1e-6)
    assert turns(straight(), (-kink, 0, turn, 40, 150)) == pytest.approx([4])
    assert turns((0, 150, turn, 40, 0), straight(-kink)) == pytest.approx([4])


def test_a_curve_that_fills_its_pipe_cannot_slide():
    assert turns(straight(), (3, 0, 50, 90, 0), straight(-7)) == pytest.approx([3, 7], abs=1e-4)


def test_a_turn_that_is_given_does_not_place_the_curve():
    curve = (0, 120, 50, 40, 30)
    assert turns(straight(), (9, *curve[1:]), straight(), given={0: 9}) == pytest.approx(
        [9, 0], abs=1e-6
    )
    assert turns(straight(), curve, straight(9), given={1: 9}) == pytest.approx([0, 9], abs=1e-6)
