"""Holding a site's own values to what the rulesets declare, before any rule reads them."""

from collections.abc import Sequence

from checker.facts.study import Study
from checker_common.problems import InputError, Problem, collecting
from criteria.ruleset import Ruleset


def require_sound_values(rulesets: Sequence[Ruleset], study: Study) -> None:
    problems: list[Problem] = []
    for field in dict.fromkeys(field for item in rulesets for field in item.fields.values()):
        for subject in field.subjects:
            with collecting(problems):
                study.frame(subject).own(field)
    if problems:
        raise InputError(*dict.fromkeys(problems))
