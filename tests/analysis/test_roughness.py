"""A Manning's n with a slipped digit passes no pipe."""

from helpers import pipe

from checker import check
from checker.model import Site


def test_an_n_smoother_than_any_wall_leaves_capacity_unchecked():
    # 8 in at 0.5 % carries 0.85 cfs with n = 0.013, and 2.22 cfs with 0.005.
    given = {"typo": 0.0013, "least": 0.005, "usual": 0.013}
    size = {"diameter": 8, "length": 200, "slope": 0.005, "flow": "2 cfs"}
    pipes = [pipe(id_, id_, f"{id_} end") | size | {"n": n} for id_, n in given.items()]
    site = Site.model_validate({"system": "sanitary", "units": "us", "pipes": pipes})
    for ruleset in ("basic", "atlanta"):
        result = check(site, ruleset, fixes="none")
        rule = "basic.over-capacity"
        assert [x.element.id for x in result.findings if x.rule == rule] == ["usual"]
        (unchecked,) = (x for x in result.not_checked if x.rule == rule)
        assert list(unchecked.elements) == ["typo"]
        assert "below 0.005" in unchecked.hint
