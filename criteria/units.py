"""Another name for `checker_common.units`, kept for programs that import it from here."""

from checker_common.units import *  # noqa: F403
