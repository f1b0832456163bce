"""Catch basins, the connectors below them and their streets."""

from facts.round_pipes import Full
from helpers import outfall, pipe
from worked import Unknown, storm, worked


def basin(id_, **details):
    return {"id": id_, "kind": "catch_basin", "basin": details}


def connector(id_, start, end, **fields):
    return pipe(id_, start, end, diameter=18, role="connector", **fields)


def strip(width, depth_from, depth_to):
    return {"width": width, "depth_from": depth_from, "depth_to": depth_to}


# CB1, CB2 and CB3 are in series, with a bend on the way. CB4 and CB5 each go straight to the main.
test_basins_in_series = worked(
    storm(
        pipes=[
            pipe("M1", "A", "J", diameter=36),
            connector("K3", "CB3", "J", flow=19.5),
            connector("K1", "CB1", "bend"),
            connector("K1b", "bend", "CB2"),
            connector("K2", "CB2", "CB3"),
            connector("K4", "CB4", "J", flow=2.2),
            connector("K5", "CB5", "J"),
            pipe("M2", "J", "O", diameter=42),
        ],
        nodes=[
            basin("CB1", street=[strip(2, 0.67, 0.5), strip(17, 0.5, 0.12)]),
            basin("CB2"),
            basin("CB3", street=[strip(9, 0.4, 0.2)], opening=14),
            basin("CB4"),
            basin("CB5"),
            basin("unpiped"),
            {"id": "bend", "kind": "point"},
        ],
        loads=[
            {"node": "A", "flow": 31},
            {"node": "CB1", "flow": 3.4},
            {"node": "CB1", "flow": 1.3},
            {"node": "CB2", "flow": 2.9},
            {"node": "CB2", "flow": 1.8, "lateral": {"diameter": 12}},
            {"node": "CB3", "flow": 3.1},
            {"node": "CB3", "flow": 2.6, "lateral": {"diameter": 12}},
            {"node": "CB4", "flow": 5.7},
            {"node": "unpiped", "flow": 4.4},
        ],
    ),
    {
        "catch_basin": {
            "CB1": {
                "intercepted_flow": 3.4 + 1.3,
                "basins_in_series": 3,
                "legs": [("CB1", at) for at in range(4)],
                "last_leg": "K3",
                "street": [("CB1", 0), ("CB1", 1)],
            },
            "CB2": {"intercepted_flow": 2.9, "basins_in_series": 2, "last_leg": "K3", "street": []},
            "CB3": {
                # What K3 is said to carry, less what K2 and the lateral bring.
                "intercepted_flow": 19.5 - (3.4 + 1.3 + 2.9 + 1.8) - 2.6,
                "basins_in_series": 1,
                "legs": ["CB3"],
                "street": ["CB3"],
            },
            "CB4": {"intercepted_flow": 5.7, "basins_in_series": 1, "last_leg": "K4"},
            "CB5": {"intercepted_flow": Unknown("a load")},
            "unpiped": {"intercepted_flow": 4.4, "legs": [], "last_leg": None},
        },
        "connector_leg": {
            ("CB1", 0): {"pipe": "K1"},
            ("CB1", 1): {"pipe": "K1b"},
            ("CB1", 2): {"pipe": "K2"},
            ("CB1", 3): {"pipe": "K3"},
            ("CB2", 0): {"pipe": "K2"},
            "CB4": {"pipe": "K4"},
        },
        "street_strip": {("CB1", 1): {"width": 17, "depth_from": 0.5, "depth_to": 0.12}},
        "node": {"J": {"legs": [], "last_leg": None}},
    },
)

test_a_load_that_cannot_be_computed = worked(
    storm(
        pipes=[connector("K", "CB", "O", flow=6.5)],
        nodes=[basin("CB")],
        loads=[{"node": "CB", "runoff_coefficient": 0.7}],
    ),
    {"catch_basin": {"CB": {"intercepted_flow": Unknown(), "legs": ["CB"], "last_leg": "K"}}},
)

# D-2.3.1: the water in the basin stands 1.2 velocity heads above the connector's HGL.
TWIN = Full(15, 13, 48, barrels=2)
test_the_water_in_a_basin = worked(
    storm(
        pipes=[TWIN.pipe("K", "CB", "O", 101.3, 100.6, role="connector")],
        nodes=[basin("CB"), outfall("O", 104.7)],
        loads=[{"node": "CB", "flow": 13}],
    ),
    {
        "catch_basin": {
            "CB": {
                "hgl": 104.7 + TWIN.friction,
                "water_level": 104.7 + TWIN.friction + 1.2 * TWIN.velocity_head,
            }
        }
    },
    "lacfcd",
)
