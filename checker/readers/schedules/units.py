"""Settling the unit of each column: from its heading, its cells, or the other columns."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from checker.model.fields import Base
from checker.readers.draft import Draft, Hints
from checker.readers.inference import STEEP_RATIO
from checker.readers.maps.sheets import units_of_map
from checker.readers.schedules import evidence
from checker.readers.schedules.headings import ONE_IN
from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.table import Table
from checker_common.problems import WHICH_UNITS, InputError, Problem
from checker_common.units import METRE, find_unit, other_notation, shown_unit, unit_named

Values = list[Base | None]
_METRIC = frozenset({"m", "mm", "cm", "meter", "meters", "metre", "metres"})
_LEVELS = (
    "length",
    "invert_up",
    "invert_down",
    "rim",
    "rim_up",
    "rim_down",
    "invert",
    "invert_in",
    "invert_out",
)
_SLOPE_UNITS = {"ratio": 1.0, "%": 0.01, "m/km": 0.001}
_STEEPEST_RATIO = 0.05  # as a table's typical slope
_DRAWN = 0.1  # how far a stated length may be from the drawn one
_FEWEST_LINES = 3
_CLOSE = 1.5  # evidence within this factor settles a unit


def settle_units(tables: Sequence[Table], hints: Hints, draft: Draft) -> None:
    """Gives each table its system of units, for the columns that name none."""
    shown = [_evident(table) for table in tables]
    common = next(filter(None, shown), None)
    # Rims and inverts are on one datum, whatever units the results are wanted in.
    firm = {item[0] for item in shown if item and item[1]}
    datum = firm.pop() if len(firm) == 1 else None
    for table, evident in zip(tables, shown, strict=True):
        shares_datum = table.kind != "loads" and (not evident or evident[0] == datum)
        units = (
            table.sheet.units
            or (evident and evident[1] and evident[0])
            or (shares_datum and datum)
            or hints.units
            or (evident or common or [""])[0]
            or units_of_map([item.sheet for item in tables], draft)
        )
        if not units:
            raise InputError(
                Problem(
                    "The table does not state its units.",
                    "Give --units us or --units si, or put units in its headings.",
                    draft.name,
                    question=WHICH_UNITS._replace(rows=table.first_rows()),
                )
            )
        table.si = units == "si"
        drawn_in, is_firm = table.sheet.map_units or units, evident and evident[1]
        if table.kind == "pipes" and drawn_in != units and not (is_firm or table.sheet.units):
            words = ("metres", "feet") if table.si else ("feet", "metres")
            draft.notices.append(
                f"The levels in {table.sheet.title} are taken to be in {words[0]}, though it is"
                f" drawn in {words[1]}. If they are not, every slope is wrong."
            )
    draft.data["units"] = hints.units or (
        "si" if next(table for table in tables if table.kind == "pipes").si else "us"
    )


def _evident(table: Table) -> tuple[str, bool] | None:
    """The units that a table shows, and whether a whole column of lengths or levels does."""
    hinted = None
    for name in filter(table.columns.__contains__, (*_LEVELS, "diameter", "width", "height")):
        heading = table.columns[name].unit
        said = [heading] if heading else [item[1] for item in table.quantities(name) if item]
        if unit := next(filter(None, said), ""):
            units = "si" if unit.lower() in _METRIC else "us"
            if name in _LEVELS and all(said):
                return units, True
            hinted = hinted or units
    if hinted:
        return hinted, False
    drawn = drawn_lengths(table)
    ratios = [
        line / given[0]
        for line, given in zip(drawn, table.quantities("length"), strict=True)
        if line and given and given[0] > 0
    ]
    for units, feet in (("us", 1), ("si", METRE)):
        if ratios and 1 / _CLOSE < median(ratios) / feet < _CLOSE:
            # A few lines may have been drawn or typed wrongly, and do not outweigh the user.
            close = sum(abs(ratio / feet - 1) < _DRAWN for ratio in ratios)
            return units, close >= max(_FEWEST_LINES, 0.75 * len(ratios))
    return None


def drawn_lengths(table: Table) -> Values:
    """The length of each row's line on the map, if the map has a scale."""
    shapes = table.sheet.shapes
    if not (shapes and table.sheet.measured):
        return [None] * len(table.rows)
    return [
        Base(sum(math.dist(*pair) for pair in pairwise(shapes[row]))) or None for row in table.rows
    ]


def _bare(table: Table, name: str) -> list[float]:
    """The numbers in a column that have no unit from their cell or heading, zeros aside."""
    if name not in table.columns or table.columns[name].unit:
        return []
    return [
        abs(value[0]) for value in table.quantities(name) if value and value[0] and not value[1]
    ]


def measure(table: Table, name: str, us: str, bare: str | None = None) -> Values:
    """A column in base units. `us` is the unit of a bare number, or its metric twin's."""
    if name not in table.columns:
        return [None] * len(table.rows)
    unit = table.taken_as[name] = (
        bare
        or table.columns[name].unit
        or {"acre": "ha"}.get(us * table.si)
        or shown_unit(us, table.si)
    )
    wanted = unit_named(us).dimension
    common = find_unit(unit)
    if unit and not us and not (common and common.dimension == wanted):
        question = f"'{table.columns[name].heading}' has a unit, but {name} is a plain number."
        answers = {option(table, name, "HEADING"): "if another column has it"}
        raise ask(table, question, answers | {option(table, name, "none"): "to go without it"})
    if common and common.dimension != wanted and unit == table.columns[name].unit:
        raise table.stop(name, f"'{unit}' is not a unit of {wanted.describe()}.", us)
    if not common and unit == table.columns[name].unit != ONE_IN:
        raise table.stop(name, f"'{unit}' is not a known unit.", shown_unit(us, table.si))
    numbers = table.plain_numbers(name)
    if common and common.dimension == wanted and numbers is not None:
        plain: Values = list(map(Base, (numbers * common.factor).tolist()))
        for row in np.flatnonzero(np.isnan(numbers)).tolist():
            plain[row] = None
        return plain
    values: Values = []
    factors: dict[str, float | None] = {}
    for row, value in enumerate(table.quantities(name)):
        if value is None:
            values.append(None)
            continue
        own = value[1] or unit
        if own == ONE_IN and us == "ft/ft":
            values.append(Base(1 / value[0]) if value[0] else None)
            continue
        if own not in factors:
            found = find_unit(own)
            factors[own] = found.factor if found and found.dimension == wanted else None
        if (factor := factors[own]) is None:
            message = f"'{own}' is not a unit of {wanted.describe()}."
            message += f" Use one such as {us or 'none'}."
            is_unit = own == ONE_IN or find_unit(own) or (us and own[:1].isalpha())
            if not is_unit:  # such as 40-60, or the mark of a footnote
                message = f"'{own}' follows the number. Write one number, and nothing more."
            table.problem(row, name, other_notation(value[0], own, wanted) or message)
        values.append(None if factor is None else Base(value[0] * factor))
    if others := [own for own, factor in factors.items() if common and factor != common.factor]:
        said = " and ".join(others)
        table.taken_as[name] = (
            f"{unit or 'plain numbers'} (but {said} where a cell says so)"
            if len(others) < len(factors)
            else said
        )
    return values


def size(table: Table, name: str, largest_in_feet: float, smallest_in_inches: float) -> Values:
    """A size, which tables give in inches or feet, and in millimetres or metres."""
    bare = _bare(table, name)
    if not bare:
        return measure(table, name, "in")
    typical = median(bare)
    if table.si:
        unit = "m" if typical <= 5 else "mm" if typical >= 75 else ""
    else:
        unit = (
            "ft"
            if typical <= largest_in_feet
            else "in"
            if smallest_in_inches <= typical <= 144
            else ""
        )
    if not unit:
        question = (
            f"A typical value is {typical:g}, which in {'metric' if table.si else 'US'} units "
            "could be read wrongly. Check --units."
        )
        raise table.stop(name, question, "in" if typical <= 144 else "mm")
    return measure(table, name, "in", unit)


def sides_in_inches(table: Table, diameters: Values) -> bool:
    """Whether bare widths and heights that are all 12 or more, and so could be feet, are inches.

    They are if either side is too large for feet, or if in inches no round pipe is larger.
    """
    sides = [bare for name in ("width", "height") if (bare := _bare(table, name))]
    if table.si or not sides or min(map(min, sides)) < 12:
        return False
    widest = max(filter(None, diameters), default=np.inf)
    return max(map(median, sides)) >= 18 or 12 * widest <= max(map(max, sides)) + 0.01


def flow(table: Table, name: str, system: str) -> Values:
    if system == "sanitary" and _bare(table, name):
        raise table.stop(
            name, "On a sanitary site a flow must state its unit.", "L/s" if table.si else "gpm"
        )
    return measure(table, name, "cfs")


def check_flows(table: Table, flows: Sequence[object], diameters: Sequence[object]) -> None:
    """A bare flow is taken in cfs or m3/s, unless no such pipes could carry it."""
    figures = (np.array(each, dtype=float) for each in (flows, diameters))
    if (
        not table.columns["flow"].unit
        and _bare(table, "flow")
        and not evidence.flows_suit(*figures)
    ):
        question = (
            f"In {table.taken_as['flow']}, these flows are far more than the pipes could carry."
        )
        raise table.stop("flow", question, "L/s" if table.si else "gpm")


def _may_be_formatted(table: Table) -> bool:
    """Excel stores 2 % as 0.02, and formats are read only in .xlsx, and may have been lost."""
    numbers = [abs(cell) for cell in table.cells("slope") if type(cell) is float and cell]
    doubted = table.columns["slope"].unit == "%" and not table.mapped & {"slope", "pipes.slope"}
    return bool(doubted and table.sheet.name and numbers and median(numbers) <= _STEEPEST_RATIO)


def _question_steep_ratios(table: Table) -> None:
    column = table.columns["slope"]
    if column.unit not in ("ft/ft", "m/m") or "slope" in table.told:
        return
    typed = [abs(value[0]) for value in table.quantities("slope") if value and not value[1]]
    if typed and median(typed) >= STEEP_RATIO:
        answers = {
            option(table, "slope", f"#{column.at + 1} ({unit})"): case
            for unit, case in (("%", "if they are percentages"), (column.unit, "if not"))
        }
        question = f"As ratios, the slopes under '{column.heading}' are very steep."
        raise ask(table, question, answers)


def slope(table: Table, implied: Sequence[float | None]) -> Values:
    """A ratio, a percentage or one in N: by the inverts, the heading, or the values' size."""
    pairs = [
        (value[0], fall)
        for value, fall in zip(table.quantities("slope"), implied, strict=True)
        if value and value[0] and not value[1] and fall
    ]
    if pairs:
        fits = {
            unit: median(abs(fall / (value * factor)) for value, fall in pairs)
            for unit, factor in _SLOPE_UNITS.items()
        }
        fits[ONE_IN] = median(abs(fall * value) for value, fall in pairs)
        if close := [unit for unit, fit in fits.items() if 1 / _CLOSE < fit < _CLOSE]:
            stated = table.columns["slope"].unit
            return measure(table, "slope", "ft/ft", stated if stated in close else close[0])
    if _may_be_formatted(table):
        question = (
            "Its numbers are very small for percentages, and may be ratios that Excel shows with "
            "a % sign."
        )
        raise table.stop("slope", question, "ft/ft")
    if not pairs:
        _question_steep_ratios(table)
    if not (bare := _bare(table, "slope")):
        return measure(table, "slope", "ft/ft")
    if median(bare) <= _STEEPEST_RATIO and max(bare) < 0.5:
        if any(value and value[1] == "%" for value in table.quantities("slope")):
            table.draft.notes.append(
                f"In {table.sheet.title}, only some slopes have a % sign. The others are taken as"
                f" ratios, so {max(bare):g} is {100 * max(bare):g} %."
            )
        return measure(table, "slope", "ft/ft", "ratio")
    if max(bare) > 1 and median(bare) < 20:
        return measure(table, "slope", "ft/ft", "%")
    raise table.stop(
        "slope",
        f"It is unclear whether {median(bare):g} is a ratio, a percentage or one in so many.",
        "%",
    )
