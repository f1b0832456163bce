# Section 113-164(3): culverts.

fields:
  road_class:
    subject: pipe
    meaning: The class of the road that a culvert passes under.
    choices: [arterial, major collector, minor collector, local, dead end, alley, no road]
  other_access:
    subject: pipe
    meaning: Whether the street over a culvert can be reached by another route. Not needed of an arterial or a major collector.
    unit: flag
  road_centerline:
    subject: pipe
    meaning: The elevation of the road's centerline at a culvert; at a sag nearby, if that is lower.
    unit: ft

tables:
  culvert_storms:
    title: design storms for culverts
    cite: {document: johns-creek-code, section: Table 13.4-1}
    columns: {road_class: text, years: number}
    rows:
      - [arterial, 100]
      - [major collector, 100]
      - [minor collector, 50]
      - [local, 50]
      - [dead end, 25]
      - [alley, 25]

definitions:
  # A pipe that is given a road is meant as a culvert, even if its entrance is left out.
  given_a_road: first(road_class != "no road", false) or known(road_centerline)
  # By (3)k a culvert may pass through junction boxes. One under a road is followed until another pipe joins it.
  in_a_road_crossing: >
    first(count(upstream_pipes, open_inlet) == 1 and any(upstream_pipes, given_a_road)
          and all(upstream_nodes, count(inlets, closed) <= 1), false)
  past_a_box: count(from.inlets) == 1 and any(from.inlets, is_culvert) and to.ends_in_the_open
  # An end treatment marks an open end, whatever its node is called.
  treated_inlet: first(count(from.inlets) == 0 and from.end_treatment not in ["none", "tie-in"], false)
  end_to_end: treated_inlet and to.ends_in_the_open
  city_culvert: is_culvert or gravity and (given_a_road or first(past_a_box, false) or in_a_road_crossing or end_to_end)
  city_inlet: open_inlet or gravity and (treated_inlet or given_a_road and count(from.inlets) == 0)
  under_a_road: >
    (is_culvert and open_inlet or given_a_road or end_to_end) and (known(road_centerline) or road_class != "no road")
  # The road may be over a later piece of the culvert. The nearest entrance above has the lowest pond.
  later_piece: not open_inlet and (is_culvert or in_a_road_crossing)
  pond_level: lowest(upstream_pipes, headwater, open_inlet)
  # The road is held against the ground over the pipe, with half a foot for the crown and for rounding.
  road_above_rims: first(not has_ground and road_centerline > first(max(from.rim, to.rim), from.rim) + 1 ft, false)
  road_above_ground: >
    first(has_ground and road_centerline > max(crown_up, crown_down) + first(wall, 0 ft) + max_cover + 0.5 ft, false)
  cover_at_road: road_centerline - (crown_up + crown_down) / 2 - first(wall, 0 ft)
  culvert_in_100: culvert_storms(road_class) == 100 or not other_access

rules:
  - id: culvert-freeboard-100
    title: Freeboard at a culvert under a main road, or one with no other access
    severity: violation
    storm: 100
    cite: &freeboard {document: johns-creek-code, section: "113-164(3)j, Table 13.4-1"}
    reading: &by_hds5 The headwater is the higher of inlet and outlet control, by HDS-5.
    for: pipe
    where: under_a_road and not later_piece and culvert_in_100
    check: headwater
    at_most: &below_road
      - {value: road_centerline - 1.5 ft, because: to stay 1.5 ft below the road's centerline}
      - value: only(false, 0 ft, "a road_centerline that is no higher than the ground over the culvert")
        when: road_above_ground
      - value: only(false, 0 ft, "its ground, or a surface, as its road is higher than its rims")
        when: road_above_rims and not first(if(later_piece, pond_level, headwater) <= from.rim - 1.5 ft, false)
      - value: only(false, 0 ft, "road_centerline again, as it is over 100 ft above the culvert")
        when: first(cover_at_road > 100 ft, false) and not first(tunnel, false)
      - value: only(false, 0 ft, "a flow that is no less than what reaches the culvert")
        when: known(given_flow) and first(from.outflow < 98 % * from.inflow, false)
      - value: only(false, 0 ft, "an area or a flow above zero for what drains to the culvert")
        when: first(flow == 0 cfs, false) and count(from.outlets) == 1
      - value: only(false, 0 ft, "this storm's intensities for durations as short as the inlet times")
        when: first(any(upstream_loads, shortest_rainfall > max(inlet_time, least_time_of_concentration)), false)
      # A span in inches that is read as feet is twelve times too wide.
      - value: only(false, 0 ft, "its width again, with its unit, as it is nine times its height or more")
        when: first(width >= 9 * height, false) and first(pier_count, 0) == 0
      - value: only(false, 0 ft, "an entrance for its material, as a groove end is a concrete pipe's")
        when: first(pipe_family != "concrete" and entrance in [2, 3, 31, 32, 34, 35], false)
    label: The headwater elevation
    note: &control "[[It is under {control} control, at {flow}.]]"
    fix: &lower_it Enlarge the culvert, improve its entrance, or raise the road.

  - id: culvert-freeboard-50
    title: Freeboard at a culvert under a minor collector or a local street
    severity: violation
    storm: 50
    cite: *freeboard
    reading: *by_hds5
    for: pipe
    where: under_a_road and not later_piece and culvert_storms(road_class) == 50 and other_access
    check: headwater
    at_most: *below_road
    label: The headwater elevation
    note: *control
    fix: *lower_it

  - id: culvert-freeboard-25
    title: Freeboard at a culvert under a dead end or an alley
    severity: violation
    storm: 25
    cite: *freeboard
    reading: *by_hds5
    for: pipe
    where: under_a_road and not later_piece and culvert_storms(road_class) == 25 and other_access
    check: headwater
    at_most: *below_road
    label: The headwater elevation
    note: *control
    fix: *lower_it

  - id: pond-freeboard-100
    title: Freeboard at a road over a later piece of a culvert, in the 100-year storm
    severity: violation
    storm: 100
    cite: *freeboard
    reading: *by_hds5
    for: pipe
    where: under_a_road and later_piece and culvert_in_100
    check: pond_level
    at_most: *below_road
    label: The headwater elevation at the culvert's entrance
    fix: *lower_it

  - id: pond-freeboard-50
    title: Freeboard at a road over a later piece of a culvert, in the 50-year storm
    severity: violation
    storm: 50
    cite: *freeboard
    reading: *by_hds5
    for: pipe
    where: under_a_road and later_piece and culvert_storms(road_class) == 50 and other_access
    check: pond_level
    at_most: *below_road
    label: The headwater elevation at the culvert's entrance
    fix: *lower_it

  - id: pond-freeboard-25
    title: Freeboard at a road over a later piece of a culvert, in the 25-year storm
    severity: violation
    storm: 25
    cite: *freeboard
    reading: *by_hds5
    for: pipe
    where: under_a_road and later_piece and culvert_storms(road_class) == 25 and other_access
    check: pond_level
    at_most: *below_road
    label: The headwater elevation at the culvert's entrance
    fix: *lower_it

  - id: basic.over-capacity
    cite: {document: hec22, section: 9.1.2}
    reading: >
      The manual prefers open-channel flow but allows design for pressure flow. The city lets water pond
      above a culvert, so one with an entrance is judged by its headwater instead.
    where: gravity and not (known(entrance) and lone_culvert)

  - id: safety-ends
    title: A culvert in the right-of-way has safety end sections
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-164(3)b}
    reading: A culvert under an arterial or a collector is taken to be in the right-of-way.
    for: node
    where: >
      any(outlets, city_culvert and city_inlet and in_right_of_way)
      or ends_in_the_open and any(inlets, city_culvert and in_right_of_way)
    check: end_treatment == "safety end section"
    message: This end of a culvert is in the right-of-way, and has no safety end section.
    fix: "Add one, and give the node 'end_treatment: safety end section'."

  - id: single-barrel
    title: A culvert has one barrel where it can
    severity: advisory
    new_only: yes
    cite: {document: johns-creek-code, section: 113-164(3)d}
    for: pipe
    where: city_culvert
    check: barrels + count(from.outlets, city_culvert) - 1
    at_most: {value: 1, because: to be less apt to clog}
    label: The number of barrels
    fix: Use one larger barrel, if it fits.

  - id: metal-culvert-velocity
    title: Greatest velocity in a corrugated metal culvert
    severity: violation
    storm: 100
    cite: {document: johns-creek-code, section: 113-164(3)e}
    for: pipe
    where: city_culvert and pipe_family == "metal"
    check: max_velocity
    at_most: 15 ft/s
    label: The greatest velocity
    fix: Flatten the culvert, or use concrete.

  - id: culvert-special-design
    title: A fast culvert is specially designed
    severity: violation
    storm: 100
    cite: {document: johns-creek-code, section: 113-164(3)e}
    reading: The velocity is that of the 100-year flow, which the clause names for metal pipe.
    for: pipe
    where: city_culvert and not first(special_design, false)
    check: max_velocity
    at_most: {value: 10 ft/s, because: without a special design}
    label: The greatest velocity
    fix: "Slow the flow. Or protect the invert, the fill and the stream, and give the pipe 'special_design: yes'."

  - id: culvert-size
    title: Least size of a culvert
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-164(3)g}
    reading: Another shape than round goes by its rise.
    for: pipe
    where: lone_culvert
    check: height
    at_least: 18 in
    unit: in
    label: Its size
    fix: Enlarge the culvert.

  - id: culvert-cover
    title: Cover over a culvert
    topic: cover
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-164(3)l}
    reading: >
      The banks at its ends, where the ground is steeper than 1 in 10, are left out. Cover from rims alone
      does not pass if the road's centerline would leave too little at the culvert's middle.
    for: pipe
    where: lone_culvert
    check: buried_cover
    at_least:
      - {value: 18 in + over_the_pipe, because: to leave 18 in below any pavement and its base}
      - {value: "18 in + first(pavement, pavement_depth, 0 in)", when: not known(over_the_pipe)}
      - value: only(false, 0 ft, "its ground, or a surface, as its road is lower than its rims")
        when: not has_ground and first(cover_at_road < 18 in + over_the_pipe, false)
      - {value: unlikely_cover_limit, when: cover_is_unlikely}
    label: The cover
    fix: Lower the culvert, or raise the road.

  - id: culvert-utility-crossing
    title: Clearance of a utility that crosses over a culvert
    topic: separation
    severity: violation
    new_only: yes
    cite: &utilities {document: johns-creek-code, section: 113-164(3)m}
    reading: The clause measures from the crown, so it sets nothing for a utility below the culvert.
    for: crossing
    where: pipe.city_culvert and utility_above
    check: vertical
    at_least: &one_foot
      - only(pipe.wall_is_sound, 1 ft, "wall")
      - {value: 1 ft, when: not known(pipe.wall_is_sound)}
    label: The clearance
    fix: Raise the utility, or lower the culvert.

  - id: culvert-utility-alongside
    title: Clearance of a utility that runs along the top of a culvert
    topic: separation
    severity: violation
    new_only: yes
    cite: *utilities
    reading: It is held to one that is higher than the culvert and within a foot of it in plan.
    for: parallel_run
    where: pipe.city_culvert and kind != "well" and horizontal < 1 ft and utility_above
    check: clearance
    at_least: *one_foot
    label: The clearance
    fix: Move the utility, or lower the culvert.

  - id: culvert-drain-crossing
    title: Clearance of another of the site's drains that crosses a culvert
    topic: separation
    severity: advisory
    new_only: yes
    cite: *utilities
    reading: The code does not say whether a drain is a utility, so this is an advisory, whichever is above.
    for: conduit_crossing
    where: pipe.city_culvert or exists(other) and other.city_culvert
    check: clearance
    at_least: 1 ft
    label: The clearance
    fix: Raise the upper pipe, or lower the other.

ledger:
  - {document: johns-creek-code, section: 113-164(3)a, about: Who provides a culvert, no_criterion: It puts the duty on the developer.}
  - {document: johns-creek-code, section: 113-164(3)b, about: Inlet and outlet control, rules: basic.inlet-control, methods: losses}
  - {document: johns-creek-code, section: 113-164(3)b, about: Safety end sections, rules: safety-ends}
  - {document: johns-creek-code, section: 113-164(3)c and i, about: Ponding limits, for: pipe,
     review: The plans and any final plat must show the 100-year pond above each culvert.}
  - {document: johns-creek-code, section: 113-164(3)d, about: Barrels, rules: single-barrel}
  - {document: johns-creek-code, section: 113-164(3)e, about: Velocity, rules: [metal-culvert-velocity, culvert-special-design]}
  - {document: johns-creek-code, section: 113-164(3)f, about: Least slope of a culvert, for: pipe,
     review: It is the state manual's. A culvert is checked only for falling toward its outlet.}
  - {document: johns-creek-code, section: 113-164(3)g, about: Least size, rules: culvert-size}
  - {document: johns-creek-code, section: 113-164(3)h, about: Headwalls and outlet protection, rules: [end-treatment, outlet-protection]}
  - {document: johns-creek-code, section: 113-164(3)j, about: Freeboard,
     rules: [culvert-freeboard-100, culvert-freeboard-50, culvert-freeboard-25,
             pond-freeboard-100, pond-freeboard-50, pond-freeboard-25]}
  - {document: johns-creek-code, section: 113-164(3)j, about: Flood levels upstream, for: pipe,
     review: "A culvert may not raise the established flood level on land upstream, and must meet the floodplain ordinance."}
  - {document: johns-creek-code, section: 113-164(3)k, about: Junction boxes, for: manhole,
     review: "Look for GDOT's standard box, with a metal frame and lid, a poured invert and collars."}
  - {document: johns-creek-code, section: 113-164(3)l, about: Cover, rules: culvert-cover}
  - {document: johns-creek-code, section: 113-164(3)m, about: Utilities,
     rules: [culvert-utility-crossing, culvert-utility-alongside, culvert-drain-crossing]}
