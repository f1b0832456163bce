"""The record of each bad row of an imported file, and the test of whether there are too many."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

from checker.model.fields import LOCATION_KEY
from checker.readers.draft import Entry
from checker_common.problems import InputError, Problem

_FEW_LOADS = 4  # the faults of a shorter table of loads say nothing of how it was read


@dataclass
class FaultyRow:
    """One bad row. `flow_below` may hold a name that is no node, and the flow is then lost."""

    kind: str
    id: str
    location: str
    problems: dict[tuple[str, str], None] = field(default_factory=dict)
    outcomes: dict[str, None] = field(default_factory=dict)
    flow_below: list[str] = field(default_factory=list)
    level_above: list[str] = field(default_factory=list)

    def add(self, problem: Problem, outcome: str = "") -> None:
        self.problems[problem.message, problem.hint] = None
        self.outcomes[outcome] = None

    def problem(self) -> Problem:
        messages, hints = (_sentences(parts) for parts in zip(*self.problems, strict=True))
        return Problem(messages, hints, self.location, f"{self.kind} {self.id}")


def _sentences(parts: Iterable[str]) -> str:
    return " ".join(filter(None, dict.fromkeys(parts)))


def short(location: str) -> str:
    return PurePath(location).name or "row"


def as_entry(row: FaultyRow, known: set[str]) -> Entry:
    problem, lost = row.problem(), not known.issuperset(row.flow_below)
    nowhere = "Its flow could enter anywhere, so no computed flow is checked." * lost
    return {
        "kind": row.kind,
        "id": row.id,
        "problem": _sentences([problem.message, *row.outcomes, nowhere]),
        "hint": problem.hint or None,
        "source": short(row.location),
        "flow_below": sorted(known.intersection(row.flow_below)),
        "flow_anywhere": lost,
        "level_above": sorted(known.intersection(row.level_above)),
        LOCATION_KEY: row.location,
    }


def _misread(rows: Sequence[FaultyRow], total: int) -> Problem:
    first = min(rows, key=lambda row: (len(row.location), row.location)).problem()
    if len(rows) == 1:
        return first
    hint = (
        f"{len(rows):,} of the file's {total:,} {rows[0].kind}s have a fault, so the file may be"
        " misread: check its units and columns."
    )
    return Problem(first.message, _sentences([first.hint, hint]), first.location, first.element)


def refuse_if_misread(
    rows: Sequence[FaultyRow], elements: Sequence[tuple[str, str]], files: Sequence[str]
) -> None:
    """Stops if most of a file's pipes, nodes or loads are bad.

    `elements` holds the location and kind of each, sound or not.
    """
    longest_first = sorted(files, key=len, reverse=True)

    def group(location: str, kind: str) -> tuple[str, str]:
        file = next((name for name in longest_first if location.startswith(name)), "")
        return file, "pipe" if kind == "channel" else kind

    sizes = Counter(group(*element) for element in elements)
    bad: dict[tuple[str, str], list[FaultyRow]] = defaultdict(list)
    for row in rows:
        bad[group(row.location, row.kind)].append(row)
    for (file, kind), found in bad.items():
        largest = max(_FEW_LOADS, *(size for key, size in sizes.items() if key[0] == file), 0)
        if 2 * len(found) > (sizes[file, kind] if kind in ("pipe", "node") else largest):
            raise InputError(_misread(found, sizes[file, kind]))
