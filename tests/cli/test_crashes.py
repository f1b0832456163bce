"""A command that breaks down says so plainly, and never exits as a verdict would."""

import errno
import io
import os
import subprocess
import sys
import tempfile

import pytest
from helpers import EXAMPLES, ROOT

from checker.cli import checking, console, main

SITE = EXAMPLES / "subdivision.yaml"
CHECK = (SITE, "--fixes", "none", "--exit-zero")
COMMANDS = [
    CHECK,
    (*CHECK, "--format", "json"),
    ("rulesets", "basic"),
    ("explain", "basic.loop"),
    ("facts", "site"),
    ("schema", "ruleset"),
    ("init",),
    ("convert", SITE, "copy.yaml"),
    ("--version",),
    ("--help",),
]
FULL = OSError(errno.ENOSPC, "No space left on device")


class Panic(BaseException):
    """As a library written in Rust raises."""


def raising(error):
    def fail(*_, **__):
        raise error

    return fail


class FullDisk(io.StringIO):
    write = writelines = flush = raising(FULL)


@pytest.fixture
def crash(capsys, tmp_path, monkeypatch):
    """Runs a command that must give no verdict, and gives what it says."""
    monkeypatch.chdir(tmp_path)

    def run(*words):
        with pytest.raises(SystemExit) as stop:
            main([str(word) for word in words])
        out, err = capsys.readouterr()
        assert (stop.value.code, out) == (2, "")
        assert "Traceback" not in err
        return err

    return run


@pytest.mark.parametrize(
    ("error", "said"),
    [
        (MemoryError(), "ran out of memory"),
        (FULL, "No space left on device"),
        (ImportError("DLL load failed"), "cannot be loaded (DLL load failed)"),
        (KeyError("P\x1b1"), "fault in check-design itself (KeyError"),
        (RecursionError(), "fault in check-design"),
        (EOFError(), "fault in check-design"),
        (Panic("index out of bounds"), "fault in check-design"),
        (SystemExit(1), "fault in check-design"),
    ],
)
def test_any_error_is_no_verdict(crash, monkeypatch, tmp_path, error, said):
    monkeypatch.setattr(checking, "check", raising(error))
    err = crash(*CHECK, "--report", "r.html")
    assert said in err
    assert "no verdict" in err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("words", COMMANDS, ids=lambda words: str(words[-1]))
def test_output_to_a_full_disk(crash, monkeypatch, words):
    monkeypatch.setattr(sys, "stdout", FullDisk())
    assert "No space left on device" in crash(*words)


def test_a_full_disk_under_standard_error_too(crash, monkeypatch):
    monkeypatch.setattr(sys, "stdout", FullDisk())
    monkeypatch.setattr(sys, "stderr", FullDisk())
    assert crash(*CHECK) == crash("missing.yaml") == crash("--no-such-option") == ""


def test_a_fault_in_wording_the_result_leaves_no_report(crash, monkeypatch, tmp_path):
    monkeypatch.setattr(checking.terminal, "lines", raising(ValueError()))
    crash(*CHECK, "--report", "r.json")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("error", [RuntimeError("no fonts"), Panic("no fonts")])
def test_a_failed_pdf_leaves_the_other_reports_as_they_were(crash, monkeypatch, write, error):
    earlier = write("r.csv", "earlier")
    monkeypatch.setattr("typst.compile", raising(error))
    assert "PDF cannot be set (no fonts)" in crash(*CHECK, "--report", earlier, "--report", "r.pdf")
    assert [path.read_text() for path in earlier.parent.iterdir()] == ["earlier"]


@pytest.mark.parametrize("option", [("--report", "r.pdf"), ("--simulate",)])
def test_no_room_for_temporary_files(crash, monkeypatch, option):
    monkeypatch.setattr(tempfile, "mkdtemp", raising(FULL))
    err = crash(EXAMPLES / "manhole-47.yaml", "--fixes", "none", "--exit-zero", *option)
    assert "No space left on device" in err
    assert "temporary file" in err


def test_the_traceback_is_there_for_the_asking(monkeypatch, capsys):
    monkeypatch.setenv("CHECK_DESIGN_DEBUG", "1")
    monkeypatch.setattr(console, "show", raising(ValueError("odd")))
    with pytest.raises(SystemExit, match="2"):
        main(["facts", "site"])
    assert "Traceback" in capsys.readouterr().err


def process(code, *words, **options):
    return subprocess.run(
        [sys.executable, "-c", f"{code}\nfrom checker.__main__ import run\nrun()", *words],
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        stderr=subprocess.PIPE,
        text=True,
        check=False,
        **options,
    )


def test_a_library_that_cannot_be_loaded():
    run = process("import sys; sys.modules['typer'] = None", *CHECK)
    assert run.returncode == 2
    assert run.stderr.startswith("A part of the program cannot be loaded")


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the limit")
def test_too_little_memory_to_start():
    run = process("import resource; resource.setrlimit(resource.RLIMIT_AS, (10**8, 10**8))", *CHECK)
    assert run.returncode == 2
    assert run.stderr.startswith("The computer ran out of memory")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on a file's size")
def test_a_report_that_does_not_fit_leaves_the_earlier_one(write):
    earlier = write("r.html", "earlier")
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))"
    limit += "; import sys; sys.dont_write_bytecode = True"
    run = process(limit, *CHECK, "--report", earlier, stdout=subprocess.PIPE)
    assert (run.returncode, run.stdout) == (2, "")
    assert "Make room on the disk" in run.stderr
    assert [path.read_text() for path in earlier.parent.iterdir()] == ["earlier"]
