"""A user's program. It is given a folder to write in, and prints what it found."""

import json
import sys
from pathlib import Path

import checker
from checker.facts import VOCABULARY
from checker.run.rulesets import load
from criteria.cases import run_cases
from criteria.problems import InputError, suggest
from criteria.terms import Term
from criteria.textfile import read_text
from criteria.units import parse_quantity
from criteria.validation import Record
from criteria.yamlfile import read_yaml


def main(folder):
    here = Path(__file__).parent
    site = checker.read_site(here / "sewer.yaml")
    result = checker.check(
        site,
        ruleset=here / "town.yaml",
        parameters={"traffic": "light"},
        select=["min-cover", "town.reach-length", "manhole-*"],
        ignore="basic",
        baseline=here / "sewer.json",
        fixes="violations",
    )
    checker.write_reports(result, [Path(folder) / "report.csv"])
    print(result.verdict, len(result.waived), sorted(result.pipes))
    for finding in result.advisories:
        print(finding.rule, finding.element.id, finding.value, finding.citation.section)
    print(json.loads(result.to_json()) == result.to_dict())

    try:
        checker.check(checker.Site.model_validate(read_yaml(here / "storm.yaml", "storm")), "emwd")
    except InputError as error:
        print(isinstance(error, checker.InputError), isinstance(error.problems[0], checker.Problem))

    town, county = load(here / "town.yaml"), load(here / "county.yaml")
    print(town.id, town.lineage, town.parameters["min_cover"].default, town.definitions["cover"])
    print(town.bind({"min_cover": "6 ft"})["min_cover"].tolist(), town.tables["spacing"].name)
    print([county.methods["losses"].settings[name].source for name in ("speeding", "slowing")])
    print(run_cases(town, VOCABULARY).failures, Term._fields[:2], Record.model_config["frozen"])
    print(parse_quantity("18 in", "ft"), suggest("slop", ["slope"]))
    print(read_text(here / "town.yaml", "town", []).splitlines()[1])


if __name__ == "__main__":
    main(sys.argv[1])
