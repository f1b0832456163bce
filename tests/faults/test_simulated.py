"""What a simulation may clear, and what it may not invent. The outcomes are model-worked."""

import random
from pathlib import Path

import pytest
from helpers import drain, failing, finding, outfall, reach, run, unchecked

from checker import check
from checker_common.yamlfile import read_yaml

pytestmark = pytest.mark.usefixtures("swmm_here")
HERE = Path(__file__).parent
CAPACITY, RIM, FLOODING = "basic.over-capacity", "basic.water-above-rim", "basic.flooding"
BRIEF = {"simulation": {"duration": 2}}
POND = "[STORAGE]\nB 99 8 0 FUNCTIONAL 0 0 {}\n"


def design(name):
    site = read_yaml(HERE / "design" / f"{name}.yaml", name)
    for section, defaults in site.pop("defaults", {}).items():
        site[section] = [{**defaults, **item} for item in site[section]]
    return site


def violations(result):
    return {(f.rule, f.element.id) for f in result.findings if f.severity == "violation"}


def softened(result):
    return {
        (f.rule, f.element.id)
        for f in result.findings
        if f.rule in (CAPACITY, RIM) and f.severity == "advisory"
    }


@pytest.fixture
def model(write):
    """Simulates a model of the folder, after replacing pieces of its text and adding `more`."""

    def simulate(name, *changes, more="", end="01:00"):
        text = (HERE / "models" / f"{name}.inp").read_text()
        for old, new in (("END_TIME 06:00", f"END_TIME {end}"), *changes):
            assert old in text
            text = text.replace(old, new)
        return check(write("m.inp", text + more), system="storm", simulate=True, fixes="none")

    return simulate


def series(*points):
    old = "SA 0:00 0\nSA 6:00 1\nSA 12:00 50\nSA 18:00 0\n"
    return old, "".join(f"SA {point}\n" for point in points)


def test_a_pool_is_not_cleared():
    result = run(design("simulation-clears-pool") | BRIEF)
    assert violations(result) == {(RIM, "MH")}
    assert "steady method's losses" in finding(result, RIM).message
    assert "still too high" in finding(result, RIM).message


def test_a_pool_is_not_cleared_by_a_storm_that_reaches_it_whole():
    site = design("simulation-clears-pool") | {"simulation": {"duration": 12}}
    site["loads"] = [{"node": "UP", "hydrograph": [[0, 0], [5, 35], [7, 35], [12, 0]]}]
    assert violations(run(site)) == {(RIM, "MH")}


def random_drain(seed):
    """A small, overloaded tree with turns and drops. Some have a relief pipe."""
    rng = random.Random(seed)
    floor, pipes, nodes, loads = [100.0], [], [outfall("N0", rng.choice([None, 103]))], []
    for at in range(1, 6):
        to = rng.randrange(1, at) if at > 1 else 0
        end = floor[to] + rng.choice([0, 0, 0.5, 4]) * (to > 0)
        floor.append(end + rng.choice([0.2, 0.6, 3]))
        size = {"diameter": rng.choice([15, 18, 24]), "angle": rng.choice([0, 45, 90])}
        pipes.append(reach(f"P{at}", f"N{at}", f"N{to}", 80, floor[at], end, **size))
        kind = rng.choice([{"kind": "inlet"}, {"diameter": 48}])
        nodes.append({"id": f"N{at}", "rim": floor[at] + rng.uniform(4, 9), **kind})
        loads.append({"node": f"N{at}", "flow": rng.uniform(4, 8)})
    if seed % 3 == 0:
        pipes[0]["share"] = 0.8
        pipes.append(pipes[0] | {"id": "relief", "share": 0.2})
    return pipes, loads, nodes


@pytest.mark.parametrize("seed", range(8))
def test_constant_inflows_clear_nothing(seed):
    steady, routed = drain(*random_drain(seed)), drain(*random_drain(seed), **BRIEF)
    assert violations(steady)
    assert violations(steady) <= violations(routed)
    assert not softened(routed)


def in_turn(pipes, nodes=()):
    """Two storms of 6 cfs at A, which the steady check adds and which never meet."""
    storms = ([[0, 0], [3, 6], [5, 6], [8, 0]], [[0, 0], [8, 0], [11, 6], [13, 6], [16, 0]])
    loads = [{"node": "A", "hydrograph": points} for points in storms]
    return drain(pipes, loads, [*nodes, outfall("O")], simulation={"duration": 18})


def test_peaks_that_do_not_coincide_clear_a_pipe_and_a_rim():
    """The pipe carries 7.43 cfs full; 12 cfs needs 400 x (12 / 105)^2 = 5.2 ft of head."""
    pipes = [reach("P", "A", "O", 400, 102, 100, diameter=18)]
    result = in_turn(pipes, [{"id": "A", "rim": 105.5}])
    assert softened(result) == {(CAPACITY, "P"), (RIM, "A")}
    assert "which the pipe can carry" in finding(result, CAPACITY).message
    assert "which clears the rim" in finding(result, RIM).message


def test_water_lost_by_flooding_clears_nothing_below():
    """The 8 in pipe passes about 2 cfs of the 6, and the next carries 4.57 cfs full."""
    pipes = [
        reach("P", "A", "B", 100, 102, 101.5, diameter=8),
        reach("Q", "B", "O", 100, 100.5, 100, diameter=15),
    ]
    result = in_turn(pipes, [{"id": "A", "rim": 105}, {"id": "B", "rim": 110}])
    assert (CAPACITY, "Q") in violations(result)
    assert "loses no water by flooding" in finding(result, CAPACITY, "Q").message


def test_a_run_that_ends_before_the_peak_clears_nothing(model):
    result = model("ends-before-peak", end="06:00")
    assert violations(result) == {(CAPACITY, "P1"), (CAPACITY, "P2"), (RIM, "A"), (RIM, "B")}
    assert "does not clear this" in finding(result, RIM, "A").message
    assert "reaches the steady check's load" in unchecked(result, FLOODING)["A"]
    assert unchecked(result, "basic.continuity")


@pytest.mark.parametrize(
    ("changes", "more", "said"),
    [
        ([series("0:00 0", "1:05 9", "2:00 0")], "", "peaks after it ends"),
        ([series("0:00 0", "0:10 9", "0:20 0", "2:00 0", "3:00 9", "9:00 9")], "", "peaks after"),
        ([series("0:00 0", "0:10 9", "9:00 5"), ("B 99 8\n", "")], POND.format(40000), "rising"),
    ],
    ids=["nearly there", "second burst", "pond still filling"],
)
def test_a_run_that_ends_too_soon(model, changes, more, said):
    result = model("ends-before-peak", *changes, more=more)
    assert said in unchecked(result, FLOODING)["A"]
    assert (CAPACITY, "P1") in violations(result)
    assert not softened(result)


def test_a_pond_that_has_peaked_is_believed(model):
    """The storm's 5,400 ft3 raise 40,000 ft2 by 0.14 ft, at which the outlet passes a trickle."""
    changes = (series("0:00 0", "0:10 9", "0:20 0"), ("B 99 8\n", ""))
    result = model("ends-before-peak", *changes, more=POND.format(40000), end="02:00")
    assert result.nodes["B"]["peak_hgl"] == pytest.approx(99.135, abs=0.01)
    assert (CAPACITY, "P2") not in violations(result)


@pytest.mark.parametrize(
    ("changes", "more", "said"),
    [
        ([], "", "with rain or inflow"),
        ([], "[DWF]\nA FLOW 0.5\n", "heavy rain at gauge G"),
        ([("R 06/01/2021 0:00 2", "R 0:00 0")], "[DWF]\nA FLOW 0.5\n", "rain runs off"),
        ([("R 06/01/2021 0:00 2", "R 0:00 0.1\nR 5:00 2")], "", "heavy rain at gauge G"),
    ],
    ids=["dry", "base flow alone", "empty gauge", "a shower first"],
)
def test_a_run_without_the_rain_is_no_pass(model, changes, more, said):
    result = model("no-rain", *changes, more=more, end="03:00")
    assert result.verdict == "incomplete"
    assert said in unchecked(result, FLOODING)["A"]
    assert said in unchecked(result, CAPACITY)["P1"]


@pytest.mark.parametrize(
    ("changes", "end"),
    [([], "03:00"), ([], "00:10"), ([("A 100 0", "A 100 4 0 1")], "03:00")],
    ids=["no rim", "still rising", "bolted cover"],
)
def test_a_flood_in_a_users_model_is_always_reported(model, changes, end):
    assert "A" in failing(model("no-rim-runoff", *changes, end=end), FLOODING)


def test_a_long_step_keeps_its_peak(model):
    step = ("ROUTING_STEP 2", "FLOW_ROUTING KINWAVE\nROUTING_STEP 300")
    changes = (series("0:00 0", "0:10 10", "0:20 0"), ("CIRCULAR 1.5", "CIRCULAR 2"), step)
    assert model("ends-before-peak", *changes).pipes["P1"]["peak_flow"] > 9


@pytest.mark.parametrize(
    "load", [{"flow": 400}, {"hydrograph": [[0, 0], [10, 400], [12, 400], [22, 0]]}]
)
def test_a_chute_keeps_its_depth(load):
    """Normal depth is 2.07 ft, whose sequent depth of 6.0 ft is above the mild reach's 4.6 ft."""
    site = design("simulated-chute") | {"simulation": {"duration": 2 if "flow" in load else 22}}
    result = run(site | {"loads": [{"node": "A", **load}]}, "lacfcd")
    assert result.channels["C2"]["required_wall_height"] == pytest.approx(4.07, abs=0.01)
    assert result.channels["C2"]["peak_velocity"] == pytest.approx(400 / 20.7, rel=0.02)
    assert result.nodes["N2"]["peak_hgl"] == pytest.approx(176.07, abs=0.02)
    assert not failing(result, "lacfcd.channel-freeboard")


def test_a_steep_pipe_keeps_its_depth_above_a_mild_one():
    """At 5 % a 36 in pipe carries 149.1 cfs full, so 29.2 cfs runs 0.3 of it deep."""
    pipes = [
        reach("steep", "A", "B", 400, 120.5, 100.5, diameter=36),
        reach("mild", "B", "O", 500, 100.5, 100, diameter=36),
    ]
    nodes = [{"id": "B", "kind": "point"}, outfall("O")]
    result = drain(pipes, [{"node": "A", "flow": 29.2}], nodes, **BRIEF)
    assert result.pipes["steep"]["peak_depth"] == pytest.approx(0.9, abs=0.02)
    assert result.nodes["B"]["peak_hgl"] == pytest.approx(101.4, abs=0.03)


def test_backwater_that_drowns_a_chute_is_kept():
    site = design("simulated-chute") | BRIEF
    site["nodes"][3]["tailwater"] = 181.5
    site["channels"][1]["height"] = site["channels"][2]["height"] = 12
    assert run(site, "lacfcd").nodes["N2"]["peak_hgl"] == pytest.approx(181.6, abs=0.3)


def test_a_pond_at_the_foot_of_a_chute_is_kept(model):
    """The storm's 24,000 ft3 raise 10,000 ft2 by 2.4 ft, less what a 3 in outlet lets by."""
    changes = (
        *(series("0:00 0", "0:10 40", "0:20 0"), ("B 99 8\n", ""), ("A 100 8", "A 110 8")),
        ("P1 CIRCULAR 1.5 0", "P1 RECT_OPEN 5 3"),
        ("P2 CIRCULAR 1.5", "P2 CIRCULAR 0.25"),
    )
    result = model("ends-before-peak", *changes, more=POND.format(10000))
    assert result.nodes["B"]["peak_hgl"] == pytest.approx(101.35, abs=0.1)
    assert result.channels["P1"]["peak_depth"] == pytest.approx(2.35, abs=0.1)


def test_a_flow_that_oscillates_is_not_taken_as_attenuated():
    """SWMM's flow swings in the short, flat reach. All 400 cfs pass it for ten minutes."""
    inverts, lengths = (200, 196, 184, 183.96, 163.96), (400, 150, 40, 1000)
    size = {"shape": "box", "width": 10, "height": 5}
    pipes = [
        reach(f"P{at}", f"N{at}", f"N{at + 1}", length, *inverts[at : at + 2], **size)
        for at, length in enumerate(lengths)
    ]
    load = {"node": "N0", "hydrograph": [[0, 0], [5, 400], [15, 400], [20, 0]]}
    result = drain(pipes, [load], [outfall("N4", 171.46)], simulation={"duration": 20})
    assert "the flow is 400 cfs" in finding(result, CAPACITY, "P2").message


def test_a_metric_model_gives_its_results_in_its_own_units(write):
    """With 0.4 m of head, the pipe carries 0.1803 m3/s. The rest of 0.4 m3/s is lost for 20 min."""
    text = """
        [OPTIONS]
        FLOW_UNITS CMS
        FLOW_ROUTING DYNWAVE
        END_TIME 00:20
        ROUTING_STEP 1
        [JUNCTIONS]
        A 30 1 1
        [OUTFALLS]
        O 29.9 FIXED 30.6
        [CONDUITS]
        P A O 100 0.013 0 0
        [XSECTIONS]
        P CIRCULAR 0.45 0 0 0
        [DWF]
        A FLOW 0.4
    """
    result = check(write("m.inp", text), system="storm", simulate=True, fixes="none")
    node = result.nodes["A"]
    assert node["peak_hgl"] == pytest.approx(31)
    assert node["surcharge_minutes"] == pytest.approx(20, abs=0.2)
    assert node["flood_volume"] == pytest.approx((0.4 - 0.1803) * 1200, rel=0.03)
    assert result.pipes["P"]["peak_flow"] == pytest.approx(0.1803, rel=0.01)
