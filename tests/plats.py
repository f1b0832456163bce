"""Seeded layouts with rims and loads and no design, and ways to spoil a design."""

import random

from checker import Site

CREEK = {"property_line_distance": "60 ft", "bed_level": "491 ft", "exit_velocity": "4 ft/s"}
# What each ruleset needs to be told, of the site, the outfall, each manhole and each pipe.
NEEDS = {
    "emwd": ({"system": "sanitary"}, {}, {}, {}),
    "wa-ecology": (
        {"system": "sanitary", "parameters": {"peaking_factor": 3}, "utilities": "none"},
        {},
        {"diameter": "48 in"},
        {"material": "PVC"},
    ),
    "lacfcd": (
        {"system": "storm", "parameters": {"debris_expected": "no", "sump_or_watercourse": "no"}},
        {"natural_channel": False},
        {},
        {"material": "RCP"},
    ),
    "johns-creek": (
        {"system": "storm", "parameters": {"pavement_depth": "10 in"}},
        {"headwall": True, "dissipator": True, "extra": CREEK},
        {},
        {"material": "RCP", "wall": "3 in"},
    ),
}


def layout(seed, count, ruleset="emwd", units="us", **more):
    """A tree on rolling ground. Each pipe joins the last one, or an earlier one at an angle."""
    rng = random.Random(seed)
    site, at_outfall, at_node, of_pipe = NEEDS[ruleset]
    storm = site["system"] == "storm"
    rims, outlets = [500.0], [0]
    nodes = [{"id": "N0", "kind": "outfall", "rim": "500 ft"} | at_outfall]
    pipes, loads = [], []
    for at in range(1, count + 1):
        open_ = [node for node in range(1, at) if outlets[node] < 2] or [0]
        below = at - 1 if rng.random() < 0.75 else rng.choice(open_)
        length = rng.randint(150, 290)
        rims.append(round(rims[below] + length * rng.uniform(-0.003, 0.025), 1))
        angle = 30 * outlets[below]
        outlets[below] += 1
        outlets.append(0)
        nodes.append({"id": f"N{at}", "rim": f"{rims[at]} ft"} | at_node)
        pipe = {"id": f"P{at}", "from": f"N{at}", "to": f"N{below}", "length": f"{length} ft"}
        pipes.append(pipe | {"n": 0.013, "angle": angle} | of_pipe)
        if storm:
            load = {"area": f"{rng.uniform(0.5, 3):.1f} acre", "runoff_coefficient": 0.7}
            load["inlet_time"] = rng.randint(6, 15)
            if ruleset == "lacfcd":
                side = {"diameter": "18 in", "angle": 30, "flapgate": True, "role": "connector"}
                load["lateral"] = side
        else:
            load = {"average_flow": f"{rng.uniform(0.04, 0.12):.3f} cfs"}
        loads.append({"node": f"N{at}"} | load)
    if storm:
        more.setdefault(
            "rainfall", {"return_period": 25, "formula": {"a": "60 in/h", "b": 10, "c": 0.8}}
        )
    content = {"ruleset": ruleset, "units": units, "nodes": nodes, "pipes": pipes, "loads": loads}
    return Site.model_validate(site | content | more)


def drawn(site, inches, slope, depth=9):
    """The layout in one size, at one slope, and well below the ground."""
    rims = {node.id: node.rim for node in site.nodes}
    lowest, pipes = {}, []
    for pipe in reversed(site.pipes):
        fall = slope * pipe.length
        up = min(rims[pipe.from_node], rims[pipe.to_node] + fall) - depth
        up = round(min(up, lowest.get(pipe.from_node, up + 1) - 0.2), 2)
        down = round(up - fall, 2)
        lowest[pipe.to_node] = min(down, lowest.get(pipe.to_node, 1e9))
        values = {"diameter": inches / 12, "invert_up": up, "invert_down": down}
        pipes.insert(0, pipe.model_copy(update=values))
    return site.model_copy(update={"pipes": tuple(pipes)})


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
