"""The other networks of a LandXML file, read as utilities beside a storm drain."""

import cmath
import math

import pytest
from landxml_parts import ROUND, invert, network, notes, pipe, struct
from terrains import document

from checker.readers import read_site

UNITS = '<Imperial linearUnit="foot" diameterUnit="inch"/>'


def line(name, kind, start=(90, -30), end=(90, 50), levels=(106, 104), inside=ROUND, more=""):
    """A network of one pipe. An end or a level may be None."""
    ends = "".join(
        struct(
            name + id_,
            (f"<Center>{at[1]} {at[0]}</Center>" if at else "")
            + (invert(level, way, name) if level else ""),
        )
        for id_, way, at, level in zip("12", ("out", "in"), (start, end), levels, strict=True)
    )
    return network(pipe(inside, more, name, name + "1", name + "2"), ends, f"{name} net", kind)


@pytest.fixture
def read(write):
    def site(*others):
        ours = line("P", "storm", (7, 3), (307, 3), (102, 100))
        rest = f"<PipeNetworks>{ours}{''.join(others)}</PipeNetworks>"
        return read_site(write("n.xml", "".join(document(units=UNITS, rest=rest))), part="P net")

    return site


def test_a_pipe_keeps_what_the_file_says_of_it(read):
    section = '<CircPipe diameter="6" thickness="0.05" material="PVC"/>'
    box = '<RectPipe width="36" height="24"/>'
    site = read(
        line("W", "water", inside=section, more='state="existing"'),
        line("S", "sanitary", levels=(106, None), inside=box),
        line("X", "other", levels=(None, 104), inside='<CircPipe diameter="0.3"/>'),
    )
    water, sewer, other = site.utilities
    assert (water.id, water.kind, water.material, water.status) == ("W", "water", "PVC", "existing")
    assert (water.diameter, water.wall) == pytest.approx((0.5, 0.05))
    assert water.path == ((90, -30, 106), (90, 50, 104))
    assert (sewer.width, sewer.height, sewer.status) == (3, 2, "proposed")
    assert sewer.path == other.path == ((90, -30, None), (90, 50, None))
    assert (other.kind, other.diameter) == ("other", None)
    assert set(site.utilities_complete_for) == {"water", "sanitary"}
    assert "as water utilities: W net. They are taken to hold every water line" in notes(site)
    assert "as other utilities: X net." in notes(site)
    assert "every other line" not in notes(site)


@pytest.mark.parametrize("side", [1, -1])
def test_a_curved_pipe_follows_its_arc(read, side):
    """A quarter of a circle of 50 ft about (120, 20), which starts due east of that center."""

    def on_arc(part):
        place = 120 + 20j + cmath.rect(50, side * part * math.pi / 2)
        return place.real, place.imag

    x, y = on_arc(0.3)
    curve = f"{ROUND}<Center>{y} {x}</Center>"
    (main,) = read(line("W", "water", on_arc(0), on_arc(1), inside=curve)).utilities
    steps = len(main.path) - 1
    assert steps > 9
    for at, point in enumerate(main.path):
        assert point == pytest.approx((*on_arc(at / steps), 106 - 2 * at / steps), abs=1e-4)


@pytest.mark.parametrize(
    "fault",
    [
        {"start": None},
        {"end": None},
        {"end": (90, -30)},
        {"inside": f"{ROUND}<Center>-30 90</Center>"},
    ],
)
def test_a_pipe_that_cannot_be_placed_leaves_its_kind_open(read, fault):
    site = read(line("W", "water"), line("V", "water", **fault), line("S", "sanitary"))
    assert [item.id for item in site.utilities] == ["W", "S"]
    assert site.utilities_complete_for == ("sanitary",)
    assert "separation from their kind is not checked: V." in notes(site)


def test_one_of_no_stated_kind_leaves_every_kind_open(read):
    lost = line("X", "other", end=None)
    assert read(line("W", "water"), lost).utilities_complete_for == ("none",)
    assert read(lost).utilities_complete_for == ("none",)


def test_a_water_main_that_ends_at_one_of_our_structures_is_still_a_utility(read):
    site = read(line("W", "water", end=(307, 3)))
    assert [item.id for item in site.utilities] == ["W"]
    assert "join the network" not in notes(site)


def test_a_drain_that_ends_at_one_of_our_structures_joins_the_network(read):
    site = read(line("L", "storm", end=(307.1, 3.1)), line("M", "storm", end=(307, 3.9)))
    assert [item.id for item in site.utilities] == ["M"]
    assert "are not utilities: L." in notes(site)


def test_a_near_miss_to_the_east_does_not_join_it(read):
    assert [item.id for item in read(line("M", "storm", end=(307.9, 3))).utilities] == ["M"]


def test_a_pipe_of_any_kind_that_names_one_of_our_structures_joins_it(read):
    site = read(line("S", "sanitary").replace('refEnd="S2"', 'refEnd="P2"'))
    assert "are not utilities: S." in notes(site)


def test_figures_too_large_to_be_real_are_not_used(read):
    site = read(line("W", "water", levels=(106, 2e9)), line("S", "sanitary", end=(90, 2e9)))
    assert [item.path for item in site.utilities] == [((90, -30, None), (90, 50, None))]
