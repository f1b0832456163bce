"""A site file gets a redesign's values, and keeps everything else."""

import os

import pytest
from revisions import revised

from checker import InputError, Redesign, check, write_redesign

HEAD = "system: sanitary\nunits: us\n"
ENDS = "id: P, from: A, to: B, length: 200"
LOWER = {"invert_down": 99.25, "slope": 0.00875}


@pytest.fixture
def rewrite(tmp_path):
    def run(text, changes, codec="utf-8", name="site.yaml", out="new.yaml"):
        (tmp_path / name).write_bytes(text.encode(codec))
        outcome = revised(tmp_path / name, tmp_path / out, changes)
        assert outcome.notes == ()
        return (tmp_path / out).read_bytes().decode(codec)

    return run


@pytest.mark.parametrize(
    ("field", "old", "value", "new"),
    [
        ("diameter", "8", 1.0, "12"),
        ("diameter", '8"', 1.25, '15"'),
        ("diameter", "'8 in'", 1.0, "'12 in'"),
        ("diameter", "200mm", 1.0, "304.8mm"),
        ("diameter", "0.5 ft", 10 / 12, "10 in"),
        ("diameter", "", 1.0, "12"),
        ("slope", "0.40 %", 0.005, "0.50 %"),
        ("slope", "0.004", 0.0061, "0.0061"),
        ("invert_up", "1,204.10 ft", 1203.5, "1203.50 ft"),
        ("invert_up", "9'-6\"", 9.37, "9.37 ft"),
    ],
)
def test_a_value_keeps_its_style(rewrite, field, old, value, new):
    text = HEAD + "pipes:\n- id: P\n  from: A\n  to: B\n  {}:{}  # as drawn\n  length: 200\n"
    written = rewrite(text.format(field, f" {old}".rstrip()), {"P": {field: value}})
    assert written == text.format(field, f" {new}")


@pytest.mark.parametrize(
    ("codec", "mark", "end"),
    [("utf-8", "\ufeff", "\r\n"), ("utf-16-be", "\ufeff", "\n"), ("cp1252", "", "\r\n")],
)
def test_encoding_and_line_ends_stay(rewrite, codec, mark, end):
    text = f"# Allée\n{HEAD}pipes:\n  - id: é\n    from: A\n    to: B\n    stated_slope: 2 %\n"
    text += "    length: 200 # measured\n"
    new = text.replace("    stated_slope: 2 %\n", "") + "    diameter: 12\n"
    changes = {"é": {"diameter": 1.0, "stated_slope": None}}
    assert rewrite(mark + text.replace("\n", end), changes, codec) == mark + new.replace("\n", end)


def test_si_values_are_added_in_flow_style(rewrite):
    text = "system: storm\nunits: si\npipes: [{id: é, from: A, to: B, length: 60, %s}]\n"
    changes = {"diameter": 375 / 304.8, "invert_down": 30.125 / 0.3048, "fall_rounding": None}
    written = rewrite(text % "invert_up: 31, fall_rounding: 0.01", {"é": changes})
    assert written == text % "invert_up: 31, diameter: 375, invert_down: 30.125"


def test_what_shares_a_changed_value_keeps_its_own(rewrite):
    text = (
        HEAD + "nodes: [{id: A}, {id: B}, {id: C}, {id: D}]\npipes:\n"
        "  - &usual {id: P, from: A, to: B, length: 200, diameter: %s, invert_down: &b %s%s}\n"
        "  - {<<: *usual, id: Q, from: B, to: C, invert_up: %s, invert_down: 98%s}\n"
        "  - {<<: *usual, id: R, from: C, to: D, invert_down: 97%s}\n"
    )
    changes = {"P": {"diameter": 1.0, "invert_down": 99.5, "invert_up": 101.0}}
    changes["R"] = {"diameter": 1.0}
    assert rewrite(text % (8, 99, "", "*b", "", ""), changes) == text % (
        *(12, 99.5, ", invert_up: 101"),
        *(99, ", diameter: 8", ", invert_up: null"),
    )


def test_json_stays_json(rewrite):
    text = '{"system": "storm", "units": "us", "pipes": [{"id": "1", "from": "A", "to": "B"%s}]}'
    written = rewrite(text % "", {"1": {"diameter": 1.5}}, name="a.json", out="b.json")
    assert written == text % ', "diameter": 18'


@pytest.mark.parametrize(
    ("own", "new"),
    [
        ("", "pipes:\n  - {id: P, %s}\n"),
        ("pipes: []  # none\n", "pipes:  # none\n  - {id: P, %s}\n"),
        (
            "pipes:\n- id: Q\n  n: 0.012\n# end\n",
            "pipes:\n- id: Q\n  n: 0.012\n- {id: P, %s}\n# end\n",
        ),
        ("pipes: [{id: Q, n: 0.012}]\n", "pipes: [{id: Q, n: 0.012}, {id: P, %s}]\n"),
        ("pipes: [{id: P, n: 0.012}]\n", "pipes: [{id: P, n: 0.012, %s}]\n"),
    ],
)
def test_an_imported_pipe_is_changed_by_an_entry(rewrite, write, own, new):
    write(
        "pipes.csv",
        "Pipe,From,To,Length (ft),Diameter (in),Upstream invert,Downstream invert\n"
        "P,A,B,200,8,101,100\nQ,B,C,200,8,99,98\n",
    )
    head = HEAD + "network: pipes.csv\n"
    assert rewrite(head + own, {"P": LOWER}) == head + new % "invert_down: 99.25, slope: 0.00875"


def test_paths_hold_from_another_folder(rewrite, write, tmp_path):
    write("city.yaml", "id: city\ntitle: City\nextends: emwd\n")
    write("pipes.csv", "Pipe,From,To,Length (ft),Diameter (in)\nP,A,B,200,8\n")
    (tmp_path / "out").mkdir()
    text = HEAD + "ruleset: [basic, %scity.yaml]\nsurface: none\nnetwork: {file: '%sp*.csv'}\n"
    assert rewrite(text % ("", ""), {}, out="out/new.yaml") == text % ("../", "../")


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_an_input_is_not_written_over_by_another_name(write, tmp_path, link):
    site = write("site.yaml", text := f"{HEAD}pipes: [{{{ENDS}}}]\n")
    try:
        link(site, tmp_path / "new.yaml")
    except OSError:
        pytest.skip("This account may not make links.")
    with pytest.raises(InputError, match="input of the run"):
        revised(site, tmp_path / "new.yaml", {"P": {"diameter": 1.0}})
    assert site.read_text() == text


def test_a_file_that_changed_meanwhile_is_refused(write, tmp_path):
    result = check(site := write("site.yaml", f"{HEAD}pipes: [{{{ENDS}}}]\n"), fixes="none")
    site.write_text(site.read_text().replace("200", "300"))
    with pytest.raises(InputError, match="has changed since"):
        write_redesign(Redesign("least-cost", result, result), tmp_path / "new.yaml")
    assert os.listdir(tmp_path) == ["site.yaml"]


def test_an_edit_that_would_change_a_channel_gives_way_to_a_new_file(write, tmp_path):
    text = f"system: storm\nunits: us\npipes: [&a {{{ENDS}, invert_up: 101}}]\n"
    site = write("site.yaml", text + "channels: [{<<: *a, id: C, from: B, to: D, shape: other}]\n")
    outcome = revised(site, tmp_path / "new.yaml", {"P": {"invert_up": 102.0}})
    assert [item.invert_up for item in outcome.site.conduits] == [102, 101]
    assert outcome.notes[0].endswith("as other values would change too.")
