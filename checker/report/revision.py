"""What the report of a revised design adds."""

from collections.abc import Sequence
from typing import NamedTuple

from checker.report.tables import Table
from checker.result import Result


class Revision(NamedTuple):
    """Where a conduit was different `before`, the profiles draw it under the new one.

    `tables` follow the summary, in every kind of report that has tables.
    """

    before: Result | None = None
    tables: Sequence[Table] = ()
