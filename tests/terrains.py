"""LandXML surfaces for tests and benchmarks."""

FEET = '<Imperial linearUnit="foot"/>'


def surface(points, faces, name="FG", hidden=()):
    """`points` are (x, y, z), and are numbered from 1."""
    yield f'<Surface name="{name}"><Definition surfType="TIN"><Pnts>\n'
    for id_, (x, y, z) in enumerate(points, 1):
        yield f'<P id="{id_}">{y!r} {x!r} {z!r}</P>\n'
    yield "</Pnts><Faces>\n"
    for at, face in enumerate(faces):
        flag = ' i="1"' * (at in hidden)
        yield f"<F{flag}>{' '.join(map(str, face))}</F>\n"
    yield "</Faces></Definition></Surface>\n"


def document(*surfaces, units=FEET, rest=""):
    yield '<?xml version="1.0"?>\n<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2">\n'
    yield f"<Units>{units}</Units>\n<Surfaces>\n"
    for lines in surfaces:
        yield from lines
    yield f"</Surfaces>\n{rest}</LandXML>\n"


def grid_faces(columns, rows):
    """Two triangles in each cell of a grid whose points are listed row by row."""
    for row in range(rows - 1):
        for first in range(row * columns + 1, (row + 1) * columns):
            yield first, first + 1, first + columns
            yield first + 1, first + columns + 1, first + columns


def swale(east=0, north=0, scale=1, lift=0, **options):
    """100 ft wide, along y = 0. Its middle is at 110 at x = 0, 104.5 at 120, and 108 at 300."""
    plan = [(0, -50), (120, -50), (300, -50), (0, 50), (120, 50), (300, 50)]
    points = [
        ((x + east) * scale, (y + north) * scale, (z + lift) * scale)
        for (x, y), z in zip(plan, (110, 103, 108, 110, 106, 108), strict=True)
    ]
    return list(surface(points, grid_faces(3, 2), **options))


PIPES = """<PipeNetworks><PipeNetwork name="S" pipeNetType="storm"><Structs>
<Struct name="A" elevRim="110"><Center>{north} {a}</Center><CircStruct diameter="48"/>
<Invert elev="102" flowDir="out" refPipe="P"/></Struct>
<Struct name="B" elevRim="108"><Center>{north} {b}</Center><CircStruct diameter="48"/>
<Invert elev="100" flowDir="in" refPipe="P"/></Struct></Structs><Pipes>
<Pipe name="P" refStart="A" refEnd="B"><CircPipe diameter="18" thickness="{wall}"/>{curve}</Pipe>
</Pipes></PipeNetwork></PipeNetworks>"""


def with_pipe(*surfaces, east=0, north=0, unit="foot", wall=0.25, curve=""):
    """A file with an 18 in pipe along the swale. Its crown is at 102.7 under the low point."""
    units = f'<Imperial linearUnit="{unit}" diameterUnit="inch"/>'
    pipes = PIPES.format(north=north, a=east, b=east + 300, wall=wall, curve=curve)
    return "".join(document(*surfaces, units=units, rest=pipes))
