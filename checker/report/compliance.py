"""How the design stands against each rule: the first page's count, and the compliance matrix."""

import re
from collections import Counter
from operator import attrgetter
from typing import Any

from checker.report.summary import counted, every_summary, rule_name
from checker.resources import LIBRARY
from checker.result import Finding, Result, Row, RuleSummary
from checker_common.problems import name_some
from criteria.wording import figures_apart, with_unit

SIGNS = {"at_least": "\u2265", "at_most": "\u2264", "above": ">", "below": "<"}
_MOST_IDS = 4
_TOLD_BY_UNIT = ("diameter", "slope")
_KEY = attrgetter("rule", "under", "scenario", "status", "severity")


def by_rule(result: Result) -> list[Row]:
    """The findings, counted by rule and outcome, in their own order."""
    titles = {(rule.rule, rule.citation): rule.title for rule in every_summary(result)}
    keys = list(map(_KEY, result.findings))
    rows, start = [], 0
    for key, count in Counter(keys).items():
        start = keys.index(key, start)
        first = result.findings[start]
        near = zip(result.findings[start : start + 200], keys[start : start + 200], strict=True)
        elements = list(dict.fromkeys(item.element for item, other in near if other == key))
        alike = len({element.kind for element in elements}) == 1
        ids = [element.id if alike else str(element) for element in elements]
        named = f"{first.element.kind}{'s' * (len(ids) > 1)} " * alike
        more = ", \u2026" * (len(ids) > _MOST_IDS)
        rows.append(
            {
                "outcome": first.outcome,
                "rule": rule_name(first),
                "title": titles[first.rule, first.citation] + _when(first),
                "clause": _clause(first),
                "count": count,
                "first": start + 1,
                "elements": named + ", ".join(ids[:_MOST_IDS]) + more,
            }
        )
    return rows


def _when(item: Finding | RuleSummary) -> str:
    return f" ({item.scenario})" if item.scenario else ""


def _clause(item: Finding) -> str:
    if item.rule.startswith(f"{LIBRARY.base}.") and not item.citation.issuer:
        return f"Basic check: {item.citation.section}"
    return " ".join(filter(None, (item.citation.issuer, item.citation.section)))


def bears(rule: RuleSummary) -> bool:
    """A rule that passed by existing work is shown, as that is a choice of the designer's."""
    return rule.applied or bool(rule.existing)


def idle(result: Result) -> list[str]:
    return [rule.rule for rule in result.rules if not any(map(bears, (rule, *rule.others)))]


def idle_sentence(result: Result) -> str:
    count = len(idle(result))
    verb = "applies" if count == 1 else "apply"
    return f"{counted(count, 'other rule')} {verb} to nothing in this design." if count else ""


def standing(rule: RuleSummary, failed: Counter[Any]) -> tuple[str, str]:
    """A rule's outcome, and its counts in words. `failed` is from `failures`."""
    hard, soft = (
        failed[rule.rule, rule.under, rule.scenario, x] for x in ("violation", "advisory")
    )
    if hard + soft != rule.failed:  # the findings that several ways share are listed once
        hard, soft = (rule.failed, 0) if rule.severity == "violation" else (0, rule.failed)
    counts = {
        "violation": (hard, counted(hard, "violation")),
        "advisory": (soft, counted(soft, "advisory", "advisories")),
        "not checked": (rule.not_checked, f"{rule.not_checked:,} not checked"),
        "waived": (rule.waived, f"{rule.waived:,} waived"),
        "met": (rule.passed, f"{rule.passed:,} met"),
        "existing": (rule.existing, f"{rule.existing:,} existing"),
    }
    found = {outcome: words for outcome, (count, words) in counts.items() if count}
    return next(iter(found)), ", ".join(found.values())


def failures(result: Result) -> Counter[Any]:
    counts = Counter(map(_KEY, result.findings))
    return Counter({(*key[:3], key[4]): n for key, n in counts.items() if key[3] == "fail"})


def in_order(result: Result) -> list[RuleSummary]:
    """Those that bear on the design, by document and clause, with the base rules last."""
    rules = [rule for rule in every_summary(result) if bears(rule)]
    agency = [rule for rule in rules if not rule.rule.startswith(f"{LIBRARY.base}.")]
    agency.sort(key=lambda rule: rule.severity != "violation")
    documents = list(dict.fromkeys(rule.citation.document for rule in (*agency, *rules)))

    def place(rule: RuleSummary) -> tuple[int, list[str]]:
        pieces = re.findall(r"\d+|[^\W\d]+", rule.citation.section.casefold())
        clause = [piece.zfill(6) if piece.isdigit() else piece for piece in pieces]
        return documents.index(rule.citation.document), clause

    return sorted(rules, key=place)


def places(result: Result) -> dict[str, str]:
    """Of the rules with no limit, the elements that fail."""
    plain = {rule.rule for rule in every_summary(result) if rule.failed and not rule.governing}
    found: dict[str, dict[str, None]] = {}
    for item in result.findings if plain else ():
        if item.rule in plain:
            found.setdefault(rule_name(item), {})[str(item.element)] = None
    return {rule: name_some(list(names), 2) for rule, names in found.items()}


def _measure(rule: RuleSummary) -> str:
    """What the governing value is, where the rule's title leaves that open."""
    words = re.sub(r"^(?:The|Its) ", "", rule.governing.measure) if rule.governing else ""
    said = all(x in rule.title.casefold() for x in re.findall(r"\w{4,}", words.casefold()))
    return (
        ""
        if said or words.casefold() in _TOLD_BY_UNIT
        else words[:1].upper() + words[1:].rstrip(",")
    )


def matrix(result: Result) -> list[Row]:
    """For each document, its rules."""
    failed, failing = failures(result), places(result)
    documents: dict[str, list[Row]] = {}
    for rule in in_order(result):
        outcome, counts = standing(rule, failed)
        value, limit, where = "", "", failing.get(rule_name(rule), "")
        if tight := rule.governing:
            value, limit = (
                with_unit(x, tight.unit) for x in figures_apart(tight.value, tight.limit)
            )
            limit, where = f"{SIGNS[tight.bound]} {limit}", str(tight.element)
            where = "the site" if tight.element.kind == "site" else where
            where += f", {tight.scenario}" * (tight.scenario not in (None, rule.scenario))
        under = f" (under {', '.join(rule.under)})" * bool(rule.under)
        documents.setdefault(rule.citation.document, []).append(
            {
                "clause": rule.citation.section,
                "rule": rule_name(rule),
                "title": rule.title + _when(rule) + under,
                "advisory": rule.severity == "advisory",
                "measure": _measure(rule),
                "limit": limit,
                "value": value,
                "where": where,
                "outcome": outcome,
                "counts": counts,
            }
        )
    return [{"document": name, "rules": rules} for name, rules in documents.items()]
