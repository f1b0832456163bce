"""Holding a site's own values to what the rulesets declare, before any rule reads them."""

import re
from collections.abc import Iterator, Sequence

from checker.facts.study import Study
from checker.model import Site
from checker.model.reading import ReadColumn, Unread
from checker_common.problems import InputError, Problem, collecting, name_some, nearest
from criteria.ruleset import Ruleset
from criteria.vocabulary import OwnField

_FAMILIES = {"pipes": "conduit", "nodes": "node", "loads": "load"}  # by the kind of a table
_KEPT = re.compile(
    r"(.*, sheet (Pipes|Nodes|Loads)): '(.*)' kept as your own, not checked unless .*", re.I
)
_ALIKE = 0.85  # about one letter in seven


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

    readings, taken = [], set()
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
        taken |= {Unread(reading.source, heading) for heading in read}
    unread = tuple(item for item in site.origin.unread if item not in taken)
    origin = site.origin._replace(readings=tuple(readings), unread=unread)
    return site.model_copy(update={"origin": origin})


def without_declared_columns(site: Site, rulesets: Sequence[Ruleset]) -> Site:
    """A workbook is read before its rulesets, so its reader notes their columns as unchecked."""
    fields = [field for item in rulesets for field in item.fields.values()]
    if not (fields and site.origin.notes):
        return site
    from checker.facts.own_values import heading_unit

    notes = []
    for note in site.origin.notes:
        if not (found := _KEPT.fullmatch(note)):
            notes.append(note)
            continue
        own = [field for field in fields if _FAMILIES[found[2].lower()] in field.families]
        headings = found[3].split("', '")
        if left := [f"'{x}'" for x in headings if all(heading_unit(y, x) is None for y in own)]:
            notes.append(f"{found[1]}: {', '.join(left)} kept as your own, and not checked.")
    return site.model_copy(update={"origin": site.origin._replace(notes=tuple(notes))})


def with_unread_values(site: Site, rulesets: Sequence[Ruleset]) -> Site:
    """The site, with a notice of each own value that was meant for a field and misses it.

    A field may fall back on a parameter, so nothing else would show that it was not read.
    """
    fields = {field.name: field for item in rulesets for field in item.fields.values()}
    if not (fields and (notices := list(_unread(site, fields)))):
        return site
    origin = site.origin._replace(notices=(*site.origin.notices, *notices))
    return site.model_copy(update={"origin": origin})


def _unread(site: Site, fields: dict[str, OwnField]) -> Iterator[str]:
    from checker.facts.own_values import heading_unit

    for section, family in _FAMILIES.items():
        elements = [item for item in getattr(site, section) if item.extra]
        keys = dict.fromkeys(key for item in elements for key in item.extra)
        own = [field for field in fields.values() if family in field.families]
        for key in keys:
            name = nearest(key.partition("(")[0].strip().replace(" ", "_"), fields, _ALIKE)
            if not name or any(heading_unit(field, key) is not None for field in own):
                continue
            mend = (
                f"If it means '{name}', correct it."
                if fields[name] in own
                else f"'{name}' belongs on a {' or a '.join(fields[name].subjects)}."
            )
            ids = [getattr(item, "id", None) or item.node for item in elements if key in item.extra]
            yield f"No rule reads '{key}', given for {name_some(ids)}. {mend}"
