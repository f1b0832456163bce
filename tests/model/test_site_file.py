import re

import pytest
from helpers import EXAMPLES

from checker import InputError, Site, read_site

HEAD = "format: 1\nsystem: sanitary\nunits: us\n"


@pytest.fixture
def read(write):
    return lambda body, head=HEAD: read_site(write("site.yaml", head + body))


def one_pipe(fields):
    return f"pipes:\n  - {{id: P, from: A, to: B, {fields}}}\n"


@pytest.mark.parametrize("id_", ["010", "1.10", "NO", "1:30", "1e3", "null", "0x1F", "2024-01-01"])
def test_an_id_is_kept_as_typed(read, id_):
    site = read(f"pipes:\n  - id: {id_}\n    from: {id_}\n    to: B\n")
    assert (site.pipes[0].id, site.pipes[0].from_node) == (id_, id_)


@pytest.mark.parametrize(
    ("typed", "field", "value"),
    [
        ("diameter: 6", "diameter", 0.5),
        ('diameter: 6"', "diameter", 0.5),
        ("diameter: 6\u201d", "diameter", 0.5),
        ("diameter: 304.8 mm", "diameter", 1),
        ("length: 9'-6\"", "length", 9.5),
        ("length: '1,200 ft'", "length", 1200),
        ("slope: 0.4 %", "slope", 0.004),
        ("flow: 448.831 GPM", "flow", 1),
        ("flow: 28.3168 L/s", "flow", 1),
    ],
)
def test_quantities_carry_their_units(read, typed, field, value):
    assert getattr(read(one_pipe(typed)).pipes[0], field) == pytest.approx(value, rel=1e-5)


def test_a_choice_takes_any_case_and_an_empty_value_is_missing(read):
    pipe = read(one_pipe("kind: Force Main, length: ")).pipes[0]
    assert (pipe.kind, pipe.length) == ("force_main", None)


def test_bare_numbers_follow_the_sites_units(read):
    site = read(one_pipe("diameter: 304.8, length: 3.048, flow: 1"), "system: storm\nunits: SI\n")
    pipe = site.pipes[0]
    assert (pipe.diameter, pipe.length, pipe.flow) == pytest.approx((1, 10, 35.3147), rel=1e-5)


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ("diamter: 8", "Did you mean 'diameter'"),
        ("diameter: 0", "more than zero"),
        ("diameter: -8", "more than zero"),
        ("diameter: nan", "not a finite number"),
        ("length: 1e999", "not a finite number"),
        ("length: .inf", "not a finite number"),
        ("diameter: 8 gpm", "a flow, but a length is needed"),
        ("diameter: 8 inchs", "Did you mean 'inches'|Did you mean 'inch'"),
        ("diameter: [8]", "A number is needed"),
        ("flow: 38", "needs its unit"),
        ("length: 1,200", "a comma ends a value"),
        ("slope: '0,4 %'", "Use a point for decimals"),
        ("slope: 2", "add '%'"),
        ("kind: gravty", "Did you mean 'gravity'"),
        ("diameter: 8, diameter: 10", "given twice"),
        ("slope: 0.01, length: 100, invert_up: 10, invert_down: 9.6", "the inverts give 0.4 %"),
        ("slope: 0.01, invert_up: 9, invert_down: 10", "fall the other way"),
        ("share: 0.5", "add up to 0.5"),
    ],
)
def test_a_bad_value_names_its_line_and_mend(read, fields, said):
    with pytest.raises(InputError, match=said) as error:
        read(one_pipe(fields))
    assert [problem.location[-11:] for problem in error.value.problems] == ["site.yaml:5"]


def test_every_problem_is_reported_at_once(read):
    body = """\
nodes:
  - {id: MH1}
  - {id: MH1}
  - {id: MH2, rim: high}
pipes:
  - {id: P, from: MH1, to: MH22}
  - {id: Q, from: MH2, to: MH2}
  - id: R
    from: MH1
    to: MH2
    length: -3
loads:
  - {node: nowhere, edu: 1}
"""
    with pytest.raises(InputError) as error:
        read(body)
    found = {(p.location.rpartition(":")[2], p.element) for p in error.value.problems}
    assert found == {
        ("6", "node MH1"),
        ("7", "node MH2"),
        ("9", "pipe P"),
        ("10", "pipe Q"),
        ("14", "pipe R"),
        ("16", "load"),
    }
    assert "Did you mean 'MH2'?" in str(error.value)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "empty"),
        ("just words", "not YAML made of"),
        (HEAD, "no pipes"),
        (HEAD + "pipes:\n\t- {id: P}\n", "5: This line is indented with a tab"),
        (HEAD + "pipes:\n  - {id: P, from: A\n  - {id: Q}\n", "5: This is not valid YAML"),
        (HEAD + "pipes: 3\n", "takes a list"),
        (HEAD + "pipes: [3]\n", "key: value"),
        (HEAD + one_pipe("") + "---\nname: x\n", "second document"),
        (HEAD.replace("1", "2") + one_pipe(""), "Upgrade"),
        (one_pipe(""), "does not state its units"),
        (HEAD + one_pipe("") + "loads: [{node: A}]", "gives no flow"),
        (HEAD + one_pipe("") + "loads: [{node: A, edu: 1, flow: 1 gpm}]", "Keep one"),
        (HEAD + "name: " + "[" * 100, "levels deep"),
    ],
)
def test_an_unusable_file_is_refused(read, text, said):
    with pytest.raises(InputError, match=re.escape(said)):
        read(text, head="")


def test_aliases_cannot_blow_up(read):
    levels = "".join(f"a{at + 1}: &a{at + 1} [{f'*a{at},' * 9}]\n" for at in range(12))
    with pytest.raises(InputError, match="Aliases expand"):
        read("a0: &a0 [x]\n" + levels)


def test_anchors_and_merges_share_values(read):
    site = read(
        "pipes:\n  - &p {id: P, from: A, to: B, diameter: 12}\n  - {<<: *p, id: Q, to: C}\n"
    )
    assert [(pipe.id, pipe.diameter) for pipe in site.pipes] == [("P", 1), ("Q", 1)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    text = HEAD + "name: Cañón\n" + one_pipe("")
    (path := tmp_path / "año.yaml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_site(path).name == "Cañón"


def test_options_fill_in_but_never_overrule_the_file(write):
    assert read_site(write("a.yaml", one_pipe("")), system="storm", units="si").units == "si"
    with pytest.raises(InputError, match="but --units says si"):
        read_site(write("b.yaml", HEAD + one_pipe("")), units="si")


def test_a_dumped_site_reads_back_the_same():
    site = read_site(EXAMPLES / "subdivision-si.yaml")
    assert Site.model_validate(site.model_dump()).model_dump() == site.model_dump()
