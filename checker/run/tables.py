"""The computed figures of a result, in the site's system of units.

Which figures a table has depends on the site and its methods. Those of a water surface that was not
solved are there, and unknown.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from checker.analysis.given import Given
from checker.analysis.node_levels import LOSSES
from checker.analysis.street_nodes import described
from checker.analysis.time_series import time_series
from checker.facts import VOCABULARY
from checker.facts.loss_terms import TERMS
from checker.facts.study import Study
from checker.result.tables import ConduitRows, NodeRows, Row, Rows, Tables
from checker.run.crossings import crossing_rows
from checker_common.units import STRESS, unit_named
from criteria.columns import Column, Index

_CONDUIT = (
    *("kind", "status", "role", "shape", "diameter", "width", "height", "barrels"),
    *("length", "slope", "invert_up", "invert_down", "n", "flow", "full_flow", "max_flow"),
    *("velocity", "normal_depth", "critical_depth", "depth_ratio", "froude"),
    *("full_flow_velocity", "shear_stress"),
)
_COVER = ("cover", "cover_up", "cover_down")
_SEWAGE = ("average_flow", "peaking_factor", "population", "infiltration")
_RATIONAL = (
    *("time_of_concentration", "intensity", "effective_area", "rational_area"),
    *("partial_area_governs", "governing_time", "governing_intensity"),
)
_FORCE_MAIN = (
    "hazen_williams_c",
    "friction_formula",
    "force_main_loss",
    "pumped_flow",
    "least_pumped_flow",
)
_SURFACE = (
    *("hgl_up", "hgl_down", "egl_up", "egl_down", "velocity_up", "velocity_down", "jump_position"),
    *("friction_loss", "bend_loss", "manhole_loss", "angle_point_loss", "jump_loss"),
)
_CULVERT = (
    *("entrance", "entrance_name", "entrance_k", "inlet_control_level", "outlet_control_level"),
    *("control", "headwater", "headwater_depth", "headwater_ratio"),
)
_CHANNEL = (
    "side_slope",
    "lining",
    "max_depth",
    "max_velocity",
    "superelevation",
    "required_wall_height",
)
_PEAKS = ("peak_flow", "peak_velocity", "peak_depth", "peak_capacity_ratio")
_NODE_PEAKS = ("peak_hgl", "peak_time", "surcharge_depth", "surcharge_minutes", "flood_volume")
_NODE = ("kind", "status", "rim")
# Given values, which a resubmittal is compared by.
_ASSUMED = ("tailwater", "normal_tailwater", "wet_well_level", "static_head", "junction_k")
_LEVELS = (
    *("hgl", "egl", "water_level", "headwater", "level_is_upper_bound", "has_jump"),
    *(f"{kind}_loss" for kind in LOSSES),
)
_DROP = (
    *("height", "approach_velocity", "filling", "approach_froude", "impact_number", "regime"),
    *(
        "drowned",
        "pool_height",
        "loss_coefficient",
        "head_loss",
        "relative_loss",
        "residual_energy",
    ),
    *("choking", "choking_limit", "air_demand", "extrapolated", "extrapolation"),
)
_STATION = (
    "station_flow",
    "system_head",
    "total_capacity",
    "firm_capacity",
    "delivery",
    "delivery_alone",
)
_STREET = (
    *("is_street_inlet", "sump", "opening_type", "opening_length", "approach_flow"),
    *("carryover_flow", "captured_flow"),
    *("bypass_flow", "bypass_to", "inlet_efficiency", "spread", "gutter_depth"),
    "approach_spread",
)
_WET_WELL = (
    *("wet_well_floor", "wet_well_least_depth"),
    *("wet_well_volume", "cycle_time", "average_cycle_time", "starts_per_hour"),
    *("detention_time", "storage_time"),
)
_SANITARY_LOAD = (
    *("name", "land_use", "dwelling_units", "area", "edu", "average_flow", "flow"),
    *("population", "quantity", "floor_area", "infiltration"),
)
_STORM_LOAD = ("name", "subarea", "area", "runoff_coefficient", "inlet_time", "flow", "volume")
_FLOW_PATH = ("sheet_time", "shallow_time", "channel_time")


def foot_of(study: Study) -> float:
    """A foot, in the result's unit of length."""
    return 1 / unit_named("m").factor if study.analysis.site.units == "si" else 1


def tables(study: Study) -> Tables:
    return Tables(
        _conduits(study, "pipe"),
        _conduits(study, "channel"),
        _nodes(study),
        _loads(study),
        crossing_rows(study, _figures, foot_of(study)),
    )


def _figures(
    study: Study, subject: str, names: Sequence[str], rows: Index | None = None
) -> dict[str, Column | None]:
    """Some facts of a subject's elements, or of some `rows` of them."""
    frame, facts = study.frame(subject), VOCABULARY.subjects[subject].facts
    foot, columns = foot_of(study), dict.fromkeys(names)
    for name in names if frame.size else ():
        column, power = frame.column(name), facts[name].type.dimension.length
        data = column.data * foot**power if power and foot != 1 else column.data
        if foot != 1 and facts[name].type.dimension == STRESS:
            data = column.data / unit_named("Pa").factor
        column = Column(data, column.missing)
        columns[name] = column if rows is None else column.take(rows)
    return columns


def _of_surface(
    study: Study, subject: str, names: Sequence[str], rows: Index | None = None
) -> dict[str, Column | None]:
    solved = study.analysis.has_surface
    return _figures(study, subject, names, rows) if solved else dict.fromkeys(names)


def _own(extras: list[Row | None]) -> dict[str, list[Any]]:
    """A table has `extra` if any of its elements does."""
    return {"extra": [dict(extra or {}) for extra in extras]} if any(extras) else {}


def _in_use(given: Given, names: Sequence[str]) -> list[str]:
    """The fields that are given and were read. To read another would hide that it has no effect."""
    return [name for name in names if given.was_read(name) and given.has(name).any()]


def _conduits(study: Study, subject: str) -> ConduitRows:
    analysis = study.analysis
    storm = analysis.site.system == "storm"
    elements = analysis.site.pipes if subject == "pipe" else analysis.site.channels
    names = [
        *_CONDUIT,
        *_COVER * (subject == "pipe"),
        *_SEWAGE * (not storm),
        *_RATIONAL * (storm and bool(analysis.storm.rational.any())),
        *_FORCE_MAIN * analysis.flows.pumping,
    ]
    figures = _figures(study, subject, names) | _of_surface(study, subject, _SURFACE)
    if analysis.has_surface and analysis.structures.chosen.access_holes:
        figures |= _figures(study, subject, ["exit_loss"])
    if subject == "pipe" and analysis.layout.conduits.has("entrance").any():
        figures |= _of_surface(study, subject, _CULVERT)
    if (analysis.layout.network.outlet_count > 1).any():
        figures["share"] = _figures(study, subject, ["flow_share"])["flow_share"]
    names = [*_PEAKS * analysis.unsteady.asked, *_CHANNEL * (subject == "channel")]
    names += _in_use(analysis.layout.conduits, ["wall"]) * (subject == "pipe")
    figures |= _figures(study, subject, names)
    given, count = analysis.layout.conduits, len(elements)
    start = 0 if subject == "pipe" else len(analysis.site.pipes)
    ids, above, below = (
        given.values(name)[start : start + count] for name in ("id", "from_node", "to_node")
    )
    own = _own(given.values("extra")[start : start + count])
    return ConduitRows(ids, Rows(count, {"from": above, "to": below} | own, figures))


def _loss_terms(study: Study) -> list[str]:
    """Those of the methods in use, other than WSPG's."""
    if not study.analysis.has_surface or (chosen := study.analysis.structures.chosen).wspg.all():
        return []
    return [
        "loss_method",
        *("loss_k", "loss_by_k") * bool(chosen.by_k.any()),
        *(*TERMS, "initial_control") * bool(chosen.by_hec22.any()),
    ]


def _nodes(study: Study) -> NodeRows:
    analysis = study.analysis
    layout, sites = analysis.layout, analysis.drop_sites
    figures = _figures(study, "node", _NODE) | _of_surface(study, "node", _LEVELS)
    figures |= _figures(study, "node", _loss_terms(study))
    names = [*_NODE_PEAKS * analysis.unsteady.asked, *_STATION * analysis.flows.pumping]
    if analysis.flows.pumping and layout.nodes.has("wet_well").any():
        names += _WET_WELL
    if analysis.site.system == "storm" and described(layout).any():
        names += _STREET
    names += _in_use(layout.nodes, _ASSUMED)
    figures |= _figures(study, "node", names)
    falls = np.flatnonzero(sites.falls.true)
    pipes = [layout.conduit_ids[at] for at in sites.inlets[falls].tolist()]
    return NodeRows(
        layout.node_ids,
        Rows(layout.nodes.size, _own(layout.nodes.values("extra")), figures),
        Rows(falls.size, {"pipe": pipes}, _of_surface(study, "drop", _DROP, falls)),
        sites.nodes[falls].tolist(),
    )


def _loads(study: Study) -> Rows:
    names: tuple[str, ...] = (
        _STORM_LOAD if study.analysis.site.system == "storm" else _SANITARY_LOAD
    )
    loads = study.analysis.layout.loads
    names = (*names, *_FLOW_PATH) if loads.has("flow_path").any() else names
    labels = {"node": loads.values("node")} | _own(loads.values("extra"))
    return Rows(loads.size, labels, _figures(study, "load", names))


def simulation(study: Study) -> Row | None:
    """The run's figures, and level against time at each node that surcharges.

    `series` has the elements that the site asks to watch.
    """
    unsteady, ids = study.analysis.unsteady, study.analysis.layout.node_ids
    if (results := unsteady.results) is None:
        return None
    surcharged = np.flatnonzero(study.frame("node").column("surcharge_depth").floats > 0).tolist()
    site = study.analysis.site
    watching = site.simulation is not None and site.simulation.watch
    series = time_series(site, study.analysis.layout, results, foot_of(study)) if watching else {}
    return {
        "duration": float(results["duration"]),
        "continuity_error": unsteady.continuity_error.tolist()[0],
        "times": results["times"].tolist(),
        "hgl": {ids[at]: (results["levels"][:, at] * foot_of(study)).tolist() for at in surcharged},
        **({"series": series} if series else {}),
    }
