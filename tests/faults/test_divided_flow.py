"""Flow that divides, from the site file to the finding."""

import pickle
from pathlib import Path

import pytest
from helpers import drain, failing, finding, outfall, reach, run, sewer, unchecked
from worked import bisect

from checker import check
from checker_common.yamlfile import read_yaml

FILE = Path(__file__).parent / "design" / "impossible-shares.yaml"
RULE = "basic.impossible-shares"


def conveyance(inches, n=0.013):
    feet = inches / 12
    return 1.486 / n * 0.785398 * feet**2 * (feet / 4) ** (2 / 3)


def without_shares():
    site = read_yaml(FILE, "site")
    site["pipes"] = [{k: v for k, v in item.items() if k != "share"} for item in site["pipes"]]
    return site


def flows(result, ids):
    return [result.pipes[id_]["flow"] for id_ in ids]


def parallel(flow=30, tailwater=104, main=(), relief=(), more=(), **options):
    pipes = [
        reach("M", "A", "O", 400, 100, 99, diameter=36) | dict(main),
        reach("R", "A", "O", 400, 100, 99, diameter=18) | dict(relief),
        *more,
    ]
    return drain(pipes, [{"node": "A", "flow": flow}], [outfall("O", tailwater)], **options)


def test_shares_that_leave_at_heads_14_ft_apart_are_a_finding():
    found = finding(check(FILE), RULE)
    assert (found.element.id, found.severity) == ("M", "violation")
    assert "34.56 cfs" in found.message
    assert found.fix.startswith("Remove the outlets' shares")


def test_without_shares_drowned_pipes_draw_by_their_conveyance():
    result = pickle.loads(pickle.dumps(run(without_shares())))
    assert flows(result, ["M", "R", "PO"]) == pytest.approx([34.56, 5.44, 40], abs=0.01)
    assert result.pipes["M"]["hgl_up"] == pytest.approx(result.pipes["R"]["hgl_up"], abs=0.002)
    assert result.pipes["R"]["share"] == pytest.approx(5.44 / 40, abs=1e-3)
    assert any("the flow at A is divided" in sentence for sentence in result.assumptions)
    assert not failing(result, RULE)


def test_a_fix_counts_the_flow_that_a_larger_pipe_draws():
    """At 21 in, R draws 40 x 158.4 / (667 + 158.4) = 7.68 cfs, and can carry 7.92."""
    result = run(without_shares(), fixes="all")
    assert "from 18 in to 21 in" in finding(result, "basic.over-capacity", "R").fix


def test_each_ruleset_divides_the_flow_with_its_own_roughness():
    """Flow goes as 1 / n, and EMWD allows no n below 0.015."""
    pipes = [
        reach("M", "A", "O", 400, 100, 99, diameter=12, n=0.010, slope=None),
        reach("R", "A", "O", 400, 100, 99, diameter=12, n=0.020, slope=None),
    ]
    site = (pipes, [{"node": "A", "flow": "3 cfs"}], [outfall("O", 104)])
    assert flows(sewer(*site, ruleset="basic"), "MR") == pytest.approx([2, 1], abs=0.005)
    assert flows(sewer(*site, ruleset="emwd"), "MR") == pytest.approx([12 / 7, 9 / 7], abs=0.005)


def test_a_metric_sewer_divides_by_conveyance_over_the_root_of_length():
    pipes = [
        reach("M", "A", "O", 100, 30, 29.8, diameter=450, n=0.013, slope=None),
        reach("R", "A", "O", 225, 30, 29.8, diameter=300, n=0.013, slope=None),
    ]
    loads, nodes = [{"node": "A", "flow": "120 L/s"}], [outfall("O", 31)]
    result = sewer(pipes, loads, nodes, "basic", units="si")
    ratio = 1.5 ** (8 / 3) * 1.5
    assert result.pipes["R"]["share"] == pytest.approx(1 / (1 + ratio), abs=5e-4)


def test_steep_boxes_divide_by_critical_depth():
    """At one level, a box of width b with its floor at z passes b (g (level - z)^3)^(1/2)."""
    box = {"shape": "box", "diameter": None, "height": "4 ft"}
    wide, narrow = ({"width": f"{feet} ft", "invert_down": 80} | box for feet in (4, 2))
    result = parallel(50, None, wide, narrow | {"invert_up": 100.6})

    def passed(depth):
        return 4 * (32.2 * depth**3) ** 0.5, 2 * (32.2 * (depth - 0.6) ** 3) ** 0.5

    depth = bisect(lambda y: sum(passed(y)) - 50, 0.6, 4)
    assert flows(result, "MR") == pytest.approx(passed(depth), abs=0.03)


def test_an_overflow_above_the_water_carries_nothing_and_changes_nothing():
    result = parallel(relief={"invert_up": 106})
    assert flows(result, "MR") == [30, 0]
    assert result.nodes["A"]["hgl"] == pytest.approx(104 + 400 * (30 / conveyance(36)) ** 2)


@pytest.mark.parametrize("given", [{"share": 0.2}, {"flow": 6}])
def test_the_other_outlets_divide_what_a_given_share_or_flow_leaves(given):
    third = reach("T", "A", "O", 400, 100, 99, diameter=21, **given)
    part = conveyance(18) / (conveyance(18) + conveyance(36))
    expected = [24 * (1 - part), 24 * part, 6]
    assert flows(parallel(more=[third]), "MRT") == pytest.approx(expected, abs=0.01)


def test_one_outlet_takes_what_a_given_flow_leaves_and_needs_no_levels():
    result = parallel(relief={"flow": 4, "invert_down": None})
    assert flows(result, "MR") == pytest.approx([26, 4])


def test_twin_pipes_in_series_share_alike_and_levels_are_known_above_them():
    """The twins are short, so pressure regained by one of them alone would upset the division."""
    pipes = [reach("in", "T", "A", 100, 100.3, 100.2, diameter=36)]
    for start, end, invert in (("A", "B", 100.2), ("B", "C", 100.1)):
        pipes += [reach(start + k, start, end, 40, invert, invert - 0.1, diameter=24) for k in "12"]
    pipes.append(reach("out", "C", "O", 100, 100, 99.9, diameter=60))
    result = drain(pipes, [{"node": "T", "flow": 30}], [outfall("O", 106)])
    assert flows(result, ["A1", "A2", "B1", "B2"]) == pytest.approx([15] * 4, abs=0.02)
    assert result.nodes["T"]["hgl"] > 106 + 80 * (15 / conveyance(24)) ** 2
    assert any("right-angled branch" in sentence for sentence in result.assumptions)


def test_with_no_water_surface_the_flows_are_not_checked_and_the_reason_is_given():
    result = parallel(relief={"invert_down": None, "invert_up": None, "slope": 0.0025})
    missing = unchecked(result, "basic.over-capacity")["M"]
    assert "share" in missing
    assert "invert_down" in missing
    assert result.pipes["M"]["share"] is None


def test_a_division_that_does_not_settle_is_not_checked(monkeypatch):
    monkeypatch.setattr("checker.analysis.division._MOST_TRIALS", 1)
    result = parallel(relief={"invert_up": 104})
    assert "no division was found" in unchecked(result, "basic.over-capacity")["M"]


def test_a_share_that_hides_an_overload_fails_though_it_is_nearly_right():
    """R can carry 5.25 cfs. It is given 4.8, and draws 5.44."""
    assert finding(parallel(40, relief={"share": 0.12}), RULE, "R").severity == "violation"
    assert not failing(parallel(30, relief={"share": 0.12}), RULE)


def test_a_division_that_a_weir_could_make_is_only_an_advisory():
    """R needs about 1 ft of water for 3 cfs, which a weir in front of the 36 in pipe can hold."""
    assert finding(parallel(4, None, relief={"share": 0.75}), RULE, "M").severity == "advisory"


def test_a_trickle_over_an_overflow_does_not_delay_the_storm():
    """The trickle is so slow that its travel time would run off the end of the IDF table."""

    def below(sill):
        pipes = [
            reach("M", "A", "B", 400, 100, 99, diameter=36),
            reach("R", "A", "C", 900, sill, 104.3, diameter=18),
            reach("S", "C", "B", 900, 104.3, 103.9, diameter=18),
            reach("P", "B", "O", 1, 99, 98.999, diameter=120),
        ]
        area = {"area": 10, "runoff_coefficient": 0.6, "inlet_time": 10}
        loads, rain = [{"node": id_} | area for id_ in "AB"], {"idf": [[10, 5], [30, 2]]}
        return drain(pipes, loads, [outfall("O", 104)], rainfall=rain)

    high = below(106)
    dry, wet = flows(high, "RP"), flows(below(high.pipes["M"]["hgl_up"] - 0.05), "RP")
    assert dry[0] == 0 < wet[0] < 0.1
    assert wet[1] == pytest.approx(dry[1], rel=0.002)
