v-depth:  # V = 0.83 + 0.5 + 1.2 x 1 + 1.5
  given: &basin
    basin_curb_face: 10 in
    outlet: &pipe {closed: yes, invert_up: 100 ft, full_velocity_head: 1 ft, height: 18 in, slope: 0}
  # 12 cfs fills 18 in at 6.791 ft/s, so 1.2 velocity heads are 0.859 ft.
  # V = 0.75 + 0.5 + 0.859 + 1.5 / cos S, where 1 / cos S is 1.005 at 10 % and 1.006 at 11 %.
  site: &single
    nodes:
      - {id: CB, kind: catch_basin, rim: 100, basin: {curb_face: 9}}
      - {id: O, kind: outfall}
    pipes:
      - &upper_main {id: M1, from: A, to: J, diameter: 48, n: 0.013, length: 200, invert_up: 92, invert_down: 91, angle: 0}
      - &lower_main {id: M2, from: J, to: O, diameter: 48, n: 0.013, length: 200, invert_up: 91, invert_down: 90}
      - &connector {id: K, from: CB, to: J, role: connector, diameter: 18, n: 0.013, length: 40, invert_up: 97, invert_down: 93, angle: 90}
    loads: [{node: A, flow: 8}, {node: CB, flow: 12}]
  passes:
    - {rim: 103.5 ft, limit: 4.03 ft}
    - {element: CB, value: 3.75 ft, limit: 3.617 ft}
  at_limit: [{rim: 103.2 ft}]
  fails:
    - {rim: 103.1 ft}
    - {rim: 103.2 ft, outlet: {<<: *pipe, slope: 0.3}, limit: 4.10 ft}
    - {element: CB, change: {K.invert_up: 97.4}, value: 3.35 ft, limit: 3.618 ft}
  not_checked: [{}, {rim: 104 ft, basin_curb_face: }]
  sweeps:
    - {element: CB, vary: K.invert_up, over: [97, 97.4, 100, 120]}
    - {element: CB, vary: load CB.flow, over: [12, 14, 2000]}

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
  # K1 loses H1 = 1.2 x 0.1243 + 30 x (5 / 105.04)^2 = 0.217 ft, and G = 0.4 ft.
  # V2 = 0.75 + 0.5 + 0.217 + 0.859 + 1.5 / cos S - 0.4.
  site: &series
    nodes:
      - {id: CB1, kind: catch_basin, rim: 100.4, basin: {curb_face: 9}}
      - {id: CB, kind: catch_basin, rim: 100, basin: {curb_face: 9}}
      - {id: O, kind: outfall}
    pipes:
      - *upper_main
      - *lower_main
      - *connector
      - {id: K1, from: CB1, to: CB, role: connector, diameter: 18, n: 0.013, length: 30, invert_up: 97.8, invert_down: 97.45}
    loads: [{node: A, flow: 8}, {node: CB1, flow: 5}, {node: CB, flow: 7}]
  passes:
    - {inlets: [{<<: *upper, from: {kind: catch_basin, rim: 104.2 ft}}], limit: 4.33 ft}
    - {element: CB, value: 3.75 ft, limit: 3.434 ft}
  at_limit: [{}]
  fails:
    - {inlets: [{<<: *upper, from: {kind: catch_basin, rim: 103.7 ft}}], limit: 4.83 ft}
    - {element: CB, change: {K.invert_up: 97.4}, value: 3.35 ft, limit: 3.436 ft}
    - {element: CB, change: {K.invert_up: 97.4, K.role: null, K1.role: null}, value: 3.35 ft, limit: 3.436 ft}
  not_checked: [{rim: }]
  sweeps:
    - {element: CB, vary: load CB1.flow, over: [5, 8, 2000]}
    - {element: CB, vary: K1.diameter, over: [18, 12, 2]}

basin-freeboard:
  given: *second
  # FB = V - 1.5 / cos S - 0.859 - 0.75, with V = 3.75 or 3.35 ft.
  site: *series
  passes:
    - {}
    - {element: CB, value: 0.633 ft, limit: 0.5 ft}
  at_limit: [{rim: 103.2 ft}, {rim: 102.7 ft, basin_tight: yes}]
  fails:
    - {rim: 103 ft}
    - {element: CB, change: {K.invert_up: 97.4}, value: 0.232 ft, limit: 0.5 ft}
  not_checked: [{rim: }]
  sweeps: [{element: CB, vary: K.invert_up, over: [97, 97.4, 120]}]

available-head:
  given:
    outlet: *pipe
    series_velocity_heads: 1 ft
    series_friction: 0.4 ft
    last_leg: {crown_down: 100 ft, to: {design_hgl: 101 ft}}
  # K loses 0.859 + 40 x (12 / 105.04)^2 = 1.381 ft, and K1 0.217 ft. With the main low, the head is
  # measured to K's soffit at 94.5. A tailwater of 99 puts the main at 99.04, and up to 0.07 ft more
  # above the junction.
  site: *series
  passes:
    - {rim: 104 ft}
    - {element: CB, value: 1.381 ft, limit: 5.0 ft}
    - {element: CB1, value: 1.598 ft, limit: 5.4 ft}
    - {element: CB1, change: {K.role: lateral, K1.role: null}, value: 1.598 ft, limit: 5.4 ft}
  at_limit:
    - {rim: 103.1 ft}
    - {rim: 102.6 ft, basin_tight: yes}
    - {rim: 102.1 ft, last_leg: {crown_down: 100 ft, to: {design_hgl: 97 ft}}}
  fails:
    - {rim: 103 ft}
    - {element: CB, change: {O.tailwater: 99}, value: 1.381 ft, limit: 0.42 ft, within: 0.1 ft}
    - {element: CB1, change: {O.tailwater: 99}, value: 1.598 ft, limit: 0.82 ft, within: 0.1 ft}
  not_checked: [{}]
  sweeps:
    - {element: CB1, vary: O.tailwater, over: [92, 99, 500]}
    - {element: CB1, vary: K.diameter, over: [18, 12, 2]}
    - {element: CB1, vary: load CB.flow, over: [7, 25, 2000]}

basins-in-series:
  site: *series
  passes:
    - {basins_in_series: 1}
    - {element: CB1, value: 2, limit: 2}
  at_limit: [{basins_in_series: 2}]
  fails:
    - {basins_in_series: 3}
    - {element: CB1, change: {J.kind: catch_basin, M1: null, load A: null, M2.role: connector}, value: 3, limit: 2}
    - {element: CB1, change: {J.kind: catch_basin, M1: null, load A: null, K.role: null, K1.role: null}, value: 3}
  not_checked: [{}]

adverse-connector:
  given: &between {role: connector, from: {kind: catch_basin}, to: {kind: catch_basin}, downstream: {invert_up: 100 ft}}
  # V2 - 0.5 > V1 - G, which is a fall of more than 0.5 ft from outlet to outlet.
  site: *series
  passes:
    - {invert_up: 100.7 ft}
    - {element: K1, value: 0.8 ft, limit: 0.5 ft}
  at_limit: [{invert_up: 100.5 ft}]
  fails:
    - {invert_up: 100.3 ft}
    - {element: K1, change: {K.invert_up: 97.4}, value: 0.4 ft, limit: 0.5 ft}
  not_checked: [{}]
  sweeps: [{element: K1, vary: K.invert_up, over: [97, 97.3, 98, 120]}]

connector-diameter:
  given: {role: connector}
  site: *single
  passes:
    - {equivalent_diameter: 21 in}
    - {element: K, change: {K.diameter: 21}, value: 21 in, limit: 18 in}
  at_limit: [{equivalent_diameter: 18 in}]
  fails:
    - {equivalent_diameter: 15 in}
    - {equivalent_diameter: 12 in, role: lateral, from: {kind: catch_basin}}
    - {element: K, change: {K.diameter: 15}, value: 15 in, limit: 18 in}
    - {element: K, change: {K: {diameter: 15, role: null}}, value: 15 in, limit: 18 in}
    - {element: K, change: {K.diameter: 15, CB: {kind: null, basin: null}}, value: 15 in, limit: 18 in}
  not_checked: [{}]
  sweeps: [{element: K, vary: K.diameter, over: [18, 15, 1]}]

undrawn-connector-diameter:
  site: *single
  change: {loads: [{node: A, flow: 8}, {node: J, flow: 1, lateral: {role: connector, diameter: 24}}]}
  given: {has_lateral: yes, lateral_role: connector}
  passes: [{element: J, value: 24 in, limit: 18 in}]
  at_limit: [{lateral_diameter: 18 in}]
  fails: [{element: J, change: {load J.lateral.diameter: 15}, value: 15 in, limit: 18 in}]
  not_checked: [{}]
  not_applicable: [{element: J, change: {load J.lateral: {role: lateral, diameter: 15}}}]
  sweeps: [{element: J, vary: load J.lateral.diameter, over: [18, 15, 1]}]

connector-alignment:
  given: {role: connector, bend_angle: 0 deg, angle_point_total: 0 deg}
  site: *single
  passes:
    - {}
    - {element: K}
  fails:
    - {bend_angle: 10 deg}
    - {angle_point_total: 3 deg}
    - {sharpest_angle_point: 3 deg, downstream: {role: connector}}
    - {element: K, change: {K.bend: 15}}
    - {element: K, change: {K.angle_points: [3]}}
  not_checked: [{bend_angle: }]
  sweeps: [{element: K, vary: K.bend, over: [0, 1, -90, 179]}]

connector-offset:
  given: {role: connector, main: {role: main, closed: yes, shape: circle}}
  site:
    nodes: [{id: CB1, kind: catch_basin}, {id: CB2, kind: catch_basin}, {id: J1, kind: junction}, {id: J2, kind: junction}]
    pipes:
      - {id: M1, from: A, to: J1, diameter: 48, length: 200}
      - {id: M2, from: J1, to: J2, diameter: 48, length: 5}
      - {id: M3, from: J2, to: O, diameter: 48, length: 200}
      - {id: K1, from: CB1, to: J1, role: connector, diameter: 18}
      - {id: K2, from: CB2, to: J2, role: connector, diameter: 18}
  passes:
    - {node: {inlets: &one [{role: connector}], outlet: {length: 9 ft, to: {inlets: *one}}}}
    - {element: J1, change: {M2.length: 11}, value: 11 ft, limit: 8 ft}
  at_limit: [{node: {inlets: *one, outlet: {length: 8 ft, to: {inlets: *one}}}}]
  fails:
    - {node: {inlets: *one, outlet: {length: 5 ft, to: {inlets: *one}}}}
    - {node: {inlets: *one, loads: [{lateral_role: connector}]}}
    - {element: J1, value: 5 ft, limit: 8 ft}
    - {element: J1, change: {K2.to: J1}, value: 0 ft, limit: 8 ft}
    - {element: J1, change: {M1: null, K1.role: null, K2.role: null}, value: 5 ft, limit: 8 ft}
  not_checked: [{node: {inlets: *one, outlet: {to: {inlets: *one}}}}]
  sweeps: [{element: J1, vary: M2.length, over: [11, 7, 0.01]}]

connector-length:
  given: *between
  site: *series
  passes:
    - {length: 20 ft}
    - {element: K1, value: 30 ft, limit: 12 ft}
  at_limit: [{length: 12 ft}]
  fails:
    - {length: 10 ft}
    - {element: K1, change: {K1.length: 9}, value: 9 ft, limit: 12 ft}
  not_checked: [{}]
  sweeps: [{element: K1, vary: K1.length, over: [30, 11, 0.5]}]

connector-slope:
  given: {role: connector}
  site: *series
  passes:
    - {slope: 0.02}
    - {element: K1, value: 0.01167, limit: 0.01}  # 0.35 ft in 30 ft
  at_limit: [{slope: 0.01}]
  fails:
    - {slope: 0.005}
    - {element: K1, change: {K1.invert_down: 97.56}, value: 0.008, limit: 0.01}
  not_checked: [{}]
  sweeps: [{element: K1, vary: K1.invert_down, over: [97.45, 97.56, 97.8, 110]}]
