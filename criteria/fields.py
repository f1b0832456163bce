"""The user's own values that a ruleset declares, and reads as it would facts."""

from typing import NamedTuple, Protocol, cast

from checker_common.problems import Problem
from criteria.building import Building, one_of
from criteria.columns import Column
from criteria.expression import Expression
from criteria.schema import FieldEntry
from criteria.tables import column_type
from criteria.vocabulary import OwnField, Vocabulary, text

MAX_FIELDS = 500  # of a ruleset, with those that it extends


class HasOwnValues(Protocol):
    """A frame of a subject that is in `Vocabulary.families`."""

    def own(self, field: OwnField) -> Column: ...


class Declared(NamedTuple):
    fields: dict[str, OwnField]
    remarks: list[str]


def reading(field: OwnField) -> Expression:
    return Expression(field.type, lambda context: cast(HasOwnValues, context.frame).own(field))


def declared_fields(building: Building, vocabulary: Vocabulary) -> Declared:
    found = Declared({}, [])
    declared = building.merged.names.section("fields")
    if len(declared) > MAX_FIELDS:
        message, last = f"There are more than {MAX_FIELDS} fields.", list(declared.values())[-1]
        building.problems.append(Problem(message, "Keep those that rules read.", last.at()))
    for key, placed in declared.items():
        with building.noting(placed, f"field {placed.name}"):
            field = found.fields[key] = _field(placed.name, placed.entry, vocabulary)
            found.remarks.extend(
                f"{placed.source.owner} reads {field.name} from a {subject}'s 'extra' values, in"
                " place of the fact of that name."
                for subject in field.subjects
                if field.name in vocabulary.subjects[subject].facts and not placed.source.built_in
            )
    return found


def _field(name: str, entry: FieldEntry, vocabulary: Vocabulary) -> OwnField:
    for subject in entry.subject:
        one_of(subject, vocabulary.families, "something that has values of its own")
    if bool(entry.choices) == bool(entry.unit) and not (entry.choices and entry.unit == "text"):
        raise ValueError("Give it either choices, or a unit such as ft, number, text or flag.")
    type_ = text(*entry.choices) if entry.choices else column_type(entry.unit or "")
    return OwnField(
        name,
        type_._replace(signed=entry.signed),
        " ".join(entry.meaning.split()),
        tuple(entry.subject),
        frozenset(vocabulary.families[subject] for subject in entry.subject),
        tuple(entry.headings),
    )
