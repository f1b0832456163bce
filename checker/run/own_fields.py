"""Holding a site's own values to what the rulesets declare, before any rule reads them."""

from collections.abc import Sequence

from checker.facts.study import Study
from checker.model import Site
from checker.model.reading import ReadColumn
from checker_common.problems import InputError, Problem, collecting
from criteria.ruleset import Ruleset

_FAMILIES = {"pipes": "conduit", "nodes": "node", "loads": "load"}  # by the kind of a table


def require_sound_values(rulesets: Sequence[Ruleset], study: Study) -> None:
    problems: list[Problem] = []
    for field in dict.fromkeys(field for item in rulesets for field in item.fields.values()):
        for subject in field.subjects:
            with collecting(problems):
                study.frame(subject).own(field)
    if problems:
        raise InputError(*dict.fromkeys(problems))


def with_own_readings(site: Site, rulesets: Sequence[Ruleset]) -> Site:
    """The site, with the imported columns that the rulesets' fields read listed as used."""
    fields = [field for item in rulesets for field in item.fields.values()]
    if not (fields and site.origin.readings):
        return site
    from checker.facts.own_values import heading_unit

    readings = []
    for reading in site.origin.readings:
        read = {
            heading: ReadColumn(heading, f"extra.{field.name}", unit)
            for field in fields
            for heading in reading.unused
            if _FAMILIES.get(reading.kind) in field.families
            and (unit := heading_unit(field, heading)) is not None
        }
        unused = tuple(heading for heading in reading.unused if heading not in read)
        readings.append(reading._replace(columns=(*reading.columns, *read.values()), unused=unused))
    return site.model_copy(update={"origin": site.origin._replace(readings=tuple(readings))})
