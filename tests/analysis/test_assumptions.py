"""Each assumption names the elements that it is made for, and no others."""

import re

import pytest
from helpers import outfall, pipe, reach
from worked import analysed, storm, values_of


def drain(ends, top=101, **fields):
    """'AB' is a pipe from A to B."""
    return reach(ends, *ends, 100, top, top - 1, diameter=24) | fields


def site(pipes, nodes=(), loads="A", **more):
    loads = [{"node": at, "flow": 3} if isinstance(at, str) else at for at in loads]
    return storm(pipes, nodes=[outfall("O", 104), *nodes], loads=loads, **more)


def named(sentence, data, subject="node", fact="water_level", ruleset="basic"):
    """What stands for the `{}` of a sentence that starts so; None if it is not said."""
    study = analysed(data, ruleset)
    values_of(study, subject, fact)
    pattern = re.escape(sentence).replace(r"\{\}", "(.*?)")
    found = [re.match(pattern, said) for said in study.analysis.assumptions]
    return "; ".join(match[1] for match in found if match) or None


def well(id_, **fields):
    return {"id": id_, "kind": "lift_station", **fields}


def area(node, minutes):
    return {"node": node, "area": 1, "runoff_coefficient": 0.5, "inlet_time": minutes}


MAIN = {"kind": "force_main", "hazen_williams_c": 120}
LINE = [drain("AB", 103), drain("BC", 102), drain("CO")]
FLOW = ("pipe", "flow")
CLARK = {"time_area": [[30, 10]], "duration": 60, "excess_depth": 1}
RATED, CURVED = {"flow": 2}, {"curve": [[0, 60], [4, 0]]}
SIDE = {"diameter": 12, "invert": 102, "angle": 45}
STATIONS = site(
    [drain(ends, **MAIN) for ends in ("AJ", "BJ", "DJ", "JO", "CP")],
    [
        well("A", pumps=[RATED, CURVED], static_head=9),
        well("B", pumps=[CURVED], static_head=9, wet_well_level=90),
        well("C", static_head=9),
    ],
    "ABCD",
)
FORKS = site(
    [
        *(drain("AO"), drain("AO", id="twin")),
        *(drain("BO", flow=1), drain("BO", id="rest")),
        *(drain("CO"), drain("CO", id="unloaded")),
        *(drain("DO", share=0.5), drain("DO", id="stated")),
    ],
    loads="ABD",
)

# The start of the sentence: the elements, the site, and the fact that is asked for.
CASES = {
    "The manholes along {} are": (
        *("AB", site([drain("AB", manholes=1), drain("BO")])),
        *("pipe", "access_spacing"),
    ),
    "The wet well at {} is taken": (
        "L",
        site(
            [drain("AL"), drain("BM"), drain("LN", **MAIN), drain("CO"), drain("CD")],
            [well("L"), well("M", wet_well_level=90), well("N")],
        ),
        *("pipe", "under_backwater"),
    ),
    "Length is measured from x and y for {}.": (
        "AB",
        site(
            [pipe("AB", *"AB"), drain("BC"), pipe("CO", *"CO")],
            [{"id": id_, "x": 50 * at, "y": 0} for at, id_ in enumerate("ABC")],
        ),
        *("pipe", "length"),
    ),
    "The flow given for {} replaces": ("BO", site([drain("AB"), drain("BO", flow=4)]), *FLOW),
    "The outfall {} has no tailwater": (
        "P",
        site([drain("AO"), drain("BP"), drain("CD")], [outfall("P"), outfall("Q")], "AB"),
    ),
    "No supercritical flow is carried into {}, as": (
        "BC",
        site([drain("AB", 103, n=None), *LINE[1:], drain("DO")], loads="AD"),
    ),
    "The line is taken to run straight through {}, as": (
        "C",
        site([LINE[0] | {"angle": 0}, *LINE[1:]]),
    ),
    "The change of size at {} is": (
        "B",
        site(
            [drain("AB", 103, diameter=18), drain("BC", 102), drain("CO", diameter=30)],
            [{"id": "C", "length": 4}],
        ),
    ),
    "Side inflow at {} is taken": (
        "B",
        site(LINE, loads=["A", "B", {"node": "C", "flow": 1, "lateral": SIDE}]),
    ),
    "The loss into {} is taken": (
        "BO",
        site(
            [
                *(drain("AB", 102), drain("BP", share=0.6), drain("BO", share=0.2)),
                *(drain("BO", id="drawn", branch_angle=30), drain("CO", share=0.4), drain("CP")),
            ],
            [outfall("P")],
            "AC",
        ),
    ),
    "The water surface counts no pool below the drop at {}, as": (
        "B",
        site([drain("AB", 117), drain("BC", 109), drain("CO")], [{"id": "C", "diameter": 48}]),
    ),
    "Water cannot stand above the open rim at {}.": (
        "C",
        site(LINE, [{"id": "A", "rim": 103.5}, {"id": "B", "rim": 110}, {"id": "C", "rim": 103.5}]),
        *("node", "level_is_upper_bound"),
    ),
    "The inlet time at {} is under the IDF table's first row, 10 min.": (
        "A",
        site(LINE, loads=[area("A", 9), area("B", 10), "C"], rainfall={"idf": [[10, 4], [60, 1]]}),
        *FLOW,
    ),
    "With no added_flow for subarea {}, its": (
        "S",
        site(
            LINE,
            loads=[{"node": "A", "subarea": id_, "area": 2} for id_ in "ST"],
            subareas=[
                {"id": "S", "area": 2, "peak_flow": 5},
                {"id": "T", "area": 2, "peak_flow": 5, "added_flow": 4},
            ],
        ),
        *FLOW,
    ),
    "Flows to {} are cut": (
        "P",
        site(
            [drain("AP"), drain("BQ")],
            [outfall("P") | {"outlet_capacity": 2}, outfall("Q") | {"outlet_capacity": 4}],
            "AB",
        ),
        *FLOW,
    ),
    "The Clark storage constant at {} is": (
        "A",
        site(
            LINE,
            loads=[
                {"node": "A", "clark": CLARK},
                {"node": "B", "clark": CLARK | {"storage": 9}},
                "C",
            ],
        ),
        *FLOW,
    ),
    "The ruleset's Manning's n is used in place of the one given for {}.": (
        "AB",
        site([drain("AB"), drain("BC", n=0.015), drain("CO", **MAIN)], loads=[], system="sanitary"),
        *("pipe", "n", "emwd"),
    ),
    "The ruleset computes friction by Manning's equation, so the hazen_williams_c given for {} ": (
        "BC",
        site(
            [drain("AB", hazen_williams_c=120), drain("BC", **MAIN), drain("CO", kind="force_main")]
        ),
        *("pipe", "force_main_loss", "lacfcd"),
    ),
    "Below the pumps at {}, pipes": ("A, B", STATIONS, *FLOW),
    "The rated pump flows at {} are": ("A", STATIONS, *FLOW),
    "The force main from {} is shared": ("A, B", STATIONS, *FLOW),
    "The force main from {} is taken to have no summit": ("A", STATIONS, *FLOW),
    "With no share given, the flow at {} is divided": ("A", FORKS, *FLOW),
    "What the flows given for the other outlets leave over is taken to go into {}.": (
        *("rest", FORKS, *FLOW),
    ),
    "No flow makes the heads at {} quite": (None, FORKS, *FLOW),
    "The parallel force mains {} are": (
        "AO, twin",
        site([drain("BA"), drain("AO", **MAIN), drain("AO", id="twin", **MAIN)], [well("A")]),
        *FLOW,
    ),
}


@pytest.mark.parametrize("sentence", CASES)
def test_the_elements_that_an_assumption_names(sentence):
    expected, *asked = CASES[sentence]
    assert named(sentence, *asked) == expected


def test_a_force_mains_own_n_is_not_said_to_be_replaced_where_it_is_used():
    data = site([drain("AO", kind="force_main", n=0.015)])
    assert named("The ruleset's Manning's n {}", data, "pipe", "force_main_loss", "lacfcd") is None
