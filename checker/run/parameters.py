"""Giving the rulesets' parameters their values: the command's, the site's, or the defaults."""

from collections.abc import Mapping, Sequence

from checker.analysis.assumptions import Assumptions
from checker.model import Site
from checker_common.problems import Problem, nearest, suggest
from criteria.ruleset import Ruleset

_TYPO = 0.8


def settle(
    site: Site,
    rulesets: Sequence[Ruleset],
    overrides: Mapping[str, object],
    assumptions: Assumptions,
    problems: list[Problem],
) -> dict[str, str]:
    """The values that were given. What is wrong with them is added to `problems`."""
    given = {name: (value, site.location) for name, value in site.parameters.items()}
    given |= {name: (str(value), "--set") for name, value in overrides.items()}
    declared = [item for ruleset in rulesets for item in ruleset.parameters.values()]
    names = list(dict.fromkeys(parameter.name for parameter in declared))
    for name, (_, location) in given.items():
        if name in names:
            continue
        # A site may keep values for a ruleset that this run does not use.
        if name in overrides or nearest(name, names, _TYPO):
            mend = suggest(name, names) or "Remove it, or choose the ruleset that has it."
            problems.append(Problem(f"'{name}' is not a parameter of this run.", mend, location))
        else:
            assumptions.add(f"The site's parameter {name} is ignored: no ruleset here has it.")
    for parameter in declared:
        if parameter.name in given:
            value, location = given[parameter.name]
            try:
                parameter.column(value)
            except ValueError as error:
                problems.append(Problem(str(error), "", location, f"parameter {parameter.name}"))
            assumptions.add(f"The parameter {parameter.name} is set to {value}.")
        elif parameter.default is not None:
            assumptions.add(f"The parameter {parameter.name} has its default, {parameter.default}.")
    return {name: value for name, (value, _) in given.items()}
