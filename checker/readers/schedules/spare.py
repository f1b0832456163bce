"""The columns that are left unread and could hold a flow, as against a capacity or a rate."""

import re

import numpy as np

from checker.hydraulics.constants import Floats
from checker.readers.schedules import evidence, units
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.table import Column, Table
from checker_common.problems import InputError
from checker_common.units import find_unit, unit_named

# Flows that a pipe or an inlet could take, or that leave the network, and rates for each dwelling.
_NO_LOAD = re.compile(
    r"cap|full|allow|avail|remain|reserve|excess|spare|limit|half|crit|bypass|overflow|flood"
    r"|\bq ?[fo]\b|\bper\b|/ ?(?:e?du|ac)|factor|d/d",
    re.IGNORECASE,
)
_ARRIVES = re.compile(
    r"(?:off.?site|with|w/|\+) ?(?:bypass|overflow)|bypass (?:flow )?(?:in\b|from|received)"
    r"|inflow allow",
    re.IGNORECASE,
)
# Flows that are headed with no unit, such as Q100 or Offsite Flow.
_BARE_FLOW = re.compile(
    r"q[ _-]?(?:2|5|10|25|50|100|\+.*)|\d+[ -]?y\w*r (?:q|flow)"
    r"|(?:off.?site|external|pump\w*|add\w*\.?|known|future|ultimate|exist\w*)"
    r"[ _](?:q|(?:in)?flow|discharge)|(?:q|flow)\W+(?:off.?site|future|ultimate)\W*|runoff",
    re.IGNORECASE,
)
LARGER = 1.05  # a figure must be so many times another to count as more
USUAL_N = 0.013
_SHARES_OF_FULL = (0.5, 0.784, 0.912, 1, 1.076)  # at d/D of 1/2, 2/3, 3/4 and 1, and the most


def spare_columns(table: Table, sample: Sample) -> list[Column]:
    columns = [
        column for column in table.unused() if not _NO_LOAD.search(_ARRIVES.sub("", column.heading))
    ]
    return sample.filled(columns)


def in_cfs(column: Column) -> float:
    """One of a column's unit in cfs, or zero if it is no flow."""
    unit = find_unit(column.unit)
    return unit.factor if unit and unit.dimension == unit_named("cfs").dimension else 0


def spare_flows(table: Table, sample: Sample) -> dict[Column, Floats]:
    """The unread flows in cfs, but for those that are capacities."""
    usual = table.columns["flow"].unit if "flow" in table.columns else ""
    usual = usual or ("m3/s" if table.si else "cfs")
    columns = [
        column._replace(unit=usual) if _BARE_FLOW.fullmatch(column.heading) else column
        for column in spare_columns(table, sample)
    ]
    flows = {column: sample.numbers(column) * in_cfs(column) for column in filter(in_cfs, columns)}
    if not flows or table.kind != "pipes":
        return flows
    full = full_flows(table, sample)
    return {
        column: flow
        for column, flow in flows.items()
        if not evidence.are_capacities(flow, full, _SHARES_OF_FULL)
    }


def full_flows(table: Table, sample: Sample) -> Floats:
    """Each pipe's capacity in cfs by Manning's equation, as its designer would have worked it."""

    some = table.aside(sample.rows)
    try:
        up, down, length = (
            np.array(units.measure(some, name, "ft"), dtype=float)
            for name in ("invert_up", "invert_down", "length")
        )
        diameter = np.array(units.size(some, "diameter", 3.5, 3.5), dtype=float)
        slope = (up - down) / np.where(length > 0, length, np.nan)
        if "slope" in some.columns and np.isnan(slope).all():
            slope = np.array(units.slope(some, [None] * len(slope)), dtype=float)
    except InputError:  # the question is asked when the whole table is read
        return sample.numbers(None)
    n = np.where(sample.of("n") > 0, sample.of("n"), USUAL_N)
    diameter, slope = (np.where(each > 0, each, np.nan) for each in (diameter, slope))
    full: Floats = 1.486 / n * np.pi / 4 * diameter**2 * (diameter / 4) ** (2 / 3) * slope**0.5
    return full
