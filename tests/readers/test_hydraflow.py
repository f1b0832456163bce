"""What each value of a Hydraflow Storm Sewers file becomes."""

import pytest
from helpers import ROOT, failing, unchecked
from stm import CATCHMENT, CURVES, GRATE, RESULTS, TRUNK, line, project

from checker import InputError, check
from checker.readers import read_site
from checker.writers.site_yaml import write_yaml

SAMPLE = ROOT.parent / "shared" / "samples" / "hydraflow_trunk.stm"
INCH_AN_HOUR = 1 / 12 / 3600


@pytest.fixture
def read(write):
    return lambda *lines, **settings: read_site(write("p.stm", project(*lines, **settings)))


@pytest.fixture
def run(write):
    return lambda *lines, **settings: check(
        write("p.stm", project(*lines, **settings)), fixes="none"
    )


def notes(site):
    return "\n".join(site.origin.notes)


def flows(result):
    return [row["flow"] for row in result.pipes.values()]


def test_a_trunk_gives_the_flows_and_levels_worked_by_hand(write):
    result = check(write("p.stm", TRUNK), fixes="none")
    site = result.site
    assert (site.name, site.system, site.units) == ("Elm Street", "storm", "us")
    assert site.whole_area_only
    assert [(p.id, p.from_node, p.to_node) for p in site.pipes] == [
        ("P1", "S1", "Outfall of P1"),
        ("P2", "S2", "S1"),
    ]
    assert [(n.kind, n.rim, n.x, n.y) for n in site.nodes] == [
        ("manhole", 111, 50, 400),
        ("catch_basin", 112, 50, 600),
        ("outfall", None, 50, 200),
    ]
    # Q = 0.5 x 7.5 x 1.2 = 4.5 cfs. Full, V^2/2g = 0.1007 ft and Sf = (4.5 / 105.04)^2 = 0.001835.
    assert flows(result) == pytest.approx([4.5, 4.5])
    first = 104 + 0.367 + 0.5 * 0.1007
    levels = [result.nodes[id_]["hgl"] for id_ in ("S1", "S2")]
    assert levels == pytest.approx([first, first + 0.367 + 0.1007], abs=0.002)
    assert [item.rule for item in result.findings] == ["basic.bypass-route"]  # S1 is a manhole


def test_inlets_and_storms_are_kept_by_convert(write):
    site = read_site(write("p.stm", TRUNK))
    again = check(write("s.yaml", write_yaml(site).decode()), fixes="none")
    assert again.nodes["S2"]["spread"] > 0
    assert again.notices[-1].startswith("No rule is judged in the 100-year storm.")
    node = again.site.nodes[1]
    assert (node.junction_k, node.sump, node.bypass_to) == (1, False, "S1")
    assert list(vars(node.gutter).values())[:5] == pytest.approx([0.01, 0.02, 0.016, 2, 2 * 0.06])
    opening = node.opening
    assert (opening.type, opening.length, opening.width) == ("grate", 3, 2)
    assert (opening.area, opening.depression) == (4.5, 0.25)
    rare = again.site.storms[1]
    assert (rare.return_period, rare.formula.b, rare.formula.c) == (100, 720, 0.8)
    assert rare.formula.a == pytest.approx(90 * INCH_AN_HOUR)


@pytest.mark.parametrize(
    ("code", "throat", "fields"),
    [
        (1, 6, {"type": "curb", "length": 10, "height": 0.5}),
        (5, 0.5, {"type": "curb", "length": 10, "height": 0.5}),
        (3, 6, {"type": "combination", "length": 10, "grate_length": 3, "width": 2}),
        (4, 6, {"type": None, "capacity": 7, "length": None}),
        (6, 6, {"type": "grate", "length": 3, "height": None}),
    ],
)
def test_each_kind_of_inlet(read, code, throat, fields):
    sizes = {"Junction Type": code, "Inlet Length": 10, "Inlet throat height": throat}
    sag = {"Inlet Sag": 1, "Downstream Inlet No.": 1, "Known Capacity": 7}
    node = read(line(1), line(2, **GRATE | sizes | sag)).nodes[1]
    assert {key: getattr(node.opening, key) for key in fields} == fields
    assert (node.sump, node.bypass_to) == (True, None)


def test_an_unknown_junction_is_a_manhole(read):
    site = read(line(1, **{"Junction Type": 9, "Structure Length": 4}))
    assert (site.nodes[0].kind, site.nodes[0].diameter) == ("manhole", 4)
    assert "The Junction Type of S1 is not known" in notes(site)
    box = read(line(1, **{"Structure Shape": "Rect", "Structure Length": 5})).nodes[0]
    assert (box.length, box.diameter) == (5, None)


def test_a_difference_from_a_stored_result_is_only_an_advisory(run):
    # Half full at 6 ft/s is 5.30 cfs in each of two barrels.
    stored = RESULTS | {"HGL Up": 101.75, "Velocity Up": 6, "No. Barrels": 2}
    result = run(line(1, **stored, **CATCHMENT))
    assert [(f.id, f.fact, f.value) for f in result.site.origin.figures] == [
        ("P1", "flow", 10.6),
        ("P1", "hgl_up", 101.75),
        ("S1", "hgl", 104.42),
    ]
    assert {f.rule for f in result.advisories} >= {"basic.submitted-value", "basic.submitted-level"}
    assert not result.violations


def test_a_site_file_keeps_the_stored_results(write):
    write("p.stm", TRUNK)
    assert len(read_site(write("s.yaml", "network: p.stm")).origin.figures) == 3


def test_a_layout_that_was_never_computed_has_no_figures_or_coefficients(run):
    placeholders = {"Junction Loss Coeff": 0.15, "HGL Up": 102}
    result = run(line(1, **placeholders), **{"Auto Compute Junct. Loss Coeff.": True})
    assert (result.site.origin.figures, result.site.nodes[0].junction_k) == ((), None)
    assert list(unchecked(result, "basic.over-capacity")) == ["P1"]


def test_an_si_file(run):
    metric = {"Rise": 0.6, "Span": 0.9, "Line Type": "Box", "Known Q": 0.1}
    stored = {"HGL Up": 101.3, "Velocity Up": 2, "Inlet throat height": 150, "Junction Type": 1}
    in_mm = [CURVES[0], "0,0,0,0,1524,0,0,0", *CURVES[2:]]
    for curves in (CURVES, in_mm):
        result = run(line(1, **CATCHMENT, **metric, **stored), curves=curves, **{"SI Units?": True})
        # 0.5 x 190.5 mm/h x 1.2 ha / 360 = 0.3175 m3/s, less 0.8 % for an acre-inch as 1 cfs.
        assert flows(result) == pytest.approx([0.1 + 0.3175 / 1.00833], rel=1e-4)
    box, node = result.site.pipes[0], result.site.nodes[0]
    sizes = (box.width, box.height, box.length, box.invert_up, node.y, node.opening.height)
    assert [size * 0.3048 for size in sizes] == pytest.approx([0.9, 0.6, 200, 101, 400, 0.15])
    assert result.site.origin.figures[0].value == 0.54  # 0.9 x 0.3 x 2


@pytest.mark.parametrize(
    ("title", "rise", "rim", "feet"),
    [
        ("Storm Sewers for AutoCAD Civil 3D 2020", 18, 130, 1.5),
        ("Storm Sewers for AutoCAD Civil 3D 2020", 8, 106, 8),
        ("Hydraflow Storm Sewers 2005", 8, 106, 8 / 12),
        ("Hydraflow Storm Sewers 2005", 8, 110, 8),
        ("Hydraflow Storm Sewers 2005", 4, 104, 4),
    ],
)
def test_the_unit_of_a_rise(read, title, rise, rim, feet):
    only = line(1, Rise=rise, Span=rise, **{"Ground / Rim Elev Up": rim})
    assert read(only, title=title).pipes[0].diameter == pytest.approx(feet)


def test_an_ellipse_of_two_barrels(read):
    (only,) = read(line(1, Span=2.5, **{"Line Type": "Ell", "No. Barrels": 2})).pipes
    assert (only.shape, only.width, only.height, only.barrels) == ("ellipse", 2.5, 1.5, 2)


@pytest.mark.parametrize(
    ("up", "down", "read_as"), [(1, 0, (1, 0)), (101, 0, (101, None)), (0, 0, (None, None))]
)
def test_a_zero_invert_is_missing_unless_near_the_datum(read, up, down, read_as):
    (only,) = read(line(1, **{"Invert Elev Up": up, "Invert Elev Dn": down})).pipes
    assert (only.invert_up, only.invert_down) == read_as


def test_a_line_that_was_never_drawn_turns_by_its_deflection(read):
    undrawn = {"X,Y Coord Dn": (0, 0), "X,Y Coord Up": (0, 0), "Deflection Angle": -45}
    site = read(line(1, **undrawn), line(2, **undrawn))
    assert ([p.angle for p in site.pipes], site.nodes[0].x) == ([None, -45], None)
    assert read(line(1), line(2, **{"Deflection Angle": 45})).pipes[1].angle is None


@pytest.mark.parametrize(
    ("accumulate", "more", "expected"),
    [(True, {}, [12, 5, 2]), (False, {}, [7, 3, 2]), (False, CATCHMENT, [11.5, 3, 2])],
)
def test_known_flows(run, accumulate, more, expected):
    lines = [line(at, **{"Known Q": flow}) for at, flow in ((1, 7), (2, 3), (3, 2))]
    lines[0] |= more
    assert flows(run(*lines, **{"Accumulate Known Qs": accumulate})) == pytest.approx(expected)


def test_the_parts_of_a_catchment_give_its_area_and_coefficient(read):
    (load,) = read(line(1, **{"Sub Drainage Area 1": 1, "Sub Drainage Area 3": 3})).loads
    assert (load.area, load.inlet_time) == (4 * 43_560, 300)
    assert load.runoff_coefficient == pytest.approx((0.2 + 3 * 0.9) / 4)


def test_intensity_is_held_below_the_minimum_time(run):
    quick = line(1, **CATCHMENT | {"Inlet Time": 2})
    result = run(quick, **{"Minimum Tc used to calc Intensity": 6})
    assert flows(result) == pytest.approx([4.5], rel=1e-4)


def test_a_curve_of_another_form_is_read_from_its_table(run):
    curves = ['"Poly"', *CURVES[1:9], "8,6,4,2", *CURVES[10:]]
    # 7.8 in/h lies a tenth of the way from 5 to 15 minutes.
    assert flows(run(line(1, **CATCHMENT), curves=curves)) == pytest.approx([0.6 * 7.8])


def test_no_storm_stands_in_for_one_that_has_no_curve(run):
    result = run(line(1, **CATCHMENT), **{"Return Period Index": 25})
    assert "rainfall" in str(unchecked(result, "basic.over-capacity")["P1"])
    assert "return period of 25 years" in result.notices[0]


@pytest.mark.parametrize(
    ("stated", "rule", "stored", "level"),
    [
        (0, "", 0, None),
        (0, "Normal", 0, None),
        (0, "Crown", 0, 101.5),
        (103, "Crown", 0, 103),
        (103, "", 102, 103),
        (100.2, "Critical", 100.8, 100.8),
    ],
)
def test_the_starting_level(read, stated, rule, stored, level):
    settings = {"Starting HGL": stated, "Min. Starting Depth": rule}
    site = read(line(1, **{"HGL Down": stored}), **settings)
    assert (site.nodes[1].tailwater, site.unmodelled) == (level, ())
    assert ("'Normal' depth" in notes(site)) == (rule == "Normal")


@pytest.mark.parametrize(("stored", "unknown"), [(102.5, []), (0, ["S2"])])
def test_each_outfall_has_its_own_level(run, stored, unknown):
    second = line(2, **{"Downstream Line No.": 0, "HGL Down": stored}, **CATCHMENT)
    second["X,Y Coord Dn"] = 250, 600
    result = run(line(1, **CATCHMENT), second, **{"Starting HGL": 104})
    assert [node.tailwater for node in result.site.nodes[2:]] == [104, stored or None]
    assert list(unchecked(result, "basic.water-above-rim")) == unknown


@pytest.mark.parametrize(("ground", "rim"), [(100.5, None), (102, 102)])
def test_ground_below_an_outfalls_crown_is_no_rim(read, ground, rim):
    assert read(line(1, **{"Ground / Rim Elev Dn": ground})).nodes[1].rim == rim


@pytest.mark.parametrize(("target", "unknown"), [(1, []), (3, ["P3"])])
def test_a_bypass_to_another_line_leaves_its_flow_unknown(run, target, unknown):
    unsized = GRATE | {"Grate Width": 0, "Downstream Inlet No.": target}
    lines = [line(1), line(2, **CATCHMENT, **unsized)]
    lines.append(line(3, **CATCHMENT, **{"Downstream Line No.": 1}))
    result = run(*lines, **{"Use Inlet Captured Flows in System": True})
    assert sorted(unchecked(result, "basic.over-capacity")) == unknown
    assert "only captured flows" in notes(result.site)


def test_blank_and_repeated_labels(read):
    site = read(*(line(at, **{"Line ID": "", "Inlet ID": "CB"}) for at in (1, 2)))
    assert [(p.id, p.from_node) for p in site.pipes] == [
        ("Line 1", "CB (line 1)"),
        ("Line 2", "CB (line 2)"),
    ]


@pytest.mark.parametrize(
    "change",
    [
        {"Known Q": "x"},
        {"Drainage Area": (1, 2)},
        {"Runoff Coeff.": 5},
        {"Line Type": "Egg"},
        {"Span": 3},
        {"Downstream Line No.": 7},
    ],
)
def test_a_bad_value_is_a_finding_and_leaves_its_pipe_unchecked(run, change):
    lines = [line(1, **CATCHMENT), line(2, **CATCHMENT | RESULTS | change), line(3, **CATCHMENT)]
    result = run(*lines)
    assert len(failing(result, "basic.bad-row")) == 1
    assert "P2" in unchecked(result, "basic.over-capacity") or "P2" not in result.pipes


def test_crossings_are_named(read):
    assert "crossings of P1 are not read" in notes(read(line(1, **{"User def. Sta": (40, 0)})))
    assert "crossings" not in notes(read(line(1)))


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"End of file"', "", "cut short"),
        ("Storm Sewers for", "Hydrographs for", "not a Hydraflow Storm Sewers file"),
        ('Lines = ",2', 'Lines = ",3', "has 3 lines, but it holds 2"),
        ('"Line No. = ",2\n', "", "given twice"),
        ('"Line No. = ",2', '"Line No. = ",1', "is repeated"),
        ('"Known Q = ",0\n', "", "'Known Q' is missing"),
        ('"No. Barrels = ",1\n', "", "lacks values"),
        ("0,0,0,0,10,0,0,12", "0,0,10", "IDF curves are damaged"),
        ('HGL = ",104', 'HGL = ",high', r"p\.stm:5: Starting HGL: 'high' is not a number"),
        ("#FALSE#", "#NULL#", "neither"),
        ("SI Units?", "Units", "does not state its units"),
    ],
)
def test_a_damaged_file_is_refused(write, old, new, said):
    with pytest.raises(InputError, match=said):
        read_site(write("p.stm", TRUNK.replace(old, new, 1)))


def test_the_number_of_lines_is_limited(read, monkeypatch):
    monkeypatch.setattr("checker.readers.hydraflow.text.MAX_LINES", 1)
    assert read(line(1)).pipes
    with pytest.raises(InputError, match="more than 1 lines"):
        read(line(1), line(2))


def test_an_older_heading_under_another_name(write):
    text = TRUNK.replace('"SI Units? = "', '"Metric Units? "')
    assert read_site(write("p.txt", text)).units == "us"


@pytest.mark.skipif(not SAMPLE.exists(), reason="The samples are absent.")
def test_a_real_project_gives_hydraflows_flows_and_levels():
    result, hydraflows = check(SAMPLE, fixes="none"), [10.23, 7.68, 5.28, 2.97]
    stored = [item.value for item in result.site.origin.figures if item.fact == "flow"]
    assert stored == pytest.approx(hydraflows, abs=0.011)
    assert not [item for item in result.violations if "submitted" in item.rule]
    assert flows(result) == pytest.approx(hydraflows, rel=0.03)
    junctions = [759.0841, 760.0292, 760.4353, 761.6946]
    assert [row["hgl"] for row in result.nodes.values()][:4] == pytest.approx(junctions, abs=0.3)
    site = result.site
    pipes = [p.model_copy(update={"flow": q}) for p, q in zip(site.pipes, hydraflows, strict=True)]
    nodes = check(site.model_copy(update={"pipes": tuple(pipes)}), fixes="none").nodes
    assert [row["hgl"] for row in nodes.values()][:4] == pytest.approx(junctions, abs=0.12)
    # At normal depth the pipes take 44, 36 and 34 s. The lower three catchments, with a C A of
    # 1.115 acres, arrive in 6.17 min and bring 6.17 / 6.9 of the last one's 0.382 acre.
    quick_part = (1.115 + 0.382 * 6.17 / 6.9) * 62.503 / (6.17 + 8.8) ** 0.7942
    assert flows(check(SAMPLE, "hec22", fixes="none"))[0] == pytest.approx(quick_part, rel=0.003)


@pytest.mark.parametrize(("own", "rim"), [(0, 109), (111, 111)])
def test_a_missing_rim_is_taken_from_the_line_above(read, own, rim):
    site = read(line(1, **{"Ground / Rim Elev Up": own}), line(2, **{"Ground / Rim Elev Dn": 109}))
    assert site.nodes[0].rim == rim


def test_a_pipe_without_a_size_has_no_crown_to_start_from(read):
    assert read(line(1, Rise=0), **{"Min. Starting Depth": "Crown"}).nodes[1].tailwater is None


def test_a_table_whose_intensity_rises_is_no_curve(read):
    assert read(line(1), curves=['"Poly"', *CURVES[1:9], "8,6,7,2", *CURVES[10:]]).rainfall is None


def test_empty_cells_after_a_value_are_passed_over(write):
    assert read_site(write("p.stm", TRUNK.replace("\n", ",,\n"))).nodes[0].y == 400


def test_a_coefficient_of_zero_is_kept(read):
    assert read(line(1)).nodes[0].junction_k == 0


@pytest.mark.parametrize("name", ['18" RCP, east', 'To 24"', '"A" line'])
def test_a_name_may_hold_an_inch_mark(read, name):
    site = read(line(1, **{"Line ID": name, "Inlet ID": name}), **{"Project Name": name})
    assert (site.name, site.pipes[0].id, site.nodes[0].id) == (name, name, name)


@pytest.mark.parametrize(("rim", "said"), [(108, True), (111.01, False), (0, False)])
def test_a_downstream_rim_that_differs_from_the_structures_is_named(read, rim, said):
    site = read(line(1), line(2, **{"Ground / Rim Elev Dn": rim}))
    assert (site.nodes[0].rim, "downstream rim of P2" in notes(site)) == (111, said)


@pytest.mark.parametrize(("acres", "said"), [(5, True), (1.2, False), (0, False)])
def test_subareas_that_contradict_the_area_are_named(read, acres, said):
    site = read(line(1, **CATCHMENT, **{"Sub Drainage Area 2": acres}))
    assert site.loads[0].area == pytest.approx(1.2 * 43_560)
    assert ("subareas of P1" in notes(site)) == said
