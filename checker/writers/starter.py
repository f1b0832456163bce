"""The small site file that `init` writes."""

import re
from collections.abc import Sequence

from checker.model import Site
from checker.readers import read_site
from checker.readers.book.layout import Needs, Setting
from checker.resources import TEMPLATES
from checker.writers.site_yaml import inline, write_yaml

_SI = (
    "# A site to edit. Bare diameters are millimetres and other lengths metres.\n"
    "# What you leave out is reported as not checked.\n"
)
_STORMS = (
    "\n# The ruleset needs these storms. Or write `storms: atlas14.csv`, for NOAA's download.\n"
    "# A flow given above is the design storm's; give another's as `inflows: {MH1: 15}`.\n"
    "# storms:\n"
)


def starter(system: str, units: str, rulesets: Sequence[str], needs: Needs) -> bytes:
    """With no `rulesets`, it names the template's own."""
    path = TEMPLATES / f"starter-{system}.yaml"
    text = path.read_text(encoding="utf-8")
    if units == "si":
        site: Site = read_site(path).model_copy(update={"units": units})
        text = _SI + re.sub(r"\d+\.\d{4,}", _rounded, write_yaml(site).decode())
    if rulesets:
        named = inline(rulesets[0] if len(rulesets) == 1 else list(rulesets))
        lines = [f"ruleset: {named}", *(["parameters:"] * bool(needs.parameters))]
        lines += map(_parameter, needs.parameters)
        text = re.sub(r"(?m)^ruleset:.*\n", "", text)
        text = text.replace(f"\nunits: {units}\n", "\n".join(["", f"units: {units}", *lines, ""]))
        text = re.sub(r"land_use: (.*), dwelling_units: \d+", lambda m: _load(m, needs), text)
    if needs.storms:
        text += _STORMS + "".join(
            f"#   - {{return_period: {years:g}, idf: [[5, <intensity>], [60, <intensity>]]}}\n"
            for years in needs.storms
        )
    return text.encode()


def _rounded(number: re.Match[str]) -> str:
    return str(round(float(number[0]), 3))


def _parameter(item: Setting) -> str:
    takes = " or ".join(item.choices) or item.unit
    value = item.default or (f"<{takes}>" if takes else "")
    return f"  # {item.name}: {value}  # {item.meaning}"


def _load(match: re.Match[str], needs: Needs) -> str:
    """A land use that the rulesets do not know gives way to a plain flow."""
    known = needs.choices.get(("loads", "land_use"), ())
    return match[0] if match[1] in known else "average_flow: 36 gpm"
