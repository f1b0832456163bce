"""Showing on a terminal that long work is going on."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from checker.progress import LISTENER

_PATIENCE = 2.0  # s
_REFRESH = 0.25
_WIDTH = 60


@contextmanager
def shown() -> Iterator[None]:
    """After two seconds, keeps one line of standard error saying what is being done."""
    if not sys.stderr.isatty():
        yield
        return
    line, finished = ["Working"], threading.Event()

    def listen(doing: str, done: float | None) -> None:
        line[0] = doing if done is None else f"{doing}: {done:.0%}"

    def draw() -> None:
        if finished.wait(_PATIENCE):
            return
        seconds = _PATIENCE
        while not finished.wait(_REFRESH):
            seconds += _REFRESH
            print(
                f"\r{f'{line[0]} ({seconds:.0f} s)':<{_WIDTH}}", end="", file=sys.stderr, flush=True
            )
        print(f"\r{'':<{_WIDTH}}\r", end="", file=sys.stderr, flush=True)

    token, painter = LISTENER.set(listen), threading.Thread(target=draw, daemon=True)
    painter.start()
    try:
        yield
    finally:
        finished.set()
        painter.join()
        LISTENER.reset(token)
