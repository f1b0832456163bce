"""The equations of Granata et al. for a drop manhole, worked by hand."""

from math import exp, sqrt

import numpy as np
import pytest

from checker.hydraulics.drops import Drops

# The jet falls for half a second, so its impact number is the velocity over 8 ft/s.
JET = {"height": 4.025, "manhole": 4, "inlet": 1.5, "outlet": 1.25, "depth": 0.6}
JET |= {"velocity": 6, "flow": 3, "pool_flow": 3.5}
HEAD, FROUDE = 36 / 64.4, 3 / sqrt(32.2 * 1.5 * 0.6**4)
Q_STAR = 3.5 / sqrt(32.2 * 1.25**5)
TESTED = {"inlet": 1.25, "pool_flow": 2}


def jets(**changed):
    columns = np.broadcast_arrays(*(np.array(x, float, ndmin=1) for x in (JET | changed).values()))
    return Drops(*columns)


def plunge(q_star=Q_STAR, manhole=4):
    return 1.25 * (0.3 + (1 + 4.025 / manhole) * q_star**2 / 0.4**1.4)


def orifice(q_star=Q_STAR, manhole=4):
    return 1.25 * (0.6 + (7.3 - manhole / 1.25) * q_star**2)


def raised(flags):
    return {words: np.flatnonzero(rows).tolist() for words, rows in flags.items() if rows.any()}


def test_the_energy_and_the_losses_of_a_jet():
    jet = jets()
    assert jet.energy == pytest.approx([4.625 + HEAD])
    assert jet.free_loss_coefficient == pytest.approx([1.03 * 4.025 * 1.00625**0.13 / HEAD])
    assert jet.drowned_rise == pytest.approx([0.36 * HEAD])
    assert jet.drowned_loss_coefficient(np.array([3.1])) == pytest.approx([1.525 / HEAD + 1.36])


def test_choking():
    assert jets().choking(np.array([2.0])) == pytest.approx([0.4 * (FROUDE - 1.6)])
    assert jets(depth=[0.6, 1.8]).choking_limit == pytest.approx([1.14, -2.4])


def test_air_demand_rises_from_nothing_and_then_decays():
    reduced = np.array([0, 5 * 0.5 * sqrt(0.4) - 0.5, exp(-1.5 * sqrt(0.4))])
    assert jets(velocity=[1, 4, 12]).air_demand == pytest.approx(reduced * FROUDE / sqrt(0.4))


def test_the_higher_pool_fades_out_beyond_its_own_regime():
    """The plunge pool is the higher at a large flow, and the orifice's at a small one.

    A tenth of the way through the overlap, the smooth step has taken off 0.028.
    """
    large = jets(velocity=[6, 8.04, 9], pool_flow=10.5)
    assert large.free_pool == pytest.approx(
        [plunge(3 * Q_STAR), 0.972 * plunge(3 * Q_STAR), orifice(3 * Q_STAR)]
    )
    small = jets(velocity=[6, 7.56, 7.8], pool_flow=0.7)
    assert small.free_pool == pytest.approx(
        [plunge(Q_STAR / 5), 0.972 * orifice(Q_STAR / 5), orifice(Q_STAR / 5)]
    )


def test_the_highest_pool_is_in_the_narrowest_manhole_of_either_regime():
    """The jets are thrown 1, 3 and 10 ft, and plunge up to an impact number of 1.05."""
    assert jets(velocity=[2, 6, 20], pool_flow=[3.5, 7, 3.5]).highest_pool == pytest.approx(
        [plunge(manhole=1.25), plunge(2 * Q_STAR, 3 / 1.05), orifice(manhole=1.25)]
    )


@pytest.mark.parametrize(
    ("changed", "name", "rows"),
    [
        ({"inlet": [1.26, 1.5]}, "the inlet and outlet", [1]),
        ({"height": [1.9, 2.1, 12.4, 12.6]}, "drop over manhole", [0, 3]),
        ({"height": [3.1, 3.2, 12.4, 12.6]}, "drop over outlet", [0, 3]),
        ({"manhole": [2.9, 3.1, 6.2, 6.3]}, "manhole over outlet", [0, 3]),
        ({"pool_flow": [0.26, 0.28, 14, 14.3]}, "the discharge number", [0, 3]),
        ({"depth": [0.37, 0.38, 1.06, 1.07]}, "the approach's filling", [0, 3]),
        # 0.5 x 0.48^0.7 x 9.913 is 2.965 cfs. The last jet does not plunge.
        ({"pool_flow": [2.9, 3, 3], "velocity": [6, 6, 9]}, "Q* / filling", [1]),
    ],
)
def test_each_limit_of_the_models(changed, name, rows):
    found = raised(jets(**TESTED | changed).beyond_the_models())
    assert [found[words] for words in found if words.startswith(name)] == [rows]


def test_the_limits_of_the_loss_equations():
    """With 0.625 ft left to fall, the submergence number is 4.486 ft/s over the velocity."""
    jet = jets(velocity=[3.2, 3.3, 2.2, 2.3, 0.27, 0.26, 1])
    found = jet.beyond_loss(np.array([4, 4, 4, 4, 4, 4, 5.0]), np.arange(7) > 1)
    assert list(raised(found).values()) == [[0], [3, 5, 6]]
