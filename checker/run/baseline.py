"""What has changed since an earlier result."""

import json
import re
from collections.abc import Callable, Container, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.model import Site
from checker.result import FORMAT, Baseline, Earlier, ElementRef, Finding
from checker_common.printable import printable
from checker_common.problems import InputError, Problem
from checker_common.textfile import read_text
from checker_common.units import unit_named
from criteria.evaluation import Outcome
from criteria.ruleset import Rule

if TYPE_CHECKING:
    from checker.run.easing import Inputs

_FATES = {
    Outcome.PASSED: "now passes",
    Outcome.NOT_APPLICABLE: "the rule no longer applies",
    Outcome.WAIVED: "now waived",
    Outcome.NOT_CHECKED: "no longer checked",
    Outcome.FAILED: "now listed under another scenario",
}


_OTHER_FILE = "Name a saved result of this project, or leave --baseline out."
_TABLES = {"pipe": "pipes", "channel": "channels", "node": "nodes"}

# Each element, with its ends if it is a conduit.
Network = dict[ElementRef, tuple[str, ...]]
# Each conduit's length and upstream invert, in feet.
Places = dict[ElementRef, tuple[float | None, float | None]]

_OTHER_LENGTH = 0.1  # of the earlier length
_OTHER_LEVEL = 10  # ft


class Saved(NamedTuple):
    """What a saved result says of its site, and its failures."""

    path: Path
    name: str
    system: str
    network: Network
    failures: list[Earlier]
    places: Places
    design: str | None = None
    existing: frozenset[ElementRef] = frozenset()
    simulated: bool = False
    inputs: "Inputs | None" = None


def read_baseline(path: Path) -> Saved:
    try:
        saved = json.loads(read_text(path, str(path), []))
        if saved["format"] > FORMAT:
            raise InputError(
                Problem("A later version wrote this.", "Upgrade check-design.", str(path))
            )
        failures = [
            Earlier(
                str(item["rule"]),
                ElementRef(str(item["element"]["kind"]), str(item["element"]["id"])),
                str(item.get("message", "")),
                scenario=str(item.get("scenario") or "") or None,
                utility=str(item.get("utility") or "") or None,
            )
            for item in saved["findings"]
            if item["status"] == "fail"
        ]
        name, system = (str(saved.get(key) or "") for key in ("name", "system"))
        network, design = _saved_network(saved, failures), str(saved.get("design_scenario") or "")
        existing = frozenset(
            ElementRef(kind, printable(id_))
            for kind, table in _TABLES.items()
            for id_, row in (saved.get(table) or {}).items()
            if row.get("status") == "existing"
        )
        places, simulated = _places(saved), bool(saved.get("simulation"))
        from checker.run.easing import inputs_of

        inputs = inputs_of(saved)
        return Saved(
            path, name, system, network, failures, places, design, existing, simulated, inputs
        )
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        hint = "Name a file that --report earlier.json or --format json wrote."
        raise InputError(Problem("This is not a saved result.", hint, str(path))) from None


def _saved_network(saved: dict[str, Any], failures: Sequence[Earlier]) -> Network:
    """Levees and subareas have no table, and are known only by their findings."""
    network: Network = {
        _as_saved(item.element): () for item in failures if item.element.kind != "site"
    }
    for kind, table in _TABLES.items():
        for id_, row in (saved.get(table) or {}).items():
            ends = tuple(printable(str(row[end])) for end in ("from", "to") if end in row)
            network[ElementRef(kind, printable(id_))] = ends
    return network


def _places(saved: dict[str, Any]) -> Places:
    feet = unit_named("m").factor if saved.get("units") == "si" else 1

    def length(row: dict[str, Any], key: str) -> float | None:
        return None if row.get(key) is None else float(row[key]) * feet

    return {
        ElementRef(kind, printable(id_)): (length(row, "length"), length(row, "invert_up"))
        for kind in ("pipe", "channel")
        for id_, row in (saved.get(_TABLES[kind]) or {}).items()
    }


def _moved(places: Places, site: Site) -> int:
    """How many conduits differ in length or level by more than a revision is likely to bring."""
    count = 0
    for item in (*site.pipes, *site.channels):
        length, invert = places.get(ElementRef(item.noun, printable(item.id)), (None, None))
        differs = length and item.length and abs(item.length / length - 1) > _OTHER_LENGTH
        if invert is not None and item.invert_up is not None:
            differs = differs or abs(item.invert_up - invert) > _OTHER_LEVEL
        count += bool(differs)
    return count


def _network(site: Site) -> Network:
    others: tuple[Any, ...] = (*site.nodes, *site.links, *site.levees, *site.subareas)
    network: Network = {ElementRef(item.noun, printable(item.id)): () for item in others}
    for item in (*site.pipes, *site.channels):
        ends = (printable(item.from_node), printable(item.to_node))
        network[ElementRef(item.noun, printable(item.id))] = ends
        network |= {ElementRef("node", end): () for end in ends}
    return network


def _as_saved(element: ElementRef) -> ElementRef:
    return element._replace(id=printable(element.id))


def _key(design: str | None, item: Earlier) -> tuple[str, ElementRef, str | None, str | None]:
    """The design scenario is the same one whether or not a rule names it."""
    utility = item.utility and printable(item.utility)
    return item.rule, _as_saved(item.element), utility, item.scenario or design


def _eased(before: str | None, now: str | None) -> str:
    """The fate of a failure in the design storm, if that storm is now a lesser one or may be.

    >>> _eased("100-year", "25-year"), _eased("25-year", "100-year"), _eased(None, "2-year")
    ('now judged in the 25-year storm, not the 100-year', '', '')
    """
    old, new = (re.fullmatch(r"(\d+(?:\.\d+)?)-year", name or "") for name in (before, now))
    if old and not now:
        return f"now judged in a storm of no stated return period, not the {before}"
    lesser = old and new and float(new[1]) < float(old[1])
    return f"now judged in the {now} storm, not the {before}" if lesser else ""


def doubts(saved: Saved, site: Site) -> tuple[str, ...]:
    """Reasons to think that a saved result is of another project. One that plainly is, is refused.

    Ids such as P1 recur from project to project, so a conduit counts as the same one only if it
    joins the same nodes.
    """
    where = str(saved.path)
    if saved.system and saved.system != site.system:
        message = f"This is the result of a {saved.system} site, not a {site.system} one."
        raise InputError(Problem(message, _OTHER_FILE, where))
    before, now = saved.network, _network(site)
    names = [" ".join(printable(name).split()) for name in (saved.name, site.name or "")]
    renamed = names[0].casefold() != names[1].casefold()
    old, new = (f"'{name}'" if name else "an unnamed site" for name in names)
    if before and now and before.keys().isdisjoint(now):
        message = f"This result, for {old}, has no pipe, node or other element of this site."
        raise InputError(Problem(message, _OTHER_FILE, where))
    earlier, present = ({item for item in side.items() if item[1]} for side in (before, now))
    shared = len(earlier & present)
    unlike = 2 * shared < min(len(earlier), len(present))
    overlap = f"{shared:,} of its {len(earlier):,} conduits are in this site, with the same ends"
    if renamed and unlike and not shared:
        message = f"This result is for {old}, not {new}, and none of its conduits is in this site."
        raise InputError(Problem(message, _OTHER_FILE, where))
    reasons = [f"it is for {old}, and this is {new}"] * renamed + [f"only {overlap}"] * unlike
    if not unlike and 2 * (moved := _moved(saved.places, site)) > shared:
        reasons.append(f"{moved:,} of its {len(earlier):,} conduits have other lengths or levels")
    name, found = saved.path.name, []
    if reasons:
        found.append(f"Check that {name} is a result of this project: {'; '.join(reasons)}.")
    if saved.simulated and not site.simulation:
        found.append(
            f"{name} is of a simulation, and this run is not. A level may pass for that alone."
        )
    return tuple(found)


def relabelled(saved: Saved, site: Site) -> set[ElementRef]:
    """The elements that are marked existing now, and were not."""
    elements: tuple[Any, ...] = (*site.nodes, *site.pipes, *site.channels)
    existing = (item for item in elements if item.status == "existing")
    return {ElementRef(item.noun, printable(item.id)) for item in existing} - saved.existing


def unsimulated(site: Site, rules: Iterable[Rule]) -> set[str]:
    """The rules that apply only to a simulation, if the site has none."""
    if site.simulation:
        return set()
    return {x.id for x in rules if x.where and re.search(r"\bsimulated\b", x.where.source)}


def compare(
    earlier: Sequence[Earlier],
    findings: Sequence[Finding],
    outcomes: Callable[[str, str | None], dict[tuple[ElementRef, str | None], Outcome] | None],
    designs: tuple[str | None, str | None] = (None, None),
    now_existing: Container[ElementRef] = (),
    idle: Container[str] = (),
    skipped: Callable[[str], Container[tuple[ElementRef, str | None]]] = lambda _: (),
) -> Baseline:
    """`outcomes` gives a rule's outcomes by element and utility, or None if it was not run.

    A finding that has only dropped out of sight is never called fixed, and nor is one that has
    gone with a lesser storm to design for, or because its element is `now_existing`, or its rule
    is `idle` for want of a simulation. `designs` names the design scenario, before and now.
    """
    design = designs[1] if designs[0] in (None, "", designs[1]) else None
    key, lesser_storm = partial(_key, design), _eased(*designs)
    before = set(map(key, earlier))
    failing = [
        Earlier(item.rule, item.element, item.message, scenario=item.scenario, utility=item.utility)
        for item in findings
        if item.status == "fail"
    ]
    now = set(map(key, failing))
    gone = [item for item in earlier if key(item) not in now]
    by_rule = {
        (rule, name): outcomes(rule, name)
        if name
        else outcomes(rule, None) or outcomes(rule, design)
        for rule, name in {(item.rule, item.scenario) for item in gone}
    }
    # A joint or a crossing becomes old work when its other part is marked existing.
    old = {rule: skipped(rule) for rule, _ in by_rule}
    fixed: list[Earlier] = []
    dropped: list[Earlier] = []
    for item in gone:
        found = by_rule[item.rule, item.scenario]
        outcome = found.get(key(item)[1:3]) if found else None
        if outcome is not None:
            fate = _FATES[outcome]
        elif found is None:
            fate = "the rule was not run" + " in that scenario" * bool(item.scenario)
        elif item.utility:
            fate = "that utility is no longer found there"
        else:
            fate = "no longer among the rule's elements"
        cured = outcome in (Outcome.PASSED, Outcome.NOT_APPLICABLE)
        if cured and lesser_storm and not item.scenario:
            cured, fate = False, lesser_storm
        at = key(item)[1:3]
        if outcome == Outcome.NOT_APPLICABLE and (at[0] in now_existing or at in old[item.rule]):
            cured, fate = False, "now taken as existing"
        if outcome == Outcome.NOT_APPLICABLE and item.rule in idle:
            cured, fate = False, "no longer simulated"
        (fixed if cured else dropped).append(item._replace(fate=fate))
    return Baseline(
        fixed=tuple(fixed),
        remaining=tuple(item for item in failing if key(item) in before),
        new=tuple(item for item in failing if key(item) not in before),
        dropped=tuple(dropped),
    )
