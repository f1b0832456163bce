"""Finding a sheet's headings, its kind of table and its rows."""

import pytest
from grids import asked, found, grid, headings, layer, said, sheet

from checker import InputError
from checker.readers.schedules import finding

LINE, POINT = [(0, 0), (300, 0)], [(0, 0)]


def kinds(*texts, **columns):
    return [table.kind for table in found(*texts, **columns)]


@pytest.mark.parametrize(
    ("pipes", "manholes", "kind"),
    [
        ("from,to / A,B", "id,rim,drains to,length / A,60,B,70 / B,59,,", "nodes"),
        ("from,to / K,L", "id,rim,drains to,length / A,60,B,70 / B,59,,", "pipes"),
        ("from,to / B,K", "id,rim,drains to,length / A,60,B,70 / B,59,,", "pipes"),
        ("from,to / K,L", "id,rim,drains to / A,60,B / B,59,", "nodes"),
        ("id,rim / A,60", "id,rim,drains to / A,60,B / B,59,", "pipes"),
        (
            "from,to / K,L",
            layer("id,rim,drains to,length / A,60,B,70 / B,59,,", POINT, POINT),
            "nodes",
        ),
    ],
)
def test_manholes_that_say_where_they_drain_are_pipes_that_no_other_table_has(
    pipes, manholes, kind
):
    assert kinds(pipes, manholes)[1] == kind


@pytest.mark.parametrize(
    ("text", "start"),
    [
        # Pipes come before all else, and then a table that has its ids.
        ("id,rim,x,y /  / from,to / A,B", 3),
        ("rim,x,y /  / id,rim / A,60", 3),
        # Then the most fields, of which one with a unit counts half as much again.
        ("from,to,length /  / from,to,length (ft) / A,B,long", 3),
        ("from node,to node,length (ft) /  / from,to,length / A,B,70", 1),
        ("from,to,length (ft) /  / from,to,length,size / A,B,70,8", 3),
        # Then the most columns, and last the headings that stand right over numbers.
        ("from,to,size /  / from,to,size,diameter / A,B,big,big", 3),
        ("from,to,size /  / from,to,size / A,B,8", 3),
    ],
)
def test_the_best_row_of_headings_is_taken(text, start):
    (table,) = found(text)
    assert table.start == start


@pytest.mark.parametrize(
    ("text", "row", "is_data"),
    [
        ("from,to,size / A,B,8", 0, False),
        ("A,B,8 / B,C,10", 0, True),
        ("A,B,8 / B,,10", 0, True),
        ("A,B,8 / ,, / B,C", 0, False),
        ("MH1,MH2 / MH2,MH3", 0, True),
        ("Node1,Node2 / MH2,MH3", 0, False),
        ("PVC,A / PVC,B", 0, False),
        # Numbers and ids that are like those below must outnumber words over numbers.
        ("8,long / 10,70", 0, False),
        ("8,long,2 / 10,70,3", 0, True),
        ("MH1,8,long / MH2,10,70", 0, True),
        ("MH1,MH2,long / MH2,MH3,70", 0, False),
        ("8,, / 10,70,3", 0, True),
        ("MH1,A / MH2", 0, True),
        # A column is of numbers if most of its next five are.
        ("A,8.5 / B,10 / C,12 / D,big", 0, True),
        ("A,8.5 / B,10 / C,big", 0, False),
        ("A,8 /  /  /  /  / B,10", 0, True),
        ("A,8 /  /  /  /  /  / B,10", 0, False),
        ("7,x / 8,y / 9,z / big,w", 2, False),
        # The last row has none to be compared with.
        ("from,to / MH1,Outfall", 1, True),
        ("Tract 5 / from,to", 1, False),
        ("Node1,Node2", 0, False),
    ],
)
def test_data_are_like_the_rows_below_them(text, row, is_data):
    assert finding._is_data(grid(text), row) is is_data


def test_a_row_like_data_is_the_headings_if_the_user_names_one_of_them():
    (table,) = found("N1,N2 / N3,N4 / N4,N5", **{"from": "N1", "to": "N2"})
    assert table.rows == [1, 2]


@pytest.mark.parametrize(
    ("text", "ways"),
    [
        (", / from,to", []),
        ("from,to / , / node,node", [("from,to", 1)]),
        ("from,size / A,8", [("from,size", 1)]),
        ("from,size / ,in", [("from,size (in)", 2)]),
        ("from,slope / ,1 in N", [("from,slope (1 in N)", 2)]),
        ("from,size / node,in", [("from,size", 1), ("from (node),size (in)", 2)]),
        ("a / b / c / e", [("a", 1), ("a (b)", 2), ("a (b) (c)", 3)]),
    ],
)
def test_headings_may_take_up_to_three_rows(text, ways):
    read = finding._heading_rows(grid(text), 0)
    assert [(",".join(names), start) for names, start in read] == ways


@pytest.mark.parametrize(
    ("above", "below", "joined"),
    [
        ("Length,Size", "[m],(mm)", "Length (m),Size (mm)"),
        ("Length", "(2D) plan", "Length ((2D) plan)"),
        (",Invert", "Remark,", "Remark,Invert"),
        ("Invert,", ",Down", "Invert,Invert (Down)"),
        ("Invert,", "Up,", "Invert (Up),"),
        ("Station,,", "Up,Dn.,Owner", "Station (Up),Station (Dn.),Owner"),
        ("Station,", "Owner,Dn", "Station (Owner),Dn"),
        ("Storage,", "Incr,Total", "Storage (Incr),Storage (Total)"),
        ("Storage,", "In,Total", "Storage (In),Storage (Total)"),
        # A quantity heads any word that is no heading in itself.
        ("Flow,,", "Now,Later,Length", "Flow (Now),Flow (Later),Length"),
        ("Flow,", "Now,Cover (ft)", "Flow (Now),Cover (ft)"),
        ("Flow,", ",Later", "Flow,Later"),
        ("Flow,", "Now,Ref", "Flow (Now),Flow (Ref)"),
        ("Cover (ft),", "Now,Later", "Cover (ft) (Now),Cover (ft) (Later)"),
        ("Material,", "Now,Later", "Material (Now),Later"),
    ],
)
def test_a_merged_cell_heads_the_columns_that_suit_it(above, below, joined):
    assert finding._joined(above.split(","), below.split(",")) == joined.split(",")


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("from,to / A,B", "pipes"),
        ("from,to,rim / A,B,60", "pipes"),
        ("MH,from,to,rim,length / B,A,C,60,70", "pipes"),
        ("MH,from,to / B,A,C", "pipes"),
        ("id,from,to,rim / P,A,B,60", "pipes"),
        ("Line No,DnStm Ln No / 1,Outfall / 2,1", "pipes"),
        ("id,rim / A,60", "nodes"),
        ("id,rim,edu / A,60,3", "nodes"),
        ("tag,rim / A,60", "nodes"),
        ("node,edu / A,3", "loads"),
        ("id,edu / A,3", "loads"),
        ("outlet,type,edu / A,Homes,3", "loads"),
        # A catchment is no manhole, though it has a name and a place.
        ("name,x,y,area,outlet / North,5,7,2,A", "loads"),
        ("name,x,y,edu,outlet / North,5,7,2,A", "nodes"),
        ("name,rim,area,outlet / North,60,2,A", "nodes"),
        ("node,x,y,area / A,5,7,2", "nodes"),
        ("name,x,y,area / A,5,7,2", "nodes"),
        ("id,owner / A,City", None),
        (sheet("node,type,edu / A,Homes,3", name="Sewer Loads"), "loads"),
        (layer("owner / City", LINE), "pipes"),
        (layer("owner / City / City", POINT, LINE), "pipes"),
        (layer("id / A / B", POINT, ()), "nodes"),
        (layer("node,edu / A,3", ()), "loads"),
    ],
)
def test_the_kind_of_a_table(text, kind):
    assert kinds(text) == [kind] * bool(kind)


def test_manholes_may_name_those_above_and_below_beside_a_table_of_pipes():
    assert kinds("from,to / A,B", "MH,from,to,rim / B,A,C,60") == ["pipes", "nodes"]


@pytest.mark.parametrize(
    "text",
    ["from,to,rim / A,B,60", "id,from,to,rim / P,A,B,60", "MH,from,to,rim,n / A,A,B,60,0.013"],
)
def test_a_second_table_of_pipes_may_give_rims(text):
    assert kinds("from,to / A,K", text) == ["pipes", "pipes"]


def test_lines_that_name_the_next_line_are_pipes_beside_any_others():
    assert kinds("from,to / K,L", "Line No,DnStm Ln No / 1,Outfall / 2,1") == ["pipes", "pipes"]


def test_a_column_for_the_upper_end_is_not_replaced_by_the_lines_own_number():
    (table,) = found("Line No,from,DnStm Ln No / 1,A,Outfall / 2,B,1")
    assert (headings(table)["from"], table.chained) == ("from", False)


@pytest.mark.parametrize(
    ("row", "is_kept"),
    [
        ("Printed: today,by JK", False),
        ("MH: 4,B,8", True),
        ("Total,17.5,8", False),
        ("Total,B,8", True),
        ("4,17,8", True),
        ("Total,,8", False),
        (",,,Subtotal,40", False),
        ("K,,8,Total", True),
        ("K", False),
        ("K,,,Lined", True),
        (",,8,Lined", True),
        (",,8", False),
        (",,,Lined,40", False),
        (",,n/a,Lined", False),
        (",", None),
        ("", None),
    ],
)
def test_a_row_is_kept_unless_it_is_a_total_or_a_remark(row, is_kept):
    (table,) = found(f"from,to,size,remark,count / A,B,8,,1 / B,C,8,,2 / {row} / C,D,8,,3")
    assert table.rows == [1, 2, *[3] * bool(is_kept), 4]
    assert table.passed_over == [3] * (is_kept is False)


def test_a_remark_in_a_row_that_stops_short_of_the_sizes_is_left_out():
    (table,) = found("note,more,from,to,size / ,,A,B,8 / see,sheet 4")
    assert (table.rows, table.passed_over) == ([1], [2])


def test_a_load_that_has_lost_its_node_is_kept_but_a_sum_is_not():
    (table,) = found("node,edu / A,3 / B,4 / ,7 / C,5 / ,9")
    assert (table.rows, table.passed_over) == ([1, 2, 4, 5], [3])


def test_a_total_under_manholes_is_no_manhole():
    (table,) = found("id,rim / A,60 / B,59 / Total,119")
    assert (table.rows, table.passed_over) == ([1, 2], [3])


def test_only_a_first_row_can_number_the_columns():
    (table,) = found("from,to,size,n,length / 1,2,3,4,5 / A,B,8,.013,70 / 1,2,3,4,5")
    assert table.rows == [2, 3]
    assert "In p, these rows are taken as totals or remarks: 2." in said(table.draft)


def test_manholes_under_the_pipes_in_one_sheet_are_refused():
    with pytest.raises(InputError, match="A table of manholes or loads starts here") as caught:
        found("from,to,size / A,B,8 /  / id,rim / A,60")
    assert caught.value.problems[0].location == "p:4"


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("from,to,size / A,B,8 / MH1,Name,Rim", [1, 2]),
        ("id,rim / A,60 / id,rim / B,59", [1, 3]),
        ("id,rim / A,60 / Name,Ground", [1, 2]),
        ("from,to,id,rim,n / A,B,P,60,.013 / from,to,id,rim,n / B,C,Q,59,.013", [1, 3]),
        ("Tract 5 / Job 7 / from,to / A,B / from,to / B,C", [3, 5]),
        ("Tract,5 /  /  /  / from,to / A,B / Tract,5", [5, 6]),
    ],
)
def test_rows_that_are_like_headings(text, rows):
    (table,) = found(text)
    assert table.rows == rows


def test_headings_that_are_repeated_in_another_order_are_refused():
    with pytest.raises(InputError, match="These headings differ from the first ones") as caught:
        found("from,to,size,length / A,B,8,70 / from,to,length,size / B,C,70,8")
    assert caught.value.problems[0].location == "p:3"


def test_every_feature_of_a_layer_is_a_row():
    (table,) = found(layer("from,to / A,B / , / Total,", LINE, LINE, LINE))
    assert table.rows == [1, 2, 3]


def test_rows_without_a_known_id_need_two_cells_and_are_no_total():
    (table,) = found("tag,rim / A,60 / by JK, / Total,119 / ,59 / B,59")
    assert table.rows == [1, 5]


@pytest.mark.parametrize(
    ("above", "kind"),
    [
        ("node,edu / A,10 / B,20", "loads"),
        ("id,rim / A,60", "nodes"),
        ("from,to,size / K,A,8", "pipes"),
        ("node,edu / ,30", None),
        ("node,edu / A,many", None),
        ("rim,x / 60,5", None),
    ],
)
def test_a_table_above_the_best_headings_is_not_passed_over(above, kind):
    question = asked(f"{above} /  / from,to,size (in),length (ft) / A,B,8,70")
    assert question.startswith(f"A second table starts here, under a table of {kind}.") is bool(
        kind
    )
    assert bool(question) is bool(kind)


def test_a_storm_under_a_heading_is_part_of_it():
    (table,) = found("from,to,size,Q (cfs), / ,,,10-yr,100-yr / A,B,18,4,7 / B,C,18,6,9")
    assert table.headings[3:] == ["Q (cfs) (10-yr)", "Q (cfs) (100-yr)"]
