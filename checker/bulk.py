"""Making many objects at once from columns, with no Python loop over the rows."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from typing import Any, TypeVar

_CHUNK = 400
_Thing = TypeVar("_Thing")
_Tuple = TypeVar("_Tuple", bound=tuple[Any, ...])


def chunks(items: Sequence[_Thing]) -> Iterator[Sequence[_Thing]]:
    """Several passes over a few rows at a time are faster, as the rows stay in the cache."""
    return (items[start : start + _CHUNK] for start in range(0, len(items), _CHUNK))


def for_each(action: Callable[..., object], *columns: Iterable[Any]) -> None:
    deque(map(action, *columns), maxlen=0)


def objects(kind: type[_Thing], count: int, slots: Mapping[str, Iterable[Any]]) -> list[_Thing]:
    """Instances with their slots filled directly, so `__init__` is not run."""
    setters = [
        (
            next(vars(base)[name] for base in kind.__mro__ if name in vars(base)).__set__,
            iter(column),
        )
        for name, column in slots.items()
    ]
    made = []
    for rows in chunks(range(count)):
        some = list(map(object.__new__, repeat(kind, len(rows))))
        for setter, values in setters:
            for_each(setter, some, values)
        made += some
    return made


def named_tuples(kind: type[_Tuple], *columns: Iterable[Any]) -> list[_Tuple]:
    """There must be a column for every field. The shortest sets the count."""
    return list(map(tuple.__new__, repeat(kind), zip(*columns, strict=False)))


def dicts(columns: Mapping[str, Iterable[Any]]) -> list[dict[str, Any]]:
    """
    >>> dicts({"id": "AB", "n": [1, 2]})
    [{'id': 'A', 'n': 1}, {'id': 'B', 'n': 2}]
    """
    return list(map(dict, map(zip, repeat(tuple(columns)), zip(*columns.values(), strict=True))))


def joined(column: Sequence[Any]) -> str | None:
    """A column's text, to be searched all at once; None if it holds anything else."""
    try:
        return "".join(column)
    except TypeError:
        return None
