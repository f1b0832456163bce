"""The SWMM model that is built from a site."""

import pytest
from helpers import outfall, reach
from worked import analysed, sanitary, storm, values_of

STORM = [[0, 0], [10, 6], [50, 0]]


def model(pipes, nodes=(), loads=({"node": "A", "hydrograph": STORM},), **more):
    site = storm(pipes, nodes=[outfall("O"), *nodes], loads=list(loads), **more)
    return analysed(site).analysis.swmm.model


def drain(start, end, length=100, **fields):
    return reach(start + end, start, end, length, 101, 100, diameter=24) | fields


def test_a_run_lasts_for_three_times_the_time_to_peak_and_the_way_through():
    """The longest way is 1,500 ft, which takes 12.5 min at 2 ft/s."""
    found = model([drain("A", "J", 900), drain("B", "J", 200), drain("J", "O", 600)])
    assert (found.duration, found.warm_up, found.title) == ((30 + 13) * 60, 0, "Site")


def test_a_base_flow_is_brought_in_first():
    loads = [{"node": "A", "hydrograph": [[0, 1], [10, 6], [15, 1]]}]
    loads.append({"node": "B", "hydrograph": [[0, 0], [2, 6], [4, 0]]})
    found = model([drain("A", "B"), drain("B", "O")], loads=loads, name="Elm Street")
    assert (found.duration, found.warm_up, found.title) == (25 * 60, 40 * 60, "Elm Street")


def test_a_given_duration_stands():
    assert model([drain("A", "O")], simulation={"duration": 7}).duration == 7 * 60


@pytest.mark.parametrize(("length", "step"), [(100, 0.5), (4, 0.25), (0.2, 0.05)])
def test_a_wave_takes_more_than_a_step_to_cross_the_shortest_pipe(length, step):
    """In a 24 in pipe, 2 sqrt(g D) is 16 ft/s."""
    assert model([drain("A", "B", length), drain("B", "O")]).time_step == step


def test_the_junctions():
    pipes = [
        drain("A", "B", invert_up=104, invert_down=103),
        drain("B", "C", invert_up=103.2, invert_down=102.5),
        drain("C", "D", invert_up=102),
        drain("C", "E", invert_up=102.8),
        *(drain(start, "O") for start in "DE"),
    ]
    nodes = [
        {"id": "A", "kind": "inlet", "rim": 110, "x": 3, "y": 4},
        {"id": "B", "kind": "junction", "rim": 110},
        {"id": "C", "pressure_cover": True, "rim": 110},
        {"id": "E", "rim": 110},
        {"id": "alone", "rim": 107},
    ]
    found = model(pipes, nodes)
    assert [(j.name, j.invert, j.sealed, j.outfall, j.tag) for j in found.junctions] == [
        ("A", 104, False, False, "inlet"),
        ("B", 103, True, False, "junction"),
        ("C", 102, True, False, ""),
        ("D", 100, True, False, ""),
        ("E", 100, False, False, ""),
        ("O", 100, True, True, ""),
        ("alone", 107, False, False, ""),
        ("O", 100, True, True, ""),
    ]
    assert [link.end for link in found.links] == [1, 2, 3, 4, 5, 7]
    assert [junction.place for junction in found.junctions[:2]] == [(3, 4), None]


def test_the_sections():
    def oval(width):
        return {"shape": "ellipse", "diameter": None, "width": f"{width} ft", "height": "2 ft"}

    vee = reach("V", "D", "O", 100, 101, 100, shape="triangle", side_slope=3, height=4)
    pipes = [drain("A", "B", **oval(3)), drain("B", "C", **oval(3.2)), drain("C", "D", **oval(3.4))]
    assert [link[3:5] for link in model(pipes, channels=[vee]).links] == [
        ("CUSTOM", (2, 3)),
        ("HORIZ_ELLIPSE", (2, 3.2)),
        ("CUSTOM", (2, 3.4)),
        ("TRIANGULAR", (4, 24)),
    ]


def test_a_station_is_one_pump_into_all_its_mains():
    main = {"kind": "force_main", "hazen_williams_c": 120}
    pipes = [drain("A", "B", **main), drain("A", "C", **main), drain("B", "O"), drain("C", "B")]
    found = model(pipes, [{"id": "A", "kind": "lift_station"}])
    assert [(link.name, link.start, link.end) for link in found.links] == [
        *(("AB", 4, 1), ("AC", 4, 2), ("BO", 1, 3), ("CB", 2, 1)),
        ("A_pump", 0, 4),
    ]
    assert found.links[0][3:5] == ("FORCE_MAIN", (2, 120))


def test_each_load_keeps_its_shape_and_sewage_is_a_dry_weather_flow():
    loads = [{"node": "A", "area": 2, "runoff_coefficient": 0.5, "inlet_time": 10}]
    loads += [{"node": "A", "flow": 1}, {"node": "B", "flow": 0}]
    found = model([drain("A", "B"), drain("B", "O")], loads=loads, rainfall={"idf": [[10, 4]]})
    time, flow = found.junctions[0].inflow
    assert [*time, *flow] == pytest.approx([0, 600, 2.67 * 600, 1, 5, 1])
    assert found.junctions[1].inflow is None

    loads = [{"node": "A", "average_flow": "0.2 cfs"}, {"node": "A", "flow": "0.3 cfs"}]
    analysis = analysed(sanitary([drain("A", "O")], [outfall("O")], loads=loads), "emwd").analysis
    first = analysis.swmm.model.junctions[0]
    assert (first.dry_weather_flow, first.inflow.peak) == pytest.approx((0.2, 0.3))
    # EMWD peaks 0.2 cfs (0.1293 MGD) by 2.13 Q^-0.13.
    expected = 0.2 * 2.13 * 0.1293**-0.13 + 0.3
    assert analysis.unsteady.expected_inflow == pytest.approx([expected, 0], rel=1e-4)


MAIN = {"kind": "force_main", "n": None}
LACKS = {
    "n on every conduit": ([drain("A", "O", n=None)], {}),
    "hazen_williams_c on every conduit": ([drain("A", "O", **MAIN)], {}),
    "kind: outfall where each line ends": ([drain("A", "O"), drain("B", "E")], {}),
    "loads": ([drain("A", "O")], {"loads": []}),
    "loads in place of the flows given for pipes": (
        [drain("A", "B", **MAIN, hazen_williams_c=120), drain("B", "E", flow=3)],
        {"nodes": [{"id": "E", "tailwater": 101}]},
    ),
}


@pytest.mark.parametrize("lacks", LACKS)
def test_what_a_site_lacks_to_be_simulated(lacks):
    pipes, more = LACKS[lacks]
    more = {"nodes": [outfall("O")], "loads": [{"node": "A", "flow": 2}]} | more
    study = analysed(storm(pipes, simulation={}, **more))
    assert list(study.frame("pipe").column("peak_flow").missing) == [f"{lacks}, to simulate"]
    assert set(values_of(study, "node", "peak_hgl").values()) == {None}
