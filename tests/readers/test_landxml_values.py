"""What each element and attribute of a LandXML file becomes."""

import pytest
from landxml_parts import ROUND, invert, network, notes, pipe, struct

from checker import InputError
from checker.readers import read_site

FEET = '<Imperial linearUnit="foot" diameterUnit="inch"/>'


@pytest.fixture
def read(write):
    def site(*networks, header=FEET, **options):
        body = f"<Units>{header}</Units>\n<PipeNetworks>{''.join(networks)}</PipeNetworks>"
        return read_site(write("n.xml", f"<LandXML>{body}</LandXML>"), **options)

    return site


@pytest.mark.parametrize(
    ("unit", "feet"),
    [
        ("foot", 600),
        ("USSurveyFoot", 600.0012),  # two parts in a million longer than the foot
        ("inch", 50),
        ("meter", 600 / 0.3048),
        ("centimeter", 6 / 0.3048),
        ("millimeter", 0.6 / 0.3048),
    ],
)
def test_each_unit_of_length(read, unit, feet):
    header = f'<Imperial linearUnit="{unit}" diameterUnit="inch"/>'
    site = read(network(pipe(attributes='length="600"')), header=header)
    assert site.pipes[0].length == pytest.approx(feet, rel=1e-8)


@pytest.mark.parametrize(
    ("unit", "cfs"),
    [
        ("cubicFeetSecond", 30),
        ("US_gallonPerMinute", 30 / 448.831),
        ("cubicMeterSecond", 30 * 35.3147),
        ("literSecond", 30 / 28.3168),
        ("literMinute", 0.5 / 28.3168),
    ],
)
def test_each_unit_of_flow(read, unit, cfs):
    header = f'<Imperial linearUnit="foot" flowUnit="{unit}"/>'
    site = read(network(pipe(ROUND + '<PipeFlow flowIn="30"/>')), header=header)
    assert site.pipes[0].flow == pytest.approx(cfs, rel=1e-5)
    assert "flows are ignored" not in notes(site)


def test_a_flow_without_a_unit_is_left_out_with_a_note(read):
    site = read(network(pipe(ROUND + '<PipeFlow flowIn="30"/>')))
    assert site.pipes[0].flow is None
    assert "flows are ignored" in notes(site)
    assert "flows are ignored" not in notes(read(network()))


def test_levels_heights_and_widths_may_have_units_of_their_own(read):
    header = (
        '<Metric linearUnit="meter" elevationUnit="centimeter" diameterUnit="meter"'
        ' widthUnit="millimeter" heightUnit="centimeter"/>'
    )
    structs = struct("A", attributes='elevRim="3048"') + struct("B")
    site = read(network(pipe('<RectPipe width="1524" height="91.44"/>'), structs), header=header)
    box = site.pipes[0]
    assert (site.nodes[0].rim, box.width, box.height) == pytest.approx((100, 5, 3))
    assert (site.units, box.shape) == ("si", "box")


@pytest.mark.parametrize(("units", "feet"), [("us", 30.48), ("si", 100)])
def test_a_file_without_units_takes_the_users(read, units, feet):
    unstated = network(pipe(attributes='length="30.48"'))
    site = read(unstated, header="", units=units)
    assert (site.units, site.pipes[0].length) == (units, pytest.approx(feet))
    with pytest.raises(InputError, match="does not state its units"):
        read(unstated, header="")


@pytest.mark.parametrize(
    ("system", "size", "unit", "feet"),
    [
        ("Imperial", 18, "inch", 1.5),
        ("Imperial", 3.5, "inch", 3.5 / 12),
        ("Imperial", 1.5, "foot", 1.5),
        ("Metric", 457.2, "millimeter", 1.5),
        ("Metric", 0.4572, "meter", 1.5),
    ],
)
def test_sizes_without_a_unit_are_told_by_their_values(read, system, size, unit, feet):
    site = read(network(pipe(f'<CircPipe diameter="{size}"/>')), header=f"<{system}/>")
    assert site.pipes[0].diameter == pytest.approx(feet)
    assert f"sizes are taken in the {unit}." in notes(site)


def test_faults_are_named_with_their_line(read):
    with pytest.raises(InputError, match=r"n\.xml:1: linearUnit 'rod' is not known"):
        read(network(), header='<Imperial linearUnit="rod"/>')
    with pytest.raises(InputError, match=r"n\.xml:4  pipe P: length: 'long' is not a number"):
        read(network(pipe(attributes='length="long"')))
    with pytest.raises(InputError, match=r"n\.xml:4: This is not valid XML"):
        read(network("<Pipe>"))
    with pytest.raises(InputError, match="holds no sewer or storm pipes"):
        read(network(""))


def test_too_many_elements_are_refused(read, monkeypatch):
    # The units, the network, its two lists, two structures, the pipe and its section make eight.
    monkeypatch.setattr("checker.readers.landxml_stream.MAX_TAGS", 8)
    assert len(read(network()).pipes) == 1
    monkeypatch.setattr("checker.readers.landxml_stream.MAX_TAGS", 7)
    with pytest.raises(InputError, match="more than 7 elements"):
        read(network())


def test_deep_nesting_is_refused(read):
    # The network, its list and the pipe are three of the 40 levels.
    assert read(network(pipe("<Feature>" * 37 + "</Feature>" * 37))).pipes
    with pytest.raises(InputError, match="more than 40 levels"):
        read(network(pipe("<Feature>" * 38 + "</Feature>" * 38)))


def line(name, kind):
    """A network of one pipe, whose ids begin with the network's name."""
    start, end = f"{name}1", f"{name}2"
    return network(pipe(name=name, start=start, end=end), struct(start) + struct(end), name, kind)


KINDS = {"D": "storm", "S": "sanitary", "W": "water", "X": "other", "E": "storm"}


@pytest.mark.parametrize(
    ("names", "options", "system", "kept", "left_out"),
    [
        ("DW", {}, "storm", "D", "W"),
        ("SW", {"likely_system": "storm"}, "sanitary", "S", "W"),
        ("DSWX", {"system": "sanitary"}, "sanitary", "SX", "D, W"),
        ("DS", {"likely_system": "storm"}, "storm", "D", "S"),
        ("DS", {"system": "sanitary", "likely_system": "storm"}, "sanitary", "S", "D"),
    ],
)
def test_networks_of_another_system_are_left_out(read, names, options, system, kept, left_out):
    site = read(*(line(name, KINDS[name]) for name in names), **options)
    assert (site.system, [item.id for item in site.pipes]) == (system, list(kept))
    assert f"These networks are left out: {left_out}." in notes(site)


def test_a_network_without_pipes_does_not_stop_the_others(read):
    assert len(read(line("D", "storm"), network("", "", "Empty")).pipes) == 1


def test_a_site_file_names_one_network(read, write):
    read(line("D", "storm"), line("E", "storm"))
    site = read_site(write("s.yaml", "network: {file: n.xml, part: E}"))
    assert [item.id for item in site.pipes] == ["E"]
    with pytest.raises(InputError, match="There is no network 'F'"):
        read_site(write("s.yaml", "network: {file: n.xml, part: F}"))


def test_ids_keep_their_networks_name_only_to_tell_them_apart(read):
    def named(name):
        start, end = f"A ({name})", f"B ({name})"
        only = pipe(name=f"P ({name})", start=start, end=end)
        return network(only, struct(start) + struct(end), name)

    assert [(p.id, p.from_node) for p in read(named("East")).pipes] == [("P", "A")]
    assert [(p.id, p.from_node) for p in read(named("East"), named("West")).pipes] == [
        ("P (East)", "A (East)"),
        ("P (West)", "A (West)"),
    ]


@pytest.mark.parametrize(
    ("inside", "attributes", "kind", "diameter"),
    [
        ('<CircStruct diameter="48"/>', 'elevRim="50"', "manhole", 4),
        ('<CircStruct diameter="6"/>', "", "manhole", 0.5),
        ('<CircStruct diameter="4"/>', "", "manhole", None),  # too small to be in inches
        ("<InletStruct/>", "", "inlet", None),
        ("<OutletStruct/>", "", "outfall", None),
        ("<RectStruct/>", 'desc="Catch Basin 300"', "catch_basin", None),
        ('<CircStruct diameter="48"/>', 'desc="Null Structure" elevRim="50"', "point", None),
        ("", 'elevRim="50"', "manhole", None),
        ("", "", "point", None),
        ("<Connection/>", 'elevRim="50"', "point", None),
    ],
)
def test_each_kind_of_structure(read, inside, attributes, kind, diameter):
    node = read(network(structs=struct("A", inside, attributes) + struct("B"))).nodes[0]
    assert (node.kind, node.diameter) == (kind, diameter)


def test_the_end_of_a_line_is_an_outfall_unless_one_is_marked(read):
    pipes = pipe() + pipe(name="Q", start="C", end="D")
    structs = [struct(name, "<CircStruct/>") for name in "ABCD"]
    site = read(network(pipes, "".join(structs)))
    assert [node.id for node in site.nodes if node.kind == "outfall"] == ["B", "D"]
    assert "the end of each line is taken as one: B, D." in notes(site)
    site = read(network(pipes, "".join(structs[:3]) + struct("D", "<OutletStruct/>")))
    assert [node.id for node in site.nodes if node.kind == "outfall"] == ["D"]


@pytest.mark.parametrize(("start", "end"), ["AB", "BA"])
def test_a_pipe_runs_the_way_that_its_inverts_say(read, start, end):
    structs = struct("A", invert(70, "in", "other") + invert(57, "out"))
    structs += struct("B", invert(50, "in"))
    drawn = pipe(attributes='length="25" slope="0.9"', start=start, end=end)
    (only,) = read(network(drawn, structs)).pipes
    assert (only.from_node, only.to_node, only.invert_up, only.invert_down) == ("A", "B", 57, 50)
    # It falls 7 ft in 25 ft along the slope, which is 24 ft in plan.
    assert (only.length, only.slope) == (pytest.approx(24), None)


def test_a_length_that_is_no_more_than_the_fall_is_kept(read):
    structs = struct("A", invert(57)) + struct("B", invert(50))
    assert read(network(pipe(attributes='length="7"'), structs)).pipes[0].length == 7


@pytest.mark.parametrize(("up", "down"), [(invert(57), ""), ("", invert(50)), ("", "")])
def test_the_slope_is_read_where_an_invert_is_missing(read, up, down):
    drawn = pipe(attributes='length="25" slope="0.02"')
    (only,) = read(network(drawn, struct("A", up) + struct("B", down))).pipes
    assert (only.length, only.slope) == (25, 0.02)


def test_an_end_without_a_structure_gets_a_node(read):
    site = read(network(pipe() + pipe(name="Q", start="", end="A")))
    assert (site.pipes[1].from_node, site.nodes[2].id) == ("Q start", "Q start")
    assert "An end of Q has no structure" in notes(site)


@pytest.mark.parametrize(
    ("inside", "fields"),
    [
        ('<ElliPipe span="30" height="18" material="RCP"/>', ("ellipse", 2.5, 1.5, "RCP")),
        ('<EggPipe span="24" height="36"/>', ("other", 2, 3, None)),
        ('<RectPipe width="0" height="36"/>', ("box", None, 3, None)),
        ("", ("circle", None, None, None)),
    ],
)
def test_each_closed_section(read, inside, fields):
    header = '<Imperial linearUnit="foot" widthUnit="inch" heightUnit="inch"/>'
    (only,) = read(network(pipe(inside)), header=header).pipes
    assert (only.shape, only.width, only.height, only.material) == fields


@pytest.mark.parametrize(
    ("sizes", "fields"),
    [
        # Each side runs out (20 - 5) / 2 = 7.5 ft in a height of 3 ft.
        ('widthTop="20" widthBottom="5" height="3"', ("trapezoid", 5, 3, 2.5)),
        ('widthTop="5" widthBottom="5" height="3"', ("rectangle", 5, 3, None)),
        ('widthTop="18" widthBottom="0" height="3"', ("triangle", None, 3, 3)),
        ('widthTop="4" widthBottom="5" height="3"', ("other", 5, 3, None)),
        ('widthTop="20" widthBottom="5"', ("other", 5, None, None)),
        ('widthBottom="5" height="3"', ("other", 5, 3, None)),
    ],
)
def test_each_open_section(read, sizes, fields):
    header = '<Imperial linearUnit="foot" diameterUnit="foot"/>'
    site = read(network(pipe(f'<Channel {sizes} material="concrete"/>')), header=header)
    (only,) = site.channels
    assert (only.shape, only.width, only.height, only.side_slope) == fields
    assert only.lining == "concrete"


def test_an_unknown_element_is_passed_over(read):
    assert read(network(pipe("<Tag>old</Tag>" + ROUND))).pipes[0].diameter == 1.5
