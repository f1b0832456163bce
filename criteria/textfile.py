"""Another name for `checker_common.textfile`, kept for programs that import it from here."""

from checker_common.textfile import *  # noqa: F403
