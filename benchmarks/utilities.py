"""How the time of a separation check grows with the number of utilities.

python benchmarks/utilities.py. Each street has a sewer, a water main beside it and one across it.
"""

import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from checker import Site, check

RULESET = """
id: apart
title: Apart
documents: {d: {title: D}}
rules:
  - {id: over, title: A, severity: violation, cite: &cite {document: d, section: "1"},
     for: crossing, where: kind == "water", check: clearance, at_least: 18 in}
  - {id: beside, title: B, severity: violation, cite: *cite,
     for: parallel_run, where: kind == "water", check: horizontal >= 10 ft or vertical >= 18 in}
"""
_A_STREET = 20  # pipes


def site(count: int, served: int) -> dict[str, object]:
    """Of `count` pipes, the first `served` have two utilities each."""
    nodes, pipes, utilities = {}, [], []
    for at in range(count):
        street, block = divmod(at, _A_STREET)
        x, y, level = 300 * block, 300 * street, 200 - 2 * block
        for end in (0, 1):
            id_ = f"{street}-{block + end}"
            nodes[id_] = {"id": id_, "x": x + 300 * end, "y": y}
        ends = {"from": f"{street}-{block}", "to": f"{street}-{block + 1}"}
        pipes.append(
            {"id": f"P{at}", **ends, "diameter": 8, "invert_up": level, "invert_down": level - 2}
        )
        paths = (
            [[x, y + 12, level + 4], [x + 300, y + 12, level + 2]],
            [[x + 90, y - 40, level + 3], [x + 90, y + 12, level + 3.4]],
        )
        utilities += [
            {"id": f"W{at}-{which}", "kind": "water", "diameter": 8, "path": path}
            for which, path in enumerate(paths * (at < served))
        ]
    lists = {"nodes": list(nodes.values()), "pipes": pipes, "utilities": utilities}
    return {"system": "sanitary", "units": "us", **lists}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        (ruleset := Path(folder, "apart.yaml")).write_text(RULESET, encoding="utf-8")
        for count, served in ((10, 10), (1000, 1000), (10_000, 1000), (10_000, 10_000)):
            data, times = site(count, served), []
            for _ in range(3):
                start = time.process_time()
                result = check(Site.model_validate(data), ruleset, fixes="none")
                times.append(time.process_time() - start)
            assert len(result.crossings) == served
            print(f"{count:7,} pipes {2 * served:7,} utilities {min(times):6.2f} s")


if __name__ == "__main__":
    main()
