"""Whether findings may have gone because the inputs were eased, and not the design changed."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.result import Result
from checker_common.printable import printable
from checker_common.problems import name_some
from checker_common.units import METRE

if TYPE_CHECKING:
    from checker.run.baseline import Saved

_SAME = 0.003  # ft
_LESS = 0.995  # of a flow or a coefficient; a smaller change may be rounding
_LESS_FLOW = 0.95  # a new size or slope moves a storm's flow a little, by its travel time
_DRAWN = ("diameter", "width", "height", "length", "invert_up", "invert_down")
_TIMES = ("time_of_concentration", "governing_time")
# The figures that are compared, each with the power of length in its unit.
_OF_CONDUITS = dict.fromkeys(_DRAWN, 1) | dict.fromkeys((*_TIMES, "n", "hazen_williams_c"), 0)
_OF_CONDUITS |= {"flow": 3, "wall": 1}
_OF_NODES = {"tailwater": 1, "normal_tailwater": 0, "wet_well_level": 1, "junction_k": 0, "hgl": 1}
_OF_NODES["static_head"] = 1
_PARAMETER = re.compile(r"The parameter (\S+) (?:is set to|has its default,) (.+)\.")

Figures = dict[str, dict[str, float]]  # by id and name; what is unknown is left out


class Loading(NamedTuple):
    conduits: Figures
    nodes: Figures


class Inputs(NamedTuple):
    """What a result shows of its inputs, in feet. The design scenario's name is empty."""

    scenarios: dict[str, Loading]
    loads: Mapping[str, float]  # the flow that enters at each node
    parameters: dict[str, str]
    utilities: dict[tuple[str, str], list[float]]  # the inverts, by utility and pipe crossed


def inputs_of(result: Mapping[str, Any]) -> Inputs:
    """From the content of a result's JSON."""
    foot = METRE if result.get("units") == "si" else 1

    def figures(rows: Mapping[str, Any] | None, powers: Mapping[str, int]) -> Figures:
        return {
            printable(id_): {
                key: float(row[key]) * foot**power
                for key, power in powers.items()
                if row.get(key) is not None
            }
            for id_, row in (rows or {}).items()
        }

    scenarios = {
        name: Loading(
            figures((tables.get("pipes") or {}) | (tables.get("channels") or {}), _OF_CONDUITS),
            figures(tables.get("nodes"), _OF_NODES),
        )
        for name, tables in ((result.get("scenarios") or {}) | {"": result}).items()
    }
    loads = defaultdict[str, float](float)
    for row in result.get("loads") or ():
        loads[printable(row["node"])] += float(row.get("flow") or 0) * foot**3
    said = map(_PARAMETER.fullmatch, result.get("assumptions") or ())
    utilities = defaultdict(list)
    for row in result.get("crossings") or ():
        if (level := row.get("utility_invert")) is not None:
            utilities[printable(row["utility"]), printable(row["pipe"])].append(level * foot)
    return Inputs(scenarios, loads, {match[1]: match[2] for match in said if match}, utilities)


def with_eased_inputs(result: Result, saved: "Saved") -> Result:
    """The result, with a doubt if what it lists as fixed may be owed to another input."""
    if not (result.baseline and result.baseline.fixed and (before := saved.inputs)):
        return result
    names = ("pipes", "channels", "nodes", "loads", "crossings", "scenarios", "assumptions")
    now = inputs_of({name: getattr(result, name) for name in names} | {"units": result.site.units})
    rebuilt = _rebuilt(before, now, result)
    if eased := [*_eased(before, now), *rebuilt, *_other_parameters(before, now)]:
        doubt = (
            f"More than the design differs from {saved.path.name}: {'; '.join(eased)}. A finding"
            " may be listed as fixed for that alone."
        )
    elif _same(before.scenarios[""].conduits, now.scenarios[""].conduits):
        doubt = (
            f"No conduit's size, length or invert differs from {saved.path.name}. What is listed as"
            " fixed is owed to another input, such as the ground, a utility or a label."
        )
    else:
        return result
    return replace(
        result,
        baseline_doubts=(*result.baseline_doubts, doubt),
        assumptions=(*result.assumptions, doubt),
    )


def _eased(before: Inputs, now: Inputs) -> Iterator[str]:
    """What is eased in the design scenario is not named again for the others."""
    design = _eased_in(before.scenarios[""], now.scenarios[""])
    if not design["less flow in"]:  # a load that is moved down the line may leave no pipe with less
        known = before.loads.items()
        design["less load at"] = [at for at, flow in known if now.loads.get(at, 0) < _LESS * flow]
    moved = (
        key[0]
        for key, levels in before.utilities.items()
        for old, new in zip(sorted(levels), sorted(now.utilities.get(key, ())), strict=False)
        if abs(new - old) > _SAME
    )
    design["another level for the utility"] = list(dict.fromkeys(moved))
    yield from (f"{what} {name_some(ids)}" for what, ids in design.items() if ids)
    for name, old in before.scenarios.items():
        if name and name in now.scenarios:
            for what, ids in _eased_in(old, now.scenarios[name]).items():
                if ids and not design[what]:
                    yield f"{what} {name_some(ids)} in the {name} scenario"


def _eased_in(before: Loading, now: Loading) -> dict[str, list[str]]:
    conduits, nodes = _paired(before.conduits, now.conduits), _paired(before.nodes, now.nodes)

    def lower(name: str) -> list[str]:
        return [id_ for id_, old, new in nodes if _is_lower(old, new, name)]

    return {
        "less flow in": [id_ for id_, old, new in conduits if _has_less_flow(old, new)],
        "a lower tailwater, or none, at": lower("tailwater"),
        "no normal_tailwater at": lower("normal_tailwater"),
        "another wet well level at": [  # a higher one eases the pumps' lift
            id_
            for id_, old, new in nodes
            if _is_lower(old, new, "wet_well_level") or _is_lower(new, old, "wet_well_level")
        ],
        "a lower static_head, or none, at": lower("static_head"),
        "a lower junction_k, or none, at": lower("junction_k"),
        "less roughness in": [
            id_
            for id_, old, new in conduits
            if _is_less(new, old, "n") or _is_less(old, new, "hazen_williams_c")
        ],
        "a thinner wall, or none, for": [
            id_ for id_, old, new in conduits if _is_lower(old, new, "wall")
        ],
    }


def _paired(before: Figures, now: Figures) -> list[tuple[str, dict[str, float], dict[str, float]]]:
    """An element that is gone may have been renamed, so it is held against the most of the new."""
    added: dict[str, float] = {}
    for id_ in now.keys() - before.keys():
        added |= {key: max(value, added.get(key, value)) for key, value in now[id_].items()}
    return [(id_, old, now.get(id_, added)) for id_, old in before.items() if added or id_ in now]


def _is_lower(old: Mapping[str, float], new: Mapping[str, float], name: str) -> bool:
    """A value that is taken away is lower. An older result shows a tailwater only as a level."""
    if name == "tailwater" and name in new and name not in old:
        return new[name] < old.get("hgl", -math.inf) - _SAME
    return new.get(name, -math.inf) < old.get(name, -math.inf) - _SAME


def _is_less(one: Mapping[str, float], other: Mapping[str, float], name: str) -> bool:
    return name in one and one[name] < _LESS * other.get(name, 0)


def _has_less_flow(old: Mapping[str, float], new: Mapping[str, float]) -> bool:
    """A longer storm has no less rain, so its flow falls by no more than its time grows."""
    by_time = min([1, *(old[key] / new[key] for key in _TIMES if key in old and new.get(key))])
    return new.get("flow", 0) < max(_LESS * by_time, _LESS_FLOW) * old.get("flow", 0)


def _rebuilt(before: Inputs, now: Inputs, result: Result) -> Iterator[str]:
    """What is still marked existing cannot have been changed by the design."""
    old, new = before.scenarios[""].conduits, now.scenarios[""].conduits
    built = (printable(item.id) for item in result.site.conduits if item.status == "existing")
    if ids := [id_ for id_ in built if id_ in old and id_ in new and _differs(old[id_], new[id_])]:
        yield f"another size, length or invert for the existing {name_some(ids)}"


def _other_parameters(before: Inputs, now: Inputs) -> Iterator[str]:
    """Only a ruleset could tell which way is the easier."""
    for name, old in before.parameters.items():
        if (new := now.parameters.get(name, old)).casefold() != old.casefold():
            yield f"the parameter {name} is {new}, and was {old}"


def _same(before: Figures, now: Figures) -> bool:
    return before.keys() == now.keys() and not any(_differs(before[id_], now[id_]) for id_ in now)


def _differs(old: Mapping[str, float], new: Mapping[str, float]) -> bool:
    return any(abs(new.get(key, 0) - old.get(key, 0)) > _SAME for key in _DRAWN)
