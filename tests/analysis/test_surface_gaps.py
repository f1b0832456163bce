"""Why a conduit or a node has no water surface, and what is said where one is solved in part."""

import numpy as np
import pytest
from analysis.test_grade_lines import PUMPED, drain, lacks, study_of
from helpers import outfall
from worked import values_of

from checker.analysis.grade_lines import _BEYOND, GradeLines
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
