"""The words of a heading, in other orders."""

import pytest

from checker.readers.schedules.words import spellings


@pytest.mark.parametrize(
    ("words", "spelled"),
    [
        ("size of", ["sizeof", "ofsize", "size"]),
        ("pipe", ["pipe"]),
        ("a b c d e", ["abcde"]),
    ],
)
def test_a_few_words_are_tried_in_each_order_and_without_fillers(words, spelled):
    assert list(spellings(words.split())) == spelled
