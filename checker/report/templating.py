"""Running Jinja templates, in a sandbox and with each format's way of keeping text as text."""

import re
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, DictLoader, FileSystemLoader, StrictUndefined, Undefined
from jinja2.exceptions import SecurityError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup, escape

from checker.resources import TEMPLATES
from checker_common.printable import one_line, printable
from checker_common.problems import InputError, Problem
from checker_common.textfile import read_text

MOST_CHARACTERS = 200_000_000
_OWN = "<template>"
_MARKDOWN = re.compile(
    r"[\\`*\[\]<>|&~$#!]|(?<![^\W_])_|_(?![^\W_])|^[-+=]|(?<=\d)[.)](?= )|:(?=//)"
)


def markdown_text(value: Any) -> str:
    r"""
    >>> print(markdown_text("*a* | invert_up <b>"))
    \*a\* \| invert_up \<b\>
    """
    return _MARKDOWN.sub(r"\\\g<0>", one_line(str(value)))


def typst_value(value: Any) -> str:
    r"""A value as a literal, so that no text can become markup or code.

    >>> print(typst_value({"a": ['say "#x"', 2, True]}))
    ("a": ("say \"#x\"", 2, true, ), )
    """
    if isinstance(value, dict):
        pairs = "".join(f"{typst_value(key)}: {typst_value(item)}, " for key, item in value.items())
        return f"({pairs or ':'})"
    if isinstance(value, list | tuple):
        return f"({''.join(f'{typst_value(item)}, ' for item in value)})"
    if isinstance(value, int | float) and not isinstance(value, Undefined):
        return str(value).lower()
    return '"' + one_line(str(value)).replace("\\", "\\\\").replace('"', '\\"') + '"'


_ESCAPES: dict[str, Callable[[Any], str]] = {
    "html": escape,
    "typ": typst_value,
    "md": markdown_text,
}


class _Sandbox(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset({"*", "**"})

    def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> Any:
        sizes = [
            len(item) if isinstance(item, str | list | tuple) else abs(item)
            for item in (left, right)
        ]
        if (
            sizes[0] * sizes[1] > 1e12
            or (operator == "**" and sizes[1] > 100)
            or (
                sizes[0] * sizes[1] > 1e6
                and not all(isinstance(item, int | float) for item in (left, right))
            )
        ):
            raise SecurityError("a product or power is too large")
        return super().call_binop(context, operator, left, right)


def render(language: str, values: dict[str, Any], own: Path | None) -> str:
    """The built-in template of a language, or a user's `own`."""
    built_in = FileSystemLoader(TEMPLATES)
    environment = _Sandbox(
        loader=ChoiceLoader(
            [DictLoader({_OWN: read_text(own, str(own), [])} if own else {}), built_in]
        ),
        autoescape=True,  # so that what a macro or super() gives is not escaped again
        finalize=lambda value: (
            value if isinstance(value, Markup) else Markup(_ESCAPES[language](value))
        ),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["zip"] = lambda *lists: list(zip(*lists, strict=False))
    try:
        pieces, size = [], 0
        for piece in environment.get_template(_OWN if own else f"report.{language}.j2").generate(
            values
        ):
            pieces.append(piece)
            if (size := size + len(piece)) > MOST_CHARACTERS:
                raise SecurityError("its output is too long")
        return printable("".join(pieces))
    except Exception as error:
        if own is None or isinstance(error, MemoryError):
            raise
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == _OWN]
        line = getattr(error, "lineno", None) or (lines[-1] if lines else None)
        message = f"The template cannot be run ({type(error).__name__}: {error})."
        hint = "The manual's page on reports lists what it may use."
        raise InputError(Problem(message, hint, f"{own}:{line}" if line else str(own))) from None
