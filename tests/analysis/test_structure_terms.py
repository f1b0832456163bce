"""What each structure hands to the solver: its shape, its weights and its side inflows."""

from math import atan, cos, degrees, radians

import numpy as np
import pytest
from analysis.test_partial_drops import ramp
from analysis.test_surface_gaps import named, said
from helpers import outfall, reach
from worked import analysed, storm

from checker.analysis.loss_methods import LossMethods
from checker.analysis.swmm_losses import loss_coefficients
from checker.flows.network import Division
from criteria.columns import Column


def drain(ends, **fields):
    return reach(ends, *ends, 100, 101, 100, diameter=24) | fields


def structures(pipes, flows, nodes=(), channels=(), **settings):
    """`settings` stand in for the ruleset's, at every node."""
    loads = [{"node": at, "flow": flow} for at, flow in flows.items()]
    nodes = [outfall("O"), *({"id": id_} | node for id_, node in dict(nodes).items())]
    study = analysed(storm(pipes, channels, nodes, loads=loads))
    found, size = study.analysis.structures, study.analysis.layout.nodes.size
    found._at_nodes.update({k: Column.of(np.full(size, value)) for k, value in settings.items()})
    found.study, found.ids = study, found.layout.node_ids
    return found


def junctions(found):
    return found.junctions(np.ones(found.layout.conduits.size, bool))


def test_a_wall_is_no_gentler_than_the_straight_one_over_a_given_length():
    """Each pipe widens from 2 to 4 ft, so its wall stands out 1 ft."""
    nodes = {
        "J": {"length": 5},
        "K": {"length": 5, "wall_angle": 4},
        "L": {"length": 5, "wall_angle": 30},
        "M": {"diameter": 60, "wall_angle": 4},
        "N": {"diameter": 60},
    }
    pipes = [drain(id_.lower() + id_) for id_ in nodes]
    pipes += [drain(id_ + "O", diameter=48) for id_ in nodes]
    found = structures([*pipes, drain("pP"), drain("PO")], dict.fromkeys("jklmnp", 3), nodes)
    straight = degrees(atan(1 / 5))
    expected = dict.fromkeys("jklmnpPO", 0) | dict.fromkeys("JKN", straight) | {"L": 30, "M": 4}
    assert dict(zip(found.ids, found.wall_angle.floats, strict=True)) == pytest.approx(expected)
    assert named({"passing": found.passing}, found.ids) == {"passing": "J K L M N P"}


def test_a_node_lacks_what_the_loss_into_its_outlet_lacks():
    found = structures([drain("AB"), drain("BC"), drain("CO")], {"A": 3})
    found.branch = Column.numbers([np.nan, np.nan, 0], "an angle")
    assert named(found.missing, found.ids) == {"an angle": "B"}


@pytest.mark.parametrize(("entrance", "cited"), [(1, True), (None, False)])
def test_the_culvert_method_is_cited_if_any_pipe_has_an_entrance(entrance, cited):
    found = structures([drain("AB", entrance=entrance), drain("BO")], {"A": 3})
    assert (found.entrances is not None, "culverts" in found.methods.used) == (cited, cited)


def test_flow_rejoins_where_a_divided_main_inflow_meets_more_of_the_divided_flow():
    """Of 20 cfs at A, 19.5 and 0.5 meet again at J. At K they meet a larger line of its own."""
    pipes = [drain("AB", flow=19.5), drain("BJ"), drain("AJ", flow=0.5), drain("JK")]
    pipes += [drain("CJ"), drain("DK"), drain("EK"), drain("KO")]
    found = structures(pipes, {"A": 20, "C": 5, "D": 40, "E": 1})
    assert not found.chambers.rejoining.any()
    network = found.layout.network
    split = Division(np.isin(found.layout.conduit_ids, ["AB", "AJ"]), np.zeros(8), {}, 0)
    vars(network).update(division=split, divided=split.outlets)
    assert dict(zip(found.ids, found._rejoining(), strict=True)) == pytest.approx(
        dict.fromkeys(found.ids, 0) | {"J": ramp(0.5 / 25 / 0.1)}
    )


JOINING, SINGLE = ramp(0.05 / 0.2), 1 - ramp(0.03 / 0.1)
WEIGHTS = {
    # Thompson's equation, the junction's K, the manhole's K, and the turn into a division.
    "energy": (0, 1, 1, 0),
    "thompson": (SINGLE, 1 - SINGLE, 1 - SINGLE, 1 - SINGLE),
    "higher": (SINGLE, 1, 1 - SINGLE * JOINING, 1 - SINGLE),
    "blend": (SINGLE * JOINING, 1, 1 - SINGLE * JOINING, 1 - SINGLE),
}


@pytest.mark.parametrize("balance", WEIGHTS)
def test_the_terms_where_a_twentieth_joins_and_3_per_cent_is_diverted(balance):
    pipes = [drain("AJ", angle=40), drain("JO", share=0.97), drain("JP", share=0.03)]
    given = {"contraction": 0.1, "expansion": 0.2, "junction": 0.3, "manhole": 0.05}
    given |= {"deflection": 0.07, "junction_share": 0.2, "balance": balance}
    found = structures(pipes, {"A": 19, "J": 1}, **given)
    found.branch = Column.of([0, 0.4, 0])
    terms, (thompson, junction, manhole, division) = junctions(found), WEIGHTS[balance]
    expected = {
        "thompson": thompson,
        "contraction": 0.1 * SINGLE * manhole,
        "expansion": 0.2 * SINGLE * manhole,
        "k": 0.3 * junction + 0.4,
        "full_k": (0.05 + 0.07) * manhole,
        "side_share": 0 if balance == "energy" else 0.05,
        "approach_k": 2 * (1 - cos(radians(40))) * division,
    }
    assert {name: getattr(terms, name)[0] for name in expected} == pytest.approx(expected)


def test_a_chute_is_a_buried_structure_with_a_length_or_the_meeting_of_two_channels():
    def channel(ends):
        return reach(ends, *ends, 100, 101, 100, shape="rectangle", width=6, height=4)

    nodes = {"B": {"kind": "junction", "length": 4}, "C": {"kind": "junction"}, "D": {"length": 4}}
    pipes = [drain(ends) for ends in ("AB", "BC", "CD", "DE")]
    found = structures(pipes, {"A": 3}, nodes, [channel("EF"), channel("FO")])
    found.layout.pier_width = np.array([0, 0, 0, 0, 0.5, 1.25])
    terms = junctions(found)
    assert terms.chute.tolist() == [True, False, False, False, True]
    assert terms.piers.tolist() == [0, 0, 0, 0.5, 0.75]


def test_side_inflows_count_only_for_what_the_outlet_gains():
    """At J, 4 + 1 cfs join and the outlet gains 3. At K the outlet carries less than the main."""
    pipes = [drain("AJ", angle=0), drain("BJ", angle=60, barrels=2), drain("JK", angle=0, flow=13)]
    pipes += [drain("CK", angle=30), drain("KO", flow=12), drain("DJ", angle=45)]
    found = structures(pipes, {"A": 10, "B": 4, "J": 1, "C": 2}, balance="thompson")
    sides = found.sides(junctions(found))
    assert sides.junction.tolist() == [0, 1]
    assert sides.flow == pytest.approx([4 * 3 / 5 / 2, 0])
    assert sides.critical[1] == 0.001
    assert said(found.study, "no momentum") == [
        "Side inflow at J is taken to bring no momentum, as it lacks a size, invert or angle."
    ]


def test_side_inflows_bring_no_momentum_to_a_node_with_its_own_k():
    pipes = [drain("AJ", angle=0), drain("BJ", angle=60), drain("JO")]
    found = structures(pipes, {"A": 9, "B": 4}, {"J": {"junction_k": 0.5}}, balance="thompson")
    assert found.sides(junctions(found)).flow.size == 0


def test_a_sewer_into_a_wet_well_is_drowned_too_when_its_losses_are_read_for_swmm():
    """An inlet loses 0.2 of the velocity head, and needs that head to start the flow."""
    pipes = [drain("AL"), drain("LO", kind="force_main", hazen_williams_c=120)]
    found = structures(pipes, {"A": 3}, {"A": {"kind": "inlet"}, "L": {"kind": "lift_station"}})
    assert loss_coefficients(found.study.analysis)[0].tolist() == [1.2, 0]


def test_what_is_assumed_is_said_only_of_the_nodes_that_it_bears_on():
    """K is by its own coefficient, and M has its angle and its length."""
    pipes = [drain("AJ"), drain("JK", diameter=30), drain("KM", diameter=36, angle=10)]
    pipes += [drain("MO", diameter=42, branch_angle=0)]
    found = structures(pipes, {"A": 3}, {"K": {"junction_k": 0.5}, "M": {"length": 4}})
    found.branch = Column.of([0.4, 0.4, 0.4, 0.4])
    junctions(found)
    assert [
        text for words in ("straight", "branch", "abrupt") for text in said(found.study, words)
    ] == [
        "The line is taken to run straight through J, as no angle is given.",
        "The loss into JK is taken as that of a right-angled branch, as no branch_angle is given.",
        "The change of size at J is taken as abrupt, as the node has no length.",
    ]


def test_a_size_changes_with_the_section_or_with_the_number_of_barrels():
    pipes = [
        drain("AB"),
        drain("BC"),
        drain("CD", diameter=30),
        drain("DO", diameter=30, barrels=2),
    ]
    found = structures(pipes, {"A": 3})
    assert named({"changes": found.size_changes.true}, found.ids) == {"changes": "C D"}


def test_an_outlet_is_idle_if_its_nodes_flow_leaves_another_way():
    found = structures([drain("AO", share=1), drain("AP", share=0), drain("BO")], {"A": 3, "B": 0})
    assert found.idle.tolist() == [False, True, False]


def test_a_node_counts_as_piped_in_full_once_pipes_bring_a_tenth_of_its_flow():
    """K has its own coefficient, which takes the place of all that."""
    pipes = [drain("JK"), drain("AJ"), drain("KO")]
    found = structures(pipes, {"A": 0.6, "J": 19.4}, {"K": {"junction_k": 0.5}})
    assert found.inflows.main_inflow.tolist() == [1, 0, -1, 2]
    assert found.chambers.piped[:2] == pytest.approx([ramp(0.03 / 0.1), 0])


def test_a_culverts_pool_is_solved_as_a_structure_with_no_loss_of_its_own():
    found = structures([drain("AB", entrance=1), drain("BO")], {"A": 3})
    ((governs, k),) = found.chosen.level_methods
    assert (governs.tolist(), k[0]) == ([True, False, False], 0)


def test_the_rulesets_method_and_k_are_asked_only_where_a_node_has_no_k_of_its_own():
    """The ruleset chooses K at A, and cannot choose elsewhere. O has no outlet."""
    found = structures(
        [drain("AB"), drain("BC"), drain("CO")], {"A": 3}, {"B": {"junction_k": 0.5}}
    )
    settings = {
        "structure": Column.optional(["k", None, None, None], "", "a kind"),
        "own_k": Column.of(np.ones(4, bool)),
        "k": Column.of(np.full(4, 0.3)),
    }
    chosen = LossMethods(found.inflows, settings.__getitem__, None)
    assert named(chosen.missing, found.ids) == {"a kind": "C"}
    assert chosen.k.tolist() == [0.3, 0.5, None, None]


@pytest.mark.parametrize(("method", "own", "k"), [("k", None, 0.3), ("wspg", 0.5, 0.5)])
def test_the_rulesets_k_is_read_only_if_some_node_needs_it(method, own, k):
    found = structures([drain("AO")], {"A": 3}, {"A": {"junction_k": own}})
    settings = {"structure": Column.optional([method] * 2, "", ""), "own_k": Column.of([True] * 2)}
    if method == "k":
        settings["k"] = Column.of([0.3, 0.3])
    assert LossMethods(found.inflows, settings.__getitem__, None).k.tolist() == [k, None]
