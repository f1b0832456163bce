"""Streaming the surfaces of a LandXML file into arrays."""

from array import array
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

import numpy as np

from checker.readers.landxml_stream import MAX_DEPTH, Tag, encoding_of
from checker_common.problems import InputError, Problem

MAX_FACES = 5_000_000  # and as many points, in all the surfaces that are kept
_LONGEST_TEXT = 1000
_LARGEST = 1e12
_CHUNK = 1 << 16  # characters
_AGAIN = "Export the surface again."


@dataclass
class Mesh:
    """One Surface. `points` holds northing, easting and elevation in turn, in the file's units.

    `triangles` and `cells` hold the ids of the corners of its visible faces.
    """

    name: str
    location: str
    has_faces: bool = False
    ids: "array[int]" = field(default_factory=lambda: array("q"))
    points: "array[float]" = field(default_factory=lambda: array("d"))
    triangles: "array[int]" = field(default_factory=lambda: array("q"))
    cells: "array[int]" = field(default_factory=lambda: array("q"))
    fault: Problem | None = None

    def arrays(self) -> tuple[np.ndarray, np.ndarray]:
        """Its points, and the three rows of them that make each face.

        A grid does not say which diagonal of a cell is an edge, so each cell is made four
        triangles about the mean of its corners.
        """
        if self.fault:
            raise InputError(self.fault)
        points, ids = np.array(self.points).reshape(-1, 3), np.array(self.ids)
        if not (np.abs(points) < _LARGEST).all():
            raise self._refusal(f"point {ids[~(np.abs(points) < _LARGEST).all(1)][0]} is no place")
        order = np.argsort(ids)
        points, ids = points[order], ids[order]
        if (twice := (np.diff(ids) == 0) & np.diff(points, axis=0).any(axis=1)).any():
            raise self._refusal(f"two points have the id {ids[1:][twice][0]}")
        named = np.concatenate([self.triangles, self.cells])
        if (absent := ~np.isin(named, ids)).any():
            raise self._refusal(f"a face has the point {named[absent][0]}, which is not listed")
        rows, split = np.searchsorted(ids, named), len(self.triangles)
        cells = rows[split:].reshape(-1, 4)
        corners = points[cells]
        middles = corners.mean(axis=1)
        spokes = corners - middles[:, None]
        cells = np.take_along_axis(cells, np.argsort(np.arctan2(*spokes.T[:2]).T), axis=1)
        middle = np.repeat(len(points) + np.arange(len(cells)), 4)
        fans = np.column_stack([cells.ravel(), np.roll(cells, 1, axis=1).ravel(), middle])
        return np.vstack([points, middles]), np.vstack([rows[:split].reshape(-1, 3), fans])

    def _refusal(self, fault: str) -> InputError:
        return InputError(Problem(f"In the surface '{self.name}', {fault}.", _AGAIN, self.location))


class Surfaces:
    """A file's units, and its surfaces. Only one that may be the `wanted` one is given its data."""

    def __init__(self, path: Path, wanted: str | None) -> None:
        self._path, self._wanted = path, wanted
        encoding = encoding_of(path)
        try:
            self._read(encoding, "strict")
        except UnicodeDecodeError:
            self._read("cp1252" if encoding == "utf-8" else encoding, "replace")

    def _read(self, encoding: str, errors: str) -> None:
        self.units: list[Tag] = []
        self.meshes: list[Mesh] = []
        self._open: list[str] = []
        self._attributes: dict[str, str] | None = None  # of the point or face that is being read
        self._text, self._kept, self._faces, self._points = "", False, 0, 0
        self._parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = self._entity
        try:
            with self._path.open(encoding=encoding, errors=errors, newline="") as file:
                while chunk := file.read(_CHUNK):
                    parser.Parse(chunk, False)
            parser.Parse("", True)
        except (expat.ExpatError, LookupError, ValueError) as error:
            if isinstance(error, UnicodeDecodeError) and errors == "strict":
                raise
            message = f"This is not valid XML ({error})."
            raise self._stop(message, "A surface is read from LandXML. Export it so.") from None
        finally:
            del self._parser

    def _here(self) -> str:
        return f"{self._path}:{self._parser.CurrentLineNumber}"

    def _stop(self, message: str, hint: str = _AGAIN) -> InputError:
        return InputError(Problem(message, hint, self._here()))

    def _entity(self, *_: object) -> None:
        raise self._stop("The file declares XML entities, which are not read.")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name, within = name.rpartition(":")[2], self._open
        if name in ("P", "F") and within[-3:-1] == ["Surface", "Definition"]:
            self.meshes[-1].has_faces |= name == "F"
            self._attributes, self._text = attributes if self._kept else None, ""
        elif name == "Surface":
            self.meshes.append(Mesh(attributes.get("name", "").strip(), self._here()))
            self._kept = (
                self.meshes[-1].name.casefold() == self._wanted.casefold()
                if self._wanted
                else not any(mesh.has_faces for mesh in self.meshes[:-1])
            )
        elif name in ("Metric", "Imperial") and "PipeNetwork" not in within:
            self.units.append(Tag(name, attributes, self._parser.CurrentLineNumber))
        within.append(name)
        if len(within) > MAX_DEPTH:
            raise self._stop(f"The file nests more than {MAX_DEPTH} levels deep.")

    def _characters(self, text: str) -> None:
        if self._attributes is not None and len(self._text) < _LONGEST_TEXT:
            self._text += text

    def _end(self, _: str) -> None:
        name = self._open.pop()
        if (attributes := self._attributes) is None:
            return
        self._attributes, mesh, words = None, self.meshes[-1], self._text.split()
        try:
            if "_" in self._text or len(words) not in ((3,) if name == "P" else (3, 4)):
                raise ValueError
            if name == "P":
                self._points += 1
                mesh.ids.append(int(attributes.get("id", "")))
                mesh.points.extend(map(float, words))
            else:
                self._faces += 1
                if attributes.get("i", "").strip() not in ("1", "true"):
                    (mesh.triangles if len(words) == 3 else mesh.cells).extend(map(int, words))
        except (ValueError, OverflowError):
            needs = "the ids of three or four points"
            if name == "P":
                needs = "a point with a whole number as its id, a northing, easting and elevation"
            message = f"In the surface '{mesh.name}', '{' '.join(words)[:60]}' is not {needs}."
            mesh.fault, self._kept = Problem(message, _AGAIN, self._here()), False
        if self._faces > MAX_FACES or self._points > MAX_FACES:
            message = f"The surface '{mesh.name}' has more than {MAX_FACES:,} faces or points."
            raise self._stop(message, "Crop it to the pipes, and export it again.")
