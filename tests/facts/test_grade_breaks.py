"""How far each pipe of a line lies below the place where the line last steepened."""

from helpers import pipe
from worked import Unknown, storm, worked

NONE = Unknown("a steepening")


def line(*rows):
    """Each row is a slope in percent, and the distance since the break. The pipes are 100 ft."""
    pipes = [
        pipe(f"P{at}", f"N{at}", f"N{at + 1}", diameter=36, length=100, slope=slope and slope / 100)
        for at, (slope, _) in enumerate(rows)
    ]
    table = {f"P{at}": {"since_steepening": since} for at, (_, since) in enumerate(rows)}
    return worked(storm(pipes), {"pipe": table})


test_a_line_that_eases_but_stays_steeper = line((1, NONE), (3, 0), (2, 100), (1.06, 200), (1.5, 0))
test_a_line_that_flattens_back = line((1, NONE), (3, 0), (1.04, NONE), (1.04, NONE))
test_a_line_that_flattens_by_rounding = line((1, NONE), (1.06, 0), (1.02, 100), (1.1, 200))
test_a_line_that_steepens_after_it_flattens = line((2, NONE), (1, NONE), (1.04, NONE), (1.5, 0))
test_an_unknown_slope = line((1, NONE), (None, Unknown("slope")), (2, Unknown("slope")))


def ahead():
    """The line steepens at J, where a lateral joins it."""
    pipes = [
        pipe("side", "S", "J", diameter=36, length=40, slope=0.01, angle=45),
        pipe("main", "A", "J", diameter=36, length=70, slope=0.01, angle=0),
        pipe("steep", "J", "O", diameter=36, length=90, slope=0.03),
    ]
    return storm(pipes)


test_only_the_main_line_is_above_a_break = worked(
    ahead(),
    {"pipe": {"main": {"to_steepening": 70}, "side": {"to_steepening": NONE}}},
)
