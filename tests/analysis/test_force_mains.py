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
    gaps = study.frame("node").column("system_head").gaps
    assert lacks in " ".join(why for why, rows in gaps.items() if rows[row])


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
