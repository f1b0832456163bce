"""How a table was read, for the user to confirm at a glance."""

from typing import Any, NamedTuple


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
