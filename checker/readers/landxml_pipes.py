"""The section, inverts, length and curve of each LandXML pipe or channel."""

import cmath
import math
from collections import defaultdict
from statistics import median

from checker.model.conduits import slope_agrees
from checker.model.fields import THINNEST_WALL, Base
from checker.readers.draft import Draft, Entry
from checker.readers.inference import in_plan
from checker.readers.landxml_network import Run
from checker.readers.landxml_stream import Document, Tag
from checker_common.units import METRE

_SHAPES = {"CircPipe": "circle", "RectPipe": "box", "ElliPipe": "ellipse", "EggPipe": "other"}
_PERCENT = 0.01
_STEEPEST_TYPICAL = 0.2  # A file whose slopes are typically more gives them in percent.
_STRAIGHT = math.radians(0.1)
_NEAR_DATUM = 10  # ft
_CLOSE = 0.01  # of a length
_THICKEST_WALL = 0.51  # of the inside height
# Heights. No section but a circle is made under 12 in or 20 mm, and no box is over 16 ft high.
_LEAST_INCHES, _MOST_FEET, _LEAST_MILLIMETRES = 12, 16, 20


class Pipes:
    """Fills in each run's entry. The structures' entries must be filled already."""

    def __init__(self, document: Document, runs: list[Run], draft: Draft) -> None:
        self._document, self._notes = document, defaultdict[str, list[str]](list)
        self._zero_length: list[Run] = []
        inverts = [
            (self._invert(run, 0, "invert_up"), self._invert(run, 1, "invert_down")) for run in runs
        ]
        near_datum = any(abs(level) <= _NEAR_DATUM for pair in inverts for level in pair if level)
        for run, (up, down) in zip(runs, inverts, strict=True):
            if not near_datum and Base(0) in (up, down):
                up, down = up or None, down or None
                sentence = "An invert of {} is zero, far from all the others, and is not used."
                self._notes[sentence].append(run.entry["id"])
            self._place(run, up, down)
            run.entry |= self._section(run)
        if 2 * len(self._zero_length) <= len(runs):  # otherwise zero is the file's blank
            for run in self._zero_length:
                run.fault("Its length is zero.", "length", "Correct it, or remove the pipe.")
        self._slopes(runs)
        for sentence, ids in self._notes.items():
            draft.note(sentence, ids)

    def _place(self, run: Run, up: Base | None, down: Base | None) -> None:
        # Inframodel gives a pressure pipe's levels at its crown or its center.
        kinds = [
            tag.get("value") for tag in run.tag.all("Property") if tag.get("label") == "elevType"
        ]
        if any(kind and "invert" not in kind.lower() for kind in kinds):
            up = down = None
            sentence = "By its elevType, the levels of {} are not inverts, and are not used."
            self._notes[sentence].append(run.entry["id"])
        stated = run.number(run.tag, "length", "length", run.units.linear)
        self._zero_length += [run] * (stated == Base(0))
        length = in_plan(stated or None, up, down)
        run.entry |= {
            "from": run.ends[0].entry["id"],
            "to": run.ends[1].entry["id"],
            "length": length,
            "invert_up": up,
            "invert_down": down,
        }
        if (point := run.place(self._document, "bend")) is not None:
            run.entry |= _curve(run, point, length)

    def _invert(self, run: Run, end: int, key: str) -> Base | None:
        levels = {run.number(tag, "elev", key, units.level) for tag, units in run.inverts[end]}
        if len(levels) > 1:
            message = f"Structure {run.ends[end].entry['id']} gives it several different inverts."
            run.fault(message, key, f"Keep one, or give its {key} in a site file.")
            return None
        return next(iter(levels), None)

    def _slopes(self, runs: list[Run]) -> None:
        """The schema gives a slope no unit: Civil 3D's is a ratio, and Inframodel's a percent."""
        stated = {run: slope for run in runs if (slope := run.number(run.tag, "slope", "slope"))}
        votes, open_ = {1: 0, _PERCENT: 0}, {}
        for run, slope in stated.items():
            up, down, length = map(run.entry.get, ("invert_up", "invert_down", "length"))
            if up is None or down is None:
                open_[run] = slope
            elif length := length or _chord(run):
                fits = [
                    unit
                    for unit in votes
                    if slope_agrees(abs(slope) * unit, abs(up - down), length)
                ]
                votes |= {unit: votes[unit] + 1 for unit in fits}
                if not fits and run.entry["length"]:
                    open_[run] = slope
        if not open_:
            return
        percent = votes[_PERCENT] > votes[1]
        if votes[_PERCENT] == votes[1]:
            steep = median(map(abs, stated.values())) > _STEEPEST_TYPICAL
            percent = self._document.inframodel or steep
        for run, slope in open_.items():
            ratio = slope * (_PERCENT if percent else 1)
            if run.entry["invert_up"] is not None and run.entry["invert_down"] is not None:
                run.entry["stated_slope"] = Base(abs(ratio))
            elif not run.turned or slope < 0:  # else it may be either way that the pipe falls
                run.entry["slope"] = Base(-ratio if run.turned else ratio)
                sentence = f"The slope of {{}} is taken as a {'percent' if percent else 'ratio'}."
                self._notes[sentence].append(run.entry["id"])

    def _section(self, run: Run) -> Entry:
        if (body := run.tag.first(*_SHAPES, "Channel")) is None:
            return {}
        entry: Entry = {"n": run.number(body, "mannings", "n") or None}
        if body.name == "Channel":
            sizes = self._sizes(run, body, "widthTop", "widthBottom")
            return entry | {"lining": body.get("material") or None} | _channel(*sizes)
        entry |= {
            "shape": _SHAPES[body.name],
            "material": body.get("material") or None,
            "hazen_williams_c": run.number(body, "hazenWilliams", "hazen_williams_c") or None,
        }
        if body.name == "CircPipe":
            diameter = run.number(body, "diameter", "diameter", run.units.diameter)
            return entry | {"diameter": diameter or None, "wall": self._wall(run, body, diameter)}
        height, width = self._sizes(run, body, "width" if body.get("width") else "span")
        wall = self._wall(run, body, height)
        return entry | {"width": width or None, "height": height or None, "wall": wall}

    def _wall(self, run: Run, body: Tag, height: Base | None) -> Base | None:
        """A thickness has no unit of its own. Of those that fit, the thicker errs to less cover."""
        if not (thickness := run.number(body, "thickness", "wall")):
            return None
        units = run.units
        for unit, name in (
            (units.linear, "the unit of lengths"),
            (units.stated_diameter or units.linear, "the unit of diameters"),
            (METRE / 1000, "millimeters") if units.si else (1 / 12, "inches"),
        ):
            if THINNEST_WALL <= thickness * unit <= _THICKEST_WALL * (height or 0):
                if unit != units.linear:
                    sentence = f"By its value, the wall thickness of {{}} is in {name}."
                    self._notes[sentence].append(run.entry["id"])
                return Base(thickness * unit)
        sentence = "The wall thickness of {} does not suit its size, and is not used."
        self._notes[sentence].append(run.entry["id"])
        return None

    def _sizes(self, run: Run, body: Tag, *widths: str) -> list[Base | None]:
        """The height, and then each of the `widths`."""
        units, height = run.units, run.number(body, "height", "height")
        sizes = [height, *(run.number(body, name, "width") for name in widths)]
        unit = units.height or units.width or self._likely_unit(run, body, height or 0)
        factors = [unit, *[units.width or unit] * len(widths)]
        return [
            None if size is None or factor is None else Base(size * factor)
            for size, factor in zip(sizes, factors, strict=True)
        ]

    def _likely_unit(self, run: Run, body: Tag, height: float) -> float | None:
        """With no widthUnit or heightUnit, a file may use its unit of lengths or of diameters."""
        units = run.units
        if units.stated_diameter == units.linear:
            return units.linear
        if not height:
            return None
        small = height >= (_LEAST_MILLIMETRES if units.si else _LEAST_INCHES)
        may_be_large = not units.si and body.name in ("RectPipe", "Channel")
        if small and may_be_large and height <= min(_MOST_FEET, _least_depth(run)):
            message = f"Its height of {height:g} may be in feet or in inches."
            hint = "Add widthUnit and heightUnit to the file's Units, or give its size by id."
            run.fault(message, "height", hint)
            return None
        if small and units.si:
            finer = units.stated_diameter if (units.stated_diameter or METRE) < METRE else None
            unit, name = finer or METRE / 1000, "the unit of diameters" if finer else "millimeters"
        else:
            unit, name = (
                (1 / 12, "inches") if small else (METRE, "meters") if units.si else (1, "feet")
            )
        sentence = (
            f"The file has no widthUnit or heightUnit; by its value, the size of {{}} is in {name}."
        )
        self._notes[sentence].append(run.entry["id"])
        return unit


def _least_depth(run: Run) -> float:
    """From a rim to its invert; infinite if that is not known at either end."""
    levels = (run.entry["invert_up"], run.entry["invert_down"])
    rims = (item.entry.get("rim") for item in run.ends)
    depths = [
        rim - level for rim, level in zip(rims, levels, strict=True) if rim and level is not None
    ]
    return float(min(depths, default=math.inf))


def _channel(height: Base | None, top: Base | None, bottom: Base | None) -> Entry:
    entry: Entry = {"shape": "other", "width": bottom or None, "height": height or None}
    if top and height and bottom is not None and top >= bottom:
        entry["side_slope"] = (top - bottom) / 2 / height or None
        entry["shape"] = "rectangle" if top == bottom else "trapezoid" if bottom else "triangle"
    return entry


def _chord(run: Run) -> float | None:
    start, end = (item.position for item in run.ends)
    return None if start is None or end is None else abs(end - start)


def _curve(run: Run, point: complex, length: Base | None) -> Entry:
    """By the schema, a pipe's Center is a point that its arc passes through.

    It is taken as the center of the circle only where that reading alone makes a curve of up to
    180 degrees, or alone gives the pipe's length. A turn to the left is positive.
    """
    start, end = (item.position for item in run.ends)
    if start is None or end is None or len({start, point, end}) < 3:
        run.fault("Its curve cannot be drawn through its Center and its two ends.", "bend")
        return {}
    chord, before, after = abs(end - start), point - start, end - point
    angles = [2 * cmath.phase(after / before)]  # The inscribed angle is half the central one.
    if abs(angles[0]) < _STRAIGHT:
        return {}
    if math.isclose(abs(before), abs(after), rel_tol=_CLOSE):
        angles.append(cmath.phase(-after / before))
    curves = [
        (angle, chord / (2 * math.sin(abs(angle) / 2)))
        for angle in angles
        if _STRAIGHT <= abs(angle) <= math.pi + 1e-9
    ]
    if not curves:
        run.fault("Its curve through its Center turns by more than 180 degrees.", "bend")
        return {}
    fitting = [
        item
        for item in curves
        if length and math.isclose(abs(item[0]) * item[1], length, rel_tol=_CLOSE)
    ]
    angle, radius = (fitting or curves)[0]
    bend = {"angle": Base(round(math.degrees(angle), 6)), "radius": Base(radius)}
    side = {"side": "left" if angle > 0 else "right"}
    return {"bend": bend | side, "length": length or Base(abs(angle) * radius)}
