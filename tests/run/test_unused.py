"""No field that a site gives is ignored in silence."""

import re

import numpy as np
import pytest
from helpers import drain, outfall, pipe, reach, sewer
from worked import analysed, storm

from checker.analysis.field_scopes import SCOPES, out_of_place
from checker.model import Channel, Load, Node, Pipe, Site
from checker.model.conduits import Link
from checker.model.levees import Levee
from checker.model.storms import Subarea
from checker_common.validation import model_within

MODELS = {
    "nodes": [Node],
    "conduits": [Pipe, Channel, Link],
    "loads": [Load],
    "subareas": [Subarea],
    "levees": [Levee],
    "site": [Site],
}
LISTS = {"nodes", "pipes", "channels", "links", "loads", "subareas", "levees"}


def paths(model, scopes, prefix=""):
    """A model's fields, and those of each record that is not used as a whole."""
    for name, info in model.model_fields.items():
        path = prefix + name
        if name in ("location", "origin") or (model is Site and name in LISTS):
            continue
        yield path
        inner, scope = model_within(info.annotation), scopes.get(path)
        # A street's strips are read together.
        if inner and scope and not scope.always and path != "basin.street":
            yield from paths(inner, scopes, f"{path}.")


@pytest.mark.parametrize("section", MODELS)
def test_every_field_of_every_model_has_a_scope(section):
    scopes = SCOPES[section]
    fields = {path for model in MODELS[section] for path in paths(model, scopes)}
    assert fields - scopes.keys() == set(), "add it to checker/analysis/field_scopes.py"
    assert {path for path in scopes.keys() - fields if not path.startswith("rainfall.")} == set()


def mentioned(result, id_):
    """The fields that a finding or an assumption calls idle on an element."""
    said = [item.message for item in result.findings if item.element.id == id_]
    said = [text for text in said if "is for" in text]
    said += [
        text
        for text in result.assumptions
        if re.search(rf"(no effect|depends on|does not set).* {id_}\b", text)
    ]
    return {name for text in said for name in re.findall(r"'([a-z_.]+)'", text)}


OF_NODES = {
    **{"diameter": "5 ft", "length": 7, "wall_angle": 17, "tailwater": 108, "outlet_capacity": 90},
    **{"apron_slope": 3, "debris_post_spacing": 0.5, "wet_well_level": 103, "static_head": 40},
    **dict.fromkeys(("pressure_cover", "safety_ledge", "vented", "sump"), True),
    **dict.fromkeys(("natural_channel", "headwall", "barrier", "dissipator"), True),
}
# What each node of the drain below can have, and so is not told about under lacfcd.
COUNTS = {
    "HEAD": "pressure_cover safety_ledge",
    "IN": "natural_channel headwall barrier apron_slope debris_post_spacing",
    "MID": "diameter length wall_angle pressure_cover safety_ledge",
    "OUT": "tailwater outlet_capacity natural_channel headwall barrier dissipator",
}


@pytest.mark.parametrize("id_", COUNTS)
def test_each_field_of_a_node_counts_or_is_reported(id_):
    nodes = {
        "HEAD": {"id": "HEAD"},
        "IN": {"id": "IN", "kind": "inlet"},
        "MID": {"id": "MID"},
        "OUT": outfall("OUT"),
    }
    nodes[id_] |= OF_NODES
    result = drain(
        [
            reach("P1", "HEAD", "MID", 200, 104, 103, diameter=24),
            reach("P2", "IN", "MID", 200, 104, 103, diameter=18),
            reach("P3", "MID", "OUT", 200, 103, 102, diameter=24),
        ],
        [{"node": "HEAD", "flow": 9}, {"node": "IN", "flow": 4}],
        nodes.values(),
        "lacfcd",
        parameters={"debris_expected": "yes"},
    )
    assert OF_NODES.keys() - mentioned(result, id_) == {"sump", *COUNTS[id_].split()}


def test_a_field_that_no_rule_of_the_run_reads_is_stated():
    pipes = [pipe("P", "A", "B", diameter=24, slope=0.01, material="RCP", tunnel=True)]
    assert mentioned(drain(pipes), "P") == {"material", "tunnel"}
    assert mentioned(drain(pipes, ruleset="lacfcd"), "P") == set()


def test_a_users_rule_makes_a_field_count(write):
    rules = """
        id: mine
        title: Mine
        documents: {code: {title: Code}}
        rules:
          - {id: clay, title: Clay, severity: advisory, cite: {document: code, section: "1"},
             for: pipe, check: material == "clay"}
    """
    pipes = [pipe("P", "A", "B", material="clay", temporary=False)]
    assert mentioned(sewer(pipes, ruleset=write("mine.yaml", rules)), "P") == {"temporary"}


def test_the_parts_of_a_record_are_stated_one_by_one():
    pipes = [
        reach("P1", "A", "B", 90, 102, 101, diameter=24),
        reach("P2", "B", "C", 90, 101, 100, diameter=24),
    ]
    lateral = {"diameter": 18, "invert": 101.5, "angle": 45, "ground": 108}
    loads = [{"node": "A", "flow": 9}, {"node": "B", "flow": 4, "lateral": lateral}]
    assert mentioned(drain(pipes, loads, [outfall("C")]), "B") == {"lateral.ground"}


def test_a_force_mains_fields_and_a_gravity_pipes_are_told_apart():
    pipes = [
        pipe("G", "A", "LS", hazen_williams_c=120),
        pipe("FM", "LS", "B", kind="force_main", hazen_williams_c=90, angle_points=[45]),
    ]
    result = sewer(pipes, nodes=[{"id": "LS", "kind": "lift_station"}])
    assert mentioned(result, "G") == {"hazen_williams_c"}
    assert mentioned(result, "FM") == {"angle_points"}


@pytest.mark.parametrize(("ruleset", "idle"), [("basic", {"n"}), ("lacfcd", set())])
def test_a_force_mains_n_counts_where_the_ruleset_uses_manning(ruleset, idle):
    main = reach("FM", "LS", "B", 400, 100, 110, kind="force_main", diameter=12)
    station = {"id": "LS", "kind": "lift_station", "wet_well_level": 101}
    result = drain([main], [{"node": "LS", "flow": 3}], [station], ruleset)
    assert mentioned(result, "FM") == idle


@pytest.mark.parametrize(
    ("ruleset", "load", "idle"),
    [
        ("emwd", {"land_use": "hospital", "area": 4, "beds": 120}, {"beds"}),
        ("emwd-2006", {"land_use": "hospital", "area": 4, "beds": 120}, {"area"}),
        ("emwd-2006", {"land_use": "low density", "area": 4, "students": 300}, {"students"}),
        ("emwd", {"land_use": "commercial retail", "area": 90, "edu": 2}, {"area"}),
        ("emwd", {"average_flow": "5 gpm", "dwelling_units": 400}, {"dwelling_units"}),
        ("emwd", {"flow": "5 gpm", "inlet_time": 10}, {"inlet_time"}),
        ("emwd", {"land_use": "commercial retail", "area": 90}, set()),
    ],
)
def test_an_amount_that_does_not_set_a_sanitary_loads_flow_is_stated(ruleset, load, idle):
    result = sewer([pipe("P", "A", "B")], [{"node": "A", **load}], ruleset=ruleset)
    assert mentioned(result, "A") == idle


def test_a_storm_load_with_its_own_flow_ignores_its_land():
    load = {"node": "A", "flow": 3, "area": 40, "inlet_time": 10, "dwelling_units": 12}
    result = drain([pipe("P", "A", "B")], [load])
    assert mentioned(result, "A") == {"area", "inlet_time", "dwelling_units"}


def test_a_levees_fields_follow_its_lining_and_the_ruleset():
    levees = [
        {"id": "L1", "lining": "concrete", "velocity": 9, "wire_gage": 11},
        {"id": "L2", "lining": "gabion", "velocity": 9, "wire_gage": 11},
    ]
    result = drain(levees=levees, ruleset="lacfcd")
    assert (mentioned(result, "L1"), mentioned(result, "L2")) == ({"wire_gage"}, set())
    assert mentioned(drain(levees=levees), "L2") == {"lining", "velocity", "wire_gage"}


def test_rain_on_a_sanitary_site_is_stated():
    result = sewer([pipe("P", "A", "B")], rainfall={"idf": [[5, 4], [60, 1]]})
    assert "'rainfall' is for a storm site, so it has no effect here." in result.assumptions


def out_of_place_on(site, section):
    """Each field that does not count where it is given, and the rows that give it there."""
    analysis, found = analysed(site).analysis, {}
    for telling in (True, False):
        for path, _, rows in out_of_place(analysis, section, telling):
            found[path] = sorted([*found.get(path, []), *np.flatnonzero(rows).tolist()])
    return found


SPILLWAY = {"length": 10, "head": 1, "crest": 100}
EVERYWHERE = {"angle": 20, "branch_angle": 30, "spillway": SPILLWAY, "flapgate": True}


def test_where_a_conduits_fields_count():
    pipes = [
        pipe("main", "A", "J", diameter=36, material="RCP", paved_invert=True, share=0.9),
        pipe("side", "B", "J", diameter=18, material="CMP", paved_invert=True),
        pipe("branch", "A", "E", diameter=12, paved_invert=True),
        pipe("to a channel", "J", "K", diameter=36),
        pipe("last", "L", "O", diameter=36),
    ]
    channel = pipe("channel", "K", "L", shape="rectangle", width=5)
    site = storm([item | EVERYWHERE for item in pipes], [channel], [outfall("O")])
    assert out_of_place_on(site, "conduits") == {
        "angle": [2],
        "branch_angle": [0, 1, 3, 4],
        "spillway": [0, 1, 2, 4],
        "flapgate": [0, 3],
        "paved_invert": [0],
    }


def test_where_a_nodes_fields_count():
    sizes = {"AB": 24, "BC": 24, "CD": 24, "DE": 30, "EF": 30}
    pipes = [pipe(ends, *ends, diameter=size) for ends, size in sizes.items()]
    pipes[-1]["kind"] = "force_main"
    given = {"wall_angle": 9, "tailwater": 100, "outlet_capacity": "5 cfs"}
    nodes = [{"id": id_, "kind": "junction" if id_ in "CD" else "manhole"} for id_ in "ABCDEF"]
    loads = [{"node": "A", "flow": "1 cfs"}]
    site = storm(pipes, nodes=[node | given for node in nodes], loads=loads)
    expected = {"wall_angle": [0, 2, 4, 5], "tailwater": [0, 1, 2, 3]}
    assert out_of_place_on(site, "nodes") == expected | {"outlet_capacity": [0, 1, 2, 3, 4]}
    in_a_sewer = out_of_place_on(site | {"system": "sanitary"}, "nodes")
    assert in_a_sewer["outlet_capacity"] == [0, 1, 2, 3, 4, 5]


def test_where_a_loads_fields_count():
    pipes = [pipe("AB", "A", "B"), pipe("BC", "B", "C"), pipe("KB", "K", "B")]
    lateral = {"flow": 1, "lateral": {"spillway": SPILLWAY}}
    site = storm(
        pipes,
        [pipe("CO", "C", "O", shape="rectangle", width=5)],
        [{"id": "K", "kind": "catch_basin"}],
        loads=[{"node": id_} | lateral for id_ in "BCK"],
        rainfall={"idf": [[10, 4]]},
    )
    assert out_of_place_on(site, "loads") == {"lateral": [2], "lateral.spillway": [0, 2]}
    assert out_of_place_on(site, "site") == {"rainfall.idf": [0]}
    site["loads"].append({"node": "A", "area": 2, "runoff_coefficient": 0.5, "inlet_time": 10})
    assert out_of_place_on(site, "site") == {}


def test_where_the_fields_of_a_force_main_and_of_a_channels_manhole_count():
    given = {"angle_points": [20], "hazen_williams_c": 120, "barrels": 2}
    site = storm(
        [pipe("G", "A", "B", **given), pipe("F", "B", "C", kind="force_main", **given)],
        [pipe("D", "D", "E", shape="rectangle", width=5, bend=20, easement=30)],
        [{"id": "D", "headwall": True}, {"id": "E", "kind": "outfall", "headwall": True}],
    )
    expected = {"n": [1], "angle_points": [1], "hazen_williams_c": [0]}
    assert out_of_place_on(site, "conduits") == expected
    assert out_of_place_on(site, "nodes") == {"headwall": [3, 4]}
