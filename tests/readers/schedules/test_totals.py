"""Whether a column holds each row's own load, or a running total."""

import pytest
from grids import found, in_line, layer

from checker import InputError
from checker.readers.schedules.totals import own_parts, settle_totals

RUNNING = "does not fall downstream, so it may be a running total."


def settled(*texts, **columns):
    """The last table's loads, such as `total_edu=EDU`, or else the question that is asked."""
    tables = found(*texts, **columns)
    try:
        settle_totals(tables[-1], tables[:1])
    except InputError as error:
        return error.problems[0].message
    read = tables[-1].columns.items()
    keys = ("from", "to", "node", "id", "rim")
    return " ".join(sorted(f"{name}={item.heading}" for name, item in read if name not in keys))


def line(headings, *columns):
    return in_line(headings, *(",".join(map(str, row)) for row in zip(*columns, strict=True)))


OWN, TOTAL, FALLING = (5, 7, 30), (5, 12, 42), (30, 7, 2)


@pytest.mark.parametrize(
    ("headings", "columns", "read"),
    [
        ("q", [TOTAL], "flow=q"),
        ("q", [FALLING], "'q' often falls from one pipe to the next."),
        ("total q", [FALLING], "flow=total q"),
        ("incr q", [TOTAL], "added_flow=incr q"),
        ("design q,q", [OWN, TOTAL], "flow=q"),
        ("design q,q", [FALLING, (30, 33, 34)], "flow=q"),
        ("incr q,design q rate", [(9, 3, 1), FALLING], "'design q rate' often falls"),
        ("q,other", [OWN, TOTAL], "flow=other"),
        ("total q,other", [OWN, TOTAL], "flow=total q"),
        ("q,other,more", [OWN, TOTAL, TOTAL], "flow=q"),
        ("q,other", [OWN[:2], TOTAL[:2]], "flow=q"),
        ("q (cfs),other (cfs)", [OWN[:2], TOTAL[:2]], "flow=other (cfs)"),
        ("q (cfs),other (ft)", [OWN, TOTAL], "flow=q (cfs)"),
    ],
)
def test_the_flow_of_a_pipe_is_the_column_that_holds_all_that_it_carries(headings, columns, read):
    assert settled(line(headings, *columns)).startswith(read)


def test_a_map_is_not_asked_about_flows_that_fall():
    shapes = ([(at, 0), (at + 9, 0)] for at in (0, 9, 18))
    assert settled(layer(line("q", FALLING), *shapes)) == "flow=q"


LONG, TWICE = (5, 12, 42, 50, 61, 70, 95), (10, 24, 84)


@pytest.mark.parametrize(
    ("headings", "columns", "read"),
    [
        ("edu", [FALLING], "edu=edu"),
        ("edu", [TOTAL[:2]], "edu=edu"),
        ("edu", [TOTAL], f"'edu' {RUNNING}"),
        ("edu", [LONG[:6]], f"'edu' {RUNNING}"),
        ("edu", [LONG], "total_edu=edu"),
        ("cum edu", [FALLING], "total_edu=cum edu"),
        ("total edu", [FALLING], "edu=total edu"),
        ("total edu", [TOTAL], "total_edu=total edu"),
        ("total edu", [TOTAL[:2]], f"'total edu' {RUNNING}"),
        ("edu,local edu", [TOTAL, OWN], "edu=local edu"),
        ("edu,edus", [TOTAL, OWN], "edu=edus"),
        ("total edu,edu", [(9, 3, 1), FALLING], "edu=edu"),
        ("edu,other", [OWN, TOTAL], "edu=edu"),
        ("edu,other", [TOTAL, OWN], "total_edu=edu"),
        ("edu,total other", [TOTAL, TWICE], "total_edu=edu"),
        ("edu,total other", [TOTAL, (10, 11, 12)], f"'edu' {RUNNING}"),
        ("edu,other", [TOTAL, TWICE], f"'edu' {RUNNING}"),
        ("edu,other,part", [TOTAL, TWICE, (10, 14, 60)], "total_edu=edu"),
        ("edu,other,whole", [TOTAL, TWICE, (10, 34, 118)], "edu=edu"),
        ("edu,population", [TOTAL, TWICE], f"'edu' {RUNNING}"),
        ("area", [TOTAL], "area=area"),
        ("area,c", [LONG, [0.5] * 7], "runoff_coefficient=c total_area=area"),
    ],
)
def test_a_load_is_a_running_total_if_its_heading_or_figures_show_it(headings, columns, read):
    assert settled(line(headings, *columns)) == read


def test_a_column_in_step_with_a_known_total_is_a_total():
    text = line("edu,population", TOTAL, TWICE)
    assert settled(text, total_edu="edu") == "total_edu=edu total_population=population"


@pytest.mark.parametrize(
    ("columns", "read"),
    [
        ({"edu": "edu"}, "edu=edu"),
        ({"total_edu": "other"}, "total_edu=other"),
        ({"total_edu": "other", "edu": "edu"}, "edu=edu total_edu=other"),
    ],
)
def test_the_user_may_say_which_a_column_is(columns, read):
    assert settled(line("edu,other", LONG, LONG[::-1]), **columns) == read


@pytest.mark.parametrize(
    ("heading", "count", "read"),
    [("edu", 6, "edu=edu"), ("edu", 7, f"'edu' {RUNNING}"), ("area", 7, f"'area' {RUNNING}")],
)
def test_a_list_of_loads_must_grow_through_six_pipes_to_be_doubted(heading, count, read):
    loads = "".join(f" / N{at},{value}" for at, value in enumerate(LONG[:count]))
    assert settled(line("size", [8] * 7), f"node,{heading}{loads}") == read


@pytest.mark.parametrize(
    ("headings", "total", "doubted"),
    [
        ("local edu,total edu", (5, 12, 42), False),
        ("local edu,total edu", (5, 12, 44), False),
        ("local edu,total edu", (5, 12, 44.5), False),
        ("local edu,total edu", (5, 12, 46), True),
        ("local edu,edu", (5, 12, 46), False),
        ("local adf (gpm),total adf (gpm)", (5, 12, 46), True),
        ("local adf (gpm),total adf (gpd)", (5, 12, 46), False),
    ],
)
def test_a_total_that_gains_more_than_its_rows_add_is_asked_about(headings, total, doubted):
    own, whole = headings.split(",")
    question = f"'{whole}' is more than '{own}' adds up to."
    assert (settled(line(headings, OWN, total)) == question) is doubted


@pytest.mark.parametrize(
    ("totals", "starts", "stops", "parts", "falls"),
    [
        ([5, 7, 30], "ABC", "CCD", [5, 7, 18], []),
        ([5, None, 30], "ABC", "BCD", [5, None, 25], []),
        ([5, 7, None, 30], "ABCD", "DCDE", [5, 7, None, 18], []),
        ([5, 7, 30], "ABB", "BCD", [5, 32, None], []),
        ([200, 200, 197, 190], "ABCD", "BCDE", [200, None, None, None], [3]),
        ([0.1, 0.7, 0.8], "ABC", "CCD", [0.1, 0.7, None], []),
    ],
)
def test_a_row_adds_its_total_less_those_that_drain_to_it(totals, starts, stops, parts, falls):
    assert own_parts(totals, starts, stops) == (parts, falls)
