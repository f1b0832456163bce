"""Another name for `checker_common.problems`, kept for programs that import it from here."""

from checker_common.problems import *  # noqa: F403
