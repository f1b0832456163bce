"""The ground surface that a site names."""

import os
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from checker.model.fields import Length, Text, about
from checker_common.validation import Record


class Surface(Record):
    """The finished ground, as a LandXML TIN. Its file's name alone is short for this."""

    file: Text | None = about("Its path, from the site file's folder; by default, the network's.")
    name: Text | None = about("Which surface, where the file holds several.")
    unit: Length | None = about(
        "The file's unit in plan as the site's x and y measure it, where survey feet make a doubt."
    )

    @model_validator(mode="before")
    @classmethod
    def _file_alone(cls, data: Any) -> Any:
        return {"file": data} if isinstance(data, str) else data

    def seen_from(self, folder: Path) -> Self:
        try:
            path = os.path.relpath(Path(self.file or "").resolve(), folder.resolve())
        except ValueError:  # it is on another drive
            return self
        return self.model_copy(update={"file": Path(path).as_posix()})


def _unless_none(value: Any) -> Any:
    file = value.get("file") if isinstance(value, dict) else value
    return None if isinstance(file, str) and file.strip().lower() == "none" else value


NamedSurface = Annotated[Surface | None, BeforeValidator(_unless_none)]
