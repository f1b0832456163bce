"""Giving the rulesets' parameters their values: the command's, the site's, or the defaults."""

from collections.abc import Mapping, Sequence

from checker.analysis.assumptions import Assumptions
from checker.model import Site
from checker_common.problems import Problem, nearest, suggest
from criteria.released import Standing
from criteria.ruleset import Parameter, Ruleset
from criteria.wording import display

_TYPO = 0.8


def settle(
    site: Site,
    rulesets: Sequence[Ruleset],
    overrides: Mapping[str, object],
    assumptions: Assumptions,
    problems: list[Problem],
) -> dict[str, str | None]:
    """The values that were given, by the full names of the parameters that they are for.

    What is wrong with them is added to `problems`. A site may keep values for a ruleset that this
    run does not use, so a parameter that is younger than the site never stops the run.
    """
    given = {name: (value, site.location) for name, value in site.parameters.items()}
    given |= {name: (str(value), "--set") for name, value in overrides.items()}
    declared = [item for ruleset in rulesets for item in ruleset.parameters.values()]
    names = list(dict.fromkeys(parameter.name for parameter in declared))
    released = [item.name for item in declared if item.standing == Standing.RELEASED]
    for name, (_, location) in given.items():
        if any(parameter.given_as([name]) for parameter in declared):
            continue
        if name in overrides or nearest(name, released, _TYPO):
            hint = suggest(name, names) or "Remove it, or choose the ruleset that has it."
            problems.append(Problem(f"'{name}' is not a parameter of this run.", hint, location))
        else:
            assumptions.add(_ignored(name, names))
    values: dict[str, str | None] = {}
    keys = {
        item.full_name: key
        for item in declared
        if (key := item.given_as(overrides) or item.given_as(given))
    }
    for parameter in declared:
        if key := keys.get(parameter.full_name):
            value, location = given[key]
            values[parameter.full_name] = value
            fault = _fault(parameter, value, site.units == "si")
            if not fault:
                assumptions.add(f"The parameter {parameter.name} is set to {value}.")
            elif parameter.standing == Standing.ADDED and key not in (
                *overrides,
                parameter.full_name,
            ):
                values[parameter.full_name] = None
                assumptions.add(
                    f"The site's {key} does not suit the parameter {parameter.full_name}, so"
                    f" whatever needs that is not checked. {fault}"
                )
            else:
                problems.append(Problem(fault, "", location, f"parameter {parameter.name}"))
        elif parameter.default is not None:
            assumptions.add(_defaulted(parameter, rulesets))
    for ruleset in rulesets:
        for remark in ruleset.remarks:
            assumptions.add(remark)
    return values


def _defaulted(parameter: Parameter, rulesets: Sequence[Ruleset]) -> str:
    """Where rulesets differ on the default, the sentence says whose this is."""
    name = parameter.name
    defaults = {
        item.id: item.parameters[name].default for item in rulesets if name in item.parameters
    }
    owners = [id_ for id_, default in defaults.items() if default == parameter.default]
    under = f", under {', '.join(owners)}" if len(owners) < len(defaults) else ""
    return f"The parameter {name} has its default, {parameter.default}{under}."


def _ignored(name: str, names: Sequence[str]) -> str:
    sentence = f"The site's parameter {name} is ignored: no ruleset here has it."
    if match := nearest(name, names, _TYPO):
        sentence += f" Did you mean '{match}'? If so, correct it before you rely on this result."
    return sentence


def _fault(parameter: Parameter, value: str, si: bool) -> str:
    try:
        parameter.column(value)
    except ValueError as error:
        unit = parameter.type.unit
        # On a metric site, a bare 30 was not meant as 30 ft.
        return str(error).replace(f"{value} {unit}'", f"{value} {display(unit or '', si)[0]}'")
    return ""
