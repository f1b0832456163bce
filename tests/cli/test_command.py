import errno
import io
import json
import subprocess
import sys

import jsonschema
import pytest
import yaml
from helpers import EXAMPLES, ROOT, pipe, sewer

from checker import __version__
from checker.cli import main

MORENO = EXAMPLES / "moreno-valley.yaml"
CLEAN = EXAMPLES / "subdivision.yaml"


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ([CLEAN, "--strict"], 0),
        ([MORENO, "--ruleset", "emwd"], 1),
        (["--ruleset", "EMWD", MORENO, "--exit-zero"], 0),
        ([MORENO], 0),
        ([MORENO, "--strict"], 1),
        ([MORENO, "-r", "emwd", "--ignore", "emwd.min-velocity"], 0),
        ([MORENO, "-r", "emwd", "--select", "preferred-*"], 0),
        ([MORENO, "-r", "emwd", "--select", "preferred-*", "--strict"], 1),
    ],
)
def test_exit_codes(cli, words, code):
    assert cli(*words).code == code


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["absent.yaml"], "no such file"),
        ([CLEAN, "-r", "emdw"], "Did you mean 'emwd'"),
        ([CLEAN, "--set", "project_typ=capital"], "Did you mean 'project_type'"),
        ([CLEAN, "--set", "project_type=public"], "private, capital"),
        ([CLEAN, "--set", "capital"], "name=value"),
        ([CLEAN, "--select", "min-velosity"], "Did you mean 'emwd.min-velocity'"),
        ([CLEAN, "--report", "out.docx"], ".html"),
        ([CLEAN, "--report", "no/out.html"], "folder does not exist"),
        ([ROOT / "templates/starter-storm.yaml", "-r", "emwd"], "This is a storm site"),
    ],
)
def test_bad_input_exits_2_and_overwrites_nothing(cli, write, words, said):
    report = write("old.html", "earlier")
    done = cli(*words, "--report", report, "--exit-zero")
    assert (done.code, done.out, report.read_text()) == (2, "", "earlier")
    assert said in done.err


def test_a_report_never_replaces_an_input(cli, write):
    site = write("site.json", json.dumps(yaml.safe_load(CLEAN.read_text())))
    before = site.read_text()
    assert cli("site.json", "--report", "./site.json").code == 2
    assert site.read_text() == before


def test_json_follows_the_contract(cli):
    data = json.loads(cli(MORENO, "-r", "emwd", "--format", "json").out)
    assert (data["format"], data["verdict"]) == (1, "fail")
    assert (
        data["findings"][0].items()
        >= {
            "rule": "emwd.min-velocity",
            "status": "fail",
            "severity": "violation",
            "element": {"kind": "pipe", "id": "1"},
            "limit": 2,
            "unit": "ft/s",
        }.items()
    )
    assert data["findings"][0]["citation"]["section"] == "3A.4.1.1"
    assert data["not_checked"][0].items() >= {"missing": "pumps", "elements": ["J"]}.items()
    assert data["pipes"]["1"]["diameter"] == pytest.approx(8 / 12)
    assert data["pipes"]["1"]["invert_up"] is None


def test_long_lists_are_cut_unless_all_is_asked_for(cli, write):
    rows = "".join(f"  - {{id: P{n}, from: A{n}, to: B, diameter: 6}}\n" for n in range(30))
    write("s.yaml", f"system: sanitary\nunits: us\nruleset: emwd\npipes:\n{rows}")
    assert "emwd.min-diameter: 10 more" in cli("s.yaml").out
    assert cli("s.yaml", "--all").out.count("emwd.min-diameter  violation") == 30


def test_the_html_report_stands_alone_and_lists_every_finding(cli, tmp_path):
    cli(MORENO, "-r", "emwd", "--report", "r.html")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert page.count("EMWD requires at least 2 ft/s") == 11
    assert "Master Plan (2015), 3A.4.1.1" in page
    assert ">593.6<" in page
    assert "http" not in page.replace("http://www.w3.org/", "")


def test_users_text_stays_text(cli, write, tmp_path):
    name = "<img src=x> {{ 7*7 }} [red] \\e[2J"
    write("s.yaml", CLEAN.read_text().replace("name: Hillside subdivision", f'name: "{name}"'))
    out = cli("s.yaml", "--report", "r.html").out
    assert out.startswith("<img src=x> {{ 7*7 }} [red] [2J")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "&lt;img src=x&gt; {{ 7*7 }}" in page
    assert "<img" not in page


@pytest.mark.parametrize("system", ["sanitary", "storm"])
def test_init_writes_a_site_that_passes_and_keeps_an_existing_one(cli, system):
    assert cli("init", "--system", system).code == 0
    assert "PASS" in cli("site.yaml").out
    assert cli("init").code == 2


@pytest.mark.parametrize(("kind", "folder"), [("site", "examples"), ("ruleset", "rulesets")])
def test_the_schema_accepts_our_own_files(cli, kind, folder):
    schema = json.loads(cli("schema", kind).out)
    jsonschema.validators.validator_for(schema).check_schema(schema)
    validator = jsonschema.validators.validator_for(schema)(schema)
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    for path in (ROOT / folder).glob("*.yaml"):
        if not path.name.endswith(".cases.yaml"):
            data = json.loads(json.dumps(yaml.load(path.read_text(), loader), default=str))
            validator.validate(data)
    with pytest.raises(jsonschema.ValidationError):
        validator.validate(data | {"pips": []})


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--version"], __version__),
        (["rulesets"], "emwd-2006"),
        (["rulesets", "emwd"], "clauses in all"),
        (["explain", "emwd.min-slope"], "0.0032"),
        (["explain", "max-depth-ratio"], "0.75"),
        (["facts", "pipe"], "depth_ratio"),
    ],
)
def test_subcommands(cli, words, said):
    done = cli(*words)
    assert done.code == 0
    assert said in done.out


def test_a_console_that_is_not_utf8(write, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    site = write("s.yaml", CLEAN.read_text().replace("Hillside", "Cañón"))
    done = subprocess.run([sys.executable, "-m", "checker", site], capture_output=True, cwd=ROOT)
    assert (done.returncode, done.stderr) == (0, b"")


def test_long_json_is_written_in_pieces_that_join_up():
    pipes = [
        pipe(f"\u00e9{at}" if at == 4000 else at, at, at + 1, diameter=6) for at in range(4100)
    ]
    result = sewer(pipes)
    assert result.to_json().isascii()
    assert json.loads(result.to_json()) == result.to_dict()
    assert len(result.to_dict()["pipes"]) == len(result.violations) == 4100


def test_colour_on_a_terminal_unless_it_is_declined(cli, monkeypatch):
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "\x1b[" in cli(EXAMPLES / "subdivision.yaml").out
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b[" not in cli(EXAMPLES / "subdivision.yaml").out


def test_long_work_shows_progress_on_a_terminal(cli, monkeypatch):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    monkeypatch.setattr("checker.cli.progress._PATIENCE", 0)
    monkeypatch.setattr("checker.cli.progress._REFRESH", 0.002)
    assert "\rChecking (" in cli(EXAMPLES / "stadium-road.yaml").err


def test_a_pipe_that_windows_has_closed_keeps_the_exit_code(monkeypatch):
    class Closed(io.StringIO):
        def write(self, text):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("sys.stdout", Closed())
    with pytest.raises(SystemExit) as stop:
        main([str(EXAMPLES / "moreno-valley.yaml"), "-r", "emwd", "--fixes", "none"])
    assert stop.value.code == 1
