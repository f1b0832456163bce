"""EPA SWMM input files: flow dividers. Under the dynamic wave they are plain junctions."""

import math
from collections import defaultdict, deque

import numpy as np

from checker.readers.draft import CONDUITS, Draft, Entry
from checker.simulation.inp import Inp, Line

_ROUNDING = 1e-9  # cfs
_NEEDS = "--simulate, for the flow that a divider diverts"


def divide(inp: Inp, nodes: dict[str, Entry], draft: Draft) -> None:
    """Gives a divider's outlets their shares, where the flow that reaches it is a plain sum."""
    dividers = {nodes[key]["id"]: line for key, line in inp.latest("DIVIDERS").items()}
    if not dividers:
        return
    if inp.dynamic:
        draft.note("Under the dynamic wave, SWMM takes the divider {} as a junction.", [*dividers])
        return
    flow: dict[str, float] = defaultdict(float)
    for load in draft.entries("loads"):
        points = load.get("hydrograph", [(0, load.get("flow", math.nan))])
        flow[load["node"]] += max(value for _, value in points)
    outlets, waiting = defaultdict(list), defaultdict[str, int](int)
    for item in draft.entries(*CONDUITS):
        outlets[item["from"]].append(item)
        waiting[item["to"]] += 1
    ready, settled = deque(node for node in outlets if not waiting[node]), []
    while ready:
        node = ready.popleft()
        if node in dividers and _share(inp, dividers[node], flow[node], outlets[node]):
            settled.append(node)
        for item in outlets[node]:
            alone = len(outlets[node]) == 1 and item.get("kind") != "pump"
            flow[item["to"]] += flow[node] * item.get("share", 1 if alone else math.nan)
            waiting[item["to"]] -= 1
            if not waiting[item["to"]]:
                ready.append(item["to"])
    draft.note("The divider {} has the shares that it gives at the model's own peak flow.", settled)
    for node, line in dividers.items():
        if node not in settled:
            draft.unmodelled(_NEEDS, line.location, flow_below=[node])


def _share(inp: Inp, line: Line, flow: float, outlets: list[Entry]) -> bool:
    diverting = [item["id"].upper() == line.word(2).upper() for item in outlets]
    if sorted(diverting) != [False, True] or not flow > 0:
        return False
    if line.keyword(3, ["CUTOFF"]):
        diverted = flow - (line.number(4) or 0) * inp.cfs
    elif line.keyword(3, ["TABULAR"]) and (points := inp.curve(line.word(4))[1]):
        arriving, taken = np.array(points).T * inp.cfs
        diverted = float(np.interp(flow, arriving, taken))
        # If either part falls as the inflow rises, its peak does not come with the inflow's.
        if flow < arriving[0] or (np.diff([taken, arriving - taken]) < -_ROUNDING).any():
            return False
    else:
        return False
    share = min(max(diverted / flow, 0), 1)
    for item, diverts in zip(outlets, diverting, strict=True):
        item["share"] = share if diverts else 1 - share
    return True
