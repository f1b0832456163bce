"""What a sample of a table's rows became, for holding its other columns against."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from checker.hydraulics.constants import Floats
from checker.hydraulics.sections import Sections
from checker.hydraulics.uniform import flow_at, uniform_flow
from checker.readers.draft import Entry
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import USUAL_N
from checker.readers.schedules.table import Column
from checker_common.units import METRE, find_unit


class Built:
    """Each figure is in feet and seconds, and is NaN where a row has none."""

    def __init__(self, sample: Sample, nodes: Mapping[str, Entry]) -> None:
        self.sample, self.table, self.nodes = sample, sample.table, nodes
        self.is_sanitary = self.table.draft.data.get("system") == "sanitary"
        entries = self.table.entries
        self.entries = [
            entries[row] if entries and self.table.kind != "loads" else {} for row in sample.rows
        ]

    def of(self, name: str) -> Floats:
        return np.array([entry.get(name) for entry in self.entries], dtype=float)

    def stated(self, column: Column) -> Floats:
        """A column of lengths, levels or velocities."""
        unit = find_unit(column.unit) if column.unit else None
        return self.sample.numbers(column) * (unit.factor if unit else METRE**self.table.si)

    def ids(self, key: str) -> list[str]:
        """The nodes that each pipe's `from` or `to` names, or each node's `id`."""
        typed, rows = self.table.texts(key), zip(self.sample.rows, self.entries, strict=True)
        return [entry.get(key, typed[row]) for row, entry in rows]

    def rims(self, key: str) -> Floats:
        return np.array([self.nodes.get(id_, {}).get("rim") for id_ in self.ids(key)], dtype=float)

    def lowest_inverts(self) -> Floats:
        """Of the pipes at each node."""
        lowest: dict[str, float] = {}
        for pipe in self.table.draft.entries("pipes"):
            for end, invert in (("from", "invert_up"), ("to", "invert_down")):
                if end in pipe and invert in pipe:
                    lowest[pipe[end]] = min(pipe[invert], lowest.get(pipe[end], np.inf))
        return np.array([lowest.get(id_, np.nan) for id_ in self.ids("id")])

    def crowns(self, key: str) -> Floats:
        """The highest at each node. There is none where a pipe is pumped, or has no invert."""
        highest: dict[str, float] = {}
        for pipe in self.table.draft.entries("pipes"):
            size = np.inf if pipe.get("kind") else pipe.get("diameter", pipe.get("height", np.inf))
            for end, invert in (("from", "invert_up"), ("to", "invert_down")):
                id_, crown = pipe.get(end, ""), pipe.get(invert, np.inf) + size
                highest[id_] = max(crown, highest.get(id_, crown))
        return np.array([highest.get(id_, np.inf) for id_ in self.ids(key)])

    @cached_property
    def slope(self) -> Floats:
        implied = (self.of("invert_up") - self.of("invert_down")) / self.of("length")
        return np.where(np.isnan(implied), self.of("slope"), implied)

    @cached_property
    def height(self) -> Floats:
        return np.fmax(self.of("diameter"), self.of("height"))

    @cached_property
    def uniform(self) -> tuple[Floats, Floats, Floats]:
        """The full flow of each single round pipe, and the d/D and velocity of its own flow."""
        size, n = self.of("diameter"), np.where(self.of("n") > 0, self.of("n"), USUAL_N)
        known = (size > 0) & (self.slope > 0) & ~(self.of("barrels") > 1)
        size, slope = (np.where(known, each, 1) for each in (size, self.slope))
        sections, flow = Sections.of("circle", size, size), self.of("flow")
        normal = uniform_flow(sections, np.where(flow > 0, flow, 0), slope, n)
        flowing = known & (flow > 0)
        return (
            np.where(known, flow_at(sections, size, slope, n), np.nan),
            np.where(flowing, normal.depth / size, np.nan),
            np.where(flowing, normal.velocity, np.nan),
        )
