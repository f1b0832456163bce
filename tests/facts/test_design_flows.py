"""Loads, and the design flows that they add up to."""

from math import exp, pi

from helpers import outfall, pipe
from textbook import Flow, circle, trapezoid
from worked import Near, Unknown, bisect, sanitary, storm, worked

MGD = 1e6 * 231 / 12**3 / 86400  # cfs; a gallon is 231 cubic inches
GPM = 231 / 12**3 / 60
EDU = 235 / 1e6 * MGD


def factor(average):
    """EMWD 3A.2.1.4."""
    return min(2.87, 2.13 * (average / MGD) ** -0.13)


def peak(average):
    return average * factor(average)


HOUSES, SHOPS, WORKS = 140 * 1.3 * EDU, 37 * 5 * EDU, 310 * GPM
TOWN = HOUSES + SHOPS + WORKS

test_sewage = worked(
    sanitary(
        pipes=[
            pipe("trunk", "C", "D", n=0.017),
            pipe("houses", "A", "C", n=0.011),
            pipe("shops", "B", "C"),
            pipe("last", "D", "E"),
            pipe("metered", "F", "G", flow="400 gpm"),
            pipe("below meter", "G", "H"),
            pipe("low meter", "I", "J", flow="20 gpm"),
            pipe("below low meter", "J", "K"),
            pipe("unpeaked", "L", "M"),
            pipe("no area", "N", "O"),
        ],
        loads=[
            {"node": "A", "land_use": "low density", "dwelling_units": 140},
            {"node": "B", "land_use": "commercial retail", "area": 37},
            {"node": "C", "average_flow": "310 gpm", "lateral": {"role": "connector"}},
            {"node": "D", "flow": "95 gpm"},
            {"node": "F", "edu": 60},
            {"node": "G", "edu": 45},
            {"node": "I", "edu": 230},
            {"node": "L", "flow": "33 gpm"},
            {"node": "N", "land_use": "hospital"},
        ],
    ),
    {
        "load": {
            "A": {
                "edu": 140 * 1.3,
                "average_flow": HOUSES,
                "flow": 2.87 * HOUSES,
                "lateral_role": "lateral",
                "volume": Unknown("a hydrograph"),
            },
            "B": {"edu": 37 * 5, "average_flow": SHOPS},
            "C": {"average_flow": WORKS, "flow": peak(WORKS), "lateral_role": "connector"},
            "D": {"average_flow": 0, "flow": 95 * GPM},
            "F": {"edu": 60, "average_flow": 60 * EDU},
            "N": {"edu": Unknown("area"), "flow": Unknown("area")},
        },
        "pipe": {
            "houses": {
                "system": "sanitary",
                "average_flow": HOUSES,
                "peaking_factor": 2.87,
                "flow": 2.87 * HOUSES,
                "given_n": 0.011,
                "n": 0.015,
            },
            # The averages are added before they are peaked, and a given flow is never peaked.
            "trunk": {
                "average_flow": TOWN,
                "peaking_factor": factor(TOWN),
                "flow": peak(TOWN),
                "n": 0.017,
            },
            "last": {"average_flow": TOWN, "flow": peak(TOWN) + 95 * GPM, "given_n": Unknown("n")},
            "metered": {"flow": 400 * GPM, "given_flow": 400 * GPM, "average_flow": 60 * EDU},
            "below meter": {"flow": 400 * GPM + 2.87 * 45 * EDU},
            "low meter": {"flow": 20 * GPM},
            "below low meter": {"flow": 2.87 * 230 * EDU},
            "unpeaked": {"flow": 33 * GPM, "average_flow": Unknown("an average flow")},
            "no area": {"flow": Unknown("area")},
        },
    },
    ruleset="emwd",
)

test_sewage_without_an_agency = worked(
    sanitary(
        pipes=[pipe("P", "A", "B"), pipe("Q", "C", "D")],
        loads=[{"node": "A", "average_flow": "70 gpm"}, {"node": "C", "land_use": "hospital"}],
    ),
    {
        "pipe": {
            "P": {
                "average_flow": 70 * GPM,
                "peaking_factor": Unknown("ruleset"),
                "flow": Unknown("ruleset"),
            },
            "Q": {"average_flow": Unknown("ruleset")},
        }
    },
)


def hazen_williams(flow, diameter, c, length):
    """The head lost, from V = 1.318 C R^0.63 S^0.54."""
    velocity = flow / (pi * diameter**2 / 4)
    return length * (velocity / (1.318 * c * (diameter / 4) ** 0.63)) ** (1 / 0.54)


def station(id_, *pumps, **fields):
    return {"id": id_, "kind": "lift_station", "pumps": list(pumps), **fields}


def force_main(id_, start, end, **fields):
    return pipe(id_, start, end, kind="force_main", **fields)


WET_WEATHER = 1.2 * peak(120 * GPM)
# The pump's head falls in a straight line from 90 ft at no flow to 30 ft at 2 cfs.
DUTY = bisect(lambda q: 90 - 30 * q - 41 - hazen_williams(q, 0.5, 100, 700), 0, 2)

test_force_mains = worked(
    sanitary(
        pipes=[
            pipe("in", "A", "S"),
            force_main("first", "S", "B", diameter=6, length=900, hazen_williams_c=130),
            force_main("second", "B", "C", diameter=8, length=350, hazen_williams_c=90),
            pipe("out", "C", "D"),
            force_main("curved", "T", "E", diameter=6, length=700),
            force_main("stray", "F", "G", diameter=4, flow="150 gpm"),
        ],
        nodes=[
            station("S", {"flow": "450 gpm"}, {"flow": "520 gpm"}),
            station("T", {"curve": [["0 cfs", 90], ["2 cfs", 30]]}, static_head=41),
        ],
        loads=[{"node": "A", "average_flow": "120 gpm"}, {"node": "C", "flow": "25 gpm"}],
    ),
    {
        "pipe": {
            "in": {"flow": peak(120 * GPM), "pumped_flow": Unknown("a lift station")},
            "first": {
                "given_hazen_williams_c": 130,
                "hazen_williams_c": 100,
                "flow": WET_WEATHER,
                "pumped_flow": 520 * GPM,  # with the smaller pump on standby
                "velocity": WET_WEATHER / (pi * 0.25**2),
                "force_main_loss": hazen_williams(WET_WEATHER, 0.5, 100, 900),
                "normal_depth": Unknown("a gravity pipe"),
                "full_flow": Unknown("a gravity pipe"),
                "hgl_up": Unknown("a gravity pipe"),
            },
            "second": {
                "hazen_williams_c": 90,
                "pumped_flow": 520 * GPM,
                "force_main_loss": hazen_williams(WET_WEATHER, 8 / 12, 90, 350),
            },
            "out": {"flow": (520 + 25) * GPM},
            "curved": {"pumped_flow": DUTY, "given_hazen_williams_c": Unknown("hazen_williams_c")},
            "stray": {
                "flow": 150 * GPM,
                "pumped_flow": Unknown("a lift station"),
                "force_main_loss": Unknown("length"),
            },
        }
    },
    ruleset="emwd",
)


test_stations_in_series = worked(
    sanitary(
        pipes=[
            force_main("upper", "S", "A"),
            pipe("between", "A", "T"),
            force_main("larger", "T", "B", share=0.7),
            force_main("smaller", "T", "C", share=0.3),
            force_main("fixed", "U", "D"),
            force_main("no head", "V", "E"),
            pipe("unknown", "E", "F"),
            pipe("metered", "F", "G", flow="85 gpm"),
            pipe("below meter", "G", "H"),
        ],
        nodes=[
            station("S", {"flow": "450 gpm"}),
            station("T", {"flow": "800 gpm"}),
            station("U"),
            station("V", {"curve": [["0 cfs", 90], ["2 cfs", 30]]}),
        ],
        loads=[
            {"node": "S", "average_flow": "40 gpm"},
            {"node": "T", "flow": "60 gpm"},
            {"node": "U", "flow": "75 gpm"},
        ],
    ),
    {
        "pipe": {
            "between": {"flow": 450 * GPM},
            # The allowance is on the loads, and not on what the pumps above deliver.
            "larger": {"flow": 0.7 * (450 + 1.2 * 60) * GPM, "pumped_flow": 0.7 * 800 * GPM},
            "smaller": {"pumped_flow": 0.3 * 800 * GPM},
            "fixed": {"flow": 1.2 * 75 * GPM, "pumped_flow": Unknown("pumps")},
            "unknown": {"flow": Unknown("static_head")},
            "below meter": {"flow": 85 * GPM},
        }
    },
    ruleset="emwd",
)


def rain(minutes):
    return 38 / (minutes + 26) ** 0.6


def catchment(node, area, c, minutes):
    return {"node": node, "area": area, "runoff_coefficient": c, "inlet_time": minutes}


def travel(length, flow):
    return length / flow.velocity(flow.normal) / 60


# The rainfall eases slowly, so the whole area gives a higher peak than any quick part of it.
TOP = 4.2 * 0.55 + 1.6 * 0.9
AT_B = 14 + travel(420, Flow(circle(1.75), TOP * rain(14) / 2, 0.006))
MIDDLE = TOP + 3.1 * 0.7
AT_C = AT_B + travel(260, Flow(trapezoid(3), MIDDLE * rain(AT_B) + 2.5, 0.004))
AT_D = AT_C + 90 / ((MIDDLE + 2.4 * 0.6) * rain(AT_C) + 2.5) * (pi * 1.25**2) / 60
ALL = MIDDLE + 2.4 * 0.6 + 1.9 * 0.8

test_the_rational_method = worked(
    storm(
        pipes=[
            pipe("twin", "A", "B", diameter=21, barrels=2, length=420, slope=0.006),
            pipe("side", "S", "C", diameter=18, length=30, slope=0.02),
            pipe("level", "C", "D", diameter=30, length=90, slope=0),
            pipe("last", "D", "E", diameter=36, length=200, slope=0.005),
            pipe("slow inlet", "E", "F", diameter=36),
            pipe("untimed", "F", "G"),
            pipe("fixed", "X", "Y"),
        ],
        channels=[pipe("flume", "B", "C", shape="rectangle", width=3, length=260, slope=0.004)],
        rainfall={"formula": {"a": 38, "b": 26, "c": 0.6}, "return_period": 25},
        loads=[
            catchment("A", 4.2, 0.55, 14),
            catchment("A", 1.6, 0.9, 12.5),
            catchment("B", 3.1, 0.7, 13),
            {"node": "B", "flow": 2.5},
            catchment("S", 2.4, 0.6, 15),
            catchment("D", 1.9, 0.8, 16),
            catchment("E", 11, 0.45, 19),
            {"node": "X", "flow": 3.5},
        ],
    ),
    {
        "load": {
            ("A", 0): {"flow": 4.2 * 0.55 * rain(14), "is_clark": False},
            ("A", 1): {"flow": 1.6 * 0.9 * rain(12.5)},
            ("B", 1): {"flow": 2.5},
        },
        "conduit": {
            # The longer of the two inlet times governs.
            "twin": {
                "time_of_concentration": 14,
                "intensity": rain(14),
                "rational_area": 4.2 + 1.6,
                "flow": TOP * rain(14),
            },
            "flume": {
                "time_of_concentration": AT_B,
                "intensity": rain(AT_B),
                "rational_area": 4.2 + 1.6 + 3.1,
                "flow": MIDDLE * rain(AT_B) + 2.5,
            },
            "level": {"time_of_concentration": AT_C, "rational_area": 8.9 + 2.4},
            # The level pipe has no normal depth, so its travel time is that of full flow.
            "last": {"time_of_concentration": AT_D, "flow": ALL * rain(AT_D) + 2.5},
            "slow inlet": {"time_of_concentration": 19, "flow": (ALL + 4.95) * rain(19) + 2.5},
            "untimed": {"time_of_concentration": Unknown("travel time"), "flow": Unknown("length")},
            "fixed": {"flow": 3.5, "intensity": Unknown("rational method")},
        },
        "site": {0: {"return_period": 25}},
    },
)

# At 6 min, 6/40 of the park contributes beside the paving (HEC-22, Eq. 9.32).
QUICK = 2.6 * 0.9 + 4.4 * 0.25 * 6 / 40

test_a_quick_part = worked(
    storm(
        pipes=[
            pipe("P", "A", "B", diameter=24, length=300, slope=0.007),
            pipe("onward", "B", "C"),
            pipe("whole", "D", "E"),
        ],
        rainfall={"formula": {"a": 38, "b": 26, "c": 0.6}},
        loads=[
            catchment("A", 2.6, 0.9, 6),
            catchment("A", 4.4, 0.25, 40),
            catchment("D", 0.4, 0.9, 6),
            catchment("D", 4.4, 0.25, 40),
        ],
    ),
    {
        "pipe": {
            "whole": {
                "effective_area": 0.4 * 0.9 + 4.4 * 0.25,
                "time_of_concentration": 40,
                "partial_area_governs": False,
            },
            "P": {
                "flow": QUICK * rain(6),
                "governing_time": 6,
                "governing_intensity": rain(6),
                "intensity": rain(40),
                "effective_area": QUICK,
                "partial_area_governs": True,
                "time_of_concentration": 40,
            },
            "onward": {
                "flow": QUICK * rain(6),
                "governing_time": 6,
                "time_of_concentration": 40 + travel(300, Flow(circle(2), QUICK * rain(6), 0.007)),
            },
        }
    },
)

test_a_table_of_rainfall = worked(
    storm(
        pipes=[pipe("P", "A", "B"), pipe("Q", "C", "D")],
        rainfall={"idf": [[5, 4.6], [10, 3.4], [30, 1.9]]},
        loads=[catchment("A", 3.3, 0.65, 14), catchment("C", 2, 0.5, 45)],
    ),
    {
        "pipe": {
            "P": {"intensity": 3.4 - 1.5 * 4 / 20, "flow": 3.3 * 0.65 * 3.1},
            "Q": {"flow": Unknown("an idf table that covers")},
        }
    },
)

test_shares_and_a_restricted_outlet = worked(
    storm(
        pipes=[
            pipe("upper", "A", "B"),
            pipe("lower", "B", "C"),
            pipe("ample", "D", "E"),
            pipe("share", "F", "G", share=0.35),
            pipe("rest", "F", "H"),
        ],
        nodes=[outfall("C") | {"outlet_capacity": 15}, outfall("E") | {"outlet_capacity": 15}],
        loads=[
            {"node": node, "flow": flow}
            for node, flow in {"A": 14, "B": 9, "D": 6, "F": 12}.items()
        ],
    ),
    {
        "load": {"B": {"flow": 9 * 15 / 23}},
        "pipe": {
            "upper": {"flow": 14 * 15 / 23},
            "lower": {"flow": 15},
            "ample": {"flow": 6},
            "share": {"flow": 0.35 * 12, "is_branch": True},
            "rest": {"flow": 0.65 * 12, "is_branch": False},
        },
    },
)

# VTRC 91-R11, Eqs. 1 to 3, for 55 acres at 3 % with a curve number of 78.
LAG = 2100**0.8 * (1000 / 78 - 10 + 1) ** 0.7 / (1900 * 3**0.5)  # hours
SCS_PEAK = 484 * (55 / 640) / (12 / 60 / 2 + LAG) * 1.4
SCS = {"area": 55, "slope": 0.03, "length": 2100, "curve_number": 78}
ACRE_INCH = 43560 / 12  # ft3


def clark_peak(rate, travel, duration, storage):
    """A reservoir fed by a trapezoid of inflow, which is a sum of ramps, in minutes and cfs."""

    def outflow(time):
        corners = ((0, 1), (travel, -1), (duration, -1), (travel + duration, 1))
        ramps = [(max(time - start, 0), sign) for start, sign in corners]
        return rate / travel * sum(s * (t - storage * (1 - exp(-t / storage))) for t, s in ramps)

    return max(outflow(duration + travel * step / 500) for step in range(500))


CLARK = {"time_area": [[4, 6], [14, 15]], "duration": 25, "excess_depth": 0.8}  # 1.5 acres a minute
CLARK_RATE = 21 * 0.8 * ACRE_INCH / (25 * 60)

test_hydrographs = worked(
    storm(
        pipes=[pipe(node, node, "Z") for node in "ABCD"],
        loads=[
            {"node": "A", "hydrograph": [[0, 2], [10, 17], [35, 5], [50, 3]]},
            {"node": "B", "scs": SCS | {"duration": 12, "excess_depth": 1.4}},
            {"node": "C", "clark": CLARK | {"storage": 9}},
            {"node": "D", "clark": CLARK},
        ],
    ),
    {
        "load": {
            "A": {
                "flow": 17,
                "volume": 60 * (10 * 19 / 2 + 25 * 22 / 2 + 15 * 8 / 2),
                "clark_travel_time": Unknown("clark"),
            },
            # The printed dimensionless hydrograph holds the rainfall excess to within 2 %.
            "B": {"flow": SCS_PEAK, "volume": Near(77 * ACRE_INCH, 0.02 * 77 * ACRE_INCH)},
            "C": {
                "is_clark": True,
                "clark_travel_time": 14,
                "flow": Near(clark_peak(CLARK_RATE, 14, 25, 9), 0.005),
                "volume": Near(21 * 0.8 * ACRE_INCH, 30),
            },
            "D": {"flow": Near(clark_peak(CLARK_RATE, 14, 25, 14), 0.005)},
        },
        "pipe": {"B": {"flow": SCS_PEAK}},
    },
)
