"""A LandXML file with the sizes, slopes and inverts of a redesign, and every other byte kept."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from checker.readers.draft import Draft, Hints
from checker.readers.landxml import read_landxml
from checker.readers.landxml_network import Network, Run, Structure
from checker.readers.landxml_stream import Tag
from checker.redesigning.outcome import Redesign, Revision
from checker.saving.edits import EXACT, CannotEdit, Edit, applied, digits, wide_codec

_NO_TAG = r"<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>"
_NETWORK = re.compile(rf"{_NO_TAG}|(<(?:[\w.-]+:)?PipeNetwork)(?=[\s/>])", re.DOTALL)
_TAG = re.compile(rf"""{_NO_TAG}|<(/?)([^\s/>]+)(?:[^>"']|"[^"]*"|'[^']*')*>""", re.DOTALL)
_ATTRIBUTE = re.compile(r"""([^\s=<]+)\s*=\s*(["'])(.*?)\2""", re.DOTALL)
_ENDS = ("invert_up", "invert_down")
_SLOPE_ROUNDING = 5e-7
_SAME_LENGTH = 1e-3  # of a length in plan


@dataclass
class _Span:
    """Where an element starts, where its first tag ends, and where it ends."""

    name: str
    start: int
    opened: int
    end: int


def revised_landxml(
    source: Path, outcome: Redesign, part: str | None, lengths: bool = False
) -> tuple[bytes, list[str]]:
    """A length is along the slope. It is restated where that shows, or if `lengths` asks."""
    site, data = outcome.site, source.read_bytes()
    network = read_landxml(source, part, Hints(site.system, site.units), Draft(str(source)))
    codec = wide_codec(data) or "latin-1"  # which keeps the bytes of any narrow encoding
    editor = _Editor(data.decode(codec), network, outcome)
    revisions = {item.pipe: item for item in outcome.revisions}
    for run in network.runs:
        if revision := revisions.get(run.entry["id"]):
            editor.revise(run, revision, lengths)
    for structure in network.structures:
        editor.lower_sump(structure)
    draft = Draft("")
    draft.note("The sump of {} is lowered with its pipes.", editor.sumps)
    draft.note("The length of {} is along its slope, so it changes too.", editor.lengths)
    return applied(editor.text, editor.edits()).encode(codec), draft.notes


def _spans(text: str) -> Iterator[_Span]:
    """The elements of the pipe networks, in the order that they start."""
    at = 0
    while found := _NETWORK.search(text, at):
        at = found.end()
        open_: list[_Span] = []
        for tag in _TAG.finditer(text, found.start()) if found[1] else ():
            if tag[1]:
                open_.pop().end = tag.end()
            elif tag[2]:
                yield (span := _Span(tag[2], tag.start(), tag.end(), tag.end()))
                open_ += [span] * (not tag[0].endswith("/>"))
            if not open_:
                at = tag.end()
                break


def _in_order(tag: Tag) -> Iterator[Tag]:
    yield tag
    for child in tag.children:
        yield from _in_order(child)


def _number(tag: Tag, key: str) -> float:
    try:
        return float(tag.get(key))
    except ValueError:
        return math.nan


class _Editor:
    def __init__(self, text: str, network: Network, outcome: Redesign) -> None:
        self.text = text
        tags = [tag for item in network.document.networks for tag in _in_order(item)]
        self._spans = dict(zip(tags, list(_spans(text)), strict=True))
        self._edits: list[Edit] = []
        self._children: dict[Tag, list[str]] = {}
        self._levels: dict[Structure, list[float]] = {}
        self.sumps: list[str] = []
        self.lengths: list[str] = []
        # The schema gives a slope neither a unit nor a sign, so the file's own habit is followed.
        old = outcome.before.pipes
        self._habits = {
            run: stated / slope * (-1 if run.turned else 1)
            for run in network.runs
            if (slope := old.get(run.entry["id"], {}).get("slope") or 0) > 0
            and abs(stated := _number(run.tag, "slope")) > 0
        }
        in_percent = sum(1 if abs(x) > 10 else -1 for x in self._habits.values())
        self._slope_unit = 0.01 if (in_percent or network.document.inframodel) > 0 else 1
        self._usual_sign = sum(math.copysign(1, x) for x in self._habits.values()) or 1

    def revise(self, run: Run, revision: Revision, lengths: bool) -> None:
        after = revision.after
        if size := revision.fields.get("diameter"):
            if body := run.tag.first("CircPipe"):
                self._set(body, "diameter", size, run.units.diameter)
            else:
                self._add(run.tag, f'CircPipe diameter="{digits(size, run.units.diameter)}"')
        for end, name in enumerate(_ENDS):
            if (level := revision.fields.get(name)) is not None:
                self._invert(run, end, level)
        if after.slope is None or revision.fields.keys() == {"diameter"}:
            return
        if run.tag.get("slope") or after.invert_up is None:
            sign = math.copysign(1, self._habits.get(run, self._usual_sign))
            slope = after.slope * (-sign if run.turned else sign)
            within = EXACT if after.invert_up is None else _SLOPE_ROUNDING
            self._set(run.tag, "slope", slope, self._slope_unit, within)
        stated = _number(run.tag, "length") * run.units.linear
        if stated > 0 and after.invert_up is not None and after.invert_down is not None:
            along = math.hypot(run.entry["length"], after.invert_up - after.invert_down)
            if abs(along - stated) > (EXACT if lengths else _SAME_LENGTH * stated):
                self._set(run.tag, "length", along, run.units.linear)
                self.lengths.append(revision.pipe)

    def _invert(self, run: Run, end: int, level: float) -> None:
        structure = run.ends[end]
        self._levels.setdefault(structure, []).append(level)
        for tag, units in run.inverts[end]:
            self._set(tag, "elev", level, units.level)
        if run.inverts[end]:
            return
        if structure.tag not in self._spans:
            raise CannotEdit(f"an end of pipe {run.entry['id']} has no structure for its invert")
        named = self._attribute(run.tag, "name" if run.tag.get("name") else "oID")
        name = named[2] + named[3] + named[2] if named else '""'
        elev, way = digits(level, structure.units.level), ("out", "in")[end]
        self._add(structure.tag, f'Invert elev="{elev}" flowDir="{way}" refPipe={name}')

    def lower_sump(self, structure: Structure) -> None:
        """One that would lie above an invert keeps its depth below the lowest."""
        factor = structure.units.level
        sump = _number(structure.tag, "elevSump") * factor
        if structure in self._levels and sump > (lowest := min(self._levels[structure])) + EXACT:
            old = [_number(tag, "elev") * factor for tag in structure.tag.all("Invert")]
            depth = max(min(filter(math.isfinite, old), default=sump) - sump, 0)
            self._set(structure.tag, "elevSump", lowest - depth, factor)
            self.sumps.append(structure.entry["id"])

    def _attribute(self, tag: Tag, key: str) -> re.Match[str] | None:
        span = self._spans[tag]
        found = _ATTRIBUTE.finditer(self.text, span.start, span.opened)
        return next((match for match in found if match[1] == key), None)

    def _set(self, tag: Tag, key: str, value: float, factor: float, within: float = EXACT) -> None:
        if found := self._attribute(tag, key):
            self._edits.append(Edit(*found.span(3), digits(value, factor, within, found[3])))
        else:
            at = self._spans[tag].start + 1 + len(self._spans[tag].name)
            self._edits.append(Edit(at, at, f' {key}="{digits(value, factor, within)}"'))

    def _add(self, parent: Tag, element: str) -> None:
        prefix = "".join(self._spans[parent].name.rpartition(":")[:2])
        self._children.setdefault(parent, []).append(f"<{prefix}{element}/>")

    def edits(self) -> list[Edit]:
        return [*self._edits, *(self._insertion(*item) for item in self._children.items())]

    def _insertion(self, parent: Tag, elements: list[str]) -> Edit:
        """Where the schema has them: a pipe's section first, and inverts before any flow."""
        span = self._spans[parent]
        if span.opened == span.end:
            return Edit(span.end - 2, span.end, f">{''.join(elements)}</{span.name}>")
        before = [tag for tag in parent.children if tag.name not in ("StructFlow", "Feature")]
        at = self._spans[before[-1]].end if before and parent.name == "Struct" else span.opened
        first = self._spans[parent.children[0]].start if parent.children else span.opened
        indent = self.text[span.opened : first]
        return Edit(at, at, "".join(indent * indent.isspace() + item for item in elements))
