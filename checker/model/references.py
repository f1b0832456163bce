"""Checks across elements: ids that repeat or lead nowhere, and shares that do not add up."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from criteria.problems import Problem, suggest

_MOST_SUGGESTIONS = 20  # each one compares a word with every id
_SHARE_ROUNDING = 0.011


class Outline(NamedTuple):
    """The ids in a site, each with its location last.

    It can be drawn from a file whose other values are wrong, so all mistakes show at once.
    """

    location: str
    nodes: Sequence[tuple[str, str]]
    conduits: Sequence[tuple[str, str, str, str, str]]  # kind, id, from, to
    loads: Sequence[tuple[str, str]]
    shares: Sequence[float | None] = ()
    others: Mapping[str, Sequence[tuple[str, str]]] = {}  # by kind
    uses: Sequence[tuple[str, str, str]] = ()  # the kind and id of one of the others


def check_references(outline: Outline) -> list[Problem]:
    if not outline.conduits and not outline.others.get("levee"):
        message = "The site has no pipes, so there is nothing to check."
        return [Problem(message, "List them under 'pipes:'.", outline.location)]
    return [
        *_repeats([("node", id_, at) for id_, at in outline.nodes]),
        *_repeats([(kind, id_, at) for kind, id_, _, _, at in outline.conduits]),
        *(
            problem
            for kind in ("subarea", "levee")
            for problem in _repeats([(kind, id_, at) for id_, at in outline.others.get(kind, ())])
        ),
        *_unknown_nodes(outline),
        *_unknown_others(outline),
        *(_uneven_shares(outline) if any(share is not None for share in outline.shares) else ()),
    ]


def _repeats(elements: list[tuple[str, str, str]]) -> Iterator[Problem]:
    if len({id_ for _, id_, _ in elements}) == len(elements):
        return
    first: dict[str, str] = {}
    for kind, id_, location in elements:
        if id_ and id_ in first:
            message = f"This id is already used{first[id_] and ' at '}{first[id_]}."
            yield Problem(message, "Rename or remove one of them.", location, f"{kind} {id_}")
        first.setdefault(id_, location)


def _unknown_nodes(outline: Outline) -> Iterator[Problem]:
    known = {id_: None for id_, _ in outline.nodes} or {
        end: None for _, _, start, stop, _ in outline.conduits for end in (start, stop)
    }
    strays = [
        (key, node, at, f"{kind} {id_}")
        for kind, id_, start, stop, at in outline.conduits
        if start not in known or stop not in known
        for key, node in (("from", start), ("to", stop))
    ]
    strays += [("node", node, at, "load") for node, at in outline.loads if node not in known]
    add = "Add it under 'nodes:', or correct the id."
    for count, (key, node, at, element) in enumerate(strays):
        if node and node not in known:
            mend = suggest(node, known, add) if count < _MOST_SUGGESTIONS else add
            yield Problem(f"{key}: There is no node '{node}'.", mend, at, element)


def _unknown_others(outline: Outline) -> Iterator[Problem]:
    known = {kind: dict(items) for kind, items in outline.others.items()}
    for kind, id_, at in outline.uses:
        if id_ not in known[kind]:
            mend = suggest(id_, known[kind], f"Add it under '{kind}s:'.")
            yield Problem(f"{kind}: There is no {kind} '{id_}'.", mend, at)


def _uneven_shares(outline: Outline) -> Iterator[Problem]:
    outlets: dict[str, list[tuple[float | None, str]]] = defaultdict(list)
    for (_, _, start, _, at), share in zip(outline.conduits, outline.shares, strict=True):
        outlets[start].append((share, at))
    for node, group in outlets.items():
        given = [share for share, _ in group if share is not None]
        excess = sum(given) - 1
        if excess > _SHARE_ROUNDING or (len(given) == len(group) and excess < -_SHARE_ROUNDING):
            message = f"The shares of its outlets add up to {sum(given):g}."
            yield Problem(message, "Make them add up to 1.", group[0][1], f"node {node}")
