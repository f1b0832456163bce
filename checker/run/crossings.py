"""The table of the places where other utilities cross the conduits."""

from collections.abc import Callable, Sequence

import numpy as np

from checker.analysis.utilities.listing import crossings
from checker.facts.study import Study
from checker.result.tables import Rows
from criteria.columns import Column, Index

_FACTS = (
    *("utility", "kind", "diameter", "station", "angle", "utility_invert", "pipe_invert"),
    *("utility_above", "clearance", "encased"),
)
Figures = Callable[[Study, str, Sequence[str], Index], dict[str, Column | None]]


def crossing_rows(study: Study, figures: Figures, foot: float) -> Rows:
    a = study.analysis
    if not a.site.utilities or not (found := a.keep(crossings).found):
        return Rows(0, {}, {})
    pipes = [a.layout.conduit_ids[row] for row in found.conduit.tolist()]
    height = 2 * found.bodies.theirs.center[found.utility] * foot
    columns = figures(study, "crossing", _FACTS, np.arange(found.size))
    return Rows(found.size, {"pipe": pipes}, columns | {"height": Column.numbers(height, "size")})
