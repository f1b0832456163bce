"""Runs SWMM on one input file. It is a script of its own, for a child process.

The engine is not re-entrant and can take its process down, so nothing else imports it. In its
working folder this reads `model.inp` and `asked.npz`, and writes `progress`, `run.rpt` and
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
_LAST_SPAN = 0.02  # of the run. The means over the last three tell whether the water still rises.


class Peaks:
    """The highest values that are held for `HELD` seconds, and when.

    `mean` is the highest mean over that time, which an oscillation does not pull down.
    """

    def __init__(self, count: int) -> None:
        self.window: deque[tuple[float, np.ndarray]] = deque()
        self.value, self.time = np.full(count, -np.inf), np.zeros(count)
        self.mean = self.value.copy()

    def add(self, time: float, values: np.ndarray) -> np.ndarray:
        """Returns the rows whose peak this raises."""
        window = self.window
        if window and time - window[-1][0] > HELD:  # a step this long has no spikes to leave out
            window.clear()
            window.append((time - HELD, values))
        window.append((time, values))
        while len(window) > 2 and time - window[1][0] >= HELD - 1e-3:
            window.popleft()
        if time - window[0][0] < HELD - 1e-3:
            return np.zeros(0, dtype=int)
        samples = np.array([sample for _, sample in window])
        held = samples.min(axis=0)
        self.mean = np.maximum(self.mean, samples.sum(axis=0) / len(window))
        raised: np.ndarray = (held > self.value).nonzero()[0]
        self.time[raised] = (time + window[0][0]) / 2
        self.value = np.maximum(self.value, held)
        return raised


class Ending:
    """Mean values over the last three spans of a run."""

    def __init__(self, count: int, duration: float) -> None:
        self._span = _LAST_SPAN * duration
        self.means = np.zeros((3, count))
        self._starts = duration - self._span * np.array([3, 2, 1])

    def add(self, since: float, time: float, values: np.ndarray) -> None:
        """The values hold from `since` until `time`."""
        if time > self._starts[0]:
            overlap = np.minimum(time, self._starts + self._span) - np.maximum(since, self._starts)
            self.means += np.outer(np.maximum(overlap, 0) / self._span, values)


class Watch:
    """The watched values at the plotted times. Like the levels, each is a median over `HELD`."""

    def __init__(self) -> None:
        self.recent: deque[list[float]] = deque(maxlen=int(HELD / _SAMPLE) + 2)
        self.kept: list[np.ndarray] = []

    def keep(self, samples: int) -> None:
        self.kept.append(_median(list(self.recent)[-samples:]))


def _median(samples: list[Any]) -> np.ndarray:
    """Of each column. On so few rows, sorting is several times quicker than `np.median`."""
    rows = np.sort(samples, axis=0)
    middle = (rows[(len(rows) - 1) // 2] + rows[len(rows) // 2]) / 2
    return np.where(np.isnan(rows[-1]), np.nan, middle)


def _rows(wanted: np.ndarray, names: list[str]) -> list[int]:
    """-1 for an element that the site adds to its own model."""
    row_of = {name.upper(): row for row, name in enumerate(names)}
    return [row_of.get(name.upper(), -1) for name in wanted.tolist()]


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
    with np.load("asked.npz") as given:
        known = dict(zip(given["names"].tolist(), given["crowns"].tolist(), strict=True))
        watched_nodes, watched_links = (
            _rows(given[f"watched_{kind}s"], names[f"{kind}_names"]) for kind in ("node", "link")
        )
    crowns = np.array([known.get(name, np.nan) for name in names["node_names"]])
    peaks = Peaks(len(nodes) + 2 * len(links))
    heads, flows = slice(len(nodes)), slice(len(nodes), len(nodes) + len(links))
    depths = slice(flows.stop, None)
    surcharged, last, shown = np.zeros(len(nodes)), 0.0, -1.0
    series: list[np.ndarray] = []
    watch = Watch()
    head, inflow = int(enums.NodeResult.HEAD.value), int(enums.NodeResult.TOTAL_INFLOW.value)
    flow, depth = int(enums.LinkResult.FLOW.value), int(enums.LinkResult.DEPTH.value)
    gauges, rainfall = range(solver.project_get_count(kinds.GAGE)), enums.RainResult.TOTAL
    rain, inflow_at_peak = np.zeros(len(gauges)), np.zeros(len(nodes))
    last_heads, last_flows = Ending(len(nodes), duration), Ending(len(links), duration)
    levels, passing = np.zeros(len(nodes)), np.zeros(len(links))

    solver.swmm_start(False)
    while (elapsed := solver.swmm_step() * _DAY) > 0:
        if (done := elapsed / (end - start)) - shown >= 0.01:
            Path("progress").write_text(f"{(shown := done):.3f}")
        if (time := elapsed - warm_up) - last < _SAMPLE - 1e-3:
            continue
        levels = np.array([solver.node_get_result(at, head) for at in nodes])
        passing = np.abs([solver.link_get_result(at, flow) for at in links])
        filled = [solver.link_get_result(at, depth) for at in links]
        raised = peaks.add(time, np.concatenate([levels, passing, filled]))
        for at in raised[raised < len(nodes)].tolist():
            inflow_at_peak[at] = solver.node_get_result(at, inflow)
        last_heads.add(last, time, levels)
        last_flows.add(last, time, passing)
        for at in gauges:
            rain[at] = max(rain[at], solver.raingage_get_precipitation(at, rainfall))
        watch.recent.append(
            [
                *(
                    solver.node_get_result(at, inflow) if at >= 0 else np.nan
                    for at in watched_nodes
                ),
                *(
                    solver.link_get_result(at, x) if at >= 0 else np.nan
                    for x in (flow, depth)
                    for at in watched_links
                ),
            ]
        )
        surcharged += (time - last) * (levels > crowns)
        last = time
        if time >= len(series) * duration / _PLOTTED:
            series.append(np.append(time, _median([sample[heads] for _, sample in peaks.window])))
            watch.keep(len(peaks.window))
    last_heads.add(last, duration, levels)
    last_flows.add(last, duration, passing)
    names["gauge_names"] = [solver.project_get_id(kinds.GAGE, at) for at in gauges]
    node_stats = [solver.node_get_stats(at) for at in nodes]
    link_stats = [solver.link_get_stats(at) for at in links]
    solver.swmm_end()
    return names | {
        "duration": duration,
        "warm_up": warm_up,
        "head": peaks.value[heads],
        "head_time": peaks.time[heads],
        "last_heads": last_heads.means,
        "last_flows": last_flows.means,
        "inflow": [stats.maxLatFlow for stats in node_stats],
        "inflow_at_peak": inflow_at_peak,
        "rain": rain,
        "surcharge_time": surcharged,
        "flood_volume": [stats.volFlooded for stats in node_stats],
        "flood_time": [stats.timeFlooded * 3600 for stats in node_stats],
        "flow": peaks.value[flows],
        "mean_flow": peaks.mean[flows],
        "depth": peaks.value[depths],
        "velocity": [stats.maxVeloc for stats in link_stats],
        "reported_flow": [abs(stats.maxFlow) for stats in link_stats],
        "continuity_error": solver.swmm_get_mass_balance()[1] / 100,
        "series": np.array(series).reshape(-1, len(nodes) + 1),
        "watched": np.array(watch.kept).reshape(
            len(series), len(watched_nodes) + 2 * len(watched_links)
        ),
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
