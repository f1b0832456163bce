"""The system's own box for opening files, which tells their paths as a browser will not.

It runs as a process of its own, since Tk must have the main thread.
"""

import json
import os
import subprocess
import sys
from importlib.util import find_spec

from checker_common.problems import InputError, Problem

_SCRIPT = """
import json, tkinter, tkinter.filedialog
root = tkinter.Tk()
root.withdraw()
root.attributes("-topmost", True)
print(json.dumps(list(tkinter.filedialog.askopenfilenames(parent=root, title="Open a design"))))
"""


def available() -> bool:
    screen = sys.platform in ("win32", "darwin") or bool(os.environ.get("DISPLAY"))
    return screen and find_spec("_tkinter") is not None


def ask() -> list[str]:
    """Empty if the user chooses nothing."""
    flags = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    done = subprocess.run(
        [sys.executable, "-I", "-c", _SCRIPT],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        check=False,
        creationflags=flags,
    )
    if done.returncode:
        hint = "Drop the files on the page, or paste a path."
        raise InputError(Problem("The box for choosing files cannot be opened.", hint))
    return list(json.loads(done.stdout))
