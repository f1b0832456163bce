"""Facts of loads, and of the subareas that they take shares of."""

from checker.analysis.given import Given
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue, Compute
from checker.facts.places import Places
from checker.flows.rational import shortest_duration
from checker.model import Load
from checker.model.inflows import Scs
from checker.model.storms import Subarea
from criteria.columns import Column
from criteria.vocabulary import FLAG, Link, text


def _places(a: Analysis) -> Places:
    parts = [f"load {name}" if name else "load" for name in a.layout.loads.values("name")]
    return Places.listed(a.layout.loads, "node", "node").but(part=parts)


def _travel_time(a: Analysis) -> Column:
    times = [load.clark.time_area[-1][0] if load.clark else None for load in a.site.loads]
    return Column.optional(times, 0.0, "clark")


def _resolved(name: str) -> Compute:
    return lambda a: a.layout.loads.number(name)


def _time_in(*types: str) -> Compute:
    return lambda a: a.layout.loads.time_in(*types)


LOAD = Catalogue(
    "load", "One inflow. Its findings are on its node.", lambda a: a.layout.loads.size, _places
)
LOAD.add_fields(Load, lambda a: a.layout.loads)
del LOAD.facts["node"]  # it is a link
LOAD.add("edu", "", "Equivalent dwelling units, given or from land use.", lambda a: a.sewage.edu)
LOAD.add("average_flow", "cfs", "Given, or by the ruleset.", lambda a: a.sewage.average_flow)
LOAD.add("area", "acre", "Tributary area, given or the sum of its parts.", _resolved("area"))
LOAD.add(
    "runoff_coefficient",
    "",
    "C of the rational method, given or weighted from its parts.",
    _resolved("runoff_coefficient"),
)
LOAD.add(
    "inlet_time",
    "min",
    "Time of concentration at the node, given or from its flow path.",
    _resolved("inlet_time"),
)
LOAD.add("population", "", "People, given or by the ruleset.", lambda a: a.sewage.population)
LOAD.add(
    "infiltration", "cfs", "Given, or by the ruleset's rates.", lambda a: a.sewage.infiltration
)
LOAD.add(
    "given_average_flow",
    "cfs",
    "Its average flow as the site gives it.",
    lambda a: a.layout.loads.number("average_flow"),
)
LOAD.add("flow", "cfs", "Its own peak flow.", lambda a: a.load_flow)
LOAD.add(
    "return_period",
    "",
    "That of the storm, in years.",
    lambda a: Given([a.site.rainfall], "rainfall.").number("return_period"),
)
LOAD.add(
    "shortest_rainfall",
    "min",
    "The duration in the first row of the storm's table, which stands for any shorter; else 0.",
    lambda a: Column.of(shortest_duration(a.site.rainfall)),
)
LOAD.add(
    "has_flow_path",
    FLAG,
    "Whether its inlet time is worked out from the segments of a flow path.",
    lambda a: Column.of(a.layout.loads.has("flow_path")),
)
LOAD.add(
    "sheet_flow_length",
    "ft",
    "How much of that path is sheet flow.",
    lambda a: a.layout.loads.length_of("sheet"),
)
LOAD.add("sheet_time", "min", "Travel time as sheet flow.", _time_in("sheet"))
LOAD.add("shallow_time", "min", "Travel time as shallow concentrated flow.", _time_in("shallow"))
LOAD.add(
    "channel_time",
    "min",
    "Travel time in the path's gutters, channels and pipes.",
    _time_in("gutter", "channel"),
)
LOAD.add(
    "lateral_role",
    text("lateral", "connector"),
    "The role of the pipe that it enters by.",
    lambda a: a.inflows.laterals.text("role", "lateral"),
)
LOAD.add(
    "has_lateral",
    FLAG,
    "Whether the site describes that pipe.",
    lambda a: Column.of(a.layout.loads.has("lateral")),
)
LOAD.add(
    "lateral_diameter",
    "in",
    "That pipe's diameter.",
    lambda a: a.layout.loads.part("lateral").number("diameter"),
)
LOAD.add(
    "lateral_invert",
    "ft",
    "That pipe's invert where it enters.",
    lambda a: a.layout.loads.part("lateral").number("invert"),
)
LOAD.add(
    "lateral_ground",
    "ft",
    "The lowest ground that it drains by that pipe.",
    lambda a: a.layout.loads.part("lateral").number("ground"),
)
LOAD.add(
    "lateral_flapgate",
    FLAG,
    "Whether that pipe has a flapgate.",
    lambda a: a.layout.loads.part("lateral").flag("flapgate"),
)
LOAD.add_fields(Scs, lambda a: a.layout.loads.part("scs"), "scs_")
LOAD.add(
    "is_clark",
    FLAG,
    "Whether it is a Clark hydrograph.",
    lambda a: Column.of(a.layout.loads.has("clark")),
)
LOAD.add("clark_travel_time", "min", "The last time in its time-area table.", _travel_time)
LOAD.add(
    "volume",
    "ft3",
    "The volume of its own hydrograph.",
    lambda a: Column.numbers(a.hydrographs.volume, "a hydrograph"),
)
LOAD.link("node", Link("node", "its node"), lambda a: a.layout.load_nodes)


SUBAREA = Catalogue(
    "subarea",
    "Land whose flows an agency furnished.",
    lambda a: len(a.site.subareas),
    lambda a: Places.listed(Given(a.site.subareas), "subarea"),
)
SUBAREA.add_fields(Subarea, lambda a: a.storm.subareas)
SUBAREA.link("loads", Link("load", "a load", many=True), lambda a: a.storm.subarea_rows)
