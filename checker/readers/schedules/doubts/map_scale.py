"""Signs that a layer's coordinate system, lengths or levels are in other units than they seem."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise, starmap
from statistics import median

import numpy as np

from checker.hydraulics.constants import Floats
from checker.model.fields import Base
from checker.readers.draft import Entry
from checker.readers.schedules import cells, units
from checker.readers.schedules.doubts.map_warnings import review_layer
from checker.readers.schedules.table import Table
from checker_common.units import METRE

# A length that is too short makes a pipe seem steeper. One between manhole faces may be so short.
_STRETCHED, _MANHOLES = 1.05, 8  # a ratio, and feet
_OUT_OF_SCALE = 2
_ROUGHLY = 1.25  # the most by which sound lengths are out of step
_OF_THE_SHAPE = re.compile(r"shape[\W_]*(?:st)?le", re.IGNORECASE)
_MOST_PER_FOOT = 1.0  # no coordinate system has a smaller unit than the foot
_IN_DEGREES = 0.001  # per foot; such lengths vary with a line's direction
_IN_INCHES = 0.1  # ft, to the unit of a drawing in inches or millimetres
_DEEP = 5 * METRE  # as a layer's typical depth; 5 ft is a shallow one
_SAMPLE = 1000  # rows


def map_lengths(table: Table, ids: list[str], given: units.Values) -> units.Values:
    """Those that are given, or else those of the lines, if the others bear out the map's scale."""
    on_map = units.drawn_lengths(table)
    both = [
        (id_, own, drawn)
        for id_, own, drawn in zip(ids, given, on_map, strict=True)
        if own and drawn
    ]
    table.draft.note(
        "The length given for {} is used, but the line on the map is over 5 % longer, so the slope"
        " may be overstated. Check the length and its unit, or give --column length=none.",
        [id_ for id_, own, drawn in both if drawn > max(_STRETCHED * own, own + _MANHOLES)],
        at_top=True,
    )
    long = [id_ for id_, own, drawn in both if own > _OUT_OF_SCALE * drawn + _MANHOLES]
    if 2 * len(long) > len(both):
        table.draft.notices.append(
            f"Most lengths under '{table.columns['length'].heading}' are far longer than their"
            " lines, so no line is measured. Check their unit and that of the levels, and the"
            " layer's coordinate system."
        )
        return given
    table.warn("The length given for {} is used, but is over twice that of its line.", long)
    _doubt_cut_lines(table, ids, given, on_map)
    # As plans state them. Unrounded, 300 survey feet would be over a limit of 300 ft.
    unit, places = (METRE, 3) if table.si else (1, 2)
    lengths = [
        length or (drawn and Base(round(drawn / unit, places) * unit or drawn))
        for length, drawn in zip(given, on_map, strict=True)
    ]
    table.draft.note(
        "Length is measured on the map for {}.",
        [id_ for id_, own, length in zip(ids, given, lengths, strict=True) if length and not own],
    )
    return lengths


def _doubt_cut_lines(
    table: Table, ids: list[str], given: units.Values, on_map: units.Values
) -> None:
    """Esri's own field of lengths is in any unit, but outlasts a clip or a wrong .prj."""
    for column in table.unused() if not all(given) else ():
        if _OF_THE_SHAPE.match(column.heading):
            kept = cells.plain_numbers(table.cells_of(column))
            ratios = (np.nan if kept is None else kept) / np.array(on_map, dtype=float)
            usual = min(_median(ratios), _MOST_PER_FOOT)
            if usual < _IN_DEGREES:
                return
            table.warn(
                f"The line of {{}} is measured, but is shorter than '{column.heading}' suggests."
                " Check that it has not been clipped, and the layer's coordinate system.",
                [ids[row] for row in np.flatnonzero(ratios > _ROUGHLY * usual) if not given[row]],
            )


def _median(ratios: Floats) -> float:
    known = ratios[np.isfinite(ratios) & (ratios > 0)]
    return float(np.median(known)) if len(known) else math.nan


def review_pipes(table: Table, pipes: Sequence[Entry], nodes: Mapping[str, Entry]) -> None:
    _note_depths(table, pipes, nodes)
    review_layer(table, pipes, nodes)
    if not table.sheet.measured:
        _note_out_of_step(table, pipes)


def _note_out_of_step(table: Table, pipes: Sequence[Entry]) -> None:
    """On a map with no scale, each length can still be held against the others, and a foot."""
    length, up, down, slope = (
        np.array([pipe.get(key) for pipe in pipes], dtype=float)
        for key in ("length", "invert_up", "invert_down", "slope")
    )
    length = np.where(np.isnan(length), (up - down) / slope, length)
    shapes = ((table.sheet.shapes or ())[row] for row in table.rows)
    drawn = np.array([sum(starmap(math.dist, pairwise(shape))) for shape in shapes])
    scale = _median(length / drawn)
    scale = max(scale, 1) if scale > _IN_INCHES else scale  # a grid's unit is a foot or more
    short = drawn * scale > _ROUGHLY * length + _MANHOLES
    table.warn(
        "The line of {} is longer than its length or slope implies, so it may seem too steep.",
        [pipes[row]["id"] for row in np.flatnonzero(short & (length > 0)).tolist()],
    )


def _note_depths(table: Table, pipes: Sequence[Entry], nodes: Mapping[str, Entry]) -> None:
    """A town that has gone metric may keep its levels in feet."""
    stated = any(item.unit for name, item in table.columns.items() if name.startswith("invert"))
    if not table.si or stated or table.sheet.units:
        return
    depths = [
        rim - pipe["invert_up"]
        for pipe in pipes[:_SAMPLE]
        if "invert_up" in pipe and (rim := nodes.get(pipe.get("from", ""), {}).get("rim"))
    ]
    if depths and (typical := median(depths)) >= _DEEP - 1e-6:
        table.draft.notices.append(
            f"With levels in metres, the pipes of {table.sheet.title} are typically"
            f" {typical / METRE:.1f} m deep. If the levels are in feet, every slope is wrong: give"
            " the inverts and rims that unit with --column."
        )
