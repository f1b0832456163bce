"""The command's process. `python -m checker` serves where pip's scripts are not on the path."""

import gc
import mmap
import os
import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import Any, NoReturn

from checker import crashes

_INTERRUPTED = 130
_ROOM_TO_START = 2**27  # bytes


def run() -> NoReturn:
    gc.disable()  # a run makes many objects and next to no cycles
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy would start threads that go unused
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # seeking them reads every package
    _import_on_use("importlib.metadata")  # pydantic imports it to seek them, with all of `email`
    try:
        _require_memory()
        from checker.cli import main

        main()
    except KeyboardInterrupt:
        _leave(_INTERRUPTED)
    except SystemExit as stop:
        _leave(stop.code if isinstance(stop.code, int) else crashes.report(stop))
    except BaseException as error:  # such as a library that cannot be loaded
        _leave(crashes.report(error))


def _import_on_use(name: str) -> None:
    """Leaves a stand-in for a package's module. `LazyLoader` would load it at the next import."""

    def attribute(key: str) -> Any:
        if sys.modules.get(name) is stand_in:
            del sys.modules[name]
        return getattr(import_module(name), key)

    if name not in sys.modules:
        stand_in = ModuleType(name)
        vars(stand_in).update(__getattr__=attribute, __spec__=find_spec(name))
        sys.modules[name] = stand_in
        package, _, module = name.rpartition(".")
        setattr(import_module(package), module, stand_in)


def _require_memory() -> None:
    """Short of memory as it loads, numpy's OpenBLAS exits 1, as a failed design does."""
    try:
        mmap.mmap(-1, _ROOM_TO_START).close()
    except OSError:
        raise MemoryError from None


def _leave(code: int) -> NoReturn:
    """Without freeing each object, which takes seconds after a city. No file is open by now."""
    for stream in (sys.stdout, sys.stderr):
        with suppress(Exception):
            stream.flush()
    os._exit(code)


if __name__ == "__main__":
    run()
