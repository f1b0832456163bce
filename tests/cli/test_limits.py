"""Past a stated limit the command refuses at once, within a cap on memory and processor time."""

import json
import os
import signal
import subprocess
import sys
import time
import zipfile

import networks
import pytest
from helpers import EXAMPLES, ROOT

resource = pytest.importorskip("resource", reason="the caps need a Unix")
HEAD = "system: storm\nunits: us\n"
PIPE = "pipes: [{id: 1, from: A, to: B}]\n"
COMMAND = (sys.executable, "-m", "checker")
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT)}
FORKER = """
import json, os, sys
import checker.cli.checking, checker.run
from checker.__main__ import run

for line in sys.stdin:
    if not (child := os.fork()):
        folder, *sys.argv[1:] = json.loads(line)
        os.chdir(folder)
        for stream, name in ((1, "out"), (2, "err")):
            os.dup2(os.open(name, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), stream)
        run()
    print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
"""


def cap():
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (1_500_000_000,) * 2)


@pytest.fixture(scope="module")
def capped():
    """Forks the command's process for each line that it is sent, with the libraries loaded."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    words, environment = [sys.executable, "-c", FORKER], ENVIRONMENT | {"OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen(words, env=environment, preexec_fn=cap, **pipes) as process:
        yield process


@pytest.fixture
def refusal(capped, tmp_path):
    def run(*words):
        print(json.dumps([str(tmp_path), *words]), file=capped.stdin, flush=True)
        code = int(capped.stdout.readline())
        out, err = ((tmp_path / name).read_text() for name in ("out", "err"))
        assert (code, out) == (2, ""), err
        return err

    return run


def nested_aliases():
    return "a0: &a0 [x]\n" + "".join(
        f"a{at}: &a{at} [{f'*a{at - 1}, ' * 9}]\n" for at in range(1, 30)
    )


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("s.yaml", lambda: "a: " + "[" * 50 + "]" * 50, "40 levels"),
        ("s.yaml", lambda: "a: " + "[" * 100_000, "nest"),
        ("s.yaml", nested_aliases, "Aliases expand"),
        ("s.yaml", lambda: "a: [" + "1," * 13_000_000, "12,000,000 values"),
        ("s.yaml", lambda: HEAD + "nodes: [" + "a," * 500_001 + "]", "500,000 nodes"),
        ("s.yaml", lambda: HEAD + PIPE + "simulation: {duration: 800 h}", "30 days"),
        ("p.csv", lambda: "from,to\n" + "a,b\n" * 600_000, "500,000 rows"),
        ("n.xml", lambda: "<LandXML><PipeNetwork>" + "<Pipes>" * 100_000, "40 levels"),
        ("m.geojson", lambda: '{"features": ' + "[" * 100_000, "not valid JSON"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_site_past_a_limit(refusal, tmp_path, name, content, said):
    (tmp_path / name).write_text(content())
    assert said in refusal(name)


def test_a_file_that_is_too_large(refusal, tmp_path):
    with (tmp_path / "s.yaml").open("wb") as file:
        file.truncate(5_000_000_000)
    assert "larger than 200 MB" in refusal("s.yaml")


def expanding(path, member, size):
    """An archive whose directory gives a member that size."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr(member, b"<xf/>")
        book.getinfo(member).file_size = size


def test_a_workbook_that_expands_too_far(refusal, tmp_path):
    expanding(tmp_path / "b.xlsx", "xl/sharedStrings.xml", 510_000_000)
    assert "expands to more than 500 MB" in refusal("b.xlsx")
    expanding(tmp_path / "b.xlsx", "xl/styles.xml", 50_000_005)
    assert "more than 50 MB" in refusal("b.xlsx")
    networks.workbook(
        tmp_path / "c.xlsx", Pipes=[*networks.PIPE_ROWS, *[[]] * 900_000, [None] * 9000 + [1]]
    )
    assert "spans more than" in refusal("c.xlsx")


def ruleset(check):
    return (
        "id: r\ntitle: R\ndocuments: {d: {title: D}}\nrules:\n  - {id: a, title: A, for: pipe,"
        f" severity: violation, cite: {{document: d, section: '1'}}, check: \"{check}\"}}\n"
    )


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"r0": ruleset("slope + " * 1000 + "1 > 0")}, "longer than 4000"),
        ({"r0": ruleset("(" * 500 + "slope" + ")" * 500 + " > 0")}, "deep"),
        ({"r0": ruleset("__import__('os').getcwd()")}, "r0.yaml:5"),
        ({"r0": "id: !!python/object/apply:os.getcwd []\ntitle: R"}, "r0.yaml:1"),
        (
            {f"r{at}": f"id: r{at}\ntitle: R\nextends: r{at + 1}.yaml" for at in range(40)},
            "More than 20 rulesets",
        ),
        ({"r0": "id: r\ntitle: R\nextends: r0.yaml"}, "leads back"),
        (
            {"r0": f"id: r\ntitle: R\ninclude: [{'c.yaml, ' * 101}]", "c": "rules: []"},
            "at most 100 files",
        ),
    ],
    ids=["long", "deep", "call", "tag", "chain", "circle", "includes"],
)
def test_a_ruleset_past_a_limit_or_with_code(refusal, tmp_path, files, said):
    for name, text in files.items():
        (tmp_path / f"{name}.yaml").write_text(text)
    (tmp_path / "s.yaml").write_text(HEAD + PIPE)
    assert said in refusal("s.yaml", "--ruleset", "r0.yaml")


def test_a_trunk_deeper_than_any_stack(tmp_path):
    rows = "".join(f"{at},{at + 1},8,100,0.01\n" for at in range(5000))
    (tmp_path / "p.csv").write_text("from,to,diameter (in),length (ft),slope\n" + rows)
    words = [*COMMAND, "p.csv", "-r", "emwd", "--report", "r.html"]
    done = subprocess.run(words, cwd=tmp_path, env=ENVIRONMENT, preexec_fn=cap, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_closed_pipe_ends_quietly():
    words = [*COMMAND, EXAMPLES / "moreno-valley.yaml", "-r", "emwd", "--format", "json"]
    with subprocess.Popen(
        words, env=ENVIRONMENT, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as run:
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 1)


def test_ctrl_c_ends_a_simulation_quietly_and_leaves_nothing(tmp_path):
    text = (EXAMPLES / "stadium-road.yaml").read_text().partition("\nsimulation:")
    rest = text[2].partition("\n")[2]
    (tmp_path / "s.yaml").write_text(f"{text[0]}\nsimulation: {{duration: 700 h}}\n{rest}")
    (scratch := tmp_path / "scratch").mkdir()
    with subprocess.Popen(
        [*COMMAND, "s.yaml", "--report", "r.html"],
        cwd=tmp_path,
        env=ENVIRONMENT | {"TMPDIR": str(scratch)},
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        while run.poll() is None and not list(scratch.glob("*/*.rpt")):
            time.sleep(0.05)
        os.killpg(run.pid, signal.SIGINT)
        assert (run.stderr.read().strip(), run.wait()) == (b"", 130)
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["s.yaml", "scratch"]
