"""Places where a site's own conduits cross."""

from helpers import reach
from worked import sanitary, worked

PLACES = {"A": (0, 0), "B": (200, 0), "D": (38, 16), "E": (98, -64)}
PLACES |= {"F": (120, 50), "G": (120, -1), "H": (150, 30), "I": (150, -10)}
OLD = {"status": "existing"}

# R crosses a quarter of the way along P, at a fifth of its own length. S ends on P, and joins it.
test_conduits_that_cross_each_other = worked(
    sanitary(
        [
            reach("P", "A", "B", 200, 106, 104, diameter=12, wall=1.2) | OLD,
            reach("S", "F", "G", 51, 105, 104.8, diameter=6),
            reach("R", "D", "E", 100, 103, 102, diameter=18, wall=2.4),
            reach("T", "H", "I", 40, 105.5, 105.1, diameter=6) | OLD,
        ],
        [{"id": id_, "x": x, "y": y} for id_, (x, y) in PLACES.items()],
        utilities="none",
    ),
    {
        "conduit_crossing": {
            0: {"pipe": "R", "other": "P", "existing": False, "clearance": 105.4 - (102.8 + 1.7)},
            1: {"pipe": "T", "existing": True, "clearance": 105.2 - (104.5 + 1.1)},
        }
    },
)

# X crosses Y just past the manhole K, so it passes under both. Z cuts the wall of the manhole J.
NODES = {"J": (0, 0), "K": (100, 0), "L": (200, 0), "M": (100.8, 30), "N": (100.8, -10)}
NODES |= {"O": (-2.2, 20), "Q": (-2.2, -20)}
test_conduits_that_pass_structures = worked(
    sanitary(
        [
            reach("W", "J", "K", 100, 106, 104, diameter=12),
            reach("Y", "K", "L", 100, 103.8, 102.8, diameter=12),
            reach("X", "M", "N", 40, 102.4, 102, diameter=6),
            reach("Z", "O", "Q", 40, 109, 108, diameter=12),
        ],
        [{"id": id_, "x": x, "y": y, "rim": 113, "diameter": 48} for id_, (x, y) in NODES.items()],
        utilities="none",
    ),
    {
        "conduit_crossing": {
            0: {"pipe": "Y", "clearance": 103.792 - 102.6},
            1: {"pipe": "X", "other": None, "clearance": 103.8 - 102.6},
            2: {"pipe": "Z", "clearance": 2.2 - 2.5},
        }
    },
)
