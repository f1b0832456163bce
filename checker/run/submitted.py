"""A study's printed figures, read from a table and matched to the site."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from checker.facts import VOCABULARY
from checker.model import Site
from checker.model.figures import Figure
from checker.readers.exports import Export, read_sheets
from checker.readers.schedules import cells
from checker.readers.schedules.ends import without_point_zero
from checker.readers.schedules.headings import readings, recognise
from checker.readers.sheet import Sheet
from checker_common.problems import InputError, Problem, name_some
from checker_common.units import find_unit, shown_unit

_SUBJECTS = {"conduit": "pipes", "node": "nodes"}
_OTHER_NAMES = {
    **dict.fromkeys(("dd", "depthratio", "depthtodiameter", "percentfull"), "depth_ratio"),
    **dict.fromkeys(("v", "vel", "peakvelocity", "designvelocity"), "velocity"),
    **dict.fromkeys(("capacity", "fullcapacity", "qfull", "qcap"), "full_flow"),
    **dict.fromkeys(("pf", "peakfactor"), "peaking_factor"),
    **{"peakflow": "flow", "depth": "normal_depth", "tc": "time_of_concentration"},
}
_SEARCHED_ROWS = 40


def with_figures(site: Site, path: Path) -> Site:
    notes: list[str] = []
    problems: list[Problem] = []
    figures = [
        figure
        for sheet in read_sheets(Export(path), notes)
        for figure in _Table(sheet, site, notes, problems).figures()
    ]
    if not (figures or problems):
        hint = "Head one column 'pipe' or 'node', and others such as 'flow (gpm)' and 'velocity'."
        problems.append(Problem("No figures were found to compare.", hint, str(path)))
    if problems:
        raise InputError(*problems)
    old = site.origin
    origin = old._replace(
        notes=(*old.notes, *notes), inputs=(*old.inputs, path), figures=(*old.figures, *figures)
    )
    return site.model_copy(update={"origin": origin})


class _Table:
    def __init__(self, sheet: Sheet, site: Site, notes: list[str], problems: list[Problem]) -> None:
        self.sheet, self.site, self.notes, self.problems = sheet, site, notes, problems

    def figures(self) -> Iterator[Figure]:
        for row, line in enumerate(self.sheet.rows[:_SEARCHED_ROWS]):
            headings = list(map(cells.text, line))
            for subject, kind in _SUBJECTS.items():
                keys = [at for at, text in enumerate(headings) if _is_id(text, kind)]
                columns = {
                    at: found for at, text in enumerate(headings) if (found := _fact(text, subject))
                }
                if keys and columns:
                    ignored = [
                        text
                        for at, text in enumerate(headings)
                        if text and at not in (keys[0], *columns)
                    ]
                    if ignored:
                        self.notes.append(
                            f"In {self.sheet.title}, these columns are not compared: "
                            f"{name_some(ignored, 60)}."
                        )
                    yield from self._below(row, subject, keys[0], columns)
                    return
        if any(cell not in (None, "") for line in self.sheet.rows for cell in line):
            self.notes.append(
                f"{self.sheet.title} is not compared: it has no column of pipes or nodes beside"
                " one of figures."
            )

    def _kinds(self, subject: str) -> dict[str, str]:
        site = self.site
        if subject == "conduit":
            return {item.id: item.noun for item in site.conduits}
        ends = [end for item in site.conduits for end in (item.from_node, item.to_node)]
        return dict.fromkeys([*ends, *(node.id for node in site.nodes)], "node")

    def _below(
        self, heading: int, subject: str, key: int, columns: dict[int, tuple[str, str]]
    ) -> Iterator[Figure]:
        width = len(self.sheet.rows[heading])
        lines = [[*line, *[""] * width] for line in self.sheet.rows[heading + 1 :]]
        kinds, typed = self._kinds(subject), [cells.text(line[key]) for line in lines]
        comma = cells.decimal_comma(
            (line[at] for line in lines for at in columns), self.sheet.decimal_comma
        )
        if comma is None:
            hint = "Use a point for decimals, and no thousands separators."
            raise InputError(
                Problem(
                    "It is unclear whether its commas mark decimals.",
                    hint,
                    self.sheet.where(heading),
                )
            )
        for row, (line, own, plain) in enumerate(
            zip(lines, typed, without_point_zero(typed), strict=True), heading + 1
        ):
            id_, where = own if own in kinds else plain, self.sheet.where(row)
            if id_ in kinds:
                for at, (fact, unit) in columns.items():
                    try:
                        blank = cells.text(line[at]).upper() == "#N/A"  # the study has no figure
                        if not blank and (found := cells.quantity(line[at], comma)):
                            shown = self._unit(subject, fact, found[1] or unit)
                            yield Figure(
                                kinds[id_],
                                id_,
                                fact,
                                shown,
                                found[0],
                                _last_digit(line[at], comma),
                                where,
                            )
                    except ValueError as error:
                        place = (
                            self.sheet.where(heading) if isinstance(error, _UnitError) else where
                        )
                        self.problems.append(Problem(f"{fact}: {error}", "", place))
            elif id_ and not re.match(r"(?i)(grand |sub)?totals?\b", id_):
                noun = "pipe" if subject == "conduit" else subject
                self.problems.append(
                    Problem(f"The site has no {noun} '{id_}'.", "Correct or remove the row.", where)
                )

    def _unit(self, subject: str, fact: str, stated: str) -> str:
        wanted = VOCABULARY.subjects[subject].facts[fact].type
        if not stated and wanted.unit in ("cfs", "gpm") and self.site.system == "sanitary":
            raise _UnitError("On a sanitary site a flow must state its unit, as in 'flow (gpm)'.")
        unit = stated or shown_unit(wanted.unit, self.site.units == "si")
        if (found := find_unit(unit)) is None or found.dimension != wanted.dimension:
            raise _UnitError(f"'{unit}' does not suit it. Use a unit such as {wanted.unit or '%'}.")
        return unit


class _UnitError(ValueError):
    """A fault of a whole column."""


def _is_id(heading: str, kind: str) -> bool:
    found = recognise(heading, kind)
    return bool(found and found[0] == "id") or (kind == "pipes" and heading.lower() == "channel")


def _fact(heading: str, subject: str) -> tuple[str, str] | None:
    """The fact that a heading names, and its unit."""
    facts = VOCABULARY.subjects[subject].facts
    numbers = {
        name.replace("_", ""): name for name, fact in facts.items() if fact.type.kind == "number"
    }
    for key, unit in readings(heading):
        if (name := _OTHER_NAMES.get(key) or numbers.get(key, "")) in facts:
            return name, unit or "%" * (key == "percentfull")
    found = recognise(heading, _SUBJECTS[subject])
    return (found[0], found[2]) if found and found[0] in numbers.values() else None


def _last_digit(cell: Any, comma: bool) -> float:
    """
    >>> _last_digit("1.30", False), _last_digit("1.200,5 gpm", True), _last_digit(381.0, False)
    (0.01, 0.1, 1.0)
    """
    typed = cells.with_unit(cell)
    decimals = re.search(r",(\d+)" if comma and isinstance(cell, str) else r"\.(\d+)", typed)
    exponent = re.search(r"\d[eE]([-+]?\d{1,2})", typed)
    return 10.0 ** ((int(exponent[1]) if exponent else 0) - (len(decimals[1]) if decimals else 0))
