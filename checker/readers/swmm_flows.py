"""EPA SWMM input files: inflows, pumps and tailwater."""

from collections.abc import Callable

from checker.model.fields import Base
from checker.readers.draft import Draft, Entry
from checker.simulation.inp import Inp, Line


def add_loads(inp: Inp, system: str, node_id: Callable[[Line, int], str], draft: Draft) -> None:
    def add(line: Line, at: int, **fields: object) -> None:
        draft.add("loads", {"node": node_id(line, at), **fields}, line.location)

    def base_flow(line: Line, at: int, patterns: list[str], is_average: bool) -> None:
        if (flow := line.number(at)) and flow > 0:
            if is_average and system == "sanitary":
                add(line, 0, average_flow=Base(flow * inp.cfs))
            else:
                add(line, 0, flow=Base(flow * inp.cfs * inp.pattern_peak(patterns)))

    for line in inp["DWF"]:
        if line.word(1).upper() == "FLOW":
            base_flow(line, 2, line.words[3:], is_average=True)
    for line in inp["INFLOWS"]:
        if line.word(1).upper() != "FLOW":
            continue
        base_flow(line, 6, line.words[7:8], is_average=bool(line.word(7)))
        if not line.word(2):
            continue
        scale = inp.cfs * (1 if (factor := line.number(5)) is None else factor)
        if points := inp.series(line.word(2)):
            add(
                line,
                0,
                hydrograph=[(Base(time), Base(max(flow * scale, 0))) for time, flow in points],
            )
        else:
            add(line, 0, simulated=f"time series {line.word(2)}")
    catchments = {line.key for line in inp["SUBCATCHMENTS"]}
    nodes = {str(node["id"]).upper() for node in draft.entries("nodes")}
    for line in inp["SUBCATCHMENTS"]:
        if line.word(2).upper() in nodes or line.word(2).upper() not in catchments:
            add(line, 2, simulated=f"subcatchment {line.word(0)}")
    for line in inp["INLET_USAGE"]:
        add(line, 2, simulated=f"inlet on {line.word(0)}")
    for section, at in (("GROUNDWATER", 2), ("RDII", 0)):
        if system == "storm":
            for line in inp[section]:
                add(line, at, simulated=section.lower())
        elif inp[section]:
            draft.notes.append(
                f"The steady flows are for dry weather: [{section}] counts only in the simulation."
            )
    if any(line.key == "USE" and line.word(1).upper() == "INFLOWS" for line in inp["FILES"]):
        for node in draft.entries("nodes"):
            draft.add("loads", {"node": node["id"], "simulated": "an inflows file"}, draft.name)


def tailwater(inp: Inp, line: Line) -> Base | None:
    """An outfall's fixed stage, or the highest of one that varies."""
    kind, stages = line.word(2).upper(), []
    if kind == "FIXED":
        stages = [line.number(3)]
    elif kind in ("TIDAL", "TIMESERIES"):
        points = inp.curve(line.word(3))[1] if kind == "TIDAL" else inp.series(line.word(3))
        stages = [stage for _, stage in points]
        if not stages:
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
    if kind not in ("PUMP3", "PUMP5"):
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
