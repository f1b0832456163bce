# C1-4: gravity sewers.

definitions:
  fewest_people: >
    max(first(population, 0),
        if(residential, 3 * first(homes, 0),
           design_unit == "person", first(people_counted, 0),
           design_unit == "bed", first(beds_counted, 0),
           design_unit == "room", 2 * first(quantity, 0),
           design_unit == "trailer", 3 * first(trailers, 0),
           0))
  people_known: total(upstream_loads, fewest_people)
  # Enough people settle the matter, even where the whole population is not known.
  people_served: >
    max(people_known,
        if(people_known > 30, first(population, 0), max(population, total(upstream_loads, population))))

tables:
  least_slopes:
    title: minimum slopes of sewers
    cite: {document: sewers, section: "C1-4.4, Table C1-1"}
    columns: {diameter: in, slope: "%"}
    between: larger
    rows:
      - [8, 0.40]
      - [10, 0.28]
      - [12, 0.22]
      - [14, 0.17]
      - [15, 0.15]
      - [16, 0.14]
      - [18, 0.12]
      - [21, 0.10]
      - [24, 0.08]
      - [27, 0.07]
      - [30, 0.06]
      - [36, 0.05]

  six_inch_materials:
    title: materials of 6 in sewers
    cite: {document: sewers, section: C1-4.1}
    columns: {material: text, allowed: flag}
    rows:
      - [PVC, yes]
      - [ABS, yes]
      - [HDPE, yes]
      - [ductile iron, yes]
      - [concrete, no]
      - [vitrified clay, no]
      - [cast iron, no]
      - [steel, no]
      - [fiberglass, no]
    aliases:
      polyvinyl chloride: PVC
      PVC SDR 35: PVC
      polyethylene: HDPE
      DI: ductile iron
      DIP: ductile iron
      RCP: concrete
      reinforced concrete: concrete
      VCP: vitrified clay
      clay: vitrified clay

methods:
  roughness:
    cite: {document: sewers, section: C1-4.3}
    summary: Manning's n is 0.013, whatever the pipe is made of.
    n: 0.013

rules:
  - id: min-diameter
    title: Minimum size of a sewer
    severity: violation
    cite: {document: sewers, section: C1-4.1}
    reading: >
      A pipe with the role lateral is a side sewer, and is excused, only if it serves two dwellings or
      fewer, or one other use. A 6 in line for up to 30 people at 1 % or more still needs Ecology's
      approval, so it is an advisory. The Criteria give no metric sizes, so 200 mm is less than 8 in.
    for: pipe
    new_only: yes
    where: public_sewer
    check: diameter
    at_least: 8 in
    advisory_when: diameter >= 6 in and people_served <= 30 and slope >= 1 %
    note: >
      [[It is only {only(diameter > 7.5 in, 8 in - diameter, "a smaller shortfall")} short. If the pipe is
      sold as 8 in, give its diameter as '8 in'.]]
      Ecology may approve a 6 in line that serves up to 30 people and can never be extended.
    fix: Enlarge the pipe. If it is a side sewer, give it the role lateral.

  - id: undrawn-diameter
    title: Minimum size of a sewer that is given with a load
    severity: violation
    cite: {document: sewers, section: C1-4.1}
    reading: A load's lateral is a public sewer if it serves more than two dwellings.
    for: load
    new_only: yes
    where: known(lateral_diameter) and (lateral_diameter >= 8 in or residences > 2)
    check: lateral_diameter
    at_least: {value: 8 in, because: for more than two dwellings}
    advisory_when: lateral_diameter >= 6 in and fewest_people <= 30
    label: The lateral's diameter
    note: Ecology may approve a 6 in line that serves up to 30 people and can never be extended.
    fix: Enlarge the lateral. If each house has its own, give each as a load.

  - id: six-inch-population
    title: People served by a 6 in line
    severity: violation
    cite: {document: sewers, section: C1-4.1}
    for: pipe
    new_only: yes
    where: six_inch_line
    check: people_served
    at_most: {value: 30, because: on a 6 in line}
    label: The number of people served, at three or more to a dwelling,
    fix: Enlarge the pipe to 8 in.

  - id: six-inch-slope
    title: Minimum slope of a 6 in line
    severity: violation
    cite: {document: sewers, section: C1-4.1}
    for: pipe
    new_only: yes
    where: six_inch_line
    check: slope
    at_least:
      - {value: 1 %, because: on a 6 in line}
      - value: only(false, 1 %, "a length that agrees with its nodes' x and y")
        when: flattening < 1 and first(slope * flattening < 1 %, false)
    unit: "%"
    fix: Steepen the pipe, or enlarge it to 8 in.

  - id: six-inch-length
    title: Running length of a 6 in line
    severity: advisory
    cite: {document: sewers, section: C1-4.1}
    reading: The running length is taken as all the 6 in sewer that drains through the pipe, with any branches.
    for: pipe
    new_only: yes
    where: six_inch_line
    check: total(upstream_pipes, length, six_inch_line)
    at_most: 150 ft
    label: The length of 6 in line down to here
    note: More is allowed only at Ecology's discretion.
    fix: Enlarge the pipe to 8 in.

  - id: six-inch-spacing
    title: Distance between the manholes of a 6 in line
    topic: manhole spacing
    severity: violation
    cite: {document: sewers, section: C1-4.1}
    reading: A distance that only the nodes' x and y put over the limit is an advisory.
    for: pipe
    new_only: yes
    where: six_inch_line
    check: manhole_distance
    at_most: {value: 300 ft, because: on a 6 in line}
    advisory_when: access_spacing <= 300 ft
    label: The distance between manholes
    fix: Add a manhole. A cleanout does not count as one.

  - id: six-inch-material
    title: Material of a 6 in line
    severity: violation
    cite: {document: sewers, section: C1-4.1}
    for: pipe
    new_only: yes
    where: six_inch_line
    check: six_inch_materials(material)
    message: A 6 in line must be PVC, ABS, HDPE or ductile iron. This one is {material}.
    fix: Use one of those materials.

  - id: min-cover
    title: Minimum depth of a sewer
    topic: cover
    severity: advisory
    cite: {document: sewers, section: C1-4.2}
    reading: The clause does not say to what the depth is measured. It is taken to the top of the pipe.
    for: pipe
    new_only: yes
    where: gravity
    check: cover
    at_least:
      - {value: 3 ft}
      - {value: unlikely_cover_limit, when: cover_is_unlikely}
    fix: Lower the pipe, or raise the ground over it.

  - id: min-velocity
    title: Minimum velocity flowing full
    severity: violation
    cite: {document: sewers, section: C1-4.4}
    for: pipe
    new_only: yes
    where: gravity
    check: if(slope <= 0, 0 ft/s, full_flow_velocity)
    at_least:
      - {value: 2 ft/s}
      - value: only(false, 2 ft/s, "a length that agrees with its nodes' x and y")
        when: flattening < 1 and first(full_flow_velocity * sqrt(flattening) < 2 ft/s, false)
    label: Velocity flowing full
    fix: Steepen the pipe from {slope:%}.

  - id: min-slope
    title: Minimum slope for the pipe's size
    severity: advisory
    cite: {document: sewers, section: "C1-4.4, Table C1-1"}
    reading: >
      A size between two rows takes the steeper slope. The table ends at 36 in, and a larger sewer is
      held to the velocity alone.
    for: pipe
    new_only: yes
    where: gravity and diameter >= 8 in and diameter <= 36 in
    check: slope
    at_least:
      - {value: least_slopes(diameter), because: for this size}
      - value: only(false, 1 %, "a length that agrees with its nodes' x and y")
        when: flattening < 1 and first(slope * flattening < least_slopes(diameter), false)
    unit: "%"
    fix: Steepen the pipe[[ to at least {least_slopes(diameter):%}]].

  - id: anchors
    title: A steep sewer is anchored
    severity: violation
    cite: {document: sewers, section: C1-4.4}
    reading: A pipe with no anchor_spacing is taken to have no anchors.
    for: pipe
    new_only: yes
    where: gravity and slope * steepening >= 20 %
    check: known(anchor_spacing) or only(slope >= 20 %, false, "a length that agrees with its nodes' x and y")
    message: A sewer at 20 % or steeper must be anchored. This one is at {slope:%}, and shows no anchors.
    fix: Anchor it, and give its anchor_spacing.

  - id: anchor-spacing
    title: Distance between anchors
    severity: advisory
    cite: {document: sewers, section: C1-4.4}
    for: pipe
    new_only: yes
    where: gravity and slope >= 20 % and known(anchor_spacing)
    check: anchor_spacing
    at_most: {value: "if(slope < 35 %, 36 ft, slope < 50 %, 24 ft, 16 ft)", because: on this slope}
    fix: Add anchors.

  - id: straight-alignment
    title: A sewer is straight between manholes
    severity: violation
    cite: {document: sewers, section: C1-4.5}
    reading: A vertex within 0.5 ft of the straight line is taken for a drafting error.
    for: pipe
    new_only: yes
    where: public_sewer
    check: bend_angle == 0 and largest_angle_point == 0 and plan_offset <= 0.5 ft
    message: A sewer must run straight between manholes, and this one turns.
    note: A curve may be approved where it is warranted; record that as a waiver.
    fix: Lay it straight, with a manhole at each turn.

  - id: increasing-size
    title: A larger sewer is set low enough to keep the energy gradient
    severity: advisory
    cite: {document: sewers, section: C1-4.6}
    reading: >
      The clause's approximate method is used, which puts the 0.8-depth points level. Inverts are drawn
      to 0.01 ft, so half of that is allowed for rounding.
    for: pipe
    new_only: yes
    where: >
      public_sewer and exists(downstream) and downstream.kind == "gravity" and downstream.height > height
      and to.kind != "lift_station"
    check: drop
    at_least: {value: "0.8 * (downstream.height - height) - 0.005 ft", because: to match the 0.8-depth points}
    label: The drop to the larger sewer
    fix: Lower the larger sewer, or raise this one.

  - id: undrawn-increase
    title: A larger sewer is set low enough for a sewer that is given with a load
    severity: advisory
    cite: {document: sewers, section: C1-4.6}
    reading: A load's lateral that serves more than two dwellings is held to the 0.8-depth points, as a pipe is.
    for: load
    new_only: yes
    where: >
      known(lateral_diameter) and undrawn_sewer and node.kind != "lift_station"
      and any(node.outlets, gravity) and node.outlet.height > lateral_diameter
    check: lateral_invert - node.outlet.invert_up
    at_least:
      value: 0.8 * (node.outlet.height - lateral_diameter) - 0.005 ft
      because: to match the 0.8-depth points
    label: The lateral's drop to the larger sewer
    fix: Lower the larger sewer, or raise the lateral.

  - id: high-velocity
    title: A fast sewer is protected from erosion and shock
    severity: violation
    cite: {document: sewers, section: C1-4.7}
    reading: >
      The velocity is that at normal depth, at the peak flow. New flow raises it, so an existing sewer is
      held to the limit too. A site cannot describe the protection.
    for: pipe
    where: gravity
    check: velocity
    at_most:
      - {value: 15 ft/s, because: unless the pipe is specially protected}
      - value: only(false, 15 ft/s, "a length that agrees with its nodes' x and y")
        when: steepening > 1 and first(velocity * sqrt(steepening) > 15 ft/s, false)
    label: Velocity at peak flow
    fix: Flatten the pipe. Or protect it from erosion and displacement, and record that as a waiver.

ledger:
  - {document: sewers, section: C1-4.1, about: Minimum size, rules: [min-diameter, undrawn-diameter]}
  - {document: sewers, section: C1-4.1, about: Conditions on a 6 in line,
     rules: [six-inch-population, six-inch-length, six-inch-spacing, six-inch-slope, six-inch-material]}
  - {document: sewers, section: C1-4.1, about: Manholes and cleanouts on a 6 in line,
     rules: [manhole-at-size-change, manhole-at-grade-change, manhole-at-turn, line-end, cleanout-distance]}
  - {document: sewers, section: C1-4.1, about: Approval of a 6 in line,
     review: "Ecology must approve any 6 in line. No later extension may be possible, and the pipe must
       meet the standard that is named for its material."}
  - {document: sewers, section: C1-4.1, about: Side sewers,
     review: "The Criteria name only a 6 in side sewer, for one or two houses. Hold the size and slope of
       any pipe with the role lateral against the local code."}
  - {document: sewers, section: C1-4.2, about: Least depth, rules: min-cover}
  - {document: sewers, section: C1-4.2, about: Frost and service by gravity,
     review: "Sewers should lie below frost and damage, and low enough to drain existing dwellings."}
  - {document: sewers, section: C1-4.3, about: Manning's n, methods: roughness}
  - {document: sewers, section: C1-4.4, about: Velocity and slope, rules: [min-velocity, min-slope]}
  - {document: sewers, section: C1-4.4, about: Self-cleaning at low flow,
     review: "Where there is little flow, the engineer must show the owner that the sewer will keep itself
       clean. The table of pipes has each velocity at peak flow."}
  - {document: sewers, section: C1-4.4, about: Uniform slope, rules: manhole-at-grade-change}
  - {document: sewers, section: C1-4.4, about: Anchors, rules: [anchors, anchor-spacing]}
  - {document: sewers, section: C1-4.5, about: Alignment, rules: straight-alignment}
  - {document: sewers, section: C1-4.6, about: Increasing size,
     rules: [increasing-size, undrawn-increase, manhole-at-size-change]}
  - {document: sewers, section: C1-4.7, about: High velocity, rules: high-velocity}
  - {document: sewers, section: C1-4.8, about: Material and loads,
     review: "The material must suit the waste and the soil, and the pipe and its bedding must carry the
       loads on them."}
  - {document: sewers, section: C1-4.9, about: Joints,
     review: The specifications must describe the joints by a recognized standard.}
  - {document: sewers, section: C1-4.10, about: Flushing,
     review: "Consider flushing before the tests, and flap gates at the heads of lines at minimum grade."}
