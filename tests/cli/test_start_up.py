"""What the command leaves unloaded, since loading is most of a small check's time."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent
PROBE = """
import os, sys
from checker.__main__ import run

def leave(code):
    print("LOADED", *sys.modules)
    print(hasattr(sys.modules["pydantic.plugin._loader"], "PYDANTIC_ENTRY_POINT_GROUP"))
    sys.stdout.flush()
    exit_(0)

exit_, os._exit = os._exit, leave
run()
"""
UNNEEDED = {"email", "jinja2", "python_calamine", "rich", "shapely", "starlette", "swmm", "typst"}


def test_a_plain_check_loads_no_library_that_it_does_not_use():
    words = [sys.executable, "-c", PROBE, "examples/moreno-valley.yaml", "-r", "emwd"]
    *_, loaded, works = subprocess.check_output(words, cwd=ROOT, text=True).splitlines()
    assert "numpy" in loaded.split()
    assert not UNNEEDED & set(loaded.split())
    assert works == "True"  # the module that was put off still loads when it is wanted
