"""Facts of what a conduit is and carries, and of the whole pipe that it is a piece of."""

import numpy as np

from checker.analysis.stages import Analysis
from checker.facts.catalogue import Catalogue
from checker.facts.conduits import CONDUIT
from criteria.columns import Column
from criteria.logic import calculate
from criteria.vocabulary import FLAG, Link, text

_ROLE = text("main", "lateral", "connector")


def friction_flowing_full(a: Analysis) -> Column:
    return calculate(np.multiply, a.normal.full_friction_slope, a.layout.length)


def run_velocity_head(a: Analysis) -> Column:
    return a.runs.greatest(CONDUIT.compute("full_velocity_head")(a))


def add_role_facts(conduit: Catalogue) -> None:
    add = conduit.add
    add(
        "role",
        _ROLE,
        "What it is: its label, unless the network shows otherwise.",
        lambda a: a.roles.role,
    )
    add("given_role", _ROLE, "Its role as the site states it.", lambda a: a.roles.given)
    add(
        "may_be_main",
        FLAG,
        "Whether it is a storm lateral by its label alone or by the network alone, or one below a"
        " debris basin.",
        lambda a: Column.of(a.roles.may_be_main),
    )
    add(
        "joins_from_side",
        FLAG,
        "Whether it is a side inlet of its downstream node.",
        lambda a: Column.of(a.confluences.from_side),
    )
    add(
        "below_debris_basin",
        FLAG,
        "Whether it carries the outflow of a debris basin, as it or a pipe above it says.",
        lambda a: a.roles.below_debris_basin,
    )
    add(
        "debris",
        FLAG,
        "Whether it may carry much debris, as it or a pipe above it says. A debris basin or a pump"
        " stops debris.",
        lambda a: a.roles.debris,
    )

    add(
        "continues_run",
        FLAG,
        "Whether it is a later piece of a run: one pipe, drawn in pieces between buried nodes.",
        lambda a: Column.of(a.runs.continues),
    )
    add("run_length", "ft", "The length of its run.", lambda a: a.runs.total(a.layout.length))
    add(
        "run_friction",
        "ft",
        "The friction along its run, flowing full.",
        lambda a: a.runs.total(a.keep(friction_flowing_full)),
    )
    add(
        "run_velocity_head",
        "ft",
        "The greatest velocity head in its run, flowing full.",
        lambda a: a.keep(run_velocity_head),
    )
    conduit.link("run_start", Link("conduit", "its run's first piece"), lambda a: a.runs.first)
    conduit.link("run_end", Link("conduit", "its run's last piece"), lambda a: a.runs.last)
