"""Facts of the site as a whole."""

import numpy as np

from checker.analysis.given import Given
from checker.facts.catalogue import Catalogue
from checker.facts.places import Places
from checker.model.storms import Rainfall
from criteria.columns import Column
from criteria.vocabulary import FLAG, Link

SITE = Catalogue(
    "site",
    "The site as a whole.",
    lambda _: 1,
    lambda a: Places.of(1, kind="site", id=a.site.name or "site", location=a.site.location),
)
SITE.add_fields(Rainfall, lambda a: Given([a.site.rainfall], "rainfall."))
SITE.add(
    "whole_area_only",
    FLAG,
    "Whether the site says that its design takes no peak from a quick part of an area.",
    lambda a: Column.of(np.array([bool(a.site.whole_area_only)])),
)
SITE.link(
    "nodes", Link("node", "a node", many=True), lambda a: np.zeros(a.layout.nodes.size, np.intp)
)
SITE.link(
    "conduits",
    Link("conduit", "a pipe", many=True),
    lambda a: np.zeros(a.layout.conduits.size, np.intp),
)
