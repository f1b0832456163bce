"""Mistakes in a user's input, each with its place and a hint."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

MOST_SUGGESTIONS = 20  # for unknown ids in one run, as each compares a word with every id
_LONGEST_LIST = 24


class Choice(NamedTuple):
    """One answer to a question. For `columns`, each of its `values` is `field=heading`."""

    label: str
    values: tuple[str, ...]


class Question(NamedTuple):
    """What a problem's hint asks for, as data. `setting` is an argument of `read_site`.

    `rows` are a table's headings and first rows. `blank` is a value with `{unit}` to be filled in.
    """

    setting: str
    choices: tuple[Choice, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    blank: str = ""


WHICH_UNITS = Question(
    "units", (Choice("US: feet, inches, cfs", ("us",)), Choice("SI: metres, mm, m3/s", ("si",)))
)
WHICH_SYSTEM = Question(
    "system", (Choice("Storm drain", ("storm",)), Choice("Sanitary sewer", ("sanitary",)))
)


@dataclass(frozen=True)
class Problem:
    """One mistake. `location` is `file:line` where the line is known."""

    message: str
    mend: str = ""
    location: str = ""
    element: str = ""
    question: Question | None = field(default=None, compare=False, repr=False)

    @property
    def hint(self) -> str:
        """What to do about it. The field has the name `mend`."""
        return self.mend

    def __str__(self) -> str:
        place = "  ".join(part for part in (self.location, self.element) if part)
        text = f"{self.message} {self.hint}".strip()
        return f"{place}: {text}" if place else text


class InputError(Exception):
    """The input cannot be used. `problems` holds everything that was found wrong with it."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


@contextmanager
def collecting(problems: list[Problem], first: bool = False) -> Iterator[None]:
    """Adds the problems of an `InputError` to a list, at its end or `first`, and carries on."""
    try:
        yield
    except InputError as error:
        at = 0 if first else len(problems)
        problems[at:at] = error.problems


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known word that `word` most resembles, letter case aside.

    >>> nearest("Diamter", ["slope", "diameter"])
    'diameter'
    """
    import difflib

    by_lower = {option.lower(): option for option in known}
    matches = difflib.get_close_matches(word.lower(), by_lower, n=1, cutoff=cutoff)
    return by_lower[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """A hint for an unknown word: the near match, or else the choices when they are few."""
    options = list(known)
    if match := nearest(word, options):
        return f"Did you mean '{match}'?"
    if otherwise or not 0 < len(options) <= _LONGEST_LIST:
        return otherwise
    return f"Use one of: {', '.join(options)}."


def name_some(ids: Sequence[str], most: int = 12) -> str:
    """A list of ids for a sentence.

    >>> name_some(["A", "B", "C"], most=2)
    'A, B and 1 more'
    """
    rest = f" and {len(ids) - most:,} more" if len(ids) > most else ""
    return ", ".join(ids[:most]) + rest
