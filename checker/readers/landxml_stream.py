"""Streaming a LandXML file and keeping only its units, its pipe networks and their points."""

import codecs
import itertools
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.sax import ContentHandler, InputSource, SAXException

from defusedxml import DefusedXmlException
from defusedxml.sax import make_parser

from checker_common.problems import InputError, Problem
from checker_common.textfile import read_start

MAX_DEPTH = 40
MAX_TAGS = 4_000_000
_LONGEST_TEXT = 200
_LONGEST_CHAIN = 4  # of points that refer to one another. Each link costs a pass over the file.
_POINTS = frozenset({"CgPoint", "Center", "Start", "End", "PI", "Location", "MapPoint"})

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_STARTS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
    ((b"<\0",), "utf-16-le"),
    ((b"\0<",), "utf-16-be"),
)
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)""")
# Windows writes its own larger code pages under the names of the standard ones.
_ON_WINDOWS = {
    "shift-jis": "cp932",
    "x-sjis": "cp932",
    "windows-31j": "cp932",
    "gb2312": "gbk",
    "euc-kr": "cp949",
    "big5": "cp950",
}


@dataclass(eq=False, slots=True)
class Tag:
    name: str
    attributes: dict[str, str]
    line: int
    children: list["Tag"] = field(default_factory=list)
    text: str = ""

    def get(self, key: str) -> str:
        return self.attributes.get(key, "").strip()

    def first(self, *names: str) -> "Tag | None":
        for child in self.children:
            if child.name in names:
                return child
        return None

    def all(self, name: str) -> list["Tag"]:
        """Every tag of a name within this one, however deep."""
        return [
            tag
            for child in self.children
            for tag in ([child] if child.name == name else child.all(name))
        ]

    def walk(self) -> Iterator["Tag"]:
        """This tag and all within it, in no particular order."""
        waiting = [self]
        while waiting:
            yield (tag := waiting.pop())
            waiting += tag.children


@dataclass
class Document:
    """`units` are the file's own statements, and `points` those that a network refers to."""

    units: list[Tag] = field(default_factory=list)
    networks: list[Tag] = field(default_factory=list)
    points: dict[str, list[Tag]] = field(default_factory=dict)
    inframodel: bool = False
    has_surfaces: bool = False
    crs: str | None = None
    notes: list[str] = field(default_factory=list)

    def coordinates(self, point: Tag) -> list[str]:
        """A point's own text governs over its reference. A ValueError says what is wrong."""
        for _ in range(_LONGEST_CHAIN + 1):
            if point.text or not (name := point.get("pntRef")):
                return point.text.split()
            found = self.points.get(name, [])
            found = [tag for tag in found if tag.name == "CgPoint"] or found
            if not found:
                raise ValueError(f"There is no point '{name}'.")
            if len({(*tag.text.split()[:2], tag.get("pntRef")) for tag in found}) > 1:
                raise ValueError(f"Several points are named '{name}'.")
            point = found[0]
        raise ValueError("Its points refer to one another, and give no coordinates.")


class _Keeper(ContentHandler):
    """Builds the trees of the elements that a subclass `wants`, and passes over all others."""

    def __init__(self) -> None:
        super().__init__()
        self.kept: list[Tag] = []
        self.open: list[Tag] = []
        self.count = itertools.count(1)

    def wants(self, name: str, attrs: Any) -> bool:
        raise NotImplementedError

    def setDocumentLocator(self, locator: Any) -> None:
        self.locator = locator

    def startElement(self, name: str, attrs: Any) -> None:
        if not self.open and len(name) < 2:  # a surface's millions of points and faces
            return
        name = name.rpartition(":")[2]
        if not self.open and not self.wants(name, attrs):
            return
        if len(self.open) >= MAX_DEPTH:
            raise SAXException(f"it nests more than {MAX_DEPTH} levels deep")
        if (count := next(self.count)) > MAX_TAGS:
            raise SAXException(f"its networks have more than {count - 1:,} elements")
        tag = Tag(name, dict(attrs), self.locator.getLineNumber())
        (self.open[-1].children if self.open else self.kept).append(tag)
        self.open.append(tag)

    def endElement(self, name: str) -> None:
        if self.open:
            self.open.pop()

    def characters(self, content: str) -> None:
        if self.open and (tag := self.open[-1]).name in _POINTS and len(tag.text) < _LONGEST_TEXT:
            tag.text = (tag.text + content).lstrip()


class _Networks(_Keeper):
    inframodel = has_surfaces = False
    crs: str | None = None

    def __init__(self) -> None:
        super().__init__()
        self.states: list[str] = []  # of the collection that each kept tag is in
        self._state = ""

    def wants(self, name: str, attrs: Any) -> bool:
        if name in ("LandXML", "FeatureDictionary"):
            self.inframodel |= "inframodel" in " ".join(attrs.values()).lower()
        elif name == "Surface":
            self.has_surfaces = True
        elif name == "CoordinateSystem":
            code = attrs.get("epsgCode", "").strip()
            self.crs = f"EPSG:{code}" if code.isdecimal() else attrs.get("ogcWktCode") or None
        elif name == "PipeNetworks":
            self._state = attrs.get("state", "")
        if wanted := name in ("PipeNetwork", "Metric", "Imperial"):
            self.states.append(self._state)
        return wanted


class _Points(_Keeper):
    def __init__(self, names: set[str]) -> None:
        super().__init__()
        self.names = names

    def wants(self, name: str, attrs: Any) -> bool:
        return name in _POINTS and attrs.get("name", "").strip() in self.names


def read_document(path: Path) -> Document:
    """Points are sought in a further pass, so that a survey's unused ones cost no memory."""
    document, encoding = Document(), encoding_of(path)
    try:
        _stream(path, encoding, "strict", found := _Networks())
    except UnicodeDecodeError:
        document.notes.append(
            f"{path.name} is not all in the encoding {encoding}; check any accented names."
        )
        encoding = "cp1252" if encoding == "utf-8" else encoding
        _stream(path, encoding, "replace", found := _Networks())
    document.inframodel, document.has_surfaces = found.inframodel, found.has_surfaces
    document.crs = found.crs
    for tag, state in zip(found.kept, found.states, strict=True):
        if tag.name == "PipeNetwork" and state:
            tag.attributes.setdefault("state", state)
        (document.networks if tag.name == "PipeNetwork" else document.units).append(tag)
    referring = [tag for item in document.networks for tag in item.walk() if tag.name == "Center"]
    for _ in range(_LONGEST_CHAIN):
        names = {tag.get("pntRef") for tag in referring if not tag.text} - {"", *document.points}
        if not names:
            break
        _stream(path, encoding, "replace", points := _Points(names))
        for tag in (referring := points.kept):
            document.points.setdefault(tag.get("name"), []).append(tag)
    return document


def encoding_of(path: Path) -> str:
    """The XML parser knows no encoding of several bytes a character but Unicode's."""
    start = read_start(path, str(path))
    for marks, encoding in _STARTS:
        if start.startswith(marks):
            return encoding
    declared = _DECLARED.match(start)
    name = declared[1].decode().lower().replace("_", "-") if declared else "utf-8"
    # A declaration that reads as ASCII is not in UTF-16, whatever it says.
    return "utf-8" if name.startswith(("utf", "unicode")) else _ON_WINDOWS.get(name, name)


def _stream(path: Path, encoding: str, errors: str, handler: _Keeper) -> None:
    parser, source = make_parser(), InputSource()
    parser.setContentHandler(handler)
    try:
        with path.open(encoding=encoding, errors=errors, newline="") as file:
            source.setCharacterStream(file)
            parser.parse(source)
    except DefusedXmlException:
        raise InputError(
            Problem(
                "The file declares XML entities, which are not read.", "Export it again.", str(path)
            )
        ) from None
    except (SAXException, LookupError, ValueError) as error:
        if isinstance(error, UnicodeDecodeError) and errors == "strict":
            raise
        line: Callable[[], int] = getattr(error, "getLineNumber", lambda: 1)
        reason = error.getMessage() if isinstance(error, SAXException) else error
        raise InputError(
            Problem(f"This is not valid XML ({reason}).", "Export it again.", f"{path}:{line()}")
        ) from None
