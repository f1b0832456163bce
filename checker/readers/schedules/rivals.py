"""Choosing among columns whose headings propose the same size, length or level."""

import re
from collections.abc import Callable

import numpy as np

from checker.readers.schedules import cells, evidence
from checker.readers.schedules.headings import key_of
from checker.readers.schedules.questions import ask, ask_which, option
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import Column, Table
from checker.readers.schedules.words import words_in
from checker_common.units import find_unit

# The fields that a slope ties together, and how far two columns for one may differ unremarked.
_PROFILE = {"length": 0.05, "invert_up": 1e-4, "invert_down": 1e-4, "slope": 0.05}
_WALL = 0.12  # by how much a bore may differ from its nominal size
_NOMINAL = 0.05  # by how much a round figure may differ from its like in another unit
_CONTESTED = ("diameter", *_PROFILE, "rim", "rim_up", "rim_down", "n", "inlet_time", "area")
_CHOSEN = frozenset({"proposed", "prop", "provided", "selected", "used", "design", "actual"})


def choose_columns(table: Table) -> None:
    sample = Sample(table)
    _merge_lengths(table, sample)
    _choose_diameter(table, sample)
    for name in _PROFILE:
        _choose_in_profile(table, sample, name)


def _passing(rivals: list[Column], test: Callable[[Column], bool]) -> list[Column]:
    """A test that all of them fail tells nothing."""
    return list(filter(test, rivals)) or rivals


def settle(table: Table, sample: Sample, name: str, rivals: list[Column], within: float) -> None:
    """Takes the column with the surest heading. Equally sure ones must say the same thing."""
    first, *others = surest(rivals)

    def repeats_first(other: Column) -> bool:
        pair = sample.numbers(first), sample.numbers(other)
        if other.unit != first.unit or (name == "slope" and not first.unit):
            return evidence.are_proportional(*pair) or not len(evidence.known(*pair)[0])
        return evidence.say_the_same(*pair, within)

    # An inventory keeps several figures for one thing, and its first is the one in use.
    if not table.sheet.shapes and not all(map(repeats_first, others)):
        # One figure may be given in two units, and rounded more in one of them.
        finest = min((first, *others), key=lambda item: sample.last_digit(item) * _scale(item))
        rest = [item for item in (first, *others) if item != finest]
        is_whole = all(map(cells.word, table.cells_of(finest)))
        if not (is_whole and all(is_converted(sample, (finest, item), 0) for item in rest)):
            raise ask_which(table, name, [first, *others])
        first, others = finest, []
    table.use(name, first)
    for other in others if not table.sheet.shapes else ():
        _fill_gaps(table, name, other)


def surest(rivals: list[Column]) -> list[Column]:
    least = min(column.doubt for column in rivals)
    return [column for column in rivals if column.doubt == least]


def _fill_gaps(table: Table, name: str, other: Column) -> None:
    own = table.cells(name)
    if other.unit == table.columns[name].unit and not all(map(cells.word, own)):
        pairs = zip(own, table.cells_of(other), strict=True)
        table.put(name, [cell if cells.word(cell) else spare for cell, spare in pairs])
        table.helpers[other] = name


def _choose_diameter(table: Table, sample: Sample) -> None:
    """In a calculation sheet `d` is the depth of flow, and `D` the diameter."""
    if "diameter" in table.told or not (rivals := sample.filled(table.rivals("diameter"))):
        return
    spare = sample.filled(table.unused())

    def is_size(column: Column) -> bool:
        return evidence.are_pipe_sizes(sample.numbers(column))

    def is_depth(column: Column) -> bool:
        smaller = may_be_depth(column) and any(
            (sample.numbers(column) < sample.numbers(other)).all()
            for other in rivals
            if other.unit == column.unit and is_size(other)
        )
        return smaller or (
            key_of(column.heading) == "d"
            and any(
                evidence.is_ratio_of(*map(sample.numbers, (ratio, column, whole)))
                for whole in filter(is_size, {*rivals, *spare} - {column})
                for ratio in set(spare) - {column, whole}
            )
        )

    def may_be_depth(column: Column) -> bool:
        return column.heading.startswith("d") and key_of(column.heading) == "d"

    left = [
        column
        for column in rivals
        if not is_depth(column) and (is_size(column) or not may_be_depth(column))
    ]
    if not left:
        sizes = [column for column in spare if is_size(column) and column.unit == rivals[0].unit]
        others = [option(table, "diameter", column) for column in sizes if column != rivals[0]]
        answers = dict.fromkeys(others or [option(table, "diameter", "HEADING")], "")
        answers[option(table, "diameter", rivals[0])] = "if it is the diameter after all"
        question = f"'{rivals[0].heading}' looks like a depth of flow, and not a pipe's size."
        raise ask(table, question, answers)
    if all(
        evidence.say_the_same(sample.numbers(left[0]), sample.numbers(other), _WALL)
        for other in left
    ):
        table.use("diameter", left[0])
        for other in surest(left)[1:] if not table.sheet.shapes else ():
            _fill_gaps(table, "diameter", other)
    elif not table.sheet.shapes:
        settle(table, sample, "diameter", _passing(left, is_size), 0.05)


def _choose_in_profile(table: Table, sample: Sample, name: str) -> None:
    if name in table.told or len(rivals := sample.filled(table.rivals(name))) < 2:
        return

    def agrees(column: Column) -> bool:
        each = {field: sample.of(field) for field in _PROFILE} | {name: sample.numbers(column)}
        fall = each["invert_up"] - each["invert_down"]
        return evidence.slopes_agree(each["slope"], fall, each["length"])

    if not table.sheet.shapes:
        settle(table, sample, name, _passing(rivals, agrees), _PROFILE[name])


def _merge_lengths(table: Table, sample: Sample) -> None:
    """A model keeps a typed length beside the drawn one, and may say which each pipe uses."""
    rivals = table.rivals("length")
    typed, drawn, flag = (
        next((item for item in columns if re.search(pattern, key_of(item.heading))), None)
        for pattern, columns in (
            ("user|manual", rivals),
            ("scaled|drawn", rivals),
            ("^(has|use|is).*(user|manual).*length", table.unused()),
        )
    )
    whole = [column for column in sample.filled(rivals) if column not in (typed, drawn)]
    if "length" in table.told or not (typed and drawn) or typed.unit != drawn.unit:
        return
    table.told.add("length")
    if whole:
        table.use("length", surest(whole)[0])
        return
    own = table.cells_of(typed)
    chosen = (
        [cells.flag(cell) for cell in table.cells_of(flag)]
        if flag
        else [cells.word(cell).strip("0.,") != "" for cell in own]
    )
    table.use("length", drawn)
    pairs = zip(chosen, own, table.cells_of(drawn), strict=True)
    table.put("length", [first if is_typed else second for is_typed, first, second in pairs])
    table.helpers |= {typed: "length"} | ({flag: "which length"} if flag else {})


def question_rivals(table: Table) -> None:
    """Asks where an unread column has as good a claim to a field, and says something else."""
    if table.sheet.shapes or not table.rows:
        return
    sample, spare = Sample(table), {column.at for column in table.unused()}
    for name in (name for name in _CONTESTED if name in table.columns.keys() - table.told):
        used = table.columns[name]
        for other in sample.filled([item for item in table.rivals(name) if item.at in spare]):
            gained = set(words_in(other.heading)) - set(words_in(used.heading))
            is_peer = other.doubt == used.doubt and name in ("n", "inlet_time", "area")
            ours, theirs = evidence.known(sample.numbers(used), sample.numbers(other))
            if name == "n" and (theirs > 1).all():  # N is also a northing, or a count
                continue
            if name == "slope" and other.unit != used.unit:
                continue
            if name == "area" and _is_flow_area(sample, other):
                continue
            if other.unit != used.unit and other.unit and used.unit:
                differs = not is_converted(sample, (used, other), _NOMINAL)
            elif name in ("length", "slope"):
                differs = not evidence.say_the_same(ours, theirs, _PROFILE[name])
            else:
                differs = name != "area" and bool((ours != theirs).any())
            # A bare Diameter beside a far smaller Pipe Size is the manhole's.
            is_far = name == "diameter" and bool((ours > 1.5 * theirs).any())
            # And a bare n beside the pipe's may be that of a gutter.
            is_pipe = (is_far and "size" in gained) or (
                "pipe" in gained and (is_far or name == "n")
            )
            # An actual bore is a little off its nominal size, and a caution names it.
            if name == "diameter" and "actual" in gained:
                differs = differs and not evidence.say_the_same(ours, theirs, _WALL)
            if differs and (is_peer or is_pipe or gained & _CHOSEN):
                raise ask_which(table, name, [used, other])


def _is_flow_area(sample: Sample, column: Column) -> bool:
    """Whether an area is that of each pipe's bore, in square feet or metres."""
    return any(
        evidence.are_share_of(sample.numbers(column), (sample.of("diameter") / per) ** 2, np.pi / 4)
        for per in (12, 1000, 1)
    )


def _scale(column: Column) -> float:
    """One of a column's unit in base units, or zero if it has none."""
    return unit.factor if (unit := find_unit(column.unit)) else 0


def is_converted(sample: Sample, pair: tuple[Column, Column], within: float) -> bool:
    """Whether two columns give one quantity in two units, each rounded to its own last digit."""
    if pair[0].unit == pair[1].unit or not all(item.unit and _scale(item) for item in pair):
        return False
    first, second = evidence.known(*(sample.numbers(item) * _scale(item) for item in pair))
    rounding = sum(sample.last_digit(item) * _scale(item) for item in pair) / 2
    return bool((abs(first - second) <= rounding + within * abs(first)).all())
