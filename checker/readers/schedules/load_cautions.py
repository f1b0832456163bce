"""What a table says of flow that its reading may leave out, but does not stop to ask."""

import re
from collections.abc import Sequence

import numpy as np

from checker.readers.schedules import evidence
from checker.readers.schedules.headings import tally
from checker.readers.schedules.joins import end_ids
from checker.readers.schedules.patterns import ADDED, BY_AREA
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import in_cfs, spare_columns
from checker.readers.schedules.table import Table

_FREQUENCY = re.compile(r"c_?f|freq\w*\.? (?:adj\w*\.? )?factor", re.IGNORECASE)
_ENTERS = re.compile(r"pump|off.?site|external|known|\b(?:added|local|lateral|load)", re.IGNORECASE)
_COUNTED = re.compile(
    r"\b(?:lots|units|e?dus?|erus?|homes|houses|apartments|students)\b", re.IGNORECASE
)
_LAND = re.compile(r"(?:roof|drainage|trib\w*|catchment|off.?site)\W+area", re.IGNORECASE)
_WHOLE = re.compile(r"tot|cum|design|wet|ww", re.IGNORECASE)
_A_PART = re.compile(
    r"^exist|commerc|industr|institut|extraneous|infil|inflow allow", re.IGNORECASE
)
_OTHER_USE = re.compile(
    r"commerc|industr|hotel|school|\b(?:units|eru|esfu|phase \d)\b", re.IGNORECASE
)
_A_FLOW = re.compile(r"\d ?(?:cfs|gpm|gpd|mgd|l/s|edus?)\b")
_OF_A_CAPACITY = re.compile(r"cap|full|/|\bper\b")
_LAND_ABOVE = re.compile(r"(?:upstream|total|cum\w*|sum)\W+(?:(area)|c ?x? ?a\b)", re.IGNORECASE)


def load_cautions(table: Table, sample: Sample, tables: Sequence[Table]) -> list[str]:
    said = _frequency_factors(table, sample) + _daily_flows(table)
    if not table.sheet.shapes:
        said += _lost_loads(table, sample, tables)
        for doubt in (_weighted, _parts_of_the_flow, _other_uses, _remarks, _land_above):
            said += doubt(table, sample)
    return said


def _daily_flows(table: Table) -> list[str]:
    """Gallons a day are the usual unit of an average."""
    flow = table.columns.get("flow") if "flow" not in table.told else None
    if (
        not flow
        or flow.unit != "gpd"
        or re.search("peak|design|max|p[dw]w?f", flow.heading.lower())
    ):
        return []
    return [
        f"'{flow.heading}' is taken as the peak flow, and is not peaked. If it is an average, head"
        " it Average Flow."
    ]


def _frequency_factors(table: Table, sample: Sample) -> list[str]:
    return [
        f"'{column.heading}' is not applied. Runoff is raised for a rare storm only if the ruleset"
        " sets a 'frequency_factor'."
        for column in (table.unused() if "runoff_coefficient" in table.columns else ())
        if _FREQUENCY.fullmatch(column.heading) and (sample.numbers(column) > 1).any()
    ]


def _weighted(table: Table, sample: Sample) -> list[str]:
    """Beside a running total of area, C is often the mean over all of it."""
    if not table.columns.keys() >= {"total_area", "runoff_coefficient"}:
        return []
    (values,) = evidence.known(sample.of("runoff_coefficient"))
    if "runoff_coefficient" in table.told or len(set(values)) < 2:
        return []
    return [
        f"'{table.columns['runoff_coefficient'].heading}' is taken as that of the land that each"
        " row adds. If it is weighted over all the land above, the flows are wrong."
    ]


def _parts_of_the_flow(table: Table, sample: Sample) -> list[str]:
    flow = table.columns.get("flow")
    if table.kind != "pipes" or not flow or "flow" in table.told or _WHOLE.search(flow.heading):
        return []
    parts = [column for name, column in table.columns.items() if name.endswith("infiltration")]
    spare = filter(in_cfs, spare_columns(table, sample))
    parts += [column for column in spare if _A_PART.search(column.heading)]
    return [
        f"'{flow.heading}' is taken to include '{part.heading}'. If it does not, add the two."
        for part in parts[:1]
    ]


def _lost_loads(table: Table, sample: Sample, tables: Sequence[Table]) -> list[str]:
    """A table whose loads are read is questioned. One that has none may yet hold some."""
    if table.kind == "pipes" and "flow" in table.columns:
        return _beyond_the_flow(table, sample)
    has_flows = any(item.kind == "pipes" and "flow" in item.columns for item in tables)
    read = [name for name in table.columns if name.endswith(ADDED) and not name.endswith("area")]
    if has_flows or read or table.columns.keys() & BY_AREA:
        return []
    drained = any("runoff_coefficient" in item.columns for item in tables)
    land = [item for item in table.all_columns() if drained and _LAND.search(item.heading)]
    return [
        f"'{column.heading}' is not read. If it is a load, name it with --column, or move it to a"
        " table of loads."
        for column in dict.fromkeys([*spare_columns(table, sample), *sample.filled(land)])
        if column in land or (_ENTERS if in_cfs(column) else _COUNTED).search(column.heading)
    ]


def _beyond_the_flow(table: Table, sample: Sample) -> list[str]:
    """A pipe's flow that takes in what enters is at least that much more than any above it."""
    used = table.columns["flow"]
    columns = [item for item in spare_columns(table, sample) if _ENTERS.search(item.heading)]
    if not (columns := list(filter(in_cfs, columns)) if in_cfs(used) else []):
        return []
    sample = Sample(table, *end_ids(table))
    flow, said = sample.of("flow") * in_cfs(used), []
    for column in columns:
        added = np.nan_to_num(sample.numbers(column)) * in_cfs(column)
        # A pumped flow may be repeated on each row below its station, and a peak is attenuated.
        if any(
            (new := added[row] - added[above].sum()) > 0 and flow[row] < flow[above].max() + new / 2
            for row, above in sample.joints
        ):
            said.append(f"'{used.heading}' is used, and seems to leave out '{column.heading}'.")
    return said


def _other_uses(table: Table, sample: Sample) -> list[str]:
    """A study converts each use to EDU, unless a row has more of one than its EDU could cover."""
    if "edu" not in table.columns.keys() - table.told:
        return []
    return [
        f"'{table.columns['edu'].heading}' is taken to include '{column.heading}'. If it does not,"
        " add the two as EDU."
        for column in spare_columns(table, sample)
        if _OTHER_USE.search(column.heading)
        and tally(column.heading) != "total"
        and (sample.numbers(column) > 2 * np.nan_to_num(sample.of("edu"))).any()
    ][:1]


def _remarks(table: Table, sample: Sample) -> list[str]:
    """A remark such as "plus 5 cfs from off site"."""
    return [
        f"the remark '{word[:60]}' is not read. If it is a load, give it a row of its own."
        for column in table.unused()
        if re.search("remark|note|comment", column.heading.lower())
        for word in sample.words(column)
        if _A_FLOW.search(word) and not _OF_A_CAPACITY.search(word.replace("l/s", ""))
    ][:1]


def _land_above(table: Table, _: Sample) -> list[str]:
    """At the head of a line, a total that is more than the row's own has come from off the site."""
    if table.kind != "pipes" or "flow" in table.columns or "area" in table.told:
        return []
    if not table.columns.keys() >= {"area", "runoff_coefficient"}:
        return []
    sample, said = Sample(table, *end_ids(table)), []
    for column in table.unused():
        found = _LAND_ABOVE.search(column.heading)
        if found and column.unit in ("", table.columns["area"].unit):
            own = sample.of("area") * (1 if found[1] else sample.of("runoff_coefficient"))
            more = sample.numbers(column) > 1.3 * own + sample.last_digit(
                column
            )  # Cf is up to 1.25
            if more[sample.heads].any():
                said.append(
                    f"'{column.heading}' shows land above the head of a line, which is not counted."
                    " Add it as a load."
                )
    return said
