import re
from textwrap import dedent, indent

from helpers import ROOT


def test_the_tutorials_rule_for_cover_works(cli, write):
    page = (ROOT / "docs" / "writing-rulesets.md").read_text(encoding="utf-8")
    ruleset, cases = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)[:2]
    section = page.partition("## A rule for cover")[2].partition("\n## ")[0]
    rule, own_cases = map(dedent, re.findall(r"(?:^    .*\n)+", section, re.MULTILINE))
    line = '  - {document: standards, section: "4.4", about: Cover, rules: min-cover}\n'
    ruleset = ruleset.replace("\nrules:\n", f"\nrules:\n{indent(rule, '  ')}")
    write("town.yaml", ruleset.replace("\nledger:\n", f"\nledger:\n{line}"))
    write("town.cases.yaml", cases + own_cases)
    assert "min-cover" in ruleset
    assert cli("test-ruleset", "town.yaml").code == 0
