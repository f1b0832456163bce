"""A short cut through the long lists of plain entries that fill a large file.

The parser's events cost several times more than matching such lines. An entry is taken if it is
`- {key: value, ...}` on one line, or has a line for each key, and holds only simple words and
numbers, in quotes or not. Each run of them is left in the text as one alias.
"""

import re
from functools import lru_cache
from itertools import repeat
from typing import NamedTuple

_SHORTEST_RUN = 50
_QUOTED = r"[\w ./%+()-]*"
_VALUE = rf"""(?:-?[\w.][\w./+-]*(?: [\w./%]+)?|"{_QUOTED}"|'{_QUOTED}')"""
_PAIR = rf"[a-z_]{{1,60}}: {_VALUE}"
_END = r"\r?\n"
_FLAGS = re.ASCII | re.MULTILINE
# An entry on several lines is known to be whole only if another follows it.
_ROW = (
    rf"^( *)- (?:\{{({_PAIR}(?:, {_PAIR})*)\}}{_END}|({_PAIR}(?:{_END}\1  "
    rf"{_PAIR})*){_END}(?=\1- ))"
)
_BETWEEN_WORDS = re.compile(r"[:,] |\r?\n *")
_QUOTES = "\"'"
_A_WORD_A_LINE = str.maketrans(",", "\n", _QUOTES + "}\r")


class Streak(NamedTuple):
    """Entries in a row that have the same keys. `stacked` ones have a line for each."""

    keys: tuple[str, ...]
    stacked: bool
    values: list[tuple[str, ...]]


Run = list[Streak]


def lift_rows(text: str) -> tuple[str, dict[str, Run]]:
    """The text with its lines numbered as before, and the runs that were lifted out, by alias."""
    if text.count("- ") < _SHORTEST_RUN or "lifted-" in text:
        return text, {}
    runs: dict[str, Run] = {}
    pieces, copied, end = [], 0, 0
    search = re.compile(_ROW, _FLAGS).search
    while row := search(text, end):
        start, (run, end) = row.start(), _run_from(row)
        long = sum(len(streak.values) for streak in run) >= _SHORTEST_RUN
        if long and "null" not in text[start:end].lower():
            runs[f"lifted-{start}"] = run
            blank = "\n" * text.count("\n", start, end)
            pieces += [text[copied:start], f"{row[1]}- *lifted-{start}{blank}"]
            copied = end
    return "".join([*pieces, text[copied:]]), runs


def _run_from(first: re.Match[str]) -> tuple[Run, int]:
    """The entries that follow on at the same indent, and where they end."""
    text, indent, end = first.string, first[1], first.start()
    run: Run = []
    while (row := first.re.match(text, end)) and row[1] == indent:
        words, end = _BETWEEN_WORDS.split(row[2] or row[3]), row.end()
        form = (tuple(words[::2]), row[2] is None)
        if not run or run[-1][:2] != form:
            run.append(Streak(*form, []))
        values = run[-1].values
        values.append(tuple(map(str.strip, words[1::2], repeat(_QUOTES))))
        long = len(values) >= _SHORTEST_RUN  # enough to repay a pattern of its own
        while long and (alike := _pattern(indent, *form).match(text, end)):
            # No value holds a comma, a colon, a brace or a quote.
            words = alike[0].translate(_A_WORD_A_LINE).replace(": ", "\n").split("\n")
            values += zip(*[iter(words[1::2])] * len(form[0]), strict=True)
            end = alike.end()
    return run, end


@lru_cache
def _pattern(indent: str, keys: tuple[str, ...], stacked: bool) -> re.Pattern[str]:
    """It matches up to a few hundred entries with these keys."""
    pairs = [f"{key}: {_VALUE}" for key in keys]
    if stacked:
        body = f"{_END}{indent}  ".join(pairs)
        entry = f"{indent}- {body}{_END}(?={indent}- )"
    else:
        entry = rf"{indent}- \{{{', '.join(pairs)}\}}{_END}"
    return re.compile(f"(?:{entry}){{1,200}}", _FLAGS)
