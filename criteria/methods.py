"""Building a method from the last ruleset's entry and the settings that it inherits."""

from collections.abc import Callable

from checker_common.problems import Problem
from criteria.building import Building, one_of
from criteria.compiler import Compiler
from criteria.expression import Context, Expression
from criteria.merging import Merged
from criteria.released import Standing
from criteria.ruleset import Method, Ruleset
from criteria.schema import MethodEntry
from criteria.sources import Placed
from criteria.tables import Table
from criteria.terms import FACTS_ONLY
from criteria.vocabulary import OPTIONAL, Setting, setting_names

# The entry that states a setting, and the name that it states it by.
_Stated = tuple[Placed[MethodEntry], str]


class MethodBuilder(Building):
    """`base` loads the base ruleset, for a lineage that leaves it out."""

    def __init__(
        self, merged: Merged, compiler: Compiler, base: Callable[[], Ruleset | None]
    ) -> None:
        super().__init__(merged)
        self.compiler, self.base = compiler, base
        self.known = compiler.vocabulary.methods

    def method(self, name: str, layers: list[Placed[MethodEntry]]) -> Method:
        """A setting comes from the last entry to state it, the base ruleset, or its default."""
        element, last = f"method {name}", layers[-1]
        citation = self.citation(last, element, last.entry.cite)
        method = Method(name, last.source.owner, last.at(), citation, "", {}, {})
        with self.noting(last, element):
            one_of(name, self.known, "a method")
        if name not in self.known:
            return method
        stated = self.inherited(name, layers)
        values: dict[str, Expression | Table] = {}
        locations, lenders = {}, {}
        for key, setting in self.known[name].items():
            placed, written = stated.get(key, (last, key))
            source = (placed.entry.model_extra or {}).get(written)
            locations[key] = placed.at()
            with self.noting(placed, element, written):
                if isinstance(source, str):
                    values |= self.setting(key, setting, source, placed)
                    if placed is not last:
                        lenders[key] = str(self.citation(placed, element, placed.entry.cite))
                elif key not in stated and (base := self.base()) and name in base.methods:
                    lender = base.methods[name]
                    values[key] = _borrowed(base, lender, key)
                    locations[key], lenders[key] = lender.location, str(lender.citation)
                elif key not in stated and setting.default == OPTIONAL:
                    continue
                elif key not in stated and setting.default is not None:
                    values[key] = self.compiler.compile(
                        setting.default, setting.subject, FACTS_ONLY, setting.type
                    )
                    lenders[key] = f"the default, {setting.default}"
                else:
                    raise ValueError(f"Give it a value. {setting.meaning}")
        named = {alias: values.get(key) for alias, key in setting_names(self.known[name]).items()}
        return method._replace(
            summary=self.summary(last, element, lenders),
            settings={key: item for key, item in named.items() if isinstance(item, Expression)},
            tables={key: item for key, item in named.items() if isinstance(item, Table)},
            locations=locations,
        )

    def inherited(self, name: str, layers: list[Placed[MethodEntry]]) -> dict[str, _Stated]:
        """A user's method that is whole takes nothing from one that a built-in gained later."""
        entries = [item for placed in layers for item in self.stated(placed).items()]
        earlier = {key: item for key, item in entries if item[0].standing != Standing.ADDED}
        needed = {key for key, setting in self.known[name].items() if setting.default is None}
        whole = layers[-1].standing == Standing.USER and needed <= earlier.keys()
        return earlier if whole else dict(entries)

    def stated(self, placed: Placed[MethodEntry]) -> dict[str, _Stated]:
        names = setting_names(self.known[placed.name])
        stated: dict[str, _Stated] = {}
        for written in placed.entry.model_extra or {}:
            with self.noting(placed, f"method {placed.name}", written):
                one_of(written, names, "a setting of this method")
                if earlier := stated.get(names[written]):
                    raise ValueError(f"It is another name for '{earlier[1]}'. Give only one.")
                stated[names[written]] = placed, written
        return stated

    def setting(
        self, key: str, setting: Setting, source: str, placed: Placed[MethodEntry]
    ) -> dict[str, Expression | Table]:
        """The setting under its key, or nothing if it names a table that has mistakes."""
        if setting.type is None:
            table = self.merged.names.key(self.named("tables", source, placed, "a table"))
            return {key: self.compiler.tables[table]} if table in self.compiler.tables else {}
        rank = self.merged.rank(placed.source)
        return {key: self.compiler.compile(source, setting.subject, rank, setting.type)}

    def summary(self, placed: Placed[MethodEntry], element: str, lenders: dict[str, str]) -> str:
        """An inherited summary is not shown, as it may quote a number that has been changed."""
        given = placed.entry.model_extra or {}
        sentences = [f"It sets {key} to {value}." for key, value in given.items()]
        if placed.entry.summary:
            sentences = [placed.entry.summary]
        elif not given:
            self.problems.append(Problem("'summary' is missing.", "Add it.", placed.at(), element))
        for lender in dict.fromkeys(lenders.values()):
            keys = ", ".join(key for key, item in lenders.items() if item == lender)
            sentences.append(f"For {keys} it follows {lender}.")
        return " ".join(" ".join(sentences).split())


def _borrowed(ruleset: Ruleset, method: Method, key: str) -> Expression | Table:
    """A setting of a ruleset outside the lineage, whose parameters keep their defaults."""
    if key in method.tables:
        return method.tables[key]
    setting, defaults = method.settings[key], ruleset.bind({})
    return setting._replace(run=lambda context: setting.run(Context(context.frame, defaults)))
