"""An expression in words, or as an equation with its numbers put in."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from criteria.neighbours import AGGREGATES
from criteria.syntax import Node, names_in, parse
from criteria.terms import written
from criteria.vocabulary import Vocabulary

_RELATIONS = {
    "==": ("is", "is not"),
    "!=": ("is not", "is"),
    "<=": ("is at most", "is more than"),
    ">=": ("is at least", "is less than"),
    "<": ("is less than", "is at least"),
    ">": ("is more than", "is at most"),
    "in": ("is", "is not"),
    "not in": ("is not", "is"),
}
_SIGNS = {"+": " + ", "-": " \u2212 ", "*": " \u00d7 ", "/": " / ", "^": "^"}
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_OF_ONE = {
    "abs": "|{}|",
    "sqrt": "\u221a({})",
    "ceil": "({}, rounded up)",
    "asin": "arcsin({})",
    "atan": "arctan({})",
}
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_SHORT = 45  # characters
_VERB = re.compile(r"^(it|its \w+|they|the \w+) (is|are|has|have|may|can)\b")
_DENIED = {"has": "does not have", "have": "do not have", "can": "cannot"}


def spaced(name: str) -> str:
    """
    >>> spaced("emwd.least_hgl")
    'least hgl'
    """
    return name.rpartition(".")[2].replace("_", " ")


def capital(words: str) -> str:
    return words[:1].upper() + words[1:]


def series(items: list[str], last: str = "and") -> str:
    """
    >>> series(["a", "b", "c"], "or"), series(["a"])
    ('a, b or c', 'a')
    """
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def _has_fallback(first: Node) -> bool:
    return len(first.operands) == 2 and first.operands[1].kind in ("number", "text")


class English(NamedTuple):
    """Words for the expressions about one subject.

    `noun` names a fact. `own` holds the ruleset's names, which hide facts. Where `numbers` has a
    term, as it is written, that stands for it. Short `conditions`, which are definitions of yes or
    no, are spelled out where they are used.
    """

    vocabulary: Vocabulary
    subject: str
    noun: Callable[[str], str] = spaced
    own: frozenset[str] = frozenset()
    numbers: Mapping[str, str] = {}
    conditions: Mapping[str, str] = {}

    def of(self, source: str) -> str:
        return self.value(parse(source))

    def that(self, source: str) -> str:
        return self.clause(parse(source))

    def _beyond(self, path: list[str]) -> tuple["English", str]:
        """The words at the end of some links, and what that end is called."""
        here, labels = self, []
        for name in path:
            link = self.vocabulary.subject(here.subject).links.get(name)
            if link is None:  # the name of a ruleset
                break
            labels.append(f"the {spaced(name)}" if link.many else link.label)
            here = here._replace(subject=link.subject, numbers={}, conditions={})
        return here, " of ".join(reversed(labels))

    def elsewhere(self, node: Node, beyond: bool = False) -> Iterator[tuple["English", str]]:
        """The names that are read at a neighbour, each with the words for that subject."""
        if node.kind == "name":
            *path, last = node.value.split(".")
            if path or beyond:
                yield self._beyond(path)[0], last
        elif node.kind == "call" and node.value in AGGREGATES:
            there = self._beyond(node.operands[0].value.split("."))[0]
            for item in node.operands[1:]:
                yield from there.elsewhere(item, True)
        else:
            for item in node.operands:
                yield from self.elsewhere(item, beyond)

    def _name(self, name: str) -> str:
        *path, last = name.split(".")
        there, owner = self._beyond(path)
        is_fact = last in self.vocabulary.subject(there.subject).facts and last not in self.own
        noun = self.noun(last) if is_fact else spaced(last)
        return f"{noun} of {owner}" if owner else noun

    def value(self, node: Node) -> str:
        if self.numbers and (number := self.numbers.get(written(node))):
            return number
        match node.kind:
            case "number":
                return f"{node.value} {node.unit}".strip()
            case "text":
                return node.value.replace("_", " ")
            case "name":
                if node.value in _FLAGS:
                    return "yes" if _FLAGS[node.value] else "no"
                return self._name(node.value)
            case "list":
                return series(list(map(self.value, node.operands)), "or")
            case "call":
                return self._call(node)
        if node.value not in _SIGNS:
            return f"whether {self.clause(node)}"
        if len(node.operands) == 1:
            return "\u2212" + self._operand(node.operands[0], 2)
        binding, (left, right) = _BINDING[node.value], node.operands
        return (
            self._operand(left, binding + (node.value == "^"))
            + _SIGNS[node.value]
            + self._operand(right, binding + (node.value in "-/"))
        )

    def _operand(self, node: Node, binding: float) -> str:
        words = self.value(node)
        if written(node) in self.numbers or node.kind == "number":
            loose = words.startswith("-") or (binding > 2 and " " in words)
        elif node.kind == "operator":
            loose = _BINDING.get(node.value, 0) < binding
        else:
            loose = node.value in ("if", "first", "min", "max", "interpolate")
            if node.value == "only":
                return self._operand(node.operands[1], binding)
            if node.value == "first" and _has_fallback(node):
                loose = False
            loose |= binding > 2 and " " in words
        return f"({words})" if loose else words

    def _call(self, node: Node) -> str:
        name, operands = node.value, node.operands
        if name in ("known", "exists", "any", "all"):
            return f"whether {self.clause(node)}"
        if name in AGGREGATES:
            there, group = self._beyond(operands[0].value.split("."))
            conditions = operands[1:] if name == "count" else operands[2:]
            where = "".join(f" where {there.clause(item)}" for item in conditions)
            if "\u201d is " in where:  # a flag that has no words of its own
                where = " that the rule counts"
            if name == "count":
                return f"number of {group.removeprefix('the ')}{where}"
            binding = 0 if operands[1].kind == "name" else 2.5
            return f"{name} {there._operand(operands[1], binding)} of {group}{where}"
        if name == "only":
            return self.value(operands[1])
        if name == "first" and written(operands[0]) in self.numbers:
            return self.value(operands[0])
        parts = [self._operand(item, 0) for item in operands]
        if name == "if":
            cases = zip(operands[:-1:2], parts[1::2], strict=True)
            chosen = "; ".join(f"{value} if {self.clause(when)}" for when, value in cases)
            return f"{chosen}; otherwise {parts[-1]}"
        if name in ("min", "max"):
            words = ("least", "lesser") if name == "min" else ("greatest", "greater")
            return f"the {words[len(parts) == 2]} of {series(parts)}"
        if name == "first" and _has_fallback(node):
            return f"{parts[0]} (taken as {parts[1]} if not known)"
        if name == "first":
            return ", or if that is not known, ".join(parts)
        if name == "interpolate":
            points = [f"{y} at {x}" for x, y in zip(parts[1::2], parts[2::2], strict=True)]
            return f"interpolated by {parts[0]} between {series(points)}"
        if name in _OF_ONE:
            return _OF_ONE[name].format(parts[0])
        if name in ("exp", "ln", "sin", "cos", "tan"):
            return f"{name}({parts[0]})"
        return f"table's \u201c{spaced(name)}\u201d entry for {self.the(operands[0])}"

    def the(self, node: Node, alone: bool = False) -> str:
        """A value as a sentence names it. One that stands `alone` needs no brackets."""
        words, first = self.value(node) if alone else self._operand(node, 0), node
        while first.kind == "operator" and first.value in _SIGNS:
            first = first.operands[0]
        named = first.kind in ("name", "call") and first.value not in _FLAGS
        bare = words[:1].isalpha() and not words.startswith(("the ", "whether ", "Manning"))
        return f"the {words}" if named and bare and written(first) not in self.numbers else words

    def clause(self, node: Node, denied: bool = False) -> str:
        """That a condition holds, or that it does not."""
        name, operands = node.value, node.operands
        if node.kind == "name" and (spelled := self.spelled_out(name)):
            return self.clause(spelled, denied)
        if node.kind == "name":
            return self._flag(name, denied)
        if node.kind == "call":
            return self._test(node, denied)
        if name == "not":
            return self.clause(operands[0], not denied)
        if name in _RELATIONS:
            return f"{self.the(operands[0])} {_RELATIONS[name][denied]} {self.the(operands[1])}"
        word, parts = "and" if (name == "and") != denied else "or", []
        for item in operands:
            inner, flipped = item, denied
            while True:
                if inner.kind == "operator" and inner.value == "not":
                    inner, flipped = inner.operands[0], not flipped
                elif inner.kind == "name" and (spelled := self.spelled_out(inner.value)):
                    inner = spelled
                else:
                    break
            mixed = inner.value in ("and", "or") and inner.kind == "operator"
            mixed &= ((inner.value == "and") != flipped) != (word == "and")
            words = self.clause(inner, flipped)
            parts.append(f"({words})" if mixed else words)
        return f", {word} ".join(parts)

    def spelled_out(self, name: str) -> Node | None:
        source = self.conditions.get(name)
        if source is None or len(source) > _SHORT or name in names_in(source):
            return None
        return parse(source)

    def _flag(self, name: str, denied: bool) -> str:
        if name in _FLAGS:
            return "it always holds" if _FLAGS[name] != denied else "it never holds"
        *path, last = name.split(".")
        there, owner = self._beyond(path)
        fact = self.vocabulary.subject(there.subject).facts.get(last)
        said = re.split(r"\. |\.$|: |; ", fact.meaning)[0] if fact and last not in self.own else ""
        words = said.removeprefix("Whether ")
        plain = said.startswith("Whether ") and not re.search(
            r"[`,]|\b(or|and|those|such)\b", words
        )
        if plain and denied and (verb := _VERB.match(words)):
            words = f"{verb[1]} {_DENIED.get(verb[2], verb[2] + ' not')}{words[verb.end() :]}"
        elif plain and denied:
            words = f"it is not so that {words}"
        elif not plain:
            words = f"\u201c{spaced(last)}\u201d {'is no' if denied else 'is yes'}"
        return f"for {owner}, {words}" if owner else words

    def _test(self, node: Node, denied: bool) -> str:
        name, operands = node.value, node.operands
        if name == "known" and operands[0].value in self.conditions:
            return f"\u201c{spaced(operands[0].value)}\u201d is {'not ' * denied}known"
        if name == "known":
            return f"{self.the(operands[0])} is {'not ' * denied}known"
        if name == "exists":
            return f"{self._beyond(operands[0].value.split('.'))[1]} is {'not ' * denied}there"
        if name in ("any", "all"):
            there, group = self._beyond(operands[0].value.split("."))
            where = "".join(f" where {there.clause(item)}" for item in operands[2:])
            some = (name == "any") != denied
            inner = there.clause(operands[1], denied)
            return f"for {'at least one' if some else 'each'} of {group}{where} ({inner})"
        if name == "only":
            return self.clause(operands[1], denied)
        if name == "first":
            if len(operands) == 2 and (otherwise := _FLAGS.get(operands[1].value)) is not None:
                return self.clause(operands[0], denied) + " (or that is not known)" * (
                    otherwise != denied
                )
            parts = (self.clause(item, denied) for item in operands)
            return f"({', or if that is not known, '.join(parts)})"
        if name == "if":
            cases = zip(operands[:-1:2], operands[1::2], strict=True)
            chosen = (f"if {self.clause(a)}, {self.clause(b, denied)}" for a, b in cases)
            return f"({'; '.join(chosen)}; otherwise {self.clause(operands[-1], denied)})"
        return f"the {self._call(node)} is {'no' if denied else 'yes'}"
