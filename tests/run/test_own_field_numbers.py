"""How a bare number in a ruleset's own field is read, in each system of units."""

import pytest

from checker import InputError, Site, check

RULES = """
id: town
title: Town
documents: {code: {title: Code}}
fields: {bedding: {subject: pipe, meaning: Depth of bedding., unit: in}}
rules:
  - {id: bed, title: B, severity: violation, cite: {document: code, section: '1'}, for: pipe,
     check: bedding, at_most: 1 in}
"""


@pytest.fixture
def run(write):
    def on(units, said):
        pipe = {"id": "P", "from": "A", "to": "B", "extra": {"bedding": said}}
        site = Site.model_validate({"system": "sanitary", "units": units, "pipes": [pipe]})
        return check(site, write("town.yaml", RULES), select="town", fixes="none")

    return on


def said(result):
    return [text for text in result.assumptions if "A bare number" in text]


def test_a_comma_groups_thousands_in_us_units(run):
    result = run("us", "1,200")
    assert ([item.value for item in result.violations], said(result)) == ([1200], [])


def test_a_metric_site_says_its_unit_and_refuses_a_comma(run):
    assert said(run("si", "127")) == [
        "A bare number under 'bedding' is in mm, as the site is metric."
    ]
    with pytest.raises(InputError, match="comma"):
        run("si", "1,200")
