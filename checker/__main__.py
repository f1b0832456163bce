"""The command's process. `python -m checker` serves where pip's scripts are not on the path."""

import gc
import os
import sys
from contextlib import suppress
from typing import NoReturn

_INTERRUPTED = 130


def run() -> NoReturn:
    gc.disable()  # a run makes many objects and next to no cycles
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy would start threads that go unused
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # seeking them reads every package
    try:
        from checker.cli import main

        main()
    except KeyboardInterrupt:
        _leave(_INTERRUPTED)
    except SystemExit as stop:
        _leave(stop.code if isinstance(stop.code, int) else int(bool(stop.code)))


def _leave(code: int) -> NoReturn:
    """Without freeing each object, which takes seconds after a city. No file is open by now."""
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError):
            stream.flush()
    os._exit(code)


if __name__ == "__main__":
    run()
