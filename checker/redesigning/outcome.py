"""What a redesign gives back. It is plain data."""

from dataclasses import dataclass
from typing import NamedTuple

from checker.model import Site
from checker.redesigning.costs import Aim, Quantities
from checker.result import ElementRef, Result


class Values(NamedTuple):
    """A pipe's design, in feet. What is missing, or does not apply to it, is None."""

    diameter: float | None
    invert_up: float | None
    invert_down: float | None
    slope: float | None


class Revision(NamedTuple):
    """`fields` holds each field of the site's pipe that changes, with its new value in feet."""

    pipe: str
    before: Values
    after: Values
    fields: dict[str, float | None]


class Conflict(NamedTuple):
    """A violation that is left. `rules` would fail in its place, while `fixed` must stay."""

    rule: str
    element: ElementRef
    rules: tuple[str, ...]
    fixed: tuple[str, ...]
    text: str


@dataclass(frozen=True)
class Redesign:
    """`before` and `after` are ordinary checks of the design that was given and the new one."""

    aim: Aim
    before: Result
    after: Result
    revisions: tuple[Revision, ...] = ()
    quantities: tuple[Quantities | None, Quantities | None] = (None, None)
    conflicts: tuple[Conflict, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def site(self) -> Site:
        return self.after.site

    @property
    def passes(self) -> bool:
        return self.after.verdict == "pass"
