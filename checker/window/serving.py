"""The worker's own side: it takes tasks from standard input until that closes."""

import gc
import os
import pickle
import sys
import time
from contextlib import suppress
from itertools import count

from checker import crashes
from checker.progress import LISTENER
from checker.window.workers import send
from checker_common.problems import InputError, Problem

_BETWEEN_REPORTS = 0.2  # s
_BETWEEN_SWEEPS = 25  # tasks


def serve() -> None:
    outward = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # whatever a library prints is no message
    last = ("", 0.0)

    def listen(doing: str, done: float | None) -> None:
        nonlocal last
        if doing != last[0] or time.monotonic() - last[1] > _BETWEEN_REPORTS:
            last = doing, time.monotonic()
            send(outward, ("progress", (doing, done)))

    gc.disable()  # a run makes many objects and next to no cycles, so it is left until idle
    LISTENER.set(listen)
    with suppress(EOFError, BrokenPipeError):
        for number in count(1):
            task, arguments = pickle.load(sys.stdin.buffer)
            send(outward, _done(task, arguments))
            gc.collect(0 if number % _BETWEEN_SWEEPS else 2)


def _done(task: str, arguments: tuple[object, ...]) -> tuple[str, object]:
    try:
        from checker.window import tasks

        return "value", getattr(tasks, task)(*arguments)
    except InputError as error:
        return "problems", error.problems
    except Exception as error:
        return "problems", [Problem(crashes.explained(error), "This is no verdict on the design.")]
