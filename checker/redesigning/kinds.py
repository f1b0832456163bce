"""What each rule hangs on, found by trying it on random designs. No rule is known by name."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from checker.hydraulics.constants import Flags, Floats
from checker.redesigning.space import SAME, Design, Space
from checker.redesigning.trials import ADVISED, FAILED, MET, Answers, Trials
from checker.run.plan import Check
from criteria.ruleset import Rule

_SHIFT = 3.17  # ft
_SIZE = re.compile(r"(?<![\w.])(diameter|height)\b")


class Kind(Enum):
    SLOPE = auto()  # on a pipe's own size and slope
    LEVEL = auto()  # on its own inverts too, as cover does
    END = auto()  # on the levels of the pipes at a node
    JOINT = auto()  # on the sizes of two pipes that meet, and the drop between them
    FAR = auto()  # on the grade line, or on pipes farther off
    NONE = auto()  # on nothing that was tried


class Nature(NamedTuple):
    """A rule about a joint is reported on its `inlet`, on its `outlet`, or else on its node.

    If it is `sloped`, it hangs on the two slopes as well, which its bands do not show.
    """

    kind: Kind
    inlet: bool = False
    outlet: bool = False
    sloped: bool = False


def samples(space: Space, reference: Design, count: int, seed: int) -> Design:
    """Designs scattered about a reference. Even what must stay is varied, to see its effect."""
    random = np.random.default_rng(seed)
    shape = (count, space.count)
    size = reference.size * random.choice([0.67, 0.8, 1, 1, 1.25, 1.5, 2], shape)
    for pipe in np.flatnonzero(space.free_size).tolist():
        sizes = space.sizes(pipe)
        size[:, pipe] = sizes[np.abs(sizes - size[:, [pipe]]).argmin(axis=1)]
    up = reference.up + random.uniform(-3, 1, shape) * (space.levelled & space.gravity)
    down = up - np.exp(random.uniform(np.log(0.001), np.log(0.08), shape)) * space.length
    return Design(size, up, np.where(space.gravity & ~np.isnan(down), down, reference.down))


def _regraded(space: Space, designs: Design, fall: Floats) -> Design:
    """With other falls, and the same sizes and drops."""
    up, down = designs.up.copy(), designs.down.copy()
    for pipe in space.order:
        if (outlet := space.below[pipe]) >= 0:
            down[:, pipe] += np.nan_to_num(up[:, outlet] - designs.up[:, outlet])
        up[:, pipe] = down[:, pipe] + fall[:, pipe]
    return Design(designs.size, up, down)


def _differ(first: Answers, second: Answers) -> Flags:
    """By check and place."""
    moved = ~np.isclose(first.margin, second.margin, 1e-7, 1e-7, equal_nan=True)
    return np.asarray((moved | (first.grade != second.grade)).any(axis=1))


def natures(
    trials: Trials, reference: Design, checks: Sequence[int], rules: Sequence[Rule] = ()
) -> dict[int, Nature]:
    """Raises the whole network, and then changes every third pipe along each line in turn."""
    space = trials.space
    count = int(np.clip(600 // space.count, 3, 30))
    lift = _SHIFT * space.levelled
    # A pipe that lies as it was given keeps its stated slope, which a raised one would not.
    nudged = Design(reference.size, reference.up + lift / 1e5, reference.down + lift / 1e5)
    bases = Design.stacked([nudged, samples(space, reference, count - 1, 1)])
    others = samples(space, reference, count, 2)
    third = np.zeros(space.count, np.intp)
    for pipe in space.order:
        third[pipe] = (third[space.below[pipe]] + 1) % 3 if space.below[pipe] >= 0 else 0
    variants = [bases, Design(bases.size, bases.up + lift, bases.down + lift)]
    variants += [Design(*np.where(third == at, others, bases)) for at in range(3)]
    variants.append(_regraded(space, bases, others.fall))
    answers = trials.ask(Design.stacked(variants), checks, True, rules)
    base, raised, *changed, regraded = (
        Answers._make(values[:, at * count : (at + 1) * count] for values in answers)
        for at in range(6)
    )

    layout, network = space.layout, space.layout.network
    # Channels are not raised, and where lines fork or end, the thirds do not follow one another.
    by_channel = layout.nodes_on(~layout.is_pipe)
    by_channel = np.append(by_channel[space.from_node] | by_channel[space.to_node], by_channel)
    broken = (network.outlet_count > 1) | (network.at_nodes(space.to_node, space.below < 0) > 0)
    broken &= network.outlet_count > 0
    plain = ~broken[space.from_node] & ~broken[space.to_node]
    on_level = _differ(base, raised)
    elsewhere = (answers.applies.any(axis=1) & ~by_channel).any(axis=1)
    on_level = np.where(elsewhere, (on_level & ~by_channel).any(axis=1), on_level.any(axis=1))
    responds = np.stack([_differ(base, item) for item in changed])
    pipes = np.arange(space.count)
    own, upstream, downstream = (responds[(third + at) % 3, :, pipes].T for at in range(3))
    sloped = _differ(base, regraded)
    found = {}
    for at, check in enumerate(checks):
        inlet, outlet = (bool((side[at] & plain).any()) for side in (downstream, upstream))
        shared = inlet or outlet or responds[:, at, space.count :].any()
        if check in trials.needs_surface or (inlet and outlet and not on_level[at]):
            found[check] = Nature(Kind.FAR)
        elif on_level[at]:
            found[check] = Nature(Kind.END if shared else Kind.LEVEL)
        elif shared:
            found[check] = Nature(Kind.JOINT, inlet, outlet, bool(sloped[at].any()))
        else:
            found[check] = Nature(Kind.SLOPE if own[at].any() else Kind.NONE)
    return found


def set_terms(trials: Trials, start: Design) -> None:
    """Settles, from the first design, what no other may leave unchecked or make worse."""
    space, checks, drawn = trials.space, trials.wanted, trials.space.complete
    if drawn:
        trials.accept(start)
    tried = samples(space, start, int(np.clip(300 // space.count, 3, 20)), 3)
    answers = trials.ask(Design.stacked([start, tried]), checks, held=False)
    grade = answers.grade[:, 0]
    unchecked = (grade != MET) & ~answers.applies[:, 0]
    trials.unknowable[checks] = unchecked & ~answers.applies.any(axis=1)
    failing = (grade != MET) & ~unchecked & drawn
    # If a rule already lacks an input, no design is bent to get round that. The user supplies it.
    trials.excused[checks] = unchecked.any(axis=1) | (not drawn)
    trials.failing[checks] = failing
    met = (grade == MET) & answers.applies[:, 0] & drawn
    rules = [trials.checks[check].rule for check in checks]
    for at, rule in enumerate(rules):
        if rule.advisory_when and _SIZE.search(rule.advisory_when.source):
            # What an agency only may approve for some sizes is no cure, and no way to save cost.
            kept = (answers.margin[at, 0] > -SAME) | (grade[at] == FAILED) | (not drawn)
            uncured = (grade[at] == FAILED) & (rule.check.source != "diameter")
            trials.conceded[checks[at]] = np.where(uncured, FAILED, ADVISED * kept)
    # A pipe that is the wrong size must leave the rules for that size.
    missized = failing[[rule.check.source == "diameter" for rule in rules]].any(axis=0)
    resized = Design.stacked(start._replace(size=start.size * by) for by in (0.3, 4))
    other = trials.ask(resized, checks, held=False)
    by_size = (~other.applies & (other.grade == MET)).any(axis=1)
    places = (failing | (met & by_size)) & ~(missized & by_size)
    for at, check in enumerate(checks):
        if places[at].any() and rules[at].where and not trials.is_base(check):
            trials.guarded[check] = places[at] & _guarded(trials, check, start, tried)
            trials.heirs[check] = _heirs(trials, check, start)


def _heirs(trials: Trials, check: int, start: Design) -> list[tuple[Rule, Flags]]:
    """The rules that limit the same value on the same side, as for another range of sizes."""

    def terms(item: Check) -> tuple[object, ...]:
        return item.ruleset, item.asked, item.rule.subject, item.rule.check.source

    def sides(item: Check) -> set[bool]:
        return {limit.bound in ("at_least", "above") for limit in item.rule.limits}

    own = trials.checks[check]
    others = [
        at
        for at, item in enumerate(trials.checks)
        if at != check and terms(item) == terms(own) and sides(item) & sides(own)
    ]
    if not others:
        return []
    covered = trials.ask(start.repeated(1), others, held=False).applies[:, 0]
    return [(trials.checks[at].rule, x) for at, x in zip(others, covered, strict=True)]


def _guarded(trials: Trials, check: int, start: Design, tried: Design) -> Flags:
    """Where a pipe could slip out from under a rule by a change to itself, and yet not meet it.

    Some rules are rightly cured by removing their cause: one that asks for a drop connection, by
    removing the drop. Those either hang on other pipes, or ask for what no size or level gives.
    """
    rule = trials.checks[check].rule
    nowhere = np.zeros(len(trials.ids), bool)
    assert rule.where
    surfaced = set(trials.needs_surface)
    trials.needs_surface.discard(check)
    scope = rule._replace(check=rule.where, where=None, limits=())
    kind = natures(trials, start, [check], [scope])[check].kind
    trials.needs_surface = surfaced
    if kind not in (Kind.SLOPE, Kind.LEVEL):
        return nowhere
    anyway = trials.ask(Design.stacked([start, tried]), [check], False, [rule._replace(where=None)])
    grade, margin = anyway.grade[0], anyway.margin[0]
    moves = (np.abs(margin - margin[0]) > 1e-7).any(axis=0)
    return np.asarray(moves | ((grade < FAILED) & anyway.applies[0]).any(axis=0))
