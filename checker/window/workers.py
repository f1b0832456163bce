"""A process that is kept warm to do the work, so that it can be stopped and may crash."""

import json
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from checker.progress import Listener
from checker_common.problems import InputError, Problem

_START = (
    "import json, sys; sys.path[:] = json.loads(sys.argv[1]);"
    " from checker.window.serving import serve; serve()"
)
_QUIET = {"OPENBLAS_NUM_THREADS": "1", "PYDANTIC_DISABLE_PLUGINS": "__all__"}
_TEMPORARY = ("TMP", "TEMP", "TMPDIR")
_NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_DIED = Problem(
    "The work stopped unexpectedly, so this is no verdict on the design.",
    "The computer may be short of memory. Try again.",
)


class Unwanted(Exception):
    """The work was cancelled, or its files have changed."""


def send(stream: IO[bytes], message: object) -> None:
    stream.write(pickle.dumps(message))
    stream.flush()


class Worker:
    """Does one of `tasks` at a time, for any thread."""

    def __init__(self, folder: Path) -> None:
        """Its temporary files go in `folder`, since it cannot remove them if it is stopped."""
        self._environment = _QUIET | dict(os.environ) | dict.fromkeys(_TEMPORARY, str(folder))
        self._turn, self._life = threading.Lock(), threading.Lock()
        self._busy: tuple[Callable[[], bool], float] | None = None
        self._closed = False
        self._process = self._started()

    @property
    def pid(self) -> int:
        return self._process.pid

    def call(
        self, task: str, arguments: tuple[Any, ...], wanted: Callable[[], bool], listen: Listener
    ) -> Any:
        with self._turn:
            if self._closed or not wanted():
                raise Unwanted
            if self._process.poll() is not None:
                self._restart()
            self._busy = wanted, time.monotonic()
            try:
                kind, value = self._exchange((task, arguments), listen)
            except (EOFError, OSError, ValueError, pickle.UnpicklingError):
                kind, value = "problems", [_DIED]
                self._restart()
            finally:
                self._busy = None
        if self._closed or not wanted():
            raise Unwanted
        if kind == "problems":
            raise InputError(*value)
        return value

    def drop_unwanted(self, patience: float = 0) -> None:
        """Short work is best left to finish, as a new process takes a second to start."""
        with self._life:
            busy = self._busy
            if busy and not busy[0]() and time.monotonic() - busy[1] >= patience:
                self._kill()

    def close(self) -> None:
        with self._life:
            self._closed = True
            self._kill()
        with self._turn:
            self._restart()

    def _exchange(self, request: object, listen: Listener) -> tuple[str, Any]:
        inward, outward = self._process.stdin, self._process.stdout
        assert inward
        assert outward
        send(inward, request)
        while (message := pickle.load(outward))[0] == "progress":
            listen(*message[1])
        return message[0], message[1]

    def _restart(self) -> None:
        with self._life:
            self._busy = None
            self._kill()
            for stream in filter(None, (self._process.stdin, self._process.stdout)):
                with suppress(OSError):
                    stream.close()
            if not self._closed:
                self._process = self._started()

    def _started(self) -> "subprocess.Popen[bytes]":
        return subprocess.Popen(
            [sys.executable, "-P", "-c", _START, json.dumps(list(map(os.path.abspath, sys.path)))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if sys.__stderr__ else subprocess.DEVNULL,
            env=self._environment,
            start_new_session=True,
            creationflags=_NO_CONSOLE,
        )

    def _kill(self) -> None:
        """Together with any SWMM engine that it has started."""
        if self._process.poll() is not None:
            return
        with suppress(OSError):
            if sys.platform == "win32":
                command = ["taskkill", "/F", "/T", "/PID", str(self.pid)]
                subprocess.run(command, capture_output=True, check=False, creationflags=_NO_CONSOLE)
            else:
                os.killpg(self.pid, signal.SIGKILL)
        self._process.kill()
        self._process.wait()
