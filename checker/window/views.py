"""Results as the page takes them. The wording and the drawings are the report's."""

import re
from pathlib import Path

from checker import Finding, Redesign, Result
from checker.readers.exports import main_file
from checker.report import drawings, summary
from checker.report import redesign as revision
from checker.report.phrasing import Phrasing
from checker.report.tables import Table
from checker.window import sources, wants
from checker.window.answers import Job
from checker.window.changes import View
from checker.window.messages import without_folders
from checker.window.options import for_page
from checker_common.printable import one_line
from criteria.wording import display

_RAINFALL = re.compile(r"rainfall|\bidf\b|'storms'", re.IGNORECASE)
# A key of an element's row, its label, its US unit and its decimals.
_FIGURES = (
    ("diameter", "Diameter", "in", 0),
    ("length", "Length", "ft", 1),
    ("slope", "Slope", "%", 3),
    ("invert_up", "Upstream invert", "ft", 2),
    ("invert_down", "Downstream invert", "ft", 2),
    ("flow", "Flow", "cfs", 2),
    ("full_flow", "Full capacity", "cfs", 2),
    ("velocity", "Velocity", "ft/s", 2),
    ("depth_ratio", "d/D", "", 2),
    ("cover", "Least cover", "ft", 2),
    ("rim", "Rim", "ft", 2),
    ("hgl", "HGL", "ft", 2),
    ("egl", "EGL", "ft", 2),
)


def of_check(result: Result, job: Job) -> View:
    site, phrasing = result.site, Phrasing(result)
    rulesets = wants.rulesets_of(result, job.answers.ruleset)

    def plain(texts: tuple[str, ...] | list[str]) -> list[str]:
        return [without_folders(text, job) for text in texts if text]

    lacked = " ".join(item.missing for item in result.not_checked)
    said, is_site = " ".join((*result.notices, *result.assumptions)), sources.is_site(job)
    # A site's own list cannot be answered for; an export's may be only part of what is there.
    unlisted = "utilities: none" in lacked or ("utilities_complete_for" in lacked and not is_site)
    return {
        "version": job.version,
        "name": one_line(site.name or job.stem),
        "system": site.system,
        "units": site.units,
        "rulesets": [{"id": item.id, "title": item.title} for item in result.rulesets],
        **_verdict(result),
        "notices": plain([*_unread(result, job), *result.notices]),
        "remarks": plain([*(x for item in result.rulesets for x in item.notices)]),
        "not_covered": summary.not_covered(result),
        "idle_waivers": [
            f"The waiver of {waiver.rule} at {ids} matches no finding."
            for waiver, ids in result.idle_waivers
        ],
        "has_inverts": any({x.invert_up, x.invert_down} != {None} for x in site.conduits),
        "design_scenario": result.design_scenario,
        "findings": [
            of_finding(item) | {"number": at, "message": phrasing.message(item)}
            for at, item in enumerate(result.findings, 1)
        ],
        "rules": [
            {"id": item.rule, "title": item.title, "citation": str(item.citation)}
            | {key: getattr(item, key) for key in ("passed", "failed", "waived", "not_checked")}
            for item in result.rules
        ],
        "gaps": [
            gap._asdict()
            | {"hint": for_page(gap.hint), "rule_ids": [x.partition(" ")[0] for x in gap.rules]}
            for gap in summary.gaps(result)
        ],
        "parameters": wants.parameters(result, rulesets),
        "fields": [
            *wants.loads(result, job.answers),
            *wants.fields(result),
            *wants.own_fields(result, rulesets),
        ],
        "lacks_utilities": unlisted and not job.answers.no_utilities,
        "lacks_rainfall": site.system == "storm" and bool(_RAINFALL.search(lacked)),
        "kept_in": job.files.design[0].name if is_site else None,
        "guessed": [x for x in ("system", "units") if f"--{x}" in said],
        "surfaces": wants.surfaces(result) if "--surface" in said else None,
        "may_simulate": "--simulate" in " ".join((lacked, *result.notices)),
        "assumptions": plain(result.assumptions),
        "review": [{"text": item.text, "citation": str(item.citation)} for item in result.review],
        "readings": [
            item.to_dict() | {"source": without_folders(item.source, job)}
            for item in result.readings
        ],
        "elements": {
            "pipe": [item.id for item in site.pipes],
            "channel": [item.id for item in site.channels],
            "node": [item.id for item in result.details.nodes],
        },
        "disclaimer": summary.DISCLAIMER,
    }


def of_finding(item: Finding) -> View:
    return {
        "rule": item.rule,
        "outcome": item.outcome,
        "kind": item.element.kind,
        "id": item.element.id,
        "message": item.message,
        "citation": str(item.citation),
        "reading": item.reading,
        "fix": item.fix and for_page(item.fix),
        "waiver": item.waiver,
        "approval": item.approval,
        "scenario": item.scenario,
        "utility": item.utility,
        "under": item.under,
        "location": summary.without_folder(item.location or ""),
    }


def plan(result: Result) -> View | None:
    drawn = drawings.plan_of(result)
    return drawn._asdict() if drawn else None


def of_element(result: Result, kind: str, id_: str, before: Result | None = None) -> View:
    """Its profile, if it is on one, and its figures in the design scenario."""
    drawn = drawings.profile_of(result, kind, id_, before)
    tables = {"pipe": result.pipes, "channel": result.channels, "node": result.nodes}
    row = tables.get(kind, {}).get(id_, {})
    si, figures = result.site.units == "si", []
    for key, label, us, decimals in _FIGURES:
        if (value := row.get(key)) is not None and (key != "diameter" or row["shape"] == "circle"):
            if us == "cfs" and result.site.system == "sanitary":
                us, decimals = "gpm", 1
            unit, factor = display(us, si) if us else ("", 1)
            base = {"in": "ft", "%": "", "gpm": "cfs"}.get(us, us)  # the unit that rows are in
            value *= (display(base, si)[1] if base else 1) / factor
            decimals += si and (us in ("cfs", "gpm", "ft"))
            figures.append([label, f"{value:z,.{decimals}f} {unit}".strip()])
    ends = f"{row['from']} to {row['to']}" if "from" in row else row.get("kind", "")
    return {"profile": drawn and drawn._asdict(), "figures": figures, "about": ends}


def of_redesign(outcome: Redesign) -> View:
    return {
        "summary": revision.summary(outcome),
        "before": _verdict(outcome.before),
        "after": _verdict(outcome.after),
        "changes": _table(revision.changes(outcome)),
        "quantities": _table(revision.quantities(outcome)),
        "conflicts": [for_page(item.text) for item in outcome.conflicts],
        "notes": list(map(for_page, outcome.notes)),
    }


def _verdict(result: Result) -> View:
    return {
        "verdict": result.verdict,
        "meaning": summary.MEANINGS[result.verdict],
        "headline": summary.headline(result),
    }


def _table(table: Table) -> View:
    return {
        "fields": [{"heading": item.heading, "unit": item.unit} for item in table.fields],
        "rows": table.printed(len(table.rows)),
    }


def _unread(result: Result, job: Job) -> list[str]:
    read: set[Path] = {item.absolute.resolve() for item in result.fingerprints.values()}
    return [
        f"{path.name} was not read, as nothing in the job names it."
        for path in job.files.chosen
        if main_file(path).resolve() not in read and path not in job.files.rulesets
    ]
