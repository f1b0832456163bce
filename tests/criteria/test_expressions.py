"""The expression language on a vocabulary of its own."""

import random

import numpy as np
import pytest

from criteria.columns import Column, PlainFrame
from criteria.compiler import Compiler
from criteria.expression import Context
from criteria.schema import TableEntry
from criteria.syntax import ExpressionError
from criteria.tables import build_table
from criteria.vocabulary import FLAG, Fact, Subject, Vocabulary, number, text

TYPES = {"size": number("in"), "a": FLAG, "b": FLAG, "colour": text("dark_red", "blue")}
VOCABULARY = Vocabulary({"thing": Subject("", {k: Fact(v, "") for k, v in TYPES.items()})})


def value(source, table=None, **facts):
    tables = {}
    if table is not None:
        shape = {"columns": {"size": "ft", "y": "number"}, "rows": [["1", "10"], ["3", "6"]]}
        cite = {"document": "d", "section": "1"}
        tables["t"] = build_table("t", TableEntry(title="t", cite=cite, **shape | table))
    expression = Compiler(VOCABULARY, {}, tables, {}, {"t": 0}).compile(source, "thing", 0)
    columns = {k: Column.optional([facts.get(k)], v.blank, k) for k, v in TYPES.items()}
    return expression(Context(PlainFrame(1, columns), {})).tolist()[0]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("1 + 2 * 3 - 4 / 2", 5),
        ("-2 ^ 2", -4),
        ("2 ^ 3 ^ 2", 512),
        ("4 ^ -0.5", 0.5),
        ("1 ft + 6 in", 1.5),
        ("2 ft/s * 1 min", 120),
        ("sqrt(9 ft2) + 1 ft", 4),
        ("atan(1) / 1 deg", 45),
        ("tan(45 deg)", 1),
        ("ceil(0.1 * 3 * 10)", 3),
        ("if(false, 1, true, 2, 3)", 2),
        ("interpolate(2.5, 1, 10, 2, 20, 3, 0)", 10),
        ("0.1 + 0.2 <= 0.3", True),
        ("0.1 + 0.2 > 0.3", False),
        ("not 1 > 2 and 6 in in [0.5 ft]", True),
        ("1 / 0", None),
        ("sqrt(0 - 1) < 5", None),
        ("interpolate(4, 1, 10, 2, 20)", None),
    ],
)
def test_values(source, expected):
    assert value(source) == pytest.approx(expected)


@pytest.mark.parametrize("a", [True, False, None])
@pytest.mark.parametrize("b", [True, False, None])
def test_missing_is_a_third_truth_value(a, b):
    """The result is known exactly when every way of filling the missing agrees."""
    for source, truth in {
        "a and b": lambda x, y: x and y,
        "a or not b": lambda x, y: x or not y,
        "if(a, b, true)": lambda x, y: y if x else True,
    }.items():
        fills = [(True, False) if item is None else (item,) for item in (a, b)]
        possible = {truth(x, y) for x in fills[0] for y in fills[1]}
        assert value(source, a=a, b=b) == (possible.pop() if len(possible) == 1 else None)


def test_text_is_compared_without_case_or_punctuation():
    assert value("colour == 'Dark Red'", colour="dark_red") is True


@pytest.mark.parametrize(
    ("options", "size", "expected"),
    [
        ({}, 3, 6),
        ({}, 3 + 1e-13, 6),
        ({}, 2, None),
        ({"between": "larger"}, 2, 10),
        ({"between": "larger"}, 3, 6),
        ({"between": "smaller"}, 2, 6),
        ({"between": "linear"}, 2.5, 7),
        ({"between": "previous-row"}, 2.9, 10),
        ({"between": "next-row"}, 1.1, 6),
        ({"between": "linear"}, 4, None),
        ({"between": "linear", "above": "nearest"}, 4, 6),
        ({"above": "nearest"}, 0.5, None),
        ({"below": "nearest"}, 0.5, 10),
        ({"between": "larger", "rows": [["1", "-"], ["3", "6"]]}, 2, None),
        ({"above": "nearest"}, None, None),
    ],
)
def test_tables(options, size, expected):
    assert value("t(size)", options, size=size) == expected


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("sise > 1 in", "Did you mean 'size'"),
        ("size > 8", "Give the number a unit"),
        ("size > 2 ft/s", "a length"),
        ("size > 0 ft/s", "a length"),
        ("colour == 'bleu'", "Did you mean 'blue'"),
        ("size = 1 in", "Compare with =="),
        ("1 < 2 < 3", "cannot be chained"),
        ("size ^ (size / 1 ft)", "fixed number"),
        ("mx(1, 2)", "Did you mean 'max'"),
        ("a + 1", "works on numbers"),
        ("__import__('os')", "not a function"),
        ("size.__class__", "not a neighbour"),
        ("(" * 500 + "1" + ")" * 500, "levels deep"),
        ("1" + "+1" * 500, "levels deep"),
    ],
)
def test_mistakes_are_caught_at_load(source, said):
    with pytest.raises(ExpressionError, match=said):
        value(source)


def test_any_string_of_tokens_is_refused_or_gives_a_finite_value():
    words = "size a b colour 0 1 2.5 1e300 ft in 'blue' ( ) ( ) [ ] , + - * / ^ < == "
    words += "and or not if( t( max( sqrt( known( count("
    tokens, rng, accepted = words.split(), random.Random(1), 0
    for _ in range(6000):
        try:
            result = value(" ".join(rng.choices(tokens, k=rng.randint(1, 6))), {}, size=2.0, a=True)
        except ExpressionError:
            continue
        accepted += 1
        assert not isinstance(result, float) or np.isfinite(result)
    assert accepted > 100
