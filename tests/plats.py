"""Seeded layouts with rims and loads and no design, and ways to spoil a design."""

import random

from checker import Site


def layout(seed, count, system="sanitary", units="us", relief=1.0, **more):
    """A tree on rolling ground. Each pipe joins the last one, or an earlier one at an angle."""
    rng = random.Random(seed)
    storm = system == "storm"
    rims, outlets = [500.0], [0]
    nodes = [{"id": "N0", "kind": "outfall", "rim": "500 ft"}]
    pipes, loads = [], []
    for at in range(1, count + 1):
        open_ = [node for node in range(1, at) if outlets[node] < 2] or [0]
        below = at - 1 if rng.random() < 0.75 else rng.choice(open_)
        length = rng.randint(150, 290)
        rims.append(round(rims[below] + relief * length * rng.uniform(-0.003, 0.025), 1))
        angle = 30 * outlets[below]
        outlets[below] += 1
        outlets.append(0)
        nodes.append({"id": f"N{at}", "rim": f"{rims[at]} ft"})
        pipe = {"id": f"P{at}", "from": f"N{at}", "to": f"N{below}", "length": f"{length} ft"}
        pipes.append(pipe | {"n": 0.013, "angle": angle, "material": "RCP" if storm else "PVC"})
        if storm:
            load = {"area": f"{rng.uniform(1, 5):.1f} acre", "runoff_coefficient": 0.7}
            load["inlet_time"] = rng.randint(6, 15)
        else:
            load = {"average_flow": f"{rng.uniform(0.04, 0.12):.3f} cfs"}
        loads.append({"node": f"N{at}"} | load)
    if storm:
        more.setdefault("rainfall", {"formula": {"a": "60 in/h", "b": 10, "c": 0.8}})
    content = {"system": system, "units": units, "nodes": nodes, "pipes": pipes, "loads": loads}
    return Site.model_validate(content | more)


def spoiled(site, seed, count=3):
    """The site with some of its pipes too small, too flat, too high or too low."""
    rng = random.Random(seed)
    pipes = list(site.pipes)
    ends = {node.id for node in site.nodes if node.kind == "outfall"}
    for at in rng.sample(range(len(pipes)), min(count, len(pipes))):
        pipe, shift = pipes[at], round(rng.uniform(0.5, 3), 2)
        mistakes = [
            {"diameter": pipe.diameter / 2},
            {"invert_up": pipe.invert_down + 0.03},
            {"invert_up": pipe.invert_up + shift},
        ]
        if pipe.to_node not in ends:
            mistakes.append({"invert_down": pipe.invert_down - shift})
        pipes[at] = pipe.model_copy(update=rng.choice(mistakes))
    return site.model_copy(update={"pipes": tuple(pipes)})
