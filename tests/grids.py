"""Schedules held in memory, and what is gathered from them before it is validated."""

from checker.readers.draft import Draft, Hints
from checker.readers.schedules import read_schedules
from checker.readers.schedules.finding import find_tables
from checker.readers.sheet import Sheet
from checker_common.problems import InputError


def grid(text):
    """Cells are parted by commas, and rows by ` / `."""
    return [row.split(",") if row else [] for row in text.split(" / ")]


def sheet(text, title="p", **more):
    if isinstance(text, Sheet):
        return text
    return Sheet(title, grid(text), lambda row: f"{title}:{row + 1}", **more)


def layer(text, *shapes, title="p", measured=True):
    """A map layer, with a shape for each row under the headings."""
    return sheet(text, title, shapes=[(), *shapes], measured=measured, tolerance=1)


def _sheets(texts):
    return [sheet(text, title) for text, title in zip(texts, "pmnq", strict=False)]


def found(*texts, **columns):
    """The tables in some sheets, as their headings alone propose them."""
    return find_tables(_sheets(texts), columns, Draft("site"))


def gathered(*texts, system="storm", units="us", on_grid=False, **columns):
    draft = Draft("site", on_grid=on_grid)
    read_schedules(_sheets(texts), Hints(system, units, columns=columns), draft)
    return draft


def asked(*texts, **more):
    """What stops the reading, with its hint; empty if nothing does."""
    try:
        gathered(*texts, **more)
    except InputError as error:
        return " ".join(f"{problem.message} {problem.hint}" for problem in error.problems)
    return ""


def faults(draft):
    """The location and message of each fault in a row."""
    return [(report.problem.location, report.problem.message) for report in draft.reports]


def in_line(headings, *rows):
    """Pipes that run from N0 to N1 and on, each with its row of cells under the headings."""
    lines = (f"N{at},N{at + 1},{row}" for at, row in enumerate(rows))
    return " / ".join([f"from,to,{headings}", *lines])


def each(draft, section, key):
    return [entry.get(key) for entry in draft.entries(section)]


def links(draft):
    """Such as `A>B B>C`, with a blank for an end that is missing."""
    pipes = draft.entries("pipes")
    return " ".join(f"{pipe.get('from', '')}>{pipe.get('to', '')}" for pipe in pipes)


def said(draft):
    return "\n".join(draft.notes)


def headings(table):
    return {name: column.heading for name, column in table.columns.items()}
