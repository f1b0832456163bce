"""What the window's server refuses. Every request here goes to a server that the test started."""

import json
from pathlib import Path
from urllib.parse import quote

import pytest
from windows import landxml

from checker.window import files, server

PATHS = [
    ("GET", "/"),
    ("GET", "/static/main.js"),
    ("GET", "/download/0"),
    ("POST", "/api/about"),
    ("POST", "/api/quit"),
    ("POST", "/upload"),
]


def upload(client, name, content, add=False):
    batch = client.call("batch", add=add)["batch"]
    return batch, client.send(f"/upload?batch={batch}&name={quote(name, safe='')}", content)


def test_it_listens_on_loopback_only(client):
    assert client.window.socket.getsockname()[0] == client.address.hostname == "127.0.0.1"


@pytest.mark.parametrize(("method", "path"), PATHS)
@pytest.mark.parametrize(
    "headers",
    [
        {"X_Token": None},
        {"X_Token": "wrong-\xe9"},
        {"Host": "elsewhere.invalid"},
        {"Host": "localhost"},
        {"Origin": "http://elsewhere.invalid"},
        {"Origin": "http://127.0.0.1"},
        {"Origin": "null"},
    ],
)
def test_only_its_own_page_is_answered(client, method, path, headers):
    response = client.send(path, method=method, **headers)
    assert response.status == 403
    assert client.token.encode() not in response.content


def test_the_printed_address_gives_a_page_that_can_load_nothing_else(client):
    origin = f"http://{client.address.netloc}"
    response = client.send(f"/?{client.address.query}", method="GET", X_Token=None, Origin=origin)
    assert response.status == 200
    assert "default-src 'none'" in response.getheader("Content-Security-Policy")
    for path in server.STATIC.glob("*.js"):
        assert f"/static/{path.name}?".encode() in response.content
        assert "innerHTML" not in path.read_text("utf-8")


@pytest.mark.parametrize("chunked", [False, True])
def test_uploads_are_limited(client, monkeypatch, chunked):
    monkeypatch.setattr(server, "MOST_UPLOADED", 100)
    batch, response = upload(client, "first.csv", b"x" * 60)
    assert response.status == 200
    body = iter([b"x" * 41]) if chunked else b"x" * 41
    assert client.send(f"/upload?batch={batch}&name=second.csv", body).status == 413
    assert [x.name for x in client.window.actions.batches[batch].iterdir()] == ["first.csv"]


def test_files_and_requests_are_limited(client, monkeypatch):
    monkeypatch.setattr(files, "MOST_FILES", 1)
    batch, response = upload(client, "first.csv", b"x")
    assert response.status == 200
    refusal = client.send(f"/upload?batch={batch}&name=second.csv", b"x")
    assert (refusal.status, b"up to 1 files" in refusal.content) == (413, True)
    monkeypatch.setattr(server, "MOST_SAID", 2)
    assert [client.send("/api/about", body).status for body in (b"{}", b"{ }")] == [200, 413]


@pytest.mark.parametrize(
    "name", ["../up.csv", "..\\up.csv", "..", "C:up.csv", "NUL.csv", "*.csv", "a\0", "", "a" * 300]
)
def test_an_upload_stays_in_its_folder(client, name):
    batch, response = upload(client, name, b"x")
    assert response.status == 400
    assert not list(client.window.actions.batches[batch].iterdir())
    client.call("open_uploads", 400, batch=batch, names=[name])


@pytest.mark.parametrize("path", ["/static/..%2Fserver.py", "/static/index.html", "/download/a"])
def test_no_file_is_served_by_its_path(client, path):
    assert client.send(path, method="GET").status == 404


def test_answers_cannot_name_a_file(client, write):
    client.open(write("net.xml", landxml(units=True)))
    other, job = str(write("unchosen.yaml", "id: mine")), client.call("state")["job"]["number"]
    for answers in ({"ruleset": [other]}, {"network": other}, {"surface": other}):
        assert client.call("answer", 400, job=job, answers=answers)["problems"]
    client.call("answer", 400, job=job + 1, answers={})
    client.call("report", 400, suffix="/../report.json")


def test_no_file_of_the_user_is_overwritten(client, write, tmp_path):
    design, older = write("net.xml", landxml(units=True)), write("net.answers.yaml", "mine")
    client.open(design)
    assert Path(client.call("save_answers", beside=True)["saved"]).name == "net.answers-2.yaml"
    for _ in range(2):  # the second goes beside the first, which must not be beside the design
        batch, _ = upload(client, "net.xml", landxml(18, units=True), add=True)
        client.call("open_uploads", batch=batch, names=["net.xml"], add=True)
    assert (design.read_text(), older.read_text()) == (landxml(units=True), "mine")
    assert len(list(tmp_path.iterdir())) == 3


@pytest.mark.parametrize("body", ["{", "[1]", '{"paths": 3}', '{"paths": ["a.csv"]}', '{"x": 1}'])
def test_a_bad_request_is_a_message(client, body):
    response = client.send("/api/open_paths", body)
    assert response.status == 400
    assert "fault in check-design" not in json.loads(response.content)["problems"][0]["message"]


@pytest.mark.parametrize("name", ["a.xml", "a.yaml", "a.xlsx", "a.dwg"])
def test_a_bad_file_is_a_message(client, name):
    batch, _ = upload(client, name, b"PK\x03\x04<\0\xff\xfe")
    client.call("open_uploads", batch=batch, names=[name])
    (problem,) = client.settled()["problems"]
    assert problem["location"].startswith(name)
    assert "fault in check-design" not in problem["message"]
