v-depth:  # V = 0.83 + 0.5 + 1.2 x 1 + 1.5
  given: &basin
    basin_curb_face: 10 in
    outlet: &pipe {closed: yes, invert_up: 100 ft, full_velocity_head: 1 ft, height: 18 in, slope: 0}
  passes: [{rim: 103.5 ft, limit: 4.03 ft}]
  at_limit: [{rim: 103.2 ft}]
  fails: [{rim: 103.1 ft}, {rim: 103.2 ft, outlet: {<<: *pipe, slope: 0.3}, limit: 4.10 ft}]
  not_checked: [{}, {rim: 104 ft, basin_curb_face: }]

v-depth-in-series:  # H1 = 1.2 x 0.5 + 0.01 x 20 = 0.8, so V2 = 0.83 + 0.5 + 0.8 + 1.2 + 1.5 - G
  given: &second
    <<: *basin
    rim: 103.7 ft
    inlets:
      - &upper
        role: connector
        full_velocity_head: 0.5 ft
        full_friction_slope: 0.01
        length: 20 ft
        from: {kind: catch_basin, rim: 104 ft}
  passes: [{inlets: [{<<: *upper, from: {kind: catch_basin, rim: 104.2 ft}}], limit: 4.33 ft}]
  at_limit: [{}]
  fails: [{inlets: [{<<: *upper, from: {kind: catch_basin, rim: 103.7 ft}}], limit: 4.83 ft}]
  not_checked: [{rim: }]

basin-freeboard:
  given: *second
  passes: [{}]
  at_limit: [{rim: 103.2 ft}, {rim: 102.7 ft, basin_tight: yes}]
  fails: [{rim: 103 ft}]
  not_checked: [{rim: }]

available-head:
  given:
    outlet: *pipe
    legs: [{pipe: *upper}, {pipe: *upper}]
    last_leg: {crown_down: 100 ft, to: {design_hgl: 101 ft}}
  passes: [{rim: 104 ft}]
  at_limit:
    - {rim: 103.1 ft}
    - {rim: 102.6 ft, basin_tight: yes}
    - {rim: 102.1 ft, last_leg: {crown_down: 100 ft, to: {design_hgl: 97 ft}}}
  fails: [{rim: 103 ft}]
  not_checked: [{}]

basins-in-series:
  passes: [{basins_in_series: 1}]
  at_limit: [{basins_in_series: 2}]
  fails: [{basins_in_series: 3}]
  not_checked: [{}]

adverse-connector:
  given: &between {role: connector, from: {kind: catch_basin}, to: {kind: catch_basin}, downstream: {invert_up: 100 ft}}
  passes: [{invert_up: 100.7 ft}]
  at_limit: [{invert_up: 100.5 ft}]
  fails: [{invert_up: 100.3 ft}]
  not_checked: [{}]

connector-diameter:
  given: {role: connector}
  passes: [{equivalent_diameter: 21 in}]
  at_limit: [{equivalent_diameter: 18 in}]
  fails: [{equivalent_diameter: 15 in}, {equivalent_diameter: 12 in, role: lateral, from: {kind: catch_basin}}]
  not_checked: [{}]

connector-alignment:
  given: {role: connector, bend_angle: 0 deg, angle_point_total: 0 deg}
  passes: [{}]
  fails:
    - {bend_angle: 10 deg}
    - {angle_point_total: 3 deg}
    - {sharpest_angle_point: 3 deg, downstream: {role: connector}}
  not_checked: [{bend_angle: }]

connector-offset:
  given: {role: connector, main: {role: main, closed: yes, shape: circle}}
  passes: [{node: {inlets: &one [{role: connector}], outlet: {length: 9 ft, to: {inlets: *one}}}}]
  at_limit: [{node: {inlets: *one, outlet: {length: 8 ft, to: {inlets: *one}}}}]
  fails:
    - {node: {inlets: *one, outlet: {length: 5 ft, to: {inlets: *one}}}}
    - {node: {inlets: *one, loads: [{lateral_role: connector}]}}
  not_checked: [{node: {inlets: *one, outlet: {to: {inlets: *one}}}}]

connector-length:
  given: *between
  passes: [{length: 20 ft}]
  at_limit: [{length: 12 ft}]
  fails: [{length: 10 ft}]
  not_checked: [{}]

connector-slope:
  given: {role: connector}
  passes: [{slope: 0.02}]
  at_limit: [{slope: 0.01}]
  fails: [{slope: 0.005}]
  not_checked: [{}]
