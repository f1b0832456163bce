"""Bytecode for the processes that the tests start, where PYTHONDONTWRITEBYTECODE is set.

Each would compile the project again, so they keep bytecode in a temporary folder. Python then looks
nowhere else for it, so the folder also gets links to what the libraries have already.
"""

import os
import sys
import sysconfig
from contextlib import suppress
from tempfile import TemporaryDirectory

import pytest

_NEVER_IMPORTED = {"test", "tests", "idlelib", "mypy", "mypyc", "pip", "setuptools"}


def share(config):
    folder, patch = TemporaryDirectory(prefix="bytecode-"), pytest.MonkeyPatch()
    with suppress(OSError):  # Windows may refuse links
        for library in {sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")}:
            _link(library, folder.name)
    patch.delenv("PYTHONDONTWRITEBYTECODE")
    patch.setenv("PYTHONPYCACHEPREFIX", folder.name)
    patch.setattr(sys, "pycache_prefix", folder.name)
    patch.setattr(sys, "dont_write_bytecode", False)
    config.add_cleanup(folder.cleanup)
    config.add_cleanup(patch.undo)


def _link(source, prefix):
    """Python replaces a link whose bytecode is stale, and never writes through it."""
    if not os.path.isdir(source):
        return
    for entry in os.scandir(source):
        if entry.name == "__pycache__":
            os.makedirs(twin := prefix + os.path.splitdrive(source)[1], exist_ok=True)
            for file in os.scandir(entry):
                if file.name.endswith(f".{sys.implementation.cache_tag}.pyc"):
                    os.symlink(file.path, os.path.join(twin, file.name))
        elif entry.name.isidentifier() and entry.name not in _NEVER_IMPORTED and entry.is_dir():
            _link(entry.path, prefix)
