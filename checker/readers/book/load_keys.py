"""A load has no id, so other sheets call it by its name or by its node."""

from collections import Counter
from collections.abc import Sequence

HOW = (
    "Its name on the sheet Loads, or its node if it is the only load there. 'MH1 #2' is the second"
    " load at MH1."
)


def load_keys(names: Sequence[str], nodes: Sequence[str]) -> list[list[str]]:
    """What each load may be called, best first. No key could mean two loads.

    >>> load_keys(["Roof", "", "", "B"], ["A", "A", "B", "C"])
    [['Roof', 'A #1'], ['A #2'], ['B #1'], ['C', 'C #1']]
    """
    seen: Counter[str] = Counter()
    numbered = []
    for node in nodes:
        seen[node] += 1
        numbered.append(f"{node} #{seen[node]}")
    plain = [dict.fromkeys(filter(None, pair)) for pair in zip(names, nodes, strict=True)]
    uses = Counter([*(key for keys in plain for key in keys), *numbered])
    return [
        [*(key for key in keys if uses[key] == 1), last]
        for keys, last in zip(plain, numbered, strict=True)
    ]
