"""Every key that a site file may have, for its JSON Schema and the reference."""

from checker.model.imports import Imports
from checker.model.site import Site


class SiteFile(Imports, Site):
    """A sewer or storm-drain system."""
