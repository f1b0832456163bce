"""Taking the names of the rule language out of what is printed."""

import re
from functools import cached_property
from itertools import chain
from operator import attrgetter

from checker.facts import VOCABULARY
from checker.result import Finding, Result
from checker.result.nouns import noun
from criteria.english import English, capital
from criteria.syntax import parse
from criteria.working import Working

_NAME = re.compile(r"(?<![\w./\\-])[a-z]+(?:_[a-z0-9]+)+(?![\w-]|\.\w)")
_QUOTED = re.compile(r"(?<!\w)'([a-z][a-z_.]*(?:: [\w ]+)?)'(?!\w)")
_RULE = re.compile(r"(?<![\w.-])[\w-]+\.[\w-]+")
_TICKED = re.compile(r"`([^`]*)`")


def english_of(working: Working) -> English:
    own = frozenset(term.text for term in working.terms if term.section)
    rule = working.statement
    return English(VOCABULARY, rule.subject, noun, own, {}, dict(rule.conditions))


class Phrasing:
    def __init__(self, result: Result) -> None:
        self._result, self.meanings = result, result.details.meanings
        self.definitions = result.details.definitions
        # A rule with no label has its expression for one.
        self._labels = {
            rule.rule: (
                f"{rule.label} is ",
                f"{capital(english_of(item).the(parse(rule.check)))} is ",
            )
            for item in result.details.by_rule
            if (rule := item.statement).limits and rule.unlabelled and not rule.check.isalpha()
        }

    @cached_property
    def _names(self) -> dict[str, str]:
        """Ours and the rulesets', but for any that the user has made an id."""
        facts = [item for x in VOCABULARY.subjects.values() for item in x.facts.items()]
        own = [
            *self.meanings,
            *self.definitions,
            *(choice for _, fact in facts for choice in fact.type.choices),
        ]
        own += [x.text for item in self._result.details.by_rule for x in item.terms if x.section]
        names = {name: noun(name) for name, _ in facts} | {x: x.replace("_", " ") for x in own}
        details = self._result.details
        for id_ in chain(details.conduit_ids, map(attrgetter("id"), details.nodes)):
            if id_ in names:
                del names[id_]
        return names

    def plain(self, words: str) -> str:
        """With each name of a fact or a parameter as words."""
        if "_" not in words and "`" not in words and "'" not in words:
            return words
        words = _QUOTED.sub("\u201c\\1\u201d", words)
        return _NAME.sub(lambda x: self._names.get(x[0], x[0]), _TICKED.sub(r"\1", words))

    def titled(self, words: str) -> str:
        """As `plain`, and with each rule's title for its id."""
        titles = self._result.details.titles
        return _RULE.sub(
            lambda x: f"\u201c{titles[x[0]]}\u201d" if x[0] in titles else x[0], self.plain(words)
        )

    def labelled(self, finding: Finding) -> str:
        """Its message, with words for the expression of a rule that has no label."""
        coded = self._labels.get(finding.rule)
        return finding.message.replace(*coded, 1) if coded else finding.message

    def message(self, finding: Finding) -> str:
        words = self.labelled(finding)
        return self.plain(words) if "_" in words else words
