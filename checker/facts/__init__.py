"""What a rule may ask of an element: each fact's name, unit, meaning and computation."""

from checker.analysis.methods import INPUTS, METHODS
from checker.facts.conduits import CONDUIT, PIPE
from checker.facts.loads import LOAD
from checker.facts.nodes import NODE
from criteria.vocabulary import Vocabulary

CATALOGUES = {catalogue.name: catalogue for catalogue in (PIPE, CONDUIT, NODE, LOAD)}

VOCABULARY = Vocabulary(
    subjects={name: catalogue.subject() for name, catalogue in CATALOGUES.items()},
    inputs=INPUTS,
    methods=METHODS,
    systems=("sanitary", "storm"),
)
