"""SWMM models that are easily misread. Where SWMM can say what a file means, it is the judge."""

import tempfile
from pathlib import Path

import pytest
from helpers import failing, unchecked

from checker import InputError, check
from checker.simulation import engine
from checker.simulation.engine import _wait_for_worker
from checker.simulation.inp import Inp
from checker.simulation.own_model import runnable

pytestmark = pytest.mark.usefixtures("swmm_here")
MODELS = Path(__file__).parent / "models"
CAPACITY, RIM, FLOODING = "basic.over-capacity", "basic.water-above-rim", "basic.flooding"
INFLOW = 'A FLOW "" FLOW 1 1 2'
P1 = "P1 CIRCULAR 1.5 0 0 0"


@pytest.fixture
def model(write):
    """Checks a model of the folder, after replacing pieces of its text and adding `more`."""

    def checked(name, *changes, more="", end="01:00", system="storm", simulate=False):
        text = (MODELS / f"{name}.inp").read_bytes().decode()
        for old, new in (("END_TIME 06:00", f"END_TIME {end}"), *changes):
            assert old in text
            text = text.replace(old, new)
        path = write("m.inp", "")
        path.write_bytes((text + more).encode())
        return check(path, system=system, simulate=simulate, fixes="none")

    return checked


@pytest.fixture
def plain(model):
    """Two 18 in pipes at 0.5 %, from A through B to O, with 2 cfs at A."""
    return lambda *changes, **options: model("cr-in-comment", *changes, **options)


def flows(result):
    return {id_: result.pipes[id_]["flow"] for id_ in result.pipes}


def said(result):
    return "\n".join(result.assumptions)


@pytest.mark.parametrize("name", ["big-coordinates", "cr-in-comment", "inch-mark", "long-series"])
def test_a_model_that_swmm_opens_runs(model, name):
    result = model(name, end="06:00")
    assert (result.findings, result.not_checked) == ((), ())
    assert list(flows(result).values()) == pytest.approx([2, 2])


def test_a_stage_file_is_read():
    result = check(MODELS / "stage-file.inp", fixes="none")
    assert (result.site.nodes[2].tailwater, result.not_checked) == (99, ())


@pytest.mark.parametrize("text", [None, "0:00 98.5\n1:00 high\n"])
def test_without_its_stages_no_level_is_checked(model, write, text):
    if text:
        write("stage-file.dat", text)
    assert set(unchecked(model("stage-file"), RIM)) == {"A", "B"}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("tab-and-space", {"P1": 2, "P2": 11}),
        ("duplicate-inflow", {"P1": 5, "P2": 5}),
        ("divider", {"P1": 2, "P2": 2, "P3": 3}),
        ("negative-inflow", {"P1": 9, "P2": None}),
        ("storage", {"P1": 15, "P2": None}),
    ],
)
def test_the_steady_flows(model, name, expected):
    assert flows(model(name)) == pytest.approx(expected)


@pytest.mark.parametrize(
    "change",
    [
        ("FLOW_UNITS CFS", "flow_units gpm\nFLOW_UNITS_2 cfs_"),
        (INFLOW, 'a flows "" FLOW 7 7 3'),
        (INFLOW, INFLOW + "\n[DWF]\nA FLOW 1\nA FLOW 2 X Y\n[PATTERNS]\nX DAILY 3\nY DAILY 0.5"),
        (INFLOW, INFLOW + "\n[DWF]\nA FLOW 2 W\n[PATTERNS]\nW WEEKEND" + " 0.5" * 24),
        (INFLOW, "A FLOW S FLOW 9 1.5\n[TIMESERIES]\nS 0 0 0.25 2\nS 0:45 2 0:50:30 1"),
        (
            INFLOW,
            "A FLOW S\n[TIMESERIES]\nS" + "".join(f" {n / 40} 2" for n in range(20)) + " 0.7 6",
        ),
        (INFLOW, 'A FLOW S FLOW 1 "" 3\n[TIMESERIES]\nS 0 2 1 2'),
    ],
)
def test_the_load_is_the_inflow_that_swmm_takes(plain, monkeypatch, change):
    runs, real = [], engine.run
    monkeypatch.setattr(engine, "run", lambda *given: runs.append(real(*given)) or runs[-1])
    plain(change, simulate=True)
    assert flows(plain(change))["P1"] == pytest.approx(runs[0]["inflow"][0], rel=1e-3)


def test_a_tab_may_part_names_that_hold_spaces(plain):
    result = plain(
        ("A 100 8", "MH 1\t100\t8"),
        ("P1 A B 200 0.013 0 0", "Pipe 1\tMH 1\tB\t200\t0.013 0 0"),
        (P1, "Pipe 1\tCIRCULAR\t1.5\t0\t0\t0"),
        (INFLOW, 'MH 1\tFLOW\t""\tFLOW\t1\t1\t2'),
    )
    assert flows(result) == {"Pipe 1": 2, "P2": 2}


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        ("0:10 4 0:20 0", [(0, 0), (599, 0), (600, 4), (1200, 0)]),
        ("12/31/2019 23:50 0 01/01/2020 0:10 4 0:20 0", [(0, 2), (600, 4), (1200, 0)]),
        ("0:00 0 2:00 4", [(0, 0), (7200, 4)]),
        # A storm that the run misses is still a load.
        ("06/01/2019 0:00 0 0:10 4 0:20 0", [(0, 0), (600, 4), (1200, 0)]),
        ("06/01/2021 0:00 0 0:10 4 0:20 0", [(0, 0), (600, 4), (1200, 0)]),
    ],
)
def test_a_series_is_timed_from_the_start_of_the_run(plain, points, expected):
    (load,) = plain((INFLOW, f"A FLOW S\n[TIMESERIES]\nS {points}")).site.loads
    assert list(load.hydrograph) == expected


def test_series_keep_their_own_clock():
    result = check(MODELS / "series-shift.yaml", simulate=True, fixes="none")
    assert result.pipes["P2"]["peak_flow"] == pytest.approx(9.6, abs=0.3)


def test_a_long_step_keeps_its_peak(model):
    assert flows(model("long-step", simulate=True))["P1"] > 9


def test_the_flow_below_a_pond_is_simulated(model):
    assert "check-design m.inp --simulate" in model("storage").notices[0]
    result = model("storage", end="06:00", simulate=True)
    assert flows(result)["P2"] == pytest.approx(1, abs=0.3)
    assert not result.notices


@pytest.mark.parametrize(
    ("shape", "flow"),
    [
        ("FUNCTIONAL 0 0 12.6", 15),
        ("FUNCTIONAL 4 2 0", None),  # 4 x 8^2 = 256 sq ft
        ("CYLINDRICAL 6 6 0", 15),
        ("PYRAMIDAL 6 6 1", None),  # 22 ft square at the top
        ("PYRAMIDAL 6 6 0.25", 15),  # 10 ft square
        ("TABULAR K\n[CURVES]\nK STORAGE 0 20 8 20", 15),
        ("TABULAR K\n[CURVES]\nK STORAGE 0 20 8 900", None),
    ],
)
def test_a_storage_node_the_size_of_a_manhole_is_one(model, shape, flow):
    assert flows(model("storage", ("FUNCTIONAL 0 0 40000", shape)))["P2"] == flow


@pytest.mark.parametrize(
    "changes",
    [(), (("LINK_OFFSETS ELEVATION", ""), ("0 99\n", "-2 0\n"), ("0.013 99 98", "0.013 0 0"))],
)
def test_an_end_below_its_node_is_raised(model, changes):
    result = model("negative-offset", *changes)
    assert (result.site.pipes[0].invert_up, result.findings) == (100, ())
    assert "An end of P1 lies below its node's floor" in said(result)


def test_a_culvert_is_no_bare_pass(model):
    assert failing(model("culvert"), RIM) == ["A"]
    assert failing(model("culvert", simulate=True), FLOODING) == ["A"]


RULE = """[CONTROLS]
RULE R
IF NODE A DEPTH > 1
AND CONDUIT P1 STATUS = OPEN
THEN CONDUIT P2 STATUS = CLOSED"""


@pytest.mark.parametrize(
    ("change", "no_flow", "no_level"),
    [
        (("P2 B O 200 0.013 0 0", "P2 B O 200 0.013 0 0 0 1"), {"P2"}, {"A", "B"}),
        (("P2 B O 200 0.013 0 0", "P2 B O 200 0.013 0 0 1 0"), set(), set()),
        ((INFLOW, f"{INFLOW}\n{RULE}"), {"P2"}, {"A", "B"}),
        ((INFLOW, f"{INFLOW}\n[LOSSES]\nP1 0 0 0.2"), set(), {"A"}),
        ((INFLOW, f"{INFLOW}\n[LOSSES]\nP1 0.6 1 0"), set(), {"A"}),
        ((INFLOW, f"{INFLOW}\n[LOSSES]\nP1 9 9 9\nP1 0.5 1 0 YES 2"), set(), set()),
    ],
)
def test_what_is_not_modelled_is_not_checked(plain, change, no_flow, no_level):
    result = plain(change)
    assert (set(unchecked(result, CAPACITY)), set(unchecked(result, RIM))) == (no_flow, no_level)


def test_what_changes_no_steady_result_is_named(plain):
    more = "[LOSSES]\nP1 0 0 0 YES 0\nP2 0 0 0 NO 2\n[OPTIONS]\nALLOW_PONDING YES\nMIN_SLOPE 1"
    notes = said(plain(("B 99 8", "B 99 8 0 0 500 7"), more=more))
    for words in ("gate at P1 ", "Seepage at P2 ", "rim at B ", "MIN_SLOPE", "ignored: JUNCTIONS."):
        assert words in notes


def test_a_surcharge_depth_is_a_bolted_cover(model):
    assert model("sealed").findings == ()
    # The water stands just above 103 ft, and this cover lifts at 101 + 1.5 ft.
    weak = model("sealed", ("B 99 2 4 50", "B 99 2 4 1.5"))
    assert failing(weak, "basic.water-lifts-cover") == ["B"]


def test_a_pipe_that_climbs_from_a_pump_is_a_force_main(model):
    result = model("rising-main", simulate=True)
    assert [pipe.kind for pipe in result.site.pipes] == ["gravity", "force_main"]
    assert result.findings == ()


@pytest.mark.parametrize("change", [("C 90 0 0 100", "C 90 6"), ("O 109", "O 89")])
def test_a_pipe_that_falls_or_would_spill_is_no_force_main(model, change):
    assert model("rising-main", change).site.pipes[1].kind == "gravity"


def test_an_outfall_for_runoff_alone_is_no_stray_node(model):
    result = model("runoff-outfall", end="02:00", simulate=True)
    assert (list(result.nodes), result.findings) == (["A", "B", "O"], ())
    stray = model("runoff-outfall", ("S2 G O2", "S2 G A"))
    assert failing(stray, "basic.stray-node") == ["O2"]
    assert stray.notices == (
        "This model's flows come only from running it: check-design m.inp --simulate",
    )


def test_a_normal_outfall_stands_at_normal_depth(model):
    # At 0.05 % the pipe carries 2.35 cfs full; 2 cfs is 85 % of that, and flows 0.71 x 1.5 ft deep.
    assert model("normal-outfall").pipes["P2"]["hgl_down"] == pytest.approx(99.96, abs=0.01)


@pytest.mark.parametrize(
    ("law", "diverted"),
    [
        ("CUTOFF 6 8", 0),
        ("TABULAR K 8\n[CURVES]\nK DIVERSION 0 0 10 8", 4),
        ("TABULAR K 8\n[CURVES]\nK DIVERSION 0 0 3 0 5 5", None),  # P1 peaks at 3 cfs of inflow
        ("OVERFLOW 8", None),
        ("WEIR 1 2 3.3 8", None),
    ],
)
def test_each_dividers_law(model, law, diverted):
    assert flows(model("divider", ("CUTOFF 2 8", law)))["P3"] == pytest.approx(diverted)


def test_under_the_dynamic_wave_a_divider_is_a_junction(model):
    assert [p.share for p in model("divider", ("KINWAVE", "DYNWAVE")).site.pipes] == [None] * 3


@pytest.mark.parametrize(
    ("section", "inches"),
    [
        ("HORIZ_ELLIPSE 1.167 1.917 1 0", (14, 23)),
        ("VERT_ELLIPSE 23 0 0 0", (180, 116)),
        ("ARCH 5 5 18 0", (13, 17)),
    ],
)
def test_a_size_code_is_a_standard_size(model, section, inches):
    pipe = model("size-code", ("HORIZ_ELLIPSE 1.167 1.917 1 0", section)).site.pipes[0]
    assert (pipe.height * 12, pipe.width * 12) == pytest.approx(inches)


def test_an_unknown_size_code_is_refused(plain):
    with pytest.raises(InputError, match="no size code 24"):
        plain((P1, "P1 HORIZ_ELLIPSE 24 0 0 0"))


def test_a_sewer_with_no_peaking_factor_is_offered_its_patterns(model):
    assert "the model's own patterns" in model("tab-and-space", system="sanitary").notices[0]


def test_the_engine_is_handed_no_accented_path(tmp_path, monkeypatch):
    folder = tmp_path / "Région 雨"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    (folder / "pluie d'été.dat").write_text("G1 2020 1 1 0 0 1\n")
    text = (MODELS / "runoff-outfall.inp").read_text().replace("06:00", "02:00")
    text = text.replace("TIMESERIES R", 'FILE "pluie d\'été.dat" G1 IN')
    (folder / "m.inp").write_text(text, encoding="utf-8")
    handed = []

    def watched(where, limit):
        handed.append(str(where) + (where / "model.inp").read_text(encoding="utf-8"))
        return _wait_for_worker(where, limit)

    monkeypatch.setattr(engine, "_wait_for_worker", watched)
    result = check(folder / "m.inp", simulate=True, fixes="none")
    assert handed[0].isascii()
    assert flows(result)["P1"] == pytest.approx(2.02, rel=0.03)  # an inch an hour on 2 paved acres


@pytest.mark.parametrize(
    ("more", "diverted"), [("", None), ("pipes: [{id: P1, share: 0.2}, {id: P3, share: 0.8}]", 8)]
)
def test_a_dividers_shares_do_not_hold_for_other_loads(write, more, diverted):
    write("m.inp", (MODELS / "divider.inp").read_text())
    site = write("s.yaml", f"network: m.inp\nloads: [{{node: A, flow: 5}}]\n{more}")
    assert flows(check(site, fixes="none"))["P3"] == diverted


def test_a_divider_takes_the_flow_of_the_pipes_above_it(model):
    more = """[JUNCTIONS]
T 102 8
U 101 8
[CONDUITS]
PT T U 200 0.013 0 0
PU U A 200 0.013 0 0
[XSECTIONS]
PT CIRCULAR 1.5 0 0 0
PU CIRCULAR 1.5 0 0 0
[DWF]
T FLOW 1
U FLOW 0.5
"""
    found = flows(model("divider", more=more))
    assert (found["P1"], found["P3"]) == pytest.approx((2, 5 + 1 + 0.5 - 2))


@pytest.mark.parametrize("more", ["[RDII]\nA UH 20", "[GROUNDWATER]\nS aquifer B"])
def test_a_sewers_wet_weather_inflow_is_said_to_need_a_run(plain, more):
    notices = plain(more=f"{more}\n[DWF]\nA FLOW 1", system="sanitary").notices
    assert "counts only when it is run" in notices[0]


def test_a_run_reads_the_models_files_and_writes_none(write):
    text = '[OPTIONS]\nTEMPDIR here\n[FILES]\nSAVE HOTSTART out.hsf\nUSE HOTSTART "été 1.hsf"'
    path = write("m.inp", text)
    model, files = runnable(Inp.read(path, []))
    assert model.split() == ["[OPTIONS]", "[FILES]", "USE", "HOTSTART", "1-_t__1.hsf"]
    assert files == {"1-_t__1.hsf": path.parent / "été 1.hsf"}
