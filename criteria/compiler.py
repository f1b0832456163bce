"""Checking an expression's names and dimensions, and turning it into a function of columns."""

from collections.abc import Mapping, Sequence
from functools import partial
from threading import RLock

from checker_common.problems import suggest
from checker_common.units import unit_named
from criteria import functions, neighbours, operators
from criteria.branches import trace
from criteria.columns import Column
from criteria.expression import Context, Expression, Term, apply, constant, require
from criteria.fields import reading
from criteria.scopes import Scope
from criteria.syntax import ExpressionError, Node, parse
from criteria.tables import Table
from criteria.terms import terms
from criteria.vocabulary import FLAG, Link, OwnField, Type, Vocabulary, number, text

MAX_DEFINITION_DEPTH = 12
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_CALLS = (*functions.FUNCTIONS, *neighbours.AGGREGATES, "exists")


class Compiler:
    """Compiles the expressions of one ruleset.

    `ranks` gives the place in the lineage of the ruleset that defined each name, and `scopes` what
    each place sees. Without `scopes`, an expression sees the names up to its own rank. Either way a
    child cannot change what its parent's rules mean.
    """

    def __init__(
        self,
        vocabulary: Vocabulary,
        parameters: Mapping[str, Type],
        tables: Mapping[str, Table],
        definitions: Mapping[str, str],
        ranks: Mapping[str, int],
        scopes: Sequence[Scope] = (),
        fields: Mapping[str, OwnField] | None = None,
    ) -> None:
        self.vocabulary = vocabulary
        self.parameters = parameters
        self.tables = tables
        self.definitions = definitions
        self.fields = fields or {}
        self._ranks = ranks
        self._scopes = dict(enumerate(scopes))
        self._rank, self._busy = 0, RLock()
        self._defined: dict[tuple[str, str], Expression] = {}
        self._defining: list[str] = []
        self._found: dict[tuple[str, str, int], list[Term]] = {}
        self._names: dict[tuple[str, str, int], Expression] = {}

    def compile(
        self, source: str, subject: str, rank: int, wanted: Type | None = None
    ) -> Expression:
        """An expression about `subject`, or an `ExpressionError` that says what to correct."""
        try:
            expression = self.part(tree := parse(source), subject, rank)
        except RecursionError:
            raise ExpressionError("It nests too deeply. Simplify it.") from None
        if wanted:
            require(expression, wanted, "This")
        return expression._replace(
            source=" ".join(source.split()),
            terms=partial(self._terms, source, subject, rank),
            scope=self.scope(rank),
            trace=partial(trace, self, tree, subject, rank),
        )

    def _terms(self, source: str, subject: str, rank: int) -> list[Term]:
        if (key := (source, subject, rank)) not in self._found:
            self._found[key] = terms(self, parse(source), subject, rank)
        return list(self._found[key])

    def part(self, node: Node, subject: str, rank: int) -> Expression:
        with self._busy:  # a ruleset may be shared by threads
            self._rank = rank
            return self._node(node, subject)

    def scope(self, rank: int) -> Scope:
        if rank not in self._scopes:
            sections = {
                "tables": self.tables,
                "parameters": self.parameters,
                "definitions": self.definitions,
            }
            self._scopes[rank] = Scope(
                {
                    name: (section, name)
                    for section, entries in sections.items()
                    for name in entries
                    if self._ranks.get(name, 0) <= rank
                }
            )
        return self._scopes[rank]

    def table(self, call: str, rank: int) -> Table | None:
        """The table that a call looks up, if it is one."""
        return self.tables.get(self.scope(rank).key("tables", call.partition(".")[0], _CALLS) or "")

    def definition(self, name: str, rank: int) -> tuple[str, int] | None:
        """The text and rank of the definition that a name means, if it is one."""
        key = self.scope(rank).key("definitions", name)
        return (self.definitions[key], self._ranks[key]) if key else None

    def meaning(self, name: str, subject: str, rank: int) -> tuple[str, str]:
        """The section and key of the definition, parameter or field that a name means, if any."""
        facts = self.vocabulary.subject(subject).facts
        for section, entries in (
            ("definitions", self.definitions),
            ("parameters", self.parameters),
        ):
            key = self.scope(rank).key(section, name, facts, _FLAGS)
            if key is not None and key in entries:
                return section, key
        key = self.scope(rank).key("fields", name, facts, _FLAGS) or ""
        if (
            key in self.fields
            and self.vocabulary.families.get(subject) in self.fields[key].families
        ):
            return "fields", key
        return "", name

    def _node(self, node: Node, subject: str) -> Expression:
        match node.kind:
            case "number":
                return constant(number(node.unit), float(node.value) * unit_named(node.unit).factor)
            case "text":
                return constant(text(), node.value)
            case "name":
                if (key := (node.value, subject, self._rank)) not in self._names:
                    self._names[key] = self._name(node.value, subject)
                return self._names[key]
            case "call":
                return self._call(node, subject)
            case "list":
                raise ExpressionError("A list can only follow 'in'. Write x in [a, b].")
        if node.value in ("in", "not in"):
            return self._membership(node, subject)
        operands = [self._node(operand, subject) for operand in node.operands]
        if len(operands) == 1:
            return operators.unary(node.value, *operands)
        return operators.binary(node.value, *operands)

    def _membership(self, node: Node, subject: str) -> Expression:
        item, options = node.operands
        if options.kind != "list":
            raise ExpressionError("'in' needs a list after it. Write x in [a, b].")
        test = operators.member(
            self._node(item, subject), [self._node(option, subject) for option in options.operands]
        )
        return test if node.value == "in" else operators.unary("not", test)

    def _name(self, name: str, subject: str) -> Expression:
        known = self.vocabulary.subject(subject)
        head, _, rest = name.partition(".")
        scope = self.scope(self._rank)
        is_table = scope.key("tables", head, known.links)
        if rest and not is_table:
            link = self._link(head, subject, many=False)
            return neighbours.through(head, link, self._name(rest, link.subject))
        # A ruleset's own names come first, so a fact added in a later release cannot hide one.
        section, key = self.meaning(name, subject, self._rank)
        if section == "definitions":
            return self._definition(key, subject)
        if section == "parameters":
            return Expression(self.parameters[key], lambda context: context.parameters[key])
        if section == "fields":
            return reading(self.fields[key])
        if name in known.facts:
            return Expression(known.facts[name].type, lambda context: context.frame.column(name))
        if name in _FLAGS:
            return constant(FLAG, _FLAGS[name])
        if is_table:
            raise ExpressionError(f"'{head}' is a table. Look a value up with {name}(key).")
        if field := self.fields.get(scope.key("fields", name) or ""):
            raise ExpressionError(
                f"The field {name} is declared for a {' or '.join(field.subjects)}, not for a"
                f" {subject}. Read it through a neighbour, or add to its 'subject'."
            )
        hint = suggest(
            name,
            [*known.facts, *scope.names("parameters", "definitions", "fields")],
            "Put text in quotes; 'check-design facts' lists the facts.",
        )
        raise ExpressionError(f"'{name}' is not a fact of a {subject}, nor a parameter. {hint}")

    def _definition(self, name: str, subject: str) -> Expression:
        if (name, subject) in self._defined:
            return self._defined[name, subject]
        if name in self._defining or len(self._defining) >= MAX_DEFINITION_DEPTH:
            raise ExpressionError(f"'{name}' is defined in a circle, or too deeply. Simplify it.")
        self._defining.append(name)
        caller, self._rank = self._rank, self._ranks[name]
        try:
            inner = self._node(parse(self.definitions[name]), subject)
        except ExpressionError as error:
            raise ExpressionError(f"In the definition of {name}: {error}") from None
        finally:
            self._defining.pop()
            self._rank = caller

        def run(context: Context) -> Column:
            if (context.frame, name) not in context.memo:
                context.memo[context.frame, name] = inner.run(context)
            return context.memo[context.frame, name]

        self._defined[name, subject] = inner._replace(run=run)
        return self._defined[name, subject]

    def _link(self, name: str, subject: str, many: bool) -> Link:
        links = self.vocabulary.subject(subject).links
        if name not in links:
            hint = suggest(name, [key for key, link in links.items() if link.many == many])
            raise ExpressionError(f"'{name}' is not a neighbour of a {subject}. {hint}")
        if links[name].many and not many:
            raise ExpressionError(f"There may be several {name}. Write highest({name}, value).")
        if many and not links[name].many:
            raise ExpressionError(f"There is only one {name}. Write {name}.value.")
        return links[name]

    def _call(self, node: Node, subject: str) -> Expression:
        name = node.value
        head, _, column = name.partition(".")
        table = self.table(name, self._rank)
        if not table and (name == "exists" or name in neighbours.AGGREGATES):
            if node.operands[0].kind != "name" or len(node.operands) > (
                1 if name == "exists" else 3
            ):
                raise ExpressionError(f"{name} starts with a neighbour's name. Check its values.")
            return self._over_link(name, node.operands[0].value, node.operands[1:], subject)
        if not table and name not in functions.FUNCTIONS:
            known = [*_CALLS, *self.scope(self._rank).names("tables")]
            raise ExpressionError(f"'{head}' is not a function or table. {suggest(head, known)}")
        operands = [self._node(operand, subject) for operand in node.operands]
        if table:
            return _look_up(table, column, operands)
        return functions.call(name, operands)

    def _over_link(self, name: str, path: str, rest: tuple[Node, ...], subject: str) -> Expression:
        head, _, tail = path.partition(".")
        link = self._link(head, subject, many=not tail and name != "exists")
        if tail:
            return neighbours.through(head, link, self._over_link(name, tail, rest, link.subject))
        if name == "exists":
            return neighbours.exists(head)
        if not rest and name != "count":
            raise ExpressionError(f"{name} needs a second value. Write {name}({head}, value).")
        inner, only = [
            *(self._node(node, link.subject) for node in rest),
            *[constant(FLAG, True)] * 2,
        ][:2]
        return neighbours.aggregate(name, head, link, inner, only)


def _look_up(table: Table, column: str, operands: list[Expression]) -> Expression:
    values = list(table.types)[1:]
    if not column and len(values) == 1:
        column = values[0]
    if column not in values:
        hint = suggest(column, values)
        raise ExpressionError(f"Name a column, as in {table.name}.{values[0]}(key). {hint}")
    if len(operands) != 1:
        raise ExpressionError(f"{table.name} takes one key. Write {table.name}({table.key}).")
    require(operands[0], table.types[table.key], f"The key of {table.name}")
    return apply(table.types[column], partial(table.look_up, column), *operands)
