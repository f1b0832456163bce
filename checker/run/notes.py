"""The cited remarks of a result: what is left for review by eye, and how figures were computed."""

from collections.abc import Sequence

from checker.facts.study import Study
from checker.result import Note
from criteria.ruleset import Ruleset


def review(rulesets: Sequence[Ruleset], study: Study) -> tuple[Note, ...]:
    """The clauses for review, without those about things that the site does not have."""
    notes = (
        Note(entry.about, " ".join(entry.review.split()), clause.citation)
        for ruleset in rulesets
        for clause in ruleset.ledger
        if (entry := clause.entry).review
        and (entry.subject is None or study.frame(entry.subject).size)
    )
    return tuple(dict.fromkeys(notes))


def methods(studies: Sequence[Study]) -> tuple[Note, ...]:
    notes = (
        Note(name, method.summary, method.citation)
        for study in studies
        for name, method in sorted(study.analysis.methods.used.items())
    )
    return tuple(dict.fromkeys(notes))
