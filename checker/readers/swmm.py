"""EPA SWMM input files: the network."""

from pathlib import Path
from typing import get_args

from checker.model.fields import Base
from checker.model.nodes import NodeKind
from checker.readers.draft import Draft, Entry, Hints
from checker.readers.inference import in_plan, settle_system
from checker.readers.swmm_flows import add_loads, pump, tailwater
from checker.simulation.inp import SECTIONS, Inp, Line
from checker_common.problems import InputError, Problem

_NODES = ("JUNCTIONS", "STORAGE", "DIVIDERS", "OUTFALLS")
_OTHER_LINKS = {"WEIRS": "weir", "ORIFICES": "orifice", "OUTLETS": "outlet"}
_TWO_SIZES = {
    "RECT_CLOSED": "box",
    "HORIZ_ELLIPSE": "ellipse",
    "VERT_ELLIPSE": "ellipse",
    "ARCH": "arch",
}
_OPEN = ("RECT_OPEN", "TRAPEZOIDAL", "TRIANGULAR", "PARABOLIC", "POWER", "IRREGULAR", "STREET")
_NO_HEIGHT = ("IRREGULAR", "STREET", "DUMMY")
_DIVIDER_DEPTH = {"OVERFLOW": 4, "CUTOFF": 5, "TABULAR": 5, "WEIR": 7}


def read_swmm(path: Path, hints: Hints, draft: Draft) -> None:
    inp = Inp.read(path, draft.notes)
    if not inp["CONDUITS"]:
        raise InputError(
            Problem(
                "This SWMM file has no [CONDUITS].", "Check that it is the right file.", draft.name
            )
        )
    storm, sewage = bool(inp["SUBCATCHMENTS"]), bool(inp["DWF"] or inp["RDII"])
    system = settle_system(
        draft,
        hints,
        "storm" if storm and not sewage else None,
        "sanitary" if sewage and not storm else "storm",
    )
    draft.data["units"], draft.swmm_model = "si" if inp.si else "us", path
    if inp.title:
        draft.data["name"] = inp.title
    reader = _Reader(inp, draft)
    reader.read()
    add_loads(inp, system, reader.node_id, draft)
    draft.problems += inp.problems
    draft.note(
        "These sections are not SWMM's own, and are ignored: {}.",
        [name for name in inp.sections if name and name not in SECTIONS],
    )
    if any(line.number(at) for line in inp["LOSSES"] for at in (1, 2, 3)):
        draft.notes.append("The model's own loss coefficients count only in its simulation.")


class _Reader:
    def __init__(self, inp: Inp, draft: Draft) -> None:
        self.inp, self.draft = inp, draft
        self.nodes: dict[str, Entry] = {}
        self.floors: dict[str, float] = {}
        self.sections = {line.key: line for line in inp["XSECTIONS"]}
        self.unsolved: list[str] = []

    def node_id(self, line: Line, at: int) -> str:
        """The id of the node that a line names, which SWMM matches in any letter case."""
        word = line.word(at)
        if word.upper() in self.nodes:
            return str(self.nodes[word.upper()]["id"])
        return word

    def feet(self, line: Line, at: int) -> Base | None:
        value = line.number(at)
        return None if value is None else Base(value * self.inp.foot)

    def read(self) -> None:
        for section in _NODES:
            for line in self.inp[section]:
                self.node(section, line)
        if not self.nodes:
            raise InputError(
                Problem("This SWMM file has no nodes.", "Check that it is whole.", self.draft.name)
            )
        for line in self.inp["COORDINATES"]:
            if line.key in self.nodes and None not in (
                place := (self.feet(line, 1), self.feet(line, 2))
            ):
                self.nodes[line.key]["sketch"] = place
        for line in self.inp["TAGS"]:
            if (
                line.key == "NODE"
                and line.word(1).upper() in self.nodes
                and line.word(2) in get_args(NodeKind)
            ):
                self.nodes[line.word(1).upper()]["kind"] = line.word(2)
        for line in self.inp["CONDUITS"]:
            self.conduit(line)
        self.pumps()
        for section, kind in _OTHER_LINKS.items():
            for line in self.inp[section]:
                self.draft.add("links", self.ends(line) | {"kind": kind}, line.location)
                self.unsolved.append(line.word(0))
        self.draft.note(
            "The steady solver cannot handle {}, so only their geometry is checked.", self.unsolved
        )

    def node(self, section: str, line: Line) -> None:
        floor, depth = self.feet(line, 1), None
        if floor is None:
            self.inp.problems.append(
                Problem("The node's invert elevation is missing.", "Add it.", line.location)
            )
        entry: Entry = {"id": line.word(0)}
        if section == "OUTFALLS":
            entry |= {"kind": "outfall", "tailwater": tailwater(self.inp, line)}
        else:
            depth = self.feet(
                line, _DIVIDER_DEPTH.get(line.word(3).upper(), 4) if section == "DIVIDERS" else 2
            )
        if depth and floor is not None:  # a MaxDepth of 0 gives no rim
            entry["rim"] = Base(floor + depth)
        self.nodes[line.key] = self.draft.add("nodes", entry, line.location)
        self.floors[line.key] = floor or 0.0

    def ends(self, line: Line) -> Entry:
        return {"id": line.word(0), "from": self.node_id(line, 1), "to": self.node_id(line, 2)}

    def invert(self, line: Line, node_at: int, offset_at: int) -> Base | None:
        floor = self.floors.get(line.word(node_at).upper())
        offset = None if line.word(offset_at) == "*" else self.feet(line, offset_at)
        if floor is None:
            return None
        if self.inp.option("LINK_OFFSETS") == "ELEVATION":
            return Base(floor if offset is None else offset)
        return Base(floor + (offset or 0))

    def conduit(self, line: Line) -> None:
        if len(line.words) < 7 or line.key not in self.sections:
            message = "The conduit's line is incomplete, or it has none under [XSECTIONS]."
            self.inp.problems.append(
                Problem(
                    message, "Check that the file is whole.", line.location, f"pipe {line.word(0)}"
                )
            )
            return
        up, down, length = self.invert(line, 1, 5), self.invert(line, 2, 6), self.feet(line, 3)
        section = self.sections[line.key]
        shape = section.word(1).upper()
        entry = self.ends(line) | {
            "length": in_plan(length, up, down),
            "n": line.number(4) or None,
            "invert_up": up,
            "invert_down": down,
        }
        entry |= self.channel(section, shape) if shape in _OPEN else self.pipe(section, shape)
        if shape not in _NO_HEIGHT:
            entry["barrels"] = int(section.number(6) or 1)
        if entry.get("shape") == "other":
            self.unsolved.append(line.word(0))
        self.draft.add("channels" if shape in _OPEN else "pipes", entry, line.location)

    def pipe(self, line: Line, shape: str) -> Entry:
        height = None if shape in _NO_HEIGHT else self.feet(line, 2)
        if shape == "FORCE_MAIN":
            hazen = self.inp.option("FORCE_MAIN_EQUATION") != "D-W"
            return {
                "kind": "force_main",
                "diameter": height,
                "hazen_williams_c": line.number(3) or None if hazen else None,
            }
        if shape == "CIRCULAR":
            return {"diameter": height}
        if shape not in _TWO_SIZES:
            return {"shape": "other", "height": height}
        if shape != "RECT_CLOSED" and (line.number(4) or not line.number(3)):
            return {"shape": "other"}  # a code from SWMM's list of standard sizes
        return {"shape": _TWO_SIZES[shape], "height": height, "width": self.feet(line, 3)}

    def channel(self, line: Line, shape: str) -> Entry:
        if shape in _NO_HEIGHT:
            return {"shape": "other"}
        height, width = self.feet(line, 2), self.feet(line, 3)
        if shape == "RECT_OPEN":
            return {"shape": "rectangle", "height": height, "width": width}
        if shape == "TRIANGULAR" and height and width:
            return {"shape": "triangle", "height": height, "side_slope": width / 2 / height}
        if shape == "TRAPEZOIDAL" and line.number(4) == line.number(5):
            name = "trapezoid" if width else "triangle"
            return {
                "shape": name,
                "height": height,
                "width": width or None,
                "side_slope": line.number(4),
            }
        return {"shape": "other", "height": height}

    def pumps(self) -> None:
        """Pumps side by side make one link; they are listed on their station."""
        stations: dict[str, list[Line]] = {}
        for line in self.inp["PUMPS"]:
            stations.setdefault(line.word(1).upper(), []).append(line)
        for key, lines in stations.items():
            for line in {line.word(2).upper(): line for line in reversed(lines)}.values():
                self.draft.add("links", self.ends(line) | {"kind": "pump"}, line.location)
            if key not in self.nodes:
                continue
            node, pumps = self.nodes[key], [pump(self.inp, line) for line in lines]
            node["kind"] = "lift_station"
            if all(pumps):
                node["pumps"] = pumps
            else:
                self.draft.notes.append(
                    f"The pumps at {node['id']} are ideal or have no usable curve, so their "
                    "capacity is not known."
                )
            if depths := [depth for line in lines if (depth := self.feet(line, 6))]:
                node["wet_well_level"] = Base(self.floors[key] + min(depths))
                self.draft.notes.append(
                    "A wet well's level is taken as that at which its pumps shut off."
                )
