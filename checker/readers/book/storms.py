"""The workbook's sheet of storms. A row holds a point of a curve, or a value at one element."""

from collections.abc import Iterable, Iterator
from functools import cache

from checker.model import Load, Node
from checker.model.fields import measure_of
from checker.model.storms import BY_ID
from checker.readers.book import grids
from checker.readers.book.grids import Row
from checker.readers.book.layout import rainfall_columns
from checker.readers.book.slots import Slot
from checker.readers.draft import Draft, Entry
from checker.readers.sheet import Sheet
from checker_common.problems import Problem
from criteria.schema import as_list

STORMS = "Storms"
ABOUT = (
    "Storms by return period. Give each a row for each point of its curve, or name a NOAA file."
    " The ruleset, or the return period on the sheet Rainfall, says which is the design storm."
)
_BLANK_ROWS = 6
_PERIOD, _POINT = "return_period", ("idf.0", "idf.1")
_AT = Slot("at", "At", "text", "The ID of the outfall, node, load, pipe or subarea of this row.")
_FILE = Slot(
    "file",
    "NOAA Atlas 14 file",
    "text",
    "The CSV as it downloads, by its path from this workbook's folder. It gives every curve.",
)
_VALUES = {
    "tailwater": ("Tailwater", "This storm's level at the outfall under At."),
    "inflows": ("Inflow", "This storm's flow, in place of that given for the load or node."),
    "pipe_flows": ("Pipe flow", "This storm's flow in the pipe or channel under At."),
    "subarea_flows": ("Subarea peak", "This storm's peak for the subarea under At."),
}


@cache
def storm_columns() -> list[Slot]:
    curve = {
        path: slot._replace(path=path, meaning=slot.meaning.replace("The design", "The"))
        for slot in rainfall_columns()
        for path in [slot.path.removeprefix("rainfall.")]
    }
    period = curve.pop(_PERIOD)._replace(meaning="A blank means the storm of the row above.")
    flow, level = (
        measure_of(info) for info in (Load.model_fields["flow"], Node.model_fields["tailwater"])
    )
    assert flow
    assert level
    values = [
        Slot(key, label, "number", meaning, (level if key == "tailwater" else flow,))
        for key, (label, meaning) in _VALUES.items()
    ]
    points = [curve.pop(path) for path in _POINT]
    return [period, *points, _FILE, _AT, *values, *curve.values()]


def storm_rows(storms: Iterable[Entry], wanted: Iterable[float]) -> Iterator[Entry]:
    """Of a site's document, and empty rows for each `wanted` storm that it lacks."""
    by_period: dict[float, Entry] = {years: {_PERIOD: years} for years in wanted}
    for _, storm in sorted((by_period | {item[_PERIOD]: item for item in storms}).items()):
        rows = [dict(zip(_POINT, point, strict=True)) for point in storm.get("idf", ())]
        if formula := storm.get("formula"):
            rows.append({f"formula.{key}": value for key, value in formula.items()})
        rows += [{"at": id_, key: x} for key in BY_ID for id_, x in storm.get(key, {}).items()]
        yield from ({_PERIOD: storm[_PERIOD]} | row for row in rows or [{}] * _BLANK_ROWS)


def read_storms(sheet: Sheet, draft: Draft) -> None:
    site, storms, files = draft.data, dict[str, Entry](), []
    earlier = list(as_list(site.get("storms") or []))
    period = ""
    for row in grids.rows(sheet, storm_columns(), draft):
        fields = row.fields
        period = fields.pop(_PERIOD, period)
        files += [fields.pop("file")] if "file" in fields else []
        for name, said in row.own.items():
            grids.add_own(site.setdefault("extra", {}), f"{name} ({STORMS})", said)
        if not fields:
            continue
        storm = storms.setdefault(period, {_PERIOD: period})
        path = f"storms.{len(earlier) + list(storms).index(period)}"
        draft.places.setdefault((id(site), path), row.location)
        try:
            for place in _add(storm, row):
                draft.places[id(site), f"{path}.{place}"] = row.location
        except ValueError as error:
            draft.problems.append(Problem(str(error), "", row.location))
    if found := [*earlier, *(x for key, x in storms.items() if key), *dict.fromkeys(files)]:
        site["storms"] = found


def _add(storm: Entry, row: Row) -> Iterator[str]:
    """Adds a row to its storm, and gives the path of each value."""
    fields = row.fields
    if not storm[_PERIOD]:
        raise ValueError("The row names no storm. Give its return period.")
    if any(point := [fields.pop(path, None) for path in _POINT]):
        if not all(point):
            raise ValueError("This point of the curve is not whole. Give duration and intensity.")
        storm.setdefault("idf", []).append(point)
        yield f"idf.{len(storm['idf']) - 1}"
    id_ = fields.pop("at", None)
    if bool(id_) != any(key in fields for key in BY_ID):
        raise ValueError("A tailwater or a flow goes with an ID under 'At'. Give both.")
    for path, value in fields.items():
        record, key = (path, id_) if path in BY_ID else path.split(".")
        if storm.setdefault(record, {}).setdefault(key, value) != value:
            raise ValueError(f"This storm has another value for '{key}' above. Keep one.")
        yield f"{record}.{key}"
