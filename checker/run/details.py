"""Copying out of a run what its reports will need, so that the result holds no part of the run."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from checker.analysis.ground import ground_of
from checker.facts.study import Study
from checker.hydraulics.surface import Surface
from checker.result import Fingerprint
from checker.result.details import Details, GroundPieces
from checker.run.judging import Judge
from checker.run.tables import foot_of
from criteria.columns import Index
from criteria.ruleset import Ruleset

_TABULATED = ("headwater", "spread")  # with their limits


def meanings_in(rulesets: Iterable[Ruleset]) -> dict[str, str]:
    """Of their parameters and fields, by name."""
    return {
        name: item.meaning
        for ruleset in rulesets
        for entries in (ruleset.parameters, ruleset.fields)
        for key, item in entries.items()
        for name in (item.name, key)
    }


def _definitions(rulesets: Iterable[Ruleset]) -> dict[str, str]:
    """Those whose name means only one thing in this run."""
    found: dict[str, set[str]] = {}
    for ruleset in rulesets:
        for key, source in ruleset.definitions.items():
            found.setdefault(key.rpartition(".")[2], set()).add(source)
    return {name: sources.pop() for name, sources in found.items() if len(sources) == 1}


def _surface(study: Study) -> Surface | None:
    """The copy leaves behind all that has been read off the surface."""
    return replace(study.analysis.grades.surface) if study.analysis.has_surface else None


def details(
    study: Study,
    judge: Judge,
    order: Index,
    scenarios: Mapping[str, Study],
    rulesets: Sequence[Ruleset],
) -> Details:
    layout, ground = study.analysis.layout, study.analysis.keep(ground_of)
    pieces = ground.profiles
    return Details(
        judge.workings(),
        order,
        layout.nodes.elements,
        layout.conduit_ids,
        _surface(study),
        foot_of(study),
        GroundPieces(ground.real, pieces.row, pieces.part, pieces.level)
        if ground.real.any()
        else None,
        {name: found for name, other in scenarios.items() if (found := _surface(other))},
        meanings_in(rulesets),
        judge.allowed(_TABULATED),
        judge.stations()[order] * foot_of(study),
        _definitions(rulesets),
        {rule.id: rule.title for ruleset in rulesets for rule in ruleset.rules},
    )


def fingerprint(path: Path) -> Fingerprint:
    """Taken during the check, as the file may be edited or moved before a report is written."""
    try:
        if path.is_file():
            with path.open("rb") as file:
                return Fingerprint(path.absolute(), hashlib.file_digest(file, "sha256").hexdigest())
    except OSError:
        pass
    return Fingerprint(path.absolute(), None)
