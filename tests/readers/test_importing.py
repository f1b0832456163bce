"""What holds across formats: equal findings, site files over exports, and conversion."""

import random

import networks
import pytest
from helpers import EXAMPLES, ROOT, failing, together
from networks import NODE_ROWS, PIPE_ROWS, damaged, delimited, outcome
from trees import random_tree

from checker import InputError, Site, check
from checker.readers import read_site
from checker.writers.site_yaml import write_yaml
from checker.writers.workbook import write_workbook

SAMPLES = ROOT.parent / "shared" / "samples"


@pytest.fixture
def forms(write, tmp_path):
    write("net.xml", networks.landxml())
    return {
        "yaml": [write("site.yaml", networks.site_yaml())],
        "csv": [write("p.csv", delimited(PIPE_ROWS)), write("m.csv", delimited(NODE_ROWS))],
        "xlsx": [networks.workbook(tmp_path / "b.xlsx", Pipes=PIPE_ROWS, Manholes=NODE_ROWS)],
        "landxml": [write("cad.yaml", "network: net.xml\n" + networks.loads_yaml())],
        "inp": [write("model.inp", networks.swmm())],
    }


@pytest.mark.parametrize("form", ["csv", "xlsx", "landxml", "inp"])
def test_one_network_gives_the_same_findings_in_each_format(forms, form):
    typed, read = (check(forms[name], "emwd", fixes="none") for name in ("yaml", form))
    assert failing(typed, "emwd.min-slope") == ["P2"]
    assert outcome(read) == outcome(typed)
    assert [f.value for f in read.findings] == pytest.approx([f.value for f in typed.findings])


def test_findings_point_to_the_line_or_row(forms):
    results = {form: check(paths, "emwd", fixes="none") for form, paths in forms.items()}
    places = {
        form: next(f.location for f in result.findings if f.element.id == "P2")
        for form, result in results.items()
    }
    assert places["csv"].endswith("p.csv:3")
    assert places["xlsx"].endswith("b.xlsx, sheet Pipes, row 3")
    assert places["landxml"].endswith("net.xml:15")
    assert places["inp"].endswith("model.inp:13")


def test_a_site_file_adds_to_its_network_by_id(write, tmp_path):
    (tmp_path / "cad").mkdir()
    write("cad/p.csv", delimited(PIPE_ROWS))
    site = write(
        "site.yaml",
        r"""
        system: sanitary
        network: cad\p.csv
        defaults: {pipes: {material: PVC}}
        pipes:
          - {id: P2, material: VCP, invert_down: 98.0}
        nodes:
          - {id: MH1, rim: 111}
        """,
    )
    result = check(site, "emwd")
    assert [item.material for item in result.site.pipes] == ["PVC", "VCP", "PVC", "PVC"]
    assert result.pipes["P2"]["slope"] == pytest.approx(1.4 / 250)
    assert result.site.nodes[0].rim == 111
    assert any("default material is used for pipes P1, P3, P4" in a for a in result.assumptions)


def test_an_addition_that_matches_nothing_is_an_error(write):
    write("p.csv", delimited(PIPE_ROWS))
    site = write("site.yaml", "network: p.csv\npipes:\n  - {id: P22, material: VCP}\n")
    with pytest.raises(InputError, match=r"site.yaml:3.*no pipe with this id.*P2"):
        check(site)


def test_a_bad_addition_is_blamed_on_the_site_file(write):
    write("p.csv", delimited(PIPE_ROWS))
    site = write("site.yaml", "network: p.csv\npipes:\n  - {id: P2, n: rough}\n")
    with pytest.raises(InputError, match=r"site.yaml:3"):
        check(site)


@pytest.mark.parametrize("suffix", [".yaml", ".xlsx"])
@pytest.mark.parametrize("form", ["csv", "landxml", "inp"])
def test_convert_keeps_the_findings(cli, forms, form, suffix):
    assert cli("convert", *forms[form], "out" + suffix).code == 0
    before, after = (check(x, "emwd", fixes="none") for x in (forms[form], "out" + suffix))
    assert outcome(after) == outcome(before)


def assert_reads_back(site, tmp_path):
    before = check(site, fixes="none")
    for name, writer in (("a.yaml", write_yaml), ("a.xlsx", write_workbook)):
        (tmp_path / name).write_bytes(writer(site))
        after = check(tmp_path / name, fixes="none")
        assert outcome(after) == outcome(before)
        assert write_yaml(after.site) == write_yaml(site)
        for id_, row in before.pipes.items():
            assert after.pipes[id_]["flow"] == pytest.approx(row["flow"])


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_each_example_reads_back_whole(path, tmp_path):
    assert_reads_back(read_site(path).model_copy(update={"simulation": None}), tmp_path)


def test_random_sites_read_back_whole(tmp_path):
    data = together({seed: random_tree(seed) for seed in range(8)}) | {"name": "Tree"}
    odd = ["007", "1.0", "1.10", "no", "=A1", "é #1", "[x]", "a: b", "1e3", "null", "~", "'q'"]
    for item, id_ in zip(data["pipes"], odd, strict=False):
        item["id"] = id_
    assert_reads_back(Site.model_validate(data), tmp_path)


@pytest.mark.parametrize("name", ["site.yaml", "p.csv", "b.xlsx", "net.xml", "model.inp"])
def test_a_damaged_file_gives_a_result_or_a_message(cli, forms, tmp_path, name):
    whole, rng, codes = (tmp_path / name).read_bytes(), random.Random(name), set()
    for _ in range(40):
        (tmp_path / name).write_bytes(damaged(whole, rng))
        run = cli(name, "--format", "json")
        assert run.code != 2 or name in run.err
        codes.add(run.code)
    assert 2 in codes
    assert codes <= {0, 1, 2}


@pytest.mark.skipif(not SAMPLES.exists(), reason="other people's files are not in the project")
class TestPublicFiles:
    @pytest.mark.parametrize(
        ("pattern", "conduits"),
        [
            ("epa_extran1.inp", 9),
            ("epa_extran8a.inp", 9),
            ("epa_Example3.inp", 32),
            ("epa_user1.inp", 59),
            ("epa_CoS*", 121),
            ("pumps_lps*", 477),
            ("inframodel*", 6),
            ("landdesktop*", 5),
            ("toronto*", 27),
            ("nanaimo*", 225),
            ("penticton*", 415),
            ("aalto*", 13),
        ],
    )
    def test_each_opens_with_all_its_conduits(self, pattern, conduits):
        result = check(sorted(SAMPLES.glob(pattern)), units="si" if "aalto" in pattern else None)
        assert len(result.pipes) + len(result.channels) == conduits

    def test_both_offset_conventions_give_the_same_inverts(self):
        depth, level = (
            {item.id: (item.invert_up, item.invert_down) for item in read_site(path).pipes}
            for path in sorted(SAMPLES.glob("*user4*"))
        )
        assert len(depth) == 209
        for id_, inverts in depth.items():
            assert level[id_] == pytest.approx(inverts, abs=0.001)
