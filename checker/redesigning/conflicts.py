"""Why a failure is left: the few rules and fixed values that stand in the way of curing it."""

from collections.abc import Sequence

import numpy as np

from checker.redesigning.kinds import Kind
from checker.redesigning.outcome import Conflict
from checker.redesigning.repair import Offence
from checker.redesigning.search import Search
from checker.redesigning.space import Design, Space
from checker.redesigning.standing import NO_RULE
from checker.result import Finding, Result
from checker_common.problems import name_some
from checker_common.units import METRE

_INSIST, _RIVAL = 8, 12  # times a rule's weight; both are less than that of the base rules
_ROUNDS = 4
_NAMED = 3  # rules in one sentence
_PIPES_TO_WORK = 3000  # for all the explanations together
_WAIVER = "ask for a waiver."
# The finding's own fix is most often a size or a slope, which has just been ruled out.
_OTHERWISE = f"Change something else by hand, such as the layout or a rim, or {_WAIVER}"


def conflicts(search: Search, after: Result) -> tuple[Conflict, ...]:
    """One for each violation of the design that was written."""
    trials = search.trials
    offences = {
        (
            trials.checks[item.check].id,
            item.place >= search.space.count,
            trials.ids[item.place],
        ): item
        for item in search.best.offences
    }
    search.limits.imposed = list(search.best.imposed)
    worked = max(_PIPES_TO_WORK // search.space.count, 3)
    found: dict[tuple[str, bool, str], Conflict] = {}
    for finding in after.violations:
        key = finding.rule, finding.element.kind == "node", finding.element.id
        if key not in found:
            found[key] = _explained(search, finding, offences.get(key), len(found) < worked)
    return tuple(found.values())


def _explained(search: Search, finding: Finding, offence: Offence | None, fully: bool) -> Conflict:
    space, limits = search.space, search.limits

    def said(why: str, rules: Sequence[str] = (), fixed: Sequence[str] = ()) -> Conflict:
        name = str(finding.element)
        text = f"{name[0].upper()}{name[1:]}: {finding.message} {why}"
        return Conflict(finding.rule, finding.element, tuple(rules), tuple(fixed), text)

    if offence is None:
        advice = finding.fix or f"Change it by hand, or {_WAIVER}"
        return said(f"The redesign works with steady flow, sizes and inverts alone. {advice}")
    pipes = search.blamed(offence)
    if not space.free[pipes].any():
        fixed = _fixed_values(space, pipes)
        return said(f"{_staying(fixed)}Change that by hand, or {_WAIVER}", (), fixed)
    design = search.best.design
    known = limits.foreseen(design, imposed=True)
    own = {(offence.check, pipe) for pipe in pipes}
    if limits.natures[offence.check].kind == Kind.NONE and finding.fix:
        return said(f"No size or invert that was tried bears on it. {finding.fix}")
    if not own & known or limits.natures[offence.check].sloped:
        fixed = _fixed_values(space, pipes)
        why = "No size or invert that was tried cures it."
        return said(f"{why} {_staying(fixed)}{_OTHERWISE}", (), fixed)
    if offence.check in search.trials.stubborn:
        why = "No harmless cure was found, so it stays, no worse than you drew it."
        return said(f"{why} {_OTHERWISE}")
    if not fully:
        return said(f"It cannot be cured without breaking another rule. Otherwise, {_WAIVER}")

    # Insisting on this rule shows which others must give way, and insisting on those, which next.
    rivals: dict[int, list[int]] = {}
    moved = np.zeros(space.count, bool)
    for _ in range(_ROUNDS):
        limits.stress = dict.fromkeys(own, _INSIST) | {(check, None): _RIVAL for check in rivals}
        other = search.solve()
        broken = limits.foreseen(other, imposed=True)
        new = sorted(x for x in broken - known if x[0] not in rivals)
        curable = not own & broken
        if not curable or not new:
            break
        moved |= other.changed_from(design)
        for check, pipe in new:
            rivals.setdefault(check, []).append(pipe)
    limits.stress = {}
    touched = {x for pipe in np.flatnonzero(moved).tolist() for x in space.around(pipe)}
    beside = {x for pipe in pipes for x in space.around(pipe) if not space.free[x]}
    fixed = _fixed_values(space, sorted(touched or {*pipes, *beside}))
    if not rivals:
        why = "No size or invert that it may have cures this."
        if curable:
            why = "To cure it would make another failure worse."
        return said(f"{why} {_staying(fixed)}{_OTHERWISE}", (), fixed)
    names = [_rule_at(search, check, where) for check, where in rivals.items()]
    names[_NAMED:] = ["another rule"] if names[_NAMED:] else []
    why = f"Any size or invert that cures this breaks {' or '.join(names)}."
    rules = [search.trials.checks[check].id for check in rivals if check != NO_RULE]
    return said(f"{why} {_staying(fixed)}Ease one of these, or {_WAIVER}", rules, fixed)


def _rule_at(search: Search, check: int, pipes: Sequence[int]) -> str:
    where = name_some([search.trials.ids[pipe] for pipe in pipes], 3)
    if check == NO_RULE:
        return f"the cover or the fall that {where} must keep"
    rule = search.trials.checks[check].rule
    return f"{rule.id} ({rule.title}) at {where}"


def _staying(fixed: Sequence[str]) -> str:
    return f"What must stay: {name_some(list(fixed), 4)}. " if fixed else ""


def _fixed_values(space: Space, pipes: Sequence[int]) -> list[str]:
    """In words, what may not be changed in some conduits."""
    found = []
    given: Design = space.given
    for pipe in pipes:
        name = space.layout.conduit_ids[pipe]
        if not space.proposed[pipe]:
            kind = "existing pipe" if space.layout.is_pipe[pipe] else "channel or link"
            found.append(f"the {kind} {name}")
            continue
        if not space.free_size[pipe]:
            found.append(f"the size of {name}")
        if space.keeps_slope[pipe]:
            found.append(f"the slope of {name}")
        ends = ("upstream", space.free_up, given.up), ("downstream", space.free_down, given.down)
        for end, free, levels in ends if space.levelled[pipe] and space.gravity[pipe] else ():
            if not free[pipe] and not np.isnan(level := levels[pipe]):
                shown = f"{level / METRE:.3f} m" if space.si else f"{level:.2f} ft"
                found.append(f"the {end} invert of {name} at {shown}")
    return found
