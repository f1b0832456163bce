# HDS-5's submerged equation gives this culvert a headwater of 107.74 ft at 40 cfs.
culvert-freeboard-100:
  site: &culvert
    rainfall: {return_period: 100}
    parameters: {pavement_depth: 8 in}
    utilities: [{id: W1, kind: water, diameter: 8, crosses: C1, at: 50, invert: 101}]
    nodes:
      - {id: IN, kind: inlet, headwall: yes, rim: 110, extra: {end_treatment: safety end section}}
      - {id: OUT, kind: outfall, extra: {end_treatment: safety end section}}
    pipes:
      - {id: C1, from: IN, to: OUT, diameter: 24, wall: 3, material: RCP, n: 0.013, length: 100, invert_up: 100,
         invert_down: 95, entrance: 1, ground: [[0, 100], [30, 110], [70, 110], [100, 95]],
         extra: {road_class: arterial, road_centerline: 110, right_of_way: yes}}
    loads: [{name: creek, node: IN, flow: 40}]
  given: {is_culvert: yes, open_inlet: yes, road_class: major collector, road_centerline: 110 ft}
  passes:
    - {headwater: 108 ft}
    - {element: C1, value: 107.74 ft, limit: 108.5 ft, within: 0.01 ft}
    # The rims are the road's shoulders, and the water is 1.5 ft below even those.
    - {element: C1, change: {C1.ground: null, IN.rim: 109.3, OUT.rim: 109, C1.extra.road_centerline: 110.6}}
  at_limit: [{headwater: 108.5 ft}]
  fails:
    - {headwater: 108.6 ft, road_class: alley, other_access: no}
    - {element: C1, change: {C1.extra.road_centerline: 109.2}, limit: 107.7 ft, within: 0.01 ft, says: inlet control}
  not_checked:
    - {headwater: 108 ft, road_class: local}
    - {element: C1, change: {C1.entrance: null}, says: entrance}
    - {element: C1, change: {C1.entrance: null, IN: {kind: manhole, headwall: null}}, says: entrance}
    - {element: C1, change: {C1.extra.road_centerline: null}, says: road_centerline}
    - {element: C1, change: {rainfall.return_period: 25}, says: 100-year}
    - {element: C1, change: {C1.extra.road_centerline: 120}, says: no higher than the ground}
    - {element: C1, change: {C1.extra.road_class: no road}}
    - {element: C1, change: {C1.flow: 38}, says: no less than what reaches}
    - {element: C1, change: {C1: {material: BCCMP, entrance: 2}}, says: groove end}
    - {element: C1, change: {creek.flow: 0}, says: above zero}
    - element: C1
      change: {creek: {flow: null, area: 20, runoff_coefficient: 0.4, inlet_time: 20}, rainfall.idf: [[60, 3.2], [120, 2]]}
      says: as short as
    - {element: C1, change: {C1: {diameter: null, shape: box, width: 24, height: 2, entrance: 10}}, says: width again}
    - {element: C1, change: {C1.ground: null, IN.rim: 109.2, OUT.rim: 110, C1.extra.road_centerline: 119}, says: higher than its rims}
    - {element: C1, change: {C1.ground: null, IN.rim: null, C1.extra.road_centerline: 1010}, says: over 100 ft}
    - {element: C1, change: {IN: {kind: manhole, headwall: null}, C1: {entrance: null, extra: null}}, says: road_class}
  not_applicable: [{road_class: local, other_access: yes}, {is_culvert: no, road_class: no road, road_centerline: null},
                   {element: C1, change: {C1.extra.road_class: no road, C1.extra.road_centerline: null}}]
  sweeps: [{element: C1, vary: creek.flow, over: [40, 45, 400]}]

culvert-freeboard-50:
  site: *culvert
  change: {rainfall.return_period: 50, C1.extra.road_class: local, C1.extra.other_access: yes}
  given: {is_culvert: yes, open_inlet: yes, road_class: minor collector, other_access: yes, road_centerline: 110 ft}
  passes: &low [{headwater: 108 ft}, {element: C1}]
  at_limit: [{headwater: 108.5 ft}]
  fails: &high [{headwater: 108.6 ft}, {element: C1, change: {C1.extra.road_centerline: 109.2}}]
  not_checked: [{}]
  not_applicable: [{other_access: no}, {road_class: arterial}, {road_class: dead end}]
  sweeps: &raised [{element: C1, vary: OUT.tailwater, over: [96, 107, 120]}]

culvert-freeboard-25:
  site: *culvert
  change: {rainfall.return_period: 25, C1.extra.road_class: dead end, C1.extra.other_access: yes}
  given: {is_culvert: yes, open_inlet: yes, road_class: alley, other_access: yes, road_centerline: 110 ft}
  passes: *low
  at_limit: [{headwater: 108.5 ft}]
  fails: *high
  not_checked: [{}]
  not_applicable: [{other_access: no}, {road_class: local}]
  sweeps: *raised

# The same entrance and flow, with the road over the second of three pieces.
pond-freeboard-100:
  site: &boxed
    rainfall: {return_period: 100}
    loads: [{node: IN, flow: 40}]
    nodes:
      - {id: IN, kind: inlet, headwall: yes}
      - {id: B1, rim: 109}
      - {id: B2, kind: inlet, rim: 109}
      - {id: OUT, kind: outfall, extra: {end_treatment: headwall}}
    pipes:
      - {id: C1, from: IN, to: B1, diameter: 24, n: 0.013, length: 40, invert_up: 100, invert_down: 98, entrance: 1,
         extra: {road_class: no road}}
      - {id: C2, from: B1, to: B2, diameter: 48, n: 0.013, length: 30, invert_up: 94, invert_down: 93,
         extra: {road_class: arterial, road_centerline: 109}}
      - {id: C3, from: B2, to: OUT, diameter: 48, n: 0.013, length: 30, invert_up: 93, invert_down: 92,
         extra: {right_of_way: yes}}
  passes: &higher [{element: C2, change: {C2.extra.road_centerline: 109.3}, limit: 107.8 ft}]
  at_limit: &level [{upstream_pipes: [{open_inlet: yes, headwater: 108.5 ft}]}]
  given: {is_culvert: yes, open_inlet: no, road_class: arterial, road_centerline: 110 ft}
  fails: &lower [{element: C2, value: 107.74 ft, limit: 107.5 ft, within: 0.01 ft}]
  not_checked: [{}]
  sweeps: &lowered [{element: C2, vary: C2.extra.road_centerline, over: [109.3, 109.2, 100]}]

pond-freeboard-50:
  site: *boxed
  change: {rainfall.return_period: 50, C2.extra.road_class: local, C2.extra.other_access: yes}
  given: {is_culvert: yes, open_inlet: no, road_class: local, other_access: yes, road_centerline: 110 ft}
  passes: *higher
  at_limit: *level
  fails: *lower
  not_checked: [{}]
  sweeps: *lowered

pond-freeboard-25:
  site: *boxed
  change: {rainfall.return_period: 25, C2.extra.road_class: alley, C2.extra.other_access: yes}
  given: {is_culvert: yes, open_inlet: no, road_class: alley, other_access: yes, road_centerline: 110 ft}
  passes: *higher
  at_limit: *level
  fails: *lower
  not_checked: [{}]
  sweeps: *lowered

# Flowing full, the pipe carries 50.6 cfs.
basic.over-capacity:
  site: *culvert
  change: {C1.entrance: null, rainfall.return_period: 25}
  given: {kind: gravity, system: storm, full_flow: 10 cfs}
  passes: [{flow: 9 cfs}, {element: C1, limit: 50.6 cfs}]
  at_limit: [{flow: 10 cfs}]
  fails: [{flow: 11 cfs}, {element: C1, change: {creek.flow: 55}}]
  not_checked: [{}]
  not_applicable: [{element: C1, change: {C1.entrance: 1, creek.flow: 55}}]
  sweeps: [{element: C1, vary: creek.flow, over: [40, 500]}]

safety-ends:
  site: *culvert
  given: {kind: inlet, inlets: [], outlets: [{is_culvert: yes, open_inlet: yes, right_of_way: yes, closed: yes}]}
  passes: [{end_treatment: safety end section}, {element: OUT}]
  fails:
    - {end_treatment: headwall}
    - {element: OUT, site: *boxed}
    - {element: OUT, change: {OUT.extra.end_treatment: flared end section}}
    - {element: OUT, change: {C1.entrance: null, IN.headwall: null, OUT.extra.end_treatment: headwall}}
    - {element: IN, change: {C1.entrance: null, IN.headwall: null, IN.extra.end_treatment: none}}
    - element: OUT
      site:
        nodes: [{id: IN, kind: inlet}, {id: BOX}, {id: OUT, kind: outfall, extra: {end_treatment: headwall}}]
        pipes:
          - {id: C1, from: IN, to: BOX, diameter: 24, length: 50, invert_up: 100, invert_down: 99, entrance: 1}
          - {id: C2, from: BOX, to: OUT, diameter: 24, length: 50, invert_up: 99, invert_down: 98, extra: {right_of_way: yes}}
  not_checked: [{}]
  not_applicable: [{element: IN, change: {C1.extra.right_of_way: no, C1.extra.road_class: local}}]
  sweeps: [{element: IN, vary: IN.extra.end_treatment, over: [safety end section, none, tie-in]}]

single-barrel:
  site: *culvert
  given: {is_culvert: yes, from: {outlets: [{is_culvert: yes}]}}
  passes: [{element: C1}]
  at_limit: [{barrels: 1}]
  fails:
    - {barrels: 1, from: {outlets: [{is_culvert: yes}, {is_culvert: yes}]}}
    - {element: C1, change: {C1.barrels: 2}}
  not_checked: [{}]
  sweeps: [{element: C1, vary: C1.barrels, over: [1, 3]}]

# Drowned, the barrel flows full: 40 cfs over 3.142 ft2 is 12.73 ft/s, and 50 cfs is 15.92.
metal-culvert-velocity:
  site: *culvert
  change: {C1.material: CMP, C1.n: 0.024, C1.entrance: 4, OUT.tailwater: 104}
  given: {is_culvert: yes, material: aluminized CMP}
  passes: [{max_velocity: 14 ft/s}, {element: C1, value: 12.73 ft/s}]
  at_limit: [{max_velocity: 15 ft/s}]
  fails: [{max_velocity: 15.1 ft/s}, {element: C1, change: {creek.flow: 50}, value: 15.92 ft/s}]
  not_checked: [{}, {material: wood, max_velocity: 16 ft/s}]
  not_applicable: [{material: RCP}]
  sweeps: [{element: C1, vary: creek.flow, over: [40, 500]}]

culvert-special-design:
  site: *culvert
  change: {OUT.tailwater: 104}
  given: {is_culvert: yes}
  passes: [{max_velocity: 9 ft/s}, {element: C1, change: {creek.flow: 30}, value: 9.55 ft/s}]
  at_limit: [{max_velocity: 10 ft/s}]
  fails: [{max_velocity: 10.1 ft/s, special_design: no}, {element: C1, value: 12.73 ft/s}]
  not_checked: [{}]
  not_applicable: [{special_design: yes}]
  sweeps: [{element: C1, vary: creek.flow, over: [30, 500]}]

culvert-size:
  site: *culvert
  given: &lone {kind: gravity, is_culvert: yes, run_end: {to: {kind: outfall}}}
  passes: [{height: 24 in}, {element: C1}]
  at_limit: [{height: 18 in}]
  fails: [{height: 15 in}, {element: C1, change: {C1.diameter: 15}}]
  not_checked: [{}]
  not_applicable: [{is_culvert: no}]
  sweeps: [{element: C1, vary: C1.diameter, over: [18, 4]}]

# At the top of the upstream bank the invert is at 98.5, and the top of the pipe at 100.75.
culvert-cover:
  site: *culvert
  given: *lone
  passes: [{buried_cover: 19 in, wall: 3 in, pavement: 0 in, pavement_depth: 8 in}, {element: C1, value: 9.25 ft}]
  at_limit: [{buried_cover: 26 in, wall: 3 in, pavement_depth: 8 in}]
  fails:
    - {buried_cover: 17 in}
    - {buried_cover: 25 in, pavement_depth: 8 in}
    - {element: C1, change: {C1.ground: [[0, 100], [15, 103.5], [70, 103.5], [100, 95]]}, value: 2.0 ft, limit: 26 in}
  not_checked:
    - {buried_cover: 9 ft, wall: 3 in}
    - {element: C1, change: {C1.wall: null}, says: wall}
    - {element: C1, change: {C1.wall: 0.25}, says: wall thickness}
    - {element: C1, change: {C1.invert_down: 0}, says: unusually deep}
    - {element: C1, change: {C1.extra.pavement: 0}, says: too thin}
    - {element: C1, change: {C1.ground: null, OUT.rim: 110, C1.extra.road_centerline: 101.8}, says: lower than its rims}
  sweeps: [{element: C1, vary: C1.diameter, over: [24, 120, 240]}]

# Where the utility crosses, the invert is at 97.5 and the top of the pipe at 99.75.
culvert-utility-crossing:
  site: *culvert
  given: {listed: yes, utility_above: yes, pipe: {is_culvert: yes, wall: 3 in}}
  passes: [{vertical: 2 ft}, {element: C1, value: 1.25 ft}]
  at_limit: [{vertical: 1 ft}]
  fails: [{vertical: 0.9 ft, pipe: {is_culvert: yes}}, {element: C1, change: {W1.invert: 100.5}, value: 0.75 ft}]
  not_checked: [{vertical: 2 ft, pipe: {is_culvert: yes}}, {element: C1, change: {utilities: null}}]
  not_applicable: [{utility_above: no}, {pipe: {is_culvert: no}}]
  sweeps: [{element: C1, vary: W1.invert, over: [101, 100, 97.5], then: [basic.utility-clash]}]

culvert-utility-alongside:
  site: *culvert
  change: {utilities: [{id: W1, kind: gas, diameter: 4, beside: C1, offset: 0, invert: 104, invert_end: 99}]}
  given: {listed: yes, kind: gas, horizontal: 0 ft, utility_above: yes, pipe: {is_culvert: yes, wall: 3 in}}
  passes: [{clearance: 2 ft}, {element: C1, value: 1.75 ft}]
  at_limit: [{clearance: 1 ft}]
  fails: [{clearance: 0.9 ft}, {element: C1, change: {W1.invert: 103}, value: 0.75 ft}]
  not_checked: [{}]
  not_applicable: [{horizontal: 2 ft}, {utility_above: no}]
  sweeps: [{element: C1, vary: W1.invert, over: [104, 102.5, 101], then: [basic.utility-overlap]}]

# Where they cross, the culvert's top is at 101.5 and the drain's invert at 103.3.
culvert-drain-crossing:
  site:
    utilities: none
    nodes: [{id: IN, kind: inlet, x: 0, y: 0}, {id: OUT, kind: outfall, x: 100, y: 0}, {id: A, x: 25, y: 20}, {id: B, x: 25, y: -80}]
    pipes:
      - {id: C1, from: IN, to: OUT, diameter: 24, invert_up: 100, invert_down: 98, entrance: 1}
      - {id: P1, from: A, to: B, diameter: 18, invert_up: 103.5, invert_down: 102.5}
  given: {existing: no, pipe: {is_culvert: yes}}
  passes: [{clearance: 2 ft}, {element: C1, value: 1.8 ft}]
  at_limit: [{clearance: 1 ft}]
  fails: [{clearance: 0.9 ft}, {element: C1, change: {P1: {invert_up: 102.3, invert_down: 101.3}}, value: 0.6 ft},
          {element: P1, change: {C1.status: existing, P1: {invert_up: 102.3, invert_down: 101.3}}}]
  not_checked: [{}]
  sweeps: [{element: C1, vary: P1.invert_up, over: [103.5, 102.2, 100]}]
