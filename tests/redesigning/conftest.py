"""A town's ruleset, made of the rules that a test gives."""

import pytest

HEAD = "id: town\ntitle: Town\ndocuments: {code: {title: Town Code}}\nrules:\n"


@pytest.fixture
def town(tmp_path):
    def write(*rules):
        cite = 'severity: violation, cite: {document: code, section: "1"}'
        lines = [
            f"  - {{id: r{at}, title: Rule {at}, {cite}, {x}}}" for at, x in enumerate(rules, 1)
        ]
        (path := tmp_path / "town.yaml").write_text(HEAD + "\n".join(lines))
        return path

    return write
