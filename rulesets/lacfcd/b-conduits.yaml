# Section B: closed conduits. Grade lines, sizes, slopes and alignment.

parameters:
  debris_expected:
    meaning: Whether the drains may carry much debris. A pipe's own `debris` comes first.
    unit: flag

definitions:
  main_line: gravity and role == "main"
  carries_debris: first(debris, debris_expected)
  takes_surface_flow: >
    kind in ["inlet", "catch_basin"] or count(loads) > 0 or any(inlets, role == "connector")
  gets_smaller: >
    gravity and exists(feeder) and feeder.closed and feeder.gravity
    and count(from.outlets) == 1 and full_area < feeder.full_area
  flatter_slope: min(slope, feeder.slope)

rules:
  - id: basic.over-capacity
    cite: {document: lacfcd-manual, section: B-1}
    disabled: A conduit may flow under pressure; its grade line is checked instead.

  - id: basic.water-above-rim
    cite: {document: lacfcd-manual, section: B-1}
    disabled: hgl-below-street, hgl-above-ground and pressure-manhole take its place.

  - id: hgl-below-street
    title: The grade line is below the street where flow is intercepted
    severity: violation
    cite: {document: lacfcd-manual, section: B-1}
    for: node
    where: takes_surface_flow and any(outlets, closed and gravity)
    check: design_level
    at_most: {value: rim, because: to stay below the street}
    label: The water level
    note: "{level_basis}"
    fix: Enlarge the drain downstream, or lower its outlet control.

  - id: hgl-above-ground
    title: Elsewhere the grade line is at most slightly above the ground
    severity: advisory
    cite: {document: lacfcd-manual, section: B-1}
    reading: The manual accepts a grade line slightly above the ground, and gives no figure.
    for: node
    where: not takes_surface_flow and any(outlets, closed and gravity)
    check: design_level
    at_most: {value: rim, because: to stay below the ground}
    label: The water level
    note: "{level_basis}"
    fix: Confirm that the excess is slight, and that no surface flow enters here.

  - id: pressure-with-debris
    title: A drain that carries debris does not flow under pressure
    severity: violation
    cite: {document: lacfcd-manual, section: B-1 a}
    for: pipe
    where: gravity and first(carries_debris, true)
    check: max_depth
    at_most: {value: height, when: carries_debris, because: where debris is expected}
    label: The greatest head on the invert
    fix: Enlarge the drain.

  - id: channel-back-pressure
    title: A conduit under pressure does not back water up a channel
    severity: advisory
    cite: {document: lacfcd-manual, section: B-1 b}
    reading: Whether the channel is harmed takes judgement, so each such entrance is pointed out.
    for: pipe
    where: gravity and any(from.inlets, not closed)
    check: depth_up
    at_most: {value: height, because: to keep the entrance open}
    label: The head on the invert at the entrance
    fix: Enlarge the conduit, or confirm that the channel can hold the backwater.

  - id: transition-angle
    title: Wall angle of a transition
    severity: violation
    cite: {document: lacfcd-manual, section: B-2.3.2}
    for: node
    where: >
      exists(inlet) and exists(outlet) and inlet.closed and outlet.closed
      and size_changes and not flow_changes
    check: wall_angle
    at_most: 5.75 deg
    label: The angle of the transition's walls
    note: The District may approve more.
    fix: Lengthen the transition.

  - id: angle-point
    title: Deflection at an angle point
    severity: violation
    cite: {document: lacfcd-manual, section: B-2.3.6}
    for: pipe
    where: gravity
    check: sharpest_angle_point
    at_most: 6 deg
    label: The angle point
    note: More needs the District's prior approval.
    fix: Make the turn with a curve.

  - id: turn-at-structure
    title: A sharp turn at a manhole, or in a channel
    severity: advisory
    cite: {document: lacfcd-manual, section: B-2.3.6 and C-1}
    reading: >
      The manual limits angle points in conduits and does not speak of turns made in a manhole, or
      of kinks in a channel. They are pointed out, since no wave or superelevation is computed there.
    for: node
    where: access and kind not in ["catch_basin", "lift_station"] and exists(inlet) and exists(outlet)
    check: deflection
    at_most: 6 deg
    label: The turn
    fix: Make the turn with a curve, or ask the District.

  - id: size-reduction
    title: Limits on a reduction in size downstream
    severity: violation
    cite: {document: lacfcd-manual, section: B-3.1}
    reading: >
      The manual does not say whose slope counts, so the flatter of the two pipes' is used. Other
      shapes are taken as circles of the same area.
    for: pipe
    where: gets_smaller
    check: feeder.equivalent_diameter - equivalent_diameter * sqrt(barrels / feeder.barrels)
    at_most:
      value: >
        if(feeder.equivalent_diameter >= 75 in, 6 in,
           flatter_slope <= 0.0025 or feeder.equivalent_diameter < 33 in, 0 in,
           feeder.equivalent_diameter <= 48 in, 3 in,
           6 in)
      because: from this size on this slope
    label: The reduction in diameter
    note: The District may approve more.
    fix: Carry the larger size on.

  - id: transition-location
    title: A reduction stands far enough below its grade break
    severity: violation
    cite: {document: lacfcd-manual, section: B-3.1 and Chart B-20}
    for: pipe
    where: gets_smaller and below_steepening and slope > feeder.full_friction_slope
    check: since_steepening
    at_least: >
      (height - feeder.height + 1.1 * (full_velocity_head - feeder.full_velocity_head)
       + if(since_steepening > 0, feeder.minor_k * feeder.full_velocity_head, 0))
      / (slope - feeder.full_friction_slope)
    label: The distance from the grade break to the reduction
    note: The District may approve another place.
    fix: Carry the larger size further down the steeper grade.

  - id: transition-slope
    title: The grade below a break is steep enough for a reduction
    severity: violation
    cite: {document: lacfcd-manual, section: B-3.1 and Chart B-20}
    reading: The chart's distance has no solution unless the slope exceeds the friction slope.
    for: pipe
    where: gets_smaller and below_steepening
    check: slope
    above: {value: feeder.full_friction_slope, because: to regain the head that a reduction costs}
    fix: Carry the larger size on.

  - id: min-diameter
    title: Minimum size of a main line
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.6}
    for: pipe
    where: main_line
    check: equivalent_diameter
    at_least:
      - 24 in
      - {value: 36 in, when: "first(below_debris_basin, false)", because: below a debris basin}
    label: Diameter
    note: The District may approve less than {24 in}.
    fix: Enlarge the pipe. If it is a lateral or a connector, give it that role.

  - id: debris-min-diameter
    title: Minimum size of a main line that carries debris
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.6}
    for: pipe
    where: main_line and first(carries_debris, true)
    check: equivalent_diameter
    at_least: {value: 48 in, when: carries_debris, because: where debris is expected}
    label: Diameter
    fix: Enlarge the pipe.

  - id: tunnel-min-diameter
    title: Minimum size of a tunnel
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.6}
    for: pipe
    where: first(tunnel, false)
    check: equivalent_diameter
    at_least: {value: 60 in, because: in a tunnel}
    label: Equivalent diameter
    fix: Enlarge the section.

  - id: min-slope
    title: Minimum slope of a main line
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.7}
    for: pipe
    where: main_line
    check: slope
    at_least: 0.001
    note: The District may approve less.
    fix: Steepen the pipe.

  - id: debris-min-slope
    title: Minimum slope of a drain that carries debris
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.7}
    for: pipe
    where: gravity and first(carries_debris, true)
    check: slope
    at_least: {value: 0.05, when: carries_debris, because: where debris is expected}
    note: Where that is not feasible, the District may approve 0.03.
    fix: Steepen the pipe.

  - id: tunnel-section
    title: A tunnel keeps one section
    severity: advisory
    cite: {document: lacfcd-manual, section: B-5.8}
    for: pipe
    where: first(tunnel, false) and first(downstream.tunnel, false)
    check: not to.size_changes
    message: The section changes at node {to.id}, within the tunnel.
    fix: Keep one section through the tunnel if you can.

ledger:
  - document: lacfcd-manual
    section: B-1
    about: Pressure flow and the grade line
    rules: [hgl-below-street, hgl-above-ground, pressure-with-debris, channel-back-pressure]
  - document: lacfcd-manual
    section: B-1
    about: Flowing full, and bulking
    for: pipe
    review: >
      Conduits are to be sized to run full where possible. Where debris is expected, the District
      sets a bulking factor, which the flows given here must already include.
  - {document: lacfcd-manual, section: B-2.1, about: Outlet control, methods: losses}
  - document: lacfcd-manual
    section: B-2.1 a
    about: The controlling water surface
    review: >
      Each tailwater must be the receiving reservoir's, channel's or conduit's design level. One in
      the ocean needs the District's approval.
  - {document: lacfcd-manual, section: B-2.2, about: The energy equation, methods: losses}
  - {document: lacfcd-manual, section: B-2.3.2, about: Transitions, methods: losses, rules: transition-angle}
  - {document: lacfcd-manual, section: B-2.3.3, about: Junction loss, methods: losses}
  - {document: lacfcd-manual, section: B-2.3.4, about: Manhole loss, methods: losses}
  - {document: lacfcd-manual, section: B-2.3.5, about: Bend loss, methods: losses}
  - {document: lacfcd-manual, section: B-2.3.6, about: Angle points, methods: losses, rules: [angle-point, turn-at-structure]}
  - document: lacfcd-manual
    section: B-3.1
    about: Reductions in size
    rules: [size-reduction, transition-location, transition-slope]
  - document: lacfcd-manual
    section: B-3.1
    about: Economy of a reduction
    for: pipe
    review: >
      A reduction must make the system cheaper. Chart B-20's distance is computed without the losses
      of any confluence between the grade break and the reduction.
  - {document: lacfcd-manual, section: B-3.2, about: Branch loss, methods: losses}
  - document: lacfcd-manual
    section: B-4.6
    about: Minimum size
    rules: [min-diameter, debris-min-diameter, tunnel-min-diameter]
  - {document: lacfcd-manual, section: B-4.7, about: Minimum slope, rules: [min-slope, debris-min-slope]}
  - {document: lacfcd-manual, section: B-5.8, about: Tunnel sections, rules: tunnel-section}
  - document: lacfcd-manual
    section: B-6
    about: Computer programs
    review: >
      Work done with any program but the District's must be submitted on the District's own
      calculation sheets.
