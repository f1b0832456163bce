# Section 113-165: pipe collection systems. A rule with the id of one of hec22's takes its place.

parameters:
  travel_lane_width:
    meaning: The width of the travel lane beside the gutters. An inlet's own `lane_width` comes first.
    unit: ft

fields:
  lane_width: {subject: street_inlet, meaning: "The width of the travel lane at this inlet, if it is not travel_lane_width.", unit: ft}

definitions:
  half_a_lane: first(lane_width, travel_lane_width) / 2
  # A steep pipe may be too short to reach its normal depth, but a designer reports the velocity there.
  fastest_flow: max(max_velocity, velocity)
  velocity_when_full: if(slope > 0, full_flow_velocity, 0 ft/s)
  longest_run: if(equivalent_diameter < 24 in, 300 ft, equivalent_diameter <= 60 in, 400 ft, 500 ft)
  # A given flow has no time of concentration, so `inflow` adds it whole. By the rational method, peaks that
  # come at different times give less than their sum.
  untimed_peaks: any(inlets, known(given_flow)) and count(inlets) + count(loads, known(runoff_coefficient)) > 1
  least_inflow: >
    if(untimed_peaks,
       min(inflow, max(first(inflow_from_loads, inflow),
                       highest(inlets, flow) + total(loads, flow, not known(runoff_coefficient)))),
       inflow)
  system_node: on_a_drain and any(outlets, closed and system_pipe)
  line_turns: any(inlets, abs(believed_angle) >= 0.5 deg)
  material_changes: >
    inlet.material != outlet.material
    and (city_materials.family(inlet.material) != city_materials.family(outlet.material))
  line_steps: any(inlets, first(abs(drop) > 0.01 ft and abs(crown_drop) > 0.01 ft, false))
  needs_a_box: line_turns or any(loads, has_lateral) or line_steps or abs(grade_change) >= 0.1 % or material_changes

rules:
  - id: metal-pipe-velocity
    title: Greatest velocity in a corrugated metal pipe
    severity: violation
    cite: {document: johns-creek-code, section: 113-165(1)a}
    for: pipe
    where: system_pipe and pipe_family == "metal"
    check: fastest_flow
    at_most: 15 ft/s
    label: The greatest velocity
    fix: Flatten the pipe, or use concrete.

  - id: special-design
    title: A fast pipe is specially designed
    severity: violation
    cite: {document: johns-creek-code, section: 113-165(1)a}
    for: pipe
    where: system_pipe and not first(special_design, false)
    check: fastest_flow
    at_most: {value: 10 ft/s, because: without a special design}
    label: The greatest velocity
    fix: "Flatten the pipe. Or protect its invert and what it discharges to, and give it 'special_design: yes'."

  - id: max-slope
    title: Greatest slope of a pipe
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-165(1)c}
    for: pipe
    where: system_pipe and pipe_family in ["concrete", "metal", "hdpe"]
    check: slope
    at_most:
      - {value: 10 %, when: pipe_family == "concrete", because: for concrete}
      - {value: 14 %, when: pipe_family != "concrete", because: for corrugated metal or HDPE}
    unit: "%"
    note: A steeper pipe may be approved if it is laid as its maker recommends; record that as a waiver.
    fix: Flatten the pipe, and take the fall in a structure.

  - id: anchor-collars
    title: A steep pipe is anchored
    severity: advisory
    new_only: yes
    cite: {document: johns-creek-code, section: 113-165(1)c}
    for: pipe
    where: system_pipe and not known(anchor_spacing)
    check: slope
    at_most: 10 %
    message: The slope is {slope:%}. Above 10 %, the city may require anchor collars.
    fix: Add collars, and give the pipe their 'anchor_spacing'.

  - id: rational-method
    title: A pipe system is sized by the rational method
    severity: violation
    cite: {document: johns-creek-code, section: 113-165(2)}
    reading: A flow or a hydrograph that is typed in is taken as given, since its method cannot be told.
    for: load
    where: any(node.outlets, closed and system_pipe)
    check: not known(scs_area) and not is_clark
    message: This inflow is a unit hydrograph, but a pipe system must be sized by the rational method.
    fix: Give its area, runoff coefficient and inlet time.

  - id: basic.given-flow-too-low
    severity: violation
    cite: {document: johns-creek-code, section: 113-165(2) and 113-166(6)a}
    reading: >
      A shortfall of up to 10 % is an advisory, to allow for the state manual's method; the code gives no such
      figure. Given flows that meet may peak at different times. There the shortfall is measured from the
      largest of them, or from the flow that the loads give if that is more.
    advisory_when: first(outflow >= 90 % * least_inflow, true)
    fix: Remove the outlet's flow, to use the computed one. If it is routed through detention, record that as a waiver.

  - id: rainfall-duration
    title: The rainfall is given for storms as short as the inlet times
    severity: violation
    cite: {document: johns-creek-code, section: 113-165(2)}
    reading: The rational method takes the intensity at the time of concentration. A longer storm's is too low.
    for: load
    where: known(inlet_time) or known(runoff_coefficient)
    check: shortest_rainfall
    at_most: {value: "max(inlet_time, least_time_of_concentration)", because: to reach this load's inlet time}
    label: The shortest duration in the rainfall table
    fix: Add the intensities of shorter storms.

  - id: restricted-outlet
    title: A restricted outlet backs water up, and does not lessen the flow
    severity: violation
    cite: {document: johns-creek-code, section: 113-165(7)}
    reading: An outlet_capacity cuts every flow above it to fit, and the code makes no such allowance.
    for: node
    where: kind == "outfall"
    check: not known(outlet_capacity)
    message: Its outlet_capacity cuts the flows above it. The city asks for the whole flow, with the backwater that it causes.
    fix: Remove it, and give the level that the restriction causes as the outfall's tailwater.

  - id: runoff-coefficient
    title: Land sheds some of its rain
    severity: violation
    cite: {document: johns-creek-code, section: 113-164(2)e}
    reading: The state manual's coefficients were not at hand, so only zero is taken to be inconsistent with them.
    for: load
    where: known(runoff_coefficient) or known(inlet_time)
    check: runoff_coefficient
    above: 0
    label: The runoff coefficient
    fix: Give the coefficient of the land as it will be developed.

  - id: design-frequency
    cite: {document: johns-creek-code, section: 113-165(2)}
    disabled: The city's design storm is the 25-year, and no other is taken for it.

  - id: min-diameter
    title: Least size of a pipe
    severity: violation
    cite: {document: johns-creek-code, section: 113-165(3)}
    reading: Another shape than round goes by its rise.
    where: system_pipe
    check: height
    at_least: 18 in
    unit: in
    label: Its size
    fix: Enlarge the pipe.

  - id: undrawn-diameter
    title: Least size of a side pipe that is given with a load
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-165(3)}
    reading: By 113-164(1) the code covers a drain that serves more than one parcel. Every side pipe is taken as one.
    for: load
    where: has_lateral
    check: lateral_diameter
    at_least: 18 in
    label: The side pipe's diameter
    fix: Enlarge it. If it drains only one parcel, record that as a waiver.

  - id: spread
    severity: violation
    cite: &spread {document: johns-creek-code, section: 113-165(4)a}
    reading: >
      Spread is by HEC-22, and is measured from the curb, with no allowance for the gutter's own width.
      It is checked at each inlet, where the gutter carries the most.
    at_most: &half_lane
      - {value: 8 ft, because: on any road}
      - {value: half_a_lane, because: to keep to half the travel lane}
      - value: only(false, 0 ft, "the width of one lane, in feet or meters, and not of the street")
        when: first(half_a_lane > 10 ft, false)
      - {value: spread_limit, when: known(spread_limit), because: to keep to the site's own allowable_spread}
    note: "[[The gutter brings {approach_flow}, of which {carryover_flow} is bypass from upstream.]]"
    fix: >
      {if(in_sag, "Enlarge the opening, or add inlets on the approaches.",
      "Add an inlet upstream, or let less go past those that are there.")}

  - id: sag-approach-spread
    severity: violation
    cite: *spread
    reading: >
      The limit holds at every point, and so in the gutter that leads to a low point. All the flow is
      taken to come from one side, unless the gutter gives an approach_share.
    at_most: *half_lane
    fix: Add an inlet on the approach. If the flow comes from both sides, give the gutter's approach_share.

  - id: box-at-change
    title: A junction box or an inlet at each change of grade, direction or material
    severity: violation
    new_only: yes
    cite: &boxes {document: johns-creek-code, section: 113-165(4)b}
    reading: >
      A turn counts from half a degree, and a change of grade from 0.1 %; the code gives neither figure.
      A step, where neither the inverts nor the crowns meet, is a change of grade. A side pipe that joins
      is a change of direction.
    for: node
    where: system_node
    check: access or not needs_a_box
    message: The drain changes its grade, direction or material here, or another joins it, with no box that can be entered.
    fix: "Make it a junction box with a lid (kind: manhole), or an inlet."

  - id: access-at-change
    cite: {document: hec22, section: 8.2.2 and 9.1.6.5}
    where: >
      on_a_drain and not (system_node and first(needs_a_box, false))
      and (count(inlets) > 1 or any(loads, known(lateral_diameter)) or size_changes
           or deflection >= 0.5 deg or abs(grade_change) >= 0.1 %)

  - id: curved-drain
    title: A pipe is straight between structures
    severity: violation
    cite: *boxes
    reading: A curve is a change of direction. A vertex within 0.5 ft of the straight line is taken for a drafting error.
    where: system_pipe
    check: bend_angle == 0 and largest_angle_point == 0 and plan_offset <= 0.5 ft
    at_least: []
    message: The pipe changes direction between its structures.
    fix: Lay it straight, with a junction box or an inlet at each turn.

  - id: full-flow-velocity
    severity: violation
    cite: &slope {document: johns-creek-code, section: 113-165(5)}
    where: system_pipe
    at_least: 2.5 ft/s
    fix: Steepen the pipe.

  - id: min-slope
    title: Least slope of a pipe
    severity: violation
    new_only: yes
    cite: *slope
    for: pipe
    where: system_pipe and pipe_family in ["concrete", "metal", "hdpe"]
    check: slope
    at_least:
      - {value: 1 %, when: pipe_family == "metal", because: for corrugated metal}
      - {value: 0.5 %, when: pipe_family != "metal", because: for concrete or HDPE}
    unit: "%"
    fix: Steepen the pipe.

  - id: max-velocity
    title: Greatest velocity in any pipe
    severity: violation
    cite: {document: johns-creek-code, section: 113-165(6)}
    for: pipe
    where: system_pipe
    check: max(fastest_flow, velocity_when_full)
    at_most: 20 ft/s
    label: The greater of its actual and full-flow velocities
    fix: Flatten the pipe, and take the fall in a structure.

  - id: min-cover
    severity: violation
    cite: {document: johns-creek-code, section: 113-165(9)}
    reading: The bank at an open end, where the ground is steeper than 1 in 10, is left out.
    where: not lone_culvert
    check: buried_cover
    at_least:
      - {value: 24 in + over_the_pipe, because: to leave 24 in below any pavement and its base}
      - {value: "24 in + first(pavement, pavement_depth, 0 in)", when: not known(over_the_pipe)}
      - {value: unlikely_cover_limit, when: cover_is_unlikely}
    label: The cover
    fix: >
      Lower the pipe. If it is not under a road, give it a 'pavement' of 0. If it ends in a bank, give
      the 'ground' along it.

  - id: access-spacing
    title: Longest run of pipe
    severity: violation
    cite: {document: johns-creek-code, section: "113-165(10), Table 13.5-1"}
    reading: >
      A run ends at a structure that can be entered. A size under 24 in takes the 18 in pipe's length, and
      another shape goes by the round pipe of its area. The section is on pipe systems, so in a culvert it is an advisory.
    where: gravity
    advisory_when: lone_culvert
    at_most:
      - {value: longest_run, when: equivalent_diameter < 24 in, because: for a pipe under 24 in}
      - {value: longest_run, when: equivalent_diameter >= 24 in and equivalent_diameter <= 60 in, because: for a pipe of 24 to 60 in}
      - {value: longest_run, when: equivalent_diameter > 60 in, because: for a pipe over 60 in}
      - value: only(false, 0 ft, "a length that reaches between its nodes")
        when: length_is_short or first(access_spacing + node_distance - length - 10 ft > longest_run, false)
    fix: Add a junction box.

ledger:
  - {document: johns-creek-code, section: 113-165(1)a, about: Velocity, rules: [metal-pipe-velocity, special-design]}
  - {document: johns-creek-code, section: 113-164(3)e and 113-165(1)a, about: Special designs, for: pipe,
     review: "Where a pipe is marked special_design, look at the protection of its invert and of what it discharges to."}
  - {document: johns-creek-code, section: 113-165(1)b, about: The state manual's least slope, for: pipe,
     review: It applies as well as the slopes of item (5).}
  - {document: johns-creek-code, section: 113-165(1)c, about: Greatest slope, rules: [max-slope, anchor-collars]}
  - {document: johns-creek-code, section: 113-165(1)d and (4)b, about: Structures, for: pipe,
     review: "Basins, inlets and boxes follow GDOT's standards, and have metal frames and lids."}
  - {document: johns-creek-code, section: 113-165(2), about: Method and design storm, methods: rational,
     rules: [rational-method, rainfall-duration, basic.given-flow-too-low]}
  - {document: johns-creek-code, section: 113-165(3), about: Least size, rules: [min-diameter, undrawn-diameter]}
  - {document: johns-creek-code, section: 113-165(4)a, about: Gutter spread, rules: [spread, sag-approach-spread], methods: inlets}
  - {document: johns-creek-code, section: 113-165(4)a, about: Low points, for: pipe,
     review: "Look for a catch basin at each low point of a street, and for the spread calculations in the study.
       Spread is checked only at nodes whose kind is inlet or catch_basin."}
  - {document: johns-creek-code, section: 113-165(4)b, about: Junction boxes, rules: [box-at-change, curved-drain]}
  - {document: johns-creek-code, section: 113-165(5), about: Least velocity and slope, rules: [full-flow-velocity, min-slope]}
  - {document: johns-creek-code, section: 113-165(6), about: Greatest velocity, rules: max-velocity}
  - {document: johns-creek-code, section: 113-165(7), about: Grade line, methods: losses,
     rules: [basic.water-above-rim, restricted-outlet]}
  - {document: johns-creek-code, section: 113-165(7), about: Tailwater and profiles, for: pipe,
     review: "See that each outfall has the tailwater of whatever lies below it, and that the profiles show the 25-year grade line."}
  - {document: johns-creek-code, section: 113-165(8), about: Easements, for: pipe, review: They go by Article XII.}
  - {document: johns-creek-code, section: 113-165(9), about: Least cover, rules: min-cover}
  - {document: johns-creek-code, section: 113-165(9), about: Greatest cover, for: pipe, review: Hold deep pipes against GDOT's fill tables.}
  - {document: johns-creek-code, section: 113-165(10), about: Length of a run, rules: access-spacing}
  - {document: johns-creek-code, section: 113-165(11), about: Subdrainage, no_criterion: The city may require it where there is groundwater.}
  - {document: johns-creek-code, section: 113-165(12), about: Backfill, for: pipe,
     review: "Specify select backfill in 6 in lifts at 95 % density, to 2 ft or half the pipe's height above it, whichever is more."}
  - {document: johns-creek-code, section: 113-165(15)a and b, about: Concentrated flow,
     review: "Keep it out of public roads. Near houses, no more than 2 acres may drain along a lot line, except in a pipe or a natural watercourse."}
  - {document: johns-creek-code, section: 113-165(16), about: Stenciling, no_criterion: The city may require structures to be marked.}
  # HEC-22's entries for what the city's rules replace.
  - {document: hec22, section: 5.1.1, about: Allowable spread, no_criterion: The city's 113-165(4)a governs.}
  - {document: hec22, section: 5.1.1, about: Design storm for the pavement, no_criterion: The city's 113-165(4)a governs.}
  - {document: hec22, section: 8.2.2, about: Location and spacing, rules: access-at-change}
  - {document: hec22, section: 9.2.1, about: Design storm, no_criterion: The city's 113-165(2) governs.}
  - {document: hec22, section: 9.2.3, about: Least velocity, no_criterion: The city's 113-165(5) governs.}
  - {document: hec22, section: 9.2.4, about: Least cover, no_criterion: The city's 113-164(3)l and 113-165(9) govern.}
  - {document: hec22, section: 9.2.4, about: Curves, no_criterion: The city's 113-165(4)b governs.}
  - {document: hec22, section: "9.4", about: Least size in Example 9.2, no_criterion: The city's 113-165(3) governs.}
