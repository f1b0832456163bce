import pytest

from checker.readers.maps.coordinates import system_of

GLOBE = 'GEOGCS["g",UNIT["Degree",0.0174532925199433]]'


@pytest.mark.parametrize(
    ("wkt", "kind", "feet", "units"),
    [
        (GLOBE, "degrees", 1, None),
        ('GEOGCS["Paris",UNIT["grad",0.0157079632679]]', "unknown", 1, None),
        (f'PROJCS["p",{GLOBE},UNIT["Foot_US",0.3048006096012192]]', "grid", 1.000002, "us"),
        (
            f'PROJCS["p",{GLOBE},UNIT["Meter",1.0]],VERTCS["v",UNIT["Foot",0.3048]]',
            "grid",
            3.28084,
            "si",
        ),
        (
            f'PROJCS["p",{GLOBE},PROJECTION["Transverse_Mercator"],UNIT["link",0.201168]]',
            "grid",
            0.66,
            None,
        ),
        (
            f'PROJCS["p",{GLOBE},PROJECTION["Mercator_Auxiliary_Sphere"],UNIT["Meter",1]]',
            "web",
            1,
            None,
        ),
        (f'PROJCS["p",{GLOBE},PROJECTION["Mercator_1SP"],UNIT["Meter",1]]', "unknown", 1, None),
        (f'PROJCS["p",{GLOBE}]', "unknown", 1, None),
        ('PROJCRS["p",AXIS["x",east,LENGTHUNIT["foot",0.3048]]]', "grid", 1, "us"),
        ('LOCAL_CS["Undefined SRS",UNIT["unknown",1]]', "unknown", 1, None),
        ('LOCAL_CS["Plant grid",UNIT["Meter",1]]', "grid", 3.28084, "si"),
        ("", "unknown", 1, None),
    ],
)
def test_the_unit_of_a_coordinate_system(wkt, kind, feet, units):
    system = system_of(wkt)
    assert (system.kind, system.feet, system.units) == (kind, pytest.approx(feet, rel=1e-7), units)
