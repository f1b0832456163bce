"""Facts of a lift station's wet well, and of the high and low points of its force main."""

import numpy as np

from checker.analysis.given import Given
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute
from checker.hydraulics.cycling import cycle_time, shortest_cycle
from checker.model.wet_wells import WetWell
from criteria.columns import Column, choose
from criteria.logic import both, calculate, compare, either
from criteria.vocabulary import FLAG

_HOUR = 3600  # s


def _well(a: Analysis) -> Given:
    return a.layout.nodes.part("wet_well")


def _area(a: Analysis) -> Column:
    well = _well(a)
    circle = Column.numbers(
        np.pi / 4 * well.floats("diameter") ** 2, "wet_well.diameter, or its length and width"
    )
    rectangle = calculate(np.multiply, well.number("length"), well.number("width"))
    return choose(well.has("length") | well.has("width"), rectangle, circle)


def _between(a: Analysis, lower: str, upper: Column) -> Column:
    height = calculate(np.subtract, upper, _well(a).number(lower))
    return calculate(lambda area, height: area * np.maximum(height, 0), _area(a), height)


def _volume(a: Analysis) -> Column:
    return _between(a, "pump_off", _well(a).number("pump_on"))


def _least_depth(a: Analysis) -> Column:
    return calculate(np.subtract, _well(a).number("pump_off"), _well(a).number("floor"))


def _lead_pump(a: Analysis) -> Column:
    return a.flows.stations.largest_pump


def _shortest_cycle(a: Analysis) -> Column:
    return calculate(shortest_cycle, _volume(a), _lead_pump(a))


def _average_inflow(a: Analysis) -> Column:
    """Unknown where a part of the inflow is given only as a peak."""
    layout, network = a.layout, a.layout.network
    if a.site.system != "sanitary":
        return Column.numbers(np.nan, "a sanitary site")
    peak_only = network.at_nodes(layout.load_nodes, a.hydrographs.is_peak) > 0
    below = network.below(peak_only[network.up] | layout.conduits.has("flow"))
    peak_only |= network.at_nodes(network.down, below) > 0
    average = a.sewage.sewage.average.nodes
    lacks = {"an average flow for all that drains to it": peak_only | (average.floats == 0)}
    return Column.of(average.data, average.missing, lacks)


def _average_cycle(a: Analysis) -> Column:
    pump, inflow = _lead_pump(a), _average_inflow(a)
    cycle = calculate(cycle_time, _volume(a), pump, inflow)
    swamped = pump.floats <= inflow.floats
    never = Column.numbers(np.nan, "a pump that delivers more than the average inflow")
    return choose(swamped, never.sized(swamped.size), cycle)


def _spill_level(a: Analysis) -> Column:
    """The overflow that is given, or a lower rim or overflow pipe that the water reaches first."""
    layout, given = a.layout, _well(a).number("overflow")
    if given.unknown.all():
        return given
    network, gravity = layout.network, ~layout.pumped
    rims = np.nan_to_num(layout.nodes.floats("rim"), nan=np.inf)
    sealed = layout.nodes.flag("pressure_cover").true | layout.nodes_of_kind("junction", "point")
    feeding = network.above(a.flows.mains.is_station[network.down], stops=~gravity)
    relief = (gravity & ~feeding) | a.flows.mains.overflows
    spills = np.where(sealed, np.inf, rims)
    np.fmin.at(spills, network.up[relief], layout.invert_up.floats[relief])
    laterals = layout.loads.part("lateral")
    open_ = ~laterals.flag("flapgate").true
    np.fmin.at(spills, layout.load_nodes[open_], laterals.floats("ground")[open_])
    lowest = spills.tolist()
    for _, up, down in network.walk(~relief & gravity):
        lowest[down] = min(lowest[down], lowest[up])
    top = np.minimum(lowest, rims)
    layout.assumptions.about(
        top < given.floats,
        layout.node_ids,
        "A rim, a pipe that leads away or the ground that a lateral drains, at or upstream of {},"
        " is lower than the wet well's overflow, so storage is counted only up to that rim or"
        " level.",
    )
    return Column.of(np.minimum(given.floats, top), given.missing)


def _storage(a: Analysis) -> Column:
    well = _well(a)
    above, outside = _between(a, "pump_on", a.keep(_spill_level)), well.number("storage")
    total = Column.of(above.floats + np.nan_to_num(outside.floats), above.missing)
    return choose(well.has("storage") & ~well.has("overflow"), outside, total)


def _turns(sign: int) -> Compute:
    """Slopes are falls, so a main that turns downward (`sign` 1) goes from negative to positive.

    A step at a node of more than the pipe's height is an upright length of main.
    """

    def compute(a: Analysis) -> Column:
        layout, network = a.layout, a.layout.network
        onward = layout.downstream
        within = layout.pumped & (onward >= 0) & layout.pumped[onward] & layout.is_pipe
        within &= ~layout.nodes_of_kind("lift_station")[network.down]
        slope, level = calculate(lambda s: sign * s, layout.slope), Column.of(0.0)
        after = slope.follow(onward, "the pipe downstream")
        step = sign * (layout.invert_down.floats - layout.invert_up.floats[onward])
        size = np.fmax(layout.height.floats, layout.height.floats[onward])
        arrives = either(compare("<=", slope, level), Column.of(step < -size))
        leaves = either(compare(">", after, level), Column.of(step > size))
        turns = both(Column.of(within), both(arrives, leaves))
        found = network.at_nodes(network.down, turns.true) > 0
        unsure = (network.at_nodes(network.down, turns.unknown) > 0) & ~found
        return Column.of(found, {"both inverts of the force mains at it": unsure})

    return compute


def add_wet_well_facts(node: Catalogue) -> None:
    add = node.add
    node.add_fields(WetWell, _well, "wet_well_")
    add("wet_well_area", "ft2", "The wet well's area in plan.", _area)
    add("wet_well_volume", "gal", "Between the pump-off and pump-on levels.", _volume)
    add("wet_well_least_depth", "ft", "From the floor to the pump-off level.", _least_depth)
    add("largest_pump_flow", "cfs", "The most that one pump delivers, running alone.", _lead_pump)
    add("average_inflow", "cfs", "The average flow of sewage that reaches it.", _average_inflow)
    add(
        "cycle_time",
        "min",
        "The shortest time between starts, 4 V / Q. No credit is taken for alternating pumps.",
        _shortest_cycle,
    )
    add("average_cycle_time", "min", "The time between starts at average inflow.", _average_cycle)
    add(
        "starts_per_hour",
        "",
        "Pump starts in an hour, at the shortest cycle.",
        lambda a: calculate(lambda t: _HOUR / t, _shortest_cycle(a)),
    )
    add(
        "detention_time",
        "min",
        "The time that the average inflow takes to fill from pump off to pump on.",
        lambda a: calculate(np.divide, _volume(a), _average_inflow(a)),
    )
    add(
        "storage_volume",
        "gal",
        "From the pump-on level to the overflow or a lower rim, plus any storage outside the well.",
        _storage,
    )
    add(
        "storage_time",
        "min",
        "How long that storage holds the station's peak flow with the pumps stopped.",
        lambda a: calculate(np.divide, _storage(a), a.flows.station_flow),
    )
    add("high_point", FLAG, "Whether a rising or level force main turns down here.", _turns(1))
    add("low_point", FLAG, "Whether a falling or level force main turns up here.", _turns(-1))
