"""A small drain and a ruleset, for the tests of scenarios.

An 18 in pipe at 1 % with n = 0.013 carries 10.50 cfs full. Its area has C A = 1.5 acres and an
inlet time of 10 minutes, so it gets 9.9 cfs in the 25-year storm and 12 cfs in the 100-year.
"""

import json

from helpers import drain, outfall, reach

MINOR = {"return_period": 25, "idf": [[5, 8.1], [10, 6.6], [30, 4]]}
MAJOR = {"return_period": 100, "idf": [[5, 9.9], [10, 8], [30, 5]]}
AREA = {"node": "A", "area": 2, "runoff_coefficient": 0.75, "inlet_time": 10}
PIPE = reach("P", "A", "O", 100, 102, 101, diameter=18)


def rule(id_, **keys):
    """Of a pipe's capacity, unless `keys` say otherwise."""
    common = {"title": "T", "severity": "violation", "cite": {"document": "m", "section": "1"}}
    test = {} if "check" in keys else {"check": "flow", "at_most": "full_flow"}
    return {"id": id_, "for": "pipe"} | common | test | keys


def ruleset(folder, *rules, id_="city", **head):
    path = folder / f"{id_}.yaml"
    head = {"id": id_, "title": "T", "documents": {"m": {"title": "M"}}, "extends": []} | head
    path.write_text(json.dumps(head | {"rules": rules}))
    return path


def street(rules, loads=(AREA,), pipes=(PIPE,), tailwater=None, **more):
    return drain(pipes, loads, [outfall("O", tailwater)], rules, **more)


def said(result):
    return " ".join([*result.notices, *result.assumptions])
