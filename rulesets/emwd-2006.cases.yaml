# Each site's figures are worked by hand, with n = 0.015. A pipe that is half full has R = D / 4, so
# V = (1.486 / n) (D / 4)^(2/3) S^(1/2).

max-depth-ratio:
  # 300 dwellings x 3.5 people x 100 gpd = 0.105 MGD, which is peaked by 2.855 to 0.4638 cfs.
  given: &main {kind: gravity, role: main}
  site: &sewer
    pipes: [{id: P1, from: A, to: B, diameter: 8, length: 300, slope: 0.5 %}]
    loads: [{node: A, land_use: medium density, dwelling_units: 300}]
  passes:
    - {diameter: 15 in, depth_ratio: 0.72}
    - {element: P1, change: {P1.diameter: 10}, value: 0.405, limit: 0.5}
  at_limit: [{diameter: 12 in, depth_ratio: 0.5}, {diameter: 15 in, depth_ratio: 0.75}]
  fails:
    - {diameter: 14 in, depth_ratio: 0.6}
    - {diameter: 24 in, depth_ratio: 0.76}
    - {element: P1, value: 0.574, limit: 0.5}
  not_checked: [{diameter: 8 in}]
  sweeps:
    - {element: P1, vary: load A.dwelling_units, over: [100, 300, 900000]}
    - {element: P1, vary: P1.slope, over: [2 %, 0.5 %, 0.001 %, 0], then: basic.adverse-slope}

min-slope:
  given: *main
  site: *sewer
  change: {P1.slope: 0.09 %}
  passes:
    - {diameter: 27 in, slope: 0.0009}
    - {element: P1, change: {P1.diameter: 27}, value: 0.09 %, limit: 0.08 %}
  at_limit:
    - {diameter: 8 in, slope: 0.0040}
    - {diameter: 24 in, slope: 0.0010}
    - {diameter: 27 in, slope: 0.0008}
    - {diameter: 30 in, slope: 0.0007}
  fails:
    - {diameter: 28 in, slope: 0.00075}
    - {element: P1, change: {P1.diameter: 24}, value: 0.09 %, limit: 0.10 %}
  not_checked: [{diameter: 8 in}, {diameter: 36 in, slope: 0.01}]
  sweeps:
    - {element: P1, vary: P1.slope, over: [1 %, 0.39 %, 0, -1 %]}
    - {element: P1, vary: P1.diameter, over: [30, 24, 9, 8, 6, 1]}

min-velocity:
  # 100 dwellings x 3.5 people x 100 gpd x 2.87 = 0.1554 cfs. At 0.5 % it wets 0.0926 ft2, and at
  # 1.2 % it wets 0.0677 ft2.
  given: *main
  site: *sewer
  change: {load A.dwelling_units: 100}
  passes:
    - {velocity: 2.1 ft/s}
    - {element: P1, change: {P1.slope: 1.2 %}, value: 2.295 ft/s, limit: 2 ft/s}
  at_limit: [{velocity: 2 ft/s}]
  fails:
    - {velocity: 1.9 ft/s}
    - {element: P1, value: 1.679 ft/s, limit: 2 ft/s}
  not_checked: [{}]
  sweeps: [{element: P1, vary: load A.dwelling_units, over: [300, 100, 1, 0]}]

max-velocity:
  # Each flow half fills the pipe.
  given: *main
  site: *sewer
  change: &large {P1: {diameter: 18, slope: 4.5 %}, loads: [{node: A, flow: 4334 gpm}]}
  passes:
    - {diameter: 24 in, velocity: 11 ft/s}
    - {element: P1, value: 10.93 ft/s, limit: 12 ft/s}
  at_limit: [{diameter: 15 in, velocity: 12 ft/s}, {diameter: 12 in, velocity: 10 ft/s}]
  fails:
    - {diameter: 8 in, velocity: 11 ft/s}
    - {diameter: 24 in, velocity: 11 ft/s, large_sewer: 36 in}
    - {element: P1, change: {P1.slope: 6 %, load A.flow: 5004 gpm}, value: 12.62 ft/s, limit: 12 ft/s}
    - {element: P1, large_sewer: 24 in, value: 10.93 ft/s, limit: 10 ft/s}
  not_checked: [{diameter: 8 in}]
  sweeps: [{element: P1, vary: P1.slope, over: [4 %, 7 %, 100 %]}]

uncounted-dwellings:
  given: {edu: 100}
  site: *sewer
  change: {load A: {area: 25}}
  passes:
    - {land_use: high density}
    - {element: A}
  fails:
    - {land_use: commercial}
    - {element: A, change: {load A.land_use: commercial}, says: 300 dwellings are not counted}
  not_checked: [{land_use: airport}]

large-sewer-velocity:
  given: {<<: *main, diameter: 24 in}
  site: *sewer
  change: *large
  passes:
    - {velocity: 9 ft/s}
    - {element: P1, change: {P1.slope: 3 %, load A.flow: 3539 gpm}, value: 8.92 ft/s, limit: 10 ft/s}
  at_limit: [{velocity: 10 ft/s}]
  fails:
    - {velocity: 11 ft/s}
    - {element: P1, value: 10.93 ft/s, limit: 10 ft/s}
  not_checked: [{}]
  sweeps:
    - {element: P1, vary: P1.slope, over: [3 %, 4.5 %, 100 %]}
    - {element: P1, over: [{P1.slope: 3 %}, {}, {P1.diameter: 14}, {P1.diameter: 4}], then: max-velocity}

density-class:
  site: *sewer
  passes:
    - {element: A, change: {load A.area: 60}, value: 5, limit: 2.9}
    - {element: A, change: {load A.area: 26}, value: 11.54, limit: 12}
  at_limit: [{element: A, change: {load A.area: 25}}]
  fails:
    - {element: A, change: {load A: {area: 75, land_use: very high density}}, value: 4, limit: 16}
    - {element: A, change: {load A: {area: 75, land_use: low density}}, value: 4, limit: 3}
  not_checked: [{element: A, says: area}]
  not_applicable: [{element: A, change: {load A.land_use: age restricted}}]
  sweeps:
    - {element: A, vary: load A.area, over: [60, 110, 90000]}
    - {element: A, vary: load A.area, over: [60, 20, 0.01]}
