"""The mistakes that only a check would show, in a site that was refused for others.

Without this, a misspelt land use would come to light a run later than a misspelt node.
"""

from collections.abc import Sequence

from checker.analysis.assumptions import Assumptions
from checker.model import Site
from checker.model.fields import LOCATION_KEY
from checker.readers.book.odd_sizes import odd_sizes
from checker.readers.draft import Draft, RefusedSite, text_of
from checker.run.plan import Plan
from checker.run.rulesets import for_site
from checker_common.problems import InputError, Problem, collecting
from criteria.ruleset import Ruleset


def further_problems(error: InputError, asked: Sequence[Ruleset] | None) -> list[Problem]:
    sizes = odd_sizes(error.draft) if isinstance(error, RefusedSite) else []
    return [*sizes, *unknown_land_uses(error, asked)]


def unknown_land_uses(error: InputError, asked: Sequence[Ruleset] | None) -> list[Problem]:
    """`asked` are the rulesets that the command names, if it names any."""
    site = _land_uses_alone(error.draft) if isinstance(error, RefusedSite) else None
    if site is None:
        return []
    found: list[Problem] = []
    rulesets = for_site(site, None if asked is None else list(asked), found)
    if found or not rulesets:
        return []
    with collecting(found):
        _ = Plan(site, rulesets, {}, [], [], Assumptions()).study.analysis
    return [problem for problem in found if problem.message.startswith("land_use:")]


def _land_uses_alone(draft: Draft) -> Site | None:
    """A sound site with nothing of the draft but its rulesets and its loads' land uses."""
    loads = [
        {
            "node": text_of(entry, "node"),
            "land_use": text_of(entry, "land_use"),
            "dwelling_units": 1,
            LOCATION_KEY: entry.get(LOCATION_KEY, draft.name),
        }
        for entry in draft.entries("loads")
        if text_of(entry, "node") and text_of(entry, "land_use")
    ]
    if not loads:
        return None
    nodes = dict.fromkeys(load["node"] for load in loads)
    pipes = [{"id": node, "from": node, "to": f"below {node}"} for node in nodes]
    data = {key: draft.data[key] for key in ("system", "ruleset") if key in draft.data}
    try:
        return Draft(draft.name, data | {"units": "us", "pipes": pipes, "loads": loads}).site()
    except InputError:
        return None
