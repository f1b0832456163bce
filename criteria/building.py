"""What building any part of a ruleset needs: its merged entries, and a list of their mistakes."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from checker_common.problems import InputError, Problem, suggest
from criteria.merging import Merged
from criteria.ruleset import Citation, document_name
from criteria.schema import CiteEntry, ClauseEntry
from criteria.sources import Placed
from criteria.tables import TableError

_Made = TypeVar("_Made")


def one_of(name: str, known: Iterable[str], what: str) -> None:
    if name not in known:
        raise ValueError(f"'{name}' is not {what}. {suggest(name, known)}".strip())


class Building:
    def __init__(self, merged: Merged) -> None:
        self.merged = merged
        self.problems = merged.problems

    @contextmanager
    def noting(self, placed: Placed[Any], element: str, *steps: str) -> Iterator[None]:
        """Turns a `ValueError` into a problem at the given key, and carries on."""
        try:
            yield
        except ValueError as error:
            row = ("rows", error.row) if isinstance(error, TableError) and error.row else ()
            message = f"{steps[0]}: {error}" if steps else str(error)
            self.problems.append(Problem(message, "", placed.at(*steps, *row), element))

    def made(
        self, make: Callable[[], _Made], placed: Placed[Any], element: str, key: str
    ) -> _Made | None:
        """None where a problem is noted."""
        with self.noting(placed, element, key):
            return make()
        return None

    def demand(self, make: Callable[[], _Made | None]) -> _Made:
        """For a part that is made after loading, when it is too late to list its mistake."""
        if (made := make()) is None:
            raise InputError(self.problems.pop())
        return made

    def named(self, section: str, name: str, placed: Placed[Any], what: str) -> Placed[Any]:
        """The document or table that an entry names, or a `ValueError`."""
        if found := self.merged.names.find(section, name, placed.source):
            return found
        known = {item.name: None for item in self.merged.names.section(section).values()}
        raise ValueError(f"'{name}' is not {what}. {suggest(name, known)}".strip())

    def citation(
        self, placed: Placed[Any], element: str, cite: CiteEntry | ClauseEntry
    ) -> Citation:
        with self.noting(placed, element, "cite"):
            document = self.named("documents", cite.document, placed, "listed under documents")
            return Citation(document_name(document.entry), cite.section, document.entry.issuer)
        return Citation(cite.document, cite.section)
