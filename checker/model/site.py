"""A whole site."""

from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    InstanceOf,
    ModelWrapValidatorHandler,
    model_validator,
)
from pydantic.json_schema import SkipJsonSchema

from checker.model.channels import Channel
from checker.model.columnwise import Elements, prevalidated, values_of
from checker.model.conduits import Conduit, Link, Pipe
from checker.model.fields import (
    CONVENTION,
    LOCATION_KEY,
    Convention,
    Element,
    Keyword,
    Setting,
    Text,
    about,
    keyword,
)
from checker.model.figures import Figure
from checker.model.levees import Levee
from checker.model.loads import Load
from checker.model.nodes import Node
from checker.model.omissions import BadRow, Doubt, Unmodelled
from checker.model.reading import Reading, Unread
from checker.model.redesign import RedesignSettings
from checker.model.references import LISTED, Outline, check_references
from checker.model.scenarios import scenario_name
from checker.model.storm_list import Storms, stray_ids
from checker.model.storms import RainDepth, Rainfall, Simulation, Subarea
from checker.model.surfaces import NamedSurface
from checker.model.utilities import Kinds, Utility, misplaced, with_none_spelt_out
from checker_common.problems import InputError, Problem, suggest
from checker_common.validation import Record
from criteria.schema import as_list, format_checker

FORMAT = 1
ORIGIN_KEY = "@origin"
Texts = Annotated[
    tuple[Text, ...], BeforeValidator(as_list, json_schema_input_type=Text | list[Text])
]
LONG_LISTS: dict[str, type[Element]] = {
    "nodes": Node,
    "pipes": Pipe,
    "channels": Channel,
    "loads": Load,
}
_FIELD_NAMES = {"from": "from_node", "to": "to_node", LOCATION_KEY: "location"}
_MAY_BE_EMPTY = (
    "nodes",
    "pipes",
    "channels",
    "links",
    "storms",
    "subareas",
    "levees",
    "loads",
    "waivers",
    "unmodelled",
    "bad_rows",
    "doubts",
    "parameters",
    "project",
    "ruleset",
)


def _as_listed(utilities: Any) -> Any:
    if isinstance(utilities, str):
        raise ValueError(f"It takes a list, or 'none', not '{utilities}'.")
    return utilities


class Origin(NamedTuple):
    """How a site was read: what was assumed, from which files, and any SWMM model behind it.

    `figures` are a study's, to compare. A site made of several copies of another has `copies`:
    for each of its lists, the copy that each entry belongs to. Ids then repeat between copies.
    `readings`, `notices` and what is `unread` are for the first lines of the output.
    """

    notes: tuple[str, ...] = ()
    inputs: tuple[Path, ...] = ()
    swmm_model: Path | None = None
    figures: tuple[Figure, ...] = ()
    copies: dict[str, list[int]] | None = None
    readings: tuple[Reading, ...] = ()
    notices: tuple[str, ...] = ()
    on_grid: bool = False  # whether the nodes' sketches are from a map on a survey grid
    terrain: object = None  # the `Terrain` that its surface was read into
    map_unit: float | None = None  # the feet that were made of each unit of an import's x and y
    globe: tuple[float, float] | None = None  # a longitude and latitude, if sketches were made flat
    unscaled: dict[str, tuple[float, float]] | None = None  # nodes on a map of no known unit
    surface_unasked: bool = False  # whether its surface only came with the pipes
    foreign_values: frozenset[tuple[str, str]] = frozenset()  # `extra` of a file in other units
    unread: tuple[Unread, ...] = ()
    simulated_apart: bool = False  # whether the site is simulated, but in another scenario
    other_storm: bool = False  # whether it is loaded with a storm that is not its own
    crs: str | None = None  # the grid that an import names, as EPSG:number or in well-known text
    doubts: tuple[str, ...] = ()  # an import's notices, which a new file must keep


class Waiver(Element):
    """A failure that is accepted. It stays in the report and does not fail the run."""

    rule: Text = Field(description="The rule's id.")
    element: Texts = Field(min_length=1, description="The id of a pipe or node, or a list of ids.")
    reason: Text = Field(description="Why the failure is acceptable.")
    approval: Text | None = about("The agency's approval: a letter, a date or a file number.")
    scenario: Annotated[Text, AfterValidator(scenario_name)] | None = about(
        "The one scenario that it holds in, such as `100-year` or `peak dry weather`."
    )
    utility: Text | None = about(
        "The one utility that it holds for, of those that meet the element."
    )


class Project(Record):
    """Details for the report's first page."""

    number: Text | None = about("Project or file number.")
    client: Text | None = about("Who the work is for.")
    address: Text | None = about("Where the site is.")
    firm: Text | None = about("The firm that prepared the design.")
    preparer: Text | None = about("Who prepared it.")
    license: Text | None = about("The preparer's license number.")
    date: Text | None = about("Date of the submittal.")
    description: Text | None = about("What is proposed.")


class Site(Element):
    """A sewer or storm-drain system."""

    format: Annotated[int, format_checker(FORMAT)] = Field(
        FORMAT, description="Version of this file format."
    )
    name: Text | None = about("The site's name.")
    system: Annotated[Literal["sanitary", "storm"], Keyword] = Field(description="What it carries.")
    units: Annotated[Literal["us", "si"], Keyword] = Field(
        description="What bare numbers mean, and the units of the results."
    )
    ruleset: Texts = Field((), description="Rulesets to use when the command names none.")
    project: Project | None = about("Details for the report.")
    parameters: dict[str, Setting] = Field({}, description="Values of the rulesets' parameters.")
    nodes: tuple[Node, ...] = Field((), description="If left out, the pipes' ends are manholes.")
    pipes: tuple[Pipe, ...] = Field((), description="Closed conduits.")
    channels: tuple[Channel, ...] = Field((), description="Open conduits.")
    links: tuple[Link, ...] = Field((), description="Pumps, weirs and the like, from SWMM.")
    levees: tuple[Levee, ...] = Field((), description="Lined banks.")
    surface: NamedSurface = about("The finished ground: a LandXML file with a TIN, or `none`.")
    rainfall: Rainfall | None = about("The design storm.")
    storms: Storms = Field(
        (), description="Storms by return period, or the path of a NOAA Atlas 14 download."
    )
    two_year_rainfall: RainDepth | None = about("The 2-year, 24-hour depth, for sheet flow.")
    whole_area_only: bool | None = about(
        "Whether the design takes no peak from a quick part of an area. A ruleset may overrule it."
    )
    subareas: tuple[Subarea, ...] = Field((), description="Hydrology furnished by an agency.")
    simulation: Simulation | None = about("Routes the storm through time.")
    loads: tuple[Load, ...] = Field((), description="Inflows.")
    utilities: Annotated[
        tuple[Utility, ...],
        BeforeValidator(_as_listed, json_schema_input_type=Literal["none"] | list[Utility]),
    ] = Field(
        (), description="Other lines nearby, or `none`. Without it, separation is not checked."
    )
    utilities_complete_for: Kinds | None = about(
        "The kinds of utility that are all listed, or `all`, which also says that an empty list"
        " means none. Without it, a list is taken to have them all."
    )
    waivers: tuple[Waiver, ...] = Field((), description="Accepted failures.")
    redesign: RedesignSettings | None = about("Sizes and prices for a redesign.")
    unmodelled: tuple[Unmodelled, ...] = Field(
        (), description="What bears on flows or levels and is not modelled."
    )
    bad_rows: tuple[BadRow, ...] = Field(
        (), description="Rows of an imported file that could not be used as they stood."
    )
    doubts: tuple[Doubt, ...] = Field(
        (), description="Notices about the export from which this site was made."
    )
    origin: SkipJsonSchema[InstanceOf[Origin]] = Field(
        Origin(), alias=ORIGIN_KEY, exclude=True, repr=False
    )

    @property
    def conduits(self) -> tuple[Conduit, ...]:
        others = (*self.channels, *self.links)
        return (*self.pipes, *others) if others else self.pipes

    @property
    def uncorrected(self) -> tuple[BadRow, ...]:
        return tuple(row for row in self.bad_rows if not row.corrected)

    @property
    def omissions(self) -> tuple[Unmodelled | BadRow, ...]:
        return (*self.unmodelled, *self.uncorrected)

    def written_in(self, folder: Path) -> Self:
        """As a file in some folder must have it, for its surface to be found and to fit."""
        if not (self.surface and self.surface.file):
            return self
        if self.origin.surface_unasked and self.origin.terrain is None:  # it is one of several
            return self.model_copy(update={"surface": None})
        update: dict[str, Any] = {"surface": self.surface.seen_from(folder)}
        if self.origin.on_grid:  # in a file, a sketch is not measured
            at = {node.id: node.sketch for node in self.nodes}
            update["pipes"] = tuple(
                pipe.model_copy(update={"vertices": pipe.vertices or ends}) if all(ends) else pipe
                for pipe in self.pipes
                for ends in [(at[pipe.from_node], at[pipe.to_node])]
            )
        return self.model_copy(update=update)

    def copy_numbers(self, *sections: str) -> list[int] | None:
        copies = self.origin.copies
        return None if copies is None else [at for name in sections for at in copies[name]]

    @model_validator(mode="wrap")
    @classmethod
    def _in_its_own_units(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(data, dict):
            return handler(data)
        data = {key: item for key, item in data.items() if item or key not in _MAY_BE_EMPTY}
        data = with_none_spelt_out(data)
        si, storm = keyword(data.get("units")) == "si", keyword(data.get("system")) == "storm"
        token = CONVENTION.set(Convention(si, sanitary=not storm))
        try:
            done = {}
            for key in LONG_LISTS.keys() & data.keys():
                data[key] = prevalidated(LONG_LISTS[key], given := data[key])
                if data[key] is not given and isinstance(data[key], Elements):
                    done[key], data[key] = data[key], ()
            site = handler(data)
            vars(site).update(done)
        finally:
            CONVENTION.reset(token)
        if problems := [
            *check_references(site.outline()),
            *site._stray_omissions(),
            *misplaced(site.utilities, site.pipes + site.channels, site.nodes, si),
            *site._stray_watches(),
            *stray_ids(site),
        ]:
            raise InputError(*problems)
        return site

    def _stray_omissions(self) -> list[Problem]:
        """A misspelt node would let a result through that should be unknown."""
        if not self.omissions:
            return []
        ends = {end for item in self.conduits for end in (item.from_node, item.to_node)}
        known = {node.id for node in self.nodes} or ends
        return [
            Problem(f"There is no node '{name}'.", "Correct the id.", item.location)
            for item in self.omissions
            for name in (*item.flow_below, *item.level_above)
            if name not in known
        ]

    def _stray_watches(self) -> list[Problem]:
        if not (self.simulation and self.simulation.watch):
            return []
        known = {node.id for node in self.nodes}
        known |= {id_ for item in self.conduits for id_ in (item.id, item.from_node, item.to_node)}
        return [
            Problem(
                f"The simulation is to watch '{name}', but there is no such node or conduit.",
                suggest(name, known, "Correct the id."),
                self.location,
            )
            for name in self.simulation.watch
            if name not in known
        ]

    def outline(self) -> Outline:
        return Outline(
            self.location,
            {name: getattr(self, f"{name}s") for name in LISTED},
            lambda items, key: values_of(items, _FIELD_NAMES.get(key, key)),
        )
