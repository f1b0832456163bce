"""Figures that are not read are named at the top of the result, whatever their headings."""

import pytest
from grids import gathered, in_line, sheet

from checker import check
from checker.model.reading import Unread, unread_notice

PIPES = in_line("Size", 18)


def unread(*tables, **more):
    return [item.text or f"all of {item.source}" for item in gathered(*tables, **more).unread]


@pytest.mark.parametrize(
    "heading",
    [
        *("Bypass In", "Lots", "Drainage Area", "Silt Depth (in)", "Drop Invert", "Zufluss"),
        *("Pump Capacity", "Street Flow", "Rev Invert", "Headloss", "Start X", "Total"),
    ],
)
def test_a_column_of_figures_is_named(heading):
    assert unread(in_line(f"Size,{heading}", "18,", "18,0.4")) == [heading]


@pytest.mark.parametrize(
    "heading",
    ["Full Flow (cfs)", "Velocity fps", "d/D", "Q/Qfull", "Sta Up", "Unit Cost"],
)
def test_a_result_or_a_place_is_not(heading):
    assert not unread(in_line(f"Size,{heading}", "18,0.4"))


@pytest.mark.parametrize(
    ("cell", "is_named"),
    [
        *((cell, True) for cell in ("2", 2, -0.5, ".5", "plus 400 gpm", 'now 12"', "n=.024")),
        *(
            (cell, True)
            for cell in ("raised to 103.2", "pond level 111", "Q100cfs", " 3 barrels", "1e-3")
        ),
        *((cell, False) for cell in ("0", "0.00", 0, True, "Type 1 MH", "see MH-3.1", "12/21/26")),
        *((cell, False) for cell in ("10+25.50", "v1.2.3", "", None)),
    ],
)
def test_what_counts_as_a_figure(cell, is_named):
    table = sheet(in_line("Size,Other", "18,"))
    table.rows[1][-1] = cell
    assert unread(table) == ["Other"] * is_named


@pytest.mark.parametrize(
    ("headings", "rows", "is_named"),
    [
        ("Size (in),Metric (mm)", ["18,457", "24,610"], False),
        ("Size (in),Metric (mm)", ["18,457", "24,457"], True),
        ("Size (in),Metric (mm)", ["18,457", "24,"], True),
        ("EDU,Served", ["10,10", "4,14", "7,21"], False),
        ("EDU,Served", ["10,10", "4,64", "7,71"], True),
        ("Length,Served", ["10,10", "4,14", "7,21"], True),
        ("Inv Up,Inv Dn,Fall", ["54,53,1.01", "53,51,2"], False),
        ("Inv Up,Inv Dn,Fall", ["54,53,0.97", "53,51,2"], True),
        ("Inv Up,Inv Dn,Other", ["54,53,1", "53,51,2"], True),
    ],
)
def test_a_column_that_repeats_what_is_read_is_not_named(headings, rows, is_named):
    named = unread(in_line(headings, *rows), system="sanitary")
    assert named == [headings.split(",")[-1]] * is_named


@pytest.mark.parametrize(
    ("table", "named"),
    [
        (f"Roughness:,0.024,or,0.03 /  / {PIPES}", ["Roughness: 0.024 or 0.03"]),
        (f"Line A,n = 0.024 /  / {PIPES}", ["n = 0.024"]),
        (f"Project No.,1234 / Issued 3 May 2026 / # Exported: 2020-09-25 /  / {PIPES}", []),
        (f"Line 2 on 5th Street / 2-year storm /  / {PIPES}", ["2-year storm"]),
        (f"{PIPES} / ,,,Offsite,4.5", ["Offsite 4.5"]),
        (f"{PIPES} / Total,,,1200", []),
        (f"{PIPES} / Note: twin by others / Notes:", ["Note: twin by others"]),
        (in_line("Size,Remarks,Notes", "18,twin by others,n/a"), ["Remarks"]),
        (f"{PIPES} / Note: {'x' * 50} 4 cfs", [f"Note: {'x' * 44}"]),
        (in_line("Size,Material", "18,RCP", "18,RCP,4.5"), ["#5"]),
        ("from,to,Size,Q at 0.5 full / A,B,18,", []),
        ("from,to,Size,Length,n / 1,2,3,4,5 / A,B,18,90,0.013", []),
    ],
)
def test_figures_round_the_table_are_named(table, named):
    assert unread(table) == named


def test_a_sheet_is_named_if_it_has_figures_and_no_other_notice_names_it():
    assert unread(PIPES, "Item,Value / Tailwater,55.2", "Drawn by,JK") == ["all of m"]
    assert unread(PIPES, sheet("Item,Value / Offsite,5", "h", hidden=True)) == ["all of h"]
    assert not unread(PIPES, "Origin,Terminus,Length,Slope / K,L,90,0.01")


def test_a_column_that_has_a_notice_or_an_answer_is_not_named_again():
    assert unread(in_line("Size (in),I.D. (in),Qx", "18,17,2")) == ["Qx"]
    assert not unread(in_line("Size,Q (cfs)", "18,2"), flow="none")
    assert not unread(in_line("Size,Qx", "18,2"), "Item,Value / Offsite,5", others="none")


def test_one_line_names_every_column_but_only_some_rows():
    rows = [Unread("a", f"r{at}", is_column=False) for at in range(6)]
    (notice,) = unread_notice([*rows, Unread("b", ""), Unread("a", "K"), Unread("a", "K")])
    assert "read: 'K', 'r0', 'r1', 'r2', 'r3' and 2 more in a; all of b. If one" in notice
    assert not unread_notice([])


def test_the_notice_heads_the_result_but_not_for_a_column_that_a_rule_reads(write):
    write("pipes.csv", "From,To,Dia (in),Bedding,Carried\nA,B,18,6,4\n")
    rules = (
        "id: own\ntitle: Own\nextends: basic\n"
        "fields: {bedding: {subject: pipe, meaning: Its depth., unit: in}}\n"
    )
    site = write("site.yaml", "system: storm\nnetwork: pipes.csv\n")
    (notice,) = check(site, write("own.yaml", rules), fixes="none").notices
    assert notice.startswith("These figures and remarks are not read: 'Carried' in pipes.csv.")


@pytest.mark.parametrize(
    ("table", "units", "named"),
    [
        (f"Flows are per barrel /  / {PIPES}", "us", ["Flows are per barrel"]),
        (in_line("Q", 6) + " / Flows in MGD", "us", ["Flows in MGD"]),
        (f"All flows are in MGD /  / {in_line('Q', 6)}", "us", []),
        (sheet(in_line("Q", 6), name="Flows MGD"), "us", ["Flows MGD"]),
        (sheet(in_line("Q (mgd)", 6), name="Flows MGD"), "us", []),
        (f"All pipe is CMP /  / {PIPES}", "us", ["All pipe is CMP"]),
        (f"Levels in metres /  / {PIPES}", "us", ["Levels in metres"]),
        (f"Levels in metres /  / {in_line('Size', 450)}", "si", []),
        (in_line("Area,C", "2,0.5", "1,0.5") + " / Total,,3", "us", []),
        (in_line("Area,C", "2,0.5", "1,0.5") + " / Total Basin B,,4", "us", ["Total Basin B 4"]),
        (in_line("Size,Inv Up,Inv Dn,Crown", "18,52,51,52.51"), "us", []),
        (in_line("Size,Inv Up,Inv Dn,Crown", "18,52,51,53.47"), "us", ["Crown"]),
        (in_line("Size,Inv Up,Inv Dn,Obvert", "450,52,51,52.45"), "si", []),
    ],
)
def test_words_totals_and_crowns_are_named_if_they_add_something(table, units, named):
    assert unread(table, units=units) == named


@pytest.mark.parametrize(
    ("heading", "harmless", "telling"),
    [
        ("Cover Up", 60, 60.5),
        ("Freeboard", 0.5, -0.1),
        ("OBJECTID", 7, 7.5),
        ("Depth (mm)", 90, -1),
    ],
)
def test_figures_must_suit_a_harmless_heading(heading, harmless, telling):
    assert not unread(in_line(f"Name,{heading}", f"P,{harmless}", "Q,0"))
    assert unread(in_line(f"Name,{heading}", f"P,{harmless}", f"Q,{telling}")) == [heading]


def test_only_a_pipes_capacity_is_a_result_and_a_year_may_be_a_heading():
    loads = "Node,Flow (gpm),Capacity (gpm),2040 / N0,50,400,90"
    assert unread(PIPES, loads) == ["Capacity (gpm)", "2040"]
