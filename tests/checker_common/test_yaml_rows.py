"""The short cut through long lists gives just what the parser gives."""

import random

import pytest

from checker_common import yamlfile
from checker_common.problems import InputError
from checker_common.yamlrows import lift_rows

ROWS = [f"  - {{id: P-{at}, slope: -0.4 %, flow: 1e-3 m3/s, to: 0{at}}}" for at in range(120)]
STACKED = [row.replace(", ", "\n    ").replace("{", "").replace("}", "") for row in ROWS]
MIXED = [*ROWS[:60], *STACKED[60:70], "  - {id: A}", *STACKED[71:]]
QUOTED = [
    f"""  - {{id: "P {at}", slope: '-0.4 %', flow: " 1 (x) ", name: "", to: '0{at}', n: 1}}"""
    for at in range(120)
]
QUOTED_STACKED = [row.replace(", ", "\n    ").replace("{", "").replace("}", "") for row in QUOTED]
IN_TURN = [*ROWS[:50], *(rows[at] for at in range(55) for rows in (QUOTED, ROWS, ROWS))]
SPOILERS = [
    *(
        "#",
        ": ",
        ", ",
        " ",
        "\n",
        "\r",
        "\t",
        "'",
        '"',
        "{",
        "}",
        "[",
        "null",
        "~",
        "\\",
        "-",
        "&a ",
        "*a",
    ),
    *(
        "id: 1, ",
        "\nb: |\n",
        "\nb: [\n",
        '\nb: "\n',
        "\nb: words\n",
        "\n---\n",
        "\n    more\n",
        "\n    id: 2",
        "\n    lateral:\n      angle: 4",
        "\n      deeper: 1",
        "\n  # remark",
        "\x85",
    ),
]


def parsed(text):
    try:
        tree = yamlfile.parse_value(text, "f", {"id"})
    except InputError as error:
        return str(error)
    paths = [["a", at, *key] for at in range(len(ROWS)) for key in ([], ["to"], ["absent"])]
    return tree, [yamlfile.line_at(tree, path) for path in paths]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("rows", [ROWS, STACKED, MIXED, [*QUOTED[:60], *QUOTED_STACKED[60:]]])
def test_it_changes_nothing(rows, seed, monkeypatch):
    chance, clean = random.Random(seed), "\n".join(["a:", *rows, ""])
    assert lift_rows(clean)[1]
    texts = [
        clean,
        clean.replace("\n", "\r\n"),
        clean.replace("a:", "a: |"),
        clean.replace("a:", "a: x"),
    ]
    for _ in range(60):
        at = chance.choice(
            [chance.randrange(len(clean)), clean.index("\n", chance.randrange(len(clean)))]
        )
        texts.append(clean[:at] + chance.choice(SPOILERS) + clean[at:])
    quick = list(map(parsed, texts))
    monkeypatch.setattr(yamlfile, "lift_rows", lambda text: (text, {}))
    assert quick == list(map(parsed, texts))


def test_entries_of_several_forms_keep_their_values_and_lines():
    odd = ROWS[0].replace("P-0", "'P 0'")
    text = "\n".join(["a:", *IN_TURN, odd, STACKED[7], STACKED[8], ""])
    assert len(*lift_rows(text)[1].values()) == 217
    tree = yamlfile.parse_value(text, "f")
    assert [entry["id"] for entry in tree["a"][-6:]] == [
        "P 54",
        "P-54",
        "P-54",
        "P 0",
        "P-7",
        "P-8",
    ]
    assert tree["a"][-6]["flow"] == " 1 (x) "
    assert [yamlfile.line_at(tree, ["a", at, "to"]) for at in (215, 216, 217)] == [217, 221, 225]


def test_a_key_that_every_entry_repeats_is_refused():
    text = "a:\n" + "  - {id: A, id: B}\n" * 120
    assert parsed(text).count("'id' is given twice.") > 1
