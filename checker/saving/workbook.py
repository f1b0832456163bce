"""A job's workbook with the values of a redesign, and its formats, notes and other sheets kept."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from checker.model.fields import Convention
from checker.readers.book import values
from checker.readers.book.grids import heading_row, tidy
from checker.readers.book.headings import Heading, Headings, plain
from checker.readers.book.layout import PARAMETERS, RAINFALL, readable, tabs
from checker.readers.book.reading import project_items, project_sheet
from checker.readers.book.slots import slots
from checker.readers.book.storms import STORMS, storm_columns
from checker.readers.cell_formats import shown
from checker.readers.sheet import Sheet, Shown
from checker.redesigning.outcome import Redesign, Revision
from checker.saving.edits import FIELDS, CannotEdit, bare_unit, digits, retyped, tolerance
from checker.saving.formulas import Place, areas, following
from checker.saving.paths import Move
from checker.saving.sheet_xml import Book, Content
from checker_common.problems import name_some
from checker_common.units import parse_quantity, unit_named

_SAME_SLOPE = 1e-9


class _Table(NamedTuple):
    """A sheet with the row of its headings, and the columns that hold fields."""

    sheet: Sheet
    top: int
    columns: dict[int, Heading]

    def places(self, row: int, field: str) -> list[Place]:
        found = (at for at, x in self.columns.items() if x.slot and x.slot.path == field)
        return [Place(self.sheet.name, row, at) for at in found]

    def cell(self, at: Place) -> Any:
        line = self.sheet.rows[at.row]
        return line[at.column] if at.column < len(line) else ""


def revised_workbook(
    source: Path, sheets: Sequence[Sheet], outcome: Redesign, move: Move
) -> tuple[bytes, list[str]]:
    try:
        book = Book(source)
    except Exception:  # it reads parts that a check does not, and a damaged zip raises many kinds
        raise CannotEdit("a part of the workbook is damaged") from None
    editor = _Editor(book, sheets, outcome)
    for revision in outcome.revisions:
        for field in (field for field in FIELDS if field in revision.fields):
            editor.revise(revision, field)
    notes = editor.settle_formulas()
    editor.move_paths(move)
    return editor.book.saved(), notes


def _table(sheet: Sheet, headings: Headings) -> _Table | None:
    if (top := heading_row(sheet, headings)) is None:
        return None
    read = {at: headings.field(tidy(cell)) for at, cell in enumerate(sheet.rows[top])}
    return _Table(sheet, top, {at: heading for at, heading in read.items() if heading})


class _Editor:
    def __init__(self, book: Book, sheets: Sequence[Sheet], outcome: Redesign) -> None:
        self.book, self._sheets, self._outcome = book, sheets, outcome
        self._si = outcome.site.units == "si"
        self._tables: dict[str, _Table] = {}
        self._rows: dict[str, list[tuple[_Table, int, int]]] = {}  # with how many pipes share it
        self._changed: set[Place] = set()
        self._replaced: set[Place] = set()
        for tab in sorted(tabs(), key=lambda tab: tab.row != "entry"):
            for sheet in (x for x in sheets if plain(x.name) == plain(tab.name)):
                if table := _table(sheet, Headings(readable(tab))):
                    self._tables[sheet.name] = table
                    if tab.section == "pipes" and tab.row != "item":
                        self._find_pipes(table, tab.row == "entry")

    def _find_pipes(self, table: _Table, one_a_row: bool) -> None:
        for row in range(table.top + 1, len(table.sheet.rows)):
            for at in table.places(row, "id")[:1]:
                said = values.text(table.cell(at))
                ids = [said] if one_a_row or said in self._rows else values.items(said, self._rows)
                for id_ in ids:
                    self._rows.setdefault(id_, []).append((table, row, len(ids)))

    def revise(self, revision: Revision, field: str) -> None:
        if not (rows := self._rows.get(revision.pipe)):
            raise CannotEdit(f"the row of pipe {revision.pipe} was not found")
        cells = [
            (table, at, count) for table, row, count in rows for at in table.places(row, field)
        ]
        filled = [item for item in cells if values.text(item[0].cell(item[1]))]
        if any(count > 1 for _, _, count in filled):
            raise CannotEdit(f"pipe {revision.pipe} shares the cell of its {field} with others")
        places = [at for _, at, count in filled or cells if count == 1][: len(filled) or 1]
        for at in places or [self._new_column(*rows[0][:2], field)]:
            content = self._content(at, revision, field)
            self.book.put(at, content)
            self._changed.add(at)
            if at in self.book.formulas and not content.formula:
                self._replaced.add(at)

    def _new_column(self, table: _Table, row: int, field: str) -> Place:
        slot, last = slots("pipes")[field], Place(table.sheet.name, table.top, max(table.columns))
        taken = [at.column for at in self.book.formulas if at.sheet == last.sheet]
        column = max(last.column, *(len(line) - 1 for line in table.sheet.rows), *taken) + 1
        heading = slot.heading(Convention(self._si))
        self.book.put(last._replace(column=column), Content(heading, style=self.book.style(last)))
        table.columns[column] = Heading(heading, slot)
        return Place(last.sheet, row, column)

    def _content(self, at: Place, revision: Revision, field: str) -> Content:
        if (value := revision.fields[field]) is None:
            return Content("")
        table, within = self._tables[at.sheet], tolerance(revision, field)
        bare, old = table.columns[at.column].unit or bare_unit(field, self._si), table.cell(at)
        if isinstance(old, str) and old.strip():
            return Content(retyped(old, value, bare, within))
        if field == "slope" and (kept := self._slope_formula(at, revision)):
            return kept
        # The cell's format may show a unit, which then outranks the heading's.
        sections = self.book.units.get(self.book.style(at).encode(), [])
        for scale, unit in [*((x.scale, x.unit) for x in sections if x.unit), (1, "")]:
            number = digits(value, unit_named(unit or bare).factor * scale, within)
            seen = shown(float(number), sections)
            if (seen.reads.partition(" ")[2] if isinstance(seen, Shown) else "") == unit:
                return Content(number, is_number=True)
        return Content(retyped(f"0 {bare}", value, bare, within))

    def _slope_formula(self, at: Place, revision: Revision) -> Content | None:
        """One that gives the slope from its own row's inverts and length stays."""
        table, formula = self._tables[at.sheet], self.book.formulas.get(at, "")
        own = [
            x for key in ("invert_up", "invert_down", "length") for x in table.places(at.row, key)
        ]
        read = areas(at.sheet, formula) or []
        old, new, cell = revision.before.slope, revision.after.slope, table.cell(at)
        if not (old and new is not None and len(read) == len(own) == 3):
            return None
        unit = table.columns[at.column].unit
        typed = parse_quantity(values.with_unit(values.shown(cell), unit), "")
        exact = math.isclose(typed, old, rel_tol=_SAME_SLOPE) and "ROUND" not in formula
        if exact and all(any(item.holds(x) for item in read) for x in own):
            return Content(repr(float(cell) * new / old), is_number=True, formula=formula)
        return None

    def settle_formulas(self) -> list[str]:
        """A value that is checked must not move when the workbook is next worked out."""
        held = set(filter(self._is_read, self.book.formulas))
        reached = following(self._changed, self.book.formulas, held)
        for at in reached & held:
            self.book.freeze(at)
        said = (
            ("The formula in {} is replaced by the new value.", self._replaced),
            (
                "The formula in {} is replaced by its value, or it would move with the new ones.",
                reached & held,
            ),
            ("The formula in {} is worked out afresh when the workbook is opened.", reached - held),
        )
        return [
            text.format(name_some([f"{at.sheet}!{at.name}" for at in sorted(places)]))
            for text, places in said
            if places
        ]

    def _is_read(self, at: Place) -> bool:
        if table := self._tables.get(at.sheet):
            return at.row > table.top and at.column in table.columns
        if (project := project_sheet(self._sheets)) and project.name == at.sheet:
            return any(at == place for place, _, _ in self._project_values())
        return plain(at.sheet) in map(plain, (PARAMETERS, RAINFALL, STORMS))

    def _project_values(self) -> Iterator[tuple[Place, str, str]]:
        headings = Headings(list(slots("").values()))
        if sheet := project_sheet(self._sheets):
            for row, column, item, cell in project_items(sheet):
                if (heading := headings.field(item)) and heading.slot:
                    yield Place(sheet.name, row, column), heading.slot.path, values.text(cell)

    def move_paths(self, move: Move) -> None:
        for at, field, said in self._project_values():
            new = said
            if field == "ruleset" and said:
                names = values.value(slots("")[field], "", said, at.sheet)
                moved = list(map(move.ruleset, names))
                new = said if moved == names else values.listed(moved)
            elif field in ("surface", "surface.file", "storms") and said[:1] not in "[{":
                new = move.surface(said)
            if new != said:
                self.book.put(at, Content(new))
        for sheet in (x for x in self._sheets if plain(x.name) == plain(STORMS)):
            if table := _table(sheet, Headings(storm_columns())):
                for row in range(table.top + 1, len(sheet.rows)):
                    for at in table.places(row, "file"):
                        if (said := values.text(table.cell(at))) and move.file(said) != said:
                            self.book.put(at, Content(move.file(said)))
