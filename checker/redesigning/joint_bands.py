"""The drops at which the joint of two pipes fails a rule."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from checker.hydraulics.constants import Floats, Rows
from checker.redesigning.kinds import Nature
from checker.redesigning.scans import Lines, Readings, Run, Scanner
from checker.redesigning.space import Design, Space, colours
from checker.redesigning.trials import MET

_DROPS = np.array([-0.5, 0, 0.3, 1.7, 5, 25])  # ft
_OUTLET, _NODE, _INLETS = 0, 1, 2  # among the places that are watched

Joint = tuple[int, float, float]  # an outlet, the size of its inlets and its own size


def drop_bands(
    scanner: Scanner,
    space: Space,
    design: Design,
    joints: Sequence[Joint],
    natures: Mapping[int, Nature],
) -> Iterator[tuple[int, Joint, Run]]:
    """Each run with the inlet that it binds. A node's inlets are tried together, all alike."""
    outlets, which = np.unique([joint[0] for joint in joints], return_inverse=True)
    members = [[outlet, *space.above[outlet]] for outlet in outlets.tolist()]
    width = max(map(len, members))
    pipes = np.array([[*row, *[-1] * (width - len(row))] for row in members])[which]
    inlet_size, outlet_size = np.array([joint[1:] for joint in joints]).T
    size = np.column_stack([outlet_size, *[inlet_size] * (width - 1)])
    size = np.where(design.size[pipes] > 0, size, design.size[pipes])
    is_inlet = np.arange(width) > 0
    level = np.where(space.levelled, design.up, np.nan)[pipes[:, :1]]
    meets = is_inlet & space.levelled[pipes] & ~np.isnan(level + design.fall[pipes])
    down = np.where(meets, level, design.down[pipes])
    up = np.where(meets, level + design.fall[pipes], design.up[pipes])
    watch = np.insert(pipes, _NODE, space.count + space.from_node[pipes[:, 0]], axis=1)
    lines = Lines(
        pipes, size, (up, down), (meets * 1.0,) * 2, watch, which, colours(members)[which]
    )

    crowns = space.snapped(np.ceil((outlet_size - inlet_size) / space.step - 1e-6) * space.step)
    known = [
        np.where(meets, x.down[pipes] - x.up[pipes[:, :1]], np.nan) for x in (space.given, design)
    ]
    usual = np.broadcast_to(space.snapped(_DROPS), (len(joints), _DROPS.size))
    readings = scanner.scan(lines, np.column_stack([usual, crowns, *known]))
    runs = []
    for run in scanner.runs(readings):
        nature = natures[run.check]
        if {_OUTLET: nature.outlet, _NODE: True}.get(run.watch, nature.inlet):
            runs.append(run)
    blameless = _blameless(scanner, lines, readings, runs)
    for run in runs:
        inlets = members[which[run.line]][1:]
        for inlet in inlets if run.watch < _INLETS else [inlets[run.watch - _INLETS]]:
            if run.watch >= _INLETS or (inlet, run.check) not in blameless:
                yield inlet, joints[run.line], run


def _blameless(
    scanner: Scanner, lines: Lines, readings: Readings, runs: Sequence[Run]
) -> set[tuple[int, int]]:
    """Each inlet, with a check on its node or outlet that only other inlets can break.

    A rule may hold the main inflow alone to a small drop. So each inlet in turn is put as it was
    when they all failed, and the others as they were when they all passed.
    """
    alike: dict[tuple[int, float], list[int]] = {}
    for line, key in enumerate(zip(lines.group.tolist(), lines.size[:, 0].tolist(), strict=True)):
        alike.setdefault(key, []).append(line)
    bounds = np.searchsorted(readings.line, np.arange(lines.group.size + 1))
    tests: dict[tuple[int, int], tuple[Run, int, int]] = {}
    for run in runs:
        key = int(lines.group[run.line]), run.check
        if run.watch < _INLETS and (lines.pipes[run.line, 2:] >= 0).any() and key not in tests:
            column = scanner.checks.index(run.check) * lines.watch.shape[1] + run.watch
            others = sorted(alike[key[0], lines.size[run.line, 0]], key=lambda x: x != run.line)
            rows: Rows = np.concatenate([np.arange(bounds[x], bounds[x + 1]) for x in others])
            if (passing := rows[readings.grade[rows, column] == MET]).size:
                tests[key] = run, column, int(passing[0])
    cases = [
        (run, column, row, member)
        for run, column, row in tests.values()
        for member in np.flatnonzero(lines.pipes[run.line] >= 0)[1:].tolist()
    ]
    if not cases:
        return set()
    rows = np.array([case[2] for case in cases])
    probes = lines.take(readings.line[rows])
    x: Floats = readings.x[rows]
    for at, (run, _, _, member) in enumerate(cases):
        probes.size[at, member] = lines.size[run.line, member]
        failing = run.inside[1] if run.high == np.inf else run.inside[0]
        for base, move in zip(probes.base, probes.move, strict=True):
            base[at, member] += (failing - x[at]) * move[at, member]
    grade = scanner.read(probes, np.arange(x.size), x).grade
    verdicts: dict[tuple[int, int], dict[int, bool]] = {}
    for at, (run, column, _, member) in enumerate(cases):
        inlets = verdicts.setdefault((int(lines.group[run.line]), run.check), {})
        inlets[int(lines.pipes[run.line, member])] = grade[at, column] != MET
    return {
        (inlet, check)
        for (_, check), inlets in verdicts.items()
        for inlet, breaks in inlets.items()
        if any(inlets.values()) and not breaks
    }
