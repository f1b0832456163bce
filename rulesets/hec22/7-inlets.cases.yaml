# Eq. 5.2 at 1 % and 2 % with n = 0.016: 1.8 cfs is 2.16 in deep, and 12 cfs 4.40 in.
curb-depth:
  site: &street
    parameters: {allowable_spread: 10 ft}
    nodes:
      - id: I1
        kind: inlet
        rim: 110
        gutter: {slope: 1 %, cross_slope: 2 %, n: 0.016, curb_height: 4}
        opening: {type: grate, grate: P-1-7/8-4, length: 3, width: 2}
      - id: I2
        kind: inlet
        rim: 108
        sump: yes
        gutter: {slope: 1 %, cross_slope: 2 %, n: 0.016, curb_height: 6}
        opening: {type: curb, length: 10, height: 5}
      - {id: OUT, kind: outfall}
    pipes:
      - {id: P1, from: I1, to: I2, diameter: 24, n: 0.013, length: 200, invert_up: 102, invert_down: 100}
      - {id: P2, from: I2, to: OUT, diameter: 24, n: 0.013, length: 200, invert_up: 100, invert_down: 98}
    loads: [{name: upper, node: I1, flow: 1.8}, {name: lower, node: I2, flow: 1.8}]
  passes: [{gutter_depth: 4 in, gutter_curb_height: 6 in}, {element: I1, value: 2.16 in, limit: 4 in}]
  at_limit: [{gutter_depth: 6 in, gutter_curb_height: 6 in}]
  fails:
    - {gutter_depth: 7 in, gutter_curb_height: 6 in}
    - {element: I1, change: {upper.flow: 12}, value: 4.40 in, limit: 4 in}
    # As an orifice: (14 / (0.67 x 10 x 5 / 12))^2 / 64.4 ft + 2.5 in = 7.19 in. As a weir it is 7.27 in.
    - {element: I2, change: {lower.flow: 14}, value: 7.27 in, limit: 6 in}
  not_checked: [{gutter_depth: 4 in}, {element: I1, change: {I1.gutter.curb_height: null}, says: curb_height}]
  sweeps:
    - {element: I1, vary: upper.flow, over: [1.8, 12, 5000]}
    - {element: I2, vary: I2.opening.length, over: [10, 1, 0.01]}

sag-approach-spread:
  site: *street
  given: {sump: yes, allowable_spread: 8 ft}
  passes:
    - {approach_spread: 7 ft}
    - {element: I2, value: 9.0 ft, limit: 10 ft}
    - {element: I2, change: {lower.flow: 3.6, I2.gutter.approach_share: 0.5}, value: 9.0 ft}
  at_limit: [{approach_spread: 8 ft}]
  fails:
    - {approach_spread: 9 ft}
    - {element: I2, change: {I2.gutter.slope: 0.3 %}, value: 11.28 ft}  # 9.00 x (1 / 0.3)^(0.5 / 2.67)
  not_checked: [{}, {element: I2, change: {I2.gutter.slope: 0}, says: approach to the sump}]
  not_applicable: [{sump: no}, {element: I1}]
  sweeps: [{element: I2, vary: lower.flow, over: [1.8, 4, 5000]}]

sag-inlet-type:
  site: *street
  given: {sump: yes}
  passes: [{opening_type: combination}, {element: I2}]
  fails: [{opening_type: slotted}, {element: I1, change: {I1.sump: yes}, says: grate inlet alone}]
  not_checked: [{}]
  not_applicable: [{sump: no, opening_type: grate}, {element: I1}]
  sweeps: [{element: I2, vary: I2.opening.type, over: [curb, grate, slotted]}]

bicycle-safe-grate:
  site: *street
  given: {opening_type: grate}
  passes: [{opening_grate: reticuline}, {element: I1}]
  fails: [{opening_grate: p_1_7/8, opening_type: combination}, {element: I1, change: {I1.opening.grate: P-1-7/8}}]
  not_checked: [{}]
  not_applicable: [{opening_grate: p_1_7/8, bicycles: no}, {element: I2}]
  sweeps: [{element: I1, vary: I1.opening.grate, over: [reticuline, P-1-7/8, P-50]}]

curb-opening-height:
  site: *street
  given: {opening_type: curb}
  passes: [{opening_height: 4 in}, {element: I2, value: 5 in}]
  at_limit: [{opening_height: 6 in}]
  fails: [{opening_height: 8 in, opening_type: combination}, {element: I2, change: {I2.opening.height: 7}, limit: 6 in}]
  not_checked: [{}]
  not_applicable: [{element: I1}]
  sweeps: [{element: I2, vary: I2.opening.height, over: [5, 7, 100]}]
