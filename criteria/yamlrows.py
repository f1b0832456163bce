"""Another name for `checker_common.yamlrows`, kept for programs that import it from here."""

from checker_common.yamlrows import *  # noqa: F403
