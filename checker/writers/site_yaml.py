"""A site as a tidy site file."""

from typing import Any

import yaml

from checker.model import Site
from checker.model.fields import Convention
from checker.readers.draft import SECTIONS


def document(site: Site) -> dict[str, Any]:
    """What the site says, with bare numbers in its own units."""
    convention = Convention(site.units == "si", site.system == "sanitary")
    data = site.model_dump(mode="json", by_alias=True, exclude_defaults=True, context=convention)
    for section in ("pipes", "channels"):
        for conduit, entry in zip(getattr(site, section), data.get(section, ()), strict=True):
            if "role" in conduit.model_fields_set:  # a role that is left out is worked out
                entry["role"] = conduit.role
    for entry in data.get("utilities", ()):
        if "path" in entry:
            entry["path"] = [[x for x in point if x is not None] for point in entry["path"]]
    for entry in (data, *(entry for section in SECTIONS for entry in data.get(section, ()))):
        if extra := entry.pop("extra", None):
            entry["extra"] = extra  # after the fields that are checked
    return {"format": site.format, **data}


def inline(value: Any) -> str:
    """A value as YAML on one line."""
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    text: str = yaml.dump(
        [value],
        Dumper=dumper,
        default_flow_style=True,
        sort_keys=False,
        width=10**9,
        allow_unicode=True,
    )
    return text.strip()[1:-1]


def write_yaml(site: Site) -> bytes:
    lines, data = [], document(site)
    if not site.utilities and site.utilities_complete_for == ("all",):
        del data["utilities_complete_for"]
        data["utilities"] = "none"
    for key, value in sorted(data.items(), key=lambda item: item[0] in SECTIONS):
        if key in SECTIONS and isinstance(value, list):
            lines += [f"{key}:", *(f"  - {inline(entry)}" for entry in value)]
        else:
            lines.append(f"{key}: {inline(value)}")
    return "\n".join([*lines, ""]).encode()
