channel-freeboard:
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
  not_checked:
    - {points: [*box]}
    - {height: 20 ft, points: [{<<: *box, channel: {<<: *curve, bend_radius: }}]}

easement-needed:
  given: &eased {<<: *bent, supercritical: yes, reverse_curve: no}
  passes: [{height: 8.81 ft}, {height: 7 ft, easement: 60 ft}]
  fails: [{height: 8.79 ft}, {height: 20 ft, side_slope: 2}, {height: 20 ft, reverse_curve: yes}]
  not_checked: [{}]
  not_applicable: [{supercritical: no}]

easement-length:  # 0.32 x 10 x 35 / 2 = 56; with sides at 2:1, 0.32 x 26 x 35 / 2 = 145.6
  given: *eased
  passes: [{easement: 60 ft}]
  at_limit: [{easement: 56 ft}, {easement: 145.6 ft, points: [*trap]}]
  fails: [{easement: 50 ft}]
  not_checked: [{easement: 60 ft, points: [{}]}]

right-of-way-tangent:
  given: {<<: *eased, easement: 60 ft}
  passes: [{right_of_way_tangent: 30 ft}]
  at_limit: [{right_of_way_tangent: 28 ft}]
  fails: [{right_of_way_tangent: 20 ft}]
  not_checked: [{}]

wall-above-ground:
  given: {crown_down: 99 ft, from: {rim: 101 ft}, to: {rim: 100 ft}}
  passes: [{crown_up: 100 ft}]
  at_limit: [{crown_up: 101 ft}]
  fails: [{crown_up: 102 ft}]
  not_checked: [{}]

near-critical-flow:
  given: {slope: 0.004, critical_depth: 5 ft}
  passes: [{normal_depth: 6 ft}, {normal_depth: 3 ft}]
  at_limit: [{normal_depth: 4.5 ft}]
  fails: [{normal_depth: 5.2 ft}]
  not_checked: [{}]

roll-waves:
  given: {slope: 0.1, reynolds: 2000000}
  passes: [{froude: 1.9}, {froude: 3, reynolds: 100}]
  at_limit: [{froude: 2}]
  fails: [{froude: 5.6}]
  not_checked: [{}]

side-slope:
  passes: [{lining: earth, side_slope: 3}]
  at_limit:
    - {lining: asphalt, height: 9 ft, side_slope: 1.5}
    - {lining: asphalt, height: 10 ft, side_slope: 1.75}
    - {lining: asphalt, height: 30 ft, side_slope: 2}
    - {lining: asphalt, height: 41 ft, side_slope: 2.5}
    - {lining: grouted rock, side_slope: 1.5}
    - {lining: earth, in_fill: no, side_slope: 1.5}
    - {lining: earth, in_fill: yes, side_slope: 2}
  fails: [{lining: loose rock, side_slope: 1}]
  not_checked: [{side_slope: 2}, {lining: earth, side_slope: 1.5}]
  not_applicable: [{lining: gunite, side_slope: 0}]

unlined-velocity:
  given: {lining: sand and gravel}
  passes: [{max_velocity: 2 ft/s}]
  at_limit: [{max_velocity: 3 ft/s}]
  fails: [{max_velocity: 3.1 ft/s}]
  not_checked: [{}]

stabilizer-spacing:
  given: {lining: pipe and wire, slope: 0.015}
  passes: [{stabilizer_spacing: 250 ft}]
  at_limit: [{stabilizer_spacing: 300 ft}]
  fails: [{stabilizer_spacing: 310 ft}]
  not_checked: [{}]
