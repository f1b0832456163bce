"""Facts of the rows of an imported file that could not be used as they stood."""

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.places import Places
from checker.model.omissions import BadRow
from criteria.columns import Column
from criteria.vocabulary import FLAG, text


def _places(a: Analysis) -> Places:
    rows, names = a.site.bad_rows, ("kind", "id", "location")
    return Places.of(len(rows), **{name: [getattr(row, name) for row in rows] for name in names})


def _hint(row: BadRow) -> str:
    hint = row.hint or "Correct the row."
    if row.source is None or row.location.endswith(row.source):
        return hint
    return f"{hint} It came from {row.source}. Once it is corrected here, mark it 'corrected: yes'."


BAD_ROW = Catalogue(
    "bad_row",
    "A row of an imported file that could not be used as it stood.",
    lambda a: len(a.site.bad_rows),
    _places,
)
BAD_ROW.add(
    "corrected",
    FLAG,
    "Whether the site says that it has been corrected.",
    lambda a: Column.optional([row.corrected for row in a.site.bad_rows], False, "corrected"),
)
BAD_ROW.add(
    "problem",
    text(),
    "What is wrong, and what was done with the row.",
    lambda a: Column.optional([row.problem for row in a.site.bad_rows], "", "problem"),
)
BAD_ROW.add(
    "hint",
    text(),
    "How to correct it.",
    lambda a: Column.optional(list(map(_hint, a.site.bad_rows)), "", "hint"),
)
