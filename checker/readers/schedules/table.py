"""A table that has been found in a sheet, read a column at a time."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

from checker.hydraulics.constants import Floats
from checker.readers.draft import Draft
from checker.readers.schedules import cells
from checker.readers.sheet import Sheet
from checker_common.problems import InputError, Problem, name_some

_TEXT_FIELDS = frozenset(
    {
        "id",
        "from",
        "to",
        "node",
        "name",
        "material",
        "lining",
        "land_use",
        "shape",
        "kind",
        "role",
        "system",
    }
)
_MENDS = {"diameter": "A box takes Shape, Span and Rise columns, and several pipes one of Barrels."}
Quantity = tuple[float, str] | None


class Column(NamedTuple):
    at: int
    heading: str
    unit: str
    doubt: int


@dataclass
class Table:
    """`rows` are the sheet's rows that hold data. `mapped` are the user's mappings that fitted."""

    sheet: Sheet
    kind: str
    headings: list[str]
    columns: dict[str, Column]
    mapped: set[str]
    draft: Draft
    rows: list[int] = field(default_factory=list)
    si: bool = False
    taken_as: dict[str, str] = field(default_factory=dict)
    _quantities: dict[str, list[Quantity]] = field(default_factory=dict)

    def cells(self, name: str) -> list[Any]:
        if name not in self.columns:
            return [None] * len(self.rows)
        return self._cells[self.columns[name].at]

    @cached_property
    def _cells(self) -> dict[int, list[Any]]:
        return self.sheet.transposed(self.rows, [column.at for column in self.columns.values()])

    @cached_property
    def _plain(self) -> dict[int, Floats | None]:
        """Each column of numbers, read the quick way if it holds nothing else."""
        numeric = (column.at for name, column in self.columns.items() if name not in _TEXT_FIELDS)
        return {at: cells.plain_numbers(self._cells[at]) for at in numeric}

    def plain_numbers(self, name: str) -> Floats | None:
        known = name in self.columns and not self._comma
        return self._plain.get(self.columns[name].at) if known else None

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
        if all(numbers is not None for numbers in self._plain.values()):
            return False
        numeric = chain(*(self.cells(name) for name in self.columns if name not in _TEXT_FIELDS))
        comma = cells.decimal_comma(numeric, self.sheet.decimal_comma)
        if comma is None:
            row, cell = next(
                (row, cell)
                for name in self.columns
                if name not in _TEXT_FIELDS
                for row, cell in enumerate(self.cells(name))
                if "," in str(cell)
            )
            mend = "Use a point for decimals throughout, and no thousands separators."
            raise InputError(
                Problem(
                    f"It is unclear whether the comma in '{cell}' marks decimals.",
                    mend,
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
                    values.append(
                        None if cell is None or cell == "" else cells.quantity(cell, self._comma)
                    )
                except ValueError as error:
                    self.problem(row, name, str(error))
                    values.append(None)
        return self._quantities.setdefault(name, values)

    def problem(self, row: int, name: str, message: str) -> None:
        self.draft.problems.append(
            Problem(
                f"{self.columns[name].heading}: {message}",
                _MENDS.get(name, ""),
                self.locations[row],
            )
        )

    def stop(self, name: str, question: str, example: str) -> InputError:
        """The error for a column whose unit cannot be settled."""
        heading = self.columns[name].heading
        mend = (
            f'Put the unit in its heading, or give --column "{name}={heading} ({example})", or '
            "the same under 'columns:' in a site file."
        )
        return InputError(Problem(f"{heading}: {question}", mend, self.locations[0]))

    def mapping(self) -> list[str]:
        used = ", ".join(
            f"{name} = '{column.heading}'"
            + (f" in {self.taken_as[name]}" if self.taken_as.get(name) else "")
            for name, column in self.columns.items()
        )
        taken = {column.at for column in self.columns.values()}
        rest = [heading for at, heading in enumerate(self.headings) if heading and at not in taken]
        ignored = f" Ignored: {name_some(rest, 60)}." if rest else ""
        return [f"{self.sheet.title} is read as {self.kind}, with {used}.{ignored}"]
