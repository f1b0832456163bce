"""What to add, said to the user of a workbook: by its sheets, and not by a site file's keys."""

import re
from collections.abc import Sequence

from checker.model import Load, Node, Pipe, Site
from checker.readers.book.layout import side_sheets
from checker.readers.book.slots import slots
from checker_common.problems import name_some
from criteria.english import series

_ALL = "put 'all' under 'Utilities complete for' on the sheet Project"
_SECTION = re.compile(r"under '(parameters|rainfall|storms|utilities):?'")
_OF_LOADS = Load.model_fields.keys() - {*Pipe.model_fields, *Node.model_fields}
# What a pipe's neighbours are left unchecked for, so that the pipe itself is hard to find.
_OF_PIPES = ("n", "material", "length", "invert_up", "invert_down")
_STANDS_FOR = {"slope, or both inverts and length": "length"}
_LABELS = {"name", "extra", "location"}  # which say nothing of a row's kind
_WORDS = (
    (r"listed under 'utilities:', or 'utilities: none'", f"on the sheet Utilities, or {_ALL}"),
    (r"'utilities_complete_for: all'", _ALL),
    (r"Add '(\w+)' to the extra values of", r"Fill in the column for '\1' of"),
)


class SheetHints:
    def __init__(self, site: Site) -> None:
        self._site = site
        self._blanks: dict[str, list[str]] = {}

    def reworded(self, sentence: str, reasons: Sequence[str]) -> str:
        for pattern, words in _WORDS:
            sentence = re.sub(pattern, words, sentence)
        sentence = _SECTION.sub(lambda found: f"on the sheet {found[1].title()}", sentence)
        if names := side_sheets(reasons):
            sentence += f" Use the sheet{'s' * (len(names) > 1)} {series(names)}."
        fields = (_STANDS_FOR.get(name, name) for name in (x.partition(" (")[0] for x in reasons))
        for field in dict.fromkeys(fields):
            section = "loads" if field in _OF_LOADS else "pipes" if field in _OF_PIPES else ""
            if section and (ids := self._blank_at(section, field)):
                label, rows = slots(section)[field].label, name_some(ids, 6)
                sentence += f" On the sheet {section.title()}, {label} is blank for {rows}."
        return sentence

    def _blank_at(self, section: str, field: str) -> list[str]:
        """The rows that lack only this of what some other row has. A load goes by its node."""
        if field not in self._blanks:
            rows = getattr(self._site, section)
            given = [frozenset(row.model_fields_set - _LABELS) for row in rows]
            whole = set(given)
            ids = (
                row.node if section == "loads" else row.id
                for row, own in zip(rows, given, strict=True)
                if field not in own and own | {field} in whole
            )
            self._blanks[field] = list(dict.fromkeys(ids))
        return self._blanks[field]
