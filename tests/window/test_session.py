"""Questions, answers, watching and the workers, through the server."""

import os
import signal
import socket

import pytest
from helpers import EXAMPLES
from windows import landxml

from checker import check
from checker.window import files
from checker.window.examples import OFFERED
from checker.window.watching import Watch

LOAD = {"section": "loads", "id": "MH1", "field": "flow", "value": "6"}
TABLE = "Pipe,From,To,Diameter (in),Length (ft),Slope (ft/ft),Flow (cfs)\nP1,A,B,18,100,0.5,3\n"


def summary(view):
    return [(x["rule"], x["id"], x["outcome"]) for x in view["findings"]], view["verdict"]


def by_command(path):
    result = check(path, fixes="none")
    return [(x.rule, x.element.id, x.outcome) for x in result.findings], result.verdict


def test_a_doubtful_column_is_asked_about_with_the_first_rows(client, write):
    (problem,) = client.open(write("pipes.csv", TABLE))["problems"]
    assert problem["question"]["rows"] == [line.split(",") for line in TABLE.splitlines()]
    field, heading = problem["question"]["choices"][0]["values"][0].split("=")
    client.answer(columns={field: heading})
    assert ["Slope", "0.500 %"] in client.call("element", kind="pipe", id="P1")["figures"]


def test_figures_are_in_the_units_of_the_site(client, write):
    pipe = "{id: P, from: A, to: B, diameter: 300, length: 50, slope: 1 %, flow: 12 L/s}"
    client.open(write("site.yaml", f"{{system: sanitary, units: si, pipes: [{pipe}]}}"))
    figures = dict(client.call("element", kind="pipe", id="P")["figures"])
    assert [figures[x] for x in ("Diameter", "Length", "Flow")] == [
        "300 mm",
        "50.00 m",
        "12.00 L/s",
    ]


def test_saved_answers_give_the_command_the_same_result(client, write):
    client.open(write("net [1].xml", landxml().replace(' mannings="0.013"', "")))
    client.answer(units="us", ruleset=["lacfcd"], values=[LOAD])
    view = client.call("view")
    assert "sump_or_watercourse" in [x["name"] for x in view["parameters"] if x["needed"]]
    assert {x["field"]: x["ids"] for x in view["fields"]}["n"] == ["P1", "P2", "P3"]
    waiver = {"rule": "basic.over-capacity", "element": ["P2"], "reason": "a: 'b'\n# [c]"}
    values = [LOAD, {"section": "pipes", "field": "n", "value": "0.013"}]
    client.answer(values=values, waivers=[waiver], parameters={"sump_or_watercourse": "no"})
    saved, view = client.call("save_answers", beside=True)["saved"], client.call("view")
    assert summary(view) == by_command(saved)
    assert check(saved, fixes="none").site.waivers[0].reason == waiver["reason"]


@pytest.mark.parametrize("name", ["site.yaml", "job.xlsx"])
def test_answers_add_to_a_site_file_or_workbook(client, cli, tmp_path, name):
    cli("convert", EXAMPLES / "moreno-valley.yaml", name, "--ruleset", "emwd")
    client.open(tmp_path / name)
    client.answer(waivers=[{"rule": "emwd.min-velocity", "element": ["1"], "reason": "Flushed"}])
    (saved := tmp_path / "saved.yaml").write_bytes(client.download(client.call("save_answers")))
    found = summary(client.call("view"))
    assert found == by_command(saved)
    assert ("emwd.min-velocity", "1", "waived") in found[0]


def test_a_named_file_is_watched_and_waited_for(client, write):
    export = write("net.xml", whole := landxml(units=True))
    state = client.open(write("site.yaml", "{network: net.xml, loads: [{node: MH1, flow: 6}]}"))
    export.write_text(whole[:-5])
    client.until(lambda now: now["phase"] == "waiting" and now["serial"] > state["serial"] + 4)
    export.write_text(whole.replace(' mannings="0.013"', "", 2) + " " * 40)
    assert client.settled()["phase"] == "ready"
    (gone,) = client.call("view")["since"]["gone_items"]
    assert (gone["rule"], gone["fate"]) == ("basic.over-capacity", "now not checked")


def test_a_file_that_has_shrunk_is_given_longer(write):
    path, watch = write("pipes.csv", TABLE), Watch()
    watch.add([path])
    assert not watch.changed(0)
    for now, text, wait in ((10, TABLE * 2, 0.1), (20, TABLE, 1.6)):
        path.write_text(text)
        assert watch.changed(now)
        assert [watch.settles(now + x * wait) for x in (0.5, 1, 2)] == [False, True, False]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs a named pipe")
@pytest.mark.parametrize("phase", ["cancelled", "problems"])
def test_work_can_be_cancelled_or_crash_and_the_server_lives_on(client, write, tmp_path, phase):
    os.mkfifo(tmp_path / "endless.csv")  # reading it never ends
    client.call("open_paths", paths=[str(write("site.yaml", "network: endless.csv"))])
    client.until(lambda state: state["doing"] == "Reading")
    pid = client.window.session.quick.pid
    if phase == "cancelled":
        client.call("cancel")
    else:
        os.kill(pid, signal.SIGKILL)
    client.until(lambda state: state["phase"] == phase)
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)
    client.call("report", 409, suffix=".json")
    assert client.open(EXAMPLES / "subdivision.yaml")["phase"] == "ready"


@pytest.mark.parametrize("name", OFFERED)
def test_each_example_opens_with_findings(client, name):
    client.call("open_example", name=name)
    assert client.settled()["phase"] == "ready"
    assert client.call("view")["findings"]


def test_files_are_sorted_by_what_they_are_for(write):
    net, ground = write("net.xml", landxml()), write("ground.xml", "<LandXML><Surfaces/></LandXML>")
    rules, rain = write("city.yaml", "rules: []"), write("a.csv", "Point precipitation frequency")
    found = files.sorted_out([ground, rules, net, rain])
    assert found[1:] == ((net,), (rules,), ground, (rain,), (rules,))
    newer = write("newer.xml", landxml())
    assert files.with_added(found, [newer])[1:4] == ((newer,), (rules,), ground)
    # Picking a ruleset that a site names would drop the others that it names.
    site = write("site.yaml", "{network: net.xml, surface: ground.xml, ruleset: [emwd, city.yaml]}")
    assert files.sorted_out([net, ground, rules, site])[1:] == ((site,), (rules,), None, (), ())


def test_a_file_that_nothing_names_is_not_ignored_in_silence(client, write):
    client.open(EXAMPLES / "subdivision.yaml", write("more.csv", TABLE))
    assert "more.csv was not read" in client.call("view")["notices"][0]


def test_the_command_refuses_a_missing_file_and_a_taken_port(cli):
    assert "There is no such file" in cli("app", "absent.xml", "--no-browser").err
    with socket.create_server(("127.0.0.1", 0)) as taken:
        run = cli("app", "--port", taken.getsockname()[1], "--no-browser")
    assert (run.code, run.out) == (2, "")
    assert "cannot be used" in run.err
