"""The files that make up a shapefile, checked and completed before GDAL sees them."""

import re
import struct
from collections.abc import Mapping, Sequence

import numpy as np

from checker_common.problems import InputError, Problem

SUFFIXES = (".shp", ".shx", ".dbf", ".prj", ".cpg")
MARK = b"\x00\x00\x27\x0a"
_HEADER = 100  # bytes
_FIELD = 32  # bytes that describe each field of a .dbf, after as many of its header
_NUMERIC = b"0123456789.+-eE *\0"  # stars fill an empty cell
_CUT_WORDS = {word[0]: word for word in ("invert", "elevation", "rim", "manhole", "node")}
_CODE_PAGE = 29  # the byte of a .dbf that may name one


def completed(files: Mapping[str, bytes], place: str, notes: list[str]) -> dict[str, bytes]:
    """The files for GDAL, by suffix. The index is made afresh, so it cannot be missing or stale."""
    if ".dbf" not in files:
        message = "The shapefile has no .dbf file, which holds its sizes, inverts and other fields."
        hint = "Put the .dbf of the same name beside it, or ask for all of the shapefile's files."
        raise InputError(Problem(message, hint, place))
    shapes, table = files[".shp"], files[".dbf"]
    index = _index(shapes, place)
    count, start, width = struct.unpack_from("<IHH", table.ljust(12, b"\0"), 4)
    if not width or len(table) < start + count * width:
        raise _damaged("its .dbf file is cut short", place)
    if count != len(index):
        raise _damaged(f"it has {len(index):,} shapes, but its .dbf has {count:,} rows", place)
    words = struct.pack(">i", (_HEADER + 8 * count) // 2)
    ready = {".shp": shapes}
    ready[".shx"] = b"".join([shapes[:24], words, shapes[28:_HEADER], *index])
    page, body = _code_page(files.get(".cpg", b""), table, start, notes)
    ready[".dbf"] = _with_honest_types(table[:start], body[: count * width], width) + body
    return ready | ({".cpg": page} if page else {})


def _code_page(stated: bytes, table: bytes, start: int, notes: list[str]) -> tuple[bytes, bytes]:
    """The code page, if GDAL is to be told one, and the rows in it.

    Text that is sound UTF-8 is hardly ever anything else, whatever is stated.
    """
    body, stated = table[start:], stated.removeprefix(b"\xef\xbb\xbf").strip()
    # A field's width may cut a letter in two; each stray byte becomes a question mark.
    repaired = body.decode(errors="surrogateescape").encode(errors="replace")
    if repaired == body or re.search(rb"(?i)utf.?8|65001", stated):
        return b"UTF-8", repaired
    if not stated:
        notes.append("A shapefile has no .cpg file and is not UTF-8; check any accented names.")
    return stated or (b"" if table[_CODE_PAGE] else b"1252"), body


def _with_honest_types(head: bytes, rows: bytes, width: int) -> bytes:
    """Marks a column of numbers as text if it holds anything else. GDAL would read 1,5 as 1."""
    changed, grid = bytearray(head), np.frombuffer(rows, np.uint8).reshape(-1, width)
    offset = 1  # the first byte of a row marks it as deleted
    for at in range(_FIELD, len(head) - _FIELD, _FIELD):
        kind, size = head[at + 11 : at + 12], head[at + 16]
        if kind in b"NF" and grid[:, offset : offset + size].tobytes().translate(None, _NUMERIC):
            changed[at + 11], changed[at + 17] = ord("C"), 0
        offset += size
    return bytes(changed)


def whole_names(fields: Sequence[str], samples: Sequence[object]) -> list[str]:
    """Cut to ten letters, every `downstream_...` is alike. Each is told by its upstream twin."""
    ups, downs = (
        [at for at, name in enumerate(fields) if re.fullmatch(pattern, name, re.I)]
        for pattern in (r"upstream_\w", r"downstream|downstre_\d")
    )
    names = list(fields)
    for up, down in zip(ups, downs, strict=True) if len(ups) == len(downs) else ():
        alike = isinstance(samples[up], str) == isinstance(samples[down], str)
        if alike and (word := _CUT_WORDS.get(fields[up][-1].lower())):
            names[down] = f"downstream_{word}"
    return names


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
