# An 18 in pipe flows full, or half full, at 59.44 sqrt(S) ft/s with n = 0.013 and 32.20 sqrt(S) with 0.024.
# Half of its area is 0.8836 ft2.
metal-pipe-velocity:
  site: &drain
    parameters: {pavement_depth: 10 in}
    nodes: [{id: A, rim: 110}, {id: B, rim: 108}, {id: OUT, kind: outfall}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 18, wall: 3, material: RCP, n: 0.013, length: 200, invert_up: 104, invert_down: 102, angle: 0}
      - {id: P2, from: B, to: OUT, diameter: 18, material: RCP, n: 0.013, length: 200, invert_up: 102, invert_down: 100}
    loads: [{name: lot, node: A, flow: 2}]
  change: {P2.material: CMP, P2.n: 0.024}
  given: {kind: gravity, is_culvert: no, material: CMP, velocity: 8 ft/s}
  passes: [{max_velocity: 14 ft/s}, {element: P2}]
  at_limit: [{max_velocity: 15 ft/s}]
  fails:
    - {max_velocity: 14 ft/s, velocity: 15.1 ft/s}
    - {element: P2, change: {P2.invert_down: 52, lot.flow: 14.22}, value: 16.1 ft/s}
  not_checked: [{}]
  not_applicable: [{material: HDPE}]
  sweeps: [{element: P2, vary: lot.flow, over: [2, 30, 300]}]

special-design:
  site: *drain
  given: {kind: gravity, is_culvert: no, velocity: 8 ft/s}
  passes: [{max_velocity: 9 ft/s}, {element: P2}]
  at_limit: [{max_velocity: 10 ft/s}]
  fails: [{max_velocity: 10.1 ft/s}, {element: P2, change: {P2.invert_down: 94, lot.flow: 10.5}, value: 11.89 ft/s}]
  not_checked: [{}]
  not_applicable: [{special_design: yes}]
  sweeps: [{element: P2, vary: lot.flow, over: [2, 20, 300]}]

max-slope:
  site: *drain
  given: &concrete {kind: gravity, is_culvert: no, material: RCP}
  passes: [{slope: 12 %, material: HDPE}, {element: P2}]
  at_limit: [{slope: 10 %}, {slope: 14 %, material: CMP}, {slope: 14 %, material: HDPE}]
  fails: [{slope: 14.1 %, material: CMP}, {element: P2, change: {P2.invert_down: 80}, value: 11 %, limit: 10 %}]
  not_checked: [{}, {slope: 12 %, material: wood}]
  sweeps: &steepened [{element: P2, vary: P2.invert_down, over: [100, 70, 10]}]

anchor-collars:
  site: *drain
  given: *concrete
  passes: [{slope: 9 %}, {element: P2}]
  at_limit: [{slope: 10 %}]
  fails: [{slope: 10.1 %}, {element: P2, change: {P2.invert_down: 80}}]
  not_checked: [{}]
  not_applicable: [{anchor_spacing: 20 ft}]
  sweeps: *steepened

rational-method:
  site: *drain
  given: {node: {outlets: [{closed: yes, kind: gravity, is_culvert: no}]}}
  passes: [{is_clark: no}, {element: A}]
  fails:
    - {is_clark: yes}
    - element: A
      change: &scs {loads: [{node: A, scs: {area: 5, curve_number: 80, length: 600, slope: 2 %, excess_depth: 1, duration: 10}}]}
  not_checked: [{}]
  sweeps: [{element: A, over: [{lot.flow: 3}, *scs]}]

basic.given-flow-too-low:
  site: *drain
  given: {system: storm, inlets: [], outlets: [{given_flow: 1 cfs}], inflow: 10 cfs}
  passes: [{outflow: 12 cfs}, {element: B, change: {P2.flow: 2.1}}]
  at_limit: [{outflow: 9.8 cfs}]
  advises:
    - {outflow: 9 cfs}
    # The peaks are 8.4 and 7.47 cfs. At A's time, 30.5 min, both areas give 2.9 x 4.17 = 12.1 cfs.
    - element: B
      change: &two_areas
        rainfall: {return_period: 25, idf: [[5, 8.3], [30, 4.2], [60, 2.8]]}
        loads:
          - {node: A, area: 5, runoff_coefficient: 0.4, inlet_time: 30}
          - {node: B, area: 1, runoff_coefficient: 0.9, inlet_time: 5}
        P1.flow: 8.4
        P2.flow: 11.5
  fails:
    - {outflow: 8.9 cfs}
    - {element: B, change: {P2.flow: 1.7}, value: 1.7 cfs, limit: 1.96 cfs}
    - {element: B, change: {<<: *two_areas, P2.flow: 10.7}}
    - {element: B, change: {<<: *two_areas, P1.flow: 20, P2.flow: 17.9}}
    - {element: B, change: {P1.flow: 8, P2.flow: 9, loads: [{node: B, flow: 3}]}}
  not_checked: [{}]
  sweeps: [{element: B, vary: P2.flow, over: [2, 1.7, 0]}]

rainfall-duration:
  site: *drain
  change:
    lot: {flow: null, area: 3, runoff_coefficient: 0.4, inlet_time: 12}
    rainfall: {return_period: 25, idf: [[10, 6.6], [30, 4]]}
  given: {inlet_time: 3 min}
  passes: [{shortest_rainfall: 0 min}, {element: A, value: 10 min, limit: 12 min}]
  at_limit: [{shortest_rainfall: 5 min}]
  fails: [{shortest_rainfall: 6 min}, {element: A, change: {lot.inlet_time: 7}, limit: 7 min}]
  not_checked: [{}]
  sweeps: [{element: A, vary: lot.inlet_time, over: [10, 9, 1]}]

restricted-outlet:
  site: *drain
  passes: [{element: OUT}]
  fails: [{element: OUT, change: {OUT.outlet_capacity: 1}}]
  not_checked: [{}]
  sweeps: [{element: OUT, over: [{lot.flow: 2}, {OUT.outlet_capacity: 1}]}]

runoff-coefficient:
  site: *drain
  change: {lot: {flow: null, area: 3, runoff_coefficient: 0.4, inlet_time: 10}}
  passes: [{runoff_coefficient: 0.05}, {element: A}]
  at_limit: [{runoff_coefficient: 0}]
  fails: [{runoff_coefficient: -0.1}, {element: A, change: {lot.runoff_coefficient: 0}}]
  not_checked: [{inlet_time: 10 min}]
  not_applicable: [{}]
  sweeps: [{element: A, vary: lot.runoff_coefficient, over: [0.4, 0]}]

min-diameter:
  site: *drain
  given: *concrete
  passes: [{height: 24 in}, {element: P1}]
  at_limit: [{height: 18 in}]
  fails:
    - {height: 15 in, is_culvert: yes, run_end: {to: {kind: manhole, outlets: [{closed: yes}]}}}
    - {element: P1, change: {P1.diameter: 15}}
  not_checked: [{}]
  sweeps: [{element: P1, vary: P1.diameter, over: [18, 4]}]

# Eq. 5.2 at 1 % and 2 % with n = 0.016: 1.8 cfs spreads 9.00 ft, and 0.5 cfs 5.57 ft.
undrawn-diameter:
  site: *drain
  change: {lot.lateral: {diameter: 24}}
  given: {has_lateral: yes, existing: no}
  passes: [{lateral_diameter: 24 in}, {element: A}]
  at_limit: [{lateral_diameter: 18 in}]
  fails: [{lateral_diameter: 15 in}, {element: A, change: {lot.lateral.diameter: 12}}]
  not_checked: [{}]
  sweeps: [{element: A, vary: lot.lateral.diameter, over: [18, 15, 2]}]

spread:
  site: &street
    parameters: {travel_lane_width: 12 ft}
    nodes:
      - id: I1
        kind: inlet
        rim: 110
        gutter: {slope: 1 %, cross_slope: 2 %, n: 0.016}
        opening: {type: curb, length: 10, height: 5}
      - {id: OUT, kind: outfall}
    pipes: [{id: P1, from: I1, to: OUT, diameter: 24, n: 0.013, length: 200, invert_up: 102, invert_down: 100}]
    loads: [{name: road, node: I1, flow: 0.5}]
  passes: [{spread: 7 ft, travel_lane_width: 12 ft, lane_width: 15 ft}, {element: I1, value: 5.57 ft, limit: 6 ft}]
  at_limit: [{spread: 6 ft, travel_lane_width: 12 ft}, {spread: 8 ft, travel_lane_width: 20 ft}]
  fails:
    - {spread: 8.1 ft}
    - {spread: 7 ft, travel_lane_width: 12 ft, allowable_spread: 10 ft, limit: 6 ft}
    - {spread: 5 ft, travel_lane_width: 12 ft, gutter_allowable_spread: 4 ft, limit: 4 ft}
    - {element: I1, change: {road.flow: 1.8}, value: 9.0 ft, limit: 6 ft}
  not_checked:
    - {spread: 3 ft}
    - {element: I1, change: {rainfall: {return_period: 10}}, says: 25-year}
    - {element: I1, travel_lane_width: 24 ft, says: one lane}
  sweeps: &wider [{element: I1, vary: road.flow, over: [0.5, 0.7, 10]}]

sag-approach-spread:
  site: *street
  change: {I1.sump: yes}
  given: {sump: yes, travel_lane_width: 12 ft}
  passes: [{approach_spread: 5 ft}, {element: I1, value: 5.57 ft}]
  at_limit: [{approach_spread: 6 ft}]
  fails: [{approach_spread: 6.1 ft}, {element: I1, change: {road.flow: 1.8}, value: 9.0 ft}]
  not_checked: [{}]
  sweeps: *wider

box-at-change:
  site: *drain
  change: {B.kind: point}
  given:
    access: no
    grade_change: 0 %
    loads: []
    inlets: [{closed: yes, kind: gravity, angle: 0 deg}]
    outlets: [{closed: yes, kind: gravity, is_culvert: no}]
    inlet: {material: RCP}
    outlet: {material: reinforced concrete}
  passes: [{}, {access: yes, grade_change: 2 %}, {element: B}]
  fails:
    - {grade_change: -0.2 %}
    - {outlet: {material: HDPE}}
    - {element: B, change: {lot: {node: B, lateral: {diameter: 18}}}}
    - {element: B, change: {P2.material: CMP}}
    - {element: B, change: {P2: {invert_up: 101, invert_down: 99}}}
  not_checked: [{outlet: {material: wood}}, {element: B, change: {P1.angle: null}}]
  sweeps: [{element: B, vary: P1.angle, over: [0, 1, 90]}]

access-at-change:
  site: *drain
  change: {P2.diameter: 24}
  given:
    size_changes: yes
    inlets: [{closed: yes, kind: gravity, angle: 0 deg}]
    outlets: [{closed: yes, kind: gravity, is_culvert: no}]
  passes: [{access: yes}, {element: B}]
  fails: [{access: no}, {element: B, change: {B.kind: junction}}]
  not_checked: [{}]
  not_applicable: [{access: no, grade_change: 1 %}]
  sweeps: [{element: B, vary: B.kind, over: [manhole, junction, point]}]

curved-drain:
  site: *drain
  given: {kind: gravity, is_culvert: no, largest_angle_point: 0 deg, plan_offset: 0 ft}
  passes: [{bend_angle: 0 deg}, {element: P1}]
  fails:
    - {bend_angle: 0 deg, plan_offset: 2 ft}
    - {element: P1, change: {P1: {diameter: 60, bend: {angle: 20, radius: 300}}}}
  not_checked: [{}]
  sweeps: [{element: P1, vary: P1.angle_points, over: [[], [2], [45]]}]

full-flow-velocity:
  site: *drain
  given: {kind: gravity, is_culvert: no, slope: 1 %}
  passes: [{full_flow_velocity: 2.8 ft/s}, {element: P2, value: 5.94 ft/s}]
  at_limit: [{full_flow_velocity: 2.5 ft/s}]
  fails: [{slope: 0 %}, {element: P2, change: {P2.invert_down: 101.68}, value: 2.38 ft/s}]
  not_checked: [{}]
  sweeps: &flattened [{element: P2, vary: P2.invert_down, over: [100, 101.9, 103]}]

min-slope:
  site: *drain
  given: *concrete
  passes: [{slope: 0.6 %}, {element: P2}]
  at_limit: [{slope: 0.5 %}, {slope: 0.5 %, material: HDPE}, {slope: 1 %, material: CMP}]
  fails: [{slope: 0.9 %, material: CMP}, {element: P2, change: {P2.invert_down: 101.2}, value: 0.4 %, limit: 0.5 %}]
  not_checked: [{}]
  sweeps: *flattened

max-velocity:
  site: *drain
  given: {kind: gravity, is_culvert: no, slope: 5 %, velocity: 9 ft/s, max_velocity: 9 ft/s}
  passes: [{full_flow_velocity: 19 ft/s}, {element: P2, value: 5.94 ft/s}]
  at_limit: [{full_flow_velocity: 20 ft/s}]
  fails:
    - {full_flow_velocity: 19 ft/s, max_velocity: 21 ft/s}
    - {element: P2, change: {P2.invert_down: 77.5}, value: 20.8 ft/s}
  not_checked: [{}]
  sweeps: *steepened

# The top of P1 is 4.25 ft below both rims.
min-cover:
  site: *drain
  given: *concrete
  passes: [{buried_cover: 25 in, wall: 3 in, pavement: 0 in}, {element: P1, value: 4.25 ft, limit: 34 in}]
  at_limit: [{buried_cover: 34 in, wall: 3 in, pavement_depth: 10 in}]
  fails: [{buried_cover: 23 in}, {element: P1, change: {B.rim: 106.5}, value: 2.75 ft}]
  not_checked:
    - {buried_cover: 5 ft, pavement_depth: 10 in}
    - {element: P1, change: {parameters.pavement_depth: null}, says: pavement}
    - {element: P1, change: {parameters.pavement_depth: 0.83 in}, says: too thin}
    - {element: P1, change: {B.rim: 1050}, says: unusually deep}
  sweeps: [{element: P1, vary: A.rim, over: [110, 108, 104]}]

access-spacing:
  site: *drain
  given: *concrete
  passes: [{equivalent_diameter: 18 in, access_spacing: 250 ft}, {element: P1}]
  at_limit:
    - {equivalent_diameter: 21 in, access_spacing: 300 ft}
    - {equivalent_diameter: 24 in, access_spacing: 400 ft}
    - {equivalent_diameter: 60 in, access_spacing: 400 ft}
    - {equivalent_diameter: 66 in, access_spacing: 500 ft}
  fails: [{equivalent_diameter: 96 in, access_spacing: 510 ft}, {element: P1, change: {B.kind: point}, value: 400 ft, limit: 300 ft}]
  advises: [{element: P1, change: {A.kind: inlet, B.kind: point, P1.entrance: 1}, value: 400 ft}]
  not_checked: [{}, {element: P1, change: {A: {x: 0, y: 0}, B: {x: 320, y: 0}}, says: reaches}]
  sweeps: [{element: P1, vary: P1.length, over: [300, 301, 5000]}]
