"""An earlier result of another project or system is questioned."""

import json

import pytest
from helpers import pipe, run

from checker import InputError


def site(name="Elm Street", system="sanitary", pipes="P", nodes="M", count=4):
    line = [
        pipe(f"{pipes}{at}", f"{nodes}{at}", f"{nodes}{at + 1}", diameter=8, slope=-0.01)
        for at in range(count)
    ]
    return {"name": name, "system": system, "units": "us", "pipes": line}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "earlier.json"
    path.write_text(run(site()).to_json())
    return path


@pytest.mark.parametrize(
    ("other", "message"),
    [
        (site(system="storm"), "of a sanitary site, not a storm one"),
        (site(pipes="L", nodes="N"), "has no pipe, node or other element of this site"),
        (site("Oak Avenue", nodes="N"), "is for 'Elm Street', not 'Oak Avenue', and none"),
        (site("Oak Avenue", pipes="L"), "none of its conduits"),
    ],
)
def test_another_project_is_refused(saved, other, message):
    with pytest.raises(InputError, match=f"earlier.json: .*{message}"):
        run(other, baseline=saved)


@pytest.mark.parametrize(
    ("other", "doubt"),
    [
        (site("Elm Street, phase 2"), "for 'Elm Street', and this is 'Elm Street, phase 2'"),
        (site(None), "and this is an unnamed site"),
        (site(pipes="L"), "only 0 of its 4 conduits"),
        (site(nodes="N"), "only 0 of its 4 conduits"),
    ],
)
def test_a_doubtful_one_is_compared_and_questioned(saved, other, doubt):
    result = run(other, baseline=saved)
    assert result.baseline is not None
    assert result.assumptions[0].startswith("Check that earlier.json is a result of this project")
    assert doubt in result.assumptions[0]


@pytest.mark.parametrize("same", [site(), site("ELM  street"), site(count=1), site(count=20)])
def test_the_same_project_is_not_questioned(saved, same):
    result = run(same, baseline=saved)
    assert result.baseline.remaining
    assert not result.baseline_doubts


def test_the_doubt_stands_beside_the_comparison(cli, write, saved, tmp_path):
    renamed = write("site.yaml", json.dumps(site("Oak Avenue")))
    out = cli(renamed, "--baseline", saved, "--fixes", "none", "--report", "r.md").out
    assert "Since the earlier result\nCheck that earlier.json is" in out
    assert "0 new. Check that earlier.json is" in (tmp_path / "r.md").read_text("utf-8")


@pytest.mark.parametrize("change", [{"pipes": [1]}, {"pipes": {"P0": 3}}, {"nodes": "M0"}])
def test_a_damaged_result_is_refused(saved, write, change):
    damaged = write("d.json", json.dumps(json.loads(saved.read_text()) | change))
    with pytest.raises(InputError, match="not a saved result"):
        run(site(), baseline=damaged)


def laid(length, invert, units="us"):
    line = site(None, count=3) | {"units": units}
    for item in line["pipes"]:
        item |= {"length": f"{length} ft", "invert_up": f"{invert} ft"}
    return line


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize(
    ("length", "invert", "doubted"),
    [(300, 100, False), (325, 91, False), (340, 100, True), (300, 89, True)],
)
def test_the_same_ids_in_another_place_are_questioned(write, units, length, invert, doubted):
    earlier = write("earlier.json", run(laid(300, 100, units)).to_json())
    doubts = run(laid(length, invert), baseline=earlier).baseline_doubts
    assert any("3 of its 3 conduits have other lengths" in text for text in doubts) == doubted


def test_levels_that_one_side_lacks_raise_no_doubt(write):
    bare, full = site(None, count=3), laid(300, 100)
    for before, now in ((bare, full), (full, bare)):
        assert not run(now, baseline=write("e.json", run(before).to_json())).baseline_doubts
