manhole-spacing:
  given: {kind: gravity, role: main, turns_between_access: 0}
  passes: [{equivalent_diameter: 24 in, access_spacing: 250 ft, turns_between_access: 1}]
  at_limit:
    - {equivalent_diameter: 27 in, access_spacing: 200 ft, turns_between_access: 2}
    - {equivalent_diameter: 30 in, access_spacing: 300 ft, turns_between_access: 5}
    - {equivalent_diameter: 33 in, access_spacing: 400 ft}
    - {equivalent_diameter: 42 in, access_spacing: 400 ft}
    - {equivalent_diameter: 45 in, access_spacing: 500 ft}
  advises: [{equivalent_diameter: 24 in, access_spacing: 330 ft}]
  fails:
    - {equivalent_diameter: 24 in, access_spacing: 331 ft}
    - {equivalent_diameter: 24 in, access_spacing: 310 ft, spacing_allowance: 0}
  not_checked: [{equivalent_diameter: 24 in}]

manhole-at-flattening:
  given: {kind: gravity, manholes: 0, to: {access: no}, downstream: {slope: 2 %, manholes: 0}}
  passes: [{slope: 8 %}, {slope: 1 %}]
  at_limit: [{slope: 12 %}]
  fails: [{slope: 13 %}]
  advises: [{slope: 13 %, manholes: 1}]
  not_checked: [{}]
  not_applicable: [{slope: 13 %, to: {access: yes}}]

manhole-at-reduction:
  given:
    kind: gravity
    manholes: 0
    downstream:
      kind: gravity
      manholes: 0
      below_steepening: yes
      barrels: 1
      full_area: 1 ft2
      from: {outlets: [{}]}
      feeder: {closed: yes, kind: gravity, barrels: 1, full_area: 2 ft2}
  passes: [{to: {access: yes}}]
  fails: [{to: {access: no}}]
  not_checked: [{to: {}}]

manhole-wall-angle:
  given:
    kind: manhole
    inlet: {closed: yes, supercritical_down: no, full_velocity: 10 ft/s}
    outlet: &fast {closed: yes, supercritical_up: no, full_velocity: 20 ft/s}
  passes: [{wall_angle: 2 deg}, {wall_angle: 9 deg, outlet: {<<: *fast, full_velocity: 19 ft/s}}]
  at_limit: [{wall_angle: 5.75 deg}]
  fails: [{wall_angle: 6 deg}, {wall_angle: 6 deg, outlet: {closed: yes, supercritical_up: yes}}]
  not_checked: [{}]

pressure-manhole:
  passes: [{water_above_rim: 0.5 ft}]
  at_limit: [{water_above_rim: 1 ft}]
  fails: [{water_above_rim: 1.01 ft}]
  not_checked: [{}]
  not_applicable: [{water_above_rim: 5 ft, pressure_cover: yes}]

safety-ledge:
  passes: [{depth: 19.9 ft}]
  at_limit: [{depth: 20 ft}]
  fails: [{depth: 25 ft}]
  not_checked: [{}]
  not_applicable: [{depth: 25 ft, safety_ledge: yes}]
