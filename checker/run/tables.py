"""The computed figures of a result, in the site's system of units.

The figures are computed at once, since that may add assumptions. Making them into rows is slow on a
large site and the terminal needs none, so each table comes as a function that does it.
"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from checker import bulk
from checker.analysis.node_levels import LOSSES
from checker.facts import VOCABULARY
from checker.facts.study import Study
from checker.result import Row
from checker_common.units import unit_named
from criteria.columns import Column

_AT_A_TIME = 2000  # rows
_CONDUIT = (
    *("kind", "role", "shape", "diameter", "width", "height", "barrels"),
    *("length", "slope", "invert_up", "invert_down", "n", "flow", "full_flow", "max_flow"),
    *("velocity", "normal_depth", "critical_depth", "depth_ratio", "froude"),
)
_SEWAGE = ("average_flow", "peaking_factor")
_RATIONAL = ("time_of_concentration", "intensity")
_FORCE_MAIN = ("hazen_williams_c", "force_main_loss", "pumped_flow")
_SURFACE = (
    *("hgl_up", "hgl_down", "egl_up", "egl_down", "velocity_up", "velocity_down", "jump_position"),
    *("friction_loss", "bend_loss", "manhole_loss", "angle_point_loss", "jump_loss"),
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
_NODE = ("kind", "rim")
_LEVELS = ("hgl", "egl", "water_level", "has_jump", *(f"{kind}_loss" for kind in LOSSES))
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
_STATION = ("station_flow", "system_head", "total_capacity", "firm_capacity", "delivery")
_SANITARY_LOAD = ("name", "land_use", "dwelling_units", "area", "edu", "average_flow", "flow")
_STORM_LOAD = ("name", "subarea", "area", "runoff_coefficient", "inlet_time", "flow", "volume")


def foot_of(study: Study) -> float:
    """A foot, in the result's unit of length."""
    return 1 / unit_named("m").factor if study.analysis.site.units == "si" else 1


def _rows(
    study: Study, subject: str, *groups: tuple[bool, Sequence[str]], **first: Sequence[str]
) -> Callable[[], Iterator[Row]]:
    """A row for each element: the `first` values, then the facts of each group that is wanted."""
    frame, facts = study.frame(subject), VOCABULARY.subjects[subject].facts
    names = [name for wanted, group in groups if wanted and frame.size for name in group]
    foot, columns = foot_of(study), {}
    for name in names:
        column, power = frame.column(name), facts[name].type.dimension.length
        columns[name] = (
            Column(column.data * foot**power, column.gaps) if power and foot != 1 else column
        )

    def rows() -> Iterator[Row]:
        for start in range(0, frame.size, _AT_A_TIME):
            part = np.arange(start, min(start + _AT_A_TIME, frame.size))
            yield from bulk.dicts(
                {key: items[start : start + _AT_A_TIME] for key, items in first.items()}
                | {name: column.take(part).tolist() for name, column in columns.items()}
            )

    return rows


def conduits(study: Study, subject: str) -> Callable[[], Iterator[tuple[str, Row]]]:
    analysis = study.analysis
    storm, surface = analysis.site.system == "storm", analysis.has_surface
    elements = analysis.site.pipes if subject == "pipe" else analysis.site.channels
    rows = _rows(
        study,
        subject,
        (True, _CONDUIT),
        (not storm, _SEWAGE),
        (storm and bool(analysis.storm.rational.any()), _RATIONAL),
        (analysis.flows.pumping, _FORCE_MAIN),
        (surface, _SURFACE),
        (analysis.unsteady.asked, _PEAKS),
        (subject == "channel", _CHANNEL),
        **{
            "from": [item.from_node for item in elements],
            "to": [item.to_node for item in elements],
        },
    )

    def by_id() -> Iterator[tuple[str, Row]]:
        for item, row in zip(elements, rows(), strict=True):
            if surface:
                jump = row.pop("jump_position")
                row["jumps"] = None if row["hgl_up"] is None else [] if jump is None else [jump]
            yield item.id, row

    return by_id


def nodes(study: Study) -> Callable[[], Iterator[tuple[str, Row]]]:
    analysis = study.analysis
    rows = _rows(
        study,
        "node",
        (True, _NODE),
        (analysis.has_surface, _LEVELS),
        (analysis.unsteady.asked, _NODE_PEAKS),
        (analysis.flows.pumping, _STATION),
    )
    drops = _drops(study) if analysis.has_surface else None

    def by_id() -> Iterator[tuple[str, Row]]:
        for at, (id_, row) in enumerate(zip(analysis.layout.node_ids, rows(), strict=True)):
            if drops is not None:
                row["drops"] = drops.get(at, [])
            yield id_, row

    return by_id


def _drops(study: Study) -> dict[int, list[Row]]:
    """By node."""
    sites, ids = study.analysis.drop_sites, study.analysis.layout.conduit_ids
    rows = _rows(study, "drop", (True, _DROP), pipe=[ids[at] for at in sites.inlets.tolist()])
    found: dict[int, list[Row]] = {}
    for node, falls, row in zip(sites.nodes.tolist(), sites.falls.true, rows(), strict=True):
        if falls:
            found.setdefault(node, []).append(row)
    return found


def loads(study: Study) -> Callable[[], Iterator[Row]]:
    names = _STORM_LOAD if study.analysis.site.system == "storm" else _SANITARY_LOAD
    return _rows(study, "load", (True, names), node=study.analysis.layout.loads.values("node"))


def simulation(study: Study) -> Row | None:
    """The run's figures, and level against time at each node that surcharges."""
    unsteady, ids = study.analysis.unsteady, study.analysis.layout.node_ids
    if (results := unsteady.results) is None:
        return None
    surcharged = np.flatnonzero(study.frame("node").column("surcharge_depth").floats > 0).tolist()
    return {
        "duration": float(results["duration"]),
        "continuity_error": unsteady.continuity_error.tolist()[0],
        "times": results["times"].tolist(),
        "hgl": {ids[at]: (results["levels"][:, at] * foot_of(study)).tolist() for at in surcharged},
    }
