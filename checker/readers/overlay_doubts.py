"""What a site file's additions settle about an export's network, and what they put in doubt."""

from collections import defaultdict

from checker.readers.draft import CONDUITS, PARALLEL, Draft, Entry, text_of
from checker_common.problems import name_some

_ENDS = ("outfall", "lift_station")
_BUILT = ("diameter", "width", "height", "invert_up", "invert_down", "slope", "from", "to")


def review(site: Draft, network: Draft) -> None:
    """The site's changes are on the network's entries by now, and it holds only what is new."""
    theirs, added = network.entries(*CONDUITS), site.entries(*CONDUITS)
    if not (site.overridden or added or site.entries("loads")):
        return
    outlets = defaultdict(list)
    for item in (*theirs, *added):
        outlets[text_of(item, "from")].append(item)
    led_on = [node for node in network.entries("nodes") if text_of(node, "id") in outlets]
    _reopen_outfalls(site, network, led_on)
    if network.settled_by:
        _settle(site, network, led_on)
    _note_lost_loads(site, network, outlets)
    _note_rebuilt(site, theirs)
    moved = {at for at, key in site.overridden if key in ("from", "to")}
    if network.on_grid:
        placed = {at for at, key in site.overridden if key in ("x", "y")}
        nodes = {node.get("id") for node in network.entries("nodes") if id(node) in placed}
        moved |= {id(item) for item in theirs if nodes & {item.get("from"), item.get("to")}}
    moved -= {at for at, key in site.overridden if key == "length"}
    site.note(
        "The site moves an end of {}, but the length is still the export's.",
        [text_of(item, "id") for item in theirs if id(item) in moved and "length" in item],
        at_top=True,
    )
    twins = []
    for item in added:
        ids = [
            text_of(other, "id")
            for other in outlets[text_of(item, "from")]
            if text_of(other, "to") == text_of(item, "to")
        ]
        twins += ids if len(ids) > 1 and "share" not in item else []
    site.note(PARALLEL, twins)


def _settle(site: Draft, network: Draft, led_on: list[Entry]) -> None:
    """A loose end's kind settles it only if that is where a line may end."""
    still_open = (node for node in network.entries("nodes") if node.get("kind") not in _ENDS)
    typed = site.overridden - {(id(node), "kind") for node in still_open}
    typed |= {(id(node), "kind") for node in led_on}
    left = {at: notice for at, (keys, notice) in network.settled_by.items() if not keys & typed}
    lapsed = {notice for _, notice in network.settled_by.values()} - set(left.values())
    site.notices = [notice for notice in site.notices if notice not in lapsed]
    network.data["unmodelled"] = [
        item
        for item in network.entries("unmodelled")
        if id(item) in left or id(item) not in network.settled_by
    ]


def _reopen_outfalls(site: Draft, network: Draft, led_on: list[Entry]) -> None:
    """The end of an export's line is an outfall only for want of a pipe that leads on."""
    nodes = [
        node
        for node in led_on
        if node["id"] in network.assumed_outfalls and (id(node), "kind") not in site.typed
    ]
    for node in nodes:
        del node["kind"]
    site.note(
        "The site leads on from {}, which is a manhole after all.", [node["id"] for node in nodes]
    )


def _note_lost_loads(site: Draft, network: Draft, outlets: dict[str, list[Entry]]) -> None:
    """A flow that the export gives for a pipe takes the place of all the loads above it."""
    waiting = [text_of(load, "node") for load in site.entries("loads")]
    exported, seen, fixed = set(map(id, network.entries(*CONDUITS))), set(), []
    for node in waiting:
        for item in outlets.get(node, ()) if node not in seen else ():
            if "flow" not in item:
                waiting.append(text_of(item, "to"))
            elif id(item) in exported and (id(item), "flow") not in site.typed:
                fixed.append(text_of(item, "id"))
        seen.add(node)
    if fixed:
        site.notices.append(
            f"The site's loads are not added to the flow that the export gives for"
            f" {name_some(fixed)}, or below. If that flow leaves them out, give a larger 'flow'."
        )


def _note_rebuilt(site: Draft, conduits: list[Entry]) -> None:
    """A new size or level may correct the record, or be new work."""
    changed = {at for at, key in site.overridden if key in _BUILT}
    ids = [
        text_of(item, "id")
        for item in conduits
        if id(item) in changed
        and item.get("status") == "existing"
        and (id(item), "status") not in site.typed
    ]
    if ids:
        site.notices.append(
            f"The site changes {name_some(ids)}, which the export marks as existing. If that is"
            " new work, give it 'status: proposed', so that the rules for new work apply."
        )
