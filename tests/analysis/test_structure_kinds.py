"""Which pipes are culverts, which method each structure gets, and the K that SWMM is given."""

import numpy as np
import pytest
from helpers import outfall, reach
from worked import analysed, storm

from checker.analysis.culverts import NO_ENTRANCE, NO_KE, Culverts
from checker.analysis.swmm_losses import loss_coefficients

DITCH = {"shape": "rectangular", "width": 6, "height": 5}
STREAM, HEADWALL = ({"kind": "inlet", flag: True} for flag in ("natural_channel", "headwall"))


def lines(*texts, nodes=(), pipes=(), **more):
    """In 'A-B~C', pipe AB runs into channel BC. Each starts with 9 cfs, and O is the outfall."""
    conduits, loads = {"-": [], "~": []}, [{"node": text[0], "flow": 9} for text in texts]
    for text in texts:
        for at in range(0, len(text) - 1, 2):
            start, mark, end = text[at : at + 3]
            size = {"diameter": 24} if mark == "-" else DITCH
            item = reach(start + end, start, end, 120, 101 - at / 8, 100.75 - at / 8, **size)
            conduits[mark].append(item | dict(pipes).get(start + end, {}))
    nodes = [outfall("O", 106), *({"id": id_} | node for id_, node in dict(nodes).items())]
    return storm(conduits["-"], conduits["~"], nodes, **{"loads": loads} | more)


def which(ids, flags):
    return {id_ for id_, flag in zip(ids, flags, strict=True) if flag}


def test_a_culvert_runs_from_open_water_to_open_water_or_from_an_entrance_to_a_structure():
    point, junction = {"kind": "point"}, {"kind": "junction"}
    nodes = {"A": STREAM, "B": point, "C": HEADWALL, "G": junction, "K": point, "M": point}
    nodes |= {"N": {"kind": "inlet"}, "P": STREAM, "S": STREAM, "T": point, "V": point}
    texts = "A-B-O", "C-D-O", "E~F-G-H~O", "J-K-L-M-O", "N-O", "P-Q", "S-T-U-V-O", "W~X~O"
    layout = analysed(lines(*texts, nodes=nodes, pipes={"JK": {"entrance": 1}})).analysis.layout
    found, ids = Culverts(layout), layout.conduit_ids
    assert which(ids, found.at_headwall) == {"CD"}
    assert which(ids, found.open_inlet) == {"AB", "CD", "FG", "JK", "PQ", "ST"}
    assert which(ids, found.is_culvert) == {"AB", "BO", "FG", "GH", "JK", "KL", "PQ"}


def test_what_each_culvert_lacks():
    box = {"shape": "box", "width": 5, "height": 4, "diameter": None, "entrance": 14}
    pipes = {"BO": {"entrance": 1}, "CO": box, "DO": box | {"entrance_k": 0.3}}
    site = lines(
        "A-O", "B-O", "C-O", "D-O", "E-O", nodes=dict.fromkeys("AB", HEADWALL), pipes=pipes
    )
    layout = analysed(site).analysis.layout
    found = {why: which(layout.node_ids, x) for why, x in Culverts(layout).lacking.items()}
    assert found == {NO_ENTRANCE: {"A"}, NO_KE: {"C"}}


@pytest.mark.parametrize(
    ("ruleset", "structure", "own"), [("hec22", "hec22", "hec22"), ("basic", "wspg", "k")]
)
def test_the_method_of_each_kind_of_node(ruleset, structure, own):
    """C is a pool that a pipe enters, and a plain pipe leaves H beside its culvert."""
    nodes = {"B": {"kind": "point"}, "G": {"junction_k": 0.7}, "J": {"junction_k": 0.4}}
    pipes = {id_: {"entrance": 1} for id_ in ("CO", "EO", "FO", "HO", "JO")}
    texts = "A-B-C-O", "D~E-O", "F-O", "G-O", "H-O", "H-I-O", "J-O"
    a = analysed(lines(*texts, nodes=nodes, pipes=pipes), ruleset).analysis
    methods = a.structures.chosen
    expected = dict.fromkeys("ACHI", structure) | dict.fromkeys("BD", "wspg") | {"G": own}
    expected |= dict.fromkeys("EF", "culvert") | {"J": "k" if own == "k" else "culvert", "O": None}
    assert dict(zip(a.layout.node_ids, methods.name.tolist(), strict=True)) == expected
    by_wspg = {id_ for id_, name in expected.items() if name in ("wspg", None)}
    assert which(a.layout.node_ids, methods.wspg) == by_wspg


def test_only_an_inlet_at_grade_takes_its_water_without_a_plunge():
    nodes = {"A": STREAM, "B": HEADWALL, "C": {"kind": "inlet", "rim": 111}, "D": {"rim": 113}}
    a = analysed(lines("A-O", "B-O", "C-O", "D-O", nodes=nodes), "hec22").analysis
    entering = a.structures.chosen.access_holes.method.entering
    assert [a.layout.node_ids[row] for row in entering.node] == ["C", "D"]
    assert np.array(entering[1:]).T.tolist() == [[1, 0, np.inf, 111], [1, 0, np.inf, 113]]


def coefficients(site, ruleset="basic"):
    a = analysed(site, ruleset).analysis
    found = loss_coefficients(a).T.tolist()
    return dict(zip(a.layout.conduit_ids, found, strict=True)), a


def test_outlets_of_one_node_share_its_coefficient_and_a_dry_pipe_has_none():
    nodes = {"A": {"junction_k": 0.8}, "C": {"junction_k": 0.6}}
    site = lines("A-O", "C-O", nodes=nodes, loads=[{"node": "A", "flow": 9}])
    site["pipes"].append(site["pipes"][0] | {"id": "twin"})
    found, a = coefficients(site)
    assert found == {"AO": [0.8, 0, 0], "twin": [0.8, 0, 0], "CO": [0, 0, 0]}
    assert not [text for text in a.assumptions if "no losses at the ends" in text]


def test_pressure_regained_at_an_exit_comes_off_the_entry():
    """By HEC-22 a level is an energy level. A stands 1.2 heads over its grade line, B 0.6 over
    that of the pipe that enters it, and the outfall's pool takes the whole velocity head.
    """
    found, _ = coefficients(lines("A-B-O", nodes={"A": STREAM}), "hec22")
    assert found == {"AB": [0.6, 0, 0], "BO": [1.2, 0, 0]}


def test_a_pipe_high_on_a_hill_is_drowned_for_its_coefficients_too():
    pipes = {"AB": {"invert_up": 190, "invert_down": 189}, "BO": {"invert_up": 189}}
    found, _ = coefficients(lines("A-B-O", "C-O", nodes={"A": STREAM}, pipes=pipes), "hec22")
    assert (found["AB"], found["BO"]) == ([0.6, 0, 0], [1.2, 0, 0])


def test_a_channel_has_no_coefficients_at_its_ends():
    found, _ = coefficients(lines("A~O", "B-O", nodes={id_: {"junction_k": 0.8} for id_ in "AB"}))
    assert found == {"AO": [0, 0, 0], "BO": [0.8, 0, 0]}


@pytest.mark.parametrize(("ruleset", "count"), [("hec22", 1), ("basic", 0)])
def test_a_k_is_said_to_be_unused_only_where_it_is(ruleset, count):
    a = analysed(lines("A-B-O", nodes={"B": {"junction_k": 0.7}}), ruleset).analysis
    assert not a.structures.chosen.missing
    said = [text for text in a.assumptions if "'junction_k'" in text]
    assert ["'junction_k' at B, as" in text for text in said] == [True] * count


@pytest.mark.parametrize(
    ("settings", "names", "k"),
    [
        ("""structure: '"k"', k: 0.35""", ["k", "k", "k"], [0.35, 0.7, 0.35]),
        ("""structure: '"hec22"', own_k: yes""", ["hec22", "k", "wspg"], [None, 0.7, None]),
    ],
)
def test_a_nodes_own_k_stands_among_the_rulesets_method(write, settings, names, k):
    rules = write(
        "mine.yaml",
        "id: mine\ntitle: Mine\ndocuments: {own: {title: Own}}\n"
        f"methods: {{losses: {{cite: {{document: own, section: '1'}}, {settings}}}}}",
    )
    nodes = {"B": {"junction_k": 0.7}, "C": {"kind": "point"}}
    a = analysed(lines("A-B-C-O", nodes=nodes), str(rules)).analysis
    chosen, rows = a.structures.chosen, [list(a.layout.node_ids).index(id_) for id_ in "ABC"]
    assert chosen.name.take(np.array(rows)).tolist() == names
    assert chosen.k.take(np.array(rows)).tolist() == k
    assert (chosen.access_holes is not None) == ("hec22" in names)


def test_only_a_tapered_inlet_is_said_to_be_checked_at_one_section():
    pipes = {"AO": {"entrance": 48}, "BO": {"entrance": 1}}
    a = analysed(lines("A-O", "B-O", pipes=pipes)).analysis
    assert a.structures.entrances is not None
    assert any("The tapered inlet of AO is" in text for text in a.assumptions)
