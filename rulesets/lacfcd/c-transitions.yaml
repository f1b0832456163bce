# Section C: transitions, piers and side inflows.

definitions:
  channel_transition: >
    exists(inlet) and exists(outlet) and not (inlet.closed and outlet.closed) and size_changes
  width_above: inlet.barrels * (inlet.width + 2 * inlet.side_slope * inlet.depth_down)
  width_below: outlet.barrels * (outlet.width + 2 * outlet.side_slope * outlet.depth_up)
  width_change: abs(width_below - width_above)
  rapid_transition: inlet.supercritical_down
  rapid_contraction: channel_transition and rapid_transition and width_below < width_above
  slow_transition: not rapid_transition and max(inlet.velocity_down, outlet.velocity_up) < 12 ft/s
  more_barrels: shape == "box" and barrels > 1 and exists(upstream) and upstream.barrels < barrels
  sealed_above: upstream.closed and upstream.depth_down >= upstream.height
  by_spillway: known(spillway_length) or known(spillway_head) or known(spillway_crest)

rules:
  - id: channel-transition-angle
    title: Wall angle of a channel's transition
    severity: violation
    cite: {document: lacfcd-manual, section: C-2.6.1 and C-2.6.2 a}
    reading: The scan's supercritical limit is read as atan(1 / 3F), which agrees with its length.
    for: node
    where: channel_transition and not rapid_contraction
    check: max(wall_angle, first(atan(width_change / (2 * length)), wall_angle))
    at_most: >
      if(slow_transition, 12.5 deg,
         rapid_transition, min(5.75 deg, atan(1 / (3 * inlet.froude_down))),
         5.75 deg)
    label: The angle of the transition's walls
    fix: Lengthen the transition.

  - id: channel-transition-length
    title: Length of a channel's transition
    severity: violation
    cite: {document: lacfcd-manual, section: C-2.6.1 and C-2.6.2 a}
    for: node
    where: channel_transition and not rapid_contraction
    check: length
    at_least: >
      width_change * if(slow_transition, 2.5, rapid_transition, max(5, 1.5 * inlet.froude_down), 5)
    label: The transition's length
    fix: Lengthen the transition.

  - id: supercritical-contraction
    title: A supercritical channel does not narrow
    severity: violation
    cite: {document: lacfcd-manual, section: C-2.6.2 b}
    reading: Any such contraction is an advisory; one that no wall angle can suit is a violation.
    for: node
    where: channel_transition and rapid_transition
    check: width_below >= width_above
    advisory_when: first(contraction_angle > 0, true)
    message: >
      The walls converge in supercritical flow{if(first(contraction_angle > 0, true), "",
      ", so far that the flow cannot stay supercritical")}.
    fix: Keep the width if you can.

  - id: contraction-length
    title: Length of a supercritical contraction
    severity: violation
    cite: {document: lacfcd-manual, section: C-2.6.2 b}
    reading: The length that cancels the oblique waves is taken as the least allowed.
    for: node
    where: rapid_contraction and contraction_angle > 0
    check: length
    at_least: width_change / (2 * tan(contraction_angle))
    label: The contraction's length
    fix: Use straight walls at {contraction_angle} to the center line.

  - id: pier-debris
    title: Piers allow for debris
    severity: violation
    cite: {document: lacfcd-manual, section: C-2.7.1 and F-4}
    for: conduit
    where: (known(pier_width) or (more_barrels and not sealed_above)) and not first(pier_extension, false)
    check: pier_debris
    above: 0 ft
    label: The width added to each pier for debris
    fix: Ask the District for the width, or use streamlined extensions.

  - id: barrels-as-piers
    title: The inner walls of a multi-barrel box count as piers
    severity: advisory
    cite: {document: lacfcd-manual, section: C-2.7.1}
    for: pipe
    where: more_barrels
    check: sealed_above
    message: Free-surface flow meets this box's inner walls, whose effect is not counted.
    fix: Give the box its whole width and one barrel, and describe the walls under piers.

  - id: spillway-inlet
    title: Side inflow that raises waves
    severity: advisory
    cite: {document: lacfcd-manual, section: C-2.5}
    for: side_inlet
    where: not main.closed and not by_spillway
    check: flow < 3 % * main.flow or flow > 6 % * main.flow
    message: >
      It brings {flow / main.flow:%} of the channel's flow, which in a narrow channel raises waves that
      run far downstream.
    fix: Use a side-channel spillway inlet, unless the walls can take the waves.

  - id: spillway-length
    title: Length of a side-channel spillway
    severity: violation
    cite: {document: lacfcd-manual, section: F-3}
    for: side_inlet
    where: by_spillway
    check: spillway_length
    at_least: flow / (3.087 cfs * (spillway_head / 1 ft) ^ 1.5) * 1 ft
    label: The spillway's length
    fix: Lengthen the crest.

  - id: spillway-head
    title: Head on a side-channel spillway
    severity: violation
    cite: {document: lacfcd-manual, section: F-3}
    for: side_inlet
    where: by_spillway
    check: spillway_head
    at_most: 1.5 ft
    label: The head on the crest
    fix: Lengthen the crest, to lower the head.

  - id: spillway-crest
    title: A spillway's crest is above the channel's water
    severity: advisory
    cite: {document: lacfcd-manual, section: F-3}
    for: side_inlet
    where: by_spillway
    check: spillway_crest - node.design_hgl
    at_least: {value: 6 in, because: or thereabouts}
    label: The crest's height above the water
    note: "{node.hgl_basis}"
    fix: Raise the crest.

ledger:
  - {document: lacfcd-manual, section: C-2.4.2, about: Confluences, methods: losses, rules: confluence-angle}
  - {document: lacfcd-manual, section: C-2.5, about: Spillway inlets, rules: spillway-inlet}
  - document: lacfcd-manual
    section: C-2.6.1 and C-2.6.2 a
    about: Transitions
    methods: losses
    rules: [channel-transition-angle, channel-transition-length]
  - {document: lacfcd-manual, section: C-2.6.2 b, about: Contractions, rules: [supercritical-contraction, contraction-length]}
  - {document: lacfcd-manual, section: C-2.7.1, about: Piers and debris, rules: [pier-debris, barrels-as-piers]}
  - {document: lacfcd-manual, section: C-2.7.2 and C-2.7.3, about: Flow past piers, methods: losses}
  - {document: lacfcd-manual, section: "F-3, steps 1 and 2", about: Size of a spillway, rules: [spillway-crest, spillway-length, spillway-head]}
  - document: lacfcd-manual
    section: "F-3, steps 3 to 9"
    about: Layout of a spillway's side channel
    for: channel
    review: The side channel's taper is found by trial on the plan, and the Corps may have to approve it.
  - document: lacfcd-manual
    section: F-4
    about: Pier extensions
    for: channel
    review: Heavy debris calls for streamlined extensions, shaped by a figure that was not available.
