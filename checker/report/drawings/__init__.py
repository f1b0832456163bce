"""The report's drawings, as SVG."""

import math
from collections.abc import Mapping
from itertools import starmap
from typing import Any, NamedTuple

from checker.report.drawings.levels import level_chart
from checker.report.drawings.marks import Mark, marks
from checker.report.drawings.plan import plan
from checker.report.drawings.profile import MOST_REACHES, Profile
from checker.report.drawings.series import series_charts
from checker.report.drawings.setting import Setting
from checker.report.summary import counted
from checker.result import Result
from checker.result.runs import Reach

MOST_PROFILES = 30
MOST_CHARTS = 12


class Drawing(NamedTuple):
    title: str
    svg: str


def drawings(result: Result, before: Result | None = None) -> tuple[list[Drawing], list[str]]:
    """The drawings, and remarks on what is not drawn."""
    if not result.site.conduits:
        return [], []
    marked, remarks = marks(result), []
    sheets = [sheet for run in result.runs for sheet in _sheets(run)]
    if undrawn := len(result.pipes) + len(result.channels) - sum(map(len, sheets)):
        remarks.append(
            "For want of inverts or a length, there is no profile of "
            f"{counted(undrawn, 'conduit')}."
        )
    if len(sheets) > MOST_PROFILES:
        remarks.append(
            f"Of {len(sheets):,} profiles {MOST_PROFILES} are drawn, those with findings first."
        )
        sheets = sorted(sheets, key=lambda sheet: _urgency(sheet, marked))[:MOST_PROFILES]
    setting = Setting.of(result, [item for sheet in sheets for item in sheet], before)
    profiles = [Profile(result, sheet, setting, marked) for sheet in sheets]
    found = [
        Drawing(*plan(result, marked)),
        *(Drawing(item.title, item.svg()) for item in profiles),
    ]
    return found + _charts(result, remarks), remarks


def plan_of(result: Result) -> Drawing | None:
    """None for a site with no conduits."""
    return Drawing(*plan(result, marks(result))) if result.site.conduits else None


def profile_of(result: Result, kind: str, id_: str, before: Result | None = None) -> Drawing | None:
    """The sheet that shows an element, or None if no profile does. A node's is its outlet's."""
    sheets = [sheet for run in result.runs for sheet in _sheets(run)]
    for end in ("from", "to") if kind == "node" else ("",):
        for sheet in sheets:
            if any(x.row[end] == id_ if end else (x.kind, x.id) == (kind, id_) for x in sheet):
                profile = Profile(result, sheet, Setting.of(result, sheet, before), marks(result))
                return Drawing(profile.title, profile.svg())
    return None


def _sheets(run: list[Reach]) -> list[list[Reach]]:
    size = math.ceil(len(run) / math.ceil(len(run) / MOST_REACHES))
    return [run[start : start + size] for start in range(0, len(run), size)]


def _urgency(sheet: list[Reach], marked: Mapping[Any, list[Mark]]) -> tuple[int, int]:
    """A plain pair finds an element's marks, and is made far faster than an `ElementRef`."""
    found: list[Mark] = []
    for item in sheet:
        found += marked.get((item.kind, item.id), ())
        found += marked.get(("node", item.row["from"]), ())
    return -sum([mark.violation for mark in found]), -len(found)


def _charts(result: Result, remarks: list[str]) -> list[Drawing]:
    if not result.simulation:
        return []
    times, series = result.simulation["times"], result.simulation["hgl"]
    if len(series) > MOST_CHARTS:
        remarks.append(
            f"Of {len(series):,} surcharged nodes, the {MOST_CHARTS} deepest are charted."
        )
    unit, found = "m" if result.site.units == "si" else "ft", []
    for id_ in sorted(series, key=lambda id_: -result.nodes[id_]["surcharge_depth"])[:MOST_CHARTS]:
        title = f"Water level at {id_}"
        found.append(
            Drawing(title, level_chart(title, result.nodes[id_], times, series[id_], unit))
        )
    return [*starmap(Drawing, series_charts(result)), *found]
