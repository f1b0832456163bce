"""How a table was read, for the user to confirm at a glance."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from checker_common.problems import name_some

JOINED = "Ends on the map are joined within"
_MOST_ROWS = 4
_BY_OPTION = (
    "give it a column and name that with --column FIELD=HEADING. If none does, give --column"
    " others=none."
)


class ReadColumn(NamedTuple):
    """A column's heading, the field that it was taken for, and the unit of its bare numbers."""

    heading: str
    field: str
    unit: str = ""


class Reading(NamedTuple):
    """`source` names a file, sheet or layer, and `kind` what its rows are, such as pipes."""

    source: str
    kind: str
    columns: tuple[ReadColumn, ...]
    unused: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        columns = [column._asdict() for column in self.columns]
        return self._asdict() | {"columns": columns, "unused": list(self.unused)}


class Unread(NamedTuple):
    """Figures that are not read: a column's heading, a row's words, or with no `text` a sheet."""

    source: str
    text: str
    is_column: bool = True


def unread_notice(unread: Sequence[Unread], remedy: str = _BY_OPTION) -> tuple[str, ...]:
    """One line for all of them, if there are any. No column is left out of it."""
    parts = []
    for source in dict.fromkeys(item.source for item in unread):
        own = [item for item in dict.fromkeys(unread) if item.source == source and item.text]
        columns = [f"'{item.text}'" for item in own if item.is_column]
        rows = name_some([f"'{item.text}'" for item in own if not item.is_column], _MOST_ROWS)
        named = ", ".join(filter(None, [*columns, rows]))
        parts.append(f"{named} in {source}" if own else f"all of {source}")
    notice = (
        f"These figures and remarks are not read: {'; '.join(parts)}. If one changes a size,"
        f" level or flow, {remedy}"
    )
    return (notice,) if parts else ()


def carried_notices(notices: Sequence[str]) -> tuple[str, ...]:
    """The doubts that a converted file holds. Any option that they name is one of `convert`."""
    *said, last = [f"From the import: {notice}" for notice in notices] or [""]
    return (*said, f"{last} Once a doubt is settled, delete it from 'doubts'.") if last else ()
