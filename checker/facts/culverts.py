"""Facts of culverts."""

from typing import NamedTuple

import numpy as np

from checker.analysis.culverts import NO_ENTRANCE, Culverts
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from criteria.columns import Column
from criteria.logic import calculate
from criteria.vocabulary import FLAG, text


class Levels(NamedTuple):
    inlet: Column
    outlet: Column
    headwater: Column


def _culverts(a: Analysis) -> Culverts:
    return a.structures.culverts


def _levels(a: Analysis) -> Levels:
    culverts = _culverts(a)
    if not culverts.given.any():
        return Levels(*[Column.numbers(np.full(culverts.given.size, np.nan), NO_ENTRANCE)] * 3)
    system, surface = a.grades.system, a.grades.surface
    assert system.entrances
    rack, rows = system.chambers.rack_loss[system.up], np.arange(system.up.size)
    outlet = system.entrances.outlet_control(rows, system.reaches, surface.depth_up) + rack

    def known(values: np.ndarray, *needs: Column) -> Column:
        column = a.grades.of_conduits(np.where(culverts.given, values, 0))
        return Column.of(column.data, column.missing, *(item.missing for item in needs))

    pool = a.levels.water_level.take(system.up)
    return Levels(
        known(system.entrances.level + rack, culverts.code),
        known(outlet, culverts.ke),
        known(surface.level[system.up], culverts.ke, pool),
    )


def _depth(a: Analysis) -> Column:
    return calculate(np.subtract, a.keep(_levels).headwater, a.layout.invert_up)


def _control(a: Analysis) -> Column:
    inlet, outlet, _ = a.keep(_levels)
    names = np.where(inlet.floats >= outlet.floats, "inlet", "outlet").astype(object)
    return Column.of(names, inlet.missing, outlet.missing)


def add_entrance_facts(conduit: Catalogue) -> None:
    add = conduit.add
    add("entrance", "", "The number of its HDS-5 inlet.", lambda a: _culverts(a).code)
    add("entrance_name", text(), "That inlet in words.", lambda a: _culverts(a).name)
    add("entrance_k", "", "Its entrance loss Ke, given or HDS-5's.", lambda a: _culverts(a).ke)
    add(
        "open_inlet",
        FLAG,
        "Whether it takes open water: it has an entrance, is fed by a channel, or leaves an inlet"
        " with a headwall or in a natural channel.",
        lambda a: Column.of(_culverts(a).open_inlet),
    )
    add(
        "is_culvert",
        FLAG,
        "Whether it is in a run from an open inlet to an outfall or a channel that passes only"
        " points and junctions. A run that starts at an entrance is one wherever it ends.",
        lambda a: Column.of(_culverts(a).is_culvert),
    )


def add_headwater_facts(conduit: Catalogue) -> None:
    add = conduit.add
    add(
        "inlet_control_level",
        "ft",
        "A culvert's headwater elevation under inlet control.",
        lambda a: a.keep(_levels).inlet,
    )
    add(
        "outlet_control_level",
        "ft",
        "The same under outlet control.",
        lambda a: a.keep(_levels).outlet,
    )
    add("control", text("inlet", "outlet"), "Which of the two is higher.", _control)
    add(
        "headwater",
        "ft",
        "The elevation of the water at a culvert's entrance.",
        lambda a: a.keep(_levels).headwater,
    )
    add("headwater_depth", "ft", "HW: its height above the entrance's invert.", _depth)
    add(
        "headwater_ratio",
        "",
        "HW/D: that depth over the barrel's height.",
        lambda a: calculate(np.divide, _depth(a), a.layout.height),
    )
