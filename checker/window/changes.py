"""What differs between two checks of a job."""

from collections import Counter
from collections.abc import Iterable
from operator import itemgetter
from typing import Any

View = dict[str, Any]
_MOST = 200
_KEY = itemgetter("rule", "kind", "id", "scenario", "under", "utility")


def by_key(findings: Iterable[View]) -> dict[tuple[Any, ...], View]:
    """One rule may fail twice on one element, as where a main crosses it twice."""
    found, seen = {}, Counter[tuple[Any, ...]]()
    for item in findings:
        seen[key := _KEY(item)] += 1
        found[key, seen[key]] = item
    return found


def marked(view: View, earlier: View | None) -> View:
    """A finding that has gone is not called fixed: its element may be gone, or now unchecked."""
    if earlier is None:
        return view
    before, now = by_key(earlier["findings"]), by_key(view["findings"])
    for key, item in now.items():
        old = before.get(key)
        if old is None:
            item["mark"] = "new"
        elif (old["message"], old["outcome"]) != (item["message"], item["outcome"]):
            item["mark"], item["was"] = "changed", old["message"]
    unchecked = {
        (rule, gap["kind"], id_)
        for gap in view["gaps"]
        for rule in gap["rule_ids"]
        for id_ in gap["elements"]
    }
    run = {rule["id"] for rule in view["rules"]}
    there = {(kind, id_) for kind, ids in view["elements"].items() for id_ in ids}

    def fate(item: View) -> str:
        if (item["rule"], item["kind"], item["id"]) in unchecked:
            return "now not checked"
        if item["rule"] not in run:
            return "the rule was not run"
        if item["kind"] in view["elements"] and (item["kind"], item["id"]) not in there:
            return f"the {item['kind']} is gone"
        return "no longer found"

    gone = [item for at, item in before.items() if at not in now]
    marks = [item.get("mark") for item in view["findings"]]
    return view | {
        "since": {
            "new": marks.count("new"),
            "changed": marks.count("changed"),
            "gone": len(gone),
            "gone_items": [item | {"fate": fate(item)} for item in gone[:_MOST]],
        }
    }
