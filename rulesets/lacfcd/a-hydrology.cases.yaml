storm-frequency:
  site:
    parameters: {sump_or_watercourse: no}
    rainfall: {return_period: 25}
    pipes: [{id: P1, from: A, to: B}]
  passes:
    - {return_period: 25, sump_or_watercourse: no}
    - {return_period: 100}
    - {element: site, value: 25, limit: 10}
    - {element: site, change: {A.sump: yes, rainfall.return_period: 100}, value: 100, limit: 50}
  at_limit:
    - {return_period: 10, sump_or_watercourse: no}
    - {return_period: 50, sump_or_watercourse: yes}
  fails:
    - {return_period: 5}
    - {return_period: 25, sump_or_watercourse: yes}
    - {return_period: 25, sump_or_watercourse: no, nodes: [{sump: yes}]}
    - {return_period: 25, nodes: [{kind: inlet, natural_channel: yes}]}
    - {element: site, change: {rainfall.return_period: 5}, value: 5, limit: 10}
    - {element: site, change: {A: {kind: catch_basin, sump: yes}}, value: 25, limit: 50}
    - {element: site, change: {A: {kind: inlet, natural_channel: yes}}, value: 25, limit: 50}
    - {element: site, change: {A.natural_channel: yes}, value: 25, limit: 50}
  not_checked: [{sump_or_watercourse: no}, {return_period: 25}]
  sweeps: [{element: site, vary: rainfall.return_period, over: [100, 10, 9, 2, 0.5]}]

subarea-area:
  # The loads cover 41 + 20 = 61 of 70 acres, and 10 % of 70 is 7.
  site:
    pipes: [{id: P1, from: A, to: B}]
    subareas: [{id: S, area: 70, peak_flow: 105}, {id: T, area: 12, peak_flow: 20}]
    loads:
      - {node: A, name: upper, subarea: S, area: 41}
      - {node: B, name: lower, subarea: S, area: 20}
      - {node: B, name: small, subarea: T, area: 14.5}
  passes:
    - {area: 70 acres, loads: [{area: 40 acres}, {area: 30 acres}]}
    - {element: S, change: {lower.area: 25}, value: 4 acres, limit: 7 acres}
    - {element: T, value: 2.5 acres, limit: 3 acres}
  at_limit:
    - {area: 70 acres, loads: [{area: 77 acres}]}
    - {area: 10 acres, loads: [{area: 7 acres}]}
  fails:
    - {area: 70 acres, loads: [{area: 62 acres}]}
    - {element: S, value: 9 acres, limit: 7 acres}
    - {element: T, change: {small.area: 16}, value: 4 acres, limit: 3 acres}
  not_checked: [{area: 70 acres, loads: [{}]}]
  sweeps:
    - {element: S, vary: lower.area, over: [29, 21, 0.01]}
    - {element: S, vary: lower.area, over: [29, 37, 5000]}
