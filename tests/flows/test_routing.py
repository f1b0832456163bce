"""Flows through loops, pipes that no load reaches, and forks."""

from math import pi

from helpers import outfall, pipe
from worked import Near, Unknown, sanitary, storm, worked


def drain(ends, **fields):
    return pipe(ends, *ends, diameter=24, slope=0.01, length=100) | fields


test_a_given_flow_stands_below_a_loop = worked(
    storm(
        [drain("AB"), drain("BA", share=0.5), drain("BC"), drain("CD", flow=4)],
        loads=[{"node": "A", "flow": 3}],
    ),
    {"pipe": {"BC": {"flow": Unknown("no loop")}, "CD": {"flow": 4}}},
)

test_only_what_a_load_reaches_has_a_flow = worked(
    storm([drain("AB"), drain("BC")], loads=[{"node": "B", "flow": 3}]),
    {"node": {"A": {"inflow": Unknown("a load")}, "B": {"inflow": 3}, "C": {"inflow": 3}}},
)

test_a_given_flow_in_a_pipe_with_no_load_above_it = worked(
    storm([drain("AB", flow=3), drain("BC"), drain("DE", flow=0)]),
    {"pipe": {"BC": {"flow": 3}}},
)

# EMWD adds 20 % at a station, to a peak that is given as well as to one that is computed.
test_the_allowance_on_a_given_peak = worked(
    sanitary(
        [drain("AL")],
        [{"id": "L", "kind": "lift_station"}],
        loads=[{"node": "A", "flow": "2 cfs"}],
    ),
    {"node": {"L": {"station_flow": 2.4}}},
    "emwd",
)

RAIN = {"idf": [[10, 6], [30, 2], [600, 1]]}
ACRE = {"area": 2, "runoff_coefficient": 0.5, "inlet_time": 10}

test_runoff_keeps_its_peak_and_its_working_through_two_forks = worked(
    storm(
        [
            *(drain("AB", share=0.8), drain("AX")),
            *(drain("BC", share=0.5), drain("BY")),
            *(drain("CD"), drain("EF")),
        ],
        loads=[{"node": "A"} | ACRE, {"node": "E"} | ACRE | {"inlet_time": None}],
        rainfall=RAIN,
    ),
    {
        "pipe": {
            "AB": {"flow": 4.8, "effective_area": 0.8, "partial_area_governs": False},
            "CD": {
                **{"flow": 2.4, "effective_area": 0.4, "governing_time": 10},
                "partial_area_governs": False,
            },
            "EF": {"flow": Unknown("inlet_time")},
        }
    },
)

# The whole gives 2 x 1.1 cfs after 30 min, and the quick part 6 x (1 + 0.1 / 3) after 10 min.
test_a_quick_part_that_governs = worked(
    storm(
        [drain("AB")],
        loads=[{"node": "A"} | ACRE, {"node": "A"} | ACRE | {"area": 0.2, "inlet_time": 30}],
        rainfall=RAIN,
    ),
    {"pipe": {"AB": {"flow": 6.2, "partial_area_governs": True}}},
)

test_even_rain_is_worked_on_the_whole_area_and_its_time = worked(
    storm(
        [drain("AB", length=1e-3), drain("BC")],
        loads=[{"node": "A"} | ACRE | {"inlet_time": 20}, {"node": "B"} | ACRE | {"area": 1e-13}],
        rainfall={"idf": [[10, 3], [60, 3]]},
    ),
    {"pipe": {"BC": {"flow": 3, "governing_time": 20, "partial_area_governs": False}}},
)

test_a_quick_part_is_tried_no_shorter_than_the_first_row = worked(
    storm(
        [drain("AB")],
        loads=[
            {"node": "A"} | ACRE | {"inlet_time": 4},
            {"node": "A"} | ACRE | {"area": 0.2, "inlet_time": 30},
        ],
        rainfall=RAIN,
    ),
    {"pipe": {"AB": {"flow": 6.2, "governing_time": 10}}},
)


def restricted(to_o, to_p, expected):
    """10 cfs divides at B, and the outfall O takes 4 cfs."""
    site = storm(
        [drain("AB"), drain("BO", **to_o), drain("BP", **to_p)],
        nodes=[outfall("O") | {"outlet_capacity": 4}, outfall("P")],
        loads=[{"node": "A", "flow": 10}],
    )
    return worked(site, {"pipe": {"AB": {"flow": Near(expected, 1e-4)}}})


test_a_given_flow_is_no_other_way_out = restricted({}, {"flow": 2}, 4 + 2)
test_nor_is_an_outlet_with_no_share = restricted({"share": 1}, {}, 10 * 4 / 10)
test_a_share_is_another_way_out = restricted({}, {"share": 0.2}, 10)
test_of_given_flows_the_main_outlets_counts = restricted(
    {"flow": 8, "diameter": 30}, {"flow": 2}, 5
)
test_a_given_flow_to_the_outfall_cuts_nothing_above = restricted({"flow": 8}, {}, 10)


def travel(velocity, **fields):
    """6 cfs of runoff takes 100 ft at a velocity, in pipes of 24 in."""
    site = storm([drain("AB", **fields), drain("BC")], loads=[{"node": "A"} | ACRE], rainfall=RAIN)
    return worked(site, {"pipe": {"BC": {"time_of_concentration": 10 + 100 / velocity / 60}}})


# Half full, a pipe has half the capacity and the same velocity as it has flowing full.
HALF_FULL = (0.013 * 6 / pi / 1.486 / 0.5 ** (2 / 3)) ** 2
test_travel_in_twin_barrels = travel(6 / pi, barrels=2, slope=HALF_FULL)
test_travel_up_an_adverse_slope = travel(6 / pi, slope=-0.01)
test_travel_in_a_force_main = travel(6 / pi, kind="force_main")

test_every_piece_of_a_connector_takes_the_basins_own_peak = worked(
    storm(
        [drain("KP"), drain("PJ"), drain("AJ"), drain("JO")],
        nodes=[{"id": "K", "kind": "catch_basin"}, {"id": "P", "kind": "point"}],
        loads=[{"node": "K", "subarea": "S", "area": 2}, {"node": "A", "flow": 10}],
        subareas=[{"id": "S", "area": 2, "peak_flow": 5, "added_flow": 3}],
    ),
    {"pipe": {"KP": {"flow": 5}, "PJ": {"flow": 5}, "JO": {"flow": 13}}},
)
