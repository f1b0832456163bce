"""Where a simulation's lower peaks may be used. The engine's results are made up."""

from math import nan

import pytest
from analysis.test_simulated_peaks import Routed, drain, in_turn
from facts.round_pipes import Full
from helpers import outfall
from worked import storm


def two_lines():
    return storm(
        [drain("P", "A", "O", 104), drain("Q", "B", "O2", 104)],
        nodes=[outfall("O"), outfall("O2")],
        loads=[*in_turn("A", 5), *in_turn("B", 5)],
    )


def test_a_time_step_that_may_have_smoothed_the_peaks_lowers_no_flow():
    routed = Routed(two_lines(), inflow={"A": 5, "B": 5}, flow={"P": 5, "Q": 5})
    routed.study.analysis.unsteady.too_coarse = ["a shorter step"]
    assert routed.of("pipe", "attenuated_flow") == {"P": None, "Q": None}


def test_a_result_that_one_line_lacks_leaves_the_other_line_attenuated():
    """A is simulated dry. Its steady level is above critical depth, 0.7 ft at 5 cfs."""
    found = {"flow": {"P": 4, "Q": 5}, "mean_flow": {"P": 4, "Q": nan}}
    routed = Routed(two_lines(), inflow={"A": 5, "B": 5}, head={"A": 104, "B": nan}, **found)
    assert routed.of("pipe", "attenuated_flow") == {"P": 4 + 1, "Q": None}
    level = routed.of("node", "attenuated_level")
    assert level["B"] is None
    assert 104.6 < level["A"] < routed.of("node", "water_level")["A"]


def test_an_outlet_that_stays_dry_takes_no_part_of_what_its_node_stores():
    site = storm(
        [
            drain("P", "A", "B", 104),
            drain("Q", "B", "O", 103, share=1),
            drain("dry", "B", "O2", 107, share=0),
        ],
        nodes=[outfall("O"), outfall("O2")],
        loads=in_turn("A", 6),
    )
    routed = Routed(site, inflow={"A": 6}, flow={"P": 6, "Q": 4})
    assert routed.of("pipe", "attenuated_flow") == pytest.approx({"P": 6, "Q": 4 + 2, "dry": 0})


@pytest.mark.parametrize(("given", "simulated"), [(107, 109), (109, 107)])
def test_losses_start_from_the_higher_of_a_given_and_a_simulated_level(given, simulated):
    upper = Full(18, 6, 260)
    site = storm(
        [upper.pipe("P", "A", "B", 102.1, 101.2), upper.pipe("Q", "B", "O", 101.2, 100)],
        nodes=[{"id": "A", "kind": "inlet"}, {"id": "B", "tailwater": given}, outfall("O", 104)],
        loads=in_turn("A", 6),
    )
    heads = {"A": 109.1, "B": simulated, "O": 104}
    routed = Routed(site, inflow={"A": 6}, flow={"P": 6, "Q": 6}, head=heads)
    assert routed.of("node", "attenuated_level")["A"] == pytest.approx(
        109 + upper.friction + 1.2 * upper.velocity_head
    )
