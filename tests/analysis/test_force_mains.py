"""When parallel force mains divide their flow, and what joins a main on its way."""

import pytest
from facts.test_lift_stations import GPM, friction, main, station
from helpers import outfall, pipe
from worked import analysed, sanitary, values_of


def pumped(pipes, nodes=(), loads=(), **fields):
    loads = [{"node": k, "flow": f"{v} gpm"} for k, v in ({"LS": 260} | dict(loads)).items()]
    nodes = [station(**{"wet_well_level": 94} | fields), outfall("O"), *nodes]
    return analysed(sanitary(pipes, nodes, loads=loads))


SHORT, LONG = (
    main("short", "LS", "O", 6, 400, invert_down=120),
    main("long", "LS", "O", 6, 900, invert_down=120),
)
IN_TWO = [SHORT, LONG | {"to": "V", "length": 500}, main("on", "V", "O", 6, 400, invert_down=120)]
SHARE = 1 / (1 + (400 / 900) ** 0.54)

PARALLEL = {
    "two mains": (SHARE, [SHORT, LONG]),
    "one in two pieces": (SHARE, IN_TWO),
    "beside another station's fork": (
        SHARE,
        [SHORT, LONG, main("x", "B", "X", 6, 90), main("y", "B", "Y", 6, 90)],
    ),
    "that meet before they discharge": (
        SHARE,
        [SHORT | {"to": "V"}, LONG | {"to": "V", "invert_down": 110}, IN_TWO[2]],
    ),
    "to two levels": (None, [SHORT, LONG | {"invert_down": 125}]),
    "to two places": (None, [SHORT, LONG | {"to": "P"}]),
    "with a given flow": (None, [*IN_TWO[:2], IN_TWO[2] | {"flow": "90 gpm"}]),
    "with a load on the way": (None, IN_TWO, (), {"V": 20}),
    "with a main that joins": (None, [*IN_TWO, main("joins", "B", "V", 6, 90)]),
    "with a share for a third": (None, [SHORT, LONG, LONG | {"id": "third", "share": 0.2}]),
}


@pytest.mark.parametrize("name", PARALLEL)
def test_the_share_of_the_shorter_of_two_mains(name):
    share, *site = PARALLEL[name]
    found = values_of(pumped(*site), "pipe", "flow_share")["short"]
    assert found == (share and pytest.approx(share))


FIRST, LAST = main("F", "LS", "V", 6, 400, invert_down=100), IN_TWO[2]

# The flow in the last main, in gpm, while the station pumps 260 gpm.
JOINING = {
    "nothing": (260, [FIRST, LAST]),
    "a load": (300, [FIRST, LAST], (), {"V": 40}),
    "a sewer": (300, [FIRST, LAST, pipe("G", "A", "V")], (), {"A": 40}),
    "a sewer and a load": (330, [FIRST, LAST, pipe("G", "A", "V")], (), {"A": 40, "V": 30}),
    "a main with a given flow": (350, [FIRST, LAST, main("M", "A", "V", 4, 90, flow="90 gpm")]),
    "a given flow that is more": (420, [FIRST, LAST | {"flow": "420 gpm"}]),
    "a given flow that is less": (260, [FIRST, LAST | {"flow": "200 gpm"}]),
}


@pytest.mark.parametrize("name", JOINING)
def test_what_joins_a_main_adds_to_the_system_head(name):
    flow, *site = JOINING[name]
    expected = 120 - 94 + friction(260, 6, 400, 120) + friction(flow, 6, 400, 120)
    assert values_of(pumped(*site), "node", "system_head")["LS"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("pipes", "lacks"),
    [
        ([FIRST, LAST, main("M", "A", "V", 4, 90)], "the flow in the force main"),
        (
            [FIRST, LAST, main("M", "A", "V", 4, 90, flow="0 gpm"), pipe("G", "V", "O")],
            "mains alone",
        ),
        ([FIRST | {"length": None}, LAST], "length (the force main)"),
        ([FIRST, LAST | {"invert_down": None}], "static_head"),
        ([pipe("G", "LS", "O")], "a force main from the station"),
    ],
)
def test_what_a_system_head_lacks(pipes, lacks):
    study = pumped(pipes)
    row = study.analysis.layout.node_ids.index("LS")
    missing = study.frame("node").column("system_head").missing
    assert lacks in " ".join(why for why, rows in missing.items() if rows[row])


def test_a_main_that_forks_below_two_stations():
    """A quarter of what LS and B pump takes the small branch."""
    pipes = [
        FIRST,
        main("from B", "B", "V", 6, 100, invert_down=100),
        LAST | {"share": 0.75},
        main("small", "V", "O", 4, 400, invert_down=120),
    ]
    study = pumped(pipes, [station("B", [100], wet_well_level=94)], {"B": 50}, pumps=[300])
    most, least = (values_of(study, "pipe", fact) for fact in ("pumped_flow", "least_pumped_flow"))
    assert [flow / GPM for flow in most.values()] == pytest.approx([300, 100, 300, 100])
    assert [flow / GPM for flow in least.values()] == pytest.approx([300, 100, 75, 25])


def test_every_piece_of_a_main_carries_what_the_station_above_delivers():
    pipes = [main("first", "LS", "B", 6, 100, invert_down=100), FIRST | {"from": "B"}, LAST]
    study = pumped(pipes, [station("B", wet_well_level=94)], pumps=[500])
    assert list(values_of(study, "pipe", "flow").values()) == pytest.approx(
        [260 * GPM, 500 * GPM, 500 * GPM]
    )


def test_a_pump_on_its_curve_gives_more_against_the_lower_of_two_branches():
    """The mains are too short to lose head. The curve gives 600 gpm, less 10 for each foot."""
    pipes = [
        main("low", "LS", "O", 24, 0.01, invert_down=114, share=0.5),
        main("high", "LS", "P", 24, 0.01, invert_down=134),
    ]
    study = pumped(pipes, pumps=[[[0, 60], [600, 0]]])
    found = [values_of(study, "pipe", fact)["low"] for fact in ("pumped_flow", "least_pumped_flow")]
    assert found == pytest.approx([400 / 2 * GPM, 200 / 2 * GPM])


def test_an_overflow_takes_none_of_what_is_pumped():
    pipes = [SHORT | {"share": 0.6}, LONG | {"share": 0.2}, pipe("overflow", "LS", "P")]
    pipes += [main("alone", "B", "O", 6, 90, invert_down=120), pipe("spill", "B", "P", share=0.3)]
    study = pumped(pipes, [station("B", [80], wet_well_level=94)], {"B": 50}, pumps=[400])
    found = values_of(study, "pipe", "pumped_flow")
    assert [found[id_] / GPM for id_ in ("short", "long", "alone")] == pytest.approx([300, 100, 80])
    assert values_of(study, "pipe", "flow")["overflow"] == pytest.approx(0.2 * 260 * GPM)


@pytest.mark.parametrize(("given", "below"), [(300, 400), (450, 450)])
def test_a_flow_given_along_a_main_does_not_hold_the_pumps_back(given, below):
    pipes = [FIRST, LAST | {"to": "M", "flow": f"{given} gpm"}, pipe("sewer", "M", "N")]
    pipes.append(pipe("last", "N", "O", flow="280 gpm"))
    found = values_of(pumped(pipes, pumps=[400]), "pipe", "flow")
    assert [found["sewer"], found["last"]] == pytest.approx([below * GPM, 280 * GPM])


def test_the_least_flow_in_a_main_is_that_of_the_weakest_of_many_stations():
    rated = {"A": 300, "B": 250, "C": 90, "D": 200, "E": 350}
    pipes = [FIRST, LAST, *(main(id_, id_, "V", 6, 100, invert_down=100) for id_ in rated)]
    others = [station(id_, [flow], wet_well_level=94) for id_, flow in rated.items()]
    found = values_of(pumped(pipes, others, pumps=[400]), "pipe", "least_pumped_flow")["on"]
    assert found == pytest.approx(90 * GPM)


def test_a_station_is_fed_by_a_given_flow_or_by_pumps_that_have_no_load():
    pipes = [SHORT, pipe("G", "A", "B", flow="70 gpm"), main("M", "C", "D", 6, 90, invert_down=99)]
    others = [station("B"), station("C", [80], wet_well_level=94), station("D"), station("E")]
    found = values_of(pumped(pipes, others), "lift_station", "station_flow")
    expected = {"LS": 260 * GPM, "B": 70 * GPM, "C": None, "D": 80 * GPM, "E": None}
    assert found == pytest.approx(expected)


def test_a_delivery_is_passed_on_through_two_stations_with_no_pumps():
    """LS delivers 500 gpm to B, which shares a main with X. That goes on to C, beside Y."""
    pipes = [main("first", "LS", "B", 6, 100, invert_down=100)]
    for feeds, join, end in (("BX", "V", "C"), ("CY", "W", "O")):
        pipes += [main(id_, id_, join, 24, 0.01, invert_down=100) for id_ in feeds]
        pipes.append(main(join, join, end, 6, 400, invert_down=120))
    pumps = {"B": [], "C": [], "X": [100], "Y": [150]}
    others = [station(id_, rated, wet_well_level=94) for id_, rated in pumps.items()]
    study = pumped(pipes, others, {"X": 40, "Y": 50}, pumps=[500])
    heads = values_of(study, "lift_station", "system_head")
    assert [heads["X"], heads["Y"]] == pytest.approx(
        [26 + friction(flow, 6, 400, 120) for flow in (500 + 40, 600 + 50)]
    )


def test_a_station_on_one_branch_of_a_fork_delivers_there():
    pipes = [FIRST | {"share": 0.5}, SHORT, LAST, main("from B", "B", "V", 6, 90, invert_down=100)]
    study = pumped(pipes, [station("B", [100], wet_well_level=94)], {"B": 50}, pumps=[300])
    found = values_of(study, "lift_station", "delivery")
    assert found == pytest.approx({"LS": 300 * GPM, "B": 100 * GPM})
