# Section F: levee criteria. Each table is keyed by the top of a band of velocity, so a velocity
# between two bands takes the stricter.

tables:
  cutoff_depths:
    title: cut-off depths
    cite: {document: lacfcd-manual, section: "F, Levee Criteria: Cut-Off Depths"}
    columns: {velocity: ft/s, straight: ft, curved: ft}
    between: next-row
    below: nearest
    rows: [[6, 6, 9], [10, 8, 12], [15, 10, 15], [18, 12.5, 18], [20, 14, 21]]

  concrete_levees:
    title: concrete levees
    cite: &materials {document: lacfcd-manual, section: "F, Levee Criteria: Material and Structural Requirements"}
    columns: {velocity: ft/s, straight: in, curved: in}
    between: next-row
    below: nearest
    rows: [[10, 6, 8], [20, 8, 10]]

  riprap_levees:
    title: riprap levees
    cite: *materials
    columns: {velocity: ft/s, weight: lb, size: in, straight: in, curved: in, filter: in}
    between: next-row
    below: nearest
    rows:
      - [7, 50, 10, 15, 20, 6]
      - [9, 100, 12, 18, 24, 6]
      - [10, 150, 15, 23, 30, 9]
      - [11, 300, 18, 27, 36, 9]
      - [12, 500, 21, 32, 42, 9]
      - [13, 1000, 27, 41, 54, 12]
      - [15, 2000, 34, 51, 68, 12]
      - [17.5, 4000, 43, 65, 86, 12]
      - [20, 8000, 54, 81, 108, 12]

  gabion_levees:
    title: gabion levees
    cite: *materials
    columns: {velocity: ft/s, thickness: in, gage: number, apron: ft}
    between: next-row
    below: nearest
    rows: [[7, 12, 12, 12], [10, 18, 11, 18], [15, 18, 11, 21]]

  riprap_classes:
    title: riprap gradation
    cite: &gradation {document: lacfcd-manual, section: "F, Levee Criteria: Rock Rip-Rap Gradation"}
    columns: {rock_weight: lb, heaviest: lb, lightest: lb}
    between: previous-row
    above: nearest
    rows:
      - [50, 100, 25]
      - [100, 200, 50]
      - [150, 300, 75]
      - [300, 500, 150]
      - [500, 1000, 200]
      - [1000, 2000, 500]
      - [2000, 4000, 1000]
      - [4000, 8000, 2000]
      - [8000, 16000, 4000]

definitions:
  rock_levee: lining in ["riprap", "grouted_riprap"]
  rigid_levee: lining in ["concrete", "gunite"]
  gabion_levee: lining == "gabion"
  flexible_levee: lining in ["riprap", "gabion"]
  on_apron: flexible_levee and known(apron_length)
  # Grouted rock from 16 to 20 ft/s is sized as loose rock is at 15.
  rock_velocity: if(lining == "grouted_riprap" and velocity <= 20 ft/s, min(velocity, 15 ft/s), velocity)
  # Past a table's end, what falls short of its last row fails, and anything else is not checked.
  tabled_velocity: min(velocity, if(lining in ["grouted_riprap", "gabion"], 15 ft/s, 20 ft/s))
  within_levee_tables: velocity <= if(gabion_levee, 15 ft/s, lining == "gunite", 10 ft/s, 20 ft/s)
  tabled_thickness: >
    if(lining == "concrete",
       if(curved, concrete_levees.curved(tabled_velocity), concrete_levees.straight(tabled_velocity)),
       lining == "gunite", if(curved, 10 in, 8 in),
       gabion_levee, gabion_levees.thickness(tabled_velocity),
       curved, riprap_levees.curved(tabled_velocity),
       riprap_levees.straight(tabled_velocity))

rules:
  - id: levee-velocity
    title: Greatest velocity against a levee
    severity: violation
    cite: {document: lacfcd-manual, section: "F, Levee Criteria: Flow Velocities; Material and Structural Requirements"}
    for: levee
    check: velocity
    at_most:
      - 20 ft/s
      - {value: 15 ft/s, when: gabion_levee, because: against gabions}
      - {value: 10 ft/s, when: lining == "gunite", because: against gunite}
    fix: Use a stronger lining, or slow the stream with drop structures.

  - id: levee-cutoff
    title: Cut-off depth of a levee
    severity: violation
    cite: {document: lacfcd-manual, section: "F, Levee Criteria: Cut-Off Depths"}
    for: levee
    where: not (gabion_levee and on_apron)
    check: only(not on_apron, cutoff_depth, "a cut-off in place of the apron, which has no figure to check")
    at_least:
      - cutoff_depths.straight(velocity)
      - {value: cutoff_depths.straight(20 ft/s), when: velocity > 20 ft/s, because: even at the table's last velocity}
      - {value: "cutoff_depths.curved(min(velocity, 20 ft/s))", when: curved, because: on a curve}
      - {value: scour_depth, when: curved or known(scour_depth), because: by the chart of scour on curves}
    label: The cut-off depth
    fix: Carry the lining deeper.

  - id: levee-side-slope
    title: Side slope of a levee
    severity: violation
    cite: *materials
    for: levee
    check: side_slope
    at_least: [1.5, {value: 2, when: not rigid_levee, because: for rock or gabions}]
    label: The face's run for one of rise
    fix: Flatten the face.

  - id: levee-thickness
    title: Thickness of a levee's lining
    severity: violation
    cite: *materials
    for: levee
    check: thickness
    at_least:
      - tabled_thickness
      - only(within_levee_tables, tabled_thickness, "a velocity that the tables cover for this lining")
    fix: Thicken the lining.

  - id: levee-reinforcing
    title: Reinforcing of a concrete or gunite levee
    severity: violation
    cite: *materials
    for: levee
    where: rigid_levee
    check: bar_size >= 4 and bar_spacing <= 18 in
    message: The lining needs No. 4 bars at 18 in both ways, or more.
    fix: Use larger or closer bars.

  - id: levee-weep-holes
    title: Weep holes in a rigid or grouted lining
    severity: violation
    cite: {document: lacfcd-manual, section: "F, Levee Criteria: Filter Blankets and Weep Holes"}
    for: levee
    where: not flexible_levee
    check: weep_holes
    message: This lining needs weep holes, joined by continuous drainage material.
    fix: "Add them, and 'weep_holes: yes'."

  - id: rock-size
    title: Median size of riprap
    severity: violation
    cite: *materials
    for: levee
    where: rock_levee
    check: rock_d50
    at_least: [riprap_levees.size(tabled_velocity), riprap_levees.size(rock_velocity)]
    unit: in
    label: The rock's median size
    fix: Use the class of {riprap_levees.weight(tabled_velocity)} or heavier.

  - id: rock-weight
    title: Median weight of riprap
    severity: violation
    cite: *materials
    for: levee
    where: rock_levee
    check: rock_weight
    at_least: [riprap_levees.weight(tabled_velocity), riprap_levees.weight(rock_velocity)]
    label: The rock's median weight
    fix: Use heavier rock.

  - id: rock-gradation
    title: Gradation of riprap
    severity: violation
    cite: *gradation
    reading: The scan's 35 % for the lightest rock of the 4 ton class is read as 95 %, like the rest.
      Rock lighter than any class is held to the lightest.
    for: levee
    where: rock_levee
    check: >
      heaviest_rock <= riprap_classes.heaviest(max(rock_weight, 50 lb))
      and lightest_rock >= riprap_classes.lightest(max(rock_weight, 50 lb))
    message: >
      In this class, at most 5 % of the rock may exceed {riprap_classes.heaviest(max(rock_weight, 50 lb))}, and
      95 % must exceed {riprap_classes.lightest(max(rock_weight, 50 lb))}.
    fix: Narrow the gradation.

  - id: grouted-riprap
    title: Grouted riprap needs special approval
    severity: advisory
    cite: *materials
    for: levee
    check: lining != "grouted_riprap"
    message: Grouted riprap may be used only with the District's special approval.
    fix: Obtain the approval, or use loose rock.

  - id: gabion-wire
    title: Wire of gabion baskets
    severity: violation
    cite: *materials
    for: levee
    where: gabion_levee
    check: wire_gage
    at_most: [gabion_levees.gage(tabled_velocity), gabion_levees.gage(velocity)]
    label: The wire's gage number
    fix: Use heavier wire.

  - id: gabion-fill
    title: Stone in gabion baskets
    severity: violation
    cite: *materials
    for: levee
    where: gabion_levee
    check: smallest_fill >= 4 in and largest_fill <= 8 in
    message: The rockfill must be from {4 in} to {8 in}.
    fix: Screen the stone.

  - id: gabion-apron
    title: Length of a gabion apron
    severity: violation
    cite: *materials
    for: levee
    where: gabion_levee and on_apron
    check: apron_length
    at_least: [gabion_levees.apron(tabled_velocity), gabion_levees.apron(velocity)]
    fix: Lengthen the apron.

  - id: filter-thickness
    title: A filter blanket under riprap and gabions
    severity: violation
    cite: {document: lacfcd-manual, section: "F, Levee Criteria: Filter Blankets; Material and Structural Requirements"}
    for: levee
    where: not rigid_levee
    check: filter_thickness
    above: 0 in
    at_least:
      - {value: riprap_levees.filter(tabled_velocity), when: rock_levee}
      - {value: riprap_levees.filter(rock_velocity), when: rock_levee}
    fix: Thicken the filter.

  - id: filter-piping
    title: Each layer holds the one below it
    severity: violation
    cite: &filter-material {document: lacfcd-manual, section: "F, Levee Criteria: Filter Material"}
    for: levee
    where: not rigid_levee
    check: max(filter_d15 / base_d85, rock_d15 / filter_d85)
    below: 5
    label: A layer's D15 over the D85 below it
    note: The filter's is {filter_d15 / base_d85} and the rock's {rock_d15 / filter_d85}.
    fix: Regrade the filter, or use two layers.

  - id: filter-drainage
    title: Each layer drains more freely than the one below it
    severity: violation
    cite: *filter-material
    for: levee
    where: not rigid_levee
    check: min(filter_d15 / base_d15, rock_d15 / filter_d15)
    above: 5
    label: A layer's D15 over the D15 below it
    note: The filter's is {filter_d15 / base_d15} and the rock's {rock_d15 / filter_d15}.
    fix: Regrade the filter.

  - id: filter-step
    title: No layer is far coarser than the one below it
    severity: violation
    cite: *filter-material
    for: levee
    where: not rigid_levee
    check: max(filter_d15 / base_d15, filter_d50 / base_d50, rock_d15 / filter_d15, rock_d50 / filter_d50)
    below: 40
    label: The largest step in D15 or D50 between layers
    fix: Regrade the filter, or use two layers.

  - id: levee-return
    title: A lining's ends return into the bank
    severity: violation
    cite: {document: lacfcd-manual, section: "F, Levee Criteria: Lining Returns"}
    for: levee
    where: not first(joins_lining, false)
    check: end_return
    at_least: 4 ft
    label: The return into the bank
    fix: Turn the lining into the bank at 30 degrees, or build a cut-off wall.

  - id: scour-gages
    title: Sets of scour gages
    severity: violation
    cite: {document: lacfcd-manual, section: "F, Levee Criteria: Scour Gages"}
    for: levee
    check: scour_gage_sets
    at_least: [2, {value: ceil(length / 1000 ft), because: for its length}]
    label: The number of sets of gages
    fix: Add sets of three gages.

ledger:
  - {document: lacfcd-manual, section: "F, Levee Criteria", about: Flow velocities, rules: levee-velocity}
  - {document: lacfcd-manual, section: "F, Levee Criteria", about: Cut-off depths, rules: levee-cutoff}
  - document: lacfcd-manual
    section: "F, Levee Criteria"
    about: Scour on curves, and riprap aprons
    for: levee
    review: >
      The chart of scour on outer curves and the typical sections were not available. Check each
      stated scour depth, and any riprap apron that stands in for a cut-off, against them.
  - {document: lacfcd-manual, section: "F, Levee Criteria", about: Lining returns, rules: levee-return}
  - document: lacfcd-manual
    section: "F, Levee Criteria"
    about: End transitions, and the gages' details
    for: levee
    review: >
      Each end must ease into the bank with the same cut-off, and a return must turn in at 30 degrees.
      On the drawings, gages are holes 12 in across and 20 ft deep, filled with colored stone, three
      to a set at 50 ft out from the toe.
  - {document: lacfcd-manual, section: "F, Levee Criteria", about: Filter blankets and weep holes, rules: [filter-thickness, levee-weep-holes]}
  - {document: lacfcd-manual, section: "F, Levee Criteria", about: Scour gages, rules: scour-gages}
  - document: lacfcd-manual
    section: "F, Levee Criteria"
    about: Concrete and gunite levees
    rules: [levee-side-slope, levee-thickness, levee-reinforcing]
  - document: lacfcd-manual
    section: "F, Levee Criteria"
    about: Riprap levees
    rules: [rock-size, rock-weight, rock-gradation, grouted-riprap]
  - {document: lacfcd-manual, section: "F, Levee Criteria", about: Gabion levees, rules: [gabion-wire, gabion-fill, gabion-apron]}
  - {document: lacfcd-manual, section: "F, Levee Criteria", about: Filter material, rules: [filter-piping, filter-drainage, filter-step]}
