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
_LABELS = {"name", "extra", "location"}  # of a load, which say nothing of its kind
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
        for field in dict.fromkeys(reason.partition(" (")[0] for reason in reasons):
            if field in _OF_LOADS and (nodes := self._blank_at(field)):
                label = slots("loads")[field].label
                sentence += f" On the sheet Loads, '{label}' is blank for {name_some(nodes, 6)}."
        return sentence

    def _blank_at(self, field: str) -> list[str]:
        """The nodes of the loads that lack only this of what some other load has."""
        if field not in self._blanks:
            loads = self._site.loads
            given = [frozenset(load.model_fields_set - _LABELS) for load in loads]
            whole = set(given)
            nodes = (
                load.node
                for load, own in zip(loads, given, strict=True)
                if field not in own and own | {field} in whole
            )
            self._blanks[field] = list(dict.fromkeys(nodes))
        return self._blanks[field]
