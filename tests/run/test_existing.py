"""Existing and proposed work, from the input to the report."""

from io import BytesIO

import openpyxl
import pytest

from checker import Site, check
from checker.report.drawings import drawings
from checker.run.rulesets import load
from checker.writers.workbook import write_workbook
from checker_common.problems import InputError

OLD = {"status": "existing"}
RULES = """
id: town
title: Town
documents: {code: {title: Code}}
definitions: {existing: 'false', step: downstream.diameter - diameter}
rules:
  - {id: one, title: T, severity: violation, cite: {document: code, section: '1'},
     new_only: yes, %s}
"""


def pipe(id_, above, below, up, down, diameter=8, **more):
    ends = {"invert_up": up, "invert_down": down, "length": 200, "diameter": diameter}
    return {"id": id_, "from": above, "to": below, "n": 0.013} | ends | more


def site(pipes, flow="20 gpm", **more):
    loads = [{"node": "A", "flow": flow}]
    return Site.model_validate(
        {"system": "sanitary", "units": "us", "pipes": pipes, "loads": loads} | more
    )


def failed(result):
    return {(item.rule, item.element.id) for item in result.findings}


def test_an_old_pipe_is_checked_for_capacity_and_not_for_its_build():
    pipes = [pipe("N", "A", "B", 105, 103), pipe("T", "B", "C", 100, 99.6, 6, **OLD)]
    result = check(site(pipes, "80 gpm"), "emwd", fixes="none")
    on_trunk = {rule for rule, id_ in failed(result) if id_ == "T"}
    assert on_trunk == {"emwd.max-depth-ratio", "basic.size-decrease"}
    summary = next(item for item in result.rules if item.rule == "emwd.min-diameter")
    assert (summary.passed, summary.not_applicable, summary.existing) == (1, 1, 1)
    (notice,) = result.notices
    assert "1 of 2 pipes" in notice
    assert "emwd.min-diameter (1)" in notice
    assert "Nothing but" not in notice
    assert [result.pipes[id_]["status"] for id_ in "NT"] == ["proposed", "existing"]
    assert [result.nodes[id_]["status"] for id_ in "BC"] == ["proposed", "existing"]
    assert all("Existing" in item.svg for item in drawings(result)[0])


def test_a_site_that_is_all_existing_says_so_and_one_with_none_says_nothing():
    assert "Nothing but existing" in check(site([pipe("T", "A", "B", 9, 7, **OLD)])).notices[0]
    assert check(site([pipe("T", "A", "B", 9, 7)])).notices == ()


@pytest.mark.parametrize(
    ("rule", "at"),
    [
        ("for: pipe, check: diameter, at_least: 12 in", "P2"),
        ("for: pipe, where: exists(downstream), check: step, at_least: 0 in", "P1"),
        ("for: pipe, where: exists(downstream), check: drop, at_most: 2 ft", "P1"),
        ("for: pipe, check: 'all(to.outlets, diameter > 9 in)'", "P1"),
        ("for: node, where: exists(inlet) and exists(outlet), check: least_drop < 2 ft", "B"),
    ],
)
@pytest.mark.parametrize("below", ["proposed", "existing"])
def test_where_new_work_meets_old_the_joint_must_comply(tmp_path, rule, at, below):
    (path := tmp_path / "town.yaml").write_text(RULES % rule)
    pipes = [pipe("P1", "A", "B", 105, 103, 10, **OLD), pipe("P2", "B", "C", 100, 98, status=below)]
    result = check(site(pipes), path, select="one", fixes="none")
    assert failed(result) == ({("town.one", at)} if below == "proposed" else set())


def test_a_new_lateral_may_not_be_wider_than_the_old_main():
    for status, expected in (("proposed", {("basic.size-decrease", "T")}), ("existing", set())):
        loads = [{"node": "A", "flow": "9 gpm", "lateral": {"diameter": 10, "status": status}}]
        result = check(site([pipe("T", "A", "B", 9, 7, **OLD)], loads=loads), fixes="none")
        assert failed(result) == expected


def test_new_only_is_refused_for_what_has_no_status(tmp_path):
    (path := tmp_path / "town.yaml").write_text(RULES % "for: levee, check: curved")
    with pytest.raises(InputError, match="never existing"):
        load(path)


def test_a_fix_prefers_new_work_and_says_when_it_changes_old():
    pipes = [pipe("N", "A", "B", 105, 103, 12), pipe("T", "B", "C", 102, 100, 10, **OLD)]
    (finding,) = check(site(pipes), select="basic.size-decrease").findings
    assert finding.fix.startswith("Reduce pipe N")
    assert not finding.change.existing
    (finding,) = check(site(pipes, "1200 gpm"), select="basic.over-capacity").findings
    assert "existing pipe T" in finding.fix
    assert "rebuilds existing work" in finding.fix
    assert finding.change.existing


@pytest.mark.parametrize(
    ("flow", "fixed", "fix"),
    [
        (
            "1000 gpm",
            [],
            "Enlarge existing pipe T from 10 in to 12 in. That rebuilds existing work.",
        ),
        (
            "1000 gpm",
            ["diameter", "invert_up"],
            "Lower the downstream invert of existing pipe T from 100 ft to 99.93 ft, for a slope of"
            " 1.035 %. That rebuilds existing work: the whole pipe is dug up and laid again, so"
            " confirm its levels by survey first.",
        ),
        (
            "2000 gpm",
            ["diameter"],
            "No one sensible change of existing pipe T passes. Enlarge or steepen the pipe.",
        ),
    ],
)
def test_a_new_grade_is_the_last_resort_for_an_old_pipe(flow, fixed, fix):
    """It carries 983.4 gpm on 2 ft of fall, so 1,000 gpm needs 2.068 ft and 2,000 needs 8.3."""
    old = pipe("T", "A", "B", 102, 100, 10, fixed=fixed, **OLD)
    (finding,) = check(site([old], flow), select="basic.over-capacity").findings
    assert finding.fix == fix


def test_shear_stress_is_in_pascals_on_an_si_site():
    pipes = [pipe("P", "A", "B", 101, 100, 300)]
    half_full = 0.5 * 0.070686 * 0.075 ** (2 / 3) * 0.005**0.5 / 0.013
    row = check(site(pipes, f"{half_full} m3/s", units="si")).pipes["P"]
    assert row["shear_stress"] == pytest.approx(9802 * 0.075 * 0.005, rel=1e-3)
    assert row["full_flow_velocity"] == pytest.approx(half_full / 0.035343, rel=1e-3)


def schedule(tmp_path, heading, *words):
    rows = [f"P{at},M{at},M{at + 1},8,200,{word},Elm St" for at, word in enumerate(words)]
    path = tmp_path / "pipes.csv"
    path.write_text("\n".join([f"ID,From,To,Diameter (in),Length (ft),{heading},Road", *rows]))
    return check(path, system="sanitary", fixes="none")


@pytest.mark.parametrize(
    ("heading", "words", "existing"),
    [
        ("Status", ("Existing", "EX.", "Proposed"), [True, True, False]),
        ("Status", ("Existing to be replaced", "", "(E)"), [False, False, True]),
        ("Status", ("Active", "Active"), [False, False]),
        ("Lifecycle", ("Active", "Proposed"), [True, False]),
        ("Existing/Proposed", ("E", "P"), [True, False]),
        ("Existing?", ("No", "Yes"), [False, True]),
        ("Existing", ("1", "0.5"), [False, False]),
        ("Pavement", ("Existing", "Proposed"), [False, False]),
    ],
)
def test_a_schedules_status_column(tmp_path, heading, words, existing):
    result = schedule(tmp_path, heading, *words)
    assert [row["status"] == "existing" for row in result.pipes.values()] == existing
    assert any("are taken as existing" in line for line in result.notices) == any(existing)
    assert (result.nodes["M0"]["status"] == "existing") == existing[0]


def test_unread_columns_are_kept_and_a_site_file_adds_to_them(tmp_path):
    pipes = schedule(tmp_path, "Bedding", "B", "n/a").pipes
    assert [row["extra"] for row in pipes.values()] == [
        {"Bedding": "B", "Road": "Elm St"},
        {"Road": "Elm St"},
    ]
    (path := tmp_path / "site.yaml").write_text(
        "system: sanitary\nnetwork: pipes.csv\ndefaults: {pipes: {extra: {bedding: C}}}\n"
        "pipes: [{id: P0, extra: {road: Oak St}}]\n"
    )
    assert [row["extra"] for row in check(path).pipes.values()] == [
        {"Bedding": "B", "road": "Oak St"},
        {"bedding": "C", "Road": "Elm St"},
    ]


def test_landxml_gives_state_and_properties(tmp_path):
    (path := tmp_path / "net.xml").write_text("""<LandXML>
      <Units><Imperial linearUnit="foot" diameterUnit="inch"/></Units>
      <PipeNetworks><PipeNetwork name="S" pipeNetType="sanitary" state="existing"><Structs>
        <Struct name="A" desc="Clean Out" state="proposed"><CircStruct diameter="8"/></Struct>
        <Struct name="B"/><Struct name="C"/>
      </Structs><Pipes>
        <Pipe name="N" refStart="A" refEnd="B" state="proposed"><CircPipe diameter="8"/></Pipe>
        <Pipe name="T" refStart="B" refEnd="C"><CircPipe diameter="8"/>
          <Feature><Property label="Bedding" value="B"/></Feature></Pipe>
      </Pipes></PipeNetwork></PipeNetworks></LandXML>""")
    read = check(path).site
    assert [item.status for item in read.pipes] == ["proposed", "existing"]
    assert [item.status for item in read.nodes] == ["proposed", "existing", "existing"]
    assert (read.pipes[1].extra, read.nodes[0].kind) == ({"Bedding": "B"}, "cleanout")


def test_a_workbooks_status_column_of_other_words_is_the_users_own(tmp_path):
    pipes = [pipe("N", "A", "B", 105, 103, **OLD), pipe("T", "B", "C", 102, 100, **OLD)]
    book = openpyxl.load_workbook(BytesIO(write_workbook(site(pipes))))
    book["Pipes"].cell(2, [cell.value for cell in book["Pipes"][1]].index("Status") + 1, "Drawn")
    book.save(tmp_path / "job.xlsx")
    result = check(tmp_path / "job.xlsx")
    assert [(item.status, item.extra) for item in result.site.pipes] == [
        ("proposed", {"Status": "Drawn"}),
        ("proposed", {"Status": "existing"}),
    ]
    assert "every row is checked as proposed" in result.notices[0]
