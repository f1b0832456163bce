# Chapter 5: pavement drainage.

parameters:
  allowable_spread:
    meaning: >
      How far water may spread from the curb, wherever a gutter gives no allowable_spread of its
      own. It depends on the road: Table 5.1 runs from the shoulder alone to half a driving lane.
    unit: ft

definitions:
  in_sag: first(sump, false)
  spread_limit: first(gutter_allowable_spread, allowable_spread)

rules:
  - id: spread
    title: Spread of water on the pavement
    topic: inlets
    severity: advisory
    cite: {document: hec22, section: 5.1.1 and Table 5.1}
    reading: >
      The table's limits are lanes and shoulders of a class of road, so the width is the site's to
      give. It is checked at each inlet, where the gutter carries the most.
    for: street_inlet
    check: spread
    at_most: {value: spread_limit, because: for this road}
    label: The spread
    note: "[[The gutter brings {approach_flow}, of which {carryover_flow} is bypass from upstream.]]"
    fix: >
      {if(in_sag, "Enlarge the opening, or add inlets on the approaches.",
      "Add an inlet upstream, or let less go past those that are there.")}

  - id: gutter-grade
    title: Least grade of a gutter
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 5.2.2}
    reading: The slope that is given at a sump is taken as the grade within 50 ft of the low point.
    for: street_inlet
    check: gutter_slope
    at_least:
      - {value: 0.3 %, when: in_sag, because: on the approach to a low point}
      - {value: 0.5 %, when: not in_sag, because: "as the desirable grade, and never under 0.3 %"}
    label: The gutter's grade
    unit: "%"
    fix: >
      Steepen the gutter, with a rolling profile if the ground is flat{if(in_sag,
      ". At a sump, give the grade of the approach, not that of the low point", "")}.

  - id: cross-slope
    title: Cross slope of the pavement
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 5.2.3 and Table 5.2}
    reading: >
      The kind of surface is not known, so the limits are the widest in the table. A superelevated
      curve may be steeper.
    for: street_inlet
    check: gutter_cross_slope
    at_least: 1.5 %
    at_most: 6 %
    label: The cross slope
    unit: "%"
    fix: Correct the cross slope, or regrade the pavement.

  - id: gutter-roughness
    title: A gutter's Manning's n is no lower than the table's
    severity: advisory
    cite: {document: hec22, section: 5.3.1 and Table 5.3}
    reading: The table's smoothest surface is troweled concrete. A lower n understates the spread.
    for: street_inlet
    where: not in_sag or known(gutter_n)
    check: gutter_n
    at_least: 0.012
    label: The gutter's n
    fix: Take n from Table 5.3, which runs from 0.012 to 0.016.

ledger:
  - {document: hec22, section: 5.1.1, about: Allowable spread, rules: spread}
  - document: hec22
    section: 5.1.1
    about: Design storm for the pavement
    for: street_inlet
    review: >
      Check the storm against the class of road. Table 5.1 runs from 5 years on a quiet local street
      to 50 on an interstate, at an arterial's sag or in an underpass.
  - document: hec22
    section: 5.1.2
    about: Check storm
    for: street_inlet
    review: Where water could pond deeply, check the spread in a rarer storm against the agency's limit.
  - {document: hec22, section: 5.2.1, about: Hydroplaning, no_criterion: It lists ways to lessen the hazard and sets no limit.}
  - {document: hec22, section: 5.2.2, about: Longitudinal grade, rules: gutter-grade}
  - {document: hec22, section: 5.2.3, about: Cross slope, rules: cross-slope}
  - {document: hec22, section: 5.2.4, about: Curbs and roadside channels, no_criterion: It describes their uses.}
  - document: hec22
    section: 5.2.5
    about: Bridges, median barriers, superelevation and roundabouts
    for: street_inlet
    review: Look for places where the grade or the cross slope goes flat, or where water crosses the lanes.
  - {document: hec22, section: 5.3.1, about: Gutter flow and roughness, rules: gutter-roughness, methods: inlets}
  - {document: hec22, section: 5.3.2, about: Uniform and composite gutters, methods: inlets}
  - document: hec22
    section: 5.3.2.3 and 5.3.3
    about: Curved sections and swales
    for: street_inlet
    review: >
      Only a plane pavement against a curb is computed. Work out the spread by hand on a parabolic
      crown, in a swale, or where the water crosses the crown.
  - {document: hec22, section: 5.3.4, about: Flow in a sag curve, rules: sag-approach-spread}
  - {document: hec22, section: 5.3.5, about: Relative capacities, no_criterion: It compares sections.}
  - {document: hec22, section: 5.3.6, about: Gutter flow time, methods: rational}
