"""Hydraflow's IDF curves.

After their heading comes the name of their form. Then four rows of coefficients have a column for
each return period, and a row for each period gives its intensities at four durations.
"""

from collections.abc import Iterator
from itertools import count, pairwise, takewhile

from checker.model.fields import Base
from checker.readers.draft import Draft, Entry
from checker.readers.hydraflow.text import SAVE_AGAIN, Project, as_numbers
from checker_common.problems import InputError, Problem

_YEARS = (1, 2, 3, 5, 10, 25, 50, 100)
_MINUTES = (5, 15, 30, 60)
_HEAVIEST_INCHES = 20  # an hour, for 5 minutes. A curve that gives more is in millimetres.
_STEP, _LONGEST = 1.1, 1440  # Between times in this ratio, a chord is within 0.3 % of the curve.


def read_rainfall(project: Project, least_time: float, draft: Draft) -> None:
    """Intensity is to be constant below `least_time`, in minutes, if that is not zero."""
    storms = dict(_storms(project, least_time, draft))
    design = project.settings.setting("Return Period Index")
    if storms:
        draft.data["storms"] = list(storms.values())
    if design in storms:
        draft.data["rainfall"] = dict(storms[int(design)])
    elif any("area" in load for load in draft.entries("loads")):
        draft.notices.append(
            f"The file has no IDF curve that can be read for its return period of {design:g} years."
            " Give 'rainfall' in a site file."
        )


def _storms(project: Project, least_time: float, draft: Draft) -> Iterator[tuple[int, Entry]]:
    if not project.curves:
        return
    shape = [len(_YEARS)] * 4 + [len(_MINUTES)] * len(_YEARS)
    rows = [as_numbers(row.values) or [] for row in project.curves[2 : 2 + len(shape)]]
    if list(map(len, rows)) != shape:
        where = f"{draft.name}:{project.curves[0].at}"
        message = "The IDF curves are damaged, or of an unknown version."
        raise InputError(Problem(message, SAVE_AGAIN, where))
    is_fha = project.curves[1].values[0].upper() == "FHA"
    for years, b, d, e, table in zip(_YEARS, *rows[:3], rows[4:], strict=True):
        if is_fha and b > 0 and d >= 0 and 0 < e <= 2:  # i = B / (t + D)^E
            unit = _unit(b / (_MINUTES[0] + d) ** e, draft)
            curve: Entry = {"formula": {"a": Base(b * unit), "b": Base(60 * d), "c": e}}
            if least_time:
                steps = (round(max(least_time, 1) * _STEP**step, 2) for step in count())
                times = [*takewhile(lambda time: time < _LONGEST, steps), _LONGEST]
                curve = _table([(time, b / (time + d) ** e) for time in times], unit)
        elif min(table) > 0 and all(first >= second for first, second in pairwise(table)):
            curve = _table(list(zip(_MINUTES, table, strict=True)), _unit(table[0], draft))
            draft.notes.append(
                "An IDF curve that is not of the form B / (t + D)^E is interpolated between its"
                " intensities at 5, 15, 30 and 60 minutes."
            )
        else:
            continue
        yield years, {"return_period": years} | curve


def _table(points: list[tuple[float, float]], unit: float) -> Entry:
    return {"idf": [[Base(60 * time), Base(float(f"{rate:.5g}") * unit)] for time, rate in points]}


def _unit(at_five_minutes: float, draft: Draft) -> float:
    """In ft/s. An SI project may keep its curves in inches."""
    if draft.data["units"] != "si":
        return 1 / 12 / 3600
    in_inches = at_five_minutes <= _HEAVIEST_INCHES
    draft.notes.append(
        f"By their values, the file's IDF curves are taken in {'in/h' if in_inches else 'mm/h'}."
    )
    return (1 if in_inches else 1 / 25.4) / 12 / 3600
