"""The files to give `check` for a job. Answers go through a site file, as they will once saved."""

import os
from pathlib import Path

from checker.readers.exports import format_of, main_file
from checker.window.answers import Job, site_file
from checker.window.messages import ANSWERS


def is_site(job: Job) -> bool:
    """Whether the design is one site file or one job's workbook, and not an export."""
    source, *others = job.files.design
    format_ = "" if others else format_of(main_file(source))
    if format_ != "workbook":
        return format_ == "site"
    from checker.readers.book.reading import is_ours
    from checker.readers.workbook import read_workbook

    return is_ours(read_workbook(source, None))


def to_check(job: Job, name: str = "") -> list[Path]:
    if job.is_plain:
        return list(job.files.design)
    (folder := job.folder / str(job.version)).mkdir(exist_ok=True)
    path = folder / (name or job.stem + ANSWERS)
    content = site_file(job, is_site(job), None)
    if not path.exists() or path.read_bytes() != content:
        (draft := folder / str(os.getpid())).write_bytes(content)  # the other worker may be reading
        draft.replace(path)
    return [path]
