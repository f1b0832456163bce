"""Readers: one module for each file format, each giving a `Site`."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

from checker.model import Site
from checker.readers.draft import Hints
from checker.readers.exports import Export, is_site_file, read_exports
from checker.readers.maps.tolerance import tolerance_in
from checker.readers.site_yaml import read_site_yaml
from checker.readers.wildcards import expanded
from checker_common.problems import InputError, Problem

FileName = str | PathLike[str]


def read_site(
    path: FileName | Sequence[FileName],
    *,
    system: str | None = None,
    units: str | None = None,
    columns: Mapping[str, str] | None = None,
    likely_system: str | None = None,
    sheets: Sequence[str] = (),
    part: str | None = None,
    join_tolerance: str | None = None,
    surface: FileName | None = None,
    surface_name: str | None = None,
) -> Site:
    """The site in a site file, or in one or more files from other programs.

    `system` and `units` serve files that do not state them, and `likely_system` serves where
    nothing else tells. `columns` maps fields to a table's headings, and `sheets` names the only
    sheets of a workbook to read. `part` names the layers of a map or the network of a LandXML file,
    and ends on a map are joined within the `join_tolerance`, such as "0.5 ft". A name may hold `*`.
    `surface` is a LandXML file of the finished ground, or "none"; `surface_name` picks one in it.
    """
    paths = [Path(path)] if isinstance(path, str | PathLike) else list(map(Path, path))
    paths = expanded(paths)
    hints = Hints(system, units, likely_system, columns or {}, sheets, part)
    hints = hints._replace(surface=Path(surface) if surface else None, surface_name=surface_name)
    if join_tolerance is not None:
        feet = tolerance_in(str(join_tolerance), units, "--join-tolerance")
        hints = hints._replace(join_tolerance=feet)
    site_files = [item for item in paths if is_site_file(item)]
    if site_files and len(paths) > 1:
        hint = "Name the site file alone, and list the others in it under 'network:'."
        raise InputError(
            Problem("A site file cannot be read with others.", hint, str(site_files[0]))
        )
    if site_files:
        return read_site_yaml(paths[0], hints)
    draft = read_exports([Export(item) for item in paths], hints)
    draft.take_surface(hints)
    return draft.site()
