"""What kind of structure each row of a table of nodes is."""

import re

from checker.readers.schedules.table import Table

_FITTINGS = r"fitting|\b(?:tee|wye|tap|cap|plug|dummy|reducer|coupling|elbow)\b(?!.*m(?:an)?h)"
_KINDS = {
    "outfall": r"outfall|outlet(?! control)|discharge(?! m(?:an)?h)",
    "lift_station": r"lift|pump|wet ?well",
    "catch_basin": r"catch|^cb\b",
    "inlet": r"inlet",
    "junction": rf"^junction$|buried|blind|{_FITTINGS}",
    "cleanout": r"clean.?out|^s?s?co$|lamp.?hole",
    "point": r"^point$|null|bend|grade break",
}
# A map keeps each kind in a layer of its own, such as ssCleanOut or swInlet.
_LAYERS = {
    "catch_basin": "catch.?basin",
    "inlet": "inlet",
    "junction": r"fitting|wye|(?:\b|_|s[sw])(?:tap|tee)s?(?:\b|_)",
    "cleanout": "clean.?out",
    "lift_station": "(?:lift|pump).?sta",
}
_NO_MANHOLE = re.compile(
    r'(?i)(?:(?:sewer|sanitary|storm\w*|standard|\d+ ?(?:in|inch|mm|")) )*'
    r"(?:clean.?out|lamp.?hole|null structure|fitting|tee|wye|reducer)"
)
# How plans number a cleanout, and how Civil 3D names an end that has no structure.
_IDS = {"cleanout": re.compile(r"s{0,2}co[ _-]?\d+"), "null": re.compile(r"\w*nullstruct.*")}
_A_MANHOLE = re.compile("manhole|mh|standard|std|drop|junction")
_PLAIN = re.compile(r"(?i)(?:(?:sewer|sanitary|storm|standard|std) )?(?:manhole|mh)")
_HOLDS_BACK = re.compile(
    "pond|detention|dry.?well|control|weir|orifice|restrict|diver|siphon|valve|gate|bubbl"
)
_MIXED = re.compile("manhole|mh|node|struct|junction|outlet|outfall")


def node_kinds(table: Table) -> list[str | None]:
    """A modelling program calls every manhole a junction. Beside manholes, one is buried."""
    if table.sheet.shapes and "kind" not in table.told | table.columns.keys():
        _find_kinds(table)
    words = table.words("kind")
    if table.sheet.shapes and "kind" not in table.told:
        words = _with_subtypes(table, words)
    kinds = {
        word: next(
            (kind for kind in _KINDS if re.search(_KINDS[kind], word.replace("_", " "))), None
        )
        for word in set(words)
    }
    has_manholes = any(re.search("manhole|mh", word) for word in kinds)
    if "junction" in kinds and not has_manholes and table.columns["kind"].heading.lower() != "kind":
        kinds["junction"] = None
        table.draft.notes.append(
            f"In {table.sheet.title}, each junction is taken as a manhole. Write 'buried junction'"
            " for one that is sealed."
        )
    usual = _kind_of_layer(table)
    if table.sheet.shapes and not usual:
        others = [x for x in sorted(kinds) if x and not (kinds[x] or _A_MANHOLE.search(x))]
        table.draft.note(
            f"In {table.sheet.title}, points of these types are taken as manholes: {{}}.",
            [f"'{word}'" for word in others],
            at_top=any(map(_HOLDS_BACK.search, others)),
        )
    return [kinds[word] or (None if re.search("manhole|mh", word) else usual) for word in words]


def _find_kinds(table: Table) -> None:
    """Under any heading, a field that calls many points 'Manhole' says what the others are."""
    for column in table.unused():
        said = table.cells_of(column)
        plain = [x for x in set(said) if type(x) is str and _PLAIN.fullmatch(x)]
        if plain and len(set(said)) > 1 and 3 * sum(map(said.count, plain)) >= len(said):
            table.use("kind", column)
            return


def _with_subtypes(table: Table, words: list[str]) -> list[str]:
    """Under any heading, a cell that says no more than 'Cleanout' is the row's kind.

    Failing that, its id may tell.
    """
    for column in table.unused():
        said = table.cells_of(column)
        found = {x: x.lower() for x in set(said) if type(x) is str and _NO_MANHOLE.fullmatch(x)}
        if found:
            table.helpers[column] = "kind"
            words = [found.get(cell, word) for cell, word in zip(said, words, strict=True)]
    return [
        word or next((kind for kind, form in _IDS.items() if form.fullmatch(id_)), "")
        for word, id_ in zip(words, table.words("id"), strict=True)
    ]


def _kind_of_layer(table: Table) -> str | None:
    name = table.sheet.title.rpartition(", layer ")[2].rpartition("/")[2].lower()
    named = [kind for kind, pattern in _LAYERS.items() if re.search(pattern, name)]
    if not table.sheet.shapes or len(named) != 1 or _MIXED.search(name) or "kind" in table.told:
        return None
    table.draft.notes.append(
        f"By its name, the points of {table.sheet.title} are taken as"
        f" {named[0].replace('_', ' ')}s, unless a row says otherwise."
    )
    return named[0]
