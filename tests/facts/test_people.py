"""People and infiltration, by load and by pipe."""

from helpers import pipe
from worked import Unknown, sanitary, worked

GPD = 231 / 1728 / 86400  # cfs

test_people_and_infiltration_add_up = worked(
    sanitary(
        [pipe(id_, *id_, diameter=8, length=660) for id_ in ("ZA", "AB", "BC", "CD")],
        loads=[
            {"node": "A", "dwelling_units": 30, "area": 7},
            {"node": "B", "population": 45, "average_flow": "5000 gpd", "area": 2},
            {"node": "B", "infiltration": "800 gpd"},
            {"node": "C", "flow": "3 gpm"},
        ],
    ),
    {
        "load": {
            0: {"population": 78, "infiltration": 3500 * GPD, "flow": (7800 * 3 + 3500) * GPD},
            1: {"given_average_flow": 5000 * GPD},
            2: {"population": 0, "flow": 800 * GPD},
        },
        "pipe": {
            "ZA": {"population": Unknown("a load"), "infiltration": 200 * GPD},
            "AB": {"population": 78, "added_infiltration": 3900 * GPD},
            "BC": {"population": 123, "infiltration": 5900 * GPD},
            "CD": {"population": Unknown("population")},
        },
    },
    "wa-ecology",
    {
        "peaking_factor": 3,
        "persons_per_dwelling": 2.6,
        "infiltration_per_area": "500 gpd/acre",
        "infiltration_per_inch_mile": "200 gpd/in-mi",
    },
)
