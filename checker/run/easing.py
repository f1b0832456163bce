"""Whether findings may have gone because the inputs were eased, and not the design changed."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from checker.result import Result
from checker.run.baseline import DRAWN, Saved
from checker_common.printable import printable
from checker_common.problems import name_some
from checker_common.units import METRE

_SAME = 0.001  # ft or m
_LESS_FLOW = 0.95  # a new size or slope moves a storm's flow a little, by its travel time


def with_eased_inputs(result: Result, saved: Saved) -> Result:
    """The result, with a doubt if what it lists as fixed may be owed to another input."""
    if not (result.baseline and result.baseline.fixed):
        return result
    now = {printable(id_): row for id_, row in (*result.pipes.items(), *result.channels.items())}
    scale = (METRE if result.site.units == "si" else 1) / (METRE if saved.si else 1)
    pairs = [(id_, row, now[id_]) for id_, row in saved.rows.items() if id_ in now]
    less = [
        id_
        for id_, old, new in pairs
        if (new.get("flow") or 0) * scale**3 < _LESS_FLOW * old["flow"]
    ]
    if less:
        doubt = (
            f"There is less flow in {name_some(less)} than in {saved.path.name}. A finding may be"
            " listed as fixed for that alone, so compare the loads."
        )
    elif len(pairs) == len(now) == len(saved.rows) and all(
        _same(old, new, scale) for _, old, new in pairs
    ):
        doubt = (
            f"No conduit's size, length or invert differs from {saved.path.name}. What is listed as"
            " fixed is owed to another input, such as the ground, a tailwater or a label."
        )
    else:
        return result
    return replace(
        result,
        baseline_doubts=(*result.baseline_doubts, doubt),
        assumptions=(*result.assumptions, doubt),
    )


def _same(old: Mapping[str, float], new: Mapping[str, Any], scale: float) -> bool:
    return all(abs((new.get(key) or 0) * scale - old[key]) < _SAME for key in DRAWN)
