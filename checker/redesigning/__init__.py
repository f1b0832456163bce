"""One set of sizes and inverts that makes a whole network pass. docs/redesign.md has the method."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from typing import Any, get_args

import numpy as np

from checker import progress
from checker.analysis.assumptions import Assumptions
from checker.model import Site
from checker.readers import FileName
from checker.redesigning.conflicts import conflicts
from checker.redesigning.costs import Aim, Costs
from checker.redesigning.leftovers import does_no_harm, left_over, worsened
from checker.redesigning.outcome import Redesign, Revision, Values
from checker.redesigning.remarks import near_crossings, new_advisories, remarks, stretched_waivers
from checker.redesigning.search import Search
from checker.redesigning.space import Design, Space
from checker.redesigning.standing import short_of_cover
from checker.redesigning.trials import Trials
from checker.result import Result
from checker.run import check
from checker.run.plan import Plan
from checker.run.rulesets import Reference, for_site, load_all
from checker_common.problems import InputError, Problem

__all__ = ["Redesign", "redesign"]
MOST_CONDUITS = 3000
_TRIED_TWICE = 60  # conduits


def redesign(
    path_or_site: FileName | Sequence[FileName] | Site,
    ruleset: Reference | Iterable[Reference] | None = None,
    *,
    aim: Aim = "least-change",
    advisories: bool = False,
    parameters: Mapping[str, object] | None = None,
    **reading: Any,
) -> Redesign:
    """Chooses sizes and inverts for the proposed pipes, and checks the result. It writes nothing.

    With `advisories`, it tries to clear those too. `reading` takes the arguments of `read_site`.
    """
    if aim not in get_args(Aim):
        hint = f"Use {' or '.join(get_args(Aim))}."
        raise InputError(Problem(f"There is no aim '{aim}'.", hint, "--aim"))
    references = [ruleset] if isinstance(ruleset, str | PathLike) else list(ruleset or ())

    def checked(site: Any, **options: Any) -> Result:
        return check(site, references, parameters=parameters, fixes="none", **options)

    before = checked(path_or_site, **reading)
    if before.site.origin.figures:  # a study's figures are for the design that it was made of
        before = checked(
            before.site.model_copy(update={"origin": before.site.origin._replace(figures=())})
        )
    site = before.site
    _require_suitable(site)
    rulesets = for_site(site, load_all(references, []) or None, [])
    plan = Plan(site, rulesets, parameters or {}, [], [], Assumptions())
    with np.errstate(all="ignore"):
        space = Space(plan.study.analysis)
        costs = Costs(space, aim)
        quantities = costs.quantities(space.given)
        outcome = Redesign(aim, before, before, quantities=(quantities, quantities))
        sound = before.verdict == "pass" and not (advisories and before.advisories)
        sound = sound and not short_of_cover(space, space.given).any()
        if sound and aim == "least-change" and space.complete:
            return outcome

        def judged(search: Search) -> tuple[Search, Site, Result]:
            pipes = space.pipes(search.best.design.repeated(1))[0]
            revised = site.model_copy(update={"pipes": pipes})
            progress.report("Checking the new design")
            return search, revised, checked(revised)

        search, revised, after = judged(_searched(plan, costs, advisories))
        if space.complete and worsened(before, after):
            stubborn = {item.rule for item in after.violations}
            milder = Search(Trials(plan, space, advisories, stubborn), costs)
            milder.run()
            if does_no_harm(before, (other := judged(milder))[2]):
                search, revised, after = other
        design = search.best.design
        if before.verdict == "pass" != after.verdict and space.complete:
            note = "The cheapest design that was found fails the full check, so nothing is changed."
            return replace(outcome, notes=(note,))
        return replace(
            outcome,
            after=after,
            revisions=_revisions(space, design, revised),
            quantities=(quantities, costs.quantities(design)),
            notes=(
                *remarks(search, aim),
                *near_crossings(space, design, after),
                *stretched_waivers(before, after),
                *new_advisories(before, after, advisories),
                *left_over(before, after, space.complete),
            ),
            conflicts=conflicts(search, after),
        )


def _searched(plan: Plan, costs: Costs, advisories: bool) -> Search:
    """The two aims take different ways, so where one finds no design the other may."""
    space = costs.space
    search = Search(Trials(plan, space, advisories), costs)
    if search.run().passes or space.count > _TRIED_TWICE or not search.hangs_on_repair():
        return search
    (aim,) = set(get_args(Aim)) - {costs.aim}
    other = Search(Trials(plan, space, advisories), Costs(space, aim))
    return other if other.run().passes else search


def _require_suitable(site: Site) -> None:
    if site.origin.swmm_model:
        message = "A SWMM model cannot be redesigned, since its own run would be of the old pipes."
        raise InputError(Problem(message, "Convert it to a site file with design flows first."))
    if site.uncorrected:
        message = "Some rows could not be read, so the network is not whole."
        hint = "Check the file, correct the rows that are listed, and then redesign it."
        raise InputError(Problem(message, hint, site.uncorrected[0].location))
    if not site.pipes:
        raise InputError(Problem("The site has no pipes to redesign.", "Add them."))
    if len(site.conduits) > MOST_CONDUITS:
        message = f"A redesign takes up to {MOST_CONDUITS:,} conduits, not {len(site.conduits):,}."
        raise InputError(Problem(message, "Redesign one outfall's network at a time."))


def _values(space: Space, design: Design, pipe: int) -> Values:
    size, up, down = (float(values[pipe]) for values in design)
    slope = (up - down) / float(space.length[pipe])
    levels = (up, down) if space.levelled[pipe] else (np.nan, np.nan)
    stays = (up, down) == (space.given.up[pipe], space.given.down[pipe]) or space.keeps_slope[pipe]
    if np.isnan(slope) or stays:
        slope = float(space.layout.slope.floats[pipe])
    return Values(*(None if np.isnan(x) else x for x in (size or np.nan, *levels, slope)))


def _revisions(space: Space, design: Design, revised: Site) -> tuple[Revision, ...]:
    return tuple(
        Revision(
            old.id,
            _values(space, space.given, at),
            _values(space, design, at),
            {name: value for name, value in vars(new).items() if value != getattr(old, name)},
        )
        for at, (old, new) in enumerate(zip(space.site.pipes, revised.pipes, strict=True))
        if new is not old
    )
