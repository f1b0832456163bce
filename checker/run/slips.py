"""Inputs that may be meant, but are more often slips that let a design pass."""

import re

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.analysis.stages import Analysis
from checker_common.units import unit_named

_CORRUGATED = r"(?i)corrugated (?:metal|steel|alumin)|single[- ]wall|\b(?:bc)?c[msa]pa?\b"
_SMOOTH_N = 0.015
# Runoff takes an hour to cross only a large area.
_LONG_TIME = 3600  # s
_SMALL_AREA = 20 * unit_named("acre").factor
_LEAST_C = 0.1  # about that of flat woods on sand
_LEAST_EXCESS = 0.2 / 12  # ft
_DEEP = 50  # ft
_FAR_BELOW = 20  # ft, of a tailwater under the pipe
_FAR_ASIDE = 500  # ft
_WATER = r"(?i)\b(?:water ?(?:main|line|service)|(?:domestic|potable) water)"


def note_slips(a: Analysis, notes: Assumptions) -> tuple[str, ...]:
    """Gives those that belong in the result's first lines, as they are seldom meant.

    Call it after the unused fields are listed, since it reads some.
    """
    slips = Assumptions()
    _note_uncarried(a, notes, slips)
    _note_levels(a, slips)
    _note_utilities(a, notes, slips)
    if a.site.system == "storm":
        _note_runoff(a, slips)
        _note_roughness(a, slips)
    for sentence in slips:
        notes.add(sentence)
    return tuple(slips)


def _note_uncarried(a: Analysis, notes: Assumptions, slips: Assumptions) -> None:
    layout, network = a.layout, a.layout.network
    loaded = network.at_nodes(layout.load_nodes) > 0
    if named := {id_ for storm in a.site.storms for id_ in storm.inflows}:
        loaded |= np.isin(layout.node_ids, list(named))
    ends = (network.at_nodes(network.up) == 0) & (network.at_nodes(network.down) > 0)
    slips.about(
        loaded & ends & ~layout.nodes_of_kind("lift_station"),
        layout.node_ids,
        "The load at {} enters at the end of a line, so no conduit carries it. If one should, move"
        " the load to that conduit's upstream node.",
    )
    if a.site.system == "storm" and a.site.loads:
        computed = network.at_nodes(network.up, ~layout.conduits.has("flow")) > 0
        notes.about(
            layout.nodes_of_kind("inlet", "catch_basin") & computed & ~loaded,
            layout.node_ids,
            "No load is given at the inlet {}, so it is taken to have no runoff of its own.",
        )


def _note_levels(a: Analysis, notes: Assumptions) -> None:
    layout, (top, bottom) = a.layout, a.layout.ground
    up, down = layout.invert_up.floats, layout.invert_down.floats
    notes.about(
        (np.fmax(top.floats - up, bottom.floats - down) > _DEEP)
        & ~layout.conduits.flag("tunnel").true,
        layout.conduit_ids,
        "An invert of {} is over 50 ft (15 m) below the rim. Check both for a slipped digit, which"
        " would overstate cover or capacity.",
    )
    notes.about(
        (up - down > _DEEP) & np.isnan(bottom.floats) & ~layout.pumped,
        layout.conduit_ids,
        "The fall of {} is over 50 ft (15 m), and no rim confirms its lower invert. Check it.",
    )
    levels = layout.nodes.floats("tailwater").copy()
    for storm in (item for item in a.site.storms if item.tailwater):
        levels = np.fmin(levels, [storm.tailwater.get(id_, np.nan) for id_ in layout.node_ids])
    notes.about(
        levels[layout.network.down] < down - _FAR_BELOW,
        layout.conduit_ids,
        "A tailwater is far below the end of {}, so it holds back no water. Check its unit and"
        " datum.",
    )


def _note_utilities(a: Analysis, notes: Assumptions, slips: Assumptions) -> None:
    lines = a.site.utilities or ()
    if not lines:
        return
    notes.about(
        a.layout.conduits.text("drop_connection").data == "outside",
        a.layout.conduit_ids,
        "The outside drop at the end of {} is not checked against utilities. Check any that"
        " crosses near that manhole.",
    )
    ids = [line.id for line in lines]
    slips.about(
        np.array([(line.offset or 0) > _FAR_ASIDE for line in lines]),
        ids,
        "Utility {} is over 500 ft (150 m) from the pipe that it is beside. A bare offset is in"
        " feet (or meters).",
    )
    slips.about(
        np.array([line.kind == "other" and bool(re.search(_WATER, line.id)) for line in lines]),
        ids,
        "The kind of {} is 'other', so no rule on water mains applies to it.",
    )


def _note_runoff(a: Analysis, notes: Assumptions) -> None:
    layout, loads = a.layout, a.layout.loads
    for rows, sentence in (
        (
            (loads.floats("inlet_time") > _LONG_TIME) & (loads.floats("area") < _SMALL_AREA),
            "The inlet time at {} is over an hour, which is long for so small an area and lessens"
            " its flow. A bare time is in minutes.",
        ),
        (
            loads.floats("runoff_coefficient") < _LEAST_C,
            "The runoff coefficient at {} is under 0.1, so it brings almost no flow. Check it.",
        ),
        (
            np.fmin(*(loads.part(name).floats("excess_depth") for name in ("scs", "clark")))
            < _LEAST_EXCESS,
            "The excess_depth at {} is under 0.2 in (5 mm). A bare depth is in inches (or mm).",
        ),
    ):
        notes.about(layout.network.at_nodes(layout.load_nodes, rows) > 0, layout.node_ids, sentence)


def _note_roughness(a: Analysis, notes: Assumptions) -> None:
    layout = a.layout
    materials = layout.conduits.values("material")
    if rough := {name for name in set(materials) if name and re.search(_CORRUGATED, name)}:
        notes.about(
            np.array([name in rough for name in materials]) & (a.wall_n.floats <= _SMOOTH_N),
            layout.conduit_ids,
            "The n of {} is that of a smooth pipe, but the material is corrugated. Unless it"
            " is lined, or small and helical, its capacity is overstated.",
        )
