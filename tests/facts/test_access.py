"""Distances and turns between access points, and the ground that a lateral drains."""

from helpers import pipe
from worked import Unknown, storm, worked


def buried(ids, kind="point"):
    return [{"id": id_, "kind": kind} for id_ in ids]


test_the_way_to_the_nearest_access = worked(
    storm(
        pipes=[
            pipe("z", "A", "N", diameter=36, length=50),
            pipe("a", "N", "P", diameter=36, length=300, manholes=2),
            pipe("b", "P", "Q", diameter=36, length=20),
            pipe("c", "Q", "R", diameter=36, length=500),
            pipe("branch", "R", "X", diameter=12, length=10, share=0.1),
            pipe("d", "R", "M", diameter=36, length=400),
            pipe("e", "M", "O", diameter=36, length=70),
        ],
        nodes=buried("NPQR"),
    ),
    {"node": {id_: {"access_distance": ft} for id_, ft in {"P": 100, "Q": 120, "R": 400}.items()}},
)


def two_curves(name, angle, radius):
    return [
        pipe(
            f"{name}1", f"{name}A", name, diameter=36, length=40, bend={"angle": 20, "radius": 90}
        ),
        pipe(f"{name}2", name, f"{name}B", diameter=36, length=40)
        | {"bend": {"angle": angle, "radius": radius}},
    ]


test_a_curve_in_pieces_is_one_turn = worked(
    storm(
        pipes=[
            *two_curves("S", 15, 90),
            *two_curves("T", 15, 45),
            *two_curves("U", -15, 90),
            *two_curves("V", 15, 90),
        ],
        nodes=buried("STUV"),
        loads=[{"node": "V", "flow": 3}],
    ),
    {"pipe": {f"{id_}2": {"turns_between_access": 1 if id_ == "S" else 2} for id_ in "STUV"}},
)


def drained(expected, rims=(), middle=(), loads=(), **first):
    """A lateral runs from H through M and N to the main."""
    rims = {"H": 110, "M": 105, "N": 112} | dict(rims)
    line = [pipe("1", "H", "M", **first), pipe("2", "M", "N"), pipe("3", "N", "J", role="lateral")]
    site = storm(
        pipes=[*line, pipe("main", "A", "J", angle=0), pipe("on", "J", "O")],
        nodes=[
            {"id": id_, "rim": rim} | dict(middle if id_ == "M" else ())
            for id_, rim in rims.items()
        ],
        loads=[{"node": "A", "flow": 40}, *({"node": "M", "flow": 1} | item for item in loads)],
    )
    site["pipes"][2]["angle"] = 45
    return worked(site, {"side_inlet": {("J", 0): {"ground": expected}}})


test_a_manhole_with_no_load_drains_no_ground = drained(110)
test_an_inlet_on_the_way = drained(105, middle={"kind": "inlet"})
test_a_load_from_the_surface = drained(105, loads=[{}])
test_a_load_by_a_lateral = drained(107, loads=[{"lateral": {"ground": 107}}])
test_a_lateral_with_a_flapgate = drained(
    110, loads=[{"lateral": {"ground": 107, "flapgate": True}}]
)
test_a_head_with_no_rim = drained(Unknown("rim"), {"H": None}, {"kind": "inlet"})
test_water_does_not_back_through_a_force_main = drained(
    105, {"H": 90}, {"kind": "inlet"}, kind="force_main", role="lateral"
)
