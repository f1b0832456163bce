# Section C: transitions, piers and side inflows.

definitions:
  channel_transition: >
    exists(inlet) and exists(outlet) and not (inlet.closed and outlet.closed)
    and (size_changes or first(inlet.width != outlet.width or inlet.side_slope != outlet.side_slope, false))
  width_above: inlet.barrels * (inlet.width + 2 * inlet.side_slope * inlet.depth_down)
  width_below: outlet.barrels * (outlet.width + 2 * outlet.side_slope * outlet.depth_up)
  width_change: abs(width_below - width_above)
  arriving_depth: first(approach_depth, inlet.depth_down)
  arriving_froude: first(approach_froude, inlet.froude_down)
  # The sections are compared at one depth, by surface width and by mean width, since water that
  # piles up between sloping walls would hide a contraction.
  walls_converge: >
    outlet.barrels * (outlet.width + 2 * outlet.side_slope * arriving_depth)
    < inlet.barrels * (inlet.width + 2 * inlet.side_slope * arriving_depth)
    or outlet.barrels * (outlet.width + outlet.side_slope * arriving_depth)
    < inlet.barrels * (inlet.width + inlet.side_slope * arriving_depth)
  rapid_transition: inlet.supercritical_down or first(approach_froude > 1.001, false)
  rapid_contraction: channel_transition and rapid_transition and walls_converge
  rapid_expansion: rapid_transition and not walls_converge
  chokes: first(contraction_angle == 0, false) or first(forces_jump, false)
  sized_by_waves: rapid_contraction and inlet.supercritical_down
  slow_transition: >
    not (rapid_expansion or inlet.supercritical_down) and max(inlet.velocity_down, outlet.velocity_up) < 12 ft/s
  # A wall stands in the flow unless each one continues a wall of the conduit above.
  more_barrels: >
    shape in ["box", "rectangle", "trapezoid"] and barrels > 1
    and if(exists(upstream), ceil(upstream.barrels / barrels) != upstream.barrels / barrels,
           first(from.natural_channel, false))
  sealed_above: exists(upstream) and upstream.closed and upstream.depth_down >= upstream.height
  channel_flow: first(main_flow, main.flow)
  direct_side_flow: total(node.side_inlets, flow, not by_spillway)
  by_spillway: known(spillway_length) or known(spillway_head) or known(spillway_crest)

rules:
  - id: channel-transition-angle
    title: Wall angle of a channel's transition
    severity: violation
    cite: {document: lacfcd-manual, section: C-2.6.1 and C-2.6.2 a}
    reading: >
      The scan's supercritical limit is read as atan(1 / 3F), which agrees with its length. The regime
      is that of the approach, before any jump that the transition forces.
    for: node
    new_only: yes
    where: channel_transition and not sized_by_waves
    check: max(wall_angle, first(atan(width_change / (2 * length)), wall_angle))
    at_most: >
      if(slow_transition, 12.5 deg,
         rapid_expansion, min(5.75 deg, atan(1 / (3 * arriving_froude))),
         5.75 deg)
    label: The angle of the transition's walls
    fix: Lengthen the transition.

  - id: channel-transition-length
    title: Length of a channel's transition
    severity: violation
    cite: {document: lacfcd-manual, section: C-2.6.1 and C-2.6.2 a}
    for: node
    new_only: yes
    where: channel_transition and not sized_by_waves
    check: length
    at_least: >
      width_change * if(slow_transition, 2.5, rapid_expansion, max(5, 1.5 * arriving_froude), 5)
    label: The transition's length
    fix: Lengthen the transition.

  - id: supercritical-contraction
    title: A supercritical channel does not narrow
    severity: violation
    cite: {document: lacfcd-manual, section: C-2.6.2 b}
    reading: >
      Any such contraction is an advisory, even on a steep slope that backwater drowns. One that no
      wall angle can suit, or that forces a jump, is a violation. The regime is that of the approach,
      before any such jump.
    for: node
    where: channel_transition and (rapid_transition or first(inlet.froude > 1, false))
    check: not walls_converge
    advisory_when: not chokes
    message: >
      The walls converge {if(rapid_transition, "in supercritical flow",
      "on a steep slope, where only backwater keeps the flow subcritical")}{if(chokes,
      ", so far that the flow cannot stay supercritical", "")}.
    fix: Keep the width if you can.

  - id: contraction-length
    title: Length of a supercritical contraction
    severity: violation
    cite: {document: lacfcd-manual, section: C-2.6.2 b}
    reading: >
      The length that cancels the oblique waves is taken as the least allowed. Where no
      length can, the limit is the one that the equation tends to as the contraction vanishes.
    for: node
    new_only: yes
    where: rapid_contraction
    check: length
    at_least:
      - >
        only(contraction_angle > 0, width_change / (2 * tan(contraction_angle)),
             "a contraction through which the flow can stay supercritical")
      - value: inlet.width * sqrt(arriving_froude ^ 2 - 1)
        when: contraction_angle == 0
        because: for even the slightest contraction of this flow
    label: The contraction's length
    fix: >
      Use straight walls[[ at {only(contraction_angle > 0, contraction_angle, "an angle")} to the center
      line]]{if(chokes, ", and narrow the channel less", "")}.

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
    for: conduit
    where: more_barrels
    check: sealed_above
    message: Free-surface flow meets the walls between its barrels, whose effect is not counted.
    fix: Give it its whole width and one barrel, and describe the walls under piers.

  - id: spillway-inlet
    title: Side inflow that raises waves
    severity: advisory
    cite: {document: lacfcd-manual, section: C-2.5}
    reading: >
      The manual names inflows of 3 to 6 %, and a larger one is a confluence (C-2.4.2). Inlets at one
      node count singly and together.
    for: side_inlet
    where: exists(main) and (not main.closed or first(not node.outlet.closed, false)) and not by_spillway
    check: >
      (flow < 3 % * channel_flow or flow > 6 % * channel_flow)
      and first(direct_side_flow < 3 % * channel_flow or direct_side_flow > 6 % * channel_flow, true)
    message: >
      It brings {flow / channel_flow:%} of the channel's flow[[, and the node's inlets together
      {only(direct_side_flow > flow, direct_side_flow / channel_flow, "another inlet"):%}]], which in a
      narrow channel raises waves that run far downstream.
    fix: Use a side-channel spillway inlet, unless the walls can take the waves.

  - id: spillway-length
    title: Length of a side-channel spillway
    severity: violation
    cite: {document: lacfcd-manual, section: F-3}
    for: side_inlet
    new_only: yes
    where: by_spillway
    check: spillway_length
    at_least:
      - flow / (3.087 cfs * (spillway_head / 1 ft) ^ 1.5) * 1 ft
      - {value: flow / (3.087 cfs * 1.5 ^ 1.5) * 1 ft, because: at the greatest head allowed}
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
