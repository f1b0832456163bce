import tracemalloc

import networks
import pytest

from checker import InputError
from checker.readers import read_site

CIVIL = networks.landxml()
METRIC = """
<LandXML xmlns="http://www.inframodel.fi/inframodel">
<Units><Metric linearUnit="meter"/></Units>
<PipeNetworks><PipeNetwork name="N" pipeNetType="storm"><Structs>
<Struct name="A" elevRim="12"><Center>2000 1000</Center><CircStruct diameter="800"/></Struct>
<Struct name="Null Structure 1" elevRim="0."><Center>2030 1040</Center></Struct>
</Structs><Pipes>
<Pipe name="P" refStart="A" refEnd="Null Structure 1" slope="0.8">
<CircPipe diameter="300" material="PE"/><PipeFlow flowIn="0"/></Pipe>
</Pipes></PipeNetwork></PipeNetworks></LandXML>
"""


def test_an_inframodel_file(write):
    site = read_site(write("n.xml", METRIC))
    (only,), (first, last) = site.pipes, site.nodes
    assert (site.units, only.material, only.flow, last.rim) == ("si", "PE", None, None)
    assert (only.slope, only.diameter * 304.8) == pytest.approx((0.008, 300))
    assert (first.x * 0.3048, first.y * 0.3048) == pytest.approx((1000, 2000))


def test_a_file_with_both_systems_needs_a_choice(write):
    storm = networks.landxml("Drain", "storm").replace('diameter="8."', 'diameter="18."')
    second = storm[storm.index("<PipeNetwork ") : storm.index("</PipeNetworks>")]
    path = write("n.xml", CIVIL.replace("</PipeNetworks>", second + "</PipeNetworks>"))
    with pytest.raises(InputError, match="--system"):
        read_site(path)
    assert {item.diameter for item in read_site(path, system="storm").pipes} == {1.5}
    site = write("s.yaml", "network: {file: n.xml, part: Sewer}\n")
    assert read_site(site).system == "sanitary"


def test_entities_are_refused(write):
    secret = write("secret.txt", "hidden")
    doctype = f'<!DOCTYPE LandXML [<!ENTITY e SYSTEM "{secret.as_uri()}">]>\n<LandXML '
    path = write("n.xml", CIVIL.replace("<LandXML ", doctype).replace("<Structs>", "<Structs>&e;"))
    with pytest.raises(InputError, match=r"(?i)entit"):
        read_site(path)


def test_a_large_surface_is_not_held_in_memory(write):
    read_site(write("small.xml", CIVIL))
    points = '<P id="1">1000.000 2000.000 100.000</P>\n' * 100_000  # 4 MB
    surface = f"<Surfaces><Surface><Pnts>{points}</Pnts></Surface></Surfaces><PipeNetworks>"
    path = write("n.xml", CIVIL.replace("<PipeNetworks>", surface))
    tracemalloc.start()
    site = read_site(path)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert len(site.pipes) == 4
    assert peak < 1_500_000
