"""Pipes that are drawn against their flow."""

import re

from checker.readers.schedules import cells
from checker.readers.schedules.headings import key_of
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import Table

_LEADS = r"\W*(?:to)?\W*"
_BACKWARD = re.compile(
    rf"(?:end|stop){_LEADS}(?:start|begin\w*)|to\W+(?:to\W+)?from|down\w*{_LEADS}up\w*"
    r"|revers\w*|backwards?|against.*|opposite"
)
_PLAINLY = re.compile(rf"(?:end|stop){_LEADS}start|start{_LEADS}(?:end|stop)")
_BY_FLOW = re.compile(r"up|down|dwn|dn|^[ud]s|[ud]s$")
_PAIRS = (("from", "to"), ("invert_up", "invert_down"), ("rim_up", "rim_down"))


def follows_flow(table: Table, name: str) -> bool:
    """Whether a field is headed Up or Down, beside ends that are headed as they were drawn."""
    own, end = (
        bool(column and _BY_FLOW.search(key_of(column.heading)))
        for column in map(table.columns.get, (name, "from"))
    )
    return own and not end


def turn_pipes(table: Table) -> None:
    """Swaps the ends of each pipe that a column of directions says flows from its end."""
    if "direction" not in table.columns and "direction" not in table.told:
        sample = Sample(table)
        for column in table.all_columns():
            if any(map(_PLAINLY.fullmatch, sample.words(column))):
                table.use("direction", column)
    if "direction" not in table.columns:
        return
    comma = bool(table.sheet.decimal_comma)
    words = table.words("direction")
    if "revers" in key_of(table.columns["direction"].heading):
        words = ["reversed" if cells.flag(word) else "" for word in words]
    turned = [
        bool(_BACKWARD.fullmatch(word))
        or (word == "by slope" and cells.number(up, comma) < cells.number(down, comma))
        for word, up, down in zip(words, *map(table.cells, _PAIRS[1]), strict=True)
    ]
    if not any(turned):
        return
    ids = table.texts("id" if "id" in table.columns else "from")
    table.draft.note(
        "These pipes flow from their end to their start, and are turned round: {}.",
        [id_ for id_, turn in zip(ids, turned, strict=True) if turn],
    )
    table.turned = turned
    # A pipe that is turned by its slope has shown that its levels go with its ends.
    by_slope = [turn and word == "by slope" for turn, word in zip(turned, words, strict=True)]
    for names in _PAIRS:
        if like := next(filter(None, map(table.columns.get, names)), None):
            stays = names != _PAIRS[0] and any(follows_flow(table, name) for name in names)
            swapped = by_slope if stays else turned
            if table.sheet.shapes and _BY_FLOW.search(key_of(like.heading)):
                continue  # upstream is upstream, however the line is drawn
            both = [table.cells(name) for name in names]
            for side, name in enumerate(names):
                table.columns.setdefault(name, like)
                table.put(name, [both[side != turn][row] for row, turn in enumerate(swapped)])
    if shapes := table.sheet.shapes:
        rows = {row for row, turn in zip(table.rows, turned, strict=True) if turn}
        table.sheet.shapes = [line[::-1] if at in rows else line for at, line in enumerate(shapes)]
