"""Losses where full pipes turn, change size, divide or begin (LACFCD B-2.3 and B-3.2)."""

from facts.round_pipes import Full, G
from helpers import outfall, pipe
from worked import Unknown, storm, worked

TAILWATER, FLOW = 109.6, 27
KINDS = ("friction", "junction", "transition", "manhole", "angle_point", "branch", "trashrack")


def rack_loss(flow, net_area, gross_area):
    """F-2, with half of the net area clogged."""
    ratio = net_area / 2 / gross_area
    return (1.45 - 0.45 * ratio - ratio**2) * (flow / (net_area / 2)) ** 2 / (2 * G)


def through(inlet, outlet, node, losses, angle=0, ruleset="lacfcd", step=0.3):
    """The energy line above node J is that below it plus the losses."""
    site = storm(
        pipes=[
            inlet.pipe("M", "A", "J", 101.4, 100.4 + step, angle=angle),
            outlet.pipe("P", "J", "O", 100.4, 99.8),
        ],
        nodes=[{"id": "J", **node}, outfall("O", TAILWATER)],
        loads=[{"node": "A", "flow": FLOW}],
    )
    below = TAILWATER + outlet.friction
    energy = below + outlet.velocity_head + sum(losses.values())
    above = energy - inlet.velocity_head
    at_node = {f"{kind}_loss": losses.get(kind, 0) for kind in (*KINDS, "drop")}
    at_node |= dict.fromkeys(
        ("hgl", "water_level", "design_hgl", "design_level"), max(above, below)
    )
    table = {"A": {"hgl": above + inlet.friction}, "J": at_node | {"egl": energy}}
    return worked(site, {"node": table}, ruleset)


SMALL, LARGE = Full(24, FLOW, 130), Full(33, FLOW, 210)
HEAD, CHANGE = SMALL.velocity_head, SMALL.velocity_head - LARGE.velocity_head
MEAN_SLOPE = (SMALL.friction_slope + LARGE.friction_slope) / 2

test_a_manhole_at_a_turn = through(
    SMALL,
    SMALL,
    {"diameter": 54},
    {
        "friction": 4.5 * SMALL.friction_slope,
        "manhole": 0.05 * HEAD,
        "angle_point": 0.0033 * 25 * HEAD,
    },
    angle=25,
)

test_a_step_in_the_invert_loses_nothing = through(SMALL, SMALL, {"kind": "point"}, {})

test_a_trashrack_on_the_line = through(
    SMALL,
    SMALL,
    {"kind": "point", "trashrack": {"net_area": 9, "gross_area": 13}},
    {"trashrack": rack_loss(FLOW, 9, 13)},
)

# The walls are at atan(0.375 / 7) = 3.1 degrees.
test_a_gradual_contraction = through(
    LARGE, SMALL, {"length": 7}, {"friction": 7 * MEAN_SLOPE, "transition": 0.1 * CHANGE}
)
test_a_gradual_expansion = through(
    SMALL, LARGE, {"length": 7}, {"friction": 7 * MEAN_SLOPE, "transition": 0.2 * CHANGE}
)

# At atan(0.375 / 1.2) = 17.4 degrees, the loss is three times as much.
test_a_short_contraction_at_a_turn = through(
    LARGE,
    SMALL,
    {"length": 1.2},
    {
        "friction": 1.2 * MEAN_SLOPE,
        "transition": 3 * 0.1 * CHANGE,
        "angle_point": 0.0033 * 14 * HEAD,
    },
    angle=14,
)

TWIN = Full(24, FLOW, 160, barrels=2)
test_an_abrupt_expansion_into_two_barrels = through(
    SMALL, TWIN, {"kind": "point"}, {"transition": 5 * 0.2 * (HEAD - TWIN.velocity_head)}, step=0
)

OWN_COEFFICIENTS = """
    format: 1
    id: own
    title: Losses by energy alone
    extends: basic
    documents: {notes: {title: Design notes}}
    methods:
      losses:
        cite: {document: notes, section: Losses}
        summary: Every structure is balanced by energy.
        bend: 0
        manholes: 0
        angle_points: 0
        branch: 0
        starts_full: false
        pier_factor: 1
        balance: '"energy"'
        speeding: 0.15
        slowing: 0.45
        junction: 0.35
        manhole: 0.08
        deflection: 0.03
        trashrack: if(kind == "manhole", 0.27 ft, 0)
        entrance: if(kind == "manhole", 0.5, 0.9)
"""
test_a_rulesets_own_coefficients = through(
    LARGE,
    SMALL,
    {"length": 7},
    {
        "friction": 7 * MEAN_SLOPE,
        "junction": 0.35 * HEAD,
        "transition": 0.15 * CHANGE,
        "manhole": 0.08 * HEAD,
        "angle_point": 0.03 * HEAD,
        "trashrack": 0.27,
    },
    ruleset=OWN_COEFFICIENTS,
)

# At 60 degrees, B-3.2 gives 0.59 for 30 % of the flow and 0.54 for 50 %.
BRANCH, ONWARD = Full(21, 0.36 * FLOW, 95), Full(33, 0.64 * FLOW, 150)
BRANCH_LOSS = (0.59 - 0.05 * 0.06 / 0.2) * BRANCH.velocity_head
BRANCH_ENERGY = TAILWATER + BRANCH.friction + BRANCH.velocity_head + BRANCH_LOSS
test_a_branch_that_needs_more_head_than_the_main = worked(
    storm(
        pipes=[
            LARGE.pipe("M", "A", "J", 101.4, 100.7),
            BRANCH.pipe("B", "J", "O1", 100.6, 100.1, share=0.36, branch_angle=60),
            ONWARD.pipe("P", "J", "O2", 100.4, 99.8, share=0.64),
        ],
        nodes=[{"id": "J", "kind": "junction"}, outfall("O1", TAILWATER), outfall("O2", 109.9)],
        loads=[{"node": "A", "flow": FLOW}],
    ),
    {
        "node": {
            "A": {"hgl": BRANCH_ENERGY - LARGE.velocity_head + LARGE.friction},
            "J": {
                "branch_loss": BRANCH_LOSS,
                "drop_loss": 0,
                "hgl": 109.9 + ONWARD.friction,
                "egl": BRANCH_ENERGY,
                "headwater": max(
                    TAILWATER + BRANCH.friction + 1.2 * BRANCH.velocity_head,
                    109.9 + ONWARD.friction + 1.2 * ONWARD.velocity_head,
                ),
            },
        }
    },
    "lacfcd",
)

# Still water must supply the velocity head, and 0.2 of it more for the entrance (D-2.3.1).
AT_OUTFALL = TAILWATER + rack_loss(FLOW, 17, 22)
AT_BASIN = AT_OUTFALL + SMALL.friction
AT_INLET = AT_BASIN + 0.05 * HEAD + SMALL.friction
HEADWATER = AT_INLET + 1.2 * HEAD + rack_loss(FLOW, 11, 14)
test_an_inlet_and_an_outfall_with_trashracks = worked(
    storm(
        pipes=[SMALL.pipe("M", "I", "J", 101.4, 100.7), SMALL.pipe("P", "J", "O", 100.4, 99.8)],
        nodes=[
            {"id": "I", "kind": "inlet", "trashrack": {"net_area": 11, "gross_area": 14}},
            outfall("O", TAILWATER) | {"trashrack": {"net_area": 17, "gross_area": 22}},
        ],
        loads=[{"node": "I", "flow": FLOW}],
    ),
    {
        "node": {
            "I": {
                "hgl": AT_INLET,
                "headwater": HEADWATER,
                "water_level": HEADWATER,
                "egl": HEADWATER,
                "design_level": HEADWATER,
                "design_hgl": AT_INLET,
                "level_basis": "",
                "hgl_basis": "",
                "simulated": False,
                "peak_hgl": Unknown("a simulation"),
                "flood_volume": Unknown("a simulation"),
                "trashrack_loss": rack_loss(FLOW, 11, 14),
                "junction_loss": Unknown("an inlet"),
                "drop_loss": Unknown("an inlet"),
            },
            "J": {"headwater": AT_BASIN + 1.2 * HEAD, "water_level": AT_BASIN + 0.05 * HEAD},
            "O": {
                "hgl": AT_OUTFALL,
                "egl": AT_OUTFALL + HEAD,
                "trashrack_loss": rack_loss(FLOW, 17, 22),
                "headwater": Unknown("an outlet"),
                "drop_loss": Unknown("an outlet"),
            },
        }
    },
    "lacfcd",
)

test_no_level_is_known_above_a_pipe_with_no_inverts = worked(
    storm(
        pipes=[
            SMALL.pipe("M", "A", "J", 101.4, 100.7),
            pipe("P", "J", "O", diameter=24, length=80),
        ],
        nodes=[outfall("O", TAILWATER)],
        loads=[{"node": "A", "flow": FLOW}],
    ),
    {
        "node": {
            "A": dict.fromkeys(("hgl", "egl", "headwater", "design_level"), Unknown("invert")),
            "J": dict.fromkeys(("water_level", "manhole_loss", "has_jump"), Unknown("invert")),
            "O": {"hgl": TAILWATER},
        }
    },
)

test_a_rulesets_own_entrance_loss = worked(
    storm(
        pipes=[SMALL.pipe("P", "I", "O", 100.4, 99.8)],
        nodes=[{"id": "I", "kind": "inlet"}, outfall("O", TAILWATER) | {"kind": "manhole"}],
        loads=[{"node": "I", "flow": FLOW}],
    ),
    {"node": {"I": {"headwater": TAILWATER + 0.27 + SMALL.friction + 1.9 * HEAD}}},
    OWN_COEFFICIENTS,
)

# At 90 degrees, B-3.2 gives 0.76 for 30 % of the flow and 0.74 for 50 %.
test_a_branch_with_no_angle_loses_what_a_right_angle_does = worked(
    storm(
        pipes=[
            LARGE.pipe("M", "A", "J", 101.4, 100.7),
            BRANCH.pipe("B", "J", "O1", 100.6, 100.1, share=0.36),
            ONWARD.pipe("P", "J", "O2", 100.4, 99.8, share=0.64),
        ],
        nodes=[{"id": "J", "kind": "junction"}, outfall("O1", TAILWATER), outfall("O2", 109.9)],
        loads=[{"node": "A", "flow": FLOW}],
    ),
    {"node": {"J": {"branch_loss": (0.76 - 0.02 * 0.06 / 0.2) * BRANCH.velocity_head}}},
    "lacfcd",
)
