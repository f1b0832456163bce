"""What a worker can be asked to do. Each result is plain data, or a file in the job's folder."""

import pickle
from dataclasses import replace
from pathlib import Path
from typing import Any

from checker import Redesign, Result, check, redesign, write_redesign, write_reports
from checker.readers.exports import format_of
from checker.redesigning.costs import Aim
from checker.report.formats import FORMATS
from checker.report.redesign import for_report
from checker.resources import TEMPLATES
from checker.run.rulesets import built_in
from checker.saving.converted import converted
from checker.window import changes, sources, views
from checker.window.answers import Job, site_file
from checker.window.changes import View
from checker.window.files import unused_name
from checker.window.messages import ANSWERS, without_folders
from checker.window.options import for_page
from checker_common.problems import InputError, Problem

_NEW_FILES = {".yaml": "a site file", ".xlsx": "a workbook"}
_latest: dict[tuple[int, str], Result] = {}


def warm_up() -> None:
    """The first check imports most of what any other needs."""
    check(TEMPLATES / "starter-storm.yaml", fixes="none")


def rulesets() -> list[View]:
    return [{"id": item.id, "title": item.title, "system": item.system} for item in built_in()]


def check_job(job: Job) -> tuple[View, list[Path]]:
    """The page's data, and the user's files that were read."""
    result = _checked(job, "none")
    read = [item.absolute for item in result.fingerprints.values()]
    ours = (job.folder, TEMPLATES.with_name("rulesets"))
    return views.of_check(result, job), [x for x in read if not any(map(x.is_relative_to, ours))]


def fixes(job: Job) -> dict[tuple[Any, ...], str | None]:
    found = map(views.of_finding, _checked(job, "quick").findings)
    return {key: item["fix"] for key, item in changes.by_key(found).items()}


def plan(job: Job) -> View | None:
    return views.plan(_checked(job, "none"))


def element(job: Job, kind: str, id_: str) -> View:
    return views.of_element(_checked(job, "none"), kind, id_)


def report(job: Job, suffix: str, revised: bool) -> Path:
    if suffix not in FORMATS:
        raise InputError(Problem("There is no such kind of report."))
    path = unused_name(job.folder, f"{job.stem}-{'redesign' if revised else 'report'}", suffix)
    if revised:
        outcome = _redesigned(job)
        write_reports(outcome.after, [path], revision=for_report(outcome))
    else:
        write_reports(_checked(job, "quick"), [path])
    return path


def saved_answers(job: Job, beside: bool) -> Path:
    """A download names its files as if it stood beside them."""
    if beside and not job.on_disk:
        raise InputError(Problem("The folder of a dropped file is not known.", "Download it."))
    home, is_site = job.files.design[0].parent, sources.is_site(job)
    # With the ruleset in the file, the system is no longer taken from it.
    content = site_file(job, is_site, home, None if is_site else _checked(job, "none").site.system)
    path = unused_name(home if beside else job.folder, f"{job.stem}.answers", ".yaml")
    with path.open("xb") as file:
        file.write(content)
    return path


def workbook(job: Job) -> tuple[Path, list[str]]:
    """The design with its answers, and a sheet for all that the page cannot take."""
    result, path = _checked(job, "none"), unused_name(job.folder, f"{job.stem}-job", ".xlsx")
    beside = job.files.design[0].with_name(path.name)  # its paths must hold from there
    content, notes = converted(result.site, beside, job.answers.ruleset)
    path.write_bytes(content)
    return path, [without_folders(note, job) for note in notes]


def redesign_job(job: Job, aim: Aim, advisories: bool) -> View:
    outcome = redesign(sources.to_check(job), job.answers.ruleset, aim=aim, advisories=advisories)
    _kept_in(job).write_bytes(pickle.dumps(outcome))  # so that it outlives this process
    own = {job.files.design[0].suffix.lower(): "a copy of your file"} if _is_copied(job) else {}
    offered = own | {suffix: words for suffix, words in _NEW_FILES.items() if suffix not in own}
    return views.of_redesign(outcome) | {"files": offered, "version": job.version}


def revised_plan(job: Job) -> View | None:
    return views.plan(_redesigned(job).after)


def revised_element(job: Job, kind: str, id_: str) -> View:
    outcome = _redesigned(job)
    return views.of_element(outcome.after, kind, id_, outcome.before)


def revised_file(job: Job, suffix: str) -> tuple[Path, list[str]]:
    outcome, source = _redesigned(job), job.files.design[0]
    copied = _is_copied(job) and suffix == source.suffix.lower()
    if not copied and suffix not in _NEW_FILES:
        raise InputError(Problem("The new design cannot be written as that kind of file."))

    def as_of_source(result: Result) -> Result:
        """It is the user's file that is to be copied, and not our file of answers."""
        return replace(result, site=result.site.model_copy(update={"location": str(source)}))

    def with_answers(path: Path) -> Result:
        revised = job._replace(files=job.files._replace(design=(path,)))
        answers = sources.to_check(revised, f"revised{ANSWERS}")
        return check(answers, job.answers.ruleset, fixes="none")

    # Paths in the new file must hold beside the old one, which is where a download will be put.
    names_others = {*outcome.site.origin.inputs, *outcome.after.ruleset_files} - {source}
    ours = (job.folder, TEMPLATES.with_name("rulesets"))
    beside = any(not any(map(x.is_relative_to, ours)) for x in names_others)
    stem = f"{job.stem}-revised"
    written = unused_name(source.parent if beside else job.folder, stem, suffix)
    given = replace(outcome, before=as_of_source(outcome.before), after=as_of_source(outcome.after))
    done = write_redesign(
        given, written, job.answers.ruleset, check_file=with_answers if copied else None
    )
    notes = [for_page(note) for note in done.notes if note not in outcome.notes]
    if copied and not job.is_plain:
        notes.append("The copy does not hold your answers. To check it with them, use Add a file.")
    if beside:
        content = written.read_bytes()
        written.unlink()
        (written := unused_name(job.folder, stem, suffix)).write_bytes(content)
        notes.append("Put it beside the original, so that the files which it names are found.")
    return written, notes


def _checked(job: Job, fixes: Any) -> Result:
    if (key := (job.version, fixes)) not in _latest:
        _latest.clear()
        _latest[key] = check(sources.to_check(job), job.answers.ruleset, fixes=fixes)
    return _latest[key]


def _is_copied(job: Job) -> bool:
    source, *others = job.files.design
    return not others and (sources.is_site(job) or format_of(source) == "landxml")


def _kept_in(job: Job) -> Path:
    return job.folder / f"redesign-{job.version}.pickle"


def _redesigned(job: Job) -> Redesign:
    if not _kept_in(job).exists():
        raise InputError(Problem("The design has changed since the redesign.", "Run it again."))
    outcome: Redesign = pickle.loads(_kept_in(job).read_bytes())
    return outcome
