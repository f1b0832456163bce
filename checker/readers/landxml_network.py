"""Which of a LandXML file's pipes and structures are in service, and how they join."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from checker.readers.draft import Draft
from checker.readers.landxml_stream import Document, Tag
from checker.readers.landxml_units import Part, Units
from checker_common.problems import name_some

OUT_OF_SERVICE = ("abandoned", "destroyed")
BODIES = ("CircStruct", "RectStruct", "InletStruct", "OutletStruct")
_TOLERANCE = 0.5  # ft in plan


@dataclass(eq=False)
class Structure(Part):
    position: complex | None = None
    inlets: list["Run"] = field(default_factory=list)
    outlets: list["Run"] = field(default_factory=list)

    @property
    def words(self) -> str:
        return f"{self.name} {self.tag.get('desc')}".lower().replace(" ", "")

    @property
    def is_null(self) -> bool:
        """Whether it only marks where a pipe ends."""
        if "nullstruct" in self.words:
            return True
        rimless = not self.tag.get("elevRim").strip("0.")
        return self.tag.first(*BODIES) is None and (rimless or bool(self.tag.first("Connection")))


@dataclass(eq=False)
class Run(Part):
    """A pipe or channel. `ends` and their `inverts` are upstream first."""

    ends: list[Structure] = field(default_factory=list)
    inverts: list[list[tuple[Tag, Units]]] = field(default_factory=list)
    turned: bool = False


class Network:
    """The `runs` of the `chosen` networks, and the `structures` that they need.

    A structure's name is the key of the whole file, so a pipe may end in another network.
    """

    def __init__(self, document: Document, chosen: list[Tag], units: Units, draft: Draft) -> None:
        self.document, self.draft, self._chosen = document, draft, set(chosen)
        self._all = [Structure(*item, draft) for item in _parts(document, "Struct", units)]
        every_run = [Run(*item, draft) for item in _parts(document, "Pipe", units)]
        self._named: dict[tuple[Tag | None, str], list[Structure]] = defaultdict(list)
        self._inverts: dict[str, dict[Structure, list[Tag]]] = defaultdict(dict)
        self._index(document)
        self._missing: dict[str, Structure] = {}
        self._notes: dict[str, list[Part]] = defaultdict(list)

        self.runs = [run for run in every_run if self._is_live(run)]
        for run in self.runs:
            self._connect(run)
        others = [run for run in every_run if not self._is_live(run)]
        self._notes["These pipes are abandoned or destroyed, and are left out: {}."] = [
            run for run in others if run.network in self._chosen
        ]
        self.structures = self._in_service(others)
        self._join_by_place()
        _name(self.structures)
        _name(self.runs)
        self._note_inflows(others)
        self._note_lost_outlets(others)
        self._note_side_entries()
        for sentence, parts in self._notes.items():
            draft.note(sentence, [part.entry.get("id") or _short(part) for part in parts])

    def _is_live(self, part: Part) -> bool:
        return part.network in self._chosen and part.state not in OUT_OF_SERVICE

    def _index(self, document: Document) -> None:
        for item in self._all:
            item.position = item.place(document, "x")
            for network in (item.network, None):
                self._named[network, item.name].append(item)
            for tag in item.tag.children:
                if tag.name == "Invert":
                    self._inverts[tag.get("refPipe")].setdefault(item, []).append(tag)
        for item in self._all:  # Some programs refer to a structure by its oID.
            self._named.setdefault((item.network, item.tag.get("oID")), [item])

    def _inverts_of(self, run: Run) -> dict[Structure, list[Tag]]:
        names = filter(None, (run.name, run.tag.get("oID")))
        return next(filter(None, map(self._inverts.get, names)), {})

    def _find(self, run: Run, key: str) -> Structure | None:
        if not (name := run.tag.get(key)):
            return None
        if own := self._named.get((run.network, name)):
            return next((item for item in own if item.state not in OUT_OF_SERVICE), own[0])
        found = self._named.get((None, name), [])
        if len(found) > 1:
            found = [item for item in found if item in self._inverts_of(run)]
        return found[0] if len(found) == 1 else None

    def _connect(self, run: Run) -> None:
        found, holders = [self._find(run, key) for key in _REFERENCES], self._inverts_of(run)
        if found.count(None) == 1:
            spare = [item for item in holders if item not in found and item.network is run.network]
            if len(spare) == 1:
                found[found.index(None)] = spare[0]
                sentence = "An end of {} is not named rightly, and is put where its invert is."
                self._notes[sentence].append(run)
        run.ends = [
            item or self._stand_in(run, key) for item, key in zip(found, _REFERENCES, strict=True)
        ]
        start, end = ({_direction(tag) for tag in holders.get(item, ())} for item in run.ends)
        drawn, reverse = "out" in start or "in" in end, "in" in start or "out" in end
        if reverse and not drawn:
            run.ends, run.turned = run.ends[::-1], True
            self._notes["By its inverts' flowDir, {} runs from refEnd to refStart."].append(run)
        elif reverse:
            sentence = "The flowDir of the inverts of {} disagree, so it runs as it is drawn."
            self._notes[sentence].append(run)
        for item, way in zip(run.ends, ("out", "in"), strict=True):
            tags = holders.get(item, [])
            tags = [tag for tag in tags if _direction(tag) == way] or tags
            run.inverts.append([(tag, item.units) for tag in tags])
        run.ends[0].outlets.append(run)
        run.ends[1].inlets.append(run)

    def _stand_in(self, run: Run, key: str) -> Structure:
        """A node for an end that has no structure."""
        stated = run.tag.get(key)
        name = stated or f"{_short(run)} {key.removeprefix('ref').lower()}"
        if not stated or name not in self._missing:
            tag = Tag(
                "Struct", {"name": name}, run.tag.line, [Tag("CircStruct", {}, 0)] * bool(stated)
            )
            self._all.append(item := Structure(tag, run.network, run.units, self.draft))
            self._missing[name] = item
            if stated:
                hint = "Export the network that holds it as well, or correct the name."
                item.fault(f"{key}: No single structure is named '{stated}'.", hint=hint)
        if not stated:
            sentence = "An end of {} has no structure in the file, and is given a node of its own."
            self._notes[sentence].append(run)
        return self._missing[name]

    def _in_service(self, others: list[Run]) -> list[Structure]:
        """One that serves only pipes that are left out goes with them."""
        serving = {self._find(run, key) for run in others for key in _REFERENCES}
        kept = []
        for item in self._all:
            used = bool(item.inlets or item.outlets)
            if used or (self._is_live(item) and item not in serving):
                kept.append(item)
            elif item.network in self._chosen:
                self._notes["These structures are out of service, and are left out: {}."] += [item]
            if used and item.state in OUT_OF_SERVICE:
                hint = "Correct the state of the structure, or of its pipes."
                item.fault(f"It is {item.state}, but a pipe in service meets it.", hint=hint)
            elif used and item.network not in self._chosen:
                self._notes["Of the networks that are left out, only {} is used."].append(item)
        return kept

    def _join_by_place(self) -> None:
        """Civil 3D gives each free end of a pipe its own null structure, even where two meet."""
        gone: set[Structure] = set()
        for group in _coincident(self.structures):
            if (kept := _survivor(group)) is None:
                continue
            for item in group:
                if item is not kept and (item.is_null or not item.outlets):
                    for end, runs in enumerate((item.outlets, item.inlets)):
                        for run in runs:
                            run.ends[end] = kept
                    kept.outlets += item.outlets
                    kept.inlets += item.inlets
                    gone.add(item)
            sentence = "Ends that lie within 0.5 ft (0.15 m) of each other are joined at {}."
            self._notes[sentence].append(kept)
        self.structures = [item for item in self.structures if item not in gone]

    def _note_inflows(self, others: list[Run]) -> None:
        """What a network that is left out brings is not known."""
        kept = set(self.structures)
        for run in others:
            if run.state in OUT_OF_SERVICE or run.network.get("pipeNetType").lower() == "water":
                continue
            for key, usual in zip(_REFERENCES, ("out", "in"), strict=True):
                if (item := self._find(run, key)) in kept and item and item.outlets:
                    ways = map(_direction, self._inverts_of(run).get(item, ()))
                    if next(filter(None, ways), usual) == "in":
                        needs = "the network that is left out, which drains into this one"
                        self.draft.unmodelled(needs, run.location, flow_below=[item.entry["id"]])
                        self._notes["A network that is left out drains into {}."].append(item)

    def _note_lost_outlets(self, others: list[Run]) -> None:
        """A manhole whose only outlet is abandoned would pass for an outfall."""
        starts = {self._find(run, "refStart") for run in others if run.state in OUT_OF_SERVICE}
        if ids := [
            item.entry["id"]
            for item in self.structures
            if item in starts and item.inlets and not item.outlets
            if not item.tag.first("OutletStruct")
        ]:
            self.draft.notices.append(
                f"Pipes in service drain to {name_some(ids)}, whose only outlet is abandoned or"
                " destroyed. Check that the flow has a way out."
            )

    def _note_side_entries(self) -> None:
        """A lateral that ends against a pipe would pass for an outfall, and its flow be lost."""
        loose = [item for item in self.structures if item.inlets and not item.outlets]
        if not (loose := [item for item in loose if item.position is not None and item.is_null]):
            return
        start, end = np.array(
            [[item.position for item in run.ends] for run in self.runs], complex
        ).T
        reach = _TOLERANCE + np.array([_half_width(run) for run in self.runs])
        with np.errstate(all="ignore"):
            length = np.abs(end - start)
            turn = length / (end - start)
            for item in loose:
                local = (np.complex128(item.position or 0) - start) * turn
                beside = (abs(local.imag) <= reach) & (local.real > 0) & (local.real < length)
                for row in np.flatnonzero(beside).tolist():
                    if item not in (ends := self.runs[row].ends):
                        self.draft.unmodelled(
                            "a structure where a pipe ends against the side of another",
                            item.location,
                            flow_below=[ends[0].entry["id"]],
                            level_above=[item.entry["id"]],
                        )
                        sentence = (
                            "A pipe ends against another at {}, with no structure to join them."
                        )
                        self._notes[sentence].append(item)


_REFERENCES = ("refStart", "refEnd")


def _direction(invert: Tag) -> str:
    return invert.get("flowDir").lower()


def _parts(document: Document, kind: str, units: Units) -> Iterable[tuple[Tag, Tag, Units]]:
    for network in document.networks:
        for group in network.children:
            own = units.inside(group)
            for tag in [group] if group.name == kind else group.all(kind):
                yield tag, network, own


def _half_width(run: Run) -> float:
    """Of a round pipe. Its size is read again later, where a fault in it is reported."""
    body = run.tag.first("CircPipe")
    try:
        return float(body.get("diameter")) * run.units.diameter / 2 if body else 0
    except ValueError:
        return 0


def _coincident(structures: list[Structure]) -> list[list[Structure]]:
    """The groups that stand at one place, to within the tolerance of each group's first."""
    cells: dict[tuple[float, float], list[list[Structure]]] = defaultdict(list)
    for item in structures:
        if (place := item.position) is None:
            continue
        x, y = place.real // _TOLERANCE, place.imag // _TOLERANCE
        near = (group for dx, dy in _AROUND for group in cells.get((x + dx, y + dy), ()))
        for group in near:
            if abs((group[0].position or 0) - place) <= _TOLERANCE:
                group.append(item)
                break
        else:
            cells[x, y].append([item])
    return [group for groups in cells.values() for group in groups if len(group) > 1]


_AROUND = [(dx, dy) for dx in (0, -1, 1) for dy in (0, -1, 1)]


def _survivor(group: list[Structure]) -> Structure | None:
    """The one that the others at its place are joined to; None if they are not to be joined."""
    entering = {run for item in group for run in item.inlets}
    leaving = {run for item in group for run in item.outlets}
    if entering & leaving:  # A pipe runs between them, so their places are not to be trusted.
        return None
    built = [item for item in group if not item.is_null]
    if len(built) == 1:
        return built[0]
    if not (entering and leaving):
        return None
    # Of built ones, only one network's dead end is the same as another network's structure.
    onward = [item for item in built or group if item.outlets]
    if built and (len(onward) != 1 or len({item.network for item in built}) < len(built)):
        return None
    return onward[0]


def _short(part: Part) -> str:
    return part.name.removesuffix(f" ({part.network.get('name')})")


def _name(parts: Iterable[Part]) -> None:
    """Ids without the network's name that Civil 3D appends, unless two would then be equal."""
    short = {part: _short(part) for part in parts}
    distinct = len(set(short.values())) == len({(p.network, p.name) for p in short})
    for part, id_ in short.items():
        part.entry["id"] = id_ if distinct or not id_ else f"{id_} ({part.network.get('name')})"
