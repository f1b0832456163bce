"""What an export leaves unsaid about a site: its system, its outfalls, its lengths in plan."""

import math

from checker.model.fields import Base
from checker.readers.draft import CONDUITS, Draft, Hints

STEEP_RATIO = 0.15  # a slope that is likelier to be a percentage


def settle_system(draft: Draft, hints: Hints, stated: str | None, probable: str) -> str:
    """The user's word, then the file's, then the ruleset's, and last what is `probable`."""
    system = hints.system or stated or hints.likely_system or probable
    if not (hints.system or stated):
        draft.notes.append(
            f"The file does not state its system, and is taken as {system}; --system changes that."
        )
    elif stated and stated != system:
        draft.notices.append(f"The file is of a {stated} system, but is checked as {system}.")
    draft.data["system"] = system
    return system


def mark_outfalls(draft: Draft) -> None:
    """Where no node is marked as an outfall, each end of the network is one."""
    nodes, conduits = draft.entries("nodes"), draft.entries(*CONDUITS)
    if any(node.get("kind") == "outfall" for node in nodes):
        return
    ends = {item.get("to") for item in conduits} - {item.get("from") for item in conduits}
    marked = [
        node for node in nodes if node.get("id") in ends and node.get("kind") != "lift_station"
    ]
    for node in marked:
        node["kind"] = "outfall"
    draft.note(
        "No outfall is marked, so the end of each line is taken as one: {}.",
        [node["id"] for node in marked],
    )


def in_plan(length: Base | None, up: float | None, down: float | None) -> Base | None:
    """A length that is given along the slope, as a length in plan where the inverts allow."""
    if length is None or up is None or down is None or not length > abs(fall := up - down):
        return length
    return Base(math.sqrt((length - fall) * (length + fall)))
