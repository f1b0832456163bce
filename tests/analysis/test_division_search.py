"""Which outlets' shares are searched for, what stops the search, and how long it takes."""

import pytest
from facts.round_pipes import Full
from helpers import outfall, reach
from textbook import Flow, trapezoid
from worked import analysed, bisect, storm, values_of

from checker.flows.routing import NO_LOAD, NO_SHARE


def drain(id_, ends="AO", length=400, **fields):
    return reach(id_, *ends, length, 100, 99, diameter=24) | fields


def divided(pipes, loads=(("A", 30),), tailwater=104, **more):
    runoff = {"area": 1, "runoff_coefficient": 0.5, "inlet_time": 10}
    loads = [{"node": node} | ({"flow": flow} if flow else runoff) for node, flow in loads]
    return analysed(storm(pipes, nodes=[outfall("O", tailwater)], loads=loads, **more))


def flows(study):
    return list(values_of(study, "conduit", "flow").values())


def lacks(study):
    """The reasons why each pipe has no flow."""
    missing, ids = study.frame("pipe").column("flow").missing, study.analysis.layout.conduit_ids
    return {id_: [why for why, rows in missing.items() if rows[at]] for at, id_ in enumerate(ids)}


def trials(study):
    return study.analysis.layout.network.division.trials


def test_drowned_pipes_divide_by_barrels_over_the_root_of_length_at_the_first_trial():
    study = divided([drain("M", barrels=2), drain("R", length=1600), drain("S", share=1 / 6)])
    assert flows(study) == pytest.approx([20, 5, 5])
    assert trials(study) == 1


def test_a_share_and_a_flow_are_taken_first():
    study = divided(
        [drain("M"), drain("R", length=1600), drain("S", share=0.2), drain("F", flow=6)]
    )
    assert flows(study) == pytest.approx([12, 6, 6, 6])
    assert trials(study) == 2


def test_given_flows_that_take_more_than_is_left_leave_nothing():
    pipes = [drain("M"), drain("S", share=0.2), drain("F", flow=20), drain("G", flow=10)]
    study = divided(pipes)
    assert flows(study) == pytest.approx([0, 6, 20, 10])
    assert list(values_of(study, "pipe", "flow_share").values()) == pytest.approx(
        [0, 0.2, 0.8 * 2 / 3, 0.8 / 3]
    )


def test_each_kind_of_fork_in_one_site():
    pipes = [
        *(drain("free"), drain("twin")),
        *(drain("given", "BO", flow=4), drain("given too", "BO", flow=3)),
        *(drain("pumped", "CO", kind="force_main"), drain("beside", "CO"), drain("also", "CO")),
        *(drain("unloaded", "DO"), drain("unloaded too", "DO")),
        *(drain("one", "EO", flow=1), drain("rest", "EO", n=None)),
        *(drain("no n", "FO", n=None), drain("its twin", "FO")),
        *(drain("no load", "GO"), drain("no flow", "GO")),
    ]
    study = divided(pipes, [*((node, 8) for node in "ABCEF"), ("G", None)])
    found = lacks(study)
    assert [flow for flow in flows(study) if flow is not None] == pytest.approx([4, 4, 4, 3, 1, 7])
    assert values_of(study, "pipe", "flow_share")["given"] is None
    assert found["beside"] == found["also"] == [NO_SHARE]
    assert found["unloaded"] == found["unloaded too"] == [NO_LOAD]
    assert found["no n"] == found["its twin"] == [f"{NO_SHARE} (or, to work it out, n)"]
    assert f"{NO_SHARE} (or, to work it out, rainfall, with idf or formula)" in found["no flow"]


def test_a_fork_that_cannot_be_divided_leaves_the_one_above_it_undivided():
    pipes = [drain("M", "AB"), drain("R"), drain("no n", "BO", n=None), drain("on", "BO")]
    assert flows(divided(pipes)) == [None] * 4


def test_pipes_to_two_levels_settle_in_a_few_trials():
    """Newton's method has the error of a drowned pipe's Q^2 law squared at each step."""
    nodes = [outfall("O", 104), outfall("P", 105.5)]
    site = storm([drain("M"), drain("R", "AP")], nodes=nodes, loads=[{"node": "A", "flow": 30}])
    study = analysed(site)
    low = bisect(lambda q: Full(24, q, 400).friction - Full(24, 30 - q, 400).friction - 1.5, 15, 30)
    assert flows(study) == pytest.approx([low, 30 - low], abs=0.004)
    assert trials(study) <= 4


@pytest.mark.parametrize("sill", [0.3, 1.2, 1.6, 3])
def test_a_side_weir_of_any_height_settles(sill):
    """Each steep channel is at critical depth, which for all 50 cfs in the wider is 1.69 ft."""
    channels = [
        reach(id_, "A", "O", 100, invert, 80, shape="rectangle", width=width, height=1.1)
        for id_, width, invert in (("M", 4, 100), ("R", 2, 100 + sill))
    ]
    study = divided([], [("A", 50)], None, channels=channels)

    def passed(depth):
        return 4 * (32.2 * depth**3) ** 0.5, 2 * (32.2 * max(depth - sill, 0) ** 3) ** 0.5

    depth = bisect(lambda y: sum(passed(y)) - 50, 0.1, 4)
    assert flows(study) == pytest.approx(passed(depth), abs=0.006)
    assert trials(study) <= 8
    assert values_of(study, "channel", "dividing_level")["R"] == pytest.approx(
        100 + Flow(trapezoid(4), passed(depth)[0], 0.2).critical, abs=0.001
    )


def test_a_fork_below_a_fork_settles_with_it():
    """The twins below B lose a quarter of what one would, so both ways are like 1,600 ft."""
    pipes = [drain("M", "AB", 1200), drain("R", length=1600)]
    pipes += [drain(id_, "BO", 1600) for id_ in "ST"]
    nodes = [outfall("O", 104), {"id": "B", "junction_k": 0}]
    study = analysed(storm(pipes, nodes=nodes, loads=[{"node": "A", "flow": 20}]))
    assert flows(study) == pytest.approx([10, 10, 5, 5], abs=0.003)
    assert trials(study) <= 4


@pytest.mark.parametrize(
    "stated",
    [({"flow": 10}, {"flow": 20}), ({"flow": 10}, {}), ({"share": 0.3}, {})],
    ids=["both flows", "one flow", "a share"],
)
def test_what_the_heads_alone_would_draw_at_each_fork(stated):
    """B's shares are right as given, C's are worked out, and D is pumped as well."""
    pipes = [drain("M", **stated[0]), drain("R", length=1600, **stated[1])]
    pipes += [drain("B1", "BO", share=0.5), drain("B2", "BO"), drain("C1", "CO"), drain("C2", "CO")]
    pipes += [drain("D1", "DO", share=0.1), drain("D2", "DO", share=0.5)]
    pipes.append(drain("D3", "DO", kind="force_main"))
    found = values_of(divided(pipes, [(at, 30) for at in "ABCD"]), "pipe", "unthrottled_flow")
    assert list(found.values()) == pytest.approx([20, 10, 15, 15, 15, 15, 3, 15, None], abs=0.005)


@pytest.mark.parametrize(("level", "above"), [(105.005, 0), (105.2, 1.2)])
def test_backwater_runs_back_only_once_it_tops_the_outlets_higher_end(level, above):
    pipes = [drain("M", length=1e-3), drain("R", "AP", invert_down=105, flow=0)]
    nodes = [outfall("O", 104), outfall("P", level)]
    study = analysed(storm(pipes, nodes=nodes, loads=[{"node": "A", "flow": 1}]))
    assert values_of(study, "pipe", "reverse_head") == pytest.approx({"M": 0, "R": above}, abs=1e-3)


def test_the_pipe_below_an_outlet_is_counted_in_the_step():
    """M is a sixteenth of its way, which in all is four times as long as R."""
    pipes = [drain("M", "AB", 100), drain("on", "BO", 1500), drain("R")]
    nodes = [outfall("O", 104), {"id": "B", "junction_k": 0}]
    study = analysed(storm(pipes, nodes=nodes, loads=[{"node": "A", "flow": 30}]))
    assert flows(study) == pytest.approx([10, 10, 20], abs=0.003)
    assert trials(study) <= 5


def test_a_flow_that_is_given_above_a_fork_stays_when_its_shares_are_set_aside():
    pipes = [drain("in", "TA", flow=30), drain("M", share=0.3), drain("R", length=1600)]
    found = values_of(divided(pipes, ()), "pipe", "unthrottled_flow")
    assert found == pytest.approx({"in": None, "M": 20, "R": 10}, abs=0.005)
