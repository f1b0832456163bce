# Section B: closed conduits. Grade lines, sizes, slopes and alignment.

parameters:
  debris_expected:
    meaning: Whether the drains may carry much debris. A pipe's own `debris` comes first.
    unit: flag
  negligible_inflow:
    meaning: The change in flow up to which a change of size is a transition and not a junction; the
      manual gives none.
    default: 2 %

definitions:
  main_line: gravity and role == "main"
  carries_debris: first(debris, debris_expected)
  unsure_lateral: gravity and role == "lateral" and first(may_be_main, false)
  side_branch: role != "main" and first(joins_from_side, false)
  # A flow that is given for the outlet, beyond what arrives, enters as a load with no lateral does.
  gains_given_flow: >
    any(outlets, known(given_flow)) and not first(pressure_cover, false)
    and outflow > (1 + negligible_inflow) * (total(inlets, flow) + total(loads, flow))
  takes_surface_flow: >
    kind in ["inlet", "catch_basin"] or any(inlets, role == "connector")
    or any(loads, not first(has_lateral, false) or lateral_role == "connector")
    or first(gains_given_flow, false)
  outlets_area_ratio: >
    if(count(from.outlets) == 1, 1, total(from.outlets, full_area, gravity) / full_area)
  gets_smaller: >
    gravity and exists(feeder) and feeder.closed and feeder.gravity
    and (count(from.outlets) == 1 or not is_branch)
    and full_area * outlets_area_ratio < feeder.full_area
  widest_lateral: first(highest(from.loads, lateral_diameter, known(lateral_diameter)), 0 in)
  smaller_than_lateral: >
    gravity and widest_lateral > 0 in and (count(from.outlets) == 1 or not is_branch)
    and widest_lateral > equivalent_diameter * sqrt(barrels * outlets_area_ratio)
    and not (gets_smaller and feeder.equivalent_diameter * sqrt(feeder.barrels) >= widest_lateral)
  diameter_above: if(smaller_than_lateral, widest_lateral, feeder.equivalent_diameter)
  flatter_slope: min(slope, feeder.slope)
  # The numerator of Chart B-20, without the minor losses.
  reduction_head: height - feeder.height + 1.1 * (full_velocity_head - feeder.full_velocity_head)
  reduced_above_break: >
    gets_smaller and not below_steepening and first(above_steepening, false)
    and (reduction_head > 0 ft or slope < full_friction_slope)

rules:
  - id: basic.over-capacity
    cite: {document: lacfcd-manual, section: B-1}
    disabled: A conduit may flow under pressure; its grade line is checked instead.

  - id: basic.water-above-rim
    cite: {document: lacfcd-manual, section: B-1}
    disabled: hgl-below-street, hgl-above-ground, pressure-manhole and water-above-opening take its place.

  - id: basic.water-above-manhole
    cite: {document: lacfcd-manual, section: B-1}
    disabled: hgl-above-manhole and pressure-manhole take its place.

  - id: basic.water-above-ground
    cite: {document: lacfcd-manual, section: B-1}
    disabled: hgl-above-low-ground takes its place.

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

  - id: hgl-above-manhole
    title: The grade line is at most slightly above the manholes along a pipe
    severity: advisory
    cite: {document: lacfcd-manual, section: B-1}
    reading: The manual accepts a grade line slightly above the ground, and gives no figure.
    for: manhole
    where: not is_node
    check: water_above_rim
    at_most: {value: 0 ft, because: to stay below the ground}
    label: The water surface above the cover
    note: "{level_basis}"
    fix: Confirm that the excess is slight, and that no surface flow enters here.

  - id: hgl-above-low-ground
    title: The grade line is at most slightly above the ground between structures
    severity: advisory
    cite: {document: lacfcd-manual, section: B-1}
    reading: The manual accepts a grade line slightly above the ground, and gives no figure.
    for: pipe
    where: gravity and has_ground
    check: hgl_above_ground
    at_most: {value: 0 ft, because: to stay below the ground}
    label: The grade line's height above the ground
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
    where: gravity and (any(from.inlets, not closed) or first(from.natural_channel, false))
    check: depth_up
    at_most: {value: height, because: to keep the entrance open}
    label: The head on the invert at the entrance
    fix: Enlarge the conduit, or confirm that the channel can hold the backwater.

  - id: transition-angle
    title: Wall angle of a transition
    severity: violation
    cite: {document: lacfcd-manual, section: B-2.3.2}
    reading: The limit is for a transition with no change in flow, and a negligible one counts as none.
    for: node
    new_only: yes
    where: >
      exists(inlet) and exists(outlet) and inlet.closed and outlet.closed
      and size_changes and not first(inlet.joins_from_side, false)
      and (not flow_changes
           or (count(inlets) == 1 and count(loads) == 0 and outflow < inlet.flow)
           or first(abs(outflow - inlet.flow) <= negligible_inflow * inlet.flow, false))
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
    new_only: yes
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
    new_only: yes
    where: >
      access and kind != "lift_station" and exists(inlet) and exists(outlet)
      and not first(inlet.joins_from_side, false)
      and (kind != "catch_basin" or outlet.role != "connector")
    check: first(inlet.angle, if(count(inlets) > 1, 0 deg, deflection))
    at_most: 6 deg
    label: The turn
    fix: Make the turn with a curve, or ask the District.

  - id: size-reduction
    title: Limits on a reduction in size downstream
    severity: violation
    cite: {document: lacfcd-manual, section: B-3.1}
    reading: >
      The manual does not say whose slope counts, so the flatter of the two pipes' is used. Other
      shapes are taken as circles of the same area, and a node's outlets are taken together.
    for: pipe
    new_only: yes
    where: gets_smaller or smaller_than_lateral
    check: >
      diameter_above - equivalent_diameter
      * sqrt(barrels * outlets_area_ratio / if(smaller_than_lateral, 1, feeder.barrels))
    at_most:
      value: >
        if(diameter_above >= 75 in, 6 in,
           if(smaller_than_lateral, slope, flatter_slope) <= 0.0025 or diameter_above < 33 in, 0 in,
           diameter_above <= 48 in, 3 in,
           6 in)
      because: from this size on this slope
    label: The reduction in diameter
    note: The District may approve more.
    fix: Carry the larger size on.

  - id: transition-location
    title: A reduction stands far enough below its grade break
    severity: violation
    cite: {document: lacfcd-manual, section: B-3.1 and Chart B-20}
    reading: >
      A reduction above a steepening is taken to be made for it, if it costs head or if the smaller
      pipe is too flat for its flow. Its distance is then negative. It is an advisory if the smaller
      pipe has the slope that it needs.
    for: pipe
    new_only: yes
    where: (gets_smaller and below_steepening and slope > feeder.full_friction_slope) or reduced_above_break
    check: if(below_steepening, since_steepening, -to_steepening)
    at_least: >
      if(below_steepening,
         (reduction_head + first(k_since_steepening, if(since_steepening > 0, feeder.minor_k, 0))
                           * feeder.full_velocity_head)
         / (slope - feeder.full_friction_slope),
         steeper_slope > feeder.full_friction_slope,
         max(0 ft, reduction_head / (steeper_slope - feeder.full_friction_slope)),
         0 ft)
    advisory_when: not below_steepening and slope >= full_friction_slope
    label: The distance from the grade break to the reduction
    note: >
      {if(below_steepening, "", "The reduction stands above the break. ")}The District may approve
      another place.
    fix: Carry the larger size further down the steeper grade.

  - id: transition-slope
    title: The grade below a break is steep enough for a reduction
    severity: violation
    cite: {document: lacfcd-manual, section: B-3.1 and Chart B-20}
    reading: The chart's distance has no solution unless the slope exceeds the friction slope.
    for: pipe
    new_only: yes
    where: gets_smaller and below_steepening
    check: slope
    above: {value: feeder.full_friction_slope, because: to regain the head that a reduction costs}
    fix: Carry the larger size on.

  - id: min-diameter
    title: Minimum size of a main line
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.6}
    reading: >
      The manual sets no minimum for a lateral. A branch with no role is held to the main line's. Where
      a pipe is called a lateral but the network does not show it, a failure is an advisory.
    for: pipe
    new_only: yes
    where: main_line or unsure_lateral
    advisory_when: unsure_lateral and known(given_role)
    check: equivalent_diameter
    at_least:
      - 24 in
      - {value: 36 in, when: "first(below_debris_basin, false)", because: below a debris basin}
    label: Diameter
    note: The District may approve less than {24 in}.
    fix: Enlarge the pipe. If it is a lateral, give it that role and draw the main that it joins.

  - id: debris-min-diameter
    title: Minimum size of a main line that carries debris
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.6}
    reading: >
      The manual sets no minimum for a lateral. A branch with no role is held to the main line's. Where
      a pipe is called a lateral but the network does not show it, a failure is an advisory.
    for: pipe
    new_only: yes
    where: (main_line or unsure_lateral) and first(carries_debris, true)
    advisory_when: unsure_lateral and known(given_role)
    check: equivalent_diameter
    at_least: {value: 48 in, when: carries_debris, because: where debris is expected}
    label: Diameter
    fix: Enlarge the pipe.

  - id: tunnel-min-diameter
    title: Minimum size of a tunnel
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.6}
    for: pipe
    new_only: yes
    where: first(tunnel, false)
    check: equivalent_diameter
    at_least: {value: 60 in, because: in a tunnel}
    label: Equivalent diameter
    fix: Enlarge the section.

  - id: min-slope
    title: Minimum slope of a main line
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.7}
    reading: >
      The manual sets no minimum for a lateral. A branch with no role is held to the main line's. Where
      a pipe is called a lateral but the network does not show it, a failure is an advisory.
    for: pipe
    new_only: yes
    where: main_line or unsure_lateral
    advisory_when: unsure_lateral and known(given_role)
    check: slope
    at_least: 0.001
    note: The District may approve less.
    fix: Steepen the pipe.

  - id: debris-min-slope
    title: Minimum slope of a drain that carries debris
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.7}
    for: pipe
    new_only: yes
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
    new_only: yes
    where: first(tunnel, false) and first(downstream.tunnel, false)
    check: not to.size_changes
    message: The section changes at node {to.id}, within the tunnel.
    fix: Keep one section through the tunnel if you can.

ledger:
  - document: lacfcd-manual
    section: B-1
    about: Pressure flow and the grade line
    rules: [hgl-below-street, hgl-above-ground, hgl-above-manhole, hgl-above-low-ground,
      pressure-with-debris, channel-back-pressure]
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
