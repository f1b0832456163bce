"""Crossings, parallel runs and utilities at structures, worked by hand."""

import math

from helpers import reach
from worked import Unknown, sanitary, storm, worked

JOINT = """
    id: own
    title: Own
    extends: basic
    documents: {d: {title: D}}
    rules:
      - {id: apart, title: A, severity: violation, cite: {document: d, section: "1"},
         for: parallel_run, check: horizontal >= 10 ft or vertical >= 18 in}
"""


def line(**fields):
    """300 ft due east, falling from 103 to 100. Outside, it is 1.2 ft across."""
    return reach("P", "A", "B", 300, 103, 100, **{"diameter": 12, "wall": 1.2} | fields)


def main(id_="W", **fields):
    """Outside, it is 0.6 ft across: from 0.05 ft under its invert to 0.55 ft over it."""
    return {"id": id_, "kind": "water", "diameter": 6, "wall": 0.6} | fields


NODES = [{"id": "A", "x": 0, "y": 0, "rim": 111, "diameter": 48}, {"id": "B", "x": 300, "y": 0}]


def beside(*utilities, **fields):
    return sanitary([line(**fields)], NODES, utilities=list(utilities))


test_stated_crossings = worked(
    beside(
        main("under", crosses="P", at=250, invert=98.2, kind="gas", status="existing"),
        main("over", crosses="P", at=120, invert=104.2, angle=110, material="DI", encased=True),
        main("through", crosses="P", at=200, invert=101.9),
        main("level unknown", crosses="P", at=280),
        main("place unknown", crosses="P", invert=120),
        encasement="casing",
        encased_along=[[108, 135], [260, 270]],
        status="existing",
    ),
    {
        "crossing": {
            0: {
                **{"utility": "over", "kind": "water", "diameter": 6, "material": "DI"},
                **{"station": 120, "angle": 70, "utility_invert": 104.2, "pipe_invert": 101.8},
                **{"clearance": 104.15 - 102.9, "vertical": 104.15 - 102.9, "utility_above": True},
                **{"encased": True, "encasement": "casing", "encased_length": 12, "pipe": "P"},
                **{"utility_encased": True, "status": "proposed", "existing": False},
                "listed": True,
            },
            1: {"clearance": 101.85 - 102.1, "utility_above": True, "angle": Unknown("angle")},
            2: {
                **{"kind": "gas", "clearance": 100.4 - 98.75, "vertical": 98.15 - 101.6},
                **{"utility_above": False, "encased": False, "encasement": "none"},
                **{"encased_length": 0, "utility_encased": False, "status": "existing"},
                "existing": True,
            },
            3: {"clearance": Unknown("the utility's invert"), "station": 280},
            4: {"clearance": Unknown("'at'"), "station": Unknown("'at'")},
        },
        "pipe": {"P": {"crossings": ["P"], "parallel_runs": []}},
    },
)

test_drawn_crossings = worked(
    beside(
        # It crosses three times: on the skew, square at a vertex, and at the lower manhole.
        main(path=[[20, -30, 105], [100, 30, 107], [150, 30, 107], [150, 0, 106], [150, -40, 105]]),
        main("end", path=[[300, -50, 97], [300, 50, 98]]),
        encasement="concrete",
    ),
    {
        "crossing": {
            0: {
                **{"station": 60, "angle": math.degrees(math.atan(3 / 4)), "utility_invert": 106},
                **{"clearance": 105.95 - 103.5, "encased_length": 60, "encasement": "concrete"},
            },
            1: {"station": 150, "angle": 90, "clearance": 105.95 - 102.6},
            2: {"station": 300, "clearance": 99.9 - 98.05, "utility": "end", "encased": True},
        },
        "parallel_run": {},
        "pipe": {"P": {"parallel_runs": []}},
    },
)

# Two boxes span 2 x (4 + 2 x 0.5) = 10 ft. The main falls 0.1 a foot, so at their edge by 0.5 ft.
test_a_flat_top_is_nearest_at_its_edge = worked(
    storm(
        [reach("P", "A", "B", 300, 103, 100, shape="box", width=4, height=3, wall=6, barrels=2)],
        nodes=NODES,
        utilities=[
            main(path=[[100, -20, 110], [100, 20, 106]]),
            # A duct bank is 6 ft wide, and the box is 0.03 ft higher under its upstream edge.
            {"id": "E", "kind": "electric", "width": 6, "height": 2, "crosses": "P", "at": 200}
            | {"invert": 107},
            main("along", path=[[210, 14], [290, 14]]),
        ],
    ),
    {
        "crossing": {0: {"clearance": 107.45 - 105.5}, 1: {"clearance": 107 - 104.53}},
        "parallel_run": {0: {"horizontal": 14 - 5 - 0.3, "vertical": Unknown("invert")}},
    },
)

test_a_channel_is_as_wide_as_its_top = worked(
    storm(
        channels=[reach("P", "A", "B", 300, 103, 100, shape="trapezoid", width=4, height=3)
                  | {"side_slope": 2}],
        nodes=NODES,
        utilities=[main(crosses="P", at=100, invert=99), main(beside="P", offset=21)],
    ),
    {"crossing": {0: {"clearance": 102 - 99.55}}, "parallel_run": {0: {"horizontal": 21 - 8.3}}},
)  # fmt: skip

test_parallel_runs = worked(
    beside(
        # It closes from 20.9 to 5.9 ft, so it is within 10 ft, clear, from station 200 on.
        main("closing", path=[[0, 20.9, 101], [300, 5.9, 107]], material="PVC", encased=True),
        main("stated", beside="P", offset=7, at=50, length=100, invert=100, invert_end=99.5),
        main("crosses first", path=[[40, 30, 106], [40, -6, 106], [240, -6, 106]]),
        main("stops short", path=[[90, 40, 104], [90, 3, 104]], status="existing", kind="gas"),
        main("on top", path=[[250, 0, 101.8], [280, 0, 101]]),
        {"id": "well", "kind": "well", "path": [[312, 16]]},
        encasement="concrete",
        encased_along=[[190, 300]],
        status="existing",
    ),
    {
        "parallel_run": {
            0: {
                **{"utility": "closing", "horizontal": 5, "station": 300, "length": 100},
                **{"vertical": 104.95 - 102.1, "vertical_clearance": 104.95 - 102.1},
                **{"utility_above": True, "angle": math.degrees(math.atan(0.05)), "pipe": "P"},
                **{"utility_invert": 107, "pipe_invert": 100, "diameter": 6, "material": "PVC"},
                **{"encased": True, "encasement": "concrete", "utility_encased": True},
                **{"kind": "water", "status": "proposed", "existing": False, "listed": True},
            },
            1: {
                **{"horizontal": 6.1, "length": 100, "station": 50, "vertical": 99.95 - 103.6},
                **{"vertical_clearance": 101.4 - 100.05, "utility_above": False},
                **{"clearance": math.hypot(7, 102 - 99.75) - 0.9, "encased": False},
                **{"encasement": "none", "utility_encased": False},
            },
            2: {"horizontal": 5.1, "length": 200, "vertical": 105.95 - 103.7},
            3: {"horizontal": 2.1, "length": 0, "angle": 90, "kind": "gas", "existing": True}
            | {"status": "existing"},
            4: {"horizontal": -0.9, "clearance": 100.95 - 101.3, "length": 30},
            5: {"horizontal": 20 - 0.6, "kind": "well"},
        },
        "crossing": {0: {"utility": "crosses first", "station": 40}},
        "pipe": {"P": {"parallel_runs": ["P"]}},
    },
    JOINT,
    rel=1e-5,
)

test_utilities_at_a_manhole = worked(
    beside(
        main("clips", path=[[-1.9, -30], [-1.9, 30]], invert=106),
        main("under", path=[[-1, -30], [-1, 30]], invert=100, kind="gas", status="existing"),
        main("at B", path=[[301.5, -30], [301.5, 30]], invert=105),
    )
    | {"nodes": [NODES[0] | {"status": "existing"}, NODES[1]]},
    {
        "utility_at_node": {
            0: {"clearance": 1.9 - 2.3, "kind": "water", "node": "A", "existing": False},
            1: {"clearance": 103 - 100.55, "kind": "gas", "existing": True},
            2: {"clearance": Unknown("diameter"), "node": "B"},
        }
    },
)

test_utilities_that_are_left_out = worked(
    sanitary([line()], NODES, name="none listed"),
    {
        subject: {"P": {"listed": False, "kind": Unknown("utilities: none"), "pipe": "P"}}
        for subject in ("crossing", "parallel_run")
    },
)

# The main climbs 0.02 a foot, so it is lowest, against the pipe, at the upstream end.
test_a_run_is_measured_opposite_the_pipe = worked(
    beside(
        main("longer", path=[[-100, 5, 104], [400, 5, 114]]),
        main("in legs", path=[[-100, 5, 104], [-2, 5, 105.96], [400, 5, 114]]),
        main("to the end", beside="P", offset=5, at=100, invert=106, invert_end=102),
        # Square to the pipe, it is lowest where it first comes within 10 ft of its end.
        main("past the end", path=[[-6, -20, 100], [-6, 20, 108]]),
        main("no size", beside="P", offset=5, diameter=None),
    ),
    {
        "parallel_run": {
            0: {"vertical": 105.95 - 104.1, "length": 300},
            1: {"vertical": 105.95 - 104.1, "length": 300},
            2: {"vertical": 101.95 - 101.1, "length": 200},
            3: {"vertical": 104 - 0.2 * math.sqrt(10.9**2 - 6**2) - 0.05 - 104.1},
            4: {"horizontal": Unknown("the utility's diameter")},
        }
    },
    JOINT,
    rel=1e-5,
)

# At 30 degrees, a bank 6 ft wide covers 12 ft of the pipe, which is 0.06 ft higher at its edge.
test_a_skew_duct_bank = worked(
    beside(
        {"id": "E", "kind": "electric", "width": 6, "height": 2, "invert": 107}
        | {"crosses": "P", "at": 200, "angle": 30}
    ),
    {"crossing": {0: {"clearance": 107 - 102.16}}},
)
