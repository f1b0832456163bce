"""The tables that a reviewer of a storm drain looks for first."""

import math
from collections import Counter
from itertools import islice

import numpy as np

from checker.flows.rational import intensity
from checker.model.scenarios import storm_name
from checker.model.storms import Rainfall
from checker.report.tables import Field, Table, table, text
from checker.result import Result, Row
from criteria.columns import Column
from criteria.wording import display, figure

_DURATIONS = (5, 10, 15, 20, 30, 45, 60)  # min, at which a formula is tabulated
_ROUNDING = 0.012  # An acre-inch an hour is 1.008 cfs, which most agencies take as 1.
_TABULATION = (
    *(text(key, key.capitalize()) for key in ("existing", "from", "to")),
    Field("length", "Length", "ft", 1),
    Field("own_area", "Area", "acre"),
    Field("own_c", "C"),
    Field("rational_area", "\u03a3A", "acre"),
    Field("effective_area", "\u03a3CA", "acre", 3),
    Field("time_of_concentration", "Tc", "min", 1),
    Field("duration", "Duration", "min", 1),
    Field("governing_intensity", "i", "in/h"),
    Field("flow", "Flow", "cfs"),
    text("basis", "Flow is"),
    Field("diameter", "Size", "in", 0),
    text("section", "Section"),
    Field("slope", "Slope", "%"),
    Field("full_flow", "Capacity", "cfs"),
    Field("velocity", "V", "ft/s"),
    *(
        Field(f"{key}_{end}", f"{heading} {end}", "ft")
        for key, heading in (("invert", "Invert"), ("rim", "Rim"), ("hgl", "HGL"))
        for end in ("up", "down")
    ),
)
_NOTE = "Capacity is flowing full, and V is at normal depth, or full if the flow has none."
_RATIONAL_NOTE = (
    "Area and C are those of the loads at the pipe's upstream node. The flow is \u03a3CA \u00d7 i"
)
_BASES = {
    "given": "stated for the pipe, and not computed",
    "inflows": "carried down from flows that the site states",
    "part area": "the greater peak from part of the area; \u03a3CA and i are for its duration",
    "held": "kept at the flow that reaches it, as CiA would be less",
    "over CiA": "raised by flow that is not from these areas, such as a stated inflow",
    "under CiA": "lowered by a flow stated upstream, a division or a restricted outlet",
}
_BASINS = (
    text("id", "Basin"),
    text("type", "Type"),
    text("place", "Place"),
    Field("opening", "Opening", "ft", 1),
    Field("curb_face", "Curb face", "in", 1),
    Field("arriving", "Own loads", "cfs"),
    Field("capacity", "Stated capacity", "cfs"),
    Field("rim", "Rim", "ft"),
    Field("invert", "Outlet invert", "ft"),
    Field("depth", "Rim to invert", "ft"),
    text("connector", "Connector"),
    Field("diameter", "Size", "in", 0),
    Field("flow", "Flow", "cfs"),
    Field("water_level", "Water level", "ft"),
    Field("freeboard", "Below rim", "ft"),
)


def _curve(result: Result, name: str | None) -> Rainfall | None:
    """Where `rainfall` and `storms` both give a storm, that of `rainfall` is used."""
    for item in filter(None, (result.site.rainfall, *result.site.storms)):
        own = storm_name(item.return_period) if item.return_period else None
        unnamed = name in (None, "the site's rainfall") and item is result.site.rainfall
        if item.has_curve and (unnamed or own == name):
            return item
    return None


def storms(result: Result) -> list[Table]:
    """The storms that were used, and their IDF curves."""
    site, si = result.site, result.site.units == "si"
    (unit, factor), level = display("in/h", si), "m" if si else "ft"
    stated = {storm_name(item.return_period): item for item in site.storms}
    outfalls = {x.id: x.tailwater for x in site.nodes if x.tailwater is not None}
    rows, curves = [], dict[str, Rainfall]()
    for name in (result.design_scenario, *result.scenario_tables):
        curve, words = _curve(result, name), "No curve is given; any flows are as stated"
        years = curve and curve.return_period
        title = name or (storm_name(years) if years else "Return period not stated")
        if curve and (x := curve.formula):
            words = f"i = {x.a / factor:.6g} / (t + {x.b / 60:g})^{x.c:g} {unit}, with t in minutes"
        elif curve:
            words = "The table below, interpolated linearly"
        curves |= {name or "Design storm": curve} if curve else {}
        levels = outfalls | (stated[title].tailwater if title in stated else {})
        some = [
            f"{figure(y * result.details.foot)} {level} at {id_}"
            for id_, y in islice(levels.items(), 8)
        ]
        tailwater = ", ".join(some) + ", \u2026" * (len(levels) > len(some))
        use = "Design storm" if name == result.design_scenario else "Other storm"
        rows.append((title, use, words, tailwater or "None stated"))
    fields = [text(name, name) for name in ("Storm", "Use", "Rainfall", "Tailwater")]
    return [Table("Design storms", fields, rows), _intensities(curves, unit, factor)]


def _intensities(curves: dict[str, Rainfall], unit: str, factor: float) -> Table:
    points = {name: dict(curve.idf or ()) for name, curve in curves.items()}
    times = sorted({t for x in points.values() for t in x}) or [60.0 * t for t in _DURATIONS]
    for name, curve in curves.items():
        if curve.formula:
            found = intensity(curve, Column.of(np.array(times))).data.tolist()
            points[name] = dict(zip(times, found, strict=True))
    rows = [(t / 60, *(x[t] / factor if t in x else None for x in points.values())) for t in times]
    fields = [Field("duration", "Duration", "min", 1), *(Field(x, x, unit) for x in points)]
    return Table("Rainfall intensity (IDF)", fields, rows if curves else [])


def _basis(row: Row, given: bool, inflow: float) -> str | None:
    """Why a pipe's flow is not its own CiA."""
    flow, area, rate = row["flow"], row.get("effective_area"), row.get("governing_intensity")
    if not flow:
        return None
    if given:
        return "given"
    if not area or not rate:
        return "inflows"
    if math.isclose(flow, area * rate, rel_tol=_ROUNDING):
        return "part area" if row["partial_area_governs"] else None
    if flow < area * rate:
        return "under CiA"
    return "held" if math.isclose(flow, inflow, rel_tol=1e-6) else "over CiA"


def _given(result: Result) -> set[str]:
    """The pipes whose flow is stated, in any storm, as just what they carry in this one."""
    stated = [(x.id, x.flow) for x in result.site.pipes if x.flow is not None]
    stated += [item for storm in result.site.storms for item in storm.pipe_flows.items()]
    volume = result.details.foot**3
    return {
        id_
        for id_, flow in stated
        if id_ in result.pipes and math.isclose(result.pipes[id_]["flow"] or 0, flow * volume)
    }


def tabulation(result: Result, most: int | None = None) -> Table:
    si = result.site.units == "si"
    pipes = [id_ for id_, row in result.pipes.items() if row["kind"] == "gravity"]
    shown = {id_: result.pipes[id_] for id_ in pipes[:most]}
    heads = {row["from"] for row in shown.values()}
    areas, products, inflows = (dict.fromkeys(heads, 0.0) for _ in range(3))
    for load in result.loads:
        if load["node"] in heads and load["area"] and load["runoff_coefficient"] is not None:
            areas[load["node"]] += load["area"]
            products[load["node"]] += load["area"] * load["runoff_coefficient"]
    for row in (*result.pipes.values(), *result.channels.values()):
        if row["to"] in heads:
            inflows[row["to"]] = max(inflows[row["to"]], row["flow"] or 0)
    given, rows = _given(result), []
    for id_, row in shown.items():
        node, barrels = row["from"], row["barrels"] or 1
        section = [f"{barrels:g} barrels"] * (barrels > 1)
        if row["shape"] != "circle" and row["width"] and row["height"]:
            size = f"{row['width']:.3g} \u00d7 {row['height']:.3g} {'m' if si else 'ft'}"
            section.append(f"{size} {row['shape']}".replace("_", " "))
        rows.append(
            row
            | {
                "id": id_,
                "existing": row["status"] == "existing",
                "own_area": areas[node] or None,
                "own_c": products[node] / areas[node] if areas[node] else None,
                "rational_area": row.get("rational_area") or None,
                "effective_area": row.get("effective_area") or None,
                "duration": row["governing_time"] if row.get("partial_area_governs") else None,
                "basis": _basis(row, id_ in given, inflows[node]),
                "section": ", ".join(section) or None,
                "rim_up": result.nodes[node]["rim"],
                "rim_down": result.nodes[row["to"]]["rim"],
            }
        )
    used = Counter(row["basis"] for row in rows)
    note = [_NOTE]
    if any(row["effective_area"] for row in rows):
        note.append(_RATIONAL_NOTE + (", unless it is marked." if used.keys() - {None} else "."))
    note += [f"\u201c{x.capitalize()}\u201d: {words}." for x, words in _BASES.items() if x in used]
    fields = (text("id", "Pipe"), *_TABULATION)
    return table("Storm drain tabulation", fields, rows, si, " ".join(note), len(pipes) - len(rows))


def catch_basins(result: Result, most: int | None = None) -> Table:
    basins = [node for node in result.details.nodes if node.kind == "catch_basin"]
    foot, rows = result.details.foot, []
    outlets = {row["from"]: (id_, row) for id_, row in result.pipes.items()} if basins else {}
    loads: dict[str, list[float | None]] = {}
    for load in result.loads if basins else ():
        loads.setdefault(load["node"], []).append(load["flow"])
    for node in basins[:most]:
        row, flows = result.nodes[node.id], loads.get(node.id, [None])
        id_, outlet = outlets.get(node.id, (None, {}))
        basin = vars(node.basin) if node.basin else {}
        rim, invert, level = row["rim"], outlet.get("invert_up"), row.get("water_level")
        rows.append(
            {key: outlet.get(key) for key in ("diameter", "flow")}
            | {
                key: basin[key] * foot**power
                for key, power in (("opening", 1), ("curb_face", 1), ("capacity", 3))
                if basin.get(key) is not None
            }
            | {
                "id": node.id,
                "type": basin.get("type"),
                "place": {True: "sump", False: "on grade", None: None}[node.sump],
                "arriving": None if None in flows else sum(filter(None, flows)),
                "rim": rim,
                "invert": invert,
                "depth": None if None in (rim, invert) else rim - invert,
                "connector": id_,
                "water_level": level,
                "freeboard": None if None in (rim, level) else rim - level,
            }
        )
    si = result.site.units == "si"
    return table("Catch basins", _BASINS, rows, si, more=len(basins) - len(rows))
