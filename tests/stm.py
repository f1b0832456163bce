"""Small Hydraflow Storm Sewers files, with invented values."""

SETTINGS = {
    "Project Name": "Elm Street",
    "SI Units?": False,
    "Total No. Lines": 0,
    "Starting HGL": 0,
    "Return Period Index": 10,
    "Composite C1": 0.2,
    "Composite C2": 0.5,
    "Composite C3": 0.9,
    "Min. Starting Depth": "",
    "Accumulate Known Qs": True,
    "Use Inlet Captured Flows in System": False,
    "Auto Compute Junct. Loss Coeff.": False,
    "Supress Pipe Travel Time": False,
    "Minimum Tc used to calc Intensity": 5,
}
ZEROS = (
    "Deflection Angle;Known Q;Sub Drainage Area 1;Sub Drainage Area 2;Sub Drainage Area 3;"
    "Drainage Area;Runoff Coeff.;Inlet Time;Junction Loss Coeff;Ground / Rim Elev Dn;Junction Type;"
    "HGL Down;HGL Up;HGL Junct;Velocity Up;Downstream Inlet No.;Inlet Length;Inlet throat height;"
    "Grate Opening Area;Grate Width;Grate Length;Known Capacity;Gutter Width;Gutter Slope;"
    "Inlet Cross Slope Sw;Inlet Cross Slope Sx;Inlet Sag;Local Inlet Depression;Gutter N-Value;"
    "Structure Length;User def. Sta"
)
# In the 10-year storm i = 60 / (t + 10)^0.75, which is 7.5 in/h at 6 minutes.
CURVES = ['"FHA"', "0,0,0,0,60,0,0,90", "0,0,0,0,10,0,0,12", "0,0,0,0,.75,0,0,.8"]
CURVES += ["0,0,0,0,0,0,0,0", *["0,0,0,0"] * 8]


def line(number, **changes):
    """Line 1 ends at an outfall, and each other drains to the one before. All fall 1 ft in 200."""
    return {
        "Line No.": number,
        "Line ID": f"P{number}",
        "Downstream Line No.": number - 1,
        "X,Y Coord Dn": (50, 200 * number),
        "X,Y Coord Up": (50, 200 * number + 200),
        "Line Length": 200,
        "Invert Elev Dn": 99 + number,
        "Invert Elev Up": 100 + number,
        "Rise": 1.5,
        "Span": 1.5,
        "No. Barrels": 1,
        "N-Value": 0.013,
        "Line Type": "Cir",
        "Ground / Rim Elev Up": 110 + number,
        "Inlet ID": f"S{number}",
        "Structure Shape": "Cir",
        **dict.fromkeys(ZEROS.split(";"), 0),
    } | changes


def _row(label, value):
    if isinstance(value, bool):
        value = f"#{value}#".upper()
    elif isinstance(value, str):
        value = f'"{value}"'
    elif isinstance(value, tuple):
        value = ",".join(map(str, value))
    return f'"{label} = ",{value}'


def project(*lines, curves=CURVES, title="Storm Sewers for AutoCAD Civil 3D 2020", **settings):
    rows = [f'"{title}"']
    rows += [
        _row(*item) for item in (SETTINGS | {"Total No. Lines": len(lines)} | settings).items()
    ]
    for item in lines:
        rows += [*(_row(*pair) for pair in item.items()), '"User"', "0", '""', '"-----"']
    return "\n".join([*rows, "0", '"IDF Curves"', *curves, '"elm.IDF"', '"End of file"', ""])


CATCHMENT = {"Drainage Area": 1.2, "Runoff Coeff.": 0.5, "Inlet Time": 6}  # 4.5 cfs
GRATE = {
    "Junction Type": 2,
    "Grate Length": 3,
    "Grate Width": 2,
    "Grate Opening Area": 4.5,
    "Gutter Width": 2,
    "Gutter Slope": 0.01,
    "Inlet Cross Slope Sw": 0.08,
    "Inlet Cross Slope Sx": 0.02,
    "Gutter N-Value": 0.016,
    "Local Inlet Depression": 3,
}
RESULTS = {"HGL Down": 104, "HGL Up": 104.37, "HGL Junct": 104.42, "Velocity Up": 2.546}
TRUNK = project(
    line(1, **RESULTS, **{"Junction Loss Coeff": 0.5}),
    line(2, **CATCHMENT, **GRATE, **{"Junction Loss Coeff": 1, "Downstream Inlet No.": 1}),
    **{"Starting HGL": 104},
)
