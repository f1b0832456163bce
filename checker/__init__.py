"""Check a sewer or storm-drain design against an agency's criteria.

The names in `__all__` are the public interface; everything else may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from checker.version import __version__

if TYPE_CHECKING:
    from checker.model import Site
    from checker.readers import read_site
    from checker.redesigning import Redesign, redesign
    from checker.report.formats import write_reports
    from checker.result import Finding, NotChecked, Result
    from checker.run import check
    from checker.saving.revised import write_redesign
    from checker_common.problems import InputError, Problem

__all__ = [
    "Finding",
    "InputError",
    "NotChecked",
    "Problem",
    "Redesign",
    "Result",
    "Site",
    "__version__",
    "check",
    "read_site",
    "redesign",
    "write_redesign",
    "write_reports",
]
_HOMES = {
    **dict.fromkeys(("Finding", "NotChecked", "Result"), "checker.result"),
    **dict.fromkeys(("InputError", "Problem"), "checker_common.problems"),
    **dict.fromkeys(("Redesign", "redesign"), "checker.redesigning"),
    "Site": "checker.model",
    "check": "checker.run",
    "read_site": "checker.readers",
    "write_redesign": "checker.saving.revised",
    "write_reports": "checker.report.formats",
}


def __getattr__(name: str) -> Any:
    """Imports on first use, so that the command can prepare its process beforehand."""
    if name not in _HOMES:
        raise AttributeError(f"module 'checker' has no attribute '{name}'")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
