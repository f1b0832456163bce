import re

import generate
import pytest
from helpers import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def test_the_reference_pages_are_current():
    written = {path: path.read_text(encoding="utf-8") for path in generate.FOLDER.iterdir()}
    assert written == generate.pages(), "run: python docs/generate.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_sections_lead_to_headings(page):
    def anchors(path):
        headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings}

    links = re.findall(r"\]\(([^)#]*)#([^)]+)\)", page.read_text(encoding="utf-8"))
    found = {name: anchors(page.parent / (name or page.name)) for name in dict(links)}
    assert [(name, anchor) for name, anchor in links if anchor not in found[name]] == []


def test_the_tutorials_ruleset_works(cli, write):
    ruleset, cases = blocks("writing-rulesets.md", "yaml")
    write("town.yaml", ruleset)
    write("town.cases.yaml", cases)
    assert cli("test-ruleset", "town.yaml").code == 0
    out = cli(EXAMPLES / "moreno-valley.yaml", "--ruleset", "town.yaml").out
    assert "2.07 ft/s; The Town requires at least 2.5 ft/s." in out


def test_the_site_on_the_format_page_passes(cli, write):
    assert "PASS" in cli(write("site.yaml", blocks("site-format.md", "yaml")[0])).out
