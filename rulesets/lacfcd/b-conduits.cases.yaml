hgl-below-street:
  given: &node {kind: catch_basin, outlets: [{closed: yes, kind: gravity}], rim: 100 ft}
  # Flowing full, K = 226.2 and Sf = (6 / 226.2)^2 = 0.000704, so A stands 0.63 ft above the tailwater.
  site: &drowned
    nodes: [{id: A, rim: 109}, {id: O, kind: outfall, tailwater: 110}]
    pipes: [{id: P1, from: A, to: O, diameter: 24, n: 0.013, length: 900, invert_up: 102, invert_down: 100}]
    loads: [{node: A, flow: 6}]
  passes:
    - {design_level: 99 ft}
    - {element: A, change: {A.rim: 112}, value: 110.63 ft, limit: 112 ft, within: 0.1 ft}
  at_limit: [{design_level: 100 ft}]
  fails:
    - {design_level: 100.2 ft}
    - {design_level: 100.2 ft, kind: manhole, loads: [{}]}
    - {design_level: 100.2 ft, kind: junction, inlets: [{role: connector}]}
    - {element: A, value: 110.63 ft, limit: 109 ft, within: 0.1 ft}
    - {element: A, change: {loads: null, P1.flow: 6}, value: 110.63 ft, within: 0.1 ft}
    - {element: A, change: {load A.lateral: {role: connector}}}
  not_checked: [{}]
  not_applicable:
    - {kind: manhole}
    - {element: A, change: {load A.lateral: {ground: 120}}}
  sweeps:
    - {element: A, change: {A.rim: 112}, vary: load A.flow, over: [6, 15, 60, 2000]}
    - {element: A, change: {A.rim: 112}, vary: O.tailwater, over: [100, 112, 500]}
    - {element: A, change: {A.rim: 112}, vary: P1.diameter, over: [24, 15, 2]}
    - {element: A, change: {A.rim: 112}, vary: P1.invert_down, over: [100, 102, 111, 130]}

hgl-above-ground:
  given: {<<: *node, kind: manhole}
  # The same line, with a manhole 600 ft from the outfall: 110 + 600 x 0.000704 = 110.42.
  site:
    nodes: [{id: A, rim: 115}, {id: B, rim: 109}, {id: O, kind: outfall, tailwater: 110}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 24, n: 0.013, length: 300, invert_up: 102, invert_down: 101.5}
      - {id: P2, from: B, to: O, diameter: 24, n: 0.013, length: 600, invert_up: 101.5, invert_down: 100}
    loads: [{node: A, flow: 6}]
  passes:
    - {design_level: 99 ft}
    - {element: B, change: {B.rim: 112}, value: 110.42 ft, limit: 112 ft, within: 0.05 ft}
  at_limit: [{design_level: 100 ft}]
  fails:
    - {design_level: 100.2 ft}
    - {element: B, value: 110.42 ft, limit: 109 ft, within: 0.05 ft}
  not_checked: [{}]
  not_applicable: [{element: A}]
  sweeps: [{element: B, vary: O.tailwater, over: [101, 109, 500]}]

hgl-above-manhole:
  # The manhole is 450 ft from the outfall, where the water stands at 110 + 450 x 0.000704 = 110.32.
  given: {is_node: no}
  site: *drowned
  change: {A.rim: 112, O.rim: 106, P1.manholes: 1}
  passes: [{element: P1, change: {O.rim: 111}, value: -1.18 ft, limit: 0 ft, within: 0.05 ft}]
  at_limit: [{water_above_rim: 0 ft}]
  fails: [{element: P1, value: 1.32 ft, limit: 0 ft, within: 0.05 ft}]
  not_checked: [{}]
  sweeps: [{element: P1, vary: O.tailwater, over: [101, 110, 500]}]

hgl-above-low-ground:
  # The dip is 600 ft from the outfall, where the water stands at 110 + 600 x 0.000704 = 110.42.
  given: {kind: gravity, has_ground: yes}
  site: *drowned
  change: {A.rim: 112, P1.ground: [[0, 112], [300, 109], [900, 113]]}
  passes: [{element: P1, change: {P1.ground: [[0, 113], [300, 111], [900, 113]]}, value: -0.58 ft, within: 0.02 ft}]
  at_limit: [{hgl_above_ground: 0 ft}]
  fails: [{element: P1, value: 1.42 ft, limit: 0 ft, within: 0.02 ft, says: station 300 ft}]
  not_checked: [{element: P1, change: {P1.ground: [[0, 113], [300, 111]]}, says: from end to end}]
  not_applicable: [{element: P1, change: {P1.ground: null}}]
  sweeps: [{element: P1, vary: O.tailwater, over: [103, 110, 500]}]

pressure-with-debris:
  given: {kind: gravity, height: 4 ft}
  site: *drowned
  change: {P1.debris: yes}
  passes:
    - {max_depth: 3 ft}
    - {element: P1, change: {O.tailwater: 101.6}, value: 1.6 ft, limit: 2 ft}
  at_limit: [{max_depth: 4 ft, debris: yes}]
  fails:
    - {max_depth: 5 ft, debris_expected: yes}
    - {element: P1, value: 10 ft, limit: 2 ft}
  not_checked: [{max_depth: 5 ft}]
  not_applicable: [{max_depth: 5 ft, debris_expected: yes, debris: no}]
  sweeps:
    - {element: P1, change: {O.tailwater: 100}, vary: load A.flow, over: [6, 14, 100, 2000]}
    - {element: P1, vary: O.tailwater, over: [100, 102.5, 500]}

channel-back-pressure:
  given: {kind: gravity, height: 4 ft, from: {inlets: [{closed: no}]}}
  # At the entrance the head is 104 + 300 x 0.000704 - 101 = 3.21 ft.
  site:
    nodes: [{id: B, kind: junction}, {id: O, kind: outfall, tailwater: 104}]
    channels:
      - {id: C1, from: A, to: B, shape: rectangle, width: 3, height: 5, n: 0.014, length: 100, invert_up: 101.3, invert_down: 101}
    pipes: [{id: P1, from: B, to: O, diameter: 24, n: 0.013, length: 300, invert_up: 101, invert_down: 100}]
    loads: [{node: A, flow: 6}]
  passes:
    - {depth_up: 3 ft}
    - {element: P1, change: {O.tailwater: 100}, limit: 2 ft}
  at_limit: [{depth_up: 4 ft}]
  fails:
    - {depth_up: 5 ft}
    - {element: P1, value: 3.21 ft, limit: 2 ft}
  not_checked: [{}]
  sweeps: [{element: P1, vary: O.tailwater, over: [100, 104, 107, 500]}]

transition-angle:
  given: {inlet: {closed: yes}, outlet: {closed: yes}, size_changes: yes, flow_changes: no}
  # Each wall steps out 3 in: atan(0.25 / 2) = 7.13 deg, and atan(0.25 / 4) = 3.58 deg.
  site: &line
    nodes: [{id: B, length: 2}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 36, n: 0.013, length: 200, invert_up: 104, invert_down: 102}
      - {id: P2, from: B, to: O, diameter: 42, n: 0.013, length: 250, invert_up: 102, invert_down: 100}
    loads: [{node: A, flow: 20}]
  passes:
    - {wall_angle: 3 deg}
    - {element: B, change: {B.length: 4}, value: 3.58 deg, limit: 5.75 deg}
    - {element: B, change: {B: {length: 4, wall_angle: 5}}, value: 5.00 deg}
    - {element: B, change: {B: {length: 0, wall_angle: 5}}, value: 5.00 deg}
    - {element: B, change: {B: {length: null, diameter: 24, wall_angle: 5}}, value: 5.00 deg}
  at_limit: [{wall_angle: 5.75 deg}]
  fails:
    - {wall_angle: 6 deg}
    - {element: B, value: 7.13 deg, limit: 5.75 deg}
    - {element: B, change: {B.wall_angle: 2}, value: 7.13 deg}
    - {element: B, change: {B: {length: 0.25, wall_angle: 2}}, value: 45 deg}
    - {element: B, change: {loads: [{node: A, flow: 20}, {node: B, flow: 0.01}]}, value: 7.13 deg}
  not_checked: [{}]
  not_applicable:
    - {wall_angle: 20 deg, flow_changes: yes}
    - {element: B, change: {loads: [{node: A, flow: 20}, {node: B, flow: 3}]}}
  sweeps:
    - {element: B, vary: B.length, over: [4, 2, 0.1, 0]}
    - {element: B, vary: P2.diameter, over: [39, 42, 144]}
    - {element: B, vary: P2.diameter, over: [33, 30, 4]}

angle-point:
  given: {kind: gravity}
  site: *line
  passes:
    - {sharpest_angle_point: 5 deg}
    - {element: P1, change: {P1.angle_points: [4, 5]}, value: 5 deg, limit: 6 deg}
  at_limit: [{sharpest_angle_point: 6 deg}]
  fails:
    - {sharpest_angle_point: 10 deg}
    - {element: P1, change: {P1.angle_points: [4, -8]}, value: 8 deg, limit: 6 deg}
    # atan(30 / 200) = 8.53 deg.
    - element: P1
      change: {A: {x: 0, y: 0}, B: {kind: point, x: 200, y: 0}, O: {x: 400, y: 30}}
      value: 8.53 deg
  not_checked: [{}]
  sweeps:
    - {element: P1, change: {B.kind: point}, vary: P1.angle, over: [5, 7, 90, 179]}
    - {element: P1, change: {B.kind: junction, P1.role: lateral}, vary: P1.angle, over: [5, 7, 90, 179]}
    - {element: P1, vary: P1.angle_points, over: [[5], [7], [-90], [179, 1]]}

size-reduction:
  given: &smaller {kind: gravity, barrels: 1, full_area: 1 ft2, from: {outlets: [{}]}, slope: 0.01}
  site: *line
  passes:
    - equivalent_diameter: 57 in
      feeder: &larger
        {closed: yes, kind: gravity, barrels: 1, full_area: 2 ft2, slope: 0.01, equivalent_diameter: 60 in}
    - {element: P2, change: {P2.diameter: 33}, value: 3 in, limit: 3 in}
    - {element: P2, change: {P1.diameter: 60, P2.diameter: 57}, value: 3 in, limit: 6 in}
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
    - {element: P2, change: {P2.diameter: 30}, value: 6 in, limit: 3 in}
    # A slope of 0.5 / 250 = 0.002 allows no reduction from under 75 in.
    - {element: P2, change: {P2: {diameter: 33, invert_down: 101.5}}, value: 3 in, limit: 0 in}
    - {element: P1, change: {load A.lateral: {diameter: 48}}, value: 12 in, limit: 3 in}
    # Outlets of 24 and 7 in have the area of one of 25 in.
    - element: P2
      change:
        pipes:
          - {id: P1, from: A, to: B, diameter: 36, slope: 0.01}
          - {id: P2, from: B, to: O, diameter: 24, slope: 0.01}
          - {id: P3, from: B, to: O, diameter: 7, slope: 0.01}
      value: 11 in
      limit: 3 in
  not_checked: [{equivalent_diameter: 57 in, slope: , feeder: *larger}]
  not_applicable: [{full_area: 2 ft2, feeder: *larger}]
  sweeps:
    - {element: P2, vary: P2.diameter, over: [33, 30, 18, 2]}
    - {element: P2, vary: P1.diameter, over: [45, 48, 75, 240]}
    - {element: P2, change: {P2.diameter: 33}, vary: P2.invert_down, over: [100, 101.5, 102, 110]}

transition-location:  # the example on Chart B-20: 400 cfs from 84 in into 78 in
  given: &chart
    <<: *smaller
    below_steepening: yes
    slope: 0.00474
    height: 6.5 ft
    full_velocity_head: 2.24 ft
    feeder:
      {<<: *larger, height: 7 ft, full_velocity_head: 1.68 ft, full_friction_slope: 0.00395, minor_k: 0}
  # Unrounded, the velocity heads are 1.6775 and 2.2563 ft, and Sf = (400 / 6388)^2 = 0.003921.
  # L = (6.5 - 7 + 1.1 x 0.5788) / (0.00474 - 0.003921) = 167 ft.
  site: &grade_break
    nodes: [{id: G, kind: point}]
    pipes:
      - {id: P1, from: A, to: G, diameter: 84, n: 0.013, length: 300, slope: 0.003}
      - {id: P2, from: G, to: T, diameter: 84, n: 0.013, length: 100, slope: 0.00474}
      - {id: P3, from: T, to: O, diameter: 78, n: 0.013, length: 300, slope: 0.00474}
    loads: [{node: A, flow: 400}]
  passes:
    - {since_steepening: 150 ft, limit: 147 ft}
    - {element: P3, change: {P2.length: 180}, value: 180 ft, limit: 167 ft}
    # A manhole on the way adds 0.05 x 1.6775 ft: (0.1367 + 0.0839) / 0.000819 = 269 ft.
    - {element: P3, change: {P2: {length: 280, manholes: 1}}, value: 280 ft, limit: 269 ft}
  at_limit: [{since_steepening: 116 ft, slope: 0.00495}]
  fails:
    - {since_steepening: 140 ft, limit: 147 ft}
    - {since_steepening: 0 ft}
    - {element: P3, value: 100 ft, limit: 167 ft}
    - {element: P3, change: {P2.slope: 0.006, P2.length: 40}, value: 40 ft, limit: 167 ft}
    - {element: P2, change: {P2: {diameter: 78, slope: 0.003, length: 10}}, value: -10 ft, limit: 167 ft}
  advises:
    # The smaller pipe needs (400 / 5242)^2 = 0.0058, and has 0.007. L = 0.1367 / (0.02 - 0.003921).
    - {element: P2, change: {P1.slope: 0.007, P2: {diameter: 78, slope: 0.007}, P3.slope: 0.02}, value: -100 ft, limit: 8.50 ft}
  not_checked: [{}]
  sweeps:
    - {element: P3, vary: P2.length, over: [180, 160, 10, 0.1]}
    - {element: P3, change: {P2.length: 180}, vary: load A.flow, over: [400, 410, 450, 4000], then: transition-slope}
    - {element: P3, change: {P2.length: 180}, vary: P3.diameter, over: [78, 72, 12]}
    - element: P3
      change: {P2.length: 180}
      vary: [P2.slope, P3.slope]
      over: [0.00474, 0.0045, 0.004, 0.0035]
      then: transition-slope

transition-slope:
  given: *chart
  site: *grade_break
  passes:
    - {}
    - {element: P3, value: 0.00474, limit: 0.00392}
  at_limit: [{slope: 0.00395}]
  fails:
    - {slope: 0.003}
    - {element: P3, change: {P2.slope: 0.0036, P3.slope: 0.0036}, value: 0.0036, limit: 0.00392}
  not_checked: [{slope: }]
  sweeps: [{element: P3, vary: load A.flow, over: [400, 450, 4000]}]

min-diameter:
  given: &main {kind: gravity, role: main}
  site: *line
  passes:
    - {equivalent_diameter: 30 in}
    - {element: P1, change: {P1.diameter: 27}, value: 27 in, limit: 24 in}
    - {element: P2, change: {P2.below_debris_basin: yes}, value: 42 in, limit: 36 in}
  at_limit: [{equivalent_diameter: 24 in}, {equivalent_diameter: 36 in, below_debris_basin: yes}]
  fails:
    - {equivalent_diameter: 21 in}
    - {equivalent_diameter: 33 in, below_debris_basin: yes}
    - {element: P1, change: {P1.diameter: 21}, value: 21 in, limit: 24 in}
    - {element: P1, change: {P1: {diameter: 33, below_debris_basin: yes}}, value: 33 in, limit: 36 in}
    - {element: P2, change: {P1.below_debris_basin: yes, P2: {diameter: 33, below_debris_basin: no}}, limit: 36 in}
    - {element: P2, change: {P2: {diameter: 18, role: lateral}}, value: 18 in, limit: 24 in}
    - {element: P2, change: {P2: {diameter: 18, role: connector}}, value: 18 in, limit: 24 in}
    - {element: P1, change: {P1: {diameter: 18, role: lateral, angle: 0}}, value: 18 in, limit: 24 in}
  advises:
    - {element: P1, change: {P1: {diameter: 18, role: lateral}, P2.role: lateral}}
  not_checked: [{}]
  not_applicable:
    - {equivalent_diameter: 18 in, role: connector}
    - {element: P1, change: {A.kind: catch_basin, P1.diameter: 18}}
    - {element: P1, change: {P1: {diameter: 18, role: lateral}, P2.flow: 60}}
  sweeps:
    - {element: P1, vary: P1.diameter, over: [24, 21, 12, 2]}
    - {element: P2, change: {P1.below_debris_basin: yes}, vary: P2.diameter, over: [36, 33, 21, 2]}

debris-min-diameter:
  given: *main
  site: *line
  passes:
    - {equivalent_diameter: 54 in}
    - {element: P2, change: {P2: {debris: yes, diameter: 54}}, value: 54 in, limit: 48 in}
  at_limit: [{equivalent_diameter: 48 in, debris: yes}]
  fails:
    - {equivalent_diameter: 45 in, debris: yes}
    - {element: P2, change: {P2.debris: yes}, value: 42 in, limit: 48 in}
    - {element: P1, debris_expected: yes, value: 36 in, limit: 48 in}
    - {element: P2, change: {P1.debris: yes}, debris_expected: no, value: 42 in, limit: 48 in}
  not_checked: [{equivalent_diameter: 45 in}]
  not_applicable:
    - {equivalent_diameter: 24 in, debris_expected: no}
    - {element: P2, change: {P1.debris: yes, P2.below_debris_basin: yes}, debris_expected: no}
  sweeps: [{element: P2, change: {P1.debris: yes}, vary: P2.diameter, over: [48, 42, 18, 2]}]

tunnel-min-diameter:
  given: {tunnel: yes}
  # A box of 20 ft2 equals a circle of sqrt(80 / pi) = 5.046 ft, and one of 18 ft2 a circle of 4.787 ft.
  site: *line
  change: {P2: {tunnel: yes, diameter: null, shape: box, width: 4, height: 4.5}}
  passes:
    - {equivalent_diameter: 66 in}
    - {element: P2, change: {P2.height: 5}, value: 60.6 in, limit: 60 in}
  at_limit: [{equivalent_diameter: 60 in}]
  fails:
    - {equivalent_diameter: 57 in}
    - {element: P2, value: 57.4 in, limit: 60 in}
  not_checked: [{}]
  sweeps: [{element: P2, vary: P2.height, over: [5, 4.5, 0.5]}]

min-slope:
  given: *main
  site: *line
  passes:
    - {slope: 0.002}
    - {element: P2, change: {P2.invert_down: 101.7}, value: 0.0012, limit: 0.001}
  at_limit: [{slope: 0.10 %}]
  fails:
    - {slope: 0.0009}
    - {element: P2, change: {P2.invert_down: 101.8}, value: 0.0008, limit: 0.001}
  not_checked: [{}]
  sweeps: [{element: P2, vary: P2.invert_down, over: [100, 101.8, 102, 150]}]

debris-min-slope:
  given: *main
  site: *line
  change: {P1.debris: yes}
  passes:
    - {slope: 0.06}
    - {element: P1, change: {P1.invert_up: 113}, value: 0.055, limit: 0.05}
  at_limit: [{slope: 5 %, debris: yes}]
  fails:
    - {slope: 4 %, debris: yes}
    - {element: P1, change: {P1.invert_up: 111}, value: 0.045, limit: 0.05}
    - {element: P2, debris_expected: no, value: 0.008, limit: 0.05}
  not_checked: [{slope: 4 %}]
  sweeps: [{element: P1, vary: P1.invert_up, over: [113, 111, 102, 60]}]

tunnel-section:
  given: {tunnel: yes, downstream: {tunnel: yes}}
  site: *line
  change: {P1: {tunnel: yes, diameter: 66}, P2: {tunnel: yes, diameter: 72}}
  passes:
    - {to: {size_changes: no}}
    - {element: P1, change: {P1.diameter: 72}}
  fails:
    - {to: {size_changes: yes}}
    - {element: P1, says: at node B}
  not_checked: [{to: {}}]
  sweeps: [{element: P1, vary: P1.diameter, over: [72, 71, 6]}]

turn-at-structure:
  given: {access: yes, kind: manhole, inlet: {}, outlet: {}}
  site: *line
  passes:
    - {deflection: 0 deg}
    - {element: B, change: {P1.angle: 4}, value: 4 deg, limit: 6 deg}
  at_limit: [{deflection: 6 deg}]
  fails:
    - {deflection: 90 deg}
    - {element: B, change: {P1.angle: 35}, value: 35 deg, limit: 6 deg}
    - {element: B, change: {B.kind: catch_basin, P1.angle: 35}, value: 35 deg}
  not_checked: [{}]
  sweeps: [{element: B, vary: P1.angle, over: [5, 7, 90, 179]}]
