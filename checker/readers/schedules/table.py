"""A table that has been found in a sheet, read a column at a time."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, compress
from typing import Any, NamedTuple

from checker import bulk
from checker.hydraulics.constants import Floats
from checker.model.reading import ReadColumn, Reading
from checker.readers.draft import Draft, Entry
from checker.readers.schedules import cells
from checker.readers.schedules.headings import unit_of
from checker.readers.schedules.patterns import ADDED
from checker.readers.sheet import Sheet
from checker_common.problems import InputError, Problem, Question

TEXT_FIELDS = frozenset(
    {"id", "from", "to", "node", "name", "material", "lining", "land_use", "shape", "kind"}
    | {"role", "system", "direction", "active", "status"}
)
_MENDS = {"diameter": "Write a size such as 18, 2-24 in or 6 ft x 4 ft box."}
_UNPROPOSED = 99  # the doubt of a column that no heading proposes
Quantity = tuple[float, str] | None


class Column(NamedTuple):
    at: int
    heading: str
    unit: str
    doubt: int


@dataclass
class Table:
    """A table's `rows` are those of the sheet that hold data, from its row `start` on.

    Headings have `proposed` some columns for each field, and `columns` holds the one in use.
    `mapped` are the user's mappings that fitted, and `told` their fields. `helpers` are columns
    that serve another. In a `chained` table a row's own id names its upper end. The rows that are
    `turned` were drawn against their flow. A table that `is_part` of another is not shown.
    """

    sheet: Sheet
    kind: str
    headings: list[str]
    columns: dict[str, Column]
    mapped: set[str]
    draft: Draft
    rows: list[int] = field(default_factory=list)
    start: int = 0
    passed_over: list[int] = field(default_factory=list)  # rows of totals and remarks
    unsummed: set[int] = field(default_factory=set)  # those of them whose loads sum no others
    proposed: dict[str, list[Column]] = field(default_factory=dict)
    told: set[str] = field(default_factory=set)
    helpers: dict[Column, str] = field(default_factory=dict)
    chained: bool = False
    turned: list[bool] = field(default_factory=list)
    is_part: bool = False
    si: bool = False
    taken_as: dict[str, str] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)  # what its rows became, one each
    _cells: dict[int, list[Any]] = field(default_factory=dict)
    _put: dict[str, list[Any]] = field(default_factory=dict)
    _plain: dict[str, Floats | None] = field(default_factory=dict)
    _quantities: dict[str, list[Quantity]] = field(default_factory=dict)

    @property
    def is_results(self) -> bool:
        """Whether it gives only the water levels of nodes that are described elsewhere."""
        return self.columns.keys() - {"id", "active", "status"} == {"water_level"}

    def aside(self, rows: Sequence[int]) -> "Table":
        """Some of its rows to try a reading on, whose faults and notes are not reported."""
        put = {name: [values[row] for row in rows] for name, values in self._put.items()}
        copy = replace(self, draft=Draft(self.draft.name), taken_as={}, turned=[], _put=put)
        copy.set_rows([self.rows[row] for row in rows])
        return copy

    def all_columns(self) -> list[Column]:
        return [
            Column(at, heading or f"#{at + 1}", unit_of(heading), _UNPROPOSED)
            for at, heading in enumerate(self.headings)
        ]

    def unused(self) -> list[Column]:
        taken = {column.at for column in (*self.columns.values(), *self.helpers)}
        return [column for column in self.all_columns() if column.at not in taken]

    def rivals(self, name: str) -> list[Column]:
        """The columns proposed for a field, but for any that the user has given to another."""
        taken = {self.columns[other].at for other in self.told - {name} if other in self.columns}
        return [column for column in self.proposed.get(name, ()) if column.at not in taken]

    def name_of(self, column: Column) -> str:
        """How a mapping names a column: by its heading, or its number if that is not its own."""
        own = self.headings[column.at]
        return (
            own if own and '"' not in own and self.headings.count(own) == 1 else f"#{column.at + 1}"
        )

    def use(self, name: str, column: Column) -> None:
        """Reads a column as a field, and as no other."""
        if self.columns.get(name) != column:
            for other in [other for other, item in self.columns.items() if item.at == column.at]:
                del self.columns[other]
            self.columns[name] = column
            self._forget(name)

    def put(self, name: str, values: list[Any]) -> None:
        """Puts other cells in place of a field's."""
        self._forget(name)
        self._put[name] = values

    def _forget(self, name: str) -> None:
        for cache in (self._put, self._plain, self._quantities):
            cache.pop(name, None)

    def keep(self, flags: Sequence[bool]) -> None:
        """Leaves out the other rows."""
        self.set_rows(list(compress(self.rows, flags)))
        self.turned = list(compress(self.turned, flags))
        self._put = {name: list(compress(values, flags)) for name, values in self._put.items()}

    def set_rows(self, rows: list[int]) -> None:
        self.rows, self._cells, self._plain, self._quantities = rows, {}, {}, {}
        vars(self).pop("locations", None)

    def cells(self, name: str) -> list[Any]:
        if name not in self.columns:
            return [None] * len(self.rows)
        return self._put[name] if name in self._put else self.cells_of(self.columns[name])

    def cells_of(self, column: Column) -> list[Any]:
        if column.at not in self._cells:
            wanted = {item.at for item in (column, *self.columns.values())} - self._cells.keys()
            self._cells |= self.sheet.transposed(self.rows, wanted)
        return self._cells[column.at]

    def is_plain(self, name: str) -> bool:
        """Whether a column holds nothing but bare numbers, which are read the quick way."""
        if name not in self._plain:
            self._plain[name] = cells.plain_numbers(self.cells(name), name.endswith(ADDED))
        return self._plain[name] is not None

    def plain_numbers(self, name: str) -> Floats | None:
        known = name in self.columns and self.is_plain(name) and not self._comma
        return self._plain[name] if known else None

    def texts(self, name: str) -> list[str]:
        return cells.texts(self.cells(name)) if name in self.columns else [""] * len(self.rows)

    def words(self, name: str) -> list[str]:
        """In small letters, with `unknown` and the like as blanks."""
        return (
            [cells.word(cell).lower() for cell in self.cells(name)]
            if name in self.columns
            else [""] * len(self.rows)
        )

    @cached_property
    def locations(self) -> list[str]:
        return list(map(self.sheet.where, self.rows))

    @cached_property
    def _comma(self) -> bool:
        if all(map(self.is_plain, self.columns.keys() - TEXT_FIELDS)):
            return False
        numeric = chain(*(self.cells(name) for name in self.columns if name not in TEXT_FIELDS))
        comma = cells.decimal_comma(numeric, self.sheet.decimal_comma)
        if comma is None:
            row, cell = next(
                (row, cell)
                for name in self.columns
                if name not in TEXT_FIELDS
                for row, cell in enumerate(self.cells(name))
                if "," in str(cell)
            )
            hint = "Use a point for decimals throughout, and no thousands separators."
            raise InputError(
                Problem(
                    f"It is unclear whether the comma in '{cell}' marks decimals.",
                    hint,
                    self.locations[row],
                )
            )
        return comma

    def quantities(self, name: str) -> list[Quantity]:
        """Each cell's number and its own unit. A cell that is no number is a problem."""
        if name in self._quantities:
            return self._quantities[name]
        values: list[Quantity] = []
        if (numbers := self.plain_numbers(name)) is not None:
            values += [(value, "") if value == value else None for value in numbers.tolist()]
        else:
            for row, cell in enumerate(self.cells(name)):
                try:
                    if name.endswith(ADDED) and cells.is_unknown(cell, self._comma):
                        what = "means no data" if cells.word(cell) else "is not a number"
                        raise ValueError(f"'{cells.text(cell)}' {what}, and is not taken for zero.")
                    values.append(
                        None if cell is None or cell == "" else cells.quantity(cell, self._comma)
                    )
                except ValueError as error:
                    self.problem(row, name, str(error))
                    values.append(None)
        return self._quantities.setdefault(name, values)

    def warn(self, sentence: str, ids: Sequence[str], *, usual_on_maps: bool = False) -> None:
        """As `Draft.note`, but in the result's first lines."""
        self.draft.note(sentence, list(ids), at_top=not (usual_on_maps and self.sheet.shapes))

    def problem(self, row: int, name: str, message: str) -> None:
        """A finding on a row, for a cell that cannot be used."""
        key = name.removeprefix("total_").removeprefix("added_")
        is_error = bool(cells.error(self.cells(name)[row]))
        hint = "" if is_error or self.kind != "pipes" else _MENDS.get(name, "")
        problem = Problem(f"{self.columns[name].heading}: {message}", hint, self.locations[row])
        node = cells.text(self.cells("node")[row]) if "node" in self.columns else ""
        if key == "flow" and name != key and self.kind == "pipes":
            key = "average_flow"  # like that, it is a load, and not the pipe's own flow
        self.draft.bad_row(problem, key, node=node, certain=is_error)

    def report_errors(self) -> None:
        """An error in a column of text must not pass for a name."""
        for name in [name for name in self.columns if name in TEXT_FIELDS]:
            column = self.cells(name)
            joined = bulk.joined(column)
            if joined is not None and "#" not in joined and "Err:" not in joined:
                continue
            errors = list(map(cells.error, column))
            for row in compress(range(len(errors)), errors):
                self.problem(row, name, errors[row])
            if any(errors):
                self.put(
                    name, [None if bad else cell for cell, bad in zip(column, errors, strict=True)]
                )

    def stop(self, name: str, question: str, example: str) -> InputError:
        """The error for a column whose unit cannot be settled."""
        heading, named = self.columns[name].heading, self.name_of(self.columns[name])
        key = name if self.kind == "pipes" else f"{self.kind}.{name}"
        hint = (
            f'Put the unit in its heading, or give --column "{key}={named} ({example})", or '
            "the same under 'columns:' in a site file."
        )
        asked = Question("columns", rows=self.first_rows(), blank=f"{key}={named} ({{unit}})")
        message = f"{heading}: {question}"
        return InputError(Problem(message, hint, self.locations[0], question=asked))

    def first_rows(self) -> tuple[tuple[str, ...], ...]:
        return (tuple(self.headings), *self.sheet.first_rows(self.start, 5))

    def reading(self) -> Reading:
        fields: dict[int, list[str]] = {}
        for name, column in self.columns.items():
            fields.setdefault(column.at, []).append(name)
        for column, name in self.helpers.items():
            fields.setdefault(column.at, [name])
        used = tuple(
            ReadColumn(
                str(self.headings[at]) or f"#{at + 1}",
                ", ".join(names),
                self.taken_as.get(names[0], ""),
            )
            for at, names in sorted(fields.items())
        )
        rest = tuple(
            str(text) for at, text in enumerate(self.headings) if text and at not in fields
        )
        return Reading(self.sheet.title, self.kind, used, rest)
