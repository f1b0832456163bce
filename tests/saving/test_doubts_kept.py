"""A doubt about an export must not vanish when the export is converted."""

import pytest

from checker import check
from checker.readers import read_site
from checker.saving.converted import converted

PIPES = "From,To,Diameter,Length,Invert up,Invert down,Mystery\nA,B,8,300,100,97,4.5\n"


@pytest.fixture
def export(tmp_path):
    (path := tmp_path / "p.csv").write_text(PIPES)
    (other := tmp_path / "more.csv").write_text("Street,Flow (cfs)\nElm,2\n")
    return read_site([path, other], system="sanitary", units="us")


@pytest.mark.parametrize("name", ["new.yaml", "new.xlsx"])
def test_the_new_file_heads_its_result_with_the_doubts(export, tmp_path, name):
    content, notes = converted(export, target := tmp_path / name, [])
    target.write_bytes(content)
    assert any("kept under 'doubts'" in note for note in notes)
    result = check(target, "emwd", fixes="none")
    first, last = result.notices
    assert first.startswith("From the import: more.csv has 'Flow (cfs)', but is not read.")
    assert "'Mystery' in p.csv" in last
    assert last.endswith("delete it from 'doubts'.")
    again, notes = converted(result.site, tmp_path / "again.yaml", [])
    assert again.count(b"{notice:") == 2
    assert not notes


def test_a_swmm_model_has_them_as_comments(export, tmp_path):
    content, _ = converted(export, tmp_path / "new.inp", ["emwd"])
    assert content.startswith(b"; more.csv has 'Flow (cfs)'")
