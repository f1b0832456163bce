"""Loads by population, infiltration, and the three flows of a sewer."""

import pytest
from helpers import GPM, drain, finding, outfall, pipe, reach, sewer, unchecked, with_ends

from checker import InputError, Site, check
from checker.readers import read_site
from checker_common.units import unit_named
from criteria.syntax import parse

RULES = """
    id: town
    title: Town
    documents: {{code: {{title: Code}}}}
    methods:
      sewage-loads: {{cite: &cite {{document: code, section: "1"}}, average_flow: population * 72 gal/capita/day}}
      peaking: {{cite: *cite, factor: {factor}}}
      {more}
    rules:
      - &rule {{id: average, flow: average, title: T, severity: advisory, cite: *cite, for: pipe, check: flow, at_most: -1 cfs}}
      - {{id: peak_dry, flow: peak_dry, title: T, severity: advisory, cite: *cite, for: pipe, check: flow, at_most: -1 cfs}}
      - {{id: peak_wet, title: T, severity: advisory, cite: *cite, for: pipe, check: flow, at_most: -1 cfs}}
"""  # noqa: E501
LINE = [pipe(id_, *id_, length=1320) for id_ in ("AB", "BC", "CD")]
# At 72 gpd, 20 people give 1 gpm.
PEOPLE = [{"node": "A", "population": 1000}, {"node": "C", "population": 8000}]
PUMPS = {"id": "B", "kind": "lift_station", "pumps": [{"flow": "400 gpm"}] * 2}
PUMPED = [LINE[0], LINE[1] | {"kind": "force_main"}, LINE[2]]


@pytest.fixture
def town(write):
    def rules(factor="3", rates=""):
        more = f"infiltration: {{cite: *cite, {rates}}}" if rates else ""
        return write("town.yaml", RULES.format(factor=factor, more=more))

    return rules


def flows(result, scenario="peak_wet"):
    """In gpm, for the pipes that were checked."""
    found = (item for item in result.findings if item.rule == f"town.{scenario}")
    return pytest.approx({item.element.id: item.value * GPM for item in found}, rel=1e-5)


@pytest.mark.parametrize(
    ("factor", "upper", "lower"),
    [
        ("harmon", 3.8, 3),
        ("1 + 14 / (4 + sqrt(population / 1000))", 3.8, 3),
        ("babbitt", 5, 5 / 9**0.2),
        ("10 * (average_flow / 2 gpm) ^ -0.5", 2, 2 / 3),
    ],
)
def test_the_accumulated_people_or_flow_set_the_factor(town, factor, upper, lower):
    result = sewer(LINE, PEOPLE, ruleset=town(factor))
    assert flows(result) == {"AB": 50 * upper, "BC": 50 * upper, "CD": 450 * lower}
    row = result.to_dict()["pipes"]["CD"]
    assert (row["population"], row["peaking_factor"]) == pytest.approx((9000, lower))


def test_a_flow_with_no_people_cannot_be_peaked_on_population(town):
    shops = {"node": "B", "average_flow": "30 gpm"}
    result = sewer(LINE, [*PEOPLE, shops], ruleset=town("harmon"))
    assert flows(result) == {"AB": 190}
    assert "population on every load" in unchecked(result, "town.peak_wet")["CD"]
    result = sewer(LINE, [*PEOPLE, shops | {"population": 0}], ruleset=town("harmon"))
    assert flows(result) == {"AB": 190, "BC": 80 * 3.8, "CD": 480 * 3}


def test_people_whose_flow_is_not_peaked_do_not_lower_the_factor(town):
    trunk = {"node": "A", "flow": "700 gpm", "population": 50_000}
    result = sewer(LINE[:1], [PEOPLE[0], trunk], ruleset=town("harmon"))
    assert (flows(result), result.pipes["AB"]["population"]) == ({"AB": 890}, 51_000)


def test_what_joins_below_pumps_is_peaked_on_its_own_people(town):
    loads = [{"node": "A", "population": 500}, {"node": "C", "population": 1000}]
    result = sewer(PUMPED, loads, [PUMPS], town("harmon"))
    assert result.pipes["CD"]["flow"] * GPM == pytest.approx(400 + 190, rel=1e-5)


@pytest.mark.parametrize("ruleset", ["emwd", "basic"])
def test_population_needs_a_flow_per_person(ruleset):
    result = sewer(LINE[:1], PEOPLE[:1], ruleset=ruleset)
    assert "a flow per person" in unchecked(result, "basic.over-capacity")["AB"]


def test_people_that_the_ruleset_does_not_count_are_said_to_be_idle():
    load = {"node": "A", "land_use": "high density", "population": 90, "area": 5}
    result = sewer(LINE[:1], [load], ruleset="emwd-2006")
    assert result.pipes["AB"]["average_flow"] * GPM == pytest.approx(5 * 2400 / 1440)
    assert any("'population' does not set the flow" in text for text in result.assumptions)


def test_each_loads_own_flow(town):
    loads = [PEOPLE[0], {"node": "A", "average_flow": "8 gpm", "infiltration": "5 gpm"}]
    result = sewer(LINE[:1], loads, ruleset=town())
    assert [row["flow"] * GPM for row in result.loads] == pytest.approx([150, 29], rel=1e-5)
    assert result.pipes["AB"]["infiltration"] * GPM == pytest.approx(5, rel=1e-5)


def test_the_three_flows(town):
    result = sewer(LINE, [*PEOPLE, {"node": "B", "infiltration": "7 gpm"}], ruleset=town())
    assert flows(result, "average") == {"AB": 50, "BC": 50, "CD": 450}
    assert flows(result, "peak_dry") == {"AB": 150, "BC": 150, "CD": 1350}
    assert flows(result) == {"AB": 150, "BC": 157, "CD": 1357}
    shown = {
        (item.rule, item.element.id): " ".join(lines)
        for item, lines in zip(result.findings, result.details.workings(), strict=True)
    }
    wet = [key for key, text in shown.items() if "infiltration" in text]
    assert wet == [("town.peak_wet", "BC"), ("town.peak_wet", "CD")]
    assert "peaking_factor = 1" in shown["town.average", "BC"]


@pytest.mark.parametrize(
    ("rates", "load", "added"),
    [
        ("per_area: 720 gpd/acre", {"area": 26}, 13),
        ("per_area: 720 gpd/acre", {"area": 26, "infiltration": "5 gpm"}, 13),
        ("per_area: 720 gpd/acre", {"area": 26, "infiltration": "20 gpm"}, 20),
        ("per_area: 0 gpd/acre", {}, 0),
        ("per_person: 36 gpcd, of_average: 10 %", {}, 25 + 5),
        ("per_inch_mile: 2160 gpd/in-mi", {}, 3),  # 8 in for a quarter of a mile
        ("per_inch_mile: 2160 gpd/in/mi, per_length: 11520 gpd/mi", {"infiltration": "4 gpm"}, 9),
    ],
)
def test_a_rulesets_rates(town, rates, load, added):
    result = sewer(LINE[:1], [PEOPLE[0] | load], ruleset=town(rates=rates))
    assert (flows(result), flows(result, "peak_dry")) == ({"AB": 150 + added}, {"AB": 150})
    assert result.pipes["AB"]["infiltration"] * GPM == pytest.approx(added, rel=1e-5)
    raised = any("more infiltration than is given at A" in text for text in result.assumptions)
    assert raised == (load.get("infiltration") == "5 gpm")
    assert not any("does not set the flow" in text for text in result.assumptions)


def test_a_rate_for_the_acre_needs_an_area_but_not_of_a_design_flow(town):
    loads = [{"node": "A", "flow": "90 gpm"}, {"node": "B", "infiltration": "4 gpm"}, PEOPLE[1]]
    result = sewer(LINE, loads, ruleset=town(rates="per_area: 720 gpd/acre"))
    assert flows(result) == {"AB": 90, "BC": 94}
    assert unchecked(result, "town.peak_wet") == {"CD": "area"}


def test_a_force_main_takes_none_and_each_barrel_its_own(town):
    pipes = [*PUMPED[:2], PUMPED[2] | {"barrels": 2, "diameter": 12}]
    nodes = [{"id": "B", "kind": "lift_station"}]
    result = sewer(pipes, PEOPLE[:1], nodes, town(rates="per_inch_mile: 2160 gpd/in-mi"))
    assert flows(result) == {"AB": 153, "BC": 153, "CD": 162}


def test_an_outlet_carries_its_own_infiltration_and_a_share_of_the_rest(town):
    pipes = [
        LINE[0],
        LINE[1] | {"share": 0.25},
        pipe("twin", "B", "C", length=1320, diameter=16),
        LINE[2],
    ]
    result = sewer(pipes, PEOPLE[:1], ruleset=town(rates="per_inch_mile: 2160 gpd/in-mi"))
    assert flows(result) == {"AB": 153, "BC": 38.25 + 3, "twin": 114.75 + 6, "CD": 165}
    assert [row["population"] for row in result.pipes.values()] == [1000, 250, 750, 1000]


def test_a_fix_allows_for_the_larger_pipes_infiltration(town):
    """At 1 %, 10 in carries 983 gpm and 12 in 1,599. The 960 gpm grows by 30 gpm in 10 in."""
    rules = town(rates="per_inch_mile: 17280 gpd/in-mi")
    loads = [{"node": "A", "population": 6400}]
    result = sewer([LINE[0] | {"n": 0.013}], loads, ruleset=rules, fixes="all")
    assert "12 in" in finding(result, "basic.over-capacity").fix


@pytest.mark.parametrize(
    "given", [{"flow": "90 gpm"}, {"hydrograph": [[0, "0 gpm"], [5, "90 gpm"]]}]
)
def test_a_design_flow_has_no_dry_weather_part(town, given):
    result = sewer(LINE, [PEOPLE[0], {"node": "B", **given}], ruleset=town())
    assert flows(result) == {"AB": 150, "BC": 240, "CD": 240}
    assert (flows(result, "average"), flows(result, "peak_dry")) == ({"AB": 50}, {"AB": 150})
    assert "average_flow in place of" in unchecked(result, "town.peak_dry")["CD"]


def test_nor_has_a_pipes_given_flow_or_what_it_leaves(town):
    pipes = [LINE[0], LINE[1] | {"flow": "60 gpm"}, pipe("BE", "B", "E"), LINE[2]]
    result = sewer(pipes, PEOPLE[:1], ruleset=town())
    assert flows(result) == {"AB": 150, "BC": 60, "BE": 90, "CD": 60}
    assert (flows(result, "average"), flows(result, "peak_dry")) == ({"AB": 50}, {"AB": 150})


def test_pumps_set_the_peak_below_them_but_not_the_average(town):
    loads = [PEOPLE[0] | {"infiltration": "7 gpm"}, {"node": "C", "population": 200}]
    result = sewer(PUMPED, loads, [PUMPS], town())
    assert flows(result, "average") == {"AB": 50, "BC": 50, "CD": 60}
    assert flows(result, "peak_dry") == {"AB": 150, "BC": 150, "CD": 430}
    assert flows(result) == {"AB": 157, "BC": 157, "CD": 430}


def test_pumps_with_no_loads_have_no_average_and_no_population(town):
    result = sewer(PUMPED[1:], PEOPLE[1:], [PUMPS], town())
    assert "loads above the pumps" in unchecked(result, "town.average")["CD"]
    given = sewer([LINE[0] | {"flow": "9 gpm"}], ruleset=town())
    assert "loads above the pumps" not in unchecked(given, "town.average")["AB"]
    assert result.pipes["CD"]["population"] is None


def test_a_land_use_that_no_table_knows_is_said_to_be_idle(town):
    result = sewer(LINE[:1], [PEOPLE[0] | {"land_use": "shops"}], ruleset=town())
    assert any("'land_use' sets no flow at A" in text for text in result.assumptions)


@pytest.mark.parametrize("field", ["population", "infiltration"])
def test_a_storm_drain_takes_neither(field):
    with pytest.raises((InputError, ValueError), match=f"'{field}' is for a sanitary site"):
        drain([pipe("P", "A", "B")], [{"node": "A", "flow": 3, field: 4}])


@pytest.mark.parametrize(
    ("us", "si"),
    [
        ("1000 gpd/acre", "0.108263 L/s/ha"),
        ("1000 gpad", "9.35396 m3/d/ha"),
        ("200 gpd/in-mi", "18.5208 L/d/mm-km"),
        ("200 gpd/idm", "0.185208 m3/d/cm-km"),
        ("200 gal/day/inch-mile", "18.5208 L/mm/km/d"),
        ("100 gal/capita/day", "378.541 L/person/d"),
        ("100 gpcd", "378.541 lpcd"),
    ],
)
def test_rates_in_either_system(us, si):
    first, second = ((float(node.value), *unit_named(node.unit)) for node in map(parse, (us, si)))
    assert first[0] * first[1] == pytest.approx(second[0] * second[1], rel=1e-5)
    assert first[2] == second[2]


def test_a_function_after_a_slash_is_no_unit():
    assert parse("6 ft/s/min(a, b)").operands[0].unit == "ft/s"


def test_a_swmm_model_keeps_infiltration_apart_from_sewage(cli, write, town):
    site = """
        system: sanitary
        units: us
        nodes: [{id: A, rim: 110}, {id: B, kind: outfall}]
        pipes: [{id: P, from: A, to: B, diameter: 8, n: 0.013, length: 1320, invert_up: 103, invert_down: 90}]
        loads: [{node: A, population: 1000, infiltration: 4 gpm}]
    """  # noqa: E501
    path, rules = write("site.yaml", site), town(rates="per_inch_mile: 2160 gpd/in-mi")
    assert cli("convert", path, "model.inp", "-r", rules).code == 0
    result = check(path.with_name("model.inp"), town(), system="sanitary", fixes="none")
    assert flows(result) == {"P": 157}


def test_infiltration_is_simulated(town):
    pipes = [reach("P", "A", "B", 200, 103, 101, diameter=12, n=0.013)]
    loads = [{"node": "A", "flow": "1 cfs"}, {"node": "A", "infiltration": "0.4 cfs"}]
    nodes = with_ends([{"id": "A", "rim": 110}, outfall("B")], pipes)
    site = {"system": "sanitary", "units": "us", "pipes": pipes, "nodes": nodes, "loads": loads}
    result = check(Site.model_validate(site), town(), simulate=True, fixes="none")
    assert result.pipes["P"]["peak_flow"] == pytest.approx(1.4, rel=0.02)
    assert flows(result, "average") == {}


@pytest.mark.parametrize(
    ("headings", "rows", "loads"),
    [
        ("Population,I/I (gpm),Area (ac)", "300,2,5;0,1,2", [(300, 2, 5), (0, 1, 2)]),
        ("Cum. Pop.,Cum. Infiltration (gpm)", "300,2;350,5", [(300, 2, 0), (50, 3, 0)]),
        ("Persons Served,Infiltration Rate (gpd/ac)", "300,500;0,500", [(300, 0, 0)]),
    ],
)
def test_a_schedule_gives_them(write, headings, rows, loads):
    first, second = rows.split(";")
    site = read_site(write("p.csv", f"From,To,{headings}\nA,B,{first}\nB,C,{second}"), units="us")
    read = [(x.population, (x.infiltration or 0) * GPM, (x.area or 0) / 43560) for x in site.loads]
    assert site.system == "sanitary"
    assert read == [pytest.approx(load, rel=1e-5) for load in loads]


@pytest.mark.parametrize(
    ("headings", "said"),
    [
        ("Pop,GWI (gpm),RDII (gpm)", "may be a load that 'GWI"),
        ("Pop,Area (ac),Infiltration (gpd/ac)", "is a rate"),
        ("Residents,Area (ac),Employees", "may be a load that 'Residents"),
    ],
)
def test_a_schedule_that_may_hide_a_load_is_asked_about(write, headings, said):
    with pytest.raises(InputError, match=said):
        read_site(write("p.csv", f"From,To,{headings}\nA,B,300,2,9\nB,C,50,1,3"), units="us")
