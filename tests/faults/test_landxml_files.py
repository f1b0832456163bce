"""LandXML files that are easily misread. The outcomes are model-worked."""

from pathlib import Path

import pytest
from helpers import failing

from checker import check

HERE = Path(__file__).parent


def run(name, folder="models"):
    return check(HERE / folder / f"{name}.xml", fixes="none")


def notes(result):
    return "\n".join(result.site.origin.notes)


def links(result):
    return [(item.id, item.from_node, item.to_node) for item in result.site.pipes]


def test_mannings_n_is_used():
    result = run("mannings")
    # 1.486 / 0.024 x 1.767 ft2 x 0.375^(2/3) x 0.005^0.5 = 4.02 cfs, against a flow of 6 cfs.
    assert result.pipes["P1"]["full_flow"] == pytest.approx(4.02, abs=0.01)
    assert failing(result, "basic.over-capacity") == ["P1"]


def test_a_box_is_in_feet_where_diameters_are_in_inches():
    (box,) = run("box-size").site.pipes
    assert (box.shape, box.width, box.height) == ("box", 6, 4)


def test_what_is_abandoned_is_left_out():
    result = run("abandoned")
    assert links(result) == [("P1", "A", "B")]
    assert (list(result.nodes), result.findings) == (["A", "B"], ())
    assert "abandoned or destroyed, and are left out: OLD." in notes(result)
    assert "out of service, and are left out: X." in notes(result)


def test_a_catchment_is_a_load():
    result = run("catchment")
    (load,) = result.site.loads
    assert (load.node, load.area, load.inlet_time) == ("A", 2 * 43_560, 600)
    assert result.pipes["P1"]["flow"] == pytest.approx(0.9 * 4 * 2)


def test_a_center_may_refer_to_a_point():
    assert run("point-ref").pipes["P1"]["length"] == 200


@pytest.mark.parametrize("name", ["elevation-feet", "shift-jis"])
def test_it_runs(name):
    result = run(name)
    assert (result.site.pipes[0].invert_up, result.site.nodes[0].rim) == (100, 108)
    assert "encoding" not in notes(result)


def test_null_structures_at_one_place_are_one_joint():
    result = run("null-joint", "tables")
    assert links(result) == [("P1", "A", "StartNullStruct1"), ("P2", "StartNullStruct1", "C")]
    assert [node.kind for node in result.site.nodes] == ["manhole", "point", "outfall"]
    assert (result.site.pipes[0].invert_down, result.findings) == (pytest.approx(99.0002), ())


def test_a_pipe_may_end_in_another_network():
    result = run("two-networks", "tables")
    assert links(result) == [("P1", "A", "B"), ("P2", "B", "C")]
    assert result.site.pipes[0].invert_down == pytest.approx(49.5 / 0.3048)
    assert [node.id for node in result.site.nodes if node.kind == "outfall"] == ["C"]
