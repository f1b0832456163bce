"""A short cut through the long lists of `- {key: value, ...}` lines that fill a large file.

The parser's events cost several times more than splitting such lines. Only lines of plain words
and numbers are taken, and each run of them is left in the text as one alias.
"""

import re
from itertools import groupby

_SHORTEST_RUN = 50
_PAIR = r"[a-z_]+: -?[\w.][\w./+-]*(?: [\w./%]+)?"
_ROW = re.compile(rf"( *)- \{{({_PAIR}(?:, {_PAIR})*)\}}\r?", re.ASCII)
_NULL = re.compile("null|Null|NULL")

# The keys and values of each line, turn about.
Run = list[list[str]]


def lift_rows(text: str) -> tuple[str, dict[str, Run]]:
    """The text with its lines numbered as before, and the runs that were lifted out, by alias."""
    if text.count("- {") < _SHORTEST_RUN or "lifted-" in text:
        return text, {}
    lines = text.split("\n")
    found = [_ROW.fullmatch(line) for line in lines]
    runs, at = {}, 0
    for indent, group in groupby(found, key=lambda match: match and match[1]):
        rows = list(group)
        if indent is not None and len(rows) >= _SHORTEST_RUN:
            bodies = [match[2] for match in rows if match]
            if not _NULL.search("".join(bodies)):
                runs[f"lifted-{at}"] = [body.replace(": ", ", ").split(", ") for body in bodies]
                lines[at : at + len(rows)] = [f"{indent}- *lifted-{at}", *[""] * (len(rows) - 1)]
        at += len(rows)
    return "\n".join(lines), runs
