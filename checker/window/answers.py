"""What the user has said on the page, and the site file that says the same."""

import os
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

from checker.window.files import Files

Said = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=4000)]
Section = Literal["nodes", "pipes", "channels", "loads"]
_HEADING = "# Answers given in the window of check-design. Check this file to get the same result."


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Waiver(_Strict):
    rule: Said
    element: list[str] = Field(min_length=1)
    reason: Said
    approval: Said | None = None
    scenario: Said | None = None
    utility: Said | None = None


class Value(_Strict):
    """With no `id`, it is for every element that has none. A load's `id` is its node's."""

    section: Section
    id: str | None = None
    field: Annotated[str, StringConstraints(pattern=r"^([a-z_]+|extra\.\w+)$")]
    value: Said


class Answers(_Strict):
    """Only `ruleset` can name a file, and the session holds that to the ones that were chosen."""

    ruleset: list[Said] = []
    system: Literal["sanitary", "storm"] | None = None
    units: Literal["us", "si"] | None = None
    part: Said | None = None
    sheets: list[Said] = []
    columns: dict[Said, Said] = {}
    parameters: dict[Said, Said] = {}
    values: list[Value] = []
    waivers: list[Waiver] = []
    surface_name: Said | None = None
    no_surface: bool = False
    no_utilities: bool = False
    simulate: bool = False


class Job(NamedTuple):
    """One state of the files and answers. Each change to either makes another `version`."""

    number: int
    version: int
    files: Files
    answers: Answers
    folder: Path  # ours, to write in

    @property
    def stem(self) -> str:
        return self.files.design[0].name.partition(".")[0] or "site"

    @property
    def on_disk(self) -> bool:
        return not self.is_copy(self.files.design[0])

    def is_copy(self, path: Path) -> bool:
        """Whether it is in a folder of ours, as a dropped file is, and not in one of the user's."""
        return path.is_relative_to(self.folder.parent)

    @property
    def is_plain(self) -> bool:
        """Whether the design's files can be checked as they are."""
        unsaid = self.answers == Answers(ruleset=self.answers.ruleset)
        return unsaid and not (self.files.surface or self.files.storms)


def site_file(job: Job, is_site: bool, folder: Path | None, system: str | None = None) -> bytes:
    """With paths from `folder`, or else in full. `is_site` if the design is in a file of ours."""
    from checker.writers.site_yaml import inline

    lines = [_HEADING]
    for key, value in _document(job, is_site, folder, system).items():
        if isinstance(value, list) and any(isinstance(item, dict) for item in value):
            lines += [f"{key}:", *(f"  - {inline(item)}" for item in value)]
        elif value or (key == "simulation" and job.answers.simulate):
            lines.append(f"{key}: {inline(value)}")
    return "\n".join([*lines, ""]).encode()


def _document(job: Job, is_site: bool, folder: Path | None, system: str | None) -> dict[str, Any]:
    answers, files = job.answers, job.files

    def named(path: Path) -> str:
        if folder and job.is_copy(path):  # our folder will be gone, so the user must supply it
            return path.name
        try:
            near = folder and job.on_disk
            return Path(os.path.relpath(path, folder) if near else path).as_posix()
        except ValueError:  # it is on another drive
            return path.as_posix()

    network: list[Any] = []
    for path in () if is_site else files.design:
        parts = answers.sheets if path.suffix.lower().startswith((".xls", ".ods")) else []
        parts = parts or ([answers.part] if answers.part else [])
        network += [{"file": named(path), "part": part} for part in parts] or [named(path)]
    defaults: dict[str, dict[str, Any]] = {}
    entries: dict[str, dict[str, dict[str, Any]]] = {}
    for item in answers.values:
        if item.id is None:
            entry = defaults.setdefault(item.section, {})
        else:
            key = "node" if item.section == "loads" else "id"
            entry = entries.setdefault(item.section, {}).setdefault(item.id, {key: item.id})
        holder, _, name = item.field.rpartition(".")
        (entry.setdefault(holder, {}) if holder else entry)[name] = item.value
    surface: Any = files.surface and named(files.surface)
    if answers.surface_name:
        surface = ({"file": surface} if surface else {}) | {"name": answers.surface_name}
    own = {str(path): named(path) for path in files.rulesets}
    return {
        "format": 1,
        "based_on": named(files.design[0]) if is_site else None,
        "network": network,
        "system": answers.system or system,
        "units": answers.units,
        "ruleset": [own.get(name, name) for name in answers.ruleset],
        "surface": "none" if answers.no_surface else surface,
        "storms": list(map(named, files.storms)),
        "columns": answers.columns,
        "parameters": answers.parameters,
        "utilities": "none" if answers.no_utilities else None,
        "simulation": {},
        "defaults": defaults,
        **{section: list(by_id.values()) for section, by_id in entries.items()},
        "waivers": [item.model_dump(exclude_none=True) for item in answers.waivers],
    }
