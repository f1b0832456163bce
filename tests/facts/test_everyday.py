"""Self-cleansing, drops, wet wells and what is existing, worked by hand."""

from math import acos, pi, sin, sqrt

from worked import Unknown, sanitary, worked

GALLON = 231 / 1728
GPM = GALLON / 60


def pipe(id_, above, below, up, down, diameter=12, length=200, **more):
    ends = {"invert_up": up, "invert_down": down, "length": length, "diameter": diameter}
    return {"id": id_, "from": above, "to": below, "n": 0.013} | ends | more


def manning(radius, slope):
    return 1.486 / 0.013 * radius ** (2 / 3) * sqrt(slope)


# A 15 in pipe at 0.4 %, running 0.3 full.
ANGLE = 2 * acos(1 - 2 * 0.3)
AREA = 1.25**2 / 8 * (ANGLE - sin(ANGLE))
RADIUS = AREA / (1.25 * ANGLE / 2)
FULL = pi / 4 * 1.25**2

test_self_cleansing = worked(
    sanitary(
        [
            pipe("P", "A", "B", 100.8, 100, 15, flow=f"{AREA * manning(RADIUS, 0.004)} cfs"),
            pipe("OVER", "C", "D", 100.8, 100, 15, flow="9 cfs"),
            pipe("DRY", "E", "F", 100.8, 100, 15, flow="0 cfs", barrels=2),
            pipe("UP", "G", "H", 100, 100.8, 15, flow="1 cfs"),
        ]
    ),
    {
        "pipe": {
            "P": {
                "full_flow_velocity": manning(1.25 / 4, 0.004),
                "hydraulic_radius": RADIUS,
                "shear_stress": 62.4 * RADIUS * 0.004,
            },
            "OVER": {
                "hydraulic_radius": 1.25 / 4,
                "shear_stress": 62.4 * 1.25 / 4 * (9 / FULL / manning(1.25 / 4, 1)) ** 2,
            },
            "DRY": {"full_flow_velocity": manning(1.25 / 4, 0.004), "shear_stress": 0},
            "UP": {"shear_stress": Unknown("slope that falls")},
        }
    },
    rel=1e-5,
)

test_drops_through_a_manhole = worked(
    sanitary(
        [
            pipe("P1", "A", "M", 101.5, 100.3, 9),
            pipe("P2", "B", "M", 104, 102.9, 6),
            pipe("P3", "M", "N", 100.1, 99.3, 15),
            pipe("L", "H", "A", 104, 102, 4, role="lateral"),
            pipe("Q1", "C", "N", None, None),
            pipe("P4", "N", "O", 99.1, 98, 15),
        ],
        [{"id": "M", "rim": 109.5, "diameter": 54}],
    ),
    {
        "pipe": {
            "P1": {"drop": 0.2, "crown_drop": 0.2 - 0.5, "eight_tenths_drop": 0.2 - 0.8 * 0.5},
            "P4": {"drop": Unknown("outlet")},
        },
        "node": {
            "M": {
                "invert": 100.1,
                "depth": 9.4,
                "diameter": 54,
                "least_drop": 0.2,
                "greatest_drop": 2.8,
                "grade_change": 0.004 - 0.006,
                "terminal": False,
            },
            "A": {"terminal": True},
            "B": {"terminal": True, "least_drop": Unknown("a gravity inlet")},
            "N": {"greatest_drop": Unknown("invert_down")},
            "O": {"invert": 98, "terminal": False},
        },
        "manhole": {"M": {"diameter": 54}},
    },
)


def main(id_, above, below, up, down):
    return pipe(id_, above, below, up, down, 6, kind="force_main", hazen_williams_c=120)


def station(id_, pumps, **well):
    levels = {"pump_off": 91, "pump_on": 93.5}
    more = {"wet_well_level": 91, "pumps": pumps, "wet_well": levels | well}
    return {"id": id_, "kind": "lift_station"} | more


RATED = [{"flow": f"{flow} gpm"} for flow in (220, 300, 260)]
ROUND = pi / 4 * 6**2 * 2.5 / GALLON
# Against 16.5 ft of lift from pump on and 200 ft of 6 in main, this curve passes through 0.8 cfs.
FRICTION = 200 * (0.8 / (pi / 16) / (1.318 * 120 * 0.125**0.63)) ** (1 / 0.54)
CURVE = [["0.3 cfs", 26.5 + FRICTION], ["1.3 cfs", 6.5 + FRICTION]]

test_wet_wells = worked(
    sanitary(
        [
            pipe("G", "A", "LS", 97, 95),
            main("F1", "LS", "HI", 90, 112),
            main("F2", "HI", "LO", 112, 104),
            main("F3", "LO", "END", 104, 115),
            main("F4", "BOX", "END2", 90, 110),
            main("F5", "SMALL", "END3", 90, 110),
        ],
        [
            station("LS", RATED, diameter=72, floor=88.3, overflow=98, storage=1500),
            station("BOX", [{"curve": CURVE}] * 3, length=7, width=5, storage="900 gal"),
            station("SMALL", [{"flow": "30 gpm"}], diameter=72),
        ],
        loads=[
            {"node": "A", "average_flow": "40 gpm"},
            {"node": "BOX", "flow": "150 gpm"},
            {"node": "SMALL", "average_flow": "40 gpm"},
        ],
    ),
    {
        "node": {
            "LS": {
                "wet_well_area": pi * 9,
                "wet_well_volume": ROUND,
                "wet_well_least_depth": 2.7,
                "largest_pump_flow": 300 * GPM,
                "average_inflow": 40 * GPM,
                "cycle_time": 4 * ROUND / 300,
                "starts_per_hour": 60 / (4 * ROUND / 300),
                "average_cycle_time": ROUND / 40 + ROUND / 260,
                "detention_time": ROUND / 40,
                "storage_volume": pi * 9 * 4.5 / GALLON + 1500,
                "high_point": False,
                "low_point": False,
            },
            "BOX": {
                "wet_well_volume": 35 * 2.5 / GALLON,
                "largest_pump_flow": 0.8,
                "detention_time": Unknown("an average flow"),
                "storage_time": 900 / 150,
            },
            "SMALL": {
                "average_cycle_time": Unknown("a pump that delivers more"),
                "storage_volume": Unknown("overflow"),
            },
            "HI": {"high_point": True, "low_point": False, "cycle_time": Unknown("diameter")},
            "LO": {"high_point": False, "low_point": True},
            "END": {"high_point": False},
        },
        "pipe": {
            "G": {"drop": Unknown("gravity outlet")},
            "F4": {"hydraulic_radius": 0.125},
            "F5": {
                "least_pumped_velocity": 30 * GPM / (pi / 16),
                "greatest_pumped_velocity": 30 * GPM / (pi / 16),
            },
        },
    },
    rel=2e-3,
)

OLD = {"status": "existing"}
TRUNK = [
    pipe("T1", "A", "B", 108, 106, 18, **OLD),
    pipe("T2", "B", "C", 102, 101, 18, **OLD),
    pipe("T3", "C", "LS", 100.9, 100, 18, manholes=1, **OLD),
    pipe("S1", "E", "B", 104, 103, 8, **OLD),
    pipe("N1", "D", "C", 106, 105, 8),
    main("F1", "LS", "F", 95, 110) | OLD,
    main("F2", "LS2", "G", 95, 110),
]
BUILT = [{"id": id_} | OLD for id_ in "ABC"] + [station(id_, RATED) | OLD for id_ in ("LS", "LS2")]
LATERALS = [{"node": "B", "flow": "2 gpm", "lateral": {"diameter": 4} | more} for more in (OLD, {})]

test_where_new_work_meets_old = worked(
    sanitary(TRUNK, BUILT, loads=[*LATERALS, {"node": "A", "flow": "90 gpm"}]),
    {
        "pipe": {"T1": {"existing": True}, "N1": {"existing": False}},
        "node": {
            "B": {"existing": True},
            "C": {"existing": False, "status": "existing"},
            "E": {"existing": False, "status": "proposed"},
        },
        "manhole": {"C": {"existing": True}, "T3": {"existing": True}, "D": {"existing": False}},
        "stretch": {"T2": {"existing": True}, "C": {"existing": False}},
        "drop": {"B": {"existing": True}, "C": {"existing": False}},
        "side_inlet": {
            ("B", 0): {"existing": True},
            ("B", 1): {"existing": True},
            ("B", 2): {"existing": False},
            "C": {"existing": False},
        },
        "load": {0: {"existing": True}, 1: {"existing": False}},
        "lift_station": {"LS": {"existing": True}, "LS2": {"existing": False}},
    },
)

test_an_implied_node_is_as_its_pipes_are = worked(
    {"name": "No nodes", "system": "sanitary", "units": "us", "pipes": TRUNK[:5]},
    {"node": {"B": {"existing": True, "status": "existing"}, "C": {"status": "proposed"}}},
)

test_a_cleanout_is_no_manhole = worked(
    sanitary(
        [pipe("P1", "A", "CO", 103, 102, length=120), pipe("P2", "CO", "B", 102, 101, length=170)],
        [{"id": "A", "kind": "cleanout"}, {"id": "CO", "kind": "cleanout"}],
    ),
    {
        "pipe": {"P1": {"access_spacing": 290}},
        "node": {"A": {"access": False, "access_distance": 290, "terminal": True}},
    },
)

test_odd_manholes_and_wet_wells = worked(
    sanitary(
        [
            pipe("BIG", "M", "LS", 100.6, 99, 18),
            pipe("LOW", "M", "O", 100.2, 99, 8),
            main("F", "LS", "END", 90, 110),
        ],
        [station("LS", RATED, length=7)],
        loads=[{"node": "M", "flow": "50 gpm"}, {"node": "LS", "average_flow": "20 gpm"}],
    ),
    {
        "node": {
            "M": {"invert": 100.2},
            "LS": {
                "wet_well_area": Unknown("wet_well.width"),
                "average_inflow": Unknown("an average flow for all"),
            },
        }
    },
)
