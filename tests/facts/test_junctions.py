"""Levels and losses where flows join in full pipes, by Thompson's equation (LACFCD, page F-5)."""

from math import cos, radians

from facts.round_pipes import Full, G, critical_depth, segment
from helpers import outfall
from worked import bisect, storm, worked

TAILWATER = 108.3
LENGTH = 6.5  # of the junction


def momentum(flow, area, angle=0):
    return flow**2 / area * cos(radians(angle)) / G


def friction(main, outlet):
    return LENGTH * (main.friction_slope + outlet.friction_slope) / 2


def thompson(main, outlet, angle, lateral_momentum):
    """dy (A1 + A2) / 2 = (Q2 V2 - Q1 V1 cos a - Q3 V3 cos theta) / g, and then the friction."""
    arriving = momentum(main.flow, main.area, angle) + lateral_momentum
    change = momentum(outlet.flow, outlet.area) - arriving
    return change / ((main.area + outlet.area) / 2) + friction(main, outlet)


def junction(main, outlet, angle, loads, pipes=(), outlet_flow=None, **fields):
    return storm(
        pipes=[
            *pipes,
            main.pipe("M", "A", "J", 101.4, 100.7, angle=angle),
            outlet.pipe("P", "J", "O", 100.4, 99.8, flow=outlet_flow),
        ],
        nodes=[
            {"id": "J", "kind": "junction", "length": LENGTH, **fields},
            outfall("O", TAILWATER),
        ],
        loads=[{"node": "A", "flow": main.flow}, *loads],
    )


def lateral(flow, inches, invert, angle):
    details = {"diameter": inches, "invert": invert, "angle": angle}
    return {"node": "J", "flow": flow, "lateral": details}


def levels(main, outlet, rise, rack=0):
    """What follows when the HGL just above the junction is `rise` over that just below it."""
    below = TAILWATER + outlet.friction
    above = below + rise
    energy_above, energy_below = above + main.velocity_head, below + outlet.velocity_head
    return {
        "A": {"hgl": above + main.friction},
        "J": {
            "hgl": max(above, below),
            "water_level": max(above, below),
            "egl": max(energy_above, energy_below),
            "has_jump": False,
            "friction_loss": friction(main, outlet),
            "junction_loss": energy_above - energy_below - friction(main, outlet) - rack,
            "trashrack_loss": rack,
            "transition_loss": 0,
            "manhole_loss": 0,
            "angle_point_loss": 0,
            "branch_loss": 0,
            "drop_loss": 0,
        },
    }


MAIN, OUTLET = Full(30, 22, 170), Full(36, 40, 140)
TWIN, SINGLE = Full(15, 11, 60, barrels=2), Full(18, 7)
RISE = thompson(MAIN, OUTLET, 20, momentum(11, TWIN.area, 40) + momentum(7, SINGLE.area, 55))

test_a_turning_main_with_a_twin_lateral_and_a_load = worked(
    junction(
        MAIN,
        OUTLET,
        20,
        [{"node": "B", "flow": 11}, lateral(7, 18, 101.1, -55)],
        [TWIN.pipe("L", "B", "J", 101.9, 101.3, angle=40)],
    ),
    {
        "node": levels(MAIN, OUTLET, RISE)
        | {"B": {"hgl": TAILWATER + OUTLET.friction + RISE + TWIN.friction}}
    },
    "lacfcd",
)

# The water slows so much that the HGL rises in the direction of flow.
NARROW, WIDE = Full(18, 31, 90, barrels=2), Full(36, 54, 140, barrels=3)
test_several_barrels_and_a_recovery_of_pressure = worked(
    junction(NARROW, WIDE, 10, [lateral(23, 24, 100.9, 30)]),
    {"node": levels(NARROW, WIDE, thompson(NARROW, WIDE, 10, momentum(23, Full(24, 23).area, 30)))},
    "lacfcd",
)

AREA_21 = Full(21, 18).area
test_a_lateral_that_points_upstream = worked(
    junction(MAIN, OUTLET, 0, [lateral(18, 21, 101.1, 125)]),
    {"node": levels(MAIN, OUTLET, thompson(MAIN, OUTLET, 0, momentum(18, AREA_21, 125)))},
    "lacfcd",
)

# F-2, with half of the 15 ft2 clogged: K = 1.45 - 0.45 r - r^2, on the velocity through the rest.
RACK = (1.45 - 0.45 * 7.5 / 19 - (7.5 / 19) ** 2) * (40 / 7.5) ** 2 / (2 * G)
WITH_RACK = thompson(MAIN, OUTLET, 20, momentum(18, AREA_21, 35)) + RACK
test_a_trashrack_in_a_junction = worked(
    junction(
        MAIN, OUTLET, 20, [lateral(18, 21, 101.1, 35)], trashrack={"net_area": 15, "gross_area": 19}
    ),
    {"node": levels(MAIN, OUTLET, WITH_RACK, RACK)},
    "lacfcd",
)

# The laterals peak at 15 and 9 cfs, but the outlet gains only 18, so each brings 3/4 of its peak.
PART = momentum(0.75 * 15, AREA_21, 35) + momentum(0.75 * 9, SINGLE.area, 60)
test_laterals_whose_peaks_add_to_more_than_the_outlet_gains = worked(
    junction(
        MAIN, OUTLET, 20, [lateral(15, 21, 101.1, 35), lateral(9, 18, 101.2, 60)], outlet_flow=40
    ),
    {"node": levels(MAIN, OUTLET, thompson(MAIN, OUTLET, 20, PART))},
    "lacfcd",
)

UNAIDED = {"node": levels(MAIN, OUTLET, thompson(MAIN, OUTLET, 20, 0))}
test_a_lateral_with_no_angle_brings_no_momentum = worked(
    junction(MAIN, OUTLET, 20, [lateral(18, 21, 101.1, None)]), UNAIDED, "lacfcd"
)

# The HGL below the junction is 108.80, and that above it is over 109.2.
test_a_lateral_above_the_outlets_water_brings_no_momentum = worked(
    junction(MAIN, OUTLET, 20, [lateral(18, 21, 108.9, 35)]), UNAIDED, "lacfcd"
)


def with_a_part_full_lateral(invert):
    """A 36 in lateral's area is taken at the mean of the two levels, or else at critical depth."""

    def excess(rise):
        depth = max(TAILWATER + OUTLET.friction + rise / 2 - invert, critical_depth(3, 18))
        return thompson(MAIN, OUTLET, 20, momentum(18, segment(3, depth)[0], 35)) - rise

    return worked(
        junction(MAIN, OUTLET, 20, [lateral(18, 36, invert, 35)]),
        {"node": levels(MAIN, OUTLET, bisect(excess, -1, 1.5))},
        "lacfcd",
        rel=1e-5,
    )


test_a_lateral_that_is_two_thirds_under_water = with_a_part_full_lateral(107.0)
test_a_lateral_at_critical_depth = with_a_part_full_lateral(108.4)
