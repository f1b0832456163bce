"""Sizes as plans call them out."""

import pytest
from grids import each, found, gathered, in_line, said

from checker import read_site
from checker.readers.schedules.sizes import spell_out_sizes

FIELDS = ("barrels", "diameter", "width", "height", "shape", "material")


def spelled(headings, *rows, **columns):
    """The first row's barrels, diameter, width, height, shape and material."""
    (table,) = found(in_line(headings, *rows), **columns)
    spell_out_sizes(table)
    return ",".join(table.texts(name)[0] for name in FIELDS)


@pytest.mark.parametrize(
    ("size", "read"),
    [
        ('2-24" RCP', "2,24 in,,,,RCP"),
        ("(3) 18", "3,18,,,,"),
        ("(2) 8", "2,8,,,,"),
        ("twin 30", "2,30,,,,"),
        ("18(2b)", "2,18,,,,"),
        ("2-18", "2,18,,,,"),
        ("2-8 in", "2,8 in,,,,"),
        ("2-8", ",2-8,,,,"),
        ("PVC 8", ",8,,,,PVC"),
        ("box 6x4", ",,6,4,box,"),
        ("about 8", ",about 8,,,,"),
        ("8 lined", ",8 lined,,,,"),
        ("8 in lined", ",8 in,,,,"),
        ("8 in pipe", ",8 in,,,,"),
        ("8 round", ",8,,,circle,"),
        ("6 x 4 ft lined", ",,6 ft,4 ft,box,"),
        ("6 ft x 4", ",,6 ft,4 ft,box,"),
        ("6 ft x 30 in", ",,6 ft,30 in,other,"),
        ("30 in x 6 ft", ",,30 in,6 ft,other,"),
        ("2x24", "2,24,,,,"),
        ("2 x 24 in round", "2,24 in,,,circle,"),
        ("6 x 12 ft", ",,6 ft,12 ft,box,"),
        ("6 ft x 12", ",,6 ft,12 ft,box,"),
        ("6x12 box", ",,6,12,box,"),
        ("8x12", ",,8,12,other,"),
        ("(2) 6x12", "2,,6,12,other,"),
        ("6x4 rectangle", ",,6,4,box,"),
        ("4 ft h x 6 ft w", ",,6 ft,4 ft,box,"),
        ("24x38 HERCP", ",,38 in,24 in,ellipse,RCP"),
        ("38x24 VERCP", ",,24 in,38 in,ellipse,RCP"),
        ("24 w x 38 h ellipse", ",,24 in,38 in,ellipse,"),
        ("3 ft x 24 in arch", ",,3 ft,24 in,arch,"),
        ("14x23 box", ",,14 in,23 in,box,"),
        ("900x600 box", ",,900 mm,600 mm,box,"),
    ],
)
def test_a_callout_is_parted_into_its_fields(size, read):
    assert spelled("size", size) == read


@pytest.mark.parametrize(
    ("headings", "row", "read"),
    [
        ("size (in)", "6x4", ",,6 ft,4 ft,box,"),
        ("size (mm)", "1.8x1.2", ",,1.8 m,1.2 m,other,"),
        ("size (cm)", "90x60", ",,90 cm,60 cm,other,"),
        ("size,shape", "24x38,ellipse", ",,38 in,24 in,ellipse,"),
        ("size,shape", "24x38 box,ellipse", ",,24 in,38 in,ellipse,"),
        ("size,material", "8 in,RCB", ",8 in,,,box,RCB"),
        ("size,barrels,material", "2-24 RCP,1,PVC", "2,24,,,,PVC"),
        ("size,barrels", "2-24,3", "3,24,,,,"),
    ],
)
def test_a_callout_is_read_with_its_heading_and_the_columns_beside_it(headings, row, read):
    assert spelled(headings, row) == read


def test_a_field_that_the_user_has_turned_off_is_not_taken_from_a_size():
    assert spelled("size", "2-24 RCP", material="none") == "2,24,,,,"
    assert spelled("size,of", "2-24 RCP,", material="of") == "2,24,,,,RCP"


@pytest.mark.parametrize(
    ("headings", "rows", "columns", "shape"),
    [
        ("type", ["Box", "Cir", ""], {}, "Box"),
        ("type", ["Box", "C"], {}, "Box"),
        ("type", ["B", "C", "pipe"], {}, ""),
        ("type", ["Box", "Gravity"], {}, ""),
        ("type,shape", ["Box,arch"], {}, "arch"),
        ("type", ["Box"], {"kind": "type"}, ""),
        ("type", ["Box"], {"shape": "none"}, ""),
    ],
)
def test_a_type_that_holds_only_shapes_is_the_shape(headings, rows, columns, shape):
    assert spelled(headings, *rows, **columns) == f",,,,{shape},"


def test_an_unknown_shape_is_named_and_a_geometry_is_no_shape():
    draft = gathered(in_line("shape", "round", "pear", "Polyline Z", ""))
    assert each(draft, "pipes", "shape") == ["circle", "other", None, None]
    assert "only their pipes' geometry is checked: pear." in said(draft)


def test_a_type_that_names_a_material_is_the_material():
    text = "from,to,type / A,B,CMP / B,C,DIP force main"
    assert each(gathered(text), "pipes", "material") == ["CMP", "DIP force main"]
    assert each(gathered(text), "pipes", "kind") == [None, "force_main"]
    for told in ({"material": "none"}, {"kind": "type"}):
        assert each(gathered(text, **told), "pipes", "material") == [None, None]
    assert each(gathered("from,to,type / A,B,gravity"), "pipes", "material") == [None]
    assert each(gathered("from,to,type,mat / A,B,CMP,steel"), "pipes", "material") == ["steel"]


@pytest.mark.parametrize("heading", ["Roughness (n)", "Manning Coefficient"])
def test_what_sets_a_corrugated_pipes_roughness_is_kept(heading):
    draft = gathered(f"from,to,size,{heading} / A,B,18 inch Corrugated Metal Pipe,0.024")
    assert each(draft, "pipes", "material") + each(draft, "pipes", "n") == [
        "CORRUGATED METAL",
        0.024,
    ]


@pytest.mark.parametrize(("trunk", "doubted"), [(126, []), (120, ["P4"]), (999, ["P3", "P4"])])
def test_150_inches_is_believed_beside_a_trunk_of_nearly_that_size(tmp_path, trunk, doubted):
    rows = [f"P{at},N{at},N{at + 1},{size}" for at, size in enumerate([24, 36, 48, trunk, 150])]
    (path := tmp_path / "a.csv").write_text("\n".join(["Pipe,From,To,Diameter (in)", *rows]))
    assert [row.id for row in read_site(path, system="storm", units="us").bad_rows] == doubted
