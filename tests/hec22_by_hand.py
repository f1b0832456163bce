"""HEC-22's procedure of 9.4 worked a pipe at a time, as on paper, and seeded sites to try it on.

It shares no code with the product. Pipes are round or boxes, and lengths are in feet.
"""

import math
import random

G = 32.2
BENCH = {  # submerged, unsubmerged
    "flat": (-0.05, -0.05),
    "depressed": (0, 0),
    "half": (-0.05, -0.85),
    "full": (-0.25, -0.93),
    "improved": (-0.6, -0.98),
}


def _root(function, low, high):
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (low, middle) if function(middle) > 0 else (middle, high)
    return middle


class Barrel:
    def __init__(self, pipe):
        self.pipe, self.box = pipe, "width" in pipe
        self.d = pipe["height"] if self.box else pipe["diameter"] / 12
        self.q = pipe["carried"] / pipe.get("barrels", 1)
        self.slope = (pipe["invert_up"] - pipe["invert_down"]) / pipe["length"]
        below_top = self.d * (1 - 1e-9)
        self.yc = _root(lambda y: self.area(y) ** 3 * G - self.q**2 * self.wet(y)[2], 0, below_top)
        top = below_top if self.box else 0.938 * self.d
        self.yn = None
        if self.friction(top) <= self.slope:
            self.yn = _root(lambda y: self.slope - self.friction(y), 0, top)

    def wet(self, y):
        """Area, perimeter and top width."""
        y = min(y, self.d)
        if self.box:
            b = self.pipe["width"]
            return b * y, b + 2 * y + b * (y == self.d), b
        t = 2 * math.acos(1 - 2 * y / self.d)
        return self.d**2 * (t - math.sin(t)) / 8, self.d * t / 2, self.d * math.sin(t / 2)

    def area(self, y):
        return self.wet(y)[0]

    def head(self, y):
        return (self.q / self.area(y)) ** 2 / (2 * G)

    def friction(self, y):
        area, perimeter, _ = self.wet(y)
        return (self.q * self.pipe["n"] / (1.486 * area * (area / perimeter) ** (2 / 3))) ** 2

    def upstream(self, level, ko):
        """Tables 9.6 and 9.7: Ei, the velocity head with it, and whether the outlet controls."""
        face, yn, length = level - self.pipe["invert_down"], self.yn, self.pipe["length"]
        if face >= self.d or yn is None:  # case A, or a start by 9.1.5
            head = self.head(self.d)
            start = face + ko * head if face >= self.d else (self.yc + self.d) / 2 + head
            energy = start + (self.friction(self.d) - self.slope) * length
            if yn is None or energy - head > self.yc:
                return energy, head, True
            return yn + self.head(yn), self.head(yn), False
        uniform = yn + self.head(yn)
        if yn < self.yc:
            return uniform, self.head(yn), False
        if face > self.yc and (held := face + ko * self.head(face)) > uniform:  # cases B and C
            return held, self.head(face), True
        return uniform, self.head(yn), True


def structure(node, outlet, inflows, surface, level_below, ko):
    """EGLa by Eqs. 9.13 to 9.29."""
    barrel, floor, total = Barrel(outlet), outlet["invert_up"], outlet["carried"]
    (ei, head, controls), d = barrel.upstream(level_below, ko), barrel.d
    di = barrel.q / (barrel.area(d) * math.sqrt(G * d))
    eai = max((ei + 0.2 * head) * controls, d * di**2, 1.6 * d * di**0.67)
    wet, dry = BENCH[node["benching"]] if inflows else (0, 0)
    cb = dry + (wet - dry) * min(max(eai / d - 1, 0) / 1.5, 1)
    joined = [pipe for pipe in inflows if pipe["invert_down"] - floor <= eai]
    flow = sum(pipe["carried"] for pipe in joined)
    theta = sum(pipe["carried"] * (180 - pipe["angle"]) for pipe in joined) / flow if flow else 180
    falls = [(pipe["carried"], pipe["invert_down"]) for pipe in inflows] + [(surface, node["rim"])]
    cp = sum(q * max(min(z - floor, 10 * d) - eai, 0) / d for q, z in falls) / total
    c = cb + 4.5 * flow / total * math.cos(math.radians(theta / 2)) + cp
    return floor + (eai + max(c, 0) * (eai - ei) if eai > ei else ei)


def levels(site, below=None):
    """Each node's EGLa. With `below`, each is worked from those levels instead of its own."""
    nodes = {node["id"]: node for node in site["nodes"]}
    loads = {load["node"]: load["flow"] for load in site["loads"]}
    pipes = [dict(pipe, carried=loads.get(pipe["from"], 0)) for pipe in site["pipes"]]
    leaving = {pipe["from"]: pipe for pipe in pipes}
    for pipe in reversed(pipes):
        if pipe["to"] in leaving:
            leaving[pipe["to"]]["carried"] += pipe["carried"]
    found = {"N0": nodes["N0"]["tailwater"]}
    for pipe in pipes:
        at, to = pipe["from"], pipe["to"]
        inflows = [other for other in pipes if other["to"] == at]
        level, ko = (below or found)[to], 1 if to == "N0" else 0.4
        found[at] = structure(nodes[at], pipe, inflows, loads.get(at, 0), level, ko)
    return found


def random_site(seed, drowned, count=14):
    """A tree of mild and steep pipes, with drops, turns, boxes and twin barrels."""
    chance = random.Random(seed)
    tailwater = 100 + (chance.uniform(30, 34) if drowned else chance.uniform(-1, 4))
    nodes, pipes, loads = [{"id": "N0", "kind": "outfall", "tailwater": tailwater}], [], []
    floor, below = [100.0], [0] + [chance.randrange(max(at - 3, 0), at) for at in range(1, count)]
    flow = [0.0] * count
    for at in reversed(range(1, count)):
        if not flow[at] or chance.random() < 0.6:
            loads.append({"node": f"N{at}", "flow": chance.uniform(0.5, 7)})
            flow[at] += loads[-1]["flow"]
        flow[below[at]] += flow[at]
    for at in range(1, count):
        length = chance.uniform(30, 300)
        slope = chance.choice([0.001, 0.002, 0.004, 0.008] + [0.02, 0.05] * (not drowned))
        end = floor[below[at]] + chance.choice([0, 0, 0.1, 0.5, 1] + [2.5, 6] * (not drowned))
        floor.append(end + slope * length)
        barrels = chance.choice([1, 1, 1, 2])
        feet = max((flow[at] / barrels * 0.028 / slope**0.5) ** 0.375 * chance.uniform(0.9, 1.4), 1)
        size = {"diameter": round(feet * 4) * 3}
        if chance.random() < 0.2:
            size = {"shape": "box", "width": round(feet * 1.2, 1), "height": round(feet * 0.8, 1)}
        pipe = {"id": f"P{at}", "from": f"N{at}", "to": f"N{below[at]}", "n": 0.013}
        pipe |= {"length": length, "invert_up": floor[at], "invert_down": end, "barrels": barrels}
        pipes.append(pipe | size | {"angle": chance.choice([0, 0, 20, 45, 90, 120])})
        node = {"id": f"N{at}", "kind": chance.choice(["manhole", "inlet", "catch_basin"])}
        rim = floor[at] + chance.uniform(5, 45 if drowned else 14)
        nodes.append(node | {"rim": rim, "benching": chance.choice(list(BENCH))})
    return {"system": "storm", "units": "us", "nodes": nodes, "pipes": pipes, "loads": loads}
