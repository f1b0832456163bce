"""Where the table of estimates starts and ends. The figures are invented."""

import pytest

from checker.readers.atlas14 import read_atlas14
from checker_common.problems import InputError

HEAD = "Point precipitation frequency estimates (inches)"
TITLE, ARI = "PRECIPITATION FREQUENCY ESTIMATES", "by duration for ARI (years):, 25"
UPPER = f"{TITLE} AT UPPER BOUND OF 90% CONFIDENCE INTERVAL"
ROWS = ["5-min:, 0.5", "10-min:, 0.8", "15-min:, 0.9"]


@pytest.fixture
def rates(write):
    """Each duration's intensity, in in/hr."""

    def read(*lines):
        (storm,) = read_atlas14(write("rain.csv", "\n".join([HEAD, *lines])), []).storms
        return [rate * 12 * 3600 for _, rate in storm["idf"]]

    return read


def test_two_durations_may_have_the_same_intensity(rates):
    assert rates(ARI, "5-min:, 0.3", "15-min:, 0.9") == pytest.approx([3.6, 3.6])


def test_the_estimates_may_follow_a_bound_but_only_under_their_own_title(rates):
    bound = [UPPER, ARI, "5-min:, 2"]
    assert rates(*bound, TITLE, ARI, *ROWS) == pytest.approx([6, 4.8, 3.6])
    for lines in ([*bound, ARI, *ROWS], [UPPER, TITLE, ARI, *ROWS]):
        with pytest.raises(InputError, match="confidence bounds only"):
            rates(*lines)


@pytest.mark.parametrize("after", [["Date/time (GMT): Mon"], [UPPER, "5-min:, 2"], [ARI, *ROWS]])
def test_what_ends_the_table(rates, after):
    assert rates(ARI, *ROWS, *after) == pytest.approx([6, 4.8, 3.6])


def test_a_garbled_row_does_not_end_the_table(rates):
    with pytest.raises(InputError, match="'10-mn:' is not a duration"):
        rates(ARI, ROWS[0], "10-mn:, 0.8", ROWS[2])
