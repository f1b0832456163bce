"""What an export leaves unsaid about a site: its system, its outfalls, its lengths in plan."""

import math
import re
from typing import Any

from checker.model.fields import Base
from checker.readers.draft import CONDUITS, Draft, Hints
from checker_common.problems import name_some
from checker_common.units import QuantityError, parse_quantity

STEEP_RATIO = 0.1  # a slope that is likelier to be a percentage
# Sewers of 21 to 42 in are commonly laid at 0.1 to 0.04 %, and seldom at 4 % or more.
_STEEP_FOR_LARGE = 0.04
_LARGE = 1.7  # ft
_BARE = re.compile(r"(\d*\.?\d+)")


def note_steep_ratios(draft: Draft, written: re.Pattern[str] = _BARE) -> None:
    """A percentage may be typed where a ratio is asked for, with no inverts to contradict it."""
    si = str(draft.data.get("units")).lower() == "si"
    typed = {
        str(pipe.get("id")): float(ratio[1])
        for pipe in draft.entries("pipes")
        if "slope" in pipe
        and not pipe.keys() >= {"invert_up", "invert_down"}
        and (ratio := written.fullmatch(str(pipe["slope"])))
        and _is_steep(float(ratio[1]), pipe.get("diameter"), si)
    }
    doubt_ratios(draft, typed)


def doubt_ratios(draft: Draft, steep: dict[str, float]) -> None:
    """Says at the top of the result how these pipes' slopes were read."""
    if steep:
        slope = next(iter(steep.values()))
        draft.notices.append(
            f"The slope of {name_some(list(steep))} is read as a ratio, so {slope:g} is"
            f" {100 * slope:g} %. If it is a percentage, type it as {slope:g} %."
        )


def _is_steep(slope: float, diameter: Any, si: bool) -> bool:
    if not _STEEP_FOR_LARGE <= slope < STEEP_RATIO:
        return slope >= STEEP_RATIO
    try:
        return parse_quantity(str(diameter), "ft", "mm" if si else "in") >= _LARGE
    except QuantityError:  # the size is missing, or is reported as faulty
        return False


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
    draft.note(
        "A line ends at the cleanout or fitting {}, and its flow is taken to leave there. If it is"
        " capped, or drawn backwards, that flow has no way out. If not, mark an outfall.",
        [node["id"] for node in marked if node.get("kind") in ("cleanout", "junction")],
        at_top=True,
    )
    for node in marked:
        node["kind"] = "outfall"
        draft.assumed_outfalls.add(node["id"])
    draft.note(
        "No outfall is marked, so the end of each line is taken as one: {}.",
        [node["id"] for node in marked],
    )


def in_plan(length: Base | None, up: float | None, down: float | None) -> Base | None:
    """A length that is given along the slope, as a length in plan where the inverts allow."""
    if length is None or up is None or down is None or not length > abs(fall := up - down):
        return length
    return Base(math.sqrt((length - fall) * (length + fall)))
