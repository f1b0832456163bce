"""Another name for `checker_common.yamlfile`, kept for programs that import it from here."""

from checker_common.yamlfile import *  # noqa: F403
