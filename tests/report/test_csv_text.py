"""CSV that is written a column at a time is what the standard library writes."""

import csv
import io
import math
import random

import pytest

from checker.report.csv_text import lines


def by_the_library(rows):
    stream = io.StringIO(newline="")
    csv.writer(stream).writerows(rows)
    return stream.getvalue()


def test_numbers_of_every_size_have_the_same_digits():
    draw = random.Random(1)
    numbers = [draw.uniform(-10, 10) * 10.0 ** draw.randint(-8, 18) for _ in range(3000)]
    numbers += [0.0, -0.0, 1e-4, 9.999e-5, 1e15, 1e16, 0.1 + 0.2, math.inf, math.nan, None]
    rows = list(zip(numbers, reversed(numbers), strict=True))
    assert lines(rows) == by_the_library(rows)


@pytest.mark.parametrize(
    "cell", ["", " a ", "a,b", '8" VCP', "two\nlines", "Cañón", None, True, 1, -2.5, (1, 2)]
)
def test_any_cell_beside_others_or_alone(cell):
    for rows in ([(cell, 1.0), ("x", cell)], [(cell,)]):
        assert lines(rows) == by_the_library(rows)


@pytest.mark.parametrize("text", ["=A1", "+1", "-2", "@x", "  =A1", "\tx", "\nx", "=SUM(1,2)"])
def test_text_is_never_a_formula(text):
    assert lines([(text, f"\x07{text}")]) == by_the_library([(f"'{text}", f"'{text}")])
