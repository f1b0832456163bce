basic.over-capacity:
  # A 24 in pipe at 0.5 % carries 226.2 x 0.005^(1/2) = 16.0 cfs full, at 5.09 ft/s.
  given: {kind: gravity, full_flow: 2 cfs}
  site: &line
    nodes:
      - {id: A, rim: 110}
      - {id: B, rim: 109}
      - {id: O, kind: outfall, rim: 108}
    pipes:
      - {id: P1, from: A, to: B, diameter: 24, n: 0.013, length: 200, invert_up: 103, invert_down: 102}
      - {id: P2, from: B, to: O, diameter: 24, n: 0.013, length: 200, invert_up: 102, invert_down: 101}
    loads: [{node: A, flow: 6}]
  passes: [{flow: 1 cfs}, {element: P2, value: 6 cfs, limit: 16.0 cfs}]
  at_limit: [{flow: 2 cfs}]
  fails: [{flow: 2.01 cfs}, {element: P2, change: {load A.flow: 17}, value: 17 cfs, limit: 16.0 cfs}]
  not_checked: [{}]
  sweeps: [{element: P2, vary: load A.flow, over: [6, 16.1, 5000]}]

high-water:
  # 20 cfs under a tailwater of 106 ft has a friction slope of (20 / 226.2)^2 = 0.007817. That loses
  # 1.563 ft in P2, and B is a straight run with no loss. Its inlet's end is at 107.56 ft.
  given: {kind: junction, outlets: [{closed: yes, kind: gravity, crown_up: 95 ft}], rim: 100 ft}
  site: *line
  change: {B.kind: junction, O.tailwater: 106, load A.flow: 20}
  passes: [{water_level: 99 ft}, {element: B, value: 107.56 ft, limit: 109 ft}]
  at_limit: [{water_level: 100 ft}]
  fails: [{water_level: 101 ft}, {element: B, change: {B.rim: 107}, value: 107.56 ft, limit: 107 ft}]
  not_applicable: [{water_level: 94 ft}, {element: A}]
  not_checked:
    - {element: A, change: {A: {kind: inlet, rim: null}}}
    - {element: A, change: {A: {kind: junction, rim: null}}}
    - {element: A, change: {A.pressure_cover: yes, load A.flow: 100}}
  sweeps: [{element: B, vary: load A.flow, over: [20, 30, 5000]}]

stated-k:
  # 10 cfs moves at 3.183 ft/s, a head of 0.1573 ft, and loses 0.391 ft in P2: 106.391 + 0.1573 K.
  given:
    junction_k: 2
    loss_method: hec22
    kind: manhole
    outlets: [{closed: yes, kind: gravity, hgl_up: 99 ft, full_velocity: 0 ft/s, from: {junction_k: 2}}]
  site: *line
  change: {B.junction_k: 10, O.tailwater: 106, load A.flow: 10}
  passes: [{rim: 100 ft}, {element: B, value: 107.96 ft, limit: 109 ft}]
  at_limit: [{rim: 99 ft}]
  fails: [{rim: 98 ft}, {element: B, change: {B.junction_k: 20}, value: 109.54 ft}]
  not_applicable: [{element: A}]
  not_checked: [{}]
  sweeps: [{element: B, vary: B.junction_k, over: [1, 17, 90]}]

design-frequency:
  given: {conduits: [{closed: yes, rational_area: 2 acre}]}
  site: *line
  change:
    loads: [{node: A, area: 1, runoff_coefficient: 0.8, inlet_time: 10}]
    rainfall: {return_period: 25, idf: [[5, 6], [60, 2]]}
  passes: [{return_period: 25}, {element: site, value: 25, limit: 10}]
  at_limit: [{return_period: 10}]
  fails: [{return_period: 5}, {element: site, change: {rainfall.return_period: 5}, value: 5}]
  not_applicable: [{element: site, change: {loads: [{node: A, flow: 6}]}}]
  not_checked: [{}]
  sweeps: [{element: site, vary: rainfall.return_period, over: [25, 5, 1]}]

full-flow-velocity:
  given: {kind: gravity, slope: 1 %}
  site: *line
  passes: [{full_flow_velocity: 4 ft/s}, {element: P2, value: 5.09 ft/s, limit: 3 ft/s}]
  at_limit: [{full_flow_velocity: 3 ft/s}]
  # 226.2 x 0.001^(1/2) / 3.1416 = 2.28 ft/s.
  fails: [{full_flow_velocity: 2.9 ft/s}, {element: P2, change: {P2.invert_down: 101.8}, value: 2.28 ft/s}]
  not_checked: [{}]
  sweeps: [{element: P2, vary: P2.invert_down, over: [101, 101.7, 102, 110]}]

min-diameter:
  given: {kind: gravity}
  site: *line
  passes: [{equivalent_diameter: 24 in}, {element: P1, value: 24 in, limit: 18 in}]
  at_limit: [{equivalent_diameter: 18 in}]
  fails: [{equivalent_diameter: 17 in}, {element: P1, change: {P1.diameter: 15}, value: 15 in}]
  not_applicable: [{element: P1, change: {P1: {diameter: 15, status: existing}}}]
  not_checked: [{}]
  sweeps: [{element: P1, vary: P1.diameter, over: [24, 15, 4]}]

min-cover:
  site: *line
  passes: [{buried_cover: 4 ft}, {element: P1, value: 5 ft, limit: 3 ft}]
  at_limit: [{buried_cover: 3 ft}]
  fails: [{buried_cover: 2.9 ft}, {element: P1, change: {B.rim: 106.5}, value: 2.5 ft}]
  not_checked: [{}]
  sweeps: [{element: P1, vary: A.rim, over: [110, 107.9, 104]}]

curved-drain:
  given: {kind: gravity, bend_angle: 30 deg, angle_point_total: 0 deg}
  site: *line
  passes: [{equivalent_diameter: 54 in}, {element: P2, change: {P2: {bend: 30, diameter: 54}}, value: 54 in}]
  at_limit: [{equivalent_diameter: 48 in}]
  fails:
    - {equivalent_diameter: 42 in}
    - {element: P2, change: {P2.bend: 30}, value: 24 in, limit: 48 in}
    - {element: P2, change: {P2.angle_points: [4]}}
  not_applicable: [{element: P2}]
  not_checked: [{}]
  sweeps: [{element: P2, change: {P2.bend: 30}, vary: P2.diameter, over: [54, 42, 6]}]

crown-drop:
  given: {kind: gravity, downstream: {closed: yes, kind: gravity}, to: {access: yes, kind: manhole}}
  site: *line
  passes: [{crown_drop: 0 ft}, {element: P1, change: {P2: {diameter: 30, invert_up: 101.4}}, value: 0.1 ft}]
  at_limit: [{crown_drop: -0.005 ft}]
  fails: [{crown_drop: -0.01 ft}, {element: P1, change: {P2.diameter: 30}, value: -0.5 ft, says: 0.5 ft higher}]
  not_checked: [{}]
  sweeps: [{element: P1, vary: P2.diameter, over: [24, 27, 120]}]

jump-in-pipe:
  given: {kind: gravity}
  site: *line
  passes: [{has_jump: no}, {element: P2, change: {P2.invert_down: 92}}]
  # At 5 % the flow is supercritical, and the tailwater covers the outlet.
  fails: [{has_jump: yes}, {element: P2, change: {P2.invert_down: 92, O.tailwater: 96}}]
  not_checked: [{}]
  sweeps: [{element: P2, change: {P2.invert_down: 92}, vary: O.tailwater, over: [90, 94.1, 100]}]

egl-below-ground:
  # Drowned, 6 cfs has a velocity head of 0.057 ft and loses 0.141 ft in P2. At its foot the energy
  # line is 0.057 ft above the tailwater.
  given: {closed: yes, is_node: no}
  site: *line
  passes: [{egl_above_ground: -1 ft}, {element: P2, change: {O.tailwater: 106}, value: -1.94 ft}]
  at_limit: [{egl_above_ground: 0 ft}]
  fails: [{egl_above_ground: 0.1 ft}, {element: P2, change: {O.tailwater: 108.5}, value: 0.56 ft, within: 0.01 ft}]
  not_checked: [{}]
  not_applicable: [{element: O, change: {O.rim: null}}]
  sweeps: [{element: P2, vary: O.tailwater, over: [106, 108, 500]}]
