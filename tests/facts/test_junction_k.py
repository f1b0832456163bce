"""A node's own K, and the fields of inlets that are kept but not computed."""

import pytest
from helpers import drain, failing, outfall, reach
from worked import worked

from checker import InputError

# 12 cfs fills 24 in pipe at 3.820 ft/s: V^2/2g = 0.2266 ft, and Sf = (12 / 226.2)^2 = 0.002814.
HEAD, FRICTION = 0.2266, 0.2814


def line(k, ruleset=None, drop=0, tailwater=106, **node):
    return drain(
        [
            reach("P1", "A", "B", 100, 101.5 + drop, 101 + drop, diameter=24, angle=90),
            reach("P2", "B", "O", 100, 101, 100.5, diameter=24, n=0.013),
        ],
        [{"node": "A", "flow": 12}],
        [
            {"id": "A", "kind": "catch_basin", "rim": 120, "junction_k": k},
            {"id": "B", "rim": 120, "junction_k": k} | node,
            outfall("O", tailwater),
        ],
        ruleset,
    )


@pytest.mark.parametrize("k", [0, 0.5, 3])
@pytest.mark.parametrize("drop", [0, 2.5])
def test_k_takes_the_place_of_the_structures_losses(k, drop):
    result, rise = line(k, drop=drop), FRICTION + k * HEAD
    for key in ("hgl", "water_level") if not drop else ("hgl",):
        levels = [result.nodes[id_][key] for id_ in "BA"]
        assert levels == pytest.approx([106 + rise, 106 + 2 * rise], abs=0.002)
    assert result.pipes["P1"]["hgl_down"] == pytest.approx(106 + rise, abs=0.002)


def test_k_can_lift_the_water_over_a_rim():
    assert failing(line(3, rim=106.9), "basic.water-above-rim") == ["B"]
    assert failing(line(2.5, rim=106.9), "basic.water-above-rim") == []


def test_lacfcd_keeps_its_own_losses_and_says_so():
    stated, plain = line(3, "lacfcd"), line(None, "lacfcd")
    assert stated.nodes["A"]["hgl"] == plain.nodes["A"]["hgl"]
    assert any("depends on" in text and "'junction_k'" in text for text in stated.assumptions)


test_the_whole_loss_is_the_junctions = worked(
    {
        "system": "storm",
        "units": "us",
        "pipes": [
            reach("P1", "A", "B", 100, 101.5, 101, diameter=24, n=0.013, angle=90),
            reach("P2", "B", "O", 100, 101, 100.5, diameter=24, n=0.013),
        ],
        "loads": [{"node": "A", "flow": 12}],
        "nodes": [{"id": "A", "bypass_to": "B"}, {"id": "B", "junction_k": 0.7}, outfall("O", 106)],
    },
    {
        "node": {
            "A": {"bypass_to": "B"},
            "B": {
                "junction_k": 0.7,
                "junction_loss": 0.7 * (12 / 3.14159265) ** 2 / 64.4,
                "manhole_loss": 0,
                "angle_point_loss": 0,
            },
        }
    },
)


@pytest.mark.parametrize(("target", "said"), [("Z", "There is no node 'Z'"), ("B", "to itself")])
def test_a_bypass_goes_to_another_node(target, said):
    with pytest.raises((InputError, ValueError), match=said):
        line(1, bypass_to=target)


def test_the_design_storm_alone_needs_no_notice():
    storm, pipes = {"return_period": 10, "idf": [[5, 4]]}, [reach("P", "A", "O", 100, 2, 1)]
    assert drain(pipes, rainfall=storm, storms=[storm]).notices == ()
