"""Published storm-drain cases."""

import pytest
from helpers import EXAMPLES, drain, failing, outfall, pipe, reach, table, unchecked

from checker import check


@pytest.fixture(scope="module")
def juan_tabo():
    return check(EXAMPLES / "juan-tabo-trunk.yaml", "lacfcd", fixes="none")


def jumps(result):
    return {id_: row["jumps"] for id_, row in result.pipes.items() if row["jumps"]}


@pytest.mark.parametrize(
    ("name", "tolerance"),
    [("juan-tabo-trunk", 0.05), ("lacfcd-profile", 0.1), ("lacfcd-junction", 0.05)],
)
def test_levels_match_the_published_ones(name, tolerance):
    pipes, rows = (
        check(EXAMPLES / f"{name}.yaml", "lacfcd", fixes="none").pipes,
        table(f"{name}.expected.csv"),
    )
    ours = [pipes[row["pipe"]][row["field"]] for row in rows]
    assert ours == pytest.approx([float(row["value"]) for row in rows], abs=tolerance)


def test_juan_tabo_jumps_in_r18_and_is_swept_out_at_the_outfall(juan_tabo):
    assert jumps(juan_tabo) == {"R18": [pytest.approx(148.2, abs=10)]}
    assert [id_ for id_, node in juan_tabo.nodes.items() if node["has_jump"]] == ["MH13"]


def test_juan_tabo_under_the_districts_criteria(juan_tabo):
    assert failing(juan_tabo, "lacfcd.angle-point") == ["R8", "R9", "R13", "R14", "R17", "R18"]
    assert "J2447" in failing(juan_tabo, "lacfcd.confluence-angle")
    missing = unchecked(juan_tabo, "lacfcd.pressure-manhole")
    assert len(missing) == 20
    assert all("rim" in reason for reason in missing.values())


def test_the_manuals_profile_has_one_jump_between_its_stations():
    """Page F-18 puts it between 0+87 and 3+23."""
    found = jumps(check(EXAMPLES / "lacfcd-profile.yaml", fixes="none"))
    assert list(found) == ["R1"]
    assert 87 < found["R1"][0] < 286


def test_campostella_by_the_rational_method():
    pipes = check(EXAMPLES / "campostella.yaml", fixes="none").pipes
    rows = [row for row in table("campostella.expected.csv") if row["field"] == "flow"]
    ours = [pipes[row["id"]]["flow"] for row in rows]
    assert ours == pytest.approx([float(row["value"]) for row in rows], rel=0.02)


def test_junction_example_2():
    """Page F-12: 1,400 cfs and 600 cfs join above a depth of 9.5 ft; 7.2 ft by trial."""
    channels = [
        reach("1", "A", "J", 100, 102.8, 102.5, shape="rectangle", width=15),
        reach("2", "J", "B", 0.01, 100, 100, shape="rectangle", width=16.5),
    ]
    lateral = {"diameter": 84, "invert": 100, "angle": 45}
    loads = [{"node": "A", "flow": 1400}, {"node": "J", "flow": 600, "lateral": lateral}]
    result = drain([], loads, [outfall("B", 109.5)], channels=channels)
    assert result.channels["1"]["hgl_down"] - 102.5 == pytest.approx(7.2, abs=0.1)


def catch_basin_hydrology(**outlet):
    """Page F-28: subarea 2 peaks at 105 cfs on 70 acres, and takes the main from 70 to 160 cfs."""
    areas = {"2A": 40, "2B": 5, "2C": 15, "2D": 10}
    main = [pipe(f"M{at}", f"N{at}", f"N{at + 1}") for at in range(5)]
    connectors = [pipe(id_, id_, f"N{at + 1}", role="connector") for at, id_ in enumerate(areas)]
    loads = [{"node": id_, "subarea": 2, "area": area} for id_, area in areas.items()]
    subareas = [{"id": 2, "area": 70, "peak_flow": 105, "added_flow": 90}]
    nodes = [outfall("N5") | outlet]
    result = drain(
        main + connectors, [{"node": "N0", "flow": 70}, *loads], nodes, subareas=subareas
    )
    return {id_: row["flow"] for id_, row in result.pipes.items()}


def test_catch_basin_hydrology_example():
    flows = catch_basin_hydrology()
    assert [flows[id_] for id_ in ("2A", "2B", "2C", "2D")] == pytest.approx([60, 7.5, 22.5, 15])
    assert [flows["M1"], flows["M4"]] == pytest.approx([70 + 90 * 40 / 70, 160])


def test_a_restricted_outlet_cuts_every_flow_alike():
    flows = catch_basin_hydrology(outlet_capacity=120)
    assert [flows["M0"], flows["M4"], flows["2A"]] == pytest.approx([52.5, 120, 45])
