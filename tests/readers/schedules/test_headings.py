"""The field and the unit that a heading names."""

import pytest

from checker.readers.schedules.headings import LOOSE, propose, readings, recognise, tally, unit_in


@pytest.mark.parametrize(
    ("heading", "ways"),
    [
        ("Size (in)", [("size", "in")]),
        ("Size in", [("sizein", ""), ("size", "in")]),
        ("Invert (In)", [("invertin", "")]),
        ("Invert In", [("invertin", "")]),
        ("Invert (m)", [("invert", "m")]),
        ("Invert m", [("invertm", ""), ("invert", "m")]),
        ("Slope %", [("slope", "%")]),
        ("Slope (ft/ft) %", [("slope", "ft/ft")]),
        ("SlopePct", [("slopepct", ""), ("slope", "%")]),
        ("SlopePct (ft/ft)", [("slopepct", "ft/ft")]),
        ("Length m (ft)", [("lengthm", "ft")]),
        ("Length s", [("lengths", "")]),
        ("Length old", [("lengthold", "")]),
        ("PIPE_DIAME", [("pipediame", ""), ("pipediameter", "")]),
        ("PIPE_DIAM", [("pipediam", "")]),
    ],
)
def test_the_ways_to_take_a_heading(heading, ways):
    assert readings(heading) == ways


@pytest.mark.parametrize(
    ("text", "unit"), [("Ft.", "ft"), ("1 in N", "1 in N"), ("pct", "%"), ("", ""), ("PVC", "")]
)
def test_the_unit_that_some_text_names(text, unit):
    assert unit_in(text) == unit


@pytest.mark.parametrize(
    ("heading", "doubt"),
    [("pipe_diameter", 0), ("PIPE_DIAME", 1), ("Diameter m", 0), ("Size", 1), ("pipe_length", 0)],
)
def test_a_name_that_was_cut_short_is_less_sure(heading, doubt):
    assert recognise(heading, "pipes")[1] == doubt


@pytest.mark.parametrize(
    ("heading", "doubt"), [("Proposed Diameter", LOOSE), ("Proposed Size", LOOSE + 1)]
)
def test_a_loose_heading_is_as_sure_as_the_words_that_are_left(heading, doubt):
    assert propose(heading, "pipes") == ("diameter", doubt, "")


@pytest.mark.parametrize(
    ("heading", "kind", "field"),
    [
        # No id has a unit, so one in inches or millimetres is an inside diameter.
        ("ID", "pipes", "id"),
        ("ID (mm)", "pipes", "diameter"),
        ("Pipe in", "pipes", "diameter"),
        ("Ø", "pipes", "diameter"),
        ("Ø", "loads", None),
        ("ID (mm)", "nodes", None),
        ("Pipe (ft)", "pipes", None),
        ("Cover (in)", "pipes", None),
        ("Proposed Name (ft)", "pipes", None),
        # Only what adds up down a line has a total.
        ("Cum Area", "pipes", "area"),
        ("Local Area", "pipes", "area"),
        ("Total Length", "pipes", None),
        # A pipe's dimension is not a manhole's.
        ("Proposed Diameter", "nodes", "diameter"),
        ("Pipe Diameter", "nodes", None),
        ("Proposed Pipe Diameter", "pipes", "diameter"),
        ("Top of Pipe Elevation", "pipes", None),
        ("Proposed Rim", "pipes", "rim"),
        # A flow of sewage may be the average, and a total at a node is a model's result.
        ("Sewage Flow", "pipes", None),
        ("Peak Sewage Flow", "pipes", "flow"),
        ("Sewer Diameter Proposed", "pipes", "diameter"),
        ("Proposed Flow", "pipes", "flow"),
        ("Proposed Flow", "nodes", "flow"),
        ("Running Flow", "pipes", "flow"),
        ("Running Flow", "nodes", None),
        ("Flow In", "nodes", "flow"),
        ("Flow (In) Rate", "nodes", None),
        ("Running EDU", "nodes", "edu"),
        # A letter or two is enough only for some fields.
        ("Proposed Q", "pipes", "flow"),
        ("Proposed n", "pipes", "n"),
        ("Proposed Tc", "pipes", "inlet_time"),
        ("Proposed L", "pipes", None),
        ("Proposed Grade", "pipes", None),
        ("Proposed Grade (%)", "pipes", "slope"),
        # The unit must suit the field.
        ("Proposed Grade (1 in N)", "pipes", "slope"),
        ("Proposed Grade (ft)", "pipes", None),
        ("Proposed Length ft", "pipes", "length"),
        ("Proposed Length (cfs)", "pipes", None),
        ("Proposed Length (1 in N)", "pipes", None),
    ],
)
def test_the_field_that_a_heading_proposes(heading, kind, field):
    assert (propose(heading, kind) or [None])[0] == field


@pytest.mark.parametrize(
    ("heading", "counted"), [("Incr Area", "own"), ("Cum Area", "total"), ("Area", "")]
)
def test_a_heading_may_say_whether_it_is_a_total(heading, counted):
    assert tally(heading) == counted
