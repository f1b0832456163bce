"""Where each field of a site has an effect, so that none is ignored in silence.

Every field of the models is in `SCOPES`, by its path from its element. A test fails if one is not.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import compress, repeat
from operator import attrgetter, contains, is_not
from typing import Any, NamedTuple

import numpy as np

from checker.analysis.given import ASKED_FOR_DIAMETER
from checker.analysis.stages import Analysis
from checker.hydraulics.constants import Flags
from checker.model.columnwise import Elements, values_of

_METAL = r"(?i)steel|metal|alumin|corrug|plate|\bc[msa]pa?\b|\bspp\b"


class Need(NamedTuple):
    """What an element must be for a field to count, in `words` that follow "is for".

    A `telling` need is one whose failure suggests that the element is wrongly described, so that
    rules may be missed. That is a finding; any other failure is only stated.
    """

    words: str
    met: Callable[[Analysis], Flags | bool]
    telling: bool = False


class Scope(NamedTuple):
    """A field counts where all its `needs` are met, and if a rule or method of the run reads it.

    One that is `always` used defines the network or its flows, or is printed in the report. That
    covers all the fields within it.
    """

    needs: tuple[Need, ...] = ()
    always: bool = False


class Stated:
    """Which of some elements, or of the records within them, give a field."""

    def __init__(self, elements: Sequence[Any]) -> None:
        self.elements = Elements.of(elements)

    @cached_property
    def _sets(self) -> list[set[str]]:
        return list(map(attrgetter("__pydantic_fields_set__"), self.elements))

    def rows(self, path: str, denials: bool = True) -> Flags:
        """Without `denials`, a 'no' or a zero does not count: it is true wherever it stands."""
        name, _, rest = path.partition(".")
        if name not in self.elements.names:
            return np.zeros(len(self.elements), dtype=bool)
        values = values_of(self.elements, name)
        present = map(is_not, values, repeat(None)) if denials else map(bool, values)
        rows = np.fromiter(map(contains, self._sets, repeat(name)), bool)
        rows &= np.fromiter(present, bool)
        if rest:
            rows[rows] = Stated(list(compress(values, rows.tolist()))).rows(rest, denials)
        return rows


def stated(a: Analysis) -> dict[str, Stated]:
    """By section of the site. Use it through `a.keep`."""
    layout, site = a.layout, a.site
    lists = (
        layout.nodes.elements,
        layout.conduits.elements,
        layout.loads.elements,
        site.subareas,
        site.levees,
    )
    return dict(zip(SCOPES, map(Stated, (*lists, [site])), strict=True))


def out_of_place(a: Analysis, section: str, telling: bool) -> Iterator[tuple[str, Need, Flags]]:
    """Each field that is given where it does not count, with the need that those rows fail."""
    for path, scope in SCOPES[section].items():
        needs = [need for need in scope.needs if need.telling or not telling]
        if not needs:
            continue
        left = a.keep(stated)[section].rows(path, denials=False)
        for need in sorted(needs, key=lambda need: not need.telling):
            if left.any() and (rows := left & ~np.asarray(need.met(a))).any():
                left = left & ~rows
                if need.telling == telling:
                    yield path, need, rows


def _scopes(names: str, *needs: Need, always: bool = False) -> dict[str, Scope]:
    return dict.fromkeys(names.split(), Scope(needs, always))


def _gives(section: str, path: str) -> Callable[[Analysis], Flags]:
    return lambda a: a.keep(stated)[section].rows(path, denials=False)


def _kind(words: str, *kinds: str) -> Need:
    return Need(words, lambda a: a.layout.nodes_of_kind(*kinds), telling=True)


def _lined(words: str, *linings: str) -> Need:
    return Need(words, lambda a: np.array([x.lining in (None, *linings) for x in a.site.levees]))


def _opening(words: str, *choices: str, field: str = "type") -> Need:
    return Need(words, lambda a: np.isin(a.layout.nodes.part("opening").text(field).data, choices))


def _drains_on(a: Analysis) -> Flags:
    network = a.layout.network
    return network.at_nodes(network.up, ~a.layout.pumped) > 0


def _among(rows: np.ndarray, size: int) -> Flags:
    return np.isin(np.arange(size), rows)


def _joins_from_the_side(a: Analysis) -> Flags:
    """For the conduits, and then the loads."""
    return _among(a.confluences.sides, a.inflows.node.size)


def _is_metal(a: Analysis) -> Flags:
    materials = [getattr(item, "material", None) for item in a.layout.conduits.elements]
    metal = {name: not name or bool(re.search(_METAL, name)) for name in set(materials)}
    return np.array([metal[name] for name in materials])


def _enters_channel(a: Analysis) -> Flags:
    """For each node, whether a channel reaches or leaves it."""
    return a.layout.nodes_on(~a.layout.closed)


_STORM = Need("a storm site", lambda a: a.site.system == "storm")
_SANITARY = Need("a sanitary site", lambda a: a.site.system == "sanitary")

_INLET = _kind("an inlet", "inlet")
_OUTFALL = _kind("an outfall", "outfall")
_INLET_OR_OUTFALL = _kind("an inlet or an outfall", "inlet", "outfall")
_STATION = _kind("a lift station", "lift_station")
_MANHOLE = _kind("a manhole", "manhole")
_SEALABLE = _kind(
    "a structure that can be sealed", "manhole", "junction", "point", "lift_station", "cleanout"
)
_END = Need("a node where the line ends", lambda a: ~_drains_on(a), telling=True)
_STORM_END = Need(
    "the end of a storm drain",
    lambda a: (a.layout.network.outlet_count == 0) & (a.site.system == "storm"),
    telling=True,
)
_PASSAGE = Need(
    "a node that flow passes through",
    lambda a: _drains_on(a) & (a.layout.network.inlet_count > 0),
)
_SHAFT = Need(
    _PASSAGE.words,  # elsewhere it has no hydraulic effect, but a rule may ask for it
    lambda a: _PASSAGE.met(a) | a.layout.nodes.was_read(ASKED_FOR_DIAMETER),
)
_ON_FORCE_MAIN = Need("a node on a force main", lambda a: a.layout.nodes_on(a.layout.pumped))
_TRANSITION = Need(
    "a manhole or a change of size",
    lambda a: a.layout.nodes_of_kind("manhole") | ~a.structures.size_changes.false,
)
_ACCESS_HOLE = Need(
    "a manhole, inlet or catch basin that a pipe leaves",
    lambda a: a.layout.nodes_of_kind("manhole", "inlet", "catch_basin") & _drains_on(a),
)
_ON_PIPE = Need("the end of a pipe", lambda a: a.layout.nodes_on(a.layout.closed))
_DROP = Need("a drop manhole", lambda a: _among(a.drop_sites.nodes, a.layout.nodes.size))
_SUMP = Need("a catch basin in a sump", _gives("nodes", "sump"))
_IN_SUMP = Need("an inlet in a sump", _gives("nodes", "sump"))
_CURB_OPENING = _opening("a curb opening", "curb", "combination")
_GRATE = _opening("a grate", "grate", "combination")
_COMBINATION = _opening("a combination inlet", "combination")
_INCLINED = _opening("an inclined throat", "inclined", field="throat")

_CONDUIT = Need("a pipe or a channel", lambda a: a.layout.is_pipe | ~a.layout.closed)
_GRAVITY = Need("a gravity conduit", lambda a: ~a.layout.pumped)
_BY_MANNING = Need(
    "a conduit whose friction is by Manning's equation",
    lambda a: ~a.layout.pumped | (a.flows.mains.formula.data == "manning"),
)
_FORCE_MAIN = Need("a force main", lambda a: a.layout.pumped)
_GOES_ON = Need("a conduit that leads into another", lambda a: a.layout.downstream >= 0)
_MEETS = Need(
    "a conduit that leads into another or to an outfall",
    lambda a: _GOES_ON.met(a) | a.layout.nodes_of_kind("outfall")[a.layout.network.down],
)
_BRANCH = Need(
    "a conduit that leaves a node beside a larger outlet",
    lambda a: a.layout.outlet[a.layout.network.up] != np.arange(a.layout.conduits.size),
)
_WITH_MANHOLES = Need("a pipe with 'manholes' along it", _gives("conduits", "manholes"), True)
_CURVE = Need("a channel with a 'bend'", _gives("conduits", "bend"), telling=True)
_METAL_PIPE = Need("steel pipe", _is_metal)
_SIDE_PIPE = Need(
    "a pipe that joins a main line", lambda a: _joins_from_the_side(a)[: a.layout.conduits.size]
)
_INTO_CHANNEL = Need("an inflow to a channel", lambda a: _enters_channel(a)[a.layout.network.down])

_RATIONAL = Need("a load by the rational method", lambda a: a.storm.rational & _STORM.met(a))
_BY_AREA = Need(
    "a load whose flow is computed from it",
    lambda a: ~a.hydrographs.is_peak | _SANITARY.met(a),
)
_SIDE_LOAD = Need(
    "a load that joins a main line", lambda a: _joins_from_the_side(a)[a.layout.conduits.size :]
)
_LOAD_INTO_CHANNEL = Need(_INTO_CHANNEL.words, lambda a: _enters_channel(a)[a.layout.load_nodes])
_SHARED_OUT = Need(
    "a subarea that loads take a share of",
    lambda a: _among(a.storm.subarea_rows, len(a.site.subareas)),
)
_HAS_RATIONAL = Need(
    "a site with loads by the rational method", lambda a: bool(np.any(_RATIONAL.met(a)))
)
_HAS_SHEET_FLOW = Need(
    "a site with sheet flow in a load's 'flow_path'",
    lambda a: bool((a.layout.loads.length_of("sheet").floats > 0).any()),
)

_RIGID = _lined("a concrete or gunite levee", "concrete", "gunite")
_ROCK = _lined("a riprap levee", "riprap", "grouted_riprap")
_GABION = _lined("a gabion levee", "gabion")
_STONE = _lined("a levee of rock or gabions", "riprap", "grouted_riprap", "gabion")
_FLEXIBLE = _lined("a levee of loose rock or gabions", "riprap", "gabion")
_WATERTIGHT = _lined("a levee that is not porous", "concrete", "gunite", "grouted_riprap")


def _within(record: str, names: str) -> str:
    return " ".join(f"{record}.{name}" for name in names.split())


_OWN = _scopes("extra", always=True)  # the user's own values, which go into the JSON
SCOPES: dict[str, dict[str, Scope]] = {
    "nodes": {
        **_OWN,
        **_scopes("id kind rim x y sketch pumps", always=True),
        **_scopes("status", always=True),
        **_scopes("diameter", _SHAFT),
        **_scopes("length", _PASSAGE),
        **_scopes("wall_angle", _PASSAGE, _TRANSITION),
        **_scopes("tailwater normal_tailwater", _END),
        **_scopes("junction_k", Need("a node with a gravity outlet", _drains_on)),
        **_scopes("benching", _ACCESS_HOLE),
        **_scopes("gutter opening bypass_to", _STORM),
        **_scopes(_within("gutter", "slope cross_slope n width depression")),
        **_scopes(_within("gutter", "curb_height allowable_spread")),
        **_scopes("gutter.approach_share", _IN_SUMP),
        **_scopes(_within("opening", "type length depression clogging capacity")),
        **_scopes("opening.height", _CURB_OPENING),
        **_scopes("opening.throat", _CURB_OPENING, _IN_SUMP),
        **_scopes("opening.throat_angle", _INCLINED),
        **_scopes(
            "opening.width", _opening("a grate or a slot", "grate", "combination", "slotted")
        ),
        **_scopes(_within("opening", "grate splash_over area"), _GRATE),
        **_scopes(_within("opening", "grate_length curb_clogging"), _COMBINATION),
        **_scopes("outlet_capacity", _STORM_END),
        **_scopes("pressure_cover cover_head", _SEALABLE),
        **_scopes("safety_ledge", _MANHOLE, _ON_PIPE),
        **_scopes("vented", _DROP),
        **_scopes("natural_channel", _INLET_OR_OUTFALL),
        **_scopes("headwall barrier", _INLET_OR_OUTFALL, _ON_PIPE),
        **_scopes("apron_slope debris_post_spacing", _INLET, _ON_PIPE),
        **_scopes("dissipator", _OUTFALL, _ON_PIPE),
        **_scopes("wet_well_level static_head", _STATION),
        **_scopes("wet_well", _STATION, always=True),
        **_scopes("air_valve blow_off", _ON_FORCE_MAIN),
        **_scopes("sump trashrack trashrack.net_area trashrack.gross_area basin"),
        **_scopes(_within("basin", "type curb_face opening b depression depression_drop")),
        **_scopes(_within("basin", "capacity tight heavy_traffic heavy_trucks")),
        **_scopes(_within("basin", "street_slope street_flow street")),
        **_scopes("basin.ponding_depth", _SUMP),
    },
    "conduits": {
        **_OWN,
        **_scopes("id from_node to_node kind role shape share flow piers", always=True),
        **_scopes("diameter width height side_slope", always=True),
        **_scopes("length slope stated_slope fall_rounding invert_up invert_down", always=True),
        **_scopes("status", always=True),
        **_scopes("drop_connection drop_diameter anchor_spacing"),
        **_scopes("barrels", _CONDUIT, always=True),
        **_scopes("n", _CONDUIT, _BY_MANNING),
        **_scopes("bend angle_points manholes", _CONDUIT, _GRAVITY),
        **_scopes("wall ground vertices bend.side fixed", always=True),
        **_scopes("hazen_williams_c", _FORCE_MAIN),
        **_scopes("entrance entrance_k", _STORM, always=True),
        **_scopes("initial_flow", _CONDUIT),
        **_scopes("angle", _MEETS),
        **_scopes("branch_angle", _BRANCH),
        **_scopes("spillway", _GOES_ON, _INTO_CHANNEL),
        **_scopes("pressure_cover safety_ledge", _WITH_MANHOLES),
        **_scopes("flapgate", _SIDE_PIPE),
        **_scopes("corrugation paved_invert", _METAL_PIPE),
        **_scopes("easement right_of_way_tangent", _CURVE),
        **_scopes("bend.angle bend.radius " + _within("spillway", "length head crest")),
        **_scopes("material tunnel debris below_debris_basin abrasive temporary"),
        **_scopes("encasement encased_along"),
        **_scopes("lining bottom_lining bottom_n in_fill stabilizer_spacing"),
    },
    "loads": {
        **_OWN,
        **_scopes("node name flow average_flow edu runoff_coefficient subarea", always=True),
        **_scopes("hydrograph scs clark simulated", always=True),
        **_scopes("land_use dwelling_units beds students", _SANITARY, always=True),
        **_scopes("population quantity floor_area infiltration", _SANITARY, always=True),
        **_scopes("area", _BY_AREA, always=True),
        **_scopes("inlet_time flow_path", _RATIONAL, always=True),
        **_scopes("parts", always=True),
        **_scopes("lateral", _SIDE_LOAD),
        **_scopes(_within("lateral", "diameter invert angle role length ground flapgate status")),
        **_scopes("lateral.spillway", _LOAD_INTO_CHANNEL),
        **_scopes(_within("lateral.spillway", "length head crest")),
    },
    "subareas": {
        **_OWN,
        **_scopes("id area", always=True),
        **_scopes("peak_flow added_flow", _SHARED_OUT, always=True),
    },
    "levees": {
        **_OWN,
        **_scopes("id", always=True),
        **_scopes("lining velocity channel curved length side_slope cutoff_depth scour_depth"),
        **_scopes("thickness joins_lining end_return scour_gage_sets"),
        **_scopes("apron_length", _FLEXIBLE),
        **_scopes("bar_size bar_spacing", _RIGID),
        **_scopes("weep_holes", _WATERTIGHT),
        **_scopes("rock_weight heaviest_rock lightest_rock", _ROCK),
        **_scopes("smallest_fill largest_fill wire_gage", _GABION),
        **_scopes("rock filter base filter_thickness", _STONE),
        **_scopes(" ".join(_within(item, "d15 d50 d85") for item in ("rock", "filter", "base"))),
    },
    "site": {
        **_OWN,
        **_scopes("format name system units ruleset project simulation", always=True),
        # A parameter that no ruleset has, and a waiver that matches nothing, are stated elsewhere.
        **_scopes("parameters waivers redesign", always=True),
        **_scopes("utilities utilities_complete_for", always=True),
        **_scopes("unmodelled bad_rows doubts", always=True),
        **_scopes("surface", always=True),
        **_scopes("rainfall storms", _STORM, always=True),
        **_scopes("whole_area_only", _HAS_RATIONAL, always=True),
        **_scopes("two_year_rainfall", _HAS_SHEET_FLOW, always=True),
        **_scopes("rainfall.idf rainfall.formula", _HAS_RATIONAL, always=True),
    },
}
