"""What only a report needs, computed when one asks."""

import numpy as np

from checker.result import Line, Place2D
from checker.run.judging import Judge
from checker.run.plan import Plan
from checker.run.tables import foot_of


class RunDetails:
    def __init__(self, plan: Plan, judge: Judge) -> None:
        self._analysis, self._judge = plan.study.analysis, judge
        self._foot = foot_of(plan.study)

    def workings(self) -> list[tuple[str, ...]]:
        return self._judge.workings()

    def places(self) -> dict[str, Place2D]:
        nodes = self._analysis.layout.nodes.elements
        surveyed = {node.id: (node.x, node.y) for node in nodes if node.x is not None}
        sketched = {node.id: node.sketch for node in nodes if node.sketch}
        return max(surveyed, sketched, key=len)

    def lengths_of_nodes(self) -> dict[str, float]:
        nodes = self._analysis.layout.nodes.elements
        return {node.id: node.length * self._foot for node in nodes if node.length}

    def water(self, ids: list[str]) -> dict[str, Line]:
        if not self._analysis.has_surface:
            return {}
        surface = self._analysis.grades.surface
        rows = self._analysis.layout.conduits.rows(ids)
        with np.errstate(all="ignore"):
            return {
                id_: Line(
                    *(
                        (item[row] * self._foot).tolist()
                        for item in (surface.x, surface.hgl, surface.egl)
                    )
                )
                for id_, row in zip(ids, rows, strict=True)
                if row >= 0 and np.isfinite(surface.egl[row]).all()
            }
