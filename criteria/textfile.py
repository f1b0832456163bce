"""Reading a text file as editors on any system save it."""

import codecs
import re
from pathlib import Path

from criteria.problems import InputError, Problem

MAX_BYTES = 200_000_000

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_RUN_OF_HIGH_BYTES = re.compile(rb"[\x80-\xff]{3}")


def read_text(path: Path, name: str) -> str:
    """The file's text. `name` is what messages call the file."""
    try:
        if path.is_dir():
            raise InputError(Problem("This is a folder.", "Name a file in it.", name))
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(
            Problem("There is no such file.", "Check its name and folder.", name)
        ) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        mend = "Close any program that holds it, and check that you may read it."
        raise InputError(Problem(f"The file cannot be read ({reason}).", mend, name)) from None
    if len(data) > MAX_BYTES:
        message = f"The file is larger than {MAX_BYTES // 1_000_000} MB."
        raise InputError(Problem(message, "Split it.", name))
    text = _decode(data)
    if text is None or "\0" in text:
        raise InputError(Problem("This is not a text file.", "Save it as UTF-8 text.", name))
    return text.rstrip("\x1a")


def _decode(data: bytes) -> str | None:
    for encoding in _likely_encodings(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    from charset_normalizer import from_bytes

    guess = from_bytes(data).best()
    return None if guess is None else str(guess)


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" in data[:2]:
        return ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    # Western text has an accent here and there; other scripts come in runs and need a guess.
    return ["utf-8"] if _RUN_OF_HIGH_BYTES.search(data) else ["utf-8", "cp1252"]
