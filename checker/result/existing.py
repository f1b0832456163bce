"""What a result says of existing work, which rules for new work pass by."""

from collections.abc import Iterable
from operator import attrgetter, countOf

from checker.model import Site


def existing_notice(site: Site, skipped: Iterable[tuple[str, int]]) -> tuple[str, ...]:
    """`skipped` holds each rule's id, with the number of existing elements that it passed by."""
    lists = {"pipe": site.pipes, "channel": site.channels, "node": site.nodes}
    counts = {
        noun: countOf(map(attrgetter("status"), items), "existing") for noun, items in lists.items()
    }
    rules = [f"{rule} ({count:,})" for rule, count in skipped if count]
    if not (rules or any(counts.values())):
        return ()
    parts = [
        f"{count:,} of {len(lists[noun]):,} {noun}{'s' * (len(lists[noun]) > 1)}"
        for noun, count in counts.items()
        if count
    ]
    said = [f"Taken as existing: {', '.join(parts) or 'only the laterals of loads'}."]
    if counts["pipe"] + counts["channel"] == len(site.pipes) + len(site.channels):
        said.append("Nothing but existing conduits was checked. Mark new work 'proposed'.")
    if rules:
        said.append(f"Rules for new work skipped them: {', '.join(rules)}.")
    else:
        said.append("No rule was skipped for that.")
    return (" ".join(said),)
