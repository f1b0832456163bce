"""Facts of loads."""

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Place
from checker.model import Load
from criteria.vocabulary import Link


def _place(a: Analysis, row: int) -> Place:
    load = a.layout.loads.elements[row]
    return Place("node", load.node, load.location, f"load {load.name}" if load.name else "load")


LOAD = Catalogue(
    "load", "One inflow. Its findings are on its node.", lambda a: a.layout.loads.size, _place
)
LOAD.add_fields(Load, lambda a: a.layout.loads)
del LOAD.facts["node"]
LOAD.add("edu", "", "Equivalent dwelling units, given or from land use.", lambda a: a.loads.edu)
LOAD.add("average_flow", "cfs", "Given, or by the ruleset.", lambda a: a.loads.average_flow)
LOAD.link("node", Link("node", "its node"), lambda a: a.layout.load_nodes)
