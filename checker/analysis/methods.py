"""The methods that a ruleset supplies: an agency's ways of computing, as expressions."""

from collections.abc import Callable, Mapping

from checker_common.problems import InputError, Problem
from criteria.columns import Column, Frame, PlainFrame
from criteria.expression import Context
from criteria.ruleset import Method
from criteria.tables import Table
from criteria.vocabulary import FLAG, OPTIONAL, Fact, Setting, Subject, number, setting_names, text

INPUTS = {
    "flow": Subject(
        "An accumulated flow.",
        {
            "average_flow": Fact(number("gpm"), "Average dry-weather flow."),
            "population": Fact(number(), "The people that it comes from."),
            "harmon": Fact(number(), "1 + 14 / (4 + sqrt(P)), with P in thousands of people."),
            "babbitt": Fact(number(), "5 / P^0.2, with P held between 1 and 1,000 thousands."),
        },
    ),
    "catchment": Subject(
        "The land above a point.",
        {
            "effective_area": Fact(number("acre"), "The sum of C times A."),
            "intensity": Fact(number("in/h"), "Rainfall at the time of concentration."),
        },
    ),
    "nothing": Subject("No element: the setting is one value.", {}),
}

# A setting that is added to a method needs a `default`, unless `basic` states it.
METHODS = {
    "sewage-loads": {
        "land_uses": Setting(
            "load", None, "The table whose keys are the land uses.", default=OPTIONAL
        ),
        "edu": Setting("load", number(), "A load's equivalent dwelling units.", default=OPTIONAL),
        "population": Setting("load", number(), "Its people, if it gives none.", default=OPTIONAL),
        "average_flow": Setting("load", number("gpm"), "Its average flow, if it gives none."),
    },
    "infiltration": {
        "per_area": Setting(
            "load", number("gpd/acre"), "A rate on a load's area.", default=OPTIONAL
        ),
        "per_person": Setting(
            "load", number("gpcd"), "A rate on its population.", default=OPTIONAL
        ),
        "of_average": Setting("load", number(), "A part of its average flow.", default=OPTIONAL),
        "per_inch_mile": Setting(
            "conduit",
            number("gpd/in-mi"),
            "A rate on a gravity pipe's diameter times its length.",
            default=OPTIONAL,
        ),
        "per_length": Setting(
            "conduit", number("gpd/mi"), "A rate on its length.", default=OPTIONAL
        ),
    },
    "peaking": {
        "factor": Setting(
            "flow", number(), "Peak flow over accumulated average flow.", positive=True
        )
    },
    "roughness": {"n": Setting("conduit", number(), "Manning's n to compute with.", positive=True)},
    "rational": {
        "flow": Setting("catchment", number("cfs"), "Peak runoff."),
        "partial_areas": Setting(
            "site",
            FLAG,
            "Whether a quick part's peak governs where it is more than the whole area's (HEC-22,"
            " 9.2.2).",
            default="true",
        ),
        "minimum_time": Setting(
            "nothing",
            number("min"),
            "The least time of concentration. Travel time is added to the actual inlet time, and"
            " the sum is then raised to this (HEC-22, 9.2.2 and Example 9.2).",
            default="0 min",
        ),
        "frequency_factor": Setting(
            "load",
            number(),
            "What C is multiplied by in a rare storm. The product is at most 1.",
            positive=True,
            default="1",
        ),
    },
    "inlets": {
        "captured_only": Setting(
            "nothing",
            FLAG,
            "Whether pipes take only what the inlets capture, and not all the runoff.",
            default="false",
        ),
        "clogging_shortens": Setting(
            "node",
            FLAG,
            "Whether clogging on a grade takes its part off an opening's length, and not off its"
            " capture.",
            default="false",
        ),
    },
    "composite-roughness": {
        "bottom_n": Setting(
            "conduit", number(), "Manning's n of a channel's bottom.", positive=True
        ),
        "exponent": Setting("conduit", number(), "The power of n that is averaged.", positive=True),
    },
    "freeboard": {
        "superelevation": Setting("conduit", number("ft"), "A channel's greatest, on curves."),
        "wall_height": Setting("conduit", number("ft"), "The wall that it needs."),
    },
    "simulation": {
        "continuity_limit": Setting(
            "nothing", number(), "The largest continuity error that is trusted."
        ),
        "losses": Setting(
            "nothing",
            FLAG,
            "Whether SWMM is given the losses at structures, on a site that does not say.",
            default="false",
        ),
    },
    "proration": {},
    "drops": {},
    "culverts": {},
    "losses": {
        "structure": Setting(
            "node",
            text("wspg", "hec22", "k"),
            "The method for a structure: `wspg`, with the balance and coefficients below; `hec22`,"
            " FHWA's for access holes; or `k` times the outlet's velocity head.",
            default='"wspg"',
        ),
        "k": Setting(
            "node",
            number(),
            "Under `k`, the K at a node with no `junction_k` that governs.",
            default="junction_k",
        ),
        "bend": Setting("conduit", number(), "K spread along it, at any depth."),
        "manholes": Setting("conduit", number(), "K spread along it, where it flows full."),
        "angle_points": Setting("conduit", number(), "Another such K."),
        "branch": Setting("conduit", number(), "K on its velocity head as it leaves its node."),
        "starts_full": Setting(
            "conduit", FLAG, "Whether its water stands at the soffit or above at an outlet."
        ),
        "pier_factor": Setting("conduit", number(), "The part of its piers' width that counts."),
        "balance": Setting(
            "node",
            text("higher", "blend", "thompson", "energy"),
            "How a level is carried across: by `energy` with the coefficients below, by"
            " `thompson`'s momentum equation, by whichever of them gives the `higher` level, or by"
            " a `blend` that goes from energy to momentum as side flow grows.",
        ),
        "junction_share": Setting(
            "node",
            number(),
            "Under `higher` and `blend`, the side flow, as a part of the outflow, by which the"
            " transition, manhole and deflection coefficients have faded out.",
            positive=True,
            default="20 %",
        ),
        "contraction": Setting(
            "node",
            number(),
            "Part of a gain in velocity head that is lost. Also called `speeding`.",
            aliases=("speeding",),
        ),
        "expansion": Setting(
            "node",
            number(),
            "Part of a drop in velocity head that is lost. Also called `slowing`.",
            aliases=("slowing",),
        ),
        "junction": Setting("node", number(), "K on the outlet's velocity head, at any depth."),
        "manhole": Setting("node", number(), "K on it where the outlet is full."),
        "deflection": Setting("node", number(), "Another such K, for the turn at the node."),
        "trashrack": Setting("node", number("ft"), "Head lost at the node, under any balance."),
        "entrance": Setting("node", number(), "K for flow that starts from rest in the node."),
        "own_k": Setting(
            "node",
            FLAG,
            "Whether a node's `junction_k` takes the place of the ruleset's method.",
            default="true",
        ),
    },
    "pumping": {
        "friction": Setting(
            "conduit",
            text("hazen williams", "manning"),
            "The formula for a force main's friction. Manning's takes the ruleset's n.",
            default='"hazen williams"',
        ),
        "hazen_williams_c": Setting(
            "conduit", number(), "A force main's C to compute with.", positive=True
        ),
        "allowance": Setting(
            "nothing", number(), "A station's peak flow over the peak inflow.", positive=True
        ),
    },
}


class Methods:
    """The methods in force, each with its ruleset's parameter values."""

    def __init__(
        self,
        methods: Mapping[str, tuple[Method, Mapping[str, Column]]],
        frame_of: Callable[[str], Frame],
    ) -> None:
        self._methods = methods
        self._frame_of = frame_of
        self._running: set[tuple[str, str]] = set()
        self.used: dict[str, Method] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._methods

    def states(self, name: str, setting: str) -> bool:
        """Whether a method is in force, and has a setting that it may go without."""
        if name not in self._methods:
            return False
        method = self._methods[name][0]
        return setting in method.settings or setting in method.tables

    def reads(self, name: str, setting: str, *facts: str) -> bool:
        """Whether a setting uses any of some facts, itself or through a definition."""
        terms = self._methods[name][0].settings[setting].terms() if name in self else []
        return any(term.text in facts and not term.section for term in terms)

    def cite(self, name: str) -> None:
        """Lists a method that has no settings among those used."""
        self.used[name] = self._methods[name][0]

    def table(self, name: str, setting: str) -> Table:
        return self._methods[name][0].tables[setting]

    def run(self, name: str, setting: str, **inputs: Column) -> Column:
        """A setting for each element of its subject, or for each row of `inputs`."""
        method, parameters = self._methods[name]
        setting = setting_names(METHODS[name])[setting]
        location = method.locations.get(setting, method.location)
        subject = METHODS[name][setting].subject
        if subject in INPUTS:
            size = next((column.data.size for column in inputs.values()), 1)
            frame: Frame = PlainFrame(size, inputs)
        else:
            frame = self._frame_of(subject)
        if (name, setting) in self._running:
            message = f"{setting}: It uses a fact that is computed from it."
            hint = "Use only what the site gives."
            raise InputError(Problem(message, hint, location, f"method {name}"))
        self._running.add((name, setting))
        try:
            result = method.settings[setting](Context(frame, parameters))
        finally:
            self._running.remove((name, setting))
        self.used[name] = method
        if fault := _fault(result, METHODS[name][setting]):
            message = f"{setting}: It comes out {fault}."
            raise InputError(Problem(message, "Correct it.", location, f"method {name}"))
        return result


def _fault(result: Column, setting: Setting) -> str:
    if setting.type and setting.type.choices:
        strange = set(result.folded[~result.unknown]) - set(setting.type.choices)
        return f"as '{min(strange)}', not {' or '.join(setting.type.choices)}" if strange else ""
    if setting.positive and (result.floats == 0).any():
        return "as zero"
    return "negative" if result.data.dtype.kind == "f" and (result.floats < 0).any() else ""
