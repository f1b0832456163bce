"""Facts of pipes and channels: their geometry, their design flow and uniform flow."""

from collections.abc import Callable

import numpy as np

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.places import Places
from checker.hydraulics.constants import Rows
from checker.hydraulics.equations import velocity_head
from checker.model import Channel, Pipe
from criteria.columns import Column
from criteria.logic import calculate
from criteria.vocabulary import FLAG, Link, number, text


def _of_runoff(name: str) -> Callable[[Analysis], Column]:
    def compute(a: Analysis) -> Column:
        if a.site.system != "storm":
            return (FLAG if name == "partial" else number()).constant(None, "a storm drain")
        column: Column = getattr(a.storm.runoff(a.flows.fixed_flows), name)
        return column

    return compute


def system_of(a: Analysis) -> Column:
    return Column.of(np.array(a.site.system, dtype=object))


def _places(a: Analysis) -> Places:
    site = a.site
    nouns = ["pipe"] * len(site.pipes) + ["channel"] * len(site.channels)
    return Places.listed(a.layout.conduits, nouns + ["link"] * len(site.links))


def _full_hydraulic_radius(a: Analysis) -> Column:
    full = a.layout.sections.full
    return Column.numbers(full.area / full.perimeter, "a closed section", a.layout.missing_size)


def _peaking_factor(a: Analysis) -> Column:
    average = a.average_flow
    if a.scenario.flow == "average":
        return Column.of(np.ones(average.data.size), average.missing)
    factor = a.sewage.sewage.factors.conduits
    return Column.of(factor.data, factor.missing, average.missing)


def _added_infiltration(a: Analysis) -> Column:
    carried = a.sewage.carried_infiltration
    none = (carried.floats == 0) | (a.scenario.flow != "peak_wet")
    return Column.of(carried.data, carried.missing, {"infiltration, in wet weather": none})


def _feeder(a: Analysis) -> Rows:
    """The largest gravity pipe into its upstream node; one of unknown size may be the largest."""
    layout, network = a.layout, a.layout.network
    area = np.round(np.nan_to_num(layout.full_area.floats, nan=np.inf), 6)
    return network.greatest(network.down, layout.closed & ~layout.pumped, area, layout.id_rank)[
        network.up
    ]


CONDUIT = Catalogue(
    "conduit",
    "Anything that carries flow between nodes.",
    lambda a: a.layout.conduits.size,
    _places,
)
CONDUIT.add_fields(Pipe, lambda a: a.layout.conduits)
CONDUIT.add_fields(Channel, lambda a: a.layout.conduits)
add = CONDUIT.add

add(
    "kind",
    text("gravity", "force_main", "pump", "weir", "orifice", "outlet"),
    "Whether it drains, is pumped, or is some other link.",
    lambda a: a.layout.kind,
)
add(
    "shape",
    text("circle", "box", "ellipse", "arch", "rectangle", "trapezoid", "triangle", "other"),
    "The shape of its section.",
    lambda a: a.layout.shape,
)
add("closed", FLAG, "Whether it is anything but a channel.", lambda a: Column.of(a.layout.closed))
add("width", "ft", "Inside span, or a channel's bottom width.", lambda a: a.layout.width)
add("side_slope", "", "Horizontal to one vertical; 0 if upright.", lambda a: a.layout.side_slope)
add(
    "manholes",
    "",
    "Manholes along it that are not nodes.",
    lambda a: Column.of(np.nan_to_num(a.layout.conduits.floats("manholes"))),
)

add("length", "ft", "Length in plan, given or from x and y.", lambda a: a.layout.length)
add("slope", "ft/ft", "From the inverts and length, or else as given.", lambda a: a.layout.slope)
add("fall", "ft", "Upstream invert less downstream invert.", lambda a: a.layout.fall)
add("invert_up", "ft", "Invert elevation at the upstream end.", lambda a: a.layout.invert_up)
add("invert_down", "ft", "Invert elevation at the downstream end.", lambda a: a.layout.invert_down)
add("height", "ft", "Inside height, or a channel's wall height.", lambda a: a.layout.height)
add("full_area", "ft2", "Inside area of all barrels.", lambda a: a.layout.full_area)
add(
    "equivalent_diameter",
    "in",
    "Diameter of a circle with the area of one barrel.",
    lambda a: a.layout.equivalent_diameter,
)
add("full_hydraulic_radius", "ft", "Of one barrel, flowing full.", _full_hydraulic_radius)
add(
    "crown_up",
    "ft",
    "Elevation of the inside top at the upstream end.",
    lambda a: calculate(np.add, a.layout.invert_up, a.layout.height),
)
add(
    "crown_down",
    "ft",
    "Elevation of the inside top at the downstream end.",
    lambda a: calculate(np.add, a.layout.invert_down, a.layout.height),
)
add("angle", "deg", "Deflection into the outlet at its downstream node.", lambda a: a.layout.angle)
add(
    "in_loop",
    FLAG,
    "Whether its flow can come back round to it.",
    lambda a: Column.of(a.layout.network.in_loop),
)

add("given_flow", "cfs", "Its flow as the site gives it.", lambda a: a.flows.given.flow)
add("given_n", "", "Manning's n as the site gives it.", lambda a: a.layout.conduits.number("n"))
add("n", "", "Manning's n as the ruleset's roughness method sets it.", lambda a: a.n)
add(
    "given_hazen_williams_c",
    "",
    "A force main's C as the site gives it.",
    lambda a: a.layout.conduits.number("hazen_williams_c"),
)
add(
    "hazen_williams_c",
    "",
    "A force main's C as the ruleset's pumping method sets it.",
    lambda a: a.flows.hazen_williams_c,
)

add("average_flow", "cfs", "Accumulated average dry-weather flow.", lambda a: a.average_flow)
add(
    "peaking_factor",
    "",
    "The ruleset's peaking factor for that average flow, or for its people.",
    _peaking_factor,
)
add("population", "", "The people that it serves.", lambda a: a.sewage.carried_population)
add(
    "infiltration",
    "cfs",
    "Its own infiltration, and all that reaches it.",
    lambda a: a.sewage.carried_infiltration,
)
add(
    "added_infiltration",
    "cfs",
    "The same where it is a part of the flow: unknown in dry weather, or if there is none.",
    _added_infiltration,
)
add("flow", "cfs", "Design flow; in a force main, the station's peak.", lambda a: a.flows.flow)
add("full_flow", "cfs", "Capacity flowing just full, by Manning.", lambda a: a.normal.full_flow)
add("max_flow", "cfs", "Greatest flow with a free surface.", lambda a: a.normal.max_flow)
add("normal_depth", "ft", "Depth of uniform flow; full if over capacity.", lambda a: a.normal.depth)
add("depth_ratio", "", "Normal depth over inside height.", lambda a: a.normal.depth_ratio)
add("critical_depth", "ft", "Depth of least energy.", lambda a: a.normal.critical_depth)
add("velocity", "ft/s", "At normal depth, or full in a force main.", lambda a: a.normal.velocity)
add(
    "full_velocity",
    "ft/s",
    "Design flow over the full area. For Manning's flowing full, use `full_flow_velocity`.",
    lambda a: a.normal.full_velocity,
)
add("froude", "", "Froude number at normal depth.", lambda a: a.normal.froude)
add(
    "friction_formula",
    text("hazen williams", "manning"),
    "The formula that the ruleset uses for a force main's friction.",
    lambda a: a.flows.mains.formula,
)
add("force_main_loss", "ft", "Friction by that formula.", lambda a: a.normal.force_main_loss)
add(
    "pumped_flow",
    "cfs",
    "The most that pumps deliver into a force main: with only the stations above it pumping.",
    lambda a: a.flows.pumped_flow(),
)

add(
    "full_velocity_head",
    "ft",
    "Velocity head of the design flow over the full area.",
    lambda a: calculate(velocity_head, a.normal.full_velocity),
)
add(
    "full_friction_slope",
    "ft/ft",
    "Friction slope flowing full.",
    lambda a: a.normal.full_friction_slope,
)
add(
    "governing_time",
    "min",
    "The storm duration that gives its runoff: the time of concentration, or a quick part's.",
    _of_runoff("time"),
)
add(
    "rational_area",
    "acre",
    "The area above it that the rational method is used on.",
    lambda a: a.storm.rational_area,
)
add("system", text("sanitary", "storm"), "What the site carries.", system_of)
add(
    "governing_intensity",
    "in/h",
    "Rainfall at the governing time.",
    _of_runoff("intensity"),
)
add(
    "effective_area",
    "acre",
    "The sum of C times A that contributes by that time. With that intensity it gives the runoff.",
    _of_runoff("effective_area"),
)
add(
    "partial_area_governs",
    FLAG,
    "Whether a part of the area above it gives more runoff than the whole.",
    _of_runoff("partial"),
)
add(
    "time_of_concentration",
    "min",
    "The longest inlet time plus travel time to its upstream end.",
    _of_runoff("longest_time"),
)
add(
    "intensity",
    "in/h",
    "Rainfall at the time of concentration.",
    _of_runoff("whole_intensity"),
)

CONDUIT.link("upstream", Link("conduit", "the pipe upstream"), lambda a: a.alignment.upstream)
CONDUIT.link("feeder", Link("conduit", "the largest pipe upstream"), _feeder)
CONDUIT.link("from", Link("node", "the upstream node"), lambda a: a.layout.network.up)
CONDUIT.link("to", Link("node", "the downstream node"), lambda a: a.layout.network.down)
CONDUIT.link("downstream", Link("conduit", "the pipe downstream"), lambda a: a.layout.downstream)
