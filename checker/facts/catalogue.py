"""A subject's facts and links, with the way to compute each."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, get_args, get_origin

import numpy as np
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from checker.analysis.given import Given
from checker.analysis.stages import Analysis
from checker.facts.places import Places
from checker.model.fields import Measure, parts_of
from criteria.columns import Column, Index, merge_missing
from criteria.groups import Groups, Some
from criteria.vocabulary import FLAG, Fact, Link, Subject, Type, number, text

Compute = Callable[[Analysis], Column]


@dataclass(eq=False, repr=False)
class Catalogue:
    """`size` counts the subject's elements, and `where` says where they are.

    If some rows only stand for what may be there, `present` is unknown in those.
    """

    name: str
    meaning: str
    size: Callable[[Analysis], int]
    where: Callable[[Analysis], Places]
    facts: dict[str, tuple[Fact, Compute]] = field(default_factory=dict)
    links: dict[str, tuple[Link, Callable[[Analysis], Index]]] = field(default_factory=dict)
    groups: dict[str, tuple[Link, Callable[[Analysis], Groups]]] = field(default_factory=dict)
    present: Compute | None = None

    def subject(self) -> Subject:
        facts = {name: fact for name, (fact, _) in self.facts.items()}
        links = {name: link for name, (link, _) in (*self.links.items(), *self.groups.items())}
        return Subject(self.meaning, facts, links)

    def places(self, a: Analysis) -> Places:
        return a.keep(self.where)

    def add(self, name: str, type_: Type | str, meaning: str, compute: Compute) -> None:
        """Adds a fact. A string for its type is the unit of a number."""
        fact = Fact(number(type_) if isinstance(type_, str) else type_, meaning)
        self.facts[name] = (fact, compute)

    def compute(self, name: str) -> Compute:
        """The computation of a fact, for use in another. It runs once for each analysis."""
        return lambda a: a.keep(self.facts[name][1]).sized(self.size(a))

    def link(self, name: str, link: Link, rows: Callable[[Analysis], Index]) -> None:
        self.links[name] = (link, rows)

    def add_fields(
        self, model: type[BaseModel], given: Callable[[Analysis], Given], prefix: str = ""
    ) -> None:
        """Adds each of a model's plain fields as a fact, just as the site gives it."""
        for name, info in model.model_fields.items():
            type_ = field_type(info)
            if type_ and not info.alias and prefix + name not in self.facts:
                self.add(prefix + name, type_, info.description or "", _reader(given, name, type_))

    def part(self, name: str, meaning: str, rows: Callable[[Analysis], Index]) -> "Catalogue":
        """A subject made of some of this one's elements, with the same facts and links."""

        def is_all(a: Analysis) -> bool:
            return np.array_equal(a.keep(rows), np.arange(self.size(a)))

        def fact(key: str) -> Compute:
            def ours(a: Analysis) -> Column:
                column = self.compute(key)(a)
                if a.keep(is_all):  # as where every conduit is a pipe; a copy would only take room
                    return Column(column.data, merge_missing(column.missing), column.bound)
                return column.take(a.keep(rows))

            return ours

        def to_one(theirs: Callable[[Analysis], Index]) -> Callable[[Analysis], Index]:
            return lambda a: theirs(a)[a.keep(rows)]

        def to_many(owners: Callable[[Analysis], Index]) -> Callable[[Analysis], Index]:
            def ours(a: Analysis) -> Index:
                renumbered = np.full(self.size(a) + 1, -1)
                renumbered[a.keep(rows)] = np.arange(a.keep(rows).size)
                return renumbered[owners(a)]

            return ours

        def some(groups: Callable[[Analysis], Groups]) -> Callable[[Analysis], Groups]:
            return lambda a: Some(groups(a), a.keep(rows))

        return Catalogue(
            name,
            meaning,
            lambda a: a.keep(rows).size,
            lambda a: self.places(a)[a.keep(rows)],
            {key: (item, fact(key)) for key, (item, _) in self.facts.items()},
            {
                key: (link, (to_many if link.many else to_one)(compute))
                for key, (link, compute) in self.links.items()
            },
            {key: (link, some(groups)) for key, (link, groups) in self.groups.items()},
        )


def _reader(given: Callable[[Analysis], Given], name: str, type_: Type) -> Compute:
    read = {"number": Given.number, "text": Given.text, "flag": Given.flag}[type_.kind]
    return lambda a: read(given(a), name)


def field_type(info: FieldInfo) -> Type | None:
    """The type of a model's field, if it holds one plain value."""
    parts = parts_of(info)
    for part in parts:
        if isinstance(part, type) and issubclass(part, BaseModel):
            return None
        if isinstance(part, Measure):
            return number(part.us)
        if get_origin(part) is Literal:
            return text(*get_args(part))
    plain = {str: text(), bool: FLAG, int: number()}
    return next((type_ for kind, type_ in plain.items() if kind in parts), None)
