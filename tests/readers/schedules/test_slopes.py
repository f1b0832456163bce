"""A stated slope beside the inverts: which governs, and when the two disagree."""

import pytest
from grids import each, gathered, in_line, layer, said

HEADINGS = "length,inv up,inv dn,slope (ft/ft)"
KEYS = ("slope", "fall_rounding", "stated_slope")


def on_map(text):
    count = text.count(" / ")
    return layer(text, *([(at, 0), (at + 9, 0)] for at in range(0, 9 * count, 9)), measured=False)


def last(text, **more):
    """The last pipe's slope, the rounding of its fall, and its slope if that is disputed."""
    return tuple(map(gathered(text, **more).entries("pipes")[-1].get, KEYS))


GOOD = "200,60.25,58.25,0.01000"


@pytest.mark.parametrize(
    ("row", "read"),
    [
        ("200,52.00,51.00,0.00500", (None, None, None)),
        ("200,52.00,51.00,0.00504", (0.00504, 0.01, None)),
        ("200,52.00,51.00,0.00505", (None, None, None)),
        ("200,52.00,51.00,0.00800", (None, None, 0.008)),
        ("200,52.00,51.00,0", (None, None, 0)),
        ("200,52.00,52.00,0.00002", (None, None, None)),
        ("200,52.00,,0.00800", (0.008, None, None)),
        ("200,52.00,51.00,", (None, None, None)),
        (",52.00,51.00,0.00800", (0.008, None, None)),
        (",51.00,52.00,0.00800", (None, None, 0.008)),
        (",52.00,52.00,0", (0, None, None)),
        (",52.00,52.00,0.00800", (None, None, 0.008)),
        (",52.00,51.00,0", (None, None, 0)),
    ],
)
def test_the_inverts_govern_but_for_their_rounding(row, read):
    assert last(in_line(HEADINGS, GOOD, GOOD, row)) == pytest.approx(read)


@pytest.mark.parametrize(
    ("unit", "row", "digit"),
    [
        ("ft", "200,52.0,51.0,0.00504", 0.1),
        ("ft", "200,52,51,0.00504", 0.01),
        ("ft", "200,52,51.000,0.005004", 0.001),
        ("m", "200,52.000,51.000,0.005004", 0.001 / 0.3048),
        ("m", "200,52.0,51.0,0.00504", 0.01 / 0.3048),
    ],
)
def test_a_fall_is_rounded_by_the_last_digit_of_the_inverts(unit, row, digit):
    text = in_line(f"length ({unit}),inv up ({unit}),inv dn ({unit}),slope", row)
    assert last(text)[1] == pytest.approx(digit)
    assert "N0-N1 match the stated slope to their last digit" in said(gathered(text))


def test_the_inverts_of_manholes_are_taken_as_rounded_to_a_hundredth():
    draft = gathered(in_line("length,slope", "200,0.00504"), "id,invert / N0,52 / N1,51")
    assert each(draft, "pipes", "fall_rounding") == pytest.approx([0.01])


@pytest.mark.parametrize(
    ("slope", "lower", "disputed"),
    [
        ("0.002", "51.02", False),  # 0.00245 rounds to 0.002
        ("0.002", "50.96", True),  # and 0.0026 does not
        ("0.2", "51.02", False),
        ("0.2", "50.96", True),
        ("0.0020", "51.02", True),
        ("0.01", "47.00", True),  # two places are too few to excuse 0.0125
    ],
)
def test_a_slope_may_be_out_by_half_of_its_last_digit(slope, lower, disputed):
    text = in_line("length,inv up,inv dn,slope", f"400,52.00,{lower},{slope}")
    assert (last(text)[2] is not None) is disputed


@pytest.mark.parametrize(
    ("row", "disputed"),
    [
        ("400,52.00,51.02,0.2", False),
        ("400,52.00,50.96,0.2", True),
        ("400,52.00,51.02,0.21", True),
        ("400,52.00,51.205,0.2", False),
        ("400,52.00,51.02,0", False),
        ("400,52.00,51.02,140", False),
    ],
)
def test_on_a_map_each_slope_has_its_own_last_digit_and_the_inverts_govern(row, disputed):
    good = "200,60.25,58.24,1.005"
    slope, rounding, stated = last(on_map(in_line("length,inv up,inv dn,slope", good, good, row)))
    assert (slope, rounding, stated is not None) == (None, None, disputed)


def test_on_a_map_a_slope_of_zero_or_over_100_percent_is_missing():
    draft = gathered(on_map(in_line("slope (%)", 0.5, 0, 140, -140, 90)))
    assert each(draft, "pipes", "slope") == pytest.approx([0.005, None, None, None, 0.9])
    assert "A slope of over 100 % is taken as missing for N2-N3, N3-N4." in draft.notes


DOWN, UP = "200,52,51", "200,51,52"


@pytest.mark.parametrize(
    ("rows", "disputed"),
    [
        ([f"{DOWN},-0.005", f"{DOWN},-0.005", f"{UP},0.005", f"{DOWN},"], [None] * 4),
        ([f"{DOWN},-0.005"], [-0.005]),
        ([f"{DOWN},-0.005", f"{DOWN},0.005"], [-0.005, None]),
        ([f"{UP},-0.005", f"{UP},-0.005"], [None, None]),
    ],
)
def test_slopes_are_negative_downhill_only_if_several_are_and_none_is_not(rows, disputed):
    draft = gathered(in_line(HEADINGS, *rows))
    assert each(draft, "pipes", "stated_slope") == disputed
    assert ("negative where a pipe falls" in said(draft)) is (len(rows) == 4)


def test_the_slope_of_a_turned_pipe_takes_the_sign_of_its_fall():
    rows = f"{UP},-0.008,reversed", f"{UP},-0.007,reversed", f"{DOWN},0.006,reversed"
    headings = HEADINGS.replace("up", "start").replace("dn", "end")
    draft = gathered(in_line(f"{headings},direction", *rows, f"{DOWN},0.005,"))
    assert each(draft, "pipes", "stated_slope") == [0.008, 0.007, -0.006, None]


# A fall of 5 ft over the 36 ft between the faces of two manholes that are 40 ft apart.
FACES, CENTERS = "40,57.00,52.00,0.1389", "40,57.00,52.00,0.1250"


@pytest.mark.parametrize(
    ("rows", "between_faces"),
    [
        ([FACES], True),
        ([FACES, FACES, CENTERS], True),
        ([FACES, CENTERS], False),
        ([FACES, CENTERS, "40,57.00,52.00,0.1700"], False),
        ([FACES, "40,57.00,52.00,0.1700"], True),
        ([FACES, "200,52.00,51.80,0.0010", "200,52.00,51.80,0.0010"], True),
        (["40,57.00,52.00,0.1565"], True),  # 8 ft less, to the rounding of the inverts
        (["40,57.00,52.00,0.157"], True),  # and of the slope
        (["40,57.00,52.00,0.1600"], False),  # 8.75 ft less
        (["10,54.00,52.00,0.2495"], True),  # 2 ft less, to the same
        (["10,54.00,52.00,0.2400"], False),  # 1.7 ft less
        (["10,54.00,53.00,0.1900"], True),
        (["10,54.00,53.00,0.2500"], False),  # more than half of the pipe
        (["40,52.00,57.00,0.1389"], False),
    ],
)
def test_a_slope_between_manhole_faces_is_no_dispute_if_that_is_the_custom(rows, between_faces):
    draft = gathered(in_line(HEADINGS, *rows))
    assert (each(draft, "pipes", "stated_slope")[0] is None) is between_faces
    assert ("The slope stated for N0-N1" in said(draft)) is between_faces


def test_a_slope_that_agrees_between_centers_is_not_said_to_be_between_faces():
    draft = gathered(in_line(HEADINGS, FACES, "400,56.00,52.00,0.01010"))
    assert "The slope stated for N0-N1 is that between manhole faces." in said(draft)
