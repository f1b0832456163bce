"""The order in which a network's reaches are solved.

A run is a line of reaches, each the main inflow of the next. It is solved whole, upstream and then
downstream, before the runs that join it, because they start from its finished water surface. All
the reaches at one stage, and at one step from the ends of their runs, are solved together.
"""

from collections.abc import Sequence

import numpy as np

from checker.hydraulics.constants import Flags, Rows


def schedule(
    order: Sequence[int], up: Rows, down: Rows, main_inflow: Rows, continues: Flags
) -> list[list[Rows]]:
    """Batches of reaches, by stage and then by step.

    `order` lists the reaches to solve from upstream down. `main_inflow` has a row for each node.
    """
    ups, downs, mains, onward = up.tolist(), down.tolist(), main_inflow.tolist(), continues.tolist()
    stage_below, step_below = [-1] * len(mains), [0] * len(mains)  # of each node's outlets
    batches: dict[tuple[int, int], list[int]] = {}
    for reach in reversed(order):
        node = downs[reach]
        stage, step = stage_below[node], 0
        if onward[reach]:
            step = step_below[node] + 1
        else:
            waits_for_main = (
                stage >= 0 and mains[node] not in (reach, -1) and not onward[mains[node]]
            )
            stage += 1 + waits_for_main
        batches.setdefault((stage, step), []).append(reach)
        stage_below[ups[reach]] = max(stage_below[ups[reach]], stage)
        step_below[ups[reach]] = step
    stages: dict[int, list[Rows]] = {}
    for (stage, _), batch in sorted(batches.items()):
        stages.setdefault(stage, []).append(np.array(batch, dtype=np.intp))
    return list(stages.values())
