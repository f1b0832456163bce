"""Random networks in which flow divides and meets again."""

import random

from helpers import outfall, reach, with_ends


def ladder(seed, rungs=4, system="storm"):
    """Two lines that run side by side, with cross pipes, twins and overflows between them."""
    chance = random.Random(seed)
    slope, pipes = chance.choice([0.001, 0.003, 0.006, 0.02]), []
    floor = {
        f"{line}{at}": 100 + (rungs - at) * 250 * slope for line in "AB" for at in range(rungs + 1)
    }

    def join(start, end, sizes, raised=0.0):
        length = chance.uniform(200, 300) if start[1:] != end[1:] else 40
        fields = {"diameter": chance.choice(sizes), "n": 0.013}
        pipes.append(
            reach(f"P{len(pipes)}", start, end, length, floor[start] + raised, floor[end], **fields)
        )

    join("A0", "B0", [18, 24], chance.choice([0.1, 0.8]))
    for at in range(rungs):
        join(f"A{at}", f"A{at + 1}", [24, 30, 36])
        join(f"B{at}", f"B{at + 1}", [18, 24, 30])
        if chance.random() < 0.4:
            join(f"A{at}", f"A{at + 1}", [12, 18, 24], chance.choice([0, 0, 1, 4]))
        if at and chance.random() < 0.7:
            join(f"A{at}", f"B{at}", [12, 18, 24], chance.choice([0.1, 1, 2.5]))
        if chance.random() < 0.2:
            join(f"B{at}", f"A{at + 1}", [12, 18], chance.choice([0, 1]))
    ends = [outfall(f"{line}{rungs}", chance.choice([None, 101, 103])) for line in "AB"]
    loads = [{"node": "A0", "flow": chance.uniform(2, 40)}]
    loads += [{"node": f"A{at}", "flow": chance.uniform(0, 6)} for at in range(1, rungs)]
    return {
        "system": system,
        "units": "us",
        "pipes": pipes,
        "nodes": with_ends(ends, pipes),
        "loads": loads,
    }
