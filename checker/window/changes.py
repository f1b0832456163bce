"""What differs between two checks of a job."""

from typing import Any

View = dict[str, Any]
_MOST = 200


def key(finding: View) -> tuple[Any, ...]:
    return finding["rule"], finding["kind"], finding["id"], finding["scenario"], finding["under"]


def marked(view: View, earlier: View | None) -> View:
    """A finding that has gone is not called fixed: its element may be gone, or now unchecked."""
    if earlier is None:
        return view
    before = {key(item): item for item in earlier["findings"]}
    for item in view["findings"]:
        old = before.get(key(item))
        if old is None:
            item["mark"] = "new"
        elif (old["message"], old["outcome"]) != (item["message"], item["outcome"]):
            item["mark"], item["was"] = "changed", old["message"]
    now = set(map(key, view["findings"]))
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
