"""Site files: their options, where their faults are placed, and what they add to an export."""

import networks
import pytest

from checker import InputError
from checker.readers import read_site

PIPE = "pipes: [{id: P, from: A, to: B}]\n"
STORM = "system: storm\nunits: us\n"
TABLE = "id,from,to,length (ft),slope (%),Pipe Run,Old Run\nP,A,B,200,0.5,150,170\n"
MODEL = """
[JUNCTIONS]
A 107 6
[OUTFALLS]
B 100 FREE
[CONDUITS]
P A B 250 0.012 0 0
[XSECTIONS]
P CIRCULAR 1.5 0 0 0
[INFLOWS]
A FLOW "" FLOW 1 1 4
"""


@pytest.fixture
def read(write):
    write("p.csv", TABLE)
    write("m.inp", MODEL)
    return lambda text, **options: read_site(write("s.yaml", text), **options)


@pytest.fixture
def problems(read):
    def found(text, **options):
        with pytest.raises(InputError) as stop:
            read(text, **options)
        return stop.value.problems

    return found


def test_a_site_file_is_read_alone(write):
    site, table = write("s.yaml", STORM + PIPE), write("p.csv", TABLE)
    with pytest.raises(InputError, match=r"s\.yaml: A site file cannot be read with others"):
        read_site([table, site])


@pytest.mark.parametrize("network", ["[p.csv, m.inp]", "s.yaml"])
def test_only_tables_can_be_joined(problems, network):
    (problem,) = problems(f"network: {network}")
    assert problem.message.startswith("This file cannot be joined with others")


def test_files_are_known_by_their_content(write):
    assert len(read_site(write("landxml.txt", networks.landxml())).pipes) == 4
    assert read_site(write("table.xls", TABLE)).pipes[0].length == 200
    mention = TABLE.replace("170", '"FeatureCollection" <LandXML')
    assert read_site(write("p.csv", mention)).pipes[0].length == 200


def test_options_supply_what_the_file_leaves_out(read):
    site = read("system: Storm\n" + PIPE, system="storm", units="si")
    assert (site.system, site.units) == ("storm", "si")


def test_an_option_may_not_contradict_the_file(problems):
    (problem,) = problems(STORM + PIPE, units="si")
    assert "s.yaml:2: The file says 'units: us', but --units says si." in str(problem)


@pytest.mark.parametrize(
    "loads",
    [
        "[{node: A, edu: 3}, {node: A, flow: 2 cfs}]",
        "[{node: A, area: 3, runoff_coefficient: 0.5}]",
    ],
)
def test_a_missing_system_brings_no_false_complaints_about_loads(problems, loads):
    found = problems(f"{PIPE}loads: {loads}")
    assert [problem.message for problem in found] == [
        "The file does not state its system.",
        "The file does not state its units.",
    ]


def test_the_simulation_key_alone_asks_for_one(read):
    assert read(f"{STORM}{PIPE}simulation:\n").simulation is not None
    assert read(STORM + PIPE).simulation is None


def test_each_fault_names_its_line_and_element(problems):
    found = problems("""
        system: storm
        units: us
        nodes: [{id: A}, {id: B}, 7]
        pipes:
          - id: P
            from: A
            to: Z
            share: 0.5
            n: rough
          - {id: Q, from: A, to: B, node: A}
        loads:
          - {node: A, flow: much}
          - {flow: 2}
        project:
          client: [1]
        ruleset: [basic, {}]
        waivers: none
        """)
    assert sorted((int(p.location.rpartition(":")[2]), p.element) for p in found) == [
        (3, ""),
        (5, "pipe P"),
        (9, "pipe P"),
        (10, "pipe Q"),
        (12, "load at A"),
        (13, "load"),
        (15, ""),
        (16, ""),
        (17, ""),
    ]


def test_there_is_a_limit_on_elements(read, write, monkeypatch):
    monkeypatch.setattr("checker.readers.draft.MAX_ELEMENTS", 2)
    assert read(f"{STORM}{PIPE}nodes: [{{id: A}}, {{id: B}}]").nodes
    assert read("network: p.csv").nodes
    with pytest.raises(InputError, match="more than 2 nodes"):
        read(f"{STORM}{PIPE}nodes: [{{id: A}}, {{id: B}}, {{id: C}}]")
    with pytest.raises(InputError, match="more than 2 nodes"):
        read_site(write("p.csv", TABLE + "Q,B,C,200,0.5\n"))


def test_a_site_keeps_what_was_noted_about_its_network(read):
    site = read("name: Tract 5\nnetwork: m.inp\nloads: [{node: B, flow: 3}]")
    assert (site.name, site.system) == ("Tract 5", "storm")
    assert [(load.node, load.flow) for load in site.loads] == [("A", 4), ("B", 3)]
    assert [path.name for path in site.origin.inputs] == ["s.yaml", "m.inp"]
    assert any("does not state its system" in note for note in site.origin.notes)


def test_a_fault_in_the_network_stops_the_site(problems, write):
    write("p.csv", TABLE.replace("200", "far"))
    (problem,) = problems("network: p.csv")
    assert problem.location.endswith("p.csv:2")


def test_a_site_gives_its_system_and_units_to_its_tables(read, write):
    write("p.csv", "from,to,length,flow\nA,B,30.48,2\n")
    (pipe,) = read("system: storm\nunits: si\nnetwork: p.csv").pipes
    assert (pipe.length, pipe.flow) == pytest.approx((100, 2 * 35.3147), rel=1e-5)


def test_a_table_may_have_units_of_its_own(read, write):
    write("p.csv", "from,to,length\nA,B,30.48\n")
    site = read(STORM + "network: {file: p.csv, units: si}")
    assert (site.units, site.pipes[0].length) == ("us", pytest.approx(100))


def test_the_commands_columns_govern_the_sites(read):
    text = STORM + "network: p.csv\ncolumns: {length: Pipe Run}"
    assert read(text).pipes[0].length == 150
    assert read(text, columns={"length": "Old Run"}).pipes[0].length == 170


@pytest.mark.parametrize(
    ("addition", "changed"),
    [
        ("", False),
        ("pipes: [{id: P, material: PVC}]\nnodes: [{id: A, vented: true}]", False),
        ("pipes: [{id: P, n: 0.015}]", True),
        ("nodes: [{id: A, rim: 115}, {id: B, headwall: true}]", True),
        ("loads: [{node: A, flow: 3}]", True),
    ],
)
def test_a_change_to_the_hydraulics_parts_a_site_from_its_model(read, addition, changed):
    origin = read(f"network: m.inp\n{addition}").origin
    assert (origin.swmm_model is None) == changed
    assert any("that model is not the one simulated" in note for note in origin.notes) == changed


@pytest.mark.parametrize(
    ("defaults", "changed"),
    [("pipes: {material: PVC}", False), ("pipes: {n: 0.015}", False), ("nodes: {rim: 120}", True)],
)
def test_so_does_a_hydraulic_default_that_is_used(read, defaults, changed):
    site = read(f"network: m.inp\ndefaults: {{{defaults}}}")
    assert (site.origin.swmm_model is None, site.pipes[0].n) == (changed, 0.012)


def test_a_table_has_no_model_to_part_from(read):
    site = read("network: p.csv\npipes: [{id: P, n: 0.015}]")
    assert not any("SWMM" in note for note in site.origin.notes)


def test_defaults_need_no_network(read, problems):
    assert read(STORM + PIPE + "defaults: {pipes: {n: 0.015}}").pipes[0].n == 0.015
    (problem,) = problems(STORM + PIPE + "defaults: {pipes: {n: rough}}")
    assert problem.location.endswith("s.yaml:4")


def test_a_new_length_drops_the_exports_slope(read):
    assert read("network: p.csv\npipes: [{id: P, n: 0.015}]").pipes[0].slope == 0.005
    (pipe,) = read("network: p.csv\npipes: [{id: P, length: 90}]").pipes
    assert (pipe.length, pipe.slope) == (90, None)
    assert pipe.location.endswith("p.csv:2")


def test_a_site_may_extend_its_network(read):
    site = read("network: p.csv\npipes: [{id: Q, from: C, to: A}]\nnodes: [{id: C, rim: 60}]")
    assert [pipe.id for pipe in site.pipes] == ["P", "Q"]
    assert [(node.id, node.rim) for node in site.nodes] == [("A", None), ("B", None), ("C", 60)]


@pytest.mark.parametrize(
    ("addition", "element", "words"),
    [
        ("nodes: [{id: Z, rim: 60}]", "node Z", "The network has no node with this id."),
        ("pipes: [{id: PP, n: 0.015}]", "pipe PP", "Did you mean 'P'?"),
        ("pipes: [{id: Q, from: A}]", "pipe Q", "'to'"),
        ("pipes: [{id: Q, to: A}]", "pipe Q", "'from'"),
        ("pipes: [{from: A, to: B}]", "pipe", "'id'"),
        ("nodes: [{rim: 60}]", "node", "'id'"),
        ("nodes: [{id: A, rim: 60}, {id: A, rim: 61}]", "node A", "already used"),
    ],
)
def test_a_faulty_addition_is_named(problems, addition, element, words):
    (problem,) = problems(f"network: p.csv\n{addition}")
    assert problem.element == element
    assert words in str(problem)


def test_a_fault_of_a_whole_element_names_it(problems):
    (problem,) = problems(STORM + "pipes: [{id: P, from: A, to: A}]")
    assert "s.yaml:3  pipe P: It runs from node A to itself." in str(problem)


@pytest.mark.parametrize(("stated", "asked"), [("units: us", "system"), ("system: storm", "units")])
def test_the_question_is_about_what_the_file_does_not_state(write, stated, asked):
    with pytest.raises(InputError) as caught:
        read_site(write("s.yaml", f"{stated}\npipes: [{{id: P, from: A, to: B}}]"))
    assert [problem.question.setting for problem in caught.value.problems] == [asked]
