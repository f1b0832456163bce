"""A resubmittal that enlarges a pipe, and eases what it is judged under as well."""

import json

import pytest
from helpers import drain, outfall, reach, sewer

from checker import check

MINOR = {"return_period": 25, "idf": [[10, 6.6], [30, 4]]}
MAJOR = {"return_period": 100, "idf": [[10, 8], [30, 5]], "tailwater": {"O": 102}}


def street(size=24, level=101, load=None, node=None, n=0.013, storms=(MINOR, MAJOR), **options):
    """The flow is 11.4 cfs, and at 18 in the first pipe carries 10.5."""
    pipes = [
        reach("P1", "A", "B", 200, 104, 102, diameter=size),
        reach("P2", "B", "O", 200, 101.8, 99.8, diameter=24, n=n),
    ]
    area = {"node": "A", "area": 2.3, "runoff_coefficient": 0.75, "inlet_time": 10}
    nodes = [{"id": "A", "rim": 110}, {"id": "B", "rim": 108, "junction_k": 1} | (node or {})]
    nodes.append(outfall("O", level))
    more = {"rainfall": {"return_period": 25}, "storms": list(storms)}
    return drain(pipes, [area | (load or {})], nodes, **more, **options)


def doubts(result, saved):
    again = check(result.site, [item.id for item in result.rulesets], baseline=saved, fixes="none")
    assert again.baseline.fixed
    return [text.partition(": ")[2].partition(". A finding")[0] for text in again.baseline_doubts]


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("earlier") / "a.json"
    path.write_text(street(18).to_json())
    return path


@pytest.mark.parametrize(
    ("change", "eased"),
    [
        ({}, None),
        ({"level": 101.5, "n": 0.015, "load": {"area": 2.4}, "node": {"junction_k": 2}}, None),
        ({"level": 100.99}, "a lower tailwater, or none, at O"),
        ({"level": None}, "a lower tailwater, or none, at O"),
        (
            {"n": 0.012, "node": {"junction_k": 0.5}},
            "a lower junction_k, or none, at B; less roughness in P2",
        ),
        ({"load": {"runoff_coefficient": 0.74}}, "less flow in P1, P2"),
        ({"load": {"inlet_time": 10.4}}, "less load at A"),
        (
            {"storms": [MINOR, MAJOR | {"idf": [[10, 7.9], [30, 5]], "tailwater": {"O": 101.5}}]},
            "less flow in P1, P2 in the 100-year scenario;"
            " a lower tailwater, or none, at O in the 100-year scenario",
        ),
    ],
)
def test_what_was_eased_is_named(saved, change, eased):
    assert doubts(street(**change), saved) == ([eased] if eased else [])


def test_an_older_result_shows_its_tailwater_as_a_level(saved, tmp_path):
    content = json.loads(saved.read_text())
    del content["nodes"]["O"]["tailwater"]
    (older := tmp_path / "a.json").write_text(json.dumps(content))
    assert doubts(street(level=100.9), older) == ["a lower tailwater, or none, at O"]
    assert not doubts(street(), older)


def test_another_parameter_and_an_unchanged_design_are_named(tmp_path):
    def line(size, rim, **parameters):
        pipes = [reach("P", "A", "O", 200, 104, 102, diameter=size)]
        nodes = [{"id": "A", "rim": rim}, outfall("O")]
        return sewer(
            pipes, [{"node": "A", "flow": "50 gpm"}], nodes, "wa-ecology", parameters=parameters
        )

    (saved := tmp_path / "a.json").write_text(line(4, 104.1, peaking_factor=4).to_json())
    assert doubts(line(8, 110, peaking_factor=3), saved) == [
        "the parameter peaking_factor is 3, and was 4"
    ]
    result = check(line(4, 110, peaking_factor=4).site, "wa-ecology", baseline=saved, fixes="none")
    assert result.baseline_doubts[0].startswith("No conduit's size, length or invert differs")


def test_new_names_hide_nothing_and_a_moved_utility_is_named(tmp_path):
    def line(id_, end, size, level, **fields):
        gas = {"id": "G", "kind": "gas", "diameter": 4, "crosses": "P", "at": 100, "invert": level}
        pipes = [
            reach("P", "A", "B", 200, 104, 102, diameter=size),
            reach(id_, "B", end["id"], 200, 102, 100, diameter=24, **fields),
        ]
        return drain(pipes, [{"node": "A", "flow": 11}], [end], utilities=[gas])

    before = line("Q", outfall("O") | {"normal_tailwater": True}, 18, 107, wall=3)
    (saved := tmp_path / "a.json").write_text(before.to_json())
    assert doubts(line("Q2", outfall("O2"), 24, 107.1, n=0.012), saved) == [
        "no normal_tailwater at O; less roughness in Q; a thinner wall, or none, for Q;"
        " another level for the utility G"
    ]
    assert not doubts(
        line("Q2", outfall("O2") | {"normal_tailwater": True}, 24, 107, wall=3), saved
    )


def test_an_old_pipe_that_grows_and_a_lesser_lift_are_named(tmp_path):
    def line(size, head, status="existing"):
        station = {"id": "S", "kind": "lift_station", "static_head": head, "pumps": [{"flow": 11}]}
        main = {"kind": "force_main", "hazen_williams_c": 120, "n": None, "diameter": 18}
        pipes = [
            reach("M", "S", "A", 200, 90, 105, **main),
            reach("P", "A", "O", 200, 104, 102, diameter=size, status=status),
        ]
        return drain(pipes, [{"node": "S", "flow": 11}], [station, outfall("O")])

    (saved := tmp_path / "a.json").write_text(line(18, 20).to_json())
    assert doubts(line(24, 19), saved) == [
        "a lower static_head, or none, at S; another size, length or invert for the existing P"
    ]
    assert not doubts(line(24, 20, "proposed"), saved)
