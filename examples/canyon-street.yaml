# An invented site with a street's catch basins, a trunk, a curved channel and a levee.
# It has one violation: the wall on the curve is too low.
format: 1
name: Canyon Street drain and channel
system: storm
units: us
ruleset: lacfcd
parameters: {sump_or_watercourse: yes, debris_expected: no, abrasive_flow: no}
rainfall: {return_period: 50}
nodes:
  - id: CB1
    kind: catch_basin
    rim: 521.6
    sump: no
    x: -70
    y: 745
    basin: &basin
      type: 1
      curb_face: 9 in
      opening: 14
      b: 38 in
      depression: 4
      depression_drop: 1 in
      capacity: 9
      street_slope: 1.5 %
      street: [{width: 20, depth_from: 0.67, depth_to: 0}]
  - {id: CB2, kind: catch_basin, rim: 521.0, sump: yes, x: -25, y: 745, basin: {<<: *basin, ponding_depth: 0.67}}
  - {id: MH1, rim: 526.0, x: 0, y: 950}
  - {id: MH2, rim: 521.5, x: 0, y: 700, length: 6}
  - {id: MH3, rim: 517.0, x: 0, y: 400, length: 6}
  - {id: HEAD, kind: junction, rim: 511.0, x: 0, y: 200, length: 15}
  - {id: BC, kind: point, rim: 508.5, x: 0, y: 50}
  - {id: EC, kind: point, rim: 507.5, x: 20, y: -55}
  - {id: WASH, kind: outfall, rim: 504.5, x: 110, y: -235, tailwater: 499.0}
pipes:
  - {id: K1, from: CB1, to: CB2, role: connector, diameter: 18, material: RCP, length: 45, invert_up: 518.2, invert_down: 517.3}
  - {id: K2, from: CB2, to: MH2, role: connector, diameter: 21, material: RCP, length: 51, invert_up: 516.6, invert_down: 512.5}
  - {id: T1, from: MH1, to: MH2, diameter: 48, material: RCP, length: 250, invert_up: 514.5, invert_down: 511.5}
  - {id: T2, from: MH2, to: MH3, diameter: 48, material: RCP, length: 300, invert_up: 511.4, invert_down: 507.8}
  - {id: T3, from: MH3, to: HEAD, diameter: 48, material: RCP, length: 200, invert_up: 507.7, invert_down: 505.3}
channels:
  - {id: C1, from: HEAD, to: BC, shape: rectangle, width: 6, height: 4.5, lining: concrete, length: 150, invert_up: 505.1, invert_down: 503.3, angle: 0}
  - id: C2
    from: BC
    to: EC
    shape: rectangle
    width: 6
    height: 3.25
    lining: concrete
    length: 110
    invert_up: 503.3
    invert_down: 502.0
    angle: 0
    bend: {angle: 27, radius: 150}
    easement: 25
    right_of_way_tangent: 15
  - {id: C3, from: EC, to: WASH, shape: rectangle, width: 6, height: 4.5, lining: concrete, length: 200, invert_up: 502.0, invert_down: 499.6}
levees:
  - id: L1
    lining: concrete
    velocity: 12
    curved: no
    length: 1500
    side_slope: 1.5
    cutoff_depth: 10
    thickness: 8
    bar_size: 4
    bar_spacing: 18
    weep_holes: yes
    end_return: 4
    scour_gage_sets: 2
loads:
  - {node: MH1, name: Upper canyon, flow: 120}
  - {node: CB1, name: West gutter, flow: 6}
  - {node: CB2, name: Low point, flow: 8}
