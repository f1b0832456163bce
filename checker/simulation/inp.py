"""The text of a SWMM input file: its sections, words, units, curves and time series."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from pathlib import Path

from checker_common.problems import InputError, Problem
from checker_common.textfile import read_text
from checker_common.units import unit_named

_FLOW_UNITS = {"CFS": "cfs", "GPM": "gpm", "MGD": "mgd", "CMS": "cms", "LPS": "lps", "MLD": "mld"}
_WORD = re.compile(r'"([^"]*)"?|([^\s"]+)')
_CLOCK = re.compile(r"(\d{1,9}):(\d{1,2})(?::(\d{1,2}(?:\.\d*)?))?")
# SWMM knows a section by its first letters, which here are those before the bar.
_SPELLINGS = """
    TITLE| OPTION|S FILE|S RAINGAGE|S TEMPERATURE| EVAP|ORATION SUBCATCHMENT|S SUBAREA|S
    INFIL|TRATION AQUIFER|S GROUNDWATER| GWF| SNOWPACK|S JUNC|TIONS OUTFALL|S STORAGE| DIVIDER|S
    CONDUIT|S PUMP|S ORIFICE|S WEIR|S OUTLET|S XSECT|IONS TRANSECT|S LOSS|ES CONTROL|S POLLUT|ANTS
    LANDUSE|S BUILDUP| WASHOFF| COVERAGE|S INFLOW|S DWF| PATTERN|S RDII| HYDROGRAPH|S LOADING|S
    TREATMENT| CURVE|S TIMESERIES| REPORT| MAP| COORDINATE|S VERTICES| POLYGON|S SYMBOL|S LABEL|S
    BACKDROP| TAG|S PROFILE|S LID_CONTROL|S LID_USAGE| ADJUST|MENTS EVENT|S STREET|S INLET_USAGE|
    INLET|S
"""
SECTIONS = {word.replace("|", ""): word.partition("|")[0] for word in _SPELLINGS.split()}
# How many words a line has at least, where tabs alone may part them and names may hold spaces.
_LEAST_WORDS = {
    "JUNCTIONS": 2,
    "OUTFALLS": 3,
    "STORAGE": 4,
    "CONDUITS": 7,
    "XSECTIONS": 3,
    "COORDINATES": 3,
    "DWF": 3,
    "INFLOWS": 3,
    "PUMPS": 4,
    "WEIRS": 5,
    "ORIFICES": 5,
    "SUBCATCHMENTS": 6,
}
Points = list[tuple[float, float]]


@dataclass(slots=True)
class Line:
    words: list[str]
    location: str
    problems: list[Problem]

    @property
    def key(self) -> str:
        return self.words[0].upper()

    def word(self, at: int) -> str:
        return self.words[at] if at < len(self.words) else ""

    def number(self, at: int) -> float | None:
        """None where the line has no such word. A word that is no number is noted as a problem."""
        if not (word := self.word(at)):
            return None
        try:
            if math.isfinite(value := float(word)):
                return value
        except ValueError:
            pass
        self.problems.append(
            Problem(
                f"'{word}' is not a number.",
                "Correct it, with a point for decimals.",
                self.location,
            )
        )
        return None


def section_name(text: str) -> str | None:
    """The section that a line opens, if it opens one."""
    if not (stripped := text.strip()).startswith("["):
        return None
    name = stripped[1:].partition("]")[0].strip().upper()
    return next((known for known, start in SECTIONS.items() if name.startswith(start)), name)


def words_of(text: str, section: str) -> list[str]:
    text = text.partition(";")[0]
    if "\t" in text.strip() and '"' not in text and section in _LEAST_WORDS:
        cells = [cell.strip() for cell in text.split("\t") if cell.strip()]
        if len(cells) >= _LEAST_WORDS[section] and not any(
            re.search(r"\s\s|^[-\d.]+\s", cell) for cell in cells
        ):
            return cells
    return [quoted or plain for quoted, plain in _WORD.findall(text)]


@dataclass
class Inp:
    text: str
    title: str = ""
    sections: dict[str, list[Line]] = field(default_factory=lambda: defaultdict(list))
    problems: list[Problem] = field(default_factory=list)

    @classmethod
    def read(cls, path: Path, notes: list[str]) -> "Inp":
        inp, section = cls(read_text(path, str(path), notes)), ""
        for number, text in enumerate(re.split(r"\r\n|\r|\n", inp.text), 1):
            if (name := section_name(text)) is not None:
                section = name
            elif section == "TITLE":
                inp.title = inp.title or text.partition(";")[0].strip()
            elif words := words_of(text, section):
                inp.sections[section].append(Line(words, f"{path}:{number}", inp.problems))
        if (units := inp.option("FLOW_UNITS")) not in ("", *_FLOW_UNITS):
            raise InputError(
                Problem(
                    f"FLOW_UNITS {units} is not known.",
                    f"Use one of: {', '.join(_FLOW_UNITS)}.",
                    str(path),
                )
            )
        return inp

    def __getitem__(self, section: str) -> list[Line]:
        return self.sections[section]

    def problem(self, line: Line, message: str, mend: str) -> None:
        self.problems.append(Problem(message, mend, line.location))

    @cached_property
    def _options(self) -> dict[str, str]:
        return {line.key: line.word(1).upper() for line in self["OPTIONS"]}

    def option(self, key: str) -> str:
        return self._options.get(key, "")

    @property
    def si(self) -> bool:
        return self.option("FLOW_UNITS") in ("CMS", "LPS", "MLD")

    @cached_property
    def foot(self) -> float:
        """Feet in the file's unit of length."""
        return unit_named("m" if self.si else "ft").factor

    @cached_property
    def cfs(self) -> float:
        """cfs in the file's unit of flow."""
        return unit_named(_FLOW_UNITS[self.option("FLOW_UNITS") or "CFS"]).factor

    @cached_property
    def _named(self) -> dict[tuple[str, str], list[Line]]:
        named = defaultdict(list)
        for section in ("CURVES", "TIMESERIES", "PATTERNS"):
            for line in self[section]:
                named[section, line.key].append(line)
        return named

    def _values(self, section: str, name: str) -> tuple[str, list[float]]:
        """A curve's or pattern's type, and all its numbers."""
        kind, values = "", []
        for line in self._named.get((section, name.upper()), ()):
            typed = line.word(1)[:1].isalpha()
            kind = kind or (line.word(1).upper() if typed else "")
            values += [line.number(at) or 0.0 for at in range(1 + typed, len(line.words))]
        return kind, values

    def curve(self, name: str) -> tuple[str, Points]:
        kind, values = self._values("CURVES", name)
        return kind, list(zip(values[::2], values[1::2], strict=False))

    def pattern_peak(self, names: list[str]) -> float:
        """The most that some patterns multiply a flow by. Weekend hours replace weekday ones."""
        peaks: dict[str, float] = {}
        for kind, values in (self._values("PATTERNS", name) for name in names):
            kind = "HOURLY" if kind == "WEEKEND" else kind
            peaks[kind] = max(peaks.get(kind, 0), *values or [1])
        return math.prod(peaks.values())

    def series(self, name: str) -> Points:
        """Seconds from its first point, and values. Empty if it is kept in another file."""
        points: Points = []
        day = _day(self.option("START_DATE")) or 0.0
        for line in self._named.get(("TIMESERIES", name.upper()), ()):
            at = 1
            while at + 1 < len(line.words) and line.word(1).upper() != "FILE":
                if (dated := _day(line.word(at))) is not None:
                    day, at = dated, at + 1
                clock = _CLOCK.fullmatch(line.word(at))
                hours = (
                    sum(float(part or 0) / 60**power for power, part in enumerate(clock.groups()))
                    if clock
                    else line.number(at)
                )
                time, value = day + 3600 * (hours or 0), line.number(at + 1) or 0.0
                points.append((max(time, points[-1][0] + 1) if points else time, value))
                at += 2
        return [(time - points[0][0], value) for time, value in points]


def _day(word: str) -> float | None:
    """A date, in seconds."""
    if word.count("/") + word.count("-") != 2:
        return None
    for form in ("%m/%d/%Y", "%b/%d/%Y", "%m/%d/%y"):
        try:
            return 86400.0 * datetime.strptime(word.replace("-", "/"), form).toordinal()
        except ValueError:
            continue
    return None
