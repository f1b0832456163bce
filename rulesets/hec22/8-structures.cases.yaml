access-spacing:
  given: {kind: gravity}
  site: &line
    nodes:
      - {id: A, rim: 110, diameter: 48}
      - {id: B, rim: 109, diameter: 60}
      - {id: O, kind: outfall}
    pipes:
      - {id: P1, from: A, to: B, diameter: 24, n: 0.013, length: 200, invert_up: 103, invert_down: 102}
      - {id: P2, from: B, to: O, diameter: 24, n: 0.013, length: 200, invert_up: 102, invert_down: 101}
    loads: [{node: A, flow: 6}]
  passes:
    - {equivalent_diameter: 8 in, access_spacing: 299 ft}
    - {element: P1, value: 200 ft, limit: 300 ft}
  at_limit:
    - {equivalent_diameter: 24 in, access_spacing: 300 ft}
    - {equivalent_diameter: 26 in, access_spacing: 300 ft}
    - {equivalent_diameter: 27 in, access_spacing: 400 ft}
    - {equivalent_diameter: 39 in, access_spacing: 400 ft}
    - {equivalent_diameter: 42 in, access_spacing: 500 ft}
    - {equivalent_diameter: 57 in, access_spacing: 500 ft}
    - {equivalent_diameter: 60 in, access_spacing: 1000 ft}
    - {equivalent_diameter: 96 in, access_spacing: 1000 ft}
  fails:
    - {equivalent_diameter: 8 in, access_spacing: 301 ft}
    - {element: P1, change: {B.kind: junction}, value: 400 ft, limit: 300 ft}
  not_checked: [{equivalent_diameter: 24 in}]
  sweeps: [{element: P1, vary: P1.length, over: [200, 301, 50000]}]

access-at-change:
  given: &through
    {inlets: [{closed: yes, kind: gravity}], outlets: [{closed: yes, kind: gravity}], loads: []}
  site: *line
  passes:
    - {size_changes: yes, access: yes}
    - {element: B, change: {P2.diameter: 30}}
  fails:
    - {size_changes: yes, access: no}
    - {element: B, change: {B.kind: junction, P2.diameter: 30}, says: changes size}
    - {element: B, change: {B.kind: point, P1.angle: 10}, says: turns}
    - {element: B, change: {B.kind: point, P2.invert_down: 100}, says: changes grade}
    - element: B
      change: {B.kind: junction, loads: [{node: A, flow: 6}, {node: B, flow: 1, lateral: {diameter: 18}}]}
      says: is joined by another
  not_applicable: [{element: B, change: {B.kind: point}}]
  not_checked: [{access: no}]
  sweeps:
    - element: B
      change: {P1.angle: 10}
      over: [{}, {B.kind: point}, {B.kind: point, P1.angle: 170}]

access-hole-depth:
  given: &hole {kind: manhole, outlets: [{closed: yes, kind: gravity}]}
  site: *line
  passes: [{depth: 8 ft}, {element: B, value: 7 ft}]
  at_limit: [{depth: 5 ft}, {depth: 13 ft}]
  fails:
    - {depth: 4.9 ft}
    - {element: B, change: {B.rim: 115.5}, value: 13.5 ft, limit: 13 ft}
  not_applicable: [{element: B, change: {B: {kind: inlet, rim: 106}}}]
  not_checked: [{}]
  sweeps:
    - {element: B, vary: B.rim, over: [109, 115.1, 900]}
    - {element: B, vary: B.rim, over: [109, 106.9, 102.5]}

access-hole-diameter:
  given: *hole
  site: *line
  passes: [{diameter: 60 in}, {element: B, value: 60 in, limit: 48 in}]
  at_limit: [{diameter: 48 in}]
  fails: [{diameter: 47 in}, {element: B, change: {B.diameter: 36}, value: 36 in}]
  not_checked: [{}]
  sweeps: [{element: B, vary: B.diameter, over: [60, 42, 8]}]

transition-taper:
  given:
    access: no
    size_changes: yes
    inlets: [{closed: yes, kind: gravity, velocity_down: 8 ft/s}]
    outlets: [{closed: yes, kind: gravity, velocity_up: 6 ft/s}]
  site: *line
  # Each wall steps out by (36 - 24) / 2 = 6 in: atan(0.5 / 4) = 7.13 and atan(0.5 / 2) = 14.04 degrees.
  change: {B: {kind: junction, length: 4}, P2.diameter: 36}
  passes: [{wall_angle: 8 deg}, {element: B, value: 7.13 deg, limit: 11.31 deg}]
  at_limit: [{wall_angle: 11.31 deg}]
  fails:
    - {wall_angle: 8 deg, inlets: [{closed: yes, kind: gravity, velocity_down: 20 ft/s}], limit: 5.711 deg}
    - {element: B, change: {B.length: 2}, value: 14.04 deg, limit: 11.31 deg}
  not_checked: [{}]
  sweeps: [{element: B, vary: B.length, over: [4, 2.4, 0]}]

siphon-rise:
  given: {kind: gravity}
  site: *line
  passes: [{slope: -10 %}, {element: P2, change: {P2.invert_down: 122}, value: 10 %}]
  at_limit: [{slope: -15 %}]
  fails: [{slope: -16 %}, {element: P2, change: {P2.invert_down: 142}, value: 20 %, limit: 15 %}]
  not_applicable: [{element: P2}]
  not_checked: [{}]
  sweeps: [{element: P2, vary: P2.invert_down, over: [103, 133, 290]}]
