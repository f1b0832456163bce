"""File names with `*` and `?`."""

import sys
from pathlib import Path

import pytest

from checker import InputError
from checker.readers.wildcards import expanded, is_pattern


@pytest.mark.parametrize(
    ("name", "pattern"),
    [("*.csv", True), ("a?.csv", True), ("a[1].csv", False), ("\\\\?\\a", False), ("*\0", False)],
)
def test_what_is_a_pattern(name, pattern):
    assert is_pattern(Path(name)) == pattern


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no such name.")
def test_a_file_that_has_the_very_name_is_no_pattern(write):
    assert not is_pattern(write("why?.csv", ""))


@pytest.mark.parametrize(
    ("pattern", "names"),
    [
        ("*.csv", ["a[1].csv", "B.CSV", "c1.csv"]),
        ("?[1].*", ["a[1].csv"]),
        ("absent.csv", ["absent.csv"]),
    ],
)
def test_a_pattern_gives_its_files_in_order_of_name(tmp_path, pattern, names):
    folder = tmp_path / "job [2]"
    (folder / "old.csv").mkdir(parents=True)
    for name in ("c1.csv", "B.CSV", "a[1].csv", "~$B.csv", "d.txt"):
        (folder / name).touch()
    assert expanded([folder / pattern]) == [folder / name for name in names]


def test_a_pattern_that_matches_nothing_is_refused(tmp_path):
    with pytest.raises(InputError, match="No file matches this pattern"):
        expanded([tmp_path / "*.csv"])
