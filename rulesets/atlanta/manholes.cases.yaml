line-end:
  given: {terminal: yes, existing: no, outlet: {height: 8 in}}
  site: &line
    nodes: [{id: A, rim: 115.2}, {id: B}, {id: C}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 8, length: 120, invert_up: 104, invert_down: 103.4, angle: 0}
      - {id: P2, from: B, to: C, diameter: 8, length: 200, invert_up: 103.4, invert_down: 102.4}
  passes: [{access: yes}, {element: A}]
  fails:
    - {access: no, kind: point}
    - {element: A, change: {A.kind: cleanout}, says: cleanout}
    - {element: C, change: {C.kind: junction}, says: junction}
    - {element: B, change: {A.kind: lift_station, P1.kind: force_main, B.kind: junction}}
  not_checked: [{}]
  not_applicable:
    - {element: B}
    - {element: A, change: {A.kind: cleanout, P1.diameter: 6}}
    - {element: C, change: {C.kind: outfall}}
    - {element: C, change: {C.kind: junction, P2.diameter: 6}}
  sweeps: [{element: A, vary: A.kind, over: [manhole, cleanout, junction, point]}]

manhole-at-size-change:
  given: &joint
    kind: gravity
    role: main
    existing: no
    diameter: 12 in
    to: {access: no}
    downstream: {existing: no, height: 1 ft, full_area: 0.785 ft2, slope: 1 %, length: 100 ft}
  site: *line
  change: &buried {B.kind: junction}
  passes: [{height: 1 ft, full_area: 0.785 ft2}, {element: P1}]
  fails: [{height: 0.5 ft}, {element: P1, change: {P2.diameter: 10}, says: junction}]
  not_checked: [{}]
  not_applicable: [{element: P1, change: {B.kind: manhole, P2.diameter: 10}}]
  sweeps: [{element: P1, vary: P2.diameter, over: [8, 10, 6, 96]}]

manhole-at-grade-change:
  given: *joint
  site: *line
  change: *buried
  passes: [{slope: 1.01 %, length: 100 ft}, {element: P1}]
  fails:
    - {slope: 1.03 %, length: 100 ft, diameter: 30 in}
    - {element: P1, change: {P2.invert_down: 102.3}}
    - {element: P1, change: {P2: {invert_up: 102.4, invert_down: 101.4}}}
  advises: [{slope: 2 %, length: 100 ft, diameter: 36 in}]
  not_checked: [{}]
  sweeps: [{element: P1, vary: P2.invert_down, over: [102.4, 102.5, 120]}]

manhole-at-turn:
  given: *joint
  site: *line
  change: *buried
  passes: [{angle: 0.4 deg}, {element: P1}]
  fails: [{angle: 1 deg}, {element: P1, change: {P1.angle: 30}, says: "30"}]
  not_checked:
    - {}
    - {element: P1, change: {A: {x: 0, y: 0}, B: {x: 120, y: 0}, C: {x: 280, y: 120}}, says: agrees}
  sweeps: [{element: P1, vary: P1.angle, over: [0, 2, 179]}]

manhole-at-intersection:
  given: {access: no, existing: no, outlets: [{kind: gravity}], loads: []}
  site:
    nodes: [{id: B, kind: junction}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 8}
      - {id: P2, from: B, to: C, diameter: 8}
      - {id: S1, from: H, to: B, diameter: 6, role: lateral}
  passes: [{inlets: [{role: main}]}, {element: B}]
  fails:
    - {inlets: [{role: main}, {role: main}]}
    - {element: B, change: {S1.role: main}}
    - {element: B, change: {loads: [{node: B, population: 90, lateral: {diameter: 8}}]}}
  not_checked: [{inlets: [{role: main}, {}]}]
  sweeps: [{element: B, vary: S1.diameter, over: [6, 8, 48]}]

manhole-spacing:
  given: {kind: gravity, role: main, existing: no}
  site: *line
  passes: [{height: 8 in, access_spacing: 300 ft}, {element: P2, value: 200 ft, limit: 400 ft}]
  at_limit:
    - {height: 15 in, access_spacing: 400 ft}
    - {height: 16 in, access_spacing: 400 ft}
    - {height: 18 in, access_spacing: 500 ft}
  fails:
    - {height: 30 in, access_spacing: 501 ft}
    - {element: P2, change: {B.kind: junction, P2.length: 290}, value: 410 ft, limit: 400 ft}
  advises: [{height: 36 in, access_spacing: 600 ft}]
  not_checked: [{height: 8 in}, {element: P1, change: {A: {x: 0, y: 0}, B: {x: 420, y: 0}}, says: reaches},
                {element: P1, change: {A: {x: 0, y: 0}, B: {x: 420, y: 0}, P1.length: 395}, says: reaches}]
  sweeps: [{element: P2, vary: P2.length, over: [400, 401, 9000]}]

drop-connection:
  given: {kind: gravity, existing: no, to: {kind: manhole, existing: no, invert: 100 ft}, downstream: {existing: no}}
  site: *line
  change: {P1: {invert_up: 108, invert_down: 106.9}}
  passes: [{invert_down: 105 ft, drop_connection: outside}, {element: P1, change: {P1.drop_connection: inside}}]
  fails:
    - {invert_down: 103 ft}
    - {invert_down: 105 ft, drop_connection: none}
    - {element: P1, says: 3.5 ft}
    - {element: P1, change: {P1.invert_down: 106.4}}
    - {element: P1, change: {P1.status: existing}}
  advises: [{element: P1, change: {B.kind: outfall, P2: {from: C, to: B}}, says: 4.5 ft}]
  not_checked: [{}, {element: P1, change: {P2.invert_up: null}}]
  not_applicable: [{invert_down: 102.99 ft}]
  sweeps:
    - element: P1
      over: [{P1.drop_connection: outside}, {}, {P2: {invert_up: 60, invert_down: 59}}]

inside-drop-height:
  given: &inside
    existing: no
    drop_connection: inside
    to: {kind: manhole, existing: no, invert: 100 ft, outlets: [{}]}
    downstream: {existing: no}
  site: *line
  change: &dropped {P1: {invert_up: 130, invert_down: 106.9, drop_connection: inside}}
  passes: [{invert_down: 103.5 ft}, {element: P1, value: 3.5 ft}]
  at_limit: [{invert_down: 104 ft}]
  fails: [{invert_down: 104.1 ft}, {element: P1, change: {P1.invert_down: 108}, value: 4.6 ft, limit: 4 ft}]
  not_checked: [{}]
  not_applicable: [{invert_down: 108 ft, drop_connection: outside}]
  sweeps: [{element: P1, vary: P1.invert_down, over: [107.4, 107.41, 129]}]

inside-drop-size:
  given: *inside
  site: *line
  change: *dropped
  passes: [{diameter: 10 in}, {element: P1}]
  at_limit: [{diameter: 12 in}]
  fails: [{diameter: 15 in}, {element: P1, change: {P1.diameter: 15}, value: 15 in, limit: 12 in}]
  not_checked: [{}]
  sweeps: [{element: P1, vary: P1.diameter, over: [12, 14, 96]}]

rim-height:
  given:
    kind: manhole
    existing: no
    paved: no
    outlet: {has_ground: yes, crown_up: 101 ft, wall: 0.1 ft, cover_up: 6.9 ft}
  site: *line
  change: {A.extra: {paved: no}, P1: {wall: 1 in, ground: [[0, 112], [120, 110]]}}
  passes:
    - {rim: 111.5 ft}
    - {element: A, value: 3.2 ft}
    - {element: B, in_streets: no, change: {B.rim: 113.4}, value: 3.4 ft}
  at_limit: [{rim: 111 ft}]
  fails:
    - {rim: 108 ft}
    - {element: A, in_streets: yes, change: {A.rim: 112.5}, value: 0.5 ft, limit: 3 ft}
    - {element: B, in_streets: yes, change: {B.rim: 110.4, P1.extra: {traffic: no}, P2.extra: {traffic: no}}, value: 0.4 ft}
  not_checked:
    - {}
    - {element: A, change: {P1.ground: null, B.rim: 110}, says: surface}
    - {element: B, change: {B.rim: 110}, says: in_streets}
    - {element: A, change: {A.rim: 1152}, says: rim again}
  not_applicable: [{rim: 108 ft, paved: yes}, {element: B, in_streets: yes, change: {P1.extra: {traffic: no}}}]
  sweeps: [{element: A, vary: A.rim, over: [115, 114.9, 112, 100]}]

undrawn-drop:
  given: {has_lateral: yes, existing: no, node: {kind: manhole, invert: 100 ft}}
  site: *line
  change: {loads: [{name: Side, node: B, population: 90, lateral: {diameter: 8, invert: 105.9}}]}
  passes: [{lateral_invert: 102.9 ft}, {element: B, value: 2.5 ft}]
  at_limit: [{lateral_invert: 103 ft}]
  fails: [{lateral_invert: 104 ft}, {element: B, change: {Side.lateral.invert: 109.6}, value: 6.2 ft},
          {element: B, change: {Side.lateral: {invert: 109.6, status: existing}}}]
  not_checked: [{}]
  sweeps: [{element: B, vary: Side.lateral.invert, over: [105.9, 106.5, 140]}]

undrawn-intersection:
  given: {has_lateral: yes, lateral_diameter: 8 in, existing: no}
  site: *line
  change:
    {B.status: existing, P1.status: existing, P2.status: existing, loads: [{node: B, population: 90, lateral: {diameter: 8}}]}
  passes: [{element: B}]
  fails: [{element: B, change: {B.kind: junction}, says: junction}]
  not_checked: [{}]
  sweeps: [{element: B, vary: B.kind, over: [manhole, point]}]

rim-at-grade:
  given: {kind: manhole, existing: no, paved: yes, outlet: {has_ground: yes, crown_up: 101 ft, cover_up: 7 ft}}
  site: *line
  change: {A: {rim: 112.2, extra: {paved: yes}}, P1.ground: [[0, 112], [120, 110]]}
  passes: [{rim: 107.9 ft}, {element: A, value: 0.2 ft}]
  at_limit: [{rim: 108.5 ft}]
  fails: [{rim: 107.4 ft}, {element: A, change: {A.rim: 115}, value: 3 ft}]
  not_checked: [{}]
  not_applicable: [{element: A, change: {P1.ground: null}}]
  sweeps: [{element: A, vary: A.rim, over: [112, 112.6, 1120]}]
