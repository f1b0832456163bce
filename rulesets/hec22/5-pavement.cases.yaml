# Eq. 5.2 at 1 % and 2 % with n = 0.016: 1.8 cfs spreads 9.00 ft, and 4 cfs 12.14 ft.
spread:
  site: &street
    parameters: {allowable_spread: 10 ft}
    nodes:
      - id: I1
        kind: inlet
        rim: 110
        gutter: {slope: 1 %, cross_slope: 2 %, n: 0.016}
        opening: {type: curb, length: 9.84, height: 5}
        bypass_to: I2
      - id: I2
        kind: inlet
        rim: 108
        sump: yes
        gutter: {slope: 0.4 %, cross_slope: 2 %, n: 0.016}
        opening: {type: curb, length: 10, height: 5}
      - {id: OUT, kind: outfall}
    pipes:
      - {id: P1, from: I1, to: I2, diameter: 24, n: 0.013, length: 200, invert_up: 102, invert_down: 100}
      - {id: P2, from: I2, to: OUT, diameter: 24, n: 0.013, length: 200, invert_up: 100, invert_down: 98}
    loads: [{name: upper, node: I1, flow: 1.8}, {name: lower, node: I2, flow: 1}]
  passes:
    - {spread: 7 ft, allowable_spread: 8 ft}
    - {spread: 9 ft, allowable_spread: 8 ft, gutter_allowable_spread: 10 ft}
    - {element: I1, value: 9.0 ft, limit: 10 ft}
    # 0.702 cfs goes past I1, and (1.702 / (0.37 x 8.025 x 10))^(2/3) = 0.1487 ft
    - {element: I2, value: 7.43 ft}
  at_limit: [{spread: 8 ft, allowable_spread: 8 ft}]
  fails:
    - {spread: 7 ft, allowable_spread: 8 ft, gutter_allowable_spread: 6 ft, limit: 6 ft}
    - {element: I1, change: {upper.flow: 4}, value: 12.14 ft, limit: 10 ft}
    - {element: I2, change: {upper.flow: 4}, says: bypass from upstream}
  not_checked:
    - {spread: 7 ft}
    - {allowable_spread: 8 ft}
    - {element: I1, change: {parameters.allowable_spread: null}, says: allowable_spread}
    - {element: I1, change: {I1: {gutter: null, opening: null, bypass_to: null}}, says: gutter.slope}
    - {element: I2, change: {I1.opening.length: null}, says: at an inlet upstream}
  sweeps:
    - {element: I1, vary: upper.flow, over: [1.8, 4, 20]}
    - {element: I1, vary: I1.gutter.slope, over: [0.01, 0.004, 0.00001]}
    - {element: I2, vary: upper.flow, over: [1.8, 4, 20, 5000], then: [basic.water-above-rim]}
    - {element: I2, vary: I2.opening.clogging, over: [0, 0.5, 0.99, 1], then: [basic.bypass-leaves-site]}

gutter-grade:
  site: *street
  passes: [{gutter_slope: 1 %}, {gutter_slope: 0.4 %, sump: yes}, {element: I1}, {element: I2, limit: 0.3 %}]
  at_limit: [{gutter_slope: 0.5 %}, {gutter_slope: 0.3 %, sump: yes}]
  fails:
    - {gutter_slope: 0.2 %, sump: yes, limit: 0.3 %}
    - {element: I1, change: {I1.gutter.slope: 0.4 %}, value: 0.4 %, limit: 0.5 %}
  not_checked: [{}]
  sweeps: [{element: I1, vary: I1.gutter.slope, over: [0.01, 0.004, 0, -0.02]}]

cross-slope:
  site: *street
  passes: [{gutter_cross_slope: 3 %}, {element: I1, value: 2 %}]
  at_limit: [{gutter_cross_slope: 1.5 %}, {gutter_cross_slope: 6 %}]
  fails:
    - {gutter_cross_slope: 7 %, limit: 6 %}
    - {element: I1, change: {I1.gutter.cross_slope: 1 %}, limit: 1.5 %}
  not_checked: [{}]
  sweeps:
    - {element: I1, vary: I1.gutter.cross_slope, over: [0.02, 0.01, 0, -0.02]}
    - {element: I1, vary: I1.gutter.cross_slope, over: [0.02, 0.07, 1]}

gutter-roughness:
  site: *street
  passes: [{gutter_n: 0.016}, {element: I1}]
  at_limit: [{gutter_n: 0.012}]
  fails: [{gutter_n: 0.011, sump: yes}, {element: I1, change: {I1.gutter.n: 0.01}, limit: 0.012}]
  not_checked: [{}]
  not_applicable: [{sump: yes}]
  sweeps: [{element: I1, vary: I1.gutter.n, over: [0.016, 0.011, 0.0001]}]
