manhole-spacing:
  given: {kind: gravity, role: main, turns_between_access: 0}
  # From A to O is 220 + 6 + 240 = 466 ft, with no way in at the junction.
  site: &line
    nodes: [{id: B, kind: junction, length: 6}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 36, n: 0.013, length: 220, slope: 0.01}
      - {id: P2, from: B, to: O, diameter: 36, n: 0.013, length: 240, slope: 0.02}
    loads: [{node: A, flow: 20}]
  passes:
    - {equivalent_diameter: 24 in, access_spacing: 250 ft, turns_between_access: 1}
    - {element: P1, change: {B.kind: manhole}, value: 220 ft, limit: 400 ft}
    - {element: P1, change: {P2.manholes: 1}, value: 346 ft, limit: 400 ft}
    - {element: P2, change: {P1.diameter: 48, P2.diameter: 48}, value: 466 ft, limit: 500 ft}
    - {element: P1, change: {A.kind: catch_basin, P1.diameter: 18}, value: 220 ft, limit: 300 ft}
  at_limit:
    - {equivalent_diameter: 27 in, access_spacing: 200 ft, turns_between_access: 2}
    - {equivalent_diameter: 30 in, access_spacing: 300 ft, turns_between_access: 5}
    - {equivalent_diameter: 33 in, access_spacing: 400 ft}
    - {equivalent_diameter: 42 in, access_spacing: 400 ft}
    - {equivalent_diameter: 45 in, access_spacing: 500 ft}
  fails:
    - {equivalent_diameter: 24 in, access_spacing: 331 ft}
    - {equivalent_diameter: 24 in, access_spacing: 310 ft, spacing_allowance: 0}
    - {element: P1, value: 466 ft, limit: 400 ft}
    - {element: P1, change: {P1.diameter: 30, P2.manholes: 1}, value: 346 ft, limit: 300 ft}
    - element: P2
      change: {B.kind: manhole, P2: {diameter: 24, bend: 20, angle_points: [4]}}
      value: 240 ft
      limit: 200 ft
    - {element: P1, change: {A.kind: catch_basin, P1: {diameter: 18, length: 450}}, value: 450 ft, limit: 300 ft}
  advises:
    - {equivalent_diameter: 24 in, access_spacing: 330 ft}
    - {element: P1, change: {P2.length: 200}, value: 426 ft, limit: 400 ft}
  not_checked: [{equivalent_diameter: 24 in}]
  sweeps:
    - {element: P1, vary: P2.length, over: [100, 200, 240, 50000]}
    - {element: P1, change: {P2.length: 150}, vary: P1.diameter, over: [36, 30, 6]}

manhole-at-flattening:
  given: {kind: gravity, manholes: 0, to: {access: no}, downstream: {slope: 2 %, manholes: 0}}
  site: *line
  passes:
    - {slope: 8 %}
    - {slope: 1 %}
    - {element: P1, change: {P1.slope: 0.11}, value: 9 %, limit: 10 %}
  at_limit: [{slope: 12 %}]
  fails:
    - {slope: 13 %}
    - {element: P1, change: {P1.slope: 0.15}, value: 13 %, limit: 10 %}
    - {element: P1, change: {P1: {slope: 0.15, manholes: 1}}}  # 110 ft from the break
  advises:
    - {slope: 13 %, manholes: 1}
    - {element: P1, change: {P1.slope: 0.15, P2.length: 20}}
  not_checked: [{}]
  not_applicable:
    - {slope: 13 %, to: {access: yes}}
    - {element: P1, change: {P1.slope: 0.15, B.kind: manhole}}
  sweeps:
    - {element: P1, vary: P1.slope, over: [0.11, 0.13, 0.9]}
    - {element: P1, vary: P2.slope, over: [0.02, -0.1, -0.9]}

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
  site: *line
  change: {P2.diameter: 33}
  passes:
    - {to: {access: yes}}
    - {element: P1, change: {B.kind: manhole}}
  fails:
    - {to: {access: no}}
    - {element: P1, says: at node B}
  not_checked: [{to: {}}]
  sweeps:
    - {element: P1, over: [{B.kind: manhole}, {P2.length: 20}, {P2.length: 200}, {P2.diameter: 4}, {P2.slope: 0.9}]}

manhole-wall-angle:
  given:
    kind: manhole
    inlet: {closed: yes, supercritical_down: no, full_velocity: 10 ft/s}
    outlet: &fast {closed: yes, supercritical_up: no, full_velocity: 20 ft/s}
  # 150 cfs fills 36 in at 21.2 ft/s. Each wall steps out 3 in: atan(0.25 / 2) = 7.13 deg.
  site: *line
  change: {B: {kind: manhole, length: 2}, P2.diameter: 42, load A.flow: 150}
  passes:
    - {wall_angle: 2 deg}
    - {wall_angle: 9 deg, outlet: {<<: *fast, full_velocity: 19 ft/s}}
    - {element: B, change: {B.length: 4}, value: 3.58 deg, limit: 5.75 deg}
  at_limit: [{wall_angle: 5.75 deg}]
  fails:
    - {wall_angle: 6 deg}
    - {wall_angle: 6 deg, outlet: {closed: yes, supercritical_up: yes}}
    - {element: B, value: 7.13 deg, limit: 5.75 deg}
  not_checked: [{}]
  sweeps:
    - {element: B, vary: B.length, over: [4, 2, 0]}
    - element: B
      change:
        pipes:
          - {id: P1, from: A, to: B, diameter: 36, n: 0.013, length: 220, slope: 0.01}
          - {id: P2, from: B, to: O, diameter: 42, n: 0.013, length: 240, slope: 0.02}
          - {id: L, from: E, to: B, role: lateral, diameter: 42, flow: 5}
      over: [{B.length: 4}, {B.length: 2}, {L.flow: 200}]
    - {element: B, change: {B.length: 4}, vary: P2.diameter, over: [42, 48, 144]}

pressure-manhole:
  # Flowing full, Sf = (6 / 226.2)^2 = 0.000704, so B stands at 110 + 600 x 0.000704 = 110.42.
  site: &drowned
    nodes: [{id: A, rim: 115}, {id: B, rim: 108}, {id: O, kind: outfall, rim: 112, tailwater: 110}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 24, n: 0.013, length: 300, invert_up: 102, invert_down: 101.5}
      - {id: P2, from: B, to: O, diameter: 24, n: 0.013, length: 600, invert_up: 101.5, invert_down: 100}
    loads: [{node: A, flow: 6}]
  passes:
    - {water_above_rim: 0.5 ft}
    - {element: B, change: {B.rim: 110}, value: 0.42 ft, limit: 1 ft, within: 0.05 ft}
    # One manhole along P2 stands 300 ft up, at 110.21, and its cover is midway between the rims.
    - {element: P2, change: {P2.manholes: 1}, value: 0.21 ft, limit: 1 ft, within: 0.05 ft}
  at_limit: [{water_above_rim: 1 ft}]
  fails:
    - {water_above_rim: 1.01 ft}
    - {element: B, value: 2.42 ft, limit: 1 ft, within: 0.05 ft}
    - {element: P2, change: {P2.manholes: 1, O.rim: 109}, value: 1.71 ft, limit: 1 ft, within: 0.05 ft}
  not_checked: [{}]
  not_applicable:
    - {water_above_rim: 5 ft, pressure_cover: yes}
    - {element: B, change: {B.pressure_cover: yes}}
  sweeps:
    - {element: B, vary: O.tailwater, over: [101, 110, 500]}
    - {element: P2, change: {P2.manholes: 2, O.tailwater: 101}, vary: load A.flow, over: [6, 40, 2000]}

safety-ledge:
  site: *drowned
  passes:
    - {depth: 19.9 ft}
    - {element: B, change: {B.rim: 121}, value: 19.5 ft, limit: 20 ft}
    # The ground is 21.5 ft above the invert at B and 12 ft at O.
    - {element: P2, change: {B.rim: 123, P2.manholes: 1}, value: 16.75 ft, limit: 20 ft}
  at_limit: [{depth: 20 ft}]
  fails:
    - {depth: 25 ft}
    - {element: B, change: {B.rim: 123}, value: 21.5 ft, limit: 20 ft}
    - {element: P2, change: {B.rim: 123, P2.manholes: 9}, value: 20.55 ft, limit: 20 ft}
  not_checked: [{}]
  not_applicable:
    - {depth: 25 ft, safety_ledge: yes}
    - {element: B, change: {B: {rim: 123, safety_ledge: yes}}}
  sweeps:
    - {element: B, vary: B.rim, over: [121, 121.5, 900]}
    - {element: P2, change: {P2.manholes: 1}, vary: B.rim, over: [121, 130, 900]}
