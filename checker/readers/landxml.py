"""LandXML pipe networks, as Civil 3D and Inframodel write them."""

import math
from pathlib import Path
from statistics import median

from checker.model.fields import Base
from checker.readers.draft import Draft, Entry, Hints
from checker.readers.inference import in_plan, mark_outfalls, settle_system
from checker.readers.landxml_stream import Document, Tag, read_document
from checker_common.problems import InputError, Problem, suggest
from checker_common.units import METRE

_LENGTHS = {
    "foot": 1,
    "ussurveyfoot": 1200 / 3937 * METRE,
    "inch": 1 / 12,
    "meter": METRE,
    "millimeter": METRE / 1000,
    "centimeter": METRE / 100,
}
_FLOWS = {
    "cubicfeetsecond": 1,
    "us_gallonperminute": 231 / 1728 / 60,
    "cubicmetersecond": METRE**3,
    "litersecond": METRE**3 / 1000,
    "literminute": METRE**3 / 60_000,
}
_SYSTEMS = {"storm": "storm", "sanitary": "sanitary"}
_SHAPES = {"CircPipe": "circle", "RectPipe": "box", "ElliPipe": "ellipse", "EggPipe": "other"}
_STRUCTURES = ("CircStruct", "RectStruct", "InletStruct", "OutletStruct")
_SMALLEST_INCHES, _SMALLEST_MILLIMETRES = 3.5, 20


def read_landxml(path: Path, only: str | None, hints: Hints, draft: Draft) -> None:
    document = read_document(path)
    networks = _chosen(document, only, hints, draft)
    kinds = {_SYSTEMS.get(item.get("pipeNetType").lower()) for item in networks}
    settle_system(draft, hints, kinds.pop() if len(kinds) == 1 else None, "storm")
    _Reader(document, networks, hints, draft).read()
    mark_outfalls(draft)
    draft.notes.append("LandXML gives no roughness or loads; a site file can add them.")


def _chosen(document: Document, only: str | None, hints: Hints, draft: Draft) -> list[Tag]:
    networks, names = document.networks, [item.get("name") for item in document.networks]
    if only is not None and only not in names:
        raise InputError(
            Problem(f"There is no network '{only}'.", suggest(only, names), draft.name)
        )
    kinds = [item.get("pipeNetType").lower() for item in networks]
    wanted = hints.system or hints.likely_system
    mixed = {"storm", "sanitary"} <= set(kinds)
    if only is None and mixed and not wanted:
        mend = "Choose with --system, or name one in a site file under 'network:'."
        raise InputError(
            Problem("The file holds both storm and sanitary networks.", mend, draft.name)
        )
    kept = [
        item
        for item, kind in zip(networks, kinds, strict=True)
        if (
            item.get("name") == only
            if only
            else kind != "water" and not (mixed and _SYSTEMS.get(kind, wanted) != wanted)
        )
    ]
    draft.note(
        "These networks are left out: {}.",
        [item.get("name") for item in networks if item not in kept],
    )
    if not any(item.all("Pipe") for item in kept):
        mend = "Export it again with its pipe networks selected."
        raise InputError(Problem("The file holds no sewer or storm pipes.", mend, draft.name))
    return kept


class _Reader:
    def __init__(self, document: Document, networks: list[Tag], hints: Hints, draft: Draft) -> None:
        self.document, self.networks, self.draft = document, networks, draft
        units = document.units
        if units is None and hints.units is None:
            raise InputError(
                Problem("The file does not state its units.", "Give --units.", draft.name)
            )
        self.si = units.name == "Metric" if units else hints.units == "si"
        self.units = units or Tag("Units", {}, 0)
        draft.data["units"] = "si" if self.si else "us"
        self.linear = self.unit("linearUnit") or (METRE if self.si else 1)
        self.level = self.unit("elevationUnit") or self.linear
        self.size = self.unit("diameterUnit") or self.likely_size_unit()
        self.loose: list[str] = []

    def unit(self, key: str) -> float | None:
        name = self.units.get(key)
        if name and name.lower() not in _LENGTHS:
            mend = "Export it in feet or meters."
            raise InputError(Problem(f"{key} '{name}' is not known.", mend, self.where(self.units)))
        return _LENGTHS.get(name.lower())

    def likely_size_unit(self) -> float:
        sizes = [
            self.number(tag, "diameter") for item in self.networks for tag in item.all("CircPipe")
        ]
        typical = median([size for size in sizes if size] or [math.inf])
        small, large, least = (
            ("millimeter", "meter", _SMALLEST_MILLIMETRES)
            if self.si
            else ("inch", "foot", _SMALLEST_INCHES)
        )
        name = small if typical >= least else large
        self.draft.notes.append(
            f"The file has no diameterUnit; by their values, sizes are taken in the {name}."
        )
        return _LENGTHS[name]

    def where(self, tag: Tag) -> str:
        return f"{self.draft.name}:{tag.line}"

    def number(self, tag: Tag | None, key: str, factor: float = 1) -> Base | None:
        if tag is None or not (text := tag.get(key)):
            return None
        try:
            if math.isfinite(value := float(text)):
                return Base(value * factor)
        except ValueError:
            pass
        self.draft.problems.append(
            Problem(
                f"{key}: '{text}' is not a number.", "Correct it, or export again.", self.where(tag)
            )
        )
        return None

    def read(self) -> None:
        names = {kind: self.names(kind) for kind in ("Struct", "Pipe")}
        for at, network in enumerate(self.networks):
            structures = {tag.get("name"): tag for tag in network.all("Struct")}
            for tag in network.all("Struct"):
                self.draft.add(
                    "nodes",
                    {"id": names["Struct"][at, tag.get("name")]} | self.node(tag),
                    self.where(tag),
                )
            for tag in network.all("Pipe"):
                ends = [
                    (names["Struct"].get((at, tag.get(key))), structures.get(tag.get(key)))
                    for key in ("refStart", "refEnd")
                ]
                self.pipe(names["Pipe"][at, tag.get("name")], tag, ends)
        self.draft.note(
            "An end of {} has no structure in the file, and is given a node of its own.", self.loose
        )

    def names(self, kind: str) -> dict[tuple[int, str], str]:
        """Ids without the network's name that Civil 3D appends, unless two would then be equal."""
        short = {
            (at, tag.get("name")): tag.get("name").removesuffix(f" ({network.get('name')})")
            for at, network in enumerate(self.networks)
            for tag in network.all(kind)
        }
        if len(set(short.values())) == len(short):
            return short
        return {
            (at, name): f"{id_} ({self.networks[at].get('name')})"
            for (at, name), id_ in short.items()
        }

    def node(self, tag: Tag) -> Entry:
        body = next(filter(None, map(tag.first, _STRUCTURES)), None)
        rim = self.number(tag, "elevRim", self.level) or None
        words = f"{tag.get('name')} {tag.get('desc')}".lower().replace(" ", "")
        kind = {"InletStruct": "inlet", "OutletStruct": "outfall"}.get(
            body.name if body else "", "manhole"
        )
        if "nullstruct" in words or (body is None and (rim is None or tag.first("Connection"))):
            kind = "point"
        elif "catchbasin" in words:
            kind = "catch_basin"
        diameter = self.number(body, "diameter", self.size) if kind != "point" else None
        return {
            "kind": kind,
            "rim": rim,
            "diameter": diameter if diameter and diameter >= 0.5 else None,
        } | self.center(tag)

    def center(self, tag: Tag) -> Entry:
        try:
            north, east = (float(word) for word in (tag.first("Center") or tag).text.split()[:2])
        except ValueError:
            return {}
        return {"x": Base(east * self.linear), "y": Base(north * self.linear)}

    def pipe(self, id_: str, tag: Tag, ends: list[tuple[str | None, Tag | None]]) -> None:
        inverts = [
            next(
                (
                    item
                    for item in structure.all("Invert")
                    if item.get("refPipe") == tag.get("name")
                ),
                None,
            )
            if structure
            else None
            for _, structure in ends
        ]
        if [item and item.get("flowDir").lower() for item in inverts] == ["in", "out"]:
            ends, inverts = ends[::-1], inverts[::-1]
        up, down = (self.number(item, "elev", self.level) for item in inverts)
        length, slope = self.number(tag, "length", self.linear) or None, None
        if up is None or down is None:
            slope = self.number(tag, "slope", 0.01 if self.document.inframodel else 1)
        entry: Entry = {
            "id": id_,
            "length": in_plan(length, up, down),
            "slope": slope,
            "invert_up": up,
            "invert_down": down,
            "flow": self.flow(tag),
        }
        for key, (node, _), word in zip(("from", "to"), ends, ("start", "end"), strict=True):
            entry[key] = (
                node
                or self.draft.add(
                    "nodes", {"id": f"{id_} {word}", "kind": "point"}, self.where(tag)
                )["id"]
            )
            self.loose += [id_] * (node is None)
        channel = tag.first("Channel")
        section = self.channel(channel) if channel else self.section(tag)
        self.draft.add("channels" if channel else "pipes", entry | section, self.where(tag))

    def flow(self, tag: Tag) -> Base | None:
        """Zero is a placeholder."""
        flow, unit = (
            self.number(tag.first("PipeFlow"), "flowIn"),
            _FLOWS.get(self.units.get("flowUnit").lower()),
        )
        if flow and unit is None:
            self.draft.notes.append(
                "The file's pipe flows are ignored, as it states no flowUnit that is known."
            )
        return Base(flow * unit) if flow and unit else None

    def extent(self, tag: Tag, key: str) -> Base | None:
        return (
            self.number(
                tag, key, self.unit("heightUnit" if key == "height" else "widthUnit") or self.size
            )
            or None
        )

    def section(self, tag: Tag) -> Entry:
        body = next(filter(None, map(tag.first, _SHAPES)), None)
        if body is None:
            return {}
        entry: Entry = {"shape": _SHAPES[body.name], "material": body.get("material") or None}
        if body.name == "CircPipe":
            return entry | {"diameter": self.number(body, "diameter", self.size) or None}
        return entry | {
            "width": self.extent(body, "width") or self.extent(body, "span"),
            "height": self.extent(body, "height"),
        }

    def channel(self, tag: Tag) -> Entry:
        top, bottom, height = (
            self.extent(tag, key) for key in ("widthTop", "widthBottom", "height")
        )
        entry: Entry = {
            "shape": "other",
            "width": bottom,
            "height": height,
            "lining": tag.get("material") or None,
        }
        if top and height and top >= (bottom or 0):
            entry["side_slope"] = (top - (bottom or 0)) / 2 / height or None
            entry["shape"] = "rectangle" if top == bottom else "trapezoid" if bottom else "triangle"
        return entry
