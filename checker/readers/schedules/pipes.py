"""The rows of a pipe table."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from statistics import median_low

from checker.model.fields import Base
from checker.readers.draft import PARALLEL, Entry, as_entries
from checker.readers.schedules import cells, sizes, units
from checker.readers.schedules.doubts.guesses import note_guesses
from checker.readers.schedules.ends import Names, without_point_zero
from checker.readers.schedules.headings import STRICKLER
from checker.readers.schedules.levels import levels
from checker.readers.schedules.slopes import slope_fields
from checker.readers.schedules.status import statuses
from checker.readers.schedules.table import Table
from checker_common.problems import Problem

_OPEN = ("rectangle", "trapezoid", "triangle")
_FORCED = re.compile(r"(?<!rein)force|rising|pressur|^fm$")
_NOT_FORCED = re.compile(r"gravity|non.?pressur|pressure.?(?:rated|class)")
_METRIC_SIZES = (110, 160, *range(150, 1000, 25))  # mm, and not made in so many inches
_NEXT_SIZE = 1.2  # over the one before it, among large pipes
_UNKNOWN_COUNTS = (99, 999, 9999)
_WIDEST = 20  # ft, of a pipe that is several times the size of the others


def add_pipes(
    table: Table,
    names: Names,
    node_inverts: Mapping[str, tuple[Base | None, Base | None]],
    system: str,
) -> list[Entry]:
    ids = _ids(table, names)
    starts, stops = names.ends(table, ids)
    up, down = _inverts(table, starts, stops, node_inverts)
    lengths = given = _given_lengths(table)
    if table.sheet.shapes:
        from checker.readers.schedules.doubts.map_scale import map_lengths

        lengths = map_lengths(table, ids, given)
    columns: dict[str, Sequence[object]] = {
        "id": ids,
        "from": [id_ or None for id_ in starts],
        "to": [id_ or None for id_ in stops],
        "invert_up": up,
        "invert_down": down,
        "length": lengths,
    }
    columns |= slope_fields(table, ids, (up, down), lengths, given)
    columns |= _sections(table) | _details(table, system) | statuses(table)
    if table.sheet.shapes:
        from checker.readers.schedules.doubts.map_rivals import note_rivals

        note_rivals(table)
    if "flow" in columns:
        units.check_flows(table, columns["flow"], columns["diameter"])

    pipes = as_entries(columns, table.locations)
    table.entries = pipes
    _doubt_copies(table, pipes, list(zip(starts, stops, strict=True)))
    _doubt_old_rows(table, starts)
    note_guesses(table, pipes)
    if not columns.keys() & {"shape", "width", "height"}:
        table.draft.extend("pipes", pipes)
        return pipes
    for entry in pipes:
        is_open = entry.get("shape") in _OPEN
        _fit_sizes(entry, is_open, bool(table.sheet.shapes))
        table.draft.extend("channels" if is_open else "pipes", [entry])
    return pipes


def _ids(table: Table, names: Names) -> list[str]:
    """As given. A row with none is named by its ends, and on a map repeats are numbered."""
    given = without_point_zero(table.texts("id"))
    if all(given) and not table.sheet.shapes:
        return given
    ends = zip(names.of(table, "from"), names.of(table, "to"), strict=True)
    ids, made, before = [], [], len(table.draft.entries("pipes", "channels"))
    drawn: dict[tuple[object, ...], str] = {}
    seen: Counter[str] = Counter()
    for row, (id_, (start, stop)) in enumerate(zip(given, ends, strict=True)):
        name = id_ or (f"{start}-{stop}" if start and stop else f"#{before + row + 1}")
        if id_ and (shapes := table.sheet.shapes):
            line = (id_, start, stop, *shapes[table.rows[row]])
            if line in drawn:  # one feature twice is one pipe
                ids.append(drawn[line])
                continue
            drawn[line] = f"{id_} ({seen[id_] + 1})" if seen[id_] else id_
            if seen[id_]:
                message = f"The id {id_} is already used."
                problem = Problem(message, "Rename one of them.", table.locations[row])
                table.draft.bad_row(problem, certain=True)
        seen[name] += 1
        ids.append(
            f"{name} ({seen[name]})" if seen[name] > 1 and (table.sheet.shapes or not id_) else name
        )
        made += [ids[-1]] * (ids[-1] != id_)
    table.draft.note("These pipes had no id of their own, and were given one: {}.", made)
    return ids


def _doubt_copies(table: Table, pipes: list[Entry], ends: list[tuple[str, str]]) -> None:
    """A reach that is listed twice would pass for two pipes, each with half of the flow."""
    if table.sheet.shapes or len(set(ends)) == len(ends):
        return
    given, parallel = table.texts("id"), []
    first_rows: dict[tuple[str, str], int] = {}
    for row, (start, stop) in enumerate(ends):
        first = first_rows.setdefault((start, stop), row)
        if first == row or not (start and stop):
            continue
        diameters = {pipes[each].get("diameter") for each in (first, row)} - {None}
        if not (given[first] and given[row]) and len(diameters) < 2:
            needs = f"one row from {start} to {stop}, or an id for each pipe there"
            table.draft.unmodelled(needs, table.locations[row], flow_below=[start])
        elif pipes[first]["id"] != pipes[row]["id"]:
            parallel += [pipes[first]["id"], pipes[row]["id"]]
    table.warn(PARALLEL, parallel)


def _doubt_old_rows(table: Table, starts: list[str]) -> None:
    """A pipe that has been replaced would take a part of the flow from the one that replaces it."""
    if not table.sheet.name or table.sheet.shapes or len(set(starts)) == len(starts):
        return
    outlets, marked = Counter(starts), {*table.sheet.struck, *table.sheet.hidden_rows()}
    for row, start, location in zip(table.rows, starts, table.locations, strict=True):
        if start and outlets[start] > 1 and row in marked:
            needs = f"the hidden or struck-out row from {start} to be deleted, or else restored"
            table.draft.unmodelled(needs, location, flow_below=[start])


def _given_lengths(table: Table) -> units.Values:
    """A zero is a fault of its row, unless zeros are the table's blanks or a map has the length."""
    values = units.measure(table, "length", "ft")
    zeros = [row for row, value in enumerate(values) if value is not None and not value]
    if 2 * len(zeros) <= len(values) and not table.sheet.shapes:
        for row in zeros:
            table.problem(row, "length", "A pipe's length must be more than zero.")
    return [value or None for value in values]


def _inverts(
    table: Table,
    starts: list[str],
    stops: list[str],
    at_nodes: Mapping[str, tuple[Base | None, Base | None]],
) -> tuple[units.Values, units.Values]:
    if not table.columns.keys() & {"invert_up", "invert_down"}:
        up, down = (
            [at_nodes.get(id_, (None, None))[side] for id_ in ids]
            for ids, side in ((starts, 1), (stops, 0))
        )
        if any(value is not None for value in up) and "invert_in" not in table.columns:
            table.draft.notes.append(
                "The pipes' inverts are taken from their manholes', with no other drop."
            )
            table.draft.notices += table.draft.notes[-1:] * bool(table.sheet.shapes)
        return up, down
    return levels(table, "invert_up"), levels(table, "invert_down")


def _sections(table: Table) -> dict[str, Sequence[object]]:
    shapes = sizes.shapes(table)
    if table.sheet.shapes:
        from checker.readers.schedules.map_layers import with_ditches

        shapes = with_ditches(table, shapes)
    if "channel" not in table.sheet.name.lower() and "side_slope" not in table.columns:
        shapes = ["box" if shape == "rectangle" else shape for shape in shapes]
    round_ = (
        sum(shape in (None, "circle") for shape in shapes) > len(shapes) / 2
        and "diameter" not in table.columns
    )
    measured = {"diameter": _likely_sizes(table, units.size(table, "diameter", 3.5, 3.5))}
    small = round_ or units.sides_in_inches(table, measured["diameter"])
    measured |= {
        name: units.size(table, name, *((3.5, 3.5) if small else (16, 18)))
        for name in ("width", "height")
        if name in table.columns
    }
    columns: dict[str, Sequence[object]] = {
        name: [value or None for value in values] for name, values in measured.items()
    }
    return columns | ({"shape": shapes} if any(shapes) else {})


def _likely_sizes(table: Table, diameters: units.Values) -> units.Values:
    """A 600 among inches is in millimetres, and a 999 stands for a size that is not known."""
    given = list(filter(None, diameters))
    if 12 * max(given, default=0) < min(_METRIC_SIZES) - 1:
        return diameters
    limit, metric = max(_WIDEST, 5 * median_low(given)), set()
    if table.taken_as["diameter"].startswith(("in", '"')) and "diameter" not in table.told:
        typed = enumerate(table.quantities("diameter"))
        metric = {row for row, size in typed if size and size[0] in _METRIC_SIZES and not size[1]}
    if 2 * len(metric) > len(given):
        raise table.stop("diameter", "These sizes look like millimetres, and not inches.", "mm")
    # A system that has trunks of nearly such a size may well have this one too.
    others = {size for row, size in enumerate(diameters) if size and row not in metric}
    trunks = [size for size in others if size <= limit]
    wrong = {
        row
        for row in metric
        if not any(_vouches_for(trunk, diameters[row] or 0) for trunk in trunks)
    }
    wrong |= {row for row, size in enumerate(diameters) if size and size > limit}
    for row in sorted(wrong):
        table.problem(row, "diameter", "This is far larger than the other pipes. Check its unit.")
    return [None if row in wrong else size for row, size in enumerate(diameters)]


def _vouches_for(trunk: float, size: float) -> bool:
    """Large pipe is made in steps of 6 in, so only an odd size vouches for another."""
    trunk_is_odd, size_is_odd = (round(12 * item) % 6 != 0 for item in (trunk, size))
    return size <= _NEXT_SIZE * trunk and (trunk_is_odd or not size_is_odd)


def _fit_sizes(entry: Entry, is_open: bool, on_map: bool) -> None:
    """Gives a round pipe its diameter, and any other its width and height."""
    width, height = entry.get("width"), entry.get("height")
    if "shape" not in entry and width and height and width != height:
        # An inventory gives every pipe a diameter, whatever its shape.
        flatter = on_map and min(width, height) < entry.get("diameter", 0)
        entry |= {"shape": "other"} if flatter or "diameter" not in entry else {}
    if entry.get("shape", "circle") == "circle":
        entry.pop("width", None), entry.pop("height", None)
        if size := entry.get("diameter") or height or width:
            entry["diameter"] = size
    elif size := entry.pop("diameter", None):
        entry.setdefault("height", size)
    if is_open and (material := entry.pop("material", None)):
        entry.setdefault("lining", material)
    if is_open:
        entry.pop("kind", None)
        entry.pop("wall", None)


def _walls(table: Table) -> units.Values:
    """Concrete pipe is also specified by a wall class, such as B, which is no thickness."""
    if not any(re.match(r"\s*\.?\d", str(cell)) for cell in table.cells("wall")):
        heading = table.columns["wall"].heading
        table.draft.notes.append(f"In {table.sheet.title}, '{heading}' gives no thickness.")
        return [None] * len(table.rows)
    bare = [value[0] for value in table.quantities("wall") if value and not value[1]]
    metres = table.si and not table.columns["wall"].unit and max(bare, default=1) < 1
    return [value or None for value in units.measure(table, "wall", "in", "m" if metres else None)]


def _details(table: Table, system: str) -> dict[str, Sequence[object]]:
    present = table.columns
    numbers = {"n": "", "hazen_williams_c": "", "barrels": "", "side_slope": ""}
    columns: dict[str, Sequence[object]] = {
        name: [value or None for value in units.measure(table, name, unit)]
        for name, unit in numbers.items()
        if name in present
    }
    columns |= {
        name: units.measure(table, name, unit)
        for name, unit in {"angle": "deg", "share": ""}.items()
        if name in present
    }
    columns |= {
        name: [cells.word(cell) or None for cell in table.cells(name)]
        for name in ("material", "lining")
        if name in present
    }
    if "n" in present and STRICKLER.search(present["n"].heading):
        columns["n"] = [Base(1 / n) if isinstance(n, float) and n > 1 else n for n in columns["n"]]
        note = f"'{present['n'].heading}' is taken as 1/n where it is over 1."
        table.draft.notes.append(f"In {table.sheet.title}, {note}")
    for row, count in enumerate(columns.get("barrels", ())):
        if count in _UNKNOWN_COUNTS:
            table.problem(row, "barrels", "This is a code for no data, and not a count.")
    if "wall" in present:
        columns["wall"] = _walls(table)
    if "flow" in present:
        columns["flow"] = [value or None for value in units.flow(table, "flow", system)]
    if "kind" in present:
        columns["kind"] = [
            "force_main" if _FORCED.search(word) and not _NOT_FORCED.search(word) else None
            for word in table.words("kind")
        ]
    if table.sheet.shapes:
        from checker.readers.schedules.map_layers import holds_force_mains

        if holds_force_mains(table):
            columns["kind"] = [
                None if "gravity" in word else "force_main" for word in table.words("kind")
            ]
    if present.keys() & {"kind", "role"}:
        said = map(" ".join, zip(table.words("role"), table.words("kind"), strict=True))
        columns["role"] = [
            found[0] if (found := re.search("lateral|connector", words)) else None for words in said
        ]
    return columns
