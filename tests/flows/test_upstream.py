"""Sums over everything upstream, against a search from each node."""

import random

import numpy as np
import pytest
from helpers import failing, pipe, sewer, unchecked

from checker import check
from checker.flows.network import Network
from checker.flows.upstream import highest_above, total_above

RULES = """
    id: town
    title: Town
    documents: {{code: {{title: Code}}}}
    rules:
      - {{id: sum, title: Sum, severity: advisory, cite: {{document: code, section: "1"}},
         for: {subject}, check: '{check}', at_most: {limit}}}
"""
# B divides to C and D, which meet again at E.
LENGTHS = {"AB": 110, "BC": 23, "BD": 47, "CE": 300, "DE": 19, "EF": 7, "GF": 61}
PIPES = [pipe(id_, *id_, length=length) for id_, length in LENGTHS.items()]
LOADS = [
    {"node": node, "population": people} for node, people in zip("ACE", (40, 9, 300), strict=True)
]


@pytest.mark.parametrize("seed", range(12))
def test_each_node_above_counts_once(seed):
    rng, size = random.Random(seed), 90
    reach = rng.choice((3, 12, 60))
    edges = [
        (up, min(up + rng.randint(1, reach), size - 1))
        for up in range(size - 1)
        for _ in range(rng.choice((0, 1, 2, 2, 3)))
    ]
    above = [{node} for node in range(size)]
    for up, down in edges:
        above[down] |= above[up]
    rng.shuffle(edges)
    network = Network(size, *np.array(edges).T, np.full(len(edges), np.nan))
    values = np.array([rng.uniform(-3, 9) for _ in range(size)])
    assert total_above(network, values) == pytest.approx([values[[*s]].sum() for s in above])
    assert highest_above(network, values).tolist() == [values[[*s]].max() for s in above]


@pytest.fixture
def judged(write):
    def result(subject, value, limit, pipes=PIPES, loads=LOADS):
        rules = write("town.yaml", RULES.format(subject=subject, check=value, limit=limit))
        return sewer(pipes, loads, ruleset=rules)

    return result


@pytest.mark.parametrize(
    ("subject", "value", "expected"),
    [
        ("pipe", "total(upstream_pipes, length) / 1 ft", {"AB": 110, "BD": 157, "EF": 506}),
        ("node", "total(upstream_conduits, length) / 1 ft", {"A": 0, "E": 499, "F": 567}),
        ("pipe", "total(upstream_pipes, length, length < 50 ft) / 1 ft", {"CE": 23, "EF": 96}),
        ("pipe", "total(upstream_loads, population)", {"BC": 40, "CE": 49, "EF": 349, "GF": 0}),
        ("pipe", "count(upstream_nodes)", {"AB": 1, "DE": 3, "EF": 5}),
        ("node", "count(upstream_nodes)", {"A": 1, "E": 5, "F": 7}),
        ("pipe", "highest(upstream_pipes, length) / 1 ft", {"DE": 110, "CE": 300, "EF": 300}),
        ("pipe", "lowest(upstream_pipes, length) / 1 ft", {"CE": 23, "BD": 47, "EF": 7}),
        ("load", "total(node.upstream_loads, population)", {"C": 49, "E": 349}),
    ],
)
def test_a_rule_looks_over_everything_upstream(judged, subject, value, expected):
    findings = judged(subject, value, -1).findings
    values = {item.element.id: item.value for item in findings if item.rule == "town.sum"}
    assert {id_: values[id_] for id_ in expected} == pytest.approx(expected)


def test_what_is_unknown_upstream_is_unknown_below(judged):
    pipes = [item | {"length": None} if item["id"] == "BD" else item for item in PIPES]
    result = judged("pipe", "total(upstream_pipes, length)", "400 ft", pipes)
    assert failing(result, "town.sum") == ["CE"]
    lacks = "length (a pipe at or above it)"
    assert unchecked(result, "town.sum") == dict.fromkeys(("BD", "DE", "EF"), lacks)


def test_there_is_no_highest_of_no_loads(judged):
    result = judged("pipe", "highest(upstream_loads, population)", 100)
    assert failing(result, "town.sum") == ["EF"]
    assert unchecked(result, "town.sum") == {"GF": "a load at or above it"}


@pytest.mark.parametrize(
    ("subject", "below"), [("pipe", {"BC", "CB", "CD"}), ("node", {"B", "C", "D"})]
)
def test_nothing_is_summed_in_or_below_a_loop(judged, subject, below):
    pipes = [pipe(id_, *id_, length=10) for id_ in ("AB", "BC", "CB", "CD")]
    result = judged(subject, "total(upstream_pipes, length)", "900 ft", pipes, [])
    assert unchecked(result, "town.sum").keys() == below


@pytest.mark.parametrize(("subject", "below"), [("pipe", {"BC", "CD"}), ("node", {"B", "C", "D"})])
def test_nothing_is_summed_below_a_load_that_could_not_be_read(write, subject, below):
    value = "total(upstream_loads, population)"
    rules = write("town.yaml", RULES.format(subject=subject, check=value, limit=900))
    rows = write("p.csv", "Pipe,From,To,Population\nAB,A,B,300\nBC,B,C,lots\nCD,C,D,20")
    assert unchecked(check(rows, rules, units="us", fixes="none"), "town.sum").keys() == below
