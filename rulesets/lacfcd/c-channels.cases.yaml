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
    # A half circle within 100 ft has a radius of 50 ft at most, whatever is stated, so it too needs 5.10 ft.
    - {element: C2, change: {C2: {height: 5.15, bend: {angle: 180, radius: 500}}}}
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
      points: [{<<: *box, curves: [{point: *box, distance: 116.7 ft, above: yes, curve: &bent {<<: *curve, points: [{<<: *box, channel: *curve}]}}]}]
    - {height: 6 ft, limit: 6.90 ft, points: [{<<: *box, curves: [{point: *box, distance: 29.2 ft, above: no, curve: *bent}]}]}
    # S = 16.24^2 x 10 / (32.2 x 50) = 1.638, plus 2.463 + 1
    - {element: C2, change: {C2.height: 4.8}, value: 4.8 ft, limit: 5.10 ft}
    # The waves run on through 2 ft of a gentle curve, and through 2 ft of box.
    - element: C3
      limit: 5.10 ft
      site: &between
        <<: *chute
        channels:
          - {id: C1, from: A, to: BC, length: 2000, invert_up: 200, invert_down: 176}
          - {id: C2, from: BC, to: EC, length: 100, invert_up: 176, invert_down: 174.8, bend: {angle: 30, radius: 50}}
          - {id: G, from: EC, to: N, length: 2, invert_up: 174.8, invert_down: 174.776, bend: {angle: 0.1, radius: 1000}}
          - {id: C3, from: N, to: OUT, height: 4.8, length: 300, invert_up: 174.776, invert_down: 171.176}
    - element: C3
      limit: 5.10 ft
      change:
        C3: {from: N, height: 4.8, invert_up: 174.776, invert_down: 171.176}
        pipes: [{id: B, from: EC, to: N, shape: box, width: 10, height: 6, n: 0.014, length: 2, invert_up: 174.8, invert_down: 174.776}]
    # Revetted, with n = 0.025, its normal depth is 3.711 ft; upright concrete walls would add only 2.
    - {element: C1, change: {C1.lining: pipe and wire, C2.lining: pipe and wire, C3.lining: pipe and wire}, limit: 6.21 ft, says: revetted}
  not_checked:
    - {element: C2, change: {C2: {height: 5.05, bend: {angle: 180, radius: 500}}}, says: fit the channel's length}
    - {points: [*box]}
    - {height: 20 ft, points: [{<<: *box, channel: {<<: *curve, bend_radius: }}]}
  sweeps:
    - {element: C2, vary: C2.bend.radius, over: [190, 50, 25, 10, 5]}
    - {element: C2, vary: load A.flow, over: [400, 600, 1500, 6000, 40000]}
    - {element: C3, vary: OUT.tailwater, over: [172, 176, 178, 200]}
    - {element: C3, vary: C3.width, over: [10, 6, 3, 0.5]}

easement-needed:
  site: *chute
  given: &eased {<<: *bent, supercritical: yes, reverse_curve: no}
  passes:
    - {height: 8.81 ft}
    - {height: 7 ft, easement: 60 ft}
    - {element: C2, change: {C2.height: 5.2}}
    - {element: C2, change: {C3.bend: {angle: 30, radius: 400}}}  # one curve, in two reaches
    # A turn of 4 degrees raises a wave of 1.16 times the depth: 2.85 ft.
    - {element: C1, change: {C1.angle: 4, C2.bend: null}}
  fails:
    - {height: 8.79 ft}
    - {height: 20 ft, side_slope: 2}
    - {height: 20 ft, reverse_curve: yes}
    - {element: C2, change: {C2.height: 5}, says: too little freeboard}  # 5 - 2.463 - 1.638 = 0.90 ft
    - {element: C2, change: {C3.bend: {angle: -30, radius: 400}}, says: reverses}
    - {element: C1, change: {C1.angle: 4, C2.bend: null, C2.height: 3.7}, says: angle point}
  not_checked: [{}]
  not_applicable: [{supercritical: no}]
  sweeps:
    - {element: C2, vary: C2.bend.radius, over: [190, 50, 25, 10, 5]}
    - {element: C1, change: {C2.bend: null, C2.height: 4.5}, vary: C1.angle, over: [3, 16, 30, 60, 90, 150]}
    # L' = 10 sqrt(1.823^2 - 1) = 15.2 ft, so the waves run 76 ft.
    - &tangents
      element: C3
      site: *between
      change: {G.bend: null, C3.height: 6, C3.bend: {angle: -30, radius: 400}}
      over:
        - {G: {length: 80, invert_down: 173.84}, C3: {invert_up: 173.84, invert_down: 170.24}}
        - {G: {length: 72, invert_down: 173.936}, C3: {invert_up: 173.936, invert_down: 170.336}}
        - {G.length: 2}
    - {<<: *tangents, change: {G.bend: null, C3.height: 6, C3.bend: {angle: 30, radius: 400}}}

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
  sweeps:
    - {element: C2, vary: C2.easement, over: [35, 30, 0.1]}
    - {element: C2, change: {C2.easement: 35}, vary: [C1.width, C2.width, C3.width], over: [10, 14, 100]}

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
  sweeps: [{element: C2, vary: C2.right_of_way_tangent, over: [18, 15, 0]}]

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
  sweeps: [{element: C2, vary: C2.height, over: [6, 7, 100]}]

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
  sweeps: [{element: C3, vary: C3.invert_down, over: [171.2, 173.4, 173.6]}]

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
  sweeps: [{element: C3, vary: C3.invert_down, over: [171.2, 168.8, 140, -100]}]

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
    - {element: D, change: {D.side_slope: 1.6, A.rim: 208}, limit: 2}  # the bank stands 4 ft above the ground
    - {element: D, change: {D: {lining: Medium Weight Levee Riprap, side_slope: 1}}, limit: 1.5}
  not_checked: [{side_slope: 2}, {lining: earth, side_slope: 1.5}]
  not_applicable: [{lining: gunite, side_slope: 0}]
  sweeps:
    - {element: D, over: [{D.side_slope: 2}, {D.side_slope: 1}, {D.side_slope: 0}, {D: {shape: rectangle, side_slope: null}}]}
    - {element: D, change: {D: {lining: asphalt, side_slope: 1.6}}, vary: D.height, over: [9, 10, 25, 41, 500]}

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
    - {element: D, change: {D: {lining: concrete, bottom_lining: "Very fine sand, silt or loam"}}, limit: 3 ft/s}
    - {element: D, change: {D: {lining: riprap, bottom_lining: Coarse gravels}}, limit: 3 ft/s}
    - {element: D, change: {D.bottom_lining: concrete}, limit: 3 ft/s}
  not_checked:
    - {}
    - {element: D, change: {D: {lining: concrete, bottom_n: 0.02}}, says: bottom_lining}
    - {element: D, change: {D.n: 0.08, OUT.tailwater: 206}, says: the chart's n}
  not_applicable: [{element: D, change: {D: {lining: pipe and wire, bottom_lining: fine soil}}}]
  sweeps: [{element: D, vary: load A.flow, over: [50, 400, 4000, 40000]}]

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
  sweeps: [{element: C3, change: {C3.stabilizer_spacing: 350}, vary: C3.invert_down, over: [171.2, 170, 100]}]

channel-angle-point:
  site: *chute
  change: {C2.bend: null, C2.angle: 20}
  passes:
    # 100 cfs stands about 4 ft deep at 2.5 ft/s, so the energy line is 1.9 ft below the walls' top.
    - {element: C2, change: &pond {load A: {flow: 100}, OUT.tailwater: 178.8}}
  fails:
    - {element: C2, says: turns 20}
    - {element: C2, change: {<<: *pond, C3.height: 4.5}}
  not_checked: [{corner_angle: 20 deg}]
  not_applicable: [{element: C2, change: {C2.angle: 0}}]
  sweeps: [{element: C2, change: *pond, vary: load A.flow, over: [100, 400, 2000]}]

water-above-opening:
  # 20 cfs in 10 ft of width, 6 ft deep, moves at 0.33 ft/s, so the water is level with the tailwater.
  site:
    nodes: [{id: A, kind: inlet, rim: 109}, {id: B, kind: inlet, rim: 104}, {id: O, kind: outfall, tailwater: 106}]
    defaults:
      channels: {shape: rectangle, width: 10, height: 9, lining: concrete, length: 100}
    channels:
      - {id: C1, from: A, to: B, invert_up: 100.2, invert_down: 100.1}
      - {id: C2, from: B, to: O, invert_up: 100.1, invert_down: 100}
    loads: [{node: A, flow: 20}]
  given: {kind: catch_basin, outlets: [{closed: no, kind: gravity}], rim: 100 ft}
  passes: [{element: A, value: 106 ft, limit: 109 ft, within: 0.02 ft}]
  at_limit: [{design_level: 100 ft}]
  fails:
    - {element: B, value: 106 ft, limit: 104 ft, within: 0.02 ft}
    - {element: B, change: {B.kind: catch_basin}}
    - {element: A, change: {A: {kind: catch_basin, rim: 104}}}
    - {element: B, change: {B.kind: manhole, C1.height: 5, C2.height: 5}}  # over the walls too
    - element: W
      value: 105 ft
      limit: 104 ft
      site:
        nodes: [{id: W, kind: lift_station, rim: 104, wet_well_level: 105}, {id: O, kind: outfall}]
        pipes: [{id: F, from: W, to: O, kind: force_main, diameter: 12, n: 0.013, length: 100, invert_up: 98, invert_down: 110}]
        loads: [{node: W, flow: 3}]
  advises:
    - {element: A, change: {A.rim: 104}}
    - {element: B, change: {B.kind: manhole}}
  not_checked: [{element: B, change: {B: {kind: catch_basin, rim: null}}, says: rim}]
  not_applicable: [{element: B, change: {B.kind: point}}]
  sweeps: [{element: B, change: {B.kind: manhole}, vary: O.tailwater, over: [102, 106, 110, 500]}]

curve-fits:
  site: *chute
  passes:
    - {element: C2, value: 100 ft, limit: 25.4 ft}  # 0.98 x 2 x 50 x sin 15
  at_limit: [{bend_angle: 60 deg, bend_radius: 100 ft, length: 98 ft}]
  fails: [{element: C2, change: {C2.bend.radius: 500}, value: 100 ft, limit: 253.6 ft}]
  not_checked: [{bend_angle: 60 deg, bend_radius: 100 ft}]
  sweeps: [{element: C2, vary: C2.bend.radius, over: [50, 210, 5000]}]
