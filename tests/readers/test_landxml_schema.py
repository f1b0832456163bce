"""The less usual parts of the LandXML schema."""

import math
from pathlib import Path

import pytest
from helpers import failing, unchecked
from landxml_parts import ROUND, invert, network, notes, pipe, struct

from checker import InputError, check
from checker.readers import read_site

WHOLE = Path(__file__).with_name("whole.xml")
US = '<Imperial linearUnit="foot" diameterUnit="inch" flowUnit="cubicFeetSecond"/>'
SI = '<Metric linearUnit="meter" diameterUnit="millimeter"/>'
MANHOLE = '<CircStruct diameter="48"/>'


def document(*networks, header=US, after=""):
    body = f"<Units>{header}</Units><PipeNetworks>{''.join(networks)}</PipeNetworks>"
    return f"<LandXML>{body}{after}</LandXML>"


@pytest.fixture
def read(write):
    return lambda *networks, **more: read_site(write("n.xml", document(*networks, **more)))


def at(name, east, north=0, inside=MANHOLE, attributes=""):
    return struct(name, f"<Center>{north} {east}</Center>{inside}", attributes)


def null(name, east, north=0):
    return at(name, east, north, "<Connection/>")


def link(name, inside=ROUND, attributes=""):
    """A pipe named for its two ends."""
    return pipe(inside, attributes, name, *name)


def links(site):
    return [item.from_node + item.to_node for item in site.pipes]


def test_a_whole_file():
    result = check(WHOLE, fixes="none")
    site = result.site
    assert [row["flow"] for row in result.pipes.values()] == pytest.approx([0.8 * 4 * 1.5, 6])
    assert (site.nodes[0].junction_k, site.nodes[2].tailwater) == (1.25, 103)
    assert [(f.kind, f.id, f.value) for f in site.origin.figures] == [("node", "B", 103.1)]
    unused = "RectStruct length, RectStruct width, Struct elevSump."
    assert f"are not used: {unused}" in notes(site).replace(" and S", ", S")
    assert "gives no" not in notes(site)


@pytest.mark.parametrize(
    ("declared", "encoding", "name"),
    [
        ("Shift_JIS", "cp932", "雨水①"),
        ("GB2312", "gbk", "雨水"),
        ("windows-1251", "cp1251", "Колодец"),
        ("UTF-16", "utf-16", "Peña"),
        ("UTF-16", "utf-16-be", "Peña"),
        ("UTF-16", "utf-8", "Peña"),
        ("UTF-8", "cp1252", "Peña"),
    ],
)
def test_each_encoding(tmp_path, declared, encoding, name):
    text = WHOLE.read_text("utf-8").replace("UTF-8", declared).replace("Cañada", "N")
    (path := tmp_path / "n.xml").write_bytes(text.replace("Peña", name).encode(encoding))
    site = read_site(path)
    assert site.nodes[0].id == name
    assert ("accented" in notes(site)) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("unit", "cfs"),
    [
        ("literPerSecond", 1 / 28.3168),
        ("literPerMinute", 1 / 1699.01),
        ("US_gallonPerDay", 1 / 646_317),
        ("IMP_gallonPerDay", 1 / 538_171),
        ("IMP_gallonPerMinute", 1 / 373.730),
        ("cubicFeetDay", 1 / 86_400),
        ("acreFeetDay", 0.504167),
    ],
)
def test_the_other_units_of_flow(read, unit, cfs):
    site = read(network(pipe('<PipeFlow flowIn="1"/>')), header=f'<Imperial flowUnit="{unit}"/>')
    assert site.pipes[0].flow == pytest.approx(cfs, rel=1e-5)


@pytest.mark.parametrize(
    ("header", "square_feet", "feet"),
    [
        ('<Imperial areaUnit="squareMiles" elevationUnit="miles"/>', 27_878_400, 5280),
        ('<Imperial areaUnit="squareInch"/>', 1 / 144, 1),
        ('<Metric areaUnit="hectare" elevationUnit="kilometer"/>', 107_639.1, 3280.84),
        ('<Metric areaUnit="squareCentimeter"/>', 1.076391e-3, 3.28084),
        ('<Metric areaUnit="squareMillimeter"/>', 1.076391e-5, 3.28084),
        ('<Metric areaUnit="squareMeter"/>', 10.76391, 3.28084),
        ("<Metric/>", 10.76391, 3.28084),
    ],
)
def test_each_unit_of_area_and_elevation(read, header, square_feet, feet):
    structs = struct("A", attributes='elevRim="1"') + struct("B")
    site = read(network(pipe('<PipeFlow areaCatchment="1"/>'), structs), header=header)
    assert (site.loads[0].area, site.nodes[0].rim) == pytest.approx((square_feet, feet))


def test_a_list_may_have_units_of_its_own(read):
    own = '<Units><Metric linearUnit="meter" diameterUnit="millimeter"/></Units>'
    pipes = own + pipe('<CircPipe diameter="304.8"/>', 'length="30.48"')
    structs = '<Units><Imperial linearUnit="inch"/></Units>' + at("A", 24) + struct("B")
    site = read(network(pipes, structs))
    assert (site.pipes[0].diameter, site.pipes[0].length) == pytest.approx((1, 100))
    assert (site.units, site.nodes[0].x, site.nodes[0].diameter) == ("us", 2, 4)
    with pytest.raises(InputError, match="states other units"):
        read(network(), after=f"<Units>{SI}</Units>")


@pytest.mark.parametrize(
    ("header", "inside", "feet"),
    [
        (US, '<RectPipe width="12" height="10"/>', (12, 10)),
        (US, '<RectPipe width="72" height="48"/>', (6, 4)),
        (US, '<RectPipe width="24" height="12"/>', (2, 1)),  # 12 ft would not fit below the rim
        (US, '<ElliPipe span="23" height="14"/>', (23 / 12, 14 / 12)),
        (SI, '<RectPipe width="1.524" height="0.6096"/>', (5, 2)),
        (SI, '<RectPipe width="1524" height="609.6"/>', (5, 2)),
        (SI.replace("milli", "centi"), '<RectPipe width="152.4" height="60.96"/>', (5, 2)),
    ],
)
def test_a_size_without_its_own_unit(read, header, inside, feet):
    structs = struct("A", invert(100), 'elevRim="111"') + struct("B")
    (only,) = read(network(pipe(inside), structs), header=header).pipes
    assert (only.width, only.height) == pytest.approx(feet)


def test_a_size_that_may_be_in_either_unit_is_not_guessed(read):
    pipes = link("AB", '<RectPipe width="14" height="12"/>') + link("BC")
    site = read(network(pipes, "".join(map(struct, "ABC"))))
    assert (site.pipes[0].width, site.pipes[0].height) == (None, None)
    assert "feet or in inches" in site.bad_rows[0].problem


@pytest.mark.parametrize("inside", ["RectPipe", "ElliPipe", "EggPipe", "Channel"])
def test_each_section_has_its_roughness(read, inside):
    site = read(network(pipe(f'<{inside} mannings="0.02" hazenWilliams="120"/>')))
    assert site.conduits[0].n == 0.02
    assert "hazenWilliams" in notes(site) or site.pipes[0].hazen_williams_c == 120


def test_a_state_is_inherited(read, write):
    old = network(link("CD"), at("C", 5) + at("D", 9), "Old", "sanitary")
    site = read(network(), old.replace('name="Old"', 'name="Old" state="destroyed"'))
    assert (links(site), site.system) == (["AB"], "storm")
    more = f'<PipeNetworks state="abandoned">{old}</PipeNetworks>'
    assert links(read(network(), after=more)) == ["AB"]
    with pytest.raises(InputError, match="abandoned or destroyed"):
        read(network(pipe(attributes='state="abandoned"')))


def test_an_abandoned_structure_on_a_live_pipe_is_a_finding(read):
    site = read(network(structs=struct("A", attributes='state="abandoned"') + struct("B")))
    assert (links(site), site.bad_rows[0].id) == (["AB"], "A")


def test_points_may_follow_the_network_and_refer_to_one_another(read):
    structs = struct("A", '<Center pntRef="a"/>') + struct("B", '<Center pntRef="a">7 8</Center>')
    points = '<CgPoint name="b">\n 1 2 3</CgPoint><CgPoint name="a" pntRef="b"/>'
    site = read(network(structs=structs), after=f"<CgPoints>{points}</CgPoints>")
    assert [(node.x, node.y) for node in site.nodes] == [(2, 1), (8, 7)]


@pytest.mark.parametrize(
    ("points", "said"),
    [
        ("", "There is no point 'a'"),
        ('<CgPoint name="a">1 2</CgPoint><CgPoint name="a">3 4</CgPoint>', "Several points"),
        ('<CgPoint name="a" pntRef="a"/>', "refer to one another"),
        ('<CgPoint name="a">1,5 2,5</CgPoint>', "not a northing"),
    ],
)
def test_a_point_that_cannot_be_found_is_a_finding(read, points, said):
    site = read(network(structs=struct("A", '<Center pntRef="a"/>') + struct("B")), after=points)
    assert said in site.bad_rows[0].problem


QUARTER = 50 * math.pi  # of a circle with a radius of 100 ft


@pytest.mark.parametrize(
    ("center", "attributes", "angle", "radius", "length"),
    [
        ("29.2893 70.7107", "", 90, 100, QUARTER),
        ("86.6025 50", "", -90, 100, QUARTER),
        ("100 0", "", -180, 50 * 2**0.5, QUARTER * 2**0.5),
        ("100 0", f'length="{QUARTER}"', 90, 100, QUARTER),  # the circle's own center
        # From (-100, 200), both ends are 223.6 ft away and 36.87 degrees apart.
        ("200 -100", "", 36.87, 223.607, 143.89),
    ],
)
def test_a_curved_pipe(read, center, attributes, angle, radius, length):
    curved = pipe(f"{ROUND}<Center>{center}</Center>", attributes)
    (only,) = read(network(curved, at("A", 0) + at("B", 100, 100))).pipes
    found = (only.bend.angle, only.bend.radius, only.length)
    assert found == pytest.approx((angle, radius, length), rel=1e-4)


def test_a_center_on_the_chord_is_no_curve_and_one_beyond_it_is_a_finding(read):
    pipes = link("AB", "<Center>0 30</Center>") + link("BC", "<Center>5 900</Center>")
    site = read(network(pipes, at("A", 0) + at("B", 100) + at("C", 200)))
    assert [item.bend for item in site.pipes] == [None, None]
    assert [(row.id, row.level_above) for row in site.bad_rows] == [("BC", ("B",))]


@pytest.mark.parametrize(
    ("first", "second", "joined"),
    [
        (null("B", 100), null("C", 100.3, 0.3), ["AC", "CD"]),
        (null("B", 100), null("C", 100.6), ["AB", "CD"]),
        (null("B", 100), at("C", 100), ["AC", "CD"]),
        (at("B", 100), null("C", 100), ["AB", "BD"]),
        (at("B", 100), at("C", 100), ["AB", "CD"]),
    ],
)
def test_ends_are_joined_by_place(read, first, second, joined):
    site = read(network(link("AB") + link("CD"), at("A", 0) + first + second + at("D", 200)))
    assert links(site) == joined


def test_one_manhole_in_two_networks_is_joined(read):
    upper = network(link("AB"), at("A", 0) + at("B", 100), "Upper")
    assert links(read(upper, network(link("CD"), at("C", 100) + at("D", 200)))) == ["AC", "CD"]


def test_placeholders_for_coordinates_join_nothing(read):
    structs = "".join(null(name, 0) for name in "ABCD")
    assert links(read(network(link("AB") + link("CD"), structs))) == ["AB", "CD"]


@pytest.mark.parametrize(
    ("east", "north", "below"), [(50, 1.2, ["A"]), (50, 1.3, []), (102, 0, []), (-2, 0, [])]
)
def test_a_pipe_that_ends_against_another_leaves_its_flow_unknown(read, east, north, below):
    structs = at("A", 0) + at("B", 100) + at("C", 50, 60) + null("D", east, north)
    site = read(network(link("AB") + link("CD"), structs))
    assert [name for item in site.unmodelled for name in item.flow_below] == below


def test_a_network_that_is_left_out_may_drain_into_this_one(read, write):
    side = network(link("AB"), at("A", 0), "Side")
    read(side, network(link("BC"), at("B", 100, 0, invert(7, "in", "AB")) + at("C", 200), "Main"))
    main, alone = (
        read_site(write("s.yaml", f"network: {{file: n.xml, part: {part}}}"))
        for part in ("Main", "Side")
    )
    assert (links(main), main.unmodelled[0].flow_below) == (["BC"], ("B",))
    assert (links(alone), alone.pipes[0].invert_down, alone.unmodelled) == (["AB"], 7, ())


def test_references_by_oid_by_invert_and_to_nothing(read):
    structs = struct("X", attributes='oID="A"') + struct("Y", invert(5, "in", "AB")) + struct("C")
    site = read(network(link("AB") + link("CD") + link("DY"), structs))
    assert links(site) == ["XY", "CD", "DY"]
    assert [row.id for row in site.bad_rows] == ["D"]


def test_several_inverts_for_one_pipe(read):
    structs = struct("A", invert(9, "out", "AB") * 2 + invert(3, "in", "AB"))
    structs += struct("B", invert(8, "in", "AB") + invert(4, "in", "AB")) + struct("C")
    site = read(network(link("AB") + link("BC"), structs))
    assert (site.pipes[0].invert_up, site.pipes[0].invert_down) == (9, None)
    assert "several different inverts" in site.bad_rows[0].problem


@pytest.mark.parametrize(("stated", "slope"), [(-0.02, 0.02), (0.02, None)])
def test_one_invert_can_turn_a_pipe(read, stated, slope):
    structs = struct("A", invert(50, "in")) + struct("B")
    (only,) = read(network(pipe(attributes=f'slope="{stated}"'), structs)).pipes
    assert (only.from_node, only.invert_down, only.slope) == ("B", 50, slope)


@pytest.mark.parametrize(("first", "second"), [(0.1, 0.0015), (0.001, 0.15)])
def test_the_other_pipes_tell_a_percent_from_a_ratio(read, first, second):
    structs = at("A", 0, 0, invert(51, name="AB")) + at("B", 1000, 0, invert(50, name="AB"))
    pipes = link("AB", ROUND, f'slope="{first}"') + link("BC", ROUND, 'slope="0.15"')
    assert read(network(pipes, structs + struct("C"))).pipes[1].slope == pytest.approx(second)


def test_a_slope_that_contradicts_the_inverts_is_a_finding(write):
    structs = struct("A", invert(51)) + struct("B", invert(50))
    text = document(network(pipe(attributes='length="200" slope="0.02"'), structs))
    assert failing(check(write("n.xml", text), fixes="none"), "basic.slope-mismatch") == ["P"]


def test_levels_at_the_crown_are_not_inverts(read):
    feature = '<Feature><Property label="elevType" value="crown level"/></Feature>'
    site = read(network(pipe(feature), struct("A", invert(51)) + struct("B")))
    assert site.pipes[0].invert_up is None
    assert "elevType" in notes(site)


def catchments(*values):
    rain = '<PipeFlow areaCatchment="43560" runoffCoeff="0.5" timeInlet="{}" intensity="{}"/>'
    pipes = "".join(
        link(name, rain.format(*pair)) for name, pair in zip(("AC", "BC"), values, strict=True)
    )
    return network(pipes, "".join(map(struct, "ABC")))


@pytest.mark.parametrize(
    ("values", "points"),
    [
        (((5, 6), (10, 4)), [5, 6, 10, 4, 1440, 4]),
        (((5, 3), (10, 4)), [5, 4, 10, 4, 1440, 4]),
        (((10, 6), (10, 4)), [10, 6, 1440, 6]),
        (((5, 0), (10, 4)), []),
    ],
)
def test_the_intensities_make_a_curve_that_is_never_too_low(read, values, points):
    rainfall = read(catchments(*values)).rainfall
    found = (
        [x for time, rate in rainfall.idf for x in (time / 60, rate * 43_200)] if rainfall else []
    )
    assert found == pytest.approx(points)


def test_an_intensity_without_a_time_gives_a_flow(read):
    assert [load.flow for load in read(catchments((0, 6), (0, 4))).loads] == pytest.approx([3, 2])
    assert read(catchments((5, 254), (5, 254)), header=SI).rainfall.idf[0][1] == pytest.approx(
        10 / 43_200
    )


def test_a_sewers_catchment_is_named(read):
    site = read(catchments((5, 6), (10, 4)).replace("storm", "sanitary"))
    assert not site.loads
    assert "areaCatchment of AC" in notes(site)


def test_losses_without_a_unit_leave_the_level_above_unknown(write):
    text = WHOLE.read_text("utf-8").replace('lossIn="0"', 'lossIn="0.4"')
    result = check(write("n.xml", text), fixes="none")
    assert set(unchecked(result, "basic.water-above-rim")) == {"Peña", "B"}


def test_an_unreadable_flow_is_not_replaced_by_a_computed_one(write):
    text = WHOLE.read_text("utf-8").replace('flowIn="6"', 'flowIn="6,5"')
    result = check(write("n.xml", text), fixes="none")
    assert failing(result, "basic.bad-row") == ["P2"]
    assert list(unchecked(result, "basic.over-capacity")) == ["P2"]


def test_a_structure_without_pipes_is_kept_unless_its_pipes_are_abandoned(read):
    pipes = link("AB") + link("CD", ROUND, 'state="abandoned"')
    site = read(network(pipes, "".join(map(struct, "ABCDE"))))
    assert [node.id for node in site.nodes] == ["A", "B", "E"]


def test_a_slope_is_a_percent_in_an_inframodel_file_or_if_too_steep_for_a_ratio(read):
    def slope(stated, after=""):
        return read(network(pipe(attributes=f'slope="{stated}"')), after=after).pipes[0].slope

    assert slope(0.1, '<FeatureDictionary name="inframodel"/>') == pytest.approx(0.001)
    assert slope(0.1, '<FeatureDictionary name="other"/>') == 0.1
    assert slope(0.5) == 0.005


def test_a_slope_is_not_tested_without_a_length(read):
    structs = at("A", 0, 0, invert(51)) + struct("B", invert(50))
    (only,) = read(network(pipe(attributes='slope="0.1"'), structs)).pipes
    assert (only.slope, only.stated_slope) == (None, None)
