"""Shapefiles and GeoPackages: alone, in a zip, or in a folder.

GDAL is given only copies, under names of ours in an empty folder, whose first bytes we have
checked. So nothing in a file or its name can lead it to another file.
"""

import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import NamedTuple

from checker.readers.draft import Draft
from checker.readers.maps import gdal, geopackage, shapefile
from checker.readers.maps.layer import Layer
from checker_common.problems import Choice, InputError, Problem, Question, name_some, suggest
from checker_common.textfile import read_start

MAX_BYTES = 1_000_000_000  # of all the layers in one file, zip or folder
MAX_LAYERS = 200
SQLITE_MARK = b"SQLite format 3\0"
_WANTED = (*shapefile.SUFFIXES, ".gpkg", ".gpkg-wal")
_OF_DATA = (".shp", ".dbf", ".gpkg", ".geojson", ".csv", ".xlsx", ".xls")
_PACKED = (".zip", ".gdbtable")  # in a folder, a zip is usually the source of its layers
_OF_PIPES = re.compile(r"diam|dia\b|size|inv|slope|grade", re.I)
_OF_NODES = re.compile(r"rim|inv|manhole|\bmh|node|struct|junction|outfall|inlet|basin", re.I)
Files = dict[str, Callable[[], bytes]]  # by suffix


class _Found(NamedTuple):
    """A layer that is yet to be read. `words` are its name and its fields' names."""

    name: str
    kind: str
    words: str
    read: Callable[[], Layer]


def read_package(path: Path, part: str | None, draft: Draft) -> list[Layer]:
    """`part` names the layers to read, with commas between them."""
    gdal.require(str(path))
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        groups, found = _gather(path, draft), list[_Found]()
        for at, (name, files) in enumerate(groups.items()):
            copy = Path(folder, f"layer{at}")
            if ".shp" in files:
                found.append(_shapefile(path, name, files, copy, draft))
            if ".gpkg" in files:
                found += _geopackage(path, files, copy.with_suffix(".gpkg"), draft)
            if len(found) > MAX_LAYERS:
                raise _too_many_layers(path)
        chosen = _named(found, part, path) if part else _likely(found, path)
        if others := [item.name for item in found if item not in chosen]:
            draft.notices.append(
                f"These layers of {path.name} are not read: {name_some(others)}. --part chooses"
                " the layers."
            )
        return [layer for item in chosen for layer in item.read().by_kind()]


def _too_many_layers(path: Path) -> InputError:
    message = f"There are more than {MAX_LAYERS} layers."
    return InputError(Problem(message, "Export the network's layers alone.", str(path)))


def _gather(path: Path, draft: Draft) -> dict[str, Files]:
    """The files that belong together, by the name that they share."""
    groups: dict[str, Files] = {}
    spelled: dict[str, str] = {}
    total = 0
    start = b"" if path.is_dir() else read_start(path, str(path))
    others: list[str] = []
    is_zip = start.startswith(b"PK")
    members = _members(path, others) if is_zip else _neighbours(path, start, others, draft)
    for name, suffix, size, read in members:
        total += size
        groups.setdefault(spelled.setdefault(name.lower(), name), {})[suffix] = read
    others += [f"{name}.dbf" for name, of in groups.items() if ".dbf" in of and ".shp" not in of]
    draft.note(
        f"These files in {path.name or path} are not read: {{}}. Name beside it any that is part of"
        " the design, with a .dbf saved as CSV.",
        [name for name in others if Path(name).suffix.lower() in _OF_DATA + _PACKED * is_zip],
        at_top=True,
    )
    if total > MAX_BYTES:
        message = f"The layers take more than {MAX_BYTES // 1_000_000:,} MB."
        raise InputError(Problem(message, "Export the network's layers alone.", str(path)))
    return dict(sorted(groups.items()))


_Member = tuple[str, str, int, Callable[[], bytes]]


def _members(path: Path, others: list[str]) -> Iterator[_Member]:
    """The names of those that belong to no layer are added to `others`."""

    def unreadable(error: Exception) -> InputError:
        hint = "Unzip it and name the .shp files, or zip them again with no password."
        return InputError(Problem(f"The zip cannot be read ({error}).", hint, str(path)))

    def read(member: zipfile.ZipInfo) -> bytes:
        try:
            with zipfile.ZipFile(path) as archive, archive.open(member) as file:
                return file.read(member.file_size + 1)
        except Exception as error:  # each kind of compression has its own
            raise unreadable(error) from None

    with zipfile.ZipFile(path) as archive:
        members = archive.infolist()
    for member in members:
        name = PurePosixPath(member.filename.replace("\\", "/"))
        if name.name.startswith("._"):  # a Mac's shadow
            continue
        if name.suffix.lower() not in _WANTED:
            others.append(str(name))
        else:
            yield (
                str(name.with_suffix("")),
                name.suffix.lower(),
                member.file_size,
                partial(read, member),
            )


def _neighbours(path: Path, start: bytes, others: list[str], draft: Draft) -> Iterator[_Member]:
    """A folder's shapefiles, a shapefile's other files, or a GeoPackage and its unsaved edits."""
    if path.is_dir():
        draft.inputs.remove(path)
        files = [(item, item.suffix.lower()) for item in sorted(path.iterdir())]
        files = [(item, suffix) for item, suffix in files if suffix in shapefile.SUFFIXES]
        named = {item.resolve() for item in (*draft.inputs, *(item for item, _ in files))}
        rest = sorted((*path.iterdir(), *path.glob("*/*.shp")))
        others += [
            item.relative_to(path).as_posix() for item in rest if item.resolve() not in named
        ]
    elif start.startswith(SQLITE_MARK):
        files = [(path, ".gpkg"), (path.with_name(f"{path.name}-wal"), ".gpkg-wal")]
    else:
        stem = path.stem.lower()
        alike = (item for item in sorted(path.parent.iterdir()) if item.stem.lower() == stem)
        # Where names differ only in case, the one that is spelled alike comes last and so counts.
        ranked = sorted(alike, key=lambda item: item.stem == path.stem)
        files = [(item, item.suffix.lower()) for item in ranked]
        files = [(item, suffix) for item, suffix in files if suffix in shapefile.SUFFIXES[1:]]
        files.insert(0, (path, ".shp"))
    for item, suffix in files:
        if item.is_file():
            draft.inputs += [item] * (item not in draft.inputs)
            size = item.stat().st_size
            yield item.stem, suffix, size, partial(read_start, item, str(item), size)


def _shapefile(path: Path, name: str, files: Files, copy: Path, draft: Draft) -> _Found:
    alone = path.is_file() and not read_start(path, str(path)).startswith(b"PK")
    title, place = (str(item) + f", layer {name}" * (not alone) for item in (path.name, path))
    if path.is_dir():
        title, place = f"{name}.shp", str(path / f"{name}.shp")
    content = {suffix: read() for suffix, read in files.items() if suffix in shapefile.SUFFIXES}
    for suffix, data in shapefile.completed(content, place, draft.notes).items():
        copy.with_suffix(suffix).write_bytes(data)
    wkt = content.get(".prj", b"")[:20_000].replace(b"\0", b"").decode("ascii", "ignore")
    return _found(name, copy.with_suffix(".shp"), None, (title, place), wkt, draft)


def _geopackage(path: Path, files: Files, copy: Path, draft: Draft) -> Iterator[_Found]:
    if not (data := files[".gpkg"]()).startswith(SQLITE_MARK):
        raise InputError(Problem("This is not a GeoPackage.", "Export it again.", str(path)))
    copy.write_bytes(data)
    if ".gpkg-wal" in files:
        copy.with_suffix(".gpkg-wal").write_bytes(files[".gpkg-wal"]())
    listed = geopackage.layers_in(copy, str(path), draft.notices)
    if len(listed) > MAX_LAYERS:
        raise _too_many_layers(path)
    for name, wkt in listed:
        yield _found(
            name, copy, name, (f"{path.name}, layer {name}", f"{path}, layer {name}"), wkt, draft
        )


def _found(
    name: str, copy: Path, table: str | None, labels: tuple[str, str], wkt: str, draft: Draft
) -> _Found:
    title, place = labels
    info = gdal.describe(copy, table, place)
    shape = str(info["geometry_type"])
    kind = "point" if "Point" in shape else "other" if re.search("Polygon|None", shape) else "line"
    read = partial(gdal.read_layer, copy, table, title, place, wkt, draft.notices)
    words = " ".join([name, *info["fields"]]).replace("_", " ")
    return _Found(name, kind if info["features"] else "other", words, read)


def _named(found: Sequence[_Found], part: str, path: Path) -> list[_Found]:
    names = [item.name for item in found]
    chosen = []
    for name in [part] if part in names else map(str.strip, part.split(",")):
        wanted = name.lower().removesuffix(".shp")
        fits = [item for item in found if item.name.lower() == wanted]
        fits = fits or [item for item in found if item.name.lower().endswith(f"/{wanted}")]
        if not fits:
            raise InputError(
                Problem(f"There is no layer '{name}'.", suggest(name, names), str(path))
            )
        chosen += fits
    return [item for item in found if item in chosen]


def _likely(found: Sequence[_Found], path: Path) -> list[_Found]:
    """Streets and hydrants are left out. Two layers that could both be the pipes are a question."""
    if not found:
        raise InputError(Problem("It holds no layer of features.", "Export it again.", str(path)))
    lines, points = ([item for item in found if item.kind == kind] for kind in ("line", "point"))
    lines = [item for item in lines if _OF_PIPES.search(item.words)] or lines
    points = [item for item in points if _OF_NODES.search(item.words) or len(points) == 1]
    if len(lines) > 1:
        message = f"Several layers could be the pipes: {name_some([item.name for item in lines])}."
        example = ",".join(item.name for item in (lines[0], *points[:1]))
        hint = (
            f"Name the layers to read, as in --part \"{example}\", or with 'part:' in a site file."
        )
        sets = ([line.name, *(item.name for item in points[:1])] for line in lines)
        choices = tuple(Choice(" with ".join(names), (",".join(names),)) for names in sets)
        raise InputError(Problem(message, hint, str(path), question=Question("part", choices)))
    return [item for item in found if item in (*lines, *points) or item.kind == "other"]
