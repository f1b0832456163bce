"""The levels at forks, and what is said of them, for made-up heads and flows."""

from functools import cache
from types import SimpleNamespace as Fake

import numpy as np
import pytest
from helpers import outfall, pipe, reach
from worked import analysed, storm

from checker import Site
from checker.analysis import shares
from checker.analysis.assumptions import Assumptions
from checker.analysis.shares import Forks, _with_flows, by_heads, note_division, shares_by_heads
from checker.flows.network import Division
from criteria.columns import Column

NAN = np.nan


def drain(id_, **fields):
    return reach(id_, id_[0], "O", 400, 100, 99, diameter=24) | fields


def column(values):
    return Column.numbers(np.array(values, float), "a flow")


def marks(rows):
    return "".join("x" if row else "." for row in rows)


@cache
def layout():
    """A is divided by heads, B by a flow and the rest, and C by shares. D is also pumped."""
    pipes = [drain("A1"), drain("A2", invert_down=101), drain("A3", flow=1)]
    pipes += [drain("B1", flow=2), drain("B2"), drain("C1", share=0.4), drain("C2")]
    pipes += [drain("D1"), drain("D2", kind="force_main", share=0.5)]
    loads = [{"node": at, "flow": 8} for at in "ABCD"]
    return analysed(storm(pipes, nodes=[outfall("O", 104)], loads=loads)).analysis.layout


def made_up(heads, flows=(1,) * 9, unsolved=None):
    real = layout()
    names = ("network", "conduits", "pumped", "lifted", "node_ids", "conduit_ids")
    names += ("invert_up", "invert_down")
    solved = Fake(missing={} if unsolved is None else {"n": np.arange(9) == unsolved})
    a = Fake(
        layout=Fake(assumptions=Assumptions(), **{name: getattr(real, name) for name in names}),
        grades=Fake(heads=np.array(heads, float), solved=solved),
        flows=Fake(flow=column(flows)),
        inflows=Fake(carried=np.nan_to_num(np.array(flows, float))),
        keep=lambda make: make(a),
    )
    return a


HEADS = [105, 106, 104, 103, 102, 101.5, 107, 108, 109]


def test_the_outlets_that_contend_and_those_whose_division_is_stated():
    a = made_up(HEADS)
    assert marks(by_heads(a)) == "xx......."
    assert marks(Forks(a).outlets) == marks(Forks(a).stated) == "xxxxxxx.."


def test_a_forks_level_is_the_highest_head_of_a_running_outlet_or_else_the_lowest():
    forks = Forks(made_up(HEADS, [1, 0, 1, 0, 0, 1, 1, 1, 1]))
    assert forks.level.tolist() == [105, 105, 105, 102, 102, 107, 107, None, None]
    assert forks.reverse_head.tolist() == [0, 1, 0, 1, 0, 0, 0, None, None]


@pytest.mark.parametrize(("head", "above"), [(100.995, 0), (101.005, 0), (101.02, 0.52)])
def test_an_idle_outlet_runs_back_once_it_is_wet_at_its_higher_end(head, above):
    forks = Forks(made_up([100.5, head, 100.2, *HEADS[3:]], [1, 0, *[1] * 7]))
    assert forks.reverse_head.floats[1] == pytest.approx(above)


def test_one_unsolved_outlet_leaves_its_whole_fork_unknown():
    head = Forks(made_up(HEADS, unsolved=3)).head
    assert head.tolist() == [105, 106, 104, None, None, 101.5, 107, None, None]
    assert marks(head.missing["n"]) == "...xx...."


DIVIDED, LEAP, REST = "the flow at A is divided", "the heads at A quite agree", "to go into B2."


@pytest.mark.parametrize(
    ("heads", "flows", "expected"),
    [
        ([105, 105.04, 104], [1] * 5, [DIVIDED, REST]),
        ([105, 105.06, 104], [1] * 5, [DIVIDED, LEAP, REST]),
        ([105, 105.06, 104], [NAN, NAN, 1, 1, 1], [REST]),
        ([105, 105.04, 104], [1, 1, 1, 1, NAN], [DIVIDED]),
    ],
)
def test_what_is_said_of_a_division(heads, flows, expected):
    a = made_up(heads + HEADS[3:], flows + [1] * 4)
    note_division(a)
    said = list(a.layout.assumptions)
    assert len(said) == len(expected)
    assert all(words in sentence for words, sentence in zip(expected, said, strict=True))


@pytest.mark.parametrize(
    ("heads", "released"),
    [
        ([105, 105, 105, 103, 103.001, 102, 102.003, 108, 109], ".....xx.."),
        ([105, 105, 104, 103, 103, 102, 102, 108, 109], "xxx......"),
        ([105, 105, 105, 103, 103, 102, 102, 108, 109], "........."),
    ],
)
def test_a_stated_division_is_set_aside_only_where_the_heads_differ(heads, released):
    forks = Forks(made_up(heads))
    forks._released = lambda rows, flow: column(flow + 5)
    assert marks(forks.unthrottled_flow.floats == 6) == released


@pytest.mark.parametrize(
    ("model", "simulation", "divided"),
    [(True, True, False), (True, None, True), (None, True, True)],
)
def test_a_sites_own_model_divides_its_flow_only_if_it_is_run(
    model, simulation, divided, monkeypatch
):
    found, real = Division(None, None, {}, 1), layout()
    monkeypatch.setattr(shares, "divide", lambda *_: found)
    site = Fake(origin=Fake(swmm_model=model), simulation=simulation)
    assert shares_by_heads(Fake(layout=real, site=site)) is (found if divided else None)


def test_other_flows_go_to_the_right_pipes_and_channels():
    pipes = [pipe(f"P{flow}", "A", "O", flow=flow) for flow in (1, 2, 3)]
    channels = [pipe(f"C{flow}", "A", "O", shape="rectangle", flow=flow) for flow in (4, 5)]
    site = Site.model_validate(storm(pipes, channels))
    other = _with_flows(site, np.array([0, 1, 1, 0, 1], bool), np.array([9, NAN, 7, 9, 8]))
    found = [[item.flow for item in items] for items in (other.pipes, other.channels, other.links)]
    assert found == [[1, None, 7], [4, 8], []]


def test_a_fork_with_no_share_and_no_flow_is_not_stated_and_one_outlet_is_no_fork():
    pipes = [drain("A1"), drain("A2"), drain("B1", flow=1), drain("C1", share=0.3), drain("C2")]
    a = analysed(storm(pipes)).analysis
    assert marks(Forks(a).stated) == "...xx"


def test_a_site_with_no_open_outlet_has_no_division():
    assert shares_by_heads(analysed(storm([drain("A1")])).analysis) is None


def test_the_flows_and_shares_that_are_set_aside(monkeypatch):
    """A's flows are pooled, as both outlets give one. B's is dropped, and C and D keep theirs."""
    pipes = [drain("A1", flow=2), drain("A2", flow=6), drain("B1", flow=3), drain("B2")]
    pipes += [drain("C1", flow=4), drain("C2"), drain("D1", flow=5)]
    real, seen = analysed(storm(pipes)).analysis, {}

    def divide(layout, outlets, fixed, tried):
        seen.update(outlets=marks(outlets), fixed=marks(fixed))
        return Division(outlets, np.array([0.75, 0.25, 0.5, 0.5, 0.5, 0.5, 1]), {}, 1)

    def of_variant(site, division):
        return Fake(flows=Fake(flow=[item.flow for item in site.pipes]))

    monkeypatch.setattr(shares, "divide", divide)
    forks = Forks(Fake(layout=real.layout, site=real.site, of_variant=of_variant))
    found = forks._released(np.arange(7) < 4, np.array([2.0, 6, 3, 7, 4, 1, 5]))
    assert found == [6, 2, None, None, 4, None, 5]
    assert seen == {"outlets": "xxxxxx.", "fixed": "....x.x"}
