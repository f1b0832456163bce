"""The edges of how a SWMM file's series, pumps and omissions are read."""

import pytest

from checker.readers import read_site

SECTIONS = {
    "JUNCTIONS": "A 101 6\nB 100 8",
    "OUTFALLS": "O 90 FREE",
    "CONDUITS": "P A B 100 0.012 0 0\nQ B O 100 0.012 0 0",
    "XSECTIONS": "P CIRCULAR 1.5 0 0 0\nQ CIRCULAR 1.5 0 0 0",
}
DAY = "START_DATE 01/02/2020\nEND_DATE 01/03/2020"
CURVE = "C PUMP2 30 5"


@pytest.fixture
def read(write):
    def site(system=None, **sections):
        text = "".join(f"[{name}]\n{lines}\n" for name, lines in (SECTIONS | sections).items())
        return read_site(write("m.inp", text), system=system)

    return site


def said(site):
    return "\n".join((*site.origin.notes, *site.origin.notices))


def test_a_metric_surcharge_depth(read):
    site = read(OPTIONS="FLOW_UNITS LPS", JUNCTIONS="A 101 6 0 3.048\nB 100 8")
    assert site.nodes[0].cover_head == pytest.approx(10)


@pytest.mark.parametrize(
    ("junction", "options", "starts"),
    [
        ("6", "", False),
        ("6 0 4", "", True),
        ("0", "", True),
        ("6 0 0 90", "ALLOW_PONDING YES", True),
    ],
)
def test_the_depth_that_a_wet_well_can_reach(read, junction, options, starts):
    nodes = f"A 101 6\nB 100 8\nW 95 {junction}"
    site = read(OPTIONS=options, JUNCTIONS=nodes, PUMPS="K W A C OFF 8 1", CURVES=CURVE)
    assert bool(site.nodes[2].pumps) == starts


def test_a_series_of_pump_settings_counts_at_its_highest(read):
    site = read(
        JUNCTIONS="A 101 6\nB 100 8\nW 95 6",
        PUMPS="K W A C ON 0 0",
        CURVES=CURVE,
        TIMESERIES="T 0 0.5 1 2",
        CONTROLS="RULE 1\nIF SIMULATION TIME > 0\nTHEN PUMP K SETTING = TIMESERIES T",
    )
    assert [item.flow_below for item in site.unmodelled] == [("A",)]


def test_one_series_that_peaks_before_the_run_moves_the_clock_of_all(read):
    series = "S 01/01/2020 22:00 0 23:00 9\nS 01/02/2020 1:00 0\nT 01/02/2020 1:00 0 2:00 4 3:00 0"
    site = read(OPTIONS=DAY, TIMESERIES=series, INFLOWS="A FLOW S\nB FLOW T")
    peaks = [max(load.hydrograph, key=lambda point: point[1]) for load in site.loads]
    assert peaks == [(3600, 9), (4 * 3600, 4)]


def test_a_series_that_dips_below_zero_is_named(read):
    site = read(TIMESERIES="S 0 0 1 4 2 -1", INFLOWS="A FLOW S")
    assert "The negative part of the inflow at A" in said(site)


@pytest.mark.parametrize(("losses", "beyond"), [("1 1", True), ("0.5 1", False)])
def test_entry_and_exit_losses_are_added(read, losses, beyond):
    site = read(LOSSES=f"P {losses} 0")
    assert (bool(site.unmodelled), "only when it is run" in said(site)) == (beyond, beyond)


def test_one_long_line_among_others_is_named(read):
    assert "ignored: JUNCTIONS." in said(read(JUNCTIONS="A 101 6 0 0 0 7\nB 100 8"))


def test_mixed_loads_are_each_offered_a_run(read):
    site = read("sanitary", DWF="A FLOW 1", SUBCATCHMENTS="S G B 5 100 500 1 0")
    assert "Some of this model's flows" in said(site)
    assert "need a peaking factor" in said(site)


@pytest.mark.parametrize(
    ("sections", "system", "guessed"),
    [
        ({"SUBCATCHMENTS": "S G B 5 100 500 1 0"}, "storm", False),
        ({"SUBCATCHMENTS": "S G B 5 100 500 1 0", "DWF": "A FLOW 1"}, "storm", True),
        ({}, "storm", True),
    ],
)
def test_only_runoff_alone_settles_the_system(read, sections, system, guessed):
    site = read(**sections)
    assert (site.system, "does not state its system" in said(site)) == (system, guessed)


@pytest.mark.parametrize(("flow", "shares"), [(1, [1, 0]), (4, [0.5, 0.5]), (0, [None, None])])
def test_a_divider_whose_table_has_a_level_part(read, flow, shares):
    site = read(
        OPTIONS="FLOW_ROUTING KINWAVE",
        JUNCTIONS="A 101 6",
        DIVIDERS="B 100 R TABULAR D 8",
        CURVES="D DIVERSION 0 0 2 0 6 4",
        OUTFALLS="O 90 FREE\nO2 90 FREE",
        CONDUITS=SECTIONS["CONDUITS"] + "\nR B O2 100 0.012 0 0",
        XSECTIONS=SECTIONS["XSECTIONS"] + "\nR CIRCULAR 1.5 0 0 0",
        INFLOWS=f'A FLOW "" FLOW 1 1 {flow}',
    )
    assert [item.share for item in site.pipes[1:]] == shares
