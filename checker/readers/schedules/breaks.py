"""A line that is broken in two because one manhole goes by two names."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from checker.readers.draft import Draft, Entry
from checker_common.problems import name_some

_LOOSELY = re.compile(r"(?:^|(?<=[a-z]))[ _#.\u2013-]*0*(?=\d)")  # what parts MH from its number
# What plans put round a manhole's number: its state, its system and its kind.
_TRIMMINGS = re.compile(
    r"\(.*?\)|(?<![a-z])(?:ex(?:ist(?:ing)?|tg)?|prop(?:osed)?|new|drop|san|storm|sewer|no)(?![a-z])"
    r"|(?<![a-z])(?:ex)?(?:s[sdt]?|stm|san|d)?(?:mh|manhole)(?![a-z])"
)
_AN_OUTFALL = re.compile(r"out|(?<![a-z])(?:of|hw|ew|fes)(?![a-z])|wall|pond|creek|basin|ditch")
_BUILT = re.compile(r"ex|poc|end$|-?[01]$", re.IGNORECASE)  # where new work usually ends
_GOES_ON = re.compile(r"ex|pond", re.IGNORECASE)  # where one line may end and another begin
_SAME_LEVEL = 0.05  # ft
_USUAL_DROP = 0.35  # ft, through a manhole
_DEEPEST_DROP = 10  # ft
_SAME_RIM = 0.005  # ft
_FEW = 300  # pipes; among more, two rims are often alike by chance


def doubt_breaks(
    tables: Sequence[list[Entry]],
    drawn: Sequence[list[Entry]],
    nodes: Mapping[str, Entry],
    listed: Collection[str],
    draft: Draft,
) -> None:
    """If a line stops at MH-2 and another starts at MH2, the second would lack the first's flow.

    Pipes that are `drawn` on a map are joined by their places, so only their spelling is doubted.
    """
    pipes = [pipe for table in (*tables, *drawn) for pipe in table]
    starts, stops = ({pipe.get(end, "") for pipe in pipes} - {""} for end in ("from", "to"))
    dead = {_LOOSELY.sub("", id_.lower()): id_ for id_ in sorted(stops - starts)}
    tails = {key[-1] for key in dead}
    pairs = {
        stop: start
        for start in sorted(id_ for id_ in starts if id_[-1:].lower() in tails)
        if (stop := dead.get(_LOOSELY.sub("", start.lower())))
    }
    for stop, start in pairs.items():
        needs = f"one spelling for {stop} and {start}, or names that differ more"
        draft.unmodelled(needs, draft.name, flow_below=[start], level_above=[stop])
    loose = {
        id_
        for id_ in stops - starts - pairs.keys()
        if nodes[id_].get("kind") not in ("outfall", "lift_station")
    }
    # A line's only end has all the other manholes above it.
    if not (tables and loose and len(stops - starts) > 1):
        return
    below = {pipe.get("from", ""): pipe.get("to", "") for pipe in pipes}
    typed = [pipe for table in tables for pipe in table if "from" in pipe and "to" in pipe]
    ends: dict[str, str] = {}
    loose &= {pipe["to"] for pipe in typed}
    for stop, start in dict.fromkeys(_likely_pairs(typed, loose, stops, nodes)):
        if not (stop in listed and start in listed) and _end_of(start, below, ends) != stop:
            needs = (
                f"one name for {stop} and {start} if they are one manhole, or else both in a"
                " table of manholes"
            )
            draft.unmodelled(needs, draft.name, flow_below=[start], level_above=[stop])
            loose.discard(stop)
    for pipe in typed:  # a branch may name the pipe that it joins
        if (id_ := pipe["id"]) in loose and not id_.isdigit() and pipe["to"] != id_:
            needs = f"a node where the branch joins the pipe {id_}, or another name for its end"
            draft.unmodelled(needs, draft.name, flow_below=[pipe["from"]], level_above=[id_])
            loose.discard(id_)
    if len(loose) > 1:
        _name_ends(sorted(loose), starts - stops, nodes, draft)


def _name_ends(loose: list[str], heads: set[str], nodes: Mapping[str, Entry], draft: Draft) -> None:
    """A row that is left out, or a branch that ends at a wye, leaves an end that is no outfall."""
    doubted = [id_ for id_ in loose if not (_AN_OUTFALL.search(id_.lower()) or _BUILT.match(id_))]
    if any(map(_GOES_ON.match, heads)):
        doubted += filter(_GOES_ON.match, loose)
    if doubted and not any(node.get("kind") == "outfall" for node in nodes.values()):
        draft.notices.append(
            f"The pipes form more than one line, and flow is taken to leave the site at"
            f" {name_some(doubted)}. If it goes on into another line, join them; if not, list"
            " the outfalls in a table of manholes."
        )


def _likely_pairs(
    pipes: list[Entry], loose: set[str], fed: set[str], nodes: Mapping[str, Entry]
) -> Iterator[tuple[str, str]]:
    """Each loose end with any start that its name, or its levels, show it to be."""
    by_name, by_rim = defaultdict(list), defaultdict(list)
    for pipe in pipes:
        by_name[_bare_name(pipe["from"])].append(pipe)
        by_rim[nodes[pipe["from"]].get("rim")].append(pipe)
    rims = Counter(node.get("rim") for node in nodes.values())
    for row, pipe in enumerate(pipes):
        if (stop := pipe["to"]) not in loose:
            continue
        rim, name = nodes[stop].get("rim"), _bare_name(stop)
        named = by_name[name][:_FEW] if name else []
        near = []
        if not _AN_OUTFALL.search(stop.lower()):
            near = [item for item in pipes[max(row - 1, 0) : row + 2] if item["from"] not in fed]
            near += by_rim[rim] if rim is not None and rims[rim] == 2 and len(pipes) < _FEW else []
        for other, is_named in (
            *((item, True) for item in named),
            *((item, False) for item in near),
        ):
            start = other["from"]
            drop = pipe.get("invert_down", math.nan) - other.get("invert_up", math.nan)
            apart = abs(nodes[stop].get("rim", math.nan) - nodes[start].get("rim", math.nan))
            if is_named:  # EX MH-2 and MH-2 are often two manholes, and their levels then show it
                fits = not (apart > _USUAL_DROP or drop < -_USUAL_DROP or drop > _DEEPEST_DROP)
                fits = fits or apart < _SAME_RIM
            else:
                most = _DEEPEST_DROP if apart < _SAME_RIM and rims[rim] == 2 else _USUAL_DROP
                fits = -_SAME_LEVEL < drop < most and not apart > _SAME_RIM
            if fits:
                yield stop, start


def _bare_name(id_: str) -> str:
    """
    >>> _bare_name("Ex. SSMH #03 (drop)"), _bare_name("CB-3A*")
    ('3', 'cb 3 a')
    """
    parts = re.findall(r"[^\W\d_]+|\d+", _TRIMMINGS.sub(" ", id_.lower()))
    return " ".join(part.lstrip("0") or "0" for part in parts)


def _end_of(node: str, below: Mapping[str, str], ends: dict[str, str]) -> str:
    """Where a node's line ends. `ends` keeps those that have been found."""
    passed: dict[str, None] = {}
    while node in below and node not in ends and node not in passed:
        passed[node] = None
        node = below[node]
    end = ends.get(node, node)
    ends.update(dict.fromkeys(passed, end))
    return end
