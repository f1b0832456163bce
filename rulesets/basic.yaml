format: 1
id: basic
title: Basic checks that hold under any agency

documents:
  basic: {title: check-design basic checks}
  lacfcd-manual:
    title: "LACFCD Design Manual: Hydraulic"
    issuer: LACFCD
    date: March 1982
  granata:
    title: Granata et al., Hydraulics of Circular Drop Manholes
    edition: J. Irrig. Drain. Eng. 137(2)
    date: 2011
  swmm-hydraulics:
    title: "SWMM Reference Manual, Volume II: Hydraulics"
    issuer: EPA
    date: 2017
  pfsm:
    title: "Pressurized Storm Sewer Simulation: Model Enhancement"
    edition: VTRC 91-R11
    date: 1991

definitions:
  trusted_continuity_error: 5 %
  gravity: kind == "gravity"
  piped: closed and kind in ["gravity", "force_main"]
  sealed_cover: first(pressure_cover, false) and kind not in ["inlet", "catch_basin"]
  ground_at_rim: >
    first(highest(outlets, cover_up + crown_up + first(wall, 0 ft), has_ground and known(cover_up)),
          highest(inlets, cover_down + crown_down + first(wall, 0 ft), has_ground and known(cover_down)))
  node_distance: sqrt((to.x - from.x) ^ 2 + (to.y - from.y) ^ 2)
  # As length-mismatch, with room for the structures at both ends.
  length_is_short: first(length < 95 % * node_distance - 20 ft, false)
  # A slipped digit, or ground on another datum, would pass any rule on cover.
  cover_is_unlikely: first(abs(cover_up - cover_down) > 50 ft or max_cover > 100 ft, false) and not first(tunnel, false)
  unlikely_cover_limit: >
    only(false, 0 ft, "rims and inverts again, as they make it unusually deep, or 'tunnel: yes'")
  runs_straight: bend_angle == 0 and largest_angle_point == 0 and plan_offset == 0 ft
  turn_cosine: >
    ((to.x - from.x) * (downstream.to.x - to.x) + (to.y - from.y) * (downstream.to.y - to.y))
    / (node_distance * downstream.node_distance)
  # A stated angle is used in place of the measured one, so a 0 could hide a turn that x and y show.
  believed_angle: >
    only(not first(angle < 0.5 deg and runs_straight and downstream.runs_straight and turn_cosine < cos(5 deg), false),
         angle, "an angle that agrees with the nodes' x and y")
  needs_pumps: any(outlets, kind == "force_main") and count(inlets) > 0 and all(inlets, gravity)
  highest_well_level: >
    max(first(wet_well_level, wet_well_pump_on, wet_well_pump_off),
        first(wet_well_pump_on, wet_well_level, wet_well_pump_off))
  # A sewer's peaking factor falls as its flow grows, so the peaks of its branches do not add up.
  meeting_peaks: >
    system == "sanitary" and any(inlets, known(given_flow)) and count(inlets) + count(loads) > 1
  # Loads have times, so where they account for the given flows, their peak is what arrives.
  loads_explain: first(assured_inflow < inflow and assured_inflow <= 105 % * inflow_from_loads, false)
  # The pipes below a pipe that is left out would be checked without this one's flow.
  ends_nowhere: >
    first(to.site_has_outfall and first(to.status, "proposed") != "existing" and count(to.outlets) == 0
          and to.kind not in ["outfall", "lift_station"], false)
  transition_multiplier: >
    if(first(wall_angle, 90 deg) <= 10 deg, 1, first(wall_angle, 90 deg) < 15 deg, 2,
       first(wall_angle, 90 deg) < 20 deg, 3, first(wall_angle, 90 deg) < 25 deg, 4, 5)
  curve_loss: if(closed, 0.20 * sqrt(bend_angle / 90 deg), 0)
  # From 40 to 60 degrees, an angle point comes to lose what a turn at a structure does.
  sharp_angle_point_loss: >
    min(max((largest_angle_point - 40 deg) / 20 deg, 0), 1) * 2 * (1 - cos(largest_angle_point))
  tabulated_branch_angle: max(first(branch_angle, 90 deg), 45 deg)
  hides_overload: unthrottled_flow > max(full_flow, 102 % * flow) and flow <= full_flow
  clogged_rack_ratio: 0.5 * trashrack_net_area / trashrack_gross_area

tables:
  branch_coefficients:
    title: branch-loss coefficients
    cite: {document: lacfcd-manual, section: B-3.2}
    columns: {branch_angle: deg, at_30: number, at_50: number, at_70: number}
    between: linear
    rows:
      - [45, 0.35, 0.32, 0.30]
      - [60, 0.59, 0.54, 0.52]
      - [90, 0.76, 0.74, 0.80]

methods:
  rational:
    cite: {document: basic, section: Runoff}
    summary: >
      Q = C i A, with one acre-inch an hour taken as 1 cfs. The time of concentration is the longest
      inlet time plus travel time at normal depth. The shorter time of a quick part is used where it
      gives more, with each slower area cut in the ratio of the times (HEC-22, 9.2.2), unless the site
      says whole_area_only.
    partial_areas: not whole_area_only
    minimum_time: 0 min
    frequency_factor: 1
    flow: effective_area / 1 acre * (intensity / 1 in/h) * 1 cfs

  inlets:
    cite: {document: basic, section: Gutters and inlets}
    summary: >
      Spread, capture and ponding follow HEC-22 (5.3, 7.2 and 7.3), with the splash-over velocities
      of EPA's SWMM Reference Manual, Volume II, Table 7-6. Each inlet's runoff is at its own inlet
      time, and bypass is added to it at its peak. The pipes take all the runoff of their inlets,
      and any more that bypass brings from another branch.
    captured_only: no
    clogging_shortens: no

  composite-roughness:
    cite: {document: lacfcd-manual, section: C-6.1}
    summary: Where a channel's bottom and walls differ, n^1.5 is averaged over the wetted perimeter.
    bottom_n: bottom_n
    exponent: 1.5

  drops:
    cite: {document: granata, section: "Eqs. 1, 7 and 11 to 15"}
    summary: >
      A drop manhole's pool is its water level. Where backwater drowns the outlet, the pool and the
      loss are from Water 9, 752 (2017), Eq. 11.

  culverts:
    cite: {document: swmm-hydraulics, section: 7.4 and Appendix H}
    summary: >
      A culvert's headwater is the higher of inlet control, by the equations and constants of FHWA's
      HDS-5, and outlet control, which is the computed profile plus the entrance loss.

  simulation:
    cite: {document: basic, section: Simulation}
    summary: >
      EPA SWMM routes the inflows by the dynamic wave, with its EXTRAN surcharge method. A peak is
      the highest value that is held for 10 s.
    continuity_limit: trusted_continuity_error
    losses: no

  proration:
    cite: {document: lacfcd-manual, section: A-2 and D-1}
    summary: >
      A load takes its subarea's flow in proportion to area: of the subarea's peak at a catch basin,
      and of its addition to the reach in the main line. A restricted outlet cuts all flows alike.

  losses:
    cite: {document: lacfcd-manual, section: "B-2.1, B-2.3, B-3.2, C-2.7, D-2.3.1, F-2 and the Thompson equation"}
    summary: >
      The water surface follows WSPG's method, with Manning friction. At each structure, Thompson's
      momentum equation and the energy equation with the manual's losses are both solved, and the
      higher level governs. Water that plunges or comes to rest stands high enough to drive the
      outlet, with the loss of a catch basin's entrance. A rack is taken as half clogged. A branch
      at less than 45 degrees, or with under 30 or over 70 % of the flow, takes the table's nearest value.
      At a node with a junction_k, the level is the outlet's grade line plus K of its velocity head.
    structure: '"wspg"'
    k: junction_k
    bend: curve_loss + sharp_angle_point_loss
    manholes: 0.05 * manholes
    angle_points: 0.0033 * angle_point_total / 1 deg
    branch: >
      if(not is_branch or flow == 0, 0,
         interpolate(min(max(flow / from.outflow, 0.3), 0.7),
                     0.3, branch_coefficients.at_30(tabulated_branch_angle),
                     0.5, branch_coefficients.at_50(tabulated_branch_angle),
                     0.7, branch_coefficients.at_70(tabulated_branch_angle)))
    starts_full: no
    pier_factor: if(first(pier_nose, "square") == "round", 2 / 3, 1)
    balance: '"higher"'
    junction_share: 20 %
    contraction: if(size_changes, 0.1 * transition_multiplier, 0)
    expansion: if(size_changes, 0.2 * transition_multiplier, 0)
    junction: 0
    manhole: if(kind in ["manhole", "inlet", "catch_basin"] and not size_changes, 0.05, 0)
    deflection: 0.0033 * deflection / 1 deg
    trashrack: >
      if(known(trashrack_net_area),
         (1.45 - 0.45 * clogged_rack_ratio - clogged_rack_ratio ^ 2)
         * (outflow / (0.5 * trashrack_net_area)) ^ 2 / (2 * 32.2 ft/s2),
         0)
    entrance: 0.2

rules:
  - id: bad-row
    title: Every row of an imported file can be used
    severity: violation
    cite: {document: basic, section: Imported files}
    for: bad_row
    check: corrected
    message: "{problem}"
    fix: "{hint}"

  - id: adverse-slope
    title: A gravity pipe falls toward its outlet
    severity: violation
    cite: {document: basic, section: Slope}
    for: pipe
    where: gravity
    check: slope
    above: 0
    message: The pipe is flat or runs uphill; its slope is {slope}.
    fix: Check the inverts, and that 'from' is the upstream end.

  - id: adverse-channel
    title: A channel does not run uphill
    severity: advisory
    cite: {document: basic, section: Slope}
    reading: A level apron or an adverse sill may be meant, and the water surface allows for either.
    for: channel
    check: slope
    at_least: 0
    message: The channel runs uphill, so it holds water when the flow stops; its slope is {slope}.
    fix: Check the inverts, and that 'from' is the upstream end.

  - id: length-mismatch
    title: A conduit is long enough to reach between its nodes
    severity: advisory
    cite: {document: basic, section: Slope}
    reading: A length may be measured between the faces of structures, so their lengths, 10 ft and 5 % are allowed.
    for: conduit
    where: kind in ["gravity", "force_main"] and known(node_distance)
    check: length
    at_least: 95 % * node_distance - 10 ft - first(from.length, 0 ft) / 2 - first(to.length, 0 ft) / 2
    message: >
      Its length is {length}, but x and y put its nodes {node_distance} apart. Its slope, its losses and
      the spacing of its manholes are worked from the length.
    fix: Correct the length or the coordinates. If they are only for drawing the plan, give them as 'sketch'.

  - id: slope-mismatch
    title: A schedule's slope agrees with its inverts
    severity: violation
    cite: {document: basic, section: Slope}
    for: conduit
    where: known(stated_slope)
    check: stated_slope == slope
    message: The schedule gives a slope of {stated_slope:%}, but the inverts give {slope:%}, which is used.
    fix: Correct the slope, the length or the inverts.

  - id: outlet-above-inlet
    title: The way out of a node is no higher than the way in
    severity: violation
    cite: {document: basic, section: Inverts}
    for: pipe
    where: gravity and to.kind != "lift_station" and any(to.outlets, gravity)
    check: invert_down
    at_least: {value: "lowest(to.outlets, invert_up, gravity)", because: to meet the outlet's invert}
    label: The downstream invert
    fix: Raise this pipe, or lower the outlet of node {to.id}.

  - id: outlet-above-lateral
    title: The way out of a node is no higher than a load's lateral
    severity: violation
    cite: {document: basic, section: Inverts}
    for: load
    where: known(lateral_invert) and node.kind != "lift_station" and any(node.outlets, gravity)
    check: lateral_invert
    at_least: {value: "lowest(node.outlets, invert_up, gravity)", because: to meet the outlet's invert}
    label: The lateral's invert
    fix: Raise the lateral, or lower the outlet of node {node.id}.

  - id: drop-without-fall
    title: A pipe with a drop connection arrives above the manhole's invert
    severity: advisory
    cite: {document: basic, section: Inverts}
    reading: Plans give two inverts at a drop. With the lower one, the pipe's slope and cover are overstated.
    for: pipe
    where: >
      known(drop_connection) and any(to.outlets, gravity)
      and invert_down - lowest(to.outlets, invert_up, gravity) < 1 ft
    check: drop_connection == "none"
    message: It has a drop connection, but its invert is less than {1 ft} above the outlet of {to.id}.
    fix: Give the invert at the top of the drop pipe, or remove 'drop_connection'.

  - id: utility-clash
    title: A conduit clears each utility that crosses it
    severity: violation
    cite: {document: basic, section: Utilities}
    for: crossing
    where: listed
    new_only: yes
    check: clearance
    at_least: 0 ft
    message: The two clash; they overlap by {-clearance}.
    fix: Raise or lower one of them.

  - id: utility-overlap
    title: A conduit clears each utility that runs over or under it
    severity: violation
    cite: {document: basic, section: Utilities}
    for: parallel_run
    where: listed and horizontal < 0 ft
    new_only: yes
    check: clearance
    at_least: 0 ft
    message: The two clash; they overlap by {-clearance}.
    fix: Move one of them aside, or raise or lower it.

  - id: utility-in-structure
    title: No utility passes through a structure
    severity: violation
    cite: {document: basic, section: Utilities}
    for: utility_at_node
    new_only: yes
    check: clearance
    at_least: 0 ft
    message: It passes through the structure.
    fix: Move the structure or the utility.

  - id: conduit-clash
    title: A conduit clears the site's other conduits and structures
    severity: violation
    cite: {document: basic, section: Utilities}
    for: conduit_crossing
    new_only: yes
    check: clearance
    at_least: 0 ft
    message: The two clash; they overlap by {-clearance}.
    fix: Raise or lower one of them, or join them at a structure.

  - id: crown-above-rim
    title: Pipes lie below the rim
    severity: violation
    cite: {document: basic, section: Cover}
    for: node
    where: >
      (kind in ["manhole", "catch_basin", "lift_station", "cleanout"] or known(rim))
      and (any(inlets, piped) or any(outlets, piped))
    check: rim
    at_least:
      - value: highest(inlets, crown_down + first(wall, 0 ft), piped)
        when: any(inlets, piped)
        because: to cover the inlet
      - value: highest(outlets, crown_up + first(wall, 0 ft), piped)
        when: any(outlets, piped)
        because: to cover the outlet
    label: The rim
    fix: Check the rim, the inverts and the pipe sizes here.

  - id: rim-below-ground
    title: A rim is not far below the ground that cover is measured from
    severity: advisory
    cite: {document: basic, section: Cover}
    for: node
    new_only: yes
    where: (kind in ["manhole", "catch_basin"] or kind != "outfall" and known(rim)) and known(ground_at_rim)
    check: ground_at_rim - rim
    at_most: 1 ft
    message: Its rim is {ground_at_rim - rim} below the ground given, so the cover near it may be overstated.
    fix: Correct the rim, or give the finished ground in place of the ground before grading.

  - id: pipe-above-ground
    title: Pipes lie below the ground between their ends
    severity: violation
    cite: {document: basic, section: Cover}
    reading: >
      A pipe may come out of the ground at an outfall, an inlet or a channel. A force main gives an
      advisory, since it may follow the ground and not the line between its inverts.
    for: pipe
    where: has_ground
    check: exposed_height
    at_most: {value: 0 ft, because: to stay buried}
    advisory_when: not gravity
    label: The height of its top above the ground
    fix: Lower the pipe, or fill over it. Waive this for an aerial crossing.

  - id: exposed-end
    title: A pipe is buried soon after an open end
    severity: advisory
    cite: {document: basic, section: Cover}
    reading: A bank that is no flatter than 10 to 1 covers a pipe within ten times its height.
    for: pipe
    where: has_ground and daylight_length > 0 ft
    check: daylight_length
    at_most: 10 * height
    label: The length that stands out of the ground at its end
    fix: Check the ground and the inverts, or end the pipe where it leaves the bank.

  - id: over-capacity
    title: A gravity pipe carries its design flow without surcharge
    severity: violation
    cite: {document: basic, section: Capacity}
    for: pipe
    where: gravity
    check: flow
    at_most:
      - {value: full_flow, because: to stay within the pipe's full-flow capacity}
      - value: >
          only(false, 0 cfs, "the pipe that takes its flow on, or 'kind: outfall' on the node where it ends")
        when: ends_nowhere
    advisory_when: system == "storm" and attenuated_flow <= full_flow
    label: Design flow
    note: >
      [[With the storage and timing that the simulation shows, the flow is {attenuated_flow}, which
      {if(attenuated_flow > full_flow, "is still too much", system == "storm", "the pipe can carry",
      "does not count for a sewer")}.]] {why_not_cleared}
    fix: Enlarge or steepen the pipe.

  - id: water-above-rim
    title: The steady water surface stays below the rim
    severity: violation
    cite: {document: basic, section: Water level}
    for: node
    where: >
      (system == "storm" or site_has_tailwater or can_back_up) and not sealed_cover
      and (kind in ["manhole", "catch_basin", "cleanout"] and any(outlets, closed and gravity)
           or known(rim) and kind in ["manhole", "catch_basin", "inlet"] and any(outlets, gravity)
           or kind == "inlet" and not known(rim)
              and first(any(outlets, closed and gravity and hgl_up > crown_up), false)
           or kind == "lift_station" and (known(wet_well_level) or known(wet_well_pump_on)) and known(rim)
           or any(outlets, known(entrance)))
    check: water_level
    at_most: {value: rim, because: to stay below the rim}
    advisory_when: attenuated_level <= rim
    label: The steady water level
    note: >
      [[The simulated peak is {peak_hgl}.]] [[With the simulation's storage and timing, and the steady
      method's losses, the level is {attenuated_level}, which
      {if(attenuated_level <= rim, "clears the rim", "is still too high")}.]]
      {why_not_cleared} {if(simulated, '', level_basis)}
    fix: Enlarge the pipes downstream, or raise the rim.

  - id: water-lifts-cover
    title: A pressure cover holds the head on it
    severity: violation
    cite: {document: basic, section: Water level}
    for: node
    where: known(cover_head) and sealed_cover and any(outlets, gravity)
    check: water_level
    at_most: {value: rim + cover_head, because: to stay within the head that the cover holds}
    label: The steady water level
    fix: Enlarge the pipes downstream, or use a cover that holds more.

  - id: water-above-manhole
    title: The water surface stays below the covers of the manholes along a pipe
    severity: violation
    cite: {document: basic, section: Water level}
    for: pipe
    where: >
      gravity and manholes > 0 and not first(pressure_cover, false)
      and (system == "storm" or under_backwater) and max_depth > height
    check: water_above_manholes
    at_most: {value: 0 ft, because: to stay below the covers}
    label: The water surface above the cover of a manhole along it
    fix: "Enlarge the pipes downstream, or seal the covers and give the pipe 'pressure_cover: yes'."

  - id: water-above-ground
    title: The grade line stays below the ground between structures
    severity: violation
    cite: {document: basic, section: Water level}
    reading: A pipe that is sealed for pressure at both ends gives an advisory.
    for: pipe
    where: gravity and has_ground and (system == "storm" or under_backwater) and max_depth > height
    check: hgl_above_ground
    at_most: {value: 0 ft, because: to stay below the ground}
    advisory_when: from.sealed_cover and to.sealed_cover
    label: The grade line's height above the ground
    fix: Enlarge the pipes downstream, or fill the low ground. Waive this if the joints hold the pressure.

  - id: drowned-sewer
    title: Backwater does not fill a sewer
    severity: violation
    cite: {document: basic, section: Water level}
    reading: >
      A pipe that only the turn, junction or drop at a manhole fills gives an advisory, since a shaped
      channel in the manhole may lose less than is computed.
    for: pipe
    where: system == "sanitary" and gravity and (under_backwater or held_by_structure)
    check: max_depth
    at_most: {value: height, because: to keep a free surface}
    advisory_when: not under_backwater
    label: Under backwater, the head on the invert
    note: "[[Flowing full, the design flow moves at {full_velocity}.]]"
    fix: Lower the water downstream, ease whatever holds it back, or raise this pipe.

  - id: drowned-lateral
    title: A wet well does not fill a load's lateral
    severity: violation
    cite: {document: basic, section: Water level}
    for: load
    where: known(lateral_invert) and node.system == "sanitary" and first(node.highest_well_level > lateral_invert, false)
    check: node.highest_well_level - lateral_invert
    at_most: {value: lateral_diameter, because: to keep a free surface}
    label: The wet well's depth over the lateral's invert
    fix: Lower the wet well's levels, or raise the lateral.

  - id: lateral-floods
    title: Backwater stays below the ground that a load's lateral drains
    severity: violation
    cite: {document: basic, section: Water level}
    for: load
    where: >
      node.system == "sanitary" and known(lateral_ground) and not first(lateral_flapgate, false)
      and (known(node.highest_well_level) or node.kind != "lift_station" and node.can_back_up)
    check: if(node.kind == "lift_station", node.highest_well_level, node.water_level)
    at_most: {value: lateral_ground, because: for sewage not to come back up the lateral}
    label: The water level
    fix: Lower the water here, or give the lateral a flapgate.

  - id: sewer-backwater
    title: Backwater leaves a sewer near its normal depth
    severity: advisory
    cite: {document: basic, section: Water level}
    reading: Criteria for depth and velocity are judged at normal depth, so a rise of a tenth of the pipe's height is pointed out.
    for: pipe
    where: system == "sanitary" and gravity and under_backwater and known(normal_depth) and max_depth <= height
    check: depth_down
    at_most: {value: normal_depth + 10 % * height, because: for its depth and velocity to be those of uniform flow}
    label: Under backwater, the depth at its downstream end
    note: It moves at {velocity_down} there.
    fix: Lower the water downstream, or raise this pipe.

  - id: headwater-above-rim
    title: Flow can start from rest in a structure at the head of a line
    severity: advisory
    cite: {document: basic, section: Water level}
    reading: An inlet counts too where its level is by K, since a small K leaves too little head to start the flow.
    for: node
    where: >
      system == "storm" and piped_share < 10 % and any(outlets, closed and gravity)
      and (kind == "manhole" and not first(pressure_cover, false)
           or kind in ["inlet", "catch_basin"] and loss_method == "k" and first(water_level <= rim, false))
    check: headwater
    at_most: {value: rim, because: to stay below the rim}
    label: If the flow starts from rest here, the water level
    fix: >
      Enlarge the outlet. {if(kind == "manhole", "If the flow comes from the surface, mark the node 'kind: inlet'.",
      "Water that starts from rest needs a K of about 1.2.")}

  - id: inlet-control
    title: A culvert's inlet control is checked
    severity: advisory
    cite: {document: basic, section: Water level}
    for: pipe
    where: open_inlet and (is_culvert or from.kind == "inlet" and first(from.headwall, false))
    check: known(entrance)
    message: >
      Inlet control was not checked, as the pipe has no 'entrance'. The water above it may stand
      much higher than its grade line.
    fix: "Add its HDS-5 inlet, such as 'entrance: square edge with headwall'."

  - id: channel-overtopping
    title: A channel's water stays within its walls
    severity: violation
    cite: {document: basic, section: Water level}
    for: channel
    check: max_depth
    at_most: {value: height, because: to stay within the walls}
    label: The greatest depth
    fix: Raise the walls, or widen the channel.

  - id: structure-overtopping
    title: The water at a turn, junction or drop in a channel stays within the walls
    severity: violation
    cite: {document: basic, section: Water level}
    for: node
    where: >
      any(outlets, not closed) and exists(main_inflow)
      and not (known(rim) and kind in ["manhole", "catch_basin", "inlet"])
      and water_level > highest(outlets, hgl_up) + 0.01 ft
    check: water_level
    at_most: {value: wall_top, because: to stay within the walls}
    label: The water level
    fix: Raise the walls here, or ease the turn or the drop. If it is a closed structure, give its rim.

  - id: outlet-capacity
    title: The flow fits through a restricted outfall
    severity: violation
    cite: {document: basic, section: Capacity}
    for: node
    where: known(outlet_capacity) and (system == "sanitary" or not exists(outlet))
    check: inflow
    at_most: {value: outlet_capacity, because: for the water not to back up}
    label: The peak flow
    fix: >
      Enlarge the outlet, or store the excess. If the flow divides upstream, give the outlet that
      leads here a 'flow', so that the others are checked for the rest.

  - id: size-decrease
    title: Pipes do not get smaller downstream
    severity: advisory
    cite: {document: basic, section: Size}
    for: pipe
    new_only: yes
    where: >
      gravity and from.kind != "lift_station"
      and (any(from.inlets, gravity and closed) or any(from.loads, known(lateral_diameter)))
      and (count(from.outlets) == 1
           or first(total(from.outlets, full_area) < highest(from.inlets, full_area, gravity and closed), false))
    check: equivalent_diameter
    at_least:
      - value: highest(from.inlets, equivalent_diameter, gravity and closed)
        when: any(from.inlets, gravity and closed)
        because: to match the largest pipe that enters it
      - value: highest(from.loads, lateral_diameter, known(lateral_diameter))
        when: any(from.loads, known(lateral_diameter))
        because: to match the largest pipe that enters it
    label: Diameter
    fix: Keep the upstream size; debris lodges where a pipe narrows.

  - id: given-flow-too-low
    title: A flow given for a pipe covers what reaches it
    severity: advisory
    cite: {document: basic, section: Capacity}
    for: node
    where: any(outlets, known(given_flow)) and (known(inflow) or count(loads) > 0)
    check: outflow
    at_least:
      - value: 75 % * inflow
        when: meeting_peaks
        because: to carry what arrives, at the lower peaking factor of a larger flow
      - value: 98 % * highest(inlets, flow)
        when: meeting_peaks
        because: to carry its largest inflow, rounding aside
      - value: 98 % * assured_inflow
        when: meeting_peaks or loads_explain or first(assured_inflow > inflow, false)
        because: to carry the least that can arrive, rounding aside
      - value: 98 % * inflow
        when: not meeting_peaks and not loads_explain
        because: to carry what arrives, rounding aside
    label: The flow given for its outlet
    fix: Check the outlet's flow, or remove it to use the computed one.

  - id: impossible-shares
    title: The outlets of a node can carry the shares or flows that are given for them
    severity: violation
    cite: {document: basic, section: Divided flow}
    reading: >
      An outlet whose grade line starts below another's would draw more than it is given. It fails if
      that would overload it. Otherwise it passes if the two are within 0.1 ft, or if it would gain no
      more than 5 % of the node's flow and no outlet is given over half as much again as it would draw.
      In a sewer, whose depth is a criterion, the two must be within 2 % of the pipe's height instead.
      A weir could hold the water as high as its crown, so up to there the finding is an advisory.
    for: conduit
    where: division_is_given
    check: >
      not hides_overload
      and (dividing_level - outlet_head <= if(system == "sanitary", min(2 % * height, 0.1 ft), 0.1 ft)
           or unthrottled_flow - flow <= 5 % * from.outflow
              and not any(from.outlets, gravity and flow > 1.5 * unthrottled_flow + 0.5 % * from.outflow))
    advisory_when: dividing_level <= crown_up and not hides_overload
    message: >
      Its grade line starts at {outlet_head}, but another outlet of node {from.id} needs the water at
      {dividing_level}. Unless something throttles it, it carries[[ {unthrottled_flow}, which is]] more
      than the {flow} that it is given.
    fix: >
      Remove the outlets' shares and flows, to have the flow divided by their heads. If a weir or an
      orifice divides it, show that with the structure's own calculation.

  - id: reverse-flow
    title: Water does not run backwards through an outlet
    severity: violation
    cite: {document: basic, section: Divided flow}
    for: conduit
    where: divided_by_heads
    check: reverse_head
    at_most: 0.05 ft
    message: >
      The water beyond it stands {reverse_head} above that in node {from.id}, so it would run
      backwards. The flows and levels of the other outlets do not count what it brings.
    fix: "Raise this outlet, or swap its 'from' and 'to'. If a flap gate shuts it, give it 'share: 0'."

  - id: station-capacity
    title: A lift station's pumps keep up with its inflow
    severity: violation
    cite: {document: basic, section: Pumps}
    for: node
    where: (kind == "lift_station" and (known(pump_count) or exists(outlet))) or needs_pumps
    check: total_capacity
    at_least: {value: station_flow, because: to keep up with the peak inflow}
    unit: gpm
    label: Capacity with every pump running
    fix: Add a pump, or use larger ones.

  - id: loop
    title: Flow does not run in a circle
    severity: violation
    cite: {document: basic, section: Network}
    for: conduit
    check: not in_loop
    message: Flow that leaves by this pipe comes back round to node {from.id}.
    fix: Look for a pipe in the loop whose 'from' and 'to' are the wrong way round.

  - id: stray-node
    title: Every node is connected
    severity: violation
    cite: {document: basic, section: Network}
    for: node
    check: connected
    message: No pipe reaches or leaves this node, so any load on it is carried nowhere.
    fix: Connect the node, or remove it.

  - id: dead-end
    title: Every line leads to an outfall
    severity: advisory
    cite: {document: basic, section: Network}
    for: node
    where: site_has_outfall and count(inlets) > 0
    check: exists(outlet) or kind in ["outfall", "lift_station"]
    message: Flow arrives here and goes no further, so no pipe downstream is checked for it.
    fix: "Add the missing pipe, or mark the node 'kind: outfall'."

  - id: outfall-with-outlet
    title: Nothing leaves an outfall
    severity: violation
    cite: {document: basic, section: Labels}
    for: node
    where: kind == "outfall"
    check: not exists(outlet)
    message: The node is called an outfall, but {outlet.id} leaves it.
    fix: Correct its kind, or the 'from' and 'to' of {outlet.id}.

  - id: role-mismatch
    title: A conduit's role agrees with its place in the network
    severity: advisory
    cite: {document: basic, section: Labels}
    for: conduit
    where: known(given_role)
    check: given_role == role
    message: >
      It is called a {given_role}, but its place in the network makes it a {role}, and it is checked as
      one.{if(system == "sanitary", " A house connection serves one place, and no main drains into it.", "")}
    fix: Correct its role, or the roles of the pipes that meet it.

  - id: debris-mismatch
    title: A pipe below one that carries debris does not deny it
    severity: advisory
    cite: {document: basic, section: Labels}
    for: pipe
    where: system == "storm"
    check: not denies_debris
    message: >
      It says no to 'debris' or 'below_debris_basin', but a pipe above it says yes. What is carried
      above is taken to be carried here.
    fix: Correct one of the two, or mark where a debris basin stops the debris.

  - id: force-main-without-station
    title: A force main starts at a lift station
    severity: advisory
    cite: {document: basic, section: Labels}
    for: pipe
    where: kind == "force_main"
    check: from.kind == "lift_station" or any(from.inlets, kind in ["force_main", "pump"])
    message: >
      It is called a force main, but nothing pumps into it at node {from.id}. Its slope and capacity
      are not checked as a gravity pipe's would be.
    fix: "Mark the node 'kind: lift_station' and list its pumps, or remove the pipe's kind."

  - id: force-main-summit
    title: A force main's summit is drawn
    severity: advisory
    cite: {document: basic, section: Pumps}
    reading: A main is taken as straight between its inverts. Few are laid 10 ft deeper than both their ends.
    for: pipe
    where: kind == "force_main" and has_ground and not first(tunnel, false)
    check: max_cover - max(cover_up, cover_down)
    at_most: 10 ft
    message: >
      The ground rises over it, to {max_cover} of cover. If the main follows the ground it has a summit,
      which is left out of the pumps' lift and of the check for air valves.
    fix: "Divide the main at its summit, with the invert there. If it is bored straight, give 'tunnel: yes'."

  - id: wet-well-datum
    title: A wet well's levels are elevations
    severity: advisory
    cite: {document: basic, section: Pumps}
    reading: Few wet wells go 50 ft below all their pipes. A level so low is likely a depth, or mistyped.
    for: lift_station
    where: >
      known(wet_well_pump_off) and (count(inlets) > 0 or count(outlets) > 0)
      or known(wet_well_level) and known(lowest(inlets, invert_down))
    check: >
      first(lowest(inlets, invert_down), lowest(outlets, invert_up))
      - min(first(wet_well_pump_off, wet_well_level), first(wet_well_level, wet_well_pump_off))
    at_most: 50 ft
    label: The depth of its lowest level below the station's pipes
    note: Its volume, storage and backwater are found from these levels.
    fix: Give the wet well's levels as elevations, on the datum of the inverts.

  - id: station-without-force-main
    title: A lift station pumps
    severity: advisory
    cite: {document: basic, section: Labels}
    for: node
    where: kind == "lift_station" and exists(outlet)
    check: known(pump_count) or any(outlets, kind in ["force_main", "pump"])
    message: >
      The node is called a lift station, but it has no pumps and no force main. The inverts and
      sizes of its pipes are not compared.
    fix: "List its pumps and mark its outlet 'kind: force_main', or correct its kind."

  - id: structure-called-point
    title: Only a bend or a grade break is called a point
    severity: advisory
    cite: {document: basic, section: Labels}
    for: node
    where: kind == "point" and any(inlets, closed and gravity) and any(outlets, closed and gravity)
    check: count(inlets) == 1 and not first(inlet.invert_down > outlet.crown_up, false)
    message: >
      The node is called a point, but {if(count(inlets) > 1, "pipes join", "the flow drops clear of the outlet")}
      here, which takes a structure.
    fix: Make it a manhole or a junction, or correct the pipes.

  - id: runoff-at-sealed-node
    title: Runoff has a way in
    severity: advisory
    cite: {document: basic, section: Labels}
    for: node
    where: count(inlets) == 0 and any(outlets, closed) and any(loads, known(runoff_coefficient))
    check: kind not in ["junction", "point", "cleanout"] and not first(pressure_cover, false)
    message: >
      Runoff enters at the head of this line, but the node is described as buried or sealed, so its
      water level is not held to the ground.
    fix: "Mark it 'kind: inlet' or 'kind: catch_basin', with its rim."

  - id: bypass-leaves-site
    title: No gutter flow goes past the last inlet
    severity: advisory
    cite: {document: basic, section: Gutters and inlets}
    for: node
    where: system == "storm" and street_described
    check: escaping_flow
    at_most: 0
    message: "{escaping_flow} of the {approach_flow} in the gutter goes past this inlet and leaves the site."
    fix: Name the inlet that takes it in 'bypass_to', add one, or show that the street below can carry it.

  - id: bypass-route
    title: Bypass goes on to another inlet or to an outfall
    severity: advisory
    cite: {document: basic, section: Gutters and inlets}
    for: node
    where: system == "storm" and exists(next_inlet)
    check: not in_bypass_loop and (next_inlet.is_street_inlet or next_inlet.kind in ["inlet", "outfall"])
    message: >
      Its bypass goes to {bypass_to}, {if(in_bypass_loop, "and from there comes back to it, which water cannot do",
      "which has no opening to take it, so its spread is not followed from there")}.
    fix: >
      Correct 'bypass_to', or {if(in_bypass_loop, "mark the lowest inlet 'sump: yes'", "describe that node as an inlet")}.

  - id: bypass-uphill
    title: Bypass runs downhill
    severity: advisory
    cite: {document: basic, section: Gutters and inlets}
    reading: A foot is allowed, as one rim may be the top of a curb and the other a grate.
    for: node
    where: system == "storm" and exists(next_inlet) and next_inlet.kind != "outfall"
    check: next_inlet.rim - rim
    at_most: 1 ft
    message: >
      Its bypass goes to {bypass_to}, whose rim is {next_inlet.rim - rim} higher. The inlet that it
      really reaches gets more than is computed.
    fix: Correct 'bypass_to' or the rims, or mark this inlet as a sump if it is at a low point.

  - id: storm-inlet-on-sewer
    title: A sanitary sewer has no inlets or catch basins
    severity: advisory
    cite: {document: basic, section: Labels}
    for: node
    where: system == "sanitary"
    check: kind not in ["inlet", "catch_basin"]
    message: The node's kind is for surface water, but the site is a sanitary sewer.
    fix: Correct its kind, or the site's system.

  - id: open-sewer
    title: A sanitary sewer is closed
    severity: advisory
    cite: {document: basic, section: Labels}
    for: conduit
    where: system == "sanitary"
    check: closed
    message: It is listed as an open channel, so the rules for sewer pipes are not applied to it.
    fix: List it under 'pipes', or correct the site's system.

  - id: misplaced-node-field
    title: A node's fields suit its kind and place
    severity: advisory
    cite: {document: basic, section: Labels}
    for: node
    check: not has_misplaced_field
    message: "{misplaced_fields} This node is not one, so rules that it needs may have been missed."
    fix: Correct the node's kind, or move or remove the field.

  - id: misplaced-conduit-field
    title: A conduit's fields agree with each other
    severity: advisory
    cite: {document: basic, section: Labels}
    for: conduit
    check: not has_misplaced_field
    message: "{misplaced_fields} This is not one, so rules that it needs may have been missed."
    fix: Add what is missing, or remove the field.

  - id: flooding
    title: No node floods in the simulation
    severity: violation
    cite: {document: basic, section: Simulation}
    for: node
    where: >
      simulated and (first(flood_volume > 0, false)
                     or exists(outlet) and kind not in ["junction", "point"]
                        and not first(pressure_cover, false))
    check: flood_volume
    at_most: 0
    message: "{flood_volume} of water floods out at the rim."
    fix: Enlarge the pipes downstream, or raise the rim.

  - id: surcharge
    title: No node surcharges in the simulation
    severity: advisory
    cite: {document: basic, section: Simulation}
    for: node
    where: simulated and exists(outlet) and outlet.gravity and kind != "lift_station"
    check: surcharge_depth
    at_most: 0
    message: >
      The water stands above the highest crown for {surcharge_minutes} min, by {surcharge_depth} at
      its peak at {peak_time}.
    fix: Enlarge the pipes downstream, if surcharge is not allowed.

  - id: continuity
    title: The simulation conserves water
    severity: advisory
    cite: {document: basic, section: Simulation}
    for: site
    where: simulated
    check: continuity_error
    at_most: {value: trusted_continuity_error, because: for its results to be used}
    label: The continuity error
    fix: Look for very short or very steep conduits, and for inflows that jump.

  - id: rational-range
    title: The rational method is used on a small area
    severity: advisory
    cite: &ranges {document: pfsm, section: Recommendation 2}
    for: conduit
    where: >
      any(from.loads, known(runoff_coefficient))
      or (count(from.inlets) > 1 and system == "storm" and rational_area > 0)
    check: rational_area
    at_most: {value: 600 acre, because: for the rational method}
    label: The area drained
    fix: Use a hydrograph method.

  - id: scs-range
    title: The SCS hydrograph is used on a midsized area
    severity: advisory
    cite: *ranges
    for: load
    where: known(scs_curve_number)
    check: scs_area
    at_most: {value: 1000 acre, because: for the SCS hydrograph}
    label: The area
    fix: Divide the area, or use the Clark method.

  - id: clark-range
    title: The Clark method is used on a slow enough area
    severity: advisory
    cite: *ranges
    for: load
    where: is_clark
    check: clark_travel_time
    at_least: {value: 10 min, because: for the Clark method}
    label: The travel time
    fix: Use the rational method, or a hydrograph of your own.

  - id: submitted-value
    title: A study's printed figure agrees with the computed one
    severity: violation
    cite: {document: basic, section: Submitted figures}
    for: figure
    check: printed
    at_least: computed - max(last_digit, 2 % * abs(computed))
    at_most: computed + max(last_digit, 2 % * abs(computed))
    advisory_when: by_other_method
    message: The study gives its {quantity}[[ in {unit}]] as {printed}, but it computes to {computed}.
    fix: Correct the study's table, or the input that differs from it.

  - id: submitted-level
    title: A study's printed elevation is close to the computed one
    severity: advisory
    cite: {document: basic, section: Submitted figures}
    reading: A share of an elevation depends on the datum, so a level is also held to a distance.
    for: figure
    where: is_level
    check: level_error
    at_most: 0.1 ft
    message: The study gives its {quantity} in {unit} as {printed}, which is off by {level_error}.
    fix: Compare the study's losses and starting level with the grade line sheet.
