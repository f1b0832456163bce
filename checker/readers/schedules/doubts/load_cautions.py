"""What a table says of flow that its reading may leave out, but does not stop to ask."""

import re
from itertools import chain

import numpy as np

from checker.readers.schedules import evidence
from checker.readers.schedules.joins import end_ids
from checker.readers.schedules.sample import Sample
from checker.readers.schedules.spare import in_cfs, spare_columns
from checker.readers.schedules.table import Table

_FREQUENCY = re.compile(r"c_?f|freq\w*\.? (?:adj\w*\.? )?factor", re.IGNORECASE)
_ENTERS = re.compile(r"pump|off.?site|external|known|\b(?:added|local|lateral|load)", re.IGNORECASE)
_AVERAGE = re.compile(r"(?<![a-z])(?:average|avg|adw?f|unpeaked)(?![a-z])", re.IGNORECASE)
_WHOLE = re.compile(r"tot|cum|design|wet|ww", re.IGNORECASE)
_A_PART = re.compile(
    r"^exist|commerc|industr|institut|extraneous|infil|inflow allow", re.IGNORECASE
)
_LAND_ABOVE = re.compile(r"(?:upstream|total|cum\w*|sum)\W+(?:(area)|c ?x? ?a\b)", re.IGNORECASE)


def load_cautions(table: Table, sample: Sample) -> list[str]:
    said = _frequency_factors(table, sample) + _averages(table)
    if not table.sheet.shapes:
        for doubt in (_beyond_the_flow, _weighted, _parts_of_the_flow, _land_above):
            said += doubt(table, sample)
    return said


def _speaks_of_averages(table: Table) -> bool:
    """In its name, its title, its footnotes or a column that is not read."""
    if table.sheet.shapes or table.columns.keys() & {"average_flow", "total_average_flow"}:
        return False
    around = (table.sheet.rows[row] for row in (*range(table.start - 1), *table.passed_over))
    said = chain([table.sheet.title], *around, *map(Sample(table).cells, table.unused()))
    return any(_AVERAGE.search(cell) for cell in set(said) if type(cell) is str)


def _averages(table: Table) -> list[str]:
    """Gallons a day are the usual unit of an average."""
    flow = table.columns.get("flow") if "flow" not in table.told else None
    if (
        not flow
        or re.search("peak|design|max|p[dw]w?f", flow.heading.lower())
        or not (flow.unit == "gpd" or _speaks_of_averages(table))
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


def _beyond_the_flow(table: Table, sample: Sample) -> list[str]:
    """A pipe's flow that takes in what enters is at least that much more than any above it."""
    if table.kind != "pipes" or not (used := table.columns.get("flow")):
        return []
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
