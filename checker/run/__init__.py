"""One check, from a site and its rulesets to a `Result`."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Literal

from checker import progress
from checker.analysis.assumptions import Assumptions
from checker.analysis.layout import Layout
from checker.model import Site
from checker.model.storms import Simulation
from checker.readers import FileName, read_site
from checker.result import Result, RulesetRef
from checker.run import notes, tables
from checker.run.baseline import compare, doubts, read_baseline, relabelled, unsimulated
from checker.run.details import details, fingerprint, meanings_in
from checker.run.fixes import with_fixes
from checker.run.judging import Judge
from checker.run.own_fields import (
    require_sound_values,
    with_own_readings,
    with_unread_values,
    without_declared_columns,
)
from checker.run.plan import Plan
from checker.run.rulesets import Reference, for_site, load_all
from checker.run.scenarios import other_scenarios
from checker.run.slips import note_slips
from checker.run.unused import unused_fields
from checker_common.printable import printable
from checker_common.problems import InputError, Problem, collecting

Names = str | Iterable[str]
_FIXES_IN_DOUBT = (
    "The fixes are worked from a given flow, length or angle that the rest of the site contradicts."
    " Settle that first, as it may call for a larger change."
)


def check(
    path_or_site: FileName | Sequence[FileName] | Site,
    ruleset: Reference | Iterable[Reference] | None = None,
    *,
    parameters: Mapping[str, object] | None = None,
    select: Names = (),
    ignore: Names = (),
    system: str | None = None,
    units: str | None = None,
    columns: Mapping[str, str] | None = None,
    sheets: Sequence[str] = (),
    part: str | None = None,
    join_tolerance: str | None = None,
    surface: FileName | None = None,
    surface_name: str | None = None,
    simulate: bool = False,
    submitted: FileName | None = None,
    baseline: FileName | None = None,
    fixes: Literal["none", "violations", "quick", "all"] = "quick",
) -> Result:
    """Checks a site against one or more rulesets, each a built-in id or a path.

    With no `ruleset`, those that the site names are used, or else `basic`. `parameters` override
    the site's. `select` and `ignore` take rule ids, which may hold `*`. `submitted` is a table of a
    study's figures, and `baseline` an earlier JSON result. Unusable input raises an `InputError`
    that lists every problem.
    """
    references = [ruleset] if isinstance(ruleset, str | PathLike) else list(ruleset or ())
    problems: list[Problem] = []
    rulesets = load_all(references, problems)
    site = path_or_site if isinstance(path_or_site, Site) else None
    if not isinstance(path_or_site, Site):
        likely = next((item.system for item in rulesets if item.system), None)
        progress.report("Reading")
        try:
            site = read_site(
                path_or_site,
                system=system,
                units=units,
                columns=columns,
                likely_system=likely,
                sheets=sheets,
                part=part,
                join_tolerance=join_tolerance,
                surface=surface,
                surface_name=surface_name,
            )
        except InputError as error:
            from checker.run.refused import further_problems

            further = further_problems(error, rulesets if references else None)
            problems[:0] = [*error.problems, *further]
    elif surface or surface_name or (path_or_site.surface and not path_or_site.origin.inputs):
        from checker.readers.surfaces import with_named_surface

        with collecting(problems):
            site = with_named_surface(path_or_site, surface, surface_name)
    if site is not None:
        rulesets = for_site(site, rulesets if references else None, problems)
    if site is not None and submitted is not None:
        from checker.run.submitted import with_figures

        with collecting(problems):
            site = with_figures(site, Path(submitted))
    earlier, doubted = None, tuple[str, ...]()
    with collecting(problems):
        earlier = None if baseline is None else read_baseline(Path(baseline))
        doubted = doubts(earlier, site) if earlier and site else ()
    if site is None or problems:
        raise InputError(*problems)

    site = with_own_readings(with_unread_values(site, rulesets), rulesets)
    site = without_declared_columns(site, rulesets)
    if simulate and site.simulation is None:
        site = site.model_copy(update={"simulation": Simulation()})
    assumptions = Assumptions()
    for note in (*doubted, *site.origin.notes):
        assumptions.add(note)
    progress.report("Checking")
    plan = Plan(site, rulesets, parameters or {}, _listed(select), _listed(ignore), assumptions)
    _require_distinct_ids(plan.study.analysis.layout)
    require_sound_values(rulesets, plan.study)
    judge = Judge(site, assumptions)
    for item, study, context in plan.checks():
        judge.apply(item, study, context)
    for item, study, context in plan.checks(left_out=True):
        judge.rehearse(item, study, context)
    study = plan.study
    idle, review = judge.idle_waivers(), notes.review(rulesets, study)
    figures, simulation = tables.tables(study), tables.simulation(study)
    scenarios, notices = other_scenarios(plan, judge.applied_in, assumptions)
    plan.note_scenarios()
    design = plan.loadings.name(plan.loadings.first)

    # The verdict and the tables rest on what has been computed by here. Fixes and workings may run
    # more of the analysis, and what that uses or assumes is no part of the result.
    methods, assumed, remarks = notes.methods(plan.studies), tuple(assumptions), Assumptions()
    unused = unused_fields(plan)
    slips = note_slips(study.analysis, remarks)
    findings, order = judge.findings()
    findings = with_fixes(plan, findings, fixes, remarks)
    if judge.has_doubts and any(item.change for item in findings):
        remarks.add(_FIXES_IN_DOUBT)
    others = {name: x[0] for name, x in scenarios.items()}
    ruleset_files = {path: id_ for item in rulesets for path, id_ in item.files.items()}
    files = [*site.origin.inputs, *([Path(baseline)] if baseline else []), *ruleset_files]
    result = Result(
        site=site,
        rulesets=tuple(RulesetRef(item.id, item.title, item.notices) for item in rulesets),
        findings=findings,
        not_checked=judge.not_checked(meanings_in(rulesets)),
        rules=judge.summaries(),
        tables=figures,
        simulation=simulation,
        review=review,
        methods=methods,
        assumptions=(*assumed, *unused, *remarks),
        inputs=tuple(dict.fromkeys(files)),
        ruleset_files=ruleset_files,
        idle_waivers=idle,
        details=details(study, judge, order, others, rulesets),
        baseline=earlier
        and compare(
            earlier.failures,
            findings,
            judge.outcomes,
            (earlier.design, design),
            relabelled(earlier, site),
            unsimulated(site, (item.rule for item in plan.to_run)),
            judge.skipped,
        ),
        design_scenario=design,
        scenario_tables={name: x[1] for name, x in scenarios.items()},
        scenario_notices=notices,
        baseline_doubts=doubted,
        slips=slips,
        not_covered=notes.not_covered(site, (item.rule for item in plan.to_run)),
        fingerprints={path: fingerprint(path) for path in files},
    )
    if earlier is None:
        return result
    from checker.run.easing import with_eased_inputs

    return with_eased_inputs(result, earlier)


def _require_distinct_ids(layout: Layout) -> None:
    """Output drops control characters, so they cannot be all that tells two ids apart."""
    for given, ids in ((layout.conduits, layout.conduit_ids), (layout.nodes, layout.node_ids)):
        if "".join(ids).isprintable():
            continue
        seen: dict[str, str] = {}
        for id_, location in zip(ids, given.values("location"), strict=True):
            if (other := seen.setdefault(printable(id_), id_)) != id_:
                message = f"The ids {other!a} and {id_!a} differ only by invisible characters."
                raise InputError(Problem(message, "Rename one of them.", location))


def _listed(names: Names) -> list[str]:
    items = [names] if isinstance(names, str) else names
    return [name.strip() for item in items for name in item.split(",") if name.strip()]
