"""Small streets for the tests of gutters and inlets. The pipes are deep, large and steep."""

from helpers import outfall, reach, run

GUTTER = {"slope": 0.01, "cross_slope": 0.02, "n": 0.016}
CURB = {"type": "curb", "length": 9.84}


def inlet(id_, opening=CURB, gutter=None, **fields):
    """A value of None in `gutter` leaves that field out."""
    gutter = {key: value for key, value in (GUTTER | (gutter or {})).items() if value is not None}
    return {"id": id_, "kind": "inlet", "rim": 200, "gutter": gutter, "opening": opening} | fields


def street(nodes, flows, drains=None, **more):
    """Each node drains to the one that `drains` names, or to the outfall, by a pipe of its id."""
    drains = {node["id"]: "OUT" for node in nodes if node.get("kind") != "outfall"} | (drains or {})

    def invert(id_):
        return 100 if id_ not in drains else invert(drains[id_]) + 3

    pipes = [
        reach(start, start, end, 100, invert(start), invert(end), diameter=36, n=0.013)
        for start, end in drains.items()
    ]
    loads = flows
    if isinstance(flows, dict):
        loads = [{"node": id_, "flow": flow} for id_, flow in flows.items()]
    site = {"system": "storm", "units": "us", "pipes": pipes, "loads": loads}
    return site | {"nodes": [*nodes, outfall("OUT")]} | more


def alone(flow, opening=CURB, gutter=None, ruleset=None, **fields):
    """The figures of one inlet that takes one flow."""
    return run(street([inlet("I", opening, gutter, **fields)], {"I": flow}), ruleset).nodes["I"]


def spread_of(flow, slope=0.01, sx=0.02, n=0.016):
    """HEC-22, Eq. 5.2, solved for T."""
    return (flow * n / (0.56 * sx**1.67 * slope**0.5)) ** (1 / 2.67)


def past_curb(flow, length=9.84, slope=0.01, se=0.02, n=0.016):
    """The bypass of a curb opening, by HEC-22's Eqs. 7.10 and 7.13."""
    needed = 0.6 * flow**0.42 * slope**0.3 * (1 / (n * se)) ** 0.6
    return flow * max(1 - length / needed, 0) ** 1.8
