"""The one job that is open: its files, its answers, and the latest check of them."""

import shutil
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from checker.window import changes
from checker.window.answers import Answers, Job
from checker.window.changes import View
from checker.window.files import Files
from checker.window.messages import shown
from checker.window.watching import Watch
from checker.window.workers import Unwanted, Worker
from checker_common.problems import InputError, Problem

_TICK = 0.03  # s
_PATIENCE = 1.0  # s, for work on files that have since changed
_RETRY, _RETRIES = 0.5, 4  # s; a file that is locked, or half-written, may be whole by then


class Session:
    """One worker checks and draws. The other does what is slow, so that a save never waits.

    `phase` is empty, checking, waiting, ready, problems or cancelled. There is a verdict only
    while it is ready.
    """

    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="check-design-"))
        self.job: Job | None = None
        self.view: View | None = None
        self.closed = False
        self.quick, self.slow = Worker(self.folder), Worker(self.folder)
        self._news, self._numbers = threading.Condition(), count(1)
        self._watch, self._cancels = Watch(), 0
        self._state: dict[str, Any] = {"serial": 0, "phase": "empty", "rulesets": []}
        for work in (self._keep_watch, self._warm_up, self._list_rulesets):
            _in_background(work)

    def state(self, after: int = -1, patience: float = 0) -> dict[str, Any]:
        """Waits a while for a state whose serial number is another than `after`."""
        with self._news:
            self._news.wait_for(lambda: self._state["serial"] != after or self.closed, patience)
            return self._state | {"job": self.job and _described(self.job)}

    def new_folder(self) -> Path:
        (folder := self.folder / str(next(self._numbers))).mkdir()
        return folder

    def open(self, files: Files, rulesets: Sequence[str] = (), keep_answers: bool = False) -> None:
        with self._news:
            old = self.job if keep_answers else None
            answers = old.answers if old else Answers()
            added = [x for x in files.unnamed if not (old and x in old.files.rulesets)]
            if named := list(rulesets) or list(map(str, added)):
                answers = answers.model_copy(update={"ruleset": named})
            number = old.number if old else next(self._numbers)
            self.job = Job(number, 0, files, answers, self.new_folder())
            self.view = self.view if old else None
            self._watch = Watch()
            self._watch.add(files.chosen)
            self.check()

    def shut(self) -> None:
        with self._news:
            self.job, self.view, self._watch = None, None, Watch()
            self._tell(phase="empty")

    def answer(self, number: int, answers: Answers) -> None:
        with self._news:
            job = self.current()
            if job.number != number:
                raise InputError(Problem("Another job has been opened since.", "Answer again."))
            known = {item["id"] for item in self._state["rulesets"]} | set(job.answers.ruleset)
            for name in set(answers.ruleset) - known - set(map(str, job.files.rulesets)):
                hint = "To use a ruleset of your own, add its file to the job."
                raise InputError(Problem(f"There is no ruleset '{name}'.", hint))
            if answers.ruleset != job.answers.ruleset:
                self.view = None  # there is nothing to compare with
            self.job = job._replace(answers=answers)
            self.check()

    def current(self) -> Job:
        if (job := self.job) is None:
            raise InputError(Problem("No job is open.", "Open one first."))
        return job

    def check(self, retries: int = 0) -> None:
        with self._news:
            self._look()
            job = self._superseded()
            if not self._watch.is_settled:  # it is checked, with any new answers, once it is whole
                self._tell(phase="waiting")
                return
            self._tell(phase="checking", doing="Starting", done=None)
            _in_background(self._check, job, self._while_current(job), retries)

    def cancel(self) -> None:
        with self._news:
            self._cancels += 1
            if self._state["phase"] in ("checking", "waiting"):
                self._tell(phase="cancelled")
        for worker in (self.quick, self.slow):
            worker.drop_unwanted()

    def draw(self, task: str, *arguments: Any) -> Any:
        job = self._checked()
        return self.quick.call(task, (job, *arguments), self._while_current(job), _ignore)

    def work(self, doing: str, task: str, *arguments: Any) -> Any:
        """Something slow that the user waits for."""
        job = self._checked()

        def listen(doing: str, done: float | None) -> None:
            self._tell(task={"doing": doing, "done": done})

        wanted = self._while_current(job)
        listen(doing, None)
        try:
            return self.slow.call(task, (job, *arguments), wanted, listen)
        finally:
            self._tell(task=None)

    def close(self) -> None:
        with self._news:
            self.closed = True
            self._news.notify_all()
        for worker in (self.quick, self.slow):
            worker.close()
        shutil.rmtree(self.folder, ignore_errors=True)

    def _checked(self) -> Job:
        with self._news:
            job = self.current()
            if self._state["phase"] != "ready":
                raise Unwanted
            return job

    def _superseded(self) -> Job:
        self.job = self.current()._replace(version=next(self._numbers))
        return self.job

    def _tell(self, **news: Any) -> None:
        with self._news:
            self._state = self._state | news | {"serial": self._state["serial"] + 1}
            self._news.notify_all()

    def _while_current(self, job: Job) -> Callable[[], bool]:
        cancels = self._cancels
        return lambda: self.job is job and self._cancels == cancels

    def _check(self, job: Job, wanted: Callable[[], bool], retries: int) -> None:
        def tell(**news: Any) -> None:
            with self._news:
                self._look()
                if not wanted():
                    raise Unwanted
                self._tell(**news)

        def watch(read: Iterable[Path]) -> None:
            """A file that was not watched as it was read may have been saved since."""
            if wanted() and self._watch.add(read):
                self.check(retries)

        def listen(doing: str, done: float | None) -> None:
            if wanted():
                self._tell(doing=doing, done=done)

        while True:
            try:
                view, inputs = self.quick.call("check_job", (job,), wanted, listen)
                break
            except InputError as error:
                if not retries:
                    with self._news:
                        watch(_files_in(error.problems, job))
                        tell(phase="problems", problems=shown(error.problems, job))
                    return
            tell(phase="waiting")
            time.sleep(_RETRY)
            retries -= 1
        with self._news:
            seeking = any(item["outcome"] != "waived" for item in view["findings"])
            watch(inputs)
            tell(phase="ready", view=job.version, seeking=seeking)
            self.view = view = changes.marked(view, self.view)
        try:
            if seeking:
                self._add_fixes(view, self.slow.call("fixes", (job,), wanted, _ignore))
        finally:
            with self._news:
                if seeking and self.job is job:
                    self._tell(seeking=False, view=next(self._numbers))

    @staticmethod
    def _add_fixes(view: View, fixes: dict[tuple[Any, ...], str | None]) -> None:
        for key, item in changes.by_key(view["findings"]).items():
            item["fix"] = fixes.get(key, item["fix"])

    def _look(self) -> None:
        if self.job and self._watch.changed(time.monotonic()):
            self._superseded()
            self._tell(phase="waiting")

    def _keep_watch(self) -> None:
        while not self.closed:
            time.sleep(_TICK)
            with self._news:
                self._look()
                if self.job and self._watch.settles(time.monotonic()):
                    self.check(_RETRIES)
            for worker in (self.quick, self.slow):
                worker.drop_unwanted(_PATIENCE)

    def _warm_up(self) -> None:
        self.quick.call("warm_up", (), lambda: True, _ignore)

    def _list_rulesets(self) -> None:
        self._tell(rulesets=self.slow.call("rulesets", (), lambda: True, _ignore))


def _ignore(doing: str, done: float | None) -> None:
    """For work whose progress is not shown."""


def _in_background(work: Callable[..., None], *arguments: Any) -> None:
    def run() -> None:
        with suppress(Unwanted, InputError):  # a check reports its own problems
            work(*arguments)

    threading.Thread(target=run, daemon=True).start()


def _files_in(problems: Sequence[Problem], job: Job) -> set[Path]:
    """A file that a site names may be the one at fault, and correcting it must be noticed."""
    places = {item.location for item in problems}
    places |= {place.rpartition(":")[0] for place in places}
    paths = {Path(place) for place in places}
    return {x for x in paths if x.is_absolute() and not x.is_relative_to(job.folder)}


def _described(job: Job) -> dict[str, Any]:
    return {
        "number": job.number,
        "version": job.version,
        "on_disk": job.on_disk,
        "copies": [path.name for path in job.files.chosen if job.is_copy(path)],
        "files": [path.name for path in job.files.chosen],
        "rulesets": [{"id": str(path), "title": path.name} for path in job.files.rulesets],
        "answers": job.answers.model_dump(),
    }
