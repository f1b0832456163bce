"""Check a sewer or storm-drain design against an agency's criteria.

The names in `__all__` are the public interface; everything else may change between releases.
"""

from checker.model import Site
from checker.readers import read_site
from checker.report.formats import write_reports
from checker.result import Finding, NotChecked, Result
from checker.run import check
from checker.version import __version__
from criteria.problems import InputError, Problem

__all__ = [
    "Finding",
    "InputError",
    "NotChecked",
    "Problem",
    "Result",
    "Site",
    "__version__",
    "check",
    "read_site",
    "write_reports",
]
