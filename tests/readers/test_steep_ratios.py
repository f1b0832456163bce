"""A percentage that is typed without its sign in a site file."""

from checker import check

SITE = """
system: sanitary
units: us
pipes:
  - {id: Bare, from: A, to: B, length: 100, invert_up: 200, slope: 0.4}
  - {id: Percent, from: C, to: D, length: 100, invert_up: 200, slope: 40 %}
  - {id: Ratio, from: E, to: F, length: 100, invert_up: 200, slope: 0.4 ft/ft}
  - {id: Drawn, from: G, to: H, length: 100, invert_up: 200, invert_down: 160, slope: 0.4}
  - {id: Mild, from: I, to: J, length: 100, invert_up: 200, slope: 0.14}
"""


def test_a_steep_slope_that_nothing_confirms_is_named_at_the_top(tmp_path):
    (path := tmp_path / "site.yaml").write_text(SITE)
    (notice,) = check(path, fixes="none").notices
    assert notice.startswith("The slope of Bare is read as a ratio, so 0.4 is 40 %.")
