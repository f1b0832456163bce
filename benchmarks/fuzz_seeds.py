"""The sound files that fuzz.py starts from, by the name of the parser that they try."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import generated
import layers
import networks
import stm
import terrains
import test_atlas14
import test_schedules
import test_swmm_files
from analysis.test_utilities import network

from checker import check, read_site
from checker.saving.converted import converted

ROOT = Path(__file__).parent.parent


class Seed(NamedTuple):
    """One of `files` is damaged. Those `beside` them are left sound.

    `use` is check, baseline, submitted, cases, redesign, or write: a redesign made with no search.
    """

    files: dict[str, str | bytes]
    rulesets: tuple[str, ...] = ()
    beside: dict[str, str | bytes] | None = None
    use: str = "check"


def text(name: str) -> str:
    return (ROOT / name).read_text("utf-8")


def example(name: str) -> str:
    return text(f"examples/{name}")


SEWER = """
system: sanitary
units: us
nodes:
  - {id: A, x: 0, y: 0, rim: 111, diameter: 48}
  - {id: B, x: 300, y: 0, rim: 109, diameter: 48}
  - {id: C, x: 300, y: 200, rim: 108, kind: outfall}
pipes:
  - {id: P, from: A, to: B, diameter: 8, n: 0.013, length: 300, invert_up: 103, invert_down: 102.5}
  - {id: Q, from: B, to: C, diameter: 8, n: 0.013, length: 200, invert_up: 102, invert_down: 100}
loads: [{node: A, flow: 150 gpm}]
"""
UTILITIES = """
system: sanitary
units: us
nodes: [{id: A, x: 0, y: 0, rim: 111, diameter: 48}, {id: B, x: 300, y: 0}]
pipes:
  - {id: P, from: A, to: B, diameter: 12, wall: 1, invert_up: 103, invert_down: 100,
     encasement: casing, encased_along: [[100, 140]], vertices: [[0, 0], [150, 4], [300, 0]]}
utilities_complete_for: [water, gas]
utilities:
  - {id: W1, kind: water, diameter: 8, wall: 1, crosses: P, at: 120, invert: 102, angle: 80}
  - {id: W2, kind: water, diameter: 8, beside: P, offset: 0.5, at: 5, length: 50, invert: 103}
  - {id: G, kind: gas, width: 2, height: 1, path: [[1, 9, 105], [1, -0.5, 103], [200, 0]]}
  - {id: W3, kind: water, diameter: 6, path: [[20, 6, 105], [90, 6, 104], [90, -40, 104]]}
  - {id: X, kind: well, path: [[150, 20]]}
"""
NETWORKS = (
    '<LandXML><Units><Imperial linearUnit="foot" diameterUnit="inch"/></Units><PipeNetworks>'
    + network("D", "sanitary", (0, 0), (300, 0), (103, 100))
    + network("W", "water", (100, -50), (100, 50), (102, 101), 8)
    + "</PipeNetworks></LandXML>"
)
GROUND = """
system: storm
units: us
nodes: [{id: A, rim: 110}, {id: B, rim: 108}, {id: C, kind: outfall, tailwater: 101}]
pipes:
  - {id: P, from: A, to: B, diameter: 18, wall: 2, n: 0.013, length: 300, invert_up: 103,
     invert_down: 101, ground: [[-5, 110], [120, 106.5], [120, 107], [300, 108]]}
  - {id: Q, from: B, to: C, diameter: 24, n: 0.013, length: 80, slope: 0.01, invert_up: 100.5,
     ground: [[10, 108], [90, 100]]}
loads: [{node: A, flow: 4}]
"""
STORMS = """
system: storm
units: us
rainfall: {return_period: 25}
storms:
  - {return_period: 2, formula: {a: 60, b: 10, c: 0.8}, inflows: {B: 1}, subarea_flows: {S: 1}}
  - {return_period: 25, idf: [[5, 8.1], [10, 6.6], [30, 4]]}
  - {return_period: 100, idf: [[5, 9.9], [10, 8], [30, 5]], tailwater: {O: 101.5},
     inflows: {B: 3}, pipe_flows: {Q: 20}, subarea_flows: {S: 4}}
subareas: [{id: S, area: 2, peak_flow: 3}]
nodes: [{id: A, rim: 110, kind: inlet}, {id: B, rim: 108}, {id: O, kind: outfall, tailwater: 100}]
pipes:
  - {id: P, from: A, to: B, diameter: 18, n: 0.013, length: 100, invert_up: 103, invert_down: 101,
     entrance: 1}
  - {id: Q, from: B, to: O, diameter: 24, n: 0.013, length: 80, invert_up: 100.5, invert_down: 99}
loads:
  - {node: A, area: 2, runoff_coefficient: 0.75, inlet_time: 10}
  - {node: A, area: 1, subarea: S}
  - {node: B, flow: 2}
"""
INLETS = """
system: storm
units: us
parameters: {allowable_spread: 8 ft}
nodes:
  - {id: A, kind: inlet, rim: 112, bypass_to: B, opening: {type: slotted, length: 10, width: 0.15},
     gutter: {slope: 0.02, cross_slope: 0.02, n: 0.016, curb_height: 6}}
  - {id: B, kind: inlet, rim: 111, bypass_to: C,
     opening: {type: grate, grate: P-1-7/8-4, length: 3, width: 2, clogging: 0.2},
     gutter: {slope: 0.01, cross_slope: 0.02, n: 0.016, width: 2, depression: 2}}
  - {id: C, kind: inlet, rim: 110, sump: yes,
     opening: {type: combination, length: 6, height: 5, grate: reticuline, grate_length: 3, width: 2},
     gutter: {slope: 0.003, cross_slope: 0.02, n: 0.016, curb_height: 6, approach_share: 0.6}}
  - {id: O, kind: outfall}
pipes:
  - {id: P, from: A, to: B, diameter: 18, n: 0.013, length: 99, invert_up: 106, invert_down: 105}
  - {id: Q, from: B, to: C, diameter: 18, n: 0.013, length: 99, invert_up: 105, invert_down: 104}
  - {id: R, from: C, to: O, diameter: 18, n: 0.013, length: 99, invert_up: 104, invert_down: 103}
loads: [{node: A, flow: 2}, {node: B, flow: 1.5}, {node: C, flow: 3}]
"""  # noqa: E501
ADDITIONS = """
parameters: {peaking_factor: 4}
defaults: {pipes: {n: 0.013}, nodes: {diameter: 48}}
nodes: [{id: A, rim: 112}]
pipes: [{id: Q, diameter: 12, status: existing}]
loads: [{node: B, population: 100}]
utilities: none
"""
WAIVERS = """waivers:
  - {rule: wa-ecology.min-slope, element: [P, Q], reason: Flat land, approval: Letter 4}
  - {rule: basic.capacity, element: P, reason: Short, scenario: peak wet weather}
"""
REDESIGN = """redesign:
  sizes: [8, 10, 12]
  prices: {pipe: [[8, 50], [10, 58], [12, 68]], trench: 6, manhole: 400}
  min_cover: 4
"""
OWN_SITE = STORMS.replace("entrance: 1", "extra: {traffic: yes, bedding: 4 in, lid: solid}")
OWN_RULES = """
id: city
title: City
system: storm
design_storm: minor
documents: {d: {title: Standards}}
parameters: {minor: {meaning: The design storm, unit: number, default: 25}}
fields:
  traffic: {subject: [pipe, node], meaning: In a roadway., unit: flag}
  bedding: {subject: pipe, meaning: Its depth., unit: in, headings: [BED], signed: no}
  lid: {subject: pipe, meaning: Its kind., choices: [solid, vented]}
tables:
  beds: {title: Beds, cite: {document: d, section: "3"}, columns: {size: in, bed: in},
         rows: [[12, 4], [24, 6]], between: linear}
rules:
  - {id: bed, title: Bed, severity: violation, cite: {document: d, section: "1"}, for: pipe,
     where: traffic and lid == "solid", check: bedding, at_least: 6 in, new_only: yes}
  - {id: speed, title: Speed, severity: violation, cite: {document: d, section: "2"}, for: pipe,
     storm: 100, check: velocity, at_most: 15 ft/s, message: "It is {velocity}."}
"""
OWN_CASES = """
bed:
  site: site.yaml
  given: {traffic: yes, lid: solid, existing: no}
  passes: [{bedding: 7 in}, {element: P, change: {P.extra.bedding: 8}, value: 8 in, limit: 6 in}]
  fails: [{element: P}]
  sweeps: [{element: P, vary: P.extra.bedding, over: [8, 4, 1]}]
speed:
  site:
    storms: [{return_period: 100, inflows: {A: 9}}]
    pipes: [{id: P, from: A, to: B, diameter: 18, n: 0.013, length: 100, slope: 0.01}]
  change: {P.slope: 0.02}
  passes: [{element: P}, {element: pipe P, minor: 100}]
  not_checked: [{element: P, change: {P.n: null}, says: n}]
  sweeps: [{element: P, over: [{P.slope: 0.01}, {P.slope: 0.5}]}]
"""
CATCHMENTS = [
    ["Label", "Outflow Element", "Area (acres)", "Runoff Coefficient", "Tc (min)"],
    ["CM-1", "MH1", 1.5, 0.8, 10],
]
_EMWD = text("rulesets/emwd.yaml").replace("id: emwd\n", "id: own\n")
_OWN_FILES = {"site.yaml": OWN_SITE, "city.yaml": OWN_RULES, "city.cases.yaml": OWN_CASES}
_PIPES, _NODES = map(networks.delimited, (networks.PIPE_ROWS, networks.NODE_ROWS))
_OVER_TABLES = "system: sanitary\nunits: us\nnetwork: [pipes.csv, {file: nodes.csv, units: us}]\n"


def _site(content: str, *rulesets: str, use: str = "check") -> Seed:
    return Seed({"site.yaml": content}, rulesets, use=use)


def _faults(pattern: str, *rulesets: str) -> Iterator[Seed]:
    """The awkward exports that the tests hold, each with the others of its job."""
    found = sorted((ROOT / "tests" / "faults").glob(pattern))
    for job in dict.fromkeys(path.name.partition(".")[0] for path in found):
        paths = [path for path in found if path.name.startswith(f"{job}.")]
        yield Seed({path.name: path.read_bytes() for path in paths}, rulesets)


def _book(content: str, folder: Path) -> bytes:
    (folder / "site.yaml").write_text(content)
    return converted(read_site(folder / "site.yaml"), folder / "job.xlsx", ())[0]


def _sites(_: Path) -> Iterator[Seed]:
    names = ("subdivision", "canyon-street", "granata-first", "lacfcd-junction", "subdivision-si")
    yield from (_site(example(f"{name}.yaml")) for name in names)
    yield _site("\n".join([*generated.storm_yaml(generated.tree(220, 0.005)), ""]))
    yield _site(text("templates/sample-storm.yaml"), "lacfcd")
    yield _site(text("templates/sample-sanitary.yaml"), "wa-ecology")


def _schedules(_: Path) -> Iterator[Seed]:
    yield Seed({"pipes.csv": _PIPES, "nodes.csv": _NODES}, ("emwd",))
    yield Seed({"pipes.csv": _PIPES, "areas.csv": networks.delimited(CATCHMENTS)})
    yield Seed({"long.csv": "\n".join(generated.sewer_csv(generated.tree(220, 0.008)))})
    yield from _faults("tables/*.csv")


def _excel(folder: Path) -> Iterator[Seed]:
    networks.workbook(folder / "a.xlsx", Pipes=networks.PIPE_ROWS, Manholes=networks.NODE_ROWS)
    yield Seed({"tables.xlsx": (folder / "a.xlsx").read_bytes()}, ("emwd",))
    yield from _faults("tables/*.xlsx")


def _workbooks(folder: Path) -> Iterator[Seed]:
    samples = (text(f"templates/sample-{system}.yaml") for system in ("storm", "sanitary"))
    for content in (*samples, STORMS, GROUND, UTILITIES, SEWER + REDESIGN + WAIVERS):
        yield Seed({"job.xlsx": _book(content, folder)})


def _maps(kind: str) -> Callable[[Path], Iterator[Seed]]:
    def seeds(folder: Path) -> Iterator[Seed]:
        suffix = "gpkg" if kind == "gpkg" else "shp"
        layers.write_pipes(folder / f"mains.{suffix}", layer="mains")
        name = "mains.gpkg" if kind == "gpkg" else "manholes.shp"
        layers.write_manholes(folder / name, layer="manholes")
        paths = sorted(folder.iterdir(), key=lambda path: (path.suffix != ".shp", path.name))
        paths = [layers.zipped(folder / "job.zip", *paths)] if kind == "zip" else paths
        yield Seed({path.name: path.read_bytes() for path in paths}, ("atlanta",))

    return seeds


def _geojson(_: Path) -> Iterator[Seed]:
    yield Seed({"map.geojson": test_schedules.MAP})
    on_grid = json.loads(test_schedules.MAP) | {"crs": {"properties": {"name": "EPSG:2230"}}}
    parts = [[[0, 0, 101], [50, 0, 100.5]], [[90, 0, 100], [50, 0, 100.5]]]
    on_grid["features"][0]["geometry"] = {"type": "MultiLineString", "coordinates": parts}
    on_grid["features"][1]["geometry"]["coordinates"] = [[90, 0, 100], [200, 9, 99]]
    yield Seed({"grid.geojson": json.dumps(on_grid)})
    yield from _faults("tables/*.geojson")


def _surfaces(_: Path) -> Iterator[Seed]:
    yield Seed({"draped.xml": terrains.with_pipe(terrains.swale())})
    site = {"site.yaml": example("cedar-hollow/site.yaml")}
    grading = {"grading.xml": example("cedar-hollow/grading.xml")}
    yield from (Seed(grading, beside=site), Seed(site, beside=grading))


def _atlas14(_: Path) -> Iterator[Seed]:
    site = {"site.yaml": test_atlas14.SITE.replace("STORMS", "rain.csv")}
    chances = test_atlas14.FILE.replace(test_atlas14.ARI, test_atlas14.AEP)
    yield from (Seed({"rain.csv": x}, ("johns-creek",), site) for x in (test_atlas14.FILE, chances))


def _based_on(folder: Path) -> Iterator[Seed]:
    middle = "based_on: base.yaml\n" + ADDITIONS
    files = {"site.yaml": "based_on: middle.yaml\n" + WAIVERS, "middle.yaml": middle}
    yield Seed({**files, "base.yaml": SEWER}, ("wa-ecology",))
    top = {"site.yaml": "based_on: job.xlsx\n" + ADDITIONS}
    yield Seed(top, ("wa-ecology",), {"job.xlsx": _book(SEWER, folder)})
    top = {"site.yaml": _OVER_TABLES + ADDITIONS.replace("A,", "MH1,").replace("B,", "MH2,")}
    top["site.yaml"] = top["site.yaml"].replace("Q,", f"{networks.PIPES[0][0]},")
    yield Seed(top, ("wa-ecology",), {"pipes.csv": _PIPES, "nodes.csv": _NODES})


def _baselines(folder: Path) -> Iterator[Seed]:
    for content in (SEWER.replace("150 gpm", "900 gpm"), STORMS):
        (folder / "site.yaml").write_text(content)
        saved = check(folder / "site.yaml", fixes="none").to_dict()
        read = {key: saved[key] for key in saved if key not in ("rules", "methods", "review")}
        yield Seed({"old.json": json.dumps(read)}, (), {"site.yaml": content}, "baseline")


def _own_ruleset(name: str, use: str = "check") -> Seed:
    return Seed({name: _OWN_FILES[name]}, ("city.yaml",), _OWN_FILES, use)


def _writers(folder: Path) -> Iterator[Seed]:
    blocks = SEWER.replace("{id: Q, ", "id: Q\n    ").replace("invert_down: 100}", "slope: 1 %")
    lines = [x.replace(", ", "\n    ") if "slope" in x else x for x in blocks.splitlines()]
    for files in (
        {"site.yaml": SEWER},
        {"site.yaml": "\n".join(lines)},
        {"site.yaml": "based_on: base.yaml\n", "base.yaml": SEWER},
        {"site.yaml": _OVER_TABLES, "pipes.csv": _PIPES, "nodes.csv": _NODES},
        {"pipes.csv": _PIPES},
        {"job.xlsx": _book(SEWER, folder)},
        {"network.xml": networks.landxml()},
        {"trunk.stm": stm.TRUNK},
    ):
        yield Seed(files, use="write")


SEEDS: dict[str, Callable[[Path], Iterator[Seed] | list[Seed]]] = {
    "site": _sites,
    "storms": lambda _: [_site(STORMS, "johns-creek"), _site(STORMS, "hec22")],
    "ground": lambda _: [_site(GROUND, "johns-creek")],
    "utilities": lambda _: [_site(UTILITIES, "wa-ecology"), _site(UTILITIES, "atlanta")],
    "inlets": lambda _: [_site(INLETS, "hec22"), _site(example("creek-street.yaml"))],
    "based-on": _based_on,
    "waivers": lambda _: [_site(SEWER + WAIVERS, "wa-ecology")],
    "atlas14": _atlas14,
    "csv": _schedules,
    "excel": _excel,
    "workbook": _workbooks,
    "hydraflow": lambda _: [Seed({"trunk.stm": stm.TRUNK}, ("hec22",))],
    "swmm": lambda _: [Seed({"a.inp": x}) for x in (networks.swmm(), test_swmm_files.ODD)],
    "geojson": _geojson,
    "shapefile": _maps("shp"),
    "geopackage": _maps("gpkg"),
    "zip": _maps("zip"),
    "landxml": lambda _: [
        Seed({"a.xml": x}) for x in (networks.landxml(), text("tests/readers/whole.xml"))
    ],
    "landxml-surface": _surfaces,
    "landxml-utilities": lambda _: [Seed({"networks.xml": NETWORKS}, ("wa-ecology",))],
    "submitted": lambda _: [
        Seed(
            {"study.csv": example("moreno-valley.submitted.csv")},
            ("emwd",),
            {"site.yaml": example("moreno-valley.yaml")},
            "submitted",
        )
    ],
    "baseline": _baselines,
    "ruleset": lambda _: [
        Seed({"own.yaml": _EMWD}, ("own.yaml",), {"site.yaml": SEWER}),
        *[_own_ruleset("city.yaml")] * 3,
    ],
    "own-fields": lambda _: [_own_ruleset("site.yaml")],
    "cases": lambda _: [_own_ruleset("city.cases.yaml", "cases")],
    "redesign": lambda _: [_site(SEWER + REDESIGN, "atlanta", use="redesign")],
    "writers": _writers,
}
