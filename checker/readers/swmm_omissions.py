"""EPA SWMM input files: what the steady check does not model, and what hangs on it."""

import math
from pathlib import Path

from checker.readers.draft import Draft, Entry, Hints
from checker.readers.swmm_pumping import BY_LEVELS, actions
from checker.simulation.inp import SECTIONS, Inp, Line

_LARGEST_MANHOLE = 200  # sq ft in plan, or 16 ft across. A larger storage node is a pond.
_MANHOLE_LOSS = 1.5  # velocity heads: a square entrance, and the whole of the exit
_BY_RUN = "--simulate, for {}"
_WORDS = {  # the most that SWMM reads of a line
    "JUNCTIONS": 6, "OUTFALLS": 6, "STORAGE": 13, "DIVIDERS": 11, "CONDUITS": 9, "PUMPS": 7,
    "XSECTIONS": 8, "LOSSES": 6, "DWF": 7, "INFLOWS": 8,
}  # fmt: skip


def name_omissions(inp: Inp, nodes: dict[str, Entry], draft: Draft) -> None:
    conduits, losses = inp.latest("CONDUITS"), inp.latest("LOSSES")

    def omit(what: str, lines: list[Line], flow: bool = False, level: bool = False) -> None:
        """The flow below, or the level above, each line's node or the head of its conduit."""
        if not lines:
            return
        keys = [line.key if is_node(line) else conduits[line.key].word(1).upper() for line in lines]
        ids = [nodes[key]["id"] for key in dict.fromkeys(keys) if key in nodes]
        if flow:
            draft.unmodelled(_BY_RUN.format(what), lines[0].location, flow_below=ids)
        if level:
            draft.unmodelled(BY_LEVELS.format(what), lines[0].location, level_above=ids)
        draft.note(f"The steady check does not model {what}: {{}}.", _names(lines))

    node_lines = {line.location for name in ("STORAGE", "OUTFALLS") for line in inp[name]}

    def is_node(line: Line) -> bool:
        return line.location in node_lines

    wells = {line.word(1).upper() for line in inp["PUMPS"]}
    ponds = [line for line in inp["STORAGE"] if _plan_area(inp, line) > _LARGEST_MANHOLE]
    omit("the storage of a pond", [line for line in ponds if line.key not in wells], flow=True)
    sections = [line for key, line in inp.latest("XSECTIONS").items() if key in conduits]
    culverts = {str(pipe["id"]).upper() for pipe in draft.entries("pipes") if "entrance" in pipe}
    unsuited = [line for line in sections if _given(line, 7) and line.key not in culverts]
    omit("a culvert code that does not suit its conduit", unsuited, level=True)
    limited = [line for line in conduits.values() if _given(line, 8)]
    omit("a conduit's flow limit", limited, flow=True, level=True)
    controlled = dict.fromkeys(line.word(2).upper() for line in actions(inp))
    shut = [conduits[key] for key in controlled if key in conduits]
    omit("a control rule on a conduit", shut, flow=True, level=True)
    lossy = [line for key, line in losses.items() if key in conduits]
    # A culvert's Kentry is read, and its exit loses a velocity head.
    large = [
        line
        for line in lossy
        if _given(line, 3)
        or (
            _given(line, 2) > 1
            if line.key in culverts
            else _given(line, 1) + _given(line, 2) > _MANHOLE_LOSS
        )
    ]
    omit("a loss beyond a manhole's", large, level=True)
    unread = [
        line
        for line in inp["OUTFALLS"]
        if line.keyword(2, ["TIMESERIES"])
        and line.key in nodes
        and "tailwater" not in nodes[line.key]
    ]
    for line in unread:
        needs = "the file of the outfall's stages, beside the model and readable"
        draft.unmodelled(needs, line.location, level_above=[nodes[line.key]["id"]])
    _name_the_rest(inp, lossy, culverts, draft)


def _name_the_rest(inp: Inp, losses: list[Line], culverts: set[str], draft: Draft) -> None:
    """What the ruleset replaces, and what cannot raise a steady flow or level."""
    if any(_given(line, at) for line in losses if line.key not in culverts for at in (1, 2, 3)):
        draft.notes.append(
            "The model's own loss coefficients count only in its simulation. The steady check"
            " takes the ruleset's losses at structures."
        )
    gated = [line for line in losses if line.keyword(4, ["YES"])]
    gated += [x for x in inp["OUTFALLS"] if x.keyword(3, ["YES"]) or x.keyword(4, ["YES"])]
    ponding = inp["JUNCTIONS"] if inp.option("ALLOW_PONDING").startswith("YES") else []
    for what, lines in (
        ("The flap gate", gated),
        ("Seepage", [line for line in losses if _given(line, 5)]),
        ("Ponding above the rim", [line for line in ponding if _given(line, 5)]),
        ("The capture by inlets", inp["INLET_USAGE"]),
    ):
        draft.note(what + " at {} counts only in the simulation.", _names(lines))
    if inp["CONTROLS"]:
        draft.notes.append("The model's control rules count only in its simulation.")
    if inp.option("MIN_SLOPE").strip("0."):
        draft.notes.append("MIN_SLOPE counts only in the simulation: slopes come from the inverts.")
    draft.note(
        "These sections are not SWMM's own, and are ignored: {}.",
        [name for name in inp.sections if name and name not in SECTIONS],
    )
    draft.note(
        "These sections have more columns than SWMM reads, which are ignored: {}.",
        [name for name, most in _WORDS.items() if any(len(x.words) > most for x in inp[name])],
    )


def offer_a_run(inp: Inp, path: Path, hints: Hints, draft: Draft) -> None:
    """Says at the top of the output what only a run of the model can give."""
    name = f'"{path.name}"' if " " in path.name else path.name
    command, loads = f"check-design {name} --simulate", draft.entries("loads")
    if any("simulated" in load for load in loads):
        which = "This model's" if all("simulated" in x for x in loads) else "Some of this model's"
        draft.notices.append(f"{which} flows come only from running it: {command}")
    elif draft.entries("unmodelled") or inp["RDII"] or inp["GROUNDWATER"]:
        draft.notices.append(f"A part of this model counts only when it is run: {command}")
    if not hints.likely_system and any("average_flow" in load for load in loads):
        draft.notices.append(
            "Dry-weather flows need a peaking factor. Name an agency with --ruleset, or use the"
            f" model's own patterns: {command}"
        )


def _names(lines: list[Line]) -> list[str]:
    return list(dict.fromkeys(line.word(0) for line in lines))


def _given(line: Line, at: int) -> float:
    return max(line.loose(at) or 0, 0)


def _plan_area(inp: Inp, line: Line) -> float:
    """About the most that a storage node covers, in square feet."""
    depth, (first, second, third) = _given(line, 2), (_given(line, at) for at in (5, 6, 7))
    if line.keyword(4, ["TABULAR"]):
        area = max((area for _, area in inp.curve(line.word(5))[1]), default=math.inf)
    elif line.keyword(4, ["FUNCTIONAL"]):
        try:
            area = first * depth**second + third
        except OverflowError:
            area = math.inf
    else:
        spread = 2 * third * depth if line.keyword(4, ("CONICAL", "PYRAMIDAL")) else 0
        area = (first + spread) * (second + spread)
    return float(area * inp.foot * inp.foot)
