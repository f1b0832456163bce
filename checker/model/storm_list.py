"""Checks of a site's `storms`: one entry for each return period, and ids that lead somewhere."""

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from checker.model.fields import Text
from checker.model.loads import Load
from checker.model.storms import BY_ID, MOST_STORMS, Storm
from checker_common.problems import Problem, suggest

if TYPE_CHECKING:
    from checker.model.site import Site

# The kinds of load whose flow is that of one storm, whatever the rainfall.
GIVEN_FLOWS = ("flow", "hydrograph", "scs", "clark", "simulated", "subarea")
_PUMPED = ("force_main", "pump")


def is_given(load: Load) -> bool:
    return any(getattr(load, key) is not None for key in GIVEN_FLOWS)


def _listed(value: Any) -> Any:
    items = value if isinstance(value, list | tuple) else [value]
    if any(isinstance(item, str) for item in items):
        raise ValueError("A file of storms can be named only in a site file or a workbook.")
    return items


def _joined(storms: tuple[Storm, ...]) -> tuple[Storm, ...]:
    """Entries for one return period add to each other, as a tailwater does to a file's curve."""
    joined: dict[float, Storm] = {}
    for storm in storms:
        first = joined.setdefault(storm.return_period, storm)
        twice = ["curve"] * (first.has_curve and storm.has_curve and first.curve != storm.curve)
        changes: dict[str, Any] = {} if first.has_curve else storm.curve
        for key in BY_ID:
            old, new = getattr(first, key), getattr(storm, key)
            twice += [f"'{key}' for {id_}" for id_ in old if new.get(id_, old[id_]) != old[id_]]
            changes[key] = old | new
        if twice:
            raise ValueError(
                f"The {storm.return_period:g}-year storm is given twice, with another {twice[0]}."
                " Keep one."
            )
        joined[storm.return_period] = first.model_copy(update=changes)
    if len(joined) > MOST_STORMS:
        raise ValueError(
            f"There are {len(joined):,} return periods, and the limit is {MOST_STORMS}."
            " Keep those that the rules ask for."
        )
    return tuple(joined.values())


Storms = Annotated[
    tuple[Storm, ...],
    BeforeValidator(_listed, json_schema_input_type=Text | Storm | list[Text | Storm]),
    AfterValidator(_joined),
]


def stray_ids(site: "Site") -> Iterator[Problem]:
    """A misspelt id would leave a storm with the design storm's level, or without a flow."""
    for storm in site.storms:
        for key in BY_ID:
            for message, hint in _faults(site, storm, key) if getattr(storm, key) else ():
                element = f"{storm.return_period:g}-year storm"
                yield Problem(f"{key}: {message}", hint, site.location, element)


def _faults(site: "Site", storm: Storm, key: str) -> Iterator[tuple[str, str]]:
    ends = [end for item in site.conduits for end in (item.from_node, item.to_node)]
    listed = [node.id for node in site.nodes]
    given = list(filter(is_given, site.loads))
    names = Counter(load.name for load in given if load.name)
    noun, ids = {
        "tailwater": ("outfall under 'nodes'", listed),
        "inflows": ("node, or load with a given flow,", [*(listed or ends), *names]),
        "pipe_flows": ("pipe or channel", [item.id for item in site.conduits]),
        "subarea_flows": ("subarea", [item.id for item in site.subareas]),
    }[key]
    known, values = dict.fromkeys(ids), getattr(storm, key)
    drained = {x.from_node for x in site.conduits if getattr(x, "kind", "") not in _PUMPED}
    drained -= {node.id for node in site.nodes if node.pumps}
    sharing = Counter(load.node for load in given if load.name not in values)
    for id_ in values:
        if id_ not in known:
            yield f"There is no {noun} named '{id_}'.", suggest(id_, known, "Correct the id.")
        elif key == "tailwater" and id_ in drained:
            yield f"The line does not end at {id_}.", "Give the level at its outfall."
        elif key == "inflows" and names[id_] + sharing[id_] > 1:
            hint = "Give each its own 'name', and state its flow by that name."
            yield f"Several loads with a given flow go by '{id_}'.", hint
