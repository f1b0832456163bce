"""The command's process. `python -m checker` serves where pip's scripts are not on the path."""

import gc
import mmap
import os
import sys
from contextlib import suppress
from importlib import import_module
from types import ModuleType
from typing import Any, NoReturn

from checker import crashes

_INTERRUPTED = 130
_PLUGIN_LOADER = "pydantic.plugin._loader"
_ROOM_TO_START = 2**27  # bytes


def run() -> NoReturn:
    gc.disable()  # a run makes many objects and next to no cycles
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy would start threads that go unused
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # seeking them reads every package
    _spare_plugin_loader()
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


def _spare_plugin_loader() -> None:
    """With plugins off, pydantic would still import their loader, and with it all of `email`.

    The stand-in gives way to the real module if anything else is asked of it.
    """

    def attribute(name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(_PLUGIN_LOADER) is stand_in:
            del sys.modules[_PLUGIN_LOADER]
        return getattr(import_module(_PLUGIN_LOADER), name)

    stand_in = ModuleType(_PLUGIN_LOADER)
    vars(stand_in).update(get_plugins=tuple, __getattr__=attribute)
    sys.modules.setdefault(_PLUGIN_LOADER, stand_in)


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
