"""Times a check of 1,000 pipes under surfaces of two sizes: python benchmarks/surface.py."""

import math
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

import terrains
from run import checking, saved

EAST, NORTH, SIDE = 6_400_000, 1_900_000, 7000  # ft


def level(x: float, y: float) -> float:
    return round(200 + 2 * math.sin(x / 90) * math.cos(y / 70), 3)


def site(folder: Path, faces: int) -> Path:
    count = math.ceil(math.sqrt(faces / 2)) + 1
    steps = [round(SIDE * at / (count - 1), 4) for at in range(count)]
    points = ((EAST + x, NORTH + y, level(x, y)) for y in steps for x in steps)
    with (folder / "ground.xml").open("w", encoding="utf-8") as file:
        tin = terrains.surface(points, terrains.grid_faces(count, count))
        file.writelines(terrains.document(tin))
    lines = ["system: sanitary", "units: us", "surface: ground.xml", "nodes:"]
    for row in range(50):
        for at in range(21):
            x, y = 100 + 320 * at, 100 + 130 * row + 40 * (at % 2)
            lines.append(f"  - {{id: N{row}-{at}, x: {EAST + x}, y: {NORTH + y}}}")
    lines.append("pipes:")
    lines += [
        f"  - {{id: P{row}-{at}, from: N{row}-{at}, to: N{row}-{at + 1}, diameter: 8,"
        f" invert_up: {190 - at}, invert_down: {189 - at}}}"
        for row in range(50)
        for at in range(20)
    ]
    return saved(folder / "site.yaml", lines)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        small, large = (checking(site(Path(name), faces), "basic", 1) for faces in (10**5, 10**6))
    print(f"100,000 faces: {small}\n1,000,000 faces: {large}")
    print(f"Time x {large.seconds / small.seconds:.1f}, memory x {large[1] / small[1]:.1f}")
