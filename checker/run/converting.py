"""Writing a site in another format."""

from collections.abc import Sequence

import numpy as np

from checker.analysis.assumptions import Assumptions
from checker.model import Site
from checker.run.plan import Plan
from checker.run.rulesets import Reference, for_site, load_all
from checker.simulation.model import readable_names, write_inp
from checker_common.problems import InputError, Problem


def as_swmm(site: Site, references: Sequence[Reference]) -> tuple[str, list[str]]:
    """The model that a simulation would run, and what was assumed or left out for it.

    The rulesets supply roughness and sewage loads.
    """
    problems: list[Problem] = []
    rulesets = for_site(site, load_all(references, problems) if references else None, problems)
    if site.links:
        problems.append(
            Problem(
                "Weirs, orifices and pump links cannot be written.",
                "Keep the SWMM file that they came from.",
                site.links[0].location,
            )
        )
    problems += [
        Problem(row.problem, row.hint or "", row.location, f"{row.kind} {row.id}")
        for row in site.uncorrected
    ]
    problems += [
        Problem("What is not modelled cannot be written.", f"It needs {item.needs}.", item.location)
        for item in site.unmodelled
    ]
    if problems:
        raise InputError(*problems)
    study = Plan(site, rulesets, {}, [], [], Assumptions()).study
    analysis = study.analysis
    with np.errstate(all="ignore"):
        builder = analysis.swmm
        missing = {
            "conduit": builder.missing_in_conduits,
            "load": analysis.swmm_loads.missing,
            "node": {"kind: outfall": builder.open_ends, **analysis.swmm_infiltration.missing},
        }
        for subject, lacks in missing.items():
            places = study.frame(subject).places
            problems += [
                Problem(f"A SWMM model needs {why}.", "Add it.", location, f"{kind} {id_}")
                for why, rows in lacks.items()
                for location, kind, id_ in zip(
                    places.location[rows], places.kind[rows], places.id[rows], strict=True
                )
            ]
        if problems or not site.conduits:
            raise InputError(
                *problems or [Problem("A SWMM model needs conduits.", "Add some.", site.location)]
            )
        model = builder.model
    names = (
        readable_names(item.name for item in items) for items in (model.junctions, model.links)
    )
    notes = [
        "A SWMM model holds the network and its inflows, and none of the site's other details."
    ]
    if analysis.flows.given.rows.any():
        notes.append("Flows given for pipes are left out: SWMM takes inflows at nodes.")
    notes += [
        f"The model's headwater is too low without {why}." for why in builder.culverts.lacking
    ]
    return write_inp(model, *names), notes
