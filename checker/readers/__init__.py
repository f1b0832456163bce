"""Readers: one module for each file format, each giving a `Site`."""

from os import PathLike
from pathlib import Path

from checker.model import Site
from checker.readers.site_yaml import read_site_yaml


def read_site(
    path: str | PathLike[str], *, system: str | None = None, units: str | None = None
) -> Site:
    """The site in a file. `system` and `units` serve a file that does not state them."""
    return read_site_yaml(Path(path), system, units)
