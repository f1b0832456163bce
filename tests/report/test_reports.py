import csv
import hashlib
import io
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from helpers import EXAMPLES, ROOT, example, pipe, run, sewer
from python_calamine import CalamineWorkbook

from checker import InputError, check, write_reports
from checker.report import context as report_context
from checker.report.drawings import MOST_PROFILES, drawings
from checker.report.grade_sheet import grade_sheet

KINDS = ("html", "pdf", "md", "xlsx", "csv")
HOSTILE = '=1+1 <script>x</script> #panic("x") *b* | [a](b) \\ "q" {{ 7*7 }} & \x1b[31m'


def written(result, folder, *kinds, templates=()):
    paths = [folder / f"report.{kind}" for kind in kinds]
    write_reports(result, paths, templates)
    return [path.read_bytes() for path in paths]


def test_the_sections_come_in_order(moreno, tmp_path):
    (page,) = written(moreno, tmp_path, "html")
    headings = re.findall(r"<h2[^>]*>(.*?)</h2>", page.decode())
    assert headings == [
        *("Findings", "Compliance matrix", "Not checked", "For review by eye", "Assumptions"),
        *("Drawings", "Calculations", "Working of the findings", "Versions and hashes"),
    ]
    digest = hashlib.sha256((EXAMPLES / "moreno-valley.yaml").read_bytes()).hexdigest()
    assert digest.encode() in page
    assert str(EXAMPLES).encode() not in page
    assert not re.search(rb"(src|href)=\"[^#]", page)


def test_the_same_input_gives_the_same_bytes(moreno, tmp_path):
    again = check(EXAMPLES / "moreno-valley.yaml", "emwd")
    assert written(moreno, tmp_path, *KINDS) == written(again, tmp_path, *KINDS)


def test_the_working_shows_inputs_formula_and_table_row():
    result = sewer([pipe("1", "A", "B", slope=0.003)], [{"node": "A", "flow": "20 gpm"}])
    working = dict(zip((f.rule for f in result.findings), result.details.workings(), strict=True))
    assert any(
        re.search(r"Table 2\), row \[diameter 8 in, ", line) for line in working["emwd.min-slope"]
    )
    assert "n = 0.015" in working["emwd.min-velocity"]
    assert any("Manning's equation" in line for line in working["emwd.min-velocity"])


@pytest.mark.parametrize("name", ["lacfcd-profile", "lacfcd-junction", "juan-tabo-trunk"])
def test_the_losses_of_the_grade_line_sheet_add_up(name):
    sheet = grade_sheet(run(example(name), "lacfcd"))
    rows = [
        dict(zip((field.key for field in sheet.fields), row, strict=True)) for row in sheet.rows
    ]
    assert len(rows) > 3
    for at, row in enumerate(rows):
        if not row["through"].startswith("("):
            lost = sum(value or 0 for key, value in row.items() if key.endswith("_loss"))
            assert row["egl"] - rows[at - 1]["egl"] == pytest.approx(lost, abs=0.002)


@pytest.fixture
def hostile():
    only = pipe(HOSTILE, HOSTILE, "B", slope=0.001, length=100, invert_up=50)
    waiver = {"rule": "emwd.preferred-slope", "element": HOSTILE, "reason": HOSTILE}
    return sewer([only], name=HOSTILE, project={"client": HOSTILE}, waivers=[waiver])


def test_users_text_stays_text(hostile, tmp_path):
    page, pdf, markdown, book, table = written(hostile, tmp_path, *KINDS)
    assert b"<script>x" not in page
    assert b"&lt;script&gt;x" in page
    for drawing in drawings(hostile)[0]:
        assert not ElementTree.fromstring(drawing.svg).findall(".//{*}script")
    assert pdf.startswith(b"%PDF")
    assert rb"\<script\>x\</script\> \#panic" in markdown
    assert rb"\*b\* \| \[a\](b)" in markdown
    cells = (
        CalamineWorkbook.from_filelike(io.BytesIO(book)).get_sheet_by_name("Findings").to_python()
    )
    assert cells[1][4].startswith("=1+1 <script>")
    cell = list(csv.reader(io.StringIO(table.decode("utf-8-sig"))))[1][4]
    assert cell == "'" + HOSTILE.replace("\x1b", "")


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
def test_the_pdf_holds_the_text_as_typed(hostile, tmp_path):
    written(hostile, tmp_path, "pdf")
    text = subprocess.check_output(["pdftotext", tmp_path / "report.pdf", "-"]).decode()
    assert '#panic("x")' in text
    assert re.search(r"Page 1 of \d", text)


def test_a_long_report_says_what_it_cuts_and_the_workbook_cuts_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(report_context, "MOST_FINDINGS", 10)
    monkeypatch.setattr(report_context, "MOST_ROWS", 100)
    count = MOST_PROFILES + 80
    level = {"length": 100, "invert_up": 50}
    pipes = [
        pipe(f"P{at}", f"A{at}", f"B{at}", diameter=6 if at > 95 else 8, **level)
        for at in range(count)
    ]
    page, book = written(sewer(pipes), tmp_path, "html", "xlsx")
    assert b"4 more findings" in page
    assert b"Only the first 100 of %d rows" % count in page
    assert b"Figure 2. Profile from B96 up" in page
    sheets = CalamineWorkbook.from_filelike(io.BytesIO(book))
    assert [sheets.get_sheet_by_name(name).height for name in ("Findings", "Gravity pipes")] == [
        15,
        111,
    ]


@pytest.mark.parametrize(("language", "kind"), [("html", "html"), ("md", "md"), ("typ", "pdf")])
def test_a_firms_template_extends_the_built_in_one(moreno, write, tmp_path, language, kind):
    text = '{% extends "report.LANG.j2" %}{% block header %}Acme Civil {{ super() }}{% endblock %}'
    template = write(f"firm.{language}.j2", text.replace("LANG", language))
    (plain,), (own,) = (written(moreno, tmp_path, kind, templates=t) for t in ([], [template]))
    assert own != plain
    assert kind == "pdf" or own.replace(b"Acme Civil ", b"").split() == plain.split()


@pytest.mark.parametrize(
    "text",
    [
        "{{ name.__class__.__mro__ }}",
        "{{ lipsum.__globals__.os.getcwd() }}",
        '{% include "../pyproject.toml" %}',
        "{{ 'x' * 10**10 }}",
        "{{ 9 ** (9 ** 9) }}",
        "{{ nmae }}",
        "{% if %}",
    ],
)
def test_a_faulty_or_prying_template_is_refused(moreno, write, tmp_path, text):
    with pytest.raises(InputError, match=r"t\.j2:2: The template cannot be run"):
        written(moreno, tmp_path, "html", "csv", templates=[write("t.j2", "Title\n" + text)])
    assert not list(tmp_path.glob("report.*"))


def test_a_pdf_template_cannot_read_files(moreno, write, tmp_path):
    template = write("t.typ", f'#read("{write("secret.txt", "x").as_posix()}")')
    with pytest.raises(InputError, match="cannot be set"):
        written(moreno, tmp_path, "pdf", templates=[template])


def test_the_context_is_documented(moreno):
    page = (ROOT / "docs" / "reports.md").read_text(encoding="utf-8")
    values = report_context.context(moreno)
    assert [key for key in (*values, *values["findings"][0]) if f"`{key}`" not in page] == []
