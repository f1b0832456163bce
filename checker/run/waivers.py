"""Which of a site's waivers excuse which elements from a check."""

from collections.abc import Mapping

from checker.facts.places import Places
from checker.model import Site
from checker.model.scenarios import DESIGN_NAME, FLOW_NAMES
from checker.model.site import Waiver
from checker.run.plan import Check

Excused = str | tuple[str, str]


def scenario_names(site: Site, check: Check) -> tuple[str, ...]:
    """What a waiver may call the scenario of a check."""
    scenario, is_storm = check.asked.loading.scenario, site.system == "storm"
    if check.rule.flow == "peak_sewage" and not is_storm:  # with no infiltration, these are one
        return FLOW_NAMES["peak_sewage"], FLOW_NAMES["peak_wet"], DESIGN_NAME
    design = not check.rule.storm if is_storm else check.rule.flow in (None, "peak_wet")
    known = scenario.storm is not None or not is_storm
    return (*[scenario.name] * known, *[DESIGN_NAME] * design)


def waivers_of(site: Site, check: Check) -> dict[Excused, Waiver]:
    """By the id of each element that is excused, with the utility's if it is for only one."""
    names = scenario_names(site, check)
    return {
        (id_, waiver.utility) if waiver.utility else id_: waiver
        for waiver in site.waivers
        if waiver.rule in check.rule.aliases and waiver.scenario in (None, *names)
        for id_ in waiver.element
    }


def excuses_of(waivers: Mapping[Excused, Waiver], places: Places) -> list[Waiver | None]:
    pairs = zip(places.id.tolist(), places.utility.tolist(), strict=True)
    return [waivers.get(pair) or waivers.get(pair[0]) for pair in pairs]
