"""The fact `existing` of each subject: whether a `new_only` rule passes the element by."""

from collections.abc import Callable

import numpy as np

from checker.analysis.existing import existing
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.conduits import CONDUIT
from checker.facts.drops import DROP
from checker.facts.loads import LOAD
from checker.facts.manholes import add as add_to_manholes
from checker.facts.nodes import NODE
from checker.facts.side_inlets import SIDE_INLET
from checker.facts.stretches import add as add_to_stretches
from checker.hydraulics.constants import Flags, Rows
from criteria.columns import Column
from criteria.vocabulary import FLAG, text

_AT_ITS_END = "angle sharpest_angle_point corner_angle drop crown_drop eight_tenths_drop"
_OF_CONDUITS = {
    **dict.fromkeys(
        _AT_ITS_END.split(),
        'not exists(downstream) or (downstream.existing and to.status == "existing")',
    ),
    "from.loads": "all(from.loads, existing, known(lateral_diameter))",
}
JOINTS = dict.fromkeys(("pipe", "channel", "conduit"), _OF_CONDUITS)


def _add(catalogue: Catalogue, meaning: str, rows: Callable[[Analysis], Flags]) -> None:
    catalogue.add("existing", FLAG, meaning, lambda a: Column.of(rows(a)))


def _drops(a: Analysis) -> Flags:
    old, sites = a.keep(existing), a.drop_sites
    return old.conduits[sites.inlets] & old.conduits[sites.outlets] & old.nodes[sites.nodes]


def _laterals(a: Analysis) -> Flags:
    return np.asarray(a.inflows.laterals.text("status", "proposed").data == "existing")


def _side_inlets(a: Analysis) -> Flags:
    old, layout, sides = a.keep(existing), a.layout, a.confluences.sides
    main = np.append(old.conduits, True)  # the last stands for no conduit
    joined = old.nodes & main[layout.outlet] & main[a.confluences.main_inlet]
    return np.asarray(np.append(old.conduits, _laterals(a))[sides] & joined[a.inflows.node[sides]])


def _stations(a: Analysis) -> Flags:
    old, network = a.keep(existing), a.layout.network
    unchanged = old.nodes & (network.at_nodes(network.up, ~old.conduits) == 0)
    return np.asarray(unchanged[a.layout.nodes_of_kind("lift_station")])


def add_existing_facts() -> None:
    _add(CONDUIT, "Whether its status is existing.", lambda a: a.keep(existing).conduits)
    _add(
        NODE,
        "Whether it and every conduit at it are existing. For the structure alone, use `status`.",
        lambda a: a.keep(existing).joints,
    )
    NODE.add(
        "status",
        text("existing", "proposed"),
        "As given. If the site lists no nodes, existing where every conduit at it is.",
        lambda a: a.layout.nodes.text("status"),
    )
    _add(DROP, "Whether its pipe, its manhole and the outlet are all existing.", _drops)
    _add(SIDE_INLET, "Whether it, the node and the main are all existing.", _side_inlets)
    _add(LOAD, "Whether the status of its lateral is existing.", _laterals)
    add_to_stretches(
        "existing",
        FLAG,
        "Whether it is existing; for a node, with every conduit at it.",
        CONDUIT.compute("existing"),
        NODE.compute("existing"),
    )
    add_to_manholes(
        "existing",
        FLAG,
        "Whether the shaft is existing, whatever joins it. One along a pipe is as the pipe is.",
        CONDUIT.compute("existing"),
        lambda a: Column.of(a.keep(existing).nodes),
    )


def add_existing_inlets(inlet: Catalogue, rows: Callable[[Analysis], Rows]) -> None:
    meaning = "Whether the inlet is existing, whatever pipes join it."
    _add(inlet, meaning, lambda a: a.keep(existing).nodes[a.keep(rows)])


def add_existing_stations(station: Catalogue) -> None:
    _add(station, "Whether it and its force mains are existing.", _stations)
