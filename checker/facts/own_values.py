"""The values under `extra` that a ruleset declares, read as columns."""

import re
from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import compress
from typing import Any

from checker.analysis.stages import Analysis
from checker.facts.manholes import chosen
from checker.facts.streets import inlet_rows
from checker.model.fields import Element
from checker_common.problems import InputError, Problem
from checker_common.units import find_unit, parse_quantity, shown_unit, split_quantity, unit_named
from criteria.columns import Column, fold
from criteria.vocabulary import OwnField

_METRIC = re.compile(
    r"(?<![a-z])(?:[ckm]?m[23]?|ha|l|lps|cms|mld|kg|k?pa|met[er]+s?)(?![a-z])", re.I
)
_WITH_UNIT = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")
_FLAGS = {"y": "yes", "n": "no", "t": "yes", "f": "no", "1": "yes", "0": "no"}
_FLAGS |= {"1.0": "yes", "0.0": "no"}
_MOST_PROBLEMS = 20


def _nodes(a: Analysis, kind: str) -> list[Element]:
    return list(compress(a.layout.nodes.elements, a.layout.nodes_of_kind(kind).tolist()))


def _manholes(a: Analysis) -> list[Element | None]:
    """One along a pipe is no node, and has no values."""
    along, nodes = chosen(a)
    return [*[None] * int(along.sum()), *compress(a.layout.nodes.elements, nodes.tolist())]


ELEMENTS: dict[str, Callable[[Analysis], Sequence[Element | None]]] = {
    "conduit": lambda a: a.layout.conduits.elements,
    "pipe": lambda a: a.site.pipes,
    "channel": lambda a: a.site.channels,
    "node": lambda a: a.layout.nodes.elements,
    "manhole": _manholes,
    "catch_basin": lambda a: _nodes(a, "catch_basin"),
    "street_inlet": lambda a: [a.layout.nodes.elements[row] for row in inlet_rows(a).tolist()],
    "lift_station": lambda a: _nodes(a, "lift_station"),
    "load": lambda a: a.site.loads,
    "levee": lambda a: a.site.levees,
    "subarea": lambda a: a.site.subareas,
}


def bare_unit(unit: str, si: bool) -> str | None:
    """What a number without a unit is in: the site's counterpart of `unit`, if there is one."""
    length, _, weight, _ = unit_named(unit).dimension
    if not (length or weight):
        return unit
    own = shown_unit(unit, si)
    return own if bool(_METRIC.search(own)) == si else None


def _plain(text: str) -> str:
    return fold(text).replace(" ", "")


def heading_unit(field: OwnField, key: str) -> str | None:
    """The unit in a heading, which may be empty; None if the heading is not this field's."""
    names = set(map(_plain, (field.name, *field.headings)))
    if (split := _WITH_UNIT.fullmatch(key)) and _plain(split[1]) in names:
        return split[2].strip().strip("-")
    if _plain(key) in names:
        return "%" * ("%" in key)
    start, _, last = key.replace("_", " ").rpartition(" ")
    is_unit = field.type.unit and find_unit(last)
    return last if is_unit and _plain(start) in names else None


def own_column(a: Analysis, subject: str, field: OwnField) -> Column:
    """A value that does not suit the field is an `InputError` at its element."""
    unit_under = cache(partial(heading_unit, field))

    @cache
    def parsed(key: str, said: str) -> Any:
        type_ = field.type
        if type_.kind != "number":
            return type_.parse(
                _FLAGS.get(said.strip().lower(), said) if type_.kind == "flag" else said
            )
        unit, foreign = unit_under(key), (key, said) in a.site.origin.foreign_values
        si = (a.site.units == "si") != foreign
        bare = not (unit or split_quantity(said, not si)[1])
        if bare and (unit := bare_unit(type_.unit, si)) not in (None, type_.unit):
            why = "as in the network's file" if foreign else "as the site is metric"
            a.assumptions.add(f"A bare number under '{key}' is in {unit}, {why}.")
        return type_.admit(parse_quantity(said, type_.unit, unit or None, commas_group=not si))

    values, problems = [], []
    for element in ELEMENTS[subject](a):
        value = None
        for key, said in element.extra.items() if element and element.extra else ():
            if element is None or unit_under(key) is None:
                continue
            try:
                if value not in (None, new := parsed(key, said)):
                    raise ValueError(f"Another value is given for {field.name}. Keep one of them.")
                value = new
            except ValueError as error:
                name = f"{element.noun} {getattr(element, 'id', None) or vars(element)['node']}"
                problems.append(Problem(f"{key}: {error}", "", element.location, name))
        values.append(value)
    if problems:
        raise InputError(*problems[:_MOST_PROBLEMS])
    return Column.optional(values, field.type.blank, f"extra.{field.name}")
