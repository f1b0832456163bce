"""A sewer's slope in percent, typed with no sign, is a hundred times too steep."""

from helpers import pipe, sewer


def test_a_steep_slope_is_named_unless_inverts_confirm_it():
    pipes = [
        pipe("P1", "A", "B", length=100, slope=0.1, invert_up=120),
        pipe("P2", "B", "C", length=100, slope=0.099),
        pipe("P3", "C", "D", length=100, slope=0.15, invert_up=100, invert_down=85),
    ]
    result = sewer(pipes, [{"node": "A", "flow": "10 gpm"}])
    assert any(item.startswith("The slope of P1 is 10 % or more") for item in result.assumptions)
