"""Capture and ponding on a seeded set of streets, against the inlets of EPA's SWMM engine."""

import json
import random
import subprocess
import sys

import pytest
from helpers import run
from streets import inlet, street

GRATES = {
    "P_BAR-50": "p_1_7/8",
    "P_BAR-50x100": "p_1_7/8_4",
    "P_BAR-30": "p_1_1/8",
    "CURVED_VANE": "curved_vane",
    "TILT_BAR-45": "tilt_bar_45",
    "TILT_BAR-30": "tilt_bar_30",
    "RETICULINE": "reticuline",
}
TYPES = ("curb", "grate", "combination", "slotted")
COUNT = 96
ENGINE = """
import json
from swmm.toolkit import shared_enum as enums, solver
solver.swmm_open("model.inp", "model.rpt", "model.out")
solver.swmm_start(False)
while solver.swmm_step():
    pass
kind, asked = enums.ObjectType.NODE, (enums.NodeResult.TOTAL_INFLOW, enums.NodeResult.DEPTH)
found = {
    solver.project_get_id(kind, at): [solver.node_get_result(at, item) for item in asked]
    for at in range(solver.project_get_count(kind))
}
json.dump(found, open("results.json", "w"))
"""


def drawn(at):
    draw = random.Random(at)
    kind, sump, composite = TYPES[at % 4], at % 3 == 2, draw.random() < 0.5
    gutter = {"slope": draw.uniform(0.005, 0.07), "cross_slope": draw.uniform(0.015, 0.05)}
    gutter |= {
        "n": draw.uniform(0.012, 0.018),
        "width": 2,
        "depression": draw.uniform(1, 2) * composite,
    }
    grate = draw.choice([name for name in GRATES if not (sump and name == "TILT_BAR-45")])
    opening = {
        "type": kind,
        "length": draw.uniform(2, 4) if kind == "grate" else draw.uniform(4, 15),
    }
    if kind in ("curb", "combination"):
        opening["height"] = 6
    if kind in ("grate", "combination"):
        opening |= {"grate": GRATES[grate], "width": draw.choice([1.5, 2])}
    opening |= {"combination": {"grate_length": 3}, "slotted": {"width": 0.15}}.get(kind, {})
    opening["clogging"] = 0 if sump else draw.choice([0, 0.3])
    return inlet(f"I{at}", opening, gutter, sump=sump), draw.uniform(1, 8), grate


def swmm_lines(node, flow, grate):
    """A street from U to D. The inlet drains D to the outfall S, and its bypass goes on to X."""
    id_, gutter, opening, sump = node["id"], node["gutter"], node["opening"], node["sump"]
    fall, drop, kind = 50 * gutter["slope"], gutter["depression"] / 12, opening["type"]
    run_ = 50 * (1 + gutter["slope"] ** 2) ** 0.5
    yield "JUNCTIONS", f"U{id_} {50 + fall} 5\nD{id_} 50 5"
    yield "OUTFALLS", f"S{id_} 0 FREE" + f"\nX{id_} {50 - fall} NORMAL" * (not sump)
    for start, end in (("U", "D"), ("D", "X"))[: 2 - sump]:
        yield "CONDUITS", f"{start}{id_} {start}{id_} {end}{id_} {run_} {gutter['n']} 0 0"
        yield "XSECTIONS", f"{start}{id_} STREET {id_}"
    slope = 100 * gutter["cross_slope"]
    yield "STREETS", f"{id_} 25 4 {slope} {gutter['n']} {drop} {2 * (drop > 0)} 1"
    if "grate" in opening:
        length = opening.get("grate_length", opening["length"])
        yield "INLETS", f"{id_} GRATE {length} {opening['width']} {grate}"
    if "height" in opening:
        yield "INLETS", f"{id_} CURB {opening['length']} 0.5 HORIZONTAL"
    if kind == "slotted":
        yield "INLETS", f"{id_} SLOTTED {opening['length']} 0.15"
    place = "ON_SAG" if sump else "ON_GRADE"
    yield "INLET_USAGE", f"U{id_} {id_} S{id_} 1 {100 * opening['clogging']} 0 0 0 {place}"
    yield "INFLOWS", f'U{id_} FLOW "" FLOW 1 1 {flow}'


@pytest.fixture(scope="module")
def compared(tmp_path_factory):
    """Each inlet, with its figures here, and SWMM's captured flow and depth."""
    streets, folder = [drawn(at) for at in range(COUNT)], tmp_path_factory.mktemp("swmm")
    sections = {
        "OPTIONS": ["FLOW_UNITS CFS", "FLOW_ROUTING DYNWAVE", "END_TIME 1:00", "ROUTING_STEP 2"]
    }
    for item in streets:
        for section, line in swmm_lines(*item):
            sections.setdefault(section, []).append(line)
    order = "OPTIONS JUNCTIONS OUTFALLS CONDUITS STREETS XSECTIONS INLETS INLET_USAGE INFLOWS"
    text = "".join(f"[{name}]\n" + "\n".join(sections[name]) + "\n" for name in order.split())
    (folder / "model.inp").write_text(text)
    subprocess.run([sys.executable, "-c", ENGINE], cwd=folder, check=True, capture_output=True)
    theirs = json.loads((folder / "results.json").read_text())
    flows = {node["id"]: flow for node, flow, _ in streets}
    ours = run(street([node for node, *_ in streets], flows)).nodes
    return [
        (node, ours[id_], theirs[f"S{id_}"][0], theirs[f"D{id_}"][1])
        for node, *_ in streets
        for id_ in [node["id"]]
    ]


def test_capture_on_a_grade(compared):
    """Where the water is barely wider than a depressed gutter, SWMM's spread has not converged."""
    on_grade = [item for item in compared if not item[0]["sump"]]
    assert len(on_grade) == 64
    for node, ours, captured, _ in on_grade:
        narrow = node["gutter"]["depression"] and "grate" in node["opening"] and ours["spread"] < 3
        low = 0.95 if narrow else 0.995
        assert low < ours["captured_flow"] / captured < 1.01, node


def test_depth_in_a_sag(compared):
    """SWMM puts the depth at the lip into the weir equations that HEC-22 measures from the line of
    the pavement. So in a depressed gutter its depth is compared with that, but for a grate's. A
    combination there has both kinds of depth, and SWMM's lies between them.
    """
    in_sag = [item for item in compared if item[0]["sump"]]
    assert len(in_sag) == 32
    for node, ours, _, depth in in_sag:
        at_lip, kind = ours["gutter_depth"], node["opening"]["type"]
        on_pavement = at_lip - node["gutter"]["depression"] / 12
        low = at_lip if kind == "grate" else on_pavement
        high = on_pavement if kind in ("curb", "slotted") else at_lip
        assert 0.985 * low < depth < 1.015 * high, node
