# Chapter 7: inlets.

parameters:
  bicycles:
    meaning: Whether bicycles may use the road.
    unit: flag
    default: yes
  pipes_take_captured_flow:
    meaning: >
      Whether the pipes take only what the inlets capture. Otherwise they take all the runoff, as
      they would if an inlet did better than computed.
    unit: flag
    default: no

methods:
  inlets:
    cite: {document: hec22, section: "5.3, 7.2, 7.3 and 7.4.2"}
    summary: >
      Spread is by Izzard's gutter equation, capture on a grade by 7.2, and depth in a sag by the
      weir or orifice equation that gives more. Each inlet's runoff is at its own inlet time, and
      bypass is added to it at its peak. Splash-over velocities are UDFCD's fits to Figure 7.8, from
      EPA's SWMM Reference Manual, Volume II, Table 7-6. On a grade, clogging cuts the capture in
      proportion.
    captured_only: pipes_take_captured_flow
    clogging_shortens: no

rules:
  - id: curb-depth
    title: Water stays below the top of the curb
    topic: inlets
    severity: advisory
    cite: {document: hec22, section: "7.4.2, step 3"}
    reading: The manual makes this comparison on a grade. It is made in a sag too.
    for: street_inlet
    check: gutter_depth
    at_most: {value: gutter_curb_height, because: to stay below the top of the curb}
    label: The depth at the curb
    unit: in
    fix: >
      {if(in_sag, "Enlarge the opening, or add inlets on the approaches.",
      "Add an inlet upstream, or let less go past those that are there.")}

  - id: sag-approach-spread
    title: Spread on the approach to a sag
    topic: inlets
    severity: advisory
    cite: {document: hec22, section: 5.3.4 and 7.4.4}
    reading: >
      The slope that is given at a sump is that of its approach. All the flow is taken to come from
      one side, unless the gutter gives an approach_share.
    for: street_inlet
    where: in_sag
    check: approach_spread
    at_most: {value: spread_limit, because: for this road}
    label: The spread on the approach
    fix: Add an inlet on the approach. If the flow comes from both sides, give the gutter's approach_share.

  - id: sag-inlet-type
    title: An inlet in a sag has a curb opening
    topic: inlets
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 7.3 and 7.3.3}
    for: street_inlet
    where: in_sag
    check: opening_type in ["curb", "combination"]
    message: A {opening_type} inlet alone is apt to clog in a sag, where the water has no other way out.
    fix: Use a curb opening or a combination inlet.

  - id: bicycle-safe-grate
    title: A grate is safe for bicycles
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 7.1.4}
    for: street_inlet
    where: bicycles and opening_type in ["grate", "combination"]
    check: opening_grate != "p_1_7/8"
    message: The P-1-7/8 grate has no cross bars, and can trap a bicycle's wheel.
    fix: "Use the P-1-7/8-4 or another grate of Table 7.3, or set 'bicycles: no' if they are barred."

  - id: curb-opening-height
    title: Height of a curb opening
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 7.2.2}
    reading: The manual gives about 4 to 6 in as the usual greatest height. The larger is used.
    for: street_inlet
    where: opening_type in ["curb", "combination"]
    check: opening_height
    at_most: 6 in
    label: The opening's height
    fix: Lower the opening, and lengthen it if it needs the area.

ledger:
  - {document: hec22, section: 7.1.1 and 7.1.2, about: Types of inlet, no_criterion: They describe and compare the types.}
  - document: hec22
    section: 7.1.3
    about: Clogging
    for: street_inlet
    review: The allowance for clogging is left to local experience. Check that each opening has the agency's.
  - {document: hec22, section: 7.1.4, about: Bicycle safety, rules: bicycle-safe-grate}
  - document: hec22
    section: 7.1.4
    about: Pedestrians
    for: street_inlet
    review: A grate on an accessible route needs small openings, and may capture less than the tested grates.
  - {document: hec22, section: "7.2", about: Inlets on a grade, methods: inlets}
  - {document: hec22, section: 7.2.2, about: Height of a curb opening, rules: curb-opening-height}
  - {document: hec22, section: "7.3", about: Inlets in a sag, rules: sag-inlet-type, methods: inlets}
  - document: hec22
    section: 7.4.1
    about: Where the road needs an inlet
    for: street_inlet
    review: >
      Look for an inlet at each low point, and above each intersection, crosswalk, ramp, bridge and
      reversal of cross slope.
  - {document: hec22, section: 7.4.2, about: Spacing on a grade, rules: [spread, curb-depth], methods: inlets}
  - document: hec22
    section: 7.4.3
    about: Flanking inlets
    for: street_inlet
    review: A sag with no other way out should have inlets on its flanks, to take the flow if it clogs.
  - {document: hec22, section: 7.4.4, about: Spread in a sag curve, rules: sag-approach-spread}
  - document: hec22
    section: "7.5"
    about: Median, ditch and embankment inlets
    for: street_inlet
    review: An inlet in a ditch is not computed. Work out what it takes, and give that as its opening's capacity.
