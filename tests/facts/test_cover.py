"""Cover against profiles and rims. Every pipe is 18 in, and falls from 102 to 100 in 300 ft."""

import pytest
from helpers import failing, finding, outfall, reach, run, unchecked
from worked import Near, Unknown, storm, worked

DIP = [[0, 110], [120, 104.5], [210, 111.3], [300, 108]]
RULES = """
id: town
title: Town
documents: {code: {title: Code}}
rules:
  - {id: least, title: T, severity: violation, cite: {document: code, section: "1"}, for: pipe,
     check: cover, at_least: 3 ft}
  - {id: most, title: T, severity: violation, cite: {document: code, section: "1"}, for: pipe,
     check: 7 ft >= max_cover}
  - {id: end, title: T, severity: violation, cite: {document: code, section: "1"}, for: pipe,
     check: cover_down, above: 7 ft}
  - {id: shallow, title: T, severity: violation, cite: {document: code, section: "1"}, for: pipe,
     where: cover < 3 ft, check: diameter, at_least: 24 in}
"""


def line(id_, start="A", end="B", **fields):
    return reach(id_, start, end, 300, 102, 100, **{"diameter": 18} | fields)


RIMS = [{"id": "A", "rim": 110}, {"id": "B", "rim": 107.2}, outfall("O")]
AT = "This is at station {} ft, measured from the upstream end."
BARE = "No 'wall' is given, so it is to the inside crown."

test_cover = worked(
    storm(
        [
            line("dip", wall=3, ground=DIP),
            line("rims"),
            line("box", diameter=None, shape="box", width=5, height=3, wall=8, ground=DIP),
            line("longer", ground=[[-90, 90], [-60, 104], [60, 108], [360, 113], [400, 80]]),
            line("step", ground=[[0, 110], [90, 110], [90, 105], [299.7, 109]]),
            line("short", ground=[[0, 110], [299, 108]]),
            line("late", ground=[[1, 110], [300, 108]]),
            line("rimless", end="O"),
            line("bank", end="O", ground=[[0, 110], [270, 105.7], [300, 99.5]]),
        ],
        nodes=RIMS,
    ),
    {
        "pipe": {
            "dip": {
                "cover": 104.5 - 101.2 - 1.75,
                "cover_station": 120,
                "cover_remark": AT.format(120),
                "cover_up": 110 - 103.75,
                "cover_down": 108 - 101.75,
                "max_cover": 111.3 - 100.6 - 1.75,
                "max_cover_station": 210,
                "max_invert_depth": 111.3 - 100.6,
                "max_invert_depth_station": 210,
                "max_invert_depth_remark": AT.format(210),
                "exposed_height": -1.55,
                "exposed_station": 120,
                "exposed_remark": AT.format(120),
                "ground_basis": "profile",
                "has_ground": True,
            },
            "rims": {
                "cover": 107.2 - 101.5,
                "cover_station": 300,
                "cover_up": 6.5,
                "max_cover_remark": "This is at the upstream end, station 0 ft. The ground is taken"
                f" from rim to rim. {BARE}",
                "ground_basis": "rims",
                "has_ground": False,
            },
            "box": {"cover": 104.5 - 101.2 - 3 - 8 / 12},
            "longer": {"cover": 106 - 103.5, "cover_down": 112 - 101.5},
            "step": {"cover": 105 - 102.9, "cover_station": 90, "cover_down": 7.5},
            "short": {"cover": Unknown("end to end"), "cover_down": Unknown(), "cover_up": 6.5},
            "late": {"cover_station": Unknown("end to end"), "cover_up": Unknown()},
            "rimless": {"cover": Unknown("rim"), "cover_up": 6.5, "cover_down": Unknown("rim")},
            # The ground is 4 ft over the crown at 270 ft, and 2 ft under it at 300.
            "bank": {"cover": -2, "daylight_length": 10, "exposed_height": -4},
        }
    },
)


def drowned(ground, tailwater=106, **more):
    """Flowing full, the friction slope is (6 / 105.04)^2 = 0.003263, and V^2 / 2g is 0.179 ft."""
    nodes = [{"id": "A", "rim": 110}, outfall("O", tailwater)]
    pipes = [line("P", end="O", ground=ground, **more)]
    return storm(pipes, nodes=nodes, loads=[{"node": "A", "flow": 6}])


test_grade_lines = worked(
    drowned(DIP),
    {
        "pipe": {
            "P": {
                "hgl_above_ground": Near(106 + 180 * 0.003263 - 104.5, 0.005),
                "hgl_above_ground_station": 120,
                "hgl_above_ground_remark": AT.format(120),
            }
        },
        "stretch": {"P": {"egl_above_ground": Near(106 + 180 * 0.003263 + 0.179 - 104.5, 0.005)}},
    },
)
# Its two manholes are at 100 and 200 ft, where the ground is at 105.417 and 110.544.
test_manholes_stand_in_the_real_ground = worked(
    drowned(DIP, manholes=2),
    {
        "manhole": {
            "P": {
                "depth": Near(110.544 - 100.667, 0.002),
                "water_above_rim": Near(106 + 200 * 0.003263 - 105.417, 0.03),
            }
        }
    },
)


@pytest.fixture
def town(write):
    return write("town.yaml", RULES)


@pytest.mark.parametrize(
    ("ground", "failed", "open_"),
    [
        ([[0, 110], [120, 104.5]], "least end shallow", "most"),
        ([[0, 110], [120, 105.7]], "end", "least most shallow"),  # just 3 ft, as far as it goes
        ([[0, 110], [120, 109.8]], "most end", "least shallow"),
        ([[900, 110], [1200, 104]], "end", "least most shallow"),
    ],
)
def test_ground_known_in_part_may_fail_and_never_passes(town, ground, failed, open_):
    result = run(storm([line("P", ground=ground)], nodes=RIMS[:2]), town)
    rules = ("least", "most", "end", "shallow")
    assert [rule for rule in rules if failing(result, f"town.{rule}")] == failed.split()
    assert [rule for rule in rules if unchecked(result, f"town.{rule}")] == open_.split()
    assert result.pipes["P"]["cover"] is None


def test_a_pipe_to_an_outfall_with_no_rim_fails_at_its_known_end(town):
    site = storm([line("P", end="O")], nodes=[{"id": "A", "rim": 105.9}, outfall("O")])
    found = finding(run(site, town), "town.least")
    assert found.value == pytest.approx(2.4)
    assert "upstream end, station 0 ft. The ground is known along only part of it" in found.message


def test_a_metric_site(town):
    fields = {"diameter": 450, "wall": 60, "ground": [[0, 34], [36, 31.9], [90, 33]]}
    site = storm([reach("P", "A", "B", 90, 31, 30.4, **fields)], nodes=[{"id": "A", "rim": 34.4}])
    result = run(site | {"units": "si"}, town)
    row = result.pipes["P"]
    assert [row["cover"], row["cover_up"], row["cover_down"]] == pytest.approx([0.63, 2.49, 2.09])
    assert "station 36 m" in finding(result, "town.least").message
    assert "rim of A disagrees with the ground there, by up to 0.4 m" in " ".join(
        result.assumptions
    )


def test_what_is_assumed_is_said():
    pipes = [line("P"), line("Q", wall=2, ground=DIP, kind="force_main")]
    said = " ".join(run(storm(pipes, nodes=RIMS[:2])).assumptions)
    assert "The ground over P is taken straight from rim to rim." in said
    assert "cover is to the inside crown of P." in said
    assert "the force main Q runs straight" in said
    assert "The rim of B disagrees" in said


def test_an_energy_line_out_of_a_known_dip_fails_though_the_rest_is_unknown():
    assert failing(run(drowned(DIP[:2]), "coa"), "coa.egl-above-ground") == ["P"]
    assert "P" in unchecked(run(drowned([[0, 110], [99, 109]]), "coa"), "coa.egl-above-ground")


def test_the_bank_of_a_drowned_outfall_is_not_low_ground():
    bank = [[0, 110], [260, 108], [280, 104], [300, 99]]
    assert not failing(run(drowned(bank)), "basic.water-above-ground")
    assert failing(run(drowned([[0, 110], [99, 105], *bank[1:]])), "basic.water-above-ground")


@pytest.mark.parametrize("ground", [[[0, 110]], [[110, 0], [104.5, 120]]])
def test_a_profile_must_run_downstream(ground):
    with pytest.raises(ValueError, match="two or more"):
        run(storm([line("P", ground=ground)]))
