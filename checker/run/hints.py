"""What to add, and where, so that a rule can be checked.

A missing input is named by its field, and then by each link that led to it, the nearest first:
`invert_up (an outlet) (the downstream node)`.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

from checker.facts import VOCABULARY
from checker.model import Site
from checker.model.channels import Channel
from checker.model.conduits import Pipe
from checker.model.fields import Element
from checker.model.loads import Load
from checker.model.nodes import Node
from checker.result.nouns import noun
from criteria.english import series
from criteria.logic import UNDEFINED

_LINKS = re.compile(r"(?: \((?:an? |the |upstream|on the |along |basin\.)[^()]*\))+$")
_FIELD = re.compile(r"[a-z][a-z_0-9]*(?:\.[a-z_0-9]+)*")
_CODED = re.compile(r"(?<![\w'])[a-z]{2,}(?:[_.][a-z][a-z0-9]*)+\b(?![':])")
_OF_NODE = re.compile(r"node|manhole|station|^upstream$")
_CONDUITS = {**Pipe.model_fields, **Channel.model_fields}
_BELOW = ("an outlet", "the outlet", "the gravity outlet", "the pipe downstream")
_ABOVE = ("an inlet", "the main inlet", "the pipe upstream", "the largest pipe upstream")
_SLOPE = "slope, or both inverts and length"
# Those that stand for a field of the element, with that field.
_EITHER = {
    _SLOPE: ("slope", "the slope (or both inverts and the length)"),
    "angle, or x and y": ("angle", "the deflection angle (or the nodes' coordinates)"),
}
_SENTENCES = {
    UNDEFINED: (
        "A formula divides by zero or is out of its range. Look for a value that is zero, or far"
        " too large or small."
    ),
    "a simulation": "Run a simulation, with --simulate.",
    "rainfall, with idf or formula": (
        "Add the design storm's IDF table or formula, under 'rainfall'."
    ),
    "rainfall.return_period": "Add the design storm's return period, under 'rainfall'.",
}
_FLAGS = {
    spelled
    for subject in ("conduit", "node", "levee")
    for name, fact in VOCABULARY.subjects[subject].facts.items()
    if fact.type.kind == "flag"
    for spelled in (name, name.replace("_", ".", 1))
}
_ALONG = "the {} that lack one, on the line through {}"
_FOR_TIME = " (upstream, for the travel time)"
_BOOKS = (".xlsx", ".xlsm", ".ods")
_SAMPLE = 200  # of a group's elements


class Hints:
    """`meanings` are those of the rulesets' parameters and fields."""

    def __init__(self, site: Site, meanings: Mapping[str, str]) -> None:
        self._site, self._meanings = site, meanings

    @cached_property
    def _in_own_terms(self) -> Callable[[str, Sequence[str]], str]:
        """Another program's workbook comes with a reading of its columns, and lacks our sheets."""
        if self._site.origin.readings or not self._site.location.lower().endswith(_BOOKS):
            return lambda sentence, _: sentence
        from checker.run.sheet_hints import SheetHints

        return SheetHints(self._site).reworded

    @cached_property
    def _conduits(self) -> Mapping[str, Element]:
        return {item.id: item for item in self._site.conduits}

    @cached_property
    def _lacked_by_conduits(self) -> set[str]:
        """Of the fields that a node has too."""
        conduits = self._site.conduits
        return {
            name
            for name in ("length", "diameter")
            if any(getattr(item, name, 0) is None for item in conduits)
        }

    def sentence(self, reasons: Sequence[str], kind: str, ids: Sequence[str]) -> str:
        these = f"this {kind}" if len(ids) == 1 else f"these {kind}s"
        owners: dict[str, list[str]] = {}  # by what they lack
        flags: dict[str, dict[str, None]] = {}  # by owner
        others: dict[str, str] = {}
        for reason in reasons:
            field, timed, _ = reason.partition(_FOR_TIME)
            if timed and field in _CONDUITS:
                owners.setdefault(_field_words(field), []).append(_ALONG.format("pipes", these))
                continue
            tail = _LINKS.search(reason, len(UNDEFINED) * reason.startswith(UNDEFINED))
            what = reason[: tail.start()] if tail else reason
            links = re.findall(r"\(([^()]*)\)", tail[0]) if tail else []
            if what in _FLAGS:
                flags.setdefault(_chain(links, these), {})[f"'{noun(what)}'"] = None
            elif what in _EITHER or (_is_field(what) and what not in _SENTENCES):
                field, words = _EITHER.get(what) or (what, _field_words(what))
                owners.setdefault(words, []).append(self._owner(field, links, kind, ids, these))
            else:
                others.setdefault(what, _chain(links, these))
        lacking: dict[str, list[str]] = {}
        along = _ALONG.format("pipes", these)
        on_line = any(along in found for found in owners.values())
        for words, found in owners.items():
            vague = [owner for owner in found if "that lack" in owner]
            owner = series(list(dict.fromkeys(vague or found)))
            lacking.setdefault(along if on_line and along in owner else owner, []).append(words)
        parts = [f"{series(words)} of {owner}" for owner, words in lacking.items()]
        said = [f"Add {part}." for part in ([", and ".join(parts)] if len(parts) == 2 else parts)]
        said += [f"Give {series(list(x))} as yes or no for {who}." for who, x in flags.items()]
        given = {reason.partition(" (")[0].removeprefix("extra.") for reason in reasons}
        said += [self._other(what, where, given) for what, where in others.items()]
        return self._in_own_terms(" ".join(said), reasons)

    def _owner(
        self, field: str, links: list[str], kind: str, ids: Sequence[str], these: str
    ) -> str:
        """A flow or a level lacks whatever its line lacks, so the field may be another's."""
        head = field.partition(".")[0]
        at_node = bool(_OF_NODE.search(links[0])) if links else kind == "node"
        if kind not in ("node", "pipe", "channel", "site"):
            return _chain(links, these)
        if head in Load.model_fields and head not in {*_CONDUITS, *Node.model_fields}:
            return f"each load that drains to {these}"
        along = _ALONG.format("pipes", these)
        if head in Node.model_fields and (at_node or head not in _CONDUITS):
            if head in self._lacked_by_conduits and "the manhole" not in links:
                return f"{_chain(links, these)}, or of {along}"
            return _chain(links, these) if at_node else _ALONG.format("nodes", these)
        if head not in _CONDUITS:
            return _chain(links, these)
        if at_node:
            return along
        if not links:
            given = (getattr(self._conduits.get(id_), head, None) for id_ in ids[:_SAMPLE])
            return these if all(value is None for value in given) else along
        return _chain(links, these)

    def _other(self, what: str, where: str, wanted: set[str]) -> str:
        if what in _SENTENCES:
            return _SENTENCES[what]
        if what.startswith("--simulate, for "):
            return f"Run the model with {what}."
        name = what.removeprefix("the parameter ").removeprefix("extra.")
        whole = " ".join(self._meanings.get(name, "").split())
        meaning = f" ({_lower(whole.split('. ')[0].replace('`', ''))})." if whole else "."
        if what.startswith("extra."):
            return f"Add '{name}' to the extra values of {where}{meaning}"
        if what == f"the parameter {name}" and " " not in name:
            # One that names a field stands for it on every element.
            verb = "Or set" if wanted & set(re.findall(r"`(\w+)`", whole)) else "Set"
            return f"{verb} '{name}' under 'parameters'{meaning}"
        words = _CODED.sub(self._named, what)
        if "under '" in what:
            return f"Add {words}."
        if re.match(r"(an?|the|its|one|both|fewer|no) ", what):
            return f"For {where}, the check needs {words}."
        return f"For {where}, add the {words}."

    def _named(self, found: re.Match[str]) -> str:
        """A parameter keeps its name, which the user must type."""
        return f"'{found[0]}'" if found[0] in self._meanings else noun(found[0])


def _is_field(what: str) -> bool:
    return bool(_FIELD.fullmatch(what)) and not what.startswith("extra.")


def _field_words(field: str) -> str:
    words = noun(field)
    return words if words.startswith("Manning") else f"the {words}"


def _chain(links: list[str], these: str) -> str:
    """
    >>> _chain(["an outlet", "the downstream node"], "these pipes")
    'the pipes below these pipes'
    """
    if not links:
        return these
    many = "s" * these.startswith("these")
    if links[0] in _BELOW and links[1:] in ([], ["the downstream node"]):
        return f"the pipe{many} below {these}"
    if links[0] in _ABOVE and links[1:] in ([], ["the upstream node"]):
        return f"the pipes above {these}"
    named = [link for link in links if link.startswith(("a ", "an ", "the "))]
    if these.endswith(("node", "nodes")):
        named = [link for link in named if link not in ("the node", "the manhole")]
    return " of ".join([*named[:2], these])


def _lower(sentence: str) -> str:
    words = sentence.rstrip(".")
    kept = words[1:2].isupper() or words.startswith(("Manning", "Hazen", "Froude"))
    return words if kept else words[:1].lower() + words[1:]
