"""The page never keeps a verdict that the files no longer earn, and it asks in its own terms."""

from windows import landxml

from checker import check
from checker.window import changes, files
from checker.window.watching import Watch

ROWS = "".join(f"P{at},N{at},N{at + 1},18,100,1,0.013,3\n" for at in range(30))
TABLE = f"Pipe,From,To,Diameter (in),Length (ft),Slope (%),n,Flow (cfs)\n{ROWS}"


def test_a_named_file_that_is_saved_during_the_first_check_is_read_again(
    client, write, monkeypatch
):
    export, worker = write("net.xml", landxml(18, units=True)), client.window.session.quick
    call, saves = worker.call, [landxml(12, units=True)]

    def then_saved(task, *others):
        found = call(task, *others)
        if task == "check_job" and saves:
            export.write_text(saves.pop())
        return found

    monkeypatch.setattr(worker, "call", then_saved)
    client.open(write("site.yaml", "{network: net.xml, loads: [{node: MH1, flow: 6}]}"))
    assert client.call("view")["verdict"] == "fail"  # 12 in carries 2.49 cfs


def test_an_answer_does_not_have_half_a_table_checked(client, write):
    client.open(path := write("pipes.csv", TABLE))
    path.write_text(TABLE[: TABLE.index("P9")])
    client.call("check")
    assert client.call("state")["phase"] == "waiting"


def test_a_save_that_was_seen_part_way_is_given_longer(write):
    path, watch = write("pipes.csv", TABLE), Watch()
    assert [watch.add([path]), watch.add([path])] == [True, False]
    for now, size in ((1, 100), (2, -30)):
        path.write_text(TABLE[:size])
        assert watch.changed(now)
    assert [watch.settles(3), watch.settles(3.6)] == [False, True]


def test_two_findings_of_one_rule_on_one_pipe_are_kept_apart():
    same = dict.fromkeys(("rule", "kind", "id", "scenario", "under", "utility"), "x")
    assert len(changes.by_key([same, same])) == 2


def test_a_newer_surface_or_rainfall_table_replaces_the_old(write):
    ground = [write(f"{x}.xml", "<LandXML><Surfaces/></LandXML>") for x in "ab"]
    rain = [write(f"{x}.csv", "Point precipitation frequency") for x in "ab"]
    old = files.sorted_out([net := write("net.xml", landxml()), ground[0], rain[0]])
    new = files.with_added(old, [ground[1], rain[1]])
    assert (new.design, new.surface, new.storms) == ((net,), ground[1], (rain[1],))


def test_an_agencys_own_field_is_asked_for_and_saved(client, write):
    client.open(write("net.xml", landxml(units=True)))
    assert not [text for text in client.call("view")["assumptions"] if "--" in text]
    client.answer(ruleset=["johns-creek"], no_utilities=True)
    asked = {item["field"]: item for item in client.call("view")["fields"]}
    assert asked["extra.right_of_way"]["choices"] == ["yes", "no"]
    field = {"section": "pipes", "field": "extra.right_of_way"}
    client.answer(values=[field | {"value": "no"}, field | {"id": "P2", "value": "yes"}])
    site = check(client.call("save_answers", beside=True)["saved"], fixes="none").site
    assert [pipe.extra["right_of_way"] for pipe in site.pipes] == ["no", "yes", "no"]
    book = client.download(client.call("workbook"))
    (path := write("job.xlsx", "")).write_bytes(book)
    assert check(path, fixes="none").verdict == client.call("view")["verdict"]
