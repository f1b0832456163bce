"""Hydraflow Storm Sewers projects (.stm). The format is read as real files show it."""

import math
from collections import Counter, defaultdict
from pathlib import Path
from statistics import median

from checker.model.fields import Base
from checker.model.figures import Figure
from checker.readers.draft import Draft, Entry, Hints
from checker.readers.hydraflow.lines import DROP_INLETS, INLETS, MANHOLE, Line
from checker.readers.hydraflow.rainfall import read_rainfall
from checker.readers.hydraflow.text import SAVE_AGAIN, Project, as_numbers, read_project
from checker.readers.inference import settle_system
from checker_common.problems import WHICH_UNITS, InputError, Problem

_PROGRAM = "Hydraflow"
_OF_A_STRUCTURE = frozenset(
    {"rim", "x", "kind", "sump", "gutter", "opening", "junction_k", "bypass_to"}
)
_LEAST_INCHES, _LEAST_MILLIMETRES = 12, 20  # for the typical rise of a file
_SMALLEST_PIPE = 6  # in
_SAME_RIM, _SAME_AREA = 0.05, 0.05  # ft, and a share of the area
_AT_A_STRUCTURE = 3  # ft from its center, within which a pipe may stop at its wall
_SETTINGS_NOT_FOLLOWED = {
    "Supress Pipe Travel Time": "Hydraflow was told to leave out the travel time in the pipes."
    " It is counted here, which gives lower flows.",
    "Check for Inlet Control?": "Hydraflow was told to check for inlet control. That is not"
    " checked here.",
    "Use Inlet Captured Flows in System": "Hydraflow was told to put only captured flows in the"
    " pipes. Here they take all the runoff, unless the ruleset says otherwise.",
}


def read_hydraflow(path: Path, hints: Hints, draft: Draft) -> None:
    _Reader(read_project(path, draft.notes), hints, draft).read()


class _Reader:
    def __init__(self, project: Project, hints: Hints, draft: Draft) -> None:
        self.project, self.settings, self.draft = project, project.settings, draft
        si = self.settings.flag("SI Units?") or self.settings.flag("Metric Units?")
        if si is None and self.settings.flag("SI Units?") is None:
            if hints.units is None:
                message = "The file does not state its units."
                raise InputError(
                    Problem(message, "Give --units.", draft.name, question=WHICH_UNITS)
                )
            si = hints.units == "si"
        draft.data["units"] = "si" if si else "us"
        if name := self.settings.text("Project Name"):
            draft.data["name"] = name
        settle_system(draft, hints, "storm", "storm")
        self.lines = [Line(block, bool(si)) for block in project.lines]
        self.numbered: dict[float, Line] = {}
        self.outfalls: dict[Line, Entry] = {}
        self._notes: dict[str, list[str]] = defaultdict(list)

    def read(self) -> None:
        self._join()
        self._name()
        self._settle_size_unit()
        nodes = {line: line.structure() | self._junction(line) for line in self.lines}
        for line in self.lines:
            if line.below:
                self._rim_below(line, nodes[line.below])
        pipes = {line: line.pipe(self._end_of(line)) for line in self.lines}
        self._known_flows(pipes)
        read_rainfall(self.project, self._catchments(), self.draft)
        for line in self.lines:
            self._stored_results(line)
            self._add(line, nodes[line], pipes[line])
        for line, entry in self.outfalls.items():
            self.draft.add("nodes", entry, line.block.where())
        self._doubt_outfalls()
        self._note_what_is_unused()
        for sentence, ids in self._notes.items():
            self.draft.note(sentence, ids)

    def _join(self) -> None:
        for line in self.lines:
            number = line.block.setting("Line No.")
            if number < 1 or self.numbered.setdefault(number, line) is not line:
                message = f"Line No. {number:g} is repeated or under 1, so the file is damaged."
                raise InputError(Problem(message, SAVE_AGAIN, line.block.where()))
        for line in self.lines:
            line.below = self.numbered.get(line.block.setting("Downstream Line No."))

    def _name(self) -> None:
        """Lines are joined by their numbers, so their labels may be blank or repeated."""
        for label, field, blank in (("Line ID", "id", "Line"), ("Inlet ID", "node", "Structure")):
            names = {
                at: line.block.text(label) or f"{blank} {at:g}"
                for at, line in self.numbered.items()
            }
            uses = Counter(names.values())
            for at, name in names.items():
                if uses[name] > 1:
                    self._notes["These labels repeat, and are given their lines' numbers: {}."] += [
                        name
                    ]
                setattr(
                    self.numbered[at], field, f"{name} (line {at:g})" if uses[name] > 1 else name
                )
        self._node_ids = {line.node for line in self.lines}

    def _settle_size_unit(self) -> None:
        """Civil 3D's files give sizes in feet or metres, though the program shows inches or mm."""
        lines, si = self.lines, self.lines[0].si
        rises = {
            line: rise for line in lines if (rise := as_numbers(line.block.row("Rise").values))
        }
        sizes = [rise[0] for rise in rises.values() if rise[0] > 0] or [0]
        small = median(sizes) >= (_LEAST_MILLIMETRES if si else _LEAST_INCHES)
        if (
            not (small or si or "civil 3d" in self.project.title.lower())
            and min(sizes) >= _SMALLEST_PIPE
        ):
            small = any(
                (rim := line.length("Ground / Rim Elev Up", "rim"))
                and rim - (line.inverts[0] or 0) < rise[0]
                for line, rise in rises.items()
            )
        for line in lines:
            line.size_unit = line.foot * (1 if not small else 1 / 1000 if si else 1 / 12)
        if small:
            unit = "millimeters" if si else "inches"
            self.draft.notes.append(f"By their values, rise and span are taken in {unit}.")

    def _rim_below(self, line: Line, node: Entry) -> None:
        """A structure's own line gives its rim, and each line that enters it repeats that."""
        rim = line.length("Ground / Rim Elev Dn", "")
        if node["rim"] is None:
            node["rim"] = rim
        elif rim and abs(rim - node["rim"]) > _SAME_RIM:
            sentence = "The downstream rim of {} is not that of the line below, and is not used."
            self._notes[sentence].append(line.id)

    def _junction(self, line: Line) -> Entry:
        entry: Entry = {}
        k = line.value("Junction Loss Coeff", "junction_k")
        automatic = self.settings.flag("Auto Compute Junct. Loss Coeff.")
        if automatic and not line.length("Velocity Up", ""):
            sentence = "Hydraflow has not yet computed K at {}, so the ruleset's losses are used."
            self._notes[sentence].append(line.node)
        elif line.block.text("Junction Loss Coeff"):
            entry["junction_k"] = k or Base(0)
        if line.junction_type not in (MANHOLE, *INLETS):
            self._notes["The Junction Type of {} is not known, so it is checked as a manhole."] += [
                line.node
            ]
        if line.junction_type in DROP_INLETS:
            sentence = "The drop inlet at {} has no curb beside it, so its gutter is not read."
            self._notes[sentence].append(line.node)
        if line.junction_type in INLETS and not line.value("Inlet Sag", "sump"):
            number = line.value("Downstream Inlet No.", "bypass_to") or 0
            if (target := self.numbered.get(number)) and target is not line:
                entry["bypass_to"] = target.node
            elif number > 0 and target is None:
                label = "Downstream Inlet No."
                line.fault(f"{label}: There is no line {number:g}.", label, "bypass_to")
        return entry

    def _end_of(self, line: Line) -> str:
        if line.below:
            return line.below.node
        if number := line.block.setting("Downstream Line No."):
            return f"line {number:g}"  # There is no such node, which makes it a bad row.
        name = f"Outfall of {line.id}"
        while name in self._node_ids:
            name += "'"
        entry = {"id": name, "kind": "outfall", "tailwater": self._starting_level(line, name)}
        rim, invert = line.length("Ground / Rim Elev Dn", ""), line.inverts[1]
        if rim and invert is not None and rim < invert + (line.height or 0):
            self._notes["The ground at {} is below the pipe's crown, and is no rim."].append(name)
        else:
            entry["rim"] = rim
        self.outfalls[line] = entry | line.places[1]
        return name

    def _doubt_outfalls(self) -> None:
        """A pipe that the drawing left unconnected is exported as an outfall on another line."""
        drawn = [line for line in self.lines if line.places[0]]
        last = [line for line in drawn if line in self.outfalls]
        if len(self.outfalls) < 2 or not last:
            return
        import shapely

        tree = shapely.STRtree(shapely.linestrings([list(map(_place, x.places)) for x in drawn]))
        ends = [_place(line.places[1]) for line in last]
        for at, near in tree.query(shapely.points(ends), "dwithin", _AT_A_STRUCTURE).T.tolist():
            line, other = last[at], drawn[near]
            beside = math.dist(ends[at], _place(other.places[1])) <= _AT_A_STRUCTURE
            if not beside and other.below is not line:
                needs = f"a junction in Hydraflow where {line.id} ends on {other.id}"
                self.draft.unmodelled(needs, line.block.where(), flow_below=[other.node])

    def _starting_level(self, line: Line, name: str) -> Base | None:
        """The heading has the first outfall's level, and each line the one that it started from."""
        stated = self.settings.setting("Starting HGL") * line.foot
        levels = [line.length("HGL Down", ""), None if self.outfalls else stated]
        rule, invert = self.settings.text("Min. Starting Depth"), line.inverts[1]
        if at_crown := rule.lower() == "crown":
            levels.append(invert + line.height if invert is not None and line.height else None)
        if stated and not any(levels[:2]):
            needs = "a starting level for each outfall: compute the results in Hydraflow, and save"
            self.draft.unmodelled(needs, line.block.where(), level_above=[name])
        elif any(levels):
            self._notes["Hydraflow's starting level is taken as the tailwater at {}."].append(name)
        else:
            start = f", and not as starting from '{rule}' depth" if rule and not at_crown else ""
            self._notes[f"With no starting level, {{}} is taken as a free outfall{start}."] += [
                name
            ]
        return max(map(Base, filter(None, levels)), default=None)

    def _known_flows(self, pipes: dict[Line, Entry]) -> None:
        """Unless they accumulate, each is all the known flow that its line carries."""
        flows = {line: line.known_flow for line in self.lines}
        if self.settings.flag("Accumulate Known Qs") is False and any(flows.values()):
            self.draft.notes.append(
                "As in the file, known flows are not added downstream. A line with none carries"
                " those that reach it."
            )
            if not any(line.catchment([0, 0, 0]) for line in self.lines):
                for line, flow in flows.items():
                    pipes[line]["flow"] = Base(flow) or None
                return
            flows = _gains(flows)
        for line, flow in flows.items():
            if flow:
                load = {"node": line.node, "name": "Known Q", "flow": Base(flow)}
                self.draft.add("loads", load, line.block.where("Known Q"))

    def _catchments(self) -> float:
        """Adds them. Gives the minimum Tc in minutes if an inlet time is less, or else 0."""
        coefficients = [self.settings.setting(f"Composite C{at}") for at in (1, 2, 3)]
        least, short = self.settings.setting("Minimum Tc used to calc Intensity"), False
        for line in self.lines:
            if (load := line.catchment(coefficients)) is None:
                continue
            if (parts := sum(line.subareas)) and abs(parts / load["area"] - 1) > _SAME_AREA:
                sentence = "The subareas of {} do not add up to its area, and are not used."
                self._notes[sentence].append(line.id)
            if load["inlet_time"] is None and least > 0:
                load["inlet_time"] = Base(60 * least)
                self._notes["With no inlet time, {} takes the file's minimum Tc."].append(line.node)
            if 0 < (load["inlet_time"] or 0) < 60 * least:
                short = True
            self.draft.add("loads", load, line.block.where("Drainage Area"))
            self.draft.data["whole_area_only"] = True  # Hydraflow tries no partial areas.
        return least if short else 0

    def _stored_results(self, line: Line) -> None:
        """A file that was never computed has no velocities, whatever levels it holds."""
        if not line.length("Velocity Up", ""):
            return
        level, flow = ("m", "m3/s") if line.si else ("ft", "cfs")
        results = (
            (
                "pipe",
                line.id,
                "flow",
                flow,
                (line.stored_flow() or 0) / line.foot**3,
                "Velocity Up",
            ),
            ("pipe", line.id, "hgl_up", level, line.value("HGL Up", ""), "HGL Up"),
            ("node", line.node, "hgl", level, line.value("HGL Junct", ""), "HGL Junct"),
        )
        for kind, id_, fact, unit, value, label in results:
            if value:
                places, where = 3 if line.si else 2, line.block.where(label)
                self.draft.figures.append(
                    Figure(
                        kind, id_, fact, unit, round(value, places), 0.1**places, where, _PROGRAM
                    )
                )

    def _add(self, line: Line, node: Entry, pipe: Entry) -> None:
        node = self.draft.add("nodes", node, line.block.where("Inlet ID"))
        pipe = self.draft.add("pipes", pipe, line.block.where())
        for problem, key in line.faults:
            self.draft.bad_row(problem, key, node if key in _OF_A_STRUCTURE else pipe)

    def _note_what_is_unused(self) -> None:
        notes = self.draft.notes
        notes += [
            text for label, text in _SETTINGS_NOT_FOLLOWED.items() if self.settings.flag(label)
        ]
        notes.append(
            "Hydraflow's design limits, such as its least cover, slope and velocity, are not"
            " criteria here. Its part descriptions are not taken as materials."
        )
        if self.draft.figures:
            notes.append(
                "Hydraflow's stored grade lines, and the flows that its velocities imply, are"
                " compared as submitted figures. It follows its own rules for travel time and the"
                " water surface, so a difference is an advisory."
            )
        sentence = "The user-defined ground points and crossings of {} are not read."
        for line in self.lines:
            rows = [*line.block.unlabelled, line.block.row("User def. Sta")]
            if any(any(as_numbers(row.values) or ()) for row in rows):
                self._notes[sentence].append(line.id)


def _place(entry: Entry) -> tuple[float, float]:
    return entry["x"], entry["y"]


def _gains(flows: dict[Line, float]) -> dict[Line, float]:
    """The loads that bring each line up to its flow. A line never carries less than reaches it."""
    waiting = Counter(line.below for line in flows)
    arriving, gains = defaultdict[Line | None, float](float), dict(flows)
    ready = [line for line in flows if not waiting[line]]
    for line in ready:
        gains[line] = max(flows[line] - arriving[line], min(flows[line], 0))
        arriving[line.below] += arriving[line] + gains[line]
        waiting[line.below] -= 1
        if line.below and not waiting[line.below]:
            ready.append(line.below)
    return gains
