"""CSV and TSV."""

import csv
import io
import re
from itertools import islice
from pathlib import Path

from checker.readers.draft import MAX_ELEMENTS, too_many
from checker.readers.sheet import Sheet
from checker_common.problems import InputError, Problem
from checker_common.textfile import read_text

_DELIMITERS = "\t;|,"
_SAMPLE = 60  # rows


def read_delimited(path: Path, notes: list[str]) -> Sheet:
    text = read_text(path, str(path), notes)
    declared = re.match(r'"?sep=(.)"?\r?\n', text, re.IGNORECASE)
    rows: list[list[str]] = []
    lines, last = [], 0
    try:
        delimiter = declared[1] if declared else max(_DELIMITERS, key=lambda mark: _fit(text, mark))
        reader = csv.reader(
            io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True
        )
        for row in reader:
            if row and "\n" in row[-1] and text.count('"') % 2:
                raise csv.Error("a quotation mark is never closed")
            if len(rows) < _SAMPLE or any(row):  # Excel may save a million blank ones
                rows.append(row)
                lines.append(last + 1)
            if len(rows) > MAX_ELEMENTS + _SAMPLE:
                raise too_many("rows", str(path))
            last = reader.line_num
    except (csv.Error, ValueError, TypeError) as error:
        raise InputError(
            Problem(
                f"The table cannot be read ({error}).",
                "Check the quotation marks from here on.",
                f"{path}:{last + 1}",
            )
        ) from None
    if declared:
        rows[0] = []
    comma = {";": True, ",": False}.get(delimiter)
    return Sheet(path.name, rows, lambda row: f"{path}:{lines[row]}", decimal_comma=comma)


def _fit(text: str, delimiter: str) -> int:
    """How well a delimiter splits a heading: the most words that one of the first rows gives."""
    rows = islice(csv.reader(io.StringIO(text[:100_000], newline=""), delimiter=delimiter), _SAMPLE)
    return max((sum(any(map(str.isalpha, cell)) for cell in row) for row in rows), default=0)
