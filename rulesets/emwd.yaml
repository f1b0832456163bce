format: 1
id: emwd
title: Eastern Municipal Water District, sanitary sewers
system: sanitary
extends: basic

documents:
  master-plan:
    title: EMWD Wastewater Collection System Master Plan
    issuer: EMWD
    date: 2015
  engineering-manual:
    title: EMWD Engineering Manual, Sewerage General
    issuer: EMWD

parameters:
  project_type:
    meaning: A private development, or one of the District's capital improvement projects.
    choices: [private, capital]
    default: private
  community:
    meaning: Where the sewer is. Romoland, Homeland and Green Acres may have 6 in mains.
    unit: text
    default: elsewhere

definitions:
  gravity_main: gravity and role != "lateral"
  six_inch_community: community in ["Romoland", "Homeland", "Green Acres"]
  separate_houses: first(land_use in ["estate density", "low density", "medium density"], false)
  houses: >
    first(dwelling_units,
          first(edu, area / 1 acre * densities.edu_per_acre(land_use)) / densities.edu_per_unit(land_use))
  project_n: if(project_type == "capital", 0.013, 0.015)

tables:
  densities:
    title: development densities
    cite: {document: master-plan, section: "3A.2.1.2, Table 1"}
    columns: {land_use: text, edu_per_unit: number, edu_per_acre: number, septic: flag}
    rows:
      - [estate density, 1.5, 0.8, no]
      - [high density, 0.7, 8.4, no]
      - [low density, 1.3, 2.6, no]
      - [medium density, 1, 4.5, no]
      - [medium high density, 0.9, 5.4, no]
      - [mobile home park, 0.65, 6.5, no]
      - [rural mountainous, 3, 0.3, yes]
      - [rural, 3, 0.6, yes]
      - [very high density, 0.65, 11.1, no]
      - [very low density, 1, 1.5, yes]
      - [agriculture, "-", 0, yes]
      - [business park/light industrial, "-", 5, no]
      - [business park/light industrial/warehouse, "-", 1.25, no]
      - [commercial office, "-", 5, no]
      - [commercial retail, "-", 5, no]
      - [heavy industrial, "-", 7.5, no]
      - [hospital, "-", 5, no]
      - [mixed use policy area, "-", 5, no]
      - [open space, "-", 5, yes]
      - [public facilities, "-", 5, no]
    aliases: {mixed use: mixed use policy area, school: public facilities}

  lesser_densities:
    title: average dwellings an acre of the next sewered class down
    cite: {document: master-plan, section: "3A.2.1.2, Table 1"}
    columns: {land_use: text, units_per_acre: number}
    rows:
      - [low density, 0.5]
      - [medium density, 2]
      - [medium high density, 4.5]
      - [high density, 6]
      - [very high density, 12]

  minimum_slope:
    title: minimum pipe slopes
    cite: {document: master-plan, section: "3A.4.1.2, Table 2"}
    columns: {diameter: in, slope: ft/ft}
    between: larger
    rows:
      - [8, 0.0040]
      - [10, 0.0032]
      - [12, 0.0024]
      - [15, 0.0016]
      - [18, 0.0014]
      - [21, 0.0012]
      - [24, 0.0010]
      - [27, 0.0010]
      - [30, 0.0010]
      - [36, 0.0010]

  manual_slopes:
    title: slopes in sewer mains
    cite: {document: engineering-manual, section: Table 3}
    columns: {diameter: in, preferred: ft/ft, ordinary: ft/ft}
    between: larger
    rows:
      - [8, 0.0065, 0.0040]
      - [10, 0.0050, 0.0032]
      - [12, 0.0040, 0.0024]
      - [15, 0.0032, 0.0016]
      - [18, 0.0024, 0.0014]
      - [21, 0.0020, 0.0012]
      - [24, 0.0017, 0.0010]
      - [27, 0.0015, 0.0008]
      - [30, 0.0013, 0.0007]

  lateral_slopes:
    title: house-connection slopes
    cite: {document: engineering-manual, section: "Table 3, a"}
    columns: {diameter: in, ordinary: ft/ft, extreme: ft/ft}
    rows:
      - [4, 0.020, 0.010]

methods:
  sewage-loads:
    cite: {document: master-plan, section: 3A.2.1.2 and 3A.2.1.3}
    summary: >
      Land use gives equivalent dwelling units (EDU), by dwellings where a residential load counts
      them and otherwise by area. Each EDU gives 235 gpd. Uses on septic systems give none.
    land_uses: densities
    edu: >
      if(densities.septic(land_use), 0,
         known(dwelling_units) and known(densities.edu_per_unit(land_use)),
         dwelling_units * densities.edu_per_unit(land_use),
         area / 1 acre * densities.edu_per_acre(land_use))
    average_flow: edu * 235 gpd

  peaking:
    cite: {document: master-plan, section: 3A.2.1.4}
    summary: >
      The accumulated average flow Q, in MGD, is peaked by 2.13 Q^-0.13, and by 2.87 at the most.
    factor: if(average_flow <= 0.1 mgd, 2.87, min(2.87, 2.13 * (average_flow / 1 mgd) ^ -0.13))

  roughness:
    cite: {document: master-plan, section: 3A.4.1}
    summary: >
      Manning's n is 0.015 for a private project and 0.013 for a capital one, or the pipe's own
      where that is rougher.
    n: max(project_n, first(given_n, project_n))

  pumping:
    cite: {document: master-plan, section: 3A.4.2 and 3A.4.1.5}
    summary: >
      A lift station and its force main take 1.2 times the peak dry-weather flow. Hazen-Williams C
      is 100, or the main's own where that is lower.
    allowance: 1.2
    friction: '"hazen williams"'
    hazen_williams_c: min(100, first(given_hazen_williams_c, 100))

# The plan judges pipes at the peak dry-weather flow (3A.2), so those rules leave out infiltration.
# A lift station must still pump it.
rules:
  - id: min-diameter
    title: Minimum size of a sewer main
    severity: violation
    cite: {document: engineering-manual, section: Pipe Size Selection}
    for: pipe
    new_only: yes
    where: gravity_main
    check: diameter
    at_least: if(six_inch_community, 6 in, 8 in)
    fix: Enlarge the pipe. If it is a house connection, give it the role lateral.

  - id: min-slope
    title: Minimum slope for the pipe's size
    severity: violation
    cite: {document: master-plan, section: "3A.4.1.2, Table 2"}
    for: pipe
    new_only: yes
    where: gravity_main
    check: slope
    at_least:
      - {value: minimum_slope(diameter), because: for this size}
      - {value: minimum_slope(8 in), when: diameter < 8 in, because: even of an 8 in pipe}
    fix: Steepen the pipe[[ to at least {minimum_slope(diameter):%}]].

  - id: max-depth-ratio
    title: Maximum depth at peak dry-weather flow
    severity: violation
    cite: {document: master-plan, section: 3A.4.1.3}
    for: pipe
    flow: peak_sewage
    where: gravity_main
    check: depth_ratio
    at_most: {value: "if(diameter < 15 in, 0.5, 0.7)", because: for this size}
    label: Depth over diameter at peak flow
    fix: Enlarge or steepen the pipe.

  - id: min-velocity
    title: Minimum velocity at peak dry-weather flow
    severity: violation
    cite: {document: master-plan, section: 3A.4.1.1}
    for: pipe
    flow: peak_sewage
    new_only: yes
    where: gravity_main
    check: velocity
    at_least: 2 ft/s
    label: Velocity at peak flow
    fix: Steepen the pipe from {slope:%}.

  - id: max-velocity
    title: Maximum velocity at peak dry-weather flow
    severity: violation
    cite: {document: master-plan, section: 3A.4.1.1}
    for: pipe
    flow: peak_sewage
    where: gravity_main
    check: velocity
    at_most: 10 ft/s
    label: Velocity at peak flow
    fix: Flatten the pipe from {slope:%}, taking the rest of the fall in a drop manhole.

  - id: lateral-slope
    title: Minimum slope of a house connection
    severity: violation
    cite: {document: engineering-manual, section: "Table 3, a"}
    for: pipe
    new_only: yes
    where: gravity and role == "lateral"
    check: slope
    at_least:
      - lateral_slopes.ordinary(diameter)
      - {value: lateral_slopes.ordinary(4 in), when: diameter < 4 in, because: even of a 4 in pipe}
    note: "[[With prior approval the District may accept down to {lateral_slopes.extreme(diameter)}.]]"
    fix: Steepen the lateral[[ to at least {lateral_slopes.ordinary(diameter):%}]].

  - id: lateral-diameter
    title: Size of a house connection
    severity: advisory
    cite: {document: engineering-manual, section: "Table 3, a"}
    reading: The table has house connections of 4 in only, which is taken as the least size.
    for: pipe
    new_only: yes
    where: gravity and role == "lateral"
    check: diameter
    at_least: 4 in
    fix: Enlarge the lateral.

  - id: undrawn-lateral-diameter
    title: Size of a house connection that is given with a load
    severity: advisory
    cite: {document: engineering-manual, section: "Table 3, a"}
    reading: The table has house connections of 4 in only, which is taken as the least size.
    for: load
    new_only: yes
    where: has_lateral
    check: lateral_diameter
    at_least: 4 in
    label: The lateral's diameter
    fix: Enlarge the lateral.

  - id: lateral-serves-tract
    title: A house connection does not serve a tract of houses
    severity: violation
    cite: {document: engineering-manual, section: "Pipe Size Selection and Table 3, a"}
    reading: >
      The manual excuses only a house connection from the least size and slope of a sewer, and does not
      define one. The classes up to medium density are taken as separate houses, so a pipe that serves
      more than one is a main. Up to 11, the most that Table 1 puts on an acre, they may share a building or
      a lot, and the finding is an advisory.
    for: pipe
    where: gravity and role == "lateral" and any(from.loads, separate_houses)
    check: total(from.loads, houses, separate_houses)
    at_most: 1.5  # a count that is worked out from an area is rounded
    advisory_when: total(from.loads, houses, separate_houses) <= 11
    message: >
      It is called a house connection, but it serves {total(from.loads, houses, separate_houses)} houses, so
      it has not been checked as the main that it is.
    fix: Remove its role. If the dwellings are one building, give their flow as edu with no land use.

  - id: lateral-depth-ratio
    title: A house connection does not carry a main's flow
    severity: advisory
    cite: {document: engineering-manual, section: Pipe Size Selection}
    reading: >
      The manual holds small sewers to half full, and does not say whether house connections are
      meant. One that runs deeper is pointed out, as it may be a main under another name.
    for: pipe
    flow: peak_sewage
    where: gravity and role == "lateral"
    check: depth_ratio
    at_most: 0.5
    label: Depth over diameter at peak flow
    fix: Enlarge or steepen the pipe. If it serves more than one building, remove its role.

  - id: firm-capacity
    title: A lift station meets its peak flow with the largest pump out
    severity: violation
    cite: {document: master-plan, section: 3A.4.1.4}
    for: node
    where: kind == "lift_station" or (not all(outlets, gravity) and all(inlets, gravity))
    check: firm_capacity
    at_least: {value: station_flow, because: to pump the peak station flow}
    unit: gpm
    label: Capacity with the largest pump out
    fix: Add a pump, or use larger ones.

  - id: force-main-velocity
    title: Velocity in a force main at the peak station flow
    severity: advisory
    cite: {document: master-plan, section: 3A.4.1.5}
    for: pipe
    flow: peak_sewage
    where: kind == "force_main"
    check: velocity
    at_least: 2 ft/s
    at_most: 6 ft/s
    label: Velocity at the peak station flow
    fix: Use a {if(velocity < 2 ft/s, "smaller", "larger")} force main.

  - id: force-main-pumped-velocity
    title: Velocity in a force main at what its pumps deliver
    severity: advisory
    cite: {document: master-plan, section: 3A.4.1.5}
    reading: >
      The plan states its range at the peak station flow. A main runs at the pumps' rate, so the
      same range is applied to that rate where pumps are given. Where stations share a main, its
      greatest and least rates are both held to the range.
    for: pipe
    where: kind == "force_main" and (known(pumped_flow) or known(from.pump_count))
    check: >
      if(first(pumped_flow / full_area > 6 ft/s, false), pumped_flow,
         least_pumped_flow / full_area < 2 ft/s, least_pumped_flow,
         pumped_flow) / full_area
    at_least: 2 ft/s
    at_most: 6 ft/s
    label: Velocity at the pumps' delivery
    fix: Match the pumps and the size of the force main.

  - id: preferred-slope
    title: Preferred minimum slope for the pipe's size
    severity: advisory
    cite: {document: engineering-manual, section: Table 3}
    for: pipe
    new_only: yes
    where: gravity_main
    check: slope
    at_least:
      - {value: manual_slopes.preferred(diameter), because: for this size}
      - {value: manual_slopes.preferred(8 in), when: diameter < 8 in, because: even for an 8 in pipe}
    fix: Steepen the pipe where the ground allows.

  - id: preferred-velocity
    title: Recommended velocity at peak dry-weather flow
    severity: advisory
    cite: {document: engineering-manual, section: Table 1}
    for: pipe
    flow: peak_sewage
    new_only: yes
    where: gravity_main
    check: velocity
    at_least: 3 ft/s
    label: Velocity at peak flow
    fix: Steepen the pipe where the ground allows.

  - id: septic-land-use
    title: A load on a land use that the plan counts as septic
    severity: advisory
    cite: {document: master-plan, section: "3A.2.1.2, Table 1, note 1"}
    reading: >
      The plan counts no flow from these uses. The advisory keeps a load that is meant to be
      sewered from dropping out unseen.
    for: load
    where: known(land_use)
    check: not densities.septic(land_use) or first(edu, 0) > 0
    message: The plan takes {land_use} land to be on septic systems, so this load adds no flow.
    fix: If it will be sewered, give its edu or average_flow instead.

  - id: uncounted-dwellings
    title: Dwellings on a land use that is loaded by area
    severity: advisory
    cite: {document: master-plan, section: "3A.2.1.2, Table 1"}
    reading: The table loads non-residential uses by area alone, so dwellings on one add nothing.
    for: load
    where: known(dwelling_units) and known(land_use)
    check: densities.septic(land_use) or known(densities.edu_per_unit(land_use))
    message: "{land_use} is loaded by area, so its {dwelling_units} dwellings are not counted."
    fix: Give the dwellings as a load of their own, with a residential land use.

  - id: density-class
    title: A load is as dense as its land use says
    severity: advisory
    cite: {document: master-plan, section: "3A.2.1.2, Table 1"}
    reading: >
      The table gives each class an average density and no range, and a denser class has less flow
      for each dwelling. A load no denser than the average of the next class down is pointed out.
    for: load
    where: known(dwelling_units) and known(area) and known(lesser_densities(land_use))
    check: dwelling_units / (area / 1 acre)
    above: lesser_densities(land_use)
    message: >
      {dwelling_units} dwellings on {area} is {dwelling_units / (area / 1 acre)} an acre, which is not
      {land_use}: the next class down averages {lesser_densities(land_use)}.
    fix: Use the land use that matches the density, or correct the area.

ledger:
  - document: master-plan
    section: 3A.1
    about: Site-specific study
    review: >
      A development must also show that it does no harm to the existing system. Sewers beyond the
      site's outfalls are not checked.
  - {document: master-plan, section: 3A.2, about: Parts of wastewater flow,
     no_criterion: Explains why capacity is judged on peak dry-weather flow.}
  - {document: master-plan, section: 3A.2.1.1, about: Existing development,
     review: "Flows from existing development come from the District's calibrated model; confirm
       any that the site includes."}
  - {document: master-plan, section: 3A.2.1.2, about: Development densities,
     methods: sewage-loads, rules: [septic-land-use, uncounted-dwellings, density-class]}
  - {document: master-plan, section: 3A.2.1.3, about: Flow per EDU, methods: sewage-loads}
  - {document: master-plan, section: 3A.2.1.4, about: Peaking curve, methods: peaking}
  - {document: master-plan, section: 3A.2.1.5, about: Diurnal patterns,
     no_criterion: "They serve the District's own model, as do the 3.00 factors for Old Town and
       Wine Country; new facilities are sized on the peaking curve."}
  - {document: master-plan, section: 3A.3, about: Sizing on steady peak flow, methods: peaking}
  - {document: master-plan, section: 3A.3, about: Build-out flows,
     review: "New sewers, lift stations and force mains are sized for build-out; confirm that the
       loads include all future tributary development."}
  - {document: master-plan, section: 3A.4, about: Existing facilities,
     no_criterion: The District may let an existing facility exceed the criteria; use a waiver.}
  - {document: master-plan, section: 3A.4.1, about: Manning's n and minimum size,
     methods: roughness, rules: min-diameter}
  - {document: master-plan, section: 3A.4.1.1, about: Velocity, rules: [min-velocity, max-velocity]}
  - {document: master-plan, section: 3A.4.1.2, about: Slope, rules: min-slope}
  - {document: master-plan, section: 3A.4.1.3, about: Depth of flow, rules: max-depth-ratio}
  - {document: master-plan, section: 3A.4.2, about: Wet-weather allowance, methods: pumping}
  - {document: master-plan, section: 3A.4.1.4, about: Lift stations, rules: firm-capacity}
  - {document: master-plan, section: 3A.4.1.5, about: Force mains,
     methods: pumping, rules: [force-main-velocity, force-main-pumped-velocity]}
  - {document: engineering-manual, section: Design Flows, about: Averages are added and then peaked,
     methods: peaking}
  - {document: engineering-manual, section: Table 1, about: Loads by population,
     no_criterion: The emwd ruleset takes the 2015 plan's densities; emwd-2006 takes these.}
  - {document: engineering-manual, section: Table 1, about: Manning's n and velocities,
     methods: roughness, rules: [min-velocity, preferred-velocity, max-velocity]}
  - {document: engineering-manual, section: Table 2, about: The manual's peaking table,
     review: "The table was not in the copy that this ruleset was made from, so the 2015 plan's
       curve is used. Compare the two if the District asks for the manual's."}
  - {document: engineering-manual, section: Pipe Size Selection, about: Depth of flow and minimum size,
     rules: [max-depth-ratio, min-diameter, lateral-depth-ratio]}
  - {document: engineering-manual, section: Pipe Size Selection, about: The 6 in communities,
     review: "The manual excepts three communities where 6 in sewers were built, but the 2015 plan
       asks 8 in of all new pipe. Confirm any new 6 in main with the District."}
  - {document: engineering-manual, section: Manning "n" Values, about: Manning's equation,
     methods: roughness}
  - {document: engineering-manual, section: Pipe Slopes, about: Least and greatest velocity,
     rules: [min-slope, min-velocity, max-velocity]}
  - {document: engineering-manual, section: Table 3, about: Minimum slopes,
     rules: [min-slope, preferred-slope]}
  - {document: engineering-manual, section: Table 3, about: Preferred maximum slopes,
     review: "They are not mandatory, and were not legible in the copy that this ruleset was made
       from."}
  - {document: engineering-manual, section: "Table 3, a", about: House connections,
     rules: [lateral-slope, lateral-diameter, undrawn-lateral-diameter, lateral-serves-tract]}
