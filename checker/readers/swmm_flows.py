"""EPA SWMM input files: inflows, pumps and tailwater."""

from collections.abc import Callable

import numpy as np

from checker.model.fields import Base
from checker.readers.draft import Draft, Entry
from checker.simulation.inp import Inp, Line, Points

_LONGEST = 1e9  # s, of a hydrograph
_DRAINS_TO = 9  # the word of a [LID_USAGE] line
_FILES = {"INFLOWS": "an inflows file", "RDII": "an RDII file"}
_WITHDRAWN = "--simulate, for the water that a negative inflow withdraws"


def _origin(inp: Inp, series: list[Points]) -> float:
    """The moment from which every series is timed: the run's start, unless it misses them."""
    if not series:
        return 0.0
    first = min(points[0][0] for points in series)
    early = any(max(reversed(points), key=lambda point: point[1])[0] < 0 for points in series)
    return first if early or first > inp.duration else 0.0


def _hydrograph(points: Points, origin: float) -> Entry:
    """SWMM takes no flow from a series before its first point or after its last."""
    timed = [(time - origin, max(flow, 0)) for time, flow in points]
    if timed[-1][0] >= _LONGEST:
        return {"flow": Base(max(flow for _, flow in timed))}
    if timed[0][1]:
        timed.insert(0, (timed[0][0] - 1, 0))
    if timed[-1][1]:
        timed.append((timed[-1][0] + 1, 0))
    times, flows = np.array(timed).T
    at_start = float(np.interp(0, times, flows))
    timed = [(0, at_start), *(point for point in timed if point[0] > 0)]
    return {"hydrograph": [(Base(time), Base(flow)) for time, flow in timed]}


def add_loads(inp: Inp, system: str, node_id: Callable[[Line, int], str], draft: Draft) -> None:
    withdrawals: list[Line] = []

    def add(line: Line, at: int, **fields: object) -> None:
        draft.add("loads", {"node": node_id(line, at), **fields}, line.location)

    def base_flow(line: Line, at: int, patterns: list[str], is_average: bool) -> None:
        if (flow := line.number(at) or 0) < 0:
            withdrawals.append(line)
        elif flow and is_average and system == "sanitary":
            add(line, 0, average_flow=Base(flow * inp.cfs))
        elif flow:
            add(line, 0, flow=Base(flow * inp.cfs * inp.pattern_peak(patterns)))

    for line in inp.flows("DWF"):
        base_flow(line, 2, line.words[3:7], is_average=True)
    varying: list[tuple[Line, Points]] = []
    for line in inp.flows("INFLOWS"):
        base_flow(line, 6, line.words[7:8], is_average=bool(line.word(7)))
        if not line.word(2):
            continue
        scale = inp.cfs * (line.number(5) or 0 if len(line.words) > 5 else 1)
        if not (points := [(time, flow * scale) for time, flow in inp.series(line.word(2))]):
            add(line, 0, simulated=f"time series {line.word(2)}")
        elif max(flow for _, flow in points) > 0:
            varying.append((line, points))
        elif any(flow for _, flow in points):
            withdrawals.append(line)
        else:
            add(line, 0, flow=Base(0))
    origin = _origin(inp, [points for _, points in varying])
    for line, points in varying:
        load = _hydrograph(points, origin)
        if "hydrograph" in load and points[-1][0] >= inp.duration > 0 and points[-1][1] > 0:
            load["hydrograph"].pop()  # it outlasts the run, so its end is no fall in the flow
        add(line, 0, **load)
    draft.note(
        "The negative part of the inflow at {} counts only in the simulation.",
        [node_id(line, 0) for line, points in varying if min(flow for _, flow in points) < 0],
    )
    for line in withdrawals:
        draft.unmodelled(_WITHDRAWN, line.location, flow_below=[node_id(line, 0)])
    draft.note("Water is withdrawn at {}.", [node_id(line, 0) for line in withdrawals])
    catchments = {line.key for line in inp["SUBCATCHMENTS"]}
    nodes = {str(node["id"]).upper() for node in draft.entries("nodes")}
    for line in inp["SUBCATCHMENTS"]:
        if line.word(2).upper() in nodes or line.word(2).upper() not in catchments:
            add(line, 2, simulated=f"subcatchment {line.word(0)}")
    for line in inp["LID_USAGE"]:
        if line.word(_DRAINS_TO).upper() in nodes:
            add(line, _DRAINS_TO, simulated=f"the underdrain of {line.word(0)}")
    for line in inp["INLET_USAGE"]:
        add(line, 2, simulated=f"inlet on {line.word(0)}")
    # A ruleset that peaks dry-weather flow makes its own allowance for wet weather.
    peaked = any("average_flow" in load for load in draft.entries("loads"))
    for section, at in (("GROUNDWATER", 2), ("RDII", 0)):
        if not peaked:
            for line in inp[section]:
                add(line, at, simulated=section.lower())
        elif inp[section]:
            draft.notes.append(
                f"The steady flows are for dry weather: [{section}] counts only in the simulation."
            )
    used = {line.keyword(1, _FILES) for line in inp["FILES"] if line.keyword(0, ["USE"])}
    if "RDII" in used and peaked:
        used.remove("RDII")
        draft.notices.append("The model's RDII file counts only with --simulate.")
    for source in (text for word, text in _FILES.items() if word in used):
        for node in draft.entries("nodes"):
            draft.add("loads", {"node": node["id"], "simulated": source}, draft.name)


def tailwater(inp: Inp, line: Line) -> Base | None:
    """An outfall's fixed stage, or the highest of one that varies."""
    kind, stages = line.keyword(2, ("FIXED", "TIDAL", "TIMESERIES")), []
    if kind == "FIXED":
        stages = [line.number(3)]
    elif kind in ("TIDAL", "TIMESERIES"):
        points = inp.curve(line.word(3))[1] if kind == "TIDAL" else inp.series(line.word(3))
        stages = [stage for _, stage in points]
        if not stages and not inp.series_file(line.word(3)):
            inp.problem(
                line,
                f"The outfall's stage, {line.word(3)}, is not in the file.",
                "Put its values in the file, or make it FIXED.",
            )
    known = [stage for stage in stages if stage is not None]
    return Base(max(known) * inp.foot) if known else None


def pump(inp: Inp, line: Line) -> Entry | None:
    """A pump with a head curve keeps it; one that runs by level or volume is rated at its most."""
    kind, points = inp.curve(line.word(3))
    if not points:
        return None
    if not kind.startswith(("PUMP3", "PUMP5")):
        return {"name": line.word(0), "flow": Base(max(flow for _, flow in points) * inp.cfs)}
    curve: list[tuple[Base, Base]] = []
    for head, flow in sorted(points, reverse=True):
        if (
            head >= 0
            and flow >= 0
            and not (curve and (flow * inp.cfs <= curve[-1][0] or head * inp.foot >= curve[-1][1]))
        ):
            curve.append((Base(flow * inp.cfs), Base(head * inp.foot)))
    return {"name": line.word(0), "curve": curve} if len(curve) > 1 else None
