"""Gutters and inlets, by HEC-22's equations worked in `streets.py` and here."""

from streets import CURB, inlet, past_curb, spread_of, street
from worked import Unknown, worked

PAST_A = past_curb(1.77)
AT_B = 1.3 + PAST_A
PAST_B = past_curb(AT_B, 7)
AT_SAG = 2.1 + PAST_B
HEAD = (AT_SAG / (0.29 * 64.4**0.5 * (8 + 1.8 * 1.5))) ** (2 / 3)  # Eq. 7.17

test_a_street_of_inlets = worked(
    street(
        [
            inlet("A", bypass_to="B", status="existing"),
            inlet("B", CURB | {"length": 7}, bypass_to="SAG"),
            inlet(
                "SAG",
                {"type": "curb", "length": 8, "height": 6, "depression": 2},
                {"slope": 0.004, "width": 1.5, "depression": 1, "approach_share": 0.7},
                sump=True,
            ),
            inlet("LAST", CURB | {"depression": 3}, {"width": 1.5, "slope": 0.04}),
            inlet("L1", bypass_to="L2"),
            inlet("L2", bypass_to="L1"),
            {"id": "BARE", "kind": "catch_basin"},
            {"id": "HEADWALL", "kind": "inlet", "headwall": True},
            {"id": "WILD", "kind": "inlet", "natural_channel": True},
            {"id": "M"},
        ],
        {"A": 1.77, "B": 1.3, "SAG": 2.1, "LAST": 3.4, "L1": 1, "L2": 1, "BARE": 2.6, "M": 4},
    ),
    {
        "street_inlet": {
            "A": {
                "approach_flow": 1.77,
                "carryover_flow": 0,
                "captured_flow": 1.77 - PAST_A,
                "bypass_flow": PAST_A,
                "escaping_flow": 0,
                "spread": spread_of(1.77),
                "next_inlet": "B",
                "in_bypass_loop": False,
                "street_described": True,
                "is_street_inlet": True,
                "existing": True,
            },
            "B": {
                "approach_flow": AT_B,
                "carryover_flow": PAST_A,
                "existing": False,
                "inlet_efficiency": 1 - PAST_B / AT_B,
                "spread": spread_of(AT_B),
                "approach_spread": spread_of(AT_B),
                "gutter_depth": 0.02 * spread_of(AT_B),
            },
            "SAG": {
                "captured_flow": AT_SAG,
                "bypass_flow": 0,
                "spread": HEAD / 0.02,
                "gutter_depth": HEAD + 1 / 12,
                "depth_at_opening": HEAD + 3 / 12,
                "next_inlet": None,
            },
            "LAST": {
                "depth_at_opening": 0.02 * spread_of(3.4, 0.04) + 3 / 12,
                # Eq. 7.11, with Eo from Eq. 7.3 in the uniform gutter upstream
                "escaping_flow": past_curb(
                    3.4,
                    9.84,
                    0.04,
                    0.02 + 0.25 / 1.5 * (1 - (1 - 1.5 / spread_of(3.4, 0.04)) ** 2.67),
                ),
            },
            "L1": {
                "in_bypass_loop": True,
                "spread": Unknown("loop"),
                "bypass_flow": Unknown("loop"),
            },
            "BARE": {
                "approach_flow": 2.6,
                "street_described": False,
                "spread": Unknown("gutter.cross_slope"),
                "captured_flow": Unknown("opening.type"),
            },
        },
        "node": {
            "HEADWALL": {"is_street_inlet": False},
            "WILD": {"is_street_inlet": False},
            "M": {"is_street_inlet": False, "approach_flow": Unknown("a street inlet")},
        },
    },
)
