"""Which structures and joints are already built."""

from helpers import pipe
from worked import analysed, sanitary

from checker.analysis.existing import existing


def test_old_pipes_above_a_new_one():
    old = {"status": "existing"}
    pipes = [pipe("P", "A", "B", **old), pipe("Q", "B", "C", **old), pipe("R", "C", "D")]
    pipes += [pipe("S", "E", "F", **old), pipe("T", "F", "D")]
    nodes = [{"id": id_} | (old if id_ in "AC" else {}) for id_ in "ABCDEF"]
    a = analysed(sanitary(pipes, nodes)).analysis
    joints = a.keep(existing).joints
    assert [id_ for id_, built in zip(a.layout.node_ids, joints, strict=True) if built] == ["A"]
    assert "Only existing conduits meet at B, E, but" in " ".join(a.assumptions).replace(
        " and", ","
    )
