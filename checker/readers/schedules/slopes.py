"""A schedule's stated slopes, held against its inverts."""

import math
from typing import Any

import numpy as np

from checker.hydraulics.constants import Floats
from checker.model.conduits import slope_agrees
from checker.model.fields import Base
from checker.readers.inference import STEEP_RATIO, doubt_ratios
from checker.readers.schedules import cells, units
from checker.readers.schedules.questions import ask, option
from checker.readers.schedules.table import Table
from checker_common.units import find_unit

_COARSEST_LEVEL = 0.1  # ft: a file that shows less has dropped its trailing zeros
_USUAL_DECIMALS = 2
_COARSEST_SLOPE = 0.001
_MANHOLE_WIDTHS = (2.0, 8.0)  # ft: what the two half manholes of a reach may take from its length
_ROUGHLY = 1.1  # the most by which a measured length may put a slope out
_SAMPLE = 1000  # rows
_EXACT = 1e-6  # ft
_MINUTES_A_DAY = 1440


def slope_fields(
    table: Table,
    ids: list[str],
    inverts: tuple[units.Values, units.Values],
    lengths: units.Values,
    given: units.Values,
) -> dict[str, units.Values]:
    """The inverts govern, but for their rounding. A slope that contradicts them is reported.

    `given` are the lengths that the table states, and `lengths` also those measured on a map.
    """
    if "slope" not in table.columns:
        return {}
    up, down, length, own = (np.array(each, dtype=float) for each in (*inverts, lengths, given))
    fall = up - down
    with np.errstate(invalid="ignore", over="ignore"):
        implied = np.where(length > 0, fall / length, np.nan)
        slope = _stated(table, ids, np.nan_to_num(implied), fall)
        rounding = _slope_rounding(table, slope)
        digit, slack = _level_digit(table), rounding * own
        miss = np.abs(slope * own - fall)
        agrees = slope_agrees(slope, fall, own) | (miss <= slack) | np.isnan(miss)
        rounded = (miss < digit - _EXACT) & (miss > _EXACT) & (slope * fall > 0)
        rounded &= not table.sheet.shapes  # an inventory's slopes are worked from its inverts
        faces = _between_faces(slope, fall, own, digit + slack) & ~agrees & ~rounded
        unmeasured = np.isnan(length) & ~np.isnan(fall + slope)
        agrees = np.where(unmeasured, (fall * slope > 0) | (fall == slope), agrees)
        # A length that is measured on a map is too rough to make a finding of a difference.
        flatter = np.isnan(own) & ((slope + rounding) * _ROUGHLY < implied)
    table.draft.note(
        "The slope stated for {} is flatter than its inverts and its line on the map give. The"
        " inverts are used, so check them, their unit and the layer's coordinate system.",
        [ids[row] for row in np.flatnonzero(flatter)],
        at_top=True,
    )
    table.draft.note(
        "The slope stated for {} is that between manhole faces. The slope between centers, from"
        " the inverts, is used.",
        [ids[row] for row in np.flatnonzero(faces)],
    )
    table.draft.note(
        "The inverts of {} match the stated slope to their last digit, so that slope is used.",
        [ids[row] for row in np.flatnonzero(rounded)],
    )
    return {
        "slope": _where(np.isnan(fall) | (agrees & np.isnan(length)) | rounded, slope),
        "fall_rounding": _where(rounded, np.full(len(ids), digit)),
        "stated_slope": _where(~(agrees | rounded | faces), slope),
    }


def _where(chosen: Any, values: Floats) -> units.Values:
    return [
        Base(value) if value == value else None
        for value in np.where(chosen, values, np.nan).tolist()
    ]


def _stated(table: Table, ids: list[str], implied: Floats, fall: Floats) -> Floats:
    """Positive where a pipe falls."""
    if not implied.any():
        _question_times(table)
    slope = np.array(units.slope(table, implied.tolist()), dtype=float)
    if (steep := np.flatnonzero((slope >= STEEP_RATIO) & np.isnan(fall))).size:
        typed = table.quantities("slope")
        bare = [row for row in steep.tolist() if typed[row] == (slope[row], "")]
        doubt_ratios(table.draft, {ids[row]: slope[row] for row in bare})
    if table.sheet.shapes:
        # In an inventory zero is a blank, and one stray figure should not stop a whole town.
        table.draft.note(
            "A slope of over 100 % is taken as missing for {}.",
            [ids[row] for row in np.flatnonzero(np.abs(slope) > 1)],
        )
        slope[(slope == 0) | (np.abs(slope) > 1)] = np.nan
    turned = np.array(table.turned or [False] * len(ids), dtype=bool)
    falling = slope[(fall > 0) & ~turned & ~np.isnan(slope)]
    if len(falling) > 1 and (falling < 0).all():
        table.draft.notes.append(
            f"In {table.sheet.title}, a slope is taken to be negative where a pipe falls."
        )
        slope *= -1
    slope[turned] = (np.where(fall < 0, -1, 1) * np.abs(slope))[turned]
    return slope


def _question_times(table: Table) -> None:
    """Excel takes 1:1000 for an hour and 1000 minutes, and shows that in days, as 0.736111."""
    for cell in set(table.cells("slope")) if "slope" not in table.told else ():
        minutes = cells.number(cell, bool(table.sheet.decimal_comma)) * _MINUTES_A_DAY - 60
        if minutes > 59 and abs(math.remainder(minutes, 5)) < 0.001 and cells.decimals(cell) > 4:
            question = (
                f"The slope {cells.text(cell)[:8]} is what Excel makes of 1:{minutes:.0f}. If that"
                f" was typed, write it as 1 in {minutes:.0f}."
            )
            answer = option(table, "slope", table.columns["slope"])
            raise ask(table, question, {answer: "if it is right as it stands"})


def _decimals(table: Table, *names: str) -> int:
    """The most that any number in these columns shows."""
    typed = (cell for name in names for cell in table.cells(name)[:_SAMPLE])
    return max(map(cells.decimals, typed), default=0)


def _level_digit(table: Table) -> float:
    """One in the last place of the inverts, in feet: as much as rounding both can alter a fall."""
    names = [name for name in table.columns if name.startswith("invert")]
    unit = find_unit(table.taken_as.get(names[0], "")) if names else None
    feet = unit.factor if unit else 1.0
    digit = feet * 10.0 ** -(_decimals(table, *names) if names else _USUAL_DECIMALS)
    return digit if digit <= _COARSEST_LEVEL else feet * 10.0**-_USUAL_DECIMALS


def _slope_rounding(table: Table, slope: Floats) -> Floats:
    """Half of the last place of each stated slope. An inventory's rows each have their own."""
    typed = np.array([item[0] if item else np.nan for item in table.quantities("slope")])
    scale = np.abs(slope / np.where(typed == 0, np.nan, typed))
    if table.sheet.shapes:
        decimals = np.array([cells.decimals(value) for value in typed.tolist()])
        return np.where(np.isnan(scale), 0, scale * 10.0**-decimals / 2)
    digit = scale * 10.0 ** -_decimals(table, "slope")
    return np.where(digit <= _COARSEST_SLOPE * (1 + _EXACT), digit / 2, 0)


def _between_faces(slope: Floats, fall: Floats, length: Floats, rounding: Floats) -> Any:
    """The rows whose slope is their fall over the length less a manhole's width.

    One such row among many that are measured between centers is a mistake, and not a convention.
    """
    least, most = _MANHOLE_WIDTHS
    excess, slope = np.abs(slope * length) - np.abs(fall), np.where(slope * fall > 0, slope, np.nan)
    widths = np.abs(slope) * least, np.abs(slope) * np.minimum(most, length / 2)
    faces = (excess >= widths[0] - rounding) & (excess <= widths[1] + rounding)
    centers = np.abs(excess) <= rounding
    return faces & (np.count_nonzero(faces & ~centers) > np.count_nonzero(centers & ~faces))
