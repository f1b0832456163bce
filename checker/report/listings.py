"""The parts of a result that are not calculations, as tables."""

import hashlib
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import criteria
from checker import resources
from checker.report import compliance
from checker.report.phrasing import Phrasing
from checker.report.summary import every_summary, gaps, qualified, rule_name, since, without_folder
from checker.report.tables import Field, Table, text
from checker.result import Finding, Note, Result
from checker.result.nouns import noun
from checker.version import __version__
from checker_common.problems import name_some

_PARAMETER = re.compile(r"^(The (?:site's )?parameter) ([\w.-]+) ")
_SWITCHED_OFF = re.compile(r"^(\S+) is switched off by ")
_SHORT_ID = re.compile(r"(?<![\w.-])[a-z]+(?:-[a-z0-9]+)+")
_BY_DEFAULT = re.compile(r" For [\w, ]+ it follows the default, (?:true|false)\.")
_DEFAULT = re.compile(r"For ([\w, ]+) it follows the default, ")
_BORROWED = re.compile(r"For [\w, ]+ it follows ")


def _listing(
    title: str, headings: Sequence[str | Field], rows: Iterable[Sequence[Any]], note: str = ""
) -> Table:
    fields = [text(item, item) if isinstance(item, str) else item for item in headings]
    return Table(title, fields, list(rows), note)


def _count(heading: str) -> Field:
    return Field(heading, heading, "", 0)


def margin(finding: Finding) -> float | None:
    """How far the value is on the wrong side of its limit, as a negative number."""
    return (
        None
        if finding.value is None or finding.limit is None
        else -abs(finding.value - finding.limit)
    )


def findings(result: Result, working: Mapping[int, Sequence[str]]) -> Table:
    """`working` has each finding's figures, by its number."""
    phrasing = Phrasing(result)
    figures = (Field(name, name, "", 4) for name in ("Value", "Limit", "Margin"))
    headings: tuple[str | Field, ...] = (
        _count("No."),
        "Outcome",
        "Rule",
        "Kind",
        "Element",
        "Finding",
        *figures,
        "Unit",
    )
    return _listing(
        "Findings",
        (
            *headings,
            "Document",
            "Section",
            "Reading",
            "Fix",
            "Waiver",
            "Approval",
            "In the file",
            "Working",
        ),
        (
            (
                *(number, item.outcome, rule_name(item), *item.element),
                phrasing.message(item),
                *(item.value, item.limit, margin(item), item.unit),
                *(item.citation.document, item.citation.section),
                *(words and phrasing.titled(words) for words in (item.reading, item.fix)),
                *(
                    item.waiver,
                    item.approval,
                    without_folder(item.location or ""),
                    "; ".join(working.get(number, ())),
                ),
            )
            for number, item in enumerate(result.findings, 1)
        ),
    )


def matrix(result: Result) -> Table:
    counts = map(_count, ("Passed", "Failed", "Waived", "Not checked", "Does not apply"))
    old = any(rule.existing for rule in result.rules)
    return _listing(
        "Compliance matrix",
        ("Rule", "Requirement", "Source", *counts, *[_count("Of those, existing")] * old),
        (
            (
                rule_name(rule),
                rule.title + " (advisory)" * (rule.severity == "advisory"),
                f"{rule.citation.document}, {rule.citation.section}",
                *(rule.passed, rule.failed, rule.waived, rule.not_checked, rule.not_applicable),
                *[rule.existing] * old,
            )
            for rule in sorted(every_summary(result), key=lambda rule: not rule.applied)
        ),
        "The counts are of elements. Rules that apply to nothing here come last.",
    )


def full_matrix(result: Result) -> Table:
    """For a spreadsheet: the counts, and then what governs each rule."""
    headings: list[str | Field] = ["Rule", "Requirement", "Source"]
    headings += map(_count, ("Passed", "Failed", "Waived", "Not checked", "Does not apply"))
    old = any(rule.existing for rule in result.rules)
    headings += [_count("Of those, existing")] * old + ["Result", "Bound"]
    headings += [Field(x, x, "", 4) for x in ("Limit", "Governing value")] + ["Unit", "Where"]
    failed, failing, rows = compliance.failures(result), compliance.places(result), []
    for rule in compliance.in_order(result):
        row: list[Any] = [
            rule_name(rule),
            rule.title + " (advisory)" * (rule.severity == "advisory"),
        ]
        row += [str(rule.citation), rule.passed, rule.failed, rule.waived, rule.not_checked]
        row += [rule.not_applicable, *[rule.existing] * old, compliance.standing(rule, failed)[0]]
        if x := rule.governing:
            row += [compliance.SIGNS[x.bound], x.limit, x.value, x.unit, str(x.element)]
        else:
            row += [None, None, None, None, failing.get(rule_name(rule))]
        rows.append(row)
    if idle := compliance.idle(result):
        rows.append(
            [compliance.idle_sentence(result), ", ".join(idle), *[None] * (len(headings) - 2)]
        )
    return _listing("Compliance matrix", headings, rows)


def not_checked(result: Result, most_ids: int | None = None) -> Table:
    """A row for each group of elements, cut to `most_ids`; or with None, a row for each element."""
    plain = Phrasing(result).plain
    rows = (
        (
            ", ".join(gap.rules),
            "mandatory" if gap.mandatory else "advisory",
            hint,
            gap.kind,
            ids,
        )
        for gap in gaps(result)
        for hint in [plain(gap.hint)]
        for ids in ([name_some(gap.elements, most_ids)] if most_ids else gap.elements)
    )
    return _listing("Not checked", ("Rules", "Weight", "What to add", "Kind", "Elements"), rows)


def _notes(title: str, notes: Sequence[Note], result: Result) -> Table:
    plain = Phrasing(result).plain
    rows = (
        (item.about[:1].upper() + item.about[1:], plain(item.text), str(item.citation))
        for item in notes
    )
    return _listing(title, ("Subject", "Summary", "Source"), rows)


def readings(result: Result) -> Table:
    rows = []
    for item in result.readings:
        unused = [(", ".join(item.unused), "not used", "")] * bool(item.unused)
        title = f"{item.source}, as {item.kind}"
        columns = [(heading, noun(field), unit) for heading, field, unit in item.columns]
        rows += [(title * (not at), *row) for at, row in enumerate([*columns, *unused])]
    return _listing("How the tables were read", ("Table", "Heading", "Read as", "Unit"), rows)


def review(result: Result) -> Table:
    """The agency's own clauses come before those of a manual that it leans on."""
    documents = [rule.citation.document for rule in compliance.in_order(result)]
    place = {name: at for at, name in enumerate(dict.fromkeys(documents))}
    notes = sorted(result.review, key=lambda x: place.get(x.citation.document, len(place)))
    return _notes("For review by eye", notes, result)


def methods(result: Result) -> Table:
    """A summary may end by naming the settings that it leaves to a default or to a parent."""
    notes = []
    for item in result.methods:
        words = _DEFAULT.sub(
            "The default of \u201c\\1\u201d is used: ", _BY_DEFAULT.sub("", item.text)
        )
        words = _BORROWED.sub("What this leaves open follows ", words).replace("_", " ")
        notes.append(replace(item, about=item.about.replace("-", " "), text=words))
    return _notes("Methods", notes, result)


def waivers(result: Result) -> Table:
    rows = [
        (rule_name(item), str(item.element), item.waiver, item.approval, "applied")
        for item in result.waived
    ]
    rows += [
        (qualified(item.rule, item.scenario), ids, item.reason, item.approval, "matches no finding")
        for item, ids in result.idle_waivers
    ]
    return _listing("Waivers", ("Rule", "Element", "Reason", "Approval", "State"), rows)


def baseline(result: Result) -> Table:
    groups = result.baseline._asdict() if result.baseline else {}
    return _listing(
        "Since the earlier result",
        ("Change", "Rule", "Element", "Finding"),
        (
            (
                f"gone: {item.fate}" if name == "dropped" else name,
                qualified(item.rule, item.scenario),
                str(item.element),
                item.message,
            )
            for name in sorted(groups, key=lambda name: name == "remaining")
            for item in groups[name]
        ),
        " ".join([f"{since(result.baseline)}.", *result.baseline_doubts])
        if result.baseline
        else "",
    )


def assumptions(result: Result) -> list[str]:
    """Without the folders of the inputs, since a report leaves its author's machine."""
    found = list(result.assumptions)
    for path in result.inputs:
        found = [item.replace(str(path), path.name) for item in found]
    phrasing = Phrasing(result)
    return [_assumption(item, phrasing, result.details.titles) for item in found]


def _assumption(words: str, phrasing: Phrasing, titles: Mapping[str, str]) -> str:
    """A misspelt name stays as it was typed, beside the one that may be meant."""
    if _SWITCHED_OFF.match(words):
        short = {rule.partition(".")[2]: rule for rule in titles}
        return "The rule " + phrasing.titled(_SHORT_ID.sub(lambda x: short.get(x[0], x[0]), words))
    if "Did you mean" in words:
        return words
    named = _PARAMETER.sub(lambda x: f"{x[1]} \u201c{x[2].replace('_', ' ')}\u201d ", words)
    return phrasing.plain(named)


def provenance(result: Result) -> Table:
    packages = (Path(resources.__file__).parent, Path(criteria.__file__).parent)
    program = hashlib.sha256()
    for package in packages:
        for path in sorted(package.rglob("*.py"), key=Path.as_posix):
            program.update(path.read_bytes().replace(b"\r\n", b"\n"))
    rows = [("Program", f"check-design {__version__}", program.hexdigest())]
    for path, (_, digest) in result.fingerprints.items():
        ruleset = result.ruleset_files.get(path)
        part = f"Ruleset {ruleset}" if ruleset else "Input"
        rows.append((part, path.name, digest or "the file can no longer be read"))
    return _listing("Versions and hashes", ("Part", "Name", "SHA-256"), rows)
