"""The methods that a ruleset supplies: an agency's ways of computing, as expressions."""

from collections.abc import Callable, Mapping

from criteria.columns import Column, Frame, PlainFrame
from criteria.expression import Context
from criteria.problems import InputError, Problem
from criteria.ruleset import Method
from criteria.tables import Table
from criteria.vocabulary import Fact, Setting, Subject, number

INPUTS = {
    "flow": Subject(
        "An accumulated flow.", {"average_flow": Fact(number("gpm"), "Average dry-weather flow.")}
    ),
    "nothing": Subject("No element: the setting is one value.", {}),
}

METHODS = {
    "sewage-loads": {
        "land_uses": Setting("load", None, "The table whose keys are the land uses."),
        "edu": Setting("load", number(), "A load's equivalent dwelling units."),
        "average_flow": Setting("load", number("gpm"), "Its average flow, if it gives none."),
    },
    "peaking": {"factor": Setting("flow", number(), "Peak flow over accumulated average flow.")},
    "roughness": {"n": Setting("conduit", number(), "Manning's n to compute with.")},
    "pumping": {
        "hazen_williams_c": Setting("conduit", number(), "A force main's C to compute with."),
        "allowance": Setting("nothing", number(), "A station's peak flow over the peak inflow."),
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

    def table(self, name: str, setting: str) -> Table:
        return self._methods[name][0].tables[setting]

    def run(self, name: str, setting: str, **inputs: Column) -> Column:
        """A setting for each element of its subject, or for each row of `inputs`."""
        method, parameters = self._methods[name]
        subject = METHODS[name][setting].subject
        if subject in INPUTS:
            size = next((column.data.size for column in inputs.values()), 1)
            frame: Frame = PlainFrame(size, inputs)
        else:
            frame = self._frame_of(subject)
        if (name, setting) in self._running:
            message = f"{setting}: It uses a fact that is computed from it."
            mend = "Use only what the site gives."
            raise InputError(Problem(message, mend, method.location, f"method {name}"))
        self._running.add((name, setting))
        try:
            result = method.settings[setting](Context(frame, parameters))
        finally:
            self._running.remove((name, setting))
        self.used[name] = method
        if result.data.dtype.kind == "f" and (result.floats < 0).any():
            message = f"{setting}: It comes out negative."
            raise InputError(Problem(message, "Correct it.", method.location, f"method {name}"))
        return result
