"""One sheet of the workbook, sorted into the site's fields and the user's own columns."""

from collections.abc import Container, Iterator, Sequence
from typing import Any, NamedTuple

from checker.readers.book import values
from checker.readers.book.headings import OWN, Heading, Headings, belongs_to
from checker.readers.book.layout import home
from checker.readers.book.slots import Slot
from checker.readers.draft import Draft
from checker.readers.sheet import Sheet
from checker_common.problems import InputError, Problem, name_some

_HEAD_ROWS = 10  # in which the headings may stand, below a title

_STATUSES = ("existing", "proposed", "new")


class Row(NamedTuple):
    """`fields` holds values by path, and `own` the user's own text by name."""

    location: str
    fields: dict[str, Any]
    own: dict[str, str]


def tidy(cell: Any) -> str:
    return " ".join(values.text(cell).split())


def heading_row(sheet: Sheet, headings: Headings) -> int | None:
    """The first row with two known headings, or else the first with one."""
    counts = [
        min(sum(bool(headings.field(tidy(cell))) for cell in row if cell), 2)
        for row in sheet.rows[:_HEAD_ROWS]
    ]
    return counts.index(max(counts)) if any(counts) else None


def rows(
    sheet: Sheet, columns: Sequence[Slot], draft: Draft, known: Container[str] = ()
) -> Iterator[Row]:
    """Each row that holds anything. What cannot be read is added to the draft's problems."""
    headings = Headings(columns)
    if (top := heading_row(sheet, headings)) is None:
        if any(values.text(cell) for row in sheet.rows for cell in row):
            hint = f"Put them back, starting with '{columns[0].label}', or rename the sheet."
            draft.problems.append(Problem("The headings are missing.", hint, sheet.where(0)))
        return
    if above := [tidy(cell) for row in sheet.rows[:top] for cell in row if tidy(cell)]:
        draft.notes.append(f"{sheet.title}: what stands above the headings is ignored: {above[0]}")
    read = _headings(sheet, top, headings, draft)
    for at in range(top + 1, len(sheet.rows)):
        row = Row(sheet.where(at), {}, {})
        for column, cell in enumerate(sheet.rows[at]):
            if column in read and values.text(cell):
                take(row, read[column], cell, draft, known)
        if row.fields or row.own:
            yield row


def take(row: Row, heading: Heading, cell: Any, draft: Draft, known: Container[str] = ()) -> None:
    if not (slot := heading.slot):
        add_own(row.own, heading.name, values.shown(cell))
        return
    try:
        value = values.value(slot, heading.unit, cell, row.location, known)
        if value is not None and row.fields.setdefault(slot.path, value) != value:
            raise ValueError(f"'{slot.label}' is given twice, with different values. Keep one.")
    except ValueError as error:
        draft.problems.append(Problem(f"{heading.text}: {error}", "", row.location))
    except InputError as error:
        draft.problems += error.problems


def add_own(own: dict[str, str], name: str, said: str) -> None:
    own[name] = f"{own[name]}; {said}" if own.get(name, said) != said else said


def near_miss(heading: Heading, location: str) -> Problem:
    assert heading.like
    unit = ", with a known unit in brackets," if any(m.us for m in heading.like.measures) else ""
    return Problem(
        f"'{heading.text}' is not a known heading, but is close to '{heading.like.label}'.",
        f"Rename it '{heading.like.label}'{unit} to have it checked, or '{OWN}{heading.text}' to"
        " keep it as your own.",
        location,
    )


def letters(column: int) -> str:
    """
    >>> [letters(column) for column in (0, 25, 26)]
    ['A', 'Z', 'AA']
    """
    return letters(column // 26 - 1) + chr(ord("A") + column % 26) if column >= 0 else ""


def _headings(sheet: Sheet, top: int, headings: Headings, draft: Draft) -> dict[int, Heading]:
    """Of the columns that hold anything."""
    found, own = {}, []
    head, body, location = sheet.rows[top], sheet.rows[top + 1 :], sheet.where(top)
    for at in range(max(map(len, sheet.rows))):
        cells = (row[at] for row in body if at < len(row) and values.text(row[at]))
        if (first := next(cells, None)) is None:
            continue
        said = tidy(head[at]) if at < len(head) else ""
        found[at] = heading = headings.read(said or f"{OWN}Column {letters(at)}")
        if heading.slot and heading.slot.path == "status":
            words = {values.text(cell) for cell in (first, *cells)}
            if odd := sorted(word for word in words if word.lower() not in _STATUSES):
                found[at] = Heading(said, name=said)  # the heading is as likely to be the user's
                draft.notices.append(
                    f"{sheet.title}: '{said}' holds '{odd[0]}', so it is kept as your own column"
                    " and every row is checked as proposed. To mark existing work, write only"
                    " 'existing' or 'proposed' in it."
                )
        if heading.slot:
            continue
        unmarked = heading.name == heading.text
        numeric = any(values.text(cell).lstrip("-.")[:1].isdigit() for cell in (first, *cells))
        if heading.like:
            draft.problems.append(near_miss(heading, location))
        elif unmarked and numeric and (other := belongs_to(said)):
            draft.problems.append(
                Problem(
                    f"'{said}' is not read on this sheet.",
                    f"Move its values to the sheet {home(other[0], other[1].path).name}, or rename"
                    f" it '{OWN}{said}' to keep it as your own.",
                    location,
                )
            )
        elif unmarked and numeric and (slot := headings.shares_a_word(said)):
            draft.notices.append(
                f"{sheet.title}: '{said}' is kept as your own column, and is not checked. If it is"
                f" the '{slot.label}', rename it so."
            )
        elif not said:
            draft.notices.append(
                f"{sheet.title}: column {letters(at)} has no heading, so it is not checked."
            )
        else:
            own.append(f"'{heading.name}'")
    if own:
        draft.notes.append(
            f"{sheet.title}: {name_some(own, 60)} kept as your own, not checked"
            " unless a ruleset has it among its fields."
        )
    return found
