# Each site's figures are worked by hand, with n = 0.015 unless the project is a capital one. A pipe
# that is half full has R = D / 4, so V = (1.486 / n) (D / 4)^(2/3) S^(1/2).

min-diameter:
  # 350 EDU x 235 gpd x 2.87 = 163.9 gpm.
  given: &main {kind: gravity, role: main}
  site: &sewer
    pipes: [{id: P1, from: A, to: B, diameter: 8, length: 300, slope: 0.4 %}]
    loads: [{node: A, edu: 350}]
  passes:
    - {diameter: 10 in}
    - {diameter: 8 in, community: Romoland}
    - {element: P1, change: {P1.diameter: 10}, value: 10 in, limit: 8 in}
    - {element: P1, change: {P1.diameter: 6}, community: Homeland, value: 6 in, limit: 6 in}
  at_limit:
    - {diameter: 8 in}
    - {diameter: 6 in, community: Romoland}
    - {diameter: 6 in, community: homeland}
    - {diameter: 6 in, community: Green Acres}
  fails:
    - {diameter: 6 in}
    - {diameter: 200 mm}
    - {diameter: 6 in, community: Perris}
    - {diameter: 4 in, community: Homeland}
    - {element: P1, change: {P1.diameter: 6}, value: 6 in, limit: 8 in}
  not_checked: [{}]
  not_applicable: [{diameter: 4 in, role: lateral}, {diameter: 4 in, kind: force_main}]
  sweeps: [{element: P1, vary: P1.diameter, over: [8, 6, 4, 0.1]}]

min-slope:
  given: *main
  site: *sewer
  change: {P1: {slope: null, invert_up: 101.05, invert_down: 100}}
  passes:
    - {diameter: 8 in, slope: 0.005}
    - {element: P1, change: {P1.diameter: 10}, value: 0.35 %, limit: 0.32 %}
  at_limit:
    - {diameter: 8 in, slope: 0.40 %}
    - {diameter: 10 in, slope: 0.32 %}
    - {diameter: 12 in, slope: 0.24 %}
    - {diameter: 14 in, slope: 0.24 %}
    - {diameter: 15 in, slope: 0.16 %}
    - {diameter: 18 in, slope: 0.14 %}
    - {diameter: 21 in, slope: 0.12 %}
    - {diameter: 24 in, slope: 0.10 %}
    - {diameter: 36 in, slope: 0.10 %}
  fails:
    - {diameter: 9 in, slope: 0.0039}
    - {diameter: 30 in, slope: 0.0008}
    - {element: P1, value: 0.35 %, limit: 0.40 %}
  not_checked:
    - {diameter: 8 in}
    - {slope: 0.01}
    - {diameter: 6 in, slope: 0.01}
    - {diameter: 42 in, slope: 0.01}
  sweeps:
    - {element: P1, vary: P1.invert_up, over: [102, 101, 100.01, 100, 90]}
    - {element: P1, vary: P1.diameter, over: [12, 10, 9, 8, 6, 1]}

max-depth-ratio:
  # At 0.4 % the 8 in pipe carries 297.3 gpm full, and 163.9 gpm is 0.551 of that. 2000 EDU is
  # 0.47 MGD, which is peaked by 2.13 x 0.47^-0.13 = 2.350 to 1.709 cfs.
  given: *main
  site: *sewer
  passes:
    - {diameter: 15 in, depth_ratio: 0.6}
    - {element: P1, change: {P1.diameter: 10}, value: 0.378, limit: 0.5}
    - {element: P1, change: &trunk {P1: {diameter: 15, slope: 0.16 %}, load A.edu: 2000}, value: 0.654, limit: 0.7}
    - {element: P1, change: *trunk, project_type: capital, value: 0.594, limit: 0.7}
  at_limit: [{diameter: 14 in, depth_ratio: 0.5}, {diameter: 15 in, depth_ratio: 0.7}]
  fails:
    - {diameter: 12 in, depth_ratio: 0.51}
    - {diameter: 24 in, depth_ratio: 0.72}
    - {element: P1, value: 0.530, limit: 0.5}
  not_checked: [{diameter: 8 in}]
  sweeps:
    - {element: P1, vary: load A.edu, over: [200, 350, 690, 900000]}
    - {element: P1, vary: P1.diameter, over: [10, 8, 4, 0.1]}
    - {element: P1, vary: P1.slope, over: [1 %, 0.4 %, 0.001 %, 0, -1 %], then: basic.adverse-slope}

min-velocity:
  # The Moreno Valley Mall study prints 1.30 ft/s for its pipe 1, which carries 38.1 gpm.
  given: *main
  site: *sewer
  change: {loads: [{node: A, flow: 38.1 gpm}]}
  passes:
    - {velocity: 2.01 ft/s}
    - {element: P1, change: {P1.slope: 2 %}, value: 2.30 ft/s, limit: 2 ft/s}
  at_limit: [{velocity: 2 ft/s}, {velocity: 0.6096 m/s}]
  fails:
    - {velocity: 1.999 ft/s}
    - {element: P1, value: 1.30 ft/s, limit: 2 ft/s}
  not_checked: [{}]
  not_applicable: [{kind: force_main, velocity: 1 ft/s}]
  sweeps:
    - {element: P1, change: {P1.slope: 2 %}, vary: load A.flow, over: [38 gpm, 15 gpm, 0.001 gpm, 0 gpm]}
    - {element: P1, vary: P1.slope, over: [2 %, 1 %, 0.001 %, 0, -1 %], then: basic.adverse-slope}

max-velocity:
  # Each flow half fills the pipe.
  given: *main
  site: *sewer
  passes:
    - {velocity: 9 ft/s}
    - {element: P1, change: {P1.slope: 10 %, loads: [{node: A, flow: 743.2 gpm}]}, value: 9.49 ft/s, limit: 10 ft/s}
  at_limit: [{velocity: 10 ft/s}]
  fails:
    - {velocity: 10.1 ft/s}
    - {element: P1, change: {P1.slope: 15 %, loads: [{node: A, flow: 910.3 gpm}]}, value: 11.62 ft/s, limit: 10 ft/s}
  not_checked: [{}]
  sweeps:
    - {element: P1, vary: P1.slope, over: [5 %, 45 %, 100 %, 300 %]}
    # A pipe is slower full than nearly full, but by then it is too deep.
    - element: P1
      change: {P1.slope: 9 %, loads: [{node: A, flow: 500 gpm}]}
      vary: load A.flow
      over: [500 gpm, 1380 gpm, 1530 gpm, 90000 gpm]
      then: max-depth-ratio

lateral-slope:
  given: {kind: gravity, role: lateral, diameter: 4 in}
  site: &house
    pipes:
      - {id: L1, from: H, to: A, role: lateral, diameter: 4, length: 40, invert_up: 103.6, invert_down: 103}
      - {id: P1, from: A, to: B, diameter: 8, length: 300, slope: 1 %}
    loads: [{node: H, edu: 1}]
  passes:
    - {slope: 3 %}
    - {element: L1, change: {L1.invert_up: 104}, value: 2.5 %, limit: 2 %}
  at_limit: [{slope: 2 %}]
  fails:
    - {slope: 1.5 %}
    - {slope: 0.5 %}
    - {element: L1, value: 1.5 %, limit: 2 %}
  not_checked: [{}, {diameter: 6 in, slope: 3 %}]
  sweeps:
    - {element: L1, vary: L1.invert_up, over: [104, 103.6, 103, 90]}
    - {element: L1, over: [{L1.invert_up: 104}, {}, {L1.diameter: 3}, {L1.diameter: 0.5}]}

firm-capacity:
  # 300 EDU x 235 gpd x 2.87 x 1.2 = 168.6 gpm.
  given: {kind: lift_station, station_flow: 120 gpm}
  site: &station
    nodes: [{id: LS, kind: lift_station, pumps: [{flow: 200 gpm}, {flow: 150 gpm}]}]
    pipes:
      - {id: P1, from: A, to: LS, diameter: 8, slope: 1 %}
      - {id: FM, from: LS, to: B, kind: force_main, diameter: 4, length: 900}
    loads: [{node: A, edu: 300}]
  passes:
    - {firm_capacity: 150 gpm}
    - {element: LS, change: {LS.pumps.2.flow: 180 gpm}, value: 180 gpm, limit: 168.6 gpm}
  at_limit: [{firm_capacity: 120 gpm}]
  fails:
    - {firm_capacity: 0 gpm}
    - {element: LS, value: 150 gpm, limit: 168.6 gpm}
  not_checked: [{}, {kind: manhole, outlets: [{kind: force_main}]}]
  sweeps:
    - {element: LS, vary: load A.edu, over: [200, 300, 900000]}
    - {element: LS, vary: LS.pumps.2, over: [{flow: 180 gpm}, {flow: 100 gpm}, {flow: 0 gpm}, null]}

force-main-velocity:
  # 168.6 gpm is 0.3757 cfs. The areas of 3, 4 and 6 in are 0.0491, 0.0873 and 0.1963 ft2.
  given: {kind: force_main}
  site: *station
  passes:
    - {velocity: 2.46 ft/s}
    - {element: FM, value: 4.30 ft/s, limit: 6 ft/s}
  at_limit: [{velocity: 2 ft/s}, {velocity: 6 ft/s}]
  fails:
    - {velocity: 1.9 ft/s, limit: 2 ft/s}
    - {velocity: 6.1 ft/s, limit: 6 ft/s}
    - {element: FM, change: {FM.diameter: 6}, value: 1.913 ft/s, limit: 2 ft/s}
    - {element: FM, change: {FM.diameter: 3}, value: 7.65 ft/s, limit: 6 ft/s}
  not_checked: [{}]
  sweeps:
    - {element: FM, vary: FM.diameter, over: [4, 3, 0.1]}
    - {element: FM, vary: FM.diameter, over: [4, 6, 600]}

force-main-pumped-velocity:
  # The larger pump runs: 200 gpm is 0.4456 cfs, and 280 gpm is 0.6238 cfs.
  given: {kind: force_main, full_area: 0.5 ft2, from: {pump_count: 2}}
  site: *station
  passes:
    - {pumped_flow: 2 cfs, least_pumped_flow: 1.5 cfs}
    - {element: FM, value: 5.11 ft/s, limit: 6 ft/s}
  at_limit:
    - {pumped_flow: 1 cfs, least_pumped_flow: 1 cfs}
    - {pumped_flow: 3 cfs, least_pumped_flow: 2 cfs}
  fails:
    - {pumped_flow: 3.1 cfs}
    - {pumped_flow: 2 cfs, least_pumped_flow: 0.9 cfs}
    - {element: FM, change: {LS.pumps.1.flow: 280 gpm}, value: 7.15 ft/s, limit: 6 ft/s}
  not_checked: [{}, {pumped_flow: 2 cfs}, {least_pumped_flow: 2 cfs}]
  not_applicable: [{from: {}}]
  sweeps:
    - {element: FM, vary: [LS.pumps.1.flow, LS.pumps.2.flow], over: [200 gpm, 280 gpm, 90000 gpm]}
    - {element: FM, vary: [LS.pumps.1.flow, LS.pumps.2.flow], over: [200 gpm, 50 gpm, 0 gpm]}

preferred-slope:
  given: *main
  site: *sewer
  passes:
    - {diameter: 8 in, slope: 0.007}
    - {element: P1, change: {P1.diameter: 15}, value: 0.4 %, limit: 0.32 %}
  at_limit:
    - {diameter: 8 in, slope: 0.65 %}
    - {diameter: 10 in, slope: 0.50 %}
    - {diameter: 12 in, slope: 0.40 %}
    - {diameter: 15 in, slope: 0.32 %}
    - {diameter: 18 in, slope: 0.24 %}
    - {diameter: 21 in, slope: 0.20 %}
    - {diameter: 24 in, slope: 0.17 %}
    - {diameter: 27 in, slope: 0.15 %}
    - {diameter: 30 in, slope: 0.13 %}
  fails:
    - {diameter: 8 in, slope: 0.005}
    - {element: P1, value: 0.4 %, limit: 0.65 %}
  not_checked: [{diameter: 8 in}, {diameter: 36 in, slope: 0.01}]
  sweeps:
    - {element: P1, vary: P1.slope, over: [1 %, 0.6 %, 0, -1 %]}
    - {element: P1, vary: P1.diameter, over: [15, 10, 8, 6, 1]}

preferred-velocity:
  # Each flow half fills the pipe.
  given: *main
  site: *sewer
  passes:
    - {velocity: 4 ft/s}
    - {element: P1, change: {P1.slope: 2 %, loads: [{node: A, flow: 332.4 gpm}]}, value: 4.24 ft/s, limit: 3 ft/s}
  at_limit: [{velocity: 3 ft/s}]
  fails:
    - {velocity: 2.5 ft/s}
    - {element: P1, change: {P1.slope: 0.65 %, loads: [{node: A, flow: 189.5 gpm}]}, value: 2.42 ft/s, limit: 3 ft/s}
  not_checked: [{}]
  sweeps: [{element: P1, vary: P1.slope, over: [2 %, 1 %, 0.001 %, 0], then: basic.adverse-slope}]

septic-land-use:
  site: *sewer
  change: {loads: [{node: A, land_use: rural, area: 40}]}
  passes:
    - {land_use: low density}
    - {element: A, change: {load A.land_use: low density}}
    - {element: A, change: {load A: {area: null, edu: 300}}}
  fails:
    - {land_use: rural mountainous}
    - {land_use: rural}
    - {land_use: very low density}
    - {land_use: agriculture}
    - {land_use: open space}
    - {element: A, says: adds no flow}
  not_checked: [{land_use: airport}]
  not_applicable: [{}]

uncounted-dwellings:
  given: {dwelling_units: 100}
  site: *sewer
  change: {loads: [{node: A, land_use: mixed use, area: 6, dwelling_units: 72}]}
  passes:
    - {land_use: high density}
    - {element: A, change: {load A.land_use: high density}}
  fails:
    - {land_use: mixed use}
    - {element: A, says: 72 dwellings are not counted}
  not_checked: [{land_use: airport}]
  not_applicable: [{land_use: mixed use, dwelling_units: }]

lateral-diameter:
  site: *house
  passes: [{element: L1, change: {L1.diameter: 6}, value: 6 in, limit: 4 in}]
  at_limit: [{element: L1}]
  fails: [{element: L1, change: {L1.diameter: 3}, value: 3 in, limit: 4 in}]
  not_checked: [{}]
  sweeps: [{element: L1, vary: L1.diameter, over: [4, 3, 0.1]}]

undrawn-lateral-diameter:
  site: *sewer
  change: {load A.lateral: {diameter: 6}}
  passes: [{element: A, value: 6 in, limit: 4 in}]
  at_limit: [{has_lateral: yes, lateral_diameter: 4 in}]
  not_checked: [{has_lateral: yes}]
  fails: [{element: A, change: {load A.lateral.diameter: 3}, value: 3 in, limit: 4 in}]
  not_applicable: [{has_lateral: no}]
  sweeps: [{element: A, vary: load A.lateral.diameter, over: [4, 3, 0.1]}]

lateral-serves-tract:
  site: *house
  change: {loads: [&home {node: H, land_use: medium density, dwelling_units: 1}]}
  passes:
    - {element: L1, value: 1, limit: 1.5}
    - {element: L1, change: {loads: [{node: H, land_use: low density, area: 0.5}]}, value: 1}  # 2 an acre
  at_limit: [{element: L1, change: {loads: [{node: H, land_use: medium density, edu: 1.5}]}}]
  not_checked: [{kind: gravity, role: lateral, from: {loads: [{land_use: medium density}]}}]
  fails:
    - {element: L1, change: {load H.dwelling_units: 12}, value: 12}
    - {element: L1, change: {loads: [{<<: *home, dwelling_units: 6}, {<<: *home, dwelling_units: 7}]}, value: 13}
    - {element: L1, change: {loads: [{node: H, land_use: low density, area: 20}]}, value: 40}
  advises: [{element: L1, change: {load H.dwelling_units: 2}}, {element: L1, change: {load H.dwelling_units: 11}}]
  not_applicable: [{element: L1, change: {load H: {land_use: high density, dwelling_units: 40}}}]
  sweeps: [{element: L1, vary: load H.dwelling_units, over: [1, 2, 12, 90000]}]

lateral-depth-ratio:
  # At 1.5 % the 4 in pipe carries 90.7 gpm full. At a quarter of its depth it carries 0.137 of that,
  # and at three quarters 0.912.
  site: *house
  passes: [{element: L1, change: {loads: [{node: H, flow: 12.42 gpm}]}, value: 0.250, limit: 0.5}]
  at_limit: [{kind: gravity, role: lateral, depth_ratio: 0.5}]
  fails: [{element: L1, change: {loads: [{node: H, flow: 82.7 gpm}]}, value: 0.75, limit: 0.5}]
  not_checked: [{}]
  sweeps: [{element: L1, vary: load H.edu, over: [1, 120, 90000]}]

density-class:
  site: *sewer
  change: {loads: [{node: A, land_use: very high density, dwelling_units: 600, area: 150}]}
  passes: [{element: A, change: {load A.area: 40}, value: 15, limit: 12}]
  at_limit: [{element: A, change: {load A.area: 50}}]
  fails: [{element: A, value: 4, limit: 12}]
  not_checked: [{element: A, change: {load A.area: 0}}]
  sweeps: [{element: A, vary: load A.area, over: [35, 51, 150, 90000]}]
