"""The calculation tables of every scenario."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from checker.model.scenarios import FLOW_NAMES
from checker.report.calculations import calculations
from checker.report.sewer_sheets import sewer_sheets
from checker.report.storm_sheets import catch_basins, storms, tabulation
from checker.report.summary import every_summary
from checker.report.tables import Table, text
from checker.result import Result

MOST_PIPES_ON_SHEETS = 20_000
# On paper, these are all that is given of another storm.
_PRINTED_AGAIN = ("Storm drain tabulation", "Catch basins", "Inlets", "Culverts", "Channel walls")
# What a storm drain's tabulation leaves for the table of gravity pipes to print.
_HYDRAULICS = (
    "id",
    "diameter",
    "span",
    "rise",
    "slope",
    "n",
    "flow",
    "normal_depth",
    "critical_depth",
    "velocity",
)


def all_calculations(result: Result, most: int | None = None) -> list[Table]:
    """The design scenario's, and then those of each other one under its name.

    With `most` they are for paper: a table may stop at that many rows, and repeats are left out.
    """
    storm = result.site.system == "storm"
    tables = [_overview(result, bool(most))] if result.scenario_tables else []
    tables += [*storms(result), *_of_storm(result, most)] if storm else _of_sewer(result, most)
    if storm or not most:
        tables += _others(result, most)
    return [item for item in tables if item.rows]


def _wants_sheets(result: Result, most: int | None) -> bool:
    """The reviewer's sheets mostly repeat other tables, which would slow a city's workbook."""
    return bool(most) or len(result.site.pipes) <= MOST_PIPES_ON_SHEETS


def _of_sewer(result: Result, most: int | None) -> list[Table]:
    rest = [item for item in calculations(result) if not most or item.title != "Gravity pipes"]
    return [*sewer_sheets(result, most), *rest] if _wants_sheets(result, most) else rest


def _of_storm(result: Result, most: int | None) -> list[Table]:
    rest = calculations(result)
    if most:
        rest = [x.only(_HYDRAULICS, most) if x.title == "Gravity pipes" else x for x in rest]
    first = [tabulation(result, most)] if _wants_sheets(result, most) else []
    return [*first, catch_basins(result, most), *rest]


def _overview(result: Result, printed: bool) -> Table:
    design = result.design_scenario
    rows = [(f"{design} (design)" if design else "design", "Every rule that is not named below")]
    for name in result.scenario_tables:
        judged = (x for x in every_summary(result) if x.scenario == name and x.applied)
        rules = dict.fromkeys(x.title if printed else x.rule for x in judged)
        rows.append((name, ("; " if printed else ", ").join(rules) or "None: it is tabulated only"))
    note = "Tables whose titles name no scenario show the design one."
    note += " The XLSX report has every table for the others too." * printed
    return Table("Scenarios", (text("name", "Scenario"), text("rules", "Rules judged")), rows, note)


def _in_scenario(result: Result, name: str) -> Result:
    allowed: dict[tuple[str, str | None], Mapping[str, float]] = {
        (fact, None): x for (fact, when), x in result.details.allowed.items() if when == name
    }
    details = replace(result.details, allowed=allowed)
    return replace(result, tables=result.scenario_tables[name], simulation=None, details=details)


def _others(result: Result, most: int | None) -> Iterator[Table]:
    storm = result.site.system == "storm"
    for name in result.scenario_tables:
        other = _in_scenario(result, name)
        for table in _of_storm(other, most) if storm else calculations(other):
            if table.title == "Utility crossings":  # no flow bears on them
                continue
            if most and table.title not in _PRINTED_AGAIN:
                continue
            if not storm and name != FLOW_NAMES["peak_wet"]:  # its flows leave that out
                table = table.only({x.key for x in table.fields} - {"infiltration"}, None)
            fields = list(table.fields)
            if not storm:
                if table.title == "Loads":  # they are the same in every scenario
                    continue
                fields = [x._replace(heading="Flow") if x.key == "flow" else x for x in fields]
            title = f"{name[0].upper()}{name[1:]} {table.title[0].lower()}{table.title[1:]}"
            yield replace(table, title=title, fields=fields)
