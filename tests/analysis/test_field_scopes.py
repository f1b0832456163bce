"""Which elements meet each need of a field, and which failed need is named."""

from functools import cache

import numpy as np
import pytest
from helpers import outfall, pipe
from worked import analysed, sanitary, storm

from checker.analysis import field_scopes as scopes


@cache
def analysis():
    nodes = [{"id": "I", "kind": "inlet"}, {"id": "M"}, {"id": "J", "kind": "junction"}]
    nodes += [{"id": "P"}, {"id": "C"}, outfall("O"), {"id": "E"}]
    pipes = [pipe(ends, *ends, diameter=24) for ends in ("IM", "MJ", "JP")]
    pipes += [pipe("PC", *"PC", diameter=8, kind="force_main"), pipe("IE", *"IE", share=0.1)]
    channel = pipe("CO", *"CO", shape="rectangle", width=4)
    loads = [{"node": "I", "flow": 3}, {"node": "C", "flow": 1}]
    return analysed(storm(pipes, [channel], nodes, loads=loads)).analysis


def meeting(need, ids):
    met = np.broadcast_to(getattr(scopes, need).met(analysis()), len(ids))
    return " ".join(sorted(id_ for id_, flag in zip(ids, met, strict=True) if flag))


@pytest.mark.parametrize(
    ("need", "expected"),
    {
        "_END": "E O P",
        "_STORM_END": "E O",
        "_PASSAGE": "C J M",
        "_ACCESS_HOLE": "C I M",
        "_ON_FORCE_MAIN": "C P",
        "_ON_PIPE": "C E I J M P",
    }.items(),
)
def test_the_nodes_that_meet_a_need(need, expected):
    assert meeting(need, analysis().layout.node_ids) == expected


@pytest.mark.parametrize(
    ("need", "expected"),
    {
        "_CONDUIT": "CO IE IM JP MJ PC",
        "_GRAVITY": "CO IE IM JP MJ",
        "_BY_MANNING": "CO IE IM JP MJ",
        "_GOES_ON": "IM JP MJ PC",
        "_MEETS": "CO IM JP MJ PC",
        "_BRANCH": "IE",
        "_INTO_CHANNEL": "CO PC",
    }.items(),
)
def test_the_conduits_that_meet_a_need(need, expected):
    assert meeting(need, analysis().layout.conduit_ids) == expected


@pytest.mark.parametrize(
    ("telling", "expected"),
    [
        (True, [("safety_ledge", "a manhole", [0, 2])]),
        (
            False,
            [
                ("junction_k", "a node with a gravity outlet", [4]),
                ("safety_ledge", "the end of a pipe", [3]),
            ],
        ),
    ],
)
def test_a_telling_need_is_named_in_place_of_any_other(telling, expected):
    """C fails both of a ledge's needs, and D only the one that is merely stated."""
    kinds = {"A": "junction", "B": "manhole", "C": "junction", "D": "manhole"}
    nodes = [{"id": id_, "kind": kind, "safety_ledge": True} for id_, kind in kinds.items()]
    nodes.append({"id": "E", "junction_k": 0.5})
    channels = [pipe(ends, *ends, shape="rectangle", width=4) for ends in ("BC", "CD", "DE")]
    a = analysed(storm([pipe("AB", *"AB")], channels, nodes)).analysis
    found = scopes.out_of_place(a, "nodes", telling)
    assert [(path, need.words, np.flatnonzero(at).tolist()) for path, need, at in found] == expected


RUNOFF = {"node": "A", "area": 2, "runoff_coefficient": 0.5, "inlet_time": 10}


@pytest.mark.parametrize(
    ("system", "load", "rational", "by_area"),
    [(storm, RUNOFF, [1, 0], [1, 0]), (sanitary, {"node": "A", "edu": 4}, [0, 0], [1, 1])],
)
def test_the_loads_whose_area_and_inlet_time_count(system, load, rational, by_area):
    site = system([pipe("AB", *"AB")], loads=[load, {"node": "A", "flow": "1 cfs"}])
    a = analysed(site).analysis
    assert scopes._RATIONAL.met(a).tolist() == rational
    assert scopes._BY_AREA.met(a).tolist() == by_area
    assert scopes._HAS_RATIONAL.met(a) == any(rational)


@pytest.mark.parametrize(("kind", "expected"), [("sheet", True), ("shallow", False)])
def test_one_load_with_sheet_flow_makes_the_two_year_rainfall_count(kind, expected):
    cover = {"n": 0.24} if kind == "sheet" else {"surface": "paved"}
    path = [{"type": kind, "length": 90, "slope": 0.01} | cover]
    loads = [RUNOFF, RUNOFF | {"inlet_time": None, "flow_path": path}]
    a = analysed(storm([pipe("AB", *"AB")], loads=loads)).analysis
    assert scopes._HAS_SHEET_FLOW.met(a) is expected
