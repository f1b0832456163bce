"""What the user should know of a new design, beyond its verdict."""

from collections.abc import Iterator

import numpy as np

from checker.hydraulics.constants import Flags, Floats
from checker.redesigning.costs import Aim
from checker.redesigning.search import Search
from checker.redesigning.space import SAME, Design, Space
from checker.redesigning.standing import covers, short_of_cover
from checker.result import Result
from checker_common.problems import name_some
from checker_common.units import METRE

_FLAT, _STEEP, _HIGH_DROP, _NEAR = 0.001, 0.2, 2.0, 1.0  # ft/ft and ft; these only prompt a note


def _height(space: Space, feet: float) -> str:
    return f"{feet / METRE:z.2f} m" if space.si else f"{feet:z.1f} ft"


def _named(space: Space, pipes: Flags) -> str:
    return name_some([space.layout.conduit_ids[at] for at in np.flatnonzero(pipes)], 8)


def _worst(values: Floats, among: Flags) -> int | None:
    usable = np.flatnonzero(among & ~np.isnan(values))
    return int(usable[values[usable].argmax()]) if usable.size else None


def remarks(search: Search, aim: Aim) -> Iterator[str]:
    if search.costs.aim != aim:
        yield f"No passing design was found under {aim}. This one is that of {search.costs.aim}."
    space, design, limits = search.space, search.best.design, search.limits
    changed = design.changed_from(space.given)
    ids, pipes = space.layout.conduit_ids, range(space.count)
    unruled = [
        changed & space.gravity & np.array([not limits.has_rule_on_level(x, above) for x in pipes])
        for above in (True, False)
    ]
    cover = covers(space, *design)
    if space.settings.min_cover is None and (at := _worst(-cover, unruled[0])) is not None:
        yield (
            "No mandatory rule limits cover. The least over a changed pipe is"
            f" {_height(space, cover[at])}, at {ids[at]}. To ask for more, give min_cover under"
            " redesign in a site file, or 'Redesign min cover' on a workbook's sheet Project."
        )
    elif (short := short_of_cover(space, design)).any():
        yield f"The min_cover could not be kept over {_named(space, short)}."
    depth = space.depths(design)
    if (at := _worst(depth, unruled[1])) is not None:
        deepest = f"{ids[at]}, at {_height(space, depth[at])}"
        yield f"No mandatory rule limits depth. The deepest changed pipe is {deepest}."
    yield from _unusual(space, design)
    if (unproved := limits.unproved & space.free).any() and aim == "least-cost":
        yield (
            f"The capacity of {_named(space, unproved)} cannot be checked without a flow and a"
            " roughness, so none was made smaller or flatter to save cost."
        )
    if (resized := design.differs(space.given)[0] & space.layout.pumped & space.proposed).any():
        yield f"A force main has a new size, at {_named(space, resized)}. Check the pumps' duty."
    if (unplaced := changed & ~space.levelled).any():
        names = _named(space, unplaced)
        yield f"With no inverts or rims, only sizes and slopes were chosen for {names}."
    if (free_end := changed & space.at_end & space.levelled & np.isnan(space.given.down)).any():
        yield (
            f"The site gives no downstream invert for {_named(space, free_end)}, so one was chosen."
            " Check that it suits what the pipe discharges to."
        )
    if search.costs.aim == "least-cost" and not space.settings.prices:
        yield "The site gives no prices, so an inch of diameter was counted as a foot of depth."
    yield from _lapsed(search)


def _unusual(space: Space, design: Design) -> Iterator[str]:
    """New slopes and drops that the rules allow, but that an engineer would want to be told of."""
    given, ids = space.given, space.layout.conduit_ids
    slope = design.fall / space.length
    regraded = space.gravity & ~np.isclose(design.fall, given.fall, equal_nan=True)
    for sign, word, limit in ((-1, "flattest", _FLAT), (1, "steepest", _STEEP)):
        if (at := _worst(sign * slope, regraded & (sign * slope > sign * limit))) is not None:
            yield f"The {word} new slope is {100 * slope[at]:.3g} %, at {ids[at]}."
    drop, before = (x.down - x.up[space.below] for x in (design, given))
    joined = (space.below >= 0) & space.levelled & space.levelled[space.below]
    high = joined & (drop > _HIGH_DROP) & ~(drop <= before + SAME)
    if (at := _worst(drop, high)) is not None:
        yield (
            f"There is a new or higher drop, of up to {_height(space, drop[at])}, at the end of"
            f" {_named(space, high)}. It may call for a drop structure."
        )
    piped = np.array([x.drop_connection in ("inside", "outside") for x in space.site.pipes])
    piped = np.pad(piped, (0, space.count - piped.size))  # the pipes come first
    if (low := joined & piped & (drop < _HIGH_DROP - SAME) & ~(drop >= before - SAME)).any():
        yield (
            f"The drop at the end of {_named(space, low)} is now under"
            f" {_height(space, _HIGH_DROP)}. Check that the drop connection still fits."
        )


def near_crossings(space: Space, design: Design, after: Result) -> Iterator[str]:
    """The rules may ask only that two lines do not touch, and the search will go that near."""
    ids = space.layout.conduit_ids
    changed = {ids[at] for at in np.flatnonzero(design.changed_from(space.given))}
    unit, feet = ("m", METRE) if space.si else ("ft", 1)
    near = [
        f"{row['pipe']} clears {row['utility']} by only {gap:z.2f} {unit}"
        for row in after.crossings
        if row["pipe"] in changed
        and (gap := row["clearance"]) is not None
        and -SAME < gap * feet < _NEAR - SAME
    ]
    # The site's own crossings have no table, so only the tightest is known.
    near += [
        f"{own.element.id} clears another of the site's lines by only {own.value:z.2f} {own.unit}"
        for rule in after.rules
        if rule.rule == "basic.conduit-clash" and changed and (own := rule.governing)
        if -SAME < own.value * feet < _NEAR - SAME
    ]
    if near:
        yield f"In the new design, {name_some(near, 8)}. Check that this can be built."


def new_advisories(before: Result, after: Result, asked: bool) -> Iterator[str]:
    old = {(item.rule, item.element) for item in before.findings}
    new = [item.rule for item in after.advisories if (item.rule, item.element) not in old]
    if new and not asked:
        rules = name_some(list(dict.fromkeys(new)), 4)
        yield f"The new design has new advisories, under {rules}. --advisories tries to clear them."


def stretched_waivers(before: Result, after: Result) -> Iterator[str]:
    """An ordinary check accepts any failure that is waived, however new or large."""

    def misses(result: Result) -> dict[tuple[str, str, str | None, str | None], list[float]]:
        found: dict[tuple[str, str, str | None, str | None], list[float]] = {}
        for item in result.waived:
            miss = 0 if item.value is None or item.limit is None else abs(item.value - item.limit)
            key = item.rule, item.element.id, item.utility, item.scenario
            found.setdefault(key, []).append(miss)
        return found

    old = misses(before)
    places = [
        f"{key[0]} at {key[1]}" + (f" and {key[2]}" if key[2] else "")
        for key, new in misses(after).items()
        if len(new) > len(old.get(key, ())) or max(new) > max(old[key]) + SAME
    ]
    if places:
        yield (
            f"A waived failure is new or worse: {name_some(list(dict.fromkeys(places)), 8)}."
            " Check that the waiver covers it."
        )


def _lapsed(search: Search) -> Iterator[str]:
    """The failures that went with their cause, so that their rule no longer applies."""
    trials, space = search.trials, search.space
    if not space.complete:
        return
    before, after = (
        trials.ask(design.repeated(1), trials.wanted, held=False)
        for design in (space.given, search.best.design)
    )
    lapsed = (before.grade > 0) & before.applies & (after.grade == 0) & ~after.applies
    left = (before.grade == 0) & before.applies & (after.grade > 0) & ~after.applies
    for found, words in (
        (lapsed, "failed at {}, and no longer applies there."),
        (left, "was met at {}. It no longer applies there, and would not be met."),
    ):
        for check, places in zip(trials.wanted, found[:, 0], strict=True):
            if places.any() and not trials.is_base(check):
                names = name_some([trials.ids[at] for at in np.flatnonzero(places)], 8)
                yield f"{trials.checks[check].id} {words.format(names)}"
