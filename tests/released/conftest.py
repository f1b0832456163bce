import shutil

import pytest
import yaml

from checker.resources import LIBRARY
from checker.run import plan, rulesets
from criteria.sources import Library


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Adds entries to a built-in ruleset, or adds the ruleset."""
    cases = shutil.ignore_patterns("*.cases.*")
    folder = shutil.copytree(LIBRARY.folder, tmp_path / "library", ignore=cases)
    for module in (rulesets, plan):
        monkeypatch.setattr(module, "LIBRARY", Library(folder, LIBRARY.base))

    def add(id_, **sections):
        path = folder / f"{id_}.yaml"
        tree = {"id": id_, "title": id_}
        if path.exists():
            tree = yaml.load(path.read_text(encoding="utf-8"), yaml.CBaseLoader)
        for key, added in sections.items():
            old = tree.get(key, type(added)())
            tree[key] = old | added if isinstance(old, dict) else old + added
        path.write_text(yaml.dump(tree, None, yaml.CSafeDumper, sort_keys=False), encoding="utf-8")
        return path

    return add
