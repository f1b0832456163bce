"""A station lifts 20 ft through 1,000 ft of 6 in main; its inflow averages 50 gpm."""

import math

import pytest
from helpers import GPM, failing, pipe, sewer, unchecked
from scipy.optimize import brentq

CURVE = [["0 gpm", 60], ["400 gpm", 20]]  # head = 60 - flow / 10
STATION_FLOW = 50 * 2.87 * 1.2


def friction(gpm, length=1000):
    velocity = gpm / GPM / (math.pi / 16)
    return length * (velocity / (1.318 * 100 * 0.125**0.63)) ** (1 / 0.54)


def station(pumps=(), level=100, **main):
    force = {"kind": "force_main", "diameter": 6, "slope": None, "length": 1000, "invert_down": 120}
    pipes = [pipe("IN", "A", "LS"), pipe("FM", "LS", "B", **force | main), pipe("OUT", "B", "C")]
    nodes = [{"id": "LS", "kind": "lift_station", "pumps": pumps, "wet_well_level": level}]
    loads = [{"node": "A", "average_flow": "50 gpm"}, {"node": "B", "average_flow": "10 gpm"}]
    return sewer(pipes, loads, nodes)


def rated(*flows):
    return [{"flow": f"{flow} gpm"} for flow in flows]


def test_station_flow_and_system_head():
    node = station().nodes["LS"]
    assert node["station_flow"] * GPM == pytest.approx(STATION_FLOW, rel=1e-5)
    assert node["system_head"] == pytest.approx(20 + friction(STATION_FLOW), rel=1e-5)


def test_a_smoother_c_does_not_loosen_the_districts():
    assert station(hazen_williams_c=140).pipes["FM"]["hazen_williams_c"] == 100


def test_without_pumps_the_sewer_below_takes_the_peaked_loads():
    assert station().pipes["OUT"]["flow"] * GPM == pytest.approx(60 * 2.87, rel=1e-5)


@pytest.mark.parametrize(
    ("pumps", "firm", "fails"),
    [
        ((200, 200), 200, False),
        ((500,), 0, True),
        ((100, 500), 100, True),
        ((90, 90, 90), 180, False),
    ],
)
def test_firm_capacity_leaves_the_largest_pump_out(pumps, firm, fails):
    result = station(rated(*pumps))
    assert result.nodes["LS"]["firm_capacity"] * GPM == pytest.approx(firm, rel=1e-5)
    assert bool(failing(result, "emwd.firm-capacity")) == fails


def test_the_sewer_below_is_checked_for_what_the_pumps_deliver():
    result = station(rated(200, 400))
    assert result.pipes["OUT"]["flow"] * GPM == pytest.approx(400 + 10 * 2.87, rel=1e-5)
    assert failing(result, "emwd.max-depth-ratio") == ["OUT"]
    assert result.pipes["FM"]["flow"] * GPM == pytest.approx(STATION_FLOW, rel=1e-5)


def test_weak_pumps_do_not_excuse_the_sewer_below():
    assert station(rated(20, 20)).pipes["OUT"]["flow"] * GPM == pytest.approx(60 * 2.87, rel=1e-5)


def test_curves_meet_the_system_curve():
    def operating(count):
        return brentq(lambda gpm: 60 - gpm / count / 10 - 20 - friction(gpm), 0, 400 * count)

    node = station([{"curve": CURVE}] * 3).nodes["LS"]
    assert node["firm_capacity"] * GPM == pytest.approx(operating(2), rel=1e-5)
    assert node["total_capacity"] * GPM == pytest.approx(operating(3), rel=1e-5)


def test_pumps_that_cannot_reach_the_static_head_fail():
    assert failing(station([{"curve": CURVE}] * 2, level=50), "emwd.firm-capacity") == ["LS"]


def test_a_curve_is_never_extended():
    result = station([{"curve": [["0 gpm", 90], ["100 gpm", 80]]}] * 2)
    assert "operating point" in unchecked(result, "emwd.firm-capacity")["LS"]


def test_curves_without_a_lift_leave_the_station_and_the_sewer_below_unchecked():
    result = station([{"curve": CURVE}] * 2, level=None)
    assert "wet_well_level" in unchecked(result, "emwd.firm-capacity")["LS"]
    assert "wet_well_level" in unchecked(result, "emwd.max-depth-ratio")["OUT"]


def test_a_summit_governs_the_system_head():
    force = {"kind": "force_main", "diameter": 6, "slope": None, "length": 500}
    pipes = [
        pipe("UP", "LS", "TOP", invert_down=150, **force),
        pipe("DOWN", "TOP", "B", invert_down=120, **force),
    ]
    nodes = [{"id": "LS", "kind": "lift_station", "wet_well_level": 100}]
    result = sewer(pipes, [{"node": "LS", "average_flow": "50 gpm"}], nodes)
    expected = 50 + friction(STATION_FLOW, 500)
    assert result.nodes["LS"]["system_head"] == pytest.approx(expected, rel=1e-5)


def test_a_station_must_pass_on_what_the_one_above_delivers():
    pipes = [pipe("1", "S1", "S2", kind="force_main"), pipe("2", "S2", "B", kind="force_main")]
    nodes = [
        {"id": "S1", "kind": "lift_station", "pumps": rated(300, 300)},
        {"id": "S2", "kind": "lift_station"},
    ]
    result = sewer(
        pipes, [{"node": node, "average_flow": "10 gpm"} for node in ("S1", "S2")], nodes
    )
    expected = pytest.approx((300 + 10 * 2.87 * 1.2) / GPM, rel=1e-5)
    assert result.nodes["S2"]["station_flow"] == result.pipes["2"]["flow"] == expected


def test_a_main_lifts_as_high_as_the_pipe_that_goes_on_from_it():
    force = {"kind": "force_main", "diameter": 6, "slope": None, "length": 1000, "invert_down": 120}
    pipes = [pipe("FM", "LS", "B", **force), pipe("OUT", "B", "C", invert_up=150)]
    nodes = [{"id": "LS", "kind": "lift_station", "wet_well_level": 100, "static_head": 5}]
    result = sewer(pipes, [{"node": "LS", "average_flow": "50 gpm"}], nodes)
    assert result.nodes["LS"]["system_head"] == pytest.approx(50 + friction(STATION_FLOW), rel=1e-5)


def test_a_force_mains_own_flow_does_not_hide_its_pumps():
    result = station(rated(600, 600), flow="180 gpm")
    assert result.pipes["OUT"]["flow"] * GPM == pytest.approx(600 + 28.7, rel=1e-5)


def test_a_force_main_from_an_unmarked_node_wants_its_station():
    result = sewer([pipe("FM", "A", "B", kind="force_main")], [{"node": "A", "edu": 100}])
    assert "kind: lift_station" in unchecked(result, "emwd.firm-capacity")["A"]


def test_a_shared_main_carries_the_other_stations_pumps_too():
    force = {"kind": "force_main", "diameter": 6, "slope": None, "length": 500}
    pipes = [pipe(end, *end, **force) for end in ("AJ", "BJ", "JC")]
    station_ = {"kind": "lift_station", "static_head": 20}
    nodes = [
        station_ | {"id": "A", "pumps": [{"curve": CURVE}] * 2},
        station_ | {"id": "B", "pumps": rated(400, 400)},
    ]
    result = sewer(pipes, [{"node": node, "average_flow": "10 gpm"} for node in "AB"], nodes)
    expected = brentq(lambda q: 40 - q / 10 - friction(q, 500) - friction(q + 400, 500), 0, 400)
    assert result.nodes["A"]["firm_capacity"] * GPM == pytest.approx(expected, rel=1e-5)
