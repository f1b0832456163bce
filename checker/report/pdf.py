"""Setting typst source as a PDF."""

import tempfile
from pathlib import Path

from checker.report.files import cannot_write
from checker_common.problems import InputError, Problem

_BUILT_IN_FONTS_END = "\u052f"  # typst's own fonts cover Latin, Greek and Cyrillic


def typeset(source: str, template: Path | None) -> bytes:
    try:
        return _compiled(source)
    except (KeyboardInterrupt, MemoryError):
        raise
    except OSError as error:
        raise InputError(cannot_write("A temporary file for the PDF", error)) from None
    except BaseException as error:  # a panic inside typst is no Exception
        message = f"The PDF cannot be set ({error})."
        hint = "Correct the template." if template else "Write the report as HTML instead."
        raise InputError(Problem(message, hint, str(template or ""))) from None


def _compiled(source: str) -> bytes:
    """The machine's fonts are used only for other scripts, so most reports are alike anywhere."""
    import typst

    foreign = any(letter > _BUILT_IN_FONTS_END and letter.isalpha() for letter in set(source))
    with tempfile.TemporaryDirectory() as empty:  # its root, so that it can read no file
        main = Path(empty, "report.typ")
        main.write_bytes(source.encode(errors="replace"))
        pdf = typst.compile(str(main), root=empty, ignore_system_fonts=not foreign)
    assert isinstance(pdf, bytes)
    return pdf
