"""What an added site file does to the model, the paths and the parameters of the other."""

import pytest

from checker import InputError, read_site

MODEL = """
    [OPTIONS]
    FLOW_UNITS CFS
    [JUNCTIONS]
    A 100 8
    [OUTFALLS]
    O 99 FREE
    [CONDUITS]
    P A O 200 0.013 0 0
    [XSECTIONS]
    P CIRCULAR 1.5 0 0 0
"""
SITE = "{system: storm, units: us, pipes: [{id: P, from: A, to: B, diameter: 18}]}"


@pytest.mark.parametrize(
    ("added", "kept"),
    [
        ("ruleset: hec22", True),
        ("pipes: [{id: P, diameter: 24}]", False),
        ("loads: [{node: A, flow: 2}]", False),
    ],
)
def test_a_swmm_model_stands_only_for_a_site_that_is_unchanged(write, added, kept):
    write("model.inp", MODEL)
    write("site.yaml", "{system: storm, network: model.inp}")
    site = read_site(write("more.yaml", f"based_on: site.yaml\n{added}"))
    assert bool(site.origin.swmm_model) == kept


def test_its_own_files_are_found_beside_it_and_its_parameters_stand_alone(write, tmp_path):
    write("site.yaml", SITE)
    (tmp_path / "in").mkdir()
    rules = write("in/town.yaml", "{id: town, title: Town}")
    added = "based_on: ../site.yaml\nruleset: [town.yaml, hec22]\nparameters: {allowable_spread: 9}"
    site = read_site(write("in/more.yaml", added))
    assert site.ruleset == (str(rules), "hec22")
    assert list(site.parameters) == ["allowable_spread"]


def test_its_nodes_join_those_that_the_other_lists_or_implies(write):
    write("site.yaml", SITE[:-1] + ", nodes: [{id: A, rim: 107}, {id: B, kind: outfall}]}")
    site = read_site(write("more.yaml", "{based_on: site.yaml, nodes: [{id: B, tailwater: 99}]}"))
    assert [(node.rim, node.tailwater) for node in site.nodes] == [(107, None), (None, 99)]


def test_a_value_typed_over_an_imported_row_is_a_fault_of_this_file(write):
    write("pipes.csv", "id,from,to,diameter\nP,A,B,18\nQ,B,C,18\n")
    write("site.yaml", "{system: storm, units: us, network: pipes.csv}")
    with pytest.raises(InputError, match=r"more\.yaml:2"):
        read_site(write("more.yaml", "based_on: site.yaml\npipes: [{id: P, n: rough}]"))


def test_a_value_typed_here_mends_a_faulty_row(write):
    write("pipes.csv", "id,from,to,diameter\nP,A,B,wide\nQ,B,C,18\nR,C,D,18\n")
    write("site.yaml", "{system: storm, units: us, network: pipes.csv}")
    site = read_site(write("more.yaml", "based_on: site.yaml\npipes: [{id: P, diameter: 15}]"))
    assert [pipe.diameter for pipe in site.pipes] == [1.25, 1.5, 1.5]
