"""What each section of a SWMM file becomes. The metric files use 0.3048 m to the foot."""

import numpy as np
import pytest

from checker import InputError
from checker.readers import read_site

CFS = 28.316847  # L/s
SECTIONS = {
    "JUNCTIONS": "A 107 6\nB 100 8",
    "OUTFALLS": "O 90 FREE",
    "CONDUITS": "P A B 25 0.012 0 0",
    "XSECTIONS": "P CIRCULAR 1.5 0 0 0",
}
METRIC = "FLOW_UNITS LPS"
RAIN = "S G A 5 100 500 1 0"


@pytest.fixture
def read(write):
    def site(system=None, likely_system=None, **sections):
        text = "".join(f"[{name}]\n{lines}\n" for name, lines in (SECTIONS | sections).items())
        return read_site(write("m.inp", text), system=system, likely_system=likely_system)

    return site


def notes(site):
    return "\n".join(site.origin.notes)


@pytest.mark.parametrize(
    ("sections", "likely", "system", "assumed"),
    [
        ({"SUBCATCHMENTS": RAIN}, "sanitary", "storm", False),
        ({"DWF": "A FLOW 2"}, None, "sanitary", True),
        ({"RDII": "A UH 20"}, None, "sanitary", True),
        ({"DWF": "A FLOW 2"}, "storm", "storm", True),
        ({"DWF": "A FLOW 2", "SUBCATCHMENTS": RAIN}, None, "storm", True),
        ({"DWF": "A FLOW 2", "SUBCATCHMENTS": RAIN}, "sanitary", "sanitary", True),
        ({}, None, "storm", True),
    ],
)
def test_the_inflows_tell_the_system(read, sections, likely, system, assumed):
    site = read(likely_system=likely, **sections)
    assert (site.system, "does not state its system" in notes(site)) == (system, assumed)


def test_the_users_system_governs(read):
    site = read("sanitary")
    assert site.system == "sanitary"
    assert "does not state its system" not in notes(site)


def test_a_pipe_and_its_nodes(read):
    site = read(TITLE="Tract 5", CONDUITS="P A B 25 0.012 2.5 2.5")
    (only,) = site.pipes
    # It falls 7 ft in 25 ft along the slope, which is 24 ft in plan.
    assert (only.invert_up, only.invert_down, only.length) == pytest.approx((109.5, 102.5, 24))
    assert (site.name, only.n, only.diameter, only.barrels) == ("Tract 5", 0.012, 1.5, 1)
    assert [node.rim for node in site.nodes] == [113, 108, None]
    assert "cannot handle" not in notes(site)


def test_a_star_for_an_elevation_is_the_nodes_invert(read):
    (only,) = read(OPTIONS="LINK_OFFSETS ELEVATION", CONDUITS="P A B 25 0.012 * 101").pipes
    assert (only.invert_up, only.invert_down) == (107, 101)


def test_places_and_tags(read):
    site = read(
        OPTIONS=METRIC,
        COORDINATES="a 30.48 60.96\nB 5\nZ 1 2",
        TAGS="Node a catch_basin\nNode B old\nLink B inlet\nNode Z inlet",
    )
    assert [node.sketch for node in site.nodes] == [pytest.approx((100, 200)), None, None]
    assert [node.kind for node in site.nodes] == ["catch_basin", "manhole", "outfall"]


@pytest.mark.parametrize(
    "divider", ["OVERFLOW 6", "CUTOFF 2 6", "TABULAR curve 6", "WEIR 2 3 3.3 6"]
)
def test_a_dividers_depth_follows_its_settings(read, divider):
    site = read(JUNCTIONS="B 100 8", DIVIDERS=f"A 107 P {divider}")
    assert {node.id: node.rim for node in site.nodes}["A"] == 113


def test_what_is_not_used_is_named(read):
    site = read(VENDOR="x", LOSSES="P 0 0.5 0", ORIFICES="R B O SIDE 0 0.6")
    assert "not SWMM's own, and are ignored: VENDOR." in notes(site)
    assert "loss coefficients count only in its simulation" in notes(site)
    assert "cannot handle R, so" in notes(site)
    assert "loss coefficients" not in notes(read(LOSSES="P 0 0 0"))


@pytest.mark.parametrize(
    ("sections", "message"),
    [
        ({"CONDUITS": ""}, r"has no \[CONDUITS\]"),
        ({"JUNCTIONS": "", "OUTFALLS": ""}, "has no nodes"),
        ({"JUNCTIONS": "A\nB 100 8"}, r"m\.inp:2: The node's invert elevation is missing"),
        ({"JUNCTIONS": "A high 6\nB 100 8"}, r"m\.inp:2: 'high' is not a number"),
        ({"CONDUITS": "P A B 25 0.012 0"}, r"m\.inp:7  pipe P: The conduit's line is incomplete"),
        ({"XSECTIONS": ""}, r"pipe P: .* none under \[XSECTIONS\]"),
        ({"CONDUITS": "P A Z 25 0.012 0 0"}, "There is no node 'Z'"),
        ({"OUTFALLS": "O 90 TIDAL tide"}, r"m\.inp:5: The outfall's stage, tide, is not in"),
    ],
)
def test_faults_are_named(read, sections, message):
    with pytest.raises(InputError, match=message):
        read(**sections)


@pytest.mark.parametrize(
    ("section", "fields"),
    [
        ("RECT_CLOSED 3 5 0 0 2", ("box", 3, 5, 2)),
        ("RECT_CLOSED 3 5 1 0", ("box", 3, 5, 1)),
        ("HORIZ_ELLIPSE 2 3.5 0 0", ("ellipse", 2, 3.5, 1)),
        ("ARCH 2 3.5 0 0", ("arch", 2, 3.5, 1)),
        ("EGG 3 0 0 0", ("other", 3, None, 1)),
        ("DUMMY 0 0 0 0", ("other", None, None, 1)),
    ],
)
def test_each_closed_section(read, section, fields):
    site = read(XSECTIONS=f"P {section}")
    (only,) = site.pipes
    assert (only.shape, only.height, only.width, only.barrels) == fields
    assert ("cannot handle P," in notes(site)) == (only.shape == "other")


@pytest.mark.parametrize("section", ["ARCH 7 0 0 0", "ARCH 7 7 7 0"])
def test_the_code_of_a_standard_size_is_not_taken_for_feet(read, section):
    assert read(XSECTIONS=f"P {section}").pipes[0].height != 7


@pytest.mark.parametrize(
    ("section", "fields"),
    [
        ("RECT_OPEN 3 5 0 0", ("rectangle", 3, 5, None)),
        ("TRIANGULAR 3 15 0 0", ("triangle", 3, None, 2.5)),  # 7.5 ft out in 3 ft
        ("TRIANGULAR 3 0 0 0", ("other", 3, None, None)),
        ("TRAPEZOIDAL 3 5 1.5 1.5", ("trapezoid", 3, 5, 1.5)),
        ("TRAPEZOIDAL 3 0 1.5 1.5", ("triangle", 3, None, 1.5)),
        ("TRAPEZOIDAL 3 5 1.5 4", ("other", 3, None, None)),
        ("PARABOLIC 3 5 0 0", ("other", 3, None, None)),
        ("IRREGULAR creek", ("other", None, None, None)),
    ],
)
def test_each_open_section(read, section, fields):
    (only,) = read(XSECTIONS=f"P {section}").channels
    assert (only.shape, only.height, only.width, only.side_slope) == fields


@pytest.mark.parametrize(("equation", "c"), [("H-W", 130), ("D-W", None)])
def test_a_force_mains_roughness_is_a_c_only_under_hazen_williams(read, equation, c):
    site = read(OPTIONS=f"FORCE_MAIN_EQUATION {equation}", XSECTIONS="P FORCE_MAIN 0.5 130 0 0")
    assert site.pipes[0].hazen_williams_c == c


@pytest.mark.parametrize(
    ("outfall", "tailwater"),
    [("FIXED 30.48", 100), ("TIDAL tide", 110), ("TIMESERIES river", 120), ("FREE", None)],
)
def test_a_tailwater_is_the_highest_stage(read, outfall, tailwater):
    site = read(
        OPTIONS=METRIC,
        OUTFALLS=f"O 20 {outfall}",
        CURVES="tide TIDAL 0 31 6 33.528 12 30",
        TIMESERIES="river 0:00 31 1:00 36.576 2:00 30",
    )
    assert site.nodes[2].tailwater == pytest.approx(tailwater)


PATTERNS = "day HOURLY 0.5 1.5 1\nmonth MONTHLY 1.2 0.8"


@pytest.mark.parametrize(
    ("system", "sections", "key", "litres"),
    [
        ("sanitary", {"DWF": "a FLOW 40 day\nA TSS 200\nB FLOW 0"}, "average_flow", 40),
        ("storm", {"DWF": "A FLOW 40 day month"}, "flow", 72),  # 40 x 1.5 x 1.2
        ("sanitary", {"INFLOWS": 'A FLOW "" FLOW 1 1 40\nB TSS "" CONCEN 1 1 9'}, "flow", 40),
        ("sanitary", {"INFLOWS": 'A FLOW "" FLOW 1 1 40 day'}, "average_flow", 40),
        ("storm", {"INFLOWS": 'A FLOW "" FLOW 1 1 40 day'}, "flow", 60),
    ],
)
def test_steady_inflows(read, system, sections, key, litres):
    (load,) = read(system, OPTIONS=METRIC, PATTERNS=PATTERNS, **sections).loads
    assert (load.node, getattr(load, key)) == ("A", pytest.approx(litres / CFS))


@pytest.mark.parametrize(("factors", "peak"), [("", 40), ("FLOW 1 2.5", 100)])
def test_a_time_series_is_scaled(read, factors, peak):
    series = "storm 0:00 0 0:30 40 1:15 10"
    (load,) = read(OPTIONS=METRIC, INFLOWS=f"A FLOW storm {factors}", TIMESERIES=series).loads
    expected = [(0, 0), (1800, peak / CFS), (4500, peak / 4 / CFS), (4501, 0)]
    assert np.array(load.hydrograph) == pytest.approx(np.array(expected))


@pytest.mark.parametrize(
    ("sections", "loads"),
    [
        (
            {"INFLOWS": "A FLOW gauge", "TIMESERIES": 'gauge FILE "gauge.dat"'},
            [("A", "time series gauge")],
        ),
        # T drains onto S, and the subcatchment B has the name of the node that it drains to.
        (
            {"SUBCATCHMENTS": f"{RAIN}\nT G S 5 100 500 1 0\nB G B 5 100 500 1 0"},
            [("A", "subcatchment S"), ("B", "subcatchment B")],
        ),
        ({"INLET_USAGE": "P grate B"}, [("B", "inlet on P")]),
        ({"GROUNDWATER": "S aquifer B", "RDII": "A UH 20"}, [("B", "groundwater"), ("A", "rdii")]),
        ({"FILES": "USE INFLOWS a.txt\nSAVE HOTSTART b"}, [(n, "an inflows file") for n in "ABO"]),
        ({"FILES": "USE HOTSTART b\nSAVE INFLOWS a.txt"}, []),
    ],
)
def test_inflows_that_only_swmm_can_compute(read, sections, loads):
    assert [(load.node, load.simulated) for load in read("storm", **sections).loads] == loads


def test_a_sewers_wet_weather_inflow_is_named(read):
    assert [load.simulated for load in read(RDII="A UH 20").loads] == ["rdii"]
    site = read(RDII="A UH 20", DWF="A FLOW 1")
    assert [load.average_flow for load in site.loads] == [1]
    assert "[RDII] counts only in the simulation" in notes(site)


def test_pumps_side_by_side_make_one_station(read):
    site = read(
        OPTIONS=METRIC,
        JUNCTIONS="A 107 6\nB 30.48 8",
        PUMPS="One B O steps ON 3 0.9144\nTwo B O head ON 3 0.6096",
        CURVES="steps PUMP2 1 20 2 50 3 35\nhead PUMP3 0 80 6.096 45 15.24 0",
    )
    station = site.nodes[1]
    rated, curved = station.pumps
    assert [(link.id, link.kind) for link in site.links] == [("One", "pump")]
    # The floor is at 100 ft, and the last pump stops 2 ft above it.
    assert (station.kind, station.wet_well_level) == ("lift_station", pytest.approx(102))
    assert rated.flow == pytest.approx(50 / CFS)
    expected = [(0, 50), (45 / CFS, 20), (80 / CFS, 0)]
    assert np.array(curved.curve) == pytest.approx(np.array(expected))


def test_a_pump_curve_keeps_the_points_at_which_flow_rises_as_head_falls(read):
    points = "18.288 -5  15.24 10  12.192 10  9.144 8  6.096 45  6.096 30  3.048 60  -1 90"
    site = read(OPTIONS=METRIC, PUMPS="One B O head", CURVES=f"head PUMP3 {points}")
    expected = [(10 / CFS, 50), (45 / CFS, 20), (60 / CFS, 10)]
    assert np.array(site.nodes[1].pumps[0].curve) == pytest.approx(np.array(expected))


@pytest.mark.parametrize("second", ["*", "short"])
def test_one_pump_without_a_usable_curve_leaves_the_capacity_unknown(read, second):
    site = read(
        PUMPS=f"One B O steps\nTwo B O {second}", CURVES="steps PUMP2 1 20\nshort PUMP3 20 45"
    )
    assert site.nodes[1].pumps == ()
    assert "The pumps at B are ideal or have no usable curve" in notes(site)
