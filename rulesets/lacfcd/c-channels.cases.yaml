# Most sites are a concrete channel, 10 ft wide, with 400 cfs at 1.2 %. By Manning with n = 0.014 it runs
# 2.463 ft deep at 16.24 ft/s, with F = 1.823. Critical depth is (40^2 / 32.2)^(1/3) = 3.676 ft.

channel-freeboard:
  site: &chute
    nodes:
      - {id: A, kind: inlet, rim: 210}
      - {id: BC, kind: point, rim: 183}
      - {id: EC, kind: point, rim: 181}
      - {id: OUT, kind: outfall, rim: 180}
    defaults:
      channels: {shape: rectangle, width: 10, height: 6, lining: concrete}
    channels:
      - {id: C1, from: A, to: BC, length: 2000, invert_up: 200, invert_down: 176}
      - {id: C2, from: BC, to: EC, length: 100, invert_up: 176, invert_down: 174.8, bend: {angle: 30, radius: 50}}
      - {id: C3, from: EC, to: OUT, length: 300, invert_up: 174.8, invert_down: 171.2}
    loads: [{node: A, flow: 400}]
  at_limit:
    - height: 6 ft  # 4 + 2
      points:
        - &box
          channel: &straight {width: 10 ft, side_slope: 0, bend_angle: 0 deg}
          depth: 4 ft
          velocity: 35 ft/s
          critical_depth: 8.5 ft
          supercritical: yes
    - {height: 7 ft, points: [{<<: *box, velocity: 36 ft/s}]}
    - height: 6.5 ft  # 4 + 2.5
      points: [&trap {<<: *box, channel: &sloped {<<: *straight, side_slope: 2}, energy: 23 ft, least_energy: 12 ft}]
    - {height: 7.5 ft, points: [{<<: *trap, velocity: 36 ft/s}]}
    - {height: 10.4 ft, points: [{<<: *box, depth: 6.8 ft, sequent_depth: 10.4 ft}]}
    - {height: 9 ft, points: [{<<: *trap, energy: 12.6 ft, sequent_depth: 9 ft}]}
    - {height: 7 ft, points: [*box, {<<: *box, depth: 5 ft}]}
    - {height: 7 ft, points: [*box], side_slope: 0, peak_depth: 5 ft, peak_velocity: 9 ft/s}
  passes:
    - {height: 6.1 ft, points: [*box]}
    - height: 9 ft  # no easement: 35^2 x 10 / (32.2 x 100) = 3.80, plus 4 + 1
      limit: 8.80 ft
      points: [{<<: *box, channel: &curve {<<: *straight, bend_angle: 30 deg, bend_radius: 100 ft}}]
    - {element: C2, value: 6 ft, limit: 5.10 ft}
    - {element: C1, value: 6 ft, limit: 5.68 ft}  # critical depth at its head, plus 2
  fails:
    - {height: 6.8 ft, limit: 6.90 ft, points: [{<<: *box, channel: {<<: *curve, easement: 60 ft}}]}
    - {height: 9 ft, limit: 10.97 ft, points: [{<<: *box, velocity: 40 ft/s, channel: *curve}]}
    - height: 6 ft  # 1.15 x 10^2 x 26 / (2 x 32.2 x 25) = 1.86, plus 4 + 1
      limit: 6.86 ft
      points:
        - {<<: *trap, velocity: 10 ft/s, supercritical: no, channel: {<<: *sloped, bend_angle: 30 deg, bend_radius: 25 ft}}
    - height: 9 ft  # 1.3 x 35^2 x 26 / (32.2 x 300) = 4.29, plus 4 + 1
      limit: 9.29 ft
      points: [{<<: *trap, channel: {<<: *sloped, bend_angle: 30 deg, bend_radius: 300 ft}}]
    - height: 6 ft  # L' = 10 x sqrt(35^2 / 128.8 - 1) = 29.2 ft; at 4 L' half of 3.80 is left
      limit: 6.90 ft
      points: [{<<: *box, after_curve: 116.7 ft, curve_above: &bent {<<: *curve, points: [{<<: *box, channel: *curve}]}}]
    - {height: 6 ft, limit: 6.90 ft, points: [{<<: *box, before_curve: 29.2 ft, curve_below: *bent}]}
    # S = 16.24^2 x 10 / (32.2 x 50) = 1.638, plus 2.463 + 1
    - {element: C2, change: {C2.height: 4.8}, value: 4.8 ft, limit: 5.10 ft}
  not_checked:
    - {points: [*box]}
    - {height: 20 ft, points: [{<<: *box, channel: {<<: *curve, bend_radius: }}]}

easement-needed:
  site: *chute
  given: &eased {<<: *bent, supercritical: yes, reverse_curve: no}
  passes:
    - {height: 8.81 ft}
    - {height: 7 ft, easement: 60 ft}
    - {element: C2, change: {C2.height: 5.2}}
  fails:
    - {height: 8.79 ft}
    - {height: 20 ft, side_slope: 2}
    - {height: 20 ft, reverse_curve: yes}
    - {element: C2, change: {C2.height: 5}, says: too little freeboard}  # 5 - 2.463 - 1.638 = 0.90 ft
  not_checked: [{}]
  not_applicable: [{supercritical: no}]

easement-length:  # 0.32 x 10 x 35 / 2 = 56; with sides at 2:1, 0.32 x 26 x 35 / 2 = 145.6
  site: *chute
  given: *eased
  passes:
    - {easement: 60 ft}
    - {element: C2, change: {C2.easement: 35}, value: 35 ft, limit: 33.1 ft}
  at_limit: [{easement: 56 ft}, {easement: 145.6 ft, points: [*trap]}]
  fails:
    - {easement: 50 ft}
    - {element: C2, change: {C2.easement: 30}, value: 30 ft, limit: 33.1 ft}  # 0.32 x 10 x 16.24 / sqrt(2.463)
  not_checked: [{easement: 60 ft, points: [{}]}]

right-of-way-tangent:
  site: *chute
  change: {C2.easement: 45}
  given: {<<: *eased, easement: 60 ft}
  passes:
    - {right_of_way_tangent: 30 ft}
    - {element: C2, change: {C2.right_of_way_tangent: 18}, value: 18 ft, limit: 16.6 ft}
  at_limit: [{right_of_way_tangent: 28 ft}]
  fails:
    - {right_of_way_tangent: 20 ft}
    - {element: C2, change: {C2.right_of_way_tangent: 15}, value: 15 ft, limit: 16.6 ft}  # half of 33.1
  not_checked: [{}]

wall-above-ground:
  site: *chute
  given: {crown_down: 99 ft, from: {rim: 101 ft}, to: {rim: 100 ft}}
  passes:
    - {crown_up: 100 ft}
    - {element: C2, value: -0.2 ft, limit: 0 ft}  # 174.8 + 6 - 181
  at_limit: [{crown_up: 101 ft}]
  fails:
    - {crown_up: 102 ft}
    - {element: C2, change: {BC.rim: 180.3}, value: 1.7 ft, limit: 0 ft}  # 176 + 6 - 180.3
  not_checked: [{}]

near-critical-flow:
  site: *chute
  given: {slope: 0.004, critical_depth: 5 ft}
  passes:
    - {normal_depth: 6 ft}
    - {normal_depth: 3 ft}
    - {element: C3, value: 33.0 %, limit: 10 %}  # 1 - 2.463 / 3.676
  at_limit: [{normal_depth: 4.5 ft}]
  fails:
    - {normal_depth: 5.2 ft}
    # At 0.35 % normal depth is 3.810 ft.
    - {element: C3, change: {C3.invert_down: 173.75}, value: 3.62 %, limit: 10 %}
  not_checked: [{}]

roll-waves:
  site: *chute
  given: {slope: 0.1, reynolds: 2000000}
  passes:
    - {froude: 1.9}
    - {froude: 3, reynolds: 100}
    - {element: C3, value: 1.823, limit: 2}
  at_limit: [{froude: 2}]
  fails:
    - {froude: 5.6}
    # At 2 % it runs 2.068 ft deep at 19.34 ft/s.
    - {element: C3, change: {C3.invert_down: 168.8}, value: 2.371, limit: 2}
  not_checked: [{}]

side-slope:
  site: &ditch
    nodes: [{id: A, kind: inlet, rim: 215}, {id: OUT, kind: outfall, rim: 214, tailwater: 201.767}]
    channels:
      - {id: D, from: A, to: OUT, shape: trapezoid, width: 10, side_slope: 2, height: 12, lining: fine soil,
         in_fill: no, length: 1000, invert_up: 200, invert_down: 198}
    loads: [{node: A, flow: 400}]
  passes:
    - {lining: earth, side_slope: 3}
    - {element: D, change: {D.lining: asphalt}, value: 2, limit: 1.75}
  at_limit:
    - {lining: asphalt, height: 9 ft, side_slope: 1.5}
    - {lining: asphalt, height: 10 ft, side_slope: 1.75}
    - {lining: asphalt, height: 30 ft, side_slope: 2}
    - {lining: asphalt, height: 41 ft, side_slope: 2.5}
    - {lining: grouted rock, side_slope: 1.5}
    - {lining: earth, in_fill: no, side_slope: 1.5}
    - {lining: earth, in_fill: yes, side_slope: 2}
  fails:
    - {lining: loose rock, side_slope: 1}
    - {element: D, change: {D: {lining: asphalt, side_slope: 1.6}}, value: 1.6, limit: 1.75}
    - {element: D, change: {D: {in_fill: yes, side_slope: 1.6}}, value: 1.6, limit: 2}
  not_checked: [{side_slope: 2}, {lining: earth, side_slope: 1.5}]
  not_applicable: [{lining: gunite, side_slope: 0}]

unlined-velocity:
  site: *ditch
  given: {lining: sand and gravel}
  passes:
    - {max_velocity: 2 ft/s}
    # 100 cfs at 0.03 % runs 3.005 ft deep: 100 / (3.005 x 16.01)
    - {element: D, change: {load A: {flow: 100}, D.invert_down: 199.7, OUT.tailwater: 202.705}, value: 2.08 ft/s, limit: 3 ft/s}
  at_limit: [{max_velocity: 3 ft/s}]
  fails:
    - {max_velocity: 3.1 ft/s}
    # With n = 0.020 normal depth is 3.767 ft: 400 / (3.767 x 17.53)
    - {element: D, value: 6.06 ft/s, limit: 3 ft/s}
  not_checked: [{}]

stabilizer-spacing:
  site: *chute
  change: {C3.lining: rail and wire}
  given: {lining: pipe and wire, slope: 0.015}
  passes:
    - {stabilizer_spacing: 250 ft}
    - {element: C3, change: {C3.stabilizer_spacing: 350}, value: 350 ft, limit: 375 ft}
  at_limit: [{stabilizer_spacing: 300 ft}]
  fails:
    - {stabilizer_spacing: 310 ft}
    - {element: C3, change: {C3.stabilizer_spacing: 400}, value: 400 ft, limit: 375 ft}  # 4.5 / 0.012
  not_checked: [{}]
