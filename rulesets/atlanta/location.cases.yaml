# Every pipe here is 1.2 ft across the outside. The sewer's top is at 105.1 upstream and 103.6 downstream.
# At 120 ft it is at 104.5, and its underside at 103.3.

water-parallel:
  given: &water {kind: water, existing: no}
  site:
    pipes: &pipes
      - {id: P1, from: A, to: B, diameter: 12, wall: 1.2 in, length: 300, invert_up: 104, invert_down: 102.5}
    utilities: [{id: W1, kind: water, diameter: 12, wall: 1.2 in, beside: P1, offset: 13}]
  passes: [{horizontal: 12 ft}, {element: P1, value: 11.8 ft}]
  at_limit: [{horizontal: 10 ft}]
  fails: [{horizontal: 9 ft}, {element: P1, change: {utilities.1.offset: 11}, value: 9.8 ft, limit: 10 ft}]
  not_checked: [{}, {element: P1, change: {utilities: null}, says: utilities}]
  not_applicable: [{horizontal: 2 ft, kind: gas}]
  sweeps: [{element: P1, vary: utilities.1.offset, over: [13, 11, 0.5]}]

water-crossing:
  given: *water
  site:
    pipes: *pipes
    utilities: [{id: W1, kind: water, diameter: 12, wall: 1.2 in, crosses: P1, at: 120, invert: 106.5}]
  passes:
    - {clearance: 2 ft}
    - {element: P1, value: 1.9 ft}
    - {element: P1, change: {utilities.1.invert: 100.4}, value: 1.8 ft}
  at_limit: [{clearance: 18 in}]
  fails:
    - {clearance: 17 in}
    - {element: P1, change: {utilities.1.invert: 105.8}, value: 1.2 ft, limit: 1.5 ft}
    - {element: P1, change: {utilities.1.invert: 101.5}, value: 0.7 ft}
  not_checked: [{}, {element: P1, change: {utilities: null}, says: utilities}]
  sweeps: [{element: P1, vary: utilities.1.invert, over: [106.5, 106, 103.4, 101]}]

well-distance:
  given: {kind: well, existing: no}
  site:
    nodes: [{id: A, x: 0, y: 0}, {id: B, x: 300, y: 0}]
    pipes: *pipes
    utilities: [{id: W1, kind: well, path: [[100, 80, 110]]}]
  passes: [{horizontal: 60 ft, well_distance: 50 ft}, {element: P1, well_distance: 15 ft, change: {W1.path: [[100, 20, 110]]}}]
  at_limit: [{horizontal: 10 ft, well_distance: 5 ft}, {horizontal: 50 ft, well_distance: 50 ft}]
  fails:
    - {horizontal: 9 ft}
    - {element: P1, well_distance: 100 ft, value: 79.4 ft, limit: 100 ft}
    - {element: P1, change: {W1.path: [[100, 5, 110]]}, value: 4.4 ft, limit: 10 ft}
  not_checked: [{horizontal: 20 ft}, {element: P1, change: {W1.path: [[100, 20, 110]]}, says: well_distance}]
  not_applicable: [{horizontal: 2 ft, kind: water}]
  sweeps: [{element: P1, vary: W1.path, change: {parameters: {well_distance: 15 ft}}, over: [[[100, 20, 110]], [[100, 12, 110]], [[100, 2, 110]]]}]

min-cover:
  given: {kind: gravity, role: main, closed: yes, existing: no, has_ground: yes}
  site:
    nodes: [{id: A, rim: 112}, {id: B, rim: 110}]
    pipes: *pipes
  change: {P1.ground: [[0, 112], [120, 109], [300, 110]]}
  passes:
    - {cover: 6 ft}
    - {element: P1, in_streets: no, value: 4.5 ft, limit: 3 ft}
    - {element: P1, in_streets: yes, change: {P1.extra: {traffic: no}}, limit: 3 ft}
    - {element: P1, in_streets: yes, change: {P1.ground: null}, value: 6.4 ft, limit: 6 ft}
    - {element: P1, in_streets: no, change: {P1.ground: null, B.rim: 109.7}, value: 6.1 ft}
  at_limit: [{cover: 3 ft, traffic: no}, {cover: 6 ft, traffic: yes}]
  fails:
    - {cover: 2.9 ft}
    - {cover: 5.9 ft, traffic: yes}
    - {element: P1, in_streets: yes, value: 4.5 ft, limit: 6 ft, says: station 120 ft}
    - {element: P1, in_streets: no, change: {P1.extra: {traffic: yes}}, limit: 6 ft}
    - {element: P1, in_streets: no, change: {A.extra: {paved: yes}}, limit: 6 ft}
    - {element: P1, change: {B.extra: {paved: yes}}, limit: 6 ft}
    - {element: P1, in_streets: no, change: {P1.ground: null, B.rim: 106}, value: 2.4 ft, limit: 3 ft}
    - {element: P1, in_streets: yes, change: {P1.ground: [[0, 112], [120, 109]]}}
  advises: [{element: P1, in_streets: yes, change: {P1: {diameter: 6, role: lateral}}, value: 5 ft, says: should be}]
  not_checked:
    - {traffic: yes}
    - {element: P1, says: in_streets}
    - {element: P1, in_streets: no, change: {P1.ground: null, B.rim: 108}, says: surface}
    - {element: P1, in_streets: yes, change: {P1.ground: null, B.rim: 1080}, says: unusually deep}
    - {element: P1, in_streets: yes, change: {P1.ground: null, A.rim: 1012, B.rim: 1010}, says: unusually deep}
  not_applicable: [{element: P1, in_streets: yes, change: {P1.status: existing}}]
  sweeps:
    - element: P1
      over:
        - {P1.extra: {traffic: no}}
        - {P1.extra: {traffic: yes}}
        - {P1.ground: [[0, 112], [120, 107], [300, 110]]}
        - {P1.ground: [[0, 112], [120, 60], [300, 110]]}

street-end-cover:
  given: {kind: gravity, role: main, closed: yes, existing: no, traffic: no, from: {paved: yes}, to: {paved: yes}}
  site:
    nodes: [{id: A, rim: 109}, {id: B, rim: 110, extra: {paved: yes}}]
    pipes: *pipes
  change: {P1.extra: {traffic: no}}
  passes: [{cover_up: 7 ft, cover_down: 5 ft, to: {paved: no}}, {element: P1, in_streets: yes, value: 6.4 ft}]
  at_limit: [{cover_up: 6 ft, cover_down: 7 ft}]
  fails:
    - {cover_up: 7 ft, cover_down: 5.9 ft}
    - {element: P1, change: {B.rim: 108}, value: 4.4 ft}
    - {element: P1, change: {A.extra: {paved: yes}}, value: 3.9 ft}
    - {element: P1, in_streets: yes, change: {B: {kind: outfall, rim: 108, extra: null}}, value: 4.4 ft}
  not_checked: [{}]
  not_applicable: [{traffic: yes}, {element: P1, in_streets: yes, change: {B.extra: null}}]
  sweeps: [{element: P1, vary: B.rim, over: [110, 109.5, 90]}]
