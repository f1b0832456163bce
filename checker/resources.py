"""Where the built-in rulesets, templates and examples are."""

from pathlib import Path

from criteria.sources import Library


def _folder(name: str) -> Path:
    """Inside the package when it is installed from a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parent
    return package / name if (package / name).is_dir() else package.parent / name


TEMPLATES = _folder("templates")
EXAMPLES = _folder("examples")
LIBRARY = Library(_folder("rulesets"), base="basic")
