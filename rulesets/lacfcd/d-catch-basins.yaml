# Section D: catch basins, local depressions and streets.

definitions:
  curb_opening: basin_type in ["1", "2", "3"]
  grated: basin_type in ["4", "5", "5a", "6", "7"]
  on_sump_chart: sump and curb_opening
  # The grates of basins 5 and 5A may be set low without a local depression (D-3.3 d).
  unnamed_depression: >
    basin_depression == "none" and first(basin_depression_drop > 0 in, false)
    and first(basin_type not in ["5", "5a"], true)
  has_depression: basin_depression != "none" or unnamed_depression
  gutter_drop: if(first(basin_depression == "none", false), first(basin_depression_drop, 0 in), basin_depression_drop)
  arriving_flow: max(intercepted_flow, first(basin_street_flow, 0 cfs))
  street_depth: highest(street, max(depth_from, depth_to))
  sump_formula: 4.3 cfs * 0.656 * basin_opening / 1 ft * (basin_ponding_depth / 1 ft) ^ 0.6
  within_sump_chart: >
    gutter_drop <= 1 in and basin_curb_face >= 9 in and basin_ponding_depth + gutter_drop >= 0.656 ft
  sump_bound: 4.3 cfs * 0.656 * basin_opening / 1 ft * (street_depth / 1 ft) ^ 0.6
  beyond_sump_chart: basin_type == "8" or (curb_opening and gutter_drop > 1 in)
  # The chart's formula, at the depth of the water over the depressed gutter.
  depressed_bound: >
    4.3 cfs * 0.656 * basin_opening / 1 ft
    * ((first(basin_ponding_depth, street_depth) + first(gutter_drop, 0 in)) / 1 ft) ^ 0.6
  flow_to_take: if(sump, arriving_flow, intercepted_flow)
  strip_conveyance: >
    3 / 8 * 1.486 cfs / if(behind_curb, 0.018, 0.015) * width / 1 ft
    * if(depth_from == depth_to, 8 / 3 * (depth_to / 1 ft) ^ (5 / 3),
         ((depth_to / 1 ft) ^ (8 / 3) - (depth_from / 1 ft) ^ (8 / 3)) / ((depth_to - depth_from) / 1 ft))

rules:
  - id: sump-capacity
    title: Capacity of a curb opening in a sump
    topic: inlets
    severity: violation
    cite: {document: lacfcd-manual, section: D-2.2 and Chart D-26}
    reading: >
      The chart's formula is for a submerged opening in a 9 in face, depressed 1 in at most. Any other
      opening needs a stated capacity, which is never accepted above the formula's. A deeper depression
      may take more, but only the District can say how much.
    for: catch_basin
    where: on_sump_chart
    check: arriving_flow
    at_most:
      - value: >
          only(gutter_drop <= 1 in or arriving_flow <= sump_formula, sump_formula,
               "the District's capacity for a sump that is depressed more than 1 in")
        because: by the chart's formula
      - value: basin_capacity
        when: known(basin_capacity) or not within_sump_chart
        because: to stay within its stated capacity
    label: The flow to the basin
    fix: Lengthen the opening, or add a basin.

  - id: ponding-depth
    title: A sump ponds no deeper than its street allows
    severity: advisory
    cite: {document: lacfcd-manual, section: D-2.1 and Chart D-26}
    reading: The street's section is given at the greatest allowed level, so it bounds the chart's depth.
    for: catch_basin
    where: known(basin_ponding_depth) and count(street) > 0
    check: basin_ponding_depth
    at_most: {value: street_depth, because: to agree with the street's section}
    label: The ponding depth
    fix: Use the depth that the street can hold, or correct its section.

  - id: basin-capacity
    title: Capacity of any other catch basin
    topic: inlets
    severity: violation
    cite: {document: lacfcd-manual, section: D-2.2}
    reading: >
      The capacity charts were not available, so the designer's reading of them is used. A curb opening
      on a grade takes no more than Chart D-26 gives it in a sump of the same depth. A basin in a sump
      must take the street's whole flow. The chart does not cover basin 8 or a deeper depression, so a
      flow beyond its formula is left for the District to confirm.
    for: catch_basin
    where: not on_sump_chart
    check: flow_to_take
    at_most:
      - basin_capacity
      - value: sump_bound
        when: first(curb_opening and gutter_drop <= 1 in, false) and known(sump_bound)
        because: which is all that it would take in a sump
      - value: >
          only(flow_to_take <= depressed_bound, basin_capacity,
               "the District's capacity, since the flow is more than Chart D-26 gives an opening of this length")
        when: first(beyond_sump_chart, false) and known(depressed_bound)
    label: The flow to the basin
    fix: Lengthen the opening, or add a basin.

  - id: street-capacity
    title: The street can carry the flow to the basin
    severity: violation
    cite: {document: lacfcd-manual, section: D-2.1 and Chart D-09}
    reading: >
      The manual asks for the street's capacity; the flow is held to it at the depths given. A low
      point has no grade, so a sump with a slope of 0 is left out; any other slope is that of its approach.
    for: catch_basin
    where: (basin_type != "inlet_1" or count(street) > 0) and not (sump and basin_street_slope == 0)
    check: arriving_flow
    at_most: >
      only(count(street) > 0, total(street, strip_conveyance), "basin.street")
      * sqrt(abs(basin_street_slope))
    label: The flow in the street
    fix: Add a catch basin upstream.

  - id: curb-opening-slope
    title: A curb opening suits the street's slope
    severity: advisory
    cite: {document: lacfcd-manual, section: D-3.2 b}
    for: catch_basin
    new_only: yes
    where: curb_opening
    check: abs(basin_street_slope)
    below: {value: 5 %, when: not sump, because: for a curb opening on a grade}
    unit: "%"
    label: The street's slope
    fix: Use a grating basin.

  - id: grating-slope
    title: A grating suits the street's slope
    severity: advisory
    cite: {document: lacfcd-manual, section: D-3.2 a}
    reading: Basins 5 and 5A are left out, as alleys call for them on any slope.
    for: catch_basin
    new_only: yes
    where: basin_type in ["4", "6", "7"]
    check: abs(basin_street_slope)
    above: {value: 4 %, because: for a grating}
    unit: "%"
    label: The street's slope
    fix: Use a curb opening, if there is room for one.

  - id: grating-in-sump
    title: No grating in a sump
    severity: advisory
    cite: {document: lacfcd-manual, section: D-3.2 a}
    for: catch_basin
    new_only: yes
    where: grated
    check: not sump
    message: Debris can clog a grating, and in a sump the water has no other way out.
    fix: Use a curb opening.

  - id: driveway-basin
    title: No basin 8 under heavy trucks
    severity: advisory
    cite: {document: lacfcd-manual, section: D-3.2 b}
    for: catch_basin
    new_only: yes
    where: basin_type == "8"
    check: not basin_heavy_trucks
    message: Heavy trucks can break the top slab of a basin 8.
    fix: Use another type.

  - id: basin-length
    title: Length of a catch basin
    severity: advisory
    cite: {document: lacfcd-manual, section: D-3.2 c}
    for: catch_basin
    new_only: yes
    check: basin_opening
    at_most: 28 ft
    label: The basin's length
    fix: Use two shorter basins.

  - id: basin-b-dimension
    title: Front-to-back dimension of a catch basin
    severity: violation
    cite: {document: lacfcd-manual, section: D-3.2 e}
    for: catch_basin
    new_only: yes
    where: first(basin_type != "inlet_1", true)
    check: basin_b
    at_least: 30 in
    label: The dimension b
    fix: Widen the basin, or see Standard Drawing 2-D461.

  - id: depression-type
    title: A local depression suits its basin
    severity: violation
    cite: {document: lacfcd-manual, section: D-3.3}
    for: catch_basin
    new_only: yes
    where: basin_depression != "none"
    check: >
      if(basin_depression == "2", curb_opening,
         basin_depression == "3", basin_type in ["4", "6", "7"],
         basin_depression == "4", basin_type in ["1", "2", "3", "6", "7", "8"],
         basin_type == "8")
    message: Local depression {basin_depression} is not for catch basin {basin_type}.
    fix: Choose the depression that is detailed for this basin; basins 5 and 5A take none.

  - id: depression-drop
    title: The drop of a local depression
    severity: violation
    cite: {document: lacfcd-manual, section: D-3.3 b and c}
    for: catch_basin
    new_only: yes
    where: basin_depression in ["3", "4"] or unnamed_depression
    check: not unnamed_depression and basin_depression_drop in [2 in, if(basin_depression == "3", 4 in, 1 in)]
    message: >
      {if(unnamed_depression, "A gutter with no local depression", basin_depression == "3", "Local depression 3",
      "Local depression 4")} is not made with a drop of {basin_depression_drop}.
    fix: Number 3 drops 2 or 4 in, and number 4 drops 1 or 2 in.

  - id: depression-traffic
    title: Local depression 4 on a busy street
    severity: violation
    cite: {document: lacfcd-manual, section: D-3.3 a to c}
    for: catch_basin
    new_only: yes
    where: has_depression
    check: basin_depression == "4" or not basin_heavy_traffic
    message: A street with heavy or fast traffic takes local depression 4.
    fix: Change the depression, and check the opening's length again.

  - id: inlet-1-debris
    title: No Inlet No. 1 in debris flow
    severity: violation
    cite: {document: lacfcd-manual, section: D-3.5}
    for: catch_basin
    new_only: yes
    where: basin_type == "inlet_1"
    check: not outlet.carries_debris
    message: Inlet No. 1 may not be used where debris flows.
    fix: Use a concrete structure with a barrier or trash rack.

ledger:
  - {document: lacfcd-manual, section: D-1, about: Design flow of a catch basin, methods: proration}
  - {document: lacfcd-manual, section: D-2.1, about: Street capacity, rules: street-capacity}
  - document: lacfcd-manual
    section: D-1 and D-2.1
    about: Maps and street sections
    for: catch_basin
    review: >
      The submittal needs a map of each basin's area, and dimensioned sections of the streets. Check
      the capacity of the streets that lead to a sump.
  - {document: lacfcd-manual, section: D-2.2, about: Size of a catch basin, rules: [sump-capacity, ponding-depth, basin-capacity]}
  - document: lacfcd-manual
    section: D-2.2 and Charts D-10 to D-22
    about: Capacity on a grade
    for: catch_basin
    review: >
      These graphs were not available. Check each stated capacity against them, with gratings cut by
      15 %, and consult the District where the gutter is under 0.4 ft deep or, for gratings, basin 8
      and sumps, depressed more than 1 in.
  - document: lacfcd-manual
    section: D-3.1
    about: Existing drains, rights of way and cut-off points
    for: catch_basin
    review: >
      Existing drains and culverts stay in service as long as they are needed, basins stand in the
      street's right of way, and each cut-off point needs basins for the street's whole flow.
  - document: lacfcd-manual
    section: D-3.2 a and b
    about: Type of catch basin
    rules: [curb-opening-slope, grating-slope, grating-in-sump, driveway-basin]
  - {document: lacfcd-manual, section: D-3.2 c and e, about: Dimensions, rules: [basin-length, basin-b-dimension]}
  - {document: lacfcd-manual, section: D-3.3, about: Local depressions, rules: [depression-type, depression-drop, depression-traffic]}
  - document: lacfcd-manual
    section: D-3.3
    about: Approval of local depressions
    for: catch_basin
    review: >
      Number 2, and number 3 with a 4 in drop, need the street agency's approval. Basin 8 takes
      number 4 only in its Case B.
  - {document: lacfcd-manual, section: D-3.5, about: Inlet No. 1 and debris, rules: inlet-1-debris}
  - document: lacfcd-manual
    section: D-3.5 a to c
    about: Cases of Inlet No. 1
    for: catch_basin
    review: Case 2 is preferred, Case 1 needs approval, and Case 3 is for an inlet over the conduit.
