"""A way for long work to say how far it has got, to whoever is listening."""

from collections.abc import Callable
from contextvars import ContextVar

# Takes what is being done, and the part of it that is done if that is known.
Listener = Callable[[str, float | None], None]
LISTENER: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report(doing: str, done: float | None = None) -> None:
    if listener := LISTENER.get():
        listener(doing, done)
