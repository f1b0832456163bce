"""One run names every typing mistake, and a check says what to do next."""

import pytest

from checker import check

SITE = """
    system: sanitary
    units: us
    {ruleset}
    nodes: [{{id: MH-1}}, {{id: MH-2}}]
    pipes:
      - {{id: P1, from: MH-1, to: MH2, diameter: 8}}
    loads:
      - {{node: MH-1, land_use: medium density, dwelling_units: 9}}
      - {{node: MH-2, land_use: medium densty, dwelling_units: 9}}
"""


@pytest.mark.parametrize(("named", "options"), [("ruleset: emwd", []), ("", ["-r", "emwd"])])
def test_a_misspelt_land_use_is_named_with_a_misspelt_node(cli, write, named, options):
    run = cli(write("site.yaml", SITE.format(ruleset=named)), *options)
    assert run.code == 2
    assert "Did you mean 'MH-2'?" in run.err
    assert "site.yaml:9  load at MH-2: land_use: 'medium densty'" in run.err
    assert "Stopped by 2 problems" in run.err


@pytest.mark.parametrize("named", ["", "ruleset: nowhere", "ruleset: lacfcd", "ruleset: {a: 1}"])
def test_no_land_use_is_blamed_without_a_table_of_them(cli, write, named):
    run = cli(write("site.yaml", SITE.format(ruleset=named)))
    assert run.code == 2
    assert "densty" not in run.err


@pytest.mark.parametrize(("sizes", "offered"), [((6, 6), True), ((6, 8), False), ((8, 8), False)])
def test_a_redesign_is_offered_for_several_violations_that_it_could_cure(
    cli, write, sizes, offered
):
    site = f"""
        system: sanitary
        units: us
        pipes:
          - {{id: P1, from: A, to: B, diameter: {sizes[0]}, slope: 2 %}}
          - {{id: P2, from: B, to: C, diameter: {sizes[1]}, slope: 2 %}}
    """
    assert ("check-design redesign" in cli(write("site.yaml", site), "-r", "emwd").out) == offered


@pytest.mark.parametrize(("size", "pipes_named"), [(", diameter: 18", False), ("", True)])
def test_pipes_are_asked_for_a_diameter_only_if_one_lacks_it(write, size, pipes_named):
    site = f"""
        system: storm
        units: us
        pipes: [{{id: P1, from: A, to: B{size}}}]
    """
    result = check(write("site.yaml", site), "hec22", select="access-hole-diameter", fixes="none")
    (gap,) = result.not_checked
    assert gap.hint.startswith("Add the diameter of")
    assert ("pipes that lack" in gap.hint) == pipes_named
