"""Checks across elements: ids that repeat or lead nowhere, and shares that do not add up."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain, repeat
from typing import Any, NamedTuple

from checker.model.fields import LOCATION_KEY
from checker_common.problems import MOST_SUGGESTIONS, Problem, suggest

_CONDUITS = ("pipe", "channel", "link")
LISTED = ("node", *_CONDUITS, "load", "subarea", "levee")
_SHARE_ROUNDING = 0.011


class Outline(NamedTuple):
    """A site's elements by kind, and a way to `read` one key of each of some of them.

    It can be drawn from a file whose other values are wrong, so all mistakes show at once.
    """

    location: str
    elements: Mapping[str, Sequence[Any]]
    read: Callable[[Sequence[Any], str], list[Any]]

    def column(self, key: str, *kinds: str) -> list[Any]:
        return list(chain.from_iterable(self.read(self.elements[kind], key) for kind in kinds))

    def rows(self, kinds: Sequence[str], *keys: str) -> Iterator[tuple[Any, ...]]:
        """Each element's kind and location, and then its `keys`."""
        for kind in kinds:
            yield from zip(repeat(kind), *(self.column(key, kind) for key in (LOCATION_KEY, *keys)))


def check_references(outline: Outline) -> list[Problem]:
    if not any(outline.elements[kind] for kind in (*_CONDUITS, "levee")):
        message = "The site has no pipes, so there is nothing to check."
        return [Problem(message, "List them under 'pipes:'.", outline.location)]
    return [
        *chain.from_iterable(
            _repeats(outline, kinds) for kinds in (["node"], _CONDUITS, ["subarea"], ["levee"])
        ),
        *_unknown_nodes(outline),
        *_unknown_others(outline, "node", "node", "bypass_to"),
        *_unknown_others(outline, "load", "subarea"),
        *_unknown_others(outline, "levee", "channel"),
        *_uneven_shares(outline),
    ]


def _repeats(outline: Outline, kinds: Sequence[str]) -> Iterator[Problem]:
    if len(set(ids := outline.column("id", *kinds))) == len(ids):
        return
    first: dict[str, str] = {}
    for kind, location, id_ in outline.rows(kinds, "id"):
        if id_ and id_ in first:
            message = f"This id is already used{first[id_] and ' at '}{first[id_]}."
            yield Problem(message, "Rename or remove one of them.", location, f"{kind} {id_}")
        first.setdefault(id_, location)


def _list_of(kind: str, location: str) -> str:
    """Where elements of a kind are listed, in the file that `location` is in."""
    return f"to the sheet of {kind}s" if ", sheet " in location else f"under '{kind}s:'"


def _unknown_nodes(outline: Outline) -> Iterator[Problem]:
    ends = outline.column("from", *_CONDUITS) + outline.column("to", *_CONDUITS)
    known = set(ids := outline.column("id", "node") or ends)
    if known.issuperset(ends) and known.issuperset(outline.column("node", "load")):
        return
    uses = [
        (key, node, at, f"{kind} {id_}")
        for kind, at, id_, start, stop in outline.rows(_CONDUITS, "id", "from", "to")
        for key, node in (("from", start), ("to", stop))
    ]
    uses += [("node", node, at, kind) for kind, at, node in outline.rows(["load"], "node")]
    strays = [use for use in uses if use[1] and use[1] not in known]
    for count, (key, node, at, element) in enumerate(strays):
        add = f"Add it {_list_of('node', at)}, or correct the id."
        hint = suggest(node, ids, add) if count < MOST_SUGGESTIONS else add
        yield Problem(f"{key}: There is no node '{node}'.", hint, at, element)


def _unknown_others(outline: Outline, user: str, kind: str, key: str = "") -> Iterator[Problem]:
    key = key or kind
    if not any(outline.column(key, user)):
        return
    known = dict.fromkeys(outline.column("id", kind))
    for _, at, id_ in outline.rows([user], key):
        if id_ and id_ not in known:
            hint = suggest(id_, known, f"Add it {_list_of(kind, at)}.")
            yield Problem(f"{key}: There is no {kind} '{id_}'.", hint, at)


def shares_add_up(given: Sequence[float], outlets: int) -> bool:
    excess = sum(given) - 1
    return excess <= _SHARE_ROUNDING and (len(given) < outlets or excess >= -_SHARE_ROUNDING)


def _uneven_shares(outline: Outline) -> Iterator[Problem]:
    if set(outline.column("share", *_CONDUITS)) <= {None}:
        return
    outlets: dict[str, list[tuple[float | None, str]]] = defaultdict(list)
    for _, at, start, share in outline.rows(_CONDUITS, "from", "share"):
        outlets[start].append((share, at))
    for node, group in outlets.items():
        given = [share for share, _ in group if share is not None]
        if not shares_add_up(given, len(group)):
            message = f"The shares of its outlets add up to {sum(given):g}."
            yield Problem(message, "Make them add up to 1.", group[0][1], f"node {node}")
