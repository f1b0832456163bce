"""A checked expression, and the context that it runs in."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from criteria.columns import Column, Frame, Index
from criteria.scopes import Scope
from criteria.syntax import ExpressionError
from criteria.tables import Table
from criteria.traces import Trace
from criteria.vocabulary import Type


@dataclass(eq=False, repr=False)
class Context:
    """The elements and parameter values to run on. `memo` keeps the values of definitions.

    With `lacks`, the elements are not in the state that a rule asks about, and it says what is
    needed for that. The rule is then not checked wherever it may apply.

    A host that wants to know what a rule compares gives a list as `compared`, which then gets both
    sides of every comparison.
    """

    frame: Frame
    parameters: Mapping[str, Column]
    memo: dict[tuple[Frame, str], Column] = field(default_factory=dict)
    lacks: str = ""
    compared: list[tuple[Column, Column]] | None = None

    @property
    def present(self) -> Column | None:
        """Of a frame with rows that only stand for what may be there: unknown in those rows."""
        return getattr(self.frame, "present", None)

    def follow(self, link: str) -> tuple["Context", Index]:
        frame, rows = self.frame.link(link)
        return self.on(frame), rows

    def on(self, frame: Frame) -> "Context":
        return Context(frame, self.parameters, self.memo, self.lacks, self.compared)


class Expression(NamedTuple):
    """`literal` is the value of one that is a plain constant. `source` is as it was typed, and
    `scope` says what its names meant there. `trace` tells how it worked out in some rows.
    """

    type: Type
    run: Callable[[Context], Column]
    literal: float | str | None = None
    source: str = ""
    terms: Callable[[], list["Term"]] = list
    scope: Scope = Scope()
    trace: Callable[[Context, Index], Trace] | None = None

    def __call__(self, context: Context) -> Column:
        """The value for each element of the context's frame."""
        with np.errstate(all="ignore"):
            return self.run(context).sized(context.frame.size)

    def fits(self, wanted: Type) -> bool:
        """Whether this can stand for a value of a type. A bare zero suits any dimension."""
        bare_zero = self.literal == 0 and not self.type.unit
        return self.type.matches(wanted) or (bare_zero and wanted.kind == "number")


class Term(NamedTuple):
    """A fact, parameter, definition or look-up. A look-up has its `table` and `key`.

    `section` is the part of the ruleset that it comes from; a fact has none.
    """

    text: str
    value: Expression
    formula: str = ""
    table: Table | None = None
    key: Expression | None = None
    section: str = ""
    remark: Expression | None = None


def deferred(
    type_: Type, make: Callable[[], Expression], source: str = "", scope: Scope | None = None
) -> Expression:
    """One that is known to be sound and of a type, and is compiled when it is first needed."""
    made: list[Expression] = []

    def whole() -> Any:
        if not made:
            made.append(make())
        return made[0]

    return Expression(
        type_,
        lambda context: whole().run(context),
        source=" ".join(source.split()),
        terms=lambda: whole().terms(),
        scope=scope or Scope(),
        trace=lambda context, rows: whole().trace(context, rows),
    )


def constant(type_: Type, value: Any) -> Expression:
    column = type_.constant(value)
    return Expression(type_, lambda _: column, None if type_.kind == "flag" else value)


def apply(type_: Type, function: Callable[..., Column], *operands: Expression) -> Expression:
    """The expression that calls `function` on its operands' columns."""
    return Expression(type_, lambda context: function(*(item.run(context) for item in operands)))


def require(operand: Expression, wanted: Type, user: str) -> None:
    if not operand.fits(wanted):
        hint = "Check the names and units."
        if operand.type.kind == wanted.kind == "number" and operand.literal and wanted.unit:
            hint = f"Give the number a unit such as {wanted.unit}."
        raise ExpressionError(
            f"{user} needs {wanted.describe()}, but got {operand.type.describe()}. {hint}"
        )


def require_numbers(operands: Sequence[Expression], user: str) -> None:
    for operand in operands:
        if operand.type.kind != "number":
            raise ExpressionError(
                f"{user} works on numbers, but got {operand.type.describe()}. Check the names."
            )


def common_type(operands: Sequence[Expression], user: str) -> Type:
    """The one type that all the operands share."""
    leader = max(operands, key=lambda item: (bool(item.type.unit), item.literal is None))
    for operand in operands:
        require(operand, leader.type, user)
    return leader.type._replace(choices=())
