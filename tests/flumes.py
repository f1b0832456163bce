"""Reaches, junctions and small networks as bare columns, for testing the hydraulics directly."""

from dataclasses import fields

import numpy as np

from checker.hydraulics.chambers import Chambers
from checker.hydraulics.junctions import Junctions, SideInflows
from checker.hydraulics.profile import Jets, System
from checker.hydraulics.reaches import Reaches
from checker.hydraulics.sections import Sections

_USUAL = {"barrels": 1, "flow": 48, "n": 0.013, "length": 200, "bend_k": 0, "full_k": 0}


def floats(*values):
    return np.array(values, dtype=float)


def flume(slope, foot=100, shape="rectangle", width=4, height=3, **more):
    """A reach whose downstream invert is at `foot`. A closed shape has that `height`."""
    row = _USUAL | more | {"shape": shape, "width": width, "height": height}
    return row | {"invert_down": foot, "invert_up": foot + slope * row["length"]}


def reaches_of(*rows):
    columns = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    sections = Sections.of(*(columns.pop(name) for name in ("shape", "width", "height")))
    return Reaches.of(sections, **{name: item.astype(float) for name, item in columns.items()})


def junctions_of(inlet, outlet, **given):
    """They are straight and lossless, but for what is `given`."""
    columns = {field.name: 0.0 for field in fields(Junctions)} | {"cosine": 1.0} | given
    columns |= {"inlet": inlet, "outlet": outlet}
    kinds = {"inlet": np.intp, "outlet": np.intp, "chute": bool}
    return Junctions(
        **{name: np.full(len(inlet), x, kinds.get(name, float)) for name, x in columns.items()}
    )


def no_sides():
    return SideInflows(np.zeros(0, np.intp), Sections.of([], [], []), *np.zeros((6, 0)))


def system_of(rows, links, tailwater=None, junction=None, chambers=None, **more):
    """Reaches, listed from upstream down, that join the numbered nodes in `links`.

    The first reach to enter a node is its main inflow. An entrance has a coefficient of 0.2.
    """
    up, down = np.array(links).T
    count, nodes = len(rows), down.max() + 1
    flags = {
        name: np.full(count, more.pop(name, False), bool)
        for name in ("starts_full", "free", "idle")
    }
    main = np.array([next(iter(np.flatnonzero(down == node)), -1) for node in range(nodes)])
    pairs = sorted((main[up[at]], at) for at in np.flatnonzero((main[up] >= 0) & ~flags["idle"]))
    usual = dict.fromkeys(Chambers._fields, 0) | {"piped": main >= 0, "entrance": 0.2}
    return System(
        reaches_of(*rows),
        up,
        down,
        list(range(count)),
        main,
        floats(*((tailwater or {}).get(node, -np.inf) for node in range(nodes))),
        Chambers(
            **{key: np.full(nodes, x, float) for key, x in (usual | (chambers or {})).items()}
        ),
        junctions_of([one for one, _ in pairs], [two for _, two in pairs], **(junction or {})),
        no_sides(),
        **flags,
        **{"jets": Jets.none(count)} | more,
    )
