"""The ways in which fuzz.py damages a file: its bytes, words, lines, values and cells."""

import io
import json
import re
import sqlite3
import struct
import zipfile
from contextlib import closing, suppress
from pathlib import Path
from random import Random
from xml.sax.saxutils import escape

import networks
import yaml

from checker.model.site import LONG_LISTS

NUMBERS = ("0", "-1", "1", "-0.0", "0.0001", "2e-9", "1e9", "-1e9", "1e5", "1e308", "1e-308")
WORDS = (
    *NUMBERS,
    *("", " ", "nan", "inf", "-inf", "1e999", "9" * 400, "9" * 5000, "1/0", "1:0", "\u00b2"),
    *("5'-6\"", "1,5", "5 %", "5 m", "8 gpm", "[]", "{}", "[1]", "null", "yes", "*", '"', "x"),
    *("\u0663", "other", "box", "outfall", "force_main", "slope", "(", "not", "flow / 0"),
    *("from.rim", "-", ",", "none", "existing", ".", "..", "#N/A", "a\nb", "\\", "{x}", "1+00"),
)
_SHAPES = (None, [], {}, [[]], [None], [[1]], [[1, 2, 3, 4]], {"x": 1}, [{}], True, 10**400)
_FLOATS = (float("nan"), float("inf"), -float("inf"), 0.0, 1e308, -1e38, 1e9, 5e-324)
_CELLS = (
    '<c r="@"/>',
    '<c r="@" t="e"><v>#DIV/0!</v></c>',
    '<c r="@" t="b"><v>1</v></c>',
    '<c r="@" t="d"><v>2026-01-25T00:00:00</v></c>',
    '<c r="@"><f>A1+1</f></c>',
    '<c r="@"><f>1+1</f><v>2</v></c>',
    '<c r="@"><v>NaN</v></c>',
    '<c r="@"><v>1e999</v></c>',
)
_TOKEN = re.compile(r"[\w.]+")
_CELL = re.compile(r'<c r="(\w+)"[^>]*?(?:/>|>.*?</c>)')


def damaged(name: str, data: bytes, chance: Random) -> bytes:
    suffix = Path(name).suffix
    if not data or chance.random() < 0.1:
        return networks.damaged(data or b" ", chance)
    if suffix in (".xlsx", ".zip"):
        return _in_archive(data, chance)
    if suffix == ".gpkg":
        return _in_database(data, chance)
    if suffix in (".shp", ".shx", ".dbf"):
        return _in_place(data, chance)
    if suffix in (".yaml", ".json", ".geojson") and chance.random() < 0.6:
        return _in_tree(data, suffix == ".yaml", chance)
    text = data.decode("latin-1")
    for _ in range(chance.choice((1, 1, 2, 4, 8))):
        text = _in_lines(text, chance) if chance.random() < 0.2 else _in_words(text, chance)
    return text.encode("latin-1")


def _in_words(text: str, chance: Random) -> str:
    if not (tokens := list(_TOKEN.finditer(text))):
        return text
    numbers = [token for token in tokens if token[0][0].isdigit()]
    pool = numbers if chance.random() < 0.6 and numbers else tokens
    old = chance.choice(pool)
    word = chance.choice(NUMBERS if chance.random() < 0.4 else WORDS).encode().decode("latin-1")
    new = word if chance.random() < 0.6 else chance.choice(pool)[0]
    return text[: old.start()] + new + text[old.end() :]


def _in_lines(text: str, chance: Random) -> str:
    """Drops, repeats or moves a line, or an element of XML."""
    lines = re.split(r"(?<=>)(?=<)|(?<=\n)", text)
    at = chance.randrange(len(lines))
    line = lines.pop(at) if chance.random() < 0.6 else lines[at]
    if chance.random() < 0.6:
        lines.insert(chance.choice((at, chance.randrange(len(lines) + 1))), line)
    return "".join(lines)


def _slots(tree: object) -> list[tuple[dict | list, object]]:
    """Each value's holder, with its key or index."""
    keys = tree if isinstance(tree, dict) else range(len(tree)) if isinstance(tree, list) else ()
    return [slot for key in keys for slot in ((tree, key), *_slots(tree[key]))]


def _in_tree(data: bytes, is_yaml: bool, chance: Random) -> bytes:
    """Leaves the syntax sound, so that the damage goes further in."""
    tree = yaml.load(data, yaml.CSafeLoader) if is_yaml else json.loads(data)
    if is_yaml and "pipes" in tree and chance.random() < 0.25:
        _add_field(tree, chance)
        return yaml.dump(tree, None, yaml.CSafeDumper).encode()
    for _ in range(chance.choice((1, 1, 2, 3))):
        if not (slots := _slots(tree)):
            break
        numbers = [(holder, key) for holder, key in slots if type(holder[key]) in (int, float)]
        (holder, key), (other, its_key) = chance.choice(slots), chance.choice(slots)
        copy, way = json.loads(json.dumps(other[its_key], default=str)), chance.randrange(8)
        if way < 3 and numbers:
            (holder, key), (other, its_key) = chance.choice(numbers), chance.choice(numbers)
            holder[key] = float(chance.choice(NUMBERS)) if way else other[its_key]
        elif way == 3:
            del holder[key]
        elif way == 4 and isinstance(holder, list):
            holder.insert(key, json.loads(json.dumps(holder[key], default=str)))
        elif way == 4:
            holder[str(its_key)] = copy
        elif way == 5:
            holder[key] = chance.choice((*WORDS, *_FLOATS, "a\0b"))
        else:
            holder[key] = json.loads(json.dumps(chance.choice((*_SHAPES, copy, [copy]))))
    if not is_yaml:
        return json.dumps(tree).encode()
    style = chance.choice((None, False))
    return yaml.dump(tree, None, yaml.CSafeDumper, default_flow_style=style).encode()


def _add_field(site: dict, chance: Random) -> None:
    """Gives an element a field that it may have, and that no seed may hold."""
    section = chance.choice([name for name in LONG_LISTS if name in site])
    name, field = chance.choice(list(LONG_LISTS[section].model_fields.items()))
    kind = str(field.annotation)
    values = re.findall(r"'(\w+)'", kind) if "Literal" in kind else (*NUMBERS, "2", "30", "105")
    chance.choice(site[section])[field.alias or name] = "bool" in kind or chance.choice(values)
    if "units" in site and chance.random() < 0.2:
        site["units"] = "si"


def _in_archive(data: bytes, chance: Random) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    sheets = {name: part.decode() for name, part in members.items() if "/sheet" in name}
    cells = [(name, cell) for name, text in sheets.items() for cell in _CELL.finditer(text)]
    name = chance.choice(list(members))
    if cells and chance.random() < 0.8:
        chosen = chance.sample(cells, chance.choice((1, 1, 2, 4)))
        for name, cell in sorted(chosen, key=lambda item: -item[1].start()):
            new = _cell(chance.choice(cells)[1], chance).replace('r="@"', f'r="{cell[1]}"')
            sheets[name] = sheets[name][: cell.start()] + new + sheets[name][cell.end() :]
            members[name] = sheets[name].encode()
    elif chance.random() < 0.15:
        del members[name]
    else:
        members[name] = damaged(name, members[name], chance)
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, part in members.items():
            archive.writestr(name, part)
    return packed.getvalue()


def _cell(other: re.Match[str], chance: Random) -> str:
    return chance.choice(
        (
            other[0].replace(other[1], "@", 1),
            chance.choice(_CELLS),
            f'<c r="@"><v>{chance.choice(NUMBERS)}</v></c>',
            f'<c r="@" t="inlineStr"><is><t>{escape(chance.choice(WORDS))}</t></is></c>',
        )
    )


def _in_place(data: bytes, chance: Random) -> bytes:
    """Writes over a few bytes, so that the offsets in the file still hold."""
    new = chance.choice(
        (
            struct.pack("<d", chance.choice(_FLOATS)),
            struct.pack(chance.choice(("<i", ">i")), chance.choice((0, -1, 1, 5, 15, 2**31 - 1))),
            chance.choice(WORDS)[:12].encode(),
        )
    )
    at = chance.randrange(0, len(data), 4)
    return data[:at] + new + data[at + len(new) :]


def _in_database(data: bytes, chance: Random) -> bytes:
    with closing(sqlite3.connect(":memory:")) as base:
        base.deserialize(data)
        for kind, name in base.execute("SELECT type, name FROM sqlite_master").fetchall():
            if kind == "trigger":  # they call functions that only GDAL has
                base.execute(f'DROP TRIGGER "{name}"')
        tables = base.execute("SELECT name FROM sqlite_master WHERE name NOT LIKE 'rtree%'")
        table = chance.choice([name for (name,) in tables if not name.startswith("sqlite")])
        rows = base.execute(f'SELECT rowid, * FROM "{table}"')
        row, at = chance.choice(rows.fetchall() or [[0]]), chance.randrange(len(rows.description))
        old = row[at % len(row)]
        new = chance.choice((None, b"\xff", *_FLOATS, *WORDS))
        new = damaged("a.shp", old, chance) if isinstance(old, bytes) else new
        with suppress(sqlite3.Error):
            change = f'UPDATE "{table}" SET "{rows.description[at][0]}" = ? WHERE rowid = ?'
            base.execute(change, (new, row[0]))
        base.commit()
        return base.serialize()
