"""Copying out of a run what its reports will need, so that the result holds no part of the run."""

import hashlib
from dataclasses import replace
from pathlib import Path

from checker.analysis.ground import ground_of
from checker.facts.study import Study
from checker.result import Fingerprint
from checker.result.details import Details
from checker.run.judging import Judge
from checker.run.tables import foot_of
from criteria.columns import Index


def details(study: Study, judge: Judge, order: Index) -> Details:
    layout, solved = study.analysis.layout, study.analysis.has_surface
    # The copy leaves behind all that has been read off the surface.
    surface = replace(study.analysis.grades.surface) if solved else None
    ground = study.analysis.keep(ground_of)
    return Details(
        judge.workings(),
        order,
        layout.nodes.elements,
        layout.conduit_ids,
        surface,
        foot_of(study),
        ground if ground.real.any() else None,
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
