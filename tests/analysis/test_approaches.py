"""When the flow above a choked channel is judged as it would have arrived.

400 cfs runs down a long chute. Critical flow in a 5 ft throat needs 8.8 ft of energy, which is more
than the chute brings, so the water above the throat is subcritical in every case.
"""

import pytest
from helpers import outfall, reach
from textbook import Flow, trapezoid
from worked import analysed, storm, values_of

STEEP, MILD = (Flow(trapezoid(12), 400, slope) for slope in (0.02, 0.001))
CHUTE, THROAT = (3000, 0.02, {}), (200, 0.04, {"width": 5})
FLAT_THROAT = (200, 0.0003, {"width": 5})
BOX = {"shape": "box", "width": "5 ft", "height": "20 ft"}


def approach(*reaches, tailwater=None, flow=400):
    """The approach depth, whether it is the actual one, and whether a jump is forced.

    A reach is a length, a slope and other fields. They are listed from the last up to the first.
    """
    invert, conduits = 100 - reaches[-1][0] * reaches[-1][1], []
    for at, (length, slope, fields) in enumerate(reversed(reaches)):
        ends = (f"N{at + 1}", f"N{at}", length, invert + length * slope, invert)
        conduits.append(reach(f"C{at}", *ends, shape="rectangle", width=12) | fields)
        invert += length * slope
    site = storm(
        pipes=[item for item in conduits if item["shape"] == "box"],
        channels=[item for item in conduits if item["shape"] != "box"],
        nodes=[*({"id": c["from"], "kind": "point"} for c in conduits), outfall("N0", tailwater)],
        loads=[{"node": conduits[-1]["from"], "flow": flow}],
    )
    study = analysed(site, "lacfcd")
    depth, forces = (values_of(study, "node", f)["N1"] for f in ("approach_depth", "forces_jump"))
    assert values_of(study, "conduit", "supercritical_down")["C1"] is False
    return depth, depth == values_of(study, "conduit", "depth_down")["C1"], forces


def mild(start, end, **fields):
    return MILD.distance(start, end), 0.001, fields


TWIN = {"width": 5, "barrels": 2}
FROM_CRITICAL = 0.9999 * STEEP.critical
ARRIVING = {
    "a low tailwater": ([CHUTE, THROAT], {"tailwater": 101}, STEEP.normal, True),
    "a box for a throat": ([CHUTE, (200, 0.04, BOX)], {}, STEEP.normal, True),
    "a flat throat": ([CHUTE, FLAT_THROAT], {}, STEEP.normal, True),
    "a drowned foot of the chute": ([CHUTE, (30, 0.02, {}), FLAT_THROAT], {}, STEEP.normal, True),
    "two barrels into one": (
        [(3000, 0.02, TWIN), THROAT],
        {},
        Flow(trapezoid(5), 200, 0.02).normal,
        True,
    ),
    "a right angle": ([(3000, 0.02, {"angle": 90}), (200, 0.04, {})], {}, STEEP.normal, False),
    "three mild reaches": (
        [CHUTE, mild(STEEP.normal, 1.9), mild(1.9, 2), mild(2, 2.1), THROAT],
        {},
        2.1,
        True,
    ),
    # Normal depth at 0.4 % is 3.0 ft, which the approach sweeps out; twice the flow would not be.
    "twin channels on a mild slope": (
        [(3000, 0.02, {"barrels": 2}), mild(STEEP.normal, 2.1, barrels=2), (200, 0.004, TWIN)],
        {"flow": 800},
        2.1,
        True,
    ),
    "a short steep reach below a mild one": (
        [(500, 0.001, {}), (STEEP.distance(FROM_CRITICAL, 2.3), 0.02, {}), THROAT],
        {},
        2.3,
        True,
    ),
    # The throat has room for the chute's 7.6 ft of energy, and its own slope backs the water up.
    "a flat throat that is wide enough": (
        [CHUTE, (3000, 0.0003, {"width": 9})],
        {},
        STEEP.normal,
        False,
    ),
}


@pytest.mark.parametrize("name", ARRIVING)
def test_the_flow_would_arrive_supercritical(name):
    reaches, options, depth, forces = ARRIVING[name]
    assert approach(*reaches, **options) == (pytest.approx(depth, abs=0.01), False, forces)


DROWNED = {
    "a mild slope all the way": [(900, 0.001, {}), (900, 0.001, {}), THROAT],
    "a long mild reach": [CHUTE, (3000, 0.001, {}), THROAT],
    "a mild reach into a flat throat": [CHUTE, mild(STEEP.normal, 2.1), FLAT_THROAT],
    "a drowned steep reach below a mild one": [(500, 0.001, {}), (90, 0.02, {}), FLAT_THROAT],
    "a drowned steep reach at the head": [(90, 0.02, {}), FLAT_THROAT],
    "a box into a box": [(3000, 0.02, BOX | {"width": "12 ft"}), (200, 0.04, BOX)],
    "no change of section": [CHUTE, (3000, 0.0003, {})],
}


@pytest.mark.parametrize("name", DROWNED)
def test_the_flow_would_be_subcritical_anyway(name):
    assert approach(*DROWNED[name], tailwater=40)[1:] == (True, False)
