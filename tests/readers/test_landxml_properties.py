"""What a result says of a LandXML file's properties."""

from checker import read_site

FILE = """<LandXML><Units><Imperial linearUnit="foot" diameterUnit="inch"/></Units>
<PipeNetworks><PipeNetwork name="S" pipeNetType="sanitary">
  <Feature><Property label="Phase" value="2"/></Feature>
  <Structs>
    <Struct name="A"><Feature><Property label="Paved" value="no"/></Feature></Struct>
    <Struct name="B"/>
  </Structs>
  <Pipes><Pipe name="P" refStart="A" refEnd="B"><CircPipe diameter="8"/><Feature>
    <Property label="Traffic" value="yes"/><Property label="elevType" value="invert level"/>
  </Feature></Pipe></Pipes>
</PipeNetwork></PipeNetworks></LandXML>"""


def test_only_a_property_that_no_field_can_read_is_called_unused(write):
    notes = read_site(write("a.xml", FILE)).origin.notes
    assert "These values of the file are not used: Property Phase." in notes
    assert [note for note in notes if note.endswith("has a field for them: Paved, Traffic.")]
