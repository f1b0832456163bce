"""A file that is rewritten stays the same file to its user."""

import errno
import os
import stat
import sys

import pytest

from checker import InputError
from checker.report import files

posix = pytest.mark.skipif(sys.platform == "win32", reason="It needs modes and symbolic links")


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@posix
@pytest.mark.parametrize("mode", [0o600, 0o664, 0o640])
def test_it_keeps_its_permissions_and_takes_a_new_time(write, mode):
    path = write("r.html", "a longer earlier report")
    path.chmod(mode)
    os.utime(path, (1000, 1000))
    files.write_all({path: b"new"})
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == (b"new", mode)
    assert path.stat().st_mtime > 1000


@posix
@pytest.mark.parametrize("exists", [True, False])
def test_a_link_is_followed(tmp_path, exists):
    (tmp_path / "shared").mkdir()
    real, link = tmp_path / "shared" / "real.html", tmp_path / "r.html"
    if exists:
        real.write_text("earlier")
    link.symlink_to("shared/real.html")
    files.write_all({link: b"new"})
    assert link.is_symlink()
    assert (real.read_bytes(), names(real.parent)) == (b"new", ["real.html"])


@posix
def test_a_link_to_an_input_or_to_itself_is_refused(write, tmp_path):
    source, link, loop = write("pipes.csv", "input"), tmp_path / "r.csv", tmp_path / "loop.csv"
    link.symlink_to(source)
    loop.symlink_to(loop)
    with pytest.raises(InputError, match="is an input"):
        files.write_all({link: b"new"}, [source])
    with pytest.raises(InputError, match="cannot be written"):
        files.write_all({loop: b"new"})
    assert source.read_text() == "input"


@posix
def test_what_is_no_ordinary_file_is_written_to_and_not_replaced(tmp_path):
    path = tmp_path / "r.csv"
    os.mkfifo(path)
    reader = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
    files.write_all({path: b"new"})
    assert (os.read(reader, 10), path.is_fifo()) == (b"new", True)
    os.close(reader)


@pytest.fixture
def twins(write, tmp_path):
    """One file with two names."""
    path, other = write("r.html", "a longer earlier report"), tmp_path / "other.html"
    other.hardlink_to(path)
    return path, other


def test_its_other_names_see_the_new_report(twins, tmp_path):
    files.write_all({twins[0]: b"new"})
    assert [path.read_bytes() for path in twins] == [b"new", b"new"]
    assert names(tmp_path) == ["other.html", "r.html"]


def test_a_file_that_fails_while_it_is_written_in_place_is_put_back(twins, tmp_path, monkeypatch):
    overwrite = files._Output._overwrite

    def half(self, content):
        overwrite(self, content[:2] if content == b"new" else content)
        if content == b"new":
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(files._Output, "_overwrite", half)
    with pytest.raises(InputError, match="Make room"):
        files.write_all({tmp_path / "first.csv": b"new", twins[0]: b"new"})
    assert twins[0].read_text() == "a longer earlier report"
    assert names(tmp_path) == ["other.html", "r.html"]
