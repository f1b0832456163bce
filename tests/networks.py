"""One small sewer, written out in each format that is read.

P2 is too flat for an 8 in pipe.
"""

import xlsxwriter

NODES = [("MH1", 110.0), ("MH2", 109.0), ("MH3", 108.5), ("MH4", 112.0), ("OUT", 104.0)]
PIPES = [
    ("P1", "MH1", "MH2", 8, 300.0, 101.0, 99.5),
    ("P2", "MH2", "MH3", 8, 250.0, 99.4, 98.9),
    ("P3", "MH3", "OUT", 8, 1200.5, 98.8, 92.8),
    ("P4", "MH4", "MH2", 8, 200.0, 103.5, 99.5),
]
LOADS = {"MH1": 12.0, "MH4": 20.5}  # gpm
FLOORS = {"MH1": 101.0, "MH2": 99.4, "MH3": 98.8, "MH4": 103.5, "OUT": 92.8}

PIPE_ROWS = [
    ["Pipe ID", "From MH", "To MH", "Diameter (in)", "Length (ft)", "Inv Up (ft)", "Inv Down (ft)"],
    *map(list, PIPES),
]
NODE_ROWS = [
    ["Manhole", "Rim (ft)", "Average flow (gpm)"],
    *([id_, rim, LOADS.get(id_, "")] for id_, rim in NODES),
]


def delimited(rows, mark=","):
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def workbook(path, **sheets):
    """A cell may be a value and its number format."""
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                for column, cell in enumerate(row):
                    value, code = cell if isinstance(cell, tuple) else (cell, None)
                    sheet.write(at, column, value, code and book.add_format({"num_format": code}))
    return path


def loads_yaml():
    return "loads:\n" + "".join(
        f"  - {{node: {id_}, average_flow: {flow} gpm}}\n" for id_, flow in LOADS.items()
    )


def site_yaml():
    lines = ["system: sanitary", "units: us", "nodes:"]
    for id_, rim in NODES:
        lines.append(f"  - {{id: {id_}, rim: {rim}{', kind: outfall' * (id_ == 'OUT')}}}")
    lines.append("pipes:")
    for id_, start, end, size, length, up, down in PIPES:
        lines.append(
            f"  - {{id: {id_}, from: {start}, to: {end}, diameter: {size}, length: {length},"
            f" invert_up: {up}, invert_down: {down}}}"
        )
    return "\n".join([*lines, loads_yaml()])


def sloping(length, up, down):
    return (length**2 + (up - down) ** 2) ** 0.5


def landxml(name="Sewer", kind="sanitary"):
    """As Civil 3D writes it."""
    structures = "".join(
        f'<Struct name="{id_} ({name})" elevRim="{rim}"><CircStruct diameter="48."/>'
        + "".join(
            f'<Invert elev="{level}" flowDir="{way}" refPipe="{row[0]} ({name})"/>'
            for row in PIPES
            for node, level, way in ((row[1], row[5], "out"), (row[2], row[6], "in"))
            if node == id_
        )
        + "</Struct>\n"
        for id_, rim in NODES
    )
    pipes = "".join(
        f'<Pipe name="{id_} ({name})" refStart="{start} ({name})" refEnd="{end} ({name})"'
        f' length="{sloping(length, up, down)}"><CircPipe diameter="{size}."/></Pipe>\n'
        for id_, start, end, size, length, up, down in PIPES
    )
    return (
        '<?xml version="1.0"?>\n<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2">\n'
        '<Units><Imperial linearUnit="foot" diameterUnit="inch"/></Units>\n<PipeNetworks>\n'
        f'<PipeNetwork name="{name}" pipeNetType="{kind}">\n<Structs>\n{structures}</Structs>\n'
        f"<Pipes>\n{pipes}</Pipes>\n</PipeNetwork>\n</PipeNetworks>\n</LandXML>\n"
    )


PER_GPM = {"CFS": 1 / 448.831, "GPM": 1, "MGD": 0.00144, "CMS": 6.30902e-5, "LPS": 0.0630902}
PER_GPM["MLD"] = 0.00545099


def swmm(units="GPM", offsets="DEPTH"):
    foot = 0.3048 if units in ("CMS", "LPS", "MLD") else 1
    lines = ["[OPTIONS]", f"FLOW_UNITS {units}", f"LINK_OFFSETS {offsets}", "[JUNCTIONS]"]
    for id_, rim in NODES[:-1]:
        lines.append(f"{id_} {FLOORS[id_] * foot} {(rim - FLOORS[id_]) * foot}")
    lines += ["[OUTFALLS]", f"OUT {FLOORS['OUT'] * foot} FREE", "[CONDUITS]"]
    for id_, start, end, _, length, up, down in PIPES:
        base = (FLOORS[start], FLOORS[end]) if offsets == "DEPTH" else (0, 0)
        lines.append(
            f"{id_} {start} {end} {sloping(length, up, down) * foot} 0.015"
            f" {(up - base[0]) * foot} {(down - base[1]) * foot}"
        )
    lines += ["[XSECTIONS]", *(f"{row[0]} CIRCULAR {row[3] / 12 * foot} 0 0 0 1" for row in PIPES)]
    lines += ["[DWF]", *(f'{id_} FLOW {flow * PER_GPM[units]} ""' for id_, flow in LOADS.items())]
    return "\n".join([*lines, ""])


def outcome(result):
    """The findings, without their places in a file."""
    return sorted((f.rule, f.element.id, f.status) for f in result.findings)


def damaged(content, rng):
    at = rng.randrange(len(content))
    return rng.choice(
        [
            content[:at],
            content[:at] + rng.randbytes(3) + content[at + 3 :],
            content[:at] + content[at + rng.randrange(40) :],
            content[:at]
            + rng.choice([b"-", b"1e999", b'"', b"\n", b"0", b",", b"["])
            + content[at:],
        ]
    )
