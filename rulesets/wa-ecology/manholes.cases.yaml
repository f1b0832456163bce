line-end:
  given: {terminal: yes, existing: no, outlet: {kind: gravity, role: main, diameter: 8 in}}
  site: &line
    nodes: [{id: A, diameter: 48}, {id: B, diameter: 48}, {id: C, diameter: 48}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 8, length: 120, invert_up: 104, invert_down: 103.4, angle: 0}
      - {id: P2, from: B, to: C, diameter: 8, length: 200, invert_up: 103.4, invert_down: 102.4}
  passes: [{access: yes}, {element: A}, {element: A, change: {A: {kind: cleanout, diameter: null}}}]
  fails:
    - {access: no, kind: point}
    - {element: A, change: {A: {kind: cleanout, diameter: null}, P1.diameter: 10}, says: 10 in}
  not_checked: [{}]
  not_applicable: [{element: B}]
  sweeps: [{element: A, over: [{}, {A.kind: junction}, {A.kind: point}, {A.kind: cleanout, P1.diameter: 48}]}]

combined-sewer:
  site: *line
  passes: [{element: B}]
  fails: [{element: B, change: {B.kind: catch_basin}}, {element: A, change: {A.kind: inlet}}]
  not_checked: [{existing: no}]
  not_applicable: [{element: B, change: {B: {kind: inlet, status: existing}}}]
  sweeps: [{element: B, vary: B.kind, over: [manhole, inlet, catch_basin]}]

line-outlet:
  site: *line
  passes: [{element: C}]
  fails: [{element: C, change: {C: {kind: junction, diameter: null}}, says: stops at a junction}]
  not_checked: [{existing: no, outlets: [], inlets: [{}], access: no}]
  not_applicable: [{element: B}]
  sweeps: [{element: C, over: [{}, {C.kind: junction}, {C.kind: point}, {C.kind: cleanout}]}]

cleanout-distance:
  given: {kind: cleanout, terminal: yes, existing: no}
  site: *line
  change: {A: {kind: cleanout, diameter: null}}
  passes: [{element: A, value: 120 ft}]
  at_limit: [{outlet: {kind: gravity, role: main, access_spacing: 150 ft}}]
  fails:
    - {outlet: {kind: gravity, role: main, access_spacing: 151 ft}}
    - {element: A, change: {B: {kind: junction, diameter: null}}, value: 320 ft, limit: 150 ft}
  not_checked: [{outlet: {kind: gravity, role: main}}]
  sweeps: [{element: A, vary: P1.length, over: [120, 151, 5000]}]

manhole-at-size-change:
  given: &joint
    kind: gravity
    role: main
    existing: no
    to: {access: no}
    downstream: {existing: no, height: 1 ft, full_area: 0.785 ft2, slope: 1 %, length: 100 ft}
  site: *line
  change: &buried {B: {kind: junction, diameter: null}}
  passes: [{height: 1 ft, full_area: 0.785 ft2}, {element: P1}]
  fails:
    - {height: 0.5 ft}
    - {element: P1, change: {P2.diameter: 10}, says: junction}
    - {element: P1, change: {P1.status: existing, P2.diameter: 10}}
  not_checked: [{}]
  not_applicable: [{element: P1, change: {B.kind: manhole, P2.diameter: 10}}]
  sweeps: [{element: P1, vary: P2.diameter, over: [8, 10, 6, 96]}]

manhole-at-grade-change:
  given: *joint
  site: *line
  change: *buried
  passes: [{slope: 1.01 %, length: 100 ft}, {element: P1}, {element: P1, change: {P2.invert_down: 102.39}}]
  fails:
    - {slope: 1.03 %, length: 100 ft}
    - {element: P1, change: {P2.invert_down: 102.3}}
    - {element: P1, change: {P2: {invert_up: 102.4, invert_down: 101.4}}}
  not_checked: [{}]
  sweeps: [{element: P1, vary: P2.invert_down, over: [102.4, 102.5, 103.4, 120]}]

manhole-at-turn:
  given: *joint
  site: *line
  change: *buried
  passes: [{angle: 0.4 deg}, {element: P1}]
  fails: [{angle: 1 deg}, {element: P1, change: {P1.angle: 30}, says: "30"}]
  not_checked: [{}, {element: P1, change: {A: {x: 0, y: 0}, B: {x: 120, y: 0}, C: {x: 280, y: 120}}, says: x and y}]
  sweeps: [{element: P1, vary: P1.angle, over: [0, 2, 90, 179]}]

manhole-at-intersection:
  given: {access: no, existing: no, outlets: [{kind: gravity}], loads: []}
  site:
    nodes: [{id: B, kind: junction}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 8}
      - {id: P2, from: B, to: C, diameter: 8}
      - {id: S1, from: H, to: B, diameter: 6, role: lateral}
    loads: [{node: H, name: House, dwelling_units: 1}]
  passes: [{inlets: [{role: main}]}, {element: B}]
  fails: [{inlets: [{role: main}, {role: main}]}, {element: B, change: {S1.role: main}},
          {element: B, change: {loads: [{node: H, population: 3}, {node: B, population: 7, lateral: {diameter: 8}}]}},
          {element: A, change: {A.kind: cleanout, loads: [{node: A, population: 7, lateral: {diameter: 6}}]}}]
  not_checked: [{inlets: [{role: main}, {}]}]
  sweeps: [{element: B, vary: House.dwelling_units, over: [2, 3, 500]}]

manhole-spacing:
  given: &main {kind: gravity, role: main, existing: no}
  site: *line
  passes: [{diameter: 8 in, access_spacing: 300 ft}, {element: P2, value: 200 ft, limit: 400 ft}]
  at_limit:
    - {diameter: 15 in, access_spacing: 400 ft}
    - {diameter: 16 in, access_spacing: 400 ft}
    - {diameter: 18 in, access_spacing: 500 ft}
  fails:
    - {diameter: 30 in, access_spacing: 501 ft}
    - {element: P2, change: {P2.length: 420}, value: 420 ft}
    - {element: P2, change: {P2.length: 300, B: {kind: cleanout, diameter: null}}, value: 420 ft}
  advises:
    - {diameter: 36 in, access_spacing: 600 ft}
    - {element: P2, change: {P2.length: 399, B: {x: 0, y: 0}, C: {x: 425, y: 0}}, value: 425 ft}
  not_checked: [{}]
  sweeps: [{element: P2, vary: P2.length, over: [200, 401, 50000]}]

drop-connection:
  given: {kind: gravity, existing: no, invert_down: 102 ft, to: {kind: manhole, invert: 100 ft}}
  site: *line
  change: &dropped
    P1: {drop_connection: outside, drop_diameter: 8}
    P2: {invert_up: 100.9, invert_down: 99.9}
  passes: [{drop_connection: outside}, {drop_connection: inside}, {element: P1}]
  fails:
    - {}
    - {drop_connection: none}
    - {element: P1, change: {P1: {drop_connection: null, drop_diameter: null}}, says: 2.5 ft}
    - {element: P1, change: {P1: {drop_connection: null, drop_diameter: null, status: existing}}}
  not_checked: [{invert_down: null}]
  not_applicable:
    - {invert_down: 101.99 ft}
    - {element: P1, change: {P1: {drop_connection: null, drop_diameter: null, status: existing}, P2.status: existing}}
  sweeps:
    - element: P1
      over: [{}, {P1: {drop_connection: none, drop_diameter: null}}, {P1: {drop_connection: null, drop_diameter: null}}]

undrawn-drop:
  given: {has_lateral: yes, existing: no, node: {kind: manhole, invert: 100 ft}}
  site: *line
  change: {loads: [{node: B, name: House, population: 3, lateral: {invert: 104.1}}]}
  passes: [{lateral_invert: 101.99 ft}, {element: B, value: 0.7 ft}]
  at_limit: [{lateral_invert: 102 ft}]
  fails: [{lateral_invert: 102.1 ft}, {element: B, change: {House.lateral.invert: 106.5}, value: 3.1 ft}]
  not_checked: [{}]
  sweeps: [{element: B, vary: House.lateral.invert, over: [104.1, 105.5, 150]}]

drop-diameter:
  given: {drop_connection: outside, diameter: 10 in, existing: no}
  site: *line
  change: *dropped
  passes: [{drop_diameter: 12 in}, {element: P1}]
  at_limit: [{drop_diameter: 10 in}]
  fails: [{drop_diameter: 8 in}, {element: P1, change: {P1.drop_diameter: 6}, limit: 8 in},
          {element: P1, change: {P1: {drop_connection: null, drop_diameter: 6}}}]
  not_checked: [{}]
  sweeps: [{element: P1, vary: P1.drop_diameter, over: [8, 6, 1]}]

inside-drop-clearance:
  given: {drop_connection: inside, existing: no, to: {kind: manhole, diameter: 60 in}}
  site: *line
  change: {P1: {drop_connection: inside, drop_diameter: 8}, P2: {invert_up: 100.9, invert_down: 99.9}, B.diameter: 60}
  passes: [{drop_diameter: 8 in}, {element: P1, value: 52 in}]
  at_limit: [{drop_diameter: 12 in}]
  fails: [{drop_diameter: 15 in}, {element: P1, change: {B.diameter: 48}, value: 40 in},
          {element: P2, change: {P2: {drop_connection: inside, drop_diameter: 8}, C.kind: outfall}, value: 40 in}]
  advises: [{drop_diameter: 8 in, to: {kind: manhole, diameter: 60 in, inlets: [&inside {drop_connection: inside, drop_diameter: 8 in}, *inside]}}]
  not_checked: [{}]
  sweeps: [{element: P1, vary: B.diameter, over: [60, 54, 24]}]

manhole-diameter:
  given: {kind: manhole, existing: no}
  site: *line
  passes: [{diameter: 60 in}, {element: B}]
  at_limit: [{diameter: 48 in}]
  fails: [{diameter: 47 in}, {element: B, change: {B.diameter: 42}, limit: 48 in}]
  advises: [{element: C, change: {C: {kind: outfall, diameter: 42}}}]
  not_checked: [{}]
  not_applicable: [{element: B, change: {B: {diameter: 42, status: existing}}}]
  sweeps: [{element: B, vary: B.diameter, over: [48, 42, 24]}]

large-manhole-diameter:
  given: {kind: manhole, existing: no, inlets: [{height: 27 in, width: 27 in}]}
  site: *line
  change: {P1.diameter: 27, P2.diameter: 27, B.diameter: 60}
  passes: [{diameter: 60 in}, {element: B}]
  at_limit: [{diameter: 54 in}]
  fails: [{diameter: 48 in}, {element: B, change: {B.diameter: 48}, limit: 54 in},
          {element: A, change: {loads: [{node: A, population: 900, lateral: {diameter: 27}}]}, limit: 54 in}]
  not_checked: [{}]
  not_applicable: [{element: B, change: {P1.diameter: 24}}]
  sweeps: [{element: B, vary: B.diameter, over: [60, 48, 30]}]
