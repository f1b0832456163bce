"""A culvert's headwater, and which pipes are culverts."""

import math

from helpers import outfall, pipe, reach
from worked import Near, Unknown, storm, worked

# 25 cfs fills 24 in of pipe, which a tailwater of 104 drowns.
HEAD = (25 / math.pi) ** 2 / 64.4
OUTLET = 104 + (1 + 0.9 + 64.4 / 1.486**2 * 0.013**2 * 80 / 0.5 ** (4 / 3)) * HEAD
INLET = 100.5 + 2 * (0.0553 * 25**2 / (2 * math.pi**2) + 0.54 - 0.5 * 0.5 / 80)

test_a_drowned_culvert = worked(
    storm(
        [reach("C", "A", "B", 80, 100.5, 100, diameter=24, entrance=6)],
        nodes=[outfall("B", 104)],
        loads=[{"node": "A", "flow": 25}],
    ),
    {
        "pipe": {
            "C": {
                "entrance": 6,
                "entrance_name": "corrugated metal pipe, projecting",
                "entrance_k": 0.9,
                "inlet_control_level": INLET,
                "outlet_control_level": Near(OUTLET, 0.002),
                "control": "outlet",
                "headwater": Near(OUTLET, 0.002),
                "headwater_depth": Near(OUTLET - 100.5, 0.002),
                "headwater_ratio": Near((OUTLET - 100.5) / 2, 0.001),
            }
        }
    },
)

test_culverts_are_told_from_storm_drains = worked(
    storm(
        [
            *(pipe(ends, *ends) for ends in ("BC", "CD", "FG", "GH", "IJ", "KL")),
            pipe("MN", "M", "N", entrance=2),
            pipe("NO", "N", "O"),
        ],
        [pipe(ends, *ends, shape="rectangle") for ends in ("AB", "DE")],
        [
            {"id": "C", "kind": "point"},
            {"id": "F", "kind": "inlet", "headwall": True},
            {"id": "I", "kind": "inlet", "natural_channel": True},
            {"id": "K", "kind": "inlet"},
            *map(outfall, "EHJLO"),
        ],
    ),
    {
        "pipe": {
            "BC": {"open_inlet": True, "is_culvert": True, "headwater": Unknown()},
            "CD": {"open_inlet": False, "is_culvert": True},
            "FG": {"open_inlet": True, "is_culvert": False, "entrance": Unknown("inlet control")},
            "GH": {"open_inlet": False, "is_culvert": False},
            "IJ": {"open_inlet": True, "is_culvert": True},
            "KL": {"open_inlet": False, "is_culvert": False},
            "MN": {"open_inlet": True, "is_culvert": True},
            "NO": {"open_inlet": False, "is_culvert": False},
        }
    },
)

test_a_steep_culvert = worked(
    storm(
        [reach("C", "A", "B", 100, 105, 100, diameter=24, entrance=1)],
        nodes=[outfall("B")],
        loads=[{"node": "A", "flow": 40}],
    ),
    {"pipe": {"C": {"control": "inlet", "headwater_depth": Near(7.74, 0.005)}}},
)

test_a_site_with_no_entrance = worked(
    storm([pipe("P", "A", "B")]),
    {"pipe": {"P": {"is_culvert": False, "headwater": Unknown("inlet control")}}},
)
