"""The nodes whose levels must be looked at, and the wet wells that are taken to stay low."""

from types import SimpleNamespace as Fake

import numpy as np
from analysis.test_backwater_estimates import loaded, sewer
from helpers import outfall
from worked import analysed, sanitary

from criteria.columns import Column


def station(id_, **fields):
    return {"id": id_, "kind": "lift_station", **fields}


def at_risk(backwater):
    return "".join(sorted(np.array(backwater.layout.node_ids)[backwater.nodes_at_risk]))


def test_only_a_wet_well_that_a_sewer_feeds_and_that_has_no_level_is_taken_to_stay_low():
    pipes = [sewer(end, f"above {end}", end, 103, 100) for end in "KLO"]
    pipes.append(sewer("main", "B", "M", 103, 100, kind="force_main"))
    nodes = [station("K"), station("L", wet_well_level=95), station("M"), outfall("O")]
    analysis = analysed(sanitary(pipes, nodes)).analysis
    assert not analysis.backwater.reached.true.any()
    (said,) = (text for text in analysis.layout.assumptions if "stay below" in text)
    assert said.startswith("The wet well at K is")


def test_a_wet_well_is_at_risk_only_if_it_has_a_level():
    pipes = [sewer(end, f"above {end}", end, 103, 100) for end in "KLO"]
    nodes = [station("K", wet_well={"pump_on": 95}), station("L", wet_well={"diameter": "6 ft"})]
    assert at_risk(analysed(sanitary(pipes, [*nodes, outfall("O", 95)])).analysis.backwater) == "K"


def test_a_rim_is_at_risk_from_the_estimate_or_from_the_solved_level():
    """The estimate at C is about 100.5 ft. The made-up solved levels are over B's rim alone."""
    pipes = [
        sewer("AB", *"AB", 106, 103),
        sewer("BC", *"BC", 103, 100),
        sewer("CO", *"CO", 100, 97),
    ]
    nodes = [{"id": "A", "rim": 106.1}, {"id": "B", "rim": 110}, {"id": "C", "rim": 100.1}]
    backwater = analysed(
        sanitary(pipes, [*nodes, outfall("O")], loads=loaded(A=1))
    ).analysis.backwater
    backwater.held_by_structure = Column.of(np.array([True, False, False]))
    backwater._grades = lambda: Fake(highest_levels=np.array([106, 111, 100, 97]))
    assert at_risk(backwater) == "BC"
