rational-area:
  # 70 + 85 = 155 acres reach P2.
  site:
    pipes: [{id: P1, from: A, to: B}, {id: P2, from: B, to: C}]
    loads:
      - {node: A, parts: [{area: 30, runoff_coefficient: 0.3}, {area: 40, runoff_coefficient: 0.8}], inlet_time: 20}
      - {node: B, area: 85, runoff_coefficient: 0.6, inlet_time: 15}
  passes: [{element: P2, value: 155 acre, limit: 200 acre}, {element: P1, value: 70 acre}]
  at_limit: [{rational_area: 200 acre, from: {loads: [{runoff_coefficient: 0.6}]}}]
  fails: [{element: P2, change: {load B.area: 140}, value: 210 acre, limit: 200 acre}]
  not_checked: [{from: {loads: [{runoff_coefficient: 0.6}]}}]
  sweeps: [{element: P2, vary: load B.area, over: [5, 129, 131, 900]}]

sheet-flow-length:
  # Two stretches of sheet flow make 90 + 140 = 230 ft. The shallow flow does not count.
  site:
    two_year_rainfall: 3.4
    pipes: [{id: P1, from: A, to: B}]
    loads:
      - node: A
        area: 3
        runoff_coefficient: 0.4
        flow_path:
          - {type: sheet, length: 90, slope: 2 %, n: 0.24}
          - {type: sheet, length: 140, slope: 1 %, n: 0.011}
          - {type: shallow, length: 400, slope: 1 %, surface: paved}
  passes: [{element: A, value: 230 ft, limit: 300 ft}]
  at_limit: [{has_flow_path: yes, sheet_flow_length: 300 ft}]
  fails: [{element: A, change: {loads.1.flow_path.1.length: 170}, value: 310 ft, limit: 300 ft}]
  not_checked: [{has_flow_path: yes}]
  not_applicable: [{element: A, change: {load A: {flow_path: null, inlet_time: 12}}}]
  sweeps: [{element: A, vary: loads.1.flow_path.1.length, over: [20, 160, 161, 2000]}]
