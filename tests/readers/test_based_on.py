"""A site file that adds to another."""

import pytest

from checker import InputError, check, read_site

BASE = """
    system: sanitary
    units: us
    ruleset: emwd
    parameters: {project_type: private, emwd.community: elsewhere}
    pipes:
      - {id: P1, from: A, to: B, diameter: 8, length: 200, invert_up: 100, invert_down: 99.6}
      - {id: P2, from: B, to: C, diameter: 8, length: 200, slope: 1 %, n: 0.011}
"""


def test_it_adds_to_the_other_and_findings_keep_their_places(write, tmp_path):
    base = write("site.yaml", BASE)
    (tmp_path / "in").mkdir()
    top = write(
        "in/more.yaml",
        """
        based_on: ../site.yaml
        parameters: {community: elsewhere}
        defaults: {pipes: {n: 0.013}}
        nodes: [{id: A, rim: 108}]
        pipes: [{id: P2, diameter: 12}]
        loads: [{node: A, edu: 10}]
        utilities: none
        waivers: [{rule: emwd.min-velocity, element: P1, reason: End of the line}]
        """,
    )
    result = check(top, fixes="none")
    site = result.site
    assert site.parameters == {"project_type": "private", "community": "elsewhere"}
    assert [(pipe.n, pipe.diameter) for pipe in site.pipes] == [(0.013, 8 / 12), (0.011, 1)]
    assert {node.id: node.rim for node in site.nodes} == {"A": 108, "B": None, "C": None}
    assert site.utilities_complete_for == ("all",)
    assert [(item.element.id, item.location[-11:]) for item in result.waived] == [
        ("P1", "site.yaml:6")
    ]
    assert [path.resolve() for path in site.origin.inputs] == [base, top]


@pytest.mark.parametrize("base", ["site.yaml", "job.xlsx"])
@pytest.mark.parametrize("null", ["null", "~", ""])
def test_a_null_blanks_the_others_value(cli, write, base, null):
    cli("convert", write("site.yaml", BASE), "job.xlsx")
    top = write("more.yaml", f"based_on: {base}\npipes:\n- id: P2\n  n: {null}\n  slope: {null}\n")
    pipe = read_site(top).pipes[1]
    assert (pipe.n, pipe.slope, pipe.length) == (None, None, 200)


def test_a_workbook_can_be_added_to(cli, write):
    cli("convert", write("site.yaml", BASE), "job.xlsx")
    site = read_site(write("more.yaml", "{based_on: job.xlsx, ruleset: emwd-2006}"))
    assert (site.ruleset, site.parameters["project_type"]) == (("emwd-2006",), "private")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("based_on: more.yaml", "based on itself"),
        ("based_on: absent.yaml", "no such file"),
        ("based_on: [a, b]", "more.yaml:1"),
        ("based_on: site.yaml\nname: Other", "more.yaml:2: 'name' cannot go with 'based_on'"),
        ("based_on: site.yaml\npipes: [{id: P9, n: 0.01}]", "more.yaml:2  pipe P9"),
        ("based_on: site.yaml\npipes: [{id: P1, n: rough}]", "more.yaml:2  pipe P1"),
        ("based_on: site.yaml\nunits: si", "says 'units: us'"),
        ("based_on: site.yaml\nunits: feet", "more.yaml:2"),
        ("based_on: site.yaml\npipes: 3", "cannot be '3'"),
    ],
)
def test_its_faults_are_named(write, text, words):
    write("site.yaml", BASE)
    with pytest.raises(InputError) as caught:
        read_site(write("more.yaml", text))
    assert words in str(caught.value)
