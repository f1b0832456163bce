# The mild site runs about 6 ft deep, at under 7 ft/s. The steep one carries 400 cfs in 12 ft at 2 %: by
# Manning with n = 0.014 it runs 1.792 ft deep at 18.60 ft/s, with F = 2.449.

channel-transition-angle:
  site: &mild
    nodes:
      - {id: A, kind: inlet, rim: 112}
      - {id: T, kind: junction, rim: 111, length: 8}
      - {id: OUT, kind: outfall, rim: 110, tailwater: 106}
    defaults:
      channels: {shape: rectangle, height: 9, lining: concrete}
    channels:
      - {id: C1, from: A, to: T, width: 10, length: 300, invert_up: 100.3, invert_down: 100, angle: 0}
      - {id: C2, from: T, to: OUT, width: 14, length: 200, invert_up: 100, invert_down: 99.8}
    loads: [{node: A, flow: 400}]
  given: &widening
    size_changes: yes
    length: 100 ft
    inlet: &slow
      {closed: no, barrels: 1, width: 10 ft, side_slope: 0, depth_down: 3 ft, supercritical_down: no, velocity_down: 8 ft/s}
    outlet: &wide {closed: no, barrels: 1, width: 14 ft, side_slope: 0, depth_up: 3 ft, velocity_up: 6 ft/s}
  passes:
    - {wall_angle: 10 deg}
    - {element: T, change: {T.length: 11}, value: 10.30 deg, limit: 12.5 deg}  # atan(2 / 11)
  at_limit:
    - {wall_angle: 12.5 deg}
    - {wall_angle: 5.75 deg, inlet: &quick {<<: *slow, velocity_down: 12 ft/s}}
    - {wall_angle: 5.75 deg, inlet: {<<: *slow, supercritical_down: yes, froude_down: 2}}
  fails:
    - {wall_angle: 4 deg, limit: 3.81 deg, inlet: &rapid {<<: *slow, supercritical_down: yes, froude_down: 5}}
    - {wall_angle: 0 deg, length: 20 ft, outlet: {<<: *wide, width: 10 ft, side_slope: 2}}
    - {element: T, value: 14.04 deg, limit: 12.5 deg}  # atan(2 / 8)
  not_checked: [{}]
  sweeps:
    - {element: T, vary: T.length, over: [11, 8, 1, 0]}
    - {element: T, change: {T: {length: 11, wall_angle: 1}}, vary: C2.width, over: [14, 16, 200]}
    - {element: T, change: {T.length: 11}, vary: C2.width, over: [8, 4, 1]}
    - {element: T, change: {T.length: 11}, vary: load A.flow, over: [400, 1500, 20000]}

channel-transition-length:
  site: *mild
  given: *widening
  passes:
    - {length: 11 ft}
    - {element: T, change: {T.length: 11}, value: 11 ft, limit: 10 ft}
  at_limit: [{length: 10 ft}, {length: 20 ft, inlet: *quick}, {length: 30 ft, inlet: *rapid}]
  fails:
    - {length: 9 ft}
    - {element: T, value: 8 ft, limit: 10 ft}  # 2.5 x (14 - 10)
  not_checked: [{length: }]
  sweeps:
    - {element: T, vary: T.length, over: [11, 8, 1, 0]}
    - {element: T, change: {T.length: 11}, vary: C2.width, over: [14, 16, 200]}
    - {element: T, change: {T.length: 11}, vary: C2.width, over: [8, 4, 1]}

supercritical-contraction:
  site: &steep
    nodes:
      - {id: A, kind: inlet, rim: 220}
      - {id: T, kind: junction, rim: 180, length: 15}
      - {id: OUT, kind: outfall, rim: 175}
    defaults:
      channels: {shape: rectangle, height: 12, lining: concrete}
    channels:
      - {id: C1, from: A, to: T, width: 12, length: 2000, invert_up: 200, invert_down: 160, angle: 0}
      - {id: C2, from: T, to: OUT, width: 9, length: 300, invert_up: 159.7, invert_down: 153.7}
    loads: [{node: A, flow: 400}]
  given: &narrowing {<<: *widening, inlet: {<<: *rapid, width: 12 ft}, outlet: {<<: *wide, width: 6 ft}}
  passes:
    - {outlet: *wide}
    - {element: T, change: {C2.width: 13}}
  advises:
    - {contraction_angle: 5 deg}
    - {element: T, says: converge}
    # The tailwater stands 10 ft deep at T, where the approach's sequent depth is 5.4 ft.
    - {element: T, change: {C2.width: 6, OUT.tailwater: 170}, says: backwater}
  fails:
    - {contraction_angle: 0 deg}
    # No pair of oblique waves narrows this flow by half, though a fall of 4 ft gives it the energy to pass.
    - {element: T, change: {C2: {width: 6, invert_up: 156}}, says: cannot stay supercritical}
    - {element: T, change: {C2.width: 6}, says: cannot stay supercritical}
    - {element: T, change: {C2: {width: 6, invert_down: 159.4}}, says: cannot stay supercritical}
  not_checked: [{outlet: {closed: no}}]
  not_applicable:
    # The jump stands far up a mild reach, as it would with no contraction.
    - element: T
      site: &level_approach
        <<: *steep
        channels:
          - {id: C1, from: A, to: N, width: 12, length: 2000, invert_up: 200, invert_down: 160}
          - {id: M, from: N, to: T, width: 12, length: 1000, invert_up: 160, invert_down: 159.99}
          - {id: C2, from: T, to: OUT, width: 6, length: 300, invert_up: 159.7, invert_down: 153.7}
  sweeps:
    - {element: T, vary: C2.width, over: [13, 11, 9, 7, 6, 3, 0.5]}
    - {element: T, site: *level_approach, change: {M.length: 2}, vary: C2.width, over: [13, 11, 6, 0.5]}
    - {element: T, site: *level_approach, change: {M.length: 60}, vary: C2.width, over: [13, 11, 6, 0.5]}
    - element: T
      change: {C1: {shape: trapezoid, side_slope: 2}, C2: {shape: trapezoid, side_slope: 2}}
      vary: C2.width
      over: [13, 11, 6, 2, 0.1]
    - element: T
      site:
        <<: *steep
        pipes: [{id: B, from: T, to: OUT, shape: box, height: 6, n: 0.013, length: 300, invert_up: 159.7, invert_down: 153.7}]
      change: {C2: null}
      vary: B.width
      over: [13, 11, 6, 2]

contraction-length:  # page F-22: 12 ft to 6 ft at 5 degrees
  site: *steep
  given: {<<: *narrowing, contraction_angle: 5 deg}
  passes:
    - {length: 34.3 ft, limit: 34.3 ft}
    - {element: T, change: {T.length: 21}, value: 21 ft, limit: 19.7 ft}
  at_limit: [{length: 3 ft, contraction_angle: 45 deg}]
  fails:
    - {length: 30 ft}
    # Walls at 4 degrees suit B1 / B3 = 1.307, and at 4.5 degrees 1.344. So 12 / 9 takes 4.36: 3 / (2 tan 4.36).
    - {element: T, value: 15 ft, limit: 19.7 ft}
    - {element: T, change: {C2.width: 6}, value: 15 ft, limit: 26.8 ft}  # 12 sqrt(2.449^2 - 1)
  not_checked: [{length: }, {contraction_angle: }]
  sweeps:
    - {element: T, vary: T.length, over: [21, 15, 0]}
    - {element: T, over: [{T.length: 21}, {}, {C2.width: 6}, {C2.width: 0.5}]}

pier-debris:
  site: *mild
  given: {pier_width: 1 ft}
  passes:
    - {pier_debris: 2 ft}
    - {element: C2, change: {C2.piers: {width: 1, debris: 2}}, value: 2 ft, limit: 0 ft}
  at_limit: [{pier_debris: 0 ft}]
  fails:
    - {pier_debris: 0 ft}
    - {element: C2, change: {C2.piers: {width: 1, debris: 0}}, value: 0 ft, limit: 0 ft}
  not_checked:
    - {}
    - {pier_width: , shape: box, barrels: 2, upstream: {barrels: 1, closed: no}}
    - {element: C2, change: {C2: {width: 7, barrels: 2}}}
  not_applicable: [{pier_extension: yes}]
  sweeps: [{element: C2, change: {C2.piers: {width: 1}}, vary: C2.piers.debris, over: [2, 0]}]

barrels-as-piers:
  site: &culvert
    nodes: [{id: A, kind: inlet, rim: 115}, {id: T, kind: junction, length: 10}, {id: OUT, kind: outfall}]
    defaults:
      pipes: {shape: box, height: 5, material: RCB}
    pipes:
      - {id: B1, from: A, to: T, width: 10, length: 300, invert_up: 100.6, invert_down: 100, angle: 0}
      - {id: B2, from: T, to: OUT, width: 6, barrels: 2, length: 200, invert_up: 100, invert_down: 99.6}
    loads: [{node: A, flow: 150}]
  given: {shape: box, barrels: 2}
  passes:
    - {upstream: {barrels: 1, closed: yes, height: 4 ft, depth_down: 5 ft}}
    - {element: B2, change: {OUT.tailwater: 108}}
  fails:
    - {upstream: {barrels: 1, closed: no}}
    - {element: B2}
    - {element: B2, change: {B1: {width: 4, barrels: 3}}}
    - {element: B1, change: {B1: {width: 5, barrels: 2}, A.natural_channel: yes}}
    - {element: C2, site: *mild, change: {C2: {width: 7, barrels: 2}}}
  not_checked: [{upstream: {barrels: 1, closed: yes}}]
  not_applicable: [{element: B2, change: {B1: {width: 3, barrels: 4}}}]

spillway-inlet:
  site: *mild
  change:
    loads: [{node: A, flow: 400}, {name: side, node: T, flow: 18, lateral: {diameter: 24, angle: 30}}]
  given: {main: {closed: no, flow: 1000 cfs}}
  passes:
    - {flow: 29 cfs}
    - {flow: 61 cfs}
    - {element: T, change: {side.flow: 10}}  # 2.5 %
  fails:
    - {flow: 30 cfs}
    - {flow: 60 cfs}
    - {element: T, says: 4.5 %}  # 18 / 400
    - element: T  # 9 / 400 each
      says: together 4.5 %
      change:
        loads: [{node: A, flow: 400}, {node: T, flow: 9, lateral: {diameter: 18}}, {node: T, flow: 9, lateral: {diameter: 18}}]
  not_checked: [{}]
  not_applicable: [{flow: 40 cfs, spillway_length: 10 ft}]

spillway-length:  # page F-25: 700 cfs at 5.7 cfs a foot, laid out 150 ft long
  site: *mild
  change: &weir
    C2.width: 10
    loads: [{node: A, flow: 400}, {name: side, node: T, flow: 18, lateral: {spillway: {length: 5, head: 1.2, crest: 108.5}}}]
  given: {flow: 700 cfs, spillway_head: 1.5 ft}
  passes:
    - {spillway_length: 150 ft, limit: 123 ft}
    - {element: T, value: 5 ft, limit: 4.44 ft}  # 18 / (3.087 x 1.2^1.5)
  at_limit: [{spillway_length: 100 ft, flow: 308.7 cfs, spillway_head: 1 ft}]
  fails:
    - {spillway_length: 120 ft}
    - {element: T, change: {side.lateral.spillway.length: 4}, value: 4 ft, limit: 4.44 ft}
    - {element: T, change: {side.lateral.spillway: {length: 2, head: 4}}, limit: 3.17 ft}  # 18 / (3.087 x 1.5^1.5)
  not_checked: [{}]
  sweeps:
    - {element: T, vary: side.flow, over: [18, 25, 2000]}

spillway-head:
  site: *mild
  change: *weir
  passes:
    - {spillway_head: 1 ft}
    - {element: T, value: 1.2 ft, limit: 1.5 ft}
  at_limit: [{spillway_head: 1.5 ft}]
  fails:
    - {spillway_head: 1.6 ft}
    - {element: T, change: {side.lateral.spillway.head: 1.8}, value: 1.8 ft, limit: 1.5 ft}
  not_checked: [{spillway_length: 150 ft}]
  sweeps: [{element: T, vary: side.lateral.spillway.head, over: [1.2, 1.8, 50]}]

spillway-crest:
  site: *mild
  change: *weir
  given: {node: {design_hgl: 100 ft}}
  passes:
    - {spillway_crest: 100.6 ft}
    # The water at T is the tailwater, 106, plus 0.2 ft of friction and about 0.1 ft at the junction.
    - {element: T, value: 2.2 ft, limit: 0.5 ft, within: 0.2 ft}
  at_limit: [{spillway_crest: 100.5 ft}]
  fails:
    - {spillway_crest: 100 ft}
    - {element: T, change: {side.lateral.spillway.crest: 105.5}, value: -0.8 ft, limit: 0.5 ft, within: 0.2 ft}
  not_checked: [{spillway_length: 150 ft}]
  sweeps: [{element: T, vary: OUT.tailwater, over: [106, 108.5, 150]}]
