import networks
import pytest
from helpers import EXAMPLES, GPM, failing, unchecked

from checker import check
from checker.readers import read_site


@pytest.mark.parametrize("offsets", ["DEPTH", "ELEVATION"])
@pytest.mark.parametrize("units", networks.PER_GPM)
def test_each_flow_unit_and_offset_convention(write, units, offsets):
    site = read_site(write("m.inp", networks.swmm(units, offsets)))
    assert [load.average_flow * GPM for load in site.loads] == pytest.approx([12, 20.5], rel=1e-5)
    for item, row in zip(site.pipes, networks.PIPES, strict=True):
        found = (item.diameter * 12, item.length, item.invert_up, item.invert_down)
        assert found == pytest.approx(row[3:])


ODD = """
[junctions]
Wet 90 12
a 100 0
B 99 8
C 98 8
D 97 8
[Outfalls]
E 96 FIXED 97.5
[CONDUITS]
main A b 100 0.013 0 0
egg B C 100 0.013 0 1.5
[WEIRS]
W C D TRANSVERSE 0 3.3
[CONDUITS]
last D E 100 0.013 0 0
[PUMPS]
Lift Wet A * ON
[XSECTIONS]
MAIN FORCE_MAIN 0.5 120 0 0
egg EGG 2 0 0 0
W RECT_OPEN 1 2 0 0
last RECT_CLOSED 2 3 0 0 2
[INFLOWS]
Wet FLOW "" FLOW 1 1 0.8
"""


def test_what_the_steady_solver_cannot_handle_stays_in_the_network(write):
    result = check(write("m.inp", ODD))
    main, _, last = result.site.pipes
    assert (main.kind, main.hazen_williams_c, main.from_node, main.to_node) == (
        "force_main",
        120,
        "a",
        "B",
    )
    assert (last.shape, last.height, last.width, last.barrels) == ("box", 2, 3, 2)
    assert sorted(link.kind for link in result.site.links) == ["pump", "weir"]
    assert result.site.nodes[1].rim is None
    assert failing(result, "basic.adverse-slope") == ["egg"]
    assert "egg" in unchecked(result, "basic.over-capacity")


CATCHMENT = """
[OPTIONS]
FLOW_UNITS CFS
FLOW_ROUTING DYNWAVE
START_DATE 01/01/2020
END_DATE 01/01/2020
END_TIME 03:00:00
ROUTING_STEP 5
WET_STEP 00:01:00
REPORT_STEP 00:01:00
[FILES]
SAVE HOTSTART "{saved}"
[RAINGAGES]
G INTENSITY 2:00 1 TIMESERIES rain
[SUBCATCHMENTS]
S G A 5 100 500 1 0
[SUBAREAS]
S 0.012 0.1 0 0 100 OUTLET
[INFILTRATION]
S 3 0.5 4 7 0
[JUNCTIONS]
A 100 20
[OUTFALLS]
B 99 FREE
[CONDUITS]
P A B 100 0.013 0 0
[XSECTIONS]
P CIRCULAR 1 0 0 0
[TIMESERIES]
rain 0:00 1
[VENDOR_NOTES]
anything
"""


def test_simulating_runs_the_users_own_model(write, tmp_path):
    path = write("m.inp", CATCHMENT.format(saved=tmp_path / "saved.hsf"))
    assert "P" in unchecked(check(path), "basic.over-capacity")
    result = check(path, simulate=True)
    # An inch an hour on five paved acres is 5.04 cfs, and the pipe carries 3.56 cfs full.
    assert result.pipes["P"]["flow"] == pytest.approx(5.04, rel=0.02)
    assert failing(result, "basic.over-capacity") == ["P"]
    assert any("VENDOR_NOTES" in note for note in result.assumptions)
    assert [item.name for item in tmp_path.iterdir()] == ["m.inp"]


def test_a_site_written_for_swmm_reads_back(cli):
    source = read_site(EXAMPLES / "stadium-road.yaml")
    assert cli("convert", EXAMPLES / "stadium-road.yaml", "m.inp").code == 0
    for before, after in zip(source.pipes, read_site("m.inp").pipes, strict=True):
        for name in ("diameter", "length", "invert_up", "invert_down", "n"):
            assert getattr(after, name) == pytest.approx(getattr(before, name), abs=1e-3)


def test_an_absurd_length_is_a_finding(cli, write):
    assert "too large" in cli(write("m.inp", ODD.replace("last D E 100", "last D E 1e308"))).out
