"""A redesign's before and after: as tables, as lines for a terminal, and as JSON."""

from collections.abc import Iterator
from typing import Any

from checker.redesigning.costs import Quantities
from checker.redesigning.outcome import Redesign, Values
from checker.report import terminal
from checker.report.revision import Revision
from checker.report.summary import counted, headline, not_covered
from checker.report.tables import Field, Table, text
from checker.report.terminal import Line
from checker.result import Row
from checker_common.printable import one_line
from criteria.wording import display

# For each of a pipe's values: its heading, its US unit, and its decimals in US and SI units.
_COLUMNS = (
    ("Diameter", "in", (0, 0)),
    ("Upstream invert", "ft", (2, 3)),
    ("Downstream invert", "ft", (2, 3)),
    ("Slope", "%", (3, 3)),
)
_AIMS = {"least-change": "the least change", "least-cost": "the least cost"}


def summary(outcome: Redesign) -> str:
    changed = f"{len(outcome.revisions):,} of {counted(len(outcome.site.pipes), 'pipe')} changed"
    return f"Redesigned for {_AIMS[outcome.aim]}: {changed}."


def changes(outcome: Redesign) -> Table:
    """A row for each pipe that changed, with each value before and after."""
    si = outcome.site.units == "si"
    fields, columns = [text("pipe", "Pipe")], [[item.pipe for item in outcome.revisions]]
    for at, (heading, us, decimals) in enumerate(_COLUMNS):
        unit, factor = display(us, si)
        pair: list[list[Any]] = [
            [None if (x := getattr(item, when)[at]) is None else x / factor for item in revisions]
            for when in ("before", "after")
            for revisions in [outcome.revisions]
        ]
        odd = any(x and abs(x - round(x)) > 0.01 for column in pair for x in column)
        for when, column in zip(("before", "after"), pair, strict=True):
            fields.append(
                Field(f"{at}.{when}", f"{heading} {when}", unit, decimals[si] or int(odd))
            )
            columns.append(column)
    return Table("Redesign", fields, list(zip(*columns, strict=True)), summary(outcome))


def quantities(outcome: Redesign) -> Table:
    """Of the proposed pipes. A design that lacks a size or an invert has none."""
    si = outcome.site.units == "si"
    (unit, foot), (small, inch) = display("ft", si), display("in", si)
    sides = outcome.quantities
    sizes = sorted({size for side in sides if side for size in side.lengths})
    rows = [
        (
            f"{size / inch:.4g} {small} pipe" if size else "Pipe that is not round",
            unit,
            *(side and side.lengths.get(size, 0) / foot for side in sides),
        )
        for size in sizes
    ]
    rows += [
        ("Trench, length by mean depth", f"{unit}2", *(x and x.trench / foot**2 for x in sides)),
        ("Depth of structures", unit, *(x and x.structure_depth / foot for x in sides)),
        ("Cost", "", *(side and side.cost for side in sides)),
    ]
    numbers = (Field(when.lower(), when, "", 1) for when in ("Before", "After"))
    return Table(
        "Quantities",
        (text("item", "Item"), text("unit", "Unit"), *numbers),
        [row for row in rows if any(row[2:])],
        "Of the proposed pipes.",
    )


def for_report(outcome: Redesign) -> Revision:
    """What a report of `outcome.after` adds: the tables that have rows, and the old profile."""
    before = outcome.before
    said = [
        ("Aim", summary(outcome)),
        ("Before", f"{before.verdict}: {headline(before)}"),
        *(("Conflict", item.text) for item in outcome.conflicts),
        *(("Note", note) for note in outcome.notes),
    ]
    notes = Table("Notes on the redesign", (text("about", "About"), text("text", "Note")), said)
    tables = (changes(outcome), quantities(outcome), notes)
    return Revision(before=before, tables=[item for item in tables if item.rows])


def lines(outcome: Redesign, everything: bool = False) -> Iterator[Line]:
    """The check of the new design in full only where it leaves something open."""
    before, after = outcome.before, outcome.after
    checked = list(terminal.lines(after, everything))
    verdict = checked[-1]
    if outcome.passes and not everything:
        yield from checked[: checked.index(verdict)]
        if after.not_covered:
            yield f"Not covered: {not_covered(after)}", "yellow"
        yield "--all also prints the new design's advisories, waivers and assumptions.", "dim"
    else:
        yield from checked[:-1]
    yield summary(outcome), ""
    yield from _section("Changes", _aligned(_side_by_side(changes(outcome)), 1))
    amounts = quantities(outcome)
    rows = amounts.printed(len(amounts.rows))
    head = [field.heading for field in amounts.fields]
    yield from _section("Quantities of the proposed pipes", _aligned([head, *rows], 2))
    yield from _section("Conflicts", [(f"- {item.text}", "red") for item in outcome.conflicts])
    yield from _section("Notes", [(f"- {note}", "") for note in outcome.notes])
    yield "", ""
    yield f"Before  {before.verdict.upper()}: {headline(before)}", ""
    yield f"After   {verdict[0]}", verdict[1]


def _section(title: str, body: list[Line]) -> list[Line]:
    return [("", ""), (title, "bold underline"), *body] if body else []


def _side_by_side(table: Table) -> list[list[str]]:
    """One column for each value, which shows the old one only where it differs."""
    head = [f"{x.heading.removesuffix(' before')} ({x.unit})" for x in table.fields[1::2]]
    return [["Pipe", *head]] + [
        [one_line(row[0]), *map(_change, row[1::2], row[2::2])]
        for row in table.printed(len(table.rows))
    ]


def _change(old: str, new: str) -> str:
    return new if old == new else f"{old or 'none'} -> {new}"


def _aligned(rows: list[list[str]], words: int) -> list[Line]:
    """The first row holds the headings, and the first `words` columns are text."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        (
            "  ".join(
                ["", *(f"{x:{'<>'[at >= words]}{widths[at]}}" for at, x in enumerate(row))]
            ).rstrip(),
            "" if number else "dim",
        )
        for number, row in enumerate(rows if len(rows) > 1 else ())
    ]


def as_dict(outcome: Redesign) -> Row:
    """The JSON of the new design's check, with the key `redesign` added. Its units are the same."""
    foot = display("ft", outcome.site.units == "si")[1]

    def values(given: Values) -> Row:
        return {
            name: value if value is None or name == "slope" else round(value / foot, 10)
            for name, value in given._asdict().items()
        }

    def amounts(given: Quantities | None) -> Row | None:
        if given is None:
            return None
        return {
            "pipe": [
                {"diameter": round(size / foot, 8) or None, "length": length / foot}
                for size, length in given.lengths.items()
            ],
            "trench": given.trench / foot**2,
            "structure_depth": given.structure_depth / foot,
            "cost": given.cost,
        }

    return outcome.after.to_dict() | {
        "redesign": {
            "aim": outcome.aim,
            "verdict_before": outcome.before.verdict,
            "changes": [
                {"pipe": item.pipe, "before": values(item.before), "after": values(item.after)}
                for item in outcome.revisions
            ],
            "quantities": dict(
                zip(("before", "after"), map(amounts, outcome.quantities), strict=True)
            ),
            "conflicts": [
                item._asdict()
                | {
                    "element": item.element._asdict(),
                    "rules": [*item.rules],
                    "fixed": [*item.fixed],
                }
                for item in outcome.conflicts
            ],
            "notes": list(outcome.notes),
        }
    }
