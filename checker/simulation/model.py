"""A SWMM model in feet and seconds, and its input file."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from checker.flows.hydrographs import Hydrograph

_STORM_START = datetime(2000, 1, 2)
SEALED = 10_000  # ft of surcharge depth: a node that cannot flood


class Junction(NamedTuple):
    """An outfall has `outfall` set, and a `tailwater` unless it is free."""

    name: str
    invert: float
    rim: float | None = None
    sealed: bool = True
    outfall: bool = False
    tailwater: float | None = None
    start_level: float | None = None
    place: tuple[float, float] | None = None
    inflow: Hydrograph | None = None
    dry_weather_flow: float = 0
    tag: str = ""


class Link(NamedTuple):
    """`start` and `end` count among the junctions. With no `shape`, it is an ideal pump.

    `losses` are Kentry, Kexit and Kavg, and `culvert` is the number of an inlet of HDS-5.
    """

    name: str
    start: int
    end: int
    shape: str = ""
    geometry: tuple[float, ...] = ()
    barrels: int = 1
    n: float = 0
    length: float = 0
    invert_up: float = 0
    invert_down: float = 0
    initial_flow: float = 0
    losses: Sequence[float] = ()
    culvert: int = 0


class Model(NamedTuple):
    """The flows at time zero are brought in over the first half of `warm_up`, before the storm."""

    title: str
    junctions: Sequence[Junction]
    links: Sequence[Link]
    duration: float
    warm_up: float
    time_step: float


def readable_names(ids: Iterable[str]) -> list[str]:
    """Names that SWMM accepts and tells apart, as near to the ids as they can be.

    >>> readable_names(["MH 1", "mh_1", "a;b"])
    ['MH_1', 'mh_1~2', 'a_b']
    """
    names, taken = [], set()
    for id_ in ids:
        stem = name = re.sub(r'[^!-~]|[;"\[\]]', "_", id_)[:60]
        count = 1
        while name.upper() in taken:
            name = f"{stem}~{(count := count + 1)}"
        taken.add(name.upper())
        names.append(name)
    return names


def write_inp(model: Model, node_names: Sequence[str], link_names: Sequence[str]) -> str:
    nodes = list(zip(node_names, model.junctions, strict=True))
    links = list(zip(link_names, model.links, strict=True))
    conduits = [(name, link) for name, link in links if link.shape]
    sections: dict[str, Iterable[Sequence[object]]] = {
        "TITLE": [[" ".join(re.sub(r"[^ -~]|[;\[]", " ", model.title).split())[:200]]],
        "OPTIONS": _options(model),
        "JUNCTIONS": (_junction(name, node) for name, node in nodes if not node.outfall),
        "OUTFALLS": (
            (
                name,
                node.invert,
                *(["FREE"] if node.tailwater is None else ["FIXED", node.tailwater]),
            )
            for name, node in nodes
            if node.outfall
        ),
        "CONDUITS": (_conduit(name, link, node_names) for name, link in conduits),
        "PUMPS": (
            (name, node_names[link.start], node_names[link.end], "*")
            for name, link in links
            if not link.shape
        ),
        "XSECTIONS": (_section(name, link) for name, link in conduits),
        "LOSSES": ((name, *link.losses) for name, link in conduits if any(link.losses)),
        "CURVES": (
            row for name, link in conduits if link.shape == "CUSTOM" for row in _ellipse(name, link)
        ),
        "INFLOWS": ((name, "FLOW", name) for name, node in nodes if node.inflow),
        "DWF": (
            (name, "FLOW", node.dry_weather_flow) for name, node in nodes if node.dry_weather_flow
        ),
        "TIMESERIES": (
            row for name, node in nodes if node.inflow for row in _series(name, node.inflow, model)
        ),
        "REPORT": [("NODES", "ALL"), ("LINKS", "ALL")],
        "TAGS": (("Node", name, node.tag) for name, node in nodes if node.tag),
        "COORDINATES": ((name, *node.place) for name, node in nodes if node.place),
    }
    bodies = {
        title: [" ".join(map(_word, row)) for row in rows] for title, rows in sections.items()
    }
    return "\n".join(
        f"[{title}]\n" + "\n".join(body) + "\n" for title, body in bodies.items() if body
    )


def _word(value: object) -> str:
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def _options(model: Model) -> Iterator[tuple[str, object]]:
    yield from {
        "FLOW_UNITS": "CFS",
        "FLOW_ROUTING": "DYNWAVE",
        "LINK_OFFSETS": "ELEVATION",
        "SURCHARGE_METHOD": "EXTRAN",  # the slot method runs over a foot low on short storms
        "FORCE_MAIN_EQUATION": "H-W",
        "INERTIAL_DAMPING": "PARTIAL",
        "ROUTING_STEP": model.time_step,
        "VARIABLE_STEP": 0,
        "REPORT_STEP": "00:01:00",
        "MAX_TRIALS": 20,
    }.items()
    for key, offset in (("START", -model.warm_up), ("REPORT_START", 0), ("END", model.duration)):
        moment = _STORM_START + timedelta(seconds=round(offset))
        yield from ((f"{key}_DATE", f"{moment:%m/%d/%Y}"), (f"{key}_TIME", f"{moment:%H:%M:%S}"))


def _junction(name: str, node: Junction) -> tuple[object, ...]:
    depth, start = (
        0.0 if level is None else max(level - node.invert, 0.0)
        for level in (node.rim, node.start_level)
    )
    return (
        name,
        node.invert,
        depth,
        start if node.sealed else min(start, depth),
        SEALED * node.sealed,
        0,
    )


def _conduit(name: str, link: Link, node_names: Sequence[str]) -> tuple[object, ...]:
    along_slope = float(np.hypot(link.length, link.invert_up - link.invert_down))
    ends = (node_names[link.start], node_names[link.end])
    start = [link.initial_flow] if link.initial_flow else []
    return name, *ends, along_slope, link.n, link.invert_up, link.invert_down, *start


def _section(name: str, link: Link) -> tuple[object, ...]:
    geometry = (link.geometry[0], name) if link.shape == "CUSTOM" else link.geometry
    culvert = [link.culvert] if link.culvert else []
    return name, link.shape, *(*geometry, 0, 0, 0)[:4], link.barrels, *culvert


def _ellipse(name: str, link: Link) -> Iterator[tuple[object, ...]]:
    """SWMM's own ellipse has fixed proportions, so any other is a custom shape."""
    height, width = link.geometry
    for at, angle in enumerate(np.linspace(0, np.pi, 41)):
        point = ((1 - np.cos(angle)) / 2, width / height * np.sin(angle))
        yield name, *(["SHAPE"] if at == 0 else []), *(round(float(value), 6) for value in point)


def _series(name: str, inflow: Hydrograph, model: Model) -> Iterator[tuple[object, ...]]:
    time = np.unique(np.concatenate([[0, model.duration + 60], inflow.time]).round(2))
    points = list(zip(time + model.warm_up, np.interp(time, *inflow), strict=True))
    if model.warm_up:
        ramp = np.linspace(0, 1, 11)
        points[:0] = zip(
            ramp * model.warm_up / 2, points[0][1] * np.sin(ramp * np.pi / 2) ** 2, strict=True
        )
    for seconds, flow in points:
        yield name, float(seconds) / 3600, float(flow)
