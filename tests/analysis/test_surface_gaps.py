"""Why a conduit or a node has no water surface, and what is said where one is solved in part."""

from types import SimpleNamespace as Fake

import numpy as np
import pytest
from analysis.test_grade_lines import PUMPED, drain, lacks, study_of
from helpers import outfall, surface_at
from worked import values_of

from checker.analysis.grade_lines import _BEYOND, _UNSOLVED, GradeLines
from checker.flows.routing import NO_LOAD
from criteria.columns import Column


def within(study, extent):
    a = study.analysis
    whole = a.grades
    return GradeLines(whole.structures, a.drop_sites, whole.flow, whole.n, np.array(extent, bool))


def said(study, words):
    return [text for text in study.analysis.layout.assumptions if words in text]


def test_only_gravity_pipes_lie_beyond_the_part_that_is_solved():
    study = study_of([drain("AB", 103, **PUMPED), drain("BC", 102), drain("CO")])
    grades = within(study, [0, 0, 1])
    assert {why: rows.tolist() for why, rows in grades.missing.items()} == {
        _BEYOND: [False, True, False],
        "a gravity pipe": [True, False, False],
    }
    assert grades.system.order == [2]
    assert said(study, "No supercritical") == []
    assert len(said(study, "solved only where")) == 1


def test_a_pipe_below_one_that_cannot_be_solved_is_named():
    """AO has no pipe above it, and the last pipe of the site is one that cannot be solved."""
    pipes = [drain("AO"), drain("BC", 102), drain("CO"), drain("GO"), drain("FG", 102, n=None)]
    study = study_of(pipes, loads="ABF")
    values_of(study, "pipe", "hgl_down")
    (sentence,) = said(study, "No supercritical")
    assert "into GO, as" in sentence


def test_a_full_pipe_loses_head_at_its_manholes_and_its_angle_points():
    grades = study_of([drain("AO")]).analysis.grades
    given = {"bend": 0.1, "manholes": 0.3, "angle_points": 0.07}
    grades._settings.update({name: Column.of(np.array([k])) for name, k in given.items()})
    assert grades.system.reaches.full_k == pytest.approx([0.37])
    assert grades.minor_k.floats == pytest.approx([0.47])


def test_an_end_with_a_tailwater_has_a_level_though_its_inlet_is_not_solved():
    pipes = [drain("AO", n=None), drain("BP", n=None), drain("CQ"), drain("DE", 102, n=None)]
    study = study_of([*pipes, drain("EO")], [outfall("P"), outfall("Q")], "ABCD")
    assert lacks(study, "node", "water_level") == dict.fromkeys("ABPDE", "n")


def test_only_an_outfall_that_a_pipe_reaches_is_said_to_discharge_freely():
    study = study_of([drain("AO"), drain("BP")], [outfall("P"), outfall("Q")], "AB")
    values_of(study, "pipe", "hgl_down")
    assert said(study, "discharge freely") == [
        "The outfall P has no tailwater, and is taken to discharge freely."
    ]


def test_still_water_is_reported_as_far_as_it_wets_a_pipe_with_no_load():
    """The tailwater is at 104 ft."""
    study = study_of([drain("AO"), drain("BO", 103), drain("CO", 104.5), drain("DO", 106)])
    assert list(values_of(study, "pipe", "hgl_down").values()) == [104, 104, 104, None]
    assert lacks(study, "node", "water_level").keys() == {"C", "D"}


def test_a_tailwater_counts_where_it_is_above_normal_depth_or_the_brink_at_a_rack():
    """3 cfs in these pipes is under 1 ft deep. The rack at Q loses as much as the one at R."""
    rack = {"trashrack": {"net_area": 3, "gross_area": 4}}
    nodes = [outfall("P", 104) | {"normal_tailwater": True}]
    nodes += [outfall("Q", 104) | rack, outfall("R", 105) | rack]
    study = study_of([drain("AP"), drain("BQ"), drain("CR")], nodes, "ABC", "lacfcd")
    level = values_of(study, "node", "water_level")
    assert [level["P"], level["R"] - level["Q"]] == pytest.approx([104, 1])


def named(missing, ids):
    return {why: " ".join(np.array(ids)[rows]) for why, rows in missing.items() if rows.any()}


def test_a_loss_coefficient_is_asked_only_of_a_loaded_pipe_that_lacks_nothing_else():
    grades = study_of([drain("AO"), drain("BO", n=None), drain("CO")], loads="AB").analysis.grades
    grades._settings["bend"] = Column.numbers(np.full(3, np.nan), "radius")
    assert named(grades.missing, grades.layout.conduit_ids) == {"radius": "AO", "n": "BO"}


def test_what_a_structure_lacks_counts_only_between_pipes_that_lack_nothing():
    pipes = [drain("AJ", 102), drain("JO"), drain("BK", 102), drain("KO", n=None)]
    grades = study_of(pipes, loads="AB").analysis.grades
    grades.structures.missing = {"angle": np.isin(grades.layout.node_ids, ["J", "K", "O"])}
    assert named(grades.missing, grades.layout.conduit_ids) == {
        "n": "KO",
        "n (downstream, at K)": "BK",
        "angle (downstream, at J)": "AJ",
    }


def test_a_surface_is_unknown_where_either_end_is_not_a_number_or_the_pipe_is_dry():
    pipes = [drain("AO"), drain("BO"), drain("CO"), drain("DO"), drain("EO", **PUMPED)]
    grades = study_of(pipes, loads="ABC").analysis.grades
    depth = [[2, 2, 1], [2, 2, np.nan], [2, 2, 1], [0, 0, 0], [np.nan] * 3]
    grades.surface = surface_at(depth)
    ids = grades.layout.conduit_ids
    assert named(grades.solved.missing, ids) == {
        _UNSOLVED: "BO",
        NO_LOAD: "DO",
        "a gravity pipe": "EO",
    }
    found = grades.of_conduits(np.array([5, 5, np.nan, 5, 5]), "a jump")
    assert found.tolist() == [5, None, None, None, None]
    assert named(found.missing, ids)["a jump"] == "CO"
    at_nodes = np.where(np.array(grades.layout.node_ids) == "C", np.nan, 5)
    assert (
        named(grades.of_nodes(at_nodes, "a pool").missing, grades.layout.node_ids)["a pool"] == "C"
    )


def test_a_conduit_needs_the_higher_of_its_grade_line_and_its_headwater():
    """The made-up headwater is 102 ft, the depth at the entrance, and what the last figure adds."""
    grades = study_of([drain("AO"), drain("BO")], loads="AB").analysis.grades
    reaches = Fake(invert_up=np.array([101, 103]), critical=np.zeros(2))
    depth = np.array([[9, 9, 0], [9, 9, 1.5]])
    grades.surface = surface_at(depth, reaches, np.full(2, np.nan))
    entrances = Fake(headwater=lambda rows, reaches, depth, more: 102 + depth + more)
    grades.pools = Fake(system=Fake(entrances=entrances, reaches=reaches))
    assert grades.heads.tolist() == [102, 104.5]


@pytest.mark.parametrize(("pooled", "cited"), [([1, 0, 0], ["drops"]), ([0, 0, 1], [])])
def test_the_drop_method_is_cited_where_a_pool_is_solved(pooled, cited, monkeypatch):
    grades, found = study_of([drain("AO")]).analysis.grades, []
    pools = Fake(solved=np.array([1, 1, 0], bool), pooled=np.array(pooled, bool))
    grades._plain, grades.structures = None, Fake(inflows=None, methods=Fake(cite=found.append))
    monkeypatch.setattr("checker.analysis.grade_lines.Pools", lambda *_: pools)
    assert grades.pools is pools
    assert found == cited
