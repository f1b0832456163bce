"""What a file holds that is no part of the design: hidden sheets, idle rows, second copies."""

import re
from collections.abc import Iterable, Sequence
from itertools import combinations, compress

from checker.readers.draft import Draft
from checker.readers.schedules import cells
from checker.readers.schedules.headings import key_of
from checker.readers.schedules.joins import end_ids
from checker.readers.schedules.patterns import ADDED
from checker.readers.schedules.status import PROPOSED
from checker.readers.schedules.table import Table
from checker.readers.sheet import Sheet
from checker_common.problems import Choice, InputError, Problem, Question, suggest

_GONE = re.compile(
    r"(?:ex\w*\W+)?(?:to be )?(?:aband\w*|abnd?|remove\w*|demol\w*|delete\w*|retired)(?: in place)?"
    r"|abandoned\b.*|inactive|disabled|decommissioned|not in (?:use|service)|out of service|void"
)
_MAY_RETURN = ("inactive", "disabled", "not in use", "not in service")


def chosen_sheets(sheets: Sequence[Sheet], names: Sequence[str], draft: Draft) -> list[Sheet]:
    """The sheets that the user names, or else those that show."""
    known = [sheet.name for sheet in sheets if sheet.name]
    if unknown := [name for name in names if name not in known]:
        raise InputError(
            *(
                Problem(f"There is no sheet '{name}'.", suggest(name, known), draft.name)
                for name in unknown
            )
        )
    if names:
        return [sheet for sheet in sheets if sheet.name in (*names, "")]
    draft.notes += [
        f"{sheet.title} is hidden, and is left out." for sheet in sheets if sheet.hidden
    ]
    return [sheet for sheet in sheets if not sheet.hidden]


def _idle(table: Table) -> list[bool]:
    idle = [bool(_GONE.fullmatch(word)) for word in table.words("status")]
    if column := table.columns.get("active"):
        gone = bool(_GONE.fullmatch(key_of(column.heading).removeprefix("is")))
        flags: Iterable[bool | None] = map(cells.flag, table.cells("active"))
        # What is yet to be built is not in service, and on a map it is not active either.
        if table.sheet.shapes or key_of(column.heading).endswith(("inservice", "inuse")):
            flags = (
                None if PROPOSED.fullmatch(word) else flag
                for flag, word in zip(flags, table.words("status"), strict=True)
            )
        idle = [already or flag is gone for already, flag in zip(idle, flags, strict=True)]
    return idle


def _find_status(table: Table) -> None:
    """Under any heading, a column that calls a row abandoned or inactive is its status."""
    for column in table.unused():
        said = {cell.strip().lower() for cell in set(table.cells_of(column)) if type(cell) is str}
        if said & {"abandoned", "inactive"}:
            table.use("status", column)


def drop_idle_pipes(table: Table) -> set[str]:
    """Leaves out the rows marked inactive or abandoned, and gives the nodes that they named."""
    if not (table.sheet.shapes or {"status"} & (table.told | table.columns.keys())):
        _find_status(table)
    if not table.columns.keys() & {"status", "active"} or not any(idle := _idle(table)):
        return set()
    ends = {id_ for ids in end_ids(table) for id_, gone in zip(ids, idle, strict=True) if gone}
    _drop(table, idle, table.texts("id" if "id" in table.columns else "from"))
    return ends


def drop_idle_nodes(table: Table, in_use: set[str], vacated: set[str]) -> None:
    """A manhole that a working pipe names stays, whatever its row says."""
    if not (vacated or table.columns.keys() & {"status", "active"}):
        return
    ids = table.texts("id" if table.kind == "nodes" else "node")
    idle = [
        gone
        if table.kind == "loads"
        else id_.casefold() not in in_use and (gone or id_.casefold() in vacated)
        for id_, gone in zip(ids, _idle(table), strict=True)
    ]
    if table.sheet.shapes and table.kind == "nodes":
        rows = zip(ids, table.words("status"), idle, strict=True)
        table.warn(
            f"{table.sheet.title} marks {{}} as out of use, but pipes that are in use end there."
            " Each is checked as if it were in use.",
            [id_ for id_, word, left_out in rows if not left_out and _GONE.fullmatch(word)],
        )
    _drop(table, idle, ids)


def _drop(table: Table, idle: list[bool], ids: list[str]) -> None:
    """An inventory has many abandoned rows. One with a load, or only a flag, may yet be in use."""
    added = table.columns.keys() & (set(ADDED) - {"flow"} if table.kind == "pipes" else set(ADDED))
    loads = (cell for name in added for cell in compress(table.cells(name), idle))
    words = compress(table.words("status"), idle) if table.kind == "pipes" else ()
    is_flagged = any(word in _MAY_RETURN or not _GONE.fullmatch(word) for word in words)
    table.warn(
        f"In {table.sheet.title}, these {table.kind} are inactive or abandoned, and are left out:"
        " {}.",
        [id_ or at for id_, at, gone in zip(ids, table.locations, idle, strict=True) if gone],
        usual_on_maps=not (is_flagged or any(cells.word(cell).strip("0.") for cell in loads)),
    )
    table.keep([not gone for gone in idle])


def refuse_side_by_side(table: Table) -> None:
    """Only one of two tables that share their rows would be read."""
    again = [
        [item for item in table.rivals(name)[1:] if item.heading == table.rivals(name)[0].heading]
        for name in ("from", "to", "diameter")
    ]
    if (
        all(again)
        and not table.told.issuperset(("from", "to"))
        and table.texts("from") != (cells.texts(table.cells_of(again[0][0])))
    ):
        message = "A second table of pipes stands beside the first."
        hint = "Move its rows under the first, or to a sheet or file of their own."
        raise InputError(Problem(message, hint, table.sheet.where(table.start - 1)))


def refuse_copies(tables: Sequence[Table]) -> None:
    """Two tables of the same pipes or manholes are two versions of a design, and not one."""
    for kind in ("pipes", "nodes"):
        alike = [
            table
            for table in tables
            if table.kind == kind and not (table.is_part or table.is_results)
        ]
        elements = list(map(_elements, alike)) if len(alike) > 1 else []
        for (first, these), (second, those) in combinations(zip(alike, elements, strict=False), 2):
            shared = len(these & those)
            # Tables of manholes for two lines may share the one at which the lines meet.
            if 2 * shared > min(len(these), len(those)) and (kind == "pipes" or shared > 1):
                raise _copies(first, second, tables)


def _elements(table: Table) -> set[tuple[str, ...]]:
    names = zip(*end_ids(table), strict=True) if table.kind == "pipes" else zip(table.words("id"))
    return set(filter(all, names))


def _copies(first: Table, second: Table, tables: Sequence[Table]) -> InputError:
    def others(table: Table) -> tuple[str, ...]:
        names = (other.sheet.name for other in tables if other.sheet is not table.sheet)
        return tuple(filter(None, dict.fromkeys(names)))

    def without(table: Table) -> str:
        return " ".join(f'--sheet "{name}"' for name in others(table))

    hint, choices = "Check one at a time: leave the other file out.", tuple[Choice, ...]()
    if first.sheet.name != second.sheet.name and first.sheet.name and second.sheet.name:
        hint = (
            f"Check one at a time: give {without(second)}, or {without(first)}. In a site file,"
            " name each sheet to read as a 'part' under 'network:'."
        )
        choices = Choice(first.sheet.name, others(second)), Choice(second.sheet.name, others(first))
    message = f"{first.sheet.title} and {second.sheet.title} list the same {first.kind}."
    asked = Question("sheets", choices) if choices else None
    return InputError(Problem(message, hint, first.draft.name, question=asked))
