"""The structures of a LandXML file's other networks, and their pipes that join ours."""

import json

import pytest
from landxml_parts import ROUND, notes
from readers.test_landxml_utilities import UNITS, line
from terrains import document

from checker import InputError
from checker.readers import read_site

OURS = line("P", "storm", (7, 3), (307, 3), (102, 100))
BARREL = '<CircStruct diameter="48"/>'


def with_shaft(place, kind="sanitary", body=BARREL, rim=110, more="", levels=(96, 95), to=None):
    """A pipe whose upper end, S1, is a structure."""
    text = line("S", kind, place, to or (150, 400), levels)
    more += f' elevRim="{rim}"' * bool(rim)
    return text.replace('name="S1" >', f'name="S1" {more}>{body}')


@pytest.fixture
def read(write):
    def site(*others, ours=OURS, **added):
        rest = f"<PipeNetworks>{ours}{''.join(others)}</PipeNetworks>"
        path = write("n.xml", "".join(document(units=UNITS, rest=rest)))
        if not added:
            return read_site(path, part="P net")
        added["network"] = {"file": "n.xml", "part": "P net"}
        return read_site(write("s.yaml", json.dumps(added)))

    return site


def shafts(site):
    return [item for item in site.utilities if item.id.startswith("structure")]


@pytest.mark.parametrize(("state", "status"), [("", "proposed"), ('state="existing"', "existing")])
def test_a_structure_reaches_from_its_lowest_invert_to_its_rim(read, state, status):
    text = with_shaft((90, 8), body='<RectStruct length="60" width="36"/>', more=state)
    second = '<Pipe name="T" refStart="S1" refEnd="S2">' + ROUND + "</Pipe></Pipes>"
    inverts = '<Invert refPipe="T" elev="94.5" flowDir="out"/><Center>8 90'
    (shaft,) = shafts(read(text.replace("</Pipes>", second).replace("<Center>8 90", inverts)))
    assert (shaft.id, shaft.kind, shaft.status) == ("structure S1", "other", status)
    assert (shaft.width, shaft.invert, shaft.height) == (3, 94.5, 15.5)
    assert [x for x, *_ in shaft.path] == pytest.approx([89.995, 90.005], abs=1e-9)


@pytest.mark.parametrize(
    ("place", "given", "kept"),
    [
        ((90, 12.5), {}, True),
        ((90, 13.5), {}, False),
        ((90, 12.5), {"kind": "storm"}, True),
        ((90, 13.5), {"kind": "storm"}, False),
        # Our line ends at (307, 3), in a structure of its own kind that is within 2.5 ft.
        ((307, 5.4), {"kind": "storm"}, False),
        ((307, 5.6), {"kind": "storm"}, True),
        ((307, 5.4), {}, True),
        ((90, 8), {"rim": None}, False),
        ((90, 8), {"rim": 96.4}, False),
        ((90, 8), {"rim": 1100}, False),
        ((90, 8), {"body": ""}, False),
        ((90, 8), {"body": '<CircStruct diameter="4"/>'}, False),
        ((90, 8), {"more": 'desc="Null Structure"'}, False),
        ((90, 8), {"levels": (None, 95)}, False),
        ((90, 8), {"levels": (2e9, 95), "rim": 2e9 + 9}, False),
    ],
)
def test_a_structure_counts_if_it_is_near_whole_and_not_joined(read, place, given, kept):
    assert len(shafts(read(with_shaft(place, **given)))) == kept


@pytest.mark.parametrize(("north", "kept"), [(162, True), (164, False)])
def test_a_curved_pipe_may_reach_half_its_chord_aside(read, north, kept):
    curved = OURS.replace(ROUND, ROUND + "<Center>-197 157</Center>")
    assert len(shafts(read(with_shaft((90, north)), ours=curved))) == kept


def test_a_pipe_of_ours_that_has_no_place_hides_no_structure(read):
    loose = line("P", "storm", (7, 3), None)
    assert not shafts(read(with_shaft((9, 5)), ours=loose))
    more = '<Struct name="Z"/></Structs>', '<Pipe name="Q" refStart="P2" refEnd="Z"/></Pipes>'
    both = OURS.replace("</Structs>", more[0]).replace("</Pipes>", more[1])
    site = read(with_shaft((90, 8)), line("W", "water", (5000, 0), (5000, 90)), ours=both)
    assert [item.id for item in site.utilities] == ["S", "W", "structure S1"]


@pytest.mark.parametrize(
    ("kind", "added", "kept"),
    [
        ("sanitary", {"nodes": [{"id": "P1", "x": 80, "y": 90}]}, True),
        ("sanitary", {"nodes": [{"id": "P1", "rim": 111}]}, False),
        ("storm", {"nodes": [{"id": "P1", "x": 80, "y": 90}]}, False),
    ],
)
def test_a_distant_structure_counts_once_a_site_file_moves_a_pipe(read, kind, added, kept):
    site = read(with_shaft((90, 80), kind), **added)
    assert len(shafts(site)) == kept
    assert ("between the structures of S net and" in notes(site)) == (kind == "storm")


@pytest.mark.parametrize(
    ("node", "complete"),
    [({"x": -9, "y": 0}, ("sanitary",)), ({"rim": 111}, ("water", "sanitary"))],
)
def test_a_kind_with_distant_pipes_is_in_doubt_once_a_node_is_moved(read, node, complete):
    others = line("W", "water"), line("X", "water", (5000, 0), (5000, 90)), line("S", "sanitary")
    assert read(*others, nodes=[{"id": "P1"} | node]).utilities_complete_for == complete


def test_a_pipe_that_joins_ours_is_a_utility_short_of_its_ends_if_it_crosses_on_the_way(read):
    more = (
        '<Struct name="Z"><Center>83 307</Center></Struct><Struct name="Y"/></Structs>',
        '<Pipe name="Q" refStart="P2" refEnd="Z"/><Pipe name="R" refStart="Z" refEnd="Y"/></Pipes>',
    )
    ours = OURS.replace("</Structs>", more[0]).replace("</Pipes>", more[1])
    site = read(line("S", "storm", (187, -77), (307, 83), (104, 100)), ours=ours)
    (utility,) = site.utilities
    assert sum(utility.path, ()) == pytest.approx((193, -69, 103.8, 301, 75, 100.2))
    assert site.utilities_complete_for == ("none",)
    for start in ((187, 33), (298, 71)):
        site = read(line("S", "storm", start, (307, 83)), ours=ours)
        assert not site.utilities
        assert "are not utilities: S." in notes(site)


def test_a_short_pipe_that_joins_ours_is_all_ends(read):
    assert not read(line("S", "storm", (295, 3), (307, 3))).utilities


def test_networks_that_say_what_they_carry_need_no_notice(read):
    assert not read(line("W", "water")).origin.notices


def test_a_pipe_with_no_name_takes_its_networks(read):
    main = line("W", "water").replace('<Pipe name="W"', "<Pipe")
    assert [item.id for item in read(main).utilities] == ["W net"]
    assert [item.id for item in read(main.replace("W net", "")).utilities] == ["water"]


def test_a_second_section_that_differs_is_named_with_the_first(read):
    with pytest.raises(InputError, match="It has a CircPipe and a RectPipe that differs"):
        read(ours=OURS.replace(ROUND, ROUND + '<RectPipe width="36" height="24"/>'))


@pytest.mark.parametrize(("hint", "pipe"), [({}, "S"), ({"system": "storm"}, "D")])
def test_the_one_stated_type_chooses_between_networks_unless_the_user_does(write, hint, pipe):
    networks = line("S", "sanitary") + line("D", "other").replace("D net", "Storm")
    text = "".join(document(units=UNITS, rest=f"<PipeNetworks>{networks}</PipeNetworks>"))
    assert [item.id for item in read_site(write("n.xml", text), **hint).pipes] == [pipe]
