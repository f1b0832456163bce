hgl-below-street:
  given: &node {kind: catch_basin, outlets: [{closed: yes, kind: gravity}], rim: 100 ft}
  passes: [{design_level: 99 ft}]
  at_limit: [{design_level: 100 ft}]
  fails:
    - {design_level: 100.2 ft}
    - {design_level: 100.2 ft, kind: manhole, loads: [{}]}
    - {design_level: 100.2 ft, kind: junction, inlets: [{role: connector}]}
  not_checked: [{}]
  not_applicable: [{kind: manhole}]

hgl-above-ground:
  given: {<<: *node, kind: manhole}
  passes: [{design_level: 99 ft}]
  at_limit: [{design_level: 100 ft}]
  fails: [{design_level: 100.2 ft}]
  not_checked: [{}]

pressure-with-debris:
  given: {kind: gravity, height: 4 ft}
  passes: [{max_depth: 3 ft}]
  at_limit: [{max_depth: 4 ft, debris: yes}]
  fails: [{max_depth: 5 ft, debris_expected: yes}]
  not_checked: [{max_depth: 5 ft}]
  not_applicable: [{max_depth: 5 ft, debris_expected: yes, debris: no}]

channel-back-pressure:
  given: {kind: gravity, height: 4 ft, from: {inlets: [{closed: no}]}}
  passes: [{depth_up: 3 ft}]
  at_limit: [{depth_up: 4 ft}]
  fails: [{depth_up: 5 ft}]
  not_checked: [{}]

transition-angle:
  given: {inlet: {closed: yes}, outlet: {closed: yes}, size_changes: yes, flow_changes: no}
  passes: [{wall_angle: 3 deg}]
  at_limit: [{wall_angle: 5.75 deg}]
  fails: [{wall_angle: 6 deg}]
  not_checked: [{}]
  not_applicable: [{wall_angle: 20 deg, flow_changes: yes}]

angle-point:
  given: {kind: gravity}
  passes: [{sharpest_angle_point: 5 deg}]
  at_limit: [{sharpest_angle_point: 6 deg}]
  fails: [{sharpest_angle_point: 10 deg}]
  not_checked: [{}]

size-reduction:
  given: &smaller {kind: gravity, barrels: 1, full_area: 1 ft2, from: {outlets: [{}]}, slope: 0.01}
  passes:
    - equivalent_diameter: 57 in
      feeder: &larger
        {closed: yes, kind: gravity, barrels: 1, full_area: 2 ft2, slope: 0.01, equivalent_diameter: 60 in}
  at_limit:
    - {equivalent_diameter: 54 in, feeder: *larger}
    - {equivalent_diameter: 45 in, feeder: {<<: *larger, equivalent_diameter: 48 in}}
    - {equivalent_diameter: 30 in, feeder: {<<: *larger, equivalent_diameter: 33 in}}
    - {equivalent_diameter: 69 in, slope: 0.002, feeder: {<<: *larger, equivalent_diameter: 75 in}}
  fails:
    - {equivalent_diameter: 42 in, feeder: {<<: *larger, equivalent_diameter: 48 in}, limit: 3 in}
    - {equivalent_diameter: 27 in, feeder: {<<: *larger, equivalent_diameter: 30 in}, limit: 0 in}
    - {equivalent_diameter: 57 in, slope: 0.0025, feeder: *larger, limit: 0 in}
    - {equivalent_diameter: 75 in, feeder: {<<: *larger, equivalent_diameter: 84 in}, limit: 6 in}
  not_checked: [{equivalent_diameter: 57 in, slope: , feeder: *larger}]
  not_applicable: [{full_area: 2 ft2, feeder: *larger}]

transition-location:  # the example on Chart B-20: 400 cfs from 84 in into 78 in
  given: &chart
    <<: *smaller
    below_steepening: yes
    slope: 0.00474
    height: 6.5 ft
    full_velocity_head: 2.24 ft
    feeder:
      {<<: *larger, height: 7 ft, full_velocity_head: 1.68 ft, full_friction_slope: 0.00395, minor_k: 0}
  passes: [{since_steepening: 150 ft, limit: 147 ft}]
  at_limit: [{since_steepening: 116 ft, slope: 0.00495}]
  fails: [{since_steepening: 140 ft, limit: 147 ft}, {since_steepening: 0 ft}]
  not_checked: [{}]

transition-slope:
  given: *chart
  passes: [{}]
  at_limit: [{slope: 0.00395}]
  fails: [{slope: 0.003}]
  not_checked: [{slope: }]

min-diameter:
  given: &main {kind: gravity, role: main}
  passes: [{equivalent_diameter: 30 in}]
  at_limit: [{equivalent_diameter: 24 in}, {equivalent_diameter: 36 in, below_debris_basin: yes}]
  fails: [{equivalent_diameter: 21 in}, {equivalent_diameter: 33 in, below_debris_basin: yes}]
  not_checked: [{}]
  not_applicable: [{equivalent_diameter: 18 in, role: connector}]

debris-min-diameter:
  given: *main
  passes: [{equivalent_diameter: 54 in}]
  at_limit: [{equivalent_diameter: 48 in, debris: yes}]
  fails: [{equivalent_diameter: 45 in, debris: yes}]
  not_checked: [{equivalent_diameter: 45 in}]
  not_applicable: [{equivalent_diameter: 24 in, debris_expected: no}]

tunnel-min-diameter:
  given: {tunnel: yes}
  passes: [{equivalent_diameter: 66 in}]
  at_limit: [{equivalent_diameter: 60 in}]
  fails: [{equivalent_diameter: 57 in}]
  not_checked: [{}]

min-slope:
  given: *main
  passes: [{slope: 0.002}]
  at_limit: [{slope: 0.10 %}]
  fails: [{slope: 0.0009}]
  not_checked: [{}]

debris-min-slope:
  given: *main
  passes: [{slope: 0.06}]
  at_limit: [{slope: 5 %, debris: yes}]
  fails: [{slope: 4 %, debris: yes}]
  not_checked: [{slope: 4 %}]

tunnel-section:
  given: {tunnel: yes, downstream: {tunnel: yes}}
  passes: [{to: {size_changes: no}}]
  fails: [{to: {size_changes: yes}}]
  not_checked: [{to: {}}]

turn-at-structure:
  given: {access: yes, kind: manhole, inlet: {}, outlet: {}}
  passes: [{deflection: 0 deg}]
  at_limit: [{deflection: 6 deg}]
  fails: [{deflection: 90 deg}]
  not_checked: [{}]
