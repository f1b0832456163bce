"""Files that are not read, and patterns for several that are."""

import zipfile

import pytest

from checker import InputError, read_site

PIPE = "id,from,to,diameter (in)\n{},{},{},8\n"


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("plan.dwg", b"AC1032\0\0\0", "AutoCAD drawing.*LandXML"),
        ("plan.csv", b"AC1032\0\0\0", "AutoCAD drawing"),
        ("plan.txt", b"  0\r\nSECTION\r\n  2\r\nHEADER", "DXF"),
        ("plan.DGN", b"\xd0\xcf\x11\xe0", "MicroStation"),
        ("model.stsw", b"\1\2", "StormCAD.*FlexTables"),
        ("model.stsw.sqlite", b"SQLite format 3\0", "StormCAD"),
        ("model.db", b"SQLite format 3\0", "SQLite database"),
        ("job.sws", b"{}", "Stormwater Studio"),
        ("line-a.dat", b"T1 LINE A\nT2\nT3\nSO    100.00  50.00  1\nR  200.00", "WSPG"),
        ("sheets", b"%PDF-1.7", "PDF"),
        ("city.mdb", b"\0\1\0\0Standard Jet DB", "Access.*GeoPackage"),
        ("map.xml", b'<?xml version="1.0"?>\n<kml xmlns="x">', "KML"),
        ("map.txt", b'<kml xmlns="x">', "KML"),
        ("site.ifc", b"ISO-10303-21;", "IFC"),
        ("pipes.dbf", b"\3", "dBASE"),
        ("job.zip", "city.gdb/a01.gdbtable", "file geodatabase"),
        ("job.zip", "doc.kml", "KML"),
        ("job.zip", "pipes.csv", "no shapefile.*Unpack"),
        ("job.zip", b"PK\3\4cut", "zip cannot be read"),
        ("city.gdb", None, "file geodatabase"),
        ("folder", None, "This is a folder"),
    ],
)
def test_a_format_is_named_with_what_to_do(tmp_path, name, content, words):
    path = tmp_path / name
    if content is None:
        path.mkdir()
    elif isinstance(content, str):
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr(content, "x")
    else:
        path.write_bytes(content)
    with pytest.raises(InputError, match=words):
        read_site(path)


def test_a_table_that_only_resembles_another_format_is_read(write):
    path = write("p.txt", "T1 pipes\n" + PIPE.format("AC1032", "SO", "0"))
    assert read_site(path).pipes[0].id == "AC1032"


@pytest.fixture
def tables(tmp_path, write):
    (tmp_path / "job [1]").mkdir()
    write("job [1]/a[2].csv", PIPE.format("P", "A", "B"))
    write("job [1]/B.CSV", PIPE.format("Q", "B", "C"))
    write("job [1]/~$a.csv", "held by Excel")
    return tmp_path / "job [1]"


@pytest.mark.parametrize(
    ("names", "ids"),
    [
        (["*.csv"], "PQ"),
        (["?.csv"], "Q"),
        (["a[2].csv"], "P"),
        (["a[2].*"], "P"),
        (["B.CSV", "*.csv"], "QP"),
    ],
)
def test_a_pattern_stands_for_its_files_once_each(tables, names, ids):
    assert [pipe.id for pipe in read_site([tables / name for name in names]).pipes] == list(ids)


def test_each_command_expands_patterns(cli, tables, write):
    assert "On 2 pipes: P, Q" in cli("job [1]/*.csv").out
    assert cli("convert", "job [1]/*.csv", "all.yaml").code == 0
    assert "On 2 pipes: P, Q" in cli("a*.yaml").out
    assert "On 2 pipes: P, Q" in cli(write("s.yml", "network: 'job [1]/*.csv'")).out


def test_rulesets_may_be_named_by_a_pattern(cli, tables, write):
    for name in ("one", "two"):
        write(f"{name}.rules.yaml", f"format: 1\nid: {name}\ntitle: Ours\n")
    write("other.cases.yaml", "{}")
    out = cli("job [1]/*.csv", "-r", "*.yaml").out
    assert ("Ruleset one" in out, "Ruleset two" in out) == (True, True)
    assert "two.rules.yaml" in cli("test-ruleset", "*.yaml").out


def test_a_pattern_must_match_and_cannot_be_written(cli, tables):
    assert "*.xlsx: No file matches this pattern." in cli("*.xlsx").err
    assert cli("convert", "job [1]/*.csv", "*.yaml").code == 2
