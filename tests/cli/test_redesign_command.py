"""The redesign command, from the file that is read to the one that is written."""

import json
import os
import shutil

import pytest
from helpers import EXAMPLES

import checker.redesigning

CASES = EXAMPLES / "redesign"
# 0.3 cfs in 8 in pipe. The outfall's level stays, and 5 ft of cover keeps A's invert below 104.33.
ONE = """
    system: sanitary
    units: us
    ruleset: township.yaml
    redesign: {sizes: [8], prices: {pipe: [[8, 50]], trench: 6}}
    nodes: [{id: A, rim: 110}, {id: B, rim: 110, kind: outfall}]
    loads: [{node: A, flow: 0.3 cfs}]
    pipes:
      - {id: P, from: A, to: B, length: 200, n: 0.013, diameter: 8,
         invert_up: 105, invert_down: 100}
"""


@pytest.fixture
def one(write, tmp_path):
    shutil.copy(CASES / "township.yaml", tmp_path)
    return lambda text=ONE: write("site.yaml", text)


@pytest.fixture
def outcomes(monkeypatch):
    """What the command's searches return, as a program that calls `redesign` would get it."""
    found, search = [], checker.redesigning.redesign

    def kept(*arguments, **options):
        found.append(search(*arguments, **options))
        return found[-1]

    monkeypatch.setattr(checker.redesigning, "redesign", kept)
    return found


def test_the_spoiled_design_passes_with_three_lines_changed(cli, outcomes, tmp_path):
    ended = cli("redesign", CASES / "spoiled.yaml", "--out", "new.yaml", "--report", "r.html")
    assert ended.code == 0
    old, new = (x.read_text().split("\n") for x in (CASES / "spoiled.yaml", tmp_path / "new.yaml"))
    changed = [b for a, b in zip(old, new, strict=True) if a != b and not a.startswith("ruleset")]
    assert 1 <= len(changed) <= 3
    assert f"{len(changed)} of 24 pipes changed" in ended.out
    assert "Upstream invert before" in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert cli("new.yaml").out.rstrip().split("\n")[-1].startswith("PASS")
    (outcome,) = outcomes
    assert outcome.passes
    assert [item.pipe for item in outcome.revisions] == ["P4", "P8", "P15"]


def test_the_layout_costs_no_more_than_the_optimum_on_a_coarser_grid(cli, outcomes):
    words = ("--aim", "least-cost", "--out", "new.xlsx", "--format", "json")
    ended = cli("redesign", CASES / "layout.yaml", *words)
    found = json.loads(ended.out)
    assert (ended.code, found["verdict"], len(found["redesign"]["changes"])) == (0, "pass", 24)
    assert found["redesign"]["quantities"]["before"] is None
    assert found["redesign"]["quantities"]["after"]["cost"] <= 704_848 * 1.01
    (outcome,) = outcomes
    assert outcome.passes
    rims = {node.id: node.rim for node in outcome.site.nodes}
    prices = {8: 50, 10: 58, 12: 68, 15: 86, 18: 108, 21: 134, 24: 165}
    cost = 0
    for item in outcome.site.pipes:
        up, down = rims[item.from_node] - item.invert_up, rims[item.to_node] - item.invert_down
        cost += item.length * (prices[round(12 * item.diameter)] + 3 * (up + down)) + 400 * up
    assert outcome.quantities[1].cost == pytest.approx(cost)
    assert 0.99 * 704_848 < cost <= 704_848


def test_the_table_and_the_quantities(cli, one):
    ended = cli("redesign", one(), "-o", "new.yaml", "--set", "least_cover=6 ft")
    rows = [" ".join(line.split()) for line in ended.out.split("\n")]
    assert "P 8 105.00 -> 103.33 100.00 2.500 -> 1.665" in rows
    # 200 ft by mean depths of 7.5 and 8.335 ft, at 6 each, and 200 ft of pipe at 50.
    assert "Trench, length by mean depth ft2 1,500.0 1,667.0" in rows
    assert "Cost 19,000.0 20,002.0" in rows


def test_a_conflict_is_explained_and_the_file_is_still_written(cli, one, tmp_path):
    ended = cli(
        "redesign", one(ONE.replace("n: 0.013", "n: 0.013, fixed: invert_up")), "-o", "b.yml"
    )
    assert ended.code == 1
    assert "Cover is 4.33 ft" in ended.out.partition("Conflicts")[2]
    assert "invert_up: 105," in (tmp_path / "b.yml").read_text()


def test_what_is_not_checked_is_no_pass(cli, one):
    ended = cli("redesign", one(ONE.replace("loads:", "# loads:")), "-o", "b.yaml")
    assert ended.code == 1
    assert "Not checked" in ended.out
    assert "After   INCOMPLETE" in ended.out


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["-o", "site.yaml"], "input of the run"),
        (["-o", "township.yaml"], "input of the run"),
        (["-o", "new.xml"], "cannot be written"),
        (["-o", "absent/new.yaml"], "folder does not exist"),
        (["-o", "*.yaml"], "pattern"),
        (["-o", "a.xlsx", "--report", "a.xlsx"], "named twice"),
        (["-o", "a.yaml", "--report", "a.doc"], "cannot be written"),
        ([], "--out"),
    ],
)
def test_a_bad_output_is_refused_before_the_search(cli, one, monkeypatch, words, said):
    monkeypatch.setattr(checker.redesigning, "redesign", None)
    ended = cli("redesign", one(), *words)
    assert (ended.code, said in ended.err) == (2, True)
    assert sorted(os.listdir()) == ["site.yaml", "township.yaml"]
