"""Runs SWMM on one input file. It is a script of its own, for a child process.

The engine is not re-entrant and can take its process down, so nothing else imports it. In its
working folder this reads `model.inp` and `crowns.npz`, and writes `progress`, `run.rpt` and
`results.npz`. Results are in the model's own units.
"""

from collections import deque
from pathlib import Path
from typing import Any

import numpy as np

HELD = 10.0  # s: a level counts as a peak only if it lasts this long, which a spike does not
_SAMPLE = 2.0  # s
_PLOTTED = 400
_DAY = 86400


class Peaks:
    """The highest values that are held for `HELD` seconds, and when."""

    def __init__(self, count: int) -> None:
        self.window: deque[tuple[float, np.ndarray]] = deque()
        self.value, self.time = np.full(count, -np.inf), np.zeros(count)

    def add(self, time: float, values: np.ndarray) -> None:
        window = self.window
        window.append((time, values))
        while len(window) > 2 and time - window[1][0] >= HELD - 1e-3:
            window.popleft()
        if time - window[0][0] >= HELD - 1e-3:
            held = np.min([sample for _, sample in window], axis=0)
            self.time[held > self.value] = (time + window[0][0]) / 2
            self.value = np.maximum(self.value, held)


def route(solver: Any, enums: Any) -> dict[str, Any]:
    kinds = enums.ObjectType
    nodes, links = (range(solver.project_get_count(kind)) for kind in (kinds.NODE, kinds.LINK))
    start, report, end = (
        _seconds(solver, getattr(enums.TimeProperty, key))
        for key in ("START_DATE", "REPORT_DATE", "END_DATE")
    )
    warm_up, duration = max(report - start, 0), end - max(report, start)
    names = {
        "node_names": [solver.project_get_id(kinds.NODE, at) for at in nodes],
        "link_names": [solver.project_get_id(kinds.LINK, at) for at in links],
    }
    with np.load("crowns.npz") as given:
        known = dict(zip(given["names"].tolist(), given["crowns"].tolist(), strict=True))
    crowns = np.array([known.get(name, np.nan) for name in names["node_names"]])
    heads, flows, depths = Peaks(len(nodes)), Peaks(len(links)), Peaks(len(links))
    surcharged, last, shown = np.zeros(len(nodes)), 0.0, -1.0
    series: list[np.ndarray] = []
    head, flow, depth = (
        int(item.value)
        for item in (enums.NodeResult.HEAD, enums.LinkResult.FLOW, enums.LinkResult.DEPTH)
    )

    solver.swmm_start(False)
    while (elapsed := solver.swmm_step() * _DAY) > 0:
        if (done := elapsed / (end - start)) - shown >= 0.01:
            Path("progress").write_text(f"{(shown := done):.3f}")
        if (time := elapsed - warm_up) - last < _SAMPLE - 1e-3:
            continue
        levels = np.array([solver.node_get_result(at, head) for at in nodes])
        heads.add(time, levels)
        flows.add(time, np.abs([solver.link_get_result(at, flow) for at in links]))
        depths.add(time, np.array([solver.link_get_result(at, depth) for at in links]))
        surcharged += (time - last) * (levels > crowns)
        last = time
        if time >= len(series) * duration / _PLOTTED:
            series.append(
                np.append(time, np.median([sample for _, sample in heads.window], axis=0))
            )
    node_stats = [solver.node_get_stats(at) for at in nodes]
    velocity = [solver.link_get_stats(at).maxVeloc for at in links]
    solver.swmm_end()
    return names | {
        "duration": duration,
        "head": heads.value,
        "head_time": heads.time,
        "surcharge_time": surcharged,
        "flood_volume": [stats.volFlooded for stats in node_stats],
        "flood_time": [stats.timeFlooded * 3600 for stats in node_stats],
        "flow": flows.value,
        "depth": depths.value,
        "velocity": velocity,
        "continuity_error": solver.swmm_get_mass_balance()[1] / 100,
        "series": np.array(series).reshape(-1, len(nodes) + 1),
    }


def _seconds(solver: Any, which: Any) -> float:
    year, month, day, hour, minute, second = solver.simulation_get_datetime(which)
    days = np.datetime64(f"{year:04}-{month:02}-{day:02}").astype(int)
    return float(days * _DAY + hour * 3600 + minute * 60 + second)


def main() -> None:
    from swmm.toolkit import shared_enum, solver

    try:
        solver.swmm_open("model.inp", "run.rpt", "run.out")
        results = route(solver, shared_enum)
    finally:
        solver.swmm_close()  # only now does the report hold the engine's errors
    np.savez("results.npz", **results)


if __name__ == "__main__":
    main()
