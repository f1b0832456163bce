"""A LandXML file gets a redesign's values in its own units, and keeps every other byte."""

import pytest
from revisions import revised

from checker import InputError

FEET = '<Imperial linearUnit="foot" diameterUnit="inch"/>'
FILE = """<?xml version="1.0"?>\r
<LandXML><Units>{units}</Units><!-- <PipeNetwork> Allée -->\r
<PipeNetworks><PipeNetwork name="N" pipeNetType="storm"><Structs>\r
 <Struct name="A" desc="elev='1' >" elevSump="100.5"><CircStruct/>{up}</Struct>\r
 <Struct name="B" elevSump = '{sump}'>\r
  <CircStruct/>{down}\r
 </Struct></Structs>\r
<Pipes><Pipe name="P (N)" refStart="A" refEnd="B" length="{length}" slope="{slope}"{body}</Pipes>\r
</PipeNetwork></PipeNetworks></LandXML>"""
UP = '<Invert elev="{}" flowDir="out" refPipe="P (N)"/>'
DOWN = '\r\n  <Invert elev="{}" flowDir="in" refPipe="P (N)"/>'
BODY = '><CircPipe diameter="{}"/></Pipe>'
DRAWN = {
    **{"units": FEET, "up": UP.format("101."), "down": DOWN.format("100.00"), "sump": "99.5"},
    **{"length": "200", "slope": "0.005", "body": BODY.format("18.")},
}


@pytest.fixture
def rewrite(tmp_path):
    def run(old, changes, new, codec="utf-8"):
        (tmp_path / "a.xml").write_bytes(FILE.format(**DRAWN | old).encode(codec))
        outcome = revised(tmp_path / "a.xml", tmp_path / "b.xml", {"P": changes})
        assert (tmp_path / "b.xml").read_bytes().decode(codec) == FILE.format(**DRAWN | old | new)
        return outcome

    return run


@pytest.mark.parametrize("codec", ["utf-8", "utf-16", "cp1252"])
def test_a_size_an_invert_the_slope_and_a_sump_above_it(rewrite, codec):
    new = {"down": DOWN.format("99.20"), "sump": "98.7", "slope": "0.009", "body": BODY.format(24)}
    outcome = rewrite({}, {"diameter": 2.0, "invert_down": 99.2}, new, codec)
    assert outcome.notes == ("The sump of B is lowered with its pipes.",)


def test_a_slope_keeps_its_unit_and_sign_and_a_low_sump_stays(rewrite):
    new = {"down": DOWN.format("99.60"), "slope": "-0.70"}
    assert rewrite({"slope": "-0.50"}, {"invert_down": 99.6}, new).notes == ()


def test_metres_and_survey_feet(rewrite):
    metric = {
        "units": '<Metric linearUnit="meter" diameterUnit="meter"/>',
        "body": BODY.format(0.3),
    }
    new = {"up": UP.format(101.205), "slope": "0.006025", "body": BODY.format(0.375)}
    rewrite(metric, {"diameter": 375 / 304.8, "invert_up": 101.205 / 0.3048}, new)
    # A foot is 0.999998 survey feet.
    survey = {"units": FEET.replace("foot", "USSurveyFoot")}
    rewrite(survey, {"invert_up": 101.5}, {"up": UP.format(101.499797), "slope": "0.007499"})


def test_what_was_missing_is_added(rewrite):
    changes = {"diameter": 1.5, "invert_up": 101.0, "invert_down": 100.0}
    new = {"up": UP.format(101), "down": DOWN.format(100), "body": BODY.format(18)}
    rewrite({"up": "", "down": "", "body": "/>"}, changes, new)


def test_a_length_along_the_slope_is_restated_where_it_shows(rewrite):
    # 15 ft in plan: from a fall of 8 ft to one of 20 ft.
    old = {"length": "17", "up": UP.format(108), "slope": "0.533"}
    new = {"length": "25", "up": UP.format(120), "slope": "1.333333"}
    assert "length of P" in rewrite(old, {"invert_up": 120.0}, new).notes[0]


def test_levels_that_are_not_inverts_are_refused(rewrite, tmp_path):
    crown = '><Feature><Property label="elevType" value="crown"/></Feature></Pipe>'
    with pytest.raises(InputError, match="pipe P would read back with another invert_up"):
        rewrite({"body": crown}, {"invert_up": 102.0, "invert_down": 101.0}, {})
    assert [path.name for path in tmp_path.iterdir()] == ["a.xml"]
