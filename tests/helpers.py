"""What the tests share."""

import csv
from copy import deepcopy
from pathlib import Path

import numpy as np

from checker import Site, check
from checker.hydraulics.surface import Lines, Surface
from checker.run.needs import needs_of
from checker_common.yamlfile import read_yaml

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
GPM = 448.831  # in one cfs
_NEEDS = {}


def table(name):
    with (EXAMPLES / name).open(newline="") as file:
        return list(csv.DictReader(file))


def example(name):
    """An example's content, to edit."""
    return read_yaml(EXAMPLES / f"{name}.yaml", name)


def needs_once(rulesets, system):
    """`needs_of`, which checks a whole sample. A built-in ruleset is one object in every test."""
    if (key := (system, *map(id, rulesets))) not in _NEEDS:
        _NEEDS[key] = needs_of(rulesets, system), list(rulesets)  # so that no id is used again
    return deepcopy(_NEEDS[key][0])


def pipe(id_, start, end, **fields):
    return {"id": id_, "from": start, "to": end, **fields}


def surface_at(depth, reaches=None, drawn_from=None):
    """A water surface that has only these rows of depths."""
    depth = np.array(depth, dtype=float)
    lines, rows = Lines(depth * np.nan, depth), np.arange(len(depth))
    return Surface(reaches, lines, rows, None, None, None, drawn_from)


def run(data, ruleset=None, fixes="none", **options):
    return check(Site.model_validate(data), ruleset, fixes=fixes, **options)


def sewer(pipes, loads=(), nodes=(), ruleset="emwd", fixes="none", **more):
    """Checks a sanitary site of 8 in pipes at 1 %, unless they say otherwise."""
    pipes = [{"diameter": 8, "slope": 0.01} | item for item in pipes]
    site = {"system": "sanitary", "units": "us", "pipes": pipes, "loads": list(loads), **more}
    return run(site | {"nodes": with_ends(nodes, pipes)}, ruleset, fixes)


def drain(pipes=(), loads=(), nodes=(), ruleset=None, channels=(), fixes="none", **more):
    """Checks a storm site whose conduits have n = 0.013, unless they say otherwise."""
    pipes, channels = ([{"n": 0.013} | item for item in items] for items in (pipes, channels))
    site = {"system": "storm", "units": "us", "pipes": pipes, "channels": channels, **more}
    return run(
        site | {"loads": list(loads), "nodes": with_ends(nodes, pipes + channels)}, ruleset, fixes
    )


def reach(id_, start, end, length, invert_up, invert_down, **fields):
    return pipe(
        id_, start, end, length=length, invert_up=invert_up, invert_down=invert_down, **fields
    )


def outfall(id_, tailwater=None):
    return {"id": id_, "kind": "outfall", "tailwater": tailwater}


def with_ends(nodes, conduits):
    """The given nodes, and plain manholes at the other ends of the conduits."""
    ends = {end: {"id": end} for item in conduits for end in (item["from"], item["to"])}
    return list((ends | {node["id"]: node for node in nodes}).values())


def together(sites):
    """Some sites, by name, as one. It is solved in little more time than one of them is alone.

    P1 of the site 3 becomes 3.P1. All else is as the first site has it.
    """
    names = ("id", "from", "to", "node")
    return next(iter(sites.values())) | {
        section: [
            item | {key: f"{name}.{item[key]}" for key in names if key in item}
            for name, site in sites.items()
            for item in site.get(section, ())
        ]
        for section in ("nodes", "pipes", "channels", "loads")
    }


def failing(result, rule):
    return [f.element.id for f in result.findings if f.rule == rule and f.status == "fail"]


def unchecked(result, rule):
    """What each element lacks for a rule."""
    return {
        id_: item.missing
        for item in result.not_checked
        if item.rule == rule
        for id_ in item.elements
    }


def finding(result, rule, id_=None):
    """The one finding of a rule, or of a rule on an element."""
    (only,) = [
        item for item in result.findings if item.rule == rule and id_ in (None, item.element.id)
    ]
    return only
