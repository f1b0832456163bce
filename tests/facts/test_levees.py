"""The velocity against a levee, and whether it is on a curve."""

from facts.round_pipes import G
from helpers import outfall, pipe, reach
from worked import Near, Unknown, storm, worked

# A mild channel is fastest at its free outfall, where V^3 = g Q / b.
FASTEST = Near((G * 430 / 22) ** (1 / 3), 1e-4)
test_levees = worked(
    storm(
        channels=[
            pipe("curve", "B", "C", shape="rectangle", width=9, bend={"angle": 25, "radius": 300}),
            reach("mild", "A", "O", 600, 100.5, 100, shape="rectangle", width=22),
        ],
        nodes=[outfall("O")],
        loads=[{"node": "A", "flow": 430}],
        levees=[
            {"id": "alone", "velocity": 7.4, "curved": False, "rock": {"d15": 90, "d50": 240}},
            {"id": "beside", "channel": "mild", "filter": {"d50": 14}, "base": {"d85": 0.6}},
            {"id": "slower", "channel": "mild", "velocity": 6.3, "curved": False},
            {"id": "faster", "channel": "mild", "velocity": 12.7, "curved": True},
            {"id": "on curve", "channel": "curve", "velocity": 5.5, "curved": False},
            {"id": "bare"},
        ],
    ),
    {
        "levee": {
            "alone": {"velocity": 7.4, "curved": False, "rock_d50": 240},
            "beside": {"velocity": FASTEST, "filter_d50": 14, "base_d85": 0.6},
            "slower": {"velocity": FASTEST, "curved": False},
            "faster": {"velocity": 12.7, "curved": True},
            "on curve": {"velocity": Unknown("the channel"), "curved": True},
            "bare": {"velocity": Unknown("velocity"), "curved": Unknown("curved")},
        }
    },
)

test_a_levee_with_no_channel_on_the_site = worked(
    storm(levees=[{"id": "L", "velocity": 9.2}]), {"levee": {"L": {"velocity": 9.2}}}
)
