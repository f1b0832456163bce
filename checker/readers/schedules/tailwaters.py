"""The water level at each outfall, where a table gives it on a pipe's row or as a result."""

import math
import re
from collections.abc import Sequence

from checker.model.fields import LOCATION_KEY
from checker.readers.draft import CONDUITS, Draft, Entry, text_of
from checker.readers.schedules import cells
from checker.readers.schedules.direction import follows_flow
from checker.readers.schedules.ends import Names
from checker.readers.schedules.levels import levels
from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.table import Column, Table
from checker.readers.schedules.words import words_in
from checker_common.problems import name_some
from checker_common.units import METRE

_FIELDS = {"pipes": ("tailwater", "water_level"), "nodes": ("water_level",), "loads": ()}
_DEEPEST = 50  # ft of water over a crown; a greater figure is no level
_RECEIVING = frozenset({"tailwater", "tw", "tail", "boundary", "tide", "tidal", "bfe", "hwl"})
_WATER = _RECEIVING | {"hgl", "ws", "wse", "wsel", "wsl", "water", "stage", "flood"}
TAILWATER = re.compile(r"tail ?water|\btw\b|starting (?:hgl|ws)", re.IGNORECASE)
_FOOTNOTES = 20  # rows
_IN_THE_GROUND = re.compile(r"table|ground|main|line\b(?<!grade line)", re.IGNORECASE)
_MARKS = re.compile(r"(?<=\d)[ *ij]+$")  # Hydraflow's, for surcharge, inlet control and a jump


def add_tailwaters(tables: Sequence[Table], names: Names, draft: Draft) -> None:
    """A computed level counts only above the crown, as a lower one may be the pipe's own depth."""
    sources = [
        (table, name) for table in tables for name in _FIELDS[table.kind] if name in table.columns
    ]
    wanted = _WATER - {"flood"} if draft.data.get("system") == "sanitary" else _WATER
    unread = [
        (table, column)
        for table in tables
        for column in table.unused()
        if table.kind != "loads"
        and table.told.isdisjoint(_FIELDS["pipes"])
        and not wanted.isdisjoint(words_in(column.heading))
        and not _IN_THE_GROUND.search(column.heading)
    ]
    remarks = [(table, said) for table in tables if (said := _remark(table))]
    if not (sources or unread or remarks):
        return
    outfalls = {
        text_of(node, "id"): node
        for node in draft.entries("nodes")
        if node.get("kind") == "outfall" and "tailwater" not in node
    }
    last = [item for item in draft.entries(*CONDUITS) if item.get("to") in outfalls]
    ending_at = {item[LOCATION_KEY]: item["to"] for item in last}
    crowns = {item["to"]: _crown(item) for item in sorted(last, key=_crown, reverse=True)}
    for table, name in sources:
        on_pipes = table.kind == "pipes"
        ids = list(map(ending_at.get, table.locations)) if on_pipes else names.of(table, "id")
        rows = [row for row, id_ in enumerate(ids) if id_ in crowns]
        # The level at the outlet of a pipe that is turned round may be in another column.
        if table.turned and name == "water_level" and not follows_flow(table, name):
            rows = [row for row in rows if not table.turned[row]]
        some = table.aside(rows)
        some.put(name, [_MARKS.sub("", cells.with_unit(cell)) for cell in some.cells(name)])
        used = []
        for row, level in zip(rows, levels(some, name), strict=True):
            node = outfalls[id_ := str(ids[row])]
            if level is not None and (name == "tailwater" or level > crowns[id_]):
                node["tailwater"] = max(level, node.get("tailwater", level))
                used.append(id_)
        for report in some.draft.reports:
            node = outfalls[str(ids[rows[some.locations.index(report.problem.location)]])]
            draft.bad_row(report.problem, "tailwater", node, certain=True)
        heading = table.columns[name].heading
        draft.note(f"In {table.sheet.title}, '{heading}' is the tailwater at {{}}.", used)
        table.taken_as[name] = some.taken_as[name]
        if not used and name not in table.told:
            unread += [(table, table.columns[name])] * (name == "tailwater")
            del table.columns[name]
    free = {id_: crown for id_, crown in crowns.items() if "tailwater" not in outfalls[id_]}
    for table, column in unread if free else ():
        on_pipes = table.kind == "pipes"
        ids = list(map(ending_at.get, table.locations)) if on_pipes else names.of(table, "id")
        _question_level(table, column, [free.get(id_ or "") for id_ in ids])
        given = (
            cells.number(cell, bool(table.sheet.decimal_comma)) for cell in table.cells_of(column)
        )
        if TAILWATER.search(column.heading) and any(level > 0 for level in given):
            remarks.append((table, column.heading))
    draft.notices += [
        f"In {table.sheet.title}, '{said}' is not used, and {name_some(list(free))} is taken to"
        " discharge freely. Give an outfall's tailwater as an elevation, on its own row."
        for table, said in (remarks if len(free) == len(crowns) > 0 else ())
    ]


def _remark(table: Table) -> str:
    """Words above or below a table that state its tailwater."""
    if table.kind != "pipes" or table.sheet.shapes or not table.rows:
        return ""
    lines, last = table.sheet.rows, table.rows[-1] + 1
    outside = (*lines[: max(table.start - 1, 0)], *lines[last : last + _FOOTNOTES])
    for line in outside:
        text = " ".join(filter(None, map(cells.text, line)))
        if (found := TAILWATER.search(text)) and re.search(r"\d\.\d|[=:] ?\d", text[found.end() :]):
            return text[found.start() :][:60]
    return ""


def _question_level(table: Table, column: Column, crowns: list[float | None]) -> None:
    """An outfall that is under water would be taken as free. Only its row has one of `crowns`."""
    comma, foot = bool(table.sheet.decimal_comma), METRE if table.si else 1
    figures = [cells.number(cell, comma) * foot for cell in table.cells_of(column)]
    given = [(level, crown) for level, crown in zip(figures, crowns, strict=True) if level > 0]
    # A level that every pipe has may be the one at its upstream end.
    at_outlet = table.kind == "nodes" or not _RECEIVING.isdisjoint(words_in(column.heading))
    depths = [level - crown for level, crown in given if crown is not None]
    stands_alone = len(depths) == len(given) < len(crowns)
    if (at_outlet or stands_alone) and any(0 < depth < _DEEPEST for depth in depths):
        answers = {
            option(table, "tailwater", column): "if it is",
            option(table, "tailwater", "none"): "if the outfall is free",
        }
        question = f"'{column.heading}' is above the pipe at an outfall, and may be its tailwater."
        raise ask(table, question, answers)


def _crown(pipe: Entry) -> float:
    """At its outlet. With no invert, any level may be above it."""
    invert: float = pipe.get("invert_down", -math.inf)
    return invert + float(pipe.get("diameter") or pipe.get("height") or 0)
