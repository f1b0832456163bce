"""The fields of the models as a workbook sees them, each with its heading and its form in a cell.

They are worked out from the models, so a new field has a column without a line here.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any, Literal, NamedTuple, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from checker.model import Site
from checker.model.fields import Convention, Measure, measure_of, parts_of
from checker.readers.draft import SECTIONS
from checker_common.validation import model_within

# `record` and `records` hold other fields. They and `other` take YAML in one cell.
Form = Literal[
    "number", "count", "text", "choice", "flag", "texts", "numbers", "points",
    "record", "records", "other",
]  # fmt: skip

_LABELS = {
    "id": "ID",
    "from": "From node",
    "to": "To node",
    "n": "Manning's n",
    "bottom_n": "Bottom Manning's n",
    "invert_up": "Upstream invert",
    "invert_down": "Downstream invert",
    "rim": "Rim elevation",
    "x": "X easting",
    "y": "Y northing",
    "angle": "Angle at outlet",
    "hazen_williams_c": "Hazen-Williams C",
    "junction_k": "Junction K",
    "manholes": "Manholes along it",
    "share": "Share of flow",
    "flow": "Design flow",
    "edu": "EDU",
    "element": "Pipes or nodes",
    "basin.type": "Basin type",
    "basin.opening": "Opening length W",
    "basin.b": "Inside width b",
    "basin.depression": "Local depression number",
    "basin.tight": "Tight conditions",
    "basin.street": "Street section",
    "pumps.name": "Pump name",
    "pumps.flow": "Rated flow",
    "pumps.curve": "Pump curve",
    "basin.street.depth_from": "Depth at one edge",
    "basin.street.depth_to": "Depth at other edge",
    "parts.name": "Cover",
    "flow_path.n": "Manning's n",
    "flow_path.k": "Intercept k",
    "flow_path.spread_up": "Upstream spread",
    "two_year_rainfall": "2-year 24-hour rainfall",
    "piers.count": "Number of piers",
    "rainfall.return_period": "Return period (years)",
    "rainfall.idf": "IDF curve",
    "format": "Workbook format",
    "project.number": "Project number",
    "simulation": "Simulate",
}
PRICE = "price"  # in a heading, where the other numbers of a point have units
_SECTION_LABELS = {"utilities": {"angle": "Crossing angle"}}
_WORDS = {"scs": "SCS", "piers": "pier", "lateral": "side pipe"}
_UNSAID = (
    "basin.street.",
    "basin.",
    "project.",
    "rainfall.",
    "pumps.",
    "parts.",
    "flow_path.",
)  # their sheets say it


class Slot(NamedTuple):
    """`path` leads from an element to the field, in the keys of a site file."""

    path: str
    label: str
    form: Form
    meaning: str = ""
    measures: tuple[Measure, ...] = ()
    choices: tuple[str, ...] = ()
    required: bool = False
    default: Any = None

    def units(self, convention: Convention) -> list[str]:
        return [measure.written_in(convention) for measure in self.measures]

    def heading(self, convention: Convention) -> str:
        units = self.units(convention)
        return (
            f"{self.label} ({', '.join(x or PRICE for x in units)})" if any(units) else self.label
        )


@cache
def slots(section: str) -> dict[str, Slot]:
    """Of the elements in one of a site's lists, or with no `section` of the site itself."""
    if not section:
        found = {slot.path: slot for slot in _walk(Site, "", SECTIONS)}
        return found | {"name": found["name"]._replace(label="Project name")}
    model = model_within(Site.model_fields[section].annotation)
    assert model
    own = _SECTION_LABELS.get(section, {})
    return {
        slot.path: slot._replace(label=own.get(slot.path, slot.label)) for slot in _walk(model, "")
    }


def owner(section: str, path: str) -> str:
    """The path of the list of records that a field is in, if it is in one."""
    lists = (key for key, slot in slots(section).items() if slot.form == "records")
    return next((key for key in lists if path.startswith(f"{key}.")), "")


def _walk(model: type[BaseModel], prefix: str, skip: tuple[str, ...] = ()) -> Iterator[Slot]:
    for name, info in model.model_fields.items():
        if info.exclude or name in skip or name == "extra":
            continue
        path, required = prefix + (info.alias or name), info.is_required()
        form, measures, choices = _form(info)
        default = None if required else info.default
        meaning = (info.description or "").replace("`", "")
        yield Slot(path, _label(path), form, meaning, measures, choices, required, default)
        if inner := model_within(info.annotation):
            yield from _walk(inner, f"{path}.")


def _label(path: str) -> str:
    if path in _LABELS:
        return _LABELS[path]
    start = next((start for start in _UNSAID if path.startswith(start)), "")
    *records, name = path.removeprefix(start).split(".")
    words = " ".join([*(_WORDS.get(record, record) for record in records), name])
    return words[0].upper() + words[1:].replace("_", " ")


def _measures(annotation: Any) -> tuple[Measure, ...]:
    if isinstance(annotation, Measure):
        return (annotation,)
    return tuple(measure for part in get_args(annotation) for measure in _measures(part))


def _form(info: FieldInfo) -> tuple[Form, tuple[Measure, ...], tuple[str, ...]]:
    parts = parts_of(info)
    listed = next((part for part in parts if get_origin(part) in (tuple, list)), None)
    if model_within(info.annotation):
        return "records" if listed else "record", (), ()
    if listed:
        item, measures = get_args(listed)[0], _measures(listed)
        if get_origin(item) is tuple:
            return ("points", measures, ()) if len(measures) > 1 else ("other", (), ())
        if measures:
            return ("numbers", measures[:1], ()) if len(set(measures)) == 1 else ("other", (), ())
        words = any(x is str or get_origin(x) is Literal for x in (item, *get_args(item)))
        return "texts" if words else "other", (), ()
    if measure := measure_of(info):
        return "number", (measure,), ()
    if literal := next((part for part in parts if get_origin(part) is Literal), None):
        return "choice", (), tuple(map(str, get_args(literal)))
    plain: dict[type, Form] = {bool: "flag", int: "count", str: "text"}
    return next((form for kind, form in plain.items() if kind in parts), "other"), (), ()
