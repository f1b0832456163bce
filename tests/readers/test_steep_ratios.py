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
  - {id: Mild, from: I, to: J, length: 100, invert_up: 200, slope: 0.09, diameter: 18}
  - {id: Least, from: K, to: L, length: 100, invert_up: 200, slope: 0.1}
  - {id: Large, from: M, to: N, length: 100, invert_up: 200, slope: 0.04, diameter: 525 mm}
  - {id: Fair, from: O, to: P, length: 100, invert_up: 200, slope: 0.039, diameter: 36}
  - {id: Unsized, from: Q, to: R, length: 100, invert_up: 200, slope: 0.09}
"""


def test_a_steep_slope_that_nothing_confirms_is_named_at_the_top(tmp_path):
    (path := tmp_path / "site.yaml").write_text(SITE)
    (notice,) = check(path, fixes="none").notices
    assert notice.startswith("The slope of Bare, Least, Large is read as a ratio, so 0.4 is 40")


def test_a_bare_size_is_in_the_sites_units(tmp_path):
    (path := tmp_path / "site.yaml").write_text(SITE.replace("us", "si").replace(": 18", ": 450"))
    assert "Mild" not in check(path, fixes="none").notices[0]


def test_one_percentage_among_a_schedules_ratios_is_named(tmp_path):
    rows = ["A,B,0.004,", "B,C,0.12,", "C,D,0.005,", "D,E,0.006,", "E,F,15 %,", "F,G,0.2,80"]
    lines = [f"P{at},100,100,{row}\n" for at, row in enumerate(rows)]
    (path := tmp_path / "a.csv").write_text(
        "id,length,inv up,from,to,slope,inv dn\n" + "".join(lines)
    )
    notices = check(path, system="sanitary", units="us", fixes="none").notices
    assert any(item.startswith("The slope of P1 is read as a ratio, so 0.12") for item in notices)
