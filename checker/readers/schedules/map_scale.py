"""Signs that a layer's coordinate system, lengths or levels are in other units than they seem."""

from collections.abc import Mapping, Sequence
from statistics import median

from checker.model.fields import Base
from checker.readers.draft import Entry
from checker.readers.schedules import units
from checker.readers.schedules.table import Table
from checker_common.units import METRE

# A length that is too short makes a pipe seem steeper. One between manhole faces may be so short.
_STRETCHED, _MANHOLES = 1.05, 8  # a ratio, and feet
_OUT_OF_SCALE = 2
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
    if both and median(own / drawn for _, own, drawn in both) > _OUT_OF_SCALE:
        table.draft.notices.append(
            f"Most lengths under '{table.columns['length'].heading}' are far longer than their"
            " lines, so no line is measured. Check their unit and that of the levels, and the"
            " layer's coordinate system."
        )
        return given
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


def note_depths(table: Table, pipes: Sequence[Entry], nodes: Mapping[str, Entry]) -> None:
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
