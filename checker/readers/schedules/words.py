"""The words of a heading, for those that no pattern spells as they stand."""

import re
from collections.abc import Iterator
from itertools import permutations

_WORD = re.compile(r"\d[dD]\b|[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+")
SIGNS = str.maketrans(
    dict.fromkeys("\u0394\u2206", "incr ") | dict.fromkeys("\u03a3\u2211\u01a9", "cum ")
)
_MOST_WORDS = 4  # that are tried in every order
_SHORT = {
    "rnoff": "runoff",
    "coef": "coeff",
    "drng": "drainage",
    "grnd": "gnd",
    "dns": "ds",
    "dnstm": "ds",
    "dnstrm": "ds",
    "dwnstrm": "ds",
    "frm": "from",
    "ups": "us",
    "upstm": "us",
    "ln": "line",
    "lngth": "length",
    "lgth": "length",
    "slp": "slope",
    "sz": "size",
    "mhole": "manhole",
}
# Words that do not change what a column is, the least telling first.
_FILLERS = (
    {"of", "at", "the", "value", "insertion", "rational", "user", "defined"},
    {"pipe", "line", "sewer", "sewage", "conduit", "reach", "run", "segment", "location", "main"},
    {"proposed", "prop", "design", "provided", "selected", "actual", "used", "nom", "rate"},
)
OWN = frozenset({"incr", "inc", "increment", "incremental", "local", "added", "own", "sub", "this"})
TOTAL = frozenset(
    {"total", "tot", "cum", "cumul", "cumulative", "acc", "accum", "accumulated", "accumulative"}
    | {"running", "sum", "sys", "syst", "system"}
)


def words_in(text: str) -> list[str]:
    """
    >>> words_in("DnStm Ln #"), words_in("PipeLength_2D")
    (['ds', 'line', 'no'], ['pipe', 'length', '2d'])
    """
    spaced = re.sub(r"(?i)\b([ud])/s\b", r"\1s", text.translate(SIGNS).replace("#", " no "))
    whole = (_SHORT.get(part.lower(), part) for part in re.split(r"[\W_]+", spaced))
    return [word.lower() for part in whole for word in _WORD.findall(part)]


def spellings(words: list[str]) -> Iterator[str]:
    """The words run together in each order, and again without those that say least."""
    seen = None
    for fillers in (set(), *_FILLERS):
        words = [word for word in words if word not in fillers]
        if words and words != seen:
            seen = words
            yield from map("".join, permutations(words) if len(words) <= _MOST_WORDS else [words])
