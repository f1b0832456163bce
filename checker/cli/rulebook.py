"""Subcommands about rulesets."""

from typing import Annotated

import typer

from checker.cli import console
from checker.cli.options import rulesets_named
from checker.facts import VOCABULARY
from checker.report import rulebook
from checker.report.summary import counted
from checker.resources import LIBRARY
from checker.run.rulesets import built_in, load
from checker_common.problems import InputError, Problem, suggest

_REFERENCE = "A built-in id or a file's path."


def rulesets(name: Annotated[str | None, typer.Argument(help=_REFERENCE)] = None) -> None:
    """List the built-in rulesets, or show one with its rules and ledger."""
    if name:
        console.show(rulebook.describe(load(name)))
    else:
        console.show(
            (f"{item.id:<15}{item.system or 'any':<10}{item.title}", "") for item in built_in()
        )


def explain(
    rule: Annotated[str, typer.Argument(help="A rule's id, such as emwd.min-velocity.")],
    ruleset: Annotated[str | None, typer.Option("--ruleset", "-r", help=_REFERENCE)] = None,
) -> None:
    """Show what a rule asks, and its source."""
    owner = ruleset or rule.partition(".")[0]
    sources = [load(owner)] if ruleset or owner in LIBRARY.paths else built_in()
    found = {
        item.id: (item, source)
        for source in reversed(sources)
        for item in source.rules
        if rule in item.aliases
    }
    if not found:
        known = [item.id for source in sources for item in source.rules]
        hint = suggest(rule, known, "For a rule of your own, add --ruleset with its file.")
        raise InputError(Problem(f"There is no rule '{rule}'.", hint))
    console.show(line for _, pair in sorted(found.items()) for line in rulebook.explain(*pair))


def facts(subject: Annotated[str | None, typer.Argument(help="Such as pipe.")] = None) -> None:
    """List the facts that a rule may use."""
    if subject and subject not in VOCABULARY.subjects:
        hint = suggest(subject, VOCABULARY.subjects)
        raise InputError(Problem(f"A rule cannot be for '{subject}'.", hint))
    names = [subject] if subject else VOCABULARY.subjects
    console.show(line for name in names for line in rulebook.list_facts(name))


def test_ruleset(ruleset: Annotated[str, typer.Argument(help=_REFERENCE)]) -> None:
    """Run a ruleset's cases, which stand beside it in NAME.cases.yaml."""
    names, sound = rulesets_named([ruleset]), True
    for name in names:
        console.show([(name, "bold underline")] * (len(names) > 1))
        sound &= _cases_pass(name)
    raise typer.Exit(0 if sound else 1)


def _cases_pass(ruleset: str) -> bool:
    from checker.run.cases import run_site
    from criteria.cases import run_cases

    report = run_cases(load(ruleset), VOCABULARY, run_site)
    lines = [(str(problem), "red") for problem in report.failures]
    lines += [
        (f"{rule} has no case under: {', '.join(kinds)}", "yellow")
        for rule, kinds in report.lacking.items()
    ]
    lines.append((f"{report.passed} passed, {len(report.failures)} failed", "bold"))
    if report.untested:
        lines.append((f"{counted(len(report.untested), 'rule')} with no cases at all", "red"))
    console.show(lines)
    return not (report.failures or report.untested)
