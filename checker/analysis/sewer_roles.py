"""Which of a sanitary site's pipes are house connections."""

import numpy as np

from checker.analysis.layout import Layout
from criteria.columns import Column


def sewer_roles(layout: Layout) -> Column:
    """A house connection serves one place, so it is a main wherever it carries more than that.

    That is so below a gravity main, and below a node where two inlets or an inlet and a load meet.
    A sewer has no connectors.
    """
    network, label = layout.network, layout.conduits.text("role").data
    if (label == "main").all():
        return Column.of(label)
    sources = network.inlet_count + (network.at_nodes(layout.load_nodes) > 0)
    main = network.below((sources > 1)[network.up] | ((label != "lateral") & ~layout.pumped))
    return Column.of(np.where(main | (label == "connector"), "main", label).astype(object))
