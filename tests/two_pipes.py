"""A sewer of two pipes, for redesigns that are worked by hand."""

import pytest
from helpers import reach

from checker import Site


def line(first=(), second=(), flow=0.3, **more):
    """A to B to OUT, 200 ft each at 1 %, 8 ft deep and with 0.1 ft of drop at B."""
    common = {"diameter": 8, "n": 0.013}
    nodes = [{"id": "A", "rim": 112.1}, {"id": "B", "rim": 110}]
    content = {
        "system": "sanitary",
        "units": "us",
        "nodes": [*nodes, {"id": "OUT", "kind": "outfall", "rim": 108}],
        "pipes": [
            reach("P1", "A", "B", 200, 104.1, 102.1, **common) | dict(first),
            reach("P2", "B", "OUT", 200, 102, 100, **common) | dict(second),
        ],
        "loads": [{"node": "A", "flow": f"{flow} cfs"}],
    }
    return Site.model_validate(content | more)


def changes(outcome):
    return {item.pipe: pytest.approx(item.fields) for item in outcome.revisions}


COVER = "for: pipe, check: cover, at_least: 5 ft"
