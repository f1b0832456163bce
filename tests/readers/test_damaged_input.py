"""One input of each kind that benchmarks/fuzz.py has found a fault with."""

import json

import pytest
import storms

from checker import InputError, check, read_site

SITE = {"system": "storm", "units": "us", "pipes": [{"id": "P", "from": "A", "to": "B"}]}
LONG = "9" * 5000


# Between double quotes, YAML reads the \0 of plans\01.csv as a null character.
@pytest.mark.parametrize(
    "name", ["a" * 300, "a" * 300 + ".dbf", "plans\x001.csv", "a\0/*.csv"], ids=range(4)
)
@pytest.mark.parametrize("key", ["based_on", "network", "ruleset", "surface"])
def test_a_name_that_no_file_can_have(write, key, name):
    write("base.yaml", json.dumps(SITE))
    head = {} if key == "network" else {"based_on": "base.yaml"}
    with pytest.raises(InputError, match=r"cannot be read|no such file|No file|no ruleset"):
        check(write("s.yaml", json.dumps(head | {key: name})))


@pytest.mark.filterwarnings("error")
def test_a_number_that_overflows_when_a_schedules_columns_are_tried(write):
    table = "From,To,Dia (in),Length (ft),Slope (%),n,Q (cfs)\n1,2,24,90,1,0.013,9\n"
    path = write("p.csv", table + "2,3,1e-308,90,1,0.013,9\n3,4,48,90,1,1e-308,9\n4,5,48,90,1,,9")
    rows = read_site(path, system="storm").bad_rows
    assert [row.location[-7:] for row in rows] == ["p.csv:3", "p.csv:4"]


def test_a_number_of_thousands_of_digits(write):
    with pytest.raises(InputError, match=r"m\.geojson.*a number is too long"):
        read_site(write("m.geojson", f'{{"features": [{LONG}]}}'))
    write("a.csv", f"(inches)\nby duration for ARI:, 2\n5-min:, 1\n{LONG}-min:, 2\n2-hr:, 3")
    with pytest.raises(InputError, match=r"a\.csv:4: .* is not a duration"):
        read_site(write("s.yaml", json.dumps(SITE | {"storms": "a.csv"})))


def test_a_storm_of_no_years_is_placed_in_its_ruleset(write, tmp_path):
    years = {"years": {"meaning": "The storm", "unit": "number", "default": 0}}
    rules = storms.ruleset(tmp_path, storms.rule("a"), design_storm="years", parameters=years)
    with pytest.raises(InputError, match="above zero") as refusal:
        check(write("s.yaml", json.dumps(SITE)), rules)
    assert refusal.value.problems[0].location == str(rules)
