"""Each limit of docs/limits.md on a list in a site or a ruleset, at the limit and just past it."""

import json

import pytest
import storms

from checker import InputError, check, read_site, redesign, write_reports

PIPE = {"id": "P", "from": "A", "to": "B", "diameter": 12}
SITE = {"system": "storm", "units": "us", "pipes": [PIPE]}
SEGMENT = {"type": "shallow", "length": 1, "slope": 0.01, "surface": "paved"}
TABLE = "(inches)\nby duration for ARI (years):{}\n5-min:{}\n"


def points(count):
    return [[at + 1, 100] for at in range(count)]


def in_pipe(**keys):
    return {"pipes": [PIPE | keys]}


LISTS = {
    "idf": (10_000, lambda n: {"rainfall": {"idf": points(n)}}),
    "ground": (10_000, lambda n: in_pipe(ground=points(n))),
    "vertices": (10_000, lambda n: in_pipe(vertices=points(n))),
    "path": (10_000, lambda n: {"utilities": [{"id": "W", "kind": "gas", "path": points(n)}]}),
    "encased_along": (1000, lambda n: in_pipe(encasement="casing", encased_along=[[0, 1]] * n)),
    "parts": (
        1000,
        lambda n: {"loads": [{"node": "A", "parts": [{"area": 1, "runoff_coefficient": 1}] * n}]},
    ),
    "flow_path": (
        1000,
        lambda n: {"loads": [{"node": "A", "area": 1, "flow_path": [SEGMENT] * n}]},
    ),
    "storms": (100, lambda n: {"storms": [{"return_period": at + 1} for at in range(n)]}),
    "sizes": (100, lambda n: {"redesign": {"sizes": list(range(1, n + 1))}}),
    "pipe": (100, lambda n: {"redesign": {"prices": {"pipe": points(n)}}}),
}


@pytest.mark.parametrize("key", LISTS)
def test_a_list_in_a_site(write, key):
    most, keys = LISTS[key]
    if most < 10_000:  # the others take too long to read twice
        assert read_site(write("s.json", json.dumps(SITE | keys(most)))).pipes
    with pytest.raises(InputError, match=rf"s\.json:1.*{key}.* {most + 1:,} .* is {most:,}\."):
        read_site(write("s.json", json.dumps(SITE | keys(most + 1))))


def test_a_point_with_too_many_values(write):
    with pytest.raises(InputError, match="An entry of 'ground' has 3 values, and takes 2"):
        read_site(write("s.json", json.dumps(SITE | in_pipe(ground=[[0, 9], [5, 9, 1]]))))


def test_a_chain_of_files(write):
    write("0.yaml", json.dumps(SITE))
    paths = [write(f"{at + 1}.yaml", f"based_on: {at}.yaml") for at in range(20)]
    assert len(read_site(paths[18]).origin.inputs) == 20
    with pytest.raises(InputError, match=r"20\.yaml: More than 20 files are based on one another"):
        read_site(paths[19])


def test_an_atlas_14_file(write):
    site = write("s.yaml", json.dumps(SITE | {"storms": "a.csv"}))

    def read(count, size=0):
        periods = "".join(f",{at + 1}" for at in range(count))
        text = TABLE.format(periods, ",1" * count).ljust(size)
        site.with_name("a.csv").write_bytes(text.encode())
        return read_site(site).storms

    assert len(read(100, 1_000_000)) == 100
    with pytest.raises(InputError, match=r"a\.csv:2: The table has more than 100 storms"):
        read(101)
    with pytest.raises(InputError, match=r"a\.csv: The file is larger than 1 MB"):
        read(1, 1_000_001)


def test_a_geojson_layer(write, monkeypatch):
    line = {"type": "LineString", "coordinates": [[0, 0], [0.001, 0]]}
    features = [{"properties": {"id": "P", key: 1}, "geometry": line} for key in "ab"]
    features[1]["properties"]["id"] = "Q"
    path = write("m.geojson", json.dumps({"features": features}))
    monkeypatch.setattr("checker.readers.geojson.MAX_CELLS", 6)
    monkeypatch.setattr("checker.readers.geojson.MAX_ELEMENTS", 2)
    assert len(read_site(path, system="storm", units="us").pipes) == 2
    monkeypatch.setattr("checker.readers.geojson.MAX_CELLS", 5)
    with pytest.raises(InputError, match="2 features with 3 fields make more than 5 cells"):
        read_site(path)
    monkeypatch.setattr("checker.readers.geojson.MAX_ELEMENTS", 1)
    with pytest.raises(InputError, match=r"more than 500,000 features"):
        read_site(path)


def test_the_join_tolerance(write):
    site = write("s.yaml", json.dumps(SITE))
    assert read_site(site, join_tolerance="50 ft").pipes
    with pytest.raises(InputError, match="from 0 to 50 ft"):
        read_site(site, join_tolerance="50.1 ft")


def test_a_rulesets_own_fields(write):
    def checked(count):
        field = {"subject": "pipe", "meaning": "One", "unit": "ft"}
        rules = {"id": "r", "title": "R", "fields": {f"f{at}": field for at in range(count)}}
        site = write("s.yaml", json.dumps(SITE))
        return check(site, write("r.yaml", json.dumps(rules)), fixes="none")

    assert checked(500).rulesets[0].id == "r"
    with pytest.raises(InputError, match=r"r\.yaml:1: There are more than 500 fields"):
        checked(501)


def test_a_sweep(cli, write, tmp_path):
    rules = storms.ruleset(tmp_path, storms.rule("a"))
    sweep = {"element": "P", "vary": "P.n", "over": [1] * 1001}
    write(f"{rules.stem}.cases.yaml", json.dumps({"a": {"sweeps": [sweep]}}))
    assert "'over' has 1,001 entries, and the limit is 1,000" in cli("test-ruleset", rules).err


def test_a_redesign(write, monkeypatch):
    monkeypatch.setattr("checker.redesigning.MOST_CONDUITS", 1)
    pipes = [PIPE, PIPE | {"id": "Q", "from": "C"}]
    with pytest.raises(InputError, match="up to 1 conduits, not 2"):
        redesign(write("s.yaml", json.dumps(SITE | {"pipes": pipes})))


def test_a_templates_output(write, tmp_path, monkeypatch):
    monkeypatch.setattr("checker.report.templating.MOST_CHARACTERS", 5)
    result = check(write("s.yaml", json.dumps(SITE)), fixes="none")
    with pytest.raises(InputError, match="output is too long"):
        write_reports(result, [tmp_path / "r.md"], [write("t.md.j2", "123456")])
    assert not (tmp_path / "r.md").exists()
