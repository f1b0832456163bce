"""What is kept of each kind of bad row, and which flows and levels are then unknown."""

import pytest

from checker import InputError
from checker.readers.draft import SECTIONS, Draft
from checker_common.problems import Problem

PUMPS = [{"flow": 2}]


def draft(**changes):
    """A to B to C to Outlet, and S to C, with a load at A."""
    made = Draft("net", {"system": "storm", "units": "us"})
    for at, ends in enumerate((("A", "B"), ("B", "C"), ("C", "Outlet"), ("S", "C")), 1):
        entry = {"id": f"P{at}", "from": ends[0], "to": ends[1], "diameter": 18}
        made.add("pipes", entry | changes.get(f"P{at}", {}), f"net:{at}")
    for at, name in enumerate(("A", "B", "C", "S", "Outlet"), 11):
        made.add("nodes", {"id": name} | changes.get(name, {}), f"net:{at}")
    made.add("loads", {"node": "A", "flow": 3} | changes.get("load", {}), "net:21")
    made.imported = made.entries(*SECTIONS)
    return made


def imported(made, section, entry, location="net:30"):
    made.imported.append(made.add(section, entry, location))
    return made


def typed(made, row, key):
    made.typed.add((id(made.data["pipes"][row - 1]), key))
    return made


def divided(first, second):
    """B drains by P2 and P5."""
    return imported(draft(P2=first), "pipes", {"id": "P5", "from": "B", "to": "S"} | second)


def unknown(row):
    return "anywhere" if row.flow_anywhere else "".join(row.flow_below), "".join(row.level_above)


@pytest.mark.parametrize(
    ("changes", "outcome", "flow_below", "level_above"),
    [
        ({"B": {"rim": "?"}}, "It is checked without its rim.", "", ""),
        ({"P2": {"n": 13}}, "It is checked without its n.", "", ""),
        ({"P2": {"width": 2}}, "It is checked without its width and diameter.", "", ""),
        ({"P2": {"kind": "?"}}, "It is checked without its kind.", "", "B"),
        ({"P2": {"id": None}}, "It is named by its place in the file.", "", ""),
        ({"B": {"kind": "vault"}}, "It is checked without its kind.", "", "B"),
        ({"B": {"kind": "vault", "pumps": PUMPS}}, "It is checked without its kind.", "B", "B"),
        ({"B": {"kind": "lift_station", "pumps": PUMPS, "rim": "?"}}, "without its rim.", "", ""),
        ({"load": {"name": ["x"]}}, "It is checked without its name.", "", ""),
        ({"load": {"flow": -3}}, "The load is left out.", "A", ""),
        ({"P4": {"from": "C"}}, "The pipe is left out.", "C", "C"),
        ({"P4": {"to": "S"}}, "The pipe is left out.", "anywhere", "S"),
        ({"P4": {"to": "Z"}}, "The pipe is left out.", "anywhere", "S"),
    ],
)
def test_a_bad_value_puts_in_doubt_only_what_hangs_on_it(changes, outcome, flow_below, level_above):
    (row,) = draft(**changes).site().bad_rows
    assert outcome in row.problem
    assert unknown(row) == (flow_below, level_above)


def test_a_node_with_a_bad_rim_keeps_its_place():
    node = draft(B={"rim": "?", "x": 30, "y": 40}).site().nodes[1]
    assert (node.rim, node.x, node.y) == (None, 30, 40)


@pytest.mark.parametrize(("values", "kept"), [({"kind": "?"}, 0), ({"kind": "weir", "n": 13}, 1)])
def test_a_link_is_left_out_only_if_its_kind_is_unknown(values, kept):
    site = imported(draft(), "links", {"id": "W", "from": "B", "to": "S"} | values).site()
    assert (len(site.links), [row.id for row in site.bad_rows]) == (kept, ["W"])


@pytest.mark.parametrize(
    ("field", "problem", "flow_below"),
    [("area", "It is text. The row is left out.", "B"), ("name", "It is text.", "")],
)
def test_a_row_that_made_no_entry_loses_flow_only_by_a_value_of_a_load(field, problem, flow_below):
    made = draft()
    made.bad_row(Problem("It is text.", "", "net:30"), field, node="B")
    (row,) = made.site().bad_rows
    assert (row.kind, row.id, row.problem, unknown(row)) == ("load", "B", problem, (flow_below, ""))


def test_a_pipe_to_a_misspelled_node_is_given_the_near_match():
    (row,) = draft(P3={"to": "Outlt"}).site().bad_rows
    assert row.hint == "Did you mean 'Outlet'?"


def test_a_typed_slope_that_contradicts_imported_inverts_stops_the_run():
    made = draft(P2={"invert_up": 9, "invert_down": 8, "length": 100, "slope": 0.05})
    with pytest.raises(InputError, match="pipe P2"):
        typed(made, 2, "slope").site()


def test_a_typed_pipe_is_not_merged_with_an_imported_one_of_its_id():
    made = draft()
    made.add("pipes", {"id": "P2", "from": "B", "to": "C"}, "site.yaml:4")
    with pytest.raises(InputError, match=r"site\.yaml:4"):
        made.site()


@pytest.mark.parametrize(("name", "flow_below"), [("B", "B"), ("C", ""), ("Outlet", "")])
def test_a_repeated_manhole_with_two_outlets_may_be_two_manholes(name, flow_below):
    (row,) = imported(divided({}, {}), "nodes", {"id": name}, "net:31").site().bad_rows
    assert unknown(row) == (flow_below, "")


def test_a_repeated_manhole_takes_no_other_nodes_load_with_it():
    site = imported(draft(), "nodes", {"id": "B"}, "net:21").site()
    assert [(load.node, load.flow) for load in site.loads] == [("A", 3)]


@pytest.mark.parametrize(("second", "kept"), [(0.7, [0.3, 0.7]), (0.6, [None, None])])
def test_imported_shares_are_kept_only_if_they_add_up(second, kept):
    site = divided({"share": 0.3}, {"share": second, "n": 13}).site()
    assert [site.pipes[at].share for at in (1, 4)] == kept


def test_shares_that_do_not_add_up_stop_the_run_if_one_is_typed():
    with pytest.raises(InputError, match=r"add up to 0\.9"):
        typed(divided({"share": 0.3}, {"share": 0.6}), 2, "share").site()


def test_a_typed_fault_in_one_of_two_outlets_is_reported_at_its_pipe():
    with pytest.raises(InputError) as caught:
        typed(divided({"share": 0.3, "n": 13}, {"share": 0.7}), 2, "n").site()
    assert [(x.location, x.element) for x in caught.value.problems] == [("net:2", "pipe P2")]


def test_an_imported_omission_keeps_only_the_nodes_that_exist():
    entry = {"needs": "a pond", "flow_below": ["B", "Z"], "level_above": ["Z", "C"]}
    (kept,) = imported(draft(), "unmodelled", entry).site().unmodelled
    assert (kept.flow_below, kept.level_above) == (("B",), ("C",))
