"""Prints the table of docs/validation.md: of each comparison, the figure that differs most."""

import csv
from collections.abc import Iterator
from pathlib import Path

from checker import Site, check

EXAMPLES = Path(__file__).parent.parent / "examples"
GPM = 448.831
Pair = tuple[str, float, float]  # where, published, ours


def rows(name: str) -> list[dict[str, str]]:
    with (EXAMPLES / name).open(newline="") as file:
        return list(csv.DictReader(file))


def comparisons() -> Iterator[tuple[str, str, list[Pair]]]:
    pipes = check(EXAMPLES / "moreno-valley.yaml", "emwd").pipes
    flows = [
        (row["pipe"], float(row["flow (gpm)"]), pipes[row["pipe"]]["flow"] * GPM)
        for row in rows("moreno-valley.submitted.csv")
    ]
    yield "moreno-valley", "flows, gpm", flows
    sheets = [(row, _uniform(row)) for row in rows("flowmaster.csv")]
    for what, theirs, ours, factor in (
        ("depths, %", "percent_full", "depth_ratio", 100),
        ("velocities, ft/s", "velocity_fps", "velocity", 1),
    ):
        yield (
            "flowmaster.csv",
            what,
            [(row["pipe"], float(row[theirs]), found[ours] * factor) for row, found in sheets],
        )
    for name in ("juan-tabo-trunk", "lacfcd-profile", "lacfcd-junction"):
        pipes = check(EXAMPLES / f"{name}.yaml", "lacfcd", fixes="none").pipes
        yield (
            name,
            "levels, ft",
            [
                (row["pipe"], float(row["value"]), pipes[row["pipe"]][row["field"]])
                for row in rows(f"{name}.expected.csv")
            ],
        )
    nodes = check(EXAMPLES / "hec22-example-9-2.yaml", fixes="none").nodes
    levels = [
        (row["id"], float(row["value"]), nodes[row["id"]][row["field"]])
        for row in rows("hec22-example-9-2.expected.csv")
    ]
    yield "hec22-example-9-2", "energy levels, ft", levels
    for name in ("campostella", "stadium-road", "north-magazine"):
        result = check(EXAMPLES / f"{name}.yaml", fixes="none")
        for field, what in (
            ("flow", "rational flows, cfs"),
            ("peak_flow", "peak flows, cfs"),
            ("peak_hgl", "peak levels, ft"),
        ):
            table = result.nodes if field == "peak_hgl" else result.pipes
            yield (
                name,
                what,
                [
                    (row["id"], float(row["value"]), table[row["id"]][field])
                    for row in rows(f"{name}.expected.csv")
                    if row["field"] == field
                ],
            )
    for name, node, pool, unit in (
        ("manhole-47", "MH47", 53.9, "ft"),
        ("granata-first", "DROP", 0.91, "m"),
        ("granata-revised", "DROP", 0.61, "m"),
    ):
        (drop,) = check(EXAMPLES / f"{name}.yaml", "coa", fixes="none").nodes[node]["drops"]
        yield name, f"pool, {unit}", [(node, pool, drop["pool_height"])]


def _uniform(row: dict[str, str]) -> dict[str, float]:
    pipe = {
        "id": "P",
        "from": "A",
        "to": "B",
        "diameter": row["diameter_in"],
        "slope": row["slope"],
    }
    pipe |= {"n": row["n"], "flow": f"{row['flow_gpm']} gpm"}
    return check(Site.model_validate({"system": "sanitary", "units": "us", "pipes": [pipe]})).pipes[
        "P"
    ]


if __name__ == "__main__":
    print(
        "| Case | Compared | Worst at | Published | Ours | Difference |\n|---|---|---|--:|--:|--:|"
    )
    for case, what, pairs in comparisons():
        if pairs:
            where, theirs, ours = max(pairs, key=lambda pair: abs(pair[2] - pair[1]))
            print(
                f"| `{case}` | {len(pairs)} {what} | {where} | {theirs:g} | {ours:.3f} | "
                f"{ours - theirs:+.3f} |"
            )
