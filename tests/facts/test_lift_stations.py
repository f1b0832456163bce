"""A lift station's flow, head and capacities."""

from itertools import pairwise
from math import pi

from helpers import outfall, pipe
from worked import Unknown, bisect, sanitary, storm, worked

GPM = 231 / 1728 / 60  # cfs


def friction(gpm, inches, length, c):
    """Hazen-Williams: V = 1.318 C R^0.63 S^0.54."""
    velocity = gpm * GPM / (pi * (inches / 12) ** 2 / 4)
    return length * (velocity / (1.318 * c * (inches / 48) ** 0.63)) ** (1 / 0.54)


def together(curves, system_head, rated=0):
    """Pumps in parallel add their flows at one head. The result is in cfs."""

    def pumped(head):
        return rated + sum(
            q1 + (q2 - q1) * (h1 - head) / (h1 - h2)
            for curve in curves
            for (q1, h1), (q2, h2) in pairwise(curve)
            if h2 <= head < h1
        )

    lowest = max(curve[-1][1] for curve in curves)
    return pumped(bisect(lambda head: system_head(pumped(head)) - head, lowest, 200)) * GPM


def main(id_, start, end, inches, length, **fields):
    fields = {"kind": "force_main", "hazen_williams_c": 120} | fields
    return pipe(id_, start, end, diameter=inches, length=length, **fields)


def station(id_="LS", pumps=(), **fields):
    """Each pump is a curve of [gpm, ft], or a rated flow in gpm."""
    pumps = [
        {"curve": [[f"{flow} gpm", head] for flow, head in pump]}
        if isinstance(pump, list)
        else {"flow": f"{pump} gpm"}
        for pump in pumps
    ]
    return {"id": id_, "kind": "lift_station", "pumps": pumps, **fields}


LARGE = [[0, 96], [310, 78], [720, 31]]
MIDDLE = [[0, 84], [240, 69], [560, 27]]
SMALL = [[0, 77], [380, 24]]
WEAK = [[0, 39], [150, 12]]

# EMWD peaks 130 gpm (0.1872 MGD) by 2.13 Q^-0.13, adds 20 % at a station, and takes C as 100.
PEAK = 130 * 2.13 * 0.1872**-0.13


def two_mains(gpm):
    return 131.5 - 94.2 + friction(gpm, 6, 420, 100) + friction(gpm, 8, 1150, 90)


test_three_unlike_pumps = worked(
    sanitary(
        [
            pipe("G", "A", "LS", diameter=10, slope=0.01),
            main("F1", "LS", "V", 6, 420, invert_down=108),
            main("F2", "V", "O", 8, 1150, invert_down=131.5, hazen_williams_c=90),
        ],
        [station(pumps=[MIDDLE, LARGE, SMALL], wet_well_level=94.2), outfall("O")],
        loads=[{"node": "A", "average_flow": "85 gpm"}, {"node": "LS", "average_flow": "45 gpm"}],
    ),
    {
        "lift_station": {
            "LS": {
                "pump_count": 3,
                "inflow": PEAK * GPM,
                "station_flow": 1.2 * PEAK * GPM,
                "system_head": two_mains(1.2 * PEAK),
                "total_capacity": together([LARGE, MIDDLE, SMALL], two_mains),
                "firm_capacity": together([MIDDLE, SMALL], two_mains),
                "delivery": together([LARGE, MIDDLE], two_mains),
                "inlet": "G",
                "inlets": ["G"],
                "outlet": "F1",
                "outlets": ["F1"],
                "loads": [1],
            }
        },
        "node": {
            "A": {
                "pump_count": Unknown("pumps"),
                "station_flow": Unknown("lift_station"),
                "system_head": Unknown("a lift station"),
                "delivery": Unknown("pumps"),
            }
        },
    },
    "emwd",
)


def alone(expected, pipes=None, nodes=(), loads=(), **fields):
    """A station that takes in 260 gpm, by default with 900 ft of 6 in main."""
    site = sanitary(
        pipes or [main("F", "LS", "O", 6, 900, invert_down=127)],
        [station(**{"wet_well_level": 94.2} | fields), *nodes],
        loads=[{"node": "LS", "flow": "260 gpm"}, *loads],
    )
    return worked(site, {"lift_station": {"LS": expected}})


def one_main(gpm):
    return 127 - 94.2 + friction(gpm, 6, 900, 120)


test_rated_pumps = alone(
    {
        "station_flow": 260 * GPM,
        "system_head": one_main(260),
        "total_capacity": (210 + 340 + 170) * GPM,
        "firm_capacity": (210 + 170) * GPM,
        "delivery": (210 + 340) * GPM,
    },
    pumps=[210, 340, 170],
)
test_one_pump = alone(
    {"pump_count": 1, "firm_capacity": 0, "delivery": together([LARGE], one_main)}, pumps=[LARGE]
)
test_a_rated_pump_beside_one_with_a_curve = alone(
    {
        "total_capacity": together([LARGE], one_main, rated=140),
        "firm_capacity": 140 * GPM,
        "delivery": together([LARGE], one_main),
    },
    pumps=[140, LARGE],
)
test_a_pump_above_its_shut_off_head_adds_nothing = alone(
    {"total_capacity": together([LARGE], one_main), "firm_capacity": together([WEAK], one_main)},
    pumps=[LARGE, WEAK],
)

# The system needs 39 ft at 260 gpm, and 54 ft at 500 gpm.
OFF_CURVE = {"total_capacity": Unknown("a pump curve")}
test_a_curve_that_ends_too_soon = alone(OFF_CURVE, pumps=[[[0, 96], [260, 70]]])
test_a_curve_that_begins_too_late = alone(OFF_CURVE, pumps=[[[500, 45], [700, 20]]])
LATE = [[200, 70], [700, 20]]
test_a_curve_with_no_shut_off_head = alone({"delivery": together([LATE], one_main)}, pumps=[LATE])

FRICTION = friction(260, 6, 900, 120)
test_a_stated_lift_that_is_more = alone({"system_head": 41.5 + FRICTION}, static_head=41.5)
test_a_stated_lift_that_is_less = alone({"system_head": one_main(260)}, static_head=20)
test_a_stated_lift_alone = alone(
    {"system_head": 23.5 + FRICTION}, static_head=23.5, wet_well_level=None
)
test_no_lift = alone(
    dict.fromkeys(("system_head", "firm_capacity"), Unknown("static_head")),
    pumps=[LARGE, SMALL],
    wet_well_level=None,
)
test_a_main_with_no_length = alone(
    {"system_head": Unknown("length")}, [main("F", "LS", "O", 6, None, invert_down=127)]
)
test_a_main_that_forks = alone(
    {"system_head": 127 - 94.2 + friction(0.65 * 260, 6, 900, 120)},
    [
        main(id_, "LS", id_, 6, 900, invert_down=127, share=share)
        for id_, share in (("O1", 0.35), ("O2", 0.65))
    ],
)
test_a_fork_to_two_places_with_no_shares = alone(
    {"system_head": Unknown("share")},
    [main(id_, "LS", id_, 6, 900, invert_down=127) for id_ in ("O1", "O2")],
)
test_a_drowned_discharge = alone(
    {"system_head": 133.4 - 94.2 + FRICTION}, nodes=[outfall("O", 133.4)]
)
test_a_discharge_below_the_sewer_that_leaves = alone(
    {"system_head": 129.3 - 94.2 + FRICTION},
    [
        main("F", "LS", "B", 6, 900, invert_down=127),
        pipe("G", "B", "O", diameter=10, invert_up=129.3),
    ],
)
test_a_summit = alone(
    {"system_head": 148 - 94.2 + friction(260, 6, 350, 120)},
    [main("F1", "LS", "V", 6, 350, invert_down=148), main("F2", "V", "O", 6, 550, invert_down=127)],
)
test_flow_that_joins_the_main = alone(
    {"system_head": 127 - 94.2 + friction(260, 6, 350, 120) + friction(260 + 115, 6, 550, 120)},
    [main("F1", "LS", "V", 6, 350), main("F2", "V", "O", 6, 550, invert_down=127)],
    loads=[{"node": "V", "flow": "115 gpm"}],
)
test_two_barrels_carry_half_each = alone(
    {"system_head": 127 - 94.2 + friction(260 / 2, 6, 900, 120)},
    [main("F", "LS", "O", 6, 900, invert_down=127, barrels=2)],
)

# The lower station must pass what the upper one delivers, and not only its loads.
test_a_station_that_pumps_into_another = worked(
    sanitary(
        [
            main("F1", "upper", "lower", 6, 900, invert_down=110),
            main("F2", "lower", "O", 8, 640, invert_down=139),
        ],
        [
            station("upper", [330, 390], wet_well_level=94.2),
            station("lower", wet_well_level=112.6),
        ],
        loads=[{"node": "upper", "flow": "260 gpm"}, {"node": "lower", "flow": "75 gpm"}],
    ),
    {
        "lift_station": {
            "upper": {"system_head": 112.6 - 94.2 + FRICTION, "delivery": 390 * GPM},
            "lower": {
                "station_flow": (390 + 75) * GPM,
                "system_head": 139 - 112.6 + friction(390 + 75, 8, 640, 120),
                "firm_capacity": Unknown("pumps"),
            },
        }
    },
)


def fed_by(mains, gpm):
    nodes = [station("upper", [330, 390]), station("lower")]
    loads = [{"node": "upper", "flow": "260 gpm"}, {"node": "lower", "flow": "75 gpm"}]
    table = {"lift_station": {"lower": {"station_flow": (gpm + 75) * GPM}}}
    return worked(sanitary(mains, nodes, loads=loads), table)


test_a_share_of_another_stations_delivery = fed_by(
    [main("F1", "upper", "lower", 6, 900, share=0.7), main("F2", "upper", "O", 4, 500, share=0.3)],
    0.7 * 390,
)


def below_a_given_flow(given, gpm):
    pipes = [main("F", "LS", "B", 6, 900, flow=f"{given} gpm"), pipe("G", "B", "O")]
    site = sanitary(pipes, [station(pumps=[330, 390])])
    return worked(site, {"pipe": {"G": {"flow": gpm * GPM}}})


test_a_given_flow_above_the_delivery = below_a_given_flow(470, 470)
test_a_given_flow_below_the_delivery = below_a_given_flow(210, 390)


def pump_head(curve, gpm):
    return next(
        h1 + (h2 - h1) * (gpm - q1) / (q2 - q1)
        for (q1, h1), (q2, h2) in pairwise(curve)
        if gpm <= q2
    )


def against(curve, other):
    """In gpm, what a pump at A delivers while `other` gpm joins the shared main."""
    return bisect(lambda gpm: head_at_a(gpm, other) - pump_head(curve, gpm), 0, curve[-1][0])


def head_at_a(gpm, other):
    return 127 - 94.2 + friction(gpm, 6, 300, 120) + friction(gpm + other, 6, 1400, 120)


def shared(table, a=(LARGE, MIDDLE), b=(150, 190), level=101):
    pipes = [
        main("FA", "A", "J", 6, 300, invert_down=105),
        main("FB", "B", "J", 4, 200, invert_down=105),
        main("FC", "J", "M", 6, 1400, invert_down=127),
        pipe("G", "M", "O", diameter=12, slope=0.01),
    ]
    nodes = [station("A", a, wet_well_level=94.2), station("B", b, wet_well_level=level)]
    loads = [{"node": "A", "flow": "120 gpm"}, {"node": "B", "flow": "70 gpm"}]
    return worked(sanitary(pipes, nodes, loads=loads), table)


test_a_curve_and_a_rated_station_on_one_main = shared(
    {
        "lift_station": {
            "A": {
                "firm_capacity": against(MIDDLE, 190) * GPM,
                "total_capacity": together([LARGE, MIDDLE], lambda gpm: head_at_a(gpm, 190)),
                "delivery": against(LARGE, 190) * GPM,
                "delivery_alone": against(LARGE, 0) * GPM,
                "system_head": head_at_a(120, 190),
            },
            "B": {"firm_capacity": 150 * GPM},
        },
        "pipe": {
            "FA": {
                "pumped_flow": against(LARGE, 0) * GPM,
                "least_pumped_flow": against(LARGE, 190) * GPM,
                "friction_formula": "hazen williams",
            },
            "FC": {
                "pumped_flow": (against(LARGE, 190) + 190) * GPM,
                "least_pumped_flow": 190 * GPM,
            },
            "G": {"flow": (against(LARGE, 190) + 190) * GPM},
        },
    }
)

# B's pumps lift the 26 ft alone, but not against the 30 ft of friction that A's flow makes.
test_a_station_that_cannot_overcome_the_other = shared(
    {
        "lift_station": {
            "A": {"delivery": against(LARGE, 0) * GPM},
            "B": {
                "firm_capacity": 0,
                "total_capacity": 0,
                "delivery_alone": together(
                    [WEAK], lambda q: 26 + friction(q, 4, 200, 120) + friction(q, 6, 1400, 120)
                ),
            },
        }
    },
    b=[WEAK, WEAK],
)

SHORT = [[0, 96], [310, 78], [400, 67.7]]
test_a_station_that_runs_off_its_curve_alone = shared(
    {
        "lift_station": {
            "A": {
                "firm_capacity": against(SHORT, 190) * GPM,
                "delivery_alone": Unknown("a pump curve"),
            }
        },
        "pipe": {
            "FA": {"pumped_flow": Unknown("a pump curve")},
            "G": {"flow": (against(SHORT, 190) + 190) * GPM},
        },
    },
    a=[SHORT, SHORT],
)
test_a_station_with_no_pumps_adds_its_inflow = shared(
    {"lift_station": {"A": {"firm_capacity": against(MIDDLE, 70) * GPM}}}, b=()
)
test_another_stations_missing_lift_is_named = shared(
    {"lift_station": {"A": {"firm_capacity": Unknown("invert_down (B)")}}}, b=[SMALL], level=None
)
test_a_station_with_no_pumps_passes_on_the_delivery_of_one_above = worked(
    sanitary(
        [
            main("FU", "U", "B", 6, 100),
            main("FA", "A", "J", 6, 300),
            main("FB", "B", "J", 4, 200),
            main("FC", "J", "M", 6, 1400, invert_down=127),
        ],
        [station("A", [MIDDLE], wet_well_level=94.2), station("B"), station("U", [230])],
        loads=[{"node": "U", "flow": "40 gpm"}],
    ),
    {"lift_station": {"A": {"total_capacity": against(MIDDLE, 230) * GPM}}},
)

# LACFCD takes n = 0.013 for lined steel: hf = L (Q / K)^2, with K = (1.486 / n) A R^(2/3).
test_manning_in_two_barrels = worked(
    storm(
        [main("F", "LS", "O", 18, 850, barrels=2, n=0.011, material="concrete lined steel")],
        nodes=[station()],
        loads=[{"node": "LS", "flow": 23}],
    ),
    {
        "pipe": {
            "F": {
                "friction_formula": "manning",
                "force_main_loss": 850
                * (11.5 * 0.013 / (1.486 * pi * 0.75**2 * 0.375 ** (2 / 3))) ** 2,
            }
        }
    },
    "lacfcd",
)

# Of 260 gpm, the 6 in main takes what makes its friction equal that of the two lengths of 4 in.
LARGER = bisect(lambda q: friction(q, 6, 900, 120) - friction(260 - q, 4, 700, 120), 0, 260)
test_parallel_mains_lose_the_same_head = worked(
    sanitary(
        [
            main("lead", "LS", "V", 8, 50),
            main("large", "V", "M", 6, 900, invert_down=127),
            main("small", "V", "W", 4, 450),
            main("small too", "W", "M", 4, 250, invert_down=127),
            pipe("G", "M", "O"),
        ],
        [station(pumps=[390], wet_well_level=94.2)],
        loads=[{"node": "LS", "flow": "260 gpm"}],
    ),
    {
        "lift_station": {"LS": {"system_head": one_main(LARGER) + friction(260, 8, 50, 120)}},
        "pipe": {
            "large": {"flow": LARGER * GPM, "pumped_flow": 1.5 * LARGER * GPM},
            "small too": {"flow": (260 - LARGER) * GPM},
            "G": {"flow": 390 * GPM},
        },
    },
)
