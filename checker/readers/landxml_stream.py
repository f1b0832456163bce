"""Streaming a LandXML file and keeping only its units and pipe networks."""

import itertools
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.sax import ContentHandler, SAXException

from defusedxml import DefusedXmlException
from defusedxml.sax import make_parser

from checker_common.problems import InputError, Problem

MAX_DEPTH = 40
MAX_TAGS = 4_000_000
_LONGEST_TEXT = 200


@dataclass(eq=False)
class Tag:
    name: str
    attributes: dict[str, str]
    line: int
    children: list["Tag"] = field(default_factory=list)
    text: str = ""

    def get(self, key: str) -> str:
        return self.attributes.get(key, "").strip()

    def first(self, name: str) -> "Tag | None":
        return next((child for child in self.children if child.name == name), None)

    def all(self, name: str) -> list["Tag"]:
        """Every tag of a name within this one, however deep."""
        return [
            tag
            for child in self.children
            for tag in ([child] if child.name == name else child.all(name))
        ]


@dataclass
class Document:
    units: Tag | None = None
    networks: list[Tag] = field(default_factory=list)
    inframodel: bool = False


class _Handler(ContentHandler):
    def __init__(self) -> None:
        super().__init__()
        self.document = Document()
        self.open: list[Tag] = []
        self.count = itertools.count(1)

    def setDocumentLocator(self, locator: Any) -> None:
        self.locator = locator

    def startElement(self, name: str, attrs: Any) -> None:
        if not self.open and len(name) < 4:  # a surface's millions of points and faces
            return
        name = name.rpartition(":")[2]
        if not self.open and name not in ("PipeNetwork", "Metric", "Imperial"):
            if name in ("LandXML", "FeatureDictionary"):
                self.document.inframodel |= "inframodel" in " ".join(attrs.values()).lower()
            return
        if len(self.open) >= MAX_DEPTH:
            raise SAXException(f"it nests more than {MAX_DEPTH} levels deep")
        if (count := next(self.count)) > MAX_TAGS:
            raise SAXException(f"its networks have more than {count - 1:,} elements")
        tag = Tag(name, dict(attrs), self.locator.getLineNumber())
        if self.open:
            self.open[-1].children.append(tag)
        elif name == "PipeNetwork":
            self.document.networks.append(tag)
        else:
            self.document.units = self.document.units or tag
        self.open.append(tag)

    def endElement(self, name: str) -> None:
        if self.open:
            self.open.pop()

    def characters(self, content: str) -> None:
        if self.open and len(self.open[-1].text) < _LONGEST_TEXT and self.open[-1].name == "Center":
            self.open[-1].text += content


def read_document(path: Path) -> Document:
    parser, handler = make_parser(), _Handler()
    parser.setContentHandler(handler)
    try:
        with path.open("rb") as file:
            parser.parse(file)
    except DefusedXmlException:
        raise InputError(
            Problem(
                "The file declares XML entities, which are not read.", "Export it again.", str(path)
            )
        ) from None
    except (SAXException, LookupError, ValueError) as error:
        line = getattr(error, "getLineNumber", lambda: 1)()
        reason = error.getMessage() if isinstance(error, SAXException) else error
        raise InputError(
            Problem(f"This is not valid XML ({reason}).", "Export it again.", f"{path}:{line}")
        ) from None
    return handler.document
