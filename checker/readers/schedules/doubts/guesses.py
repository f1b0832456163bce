"""Units and directions that were guessed, where the other reading would carry far less or more."""

from statistics import median

from checker.readers.draft import Entry
from checker.readers.schedules.table import Table

_FLATTEST_PERCENT = 0.03  # at which a large trunk may be laid
_SMALLEST_IN_INCHES = 12  # of a box's side
_SAMPLE = 1000  # rows
_SHORTEST = 3  # ft, of a table's usual pipe


def note_guesses(table: Table, pipes: list[Entry]) -> None:
    falls = [
        pipe["invert_up"] - pipe["invert_down"]
        for pipe in pipes[:_SAMPLE]
        if "invert_up" in pipe and "invert_down" in pipe
    ]
    if len(falls) > 2 and max(falls) < 0 and "from" in table.columns and not table.sheet.shapes:
        table.warn(
            f"In {table.sheet.title}, the pipes run uphill. If '{{}}' is their lower end, exchange"
            " the headings of the two ends, and those of their levels.",
            [table.columns["from"].heading],
        )
    length = table.columns.get("length")
    if length and not (length.unit or table.sheet.shapes):
        lengths = [pipe["length"] for pipe in pipes if "length" in pipe]
        if lengths and median(lengths) < _SHORTEST:
            table.warn(
                f"In {table.sheet.title}, '{{}}' is taken in {table.taken_as['length']}, which"
                " makes the pipes very short and steep. Put its unit in its heading.",
                [length.heading],
            )
    if table.taken_as.get("slope") == "ratio" and "slope" not in table.told:
        unconfirmed = (pipe for pipe in pipes if not pipe.keys() >= {"invert_up", "invert_down"})
        slopes = [pipe["slope"] for pipe in unconfirmed if "slope" in pipe]
        if slopes and (usual := median(slopes)) >= _FLATTEST_PERCENT:
            table.warn(
                f"In {table.sheet.title}, '{{}}' is taken as a ratio, so {usual:g} is"
                f" {100 * usual:g} %. Put its unit in its heading.",
                [table.columns["slope"].heading],
            )
    if "height" in table.columns and not (table.si or table.sheet.shapes):
        typed = zip(pipes, table.cells_of(table.columns["height"]), strict=True)
        table.warn(
            f"In {table.sheet.title}, the sides of {{}} are taken to be in feet. Write each with"
            " its unit.",
            [
                pipe["id"]
                for pipe, cell in typed
                if min(pipe.get("width", 0), pipe.get("height", 0)) >= _SMALLEST_IN_INCHES
                and not any(
                    unit in f"{cell} {table.columns['height'].unit}" for unit in ("ft", "'")
                )
            ],
        )
