"""What a sheet kept by hand holds: counts, old rows, loss coefficients and mangled slopes."""

import openpyxl
import pytest
from grids import asked, each, gathered, in_line, sheet
from openpyxl.comments import Comment
from openpyxl.styles import Font

from checker import check
from checker.readers import read_site

PIPES = in_line("Size", 18)


@pytest.mark.parametrize(
    ("tables", "question"),
    [
        ([PIPES, "Node,Flow (cfs),Bypass In (cfs) / N0,2, / N1,1,3"], "'Bypass In (cfs)' may be"),
        ([PIPES, "Node,Flow (cfs),Bypass Out (cfs) / N0,2, / N1,1,3"], ""),
        ([in_line("Size,Qty", "18,1", "18,4")], "side by side"),
        ([in_line("Size,Qty", "18,1", "18,5")], ""),
        ([in_line("Size,Qty", "18,1")], ""),
        ([in_line("Size,Barrels,Qty", "18,1,2")], ""),
        ([PIPES, "Node,Qty,Flow (cfs) / N0,3,0.4"], "just one of each row's 'Qty'"),
        ([PIPES, "Node,Qty,Each,Flow (cfs) / N0,3,0.4,1.2"], ""),
        ([PIPES, "Node,Qty,EDU / N0,3,3"], ""),
        ([PIPES, "id,Qty,Rim / N0,3,58"], ""),
        ([PIPES, "id,Invert,Sump Depth / N0,52,0 / N1,49,6"], "'Sump Depth' is not read"),
        ([PIPES, "id,Invert,Sump / N0,52,50 / N1,49,47"], ""),
        ([in_line("Slope (%)", 0.5, 0.736111111)], "0.736111 is what Excel makes of 1:1000."),
        ([in_line("Slope (%)", 0.083333333)], "1:60."),
        ([in_line("Slope (%)", 0.25, 0.7361, 0.736806, 0.0798611)], ""),
        ([in_line("Slope (%),Length,Inv Up,Inv Dn", "0.3333333,300,52,51")], ""),
        ([in_line("Roughness (mm)", 0.6)], '--column "n=none" to go without it'),
    ],
)
def test_a_question(tables, question):
    said = asked(*tables)
    assert question in said if question else not said


@pytest.mark.parametrize(
    ("tables", "answer"),
    [
        ([in_line("Size,Qty", "18,2")], {"barrels": "none"}),
        ([PIPES, "Node,Qty,Flow (cfs) / N0,3,0.4"], {"loads.flow": "Flow (cfs)"}),
        ([in_line("Slope (%)", 0.736111111)], {"slope": "Slope (%)"}),
        ([in_line("Roughness (mm)", 0.6)], {"n": "none"}),
    ],
)
def test_the_answer_that_is_offered_works(tables, answer):
    ((field, heading),) = answer.items()
    assert f'--column "{field}={heading}"' in asked(*tables)
    assert not asked(*tables, **answer)


@pytest.mark.parametrize("heading", ["Manning M", "Manning's M", "Strickler", "kst (m1/3/s)"])
def test_mannings_m_is_the_inverse_of_n(heading):
    draft = gathered(in_line(heading, 80, 0.013, ""))
    assert each(draft, "pipes", "n") == [0.0125, 0.013, None]


def test_total_runoff_is_the_pipes_flow():
    assert each(gathered(in_line("Total Runoff (cfs)", 3, 9)), "pipes", "flow") == [3, 9]


def test_a_loss_coefficient_is_the_upstream_structures_and_the_greater_is_used():
    pipes = in_line("J-Loss Coeff (K)", 0.5, 0, 0.7, 1.5)
    draft = gathered(pipes, "id,Loss Coefficient / N0,0.8 / N1,0 / N2,0.6")
    assert each(draft, "nodes", "junction_k") == [0.8, None, 0.7, 1.5, None]


# By Manning's equation 18 in at 0.5 % carries 7.43 cfs. The old row would take half of the 9 cfs.
@pytest.mark.parametrize("mark", ["struck", "hidden", ""])
def test_an_old_row_does_not_relieve_the_pipe_that_replaced_it(tmp_path, mark):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append(["ID", "From", "To", "Dia (in)", "Length (ft)", "Inv Up", "Inv Dn", "n"])
    for row in (
        ["P0", "Z", "A", 24, 200, 106, 104],
        *([id_, "A", "B", 18, 200, 104, 103] for id_ in "PR"),
    ):
        sheet.append([*row, 0.013])
    sheet["A2"].font = Font(strike=False, bold=True)
    sheet["D3"].font = Font(strike=mark == "struck")
    sheet.row_dimensions[2].hidden = True
    sheet.row_dimensions[3].hidden = mark == "hidden"
    for row in (["Node", "Flow (cfs)"], ["Z", 9]):
        (book["Loads"] if "Loads" in book else book.create_sheet("Loads")).append(row)
    book.save(path := tmp_path / "pipes.xlsx")
    result = check(path, system="storm", fixes="none")
    needs = {item.missing for item in result.not_checked if "struck-out row from A" in item.missing}
    assert bool(needs) is bool(mark)
    said = " ".join(result.notices)
    assert ("struck out in row 3 is read" in said) is (mark == "struck")
    assert "taken as parallel pipes: P, R." in said


def test_a_comment_is_named(tmp_path):
    book = openpyxl.Workbook()
    for row in (["From", "To", "Dia (in)"], ["A", "B", 18]):
        book.active.append(row)
    book.active["A2"].comment = Comment("see the plans", "")
    book.active["C2"].comment = Comment("R&R:\nnow 15 in", "")
    book.save(path := tmp_path / "pipes.xlsx")
    assert [item.text for item in read_site(path).origin.unread] == [
        "see the plans",
        "R&R: now 15 in",
    ]


LEVELS = "Rim Up,Rim Dn"


@pytest.mark.parametrize(
    ("tables", "notice"),
    [
        ([in_line("Q (cfs),Capacity (cfs)", "4,4", "4,0", "4,3.9")], "p:4 over its capacity"),
        ([in_line("Q (cfs),Full Flow (gpm)", "2,898", "2,897")], "p:3 over its capacity"),
        ([in_line("Q,Capacity", "2,2", "2,1.9")], "p:3 over its capacity"),
        ([in_line("Q (cfs),Inlet Capacity (cfs)", "4,3")], ""),
        ([in_line("Size,Capacity (cfs)", "18,3")], ""),
        ([in_line("Q/Qfull", 1, 1.01)], "p:3 over its capacity"),
        ([in_line("Q/Qfull", 100, 101)], "p:3 over its capacity"),
        ([in_line("% Full", 2, 4)], ""),
        ([in_line(f"{LEVELS},HGL", "58,57,58", "57,56,57.1")], "p:3 with water above its rim"),
        ([in_line(f"{LEVELS},HGL (Out)", "58,57,57", "57,56,56.1", "56,55,")], "p:3 with water"),
        ([in_line(f"{LEVELS},HGL", "0,57,58")], ""),
        ([in_line("Size,Material", "18,HDPE DR 11")], "HDPE DR 11 is sized by its outside"),
        ([in_line("Size,Material", "18,PVC SDR 35")], ""),
        ([in_line("Inside Dia,Material", "18,HDPE DR 11")], ""),
        ([in_line("Flow (gpm)", 90) + " / Note: average daily"], "is not peaked"),
        ([in_line("Flow (gpm),Basis", "90,Avg day")], "is not peaked"),
        ([sheet(in_line("Flow (gpm)", 90), "line_adwf.csv")], "is not peaked"),
        (["ADWF by gauge /  / " + in_line("Flow (gpm)", 90)], "is not peaked"),
        (["ADWF by gauge /  / " + in_line("Flow (gpm),Avg Flow (gpm)", "90,30")], ""),
        ([in_line("Flow (gpm),Avg Slope", "90,")], ""),
        ([in_line("d/D", 0.99, 1)], "p:3 flowing full"),
        ([in_line("d/D", 99, "Full")], "p:3 flowing full"),
        ([PIPES, "id,Rim,HGL / N0,58,58.1"], "m:2 with water above"),
        ([PIPES, "Node,Flow (cfs),Capacity (cfs) / N0,4,3"], ""),
        ([in_line("Slope", 0.03)], "so 0.03 is 3 %"),
        ([in_line("Slope", 0.029)], ""),
        ([in_line("Slope,Length,Inv Up,Inv Dn", "0.03,100,55,52")], ""),
        ([in_line("Size (in)", "12x12", "12x11", "12'x12'")], "sides of N0-N1 are taken"),
        ([in_line("Span (ft),Rise (ft)", "12,12")], ""),
        ([PIPES, "id,Invert,Type / N1,50,Drop MH"], "a drop manhole has one invert"),
        ([in_line("Inv Dn", 53), "id,Invert,Type / N1,50,Drop MH"], ""),
        ([PIPES, "Node,Area,C,Flow (cfs) / N0,2,0.5,1 / N0,2,0.5,"], "is loaded by the first"),
        ([PIPES, "Node,Area,C,Flow (cfs) / N0,2,0.5,1"], ""),
        ([PIPES, "ADWF / Node,Population,Peak Flow (gpm) / N0,900,50"], "beside it adds none"),
        ([in_line("Size,Check", "18,OK", "18,NG")], "p:3 as failing"),
        ([in_line("Dia (in),Height (in)", "18,12")], "'Height (in)' is less"),
        ([in_line("Inv Up,Inv Dn", "52,51"), "id,Inv In / N1,50.9"], "inlet invert is below"),
        ([PIPES, sheet("Node,Flow / N0,850 / N0,1.200", decimal_comma=True)], "1.200 under 'Flow'"),
        ([PIPES, sheet("Node,Flow / N0,0.850 / N0,1.200", decimal_comma=True)], ""),
        ([PIPES, "Node,Flow / N0,850 / N0,1.200"], ""),
        ([in_line("Length,Station", "200,900", "200,700", "90,400")], "stations at p:3"),
        (
            [in_line("Length", 200, 200), "id,Rim,Sta / N0,58,9+00 / N1,57,7+00 / N2,56,4+00"],
            "at p:3",
        ),
        ([in_line("Length,Sta Up,Sta Dn", "100,108,0", "200,318,108")], ""),
        ([in_line("Length,Sta Up,Sta Dn", "100,300,0", "100,600,300")], ""),
        ([in_line("Size,Sta Up,Sta Dn", "18,300,0")], ""),
        ([in_line("Size,n", "18,0.024", "18,")], "'n' gives nothing at p:3"),
        ([in_line("Size,Material", "18,CMP", "18,")], "'Material' gives nothing at p:3"),
        ([in_line("Size,n,Material", "18,0.024,CMP", "18,0.024,")], ""),
        ([in_line("Size,n", "18,TBD", "18,0.024")], "at p:2"),
        ([in_line("Size,n", "18,", "18,-")], ""),
        ([in_line("Total Area,C", *(f"{area},0.5" for area in range(1, 7)))], "each row's own"),
        ([in_line("Total Area,C", *(f"{area},0.5" for area in range(1, 8)))], ""),
        (["from,to,Q (cfs),Pumped (cfs) / A,C,2, / B,C,6, / C,D,7,4"], "seems to leave out"),
        (["from,to / A,B / C,D / E,F", "id,Type / B,Outfall / A, / C, / D, / E, / F,"], ""),
        ([in_line("Size,Span,Rise", "18,,", ",48,36")], ""),
    ],
)
def test_a_tables_own_results_stations_and_blanks_may_cast_doubt_on_it(tables, notice):
    draft = gathered(*tables, system="sanitary" if "ADWF" in str(tables) else "storm")
    assert [notice in each for each in draft.notices] == [True] * bool(notice)


def test_a_title_may_give_a_unit_in_brackets():
    draft = gathered(PIPES, "Areas (ha) /  / Node,Area,C / N0,1.3,0.8")
    assert each(draft, "loads", "area") == pytest.approx([139931], rel=1e-4)


def test_the_unit_of_another_column_is_no_title():
    draft = gathered(PIPES, "Node,Area,C,Flow Area (sf) / N0,2,0.8,")
    assert each(draft, "loads", "area") == pytest.approx([87120])


def test_half_a_pipe_is_not_a_circle():
    assert each(gathered(in_line("Size,Shape", "18,Half round")), "pipes", "shape") == ["other"]
