"""EPA SWMM input files: the network."""

from collections import defaultdict
from pathlib import Path
from typing import get_args

from checker.model.fields import Base
from checker.model.nodes import NodeKind
from checker.readers.draft import Draft, Entry, Hints
from checker.readers.inference import in_plan, settle_system
from checker.readers.swmm_dividers import divide
from checker.readers.swmm_flows import add_loads, pump, tailwater
from checker.readers.swmm_omissions import name_omissions, offer_a_run
from checker.readers.swmm_pumping import name_raised_speeds, never_starts, unpumped_mains
from checker.readers.swmm_sections import OPEN, channel, entrance, pipe, shape_of
from checker.simulation.inp import LINKS, NODES, Inp, Line
from checker_common.problems import InputError, Problem

_OTHER_LINKS = {"WEIRS": "weir", "ORIFICES": "orifice", "OUTLETS": "outlet"}
_FARTHEST = 1e9  # ft, of a place on the plan
_HAIR = 0.001  # ft. SWMM too says nothing of an end this little below its node.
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
    reader.drop_runoff_outfalls()
    divide(inp, reader.nodes, draft)
    name_raised_speeds(inp, reader.nodes, draft)
    name_omissions(inp, reader.nodes, draft)
    offer_a_run(inp, path, hints, draft)
    draft.inputs += [file for file, lines in inp.files.items() if lines]
    draft.problems += inp.problems


class _Reader:
    def __init__(self, inp: Inp, draft: Draft) -> None:
        self.inp, self.draft = inp, draft
        self.nodes: dict[str, Entry] = {}
        self.floors: dict[str, float] = {}
        self.sections, self.losses = inp.latest("XSECTIONS"), inp.latest("LOSSES")
        self.unsolved: list[str] = []
        self.raised: list[str] = []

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
        for section in NODES:
            for line in self.inp[section]:
                self.node(section, line)
        if not self.nodes:
            raise InputError(
                Problem("This SWMM file has no nodes.", "Check that it is whole.", self.draft.name)
            )
        self.sketch()
        for line in self.inp["TAGS"]:
            if (
                line.key == "NODE"
                and line.word(1).upper() in self.nodes
                and line.word(2) in get_args(NodeKind)
            ):
                self.nodes[line.word(1).upper()]["kind"] = line.word(2)
        for line in self.inp["CONDUITS"]:
            self.conduit(line)
        self.draft.note(
            "An end of {} lies below its node's floor, and is raised to it, as SWMM does.",
            list(dict.fromkeys(self.raised)),
        )
        self.pumps()
        if self.inp["PUMPS"]:
            self.rising_mains()
        unpumped_mains(self.nodes, self.draft)
        for section, kind in _OTHER_LINKS.items():
            for line in self.inp[section]:
                self.draft.add("links", self.ends(line) | {"kind": kind}, line.location)
                self.unsolved.append(line.word(0))
        self.draft.note(
            "The steady solver cannot handle {}, so only their geometry is checked.", self.unsolved
        )

    def sketch(self) -> None:
        """Places serve only the plan, so those in outsize map units are scaled down."""
        places = {
            key: (x * self.inp.foot, y * self.inp.foot)
            for key, line in self.inp.latest("COORDINATES").items()
            if key in self.nodes
            and (x := line.loose(1)) is not None
            and (y := line.loose(2)) is not None
        }
        farthest = max((abs(value) for place in places.values() for value in place), default=0)
        scale = 1 if farthest < _FARTHEST else _FARTHEST / 2 / farthest
        for key, (x, y) in places.items():
            self.nodes[key]["sketch"] = (Base(x * scale), Base(y * scale))

    def drop_runoff_outfalls(self) -> None:
        """An outfall that takes only runoff from the ground is no part of the network."""
        inp = self.inp
        used = {line.word(at).upper() for name in LINKS for line in inp[name] for at in (1, 2)}
        used |= {line.key for name in ("DWF", "INFLOWS") for line in inp.flows(name)}
        loaded = {line.word(2).upper() for line in inp["SUBCATCHMENTS"]}
        apart = [self.nodes[key]["id"] for key in inp.latest("OUTFALLS") if key not in used]
        apart = [id_ for id_ in apart if id_.upper() in loaded]
        for section, key in (("nodes", "id"), ("loads", "node")) if apart else ():
            self.draft.data[section] = [
                entry for entry in self.draft.entries(section) if entry[key] not in apart
            ]
        for id_ in apart:
            del self.nodes[id_.upper()]
        self.draft.note(
            "Only runoff, and no conduit, reaches the outfall {}: it is left out.", apart
        )

    def node(self, section: str, line: Line) -> None:
        floor, depth, seal = self.feet(line, 1), None, None
        if floor is None:
            self.inp.problems.append(
                Problem("The node's invert elevation is missing.", "Add it.", line.location)
            )
        entry: Entry = {"id": line.word(0)}
        if section == "OUTFALLS":
            entry |= {"kind": "outfall", "tailwater": tailwater(self.inp, line)}
            if line.keyword(2, ["NORMAL"]):
                entry["normal_tailwater"] = True
        elif section == "STORAGE":
            depth, seal = self.feet(line, 2), line.loose(6 if line.keyword(4, ["TABULAR"]) else 8)
        else:
            at = _DIVIDER_DEPTH.get(line.keyword(3, _DIVIDER_DEPTH), 4)
            at = at if section == "DIVIDERS" else 2
            depth, seal = self.feet(line, at), line.loose(at + 2)
        if depth and floor is not None:  # a MaxDepth of 0 gives no rim
            entry["rim"] = Base(floor + depth)
        if seal and seal > 0:
            entry |= {
                "pressure_cover": True,
                "cover_head": Base(min(seal * self.inp.foot, _FARTHEST / 2)),
            }
        self.nodes[line.key] = self.draft.add("nodes", entry, line.location)
        self.floors[line.key] = floor or 0.0

    def ends(self, line: Line) -> Entry:
        return {"id": line.word(0), "from": self.node_id(line, 1), "to": self.node_id(line, 2)}

    def invert(self, line: Line, node_at: int, offset_at: int) -> Base | None:
        floor = self.floors.get(line.word(node_at).upper())
        offset = None if line.word(offset_at)[:1] == "*" else self.feet(line, offset_at)
        if floor is None:
            return None
        if offset is None:
            return Base(floor)
        level = (
            offset if self.inp.option("LINK_OFFSETS").startswith("ELEVATION") else floor + offset
        )
        if level < floor - _HAIR:
            self.raised.append(line.word(0))
        return Base(max(level, floor))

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
        shape = shape_of(section)
        entry = self.ends(line) | {
            "length": in_plan(length, up, down),
            "n": line.number(4) or None,
            "invert_up": up,
            "invert_down": down,
        }
        entry |= (channel if shape in OPEN else pipe)(self.inp, section)
        entry |= entrance(section, self.losses.get(line.key), entry)
        if entry.get("shape") == "other":
            self.unsolved.append(line.word(0))
        self.draft.add("channels" if shape in OPEN else "pipes", entry, line.location)

    def rising_mains(self) -> None:
        """The round pipes that climb from a pump, through nodes that can hold the head."""
        pipes = {item["id"]: item for item in self.draft.entries("pipes")}
        leaving, arriving = defaultdict(list), defaultdict(list)
        for name in LINKS:
            for line in self.inp[name]:
                leaving[line.word(1).upper()].append(pipes.get(line.word(0), {}))
                if name != "PUMPS":
                    arriving[line.word(2).upper()].append(pipes.get(line.word(0), {}))
        found: list[Entry] = []
        for line in self.inp["PUMPS"]:
            key, run = line.word(2).upper(), list[Entry]()
            while key in self.nodes and len(leaving[key]) == 1:
                node, (item,) = self.nodes[key], leaving[key]
                pumped = all(i.get("kind") == "force_main" or i in run for i in arriving[key])
                if not pumped or item in run or None in map(item.get, ("diameter", "invert_down")):
                    break
                climbs = item["invert_down"] > item["invert_up"]
                top = node.get("rim", self.floors[key] + item["diameter"])
                holds = top + node.get("cover_head", 0) > item["invert_down"]
                if not ((holds and (climbs or "cover_head" in node)) or "kind" in item):
                    break
                run.append(item)
                if climbs:
                    found += [each for each in run if "kind" not in each]
                    for each in run:
                        each["kind"] = "force_main"
                key = item["to"].upper()
        for item in found:
            self.nodes[item["from"].upper()].setdefault("kind", "junction")
        self.draft.note(
            "A pump drives the water up {}, which is taken as a force main.",
            [item["id"] for item in found],
        )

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
            room = None
            if "rim" in node and not self.inp.option("ALLOW_PONDING").startswith("YES"):
                room = node["rim"] + node.get("cover_head", 0) - self.floors[key]
            if all(never_starts(self.inp, line, room) for line in lines):
                self.draft.notices.append(
                    f"No pump at {node['id']} ever starts, so the station's capacity is not"
                    " checked. Give a startup depth within the wet well, or a control rule."
                )
            elif all(pumps):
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
