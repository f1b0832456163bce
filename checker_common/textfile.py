"""Reading a text file as editors on any system save it."""

import codecs
import re
from pathlib import Path

from checker_common.problems import InputError, Problem

MAX_BYTES = 200_000_000

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_RUN_OF_HIGH_BYTES = re.compile(rb"[\x80-\xff]{4,}")
_STRAY, _NOT_ASCII = re.compile("[\udc80-\udcff]"), re.compile("[^\0-\x7f]")
_WINDOWS_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "gbk", "cp932", "cp949", "cp950"]


def read_start(path: Path, name: str, size: int = 4096) -> bytes:
    """The file's first bytes. `name` is what messages call the file."""
    try:
        if path.is_dir():
            raise InputError(Problem("This is a folder.", "Name a file in it.", name))
        with path.open("rb") as file:
            return file.read(size)
    except FileNotFoundError:
        raise InputError(
            Problem("There is no such file.", "Check its name and folder.", name)
        ) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        hint = "Close any program that holds it, and check that you may read it."
        raise InputError(Problem(f"The file cannot be read ({reason}).", hint, name)) from None


def read_text(path: Path, name: str, notes: list[str] | None = None) -> str:
    """The file's text. If its encoding has to be guessed, `notes` is told."""
    data = read_start(path, name, MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        message = f"The file is larger than {MAX_BYTES // 1_000_000} MB."
        raise InputError(Problem(message, "Split it.", name))
    try:
        text = data.decode(_marked_encoding(data))
    except UnicodeDecodeError:
        text, encoding = guessed(data)
        if notes is not None:
            notes.append(
                f"{path.name} is not UTF-8, and is read as {encoding}; check any accented names."
            )
    if "\0" in text:
        raise InputError(Problem("This is not a text file.", "Save it as UTF-8 text.", name))
    return text.lstrip("\ufeff").rstrip("\x1a")


def _marked_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def guessed(data: bytes) -> tuple[str, str]:
    """The text of bytes that are not UTF-8, and the name of their likely encoding."""
    mixed = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(mixed))
    if 2 * strays < len(_NOT_ASCII.findall(mixed)):
        return _STRAY.sub(
            lambda stray: _western(stray[0].encode("utf-8", "surrogateescape")), mixed
        ), "UTF-8 with stray bytes"
    # Western text has an accent here and there; other scripts come in runs.
    if runs := _RUN_OF_HIGH_BYTES.findall(data):
        from charset_normalizer import from_bytes

        if guess := from_bytes(b" ".join(runs[:2000]), cp_isolation=_WINDOWS_PAGES).best():
            return data.decode(guess.encoding, "replace"), guess.encoding
    return _western(data), "cp1252"


def _western(data: bytes) -> str:
    return data.decode("cp1252", "replace")
