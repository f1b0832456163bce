"""All that has been learned of where the rules fail, as charges on each pipe's choices."""

from collections.abc import Collection, Iterable
from itertools import product
from typing import NamedTuple

import numpy as np

from checker import progress
from checker.redesigning.bands import Band, charged
from checker.redesigning.joint_bands import drop_bands
from checker.redesigning.kinds import Kind, natures
from checker.redesigning.pipe_bands import fall_bands, level_bands
from checker.redesigning.program import PENALTY, Choices
from checker.redesigning.ranges import Ranges
from checker.redesigning.scans import Scanner
from checker.redesigning.space import SAME, Design
from checker.redesigning.standing import NO_RULE, PREFERENCES, Standing, short_of_cover
from checker.redesigning.start import friction_fall
from checker.redesigning.trials import ADVISED, LOST, MET, Trials

# Where some rule must fail, the fewest do, and of two it is the one on slope before one on cover.
_ORDER = {Kind.LEVEL: 1.3, Kind.END: 1.3, Kind.JOINT: 1.15}
_PHYSICS, _LOST, _ADVISORY, _IMPOSED = 20, 100, 0.05, 0.6
_MISSES = (0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 7)  # ft
_OWN = (Kind.SLOPE, Kind.LEVEL, Kind.END)


class Restriction(NamedTuple):
    """What a repair asks of a pipe, for the sake of a check.

    With `carries`, it must take that flow without pressure, and be no larger than the next pipe.
    """

    pipe: int
    check: int
    grade: int
    smallest: float = 0
    largest: float = np.inf
    bands: tuple[Band, ...] = ()
    carries: float = 0

    def contradicts(self, other: "Restriction") -> bool:
        sizes = self.smallest > other.largest or other.smallest > self.largest
        levels = any(
            a.at == b.at
            and min(a.low, b.low) == -np.inf
            and max(a.high, b.high) == np.inf
            and max(a.low, b.low) < min(a.high, b.high)
            for a in self.bands
            for b in other.bands
        )
        return self.pipe == other.pipe and (sizes or levels)


class Limits:
    """`stress` makes a check weigh more, on one pipe or with None on all."""

    def __init__(self, trials: Trials, ranges: Ranges, start: Design) -> None:
        self.trials, self.ranges, self.space = trials, ranges, trials.space
        self.natures = natures(trials, start, trials.wanted)
        count = self.space.count
        self._own: list[dict[float, set[Band]]] = [{} for _ in range(count)]
        self._drops: list[dict[tuple[float, float], set[Band]]] = [{} for _ in range(count)]
        self._as_given: list[list[tuple[int, float]]] = [[] for _ in range(count)]
        as_drawn = ranges.aim == "least-change"
        self._standing = Standing(self.space, as_drawn, trials.advisories, trials.greatest_flow)
        self.unproved = self._standing.unproved
        self.imposed: list[Restriction] = []
        self.stress: dict[tuple[int, int | None], float] = {}

    def of_kind(self, *kinds: Kind) -> list[int]:
        far = self.trials.needs_surface
        return [x for x, nature in self.natures.items() if nature.kind in kinds and x not in far]

    def weight(self, check: int, grade: int) -> float:
        if grade in (MET, ADVISED, LOST):
            return PENALTY * {MET: 0, ADVISED: _ADVISORY, LOST: _LOST}[grade]
        kind = self.natures[check].kind
        return PENALTY * (_PHYSICS if self.trials.is_base(check) else _ORDER.get(kind, 1))

    def has_rule_on_level(self, pipe: int, above: bool) -> bool:
        """Whether an agency's rule keeps the pipe from going too high, or else too low."""
        return any(
            band.at
            and np.isinf(band.high if above else band.low)
            and not self.trials.is_base(band.check)
            for bands in self._own[pipe].values()
            for band in bands
        )

    def _standing_bands(self, pipe: int, size: float) -> list[Band]:
        graded = any(
            not band.at and band.low == -np.inf < band.high < np.inf
            for band in self._own[pipe].get(size, ())
            if not self.trials.is_base(band.check)
        )
        return self._standing.bands(pipe, size, self.has_rule_on_level(pipe, above=True), graded)

    def learn_new_sizes(self, design: Design) -> None:
        """Scans whatever sizes have come into range since the last time."""
        space, sizes = self.space, self.ranges.sizes
        free = np.flatnonzero(space.free).tolist()
        own = [(pipe, size) for pipe in free for size in sizes(pipe) if size not in self._own[pipe]]
        pairs = [(x, pair) for x, pair in self._pairs(space.order) if pair not in self._drops[x]]
        if not any(self._own):
            self._judge_as_given(design)
        self._scan(design, self.trials.wanted, own, pairs, tilted=True)

    def learn_again(
        self, design: Design, checks: Collection[int], pipes: Collection[int], forget: bool
    ) -> None:
        """Scans through `design` itself. What is found adds to what was known, unless `forget`."""
        pipes = set(pipes)
        inlets = pipes | {x for pipe in pipes for x in self.space.above[pipe]}
        own = [(pipe, size) for pipe in sorted(pipes) for size in self._own[pipe]]
        if forget:
            tables = [x for pipe in pipes for x in self._own[pipe].values()]
            for bands in tables + [x for pipe in inlets for x in self._drops[pipe].values()]:
                bands -= {band for band in bands if band.check in checks}
        self._judge_as_given(design)
        self._scan(design, checks, own, self._pairs(sorted(inlets)), tilted=forget)

    def _pairs(self, inlets: Iterable[int]) -> list[tuple[int, tuple[float, float]]]:
        space, sizes = self.space, self.ranges.sizes
        joined = [(x, int(space.below[x])) for x in inlets if space.below[x] >= 0]
        return [
            (inlet, pair)
            for inlet, outlet in joined
            if space.free[inlet] or space.free[outlet]
            for pair in product(sizes(inlet), sizes(outlet))
        ]

    def _scan(
        self,
        design: Design,
        checks: Collection[int],
        own: list[tuple[int, float]],
        pairs: list[tuple[int, tuple[float, float]]],
        tilted: bool,
    ) -> None:
        space = self.space
        for pipe, size in own:
            self._own[pipe].setdefault(size, set())
        for inlet, pair in pairs:
            self._drops[inlet].setdefault(pair, set())
        pipes, sizes = np.array([x for x, _ in own], np.intp), np.array([x for _, x in own])
        for done, kind in enumerate((*_OWN, Kind.JOINT)):
            some = [check for check in self.of_kind(kind) if check in checks]
            if not some or not (pairs if kind == Kind.JOINT else own):
                continue
            progress.report("Asking the rules", done / 4)
            scanner = Scanner(self.trials, design, some)
            if kind == Kind.JOINT:
                asked = set(pairs)
                joints = list(dict.fromkeys((int(space.below[x]), *pair) for x, pair in pairs))
                for inlet, joint, run in drop_bands(scanner, space, design, joints, self.natures):
                    if (inlet, joint[1:]) in asked:
                        band = Band(run.low, run.high, self.weight(run.check, run.grade), run.check)
                        self._drops[inlet][joint[1:]].add(band)
                continue
            where, alone = (scanner, space, design, pipes, sizes), kind == Kind.END
            found = (
                fall_bands(*where)
                if kind == Kind.SLOPE
                else level_bands(*where, alone=alone, tilted=tilted and not alone)
            )
            for pipe, size, run, at in found:
                band = Band(run.low, run.high, self.weight(run.check, run.grade), run.check, at)
                _add(self._own[pipe][size], band)

    def _judge_as_given(self, design: Design) -> None:
        given = Design(*np.where(np.isnan(self.space.given), design, self.space.given))
        checks = self.of_kind(Kind.SLOPE, Kind.LEVEL)
        grade = self.trials.ask(given.repeated(1), checks, held=True).grade[:, 0]
        self._as_given = [[] for _ in range(self.space.count)]
        for at, pipe in zip(*np.nonzero(grade[:, : self.space.count]), strict=True):
            self._as_given[pipe].append((checks[at], self.weight(checks[at], grade[at, pipe])))

    def widen_bands(self, check: int, pipe: int, part: float) -> None:
        """Leaves room for a flow that shifts as the pipes above are changed."""
        for bands in self._own[pipe].values():
            for band in [x for x in bands if x.check == check and not x.at]:
                low, high = band.low - part * abs(band.low), band.high + part * abs(band.high)
                _add(bands, band._replace(low=low, high=high))

    def lesser_misses(self, design: Design) -> list[Restriction]:
        """Steps that charge more as a level between a pipe's ends misses its limit by more."""
        found = []
        for pipe in np.flatnonzero(self.space.free).tolist():
            for band in self._own[pipe].get(float(design.size[pipe]), ()):
                if band.at and band.end is None and band.holds(design.up[pipe], design.down[pipe]):
                    steps = (band._replace(low=band.low + x, high=band.high - x) for x in _MISSES)
                    kept = tuple(x for x in steps if x.low < x.high)
                    found.append(Restriction(pipe, NO_RULE, ADVISED, bands=kept))
        return found

    def _stressed(self, pipe: int, check: int) -> float:
        return self.stress.get((check, pipe)) or self.stress.get((check, None), 1)

    def _sorted(self, pipe: int, bands: Iterable[Band]) -> tuple[Band, ...]:
        if self.stress:
            bands = [x._replace(weight=x.weight * self._stressed(pipe, x.check)) for x in bands]
        return tuple(sorted(bands, key=lambda band: (*band[:4], band.at or ())))

    def _bands(self, pipe: int, size: float, imposed: Iterable[Restriction]) -> list[Band]:
        bands = [*self._own[pipe].get(size, ()), *self._standing_bands(pipe, size)]
        for item in imposed:
            weight = self._weight_of(item)
            if item.carries and size:
                fall = friction_fall(self.space, pipe, size, item.carries)
                bands.append(Band(-np.inf, fall, weight, item.check))
            bands += [band._replace(weight=weight, check=item.check) for band in item.bands]
            if not item.smallest - SAME <= size <= item.largest + SAME:
                bands.append(Band(-np.inf, np.inf, weight, item.check))
        return bands

    def forbids(self, asked: Restriction, old: Design, new: Design) -> bool:
        """Whether the fall or the level that is asked for is known to break another rule.

        To impose it would only drive the pipe to a smaller size, or be overruled.
        """
        pipe, ends = asked.pipe, {band.at for band in asked.bands}
        return any(
            band.holds(new.up[pipe], new.down[pipe])
            and not band.holds(old.up[pipe], old.down[pipe])
            for band in self._bands(pipe, float(np.nan_to_num(new.size[pipe])), ())
            if band.at in ends and band.weight >= PENALTY
        )

    def _weight_of(self, item: Restriction) -> float:
        return _IMPOSED * min(self.weight(item.check, item.grade), PENALTY)

    def _imposed_by_pipe(self) -> dict[int, list[Restriction]]:
        found: dict[int, list[Restriction]] = {}
        for item in self.imposed:
            found.setdefault(item.pipe, []).append(item)
        return found

    def choices(self) -> list[Choices]:
        imposed, exact = self._imposed_by_pipe(), set(self.of_kind(Kind.SLOPE, Kind.LEVEL))
        found = []
        for pipe in range(self.space.count):
            bands = {
                size: self._sorted(pipe, self._bands(pipe, size, imposed.get(pipe, ())))
                for size in self.ranges.sizes(pipe)
            }
            narrowing = [
                Band(-np.inf, np.inf, self._weight_of(item), item.check)
                for item in imposed.get(pipe, ())
                if item.carries
            ]
            drops = {
                pair: self._sorted(
                    pipe,
                    [
                        *own,
                        *self._standing.drops(pipe, *pair),
                        *narrowing * (pair[0] > pair[1] > 0),
                    ],
                )
                for pair, own in self._drops[pipe].items()
            }
            as_given = None if self.space.free[pipe] else 0.0
            if self.space.free[pipe] and self.ranges.may_stay(pipe):
                size, up, down = (float(np.nan_to_num(x[pipe])) for x in self.space.given)
                rest = [band for band in bands[size] if band.check not in exact]
                rest = [band for band in rest if band.weight not in PREFERENCES]
                as_given = float(charged(rest, up, down))
                as_given += sum(x * self._stressed(pipe, at) for at, x in self._as_given[pipe])
            found.append(Choices(*self.ranges.levels(pipe, bands.values()), bands, drops, as_given))
        return found

    def standing_charge(self, design: Design) -> float:
        """What a design is charged for that no rule asks."""
        size, up, down = (np.nan_to_num(values).tolist() for values in design)
        short = short_of_cover(self.space, design)
        return sum(
            float(charged(self._standing_bands(pipe, size[pipe]), up[pipe], down[pipe]))
            for pipe in np.flatnonzero(design.changed_from(self.space.given) | short).tolist()
        )

    def foreseen(self, design: Design, imposed: bool = False) -> set[tuple[int, int]]:
        """Each check that the design is known to fail, with a pipe whose bands say so."""
        space, exact = self.space, set(self.of_kind(Kind.SLOPE, Kind.LEVEL))
        asked = self._imposed_by_pipe() if imposed else {}
        size, up, down = (np.nan_to_num(values).tolist() for values in design)
        changed = design.changed_from(space.given)
        found = set()
        for pipe, outlet in enumerate(space.below.tolist()):
            bands = self._bands(pipe, size[pipe], asked.get(pipe, ())) if space.free[pipe] else []
            broken = {
                x.check
                for x in bands
                if x.weight not in PREFERENCES and x.holds(up[pipe], down[pipe])
            }
            if not changed[pipe]:
                given = {check for check, _ in self._as_given[pipe]}
                if space.free[pipe] and not imposed:
                    # A scan may have stepped over a narrow band, such as that of a clash.
                    given &= broken
                broken = (broken - exact) | given
            for band in self._drops[pipe].get((size[pipe], size[outlet]), ()):
                if band.holds(down[pipe], up[outlet]):
                    broken.add(band.check)
            found |= {(check, pipe) for check in broken if imposed or check != NO_RULE}
        return found


def _add(bands: set[Band], band: Band) -> None:
    """Joins it to those of its check that it overlaps, so that one failure is charged once."""
    for other in [
        x for x in bands if x[2:] == band[2:] and x.low < band.high and band.low < x.high
    ]:
        bands.remove(other)
        band = band._replace(low=min(band.low, other.low), high=max(band.high, other.high))
    bands.add(band)
