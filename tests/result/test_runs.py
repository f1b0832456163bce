"""A network's runs, stationed by hand."""

from checker.result.runs import runs


def conduit(up, down, length, flow=None, height=None, invert_up=2.0):
    ends = {"from": up, "to": down, "invert_up": invert_up, "invert_down": 1.0}
    return ends | {"length": length, "flow": flow, "height": height}


def stationed(*given):
    return [[(x.kind, x.id, x.station, x.end) for x in run] for run in runs(*given)]


def test_a_run_follows_the_largest_flow_and_then_the_largest_size():
    pipes = {
        "small": conduit("C", "B", 30.0, 4.0, 1.5),
        "tall": conduit("D", "B", 50.0, 2.0, 6.0),
        "large": conduit("E", "B", 70.0, 4.0, 2.5),
        "unlevelled": conduit("F", "E", 90.0, invert_up=None),
    }
    assert stationed(pipes, {"out": conduit("B", "A", 110.0)}, {"B": 8.0}) == [
        [("channel", "out", 0, 110), ("pipe", "large", 118, 188)],
        [("pipe", "small", 0, 30)],
        [("pipe", "tall", 0, 50)],
    ]


def test_a_loop_is_gone_round_once():
    pipes = {"1": conduit("A", "B", 30.0), "2": conduit("B", "A", 45.0)}
    assert stationed(pipes, {}, {}) == [[("pipe", "1", 0, 30), ("pipe", "2", 30, 75)]]


def test_a_conduit_with_no_length_is_in_no_run():
    assert stationed({"1": conduit("A", "B", None)}, {}, {}) == []
