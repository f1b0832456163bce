"""The shape of a ruleset file."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, model_validator

from checker_common.validation import Record

FORMAT = 1
Severity = Literal["violation", "advisory"]
SewerFlow = Literal["average", "peak_dry", "peak_sewage", "peak_wet"]
BOUNDS = {"at_least": ">=", "at_most": "<=", "above": ">", "below": "<"}


def _matching(pattern: str, hint: str) -> AfterValidator:
    matches = re.compile(pattern).fullmatch

    def check(value: str) -> str:
        if not matches(value):
            raise ValueError(f"'{value}' cannot be used here. {hint}")
        return value

    return AfterValidator(check)


def as_list(value: Any) -> Any:
    """Lets one item stand for a list of one."""
    return value if isinstance(value, list | tuple) else [value]


def format_checker(newest: int) -> AfterValidator:
    def check(value: int) -> int:
        if not 1 <= value <= newest:
            raise ValueError(
                f"This version reads format {newest}, not {value}. Upgrade check-design."
            )
        return value

    return AfterValidator(check)


def _as_keyword(value: Any) -> Any:
    return re.sub(r"[\s-]+", "_", value.strip().lower()) if isinstance(value, str) else value


def _as_limits(value: Any) -> Any:
    return [{"value": item} if isinstance(item, str) else item for item in as_list(value)]


_SLUG = r"[a-z0-9]+(?:[-_][a-z0-9]+)*"
_SLUG_MEND = "Use small letters, digits and hyphens."
# Given `str.lower` itself, pydantic would be slow to find its signature.
_LOWER = AfterValidator(lambda text: text.lower())
Slug = Annotated[str, _LOWER, _matching(_SLUG, _SLUG_MEND)]
RuleId = Annotated[str, _LOWER, _matching(rf"(?:{_SLUG}\.)?{_SLUG}", _SLUG_MEND)]
Name = Annotated[str, _matching(r"[A-Za-z_]\w*", "Use letters, digits and underscores.")]
Prose = Annotated[str, _matching(r"(?s)\s*\S.*", "Write some text.")]
Names = Annotated[list[str], BeforeValidator(as_list, json_schema_input_type=str | list[str])]


class DocumentEntry(Record):
    """A source. `issuer` is who asks, as in 'EMWD requires'."""

    title: Prose
    issuer: Prose | None = None
    edition: Prose | None = None
    date: Prose | None = None


class CiteEntry(Record):
    document: str
    section: Prose


class ParameterEntry(Record):
    """A value that a site or `--set` may give. `unit` may also be number, text or flag."""

    meaning: Prose | None = None
    unit: str | None = None
    choices: list[str] = []
    default: str | None = None
    signed: bool = True


class FieldEntry(Record):
    """A value under an element's `extra`, or in a column of its table, that rules read by name.

    `unit` may also be number, text or flag. `headings` are other names that it may stand under.
    """

    subject: Names = Field(min_length=1)
    meaning: Prose
    unit: str | None = None
    choices: list[str] = []
    headings: Names = []
    signed: bool = True

    @model_validator(mode="before")
    @classmethod
    def _for_as_in_a_rule(cls, data: Any) -> Any:
        if isinstance(data, dict) and "subject" not in data:
            return {"subject" if key == "for" else key: value for key, value in data.items()}
        return data


class TableEntry(Record):
    """`columns` maps each name to its unit, or to number, text or flag."""

    title: Prose
    cite: CiteEntry
    columns: dict[Name, str] = Field(min_length=2)
    rows: list[list[str | None]] = Field(min_length=1)
    aliases: dict[str, str] = {}
    between: Literal["none", "larger", "smaller", "linear", "previous-row", "next-row"] = "none"
    below: Literal["none", "nearest"] = "none"
    above: Literal["none", "nearest"] = "none"


class MethodEntry(Record):
    """How something is computed. The other keys are settings; those left out are inherited."""

    model_config = ConfigDict(extra="allow")

    cite: CiteEntry
    summary: Prose | None = None


class LimitEntry(Record):
    """A limit that holds only `when`; `because` says so in the finding."""

    value: str
    when: str | None = None
    because: Prose | None = None


_AsWritten = str | LimitEntry | list[str | LimitEntry]
Limits = Annotated[list[LimitEntry], BeforeValidator(_as_limits, json_schema_input_type=_AsWritten)]


class RuleEntry(Record):
    """A rule, or the changes to an inherited rule of the same id."""

    id: RuleId
    cite: CiteEntry
    title: Prose | None = None
    severity: Severity | None = None
    subject: str | None = Field(None, alias="for")
    where: str | None = None
    new_only: bool = False
    storm: str | None = None
    flow: Annotated[SewerFlow, BeforeValidator(_as_keyword)] | None = None
    check: str | None = None
    at_least: Limits = []
    at_most: Limits = []
    above: Limits = []
    below: Limits = []
    advisory_when: str | None = None
    label: Prose | None = None
    unit: str | None = None
    message: Prose | None = None
    note: Prose | None = None
    fix: Prose | None = None
    reading: Prose | None = None
    topic: Names = []
    disabled: Prose | None = None


class ClauseEntry(Record):
    """A clause of a source, and what became of it."""

    document: str
    section: Prose
    about: Prose
    rules: Names = []
    methods: Names = []
    review: Prose | None = None
    no_criterion: Prose | None = None
    subject: str | None = Field(None, alias="for")

    @model_validator(mode="after")
    def _one_fate(self) -> "ClauseEntry":
        if sum(map(bool, (self.rules or self.methods, self.review, self.no_criterion))) != 1:
            raise ValueError(
                "A clause takes exactly one of: rules or methods, review, no_criterion."
                " Split it in two if it needs more."
            )
        return self


class Chapter(Record):
    """An included file."""

    documents: dict[str, DocumentEntry] = {}
    parameters: dict[Name, ParameterEntry] = {}
    fields: dict[Name, FieldEntry] = {}
    definitions: dict[Name, str] = {}
    tables: dict[Name, TableEntry] = {}
    methods: dict[str, MethodEntry] = {}
    rules: list[RuleEntry] = []
    ledger: list[ClauseEntry] = []


class RulesetFile(Chapter):
    """An agency's design criteria."""

    format: Annotated[int, format_checker(FORMAT)] = FORMAT
    id: Slug
    title: Prose
    system: str | None = None
    design_storm: str | None = None
    notice: Prose | None = None
    extends: Names | None = None
    include: Names = []
