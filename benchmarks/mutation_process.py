"""Running tests in a forked process, in which one file of the product may be changed."""

import gc
import os
import pickle
import resource
import signal
import sys
import tempfile
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType, FunctionType
from typing import Any, NoReturn

import pytest
from mutation_changes import ROOT

_MOST_MEMORY = 4 << 30  # bytes
_LONGEST_WAIT = 600  # s on the clock for one test, which stops one that waits without computing
_IMPORT_LIMIT = 60  # s of CPU
_CACHED = type(cache(len))

Send = Callable[[Any], None]


def forked(work: Callable[[Send], object]) -> tuple[list[Any], int]:
    """What `work` sends from a silent child process, and that process's exit code."""
    with tempfile.TemporaryFile(buffering=0) as messages:
        if (child := os.fork()) == 0:
            try:
                os.setpgid(0, 0)
                for stream in (1, 2):
                    os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
                work(lambda message: pickle.dump(message, messages))
                os._exit(0)
            except BaseException:
                pickle.dump(traceback.format_exc(), messages)
            finally:
                os._exit(2)
        try:
            code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(child, signal.SIGKILL)  # with any SWMM run that it started
        messages.seek(0)
        sent = []
        with suppress(EOFError):
            while True:
                sent.append(pickle.load(messages))
    if code == 2:
        raise RuntimeError(f"The child process failed.\n{sent[-1]}")
    return sent, code


def pytest_arguments(paths: Sequence[str], scratch: str) -> list[str]:
    quick = ["-q", "--assert=plain", "--capture=sys", "--tb=short", f"--basetemp={scratch}/tests"]
    unused = ("cacheprovider", "faulthandler", "logging")
    return [*quick, *(f"-pno:{name}" for name in unused), *paths]


def run_in_turn(items: Sequence[pytest.Item], before: Callable[[pytest.Item], object]) -> None:
    for item, following in zip(items, [*items[1:], None], strict=False):
        before(item)
        item.ihook.pytest_runtest_protocol(item=item, nextitem=following)


class Trial:
    """A pytest plugin that runs tests, each within its limit of CPU time, until one fails.

    It sends each test's id as the test starts, and the process ends at the first failure.
    """

    def __init__(self, limits: dict[str, float], send: Send) -> None:
        self.limits, self.send = limits, send
        with suppress(ValueError):
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))

    def run(self, session: pytest.Session) -> NoReturn:
        by_id = {item.nodeid: item for item in session.items}
        run_in_turn([by_id[id_] for id_ in self.limits if id_ in by_id], self._start)
        os._exit(0)

    def _start(self, item: pytest.Item) -> None:
        self.send(item.nodeid)
        signal.setitimer(signal.ITIMER_PROF, self.limits[item.nodeid])
        signal.alarm(_LONGEST_WAIT)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session: pytest.Session) -> None:
        self.run(session)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            os._exit(1)

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.failed:
            os._exit(1)


def _ours(path: str | None) -> bool:
    return bool(path and path.startswith(f"{ROOT}{os.sep}") and "site-packages" not in path)


class Loaded:
    """The project's functions and caches that are in memory."""

    def __init__(self) -> None:
        self.functions: dict[CodeType, list[FunctionType]] = {}
        self._caches: list[Any] = []
        gc.unfreeze()  # the tests freeze what is loaded, which hides it
        for thing in gc.get_objects():
            if type(thing) is FunctionType and _ours(thing.__code__.co_filename):
                self.functions.setdefault(thing.__code__, []).append(thing)
            elif type(thing) is _CACHED:
                code = getattr(thing.__wrapped__, "__code__", None)
                self._caches += [thing] if code and _ours(code.co_filename) else []

    def clear_caches(self) -> None:
        for function in self._caches:
            function.cache_clear()

    def replace(self, pairs: Sequence[tuple[CodeType, CodeType]]) -> None:
        """Gives each function its new code, which reaches the lambdas held in tables too."""
        for old, new in pairs:
            for function in self.functions.get(old, ()):
                if function.__code__.co_filename == old.co_filename:
                    function.__code__ = new


def nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested(constant)


def own_steps(code: CodeType) -> object:
    """What a piece of code does itself, apart from the functions that it defines."""
    constants = [repr(item) for item in code.co_consts if not isinstance(item, CodeType)]
    return code.co_code, code.co_names, constants


def import_afresh(changed: CodeType | None, trial: Trial, scratch: str) -> NoReturn:
    """Imports the project again, with `changed` in place of its file, and runs the trial."""

    class Loader(SourceFileLoader):
        def get_code(self, fullname: str) -> CodeType | None:
            return changed

    class Finder:
        def find_spec(self, name: str, path: Any, target: Any = None) -> ModuleSpec | None:
            spec = PathFinder.find_spec(name, path)
            if not (spec and changed and spec.origin == changed.co_filename):
                return None
            spec.loader = Loader(name, changed.co_filename)
            return spec

    for name, module in list(sys.modules.items()):
        if name != "__main__" and _ours(getattr(module, "__dict__", {}).get("__file__")):
            del sys.modules[name]
    sys.meta_path.insert(0, Finder())
    signal.setitimer(signal.ITIMER_PROF, _IMPORT_LIMIT)
    files = sorted({id_.partition("::")[0] for id_ in trial.limits})
    pytest.main(pytest_arguments(files, scratch), [trial])
    os._exit(1)  # pytest could not start, since conftest.py imports the product
