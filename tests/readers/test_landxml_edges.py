"""The edges of how a LandXML file's units, places and networks are read."""

import pytest
from landxml_parts import ROUND, invert, network, notes, pipe, struct

from checker.readers import read_site

US = '<Imperial linearUnit="foot" diameterUnit="inch" flowUnit="cubicFeetSecond"/>'
MANHOLE, NULL = '<CircStruct diameter="48"/>', "<Connection/>"


@pytest.fixture
def read(write):
    def site(*networks, header=US, **options):
        body = f"<Units>{header}</Units><PipeNetworks>{''.join(networks)}</PipeNetworks>"
        return read_site(write("n.xml", f"<LandXML>{body}</LandXML>"), **options)

    return site


def at(name, east, north=0, inside=MANHOLE):
    return struct(name, f"<Center>{north} {east}</Center>{inside}")


def link(name, inside=ROUND):
    return pipe(inside, "", name, *name)


def ends(site):
    return [item.from_node + item.to_node for item in site.pipes]


@pytest.mark.parametrize(
    ("unit", "feet"),
    [("USSurveyFoot", 1.000002), ("centimeter", 1 / 30.48), ("kilometer", 3280.8399)],
)
def test_units_of_length(read, unit, feet):
    site = read(network(pipe(attributes='length="10"')), header=f'<Metric linearUnit="{unit}"/>')
    assert site.pipes[0].length == pytest.approx(10 * feet, rel=1e-7)


@pytest.mark.parametrize(
    ("unit", "hectare"),
    [("squareMeter", 1e4), ("squareCentimeter", 1e8), ("squareMillimeter", 1e10), ("hectare", 1)],
)
def test_units_of_area(read, unit, hectare):
    flow = f'<PipeFlow areaCatchment="{hectare}" runoffCoeff="0.5" timeInlet="10"/>'
    site = read(network(pipe(flow)), header=f'<Metric areaUnit="{unit}"/>')
    assert (site.loads[0].area, site.unmodelled) == (pytest.approx(107_639.1), ())


def test_a_metric_file_gives_flows_levels_and_boxes_in_its_own_units(read):
    inside = '<RectPipe height="900" width="1200"/><PipeFlow flowIn="1699.01" hglUp="30.5"/>'
    site = read(network(pipe(inside)), header='<Metric flowUnit="literMinute"/>')
    (box,), (level,) = site.pipes, site.origin.figures
    assert (box.flow, box.height, level.value) == pytest.approx((1, 900 / 304.8, 30.5), rel=1e-5)


def test_a_list_of_pipes_inherits_the_units_that_it_does_not_state(read):
    own = '<Units><Imperial diameterUnit="foot"/></Units>'
    (only,) = read(network(own + pipe('<CircPipe diameter="2"/><PipeFlow flowIn="3"/>'))).pipes
    assert (only.diameter, only.flow) == (2, 3)


def test_one_small_catchment_among_others_is_a_load(read):
    areas = (link(id_, f'<PipeFlow areaCatchment="{a}"/>') for id_, a in (("AB", 50), ("BC", 900)))
    assert not read(network("".join(areas), "".join(map(struct, "ABC")))).unmodelled


def test_one_invert_near_the_datum_makes_zero_a_level(read):
    structs = struct("A", invert(30, name="AB")) + struct("C", invert(0, name="BC"))
    structs += struct("B", invert(5, name="AB") + invert(5, name="BC"))
    site = read(network(link("AB") + link("BC"), structs))
    assert (site.pipes[1].invert_down, "is zero" in notes(site)) == (0, False)


def test_an_empty_network_beside_a_whole_one_is_no_fault(read):
    assert ends(read(network(), network("", "", "M"))) == ["AB"]


def test_what_only_some_elements_give_is_noted_for_those(read):
    structs = struct("A", '<CircStruct lossCoeff="1"/>') + struct("B") + struct("C")
    said = notes(read(network(link("AB", '<CircPipe mannings="0.013"/>') + link("BC"), structs)))
    assert "The lossCoeff of A is" in said
    assert "gives no loads;" in said
    assert "are not used" not in said


def test_a_name_that_two_other_networks_use_is_found_by_its_invert(read):
    first = network(link("AB"), struct("A"))
    other = network("", struct("B", attributes='elevRim="50"'), "M")
    right = network("", struct("B", invert(99, name="AB"), 'elevRim="107"'), "R")
    site = read(first, other, right)
    assert (site.pipes[0].invert_down, site.bad_rows) == (99, ())


def test_a_network_that_is_left_out_matters_only_where_it_drains_in(read):
    structs = struct("A") + struct("B")
    other = network(link("CD") + link("EB"), "".join(map(struct, "CDE")), "M")
    site = read(network(link("AB"), structs), other, part="N")
    assert (site.unmodelled, "only A" in notes(site)) == ((), False)
    assert not site.origin.notices


@pytest.mark.parametrize(("dx", "dy"), [(0.3, 0), (-0.3, 0), (0, 0.3), (0, -0.3), (0.3, -0.3)])
def test_ends_are_joined_whichever_side_they_lie(read, dx, dy):
    structs = at("A", 0, 100) + at("B", 100 - dx / 2, 100 - dy / 2, NULL)
    structs += at("C", 100 + dx / 2, 100 + dy / 2, NULL) + at("D", 200, 100)
    assert ends(read(network(link("AB") + link("CD"), structs))) == ["AC", "CD"]


def test_two_loose_ends_at_one_place_are_not_joined(read):
    structs = at("A", 0) + at("B", 100, 0, NULL) + at("C", 200) + at("D", 100, 0, NULL)
    assert ends(read(network(link("AB") + link("CD"), structs))) == ["AB", "CD"]


@pytest.mark.parametrize(
    ("name", "body", "lost"), [("CD", NULL, True), ("CD", MANHOLE, False), ("DC", NULL, False)]
)
def test_only_a_loose_outlet_against_a_pipe_hides_a_flow(read, name, body, lost):
    structs = at("A", 500, 300) + at("B", 700, 500) + at("C", 500, 500) + at("D", 600, 400, body)
    assert bool(read(network(link("AB") + link(name), structs)).unmodelled) == lost


@pytest.mark.parametrize("place", ["0 0", "100 x", "1e13 5"])
def test_a_curve_through_no_usable_point_is_a_bad_row(read, place):
    pipes = link("AB", f"{ROUND}<Center>{place}</Center>") + link("BC") + link("CD")
    structs = at("A", 0) + at("B", 100) + at("C", 200) + at("D", 300)
    site = read(network(pipes, structs))
    assert ([row.id for row in site.bad_rows], site.pipes[0].bend) == (["AB"], None)


def test_levels_that_are_said_to_be_inverts_are_used(read):
    kind = '<Feature><Property label="elevType" value="invert level"/></Feature>'
    structs = struct("A", invert(100)) + struct("B", invert(99))
    assert read(network(pipe(ROUND + kind), structs)).pipes[0].invert_up == 100


@pytest.mark.parametrize(("lengths", "bad"), [((0, 50, 50), ["AB"]), ((0, 0, 50), [])])
def test_a_zero_length_is_a_bad_row_unless_most_are_zero(read, lengths, bad):
    names = zip(("AB", "BC", "CD"), lengths, strict=True)
    pipes = "".join(pipe(ROUND, f'length="{length}"', id_, *id_) for id_, length in names)
    site = read(network(pipes, "".join(map(struct, "ABCD"))))
    assert [row.id for row in site.bad_rows] == bad


@pytest.mark.parametrize("text", ["1_0", "NaN"])
def test_what_only_python_takes_for_a_number_is_a_bad_row(read, text):
    structs = struct("A", attributes=f'elevRim="{text}"') + struct("B") + struct("C")
    (row,) = read(network(link("AB") + link("BC"), structs)).bad_rows
    assert f"'{text}' is not a number" in row.problem


def test_a_structure_too_narrow_to_be_one_has_no_diameter(read):
    structs = struct("A", '<CircStruct diameter="4"/>', 'state="existing"') + struct("B", MANHOLE)
    site = read(network(structs=structs))
    assert [node.diameter for node in site.nodes] == [None, 4]
    assert "do not apply to them: A." in notes(site)


def test_a_pipe_that_goes_on_from_beside_another_hides_no_flow(read):
    structs = at("A", 0) + at("B", 200) + at("C", 100, 50) + at("D", 100, 0, NULL)
    pipes = link("AB") + link("CD") + link("DE")
    assert not read(network(pipes, structs + at("E", 100, -50))).unmodelled
