"""Redesigns made by hand, so that their writing is tested without a search."""

from checker import Redesign, check, write_redesign
from checker.redesigning.outcome import Revision, Values


def revised(source, out, changes, ruleset=None, **reading):
    """Writes `changes`, which give each pipe's new fields in feet."""
    before = check(source, ruleset, fixes="none", **reading)
    pipes = tuple(pipe.model_copy(update=changes.get(pipe.id, {})) for pipe in before.site.pipes)
    origin = before.site.origin._replace(figures=())
    site = before.site.model_copy(update={"pipes": pipes, "origin": origin})
    after = check(site, ruleset, fixes="none")
    revisions = tuple(
        Revision(id_, _values(before, id_), _values(after, id_), fields)
        for id_, fields in changes.items()
    )
    return write_redesign(
        Redesign("least-change", before, after, revisions), out, ruleset, **reading
    )


def _values(result, id_):
    row, foot = result.pipes[id_], 0.3048 if result.site.units == "si" else 1
    lengths = (row[key] and row[key] / foot for key in Values._fields[:3])
    return Values(*lengths, row["slope"])
