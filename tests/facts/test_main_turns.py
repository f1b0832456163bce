"""The high and low points of force mains."""

from worked import Unknown, sanitary, worked

STATION = {"kind": "lift_station", "wet_well_level": 91}


def pipe(start, end, up, down, kind="force_main"):
    ends = {"invert_up": up, "invert_down": down, "length": 200, "diameter": 6, "kind": kind}
    return {"id": start + end, "from": start, "to": end} | ends


test_only_a_force_main_that_goes_on_has_a_turn = worked(
    sanitary(
        [
            pipe("G", "H", 100, 101, "gravity"),
            pipe("H", "L1", 101, 95, "gravity"),
            pipe("L1", "A", 90, 104),
            pipe("A", "B", 104, 104),
            pipe("B", "L2", 104, 98),
            pipe("L2", "C", 92, 105),
            pipe("C", "D", 105, 103, "gravity"),
            pipe("L3", "E", 90, 99),
            pipe("E", "F", 99, None),
            pipe("L4", "J", 90, 104),
            pipe("J", "K", 101, 106),
            pipe("K", "M", 105.6, 108),
        ],
        [{"id": id_} | STATION for id_ in ("L1", "L2", "L3", "L4")],
    ),
    {
        "node": {
            "H": {"high_point": False},
            "A": {"high_point": False, "low_point": False},
            "B": {"high_point": True, "low_point": False},
            "L2": {"low_point": False},
            "J": {"high_point": True, "low_point": True},
            "K": {"high_point": False, "low_point": False},
            "C": {"high_point": False},
            "E": {"high_point": Unknown("both inverts"), "low_point": False},
        }
    },
)
