"""A study's printed figures, beside the computed ones."""

from math import pi

from helpers import outfall, reach
from textbook import full_pipe
from worked import Unknown, storm, worked

HGL = 106.3 + 250 * full_pipe(14, 1.5)[2]  # 110.74 ft
GPM = 231 / 12**3 / 60  # cfs

# The pipe and its upstream node have the same id, which must not confuse their figures.
SITE = storm(
    pipes=[
        reach("0", "X", "Y", 100, 50, 49, diameter=12),
        reach("1", "1", "2", 250, 102.5, 101.2, diameter=18, flow=14),
    ],
    nodes=[outfall("2", 106.3)],
)

test_figures_of_pipes = worked(
    SITE,
    {
        "figure": {
            ("1", 0): {
                "quantity": "flow",
                "unit": "gpm",
                "printed": 6280,
                "last_digit": 1,
                "computed": 14 / GPM,
                "is_level": False,
                "by_other_method": False,
            },
            ("1", 1): {
                "quantity": "full velocity",
                "printed": 7.92,
                "last_digit": 0.01,
                "computed": 14 / (pi * 0.75**2),
                "is_level": False,
            },
            # A level printed as 33.9 m may have been as low as 33.85 m.
            ("1", 2): {
                "quantity": "hgl up",
                "unit": "m",
                "computed": HGL * 0.3048,
                "is_level": True,
                "level_error": 33.85 / 0.3048 - HGL,
            },
            ("1", 3): {"is_level": True, "level_error": 0},
            ("0", 0): {"computed": Unknown("a load"), "level_error": Unknown("a load")},
        }
    },
    submitted="""
        pipe,flow (gpm),full velocity (ft/s),hgl up (m),hgl down (ft)
        1,6280,7.92,33.9,106
        0,,,15.5,
    """,
)

test_figures_of_nodes = worked(
    SITE,
    {"figure": {"1": {"computed": HGL, "is_level": True, "level_error": HGL - 110.255}}},
    submitted="""
        node,hgl (ft)
        1,110.25
    """,
)
