"""What a host program offers to rulesets: subjects, their facts and links, and methods."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import numpy as np

from checker_common.problems import suggest
from checker_common.units import PLAIN, Dimension, parse_quantity, unit_named
from criteria.columns import Column, fold

_FLAGS = {"yes": True, "true": True, "no": False, "false": False}


class Type(NamedTuple):
    """The type of a value. A number prints in `unit`; text may be limited to `choices`.

    A number that is not `signed` is refused if it is typed as negative.
    """

    kind: Literal["number", "text", "flag"]
    dimension: Dimension = PLAIN
    unit: str = ""
    choices: tuple[str, ...] = ()
    signed: bool = True

    def matches(self, other: "Type") -> bool:
        return (self.kind, self.dimension) == (other.kind, other.dimension)

    def describe(self) -> str:
        if self.kind == "number":
            return self.dimension.describe()
        return "text" if self.kind == "text" else "a yes-or-no condition"

    @property
    def blank(self) -> Any:
        """The value that stands in an unknown row."""
        return {"number": np.nan, "text": "", "flag": False}[self.kind]

    def parse(self, text: str) -> Any:
        """A typed value. A `ValueError` says what is wrong with it and how to correct it."""
        if self.kind == "number":
            return self.admit(parse_quantity(text, self.unit))
        allowed = tuple(_FLAGS) if self.kind == "flag" else self.choices
        if allowed and fold(text) not in map(fold, allowed):
            raise ValueError(f"'{text}' is not one of its choices. {suggest(text, allowed)}")
        return _FLAGS[fold(text)] if self.kind == "flag" else text

    def admit(self, value: float) -> float:
        """The number, or a `ValueError` if this type cannot hold it."""
        if value < 0 and not self.signed:
            raise ValueError("It cannot be negative.")
        return value

    def constant(self, value: Any, missing: str = "") -> Column:
        """One value for every element; None lacks what `missing` names."""
        dtype = object if self.kind == "text" else type(self.blank)
        if value is None:
            return Column(np.array(self.blank, dtype), {missing: np.array(True)})
        return Column(np.array(value, dtype))


def number(unit: str = "") -> Type:
    """The type of numbers that print in `unit`."""
    return Type("number", unit_named(unit).dimension, unit)


def text(*choices: str) -> Type:
    return Type("text", choices=choices)


FLAG = Type("flag")
OPTIONAL = "nothing"  # as a setting's default


class Fact(NamedTuple):
    """`formula` says how it is computed, from the facts named in `inputs`.

    `remark` names a text fact, whose sentences are added to a finding that checks this one.
    """

    type: Type
    meaning: str
    formula: str = ""
    inputs: tuple[str, ...] = ()
    remark: str = ""


class OwnField(NamedTuple):
    """A value of the user's own that a ruleset reads. It may stand under any of its `headings`."""

    name: str
    type: Type
    meaning: str
    subjects: tuple[str, ...]
    families: frozenset[str]
    headings: tuple[str, ...] = ()


class Link(NamedTuple):
    """The way to a neighbour, or to `many`. `label` names it in messages.

    Groups are `overlapping` if a member may be in several.
    """

    subject: str
    label: str
    many: bool = False
    overlapping: bool = False


class Subject(NamedTuple):
    """A kind of thing that a rule can be `for`."""

    meaning: str
    facts: Mapping[str, Fact]
    links: Mapping[str, Link] = {}


class Setting(NamedTuple):
    """One entry of a method: an expression over `subject`, or with no `type` a table's name.

    `default` is an expression of facts, used where no ruleset states the setting; if it is
    OPTIONAL, the method goes without. `aliases` are other names that a ruleset may state it by.
    """

    subject: str
    type: Type | None
    meaning: str
    positive: bool = False
    default: str | None = None
    aliases: tuple[str, ...] = ()


def setting_names(settings: Mapping[str, Setting]) -> dict[str, str]:
    """The setting that each name or alias stands for."""
    return {name: key for key, setting in settings.items() for name in (key, *setting.aliases)}


class Vocabulary(NamedTuple):
    """`inputs` are subjects that only methods see. `systems` are what a ruleset may be for.

    `topics` are what a rule may be marked with, each with the systems that it concerns.
    `families` holds the subjects that may have a user's own values. Those of one family share them.
    """

    subjects: Mapping[str, Subject]
    inputs: Mapping[str, Subject] = {}
    methods: Mapping[str, Mapping[str, Setting]] = {}
    systems: tuple[str, ...] = ()
    topics: Mapping[str, tuple[str, ...]] = {}
    families: Mapping[str, str] = {}
    # By subject, the names that look past an element's end, each with when that is existing too.
    joints: Mapping[str, Mapping[str, str]] = {}
    cautions: Mapping[str, str] = {}  # what to tell a user who sets a minimum on a fact

    def subject(self, name: str) -> Subject:
        return self.subjects.get(name) or self.inputs[name]
