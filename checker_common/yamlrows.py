"""A short cut through the long lists of plain entries that fill a large file.

The parser's events cost several times more than matching such lines. An entry is taken if it is
`- {key: value, ...}` on one line, or has a line for each key, and holds only simple words and
numbers, in quotes or not. Each run of them is left in the text as one alias.
"""

import re
from collections import Counter, deque
from functools import lru_cache
from itertools import count
from typing import Any

_FEWEST_ENTRIES = 120  # in a file, to repay compiling the general pattern
_SHORTEST_RUN = 50
_MOST_FORMS = 8  # to try on each entry
_WORD = "0-9A-Za-z_."  # spelt out, this matches faster than \w
_PLAIN = rf"-?+[{_WORD}][{_WORD}/+-]*+(?: [{_WORD}/%]++|)"
_QUOTED = rf"[{_WORD} /%+()-]*+"
_PAIR = rf"""[a-z_]{{1,60}}: (?:{_PLAIN}|"{_QUOTED}"|'{_QUOTED}')"""
_END = r"\r?\n"
# An entry on several lines is known to be whole only if another follows it.
_ROW = (
    rf"(?m)^( *)- (?:\{{({_PAIR}(?:, {_PAIR})*)\}}{_END}|({_PAIR}(?:{_END}\1  "
    rf"{_PAIR})*){_END}(?=\1- ))"
)
_KEY_QUOTE_VALUE = r"""([a-z_]+): (["']?)([^,"'\r\n]*)"""


class Block(dict[str, Any]):
    """A mapping, with its first line and how far `below` that its keys stand, if they do."""

    __slots__ = ("below", "line")
    line: int
    below: dict[Any, int]


def lift_rows(text: str) -> tuple[str, dict[str, list[Block]]]:
    """The text with its lines numbered as before, and the runs that were lifted out, by alias.

    Their entries have no `line` yet, as only the parser knows what else counts as a line's end.
    """
    if text.count("- ") < _FEWEST_ENTRIES or "lifted-" in text:
        return text, {}
    runs: dict[str, list[Block]] = {}
    pieces, copied, end = [], 0, 0
    search = re.compile(_ROW).search
    while row := search(text, end):
        start, (run, end) = row.start(), _run_from(row)
        if len(run) >= _SHORTEST_RUN and "null" not in text[start:end].lower():
            runs[f"lifted-{start}"] = run
            blank = "\n" * text.count("\n", start, end)
            pieces += [text[copied:start], f"{row[1]}- *lifted-{start}{blank}"]
            copied = end
    return "".join([*pieces, text[copied:]]), runs


def _run_from(first: re.Match[str]) -> tuple[list[Block], int]:
    """The entries that follow on at the same indent, and where they end."""
    text, indent, end = first.string, first[1], first.start()
    run: list[Block] = []
    seen: Counter[object] = Counter()
    common: deque[tuple[re.Pattern[str], dict[str, int]]] = deque(maxlen=_MOST_FORMS)
    pairs_in = re.compile(_KEY_QUOTE_VALUE).findall
    while (row := first.re.match(text, end)) and row[1] == indent:
        keys, quotes, values = zip(*pairs_in(row[2] or row[3]), strict=True)
        form, end = (keys, quotes, row[2] is None), row.end()
        run.append(block := Block(zip(keys, values, strict=True)))
        if len(block) < len(keys):
            return [], end  # the parser will say which key is given twice
        block.below = {} if row[2] else dict(zip(keys, count()))
        seen[form] += 1
        if seen[form] >= _SHORTEST_RUN:  # enough to repay a pattern of its own
            common.append((_pattern(indent, *form), block.below))
        tried_at = 0
        while tried_at < end:  # until none of those patterns fits
            tried_at = end
            for pattern, below in common:
                while alike := pattern.match(text, end):
                    run.append(block := Block(alike.groupdict()))
                    block.below, end = below, alike.end()
    return run, end


@lru_cache
def _pattern(
    indent: str, keys: tuple[str, ...], quotes: tuple[str, ...], stacked: bool
) -> re.Pattern[str]:
    """It matches an entry with these keys and quotes, and has a group for each key."""
    pairs = [
        f"{key}: {quote}(?P<{key}>{_QUOTED if quote else _PLAIN}){quote}"
        for key, quote in zip(keys, quotes, strict=True)
    ]
    if stacked:
        body = f"{_END}{indent}  ".join(pairs)
        return re.compile(f"{indent}- {body}{_END}(?={indent}- )")
    return re.compile(rf"{indent}- \{{{', '.join(pairs)}\}}{_END}")
