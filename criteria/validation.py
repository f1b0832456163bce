"""Another name for `checker_common.validation`, kept for programs that import it from here."""

from checker_common.validation import *  # noqa: F403
