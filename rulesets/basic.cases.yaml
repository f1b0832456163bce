# Each site's figures are worked by hand. Flowing full, Q = K S^(1/2), and with n = 0.013, K is
# 35.63 cfs for a 12 in pipe and 105.04 cfs for an 18 in one.

adverse-slope:
  given: {kind: gravity}
  site: &line
    system: storm
    nodes: [{id: A, rim: 112}, {id: B, rim: 109}, {id: O, kind: outfall}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 18, n: 0.013, length: 300, invert_up: 103.7, invert_down: 102.2}
      - {id: P2, from: B, to: O, diameter: 18, n: 0.013, length: 400, invert_up: 102, invert_down: 100}
    loads: [{node: A, flow: 5}]
  passes:
    - {slope: 0.0001}
    - {element: P1, value: 0.5 %, limit: 0}
  at_limit: [{slope: 0}]
  fails:
    - {slope: -0.002}
    - {element: P1, change: {P1.invert_up: 101.6}, value: -0.2 %, limit: 0}
  not_checked: [{}]
  not_applicable: [{kind: force_main, slope: -0.05}]
  sweeps: [{element: P1, vary: P1.invert_up, over: [103.7, 102.21, 102.2, 101, -500]}]

adverse-channel:
  site:
    system: storm
    channels: [{id: C1, from: A, to: O, shape: rectangle, width: 6, length: 200, invert_up: 101, invert_down: 100}]
  passes: [{element: C1, value: 0.5 %, limit: 0}]
  at_limit: [{slope: 0}]
  fails: [{element: C1, change: {C1.invert_up: 99.8}, value: -0.1 %}]
  not_checked: [{}]
  sweeps: [{element: C1, vary: C1.invert_up, over: [101, 100, 99.8, -500]}]

length-mismatch:
  # The nodes are 500 ft apart, and 0.95 x 500 - 10 = 465.
  given: {kind: gravity, from: {x: 0 ft, y: 0 ft}, to: {x: 300 ft, y: 400 ft}}
  site: *line
  change: {A: {x: 100, y: 50}, B: {x: 400, y: 450}}
  passes:
    - {element: P1, change: {P1.length: 496}, limit: 465 ft}
    - {element: P1, change: {P1.length: 450, A.length: 10, B.length: 30}, limit: 445 ft}
  at_limit: [{length: 465 ft}]
  fails: [{element: P1, value: 300 ft, limit: 465 ft}]
  not_checked: [{}]
  not_applicable: [{element: P2}]
  sweeps: [{element: P1, vary: P1.length, over: [500, 464, 1]}]

outlet-above-lateral:
  given: {lateral_invert: 102 ft, node: {kind: manhole, outlets: [{kind: gravity, invert_up: 102 ft}]}}
  site: *line
  change: {loads: [{node: A, flow: 5}, {node: B, flow: 1, lateral: {diameter: 12, invert: 102.5}}]}
  passes: [{element: B, value: 102.5 ft, limit: 102 ft, within: 0.01 ft}]
  at_limit: [{}]
  fails: [{element: B, change: {load B.lateral.invert: 101.5}, value: 101.5 ft, limit: 102 ft, within: 0.01 ft}]
  not_checked: [{element: B, change: {P2.invert_up: null}}]
  not_applicable: [{element: A}]
  sweeps: [{element: B, vary: load B.lateral.invert, over: [102.5, 101.9, 10]}]

water-above-manhole:
  # Flowing full, Sf = (5 / 105.04)^2 = 0.002266. The manhole is 200 ft from the outfall, so the water
  # there stands at 110 + 0.453 ft, and at most 0.006 ft more for the manhole's loss.
  given: {kind: gravity, manholes: 1, system: storm, max_depth: 5 ft, height: 2 ft}
  site: *line
  change: {P2.manholes: 1, B.rim: 113, O: {rim: 105, tailwater: 110}}
  passes: [{element: P2, change: {O.rim: 111}, value: -1.54 ft, limit: 0 ft, within: 0.02 ft}]
  at_limit: [{water_above_manholes: 0 ft}]
  fails: [{element: P2, value: 1.46 ft, limit: 0 ft, within: 0.02 ft}]
  not_checked: [{element: P2, change: {O.rim: null}, says: rim}]
  not_applicable:
    - {element: P2, change: {P2.pressure_cover: yes}}
    - {element: P2, change: {O: {rim: null, tailwater: 100}}}
  sweeps: [{element: P2, vary: O.tailwater, over: [103, 110, 500]}]

outlet-above-inlet:
  given: {kind: gravity, to: {kind: manhole, outlets: [{kind: gravity, invert_up: 100 ft}]}}
  site: *line
  passes:
    - {invert_down: 100.1 ft}
    - invert_down: 100.1 ft  # a high overflow beside the outlet
      to:
        kind: manhole
        outlets: [{kind: gravity, invert_up: 100 ft}, {kind: gravity, invert_up: 103 ft}]
    - {element: P1, value: 102.20 ft, limit: 102.00 ft}
  at_limit: [{invert_down: 100 ft}]
  fails:
    - {invert_down: 99.99 ft}
    - {element: P1, change: {P2.invert_up: 102.45}, value: 102.20 ft, limit: 102.45 ft}
  not_checked: [{}]
  not_applicable: [{to: {kind: outfall}}]
  sweeps: [{element: P1, vary: P2.invert_up, over: [102, 102.21, 104, 150]}]

drop-without-fall:
  site:
    system: sanitary
    pipes:
      - {id: P1, from: A, to: B, length: 200, invert_up: 106, invert_down: 102.2, drop_connection: outside}
      - {id: P2, from: B, to: O, length: 200, invert_up: 102, invert_down: 100}
  passes: [{element: P1, change: {P1.drop_connection: none}}]
  fails: [{element: P1}, {element: P1, change: {P1.invert_down: 102.99}}]
  not_checked: [{element: P1, change: {P2.invert_up: null}}]
  not_applicable: [{element: P1, change: {P1.invert_down: 103}}, {element: P2}]

crown-above-rim:
  given:
    kind: manhole
    inlets: [{closed: yes, kind: gravity, crown_down: 101 ft}]
    outlets: [{closed: yes, kind: gravity, crown_up: 100.5 ft}]
  site: *line
  passes:
    - {rim: 106 ft}
    - {rim: 100.7 ft, inlets: []}
    - {element: B, value: 109.00 ft, limit: 103.70 ft}
  at_limit: [{rim: 101 ft}]
  fails:
    - {rim: 100.7 ft}
    - {rim: 100 ft, inlets: [{closed: yes, kind: gravity}]}
    - {element: B, change: {B.rim: 103.6}, value: 103.60 ft, limit: 103.70 ft}  # 102.2 + 1.5
    - {element: A, change: {A.rim: 105}, value: 105.00 ft, limit: 105.20 ft}
    - {element: A, change: {A.rim: 105.3, P1.wall: 3}, value: 105.30 ft, limit: 105.45 ft}
    - {element: B, change: {B.rim: 103.8, P1.wall: 3}, value: 103.80 ft, limit: 103.95 ft}
  not_checked: [{}, {rim: 106 ft, inlets: [{closed: yes, kind: gravity}]}]
  not_applicable: [{kind: point}]
  sweeps:
    - {element: B, vary: B.rim, over: [109, 103.6, 102.1, 0]}
    - {element: B, change: {B.rim: 103}, over: [{B.rim: 109}, {}, {B.kind: junction}, {B.kind: point}, {B.kind: inlet}, {B.kind: outfall}]}

over-capacity:
  # 105.04 x 0.005^(1/2) = 7.43 cfs.
  given: {kind: gravity, full_flow: 2 cfs}
  site: *line
  passes:
    - {flow: 1 cfs}
    - {element: P2, value: 5 cfs, limit: 7.43 cfs}
  at_limit: [{flow: 2 cfs}]
  fails:
    - {flow: 2.01 cfs}
    - {element: P2, change: {loads: [{node: A, flow: 5}, {node: B, flow: 3}]}, value: 8 cfs, limit: 7.43 cfs}
  not_checked: [{}]
  sweeps:
    - {element: P2, vary: load A.flow, over: [5, 7.5, 8.1, 5000]}
    - {element: P2, vary: P2.invert_down, over: [100, 101.5, 101.999, 102, 110]}
    - {element: P2, vary: P2.diameter, over: [18, 15, 0.5]}

size-decrease:
  given:
    kind: gravity
    from:
      kind: manhole
      outlets: [{}]
      inlets:
        - {kind: gravity, closed: yes, equivalent_diameter: 10 in}
        - {kind: force_main, equivalent_diameter: 16 in}
  site: *line
  passes:
    - {equivalent_diameter: 12 in}
    - {element: P2, change: {P2.diameter: 21}, value: 21 in, limit: 18 in}
  at_limit: [{equivalent_diameter: 10 in}]
  fails:
    - {equivalent_diameter: 8 in}
    - {element: P2, change: {P2.diameter: 15}, value: 15 in, limit: 18 in}
    - element: P2  # a small second outlet does not make up for it
      change:
        pipes:
          - {id: P1, from: A, to: B, diameter: 18}
          - {id: P2, from: B, to: O, diameter: 12}
          - {id: P3, from: B, to: O, diameter: 6}
      value: 12 in
      limit: 18 in
  not_checked: [{}]
  sweeps: [{element: P2, vary: P2.diameter, over: [18, 17, 6, 0.1]}]

station-capacity:
  given: {kind: lift_station, pump_count: 2, station_flow: 200 gpm}
  site:
    system: sanitary
    nodes: [{id: LS, kind: lift_station, pumps: [{flow: 110 gpm}, {flow: 70 gpm}]}]
    pipes:
      - {id: P1, from: A, to: LS, diameter: 8, slope: 1 %}
      - {id: FM, from: LS, to: B, kind: force_main, diameter: 4}
    loads: [{node: A, flow: 150 gpm}, {node: LS, flow: 45 gpm}]
  passes:
    - {total_capacity: 300 gpm}
    - {element: LS, change: {LS.pumps.2.flow: 95 gpm}, value: 205 gpm, limit: 195 gpm}
  at_limit: [{total_capacity: 200 gpm}]
  fails:
    - {total_capacity: 190 gpm}
    - {element: LS, value: 180 gpm, limit: 195 gpm}
  not_checked:
    - {}
    - {element: LS, change: {LS.pumps: null}, says: pumps}
    - {element: LS, change: {LS: null}, says: pumps}
  not_applicable: [{element: LS, change: {LS.pumps: null, FM: null}}]
  sweeps:
    - {element: LS, vary: LS.pumps.1.flow, over: [200 gpm, 110 gpm, 1 gpm, 0 gpm]}
    - {element: LS, vary: load A.flow, over: [100 gpm, 150 gpm, 900 mgd]}

loop:
  site:
    system: storm
    pipes: [{id: P1, from: A, to: B}, {id: P2, from: B, to: C}, {id: P3, from: C, to: A}]
  passes:
    - {in_loop: no}
    - {element: P3, change: {P3: {from: A, to: C}}}
  fails:
    - {in_loop: yes}
    - {element: P3, says: round to node C}
  not_checked: [{}]

bad-row:
  site: *line
  passes:
    - {corrected: yes}
    - {element: P1, change: {bad_rows: [{kind: pipe, id: P1, problem: Its length is 0., corrected: yes}]}}
  fails:
    - {corrected: no, problem: Its length is 0., hint: Correct it.}
    - element: P1
      says: Its length is 0.
      change: {bad_rows: [{kind: pipe, id: P1, problem: Its length is 0.}]}
  not_checked: [{}]

utility-clash:
  site: &crossed
    system: sanitary
    nodes: [{id: A, x: 0, y: 0, rim: 112, diameter: 48}, {id: B, x: 200, y: 0}]
    pipes: [{id: P1, from: A, to: B, diameter: 12, invert_up: 102, invert_down: 100}]
    utilities: [{id: W1, kind: water, diameter: 6, crosses: P1, at: 50, invert: 103}]
  passes:
    - {clearance: 0.2 ft, listed: yes, existing: no}
    - {element: P1, value: 0.5 ft}
  fails:
    - {clearance: -0.2 ft, listed: yes, existing: no}
    - {element: P1, value: -0.3 ft, change: {W1.invert: 102.2}}
  not_checked:
    - {listed: yes}
    - {element: P1, change: {W1.invert: null}}
  at_limit: [{clearance: 0 ft, listed: yes, existing: no}]
  not_applicable: [{listed: no}]
  sweeps: [{element: P1, vary: W1.invert, over: [103, 102.4, 102, 101.6]}]

utility-overlap:
  site: *crossed
  change: {utilities: [{id: W1, kind: water, diameter: 6, path: [[20, 0], [80, 0]], invert: 103}]}
  passes:
    - {clearance: 0.2 ft, horizontal: -0.1 ft, listed: yes, existing: no}
    - {element: P1, value: 0.2 ft}
  fails:
    - {clearance: -0.2 ft, horizontal: -0.1 ft, listed: yes, existing: no}
    - {element: P1, value: -0.3 ft, change: {W1.invert: 102.5}}
  at_limit: [{clearance: 0 ft, horizontal: -0.1 ft, listed: yes, existing: no}]
  not_checked: [{listed: yes}]
  not_applicable: [{listed: yes, horizontal: 0.1 ft}]
  sweeps: [{element: P1, vary: W1.invert, over: [103, 102.4, 102, 101.6]}]

utility-in-structure:
  site: *crossed
  change: {utilities: [{id: W1, kind: water, diameter: 6, path: [[-1, 30], [-1, -30]], invert: 99}]}
  passes:
    - {clearance: 0.2 ft, existing: no}
    - {element: A, value: 2.5 ft}
  fails:
    - {clearance: -0.2 ft, existing: no}
    - {element: A, change: {W1.invert: 106}}
  at_limit: [{clearance: 0 ft, existing: no}]
  not_checked: [{}]
  sweeps: [{element: A, vary: W1.invert, over: [99, 102, 106, 111]}]

conduit-clash:
  site:
    system: sanitary
    utilities: none
    nodes: [{id: A, x: 0, y: 0}, {id: B, x: 200, y: 0}, {id: C, x: 50, y: 30}, {id: D, x: 50, y: -90}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 12, invert_up: 102, invert_down: 100}
      - {id: P2, from: C, to: D, diameter: 8, invert_up: 103.2, invert_down: 102}
  passes:
    - {clearance: 0.2 ft, existing: no}
    - {element: P1, value: 0.4 ft}
  fails:
    - {clearance: -0.2 ft, existing: no}
    - {element: P1, value: -0.2 ft, change: {P2.invert_up: 102.4}}
  at_limit: [{clearance: 0 ft, existing: no}]
  not_checked: [{}, {element: P1, change: {P2.invert_up: null}}]
  sweeps: [{element: P1, vary: P2.invert_up, over: [105, 103.2, 102.4, 102.1]}]

rim-below-ground:
  site:
    system: sanitary
    nodes: [{id: A, rim: 111.6}, {id: B, rim: 110}]
    pipes:
      - {id: P1, from: A, to: B, diameter: 12, wall: 2, length: 200, invert_up: 102, invert_down: 100,
         ground: [[0, 112], [200, 110]]}
  passes: [{element: A, value: 0.4 ft}]
  fails:
    - {element: A, value: 2.5 ft, change: {A.rim: 109.5}}
    - {element: B, value: 1.5 ft, change: {B.rim: 108.5, B.kind: cleanout}}
  at_limit: [{element: A, change: {A.rim: 111}}]
  not_checked: [{element: A, change: {A.rim: null}}]
  not_applicable: [{element: A, change: {P1.ground: null}}]
  sweeps: [{element: A, vary: A.rim, over: [114, 111.1, 110.9, 105]}]

stray-node:
  site: *line
  passes:
    - {connected: yes}
    - {element: A}
  fails:
    - {connected: no}
    - {element: A, change: {P1.from: Z}}
  not_checked: [{}]

dead-end:
  given: {site_has_outfall: yes, inlets: [{}]}
  site: *line
  passes:
    - {kind: outfall}
    - {kind: manhole, outlet: {}}
    - {element: B}
  fails:
    - {kind: manhole}
    - {element: B, change: {P2.from: Z}}
  not_checked: [{}]
  not_applicable:
    - {kind: manhole, site_has_outfall: no}
    - {element: O, change: {O.kind: manhole}}

water-above-rim:
  # The pipe is full: 103 + 400 x (10 / 105.04)^2 = 106.63 ft. Starting the flow takes up to 0.6 ft more.
  given: {system: storm, kind: manhole, outlets: [{closed: yes, kind: gravity}], rim: 100 ft}
  site: &drowned
    system: storm
    nodes: [{id: A, rim: 105}, {id: O, kind: outfall, tailwater: 103}]
    pipes: [{id: P1, from: A, to: O, diameter: 18, n: 0.013, length: 400, invert_up: 101, invert_down: 100}]
    loads: [{node: A, flow: 10}]
  passes:
    - {water_level: 99 ft}
    - {element: A, change: {A.rim: 110}, value: 106.63 ft, limit: 110 ft, within: 0.65 ft}
  at_limit: [{water_level: 100 ft}]
  fails:
    - {water_level: 100.1 ft}
    - {element: A, value: 106.63 ft, limit: 105 ft, within: 0.65 ft}
    - {element: A, change: {A: {kind: catch_basin, pressure_cover: yes}}}
  not_checked: [{}, {element: A, change: {A: {kind: inlet, rim: null}}, says: rim}]
  not_applicable:
    - {pressure_cover: yes}
    - {system: sanitary, site_has_tailwater: no, can_back_up: no}
    - {kind: junction}
    - {element: A, change: {A: {kind: inlet, rim: null}, O.tailwater: null, load A.flow: 2}}
  sweeps:
    - {element: A, change: {A.rim: 110}, vary: load A.flow, over: [10, 16, 60, 9000]}
    - {element: A, change: {A.rim: 110}, vary: O.tailwater, over: [103, 108, 111, 900]}
    - {element: A, change: {A.rim: 110}, vary: P1.diameter, over: [18, 12, 1]}

water-lifts-cover:
  # The water stands at 106.63 ft, as above, and the rim is at 105 ft.
  given: {kind: manhole, pressure_cover: yes, cover_head: 2 ft, outlets: [{kind: gravity}], rim: 100 ft}
  site: *drowned
  change: {A: {pressure_cover: yes, cover_head: 1}}
  passes: [{element: A, change: {A.cover_head: 3}, value: 106.63 ft, limit: 108 ft, within: 0.65 ft}]
  at_limit: [{water_level: 102 ft}]
  fails: [{element: A, value: 106.63 ft, limit: 106 ft, within: 0.65 ft}]
  not_checked: [{element: A, change: {A.rim: null}, says: rim}]
  not_applicable: [{element: A, change: {A.cover_head: null}}]

drowned-lateral:
  site:
    system: sanitary
    nodes: [{id: LS, kind: lift_station, wet_well: {pump_off: 92, pump_on: 94}}]
    pipes: [{id: F1, from: LS, to: M, kind: force_main, diameter: 4, length: 400}]
    loads: [{node: LS, name: Homes, flow: 20 gpm, lateral: {diameter: 6, invert: 93.7}}]
  passes: [{element: LS, value: 0.3 ft, limit: 0.5 ft}]
  at_limit: [{element: LS, change: {Homes.lateral.invert: 93.5}}]
  fails:
    - {element: LS, change: {Homes.lateral.invert: 93.2}, value: 0.8 ft}
    - {element: LS, change: {LS.wet_well_level: 95}, value: 1.3 ft}
    - {element: LS, change: {LS.wet_well.pump_on: null, Homes.lateral.invert: 91}, value: 1 ft}
  not_checked: [{element: LS, change: {Homes.lateral.diameter: null}, says: diameter}]
  not_applicable: [{element: LS, change: {Homes.lateral.invert: 94}}]
  sweeps: [{element: LS, vary: Homes.lateral.invert, over: [93.7, 93.4, 10]}]

lateral-floods:
  site:
    system: sanitary
    nodes: [{id: A, rim: 105}, {id: LS, kind: lift_station, wet_well: {pump_off: 92, pump_on: 94}}]
    pipes: [{id: P1, from: A, to: LS, diameter: 12, n: 0.013, length: 50, invert_up: 92.3, invert_down: 92}]
    loads:
      - {node: LS, name: Near, flow: 2 gpm, lateral: {ground: 95}}
      - {node: A, name: Far, flow: 2 gpm, lateral: {ground: 95}}
  passes: [{element: LS, value: 94 ft, limit: 95 ft}, {element: A, value: 94 ft, within: 0.01 ft}]
  at_limit: [{element: LS, change: {Near.lateral.ground: 94}}]
  fails: [{element: LS, change: {Near.lateral.ground: 93.5}}, {element: A, change: {Far.lateral.ground: 93.5}}]
  not_checked: [{element: A, change: {P1.length: null}}]
  not_applicable: [{element: LS, change: {Near.lateral: {ground: 93.5, flapgate: yes}}}]
  sweeps: [{element: LS, vary: Near.lateral.ground, over: [95, 93.9, 10]}]

drowned-sewer:
  # The tailwater stands 1.4 ft over the invert of a 12 in pipe.
  given: {system: sanitary, kind: gravity, under_backwater: yes, height: 1 ft}
  site: &backed-up
    system: sanitary
    nodes: [{id: A, rim: 112}, {id: O, kind: outfall, tailwater: 101.4}]
    pipes: [{id: P1, from: A, to: O, diameter: 12, n: 0.013, length: 400, invert_up: 101.6, invert_down: 100}]
    loads: [{node: A, flow: 1.127 cfs}]
  passes:
    - {max_depth: 0.9 ft}
    - {element: P1, change: {O.tailwater: 100.8}, value: 0.8 ft, limit: 1 ft}
  at_limit: [{max_depth: 1 ft}]
  fails:
    - {max_depth: 1.1 ft}
    - {element: P1, value: 1.4 ft, limit: 1 ft}
  advises: [{under_backwater: no, held_by_structure: yes, max_depth: 1.1 ft}]
  not_checked:
    - {}
    - {element: P1, change: {P1.invert_down: null}, says: invert_down}
  not_applicable:
    - {system: storm}
    - {element: P1, change: {O.tailwater: 99.5}}
  sweeps: [{element: P1, vary: O.tailwater, over: [100.3, 100.99, 101.01, 105, 113, 900]}]

sewer-backwater:
  # The flow is half of 35.63 x 0.004^0.5 = 2.253 cfs, so normal depth is half the diameter.
  given: {system: sanitary, kind: gravity, under_backwater: yes, height: 1 ft, normal_depth: 0.5 ft, max_depth: 0.9 ft}
  site: *backed-up
  passes:
    - {depth_down: 0.55 ft}
    - {element: P1, change: {O.tailwater: 100.55}, value: 0.55 ft, limit: 0.60 ft}
  at_limit: [{depth_down: 0.6 ft}]
  fails:
    - {depth_down: 0.7 ft}
    - {element: P1, change: {O.tailwater: 100.8}, value: 0.8 ft, limit: 0.60 ft}
  not_checked: [{}]
  not_applicable: [{max_depth: 1.1 ft}]
  sweeps: [{element: P1, vary: O.tailwater, over: [100.5, 100.7, 100.99, 101.01, 113], then: drowned-sewer}]

impossible-shares:
  # Both pipes are drowned, so they draw in proportion to K: 666.98 for 36 in, and 105.04 for 18 in.
  # M then takes 0.864 of the flow. Its capacity is 666.98 x 0.0025^(1/2) = 33.35 cfs, and R's 5.25.
  site: &parallel
    system: storm
    nodes: [{id: A, rim: 112}, {id: O, kind: outfall, tailwater: 104}]
    pipes:
      - {id: M, from: A, to: O, diameter: 36, n: 0.013, length: 400, invert_up: 100, invert_down: 99, share: 0.86}
      - {id: R, from: A, to: O, diameter: 18, n: 0.013, length: 400, invert_up: 100, invert_down: 99}
    loads: [{node: A, flow: 30}]
  passes:
    - {element: M}
    - {element: R, change: {M.share: 0.9}}
    - {element: M, change: {R.invert_up: 106, M.share: 1}}
  fails:
    - {element: M, change: {M.share: 0.5}, says: 25.92 cfs}
    - {element: R, change: {M.share: 0.99}, says: 4.08 cfs}
    - {element: M, change: {R.invert_up: 106, M.share: 0.97}}  # The water cannot climb to R.
    - {element: M, change: {M.share: null, M.flow: 15, R.flow: 15}, says: 25.92 cfs}
  not_checked: [{element: M, change: {R.invert_down: null}, says: invert_down}]
  not_applicable: [{element: M, change: {M.share: null}}]
  sweeps:
    - {element: M, vary: M.share, over: [0.86, 0.84, 0.8, 0.5, 0.1, 0.001]}
    - {element: R, vary: M.share, over: [0.86, 0.9, 0.95, 0.999, 1]}

reverse-flow:
  # With all 30 cfs in M, the water at A stands at 104 + 400 (30 / 666.98)^2 = 104.81 ft.
  site:
    system: storm
    nodes: [{id: A, rim: 112}, {id: O, kind: outfall, tailwater: 104}, {id: P, kind: outfall, tailwater: 104.5}]
    pipes:
      - {id: M, from: A, to: O, diameter: 36, n: 0.013, length: 400, invert_up: 100, invert_down: 99}
      - {id: R, from: A, to: P, diameter: 18, n: 0.013, length: 400, invert_up: 100, invert_down: 99}
    loads: [{node: A, flow: 30}]
  passes:
    - {element: R, value: 0 ft, limit: 0.05 ft}
    - {element: R, change: {P.tailwater: 106, R.invert_up: 107}, value: 0 ft}
  at_limit: [{divided_by_heads: yes, reverse_head: 0.05 ft}]
  fails: [{element: R, change: {P.tailwater: 106}, value: 1.19 ft, limit: 0.05 ft}]
  not_checked: [{element: R, change: {R.invert_down: null}, says: invert_down}]
  not_applicable: [{element: R, change: {P.tailwater: 106, R.share: 0}}]
  sweeps: [{element: R, vary: P.tailwater, over: [90, 104.8, 104.9, 111, 900]}]

channel-overtopping:
  # Normal depth is 2.2 ft, so the tailwater's 4.6 ft is the greatest.
  given: {height: 4 ft}
  site:
    system: storm
    nodes: [{id: O, kind: outfall, tailwater: 104.6}]
    channels:
      - {id: C1, from: A, to: O, shape: rectangle, width: 10, height: 4, n: 0.014, length: 500,
         invert_up: 100.5, invert_down: 100}
    loads: [{node: A, flow: 100}]
  passes:
    - {max_depth: 3 ft}
    - {element: C1, change: {C1.height: 5.5}, value: 4.60 ft, limit: 5.5 ft}
  at_limit: [{max_depth: 4 ft}]
  fails:
    - {max_depth: 4.1 ft}
    - {element: C1, value: 4.60 ft, limit: 4 ft}
  not_checked: [{}]
  sweeps:
    - {element: C1, change: {C1.height: 5.5}, vary: load A.flow, over: [100, 500, 50000]}
    - {element: C1, change: {C1.height: 5.5}, vary: C1.invert_up, over: [100.5, 100, 99, 60]}

structure-overtopping:
  # Below the drop, 100 cfs in 6 ft has a critical depth of 2.051 ft, and stands 1.6 times that deep.
  given: {kind: point, outlets: [{closed: no, hgl_up: 100 ft}], main_inflow: {}, wall_top: 102 ft}
  site:
    system: storm
    nodes: [{id: A, kind: point}, {id: J, kind: point}, {id: O, kind: outfall}]
    channels:
      - {id: C1, from: A, to: J, shape: rectangle, width: 6, height: 3.5, n: 0.013, length: 300,
         invert_up: 107.6, invert_down: 107}
      - {id: C2, from: J, to: O, shape: rectangle, width: 6, height: 2.3, n: 0.013, length: 100,
         invert_up: 103, invert_down: 99}
    loads: [{node: A, flow: 100}]
  passes:
    - {water_level: 101 ft}
    - {element: J, change: {C2.height: 3.5}, value: 106.28 ft, limit: 106.5 ft}
  at_limit: [{water_level: 102 ft}]
  fails:
    - {water_level: 102.1 ft}
    - {element: J, value: 106.28 ft, limit: 105.3 ft}
  not_checked: [{}]
  not_applicable: [{element: J, change: {C1.invert_up: 103.6, C1.invert_down: 103}}]
  sweeps: [{element: J, change: {C2.height: 3.5}, vary: load A.flow, over: [100, 130, 400, 9000]}]

outlet-capacity:
  given: {system: sanitary, outlet_capacity: 2 cfs}
  site: *backed-up
  change: {O.outlet_capacity: 0.9 cfs}
  passes:
    - {inflow: 1 cfs}
    - {element: O, change: {O.outlet_capacity: 1.5 cfs}, value: 1.127 cfs, limit: 1.5 cfs}
  at_limit: [{inflow: 2 cfs}]
  fails:
    - {inflow: 3 cfs}
    - {element: O, value: 1.127 cfs, limit: 0.9 cfs}
  not_checked: [{}]
  not_applicable: [{element: O, change: {O.outlet_capacity: null}}]
  sweeps: [{element: O, vary: O.outlet_capacity, over: [2 cfs, 1 cfs, 0.001 cfs]}]

given-flow-too-low:
  given: {system: storm, outlets: [{given_flow: 1 cfs}], inflow: 10 cfs}
  site: *line
  passes:
    - {outflow: 12 cfs}
    - {element: B, change: {P2.flow: 4.95}, value: 4.95 cfs, limit: 4.90 cfs}
  at_limit: [{outflow: 9.8 cfs}]
  fails:
    - {outflow: 9 cfs}
    - {element: B, change: {P2.flow: 4.2}, value: 4.20 cfs, limit: 4.90 cfs}
  not_checked:
    - {}
    - {element: B, change: {P2.flow: 4.2, loads: [{node: B, area: 40, runoff_coefficient: 0.8}]}}
  sweeps: [{element: B, vary: P2.flow, over: [5, 4, 0.001, 0]}]

flooding:
  # With water at the rim the pipe takes 35.63 x (4 / 300)^(1/2) = 4.11 cfs. The other 0.89 cfs
  # floods for 30 min.
  given: {simulated: yes, kind: manhole, outlet: {kind: gravity}}
  site: &simulated
    system: storm
    simulation: {duration: 30}
    nodes: [{id: A, rim: 106}, {id: O, kind: outfall, tailwater: 102}]
    pipes: [{id: P1, from: A, to: O, diameter: 12, n: 0.013, length: 300, invert_up: 103, invert_down: 100}]
    loads: [{node: A, flow: 5}]
  passes:
    - {flood_volume: 0 ft3}
    - {element: A, change: {A.rim: 112}, value: 0 ft3}
  at_limit: [{flood_volume: 0 ft3}]
  fails:
    - {flood_volume: 5 ft3}
    - {element: A, value: 1595 ft3, limit: 0 ft3, within: 30 ft3}
  not_checked: [{}]
  not_applicable: [{simulated: no}, {pressure_cover: yes}]
  sweeps: [{element: A, change: {simulation.duration: 10}, vary: load A.flow, over: [2, 5, 500]}]

surcharge:
  # 102 + 300 x (5 / 35.63)^2 = 107.91 ft, over a crown at 104 ft.
  given: {simulated: yes, kind: manhole, outlet: {kind: gravity}}
  site: *simulated
  change: {A.rim: 112}
  passes:
    - {surcharge_depth: 0 ft}
    - {element: A, change: {load A.flow: 1.5}, value: 0 ft}
  at_limit: [{surcharge_depth: 0 ft}]
  fails:
    - {surcharge_depth: 0.1 ft}
    - {element: A, value: 3.91 ft, limit: 0 ft, within: 0.05 ft}
  not_checked: [{}]
  sweeps: [{element: A, change: {simulation.duration: 10}, vary: load A.flow, over: [1.5, 5, 500]}]

continuity:
  # SWMM spreads the first water along the whole of a long, empty pipe, and so makes more than came in.
  given: {simulated: yes}
  site: *simulated
  passes:
    - {continuity_error: 1 %}
    - {element: site, limit: 5 %}
  at_limit: [{continuity_error: 5 %}]
  fails:
    - {continuity_error: 6 %}
    - element: site
      limit: 5 %
      change:
        simulation.duration: 2
        A.rim: 120
        O.tailwater: null
        P1: {diameter: 96, length: 5000}
        loads: [{node: A, hydrograph: [[0, 0], [1, 0.5], [2, 0]]}]
  not_checked: [{}]

rational-range:
  given: {from: {loads: [{runoff_coefficient: 0.5}]}}
  site: *line
  change:
    rainfall: {idf: [[5, 4], [120, 1]]}
    loads:
      - {node: A, area: 420, runoff_coefficient: 0.4, inlet_time: 30}
      - {node: B, area: 230, runoff_coefficient: 0.7, inlet_time: 20}
  passes:
    - {rational_area: 50 acres}
    - {element: P2, change: {load B.area: 130}, value: 550 acre, limit: 600 acre}
  at_limit: [{rational_area: 600 acres}]
  fails:
    - {rational_area: 601 acres}
    - {element: P2, value: 650 acre, limit: 600 acre}
    - element: P3  # two areas that are small enough meet at a node with no load
      change:
        O: null
        pipes: [{id: P1, from: A, to: J}, {id: P2, from: B, to: J}, {id: P3, from: J, to: O}]
      value: 650 acre
      limit: 600 acre
  not_checked: [{}]
  sweeps: [{element: P2, vary: load B.area, over: [100, 181, 90000]}]

scs-range:
  given: {scs_curve_number: 80}
  site: *line
  change:
    loads: [{node: A, scs: {area: 1300, slope: 2 %, length: 9000, curve_number: 80, duration: 30, excess_depth: 1.5}}]
  passes:
    - {scs_area: 50 acres}
    - {element: A, change: {load A.scs.area: 700}, value: 700 acre, limit: 1000 acre}
  at_limit: [{scs_area: 1000 acres}]
  fails:
    - {scs_area: 1001 acres}
    - {element: A, value: 1300 acre, limit: 1000 acre}
  not_checked: [{}]
  sweeps: [{element: A, vary: load A.scs.area, over: [700, 1001, 900000]}]

clark-range:
  given: {is_clark: yes}
  site: *line
  change:
    loads: [{node: A, clark: {time_area: [[3, 12], [7, 25]], duration: 30, excess_depth: 1.5}}]
  passes:
    - {clark_travel_time: 1 h}
    - {element: A, change: {load A.clark.time_area: [[3, 12], [14, 25]]}, value: 14 min, limit: 10 min}
  at_limit: [{clark_travel_time: 10 min}]
  fails:
    - {clark_travel_time: 9 min}
    - {element: A, value: 7 min, limit: 10 min}
  not_checked: [{}]
  sweeps: [{element: A, vary: load A.clark.time_area.2.1, over: [14, 9, 3.1, 0]}]

inlet-control:
  site:
    system: storm
    nodes: [{id: A, kind: inlet, headwall: yes}]
    pipes: [{id: P1, from: A, to: B, diameter: 24}, {id: P2, from: B, to: C, diameter: 24}]
  passes: [{element: P1, change: {P1.entrance: 1}}]
  fails: [{element: P1}]
  not_checked: [{}]
  not_applicable: [{element: P2}, {element: P1, change: {A.headwall: no}}]

headwater-above-rim:
  # 10 cfs moves at 5.66 ft/s, a head of 0.497 ft: 106.63 + 1.2 x 0.497 = 107.22 ft.
  given: {system: storm, kind: manhole, piped_share: 0, outlets: [{closed: yes, kind: gravity}], rim: 100 ft}
  site: *drowned
  passes:
    - {headwater: 99 ft}
    - {element: A, change: {A.rim: 110}, value: 107.22 ft, limit: 110 ft}
  at_limit: [{headwater: 100 ft}]
  fails:
    - {headwater: 103 ft}
    - {element: A, value: 107.22 ft, limit: 105 ft}
    - {element: A, change: {A: {kind: inlet, junction_k: 0.15, rim: 107}}, value: 107.22 ft}
  not_checked: [{}]
  sweeps: [{element: A, change: {A.rim: 110}, vary: load A.flow, over: [10, 14, 60, 9000]}]

slope-mismatch:
  given: {stated_slope: 1 %}
  site: *line
  passes:
    - {slope: 1 %}
    - {element: P1, change: {P1.stated_slope: 0.5 %}}
  fails:
    - {slope: 0.4 %}
    - {element: P1, change: {P1.stated_slope: 0.8 %}, says: the inverts give 0.5}
  not_checked: [{}]
  sweeps: [{element: P1, vary: P1.stated_slope, over: [0.5 %, 0.4 %, 0, -50 %]}]

submitted-value:
  # The study prints 5.00 cfs. The least allowed is 98 % of 5.05 or of 5.4.
  given: {computed: 50, last_digit: 0.1}
  site: *line
  change: {submitted: basic.cases.csv, P1.invert_down: 100}
  passes:
    - {printed: 50.9}
    - {printed: 0.3, computed: 0.39}
    - {element: P1, change: {load A.flow: 5.05}, value: 5, limit: 4.949}
  at_limit: [{printed: 51}, {printed: 49}, {printed: 52, last_digit: 2}]
  fails:
    - {printed: 51.1}
    - {printed: 48.9}
    - {printed: 0.3, computed: 0.41}
    - {element: P1, change: {load A.flow: 5.4}, value: 5, limit: 5.292}
  not_checked: [{}]
  sweeps: [{element: P1, vary: load A.flow, over: [5, 4.8, 0.001, 0]}]

submitted-level:
  # The study prints 100.00 ft, of which 0.005 ft may be rounding.
  given: {is_level: yes}
  site: *line
  change: {submitted: basic.cases.csv}
  passes:
    - {level_error: 0.05 ft}
    - {element: P1, change: {P1.invert_down: 100.07}, value: 0.065 ft, limit: 0.1 ft}
  at_limit: [{level_error: 0.1 ft}]
  fails:
    - {level_error: 0.11 ft}
    - {element: P1, change: {P1.invert_down: 100.4}, value: 0.395 ft, limit: 0.1 ft}
  not_checked: [{}]
  sweeps: [{element: P1, vary: P1.invert_down, over: [100, 99.8, 0, -900]}]

outfall-with-outlet:
  site: *line
  passes: [{element: O}]
  fails: [{element: B, change: {B.kind: outfall}, says: P2 leaves it}]
  not_checked: [{}]

role-mismatch:
  site: &house
    system: sanitary
    pipes:
      - {id: L1, from: H, to: A, role: lateral}
      - {id: P1, from: A, to: B}
      - {id: P2, from: B, to: C}
    loads: [{node: H, edu: 1}]
  passes:
    - {element: L1}
    - {element: P1, change: {P1.role: lateral}}  # the same house connection, beyond a cleanout
  fails:
    - {element: P2, change: {P2.role: lateral}, says: makes it a main}
    - {element: P1, change: {P1.role: lateral, loads: [{node: H, edu: 1}, {node: A, edu: 1}]}}
    - {element: L1, change: {L1.role: connector}}
  not_checked: [{given_role: lateral}]
  not_applicable: [{element: P1}]

force-main-without-station:
  site: *house
  change: {P1.kind: force_main, P2.kind: force_main}
  passes: [{element: P1, change: {A.kind: lift_station}}, {element: P2}]
  fails: [{element: P1, says: nothing pumps into it at node A}]
  not_checked: [{}]

force-main-summit:
  # The crown runs from 101 to 111, so both ends have 4 ft of cover.
  site:
    system: sanitary
    nodes: [{id: LS, kind: lift_station}]
    pipes:
      - {id: F1, from: LS, to: M, kind: force_main, diameter: 12, length: 400, invert_up: 100, invert_down: 110,
         ground: [[0, 105], [200, 113], [400, 115]]}
  passes: [{element: F1, value: 3 ft}]
  at_limit: [{element: F1, change: {F1.ground: [[0, 105], [200, 120], [400, 115]]}}]
  fails: [{element: F1, change: &hill {F1.ground: [[0, 105], [200, 140], [400, 115]]}, value: 30 ft}]
  not_checked: [{element: F1, change: {F1.invert_up: null}}]
  not_applicable: [{element: F1, change: {F1.tunnel: yes}}]
  sweeps: [{element: F1, over: [{}, *hill, {F1.ground: [[0, 105], [200, 900], [400, 115]]}]}]

wet-well-datum:
  site:
    system: sanitary
    nodes: [{id: LS, kind: lift_station, wet_well: {pump_off: 91.5, pump_on: 94}}]
    pipes:
      - {id: P1, from: A, to: LS, invert_down: 95}
      - {id: F1, from: LS, to: B, kind: force_main, invert_up: 104}
  passes: [{element: LS, value: 3.5 ft}, {element: LS, change: {P1.invert_down: null}, value: 12.5 ft}]
  at_limit: [{wet_well_pump_off: 45 ft, inlets: [{invert_down: 95 ft}]}]
  fails: [{element: LS, change: {LS.wet_well: {pump_off: 2, pump_on: 5}}, value: 93 ft},
          {element: LS, change: {LS: {wet_well: null, wet_well_level: 3}}, value: 92 ft}]
  not_checked: [{element: LS, change: {P1.invert_down: null, F1.invert_up: null}}]
  not_applicable: [{element: LS, change: {LS.wet_well: null}}]

station-without-force-main:
  site: *house
  change: {A.kind: lift_station}
  passes: [{element: A, change: {P1.kind: force_main}}, {element: A, change: {A.pumps: [{flow: 90 gpm}]}}]
  fails: [{element: A}]
  not_checked: [{outlet: {}}]

structure-called-point:
  site: *line
  change: {B.kind: point}
  passes: [{element: B}]
  fails:
    - {element: B, change: {P1.invert_down: 103.6}, says: drops clear}
    - {element: B, change: {pipes: [{id: P1, from: A, to: B}, {id: P2, from: B, to: O}, {id: P3, from: C, to: B}]}, says: pipes join}
  not_checked: [{kind: point, inlets: [{}], outlets: [{}]}]

runoff-at-sealed-node:
  site: *line
  change: {loads: [{node: A, area: 2, runoff_coefficient: 0.8, inlet_time: 10}]}
  passes: [{element: A}]
  fails: [{element: A, change: {A.kind: junction}}, {element: A, change: {A.pressure_cover: yes}}]
  not_checked: [{outlets: [{closed: yes}], loads: [{runoff_coefficient: 0.8}]}]

storm-inlet-on-sewer:
  site: *house
  passes: [{element: A}]
  fails: [{element: A, change: {A.kind: inlet}}]
  not_checked: [{}]

open-sewer:
  site: *house
  passes: [{element: P2}]
  fails: [{element: P2, change: {P2: null, channels: [{id: P2, from: B, to: C, shape: rectangle}]}}]
  not_checked: [{}]

misplaced-node-field:
  site: *line
  passes: [{element: A, change: {A: {kind: inlet, natural_channel: yes}}}, {element: A, change: {A.natural_channel: no}}]
  fails:
    - {element: A, change: {A.natural_channel: yes}, says: "'natural_channel' is for an inlet or an outfall."}
    - {element: B, change: {B.tailwater: 104}, says: "'tailwater' is for a node where the line ends."}
  not_checked: [{}]

misplaced-conduit-field:
  site: *line
  change: {P1.pressure_cover: yes}
  passes: [{element: P1, change: {P1.manholes: 1}}]
  fails: [{element: P1, says: "'pressure_cover' is for a pipe with 'manholes' along it."}]
  not_checked: [{}]

debris-mismatch:
  site: *line
  change: {P1.debris: yes}
  passes: [{element: P2}, {element: P2, change: {P2: {debris: no, below_debris_basin: yes}}}]
  fails: [{element: P2, change: {P2.debris: no}}]
  not_checked: [{}]

bypass-leaves-site:  # HEC-22's Example 7.2: the opening lets 1.77 x (1 - 9.84 / 23.945)^1.8 = 0.683 cfs by
  site: &two_inlets
    system: storm
    nodes:
      - {id: I1, kind: inlet, gutter: {slope: 1 %, cross_slope: 2 %, n: 0.016}, opening: {type: curb, length: 9.84}, bypass_to: I2}
      - {id: I2, kind: inlet, sump: yes, opening: {type: curb, length: 9.84}}
      - {id: M}
      - {id: OUT, kind: outfall}
    pipes:
      - {id: P1, from: I1, to: I2}
      - {id: P2, from: I2, to: M}
      - {id: P3, from: M, to: OUT}
    loads: [{name: street, node: I1, flow: 1.77}]
  given: {system: storm, street_described: yes}
  passes: [{element: I1}, {element: I2}, {element: I1, change: {I1.bypass_to: null, I1.opening.length: 25}}]
  at_limit: [{escaping_flow: 0 cfs}]
  fails:
    - {escaping_flow: 0.2 cfs}
    - {element: I1, change: {I1.bypass_to: null}, value: 0.683 cfs, says: leaves the site}
    - {element: I1, change: {I1.bypass_to: OUT}, value: 0.683 cfs}
  not_checked: [{}, {element: I2, change: {I2.sump: no}, says: gutter.slope}]
  not_applicable: [{street_described: no}, {element: M}]
  sweeps: [{element: I1, change: {I1.bypass_to: null}, vary: street.flow, over: [0.1, 1.77, 5000]}]

bypass-route:
  site: *two_inlets
  given: {system: storm, in_bypass_loop: no}
  passes:
    - {next_inlet: {is_street_inlet: yes}}
    - {element: I1}
    - {element: I1, change: {I1.bypass_to: OUT}}
    - {element: I2, change: {I2.bypass_to: I1}}  # a sump's overflow is no loop
  fails:
    - {next_inlet: {is_street_inlet: no, kind: manhole}}
    - {element: I1, change: {I1.bypass_to: M}, says: no opening}
    - {element: I1, change: {I2: {sump: no, bypass_to: I1}}, says: comes back}
  not_checked: [{next_inlet: {kind: manhole}}]
  not_applicable: [{element: I2}]
  sweeps: [{element: I1, vary: I1.bypass_to, over: [I2, M]}]

bypass-uphill:
  site: *two_inlets
  change: {I1.rim: 110, I2.rim: 107}
  passes: [{element: I1, value: -3 ft}]
  at_limit: [{element: I1, change: {I2.rim: 111}}]
  fails: [{element: I1, change: {I2.rim: 112.5}, value: 2.5 ft, says: higher}]
  not_checked: [{element: I1, change: {I2.rim: null}, says: rim}]
  not_applicable: [{element: I2}, {element: I1, change: {I1.bypass_to: OUT}}]
  sweeps: [{element: I1, vary: I2.rim, over: [107, 112, 5000]}]

pipe-above-ground:
  # 100 ft along P1 the invert is at 103.2, and the crown at 104.7.
  given: {kind: gravity, has_ground: yes}
  site: *line
  change: {P1.ground: [[0, 112], [100, 105], [300, 109]]}
  passes:
    - {element: P1, value: -0.3 ft, limit: 0 ft}
    - {element: P2, change: {P2.ground: [[0, 109], [390, 106], [400, 100]]}}  # it leaves a bank
  at_limit: [{exposed_height: 0 ft}]
  fails:
    - {element: P1, change: {P1.wall: 6}, value: 0.2 ft, limit: 0 ft, says: station 100 ft}
    - {element: P1, change: {P1.ground: [[0, 112], [100, 104]]}, value: 0.7 ft, says: only part}
    - {element: P2, change: {P2.ground: [[0, 101], [400, 99]]}, value: 2.5 ft}
  advises: [{kind: force_main, exposed_height: 1 ft}]
  not_checked: [{element: P1, change: {P1.ground: [[0, 112], [100, 105]]}, says: from end to end}]
  not_applicable: [{element: P2}]
  sweeps: [{element: P1, vary: P1.diameter, over: [18, 24, 96, 900]}]

exposed-end:
  # At 300 ft the crown is at 102, and the ground is 2 ft over it. At the outfall it is 2 ft under.
  given: {has_ground: yes, height: 2 ft}
  site: *line
  passes: [{element: P2, change: {P2.ground: [[0, 109], [380, 103.6], [400, 99.5]]}, value: 10 ft, limit: 15 ft}]
  at_limit: [{daylight_length: 20 ft}]
  fails: [{element: P2, change: {P2.ground: [[0, 109], [300, 104], [400, 99.5]]}, value: 50 ft, limit: 15 ft}]
  not_checked: [{}]
  not_applicable: [{element: P2, change: {P2.ground: [[0, 109], [400, 105]]}}]
  sweeps: [{element: P2, change: {P2.ground: [[0, 109], [380, 103.6], [400, 99.5]]}, vary: P2.invert_down, over: [100, 102.5, 104]}]

water-above-ground:
  # 250 ft from the outfall the water stands at 103 + 250 x (10 / 105.04)^2 = 105.27 ft.
  given: {kind: gravity, has_ground: yes, system: storm, max_depth: 5 ft, height: 2 ft}
  site: *drowned
  change: {A.rim: 110, P1.ground: [[0, 110], [150, 104], [400, 108]]}
  passes: [{element: P1, change: {P1.ground: [[0, 110], [150, 106], [400, 108]]}, value: -0.73 ft, within: 0.02 ft}]
  at_limit: [{hgl_above_ground: 0 ft}]
  fails:
    - {element: P1, value: 1.27 ft, limit: 0 ft, within: 0.02 ft, says: station 150 ft}
    - {element: P1, change: {P1.ground: [[0, 110], [150, 104]]}, value: 1.27 ft, within: 0.02 ft}
  advises: [{hgl_above_ground: 1 ft, from: {kind: manhole, pressure_cover: yes}, to: {kind: manhole, pressure_cover: yes}}]
  not_checked: [{element: P1, change: {P1.ground: [[0, 110], [150, 106]]}, says: from end to end}]
  not_applicable: [{element: P1, change: {P1.ground: null}}]
  sweeps: [{element: P1, vary: O.tailwater, over: [101.6, 103, 109, 900]}]
