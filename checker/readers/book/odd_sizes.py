"""Pipe sizes that were most likely typed in another unit than their heading's."""

from checker.model.fields import LOCATION_KEY, keyword
from checker.readers.draft import Draft, text_of
from checker_common.problems import Problem, name_some
from checker_common.units import QuantityError, parse_quantity

# In inches. These only prompt a question, so they are wide of any size that is commonly laid.
_LEAST_GRAVITY, _LEAST_PUMPED, _MOST = 3.9, 0.9, 145
_LIKELY = (3.9, 72)  # what a size must come to in the unit that is suggested
_UNITS = {"in": ("ft", "m", "mm"), "mm": ("m", "in")}  # to try in place of each, in this order


def _inches(said: str) -> float:
    return 12 * parse_quantity(said, "in")


def _meant(said: str, least: float) -> str | None:
    """
    >>> [_meant(said, 4) for said in ("1.5 in", "0.2 mm", "300 in", "8 mm", "8 in", "2 yd")]
    ['1.5 ft', '0.2 m', '300 mm', '8 in', None, None]
    """
    number, _, unit = said.partition(" ")
    try:
        if unit not in _UNITS or least <= _inches(said) <= _MOST:
            return None
        others = (f"{number} {other}" for other in _UNITS[unit])
        return next((x for x in others if _LIKELY[0] <= _inches(x) <= _LIKELY[1]), None)
    except QuantityError:  # it is reported as faulty
        return None


def odd_sizes(draft: Draft) -> list[Problem]:
    """They do not stop a run, since a pipe may really be so."""
    found, seen = [], dict[tuple[str, str], str | None]()
    for pipe in draft.entries("pipes"):
        said, kind = key = str(pipe.get("diameter")), str(pipe.get("kind"))
        if key not in seen:
            pumped = keyword(kind) == "force_main"
            seen[key] = _meant(said, _LEAST_PUMPED if pumped else _LEAST_GRAVITY)
        if meant := seen[key]:
            found.append(
                Problem(
                    f"diameter: {said} is an unlikely size.",
                    f"If it means {meant}, type that, with the unit.",
                    pipe.get(LOCATION_KEY, draft.name),
                    f"pipe {text_of(pipe, 'id')}",
                )
            )
    return found


def note_odd_sizes(draft: Draft) -> None:
    if found := odd_sizes(draft):
        first, *others = found
        also = f" Look at {name_some([item.element for item in others])} too." * bool(others)
        draft.notices.append(f"Check this before the findings. {first}{also}")
