"""Every computed fact and every link has a value worked by hand. See tests/worked.py."""

import runpy
from collections import defaultdict
from pathlib import Path

import pytest
from worked import Near, Unknown, is_site_field

from checker.facts import CATALOGUES

# A pipe that is known not to fall is no drop, so this flag is true or unknown.
NEVER_FALSE = [("drop", "falls")]


def declared(subject, name):
    """A part of a subject, as pipe is of conduit, shares the whole's very facts and links."""
    catalogue = CATALOGUES[subject]
    return (catalogue.links.get(name) or catalogue.facts[name])[0]


@pytest.fixture(scope="module")
def values():
    """The known values that the tables of this folder hold, by the identity of the fact or link."""
    found = defaultdict(list, {id(declared(*fact)): [False] for fact in NEVER_FALSE})
    for path in Path(__file__).parent.glob("test_*.py"):
        for test in runpy.run_path(str(path)).values():
            for subject, _, name, expected in getattr(test, "entries", ()):
                if isinstance(expected, Near):
                    expected = expected.value
                if not isinstance(expected, Unknown):
                    found[id(declared(subject, name))].append(expected)
    return found


def lacking(type_, values):
    """What a fact's worked values still need, if they could not tell a wrong formula."""
    if type_.kind == "number":
        telling = any(abs(value) > 1e-9 and abs(value - 1) > 1e-9 for value in values)
        return "" if telling else "a value other than 0 and 1"
    if type_.kind == "flag":
        return "" if {True, False} <= set(values) else "both a true and a false value"
    if len(type_.choices) > 1:
        return "" if len(set(values)) > 1 else "two different values"
    return "" if values else "a value"


@pytest.mark.parametrize("subject", CATALOGUES)
def test_every_fact_and_link_has_a_worked_value(subject, values):
    fields = {
        id(fact)
        for catalogue in CATALOGUES.values()
        for fact, compute in catalogue.facts.values()
        if is_site_field(compute)
    }
    catalogue = CATALOGUES[subject]
    needs = [
        f"  The fact {name} needs {need}."
        for name, (fact, _) in catalogue.facts.items()
        if id(fact) not in fields and (need := lacking(fact.type, values[id(fact)]))
    ] + [
        f"  The link {name} needs an element that it leads to."
        for name, (link, _) in catalogue.links.items()
        if all(value in (None, []) for value in values[id(link)])
    ]
    if needs:
        advice = (
            f"Work these by hand for '{subject}' in a table in tests/facts (see tests/worked.py):"
        )
        pytest.fail("\n".join([advice, *needs]), pytrace=False)
