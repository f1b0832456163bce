"""The text of a SWMM input file: its sections, words, units, curves and time series."""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from pathlib import Path

from checker_common.problems import InputError, Problem
from checker_common.textfile import read_text
from checker_common.units import unit_named

_FLOW_UNITS = {"CFS": "cfs", "GPM": "gpm", "MGD": "mgd", "CMS": "cms", "LPS": "lps", "MLD": "mld"}
# A quotation mark counts only at the start of a word, so 18"RCP is a name.
_WORD = re.compile(r'"([^"]*)"?|([^ \t\r]+)')
MOST_WORDS = 40  # SWMM reads no more of a line
_FIRST_DAY = "1/1/2004"  # of a model that gives no date
_PERIODS = {"MONTHLY": 12, "DAILY": 7, "HOURLY": 24, "WEEKEND": 24}
_CLOCK = re.compile(r"(\d{1,9}):(\d{1,9})(?::(\d{1,9}))?.*")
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
NODES = ("JUNCTIONS", "STORAGE", "DIVIDERS", "OUTFALLS")
LINKS = ("CONDUITS", "PUMPS", "WEIRS", "ORIFICES", "OUTLETS")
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

    def keyword(self, at: int, choices: Iterable[str]) -> str:
        """The first of the choices that the word begins with, or nothing."""
        word = self.word(at).upper()
        return next((choice for choice in choices if word.startswith(choice)), "")

    def loose(self, at: int) -> float | None:
        """A number, or None for any other word."""
        try:
            return value if math.isfinite(value := float(self.word(at))) else None
        except ValueError:
            return None

    def number(self, at: int) -> float | None:
        """None where the line has no such word. A word that is no number is noted as a problem."""
        if not (word := self.word(at)):
            return None
        if (value := self.loose(at)) is not None:
            return value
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


def lines_of(text: str) -> list[str]:
    """A carriage return ends a line only in a file that has next to no line feeds."""
    return re.split(r"\r?\n" if "\n" in text.strip() else r"\r\n?|\n", text)


def _cells(text: str) -> list[str]:
    return [cell for part in text.partition(";")[0].split("\t") if (cell := part.strip())]


def _spaced_names(rows: list[tuple[str, str, int]]) -> set[str]:
    """The names with spaces in a file whose words are parted by tabs, in capitals.

    A space parts words too, unless the rest of the file shows that the whole cell is a name.
    """
    tabbed = [(section, _cells(text.upper())) for section, text, _ in rows if "\t" in text]
    tabbed = [(section, cells) for section, cells in tabbed if cells]
    if not tabbed:
        return set()
    places = {cells[0] for section, cells in tabbed if section in (*NODES, "SUBCATCHMENTS")}
    places |= {word for name, text, _ in rows if name in NODES for word in text.upper().split()[:1]}
    tables = ("CURVES", "TIMESERIES", "PATTERNS", "RAINGAGES")
    names = places | {cells[0] for section, cells in tabbed if section in tables}
    found = {cell for _, cells in tabbed for cell in cells[1:] if cell in names}
    for section, cells in tabbed:
        ends = cells[1:3] if section in LINKS else cells[2:3] if section == "SUBCATCHMENTS" else []
        if ends and places.issuperset(ends):
            found.add(cells[0])
    return {name for name in found if " " in name and '"' not in name}


def words_of(text: str, spaced: Collection[str] = ()) -> list[str]:
    if spaced and any(cell.upper() in spaced for cell in _cells(text)):
        return [
            word
            for cell in _cells(text)
            for word in ([cell] if cell.upper() in spaced else words_of(cell))
        ]
    return [quoted or plain for quoted, plain in _WORD.findall(text.partition(";")[0])]


@dataclass
class Inp:
    text: str
    folder: Path = Path()
    title: str = ""
    sections: dict[str, list[Line]] = field(default_factory=lambda: defaultdict(list))
    problems: list[Problem] = field(default_factory=list)
    files: dict[Path, list[Line]] = field(default_factory=dict)  # the series files that were read
    _options: dict[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path, notes: list[str]) -> "Inp":
        inp, section, rows = cls(read_text(path, str(path), notes), path.parent), "", []
        for number, text in enumerate(lines_of(inp.text), 1):
            if (name := section_name(text)) is not None:
                section = name
            elif section == "TITLE":
                inp.title = inp.title or text.partition(";")[0].strip()
            else:
                rows.append((section, text, number))
        spaced = _spaced_names(rows)
        for section, text, number in rows:
            if text.strip() and (words := words_of(text, spaced)):
                line = Line(words[:MOST_WORDS], f"{path}:{number}", inp.problems)
                inp.sections[section].append(line)
                if len(words) > MOST_WORDS and section in ("TIMESERIES", "CURVES"):
                    notes.append(
                        f"SWMM reads only the first {MOST_WORDS} words of a line, so a part of"
                        f" {words[0]} is left out."
                    )
        if (units := inp.option("FLOW_UNITS"))[:3] not in ("", *_FLOW_UNITS):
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

    def problem(self, line: Line, message: str, hint: str) -> None:
        self.problems.append(Problem(message, hint, line.location))

    def option(self, key: str) -> str:
        """The last value that is given for an option, in capitals."""
        if key not in self._options:
            given = [line.word(1) for line in self["OPTIONS"] if line.key.startswith(key)]
            self._options[key] = next(filter(None, reversed(given)), "").upper()
        return self._options[key]

    def latest(self, section: str) -> dict[str, Line]:
        """Each name's last line, which replaces any before it."""
        return {line.key: line for line in self[section]}

    def flows(self, section: str) -> list[Line]:
        """Each node's last line for water, among those for pollutants."""
        pollutants = self.latest("POLLUTANTS")
        water = (
            line
            for line in self[section]
            if line.keyword(1, ["FLOW"]) and line.word(1).upper() not in pollutants
        )
        return list({line.key: line for line in water}.values())

    def beside(self, name: str) -> Path:
        """A file that the model names."""
        return self.folder / name.replace("\\", "/")

    @property
    def dynamic(self) -> bool:
        """Whether it is routed by the dynamic wave."""
        return not self.option("FLOW_ROUTING").startswith(
            ("STEADY", "KINWAVE", "XKINWAVE", "NF", "KW", "EKW")
        )

    @property
    def si(self) -> bool:
        return self.option("FLOW_UNITS")[:3] in ("CMS", "LPS", "MLD")

    @cached_property
    def foot(self) -> float:
        """Feet in the file's unit of length."""
        return unit_named("m" if self.si else "ft").factor

    @cached_property
    def cfs(self) -> float:
        """cfs in the file's unit of flow."""
        return unit_named(_FLOW_UNITS[self.option("FLOW_UNITS")[:3] or "CFS"]).factor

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
            numbers = range(1 + typed, len(line.words))
            values += [line.number(at) or 0.0 for at in numbers]
        return kind, values

    def curve(self, name: str) -> tuple[str, Points]:
        kind, values = self._values("CURVES", name)
        return kind, list(zip(values[::2], values[1::2], strict=False))

    def pattern_peak(self, names: list[str]) -> float:
        """The most that some patterns multiply a flow by.

        The last of each type counts, a factor left out is 1, and weekend hours replace the others.
        """
        peaks = dict.fromkeys(("MONTHLY", "DAILY", "HOURLY"), 1.0)
        for word, values in (self._values("PATTERNS", name) for name in names):
            for kind, count in _PERIODS.items():
                if word.startswith(kind):
                    peaks[kind] = max((values + [1.0] * count)[:count])
        hours = max(peaks["HOURLY"], peaks.get("WEEKEND", 0))
        return peaks["MONTHLY"] * peaks["DAILY"] * hours

    def _moment(self, which: str) -> float:
        date = self.option(f"{which}_DATE")
        day = _day(date) or _day(_FIRST_DAY) or 0.0
        return day + 3600 * (_hours(Line([self.option(f"{which}_TIME")], "", []), 0) or 0)

    @cached_property
    def start(self) -> float:
        return self._moment("START")

    @cached_property
    def duration(self) -> float:
        return self._moment("END") - self.start

    def series_file(self, name: str) -> Path | None:
        lines = self._named.get(("TIMESERIES", name.upper()), ())
        named = [line.word(2) for line in lines if line.word(1).upper() == "FILE"]
        return self.beside(named[-1]) if named else None

    def _file_lines(self, path: Path) -> list[Line]:
        """A series file's lines, as they would stand in the model. Empty if it is unreadable."""
        if path not in self.files:
            try:
                text = read_text(path, str(path)) if path.is_file() else ""
            except (InputError, OSError):
                text = ""
            faults: list[Problem] = []
            rows = filter(None, (words_of(row.replace(",", " ")) for row in lines_of(text)))
            lines = [Line(["", *words[:3]], str(path), faults) for words in rows]
            self._points(lines)
            self.files[path] = [] if faults else lines
        return self.files[path]

    def series(self, name: str) -> Points:
        """Seconds from the start of the run, and values. Empty if its file cannot be read."""
        if path := self.series_file(name):
            return self._points(self._file_lines(path))
        return self._points(self._named.get(("TIMESERIES", name.upper()), []))

    def _points(self, lines: list[Line]) -> Points:
        """A time counts from the last date given, or else from the start of the run."""
        points: Points = []
        day = 0.0
        for line in lines:
            at = 1
            while at + 1 < len(line.words):
                if (dated := _day(line.word(at))) is not None:
                    day, at = dated - self.start, at + 1
                time, value = day + 3600 * (_hours(line, at) or 0), line.number(at + 1)
                if value is not None:
                    later = not points or time > points[-1][0]
                    points.append((time if later else points[-1][0] + 1, value))
                at += 2
        return points


def _hours(line: Line, at: int) -> float | None:
    if clock := _CLOCK.fullmatch(line.word(at)):
        return sum(float(part or 0) / 60**power for power, part in enumerate(clock.groups()))
    return line.number(at)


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
