# Section C: open channels. Freeboard, curves, stability of the flow, and linings.

parameters:
  near_critical:
    meaning: How close to critical depth counts as near it; the manual gives no figure.
    default: 10 %

definitions:
  # Of a channel.
  on_curve: bend_angle > 0
  eased: known(easement)
  upright: side_slope == 0
  lining_family: linings.family(lining)
  as_trapezoid: not upright or first(lining_family == "revetted", known(stabilizer_spacing))
  soft_bottom: >
    (known(bottom_lining) or known(bottom_n)) and linings.family(bottom_lining) == "unlined"
  erodible: lining_family == "unlined" or (soft_bottom and lining_family != "revetted")
  banked: in_fill or first(max(crown_up - from.rim, crown_down - to.rim) > 0 ft, false)
  sharp_corner: first(corner_angle > 0, false) and (supercritical_down or first(to.approach_froude > 1.001, false))
  reverses: reverse_curve or any(points, any(curves, within_waves and opposite))
  follows_closely: any(points, any(curves, within_waves and past_tangent))
  curve_has_room: height - highest(points, depth + centrifugal_rise) >= 1 ft
  corner_has_room: min(height, downstream.height) - corner_depth >= 1 ft
  own_superelevation: if(on_curve, highest(points, curve_rise), 0 ft)
  needed_easement: highest(points, 0.32 * surface_width * (velocity / 1 ft/s) / sqrt(depth / 1 ft))
  needed_wall: highest(points, max(depth + straight_freeboard, superelevated_wall, sequent_wall))
  simulated_wall: peak_depth + if(as_trapezoid, 2.5 ft, 2 ft) + if(peak_velocity > 35 ft/s, 1 ft, 0 ft)
  curve_chord: 2 * bend_radius * sin(min(bend_angle, 180 deg) / 2)
  # How many times greater the rise is on the widest curve that fits within the channel's length.
  curve_excess: curve_chord / length
  holds_fitting_curve: >
    height >= highest(points, depth + curve_rise * channel.curve_excess + if(very_fast, 2 ft, 1 ft))

  # Of a node.
  open_to_ground: kind in ["manhole", "inlet"]

  # Of a point along a channel.
  surface_width: channel.width + 2 * channel.side_slope * depth
  centrifugal_rise: velocity ^ 2 * surface_width / (32.2 ft/s2 * channel.bend_radius)
  curve_rise: >
    centrifugal_rise * if(channel.as_trapezoid, if(supercritical, 1.3, 1.15 / 2),
                          supercritical and not channel.eased, 1,
                          1 / 2)
  wave_length: surface_width * sqrt(max(velocity ^ 2 / (32.2 ft/s2 * depth) - 1, 0))  # L' = T / tan(beta)
  rise_from_above: if(any(curves, above), highest(curves, carried_rise, above), 0 ft)
  rise_from_below: if(any(curves, not above), highest(curves, carried_rise, not above), 0 ft)
  outer_rise: max(if(channel.on_curve, curve_rise, 0 ft), rise_from_above, rise_from_below)
  very_fast: velocity > 35 ft/s
  straight_freeboard: if(channel.as_trapezoid, 2.5 ft, 2 ft) + if(very_fast, 1 ft, 0 ft)
  superelevated_wall: depth + outer_rise + if(very_fast, 2 ft, 1 ft)
  sequent_wall: >
    if(supercritical
       and if(channel.upright, depth >= 0.8 * critical_depth, energy <= 1.05 * least_energy),
       sequent_depth, 0 ft)

  # Of another curve near a point.
  waves_away: distance / point.wave_length
  within_waves: waves_away < 5
  carried_rise: >
    if(curve.eased or waves_away >= if(above, 5, 2), 0 ft,
       curve.own_superelevation * if(above, min(1, (5 - waves_away) / 2), 1 - waves_away / 2))

tables:
  asphalt_slopes:
    title: sidewall slopes for asphaltic concrete
    cite: {document: lacfcd-manual, section: C-6.2}
    columns: {height: ft, side_slope: number}
    between: next-row
    below: nearest
    rows: [[20, 1.75], [40, 2]]

methods:
  freeboard:
    cite: {document: lacfcd-manual, section: C-3.1 and C-4}
    summary: >
      At each point along a channel, the wall must hold the depth plus freeboard, the superelevated
      surface plus its own freeboard, and near critical flow the sequent depth. The worst point
      governs. Without easements, superelevation carries on beyond the curve.
    superelevation: highest(points, outer_rise)
    wall_height: first(max(needed_wall, simulated_wall), needed_wall)

rules:
  - id: channel-freeboard
    title: Wall height of a channel
    severity: violation
    cite: {document: lacfcd-manual, section: C-4}
    for: channel
    check: height
    at_least:
      - {value: needed_wall, because: with freeboard at the worst point of the steady flow}
      - {value: simulated_wall, when: known(peak_depth), because: with freeboard at the simulated peak}
      - value: only(holds_fitting_curve, needed_wall, "a radius and an angle that fit the channel's length")
        when: first(on_curve and length < 98 % * curve_chord, false)
        because: with freeboard at the worst point of the steady flow
    label: The wall's height
    note: >
      {if(first(upright and as_trapezoid, false),
      "This ruleset reads C-4.2's associated types as including a revetted channel with upright walls.", "")}
    fix: Raise the walls.

  - id: easement-needed
    title: Easement curves in supercritical flow
    severity: violation
    cite: {document: lacfcd-manual, section: C-3.2.1}
    reading: >
      Curves reverse, or follow closely, if one lies within the 5 L' that the other's waves run
      (C-3.1 d). Adjoining curves that turn the same way are one curve. An angle point is a curve of
      no radius, whose rise is the oblique wave of C-2.6.2 b. A revetted channel is trapezoidal (C-3.1 c).
    for: channel
    new_only: yes
    where: (on_curve and supercritical) or sharp_corner
    check: >
      (not (on_curve and supercritical) or eased
       or (not (as_trapezoid or reverses or follows_closely) and curve_has_room))
      and (not sharp_corner or (not as_trapezoid and corner_has_room))
    message: >
      {if(on_curve and not (eased and sharp_corner), "The curve needs", "The angle point at its end needs a curve with")}
      easement curves, as {if(not upright, "the channel is trapezoidal",
      as_trapezoid, "a revetted channel counts as trapezoidal",
      on_curve and not eased and reverses, "it reverses",
      on_curve and not eased and follows_closely, "another curve lies close to it",
      "too little freeboard is left above the superelevated water")}.
    fix: Add easement curves of twice the radius, each at least {needed_easement} long.

  - id: channel-angle-point
    title: A channel turns by a curve
    severity: advisory
    cite: {document: lacfcd-manual, section: C-1 and C-3.1}
    reading: >
      The manual gives superelevation for curves only. An angle point is accepted in subcritical flow
      where the walls stand 1 ft above the energy line, which the water cannot pass.
    for: channel
    new_only: yes
    where: corner_angle > 0
    check: not sharp_corner and min(crown_down, invert_down + downstream.height) >= egl_down + 1 ft
    message: >
      The channel turns {corner_angle} at node {to.id} with no curve. The wall height checked here
      does not allow for the rise at the outer wall.
    fix: Make the turn by a curve, and give its angle and radius under 'bend'.

  - id: curve-fits
    title: A channel is long enough for its curve
    severity: advisory
    cite: {document: lacfcd-manual, section: C-3.1}
    reading: The curve's chord is tested, less 2 % for rounding, since a length may be measured between nodes.
    for: channel
    where: on_curve and known(bend_radius)
    check: length
    at_least: {value: 98 % * curve_chord, because: to hold its curve}
    label: The channel's length
    note: If the radius is smaller than given, the superelevation is greater than computed here.
    fix: Check the curve's radius and angle. Where a curve spans several channels, give each its own part of the angle.

  - id: easement-length
    title: Length of an easement curve
    severity: violation
    cite: {document: lacfcd-manual, section: C-3.2.2}
    reading: The scan's trapezoid formula has b - 2zD. It is read as b + 2zD, the surface width.
    for: channel
    new_only: yes
    where: eased and supercritical
    check: easement
    at_least: needed_easement
    label: The easement's length
    fix: Lengthen the easement curves.

  - id: right-of-way-tangent
    title: Right of way at an eased curve
    severity: advisory
    cite: {document: lacfcd-manual, section: C-3.2.4}
    for: channel
    new_only: yes
    where: eased and supercritical
    check: right_of_way_tangent
    at_least: needed_easement / 2
    label: The right of way's tangent extension
    fix: Extend the tangents.

  - id: wall-above-ground
    title: A channel's walls let surface flow in
    severity: advisory
    cite: {document: lacfcd-manual, section: C-1}
    for: channel
    new_only: yes
    check: max(crown_up - from.rim, crown_down - to.rim)
    at_most: 0 ft
    label: The wall's height above the ground
    fix: Lower the channel, or show how the pocket behind the wall drains.

  - id: water-above-opening
    title: The water stays below the rim of a structure on a channel, or of a wet well
    severity: violation
    cite: {document: basic, section: Water level}
    reading: >
      B-1 speaks only of closed conduits. C-1 lets a channel's walls stand above the ground, so water
      that they hold gives an advisory, unless it drowns a catch basin or an inlet along the line.
    for: node
    where: >
      (kind == "catch_basin" or (known(rim) and open_to_ground))
      and any(outlets, not closed) and not any(outlets, closed and gravity)
      or (kind == "lift_station" and known(wet_well_level) and known(rim) and not sealed_cover)
    check: design_level
    at_most: {value: rim, because: to stay below the rim}
    advisory_when: >
      (kind == "manhole" or (kind == "inlet" and count(inlets) == 0)) and design_level <= wall_top
    label: The water level
    note: "{level_basis}"
    fix: "Lower the water, or raise the rim. If the channel has no structure here, mark the node 'kind: point'."

  - id: near-critical-flow
    title: A channel does not run near critical depth
    severity: advisory
    cite: {document: lacfcd-manual, section: C-1}
    reading: Normal depth is tested, since the flow tends to it over any significant length.
    for: channel
    where: slope > 0
    check: abs(normal_depth / critical_depth - 1)
    at_least: near_critical
    unit: "%"
    label: The gap between normal and critical depth
    fix: Change the slope or the section.

  - id: roll-waves
    title: Onset of roll waves
    severity: advisory
    cite: {document: lacfcd-manual, section: C-1 and C-5}
    for: channel
    where: slope > 0
    check: froude
    at_most: {value: 2, when: slope > 12 / reynolds, because: to avoid roll waves}
    label: The Froude number at normal depth
    note: The wall height checked here does not allow for them.
    fix: Flatten the channel, or allow for the waves by Charts C-30 to C-32.

  - id: side-slope
    title: Steepest side slope for the lining
    severity: advisory
    cite: {document: lacfcd-manual, section: C-6.2 and C-6.3}
    for: channel
    new_only: yes
    where: lining_family in ["asphalt", "rock", "unlined"]
    check: side_slope
    at_least:
      - if(lining_family != "asphalt" or height < 10 ft, 1.5, height > 40 ft, 2.5, asphalt_slopes(height))
      - {value: 2, when: lining_family == "unlined" and banked, because: in fill or above the ground}
    label: The side's run for one of rise
    note: Consult the District about anything steeper.
    fix: Flatten the sides.

  - id: unlined-velocity
    title: Velocity in an unlined channel
    severity: advisory
    cite: {document: lacfcd-manual, section: C-6.3}
    reading: An earth bottom between lined walls is held to the same limit, unless the channel is revetted.
    for: channel
    where: first(erodible, true)
    check: max_velocity
    at_most:
      - {value: 3 ft/s, when: erodible}
      - value: only(max_velocity * extra_roughness <= 3 ft/s, 3 ft/s, "the chart's n, since a rougher one understates the velocity")
        when: erodible
    label: The greatest mean velocity
    fix: Line the channel, or flatten and widen it.

  - id: stabilizer-spacing
    title: Spacing of stabilizers in a revetted channel
    severity: violation
    cite: {document: lacfcd-manual, section: C-6.4 b}
    for: channel
    new_only: yes
    where: lining_family == "revetted" and slope > 0
    check: stabilizer_spacing
    at_most: 4.5 ft / slope
    label: The stabilizers' spacing
    fix: Add stabilizers.

ledger:
  - {document: lacfcd-manual, section: C-1, about: Walls and stable flow,
     rules: [wall-above-ground, water-above-opening, near-critical-flow, roll-waves]}
  - {document: lacfcd-manual, section: C-1 and C-3.1, about: Angle points and radii, rules: [channel-angle-point, curve-fits]}
  - document: lacfcd-manual
    section: C-1 and C-3.2.1 (2, 3)
    about: Sharp or closely spaced curves
    for: channel
    review: >
      Avoid sharp or closely spaced curves. Those whose cross waves must be removed need easements
      too, and the manual gives no figure for that. Check that a reverse curve's angle has the other sign.
  - {document: lacfcd-manual, section: C-2.1 to C-2.4.1, about: "Controls, direction and friction", methods: [losses, roughness]}
  - {document: lacfcd-manual, section: C-3.1, about: Superelevation, methods: freeboard, rules: channel-freeboard}
  - {document: lacfcd-manual, section: C-3.2.1, about: When easements are needed, rules: easement-needed}
  - {document: lacfcd-manual, section: C-3.2.2, about: Length of easements, rules: easement-length}
  - {document: lacfcd-manual, section: C-3.2.3, about: Superelevation along easements, methods: freeboard}
  - {document: lacfcd-manual, section: C-3.2.4, about: Right of way, rules: right-of-way-tangent}
  - {document: lacfcd-manual, section: C-4, about: Freeboard, rules: channel-freeboard}
  - {document: lacfcd-manual, section: C-5, about: Onset of roll waves, rules: roll-waves}
  - document: lacfcd-manual
    section: C-5
    about: Height of roll waves
    for: channel
    review: Where roll waves form, their height comes from Charts C-30 to C-32, which were not available.
  - {document: lacfcd-manual, section: C-6.1, about: Composite linings, methods: composite-roughness}
  - {document: lacfcd-manual, section: C-6.2, about: Sidewall slopes, rules: side-slope}
  - {document: lacfcd-manual, section: C-6.3, about: Unlined channels, rules: [unlined-velocity, side-slope]}
  - document: lacfcd-manual
    section: C-6.3 and C-6.4 a
    about: Approval of unlined and revetted channels
    for: channel
    review: >
      An unlined channel needs approval, and a soil report sets its slopes. For a revetted one, give
      only the section between the revetment's inside faces.
  - {document: lacfcd-manual, section: C-6.4 b, about: Stabilizers, rules: stabilizer-spacing}
  - document: lacfcd-manual
    section: E
    about: Pump stations
    for: lift_station
    review: Stations follow the District's Pump Station Design Manual.
  - {document: lacfcd-manual, section: F-1, about: Place and length of a jump, methods: losses}
  - {document: lacfcd-manual, section: F-2, about: Trashracks, methods: losses}
  - {document: lacfcd-manual, section: "F, Thompson equation", about: Junctions, methods: losses}
