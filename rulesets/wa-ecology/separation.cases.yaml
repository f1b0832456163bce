# Every pipe here is 1.2 ft across the outside. At 120 ft the sewer's top is at 104.5 and its underside at 103.3.

water-parallel:
  given: &water {kind: water, existing: no}
  site:
    pipes: &pipes
      - {id: P1, from: A, to: B, diameter: 12, wall: 1.2 in, length: 300, invert_up: 104, invert_down: 102.5}
    utilities: &beside
      - {id: W1, kind: water, diameter: 12, wall: 1.2 in, beside: P1, offset: 13, invert: 107.2, invert_end: 105.7}
  passes: [{horizontal: 12 ft}, {element: P1, value: 11.8 ft}]
  at_limit: [{horizontal: 10 ft}]
  fails:
    - {horizontal: 9 ft, vertical: 17 in}
    - {horizontal: 4.9 ft, vertical: 5 ft, kind: reclaimed}
    - {element: P1, change: {utilities.1.offset: 6}, value: 4.8 ft, limit: 10 ft}
    - {element: P1, change: {utilities.1.offset: 11, utilities.1.invert: 106.5}, value: 9.8 ft}
  advises: [{horizontal: 5 ft, vertical: 18 in}, {element: P1, change: {utilities.1.offset: 11}}]
  not_checked: [{}, {element: P1, change: {utilities: null}, says: utilities}]
  not_applicable: [{horizontal: 2 ft, kind: gas}]
  sweeps: [{element: P1, vary: utilities.1.offset, over: [13, 11, 6, 0.5]}]

water-parallel-height:
  given: *water
  site: {pipes: *pipes, utilities: *beside}
  change: {utilities.1.offset: 8}
  passes: [{horizontal: 6 ft, vertical: 2 ft}, {element: P1, value: 2 ft}]
  at_limit: [{horizontal: 6 ft, vertical: 18 in}]
  fails:
    - {horizontal: 9 ft, vertical: 17 in, parallel_within: 0 ft}
    - {element: P1, change: {utilities.1.invert_end: 104.5}, value: 0.8 ft, limit: 1.5 ft}
  advises: [{element: P1, change: {utilities.1.offset: 13, utilities.1.invert_end: 104.5}}]
  not_checked: [{horizontal: 6 ft}]
  not_applicable: [{horizontal: 30 ft, vertical: 0 ft}]
  sweeps: [{element: P1, vary: utilities.1.invert, over: [107.2, 106.5, 104, 80]}]

water-crossing:
  given: {kind: water, existing: no, pipe: {kind: gravity}, encased: no, utility_encased: no, utility_above: yes}
  site: &crossed
    pipes: *pipes
    utilities: [{id: W1, kind: water, diameter: 12, wall: 1.2 in, crosses: P1, at: 120, invert: 106.5}]
  passes: [{vertical: 2 ft}, {element: P1, value: 1.9 ft}]
  at_limit: [{vertical: 18 in}]
  fails:
    - {vertical: 17 in}
    - {element: P1, change: {utilities.1.invert: 105.8}, value: 1.2 ft, limit: 1.5 ft}
    - {element: P1, change: {utilities.1.invert: 100.4}}
    - {element: P1, change: {utilities.1.invert: 104.4, P1.encasement: concrete}}
    - {element: P1, change: {utilities.1.invert: 105.8, P1: {encasement: concrete, encased_along: [[112, 140]]}}}
    - {element: P1, change: {utilities.1.invert: 105.8, P1.status: existing}}
    - {element: P1, change: {utilities.1.invert: 100.4, utilities.1.encased: yes, P1.kind: force_main}}
  advises:
    - {element: P1, change: {utilities.1.invert: 105.8, P1.encasement: concrete}}
    - {element: P1, change: {utilities.1.invert: 105.8, P1: {encasement: concrete, encased_along: [[111, 129]]}}}
    - {element: P1, change: {utilities.1.invert: 100.4, utilities.1.encased: yes}}
    - {element: P1, change: {utilities.1.invert: 105.8, P1: {kind: force_main, material: DIP}}}
  not_checked: [{}, {element: P1, change: {utilities: null}, says: utilities}]
  sweeps: [{element: P1, vary: utilities.1.invert, over: [106.5, 106, 104, 102, 80]}]

sewer-over-water:
  given: {kind: water, existing: no, pipe: {kind: gravity}, utility_above: no}
  site: *crossed
  change: {utilities.1.invert: 100.4}
  passes: [{clearance: 2 ft}, {element: P1, value: 1.8 ft}]
  at_limit: [{clearance: 18 in}]
  fails: [{clearance: 17 in}, {element: P1, change: {utilities.1.invert: 101.5}, value: 0.7 ft}]
  not_checked: [{}]
  not_applicable: [{clearance: 1 in, utility_above: yes}]
  sweeps: [{element: P1, vary: utilities.1.invert, over: [100.4, 101, 103]}]

force-main-crossing:
  given: {kind: water, existing: no, pipe: {kind: force_main}, vertical: 1 ft, clearance: 1 ft, utility_above: yes}
  site: *crossed
  change:
    P1: {kind: force_main, material: PVC, encasement: casing, encased_along: [[110, 130]]}
    utilities.1.invert: 105.8
  passes: [{encased_length: 10 ft}, {pipe: {kind: force_main, material: ductile iron}}, {element: P1}]
  fails:
    - {encased_length: 20 ft, utility_above: no}
    - {element: P1, change: {P1.encased_along: [[100, 128]]}}
    - {element: P1, change: {P1: {encasement: null, encased_along: null}}}
  not_checked: [{vertical: null}]
  not_applicable: [{vertical: 18 in}]
  sweeps: [{element: P1, vary: utilities.1.invert, over: [105.8, 104.2, 102, 80]}]

well-distance:
  given: {kind: well, existing: no}
  site:
    nodes: [{id: A, x: 0, y: 0}, {id: B, x: 300, y: 0}]
    pipes: *pipes
    utilities: [{id: Well 4, kind: well, path: [[150, 100.9]]}]
  passes: [{horizontal: 150 ft}, {element: P1, value: 100.3 ft}]
  at_limit: [{horizontal: 100 ft}]
  fails: [{horizontal: 99 ft}, {element: P1, change: {utilities.1.path: [[150, -70]]}, value: 69.4 ft, limit: 100 ft}]
  not_checked: [{}]
  sweeps: [{element: P1, vary: utilities.1.path, over: [[[150, 100.9]], [[150, 90]], [[340, 0]], [[150, 0]]]}]
