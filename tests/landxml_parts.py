"""Builders of the elements of a LandXML file."""

ROUND = '<CircPipe diameter="18"/>'


def struct(name, inside="", attributes=""):
    return f'<Struct name="{name}" {attributes}>{inside}</Struct>'


def pipe(inside=ROUND, attributes="", name="P", start="A", end="B"):
    return f'<Pipe name="{name}" refStart="{start}" refEnd="{end}" {attributes}>{inside}</Pipe>'


def invert(level, direction="", name="P"):
    return f'<Invert refPipe="{name}" elev="{level}" flowDir="{direction}"/>'


def network(pipes=None, structs=None, name="N", kind="storm"):
    return (
        f'<PipeNetwork name="{name}" pipeNetType="{kind}">\n'
        f"<Structs>{struct('A') + struct('B') if structs is None else structs}</Structs>\n"
        f"<Pipes>{pipe() if pipes is None else pipes}</Pipes></PipeNetwork>"
    )


def notes(site):
    return "\n".join(site.origin.notes)
