"""LandXML files that say something which cannot be taken at its word."""

import pytest
from landxml_parts import ROUND, invert, network, notes, pipe, struct

from checker import InputError, check

US = '<Imperial linearUnit="foot" diameterUnit="inch" flowUnit="cubicFeetSecond"/>'
SMOOTH = '<CircPipe diameter="18" mannings="0.013"/>'


@pytest.fixture
def run(write):
    def checked(*networks, header=US, **options):
        body = f"<Units>{header}</Units><PipeNetworks>{''.join(networks)}</PipeNetworks>"
        return check(write("n.xml", f"<LandXML>{body}</LandXML>"), fixes="none", **options)

    return checked


def laid(inside=SMOOTH, up=100, down=99):
    structs = struct("A", invert(up), 'elevRim="108"') + struct("B", invert(down), 'elevRim="107"')
    return network(pipe(inside, 'length="200"'), structs)


@pytest.mark.parametrize(
    ("up", "down", "levels"),
    [("0.", 99, (None, 99)), (100, 0, (100, None)), (0, 0, (None, None)), (2, 0, (2, 0))],
)
def test_a_zero_invert_is_a_level_only_near_the_datum(run, up, down, levels):
    site = run(laid(up=up, down=down)).site
    assert (site.pipes[0].invert_up, site.pipes[0].invert_down) == levels
    assert ("An invert of P is zero" in notes(site)) == (None in levels)


@pytest.mark.parametrize("second", ['<PipeFlow flowIn="50"/>', '<RectPipe height="1" width="1"/>'])
def test_a_second_flow_or_section_must_not_differ(run, second):
    first = f'{SMOOTH}<PipeFlow flowIn="4"/>'
    assert run(laid(first * 2)).verdict == "pass"
    with pytest.raises(InputError, match="that differs from it"):
        run(laid(first + second))


@pytest.mark.parametrize(
    ("unit", "area", "flow"),
    [("squareFoot", 20, None), ("acre", 2, 4), ("squareFoot", 871.2, 0.04)],
)
def test_catchments_too_small_for_their_unit_give_no_flow(run, unit, area, flow):
    catchment = f'<PipeFlow areaCatchment="{area}" runoffCoeff="0.5" timeInlet="10" intensity="4"/>'
    result = run(laid(SMOOTH + catchment), header=US.replace("/>", f' areaUnit="{unit}"/>'))
    assert result.pipes["P"]["flow"] == pytest.approx(flow)  # 0.5 x 4 in/h x acres
    assert result.verdict == ("pass" if flow else "incomplete")


@pytest.mark.parametrize(
    ("ends", "body", "said"),
    [("BC", "", True), ("CB", "", False), ("BC", "<OutletStruct/>", False)],
)
def test_a_manhole_whose_only_outlet_is_abandoned_is_named_first(run, ends, body, said):
    pipes = pipe() + pipe(ROUND, 'state="abandoned"', "OLD", *ends)
    notices = run(network(pipes, struct("A") + struct("B", body) + struct("C"))).notices
    assert any("drain to B, whose only outlet is abandoned" in text for text in notices) == said


def test_a_file_whose_only_network_is_abandoned_says_so(run):
    with pytest.raises(InputError, match="abandoned or destroyed"):
        run(network().replace("pipeNetType", 'state="abandoned" pipeNetType'))


@pytest.mark.parametrize("system", ["storm", "sanitary", None])
def test_a_system_that_contradicts_the_file_is_said(run, system):
    notices = run(network(kind="sanitary"), system=system).notices
    said = "The file is of a sanitary system, but is checked as storm." in notices
    assert said == (system == "storm")
