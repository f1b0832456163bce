"""EPA SWMM input files: pumps that never start, and force mains that nothing pumps into."""

from collections import defaultdict

from checker.readers.draft import Draft, Entry
from checker.simulation.inp import Inp, Line

BY_LEVELS = "SWMM's own levels (see the flooding check, with --simulate), for {}"


def actions(inp: Inp) -> list[Line]:
    """The lines of the control rules that act on a link, which is their third word."""
    acting, lines = False, []
    for line in inp["CONTROLS"]:
        if word := line.keyword(0, ("RULE", "IF", "THEN", "ELSE", "PRIORITY")):
            acting = word in ("THEN", "ELSE")
        if acting:
            lines.append(line)
    return lines


def never_starts(inp: Inp, pump: Line, room: float | None) -> bool:
    """`room` is the most depth that its wet well can hold, in feet, if that is known."""
    if any(line.word(2).upper() == pump.key for line in actions(inp)):
        return False
    startup, shutoff = ((pump.loose(at) or 0) * inp.foot for at in (5, 6))
    if startup > 0 and (room is None or startup < room):
        return False
    return bool(pump.keyword(4, ["OFF"])) or shutoff > 0


def name_raised_speeds(inp: Inp, nodes: dict[str, Entry], draft: Draft) -> None:
    """A pump's setting multiplies the flow of its curve."""
    pumps = inp.latest("PUMPS")
    for line in actions(inp):
        pump, setting = pumps.get(line.word(2).upper()), line.loose(5)
        if pump is None or (outlet := nodes.get(pump.word(2).upper())) is None:
            continue
        if line.keyword(5, ["CURVE"]):
            setting = max((value for _, value in inp.curve(line.word(6))[1]), default=1)
        elif line.keyword(5, ["TIMESERIES"]):
            setting = max((value for _, value in inp.series(line.word(6))), default=1)
        if line.keyword(3, ["SETTING"]) and (setting or 0) > 1:
            needs = "--simulate, for a control rule that runs a pump above its curve"
            draft.unmodelled(needs, line.location, flow_below=[outlet["id"]])


def unpumped_mains(nodes: dict[str, Entry], draft: Draft) -> None:
    """To SWMM, FORCE_MAIN is only a round section with another friction formula when it is full.

    With no pump and no sealed cover above it, the water stands in an open manhole.
    """
    leaving = defaultdict[str, list[Entry]](list)
    for item in draft.entries("pipes"):
        if item.get("kind") == "force_main":
            leaving[item["from"].upper()].append(item)
    pressed = [item["to"].upper() for item in draft.entries("links") if item["kind"] == "pump"]
    pressed += [
        key
        for key, node in nodes.items()
        if "cover_head" in node or node.get("kind") == "lift_station"
    ]
    for key in pressed:
        pressed += [item["to"].upper() for item in leaving.pop(key, ())]
    falling = []
    for item in (item for items in leaving.values() for item in items):
        if item.get("invert_down", 0) <= item.get("invert_up", 0):
            del item["kind"]
            falling.append(item["id"])
        else:
            needs = BY_LEVELS.format("a force main that climbs with no pump")
            draft.unmodelled(needs, draft.name, level_above=[item["from"]])
    draft.note(
        "Nothing pumps into {}, so its FORCE_MAIN section is checked as a gravity pipe, with its"
        " Manning's n.",
        falling,
    )
