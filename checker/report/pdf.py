"""Setting typst source as a PDF."""

import tempfile
from pathlib import Path

import typst

from checker_common.problems import InputError, Problem

_BUILT_IN_FONTS_END = "\u052f"  # typst's own fonts cover Latin, Greek and Cyrillic


def typeset(source: str, template: Path | None) -> bytes:
    """The machine's fonts are used only for other scripts, so most reports are alike anywhere."""
    foreign = any(letter > _BUILT_IN_FONTS_END and letter.isalpha() for letter in set(source))
    with tempfile.TemporaryDirectory() as empty:  # its root, so that it can read no file
        main = Path(empty, "report.typ")
        main.write_bytes(source.encode(errors="replace"))
        try:
            pdf = typst.compile(str(main), root=empty, ignore_system_fonts=not foreign)
        except (typst.TypstError, RuntimeError) as error:
            message = f"The PDF cannot be set ({error})."
            mend = "Correct the template." if template else "Write the report as HTML instead."
            raise InputError(Problem(message, mend, str(template or ""))) from None
    assert isinstance(pdf, bytes)
    return pdf
