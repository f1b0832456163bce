"""Finding a table's headings, columns, rows and ids."""

import pytest
from schedules import ends, notes, reader

from checker import InputError


@pytest.fixture
def read(write):
    site = reader(write, system="storm")
    return lambda *tables, **columns: site(*tables, columns=columns)


def lines(site):
    return [int(pipe.location.rpartition(":")[2]) for pipe in site.pipes]


def test_rows_keep_their_line_numbers(read):
    site = read('sep=:\nfrom:to:remark\nA:B:"two\nlines"\n' + "\n" * 70 + "B:C\n")
    assert (ends(site), lines(site)) == ([("A", "B"), ("B", "C")], [3, 75])


def test_an_open_quotation_mark_is_found(read):
    with pytest.raises(InputError, match=r"p\.csv:3: .*a quotation mark is never closed"):
        read('from,to,remark\nA,B,\nB,C,"old\nC,D,\n')
    assert lines(read('from,to,size\nA,B,8"\n\nB,C,10\n')) == [2, 4]


def test_blank_rows_do_not_count_towards_the_limit(read, monkeypatch):
    monkeypatch.setattr("checker.readers.delimited.MAX_ELEMENTS", 10)
    rows = [f"N{at},N{at + 1},\n" for at in range(70)]  # 60 more are allowed for titles
    assert len(read("from,to,size\n" + "".join(rows[:69]) + ",,\n" * 100).pipes) == 69
    with pytest.raises(InputError, match=r"more than .* rows"):
        read("from,to,size\n" + "".join(rows))


def test_the_delimiter_is_the_one_that_splits_the_headings(read):
    site = read("Tract 5, phase 2\nfrom;to;inv up;length (ft)\nA;B;50,5;100,5\n")
    assert site.pipes[0].length == 100.5
    assert read("from node\tto node\tL (ft)\nA\tB\t70").pipes[0].length == 70


@pytest.mark.parametrize(
    ("table", "fields"),
    [
        ("from,to,length\n,,(m)\nA,B,30.48", {"length": 100}),
        ("from,to,length\n-,-,[m]\nA,B,30.48", {"length": 100}),
        ("from,to,length\nnode,node,(m)\nA,B,30.48", {"length": 100}),
        ("from,to,cover\n-,-,ft\nA,B,3", {"to_node": "B"}),
        ("from,to,reach,name\nA,B,7,P", {"id": "P"}),
        ("from,to,slope\n,,1 in N\nA,B,250", {"slope": 0.004}),
        ("from,to,Upstream,Pipe\nnode,node,invert,size\nA,B,50,18", {"invert_up": 50}),
        ("from,to,Invert,,\n,,up,down,length\nA,B,51,50,70", {"invert_down": 50, "length": 70}),
        (",,,Invert\nfrom,to,length,up\nA,B,70,51", {"invert_up": 51, "length": 70}),
        ("Job,,\nid,rim,x\n\nfrom,to,size\nA,B,18", {"diameter": 1.5}),
        ("from,to\n\nfrom node,to node,size\nA,B,18", {"diameter": 1.5}),
        ("from,to,length_m\nA,B,30.48", {"length": 100}),
        ("from,to,length s\nA,B,70", {"length": None}),
        ("from,to,slope (ft/ft) %\nA,B,0.004", {"slope": 0.004}),
        ("from,to,Pipe #\nA,B,7", {"id": "7"}),
        ("UPSTREAM_M,DOWNSTREAM_MH,UPSTREAM_I,PIPE_DIAME\nA,B,51,18", {"invert_up": 51}),
        ("from,to,PIPE_DIAME,pipe_lengt,length\nA,B,18,60,70", {"diameter": 1.5}),
        ("from,to,size,diameter\nA,B,24,18", {"diameter": 1.5}),
        ("from,to,size,diameter\nA,B,24,0", {"diameter": 2}),
        ("from,to,size,diameter\nA,B,24", {"diameter": 2}),
        ("from,to,size,diameter\nA,B,24,18\nB,C,24,", {"diameter": 1.5}),
        ("from,to,length,distance_ft\nA,B,70,60", {"length": 70}),
        ("from,to,length_ft,distance\nA,B,70,60", {"length": 70}),
        ("from,to,distance,length_ft\nA,B,60,70", {"length": 70}),
        ("up,dn\nA,8", {"to_node": "8", "diameter": None}),
    ],
)
def test_headings(read, table, fields):
    pipe = read(table).pipes[0]
    assert pipe.from_node == "A"
    assert {name: getattr(pipe, name) for name in fields} == pytest.approx(fields)


def test_a_bare_c_is_a_runoff_coefficient_only_beside_an_area(read):
    assert read("from,to,C\nA,B,130").origin.readings[0].unused == ("C",)
    (reading,) = read("from,to,Runoff C\nA,B,0.7").origin.readings
    assert reading.columns[-1].field == "runoff_coefficient"


@pytest.mark.parametrize("table", ["line,to,size\n1,B,8", "id,rim\nA,60"])
def test_a_table_without_pipes_is_refused(read, table):
    with pytest.raises(InputError, match="No table of pipes was found"):
        read(table)


@pytest.mark.parametrize("table", ["id,owner\nA,City", "node,owner\nA,City", "rim,edu\n60,3"])
def test_a_table_that_describes_nothing_is_ignored(read, table):
    assert "m.csv is ignored" in notes(read("from,to\nA,B", table))


def test_totals_and_remarks_are_left_out(read):
    pipes = "id,from,to,size\nP,A,B,8\nPhase 2,,\nTotal,,,8\n,,,8\nsee,,,,sheet 4\nQ,Sum,A,8"
    site = read(pipes, "id,rim\nA,60\nAverage,60\nB,")
    assert ends(site) == [("A", "B"), ("Sum", "A")]
    assert [node.id for node in site.nodes] == ["A", "B", "Sum"]
    assert "In p.csv, these rows are taken as totals or remarks: 3, 4, 5, 6." in notes(site)
    assert "In m.csv, these rows are taken as totals or remarks: 3." in notes(site)


@pytest.mark.parametrize("row", ["Q,B,,", "Q,,A", "Q,,,8"])
def test_a_pipe_with_a_missing_end_is_not_dropped(read, row):
    (bad,) = read(f"id,from,to,size,inv up\nP,A,B,8\n{row}").bad_rows
    assert (bad.kind, bad.id, bad.source) == ("pipe", "Q", "p.csv:3")


def test_headings_repeated_on_each_page_are_left_out(read):
    page = "Tract 5\n\nfrom,to,length\n,,ft\n"
    site = read(f"Job 7\n\n\n{page}A,B,70\n{page}B,C,80")
    assert [pipe.length for pipe in site.pipes] == [70, 80]
    site = read("from,to,length\nA,B,70\nfrom,to,length\nB,C,80")
    assert lines(site) == [2, 4]


def test_a_row_without_an_id_is_named_by_its_ends(read):
    site = read("id,from,to\n,A,B\nQ,B,C\n,A,B")
    assert [pipe.id for pipe in site.pipes] == ["A-B", "Q", "A-B (2)"]
    assert "were given one: A-B, A-B (2)." in notes(site)


def test_ids_lose_a_point_zero_only_if_no_other_has_decimals(read):
    assert ends(read("from,to\n1.0,9\n2.0,9")) == [("1", "9"), ("2", "9")]
    assert ends(read("from,to\n1.0,9\n1.1,9")) == [("1.0", "9"), ("1.1", "9")]


def test_spaces_in_ids_are_evened_out(read):
    assert ends(read("from,to\nMH  1 ,MH 2\nMH 2,MH3")) == [("MH 1", "MH 2"), ("MH 2", "MH3")]


def test_a_node_is_one_node_in_any_letter_case(read):
    site = read("from,to\nmh1,MH2\nMH2,Out", "id,rim\nMH1,60\nMH2,58")
    assert ends(site) == [("MH1", "MH2"), ("MH2", "Out")]
    assert "in another letter case elsewhere: mh1." in notes(site)


def test_a_manhole_table_may_list_both_spellings(read):
    site = read("from,to\na,A\nA,B", "id,rim\nA,58\na,60")
    assert ends(site) == [("a", "A"), ("A", "B")]
    assert "letter case" not in notes(site)


def test_the_user_maps_columns(read):
    pipes, nodes = "from,to,size,Run (in),n,Weite\nA,B,70,1200,0.02,18", "id,rim,Weite\nA,60,48"
    site = read(pipes, nodes, length="run", n="None", **{"pipes.diameter": "weite"})
    (pipe,) = site.pipes
    assert (pipe.length, pipe.n, pipe.diameter) == (pytest.approx(100), None, 1.5)
    assert site.nodes[0].diameter is None
    (pipe,) = read(pipes, length="size").pipes
    assert (pipe.length, pipe.diameter) == (70, None)


def test_a_mapping_finds_a_heading_in_another_script(read):
    assert read("from,to,,口径,延長\nA,B,5,18,70", length="延長").pipes[0].length == 70


@pytest.mark.parametrize(
    ("columns", "hint"),
    [({"length": "Rum"}, "Did you mean 'Run'"), ({"colour": "zzz"}, "Check both names")],
)
def test_a_mapping_that_matches_nothing_is_an_error(read, columns, hint):
    with pytest.raises(InputError, match=f"matches no field and column. {hint}"):
        read("Tract 5\n\nfrom,to,Run\nA,B,70", **columns)


@pytest.mark.parametrize(("given", "other"), [("from", "to"), ("to", "from")])
def test_naming_one_end_asks_for_the_other(read, given, other):
    with pytest.raises(InputError, match=f"Give --column {other}=HEADING as well"):
        read("Alpha,Beta,Length\nA,B,70", **{given: "Alpha"})


def test_a_row_with_a_number_is_never_part_of_the_headings(read):
    assert ends(read("from,to,,\nPit,Junction,2020,lining")) == [("Pit", "Junction")]


def test_a_heading_in_two_rows_is_quoted_as_one(read):
    (reading,) = read("from,to,length\n,,[m]\nA,B,30").origin.readings
    assert reading.columns[-1].heading == "length (m)"
