"""A composite n that has not converged is not used."""

from helpers import drain, pipe

from checker.hydraulics import composite


def test_a_composite_n_that_does_not_converge_is_not_checked(monkeypatch):
    sizes = {"shape": "rectangle", "width": 6, "height": 5, "slope": 0.002, "bottom_n": 0.03}
    site = {"channels": [pipe("C", "A", "B", **sizes)], "loads": [{"node": "A", "flow": 40}]}
    assert 0.013 < drain(**site).channels["C"]["n"] < 0.03
    monkeypatch.setattr(composite, "_PASSES", 2)
    result = drain(**site)
    assert result.channels["C"]["n"] is None
    assert any("composite n that converges" in item.missing for item in result.not_checked)
