"""The terms of the methods that give a structure one level, worked by hand."""

import math

from helpers import outfall, reach
from worked import Unknown, storm, worked

# Both pipes are 24 in and flow full: P1 with 9 cfs and P2 with 12.
HEAD_1, HEAD_2 = ((flow / math.pi) ** 2 / 64.4 for flow in (9, 12))
FRICTION = 100 * (12 * 0.013 / (1.486 * math.pi * 0.5 ** (2 / 3))) ** 2
EI = 104 + FRICTION + HEAD_2 - 101
EAI = EI + 0.2 * HEAD_2
CB = -0.85 + (0.85 - 0.05) * (EAI / 2 - 1) / 1.5
CT = 4.5 * 9 / 12 * math.cos(math.radians(120 / 2))
CP = 3 / 12 * (111 - 101 - EAI) / 2
HA = (CB + CT + CP) * (EAI - EI)
# C is a steep 12 in pipe that acts as an orifice: DI = 9 / (0.7854 x 32.2^0.5) = 2.02.
DI = 9 / (math.pi / 4 * math.sqrt(32.2))
SITE = storm(
    [
        reach("P1", "A", "B", 100, 101.5, 101.2, diameter=24, angle=60),
        reach("P2", "B", "O", 100, 101, 100.5, diameter=24),
        reach("C", "I", "O2", 50, 120, 110, diameter=12),
    ],
    nodes=[
        {"id": "A", "rim": 112, "junction_k": 0.7},
        {"id": "B", "rim": 111, "benching": "half"},
        {"id": "I", "kind": "inlet", "rim": 123},
        outfall("O", 104),
        outfall("O2"),
    ],
    loads=[{"node": "A", "flow": 9}, {"node": "B", "flow": 3}, {"node": "I", "flow": 9}],
)
HEC22 = """
id: mine
title: Mine
documents: {own: {title: Own}}
methods:
  losses: {cite: {document: own, section: "1"}, structure: '"hec22"'}
"""

test_an_access_hole_and_a_node_with_its_own_k = worked(
    SITE,
    {
        "node": {
            "A": {
                "loss_method": "k",
                "loss_k": 0.7,
                "loss_by_k": 0.7 * HEAD_1,
                "structure_energy": Unknown("HEC-22"),
            },
            "B": {
                "loss_method": "hec22",
                "loss_k": Unknown("by K"),
                "loss_by_k": Unknown("by K"),
                "outlet_energy": EI,
                "discharge_intensity": 12 / (math.pi * math.sqrt(64.4)),
                "initial_energy": EAI,
                "initial_control": "outlet",
                "benching_coefficient": CB,
                "angle_coefficient": CT,
                "plunge_coefficient": CP,
                "added_energy": HA,
                "structure_energy": EAI + HA,
                **dict.fromkeys(("hgl", "egl", "water_level", "headwater"), 101 + EAI + HA),
                "manhole_loss": EAI + HA - EI + 0.4 * HEAD_1,
            },
            "I": {"initial_control": "inlet", "initial_energy": DI**2, "plunge_coefficient": 0},
            "O": {"loss_method": Unknown("outlet")},
        },
        "pipe": {
            "P1": {"exit_loss": 0.4 * HEAD_1, "egl_down": 101 + EAI + HA + 0.4 * HEAD_1},
            "P2": {"exit_loss": HEAD_2, "hgl_down": 104},
            "C": {"exit_loss": 0},
        },
        "site": {0: {"whole_area_only": False}},
    },
    HEC22,
)

test_wspg_has_none_of_the_terms = worked(
    SITE | {"whole_area_only": True},
    {
        "node": {"B": {"loss_method": "wspg", "outlet_energy": Unknown("HEC-22")}},
        "pipe": {"P2": {"exit_loss": Unknown("HEC-22")}},
        "site": {0: {"whole_area_only": True}},
    },
)
