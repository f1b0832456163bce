"""The rational method on bare columns. Times are in seconds, and the rain is 120 / minutes."""

from types import SimpleNamespace

import numpy as np
import pytest
from flumes import floats

from checker.flows import partial_areas
from checker.flows.network import Network
from checker.flows.partial_areas import Areas, PartialAreas
from checker.flows.rational import Catchments, intensity, shortest_duration
from checker.model.storms import Rainfall
from criteria.columns import Column

FORMULA = SimpleNamespace(formula=SimpleNamespace(a=120, b=0, c=1), idf=None)
TABLE = SimpleNamespace(formula=None, idf=((300, 6), (900, 4)))
BEYOND = "an idf table that covers the time of concentration"


def network_of(links, shares=np.nan):
    up, down = np.array(links).T
    return Network(np.max(links) + 1, up, down, np.full(len(links), shares, float))


def runoff(links, areas, times, rainfall=FORMULA, shares=np.nan, travel=None, **more):
    """Unless `travel` is given, each conduit takes a minute."""
    return Catchments(
        network_of(links, shares),
        Column.of(floats(*areas)),
        floats(*times),
        rainfall,
        np.multiply,
        travel or (lambda flow: Column.of(np.full(flow.size, 60.0))),
        **more,
    ).runoff(np.zeros(len(links), dtype=bool))


def test_a_table_is_read_between_its_rows_and_not_past_them():
    times = Column.of(floats(60, 450, 900, 901, 5000), {"a time": np.arange(5) == 4})
    rain = intensity(TABLE, times)
    assert rain.floats == pytest.approx([6, 5.5, 4, np.nan, np.nan], nan_ok=True)
    assert np.flatnonzero(rain.missing[BEYOND]).tolist() == [3]
    assert [shortest_duration(item) for item in (TABLE, FORMULA, None)] == [300, 0, 0]


@pytest.mark.parametrize("rainfall", [None, Rainfall()])
def test_without_a_curve_only_the_wet_conduits_lack_a_flow(rainfall):
    found = runoff([(0, 2), (1, 2)], [3, 0, 0], [600, np.nan, np.nan], rainfall)
    assert found.flows.conduits.floats == pytest.approx([np.nan, 0], nan_ok=True)
    assert list(found.flows.conduits.missing) == [Rainfall().needs]


def test_no_storm_is_shorter_than_the_minimum_and_a_dry_conduit_has_none():
    found = runoff([(0, 3), (1, 3), (2, 3)], [3, 5, 0, 0], [120, 600, 60, 60], minimum_time=240)
    assert found.flows.conduits.floats == pytest.approx([3 * 30, 5 * 12, 0])
    for times in (found.time, found.longest_time):
        assert times.floats == pytest.approx([240, 600, np.nan], nan_ok=True)


def test_a_dry_node_has_no_flow_though_it_has_no_time():
    flow = Catchments(None, None, None, FORMULA, np.multiply, None)._flow
    assert flow(floats(3, 0), floats(600, np.nan)).tolist() == [36, 0]


@pytest.mark.parametrize("share", [1, 0.75])
def test_a_conduit_carries_no_less_than_the_largest_inflow(share):
    """The whole area gives at most 4.1 x 120 / 61 = 8 cfs, and the quick part 96 cfs."""
    links, shares = [(0, 2), (1, 2), (2, 3), (0, 4)], [share, 1, 1, 1 - share]
    count = 3 if share == 1 else 4
    times = [300, 3600, np.nan, np.nan, np.nan][: count + 1]
    found = runoff(links[:count], [4, 0.1, 0, 0, 0][: count + 1], times, shares=shares[:count])
    assert found.flows.conduits.floats[:3] == pytest.approx([96 * share, 0.2, 96 * share])
    assert found.effective_area.floats[2] == pytest.approx(4 * share)
    assert (found.time.floats[2], found.longest_time.floats[2]) == (300, 3660)
    assert found.partial.data[:3].tolist() == [False, False, True]


def test_a_peak_that_only_ties_with_the_whole_area_does_not_govern():
    """2 acres at 5 minutes and 4 acres at 10 minutes each give 48 cfs."""
    found = runoff([(0, 1), (1, 2)], [2, 2, 0], [540, 300, np.nan])
    assert (found.time.floats[1], found.partial.data[1]) == (600, False)


@pytest.mark.parametrize(("change", "passes"), [(0.004, 2), (0.006, 3)])
def test_travel_times_settle_within_a_millisecond_and_a_millionth(change, passes):
    asked = []

    def travel(flow):
        asked.append(flow)
        return Column.of(floats(4000 + change * (len(asked) > 1)))

    runoff([(0, 1)], [3, 0], [600, np.nan], travel=travel)
    assert len(asked) == passes


def test_areas_of_nearly_one_time_are_merged_and_the_rest_kept_apart(monkeypatch):
    """Each time is that at the last node. The 2 acres that take 320 s join the 6 that take 300."""
    monkeypatch.setattr(partial_areas, "MOST_AREAS", 3)
    network = network_of([(4, 3), (0, 1), (0, 2), (1, 3), (2, 3)], [1, 0.5, 0.5, 1, 1])
    travel = floats(100, 100, 200, 100, 300)
    areas = Areas(np.array([0, 4, 3]), floats(12, 2, 7), floats(100, 220, 2400))
    parts = PartialAreas(network, np.ones(5, dtype=bool), areas, travel)
    tried = set()

    def flow(area, time):
        tried.update(time.round(6).tolist())
        return area / time**2

    peak = parts.peaks(travel, 0, flow)[:, 3]
    assert peak[1:] == pytest.approx([305, 8 + 305 * (6 / 600 + 7 / 2400)])
    assert tried == {100, 200, 220, 300, 305, 600, 2400}


def test_a_node_has_the_highest_known_value_and_the_first_ranked_conduit():
    network = network_of([(2, 0), (3, 0), (4, 0), (5, 1)])
    highest = network.highest(network.down, floats(3, np.nan, 7, 2))
    assert highest[:3] == pytest.approx([7, 2, np.nan], nan_ok=True)
    ranked = network.greatest(network.down, floats(5, 5, 4, 1), floats(3, 2, 9, 1))
    assert ranked.tolist() == [0, 3, -1, -1, -1, -1]


@pytest.mark.parametrize(
    ("links", "tree"),
    [
        ([(0, 2), (1, 2), (2, 3)], True),
        ([(0, 1), (1, 2), (1, 3)], False),
        ([(0, 1), (2, 3), (3, 2)], False),
    ],
)
def test_a_tree_has_no_fork_and_no_loop(links, tree):
    assert network_of(links).is_tree is tree


@pytest.mark.parametrize("last", [(7, 5), (4, 7)], ids=["tree", "fork"])
def test_the_conduits_above_others_end_at_a_stop(last):
    network = network_of([(0, 1), (1, 3), (2, 3), (3, 4), (4, 5), (6, 0), last])
    start, stop = np.arange(7) == 3, np.arange(7) == 0
    assert np.flatnonzero(network.above(start)).tolist() == [0, 1, 2, 3, 5]
    assert np.flatnonzero(network.above(start, stop)).tolist() == [1, 2, 3]
    assert not network.above(start, start).any()


def test_a_fixed_flow_goes_on_downstream_where_no_other_enters():
    network = network_of([(0, 2), (1, 2), (2, 3)])
    assert network.accumulate(np.zeros(4), floats(7, 0, np.nan)).tolist() == [7, 0, 7]
    assert network.accumulate(np.zeros(4), floats(7, 2, 3)).tolist() == [7, 2, 3]


def test_a_slow_area_that_joins_a_line_does_not_lower_its_flow():
    found = runoff([(0, 1), (1, 2)], [4, 0.1, 0], [300, 3600, np.nan])
    assert found.flows.conduits.floats == pytest.approx([96, 96])


def test_each_of_three_outlets_has_its_own_share_and_time():
    network, travel = network_of([(0, 1), (0, 2), (0, 3)], [0.5, 0.3, 0.2]), floats(10, 20, 40)
    areas = Areas(np.array([0]), floats(10), floats(300))
    parts = PartialAreas(network, np.ones(3, dtype=bool), areas, travel)
    peaks = parts.peaks(travel, 0, np.divide)
    assert peaks[1:] == pytest.approx(floats([300, 310, 320, 340], [10, 5, 3, 2]))
