"""What a site describes that no method computes, so that a pass is not taken to cover it."""

from itertools import compress
from operator import attrgetter

from checker.model import Site
from checker_common.problems import name_some


def uncomputed(site: Site) -> list[str]:
    sentences = []
    described = map(any, map(attrgetter("gutter", "opening", "bypass_to"), site.nodes))
    if inlets := [node.id for node in compress(site.nodes, described)]:
        sentences.append(
            f"Gutter spread, inlet capture and bypass are not checked at {name_some(inlets, 4)}."
            " Each inlet is taken to catch all of its own flow."
        )
    return sentences
