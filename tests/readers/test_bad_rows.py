"""A bad row of an imported file is a finding, and the rest is checked."""

import json
import re

import networks
import pytest
from helpers import failing, finding, pipe, unchecked

from checker import InputError, check, read_site, write_reports
from checker.model.fields import LOCATION_KEY
from checker.model.reading import ReadColumn, Reading
from checker.readers.draft import SECTIONS, Draft
from checker_common.problems import Problem

RULE = "basic.bad-row"


def draft(**changes):
    """A to B to C to O, and S to C, in 18 in pipes that carry 10.5 cfs full. It passes."""
    made = Draft("net.csv", {"system": "storm", "units": "us"})
    for name, start, end, top in (
        ("P1", "A", "B", 103),
        ("P2", "B", "C", 102),
        ("P3", "C", "O", 101),
        ("P4", "S", "C", 102),
    ):
        entry = pipe(name, start, end, diameter=18, n=0.013, length=100, angle=0)
        entry |= {"invert_up": top, "invert_down": top - 1} | changes.get(name, {})
        made.add("pipes", entry, f"net.csv:{name[1]}")
    for at, name in enumerate("ABCSO", 11):
        entry = {"id": name, "rim": 115, "kind": "outfall" if name == "O" else None}
        made.add("nodes", entry | changes.get(name, {}), f"net.csv:{at}")
    for at, name in enumerate("ABS", 21):
        made.add(
            "loads", {"node": name, "flow": 1} | changes.get(f"at_{name}", {}), f"net.csv:{at}"
        )
    return made


def checked(made, ruleset=None, **options):
    made.imported = made.entries(*SECTIONS)
    return check(made.site(), ruleset, fixes="none", **options)


def flows(result):
    return {id_: row["flow"] for id_, row in result.pipes.items()}


def no_level(result):
    return "".join(sorted(unchecked(result, "basic.water-above-rim")))


def test_the_sound_network_passes():
    result = checked(draft())
    assert (result.verdict, result.notices) == ("pass", ())
    assert flows(result) == {"P1": 1, "P2": 2, "P3": 3, "P4": 1}


def test_a_bad_value_becomes_a_missing_one_and_the_rest_is_checked():
    result = checked(draft(P1={"length": 0, "n": 13}, P4={"invert_down": 103}))
    found = finding(result, RULE)
    assert (str(found.element), found.location, found.severity) == (
        "pipe P1",
        "net.csv:1",
        "violation",
    )
    assert "more than zero" in found.message
    assert "checked without its length" in found.message
    kept = result.site.pipes[0]
    assert (kept.length, kept.n, kept.diameter, flows(result)["P3"]) == (None, None, 1.5, 3)
    assert failing(result, "basic.adverse-slope") == ["P4"]
    assert result.notices[0].startswith("1 imported row has a fault")


@pytest.mark.parametrize(
    ("changes", "known"),
    [
        ({"at_B": {"flow": -1}}, {"P1": 1, "P4": 1}),
        ({"at_S": {"flow": "#REF!"}}, {"P1": 1, "P2": 2}),
        ({"at_B": {"flow": None}}, {"P1": 1, "P4": 1}),
        ({"at_B": {"name": ["x"]}}, {"P1": 1, "P2": 2, "P3": 3, "P4": 1}),
        ({"P2": {"flow": -5}}, {"P1": 1, "P4": 1}),
        ({"P2": {"share": 0.5}}, {"P1": 1, "P4": 1}),
        ({"P4": {"from": None}}, {"P1": 1, "P2": 2}),
        ({"P4": {"from": "Z"}}, {"P1": 1, "P2": 2}),
        ({"P4": {"from": "C"}}, {"P1": 1, "P2": 2}),
        ({"P4": {"to": "Z"}}, {}),
        ({"P4": {"to": "S"}}, {}),
        ({"at_S": {"node": "Z"}}, {}),
        ({"at_A": {"flow": -1}, "P2": {"flow": 4}}, {"P2": 4, "P3": 5, "P4": 1}),
    ],
)
def test_no_flow_is_computed_from_less_than_the_file_gives(changes, known):
    result = checked(draft(**changes))
    assert {id_: flow for id_, flow in flows(result).items() if flow is not None} == known
    assert list(unchecked(result, "basic.over-capacity")) == [
        id_ for id_ in result.pipes if id_ not in known
    ]
    assert len(failing(result, RULE)) == 1


def test_a_sewers_average_flow_is_unknown_below_a_bad_load():
    loads = {
        f"at_{name}": {"flow": None, "edu": edu} for name, edu in (("A", 9), ("B", -9), ("S", 9))
    }
    made = draft(**loads)
    made.data["system"] = "sanitary"
    pipes = checked(made, "emwd").pipes
    assert [id_ for id_, row in pipes.items() if row["average_flow"] is None] == ["P2", "P3"]


@pytest.mark.parametrize(
    ("changes", "unknown"),
    [
        ({"O": {"tailwater": "high"}}, "ABCS"),
        ({"B": {"kind": "vault"}}, "AB"),
        ({"B": {"rim": "?"}}, "B"),
        ({"B": {"x": 5}}, ""),
        ({"P1": {"bend": 400}}, "A"),
    ],
)
def test_no_default_stands_in_for_a_bad_value_that_holds_water_up(changes, unknown):
    assert no_level(checked(draft(**changes))) == unknown


@pytest.mark.parametrize(
    "change", [{"barrels": 0}, {"shape": "blob"}, {"shape": "box"}, {"width": 2, "height": 3}]
)
def test_a_section_in_doubt_has_no_capacity(change):
    assert "P2" in unchecked(checked(draft(P2=change)), "basic.over-capacity")


def test_values_that_contradict_each_other_are_all_left_out():
    kept = checked(draft(P1={"slope": 0.05})).site.pipes[0]
    assert (kept.slope, kept.invert_up, kept.invert_down, kept.diameter) == (None, None, None, 1.5)


def test_a_repeated_or_missing_label_keeps_its_pipe():
    result = checked(draft(P2={"id": "P1"}, P4={"id": None}))
    assert flows(result) == {"P1": 1, "P1 (2)": 2, "P3": 3, "at net.csv:4": 1}
    assert "already used at net.csv:1" in finding(result, RULE, "P1").message


@pytest.mark.parametrize(("size", "kept"), [(18, 1.5), (12, None)])
def test_a_row_given_twice_is_one_pipe_without_what_is_in_dispute(size, kept):
    made = draft()
    made.add("pipes", made.data["pipes"][1] | {"diameter": size}, "net.csv:5")
    result = checked(made)
    assert (flows(result)["P2"], result.site.pipes[1].diameter, len(result.pipes)) == (2, kept, 4)
    assert finding(result, RULE).location == "net.csv:5"


@pytest.mark.parametrize(
    ("again", "flow", "unknown"),
    [({}, 3, ""), ({"rim": 104}, 3, "AB"), ({"flow": 7}, None, "ABCS")],
)
def test_a_manhole_given_twice_counts_its_load_once(again, flow, unknown):
    made = draft()
    made.data["loads"][1][LOCATION_KEY] = "net.csv:12"
    made.add("nodes", {"id": "B", "rim": again.get("rim", 115)}, "net.csv:16")
    made.add("loads", {"node": "B", "flow": again.get("flow", 1)}, "net.csv:16")
    result = checked(made)
    assert (flows(result)["P3"], no_level(result), failing(result, RULE)) == (flow, unknown, ["B"])


def test_a_reader_reports_rows_itself():
    made = draft()
    made.bad_row(Problem("It is #REF!.", "Correct the formula.", "net.csv:12"), "area")
    made.bad_row(Problem("It is text.", "", "net.csv, cell E4"), "n", row="net.csv:4")
    result = checked(made)
    assert flows(result) == {"P1": 1, "P2": None, "P3": None, "P4": 1}
    assert finding(result, RULE, "B").fix == "Correct the formula."
    assert (finding(result, RULE, "P4").location, result.site.pipes[3].n) == (
        "net.csv, cell E4",
        None,
    )


def test_a_reader_leaves_rows_out():
    made = draft()
    made.leave_out(Problem("It is cut short.", "", "net.csv:9", "pipe X"), "S", "C")
    assert (flows(result := checked(made))["P3"], flows(result)["P2"]) == (None, 2)
    assert (str(finding(result, RULE).element), result.site.bad_rows[0].level_above) == (
        "pipe X",
        ("S",),
    )


def test_what_is_not_modelled_is_named_where_it_bears():
    made = draft()
    made.unmodelled("a model of the pond", "net.csv:12", level_above=["B"])
    result = checked(made)
    assert (result.verdict, no_level(result), flows(result)["P3"]) == ("incomplete", "AB", 3)
    assert "a model of the pond" in unchecked(result, "basic.water-above-rim")["A"]
    made = draft()
    made.unmodelled("a model of the pond", "net.csv:12", flow_below=["B"])
    result = checked(made, simulate=True)
    assert unchecked(result, "basic.over-capacity") == dict.fromkeys(
        ["P2", "P3"], "a model of the pond"
    )
    assert "a model of the pond" in unchecked(result, "basic.flooding")["A"]


def test_it_is_never_a_pass(write):
    alone = write(
        "alone.yaml",
        """
        format: 1
        id: alone
        title: Alone
        extends: []
        documents: {own: {title: Our own}}
        rules:
          - {id: size, title: Size, severity: violation, cite: {document: own, section: "1"},
             for: pipe, check: diameter, at_least: 8 in}
        """,
    )
    bad = {"B": {"x": 5}}
    assert checked(draft(), alone).verdict == "pass"
    assert failing(checked(draft(**bad), alone), RULE) == ["B"]
    assert failing(checked(draft(**bad), select="adverse-slope"), RULE) == ["B"]
    assert checked(draft(**bad), ignore="bad-row").verdict == "incomplete"
    waived = draft(**bad)
    waived.data["waivers"] = [{"rule": RULE, "element": "B", "reason": "It is harmless."}]
    assert checked(waived).verdict == "incomplete"


def test_a_file_of_mostly_bad_rows_stops_with_one_message():
    assert len(checked(draft(P1={"n": 13}, P2={"n": 13})).site.bad_rows) == 2
    with pytest.raises(InputError, match="3 of the file's 4 pipes") as caught:
        checked(draft(P1={"n": 13}, P2={"n": 13}, P3={"n": 13}))
    assert len(caught.value.problems) == 1


TABLE = """id,from,to,diameter (in),length (ft),n
P1,A,B,8,100,0.013
P2,B,C,8,-5,0.013
P3,C,D,8,90,0.013
"""


def test_a_zero_length_is_a_bad_row_unless_zeros_are_the_tables_blanks(write):
    one = TABLE.replace("-5", "0")
    (row,) = read_site(write("p.csv", one)).bad_rows
    assert (row.id, "more than zero" in row.problem) == ("P2", True)
    assert read_site(write("p.csv", one.replace(",90,", ",0,"))).bad_rows == ()


def test_a_typed_value_mends_an_unreadable_cell_but_a_default_does_not(write):
    write("p.csv", TABLE.replace("-5", "#REF!"))
    corrected = read_site(write("s.yaml", "network: p.csv\npipes: [{id: P2, length: 5}]"))
    assert (corrected.bad_rows, corrected.pipes[1].length) == ((), 5)
    filled = read_site(write("s.yaml", "network: p.csv\ndefaults: {pipes: {length: 5}}"))
    assert (len(filled.bad_rows), filled.pipes[1].length) == (1, None)


def test_a_site_file_may_mend_a_row_but_its_own_faults_stop_the_run(write):
    write("p.csv", TABLE)
    assert not read_site(write("s.yaml", "network: p.csv\npipes: [{id: P2, length: 5}]")).bad_rows
    for typed in (
        "pipes: [{id: P1, n: 13}]",
        "loads: [{node: Z, flow: 1 gpm}]",
        "defaults: {pipes: {barrels: 0}}",
    ):
        with pytest.raises(InputError, match=r"s\.yaml:2") as caught:
            read_site(write("s.yaml", f"network: p.csv\n{typed}"))
        assert "P2: length" not in str(caught.value)


@pytest.mark.parametrize("name", ["out.yaml", "out.xlsx"])
def test_convert_keeps_the_bad_rows(cli, write, name):
    done = cli("convert", write("p.csv", TABLE + "P4,D,,8,90,0.013\n"), name)
    assert (done.code, "p.csv:3  pipe P2" in done.out) == (0, True)
    result = check(name)
    assert failing(result, RULE) == ["P2", "P4"]
    assert "It came from p.csv:3" in finding(result, RULE, "P2").fix
    assert result.site.bad_rows[1].flow_anywhere


def test_a_row_that_is_marked_as_corrected_holds_nothing_back():
    made = draft()
    row = {"id": "P1", "problem": "Its flow is text.", "flow_anywhere": True, "corrected": True}
    made.add("bad_rows", row, "s.yaml:9")
    result = checked(made)
    assert (result.verdict, result.notices, flows(result)["P3"]) == ("pass", (), 3)


@pytest.mark.parametrize(("count", "bad"), [(1, ["P1"]), (0, [])])
def test_a_zero_length_in_landxml_is_a_bad_row_unless_all_are_zero(write, count, bad):
    text = re.sub(r'length="[\d.]+"', 'length="0"', networks.landxml(), count=count)
    assert [row.id for row in read_site(write("n.xml", text)).bad_rows] == bad


def test_a_swmm_model_is_not_written_from_bad_rows(cli, write):
    assert "pipe P2: length" in cli("convert", write("p.csv", TABLE), "out.inp").err


def test_an_omission_must_name_real_nodes(write):
    text = "system: storm\nunits: us\npipes: [{id: P, from: A, to: B}]\n"
    with pytest.raises(InputError, match=r"s\.yaml:4: There is no node 'Z'"):
        read_site(write("s.yaml", text + "unmodelled: [{needs: a pond, flow_below: Z}]"))


def test_the_reading_and_notices_lead_every_output(tmp_path):
    from checker.report.terminal import lines

    made = draft()
    made.notices.append("Run it first.")
    columns = (ReadColumn("Weite", "diameter", "in"), ReadColumn("Haltung", "id"))
    made.readings.append(Reading("net.csv", "pipes", columns, ("Bemerkung",)))
    result = checked(made)
    assert [text for text, _ in lines(result)][2:10] == [
        "Run it first.",
        "PASS: 0 violations, 0 advisories",
        "",
        "net.csv is read as pipes",
        "  Heading  Field     Unit",
        "  Weite    diameter  in",
        "  Haltung  id",
        "  Not used: Bemerkung",
    ]
    paths = [tmp_path / f"r.{kind}" for kind in ("json", "html", "md", "csv", "pdf")]
    write_reports(result, paths)
    for path in paths[:-1]:
        assert all(
            word in path.read_text("utf-8") for word in ("Run it first", "Weite", "Bemerkung")
        )
    (reading,) = json.loads(paths[0].read_text("utf-8"))["readings"]
    assert reading["columns"][0] == {"heading": "Weite", "field": "diameter", "unit": "in"}
