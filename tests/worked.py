"""Values of facts that are worked by hand on a small site.

A module in tests/facts makes one test from each site and its table:

    test_a_sloping_pipe = worked(
        storm(pipes=[reach("P", "A", "B", 250, 103.5, 101.2, diameter=18)]),
        {"pipe": {"P": {"slope": (103.5 - 101.2) / 250, "flow": Unknown("flow"), "to": "B"}}},
    )

The table is {subject: {element: {fact or link: expected}}}.

- An element is named by its id. Where several share an id, as the points of a channel do, it is
  (id, 0) for the first and (id, -1) for the last. A plain number is a row of the subject.
- A number is in the unit that docs/reference gives for the fact, whatever the site's units. It
  comes from arithmetic in the test, never from the product. See also `Near` and `Unknown`.
- A link gives the element that it leads to, None if there is none, or a list if it leads to many.

tests/facts/test_completeness.py fails for any fact or link that no table holds.
"""

import inspect
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import dedent
from typing import Any, NamedTuple
from unittest.mock import patch

import pytest
from helpers import with_ends

from checker import Site
from checker.analysis.assumptions import Assumptions
from checker.facts import CATALOGUES
from checker.facts.catalogue import _reader
from checker.run.plan import Plan
from checker.run.rulesets import load
from checker.run.submitted import with_figures
from checker.simulation import engine as swmm
from checker_common.units import unit_named
from criteria.vocabulary import FLAG

_built_in = cache(load)


class Near(NamedTuple):
    """A number that the product finds by stepping, and how far off it may be in the fact's unit."""

    value: float
    within: float


class Unknown(NamedTuple):
    """The fact has no value, and one of the inputs that it lacks has `needs` in its name."""

    needs: str = ""


class Entry(NamedTuple):
    subject: str
    element: Any
    name: str
    expected: Any


def storm(pipes=(), channels=(), nodes=(), **more):
    """A storm site in feet. A conduit has n = 0.013 unless it says otherwise."""
    pipes, channels = ([{"n": 0.013} | item for item in items] for items in (pipes, channels))
    site = {"system": "storm", "units": "us", "pipes": pipes, "channels": channels}
    return site | {"nodes": with_ends(nodes, [*pipes, *channels, *more.get("links", ())])} | more


def sanitary(pipes=(), nodes=(), **more):
    """A sanitary site in feet."""
    site = {"system": "sanitary", "units": "us", "pipes": list(pipes)}
    return site | {"nodes": with_ends(nodes, pipes)} | more


def bisect(function, low, high):
    """Where a function changes sign between two values."""
    rising = function(high) > 0
    assert (function(low) > 0) != rising, "There is no root between these values."
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (low, middle) if (function(middle) > 0) == rising else (middle, high)
    return middle


def worked(site, table, ruleset="basic", parameters=None, submitted=None, rel=1e-6, engine=None):
    """A test with a case for each value in the table. The site is analysed once.

    `ruleset` is a built-in id or the text of a ruleset, and `submitted` the text of a CSV table.
    `engine` is a function that alters SWMM's results, for what no site is sure to bring about.
    """
    entries = [
        Entry(subject, element, name, expected)
        for subject, elements in table.items()
        for element, values in elements.items()
        for name, expected in values.items()
    ]
    study = cache(lambda: _study(site, ruleset, parameters or {}, submitted, engine))

    @pytest.mark.parametrize("entry", [*map(_case, entries), pytest.param(None, id="as-given")])
    def test(entry):
        if entry is None:
            _check_fields(study(), table)
        else:
            check_entry(study(), entry, rel)

    test.entries, test.rel = entries, rel
    test.plain_site = None if parameters or submitted or engine else (ruleset, site)
    return test


def analysed(site, ruleset="basic"):
    """The study of a site, for a test that asks more of it than the values of facts."""
    return _study(site, ruleset, {}, None, None)


def values_of(study, subject, fact):
    """A fact by id, in feet and seconds; None where it is unknown."""
    frame = study.frame(subject)
    return dict(zip(frame.places.id.tolist(), frame.column(fact).tolist(), strict=True))


def is_site_field(compute):
    """Whether a fact only repeats a field of the site, as `Catalogue.add_fields` makes it."""
    return getattr(compute, "__code__", None) is _reader(None, "", FLAG).__code__


def _case(entry):
    return pytest.param(entry, id=f"{entry.subject}-{entry.element}-{entry.name}")


def _study(data, ruleset, parameters, submitted, altered):
    site = Site.model_validate(data)
    with TemporaryDirectory() as folder:

        def written(name, text):
            path = Path(folder, name)
            path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
            return path

        rules = load(written("own.yaml", ruleset)) if "\n" in ruleset else _built_in(ruleset)
        if submitted:
            site = with_figures(site, written("figures.csv", submitted))
    study = Plan(site, [rules], parameters, [], [], Assumptions()).study
    if altered:
        real = swmm.run
        with patch.object(swmm, "run", lambda *given: altered(real(*given))):
            study.frame("site").column("continuity_error")  # which runs the simulation
    return study


def _row(frame, element):
    if isinstance(element, int):
        return range(frame.size)[element]
    ids = frame.places.id.tolist()
    id_, which = element if isinstance(element, tuple) else (element, None)
    rows = [row for row, own in enumerate(ids) if own == id_]
    assert rows, f"There is no '{id_}' among {ids}."
    assert which is not None or len(rows) == 1, f"Several are '{id_}'. Write ('{id_}', 0)."
    return rows[which or 0]


def _rows(frame, element):
    """In a link, an id stands for all the elements that have it."""
    shared = [row for row, own in enumerate(frame.places.id.tolist()) if own == element]
    return shared or [_row(frame, element)]


def check_entry(study, entry, rel):
    subject, element, name, expected = entry
    catalogue, frame = CATALOGUES[subject], study.frame(subject)
    row, what = _row(frame, element), f"The {name} of {subject} {element}"
    if name in catalogue.links:
        theirs, rows = frame.link(name)
        if catalogue.links[name][0].many:
            found = [at for at, owner in enumerate(rows) if owner == row]
        else:
            found = [rows[row]] if rows[row] >= 0 else []
            expected = [] if expected is None else [expected]
        assert found == sorted(at for item in expected for at in _rows(theirs, item)), (
            f"{what} leads to {theirs.places.id[found].tolist()}, and should lead to {expected}."
        )
        return

    column, type_ = frame.column(name), catalogue.facts[name][0].type
    lacks = [reason for reason, rows in column.missing.items() if rows[row]]
    found = column.tolist()[row]
    if found is not None and type_.kind == "number":
        found /= unit_named(type_.unit).factor
    if isinstance(expected, Unknown):
        agrees = any(expected.needs in reason for reason in lacks)
    elif isinstance(expected, Near):
        agrees = found == pytest.approx(expected.value, abs=expected.within)
    elif type_.kind == "number":
        agrees = not lacks and found == pytest.approx(expected, rel=rel, abs=1e-9)
    else:
        agrees = not lacks and found == expected
    shown = f"unknown for want of {lacks}" if lacks else f"{found!r} {type_.unit}".strip()
    assert agrees, f"{what} is {shown}, and by hand it is {expected!r}."


def _check_fields(study, subjects):
    """Each fact that repeats a field has that field's value, for every element."""
    for subject in subjects:
        for name, (_, compute) in CATALOGUES[subject].facts.items():
            if is_site_field(compute):
                made_from = inspect.getclosurevars(compute).nonlocals
                elements = made_from["given"](study.analysis).elements
                given = [getattr(item, made_from["name"], None) for item in elements]
                assert study.frame(subject).column(name).tolist() == given, f"{subject}: {name}"
