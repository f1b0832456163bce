"""Writes the reference pages from the models, facts and rulesets: `python docs/generate.py`."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from pydantic import BaseModel

from checker import check
from checker.facts import VOCABULARY
from checker.facts.catalogue import field_type
from checker.model.entrances import entrances
from checker.model.site_file import SiteFile
from checker.report.drawings import drawings
from checker.report.rulebook import fate, ledger_counts, type_name
from checker.run.rulesets import built_in
from checker_common.validation import model_within
from criteria.comments import demands, scope
from criteria.functions import FUNCTIONS
from criteria.neighbours import AGGREGATES
from criteria.ruleset import Rule, Ruleset, document_name

FOLDER = Path(__file__).parent / "reference"


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    cells = ([" ".join(cell.split()).replace("|", "\\|") for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def _fields() -> Iterator[str]:
    yield "# Site fields"
    yield "A unit here is that of a bare number on a `us` site. Keys in bold are required."
    models: list[type[BaseModel]] = [SiteFile]
    for model in models:
        rows = []
        for name, info in sorted(model.model_fields.items(), key=lambda item: item[0] == "extra"):
            if info.exclude:
                continue
            inner, type_ = model_within(info.annotation), field_type(info)
            if inner and inner not in models:
                models.append(inner)
            key = f"**`{info.alias or name}`**" if info.is_required() else f"`{info.alias or name}`"
            kind = type_name(type_) if type_ else "names and text" if name == "extra" else "list"
            if inner:
                kind = f"[{inner.__name__}](#{inner.__name__.lower()})"
            default = f" Default: `{info.default}`." if isinstance(info.default, str) else ""
            rows.append((key, kind, f"{info.description}{default}"))
        yield from (f"## {model.__name__}", _table(("Key", "Takes", "Meaning"), rows))


def _facts() -> Iterator[str]:
    yield "# Facts, functions and methods"
    described: dict[int, str] = {}
    for name, subject in VOCABULARY.subjects.items():
        yield from (f"## {name}", subject.meaning)
        twin = described.setdefault(hash(tuple(subject.facts.items())), name)
        if twin != name:
            yield f"It has the facts and neighbours of a [{twin}](#{twin})."
            continue
        facts = sorted(subject.facts.items())
        yield _table(
            ("Fact", "Type", "Meaning"),
            ((f"`{key}`", type_name(fact.type), fact.meaning) for key, fact in facts),
        )
        if subject.links:
            yield _table(
                ("Neighbour", "Is", "Meaning"),
                (
                    (f"`{key}`", f"{'many' if link.many else 'one'}: {link.subject}", link.label)
                    for key, link in subject.links.items()
                ),
            )
    calls = [(item.usage, item.meaning) for item in FUNCTIONS.values()]
    calls += [("exists(neighbour)", "Whether there is such a neighbour.")]
    calls += [(f"{name}(neighbours, x)", meaning) for name, meaning in AGGREGATES.items()]
    yield from ("## Functions", _table(("Call", "Gives"), ((f"`{a}`", b) for a, b in calls)))
    yield "## Methods"
    rows = []
    for method, settings in VOCABULARY.methods.items():
        for key, setting in settings.items():
            inputs = VOCABULARY.inputs.get(setting.subject)
            sees = (", ".join(inputs.facts) or "no facts") if inputs else f"a {setting.subject}"
            rows.append((f"`{method}`", f"`{key}`", sees, setting.meaning))
    yield _table(("Method", "Setting", "Sees", "Meaning"), rows)


def _entrances() -> Iterator[str]:
    yield "# Culvert entrances"
    yield (
        "These are the choices for a [culvert's](../culverts.md) `entrance`. The numbers are"
        " SWMM's culvert codes. Ke is from HDS-5's table of entrance losses, as SWMM's user's"
        " manual reprints it. Where it is blank, that table has no row for the inlet, and the level"
        " is not checked until you give an `entrance_k`. That field also overrides the table."
    )
    rows = (
        (str(item.code), item.name.capitalize(), "" if item.ke is None else str(item.ke))
        for item in entrances().values()
    )
    yield _table(("Number", "Name", "Ke"), rows)


def _rule(rule: Rule) -> Iterator[str]:
    yield f"### {rule.id}"
    if rule.disabled:
        yield f"Switched off by {rule.citation}: {rule.disabled}"
        return
    yield f"{rule.title} ({rule.severity}). {rule.citation}."
    lines = [f"- Covers `{scope(rule)}`", *(f"- Asks `{demand}`" for demand in demands(rule))]
    if rule.advisory_when:
        lines.append(f"- An advisory when `{rule.advisory_when.source}`")
    if rule.reading:
        lines.append(f"- This ruleset's reading: {rule.reading}")
    yield "\n".join(lines)


def _ruleset(ruleset: Ruleset) -> Iterator[str]:
    yield from (f"# {ruleset.id}: {ruleset.title}", *ruleset.notices)
    if parents := ruleset.lineage[:-1]:
        yield f"It extends {', '.join(f'[{id_}]({id_}.md)' for id_ in parents)}."
    yield _table(
        ("Document", "Title"),
        ((f"`{key}`", document_name(item)) for key, item in ruleset.documents.items()),
    )
    if ruleset.parameters:
        yield "## Parameters"
        yield _table(
            ("Name", "Takes", "Default", "Meaning"),
            (
                (f"`{name}`", type_name(item.type), item.default or "none", item.meaning)
                for name, item in ruleset.parameters.items()
            ),
        )
    if ruleset.fields:
        yield from ("## Fields", "Give these [under `extra`, or as columns](../own-fields.md).")
        yield _table(
            ("Name", "Of a", "Takes", "Meaning"),
            (
                (f"`{item.name}`", ", ".join(item.subjects), type_name(item.type), item.meaning)
                for item in ruleset.fields.values()
            ),
        )
    if methods := [item for item in ruleset.methods.values() if item.origin == ruleset.id]:
        rows = ((f"`{item.name}`", item.summary, str(item.citation)) for item in methods)
        yield from ("## Methods", _table(("Method", "How", "Source"), rows))
    yield from ("## Rules", "`check-design explain RULE` adds a rule's tables and definitions.")
    for rule in ruleset.rules:
        if rule.origin == ruleset.id:
            yield from _rule(rule)
    if clauses := [clause for clause in ruleset.ledger if clause.origin == ruleset.id]:
        yield from ("## Ledger", f"{ledger_counts(ruleset)}.")
        yield _table(
            ("Document", "Clause", "About", "Fate", "By, or why"),
            ((c.entry.document, c.entry.section, c.entry.about, *fate(c)) for c in clauses),
        )


def pages() -> dict[Path, str]:
    parts = {"fields": _fields(), "facts": _facts(), "entrances": _entrances()}
    parts |= {ruleset.id: _ruleset(ruleset) for ruleset in built_in()}
    mark = "<!-- Generated by docs/generate.py. -->"
    return {
        FOLDER / f"{name}.md": "\n\n".join([mark, *body]) + "\n" for name, body in parts.items()
    }


def profile() -> str:
    """The README's picture: the sheet of the Juan Tabo report that holds its jump."""
    result = check(FOLDER.parent.parent / "examples" / "juan-tabo-trunk.yaml", "coa", fixes="none")
    return drawings(result)[0][-1].svg


if __name__ == "__main__":
    (FOLDER.parent / "profile.svg").write_text(profile(), encoding="utf-8", newline="\n")
    FOLDER.mkdir(exist_ok=True)
    for path, page in pages().items():
        path.write_text(page, encoding="utf-8", newline="\n")
