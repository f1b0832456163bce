"""The files that make up a shapefile, checked and completed before GDAL sees them."""

import struct
from collections.abc import Mapping

from checker_common.problems import InputError, Problem

SUFFIXES = (".shp", ".shx", ".dbf", ".prj", ".cpg")
MARK = b"\x00\x00\x27\x0a"
_HEADER = 100  # bytes
_CODE_PAGE = 29  # the byte of a .dbf that may name one


def completed(files: Mapping[str, bytes], place: str, notes: list[str]) -> dict[str, bytes]:
    """The files for GDAL, by suffix. The index is made afresh, so it cannot be missing or stale."""
    if ".dbf" not in files:
        message = "The shapefile has no .dbf file, which holds its sizes, inverts and other fields."
        mend = "Put the .dbf of the same name beside it, or ask for all of the shapefile's files."
        raise InputError(Problem(message, mend, place))
    shapes, table = files[".shp"], files[".dbf"]
    index = _index(shapes, place)
    count, start, width = struct.unpack_from("<IHH", table.ljust(12, b"\0"), 4)
    if not width or len(table) < start + count * width:
        raise _damaged("its .dbf file is cut short", place)
    if count != len(index):
        raise _damaged(f"it has {len(index):,} shapes, but its .dbf has {count:,} rows", place)
    words = struct.pack(">i", (_HEADER + 8 * count) // 2)
    ready = {".shp": shapes, ".dbf": table}
    ready[".shx"] = b"".join([shapes[:24], words, shapes[28:_HEADER], *index])
    if page := files.get(".cpg", b"").removeprefix(b"\xef\xbb\xbf").strip():
        return ready | {".cpg": page}
    try:
        table[start:].decode()
    except UnicodeDecodeError:
        notes.append("A shapefile has no .cpg file and is not UTF-8; check any accented names.")
        return ready if table[_CODE_PAGE] else ready | {".cpg": b"1252"}
    return ready | {".cpg": b"UTF-8"}


def _index(shapes: bytes, place: str) -> list[bytes]:
    """Each record's offset and length, in 16-bit words (ESRI Shapefile Technical Description)."""
    if len(shapes) < _HEADER or not shapes.startswith(MARK):
        raise _damaged("its .shp file does not start as one should", place)
    end, at, records = 2 * struct.unpack_from(">i", shapes, 24)[0], _HEADER, []
    while at + 8 <= min(end, len(shapes)):
        words = struct.unpack_from(">I", shapes, at + 4)[0]
        records.append(struct.pack(">II", at // 2, words))
        at += 8 + 2 * words
    if not end == at <= len(shapes):
        raise _damaged("its .shp file is cut short", place)
    return records


def _damaged(why: str, place: str) -> InputError:
    return InputError(Problem(f"The shapefile is damaged: {why}.", "Export it again.", place))
