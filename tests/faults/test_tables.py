"""Ordinary spreadsheets that are easily misread. The files are invented."""

from pathlib import Path

import pytest
from helpers import failing

from checker import InputError, check

FOLDER = Path(__file__).parent / "tables"


def run(stem, ruleset=None, **options):
    files = sorted(FOLDER.glob(f"{stem}.*"))
    return check(files, ruleset, **{"units": "us", "fixes": "none"} | options)


def pipes(result, *names):
    return [tuple(getattr(pipe, name) for name in names) for pipe in result.site.pipes]


def said(result):
    return "\n".join(result.assumptions)


def test_a_row_of_data_is_never_the_headings():
    result = run("heading-row")
    assert pipes(result, "id") == [("A",), ("B",)]
    assert failing(result, "basic.crown-above-rim") == ["MH-1"]  # 104 + 8 / 12 is over 104.3


def test_tables_join_by_the_column_that_the_pipes_use():
    result = run("id-and-label")
    assert pipes(result, "id", "length") == [("CO-1", 200), ("CO-2", 250)]
    assert failing(result, "basic.crown-above-rim") == ["MH-1"]  # 104 + 1.5 is over 104.9


def test_cir_is_a_circle():
    # Full, it carries 1.486 / 0.013 x 1.767 x 0.375^(2/3) x 0.005^(1/2) = 7.4 cfs, and not 14.
    assert failing(run("shape-cir", system="storm"), "basic.over-capacity") == ["A"]


def test_a_running_average_is_not_summed_again():
    # 22,325 gpd is 0.03454 cfs, and the peaking factor is 2.87.
    assert run("running-average", "emwd").pipes["3-4"]["flow"] == pytest.approx(0.099, abs=5e-4)


def test_a_pipe_carries_the_total_and_not_the_increment():
    assert run("incr-total").pipes["3-4"]["flow"] == pytest.approx(8.7)


def test_rows_may_be_manholes():
    result = run("manhole-rows")
    slopes = [figures["slope"] for figures in result.pipes.values()]
    assert slopes == [pytest.approx(1 / 200), pytest.approx(1 / 200), None]
    assert [node.rim for node in result.site.nodes] == [112, 111, 110, None]


def test_a_depth_of_flow_is_not_the_diameter():
    sizes = [pipe.diameter * 12 for pipe in run("depth-as-diameter").site.pipes]
    assert sizes == pytest.approx([8, 10, 12])


@pytest.mark.parametrize(("stem", "flows"), [("tabulation", (7.3, 4.8)), ("summary", (14, 3))])
def test_a_report_of_numbered_lines(stem, flows):
    result = run(stem, system="storm")
    assert pipes(
        result, "from_node", "to_node", "invert_up", "invert_down", "diameter", "flow"
    ) == [
        ("1", "End", 101, 100, 1.5, flows[0]),
        ("2", "1", 102, 101.25, 1.25, flows[1]),
    ]


def test_each_line_has_its_own_outfall():
    result = run("two-outfalls", system="storm")
    assert [node.rim for node in result.site.nodes if node.kind == "outfall"] == [104, 125]
    assert not result.findings


@pytest.mark.parametrize(
    ("stem", "note"), [("inactive", "left out: CO-3"), ("hidden-sheet", "Old layout is hidden")]
)
def test_what_is_no_part_of_the_design_is_left_out(stem, note):
    result = run(stem)
    assert (len(result.pipes), list(result.findings)) == (2, [])
    assert note in said(result)


def test_a_pipe_drawn_against_its_flow_is_turned_round():
    result = run("flow-direction")
    assert pipes(result, "from_node", "to_node", "invert_up")[1] == ("SD-2", "SD-3", 102.9)
    assert not failing(result, "basic.slope-mismatch")
    first = result.site.nodes[0]
    assert (first.rim, first.x, first.y) == (104.9, 5000, 1000)
    assert failing(result, "basic.bad-row") == ["MH-1"]


def test_error_cells_are_named():
    first, second = (item for item in run("error-cells").findings if item.rule == "basic.bad-row")
    assert "Inv Down: The cell shows #REF!" in first.message
    assert "Dia (in): The cell shows #DIV/0!" in second.message


def test_a_slope_that_the_inverts_match_to_their_last_digit_is_the_slope():
    # At 0.40 % the pipes fall 0.094 and 0.533 ft, which the inverts give as 0.09 and 0.53.
    result = run("min-slope-rounding", "emwd")
    assert [figures["slope"] for figures in result.pipes.values()] == pytest.approx([0.004] * 2)
    assert not failing(result, "emwd.min-slope")


def test_a_slope_may_be_between_manhole_faces():
    # 0.40 ft over the 36 ft between the faces of 4 ft manholes is 1.11 %.
    assert not failing(run("face-to-face"), "basic.slope-mismatch")


@pytest.mark.parametrize(
    ("first", "second", "below", "system", "short"),
    [
        (10, 9, 17, "sanitary", False),
        (10, 9, 17, "storm", True),
        (10, 9, 14, "sanitary", True),  # under three quarters of 19
        (10, 1, 9.5, "sanitary", True),  # under the larger branch
    ],
)
def test_sanitary_peaks_do_not_add(write, first, second, below, system, short):
    text = (FOLDER / "falling-peak-factor.csv").read_text()
    for old, new in (("10.0", first), ("9.0", second), ("17.0", below)):
        text = text.replace(f",{old}", f",{new}")
    result = check(write("p.csv", text), system=system, fixes="none")
    assert failing(result, "basic.given-flow-too-low") == ["3"] * short


def test_manholes_with_one_label_are_told_apart_by_place():
    result = run("repeated-label", units="si")
    assert pipes(result, "from_node", "to_node") == [("K-2", "K-2 (2)"), ("K-2 (2)", "K-1")]
    assert failing(result, "basic.bad-row") == ["K-2 (2)"]
    assert result.pipes["S1"]["slope"] == pytest.approx(0.2 / 40)


def test_dwellings_beside_their_flow_are_counted_once():
    result = run("edu-and-flow", "emwd")
    assert [(load.edu, load.average_flow) for load in result.site.loads] == [
        (40, None),
        (25, None),
        (30, None),
    ]
    assert "both 'EDU' and 'Average Flow (gpd)'" in said(result)


def test_sizes_as_plans_call_them_out():
    assert pipes(
        run("sizes", system="storm"), "barrels", "shape", "diameter", "width", "height"
    ) == [
        (1, "circle", 2, None, None),
        (2, "circle", 2, None, None),
        (1, "box", None, 6, 4),
        (1, "ellipse", None, pytest.approx(38 / 12), 2),
    ]


@pytest.mark.parametrize(
    ("stem", "cause"), [("two-sheets", "list the same pipes"), ("header-only", "but no rows")]
)
def test_one_message_names_the_cause(stem, cause):
    with pytest.raises(InputError, match=cause) as caught:
        run(stem)
    assert len(caught.value.problems) == 1


def test_the_option_that_is_named_picks_a_sheet(cli):
    path = str(FOLDER / "two-sheets.xlsx")
    assert '--sheet "Sewer (wet weather)"' in cli(path).err
    assert cli(path, "--sheet", "Sewer (wet weather)").code == 0
    assert "Did you mean 'Sewer'" in cli(path, "--sheet", "Sewers").err
