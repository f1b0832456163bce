"""Unread columns whose figures follow from those that are read, and so add nothing."""

import re

import numpy as np

from checker.hydraulics.constants import Floats
from checker.readers.draft import CONDUITS
from checker.readers.schedules import evidence
from checker.readers.schedules.design_flows import PEAKING, is_peaked
from checker.readers.schedules.doubts.built import Built
from checker.readers.schedules.headings import ONE_IN
from checker.readers.schedules.patterns import ADDED
from checker.readers.schedules.rivals import is_converted
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import LARGER, in_cfs
from checker.readers.schedules.table import TEXT_FIELDS, Column, Table
from checker_common.units import METRE, unit_named

_LEVEL = 0.02  # ft or m, that rounding two inverts may put in a fall
_CA = re.compile(r"\b(?:c ?[x*]? ?a|a(?:rea)? ?[x*] ?c)\b|^ac\b")
_LEAST = re.compile(r"min|req")
_INTENSITY = re.compile(r"(?:in|mm)/hr?")
_SYSTEM_TIME = re.compile(r"(?:tc|time of conc\w*)\W+(?:sys|total)|sys\w*\W+(?:tc|time|min)")
_PASSES_A_NODE = re.compile(r"captured|intercepted|total (?:out|in)\b")
_SAME_IF_EQUAL = ("diameter", "length", "rim", "rim_up", "rim_down")


def repeats(table: Table, sample: Sample, column: Column) -> bool:
    values, heading = sample.numbers(column), column.heading.lower()
    foot = METRE if table.si else 1
    fall = sample.of("invert_up") - sample.of("invert_down")
    if re.search("fall|total drop", heading) and (abs(values - fall) < _LEVEL).all():
        return True
    if re.search("crown|obvert|soffit", heading):
        size = Built(sample, {}).height / foot
        rises = (values - sample.of(name) for name in ("invert_up", "invert_down"))
        return any((abs(rise - size) < _LEVEL).all() for rise in rises)
    is_least = _LEAST.match(heading)
    if re.search("slope|grade", heading):
        slope = Built(sample, {}).slope
        if column.unit == ONE_IN or heading.endswith("1 in"):
            return _agree(sample, column, 1 / slope)
        if column.unit in ("%", "ft/ft", "m/m"):
            slope = slope * (100 if column.unit == "%" else 1)
            return (
                bool((values <= 1.001 * slope).all()) if is_least else _agree(sample, column, slope)
            )
    if is_least and re.search("dia|size", heading) and column.unit in ("in", "mm"):
        built = Built(sample, {})
        return bool((built.stated(column) <= built.height + _LEVEL).all())
    if (flow := table.columns.get("flow")) and column.unit == flow.unit != "":
        if re.match("allowable", heading):
            return bool((values >= sample.of("flow")).all())
        if re.search("total|system|intercepted", heading) and (values == sample.of("flow")).all():
            return True
    if re.match("3d ?length", heading):
        return _agree(sample, column, sample.of("length"))
    if _PASSES_A_NODE.search(heading) and in_cfs(column) and table.kind == "nodes":
        return bool((np.nan_to_num(values) * in_cfs(column) <= LARGER * _carried(sample)).all())
    if _is_rational_step(table, sample, column) or _is_sewage_step(table, sample, column):
        return True
    return any(
        len(evidence.known(values, sample.numbers(used))[0]) == len(sample.rows)
        and (
            is_converted(sample, (used, column), 0)
            or (name in ADDED and _runs_up(sample, values, sample.numbers(used)))
            or (
                name in _SAME_IF_EQUAL
                and used.unit == column.unit != ""
                and (values == sample.numbers(used)).all()
            )
        )
        for name, used in table.columns.items()
        if name not in TEXT_FIELDS
    )


def _agree(sample: Sample, column: Column, ours: Floats) -> bool:
    rounding = sample.last_digit(column) + 0.02 * abs(ours)
    return bool((abs(sample.numbers(column) - ours) <= rounding).all())


def _runs_up(sample: Sample, total: Floats, own: Floats) -> bool:
    return evidence.is_total_of(total, own, sample.joints, sample.heads)


def _carried(sample: Sample) -> Floats:
    """The flow given for the pipes that leave each row's node, or else for those that end there."""
    sums: dict[tuple[str, object], float] = {}
    for pipe in sample.table.draft.entries(*CONDUITS):
        for end in ("from", "to"):
            key = end, pipe.get(end)
            sums[key] = sums.get(key, 0) + pipe.get("flow", np.nan)
    ids = Built(sample, {}).ids("id")
    return np.array([sums.get(("from", id_), sums.get(("to", id_), np.nan)) for id_ in ids])


def _is_sewage_step(table: Table, sample: Sample, column: Column) -> bool:
    """A form shows a peaking factor, and the peak to which it adds infiltration."""
    if table.kind != "pipes" or not (flow := table.columns.get("flow")):
        return False
    if PEAKING.search(column.heading):
        return bool(re.search("(?i)peak|design", flow.heading)) or is_peaked(table, sample)
    leak = table.columns.get("infiltration") or table.columns.get("total_infiltration")
    if not leak or not column.unit == leak.unit == flow.unit:
        return False
    return _agree(sample, column, sample.of("flow") - sample.numbers(leak))


def _is_rational_step(table: Table, sample: Sample, column: Column) -> bool:
    """A form shows C x A, its sum, the time and the intensity on the way to each pipe's flow."""
    heading, values = column.heading.lower(), sample.numbers(column)
    if heading.startswith("time conc"):
        return table.columns.keys() >= {"inlet_time", "flow"}
    if _SYSTEM_TIME.match(heading):
        return "inlet_time" in table.columns or (table.kind == "pipes" and "flow" in table.columns)
    if _CA.search(heading):
        own = np.nan_to_num(sample.of("area") * sample.of("runoff_coefficient"))
        total = own.copy()
        for row, above in sample.joints:
            total[row] += np.nan_to_num(values[above]).sum()
        if _agree(sample, column, own) or _agree(sample, column, total):
            return True
    elif not _INTENSITY.fullmatch(column.unit):
        return False
    return _gives_the_flow(table, sample)


def _gives_the_flow(table: Table, sample: Sample) -> bool:
    """Whether each pipe's own flow is at least Q = C i A, by the table's largest C x A."""
    products = [item for item in table.unused() if _CA.search(item.heading.lower())]
    rains = [item for item in table.unused() if _INTENSITY.fullmatch(item.unit)]
    if table.kind != "pipes" or not products or len(rains) != 1:
        return False
    area = np.fmax.reduce([sample.numbers(item) - sample.last_digit(item) / 2 for item in products])
    acre = unit_named("ha" if table.si else "acre").factor
    runoff = area * acre * sample.numbers(rains[0]) * unit_named(rains[0].unit).factor
    return bool((runoff <= LARGER * Built(sample, {}).of("flow")).all())
