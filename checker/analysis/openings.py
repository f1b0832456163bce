"""The gutters and openings that a site describes, what each lacks, and what each can take."""

from functools import cached_property

import numpy as np

from checker.analysis.given import Given
from checker.analysis.roughness import LEAST_N
from checker.hydraulics.constants import Flags, Floats, Rows
from checker.hydraulics.grade_inlets import (
    NARROWEST_SLOT,
    SPLASH_OVER_FITS,
    curb_efficiency,
    grate_efficiency,
    splash_over_velocity,
)
from checker.hydraulics.gutters import CrossSection, Gutters
from checker.hydraulics.sag_inlets import OPENING_RATIOS, SagInlets
from criteria.columns import Missing, any_missing, merge_missing

_NO_FIT = (np.nan,) * 4
# No street has values past these. They come of leaving off a unit, and would overstate capacity.
_STEEPEST, _STEEPEST_ACROSS = 0.3, 0.15
_WIDEST, _WIDEST_SLOT, _DEEPEST_DEPRESSION, _LONGEST_CURB_OPENING = 12, 0.5, 1, 50  # ft
_RATIO = "(a bare slope is a ratio, so add '%')"
_FEET = "(a bare size is in feet or meters, so add its unit)"


class Openings:
    """A row for each node. With `shortens`, clogging on a grade takes length off an opening."""

    def __init__(self, nodes: Given, shortens: Flags) -> None:
        self.gutter, self.opening = nodes.part("gutter"), nodes.part("opening")
        self.sump: Flags = nodes.flag("sump").true
        self._shortens = shortens
        gutter, opening = self.gutter, self.opening
        kind = opening.text("type").data
        self.slotted: Flags = kind == "slotted"
        self.has_curb: Flags = (kind == "curb") | (kind == "combination")
        self.has_grate: Flags = (kind == "grate") | (kind == "combination")
        self._combined = self.has_curb & self.has_grate
        self.local = np.nan_to_num(opening.floats("depression"))
        self._gutter_width = np.nan_to_num(gutter.floats("width"))
        drop = np.nan_to_num(gutter.floats("depression"))
        self.gutters = Gutters(self._section(drop), gutter.floats("slope"), gutter.floats("n"))

        length = opening.floats("length")
        self.length = np.where(self.has_curb | self.slotted, length, 0)
        self._grate_length = np.where(
            self._combined, opening.floats("grate_length"), np.where(self.has_grate, length, 0)
        )
        self._width = np.where(self.has_grate | self.slotted, opening.floats("width"), 0)
        self._grate_clear = 1 - np.nan_to_num(opening.floats("clogging"))
        own = self._combined & opening.has("curb_clogging")
        self._curb_clear = np.where(own, 1 - opening.floats("curb_clogging"), self._grate_clear)
        self.blocked: Flags = (self._curb_clear == 0) & (self._grate_clear == 0)
        self.stated = opening.floats("capacity") * self._grate_clear
        self.unrated: Flags = self.has_grate & ~opening.has("grate") & ~opening.has("splash_over")

    def _section(self, drop: Floats) -> CrossSection:
        width = np.where(drop > 0, self._gutter_width, 0)
        return CrossSection(self.gutter.floats("cross_slope"), width, drop)

    def _lacks(self, path: str, within: Flags | None = None) -> Missing:
        record, _, name = path.partition(".")
        given: Given = getattr(self, record)
        return merge_missing({path: ~given.has(name)}, within=within)

    def _lacks_section(self, drop: Floats) -> Missing:
        wide, deep = (drop > 0) & (self._gutter_width > _WIDEST), drop > _DEEPEST_DEPRESSION
        tilted = self.gutters.section.sx >= _STEEPEST_ACROSS
        return merge_missing(
            {f"a gutter.cross_slope under 15 % {_RATIO}": tilted},
            {f"a gutter.width of 12 ft (3.6 m) or less {_FEET}": wide},
            {"a depression of 12 in (300 mm) or less": deep},
            self._lacks("gutter.cross_slope"),
            {"a gutter.cross_slope that falls toward the curb": self.gutters.section.sx <= 0},
            {"gutter.width, for the depression": (drop > 0) & (self._gutter_width == 0)},
        )

    @cached_property
    def missing_gutter(self) -> Missing:
        """What is lacking for the flow along each gutter."""
        flat = self.gutters.slope <= 0
        return merge_missing(
            self._lacks_section(self.gutters.section.a),
            self._lacks("gutter.slope"),
            self._lacks("gutter.n"),
            {f"a gutter.n of {LEAST_N} or more, such as 0.016": self.gutter.floats("n") < LEAST_N},
            {f"a gutter.slope under 30 % {_RATIO}": self.gutters.slope >= _STEEPEST},
            {"a gutter.slope above zero, or 'sump: yes' at a low point": flat & ~self.sump},
            {"the gutter.slope of the approach to the sump, above zero": flat & self.sump},
        )

    @cached_property
    def _missing_sizes(self) -> Missing:
        slips = {
            "a slot's opening.width of 6 in (150 mm) or less": self.slotted
            & (self._width > _WIDEST_SLOT),
            "a grate's opening.width under 12 ft (3.6 m)": self.has_grate
            & (self._width >= _WIDEST),
            "an opening.length of 50 ft (15 m) or less": self.has_curb
            & (self.length > _LONGEST_CURB_OPENING),
        }
        return merge_missing(
            {f"{need} {_FEET}": rows for need, rows in slips.items()},
            self._lacks("opening.type"),
            self._lacks("opening.length"),
            self._lacks("opening.grate_length", self._combined),
            self._lacks("opening.width", self.has_grate | self.slotted),
        )

    def _charted(self, fits: Floats) -> Floats:
        length = self._grate_length * np.where(self._shortens, self._grate_clear, 1)
        return splash_over_velocity(fits, length)

    @cached_property
    def _splash_over(self) -> Floats:
        """The lesser of the chart's and the given one. With neither, see `may_splash`."""
        fits = [SPLASH_OVER_FITS.get(name, _NO_FIT) for name in self.opening.values("grate")]
        known = np.fmin(self._charted(np.array(fits)), self.opening.floats("splash_over"))
        return np.where(self.unrated, np.inf, known)

    def may_splash(self, flow: Floats) -> Flags:
        """The `unrated` grates whose capture depends on their pattern. Below the splash-over
        velocity of the poorest tested grate, all of them take the same (HEC-22, 7.2.1 and 7.2.5).
        """
        found = self.unrated.copy()
        if (rows := np.flatnonzero(found & self.computable)).size:
            fits = np.array(list(SPLASH_OVER_FITS.values()))
            poorest = np.min([self._charted(fit[None]) for fit in fits], axis=0)
            least = self._captured(rows, flow[rows], poorest[rows])
            found[rows] = least < self.captured_on_grade(rows, flow[rows])
        return found

    @cached_property
    def missing_on_grade(self) -> Missing:
        """What is lacking to compute the capture on a grade."""
        narrow = self.slotted & (self._width < NARROWEST_SLOT * 0.98)  # 44 mm is its metric size
        return merge_missing(
            self.missing_gutter,
            self._missing_sizes,
            self._lacks_section(self.local * (self.has_curb | self.slotted)),
            {"opening.capacity, for a slot narrower than 1.75 in (44 mm)": narrow},
        )

    @cached_property
    def computable(self) -> Flags:
        return ~any_missing(self.missing_on_grade, self.sump.size)

    def captured_on_grade(self, rows: Rows, flow: Floats) -> Floats:
        """What some `computable` inlets take."""
        return self._captured(rows, flow, self._splash_over[rows])

    def _captured(self, rows: Rows, flow: Floats, splash_over: Floats) -> Floats:
        """Of a combination's curb opening, only the part that is upstream of the grate counts, and
        the grate gets what that leaves (HEC-22, 7.2.4).
        """
        gutters, shortens = self.gutters.take(rows), self._shortens[rows]
        curb, grate = self._curb_clear[rows], self._grate_clear[rows]
        sweeper = np.maximum(self.length - self._grate_length, 0)[rows]
        taken = flow * curb_efficiency(
            gutters,
            flow,
            sweeper * np.where(shortens, curb, 1),
            self._gutter_width[rows],
            self.local[rows],
        )
        taken = np.where((flow > 0) & (sweeper > 0), taken, 0)
        left = flow - taken
        more = left * grate_efficiency(
            gutters,
            left,
            self._grate_length[rows] * np.where(shortens, grate, 1),
            self._width[rows],
            splash_over,
        )
        more = np.where((left > 0) & self.has_grate[rows] & (grate > 0), more, 0)
        return np.where(shortens, taken + more, taken * curb + more * grate)

    @cached_property
    def _clear_area(self) -> Floats:
        """A grate's, which is never more than its whole area."""
        ratio = np.array([OPENING_RATIOS.get(x, np.nan) for x in self.opening.values("grate")])
        whole, given = self._grate_length * self._width, self.opening.floats("area")
        area = np.where(self.opening.has("area"), np.minimum(given, whole), ratio * whole)
        return np.where(self.has_grate, area, 0)

    @cached_property
    def missing_in_sag(self) -> Missing:
        """What is lacking to compute the depth in a sump."""
        unrated = ~np.isin(self.opening.text("grate").data, list(OPENING_RATIOS))
        unrated &= self.has_grate & ~self.opening.has("area")
        return merge_missing(
            self._lacks_section(self.gutters.section.a + self.local),
            self._missing_sizes,
            self._lacks("opening.height", self.has_curb),
            {"opening.area, or an opening.grate that HEC-22's Table 7.5 lists": unrated},
        )

    @cached_property
    def sags(self) -> SagInlets:
        """A throat that is not described is horizontal, which takes the least."""
        throat = self.opening.text("throat").data
        inclined = np.fmin(np.sin(np.radians(self.opening.floats("throat_angle"))), 1)
        return SagInlets(
            section=self._section(self.gutters.section.a + self.local),
            slotted=self.slotted,
            length=self.length,
            height=np.where(self.has_curb, self.opening.floats("height"), 0),
            throat=np.where(throat == "inclined", inclined, throat != "vertical"),
            curb_clear=self._curb_clear,
            grate_length=self._grate_length,
            width=self._width,
            area=self._clear_area,
            grate_clear=self._grate_clear,
        )
