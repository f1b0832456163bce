"""What the search for shares makes of one trial, whose flows and heads are made up."""

from functools import cache
from types import SimpleNamespace as Fake

import numpy as np
import pytest
from helpers import pipe, reach
from worked import analysed, storm

from checker.analysis import division
from checker.analysis.division import _Search, open_outlets
from checker.flows.routing import NO_LOAD, NO_SHARE
from checker.hydraulics.division import Response

NAN = np.nan


@pytest.fixture(autouse=True)
def _as_the_search_is_run():
    with np.errstate(all="ignore"):
        yield


def flags(text):
    return np.array([mark == "x" for mark in text])


def marks(rows):
    return "".join("x" if row else "." for row in rows)


@cache
def layout(ends):
    """'AO' is a pipe from A to O. The nodes are numbered as they first appear."""
    pipes = [pipe(f"P{at}", *two, diameter=24, length=90) for at, two in enumerate(ends.split())]
    return analysed(storm(pipes)).analysis.layout


def search(ends, outlets, fixed=None, kind=_Search):
    return kind(layout(ends), flags(outlets), flags(fixed or "." * len(outlets)))


def test_outlets_are_open_only_where_one_takes_the_rest_and_none_is_pumped():
    pipes = [pipe("in", "T", "A"), pipe("A1", "A", "O"), pipe("A2", "A", "O", flow=3)]
    pipes += [pipe("B1", "B", "O", flow=2), pipe("B2", "B", "O", flow=3)]
    pipes += [pipe("C1", "C", "O"), pipe("C2", "C", "O", kind="force_main")]
    assert marks(open_outlets(analysed(storm(pipes)).analysis.layout)) == ".xx...."


def test_an_overflow_starts_with_a_twentieth_of_its_twins_flow():
    pipes = [reach(f"P{top}", "A", "O", 90, top, 99, diameter=24) for top in (100, 103)]
    found = _Search(analysed(storm(pipes)).analysis.layout, flags("xx"), flags(".."))
    assert found.weight == pytest.approx([20 / 21, 1 / 21])


def trial(flow, heads=(), arriving=()):
    flows = Fake(flow=Fake(floats=np.array(flow, float)))
    flows.routed = Fake(nodes=Fake(floats=np.array(arriving, float)))
    return Fake(flows=flows, grades=Fake(heads=np.array(heads, float)))


class Steered(_Search):
    """Each outlet's step is ten times its spare head."""

    running = spare = step = None

    def _newton(self, trial, flow, running, spare):
        self.running, self.spare = marks(running), spare
        return 10 * spare

    def _move(self, flow, step, running):
        self.step = step


@pytest.mark.parametrize(
    ("flow", "heads", "spare", "apart"),
    [
        ([15, 5, 0], [103, 107, 109], [1, -3, -5], 4),
        ([15, 5, 0], [103, 107, 102], [1, -3, 2], 5),
        ([0, 0, 0], [103, 107, 102], [-1, -5, 0], 0),
    ],
    ids=["a dry outlet above the level", "a dry outlet below it", "no flow"],
)
def test_the_level_is_the_mean_head_by_flow_or_else_the_lowest(flow, heads, spare, apart):
    steered = search("AO AO AO", "xxx", kind=Steered)
    found, moved = steered._advance(trial(flow, heads), flags("xxx"))
    assert steered.spare == pytest.approx(spare)
    assert found == pytest.approx([apart] * 3)
    assert moved == pytest.approx(10 * np.abs(spare) / (sum(flow) or 1e-5))


def test_only_free_outlets_that_contend_and_have_heads_are_moved():
    """A has an outlet with a given flow, B lacks a head, and C is not being judged."""
    steered = search("AO AO AO BO BO CO CO", "xxxxxxx", "..x....", Steered)
    flow, heads = [15, 5, 5, 1, 2, 3, 4], [103, 107, 120, 101, NAN, 101, 102]
    steered._advance(trial(flow, heads, [25, 40, 3, 7]), flags("xxxxx.."))
    assert steered.running == "xx....."
    assert steered.step == pytest.approx([10, -30, 0, 0, 0, 0, 0])


def test_a_given_flow_counts_as_apart_until_its_share_stops_moving():
    """A millionth of the node's flow counts as a foot."""
    steered, rows = search("AO AO BO BO", "xxxx", "x.x.", Steered), flags("xx..")

    def apart(flow):
        return steered._advance(trial([flow, 9, 3, 9], arriving=[20, 40, 12]), rows)[0]

    assert apart(5) == pytest.approx([250_000, 0, 0, 0])
    assert apart(5.0001) == pytest.approx([5, 0, 0, 0])
    assert apart(5.00011) == pytest.approx([0, 0, 0, 0])
    assert steered.taken == pytest.approx([5.00011 / 20, 0, 0, 0])
    assert steered.running is None


def test_a_given_flow_of_nothing_takes_no_share_of_nothing():
    steered = search("AO AO", "xx", "x.", Steered)
    steered._advance(trial([0, 0], arriving=[0, 0]), flags("xx"))
    assert steered.taken.tolist() == [0, 0]


def lacking(flow=(), grades=(), solved=()):
    flow, grades, solved = (
        {why: flags(rows) for why, rows in dict(part).items()} for part in (flow, grades, solved)
    )
    return Fake(
        flows=Fake(flow=Fake(missing=flow)),
        grades=Fake(missing=grades, solved=Fake(missing=solved)),
    )


@pytest.mark.parametrize(
    ("lacks", "expected"),
    [
        (
            {"flow": {"rain": "x....."}, "grades": {"n": "x.x..."}},
            {"rain": "xx....", "n": "..xx.."},
        ),
        ({"flow": {NO_LOAD: "xx...."}, "grades": {"n": "x....."}}, {}),
        ({"flow": {"rain": "....x."}, "grades": {"n": ".....x"}}, {}),
        ({"solved": {"a surface": "...x.x"}}, {"a surface": "..xx.."}),
        ({"grades": {"n": "x....."}, "solved": {"a surface": "...x.."}}, {"n": "xx...."}),
    ],
    ids=["flow before levels", "no load", "no contest", "unsolved", "inputs before solving"],
)
def test_why_a_node_is_given_up(lacks, expected):
    """One of C's two outlets has a given flow."""
    found = search("AO AO BO BO CO CO", "xxxxxx", "....x.")
    found._give_up(lacking(**lacks), flags("xxxxxx"))
    assert {why: marks(rows) for why, rows in found.missing.items()} == {
        f"{NO_SHARE} (or, to work it out, {why})": rows for why, rows in expected.items()
    }


def test_a_node_is_given_up_only_once():
    found, lacks = search("AO AO BO BO", "xxxx"), lacking(grades={"n": "x..."})
    assert marks(found._give_up(lacks, flags("xxxx"))) == "xx.."
    assert marks(found._give_up(lacks, flags("..xx"))) == "...."


def test_a_trial_in_which_a_node_is_given_up_says_nothing_of_its_part():
    """B, below A, is given up at the second trial. C stands apart, and agrees at the third."""

    class Scripted(_Search):
        def _give_up(self, trial, going):
            rows = flags("..xx..") & (self.trials == 2)
            if rows.any():
                self.missing = {"n": rows}
            return rows

        def _advance(self, trial, rows):
            judged.append(marks(rows))
            gaps = {1: [0.01, 0.01, 0.5], 2: [0, 0, 0.4]}.get(self.trials, [0.5, 0, 0])
            return np.repeat(gaps, 2), np.zeros(6)

    judged = []
    found = search("AB AO BO BO CP CP", "xxxxxx", kind=Scripted).run(lambda _: None)
    assert judged == ["xxxxxx", "....xx", "xx..xx", *["xx...."] * 12]
    assert [marks(rows) for rows in found.missing.values()] == ["..xx..", "xx...."]
    assert found.share == pytest.approx([NAN] * 4 + [0.5] * 2, nan_ok=True)


def test_the_linear_model_holds_the_outlets_and_what_responds_below_them(monkeypatch):
    """A's third outlet is not running. Of those below B, one has no surface, one has a given flow
    and one has no share. C's fork is in another part. A pool stands 0.6 ft over A's first outlet.
    """
    found = search("TA AB AB AB BO BO BO BO CP CP", ".xxx....xx")
    flow = np.array([9.0, 4, 0, 5, 2, 3, 4, 0, 1, 1])
    line = np.array([110.0, 105, 108, 104, 103, 102, 101, 107, 100, 100])
    pool = np.array([0, 0.6, 0.3, 0, 0, 0, 0, 0, 0, 0])
    made = trial(flow, line + pool)
    made.flows.given = Fake(rows=flags(".x....x..."))
    made.grades.layout = Fake(network=Fake(share=np.array([1, 1, 0, 1, 1, 1, 1, 0, 1, 1])))
    made.grades.surface = Fake(
        depth_up=np.array([1] * 5 + [NAN] + [1] * 4),
        level=np.array([110, 106, 102.5, 99, 100.25, 99]),
    )
    seen = {}

    def model(up, down, flow, spare, response, node_loss):
        seen.update(flow=flow, conductance=response.conductance, loss=node_loss)
        return Fake(flow_changes=lambda: spare)

    def response(surface, rows, flow, spare):
        return Response(np.full(rows.size, 5.0), np.zeros(rows.size))

    monkeypatch.setattr(division, "Model", model)
    monkeypatch.setattr(division, "Response", Fake(of=response))
    monkeypatch.setattr(division, "heads", lambda _: line)
    change = found._newton(made, flow, flags(".xx......."), np.arange(10.0))
    assert change.tolist() == [0, 1, 2, 0, 4, 0, 0, 0, 0, 0]
    assert seen["conductance"] == pytest.approx([1 / (1 / 5 + 2 * 0.6 / 4), 5, 5])
    assert seen["loss"] == pytest.approx([0, 0.4, 0, 0, 0.25, 0])


def moved(flow, step, shut="..", running="xx"):
    found = search("AO AO", "xx")
    found.was_shut, flow = flags(shut), np.array(flow, float)
    found.weight = flow / flow.sum() if flow.any() else found.weight
    found._move(flow, np.array(step, float), flags(running))
    return found.weight[1], marks(found.was_shut)


@pytest.mark.parametrize(
    ("given", "weight", "shut"),
    [
        (([20, 10], [2, -2]), 8 / 30, ".."),
        (([20, 10], [12, -12]), 0, ".x"),
        (([30, 0], [1, -1]), 0, ".."),
        (([30, 0], [-6, 6]), 0.2, ".."),
        (([20, 10], [12, -12], ".x"), 1 / 33, ".x"),
        (([29.84, 0.16], [0.2, -0.2], ".x"), 0.016 / 30.056, ".x"),
        (([29.86, 0.14], [0.2, -0.2], ".x"), 0, ".x"),
        (([20, 10], [2, -2], "..", ".."), 1 / 3, ".."),
        (([0, 0], [1, 3]), 0.75, ".."),
        (([0, 0], [1e-6, 3e-6]), 0.5, ".."),
    ],
)
def test_an_outlet_is_remembered_as_shut_only_if_it_ran_and_then_closed(given, weight, shut):
    assert moved(*given) == (pytest.approx(weight), shut)


def test_the_first_guess_leaves_out_an_outlet_with_a_given_flow():
    pipes = [pipe(f"P{feet}", "A", "O", diameter=24, length=feet) for feet in (100, 900, 400)]
    found = _Search(analysed(storm(pipes)).analysis.layout, flags("xxx"), flags("..x"))
    assert found.weight == pytest.approx([0.75, 0.25, 0])


def test_the_relaxation_at_most_doubles():
    """The steps 1 and 0.9 ask for ten times as much."""
    found = search("AO AO", "xx")
    found.relaxation, found.last_step = np.full(2, 0.1), np.array([-1.0, 1])
    found._move(np.array([15.0, 15]), np.array([-0.9, 0.9]), flags("xx"))
    assert found.relaxation == pytest.approx([0.2, 0.2])


@pytest.mark.parametrize(
    ("flow", "step", "weight"), [([30, 0, 7], [-6, 6, 0], 0.2), ([0, 0, 7], [1e-6, 3e-6, 0], 0)]
)
def test_an_outlet_with_a_given_flow_has_no_part_in_a_move(flow, step, weight):
    found = search("AO AO AO", "xxx", "..x")
    found.weight = np.array([1.0, 0, 0])
    found._move(np.array(flow, float), np.array(step, float), flags("xx."))
    assert found.weight == pytest.approx([1 - weight, weight, 0])
