"""Small tables of pipes, and what is read from them."""

from checker import read_site


def reader(write, **defaults):
    """Reads up to three tables, as p.csv, m.csv and n.csv. `write` is the fixture."""

    def read(*tables, **options):
        paths = [write(f"{name}.csv", text) for name, text in zip("pmn", tables, strict=False)]
        return read_site(paths, **{"units": "us"} | defaults | options)

    return read


def chain(headings, *rows):
    """A table of pipes from N0 to N1, N1 to N2 and so on."""
    lines = (f"N{at},N{at + 1},{row}" for at, row in enumerate(rows))
    return "\n".join([f"from,to,{headings}", *lines])


def column(items, name):
    return [getattr(item, name) for item in items]


def ends(site):
    return [(pipe.from_node, pipe.to_node) for pipe in site.pipes]


def notes(site):
    return "\n".join(site.origin.notes)
