"""A proved change, as a sentence and as data."""

from collections.abc import Sequence

from checker.model.channels import Channel
from checker.result import Change, ElementRef
from checker.run.fixes.levers import OPENING_FIELD, SLOPE_FIELDS, STEEPEST, Lever
from checker.run.fixes.search import Attempt
from checker_common.problems import name_some
from criteria.wording import display, with_unit


def _element(lever: Lever) -> ElementRef:
    return ElementRef(lever.conduit.noun, lever.conduit.id)


def _amount(value: float, unit: str, si: bool) -> str:
    name, factor = display(unit, si)
    return with_unit(f"{value / factor:z.3f}".rstrip("0").rstrip("."), name)


def _instruction(attempt: Attempt, si: bool) -> str:
    lever, value = attempt.lever, attempt.value
    what = "existing " * lever.existing + str(_element(lever))
    field, more = lever.field, value > lever.now
    if field in ("manholes", "pieces"):
        added = round(value - lever.now)
        return f"add {added} manhole{'s' * (added > 1)} along {what}, evenly spaced"
    unit = {"slope": "%", "diameter": "in"}.get(field, "ft")
    span = f"from {_amount(lever.now, unit, si)} to {_amount(value, unit, si)}"
    if field == "slope":
        return f"{'steepen' if more else 'flatten'} {what} {span}"
    if field == OPENING_FIELD:
        return f"lengthen the opening of {what} {span}"
    if field == "diameter":
        return f"{'enlarge' if more else 'reduce'} {what} {span}"
    if field in SLOPE_FIELDS:
        end = "upstream" if field == "invert_up" else "downstream"
        slope = _amount(lever.slope_at(value), "%", si)
        return (
            f"{'raise' if more else 'lower'} the {end} invert of {what} {span}, for a slope of "
            f"{slope}"
        )
    if field == "height" and isinstance(lever.conduit, Channel):
        return f"raise the walls of {what} {span}"
    return f"increase the {field} of {what} {span}"


def _broken(attempt: Attempt) -> dict[str, list[str]]:
    places: dict[str, list[str]] = {}
    for rule, _, place in sorted(attempt.breaks, key=lambda item: not item[1]):
        places.setdefault(rule, []).append(place)
    return places


def _named(broken: dict[str, list[str]]) -> str:
    return ", ".join(f"{rule} ({name_some(places, 3)})" for rule, places in broken.items())


def sentence(best: Attempt, other: Attempt | None, si: bool) -> str:
    first = _instruction(best, si)
    text = f"{first[0].upper()}{first[1:]}."
    text += _consequences(best)
    return f"{text} Or {_instruction(other, si)}.{_consequences(other)}" if other else text


def _consequences(attempt: Attempt) -> str:
    lever, text = attempt.lever, ""
    if lever.existing and lever.field in SLOPE_FIELDS:
        text += (
            f" That rebuilds existing work: the whole {lever.conduit.noun} is dug up and laid"
            " again, so confirm its levels by survey first."
        )
    elif lever.existing:
        text += " That rebuilds existing work."
    if broken := _broken(attempt):
        text += f" That would break {_named(broken)}."
    if attempt.worsens:
        places: dict[str, list[str]] = {}
        for rule, place in attempt.worsens:
            places.setdefault(rule, []).append(place)
        text += f" That would worsen {_named(places)}, so check that the waiver still covers it."
    if rules := attempt.unchecks:
        text += f" That would leave {name_some(rules, 3)} not checked until more is given."
    return text


def no_rebuilding(attempts: Sequence[Attempt]) -> str:
    """For changes of existing work that each pass the rule, and that nobody would build."""
    places = name_some(list(dict.fromkeys(str(_element(item.lever)) for item in attempts)))
    return f"No one sensible change of existing {places} passes."


def only_together(attempts: Sequence[Attempt]) -> str:
    """For changes that each pass the rule, but are drastic or break a mandatory one."""
    broken = [item for item in attempts if not item.lever.is_drastic(item.value)]
    places: dict[str, list[str]] = {}
    for rule, mandatory, place in broken[0].breaks if broken else ():
        if mandatory:
            places.setdefault(rule, []).append(place)
    reason = "No one change of a sensible size passes."
    if places:
        reason = f"One change alone would break {_named(places)}."
    return f"{reason} Run 'check-design redesign' for a set of changes that pass together."


def nothing_passes(attempts: Sequence[Attempt]) -> str:
    levers = [item.lever for item in attempts]
    tried = dict.fromkeys(
        f"slope (up to {STEEPEST * 100:g} %)"
        if lever.field in SLOPE_FIELDS
        else "manholes"
        if lever.field in ("manholes", "pieces")
        else "opening length"
        if lever.field == OPENING_FIELD
        else "size"
        for lever in levers
    )
    places = name_some(list(dict.fromkeys(str(_element(lever)) for lever in levers)))
    return f"No one practical change of {' or '.join(tried)} passes, on {places}."


def change(attempt: Attempt, si: bool) -> Change:
    lever = attempt.lever
    factor = 1 if lever.field in ("slope", "manholes", "pieces") else display("ft", si)[1]
    before, after = (round(value / factor, 12) for value in (lever.now, attempt.value))
    return Change(
        _element(lever), lever.field, before, after, tuple(_broken(attempt)), lever.existing
    )
