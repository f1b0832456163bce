"""What backs a sewer up, how far that reaches, and levels that stand above an open rim."""

from facts.round_pipes import Full
from helpers import outfall, reach
from worked import Unknown, sanitary, storm, worked


def sewer(id_, start, end, invert_up, invert_down, diameter=12):
    return reach(id_, start, end, 300, invert_up, invert_down, diameter=diameter, n=0.013)


def loaded(*flows):
    return [{"node": node, "flow": f"{flow} cfs"} for node, flow in flows]


LOWER = Full(12, 1.3, 300)
test_backwater_dies_out_on_the_way_up = worked(
    sanitary(
        pipes=[
            sewer("top", "A", "B", 109.4, 105.2),
            sewer("middle", "B", "C", 105.1, 101.3),
            sewer("low", "C", "O", 101.2, 100),
            sewer("apart", "D", "P", 104, 101),
        ],
        nodes=[outfall("O", 102.7), outfall("P", 100.8)],
        loads=loaded(("A", 1.3), ("D", 0.7)),
    ),
    {
        "pipe": {
            "low": {"under_backwater": True, "hgl_up": 102.7 + LOWER.friction},
            "middle": {"under_backwater": True},
            "top": {"under_backwater": False},
            "apart": {"under_backwater": False},
        },
        "node": {"B": {"can_back_up": True}, "A": {"can_back_up": False}},
    },
)

# A 12 in pipe at 0.4 % carries 2.25 cfs, and a 36 in one at 0.1 % is half full at 10.5 cfs.
test_an_overloaded_pipe_and_a_deep_trunk = worked(
    sanitary(
        pipes=[
            sewer("above", "A", "B", 104.6, 101.3),
            sewer("overloaded", "B", "O", 101.2, 100),
            sewer("at the invert", "C", "T", 103, 100.4, diameter=8),
            sewer("at the crown", "D", "T", 105, 102.6, diameter=8),
            sewer("trunk", "T", "P", 100.3, 100, diameter=36),
        ],
        nodes=[outfall("O"), outfall("P")],
        loads=loaded(("A", 3.1), ("C", 0.2), ("D", 0.3), ("T", 10)),
    ),
    {
        "pipe": {
            "above": {"under_backwater": True},
            "overloaded": {"under_backwater": False},
            "at the invert": {"under_backwater": True},
            "at the crown": {"under_backwater": False},
        },
        "node": {
            "B": {"can_back_up": True},
            "T": {"can_back_up": False, "piped_share": 0.5 / 10.5, "main_inflow": "at the crown"},
        },
    },
)

test_pipes_that_no_load_reaches = worked(
    sanitary(
        pipes=[
            sewer("flooded", "A", "J", 102.2, 101.3),
            sewer("wetted", "B", "A", 106, 102.3),
            sewer("dry", "C", "B", 109, 106.1),
            sewer("low", "J", "O", 101.2, 100),
        ],
        nodes=[outfall("O", 102.7)],
        loads=loaded(("J", 1.3)),
    ),
    {
        "pipe": {
            "flooded": {"hgl_up": 102.7 + LOWER.friction, "flow": Unknown("a load")},
            "wetted": {"hgl_down": 102.7 + LOWER.friction, "under_backwater": True},
            "dry": {"hgl_down": Unknown("a load"), "under_backwater": False},
        },
        "node": {
            "A": {"water_level": 102.7 + LOWER.friction},
            "B": {"water_level": Unknown("a load")},
        },
    },
)

UPPER_BOUND = " The steady level is an upper bound, as water would spill downstream first."
LINE = [
    sewer("1", "A", "B", 104, 103),
    sewer("2", "B", "C", 103, 102),
    sewer("3", "C", "D", 102, 101),
    sewer("4", "D", "O", 101, 100),
]
test_levels_above_a_rim_that_spills = worked(
    storm(
        pipes=LINE,
        nodes=[
            {"id": "A", "rim": 120},
            {"id": "B", "rim": 107.5},
            {"id": "C", "rim": 107.5, "pressure_cover": True},
            {"id": "D", "rim": 107.5, "kind": "junction"},
            outfall("O", 108),
        ],
        loads=loaded(("A", 1.3)),
    ),
    {
        "node": {
            "A": {"level_is_upper_bound": True, "level_basis": UPPER_BOUND},
            "B": {"level_is_upper_bound": False, "level_basis": ""},
            "C": {"level_is_upper_bound": False},
        }
    },
)

test_a_mild_approach_to_a_drop = worked(
    storm(
        pipes=[sewer("in", "A", "MH", 106.6, 106), sewer("out", "MH", "O", 101, 98)],
        nodes=[{"id": "MH", "diameter": 48}, outfall("O")],
        loads=loaded(("A", 0.9)),
    ),
    {"drop": {"MH": {"supercritical_approach": False}}},
)

# 1.6 cfs is critical at 0.537 ft in 12 in, where its velocity head is 0.215 ft. A right angle costs
# twice that, which nearly fills the pipe, and 2.4 cfs (0.663 ft and 0.293 ft) more than fills it.
test_a_turn_that_may_fill_a_sewer = worked(
    sanitary(
        pipes=[
            sewer("above", "A", "B", 125, 116.1),
            sewer("full", "B", "J", 116, 107) | {"angle": 90},
            sewer("below", "J", "O", 107, 98),
            sewer("nearly", "C", "K", 116, 107) | {"angle": 90},
            sewer("on", "K", "P", 107, 98),
        ],
        nodes=[{"id": "J", "rim": 108.1}, {"id": "B", "rim": 125}, outfall("O"), outfall("P")],
        loads=loaded(("A", 2.4), ("C", 1.6)),
    ),
    {
        "pipe": {
            "full": {"held_by_structure": True, "under_backwater": False},
            "above": {"held_by_structure": False},
            "nearly": {"held_by_structure": False},
        },
        "node": {"J": {"can_back_up": True}, "B": {"can_back_up": False}},
    },
)


def flume(id_, start, end, invert_up, invert_down, height):
    sizes = {"shape": "rectangle", "width": 6, "height": height, "n": 0.013}
    return reach(id_, start, end, 300, invert_up, invert_down, **sizes)


test_the_walls_that_hold_a_node = worked(
    storm(
        pipes=[sewer("side", "S", "K", 104, 101.3) | {"angle_points": [7, -19, 11]}],
        channels=[
            flume("1", "A", "J", 107.6, 107, 3.5),
            flume("2", "J", "K", 103, 101.4, 2.9),
            flume("3", "K", "O", 101.2, 99, 2.6),
        ],
        nodes=[outfall("O")],
        loads=loaded(("A", 100), ("S", 1)),
    ),
    {
        "node": {"J": {"wall_top": 103 + 2.9}, "K": {"wall_top": 101.4 + 2.9}},
        "pipe": {"side": {"largest_angle_point": 19}},
    },
)
