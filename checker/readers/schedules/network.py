"""Building a site's nodes, pipes and loads from its tables."""

import math
from collections.abc import Iterable, Sequence
from statistics import median

import numpy as np

from checker.model.fields import LOCATION_KEY, Base
from checker.readers.draft import Draft, Entry, as_entries
from checker.readers.schedules import cells, units
from checker.readers.schedules.breaks import doubt_breaks
from checker.readers.schedules.ends import Names
from checker.readers.schedules.joins import KEYS
from checker.readers.schedules.levels import levels, question_depths
from checker.readers.schedules.loads import add_loads
from checker.readers.schedules.node_kinds import node_kinds
from checker.readers.schedules.pipes import add_pipes
from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.status import mark_implied_nodes, statuses
from checker.readers.schedules.table import Table
from checker.readers.schedules.words import words_in

_ORDER = ("nodes", "pipes", "loads")
_INVERT_WORDS = ("inv", "invert", "ie", "il")
_NO_LEVEL = ("depth", "to", "diff", "difference", "sump")
_DEEPEST_MANHOLE = 100  # ft
_SAME_INVERT = 0.05  # ft


def _next_listed(nodes: list[str], ends: Iterable[list[list[str]]]) -> list[str]:
    """For each of some nodes, the first of them that its flow reaches."""
    below = {
        start: stop for starts, stops in ends for start, stop in zip(starts, stops, strict=True)
    }
    listed, reached = set(nodes), []
    for node in nodes:
        passed, step = [], below.get(node, "")
        while step and step not in listed:
            passed.append(step)
            step = below.pop(step, "")
        below.update(dict.fromkeys(passed, step))
        reached.append(step)
    return reached


def _note_blank_flows(table: Table, starts: list[str]) -> None:
    """Where most pipes have a flow of their own, a blank or 0 is not the flow from upstream."""
    if "flow" not in table.columns:
        return
    faulty = {report.row for report in table.draft.reports}
    blank = [
        row
        for row, pipe in enumerate(table.entries)
        if "flow" not in pipe and pipe[LOCATION_KEY] not in faulty
    ]
    if blank and 2 * len(blank) < len(starts):
        needs = f"a flow under '{table.columns['flow'].heading}', as the other pipes have"
        nodes = list(filter(None, (starts[row] for row in blank)))
        table.draft.unmodelled(needs, table.locations[blank[0]], flow_below=nodes)


def _note_last_loads(part: Table, ids: list[str], pipes: list[Entry]) -> None:
    """A line's last row loads none of its pipes, but another table may lead on from there."""
    starts = {pipe.get("from") for pipe in pipes}
    for column in part.helpers:
        for id_, cell, location in zip(ids, part.cells_of(column), part.locations, strict=True):
            if id_ in starts and cells.word(cell).strip("0.,"):
                needs = (
                    f"the '{column.heading}' of {id_} to be moved from the last row of its line to"
                    " the row of the pipe that leaves it, or to a table of loads"
                )
                part.draft.unmodelled(needs, location, flow_below=[id_])


def _question_other_inverts(table: Table, tables: Sequence[Table]) -> None:
    """A manhole table may give an invert for each of its pipes, and not say which is whose."""
    read = [name for name in ("invert_in", "invert", "invert_out") if name in table.columns]
    relied_on = any(
        other.kind == "pipes" and not other.columns.keys() & {"invert_up", "invert_down"}
        for other in tables
    )
    if read in ([], ["invert_out"]) or not relied_on or table.told.intersection(read):
        return  # with outlets alone, no pipe is given a lower end
    sample = Sample(table)
    for column in table.unused():
        words = set(words_in(column.heading))
        if words.isdisjoint(_INVERT_WORDS) or not words.isdisjoint(_NO_LEVEL):
            continue
        figures = sample.numbers(column)
        apart = np.all([figures != sample.of(name) for name in read], axis=0)
        apart &= ~np.isclose(sample.of("rim") - figures, sample.of("invert"), atol=_SAME_INVERT)
        if np.nan_to_num(figures[apart]).any():
            question = (
                f"'{column.heading}' gives a second invert at a manhole, and does not say for"
                " which pipe. Put each pipe's two inverts in the table of pipes."
            )
            answer = option(table, read[0], table.columns[read[0]])
            raise ask(table, question, {answer: "to go without it"})


def _note_shared_totals(table: Table, ends: dict[int, list[list[str]]]) -> None:
    """A trunk's running total may take in a branch that another table loads as well."""
    if any(name.startswith("total_") for name in table.columns):
        fed = {stop for key, (_, stops) in ends.items() if key != id(table) for stop in stops}
        table.draft.note(
            f"In {table.sheet.title}, pipes of another table also drain to {{}}. Their loads are"
            " counted twice if the running total includes them; one table of all the pipes avoids"
            " that.",
            [start for start in ends[id(table)][0] if start and start in fed],
        )


def _losses(table: Table) -> units.Values:
    """A program writes a K of zero where it works the loss out in some other way."""
    return [k or None for k in units.measure(table, "junction_k", "")]


def _with_lower_end(pipe: Entry) -> Entry:
    """Where it has none, that to which its slope leads."""
    if "invert_down" in pipe or not pipe.keys() >= {"invert_up", "slope", "length"}:
        return pipe
    return pipe | {"invert_down": pipe["invert_up"] - pipe["slope"] * pipe["length"]}


class Builder:
    def __init__(self, draft: Draft, system: str) -> None:
        self.draft, self.system = draft, system
        self.nodes: dict[str, Entry] = {}
        self.disputed: list[str] = []
        self.lower: tuple[list[str], list[str]] = [], []  # than a pipe: inlets, and outlets
        self.inverts: dict[str, tuple[Base | None, Base | None]] = {}  # of inlets, and of outlets

    def build(self, tables: Sequence[Table]) -> None:
        self.names = Names(tables, self.draft)
        tables = [table for table in tables if not table.is_results]
        for table in tables:
            if table.kind == "nodes":
                self.add_nodes(table)
                _question_other_inverts(table, tables)
        listed = any(table.kind == "nodes" and not table.is_part for table in tables) and set(
            self.nodes
        )
        ends: dict[int, list[list[str]]] = {}
        for table in tables:
            if table.kind == "pipes" and table.columns.keys() & {
                "invert",
                "invert_in",
                "invert_out",
            }:
                self.add_inverts(table, self.names.of(table, "from"), levels(table, "rim_up"))
        for table in tables:
            if table.kind == "pipes":
                pipes = add_pipes(table, self.names, self.inverts, self.system)
                self.add_ends(table, pipes)
                question_depths(table, pipes, self.nodes)
                if table.sheet.shapes:
                    from checker.readers.schedules.doubts.map_scale import review_pipes

                    review_pipes(table, pipes, self.nodes)
                self.compare_inverts(pipes)
                ends[id(table)] = [[pipe.get(key, "") for pipe in pipes] for key in ("from", "to")]
        typed, drawn = (
            [
                item.entries
                for item in tables
                if id(item) in ends and bool(item.sheet.shapes) is on_map
            ]
            for on_map in (False, True)
        )
        doubt_breaks(typed, drawn, self.nodes, listed or (), self.draft)
        for table in sorted(tables, key=lambda table: _ORDER.index(table.kind)):
            if table.kind == "pipes":
                nodes, below = ends[id(table)]
                _note_shared_totals(table, ends)
            else:
                nodes, below = self.names.of(table, KEYS[table.kind]), []
                if any(name.startswith("total_") for name in table.columns):
                    below = _next_listed(nodes, ends.values())
            add_loads(table, nodes, below, self.system)
        for table in tables:
            if table.kind == "pipes" and not self.draft.entries("loads"):
                _note_blank_flows(table, ends[id(table)][0])
            elif table.is_part:
                conduits = self.draft.entries("pipes", "channels")
                _note_last_loads(table, self.names.of(table, "id"), conduits)
        first = next(table for table in tables if table.kind == "pipes")
        first.warn(
            "The manhole table's invert is above the pipe's at {}; the pipe's is used.",
            self.disputed,
        )
        for side, ids in zip(("in", "out"), self.lower, strict=True):
            first.warn(
                f"The manhole table's {side}let invert is below the pipe's at {{}};"
                " the pipe's is used.",
                ids if any(f"invert_{side}" in item.columns for item in tables) else [],
            )
        named = (node for id_, node in self.nodes.items() if not (listed and id_ in listed))
        mark_implied_nodes(named, self.draft.entries("pipes", "channels"))
        if listed:
            self.draft.note(
                "These nodes are not in the manhole table, and are taken as manholes: {}.",
                [id_ for id_ in self.nodes if id_ not in listed],
            )

    def add_nodes(self, table: Table) -> None:
        ids, rims = self.names.of(table, "id"), levels(table, "rim")
        columns: dict[str, Sequence[object]] = {
            "rim": rims,
            "kind": node_kinds(table),
            "diameter": [value or None for value in units.size(table, "diameter", 16, 18)],
            "tailwater": levels(table, "tailwater"),
            "x": units.measure(table, "x", "ft"),
            "y": units.measure(table, "y", "ft"),
            "junction_k": _losses(table),
            **statuses(table),
        }
        nodes = as_entries({"id": [id_ or None for id_ in ids], **columns}, table.locations)
        self.draft.extend("nodes", nodes)
        table.entries = nodes
        self.nodes.update(zip(ids, nodes, strict=True))
        self.add_inverts(table, ids, rims)
        if table.sheet.shapes:
            from checker.readers.schedules.doubts.map_rivals import note_other_rims
            from checker.readers.schedules.doubts.map_warnings import review_layer

            note_other_rims(table)
            review_layer(table, nodes, self.nodes)

    def add_inverts(self, table: Table, ids: list[str], rims: units.Values) -> None:
        common, into, out = (
            self.node_inverts(table, name, rims) for name in ("invert", "invert_in", "invert_out")
        )
        for id_, both, inlet, outlet in zip(ids, common, into, out, strict=True):
            self.inverts[id_] = (
                both if inlet is None else inlet,
                both if outlet is None else outlet,
            )

    def node_inverts(self, table: Table, name: str, rims: units.Values) -> units.Values:
        """A column called an invert sometimes holds the depth to it."""
        values = levels(table, name)
        pairs = [
            (rim, value)
            for rim, value in zip(rims, values, strict=True)
            if rim is not None and value is not None
        ]
        if (
            pairs
            and median(rim - value for rim, value in pairs)
            > _DEEPEST_MANHOLE
            > median(value for _, value in pairs)
            > 0
        ):
            self.draft.notes.append(
                f"In {table.sheet.title}, '{table.columns[name].heading}' is taken as a depth "
                "below the rim."
            )
            return [
                None if rim is None or value is None else Base(rim - value)
                for rim, value in zip(rims, values, strict=True)
            ]
        return values

    def add_ends(self, table: Table, pipes: list[Entry]) -> None:
        """The nodes that pipe rows name, with any rims and places that those rows give."""
        shapes, disputed = table.sheet.shapes if table.sheet.measured else None, []
        known, added = self.nodes, []
        for key, name, end in (("from", "rim_up", 0), ("to", "rim_down", -1)):
            for pipe, rim, row in zip(pipes, levels(table, name), table.rows, strict=True):
                if (id_ := pipe.get(key)) is None:
                    continue
                if (node := known.get(id_)) is None:
                    node = known[id_] = {"id": id_, LOCATION_KEY: pipe[LOCATION_KEY]}
                    added.append(node)
                if rim is not None and (first := node.setdefault("rim", rim)) != rim:
                    disputed += [id_] * (abs(first - rim) > 0.01)
                    node["rim"] = min(first, rim)
                if not shapes and (drawn := table.sheet.shapes) and drawn[row]:
                    self.draft.unscaled.setdefault(id_, drawn[row][end])
                if shapes and shapes[row]:
                    node.setdefault("sketch", tuple(map(Base, shapes[row][end])))
                    if not end and self.draft.on_grid and len(shapes[row]) > 2:
                        pipe["vertices"] = [tuple(map(Base, point)) for point in shapes[row]]
        for pipe, k in (
            zip(pipes, _losses(table), strict=True) if "junction_k" in table.columns else ()
        ):
            if k and (node := known.get(pipe.get("from", ""))):
                node["junction_k"] = max(k, node.get("junction_k", k))
        self.draft.extend("nodes", added)
        table.warn("The rows give more than one rim for {}; the lowest is used.", disputed)

    def compare_inverts(self, pipes: list[Entry]) -> None:
        """A manhole's invert may be a sump below its pipes, but should not stand above them all."""
        lowest: dict[tuple[str, int], float] = {}
        for pipe in map(_with_lower_end, pipes) if self.inverts else ():
            for side, (end, name) in enumerate((("to", "invert_down"), ("from", "invert_up"))):
                if name in pipe and (key := (pipe.get(end, ""), side))[0] in self.inverts:
                    lowest[key] = min(pipe[name], lowest.get(key, math.inf))
        for (id_, side), level in lowest.items():
            if (own := self.inverts[id_][side]) is not None and own > level + _SAME_INVERT:
                self.disputed.append(id_)
            elif own is not None and own < level - _SAME_INVERT:
                self.lower[side].append(id_)
