"""The calculation tables of every scenario."""

from collections.abc import Iterator
from dataclasses import replace

from checker.report.calculations import calculations
from checker.report.summary import every_summary
from checker.report.tables import Table, text
from checker.result import Result


def all_calculations(result: Result) -> list[Table]:
    """The design scenario's, and then those of each other one under its name."""
    if not result.scenario_tables:
        return calculations(result)
    return [_overview(result), *calculations(result), *_others(result)]


def _overview(result: Result) -> Table:
    design = result.design_scenario
    rows = [(f"{design} (design)" if design else "design", "Every rule that is not named below")]
    for name in result.scenario_tables:
        rules = dict.fromkeys(x.rule for x in every_summary(result) if x.scenario == name)
        rows.append((name, ", ".join(rules) or "None: it is tabulated only"))
    note = "Drawings, and tables whose titles name no scenario, show the design one."
    return Table("Scenarios", (text("name", "Scenario"), text("rules", "Rules judged")), rows, note)


def _others(result: Result) -> Iterator[Table]:
    for name, tables in result.scenario_tables.items():
        for table in calculations(replace(result, tables=tables, simulation=None)):
            if table.title == "Utility crossings":  # no flow bears on them
                continue
            fields = list(table.fields)
            if result.site.system == "sanitary":
                if table.title == "Loads":  # they are the same in every scenario
                    continue
                fields = [x._replace(heading="Flow") if x.key == "flow" else x for x in fields]
            title = f"{name[0].upper()}{name[1:]} {table.title[0].lower()}{table.title[1:]}"
            yield replace(table, title=title, fields=fields)
