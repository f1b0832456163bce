"""A site as a new file of some kind."""

from collections.abc import Sequence
from pathlib import Path

from checker.model import Site
from checker.model.omissions import Doubt
from checker.model.reading import unread_notice
from checker.saving.paths import Move
from checker_common.problems import InputError, Problem


def converted(site: Site, target: Path, rulesets: Sequence[str]) -> tuple[bytes, list[str]]:
    """The file's content, and notes on it. It names the `rulesets`, or else the site's own."""
    notes = []
    if site.origin.surface_unasked and site.surface and site.origin.terrain is None:
        notes.append("No surface is written, so the new file takes the ground between rims.")
    if site.origin.foreign_values:
        notes.append(
            "The network's own values are written as they stand, and its units are not the"
            " site's. Add a unit to each that is a measure."
        )
    said = (*site.origin.doubts, *unread_notice(site.origin.unread, "enter it in this file."))
    doubts = (*site.doubts, *(Doubt.model_validate({"notice": notice}) for notice in said))
    content, more = _content(site.model_copy(update={"doubts": doubts}), target, rulesets)
    if said and target.suffix.lower() != ".inp":
        notes.append(
            "The notices about the export are kept under 'doubts' in the new file. They head each"
            " result until you delete them."
        )
    return content, [*more, *notes]


def _content(site: Site, target: Path, rulesets: Sequence[str]) -> tuple[bytes, list[str]]:
    suffix, folder = target.suffix.lower(), target.parent
    if suffix == ".inp":
        from checker.run.converting import as_swmm

        text, notes = as_swmm(site.written_in(folder), list(rulesets))
        comments = "".join(f"; {' '.join(item.notice.split())[:900]}\n" for item in site.doubts)
        return (comments + text).encode(), notes  # SWMM reads 1,024 characters of a line
    move = Move(Path() if rulesets else Path(site.location).parent, folder)
    names = tuple(move.ruleset(name, anew=bool(rulesets)) for name in rulesets or site.ruleset)
    moved = site.written_in(folder).model_copy(update={"ruleset": names})
    if suffix == ".xlsx":
        from checker.run.needs import needs_of
        from checker.run.rulesets import for_site, load_all
        from checker.writers.workbook import write_workbook

        problems: list[Problem] = []
        loaded = for_site(site, load_all(rulesets, problems) if rulesets else None, problems)
        if problems and rulesets:
            raise InputError(*problems)
        # A ruleset that the site names need not be at hand; its blank columns are then left out.
        return write_workbook(moved, None if problems else needs_of(loaded, site.system)), []
    from checker.writers.site_yaml import write_yaml

    return write_yaml(moved), []
