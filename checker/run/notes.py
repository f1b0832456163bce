"""The cited remarks of a result: what is left for review by eye, and how figures were computed."""

from collections.abc import Iterable, Sequence

from checker.facts import VOCABULARY
from checker.facts.study import Study
from checker.model import Site
from checker.result import Note
from criteria.ruleset import Rule, Ruleset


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


def not_covered(site: Site, rules: Iterable[Rule]) -> tuple[str, ...]:
    """The everyday topics that concern the site, and that none of `rules` is marked with."""
    covered = {topic for rule in rules for topic in rule.topics}
    return tuple(
        topic
        for topic, systems in VOCABULARY.topics.items()
        if site.system in systems and topic not in covered
    )


def methods(studies: Sequence[Study]) -> tuple[Note, ...]:
    notes = (
        Note(name, method.summary, method.citation)
        for study in studies
        for name, method in sorted(study.analysis.methods.used.items())
    )
    return tuple(dict.fromkeys(notes))
