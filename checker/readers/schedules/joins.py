"""Choosing the columns by which rows refer to one another."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product

from checker.readers.schedules import cells
from checker.readers.schedules.ends import without_point_zero
from checker.readers.schedules.headings import key_of, recognise
from checker.readers.schedules.patterns import NEXT_LINE
from checker.readers.schedules.questions import ask, ask_which, option
from checker.readers.schedules.rivals import surest
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import Column, Table

KEYS = {"nodes": "id", "loads": "node"}
_ANY_OUTFALL = re.compile(r"outfall|outlet|out|end|none|0|-1|", re.IGNORECASE)
_APART = 10  # ft or m, between the inverts of pipes that cannot share an outfall


def ids_in(table: Table, column: Column) -> list[str]:
    """In the form in which ids are compared."""
    ids = without_point_zero(cells.texts(table.cells_of(column)))
    return list(map(str.casefold, ids))


def end_ids(table: Table) -> tuple[list[str], list[str]]:
    starts, stops = (
        list(map(str.casefold, without_point_zero(table.texts(name)))) for name in ("from", "to")
    )
    return starts, stops


def find_upper_end(table: Table) -> Column | None:
    """Where rows say only what they drain to, the column of ids that those refer to."""
    stops = ids_in(table, table.columns["to"])
    named, sample = table.rivals("id"), Sample(table)

    def references(column: Column) -> int:
        words = list(filter(None, sample.words(column)))
        if len(set(words)) < 0.9 * len(words):
            return 0
        ids = ids_in(table, column)
        return len(set(ids) & {stop for stop, id_ in zip(stops, ids, strict=True) if stop != id_})

    counts = {column: references(column) for column in (*named, *table.unused()) if not column.unit}
    best = max(counts, key=counts.__getitem__, default=None)
    if best and 2 * counts[best] >= max(len(set(stops) - {""}) - 1, 1):
        return best
    lines = [column for column in counts if re.search("line(no)?$", key_of(column.heading))]
    return lines[0] if lines and names_next_line(table) else None


def names_next_line(table: Table) -> bool:
    """Whether each row names the pipe below it, and not a node."""
    return "to" in table.columns and bool(
        re.fullmatch(NEXT_LINE, key_of(table.columns["to"].heading))
    )


def choose_ends(table: Table, others: Sequence[Table]) -> None:
    """Of several columns for an end, those that join the most pipes, and then the most manholes."""
    if not table.columns.keys() >= {"from", "to"} or table.sheet.shapes:
        return
    rivals = [
        dict.fromkeys([table.columns[name], *(() if name in table.told else table.rivals(name))])
        for name in ("from", "to")
    ]
    if len(pairs := list(product(*rivals))) > 1 and not table.chained:
        ids = {column: set(ids_in(table, column)) - {""} for each in rivals for column in each}
        listed = {
            id_
            for other in others
            if other.kind == "nodes"
            for column in other.rivals("id")
            for id_ in ids_in(other, column)
        }

        def joined(pair: tuple[Column, ...]) -> tuple[bool, int, int]:
            starts, stops = (ids[column] for column in pair)
            shared = len(starts & stops)
            return 2 * shared >= len(stops) > 0, len((starts | stops) & listed), shared > 0

        for name, column in zip(("from", "to"), max(pairs, key=joined), strict=True):
            table.use(name, column)
    if names_next_line(table) and not table.chained and (lines := find_upper_end(table)):
        heads = dict(zip(ids_in(table, lines), table.texts("from"), strict=True))
        below = zip(ids_in(table, table.columns["to"]), table.texts("to"), strict=True)
        table.put("to", [heads.get(line, typed) for line, typed in below])


def choose_pipe_id(table: Table) -> None:
    """An id tells the rows apart. A program's own serial number gives way to the user's label."""
    if "id" in table.told or table.sheet.shapes or len(rivals := table.rivals("id")) < 2:
        return
    sample, first = Sample(table), table.columns["id"]

    def numbered(column: Column) -> bool:
        return all(word.isdigit() for word in sample.words(column))

    distinct = [
        column for column in rivals if len(set(sample.words(column)) - {""}) == len(sample.rows)
    ]
    if key_of(first.heading) == "id" and numbered(first) and not numbered(table.columns["from"]):
        labels = [item for item in distinct if item.doubt <= first.doubt and not numbered(item)]
        distinct = labels or distinct
    if distinct and first not in distinct:
        table.use("id", surest(distinct)[0])


def choose_key(table: Table, ends: set[str], on_map: bool) -> bool:
    """Finds the column of a manhole or load table that names the pipes' nodes, if there is one."""
    key = KEYS[table.kind]
    first, named, sample = table.columns.get(key), table.rivals(key), Sample(table)
    if key in table.told or not table.rows:
        return first is not None
    if first and len(named) < 2 and ends.issuperset(sample.words(first)):
        return True

    def may_be_key(column: Column) -> bool:
        if column.unit or ends.isdisjoint(words := sample.words(column)):
            return False
        found = recognise(column.heading, "pipes")
        return table.kind == "loads" or (
            len(set(words)) > 0.9 * len(words) and not (found and found[0] in ("from", "to"))
        )

    counts = {column: len(ends.intersection(ids_in(table, column))) for column in named}
    most = max(counts.values(), default=0)
    for column in filter(may_be_key, table.unused()):
        ids = set(ids_in(table, column)) - {""}
        count = len(ends & ids)
        # Small whole numbers match numbered manholes by chance.
        by_chance = table.kind == "loads" and all(map(str.isdigit, ids)) and column not in named
        if count > 2 * most and 2 * count > min(len(ends), len(ids)) and not by_chance:
            counts.setdefault(column, count)
    if not (most := max(counts.values(), default=0)):
        if table.is_results:
            return False
        if first and table.kind == "nodes" and not on_map:
            question = (
                f"No id under '{first.heading}' is an end of a pipe, such as '{min(ends)}'."
                " Spell the ids alike in both tables."
            )
            answers = {
                option(table, key, "HEADING"): "if another column has the pipes' ids",
                option(table, key, first): "to go on with these",
            }
            raise ask(table, question, answers)
        return first is not None
    best = surest([column for column, count in counts.items() if count == most])
    if not on_map and any(sample.words(column) != sample.words(best[0]) for column in best):
        raise ask_which(table, key, best)
    table.use(key, best[0])
    return True


def part_placeholders(table: Table, others: Sequence[Table]) -> None:
    """A word such as `UNK` or `<none>` is no node, and must not join the pipes that share it."""
    if table.sheet.shapes or names_next_line(table):
        return
    ends = {name: table.texts(name) for name in ("from", "to")}
    words = cells.placeholders([*ends["from"], *ends["to"]])
    if words:
        words -= {id_ for other in others if other.kind == "nodes" for id_ in other.texts("id")}
    if not words:
        return
    taken: Counter[str] = Counter()
    for name, other, what in (("from", "to", "Head"), ("to", "from", "Outfall")):
        ids = list(ends[name])
        for row in [row for row, id_ in enumerate(ids) if id_ in words]:
            if ids[row].lower() in cells.NOTHING and ends[other][row] not in words:
                taken[free := f"{what} of {ends[other][row]}"] += 1
                ids[row] = free + f" ({taken[free]})" * (taken[free] > 1)
            else:
                ids[row] = ""
        table.put(name, ids)
    table.draft.note("Where a pipe has no structure, its end is a node of its own: {}.", [*taken])


def part_outfalls(table: Table, others: Sequence[Table]) -> None:
    """A word such as `Outfall`, in place of an id, is not one node that every line ends at."""
    if table.sheet.shapes:
        return
    starts, stops = table.texts("from"), table.texts("to")
    words = {stop for stop in set(stops).difference(starts) if _ANY_OUTFALL.fullmatch(stop)}
    if words:
        words -= {id_ for other in others if other.kind == "nodes" for id_ in other.texts("id")}
    if names_next_line(table):
        if "" in stops and any(map(cells.word, words)):
            table.draft.notices.append(
                f"In {table.sheet.title}, line {starts[stops.index('')]} names no line below it,"
                " and is taken to end at an outfall. If it joins another, name that one."
            )
        words |= {stop for stop in set(stops) if not cells.word(stop)}
    else:
        words -= {""}
    if not words:
        return
    rows = defaultdict(list)
    for row in [row for row, stop in enumerate(stops) if stop in words]:
        rows[stops[row]].append(row)
    taken, parted = Counter(starts + stops), []
    for word, group in rows.items():
        if cells.word(word) and (len(group) == 1 or not _are_apart(table, group)):
            continue
        for row in group:
            stops[row] = f"Outfall of {starts[row]}"
            taken[stops[row]] += 1
            stops[row] += f" ({taken[stops[row]]})" * (taken[stops[row]] > 1)
            parted.append(stops[row])
    if parted:
        table.put("to", stops)
        table.draft.note("Each line is taken to end at an outfall of its own: {}.", parted)


def _are_apart(table: Table, rows: list[int]) -> bool:
    def spread(name: str) -> float:
        column = table.cells(name)
        values = [cells.number(column[row], bool(table.sheet.decimal_comma)) for row in rows]
        values = [value for value in values if value == value and value]
        return max(values) - min(values) if values else 0

    return names_next_line(table) or spread("rim_down") > 0.1 or spread("invert_down") > _APART
