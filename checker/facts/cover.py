"""Facts of cover, and of the ground that it is measured from."""

from collections.abc import Callable
from functools import partial

import numpy as np

from checker.analysis import cover
from checker.analysis.banks import buried_cover
from checker.analysis.cover import Extreme
from checker.analysis.ground import BASES, ground_of
from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from criteria.columns import Column
from criteria.vocabulary import FLAG, Fact, number, text
from criteria.wording import display, figure

_Find = Callable[[Analysis], Extreme]
_EXTREMES: dict[str, tuple[_Find, str, str]] = {
    "cover": (
        cover.least_cover,
        "The least cover along it: over the outside of the crown, or the inside with no `wall`.",
        "cover",
    ),
    "buried_cover": (
        buried_cover,
        "As `cover`, but for the bank, steeper than 1 in 10, that it comes out of at an open end.",
        "buried_cover",
    ),
    "max_cover": (cover.greatest_cover, "The greatest cover along it.", "max_cover"),
    "max_invert_depth": (
        cover.greatest_depth,
        "The greatest depth from the ground to its invert.",
        "max_invert_depth",
    ),
    "exposed_height": (
        cover.exposure,
        "The most that its top stands above the ground, but for its `daylight_length`.",
        "exposed",
    ),
    "hgl_above_ground": (
        cover.hgl_over_ground,
        "The most that the HGL stands above the ground.",
        "hgl_above_ground",
    ),
}
_TO_THE_CROWN = (cover.least_cover, buried_cover, cover.greatest_cover, cover.exposure)


def _value(find: _Find, a: Analysis) -> Column:
    return a.keep(find).value


def _station(find: _Find, a: Analysis) -> Column:
    (value, part), length = a.keep(find), a.layout.length
    station = np.where(value.unknown, np.nan, part * length.floats)
    return Column.numbers(station, "ground", value.missing, length.missing)


def _remark(find: _Find, a: Analysis) -> Column:
    (value, part), layout, real = a.keep(find), a.layout, a.keep(ground_of).real
    unit, factor = display("ft", a.site.units == "si")
    stations = np.round(part * layout.length.floats / factor, 1).tolist()

    def place(share: float, station: float) -> str:
        if share in (0, 1):
            end = f"the {'downstream' if share else 'upstream'} end"
            return (
                f"This is at {end}" + f", station {figure(station)} {unit}" * (station >= 0) + "."
            )
        if not station >= 0:
            return ""
        return f"This is at station {figure(station)} {unit}, measured from the upstream end."

    said = np.array(list(map(place, part.tolist(), stations)), dtype=object)
    said[value.unknown] += " The ground is known along only part of it, and the rest may be worse."
    said[~real & ~value.unknown & ~np.isnan(part)] += " The ground is taken from rim to rim."
    if find in _TO_THE_CROWN:
        said[~layout.conduits.has("wall")] += " No 'wall' is given, so it is to the inside crown."
    return Column(np.array([words.strip() for words in said.tolist()], dtype=object))


def _daylight_length(a: Analysis) -> Column:
    (start, stop), length = a.keep(cover.buried_stretch), a.layout.length
    whole = a.keep(cover.exposure).value
    return Column.of(np.maximum(start, 1 - stop) * length.data, whole.missing, length.missing)


def add_cover_facts(conduit: Catalogue, *names: str) -> None:
    """Some of the extremes along a conduit, each with its station and a sentence that gives it."""
    for name in names:
        find, meaning, stem = _EXTREMES[name]
        fact = Fact(number("ft"), meaning, inputs=(f"{stem}_station",), remark=f"{stem}_remark")
        conduit.facts[name] = (fact, partial(_value, find))
        where = f"Where `{name}` is, from the upstream end."
        conduit.add(f"{stem}_station", "ft", where, partial(_station, find))
        said = f"What a finding on `{name}` adds: its station, and how the ground is known."
        conduit.add(f"{stem}_remark", text(), said, partial(_remark, find))


def add_ground_facts(conduit: Catalogue) -> None:
    add_cover_facts(conduit, "cover", "max_cover", "max_invert_depth", "exposed_height")
    add_cover_facts(conduit, "buried_cover")
    add = conduit.add
    add("cover_up", "ft", "Cover at the upstream end.", lambda a: cover.cover_at(a, 0))
    add("cover_down", "ft", "Cover at the downstream end.", lambda a: cover.cover_at(a, 1))
    add(
        "daylight_length",
        "ft",
        "How far it stands out of the ground from an outfall, inlet or channel; the longer end's.",
        _daylight_length,
    )
    add(
        "ground_basis",
        text(*BASES),
        "Where its ground comes from.",
        lambda a: Column(np.array(BASES, dtype=object)[a.keep(ground_of).basis]),
    )
    add(
        "has_ground",
        FLAG,
        "Whether its ground is from a profile or a surface, and not from rims alone.",
        lambda a: Column(cover.has_ground(a)),
    )
