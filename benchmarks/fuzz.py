"""Feeds damaged input to each parser, and prints what raises anything but a message for the user.

python benchmarks/fuzz.py SECONDS [SEED]. A file that fails is kept in the current folder.
"""

import random
import re
import sys
import tempfile
import time
import traceback
import warnings
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parent.parent
sys.path[:0] = [str(ROOT / "tests"), str(ROOT / "tests" / "readers")]

import generated  # noqa: E402
import layers  # noqa: E402
import networks  # noqa: E402
import stm  # noqa: E402
import terrains  # noqa: E402
import test_schedules  # noqa: E402
import test_swmm_files  # noqa: E402
from analysis.test_utilities import network  # noqa: E402

from checker import InputError, check, write_reports  # noqa: E402
from checker_common.units import QuantityError, parse_quantity  # noqa: E402

WORDS = (
    *(
        "",
        "0",
        "-1",
        "1e308",
        "1e-308",
        "1e9",
        "nan",
        "inf",
        "0.0001",
        "9" * 400,
        "1/0",
        "1:0",
        "\u00b2",
    ),
    *(
        "5'-6\"",
        "1,5",
        "5 %",
        "5 m",
        "8 gpm",
        "[]",
        "{}",
        "[1]",
        "null",
        "yes",
        "*",
        '"',
        "x",
        "\u0663",
    ),
    *(
        "other",
        "box",
        "outfall",
        "force_main",
        "slope",
        "(",
        "not",
        "flow / 0",
        "from.rim",
        "-",
        ",",
    ),
)
_TOKEN = re.compile(r"[\w.]+")

UTILITIES = """
system: sanitary
units: us
nodes: [{id: A, x: 0, y: 0, rim: 111, diameter: 48}, {id: B, x: 300, y: 0}]
pipes:
  - {id: P, from: A, to: B, diameter: 12, wall: 1, invert_up: 103, invert_down: 100,
     encasement: casing, encased_along: [[100, 140]]}
utilities_complete_for: [water, gas]
utilities:
  - {id: W1, kind: water, diameter: 8, wall: 1, crosses: P, at: 120, invert: 102, angle: 80}
  - {id: W2, kind: water, diameter: 8, beside: P, offset: 0.5, at: 5, length: 50, invert: 103}
  - {id: G, kind: gas, width: 2, height: 1, path: [[1, 9, 105], [1, -0.5, 103], [200, 0]]}
  - {id: X, kind: well, path: [[150, 20]]}
"""
NETWORKS = (
    '<LandXML><Units><Imperial linearUnit="foot" diameterUnit="inch"/></Units><PipeNetworks>'
    + network("D", "storm", (0, 0), (300, 0), (103, 100))
    + network("W", "water", (100, -50), (100, 50), (102, 101), 8)
    + "</PipeNetworks></LandXML>"
)


def seeds() -> dict[str, str]:
    names = ("subdivision", "canyon-street", "granata-first", "lacfcd-junction", "subdivision-si")
    return {
        **{
            f"{name}.yaml": (ROOT / "examples" / f"{name}.yaml").read_text("utf-8")
            for name in names
        },
        "long.yaml": "\n".join([*generated.storm_yaml(generated.tree(220, 0.005)), ""]),
        "utilities.yaml": UTILITIES,
        "networks.xml": NETWORKS,
        "long.csv": "\n".join(generated.sewer_csv(generated.tree(220, 0.008))),
        "pipes.csv": networks.delimited(networks.PIPE_ROWS),
        "network.xml": networks.landxml(),
        "curved.xml": (ROOT / "tests" / "readers" / "whole.xml").read_text("utf-8"),
        "draped.xml": terrains.with_pipe(terrains.swale()),
        "trunk.stm": stm.TRUNK,
        "sewer.inp": networks.swmm(),
        "odd.inp": test_swmm_files.ODD,
        "map.geojson": test_schedules.MAP,
        "submitted.csv": (ROOT / "examples" / "moreno-valley.submitted.csv").read_text("utf-8"),
        "ruleset.yaml": (ROOT / "rulesets" / "emwd.yaml").read_text("utf-8"),
    }


def layer_seeds(folder: Path) -> dict[str, bytes]:
    """Binary files. A shapefile is damaged one file at a time, beside its sound ones."""
    layers.write_pipes(folder / "job.gpkg", layer="pipes")
    layers.write_manholes(folder / "job.gpkg", layer="manholes")
    layers.write_pipes(folder / "mains.shp")
    layers.zipped(folder / "mains.zip", *folder.glob("mains.*"))
    return {path.name: path.read_bytes() for path in sorted(folder.iterdir())}


def mutated(text: str, chance: random.Random) -> bytes:
    if chance.random() < 0.2:
        return networks.damaged(text.encode(), chance)
    for _ in range(chance.choice((1, 1, 2, 4))):
        tokens = list(_TOKEN.finditer(text))
        numbers = [token for token in tokens if token[0][0].isdigit()]
        old = chance.choice(numbers if chance.random() < 0.6 and numbers else tokens)
        new = chance.choice(WORDS) if chance.random() < 0.6 else chance.choice(tokens)[0]
        text = text[: old.start()] + new + text[old.end() :]
    return text.encode()


def attempt(path: Path, chance: random.Random) -> None:
    site = ROOT / "examples" / "moreno-valley.yaml"
    if path.name == "ruleset.yaml":
        result = check(site, path, fixes="none")
    elif path.name == "submitted.csv":
        result = check(site, "emwd", submitted=path, fixes="none")
    else:
        result = check(path, fixes="quick" if chance.random() < 0.2 else "none")
    write_reports(result, [path.with_name(f"out.{kind}") for kind in ("json", "html")])


def main(seconds: float, seed: int) -> None:
    chance, texts, folder = random.Random(seed), seeds(), Path(tempfile.mkdtemp())
    binaries = layer_seeds(folder)
    counts: Counter[str] = Counter()
    warnings.simplefilter("error")
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        path = folder / chance.choice([*texts, *binaries])
        for name, data in binaries.items():
            (folder / name).write_bytes(
                networks.damaged(data, chance) if name == path.name else data
            )
        if path.name in texts:
            path.write_bytes(mutated(texts[path.name], chance))
        typed = "".join(chance.choices(WORDS, k=chance.randint(1, 3)))
        try:
            try:
                parse_quantity(typed, "ft", "ft")
            except QuantityError:
                counts["quantities refused"] += 1
            attempt(path, chance)
            counts["checked"] += 1
        except InputError:
            counts["refused"] += 1
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            where = f"{Path(frame.filename).name}:{frame.lineno}"
            counts[where] += 1
            if counts[where] == 1:
                (kept := Path(f"fuzz-{counts.total()}") / path.name).parent.mkdir()
                kept.write_bytes(path.read_bytes())
                print(kept, where, repr(error)[:200], repr(typed)[:40])
    print(dict(counts))


if __name__ == "__main__":
    main(float(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 0)
