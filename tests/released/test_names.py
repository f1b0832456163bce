"""A built-in ruleset's own name would hide a fact from its rules, or take the fact's meaning."""

import pytest
import yaml
from helpers import ROOT

from checker.facts import VOCABULARY

FOLDER = ROOT / "rulesets"
RELEASED = yaml.safe_load((FOLDER / "released" / "format-1.yaml").read_text("utf-8"))
SUBJECTS = (*VOCABULARY.subjects.values(), *VOCABULARY.inputs.values())
FACTS = {name for subject in SUBJECTS for name in (*subject.facts, *subject.links)}
# This parameter states the very factor that the fact reports, so users know it by that name.
MEANT = {"wa-ecology": {"peaking_factor"}}


@pytest.mark.parametrize(
    "id_", [path.stem for path in FOLDER.glob("*.yaml") if "." not in path.stem]
)
def test_no_later_definition_table_or_parameter_has_the_name_of_a_fact(id_):
    main = yaml.safe_load((FOLDER / f"{id_}.yaml").read_text("utf-8"))
    parts = [yaml.safe_load((FOLDER / name).read_text("utf-8")) for name in main.get("include", ())]
    for section in ("definitions", "tables", "parameters"):
        names = {name for part in (main, *parts) for name in part.get(section, ())}
        later = names - set(RELEASED.get(id_, {}).get(section, ()))
        assert not later & FACTS - MEANT.get(id_, set())
