"""Seeded random storm networks with every shape, slope and kind of node."""

import random

FEET = ("length", "invert_up", "invert_down", "width", "height", "rim", "tailwater")


def random_tree(seed, count=30):
    rng = random.Random(seed)
    nodes = [{"id": "N0", "kind": "outfall", "tailwater": rng.choice([None, 101, 104, 109])}]
    floors, site = [100.0], {"pipes": [], "channels": [], "loads": []}
    for at in range(1, count + 1):
        parent = at - 1 if rng.random() < 0.7 else rng.randrange(at)
        length, size = rng.uniform(20, 400), rng.choice([2, 3, 4, 5])
        slope = rng.choice([-0.001, 0, 0.001, 0.003, 0.006, 0.02, 0.08]) * rng.uniform(0.8, 1.2)
        low = floors[parent] + rng.choice([0, 0, 0.1, 0.5, 6])
        floors.append(low + slope * length)
        section, fields = rng.choice(
            [
                *[("pipes", {"diameter": 12 * size})] * 4,
                *[
                    ("pipes", {"shape": name, "width": 1.4 * size, "height": size})
                    for name in ("box", "ellipse", "arch")
                ],
                ("channels", {"shape": "trapezoid", "width": size, "side_slope": 1.5, "height": 9}),
            ]
        )
        ends = {
            "id": f"P{at}",
            "from": f"N{at}",
            "to": f"N{parent}",
            "angle": rng.choice([0, 0, 20, 45, 90]),
        }
        levels = {"length": length, "invert_up": floors[at], "invert_down": low}
        site[section].append(
            ends | fields | levels | {"n": 0.013, "barrels": rng.choice([1, 1, 1, 2])}
        )
        kind = rng.choice(["manhole", "junction", "point", "catch_basin"])
        nodes.append(
            {
                "id": f"N{at}",
                "kind": kind,
                "rim": floors[at] + 12,
                "length": rng.choice([None, 4, 10]),
            }
        )
    fed = {item["to"] for item in site["pipes"] + site["channels"]}
    for node in nodes[1:]:
        if node["id"] not in fed or rng.random() < 0.4:
            site["loads"].append({"node": node["id"], "flow": rng.uniform(1, 15)})
    return {"system": "storm", "units": "us", "nodes": nodes, **site}


def in_si(site):
    scale = dict.fromkeys(FEET, 0.3048) | {"diameter": 25.4, "flow": 0.3048**3}

    def convert(item):
        return {
            key: value * scale[key] if key in scale and value else value
            for key, value in item.items()
        }

    return (
        site
        | {"units": "si"}
        | {key: list(map(convert, site[key])) for key in ("nodes", "pipes", "channels", "loads")}
    )


def split_everywhere(site, seed):
    """Each conduit cut in two at a point; the lower half's id ends in `+`."""
    rng, cut = (
        random.Random(seed),
        site | {"pipes": [], "channels": [], "nodes": list(site["nodes"])},
    )
    for section in ("pipes", "channels"):
        for item in site[section]:
            part, point = rng.uniform(0.1, 0.9), f"{item['id']} point"
            middle = item["invert_up"] + part * (item["invert_down"] - item["invert_up"])
            cut["nodes"].append({"id": point, "kind": "point"})
            cut[section] += [
                item
                | {"to": point, "length": part * item["length"], "invert_down": middle, "angle": 0},
                item
                | {
                    "id": item["id"] + "+",
                    "from": point,
                    "length": (1 - part) * item["length"],
                    "invert_up": middle,
                },
            ]
    return cut
