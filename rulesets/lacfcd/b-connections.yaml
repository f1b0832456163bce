# Section B: laterals, inlets and outlets.

definitions:
  # A node of any kind is an inlet or an outlet if the network or its own fields make it one.
  described_as_end: >
    first(natural_channel, false) or known(headwall) or known(barrier) or known(apron_slope)
    or known(debris_post_spacing) or known(dissipator)
  unlined_reach: not closed and first(linings.family(lining) == "unlined", false)
  conduit_entrance: >
    any(outlets, closed) and (kind == "inlet" or described_as_end or any(inlets, unlined_reach))
  conduit_exit: >
    any(inlets, closed)
    and (kind == "outfall"
         or (not any(outlets, closed)
             and (described_as_end or any(outlets, unlined_reach)
                  or (count(outlets) == 0 and kind != "lift_station"))))
  main_line_flow: first(main_flow, main.flow)
  sole_inflow: first(main_flow == 0 cfs and flow >= node.outflow, false)

rules:
  - id: lateral-height
    title: Height of a lateral above the floor of a box
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.5}
    reading: A size between 24 and 27 in takes the stricter limit. The height is that of the invert.
    for: side_inlet
    new_only: yes
    where: main.shape == "box" or (exists(node.outlet) and node.outlet.shape == "box")
    check: invert - if(exists(node.outlet), node.outlet.invert_up, main.invert_down)
    at_most:
      - 5 ft
      - value: 18 in
        when: diameter > 24 in and not (role == "connector" and length < 50 ft)
        because: for a lateral of this size
    label: Its height above the box's invert
    note: An exception may be allowed where the cost would be excessive.
    fix: Lower the lateral's outlet.

  - id: confluence-angle
    title: Angle of confluence
    severity: violation
    cite: {document: lacfcd-manual, section: B-5.1}
    reading: >
      A pipe that brings all of the main's flow has none to disturb, so the 30 degree limits are then
      an advisory.
    for: side_inlet
    new_only: yes
    where: not known(spillway_length) or main.closed
    advisory_when: sole_inflow and angle <= if(role == "connector", 90 deg, 45 deg)
    check: angle
    at_most:
      - if(role == "connector", 90 deg, 45 deg)
      - value: 30 deg
        when: flow > 10 % * main_line_flow
        because: "as it brings over 10 % of the main's flow"
      - {value: 30 deg, when: velocity >= 20 ft/s, because: at its velocity}
      - {value: 30 deg, when: diameter >= 60 in, because: at its size}
    label: The angle of confluence
    note: The District may waive this if calculations show no undue loss in the main.
    fix: Turn the lateral to meet the main at a flatter angle.

  - id: flapgate
    title: A flapgate where the main's water is above the land that a lateral drains
    severity: violation
    cite: {document: lacfcd-manual, section: B-5.2}
    for: side_inlet
    where: not first(flapgate, false)
    check: node.design_hgl
    at_most: {value: ground, because: "without a flapgate, to stay below the ground that it drains"}
    label: The main's water level
    note: "{node.hgl_basis}"
    fix: "Lower the grade line, or set a flapgate back from the main and add 'flapgate: yes'."

  - id: inlet-structure
    title: An inlet structure and barrier where a drain starts in a natural channel
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.8}
    for: node
    new_only: yes
    where: conduit_entrance and natural_channel
    check: headwall and barrier
    message: An inlet in a natural channel needs an inlet structure, with fencing and a barrier or rack.
    fix: "Provide them, and add 'headwall: yes' and 'barrier: yes'."

  - id: inlet-apron-slope
    title: Slope of an inlet's apron
    severity: advisory
    cite: {document: lacfcd-manual, section: B-4.8}
    for: node
    new_only: yes
    where: conduit_entrance and natural_channel
    check: apron_slope
    at_least: 2
    label: The apron's run for one of rise
    fix: Flatten the apron.

  - id: inlet-trashrack
    title: A trash rack on a small inlet
    severity: advisory
    cite: {document: lacfcd-manual, section: B-4.8}
    for: node
    new_only: yes
    where: conduit_entrance and natural_channel and outlet.width <= 48 in
    check: known(trashrack_net_area)
    message: An inlet of this size in a natural channel should have the District's trash rack.
    fix: Give the node a trashrack, so that its loss is counted too.

  - id: debris-barrier
    title: Spacing of debris posts at an inlet
    severity: advisory
    cite: {document: lacfcd-manual, section: B-4.8}
    for: node
    new_only: yes
    where: conduit_entrance and natural_channel and outlet.carries_debris
    check: debris_post_spacing
    at_most: min(outlet.width / 3, 30 in)
    unit: in
    label: The spacing of the debris posts
    fix: Set the posts closer.

  - id: outlet-structure
    title: An outlet structure and barrier where a drain ends in a natural channel
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.9 b}
    for: node
    new_only: yes
    where: conduit_exit and natural_channel
    check: headwall and barrier
    message: An outlet in a natural channel needs a headwall, wingwalls and apron, fenced and barred.
    fix: "Provide them, and add 'headwall: yes' and 'barrier: yes'."

  - id: outlet-dissipator
    title: A dissipator is considered where the outflow is supercritical
    severity: advisory
    cite: {document: lacfcd-manual, section: B-4.9 b (2)}
    for: node
    where: conduit_exit and natural_channel and not first(dissipator, false)
    check: not any(inlets, supercritical_down)
    message: >
      The drain discharges supercritically, at {highest(inlets, velocity_down)}, into a natural channel.
    fix: "Consider bank protection and an energy dissipator; with one, add 'dissipator: yes'."

ledger:
  - {document: lacfcd-manual, section: B-4.5 a and b, about: Laterals into a box, rules: lateral-height}
  - document: lacfcd-manual
    section: B-4.5
    about: Laterals into a pipe
    for: side_inlet
    review: A lateral should generally aim at the center of a main-line pipe.
  - document: lacfcd-manual
    section: B-4.8
    about: Inlet structures
    rules: [inlet-structure, inlet-apron-slope, inlet-trashrack, debris-barrier]
  - document: lacfcd-manual
    section: B-4.8
    about: Inlet walls and posts
    for: pipe
    review: >
      An inlet's walls must suit the headwater and protect the fill and banks. Debris posts are 3 or
      4 in steel pipe set in concrete. An inlet over 48 in may need a rack of special design.
  - document: lacfcd-manual
    section: B-4.9
    about: Ocean outlets, and outlet velocity
    for: pipe
    review: >
      Ask the District for its criteria for an ocean outlet. In a natural channel, the outflow's
      velocity should be near the channel's own.
  - {document: lacfcd-manual, section: B-4.9 b, about: Outlet structures, rules: [outlet-structure, outlet-dissipator]}
  - document: lacfcd-manual
    section: B-4.10
    about: Protection barriers
    for: pipe
    review: Wherever people could get into a drain, the designer must provide a suitable barrier or rack.
  - document: lacfcd-manual
    section: B-4.11
    about: Debris barriers
    for: pipe
    review: A barrier's openings must pass small debris yet protect the smallest conduit below it.
  - document: lacfcd-manual
    section: B-4.12
    about: Debris basins
    no_criterion: It refers to the District's manual for debris dams and basins.
  - {document: lacfcd-manual, section: B-5.1, about: Angle of confluence, rules: confluence-angle}
  - document: lacfcd-manual
    section: B-5.1 d
    about: Losses at a confluence
    for: side_inlet
    review: >
      The limit is also 30 degrees where a confluence would cost the main too much head, for which
      no figure is given. No connection may turn the flow in a connector backward.
  - {document: lacfcd-manual, section: B-5.2, about: Flapgates, rules: flapgate}
  - document: lacfcd-manual
    section: B-5.2
    about: Setting of a flapgate
    for: side_inlet
    review: A flapgate must swing clear of the main's flow, in a structure by Standard Drawing 2-D192.
