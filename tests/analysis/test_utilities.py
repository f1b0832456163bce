"""Separation from other utilities, from the site to the finding."""

import cmath
import json
import random

import pytest
from facts.test_utilities import NODES, line, main
from helpers import failing, finding, reach, run, unchecked

from checker import InputError, Site, check
from checker.analysis.assumptions import Assumptions
from checker.readers import read_site
from checker.report.calculations import calculations
from checker.report.drawings import drawings
from checker.run.fixes.levers import levers
from checker.run.fixes.trials import Target, Trial
from checker.run.plan import Plan
from checker.run.rulesets import load
from checker.writers.site_yaml import write_yaml

RULES = {
    "over": "for: crossing, where: kind == 'water', check: vertical, at_least: 18 in",
    "apart": "for: parallel_run, where: kind == 'water',"
    " check: horizontal >= 10 ft or vertical >= 18 in",
    "iron": "for: crossing, check: pipe.diameter > 99 in",
    "few": "for: pipe, check: count(crossings) <= 2",
}


def ruleset(folder, **rules):
    head = "id: own\ntitle: Own\nextends: basic\ndocuments: {d: {title: D}}\n"
    head += "parameters: {setback: {meaning: S., unit: ft, default: 90 ft}}\nrules:\n"
    cite = "title: T, severity: violation, cite: {document: d, section: '1'}"
    (path := folder / "own.yaml").write_text(
        head + "".join(f"  - {{id: {id_}, {cite}, {text}}}\n" for id_, text in rules.items())
    )
    return path


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    return ruleset(tmp_path_factory.mktemp("rules"), **RULES)


def site(utilities, pipes=None, nodes=NODES, **more):
    data = {"system": "sanitary", "units": "us", "pipes": pipes or [line()], "nodes": nodes}
    return data | {"utilities": utilities} | more


TWO = [line(), reach("Q", "B", "C", 200, 99.9, 98, diameter=12, wall=1.2)]
THREE_NODES = [*NODES, {"id": "C", "x": 500, "y": 0}]


def test_without_utilities_no_rule_is_checked_on_any_pipe(own):
    result = run(site(None, TWO, THREE_NODES), own)
    for rule in RULES:
        assert unchecked(result, f"own.{rule}").keys() == {"P", "Q"}
        assert "'utilities: none'" in unchecked(result, f"own.{rule}")["P"]
    assert not unchecked(result, "basic.utility-clash")


@pytest.mark.parametrize("none", ["none", "None", []])
def test_none_means_that_there_are_none(own, none, tmp_path):
    result = run(site(none), own)
    assert not [item for item in result.not_checked if item.rule.startswith("own.")]
    assert b"\nutilities: none\n" in write_yaml(result.site)


def test_a_list_may_be_complete_for_some_kinds_only(own):
    gas = [main(kind="gas", crosses="P", at=9, invert=108)]
    assert not unchecked(run(site(gas), own), "own.over")
    assert (
        "only gas" in unchecked(run(site(gas, utilities_complete_for="gas"), own), "own.over")["P"]
    )
    assert not unchecked(run(site(gas, utilities_complete_for=["gas", "potable"]), own), "own.over")


def test_a_finding_is_on_the_pipe_and_names_the_utility_and_the_station(own):
    result = run(site([main(crosses="P", at=120, invert=104.2)]), own, fixes="all")
    found = finding(result, "own.over", "P")
    assert found.message.startswith("Water main W, crossing 120 ft from the upstream end: ")
    # It lacks 0.25 ft, and the upstream invert counts for 180 / 300 at the crossing.
    assert (found.change.field, found.change.after) in [
        ("invert_up", pytest.approx(102.58)),
        ("invert_down", pytest.approx(99.37)),
    ]
    (row,) = result.to_dict()["crossings"]
    assert (row["pipe"], row["utility"], row["utility_above"]) == ("P", "W", True)
    assert row["clearance"] == pytest.approx(1.25)


def test_si(own):
    pipes = [reach("P", "A", "B", 100, 31, 30, diameter=300, wall=20)]
    nodes = [{"id": "A", "x": 0, "y": 0}, {"id": "B", "x": 100, "y": 0}]
    water = main(diameter=150, wall=10, path=[[40, -9, 31.3], [40, 9, 31.3]])
    result = run(site([water], pipes, nodes, units="si"), own)
    assert "crossing 40 m from" in finding(result, "own.over").message
    assert result.crossings[0]["clearance"] == pytest.approx(31.29 - 30.92)


@pytest.mark.parametrize(
    ("path", "crossed", "too_near"),
    [
        ([[295, -50], [295, 50]], "P", ""),  # 5 ft from the end of Q, on its way across P
        ([[295, y] for y in range(-50, 51, 2)], "P", ""),
        ([[300, -50], [300, 50]], "PQ", ""),
        ([[100, -50], [200, 50]], "P", ""),
        ([[100, -50], [100, 6], [400, 6]], "P", "PQ"),
        ([[100, -50], [100, 30], [200, 30], [200, 4]], "P", "P"),  # it comes back, and stops short
        ([[20, -5], [220, 5]], "P", "P"),  # so flat a crossing is a parallel run too
        ([[-6, -50], [-6, 50]], "", "P"),  # past the top manhole
        ([[50, 0], [90, 0]], "", "P"),
        ([[0, 10.9], [500, 10.9]], "", ""),  # exactly 10 ft clear
        ([[0, 10.89], [280, 10.89]], "", "P"),
    ],
)
def test_what_crosses_and_what_is_alongside_wherever_it_is_on_the_map(own, path, crossed, too_near):
    def moved(x, y):
        place = complex(x, y) * cmath.rect(1, 0.7) + complex(6_213_456.7, 2_104_321.9)
        return [place.real, place.imag]

    nodes = [
        node | dict(zip("xy", moved(node["x"], node["y"]), strict=True)) for node in THREE_NODES
    ]
    points = [moved(*point) for point in path]
    for way in (points, points[::-1]):
        result = run(site([main(path=way, invert=90)], TWO, nodes), own, select="own")
        assert "".join(row["pipe"] for row in result.crossings) == crossed
        assert "".join(failing(result, "own.apart")) == too_near


def test_the_joint_test_agrees_with_a_walk_along_the_main(own):
    chance, outcomes = random.Random(4), set()
    for _ in range(12):
        (y0, y1), (z0, z1) = (
            [chance.uniform(*span) for _ in "ab"] for span in ((4, 22), (102, 108))
        )
        parts = [at / 2000 for at in range(2001)]
        fails = any(
            y0 + (y1 - y0) * t - 0.9 < 10 and z0 + (z1 - z0) * t - 0.05 - (104.1 - 3 * t) < 1.5
            for t in parts
        )
        result = run(site([main(path=[[0, y0, z0], [300, y1, z1]])]), own, select="own.apart")
        assert bool(result.violations) == fails
        outcomes.add(fails)
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    "rule",
    [
        "for: parallel_run, check: horizontal, at_least: setback",
        "for: parallel_run, check: horizontal / pipe.diameter >= 90",
        "for: parallel_run, where: horizontal < 2 * 45 ft, check: vertical > 99 ft",
        "for: pipe, check: 'all(parallel_runs, horizontal - 50 ft > 40 ft)'",
    ],
)
def test_the_search_reaches_as_far_as_any_limit(tmp_path, rule):
    far = main(path=[[0, 90], [300, 90]], invert=100)
    assert failing(run(site([far]), ruleset(tmp_path, far=rule)), "own.far") == ["P"]


@pytest.mark.parametrize(
    "path",
    [
        [[99, -20, 106], [99, 0.2, 106], [99, 0.2, 98], [99, 20, 98]],  # straight down through it
        [[99, -5, 108.3], [99, 5, 98.3]],  # at the center it clears by 0.14 ft, but it dives
    ],
)
def test_a_main_that_dives_through_the_pipe_clashes(path):
    assert failing(run(site([main(path=path)])), "basic.utility-clash") == ["P"]


@pytest.mark.parametrize(
    ("pipe", "nodes", "needs"),
    [
        ({}, [{"id": "A"}, {"id": "B"}], "x and y"),
        ({"angle_points": [20]}, NODES, "vertices"),
        ({"invert_up": None, "invert_down": None}, NODES, "invert_up"),
    ],
)
def test_a_pipe_that_cannot_be_placed_is_not_checked(own, pipe, nodes, needs):
    result = run(site([main(path=[[9, -9, 110], [9, 9, 110]])], [line() | pipe], nodes), own)
    assert needs in unchecked(result, "own.over")["P"]
    assert needs in unchecked(result, "basic.utility-clash")["P"]


@pytest.mark.parametrize(
    ("path", "says", "checked"),
    [
        ([[990, 5100], [1010, 5100]], "seem to be swapped", False),
        ([[9e5, 4e5], [9e5, 5e5]], "coordinates and units of the nodes", False),
        ([[5000, 1400], [5300, 1400]], "near no pipe", True),
    ],
)
def test_a_path_that_is_near_nothing_is_said_to_be(own, path, says, checked):
    nodes = [node | {"x": node["x"] + 5000, "y": 1000} for node in NODES]
    result = run(site([main(path=path)], nodes=nodes), own)
    assert any(says in item for item in result.assumptions)
    assert bool(unchecked(result, "own.apart")) != checked


def test_a_missing_wall_is_stated():
    result = run(site([main(crosses="P", at=9, invert=108, wall=None)], [line(wall=None)]))
    said = " ".join(result.assumptions)
    assert "inside of P," in said
    assert "inside of utility W," in said


@pytest.mark.parametrize(
    ("utility", "says"),
    [
        ({"crosses": "PP", "at": 9}, "no pipe or channel 'PP'"),
        ({"crosses": "P", "at": 300.1}, "only 300 ft long"),
        ({"beside": "P", "offset": 9, "at": 200, "length": 101}, "301 ft along P"),
        ({"crosses": "P", "kind": "watr"}, "Did you mean 'water'"),
        ({"crosses": "P", "path": [[0, 0], [1, 1]]}, "one of 'crosses'"),
        ({"crosses": "P", "offset": 3}, "'offset' does not go with 'crosses'"),
        ({"beside": "P"}, "needs an 'offset'"),
        ({"path": [[0, 0], [0, 0]]}, "two or more different points"),
        ({"path": [[0, 0, 5], [0, 9]], "invert": 3}, "inverts of its own"),
        ({"crosses": "P", "angle": 0}, "between 0 and 180"),
        ({"crosses": "P", "diameter": 0.2}, "too small"),
    ],
)
def test_bad_input(tmp_path, utility, says):
    (path := tmp_path / "site.yaml").write_text(json.dumps(site([main(**utility)])))
    with pytest.raises(InputError) as caught:
        read_site(path)
    (problem,) = caught.value.problems
    assert says in f"{problem.message} {problem.hint}"
    assert problem.element == "utility W"


def network(name, kind, start, end, inverts, size=12):
    ends = "".join(
        f'<Struct name="{name}{at}" elevRim="115"><Center>{y} {x}</Center>'
        f'<CircStruct diameter="48"/><Invert elev="{z}" flowDir="{way}" refPipe="{name}"/></Struct>'
        for at, ((x, y), z, way) in enumerate(
            zip((start, end), inverts, ("out", "in"), strict=True)
        )
    )
    return (
        f'<PipeNetwork name="{kind} net" pipeNetType="{kind}"><Structs>{ends}</Structs><Pipes>'
        f'<Pipe name="{name}" refStart="{name}0" refEnd="{name}1"><CircPipe diameter="{size}"/>'
        "</Pipe></Pipes></PipeNetwork>"
    )


def landxml(folder, *more):
    networks = [
        network("D", "storm", (0, 0), (300, 0), (103, 100)),
        network("S", "sanitary", (100, -50), (100, 50), (102, 101), 8),
        *more,
    ]
    (path := folder / "job.xml").write_text(
        '<LandXML><Units><Imperial linearUnit="foot" diameterUnit="inch"/></Units>'
        f"<PipeNetworks>{''.join(networks)}</PipeNetworks></LandXML>"
    )
    return path


def test_the_other_networks_of_a_landxml_file_prove_nothing_of_a_kind_that_it_lacks(own, tmp_path):
    result = check(landxml(tmp_path), own, system="storm")
    assert finding(result, "basic.utility-clash", "D").value == pytest.approx(
        102 - (101.5 + 8 / 12)
    )
    assert "only sanitary" in unchecked(result, "own.over")["D"]
    (again := tmp_path / "again.yaml").write_bytes(write_yaml(result.site))
    assert check(again, own).not_checked == result.not_checked

    (mine := tmp_path / "mine.yaml").write_text(
        "{system: storm, network: job.xml, utilities: none}"
    )
    result = check(mine, own)
    assert failing(result, "basic.utility-clash") == ["D"]
    assert not unchecked(result, "own.over")


def test_a_water_network_is_checked_unless_part_of_it_cannot_be_placed(own, tmp_path):
    water = network("W", "water", (200, -50), (200, 50), (103, 103), 6)
    result = check(landxml(tmp_path, water), own, system="storm")
    assert finding(result, "own.over", "D").value == pytest.approx(103 - 102)
    landxml(tmp_path, water.replace("<Center>50 200</Center>", ""))
    (mine := tmp_path / "mine.yaml").write_text(
        "{system: storm, network: job.xml, utilities: none}"
    )
    assert unchecked(check(mine, own), "own.over").keys() == {"D"}


@pytest.mark.parametrize("suffix", ["yaml", "xlsx"])
@pytest.mark.parametrize(
    "utilities",
    ["none", None, [main(path=[[0, 9, 104], [30, 9]]), main(crosses="P", at=3, encased=True)]],
)
def test_utilities_survive_convert(cli, tmp_path, utilities, suffix):
    pipes = [line(encasement="casing", encased_along=[[1, 20]])]
    given = Site.model_validate(site(utilities, pipes))
    (first := tmp_path / "first.yaml").write_bytes(write_yaml(given))
    cli("convert", first, second := tmp_path / f"second.{suffix}")
    assert write_yaml(read_site(second).model_copy(update={"name": None})) == write_yaml(given)


def test_a_curved_pipe_is_crossed_on_its_curve(own):
    # A half circle of radius 150 ft, to the north. The main meets it a sixth of the way round.
    pipes = [line() | {"length": 471.24, "bend": {"angle": 180, "radius": 150, "side": "right"}}]
    path = [[150 - 200 * 3**0.5 / 2, 100], [150 - 100 * 3**0.5 / 2, 50]]
    result = run(site([main(path=path, invert=105)], pipes), own)
    (row,) = result.crossings
    assert row["station"] == pytest.approx(471.24 / 6, abs=0.02)
    assert row["clearance"] == pytest.approx(104.95 - 103.6, abs=1e-3)
    assert not failing(result, "own.apart")


def test_each_copy_in_a_trial_of_fixes_keeps_its_crossings(own):
    utilities = [
        main(path=[[210, -40, 103.8], [210, 40, 103.8]]),
        main(crosses="Q", at=9, invert=90),
    ]
    given = Site.model_validate(site(utilities, TWO, THREE_NODES))
    plan = Plan(given, [load(own)], {}, [], [], Assumptions())
    plan.study.frame("crossing")
    lever = {item.field: item for item in levers(plan.study.analysis.layout, 0, False)}
    variants = [[(lever["invert_down"], 99)], [(lever["pieces"], 3)], [(lever["diameter"], 2)]]
    trial = Trial(plan, variants)
    margins = [trial.state(Target("own.over"), (copy, "pipe", "P")).margin for copy in range(4)]
    assert margins == pytest.approx([0.25, 0.25 + 0.7, 0.25, 0.25 - 1])


def test_reports_draw_and_list_the_crossings():
    utilities = [
        main("W<1>", crosses="P", at=120, invert=104.2),
        main("W2", path=[[0, 9], [99, 9]]),
    ]
    result = run(site(utilities))
    plan, profile = (item.svg for item in drawings(result)[0])
    assert ">W2<" in plan
    assert "W&lt;1&gt; water, 1.25 ft clear" in profile
    (table,) = (item for item in calculations(result) if item.title == "Utility crossings")
    assert table.printed(9) == [
        ["P", "W<1>", "water", "6.0", "120.0", "101.80", "104.20", "utility", "1.25"]
    ]
