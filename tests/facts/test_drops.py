"""Drop manholes, by Granata et al. (2011) and, under backwater, Water 9, 752 (2017)."""

from math import exp, sqrt

from facts.round_pipes import Full, G, critical_depth, manning_slope, segment
from helpers import outfall, pipe, reach
from worked import Unknown, bisect, storm, worked

FLOOR = 100


class Jet:
    """The flow from a steep pipe, long enough to reach normal depth. Sizes are in feet."""

    def __init__(self, diameter, filling, velocity, height, manhole, barrels=1):
        self.diameter, self.filling, self.velocity = diameter, filling, velocity
        self.height, self.manhole, self.barrels = height, manhole, barrels
        self.depth = filling * diameter
        area, radius, _ = segment(diameter, self.depth)
        self.flow, self.slope = velocity * area, manning_slope(velocity, radius)
        self.velocity_head = velocity**2 / (2 * G)
        self.energy = height + self.depth + self.velocity_head
        self.froude = self.flow / sqrt(G * diameter * self.depth**4)
        self.impact = sqrt(2 * height / G) * velocity / manhole  # Eq. 1
        self.k = 2.06 * height**1.13 / manhole**0.13 * G / velocity**2  # Eq. 7

    def pipe(self, id_="P", start="A"):
        end = FLOOR + self.height
        size = {"diameter": 12 * self.diameter, "barrels": self.barrels}
        return reach(id_, start, "MH", 2000, end + 2000 * self.slope, end, **size)

    def site(self, outlet, tailwater=None, pipes=(), loads=()):
        return storm(
            pipes=[*pipes, self.pipe(), outlet],
            nodes=[{"id": "MH", "diameter": 12 * self.manhole}, outfall("O", tailwater)],
            loads=[{"node": "A", "flow": self.flow * self.barrels}, *loads],
        )

    def plunge_pool(self, outlet):
        """Eq. 11, for regimes R1 and R2."""
        squared = self.flow**2 / (G * outlet**5)
        return outlet * (0.3 + (1 + self.height / self.manhole) * squared / self.filling**1.4)

    def orifice_pool(self, outlet, flow=None):
        """Eq. 12, for regime R3."""
        squared = (flow or self.flow) ** 2 / (G * outlet**5)
        return outlet * (0.6 + (7.3 - self.manhole / outlet) * squared)

    def approach(self):
        aeration = self.impact * sqrt(self.filling)
        air = 5 * aeration - 0.5 if aeration < 0.4 else exp(-aeration)  # Eqs. 14 and 15
        return {
            "falls": True,
            "height": self.height,
            "approach_velocity": self.velocity,
            "filling": self.filling,
            "approach_froude": self.froude,
            "impact_number": self.impact,
            "choking_limit": 3.5 - 5.9 * self.filling,  # Eq. 13
            "air_demand": air * self.froude / sqrt(self.filling),
        }

    def pool(self, pool, outlet):
        return {"pool_height": pool, "choking": self.filling * (self.froude - pool / outlet)}

    def losing(self, loss):
        return {
            "head_loss": loss,
            "relative_loss": loss / self.energy,
            "residual_energy": self.energy - loss,
        }


def steep_outlet(diameter, **fields):
    return reach("Q", "MH", "O", 150, FLOOR, FLOOR - 24, diameter=12 * diameter, **fields)


def least_energy(diameter, flow):
    depth = critical_depth(diameter, flow)
    return depth + (flow / segment(diameter, depth)[0]) ** 2 / (2 * G)


def caveat(*reasons):
    return f"This is an extrapolation: {'; '.join(reasons)}."


def check(site, drop, **others):
    """The approach's depth is found by stepping along the pipe, hence the tolerance."""
    return worked(site, {"drop": drop, **others}, rel=1e-4)


CAVEATS = ("pool_caveat", "loss_caveat", "choking_caveat", "air_caveat", "extrapolation")
A_POOL = " The level is a drop manhole's pool. "

HIGH = Jet(diameter=1.5, filling=0.45, velocity=14, height=6.5, manhole=5)  # I = 1.78
test_a_jet_that_strikes_the_far_wall = check(
    HIGH.site(steep_outlet(1.5)),
    {
        "MH": HIGH.approach()
        | HIGH.pool(HIGH.orifice_pool(1.5), 1.5)
        | HIGH.losing(HIGH.k * HIGH.velocity_head)
        | dict.fromkeys(CAVEATS, "")
        | {
            "regime": "R3b",
            "supercritical_approach": True,
            "drowned": False,
            "sets_pool": True,
            "loss_coefficient": HIGH.k,
            "least_energy": least_energy(1.5, HIGH.flow),
            "extrapolated": False,
            "node": "MH",
            "pipe": "P",
            "outlet": "Q",
        }
    },
    node={
        "MH": {
            "water_level": FLOOR + HIGH.orifice_pool(1.5),
            "egl": FLOOR + HIGH.energy,
            "drop_loss": HIGH.k * HIGH.velocity_head,
            "level_basis": A_POOL,
        }
    },
)

# Three barrels fall, a load joins them, and two barrels of another size carry it all away.
TRIPLE = Jet(diameter=1.25, filling=0.78, velocity=11, height=7.2, manhole=6, barrels=3)  # I = 1.23
EACH = (3 * TRIPLE.flow + 4.5) / 2
UNLIKE = (
    "the inlet and outlet differ in size",
    "the pipes are not single round ones",
    "other flow enters the manhole too",
)
test_several_barrels_and_a_load = check(
    TRIPLE.site(steep_outlet(1.75, barrels=2), loads=[{"node": "MH", "flow": 4.5}]),
    {
        "MH": TRIPLE.approach()
        | TRIPLE.pool(TRIPLE.orifice_pool(1.75, EACH), 1.75)
        # Eq. 7 would leave less energy than the outlet needs.
        | TRIPLE.losing(TRIPLE.energy - least_energy(1.75, EACH))
        | dict.fromkeys(("pool_caveat", "loss_caveat", "air_caveat"), caveat(*UNLIKE))
        | dict.fromkeys(
            ("choking_caveat", "extrapolation"),
            caveat(*UNLIKE, "the filling for choking is outside the tested 0.3 to 0.75"),
        )
        | {"regime": "R3a", "least_energy": least_energy(1.75, EACH), "extrapolated": True}
    },
)

SLOW = Jet(diameter=1.5, filling=0.35, velocity=4.9, height=4.4, manhole=7)  # I = 0.37
test_a_jet_that_falls_into_the_pool = check(
    SLOW.site(steep_outlet(1.5)),
    {
        "MH": SLOW.approach()
        | {
            "regime": "R1",
            "loss_coefficient": SLOW.k,
            "pool_height": SLOW.plunge_pool(1.5),
            "pool_caveat": "",
            "loss_caveat": caveat("the impact number is below the tested 0.41"),
        }
    },
)

FULLER = Jet(diameter=1.5, filling=0.7, velocity=11, height=3.9, manhole=7)  # I = 0.77
test_a_jet_that_lands_on_the_outlet = check(
    FULLER.site(steep_outlet(1.5)),
    {"MH": FULLER.approach() | FULLER.pool(FULLER.plunge_pool(1.5), 1.5) | {"regime": "R2"}},
)

# Between I = 0.95 and 1 the regime may be either, so the higher pool is taken.
BETWEEN = Jet(diameter=1.5, filling=0.7, velocity=11, height=3.9, manhole=5.6)  # I = 0.97
test_a_jet_between_two_regimes = check(
    BETWEEN.site(steep_outlet(1.5)),
    {
        "MH": {
            "pool_height": max(BETWEEN.plunge_pool(1.5), BETWEEN.orifice_pool(1.5)),
            "loss_coefficient": BETWEEN.k,
        }
    },
)


def plunging(velocity, *reasons):
    """Q* / filling^0.7 is 0.5 at 7.08 ft/s."""
    jet = Jet(diameter=1.5, filling=0.33, velocity=velocity, height=3.9, manhole=7)
    said = caveat(*reasons) if reasons else ""
    return check(jet.site(steep_outlet(1.5)), {"MH": {"pool_caveat": said}})


test_a_plunging_jet_within_the_tests = plunging(7)
test_a_plunging_jet_beyond_them = plunging(7.15, "Q* / filling^0.7 is above the tested 0.5")

FAST = Jet(diameter=1.5, filling=0.32, velocity=25, height=11, manhole=3.8)  # I = 5.44
test_a_jet_beyond_the_tests_of_air_demand = check(
    FAST.site(steep_outlet(1.5)),
    {
        "MH": {
            "pool_caveat": "",
            "air_caveat": caveat("the aeration number is outside the tested 0.1 to 3"),
            "extrapolated": True,
        }
    },
)


def drowned(jet, tailwater):
    """The outlet is full. Eq. 11 of 2017 puts the pool 0.36 V^2 / 2g above its energy line."""
    outlet = Full(18, jet.flow, 120)
    energy = tailwater + outlet.friction + outlet.velocity_head - FLOOR
    site = jet.site(outlet.pipe("Q", "MH", "O", FLOOR, FLOOR - 0.7), tailwater)
    return site, energy, energy + 0.36 * jet.velocity_head


def under_backwater(jet, tailwater, loss_caveat):
    site, energy, pool = drowned(jet, tailwater)
    k = 2 * G * (jet.height + jet.depth - pool) / jet.velocity**2 + 1.36
    expected = jet.pool(pool, 1.5) | jet.losing(jet.energy - energy)
    return check(
        site,
        {"MH": expected | {"drowned": True, "loss_coefficient": k, "loss_caveat": loss_caveat}},
    )


# The submergence number, sqrt(g (s + h - pool)) / V, is 2.1, and then under 1 as the pool
# stands between the invert of the inlet and its water surface.
TALL = Jet(diameter=1.5, filling=0.4, velocity=7.5, height=12, manhole=4.5)
test_a_drowned_outlet = under_backwater(TALL, 104.2, "")
test_a_deeply_drowned_outlet = under_backwater(
    TALL, 111.5, caveat("the submergence number is outside the tested 2 to 16.8")
)


def submerged():
    """The inlet is under the pool and flows full, so the loss is the fall in the energy line."""
    site, energy, pool = drowned(TALL, 116.2)
    arriving = pool + Full(18, TALL.flow).velocity_head
    expected = {
        "pool_height": pool,
        "approach_velocity": TALL.velocity,
        "residual_energy": energy,
        "head_loss": arriving - energy,
        "relative_loss": 1 - energy / arriving,
        "loss_coefficient": (arriving - energy) / TALL.velocity_head,
    }
    return check(site, {"MH": expected})


test_a_submerged_inlet = submerged()

# Both jets are in R3, so each would give the same pool.
SECOND = Jet(diameter=1, filling=0.55, velocity=9.5, height=8.3, manhole=5)  # I = 1.36
LOW = Jet(diameter=1, filling=0.55, velocity=4.6, height=5.1, manhole=5)  # I = 0.52
test_two_drops_into_one_manhole = check(
    HIGH.site(
        steep_outlet(1.75),
        pipes=[SECOND.pipe("S", "B")],
        loads=[{"node": "B", "flow": SECOND.flow}],
    ),
    {
        ("MH", 0): SECOND.approach() | {"pipe": "S", "outlet": "Q"},
        ("MH", 1): {"pipe": "P", "pool_height": HIGH.orifice_pool(1.75, HIGH.flow + SECOND.flow)},
    },
)

# For the 13 cfs of both, Eq. 11 gives 5.2 ft with the slow jet, and Eq. 12 4.9 ft with the other.
# The slow jet has only a fifth of the other's flow, so little of its pool counts.
test_a_small_jet_does_not_set_the_pool = check(
    HIGH.site(
        steep_outlet(1.5), pipes=[LOW.pipe("S", "B")], loads=[{"node": "B", "flow": LOW.flow}]
    ),
    {("MH", 0): {"pipe": "S", "sets_pool": False}, ("MH", 1): {"sets_pool": True}},
)

test_a_manhole_with_no_diameter = check(
    HIGH.site(steep_outlet(1.5)) | {"nodes": [{"id": "A"}, {"id": "MH", "rim": 112}, outfall("O")]},
    {
        "MH": {"falls": True, "height": 6.5}
        | dict.fromkeys(("impact_number", "regime", "pool_height"), Unknown("diameter"))
    },
    node={"MH": {"water_level": Unknown("diameter")}},
)

test_an_outlet_with_no_invert = check(
    HIGH.site(pipe("Q", "MH", "O", diameter=18)),
    {"MH": dict.fromkeys(("falls", "height", "head_loss", "extrapolated"), Unknown("invert_up"))},
)

test_a_box_outlet_that_is_held_back_but_not_full = check(
    HIGH.site(reach("Q", "MH", "O", 40, FLOOR, 99.98, shape="box", width=6, height=2.4), 102.1),
    {
        "MH": {
            "drowned": False,
            "least_energy": 1.5 * ((HIGH.flow / 6) ** 2 / G) ** (1 / 3),
            "pool_caveat": caveat(
                "the inlet and outlet differ in size",
                "manhole over outlet diameter is outside the tested 2.4 to 5",
                "the pipes are not single round ones",
            ),
        }
    },
)


def cascade():
    """The pipe between two drops is laid to flow uniformly at the depth that the first leaves."""
    left = HIGH.energy - HIGH.k * HIGH.velocity_head

    def velocity(depth):
        return HIGH.flow / segment(1.5, depth)[0]

    depth = bisect(lambda y: y + velocity(y) ** 2 / (2 * G) - left, 0.1, 1.2)
    second = Jet(1.5, depth / 1.5, velocity(depth), height=7.4, manhole=4.5)
    end = FLOOR - 15 * second.slope
    site = HIGH.site(
        reach("Q", "MH", "MH2", 15, FLOOR, end, diameter=18),
        pipes=[reach("R", "MH2", "O", 150, end - 7.4, end - 30, diameter=18)],
    )
    site["nodes"] = [*(n for n in site["nodes"] if n["id"] != "MH2"), {"id": "MH2", "diameter": 54}]
    return check(site, {"MH2": second.approach() | {"node": "MH2", "pipe": "Q", "outlet": "R"}})


test_one_drop_feeds_the_next = cascade()

# Matching inverts, and falls into a basin, from a channel and into one, are no drops.
test_what_is_a_drop = check(
    storm(
        pipes=[
            reach("1", "A", "level", 90, 151, 150, diameter=24),
            reach("2", "level", "basin", 90, 150, 148, diameter=24),
            reach("3", "basin", "MH", 90, 141, 140, diameter=24),
            reach("4", "MH", "mouth", 90, 133.7, 132, diameter=24),
            reach("6", "entry", "O", 90, 117, 116, diameter=24),
        ],
        channels=[reach("5", "mouth", "entry", 90, 125, 124, shape="rectangle", width=3, height=2)],
        nodes=[{"id": "basin", "kind": "inlet"}],
    ),
    {0: {"pipe": "3", "height": 6.3}, -1: {"pipe": "3"}},
)
