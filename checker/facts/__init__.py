"""What a rule may ask of an element: each fact's name, unit, meaning and computation."""

import numpy as np

from checker.analysis.methods import INPUTS, METHODS
from checker.facts.alignment import add_alignment_facts
from checker.facts.bad_rows import BAD_ROW
from checker.facts.catch_basins import LEG, STRIP, add_basin_facts
from checker.facts.channels import NEARBY_CURVE, POINT, add_channel_facts
from checker.facts.cleansing import add_cleansing_facts
from checker.facts.conduit_crossings import CONDUIT_CROSSING
from checker.facts.conduits import CONDUIT
from checker.facts.connectors import add_connector_facts
from checker.facts.cover import add_ground_facts
from checker.facts.culverts import add_entrance_facts, add_headwater_facts
from checker.facts.division import add_head_facts, add_share_facts
from checker.facts.drops import DROP
from checker.facts.existing import (
    JOINTS,
    add_existing_facts,
    add_existing_inlets,
    add_existing_stations,
)
from checker.facts.figures import FIGURE
from checker.facts.formulas import OF_CONDUITS, OF_NODES, OF_STRETCHES, add_formulas
from checker.facts.inverts import add_invert_facts
from checker.facts.labels import add_label_facts
from checker.facts.levees import LEVEE
from checker.facts.levels import add_conduit_levels, add_node_levels
from checker.facts.loads import LOAD, SUBAREA
from checker.facts.loss_terms import add_loss_terms
from checker.facts.manholes import MANHOLE
from checker.facts.materials import add_material_facts
from checker.facts.nodes import NODE
from checker.facts.peaks import add_peak_facts
from checker.facts.roles import add_role_facts
from checker.facts.shared_mains import add_shared_main_facts
from checker.facts.side_inlets import SIDE_INLET
from checker.facts.site import SITE
from checker.facts.streets import add_street_facts, inlet_rows
from checker.facts.stretches import STRETCH
from checker.facts.transitions import add_transition_facts
from checker.facts.upstream import add_upstream_groups
from checker.facts.utilities import CROSSING, PARALLEL_RUN, UTILITY_AT_NODE
from checker.facts.wet_wells import add_wet_well_facts
from criteria.vocabulary import Vocabulary

add_existing_facts()
add_cleansing_facts(CONDUIT)
add_invert_facts(CONDUIT, NODE)
add_wet_well_facts(NODE)
add_role_facts(CONDUIT)
add_label_facts(CONDUIT, NODE)
add_alignment_facts(CONDUIT)
add_shared_main_facts(CONDUIT, NODE)
add_share_facts(CONDUIT)
add_entrance_facts(CONDUIT)
add_ground_facts(CONDUIT)
add_upstream_groups(CONDUIT, NODE)
_without_surface = {*CONDUIT.facts, *NODE.facts}
add_conduit_levels(CONDUIT)
add_head_facts(CONDUIT)
add_headwater_facts(CONDUIT)
add_channel_facts(CONDUIT)
add_node_levels(NODE)
add_loss_terms(CONDUIT, NODE)
SURFACE_FACTS = frozenset({*CONDUIT.facts, *NODE.facts} - _without_surface)
add_transition_facts(NODE)
add_material_facts(CONDUIT)
add_basin_facts(NODE)
add_street_facts(NODE)
add_connector_facts(NODE)
add_peak_facts(CONDUIT, NODE, SITE)
add_formulas(CONDUIT, OF_CONDUITS)
add_formulas(NODE, OF_NODES)
add_formulas(STRETCH, OF_STRETCHES)

PIPE = CONDUIT.part("pipe", "A closed conduit.", lambda a: np.flatnonzero(a.layout.is_pipe))
CHANNEL = CONDUIT.part("channel", "An open conduit.", lambda a: np.flatnonzero(~a.layout.closed))
CATCH_BASIN = NODE.part(
    "catch_basin",
    "A node of that kind.",
    lambda a: np.flatnonzero(a.layout.nodes_of_kind("catch_basin")),
)
STREET_INLET = NODE.part(
    "street_inlet",
    "A node that takes water from a gutter: one that describes it, a catch basin, or an inlet that"
    " is not the open end of a pipe or a channel.",
    inlet_rows,
)
add_existing_inlets(STREET_INLET, inlet_rows)
LIFT_STATION = NODE.part(
    "lift_station",
    "A node of that kind.",
    lambda a: np.flatnonzero(a.layout.nodes_of_kind("lift_station")),
)
add_existing_stations(LIFT_STATION)

CATALOGUES = {
    catalogue.name: catalogue
    for catalogue in (
        *(PIPE, CHANNEL, CONDUIT, POINT, NEARBY_CURVE),
        *(NODE, LIFT_STATION, CATCH_BASIN, STREET_INLET, LEG, STRIP),
        *(STRETCH, MANHOLE, DROP, SIDE_INLET),
        *(CROSSING, PARALLEL_RUN, UTILITY_AT_NODE, CONDUIT_CROSSING),
        *(LEVEE, LOAD, SUBAREA, FIGURE, BAD_ROW, SITE),
    )
}

VOCABULARY = Vocabulary(
    subjects={name: catalogue.subject() for name, catalogue in CATALOGUES.items()},
    inputs=INPUTS,
    methods=METHODS,
    systems=("sanitary", "storm"),
    families={
        **dict.fromkeys(("pipe", "channel", "conduit"), "conduit"),
        **dict.fromkeys(("node", "manhole", "catch_basin", "street_inlet", "lift_station"), "node"),
        **{name: name for name in ("load", "levee", "subarea")},
    },
    joints=JOINTS,
    cautions={
        "full_velocity": "That is the design flow over the full area. For Manning's velocity when"
        " flowing full, use full_flow_velocity."
    },
    topics={
        **dict.fromkeys(("cover", "depth", "manhole spacing", "separation"), ("sanitary", "storm")),
        "inlets": ("storm",),
    },
)
