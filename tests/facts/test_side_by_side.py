"""The values that are worked by hand hold too when all their sites are parts of one site.

Every stage works on whole columns, so this shows that no part's case is taken for another's.
"""

from collections import defaultdict
from importlib import import_module
from pathlib import Path

import pytest
from worked import Unknown, analysed, check_entry

from checker.facts import CATALOGUES

IDS = {
    "nodes": ("id",),
    "pipes": ("id", "from", "to"),
    "channels": ("id", "from", "to"),
    "loads": ("node",),
}


def tables():
    """The tables of the sites that are only a network in feet, by ruleset and system."""
    found = defaultdict(list)
    for path in sorted(Path(__file__).parent.glob("test_*.py")):
        if path.stem in ("test_side_by_side", "test_completeness"):
            continue
        for test in vars(import_module(f"facts.{path.stem}")).values():
            ruleset, site = getattr(test, "plain_site", None) or ("", {})
            plain = site.keys() <= {"system", "units", *IDS} and site.get("units") == "us"
            if plain and ruleset.isalpha() and not any("bypass_to" in n for n in site["nodes"]):
                found[ruleset, site["system"]].append(test)
    return found


def renamed(entry, mark):
    """None for an entry that depends on the whole site, or on a row's number."""
    subject, element, name, expected = entry
    if isinstance(element, int) or name in CATALOGUES[subject].links or name.startswith("site_"):
        return None
    if isinstance(expected, Unknown):  # an id may follow in brackets
        entry = entry._replace(expected=Unknown(expected.needs.partition(" (")[0]))
    id_, *which = element if isinstance(element, tuple) else (element,)
    return entry._replace(element=(id_ + mark, *which) if which else id_ + mark)


@pytest.mark.parametrize("ruleset", ["basic", "emwd", "lacfcd"])
def test_each_site_gives_its_values_beside_all_the_others(ruleset):
    systems = {system: tests for (own, system), tests in tables().items() if own == ruleset}
    assert systems
    for system, tests in systems.items():
        site = {"system": system, "units": "us"} | {
            section: [
                item | {key: f"{item[key]}~{at}" for key in keys}
                for at, test in enumerate(tests)
                for item in test.plain_site[1].get(section, ())
            ]
            for section, keys in IDS.items()
        }
        study = analysed(site, ruleset)
        for at, test in enumerate(tests):
            for entry in filter(None, (renamed(entry, f"~{at}") for entry in test.entries)):
                check_entry(study, entry, test.rel)
