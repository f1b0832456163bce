"""Subjects whose elements are some conduits and some nodes."""

from collections.abc import Callable

import numpy as np

from checker.analysis.inflows import stack
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute
from checker.facts.conduits import CONDUIT
from checker.facts.nodes import NODE
from checker.facts.places import Places
from checker.hydraulics.constants import Flags, Rows
from criteria.columns import Column
from criteria.vocabulary import Type

# Adds a fact by its name, type, meaning, and computation for conduits and for nodes.
Adder = Callable[[str, Type | str, str, Compute, Compute], None]


def conduits_and_nodes(
    name: str, meaning: str, chosen: Callable[[Analysis], tuple[Flags, Flags]], part: str = ""
) -> tuple[Catalogue, Adder]:
    """`part` says what of a conduit is meant."""

    def rows(a: Analysis) -> Rows:
        return np.flatnonzero(np.concatenate(chosen(a)))

    def places(a: Analysis) -> Places:
        return CONDUIT.places(a).but(part=part).followed_by(NODE.places(a))[a.keep(rows)]

    catalogue = Catalogue(name, meaning, lambda a: a.keep(rows).size, places)

    def add(key: str, type_: Type | str, about: str, along: Compute, at_node: Compute) -> None:
        def compute(a: Analysis) -> Column:
            conduits, nodes = along(a).sized(CONDUIT.size(a)), at_node(a).sized(NODE.size(a))
            whole = stack(conduits, nodes)
            if bound := conduits.bound:
                values = np.append(bound.values, np.full(NODE.size(a), np.nan))
                whole = Column(whole.data, whole.missing, bound._replace(values=values))
            return whole.take(a.keep(rows))

        catalogue.add(key, type_, about, compute)

    return catalogue, add
